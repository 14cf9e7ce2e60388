"""Choosing the lightest rolled section that suffices, from a few rows that the paper prints."""

from collections.abc import Sequence
from dataclasses import dataclass

from freebody.conventions.axes import section_axes
from freebody.errors import InputError
from freebody.mechanics.sections.rolled import RolledSection
from freebody.mechanics.sections.rolled_file import read_rolled_sections
from freebody.messages import Message
from freebody.methods.ranking import Ranking
from freebody.problems.kit import SIZE, Expr, Kind, Mistake, Problem, Text, Var, message, quantity
from freebody.problems.pages.prose import escaped
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import name_tex
from freebody.quantities.units import Unit

MODULUS_OF_SECTION, INERTIA = Kind("cm^3", "in^3"), Kind("cm^4", "in^4")
_COLUMNS = {"h": SIZE, "t_w": SIZE, "S": MODULUS_OF_SECTION, "I": INERTIA}
_ROWS = 6
_USUAL_DEPTHS = 0.17, 0.62  # m


@dataclass(frozen=True)
class Picked:
    """The section, with steps for what is read from its row."""

    section: RolledSection
    h: Var
    t_w: Var
    S: Var
    I: Var


def draw_series(p: Problem, minutes: int) -> tuple[list[RolledSection], RolledSection]:
    """A series in the exam's units, if there is one, and the section for which the loads are to be drawn."""
    by_series: dict[str, list[RolledSection]] = {}
    for section in read_rolled_sections(p.draft.rolled_sections):
        by_series.setdefault(section.series, []).append(section)
    by_series = {name: rows for name, rows in by_series.items() if len(rows) >= _ROWS}
    if not by_series:
        raise InputError(f"no series in {p.draft.rolled_sections} has {_ROWS} sections to choose from. Add some.")
    dealt = [name for name, rows in by_series.items() if rows[0].in_inches == (p.system == "US")] or list(by_series)
    others = {name: minutes for name in by_series if name not in dealt}
    series = by_series[p.choose("series", dealt, set_only=others, about="series of rolled sections")]
    usual = [section for section in series if _USUAL_DEPTHS[0] < section.h < _USUAL_DEPTHS[1]]
    near = {section.name: section for section in (usual if len(usual) >= _ROWS else series)}
    return series, near[p.choose("near", list(near), about="section that the span and the loads are drawn to suit")]


def pick_lightest(p: Problem, series: Sequence[RolledSection], needed: Var, question: Text) -> Picked:
    """Put the table on the paper, and ask for the lightest of its sections whose S is at least what is `needed`."""
    weight = ("mass", p.unit("kg/m")) if p.system == "SI" else ("weight", p.unit("lbf/ft"))
    rows = _printed_rows(p, series, needed, weight)
    _print_table(p, rows, dict([weight]) | {name: p.unit(kind) for name, kind in _COLUMNS.items()})

    sufficient = [row for row in rows if _value(p, row, "S") >= needed]
    best = sufficient[0]
    margins = {row.name: _value(p, row, "S") / needed - 1 for row in rows}
    deciding = rows[: rows.index(best) + 1]
    p.prefer(all(abs(margins[row.name]) > 0.015 for row in deciding), "a rounded result picks the same section")
    ranking = Ranking(p, "section", margins, [row.name for row in sufficient])

    too_weak, too_heavy = message("Its section modulus is too small."), message("A lighter section suffices.")
    mistakes = [Mistake("too_weak", too_weak, rows.index(row)) for row in deciding[-2:-1]]
    mistakes += [Mistake("not_lightest", too_heavy, rows.index(row)) for row in sufficient[1:2]]
    reason = message(
        "**Section.** Of the rows with $S$ of at least ${needed}$, the lightest is {section}. "
        "Read its values off the table.",
        needed=needed.tex,
        section=escaped(best.name),
    )
    options = [_name(row) for row in rows]
    scores = [ranking.score(row.name) for row in rows]
    p.choice("section", question, options, rows.index(best), why=reason, points=2, mistakes=mistakes, scores=scores)
    steps = [
        p.step(
            name,
            ranking.picked({row.name: _value(p, row, name) for row in rows}),
            kind,
            tex=section_axes().tex(name_tex(name)),
            show="result",
        )
        for name, kind in _COLUMNS.items()
    ]
    return Picked(best, *steps)


def _value(p: Problem, section: RolledSection, name: str) -> Expr:
    shown_in = p.unit(_COLUMNS[name])
    return quantity(section.tabled(name, shown_in), shown_in)


def _name(section: RolledSection) -> Message:
    """As a value, so that braces in a course's own names stay text."""
    return message("{name}", name=escaped(section.name))


def _printed_rows(
    p: Problem, series: Sequence[RolledSection], needed: Expr, weight: tuple[str, Unit]
) -> list[RolledSection]:
    """The lightest section that suffices among its neighbours in weight, lightest first. None weighs the same as it."""
    by_weight = sorted(series, key=lambda row: row.properties["mass"])
    best = next((row for row in by_weight if _value(p, row, "S") >= needed), None)
    p.require(best is not None, "a section that is strong enough", but="the series has none")
    if best is None:
        raise InputError("no section is strong enough for a paper that was issued. Put the sections back.")
    rows = [row for row in by_weight if row is best or row.tabled(*weight) != best.tabled(*weight)]
    lighter = p.choose("lighter", range(_ROWS), about="how many printed sections are lighter than the right one")
    start = max(min(rows.index(best) - lighter, len(rows) - _ROWS), 0)
    return rows[start : start + _ROWS]


def _print_table(p: Problem, rows: Sequence[RolledSection], units: dict[str, Unit]) -> None:
    words = {
        "mass": message("mass (${unit}$)", unit=p.unit("kg/m").tex),
        "weight": message("weight (${unit}$)", unit=p.unit("lbf/ft").tex),
    }
    header = [words.get(name) or rf"${section_axes().tex(name)}\ ({shown_in.tex})$" for name, shown_in in units.items()]
    cells = [[f"${number_tex(row.tabled(*column), 6)}$" for column in units.items()] for row in rows]
    p.data_table(["", *header], [[_name(row), *values] for row, values in zip(rows, cells, strict=True)])
