"""What a generator works with: it draws givens, writes the statement, and names the steps."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypeVar

from freebody.errors import InputError
from freebody.keys.directions import Direction
from freebody.messages import Message, Text, message, sentences
from freebody.problems.draft import Draft
from freebody.problems.drawing.draws import PREFERENCE, Discard, Draw, Offer, Pins, random_index
from freebody.problems.drawing.loads import AbsentLoad, is_load
from freebody.problems.drawing.material import Material
from freebody.problems.drawing.ranges import Plain, Range, fixed
from freebody.problems.lengths import millimetres
from freebody.problems.pages.prose import printed_values
from freebody.problems.part_options import amount_like, limits_of, margin_of, require_direction, wrong_values
from freebody.problems.parts import ChoicePart, Criterion, HandPart, Mistake, Part, Sense, Sketch, ValuePart
from freebody.problems.passages import Answered, Balance, Cell, Drawing, Maths, Prose, Show, Step, Tabulation
from freebody.problems.second_routes import SecondRoute
from freebody.problems.solver_results import worked_out
from freebody.problems.variant import Extra, SetOnly
from freebody.quantities.expr import ONE, Expr, Value, Var, expr, literal, quantity, total
from freebody.quantities.numbers import as_fraction
from freebody.quantities.printing import name_tex
from freebody.quantities.reworking import changed
from freebody.quantities.trees import FUNCTIONS, ROUNDINGS
from freebody.quantities.units import Kind, System, Unit, describe, unit

T = TypeVar("T")
Measured = Kind | Unit | str

GROWS, SHRINKS, STAYS = "grows", "shrinks", "stays the same"
_OUTCOMES = {GROWS: message("grows"), SHRINKS: message("shrinks"), STAYS: message("stays the same")}
OPTION_LETTERS = message("Letters in brackets name answer options, not points of the figure.")
_USUAL_SPACE = 40.0  # mm
_NAME = re.compile(r"[^\W\d]\w*")
_RESERVED = {*(FUNCTIONS.keys() - ROUNDINGS), "pi", "π", "log", "and", "or"}


class Problem:
    """The pen that a generator writes one draw of a problem with.

    Each random value depends on the draw and on its own name, not on the order of drawing.
    """

    def __init__(
        self, draw: Draw | str, system: System = "SI", pins: Pins | None = None, *, draft: Draft | None = None
    ) -> None:
        self.draw = Draw(draw, pins) if isinstance(draw, str) else draw
        self.system, self.draft = system, draft or Draft()
        self.draft.system = self.draft.system or system

    # Drawing

    def choose(self, name: str, options: Sequence[T], *, about: str = "", set_only: Mapping[T, int] | None = None) -> T:
        """One of the options: a layout, a count, a shape. `set` pins it by its text, and `preview` says `about`.

        set_only: harder or plainer options, which chance never deals, each with the minutes of the whole problem.
        """
        self._require_unused(name)
        minutes = {str(option): time for option, time in (set_only or {}).items()}
        dealt = tuple(dict.fromkeys(map(str, options)))
        if twice := minutes.keys() & dealt:
            raise InputError(f"'{min(twice)}' is both an option of '{name}' and in its set_only. Remove one.")
        self.draw.offers[name] = Offer((*dealt, *minutes), about, minutes)
        self.draft.set_only += [SetOnly(name, option, time) for option, time in minutes.items()]
        chosen = self.draw.option(name, options, list(set_only or ()))
        self.draft.choices[name] = str(chosen)
        return chosen

    def given(
        self,
        name: str,
        values: Range | str | None = None,
        *,
        si: Range | str | None = None,
        us: Range | str | None = None,
        tex: str = "",
        about: str = "",
        means: Text = "",
    ) -> Var:
        """A number for the page, from `values` or from the range of the exam's unit system. `preview` says `about`.

        means: what its symbol stands for, which the solution says where the paper does not have that symbol.
        """
        if means:
            self.draft.meanings[name] = means
        own = values or (si if self.system == "SI" else us) or si or us
        if own is None:
            raise InputError(f"the given '{name}' has no values. Give it a range.")
        own = fixed(own) if isinstance(own, str) else own
        self.draw.offers[name] = Offer(own, about)
        number, shown_in = self.draw.amount(name, own)
        var = Var(name, tex or name_tex(name), "given", quantity(number, shown_in), shown_in)
        if not number and self.draw.is_built_in and name in self.draw.pins and is_load(name, var.dimension):
            var = AbsentLoad(var)
        return self._add(var)

    def symbol(self, name: str, kind: Measured, *, like: Plain | None = None, tex: str = "") -> Var:
        """A positive quantity that stays a letter. Figures and checks take it as `like`, in SI base units."""
        shown_in = self.unit(kind)
        size = as_fraction(like) if like else Fraction(1009 + random_index(600, name), 1009)
        return self._add(Var(name, tex or name_tex(name), "symbol", literal(size), shown_in))

    def material(self, name: str, suffix: str = "") -> Material:
        """With a suffix, its properties are named E_suffix and so on."""
        return Material(self.given, name, suffix)

    def unit(self, kind: Measured) -> Unit:
        """The unit that this exam prints a kind of quantity in."""
        return kind.unit(self.system) if isinstance(kind, Kind) else unit(kind) if isinstance(kind, str) else kind

    def constant(self, si: str, us: str = "", *, source: Text = "") -> Expr:
        """A fixed amount that is no given, such as a limit for `require`.

        source: for one that the solution uses, a sentence that states it and says where it comes from.
        """
        value = fixed(us if us and self.system == "US" else si)
        amount = quantity(value[0], value.unit or "")
        if source:
            self.draft.working.append(Prose(source, cites=amount))
        return amount

    def require(self, condition: bool, reason: str = "a requirement of the generator", *, but: str = "") -> None:
        """Discard this draw unless the condition holds. Call it early: what follows is then not computed.

        With `but`, a refusal reads "... needs the gap to close, but with dT = 10 K it stays open":

            p.require(growth > g, "the gap to close", but="it stays open")
        """
        if not condition:
            self.draw.reject(reason, but)

    def prefer(self, condition: bool, reason: str) -> None:
        """As `require`, for what only makes a better problem: it gives way where pinned values cannot meet it."""
        self.require(condition or bool(self.draw.pins), reason)
        if not condition:
            self.draft.unmet_preferences.append(reason)
            self.draw.concede(PREFERENCE)

    # The statement

    def text(self, markdown: Text, **arguments: object) -> None:
        """A paragraph of the statement, in Markdown. `{F}` prints the value of F, and `{F=}` its symbol too."""
        self.draft.statement.append(Prose(_with_values(markdown, arguments)))

    def figure(self, subject: object) -> None:
        """A model, a scene, a function that makes one, or a picture."""
        self.draft.statement.append(Drawing(subject))

    def data_table(self, header: Sequence[Text], rows: Iterable[Sequence[Cell]]) -> None:
        """A table on the paper, such as one of coefficients. A given in a cell counts as stated."""
        self.draft.statement.append(Tabulation(header, rows, total=False))

    # The solution

    def explain(self, markdown: Text, **arguments: object) -> None:
        """A paragraph of the solution. Open a new stage with its name in bold."""
        self.draft.working.append(Prose(_with_values(markdown, arguments)))

    def equation(self, maths: Text, **arguments: object) -> None:
        """A displayed line of the solution that is no step, such as a general law."""
        self.draft.working.append(Maths(_with_values(maths, arguments)))

    def diagram(self, subject: object) -> None:
        """A figure in the solution."""
        self.draft.working.append(Drawing(subject))

    def table(self, header: Sequence[Text], rows: Iterable[Sequence[Cell]], *, total: bool = False) -> None:
        """A table in the solution. `rows` may be a generator, which runs only for an accepted draw."""
        self.draft.working.append(Tabulation(header, rows, total))

    def step(
        self,
        name: str,
        formula: Value,
        kind: Measured,
        *,
        why: Text = "",
        lead: Text = "",
        tex: str = "",
        show: Show = "all",
    ) -> Var:
        """A result on the way. `why` is prose before it; `lead` is LaTeX that opens its line."""
        if not isinstance(formula, Expr):
            worked = worked_out(self, name, formula, self.unit(kind), why, has_symbol=bool(tex))
            if isinstance(worked, Var) and worked.name == name:
                return worked
            formula, why = (formula, why) if worked is None else (worked, "")
        var = self._step_var(name, expr(formula), kind, tex)
        if why:
            self.explain(why)
        self.draft.working.append(Step(var, lead, show))
        return var

    def solve_for(
        self, name: str, coefficient: Value, rest: Value, kind: Measured, *, lead: Text = "", tex: str = ""
    ) -> Var:
        """The step X for which `coefficient * X + rest = 0`, shown as that equation with its numbers."""
        factor = expr(coefficient)
        var = self._step_var(name, -expr(rest) / factor, kind, tex)
        self.draft.working.append(Step(var, lead, balance=factor * var + rest))
        return var

    def balance(self, lead: Text, unknowns: Mapping[str, tuple[Expr, Measured]], rest: Expr) -> None:
        """Show an equation that has several unknowns: for each one's LaTeX, its coefficient and kind."""
        letters = [Var(tex, tex, "symbol", ONE, self.unit(kind)) for tex, (_, kind) in unknowns.items()]
        whole = total(c * letter for (c, _), letter in zip(unknowns.values(), letters, strict=True)) + rest
        self.draft.working.append(Balance(lead, whole, rest.symbolic))

    # The parts

    def ask(
        self,
        name: str,
        formula: Value,
        kind: Measured,
        text: Text,
        *,
        why: Text = "",
        lead: Text = "",
        tex: str = "",
        show: Show = "all",
        **options: Any,
    ) -> Var:
        """A step that is also a part; the options are those of `ask_for`."""
        return self.ask_for(self.step(name, formula, kind, why=why, lead=lead, tex=tex, show=show), text, **options)

    def ask_for(
        self,
        step: Var,
        text: Text,
        *,
        id: str = "",
        points: Plain = 1,
        mistakes: Mapping[str, Value] | Sequence[Mistake[Value]] | None = None,
        check: Callable[[], Any] | None = None,
        positive: Direction | None = None,
        sense: Sense | None = None,
        period: str | None = None,
        tolerance: str | None = None,
        figures: int | None = None,
        plain: bool = False,
        possible: tuple[Value | None, Value | None] | None = None,
    ) -> Var:
        """Make a step the next part. Its text states the sign convention.

        id: the part's name in every variant, where the step's name varies.
        mistakes: what to tell a student, and the value that their mistake gives.
        check: a second route to the value, as for `verify`.
        positive: the direction that counts positive, such as "up"; a student may then write "5 kN down".
        sense: "tension" lets a student write (T) or (C).
        period: for a direction, such as "180 deg".
        tolerance: "2%" or "0.5 MPa", in place of the exam's; "at least 2%" gives way to a wider one of the exam.
        figures: the significant figures that an answer must show.
        plain: the answer may be zero or equal to a given; otherwise such a draw is avoided.
        possible: the least and the greatest value that makes sense, or None for no limit, as (0, L) for a place on
            a beam. Nothing follows through from or to a value outside them.
        """
        if step.role != "step" or any(part.name == step.name for part in self.draft.parts):
            raise InputError(f"'{step.name}' must be a step, and asked only once.")
        require_direction(step, positive, sense)
        wrong = wrong_values(step, mistakes)
        cycle = amount_like(step, period, "period") if period else None
        margin, widens = margin_of(step, tolerance)
        part = ValuePart(
            self._unused_id(id or step.name),
            step,
            text,
            as_fraction(points),
            wrong,
            margin,
            sense,
            positive=positive or sense,
            period=cycle,
            figures=figures,
            plain=plain,
            possible=limits_of(step, possible) if possible else None,
            widens=widens,
        )
        self._add_part(part)
        if check:
            self.verify(step, check)
        return step

    def verify(self, value: Expr, find: Callable[[], Any], within: float = 1e-9) -> None:
        """Name an independent route to a value, in SI base units. Only `freebody check` takes it."""
        self.draft.routes.append(SecondRoute(value, find, within))

    def choice(
        self,
        name: str,
        text: Text,
        options: Sequence[object],
        right: int,
        *,
        why: Text,
        id: str = "",
        points: Plain = 1,
        mistakes: Mapping[int, str] | Sequence[Mistake[int]] | None = None,
        shuffle: bool = False,
        scores: Sequence[Value] = (),
    ) -> None:
        """A multiple-choice part. Options are Markdown, or things that `figure` takes.

        scores: a formula for each option, of which the right one's is the highest, as [limit, sigma] for "safe" and
            "not safe". A student whose own numbers lead to another option then earns follow-through.
        """
        if len(scores) not in (0, len(options)):
            raise InputError(f"'{name}' has {len(options)} options but {len(scores)} scores. Give one for each.")
        order = self.draw.shuffled(name, len(options)) if shuffle else list(range(len(options)))
        if isinstance(mistakes, Mapping):
            mistakes = [Mistake(str(index + 1), say, index) for index, say in mistakes.items()]
        wrong = tuple(replace(mistake, gives=order.index(mistake.gives)) for mistake in mistakes or ())
        in_order = tuple(options[index] for index in order)
        part = ChoicePart(
            self._unused_id(id or name), name, text, as_fraction(points), in_order, order.index(right), wrong
        )
        self._add_part(replace(part, scores=tuple(expr(scores[index]) for index in order) if scores else ()))
        self.explain(why)
        self.draft.working.append(Answered(part.id))

    def what_if(
        self,
        name: str,
        text: Text,
        given: Var,
        model: T,
        measure: Callable[[T], Any],
        *,
        why: Mapping[str, Text],
    ) -> None:
        """Ask what a measure of the model does when a given grows a little; the changed model is solved.

        `why` holds the explanation for each outcome that can occur: GROWS, SHRINKS or STAYS.
        """
        before = float(measure(model))
        outcomes = set()
        for factor in (Fraction(101, 100), Fraction(6, 5)):
            rise = float(measure(changed(model, {given: given * factor}))) - before
            outcomes.add(STAYS if abs(rise) <= 1e-9 * abs(before) else GROWS if rise > 0 else SHRINKS)
        if len(outcomes) > 1:
            # Not `require`, which an issued paper overrides: no key would be right.
            raise Discard("the what-if has one answer for small and large changes")
        outcome = outcomes.pop()
        explanation = sentences(message("**What if.**"), why[outcome])
        self.choice(name, text, list(_OUTCOMES.values()), list(_OUTCOMES).index(outcome), why=explanation)

    def by_hand(
        self,
        name: str,
        text: Text,
        *,
        answer: Text = "",
        rubric: Sequence[tuple[Plain, Text]] = (),
        points: Plain | None = None,
        space: str | None = None,
        sketch: Callable[[Sequence[object]], Sketch] | None = None,
        uses: Sequence[Expr] = (),
    ) -> None:
        """A part that a person marks, with its model `answer`.

        rubric: what to look for, each with its points. The part is worth their sum, unless it has `points`.
        space: the height left to write in, such as "4 cm".
        sketch: makes the figures and the rubric of a drawing, from the models in the statement.
        uses: results that the model answer rests on.
        """
        criteria = tuple(Criterion(as_fraction(worth), criterion) for worth, criterion in rubric)
        weight = as_fraction(points) if points else sum((one.weight for one in criteria), Fraction(0)) or Fraction(1)
        usual = 0.0 if sketch else _USUAL_SPACE
        height = usual if space is None else millimetres(space, "space")
        printed = printed_values(answer, self.draft.variables)
        part = HandPart(self._unused_id(name), name, text, weight, answer, height, criteria, sketch, (*uses, *printed))
        self._add_part(part)
        self.draft.working.append(Answered(part.id))

    def extra(self, write: Callable[["Problem"], None], *, here: bool = False) -> None:
        """Offer more parts, which are off until an exam lists them.

        `write` runs only then, after the draw is accepted. It must use the pen that it is given, and draw nothing.
        Its working goes at the end of the solution, or `here`.
        """
        self.draft.extras.append(Extra(write, len(self.draft.working) if here else None))

    def offer(self, step: Var, text: Text, **options: Any) -> Var:
        """Offer an unasked step as an extra part; the options are those of `ask_for`."""

        def ask(pen: Problem) -> None:
            pen.ask_for(step, text, **options)

        self.extra(ask)
        return step

    def offer_why(
        self, text: Text, *, answer: Text, rubric: Sequence[Text], id: str = "why", uses: Sequence[Expr] = ()
    ) -> None:
        """Offer a question in words as an extra part, answered here. Each line of the `rubric` is worth a point."""

        def ask(pen: Problem) -> None:
            pen.by_hand(id, text, answer=answer, rubric=[(1, line) for line in rubric], uses=uses)
            pen.draft.working[-1] = Answered(pen.draft.parts[-1].id, stands_alone=True)

        self.extra(ask, here=True)

    def _unused_id(self, wanted: str) -> str:
        """Two choices may have one name."""
        while any(part.id == wanted for part in self.draft.parts):
            wanted += "_"
        return wanted

    def _add_part(self, part: Part) -> None:
        if len({mistake.id for mistake in part.mistakes}) < len(part.mistakes):
            raise InputError(f"two mistakes of '{part.id}' have the same id. Rename one.")
        self.draft.parts.append(part)

    def _require_unused(self, name: str) -> None:
        if name in self.draft.variables or name in self.draft.choices:
            raise InputError(f"the name '{name}' is used twice. Rename one.")

    def _step_var(self, name: str, formula: Expr, kind: Measured, tex: str) -> Var:
        shown_in = self.unit(kind)
        if formula.dimension != shown_in.dimension and not formula.is_literal_zero:
            raise InputError(
                f"'{name}' comes out as {describe(formula.dimension)}, but its unit "
                f"{shown_in.text or '(none)'} is {describe(shown_in.dimension)}. Mend the formula or the unit."
            )
        return self._add(Var(name, tex or name_tex(name), "step", formula, shown_in))

    def _add(self, var: Var) -> Var:
        self._require_unused(var.name)
        if not _NAME.fullmatch(var.name) or var.name in _RESERVED:
            raise InputError(f"'{var.name}' cannot be a name. Use letters, digits and _, and no function's name.")
        self.draft.variables[var.name] = var
        return var


def _with_values(text: Text, values: Mapping[str, object]) -> Text:
    if not values:
        return text
    if not isinstance(text, str):
        raise TypeError("a message holds its own values")
    return Message(text, values, own=True)
