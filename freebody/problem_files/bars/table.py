"""The [bar] or [shaft] table of a problem file, and the model that it gives in a draw."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from string import ascii_uppercase

from freebody.errors import InputError
from freebody.mechanics.materials import Elastic
from freebody.mechanics.members.bars import (
    Area,
    Bar,
    Circle,
    Gap,
    OfPlace,
    Parallel,
    Profile,
    Rectangular,
    Segment,
    Shaft,
    Shaped,
    Tapered,
)
from freebody.mechanics.members.network import Varying
from freebody.problem_files.bars import schema
from freebody.problem_files.bars.schema import BarTable, BodyTable, MaterialTable, ProfileTable, SpanTable
from freebody.problem_files.formulas import Formula, Reader, Scope, at, measured, no_probes
from freebody.problem_files.toml_input import Amount
from freebody.quantities.expr import ZERO, Expr, Var, expr, quantity
from freebody.quantities.printing import natural_unit
from freebody.quantities.reworking import substituted
from freebody.quantities.trees import replaced
from freebody.quantities.units import Dimension, unit

_UNITS = dict.fromkeys(("length", "gap", "misfit", "diameter", "bore", "depth", "thickness"), "mm")
_UNITS |= {"area": "mm^2", "E": "GPa", "G": "GPa", "alpha": "1/K", "heating": "K"}
_PROFILES: dict[frozenset[str], type[Profile]] = {
    frozenset({"diameter"}): Circle,
    frozenset({"diameter", "bore"}): Circle,
    frozenset({"depth", "thickness"}): Rectangular,
    frozenset({"area"}): Area,
}
_MAY_VARY = {"load", "heating", *ProfileTable.model_fields}
# They stand in where the file gives none. No result that rests on them is answered.
_ANY_SECTION, _ANY_MODULUS = Circle(quantity(50, "mm")), quantity(100, "GPa")


@dataclass(frozen=True)
class Built:
    """The model of one draw. `x` stands for the distance from a segment's left end."""

    bar: Bar
    x: Var
    has_sections: bool
    has_moduli: bool


class BarFile:
    """`key` is "bar" or "shaft"."""

    def __init__(self, key: str, table: BarTable, reader: Reader) -> None:
        self.key, self.table, self.is_shaft = key, table, key == "shaft"
        self.modulus = "G" if self.is_shaft else "E"
        self.units = _UNITS | ({"loads": "N*m", "load": "N*m/m"} if self.is_shaft else {"loads": "kN", "load": "kN/m"})
        self.nodes = ascii_uppercase[: len(table.segments) + 1]
        fixed = table.fixed if isinstance(table.fixed, list) else list(table.fixed.replace(",", "").replace(" ", ""))
        self.fixed = "".join(sorted(set(fixed)))
        self.has_x = "x" not in reader.names
        self.formulas: dict[tuple[str, Amount], Formula] = {}
        with at(key):
            self._check_nodes(fixed)
            self.spans = [self._completed_span(number, span) for number, span in enumerate(table.segments, 1)]
            self._check_gaps()
            bodies = [body for span in self.spans if span.gap is None for body in span.parallel or [span]]
            self.has_sections = _all_or_none("section", [body.section for body in bodies])
            self.has_moduli = _all_or_none(self.modulus, [getattr(b.material, self.modulus) for b in bodies])
        with_x = replace(reader, names=[*reader.names, "x"])
        for place, name, source in self._amounts():
            for item in source if isinstance(source, list) else [source]:
                own = with_x if name in _MAY_VARY and not isinstance(source, list) else reader
                self.formulas.setdefault((name, item), own.read(f"{key}, {place}", item))

    def _check_nodes(self, fixed: list[str]) -> None:
        for node in (*fixed, *self.table.loads):
            if node not in list(self.nodes):
                raise InputError(f"there is no node '{node}'. From the left, the nodes are {', '.join(self.nodes)}.")
            if node in fixed and node in self.table.loads:
                raise InputError(f"{node} is fixed, so its load goes straight into the support. Move or remove it.")

    def _completed_span(self, number: int, span: SpanTable) -> SpanTable:
        """With what the table gives for all segments."""
        keys = span.model_fields_set
        with at(f"segments {number}"):
            if self.is_shaft and "gap" in keys:
                raise InputError("a shaft takes no gap. Remove it.")
            if span.gap is not None:
                _refuse(keys - {"gap", "closed"}, "a gap takes no {}. Make the gap an entry of its own.")
                return span
            _refuse(keys & {"closed"}, "{} belongs to a gap. Remove it.")
            if span.length is None:
                raise InputError("the key length is missing. Add it.")
            if span.parallel is None:
                return span.model_copy(update=self._completion(span))
            _refuse(keys & {"load"}, "segments side by side take no {} per length. Put loads at the nodes.")
            _refuse(keys - {"length", "parallel"}, "{} belongs to each entry of parallel. Move it there.")
            bodies = [body.model_copy(update=self._completion(body)) for body in span.parallel]
            return span.model_copy(update={"parallel": bodies})

    def _completion(self, body: BodyTable) -> dict[str, object]:
        table = self.table
        section = body.section or table.section
        material = body.material or table.material or MaterialTable()
        heating = table.heating if body.heating is None else body.heating
        if self.is_shaft and (heating is not None or body.misfit is not None):
            raise InputError("a shaft takes no heating or misfit. Remove it.")
        if heating and material.alpha is None:
            raise InputError('heating needs alpha in the material. Add it, like alpha = "12e-6 K^-1".')
        if self.is_shaft and material.G is None and material.E is not None:
            raise InputError("a shaft's material needs G, not E. Give G.")
        if section is not None:
            kind = _PROFILES.get(frozenset(section.model_fields_set))
            if self.is_shaft and kind is not Circle:
                raise InputError("a shaft's section is round. Give diameter, and bore for a tube.")
            if kind is None:
                raise InputError("a section has diameter (and bore), or depth and thickness, or area. Mend its keys.")
        return {"section": section, "material": material, "heating": heating}

    def _check_gaps(self) -> None:
        gaps = [node for node, span in zip(self.nodes, self.spans, strict=False) if span.gap is not None]
        bays = list(pairwise(self.fixed))
        for node in gaps:
            if not any(left <= node < right for left, right in bays):
                raise InputError(f"the gap after {node} needs a fixed node on each side. Add one to fixed.")
        for left, right in bays:
            count = sum(left <= node < right for node in gaps)
            if count > 1 or count == ord(right) - ord(left):
                raise InputError(f"between {left} and {right} there must be a segment, and one gap at most.")

    def _amounts(self) -> Iterator[tuple[str, str, schema.Varying]]:
        """Each with its place and its key."""
        for node, load in self.table.loads.items():
            yield f"loads, {node}", "loads", load
        for number, span in enumerate(self.spans, 1):
            bodies = [span, *(span.parallel or ())]
            for table in (each for body in bodies for each in (body, body.section, body.material) if each):
                for name, source in table:
                    if name in self.units and source is not None:
                        yield f"segments {number}, {name}", name, source

    @property
    def names(self) -> set[str]:
        names = {name for formula in self.formulas.values() for name in formula.names}
        return names - {"x"} if self.has_x else names

    def dimensions(self) -> Iterator[tuple[Formula, Dimension]]:
        for (name, _), formula in self.formulas.items():
            tree = replaced(formula.tree, {"x": quantity(1, "m").tree}) if self.has_x else formula.tree
            yield replace(formula, tree=tree), unit(self.units[name]).dimension

    def build(self, known: Mapping[str, Var]) -> Built:
        scope = Scope(dict(known))

        def value(name: str, source: Amount) -> Expr:
            formula = self.formulas[name, source]
            return measured(formula, scope.value(formula, no_probes), self.units[name])

        shortest = min(abs(value("length", span.length)) for span in self.spans if span.length is not None)
        # It lies on every segment, and at no round share of one, where a formula might be zero by chance.
        x = Var("x", "x", "symbol", expr(shortest.value * Fraction(37, 101)), unit("m"))
        scope.known.setdefault("x", x)
        values = {slot: value(*slot) for slot in self.formulas}
        builder = _Builder(values, x, self.modulus)
        spans = []
        for number, span in enumerate(self.spans, 1):
            with at(f"{self.key}, segments {number}"):
                spans.append(builder.span(span))
        loads = {node: values["loads", source] for node, source in self.table.loads.items()}
        bar = (Shaft if self.is_shaft else Bar)(spans, {node: load for node, load in loads.items() if load}, self.fixed)
        return Built(bar, x, self.has_sections, self.has_moduli)


@dataclass(frozen=True)
class _Builder:
    values: Mapping[tuple[str, Amount], Expr]
    x: Var
    modulus: str

    def value(self, name: str, source: Amount) -> Expr:
        return self.values[name, source]

    def span(self, span: SpanTable) -> Segment | Parallel | Gap:
        if span.gap is not None:
            if (width := self.value("gap", span.gap)) < 0:
                raise InputError("the gap is negative. For a segment that is too long, give it a misfit.")
            return Gap(width, span.closed)
        assert span.length is not None
        length = self.value("length", span.length)
        if span.parallel:
            return Parallel([self._segment(body, length) for body in span.parallel])
        return replace(self._segment(span, length), load=self._varying("load", span.load))

    def _segment(self, body: BodyTable, length: Expr) -> Segment:
        assert body.material
        constants = {self.modulus: _ANY_MODULUS}
        for name in (self.modulus, "alpha"):
            if (source := getattr(body.material, name)) is not None:
                constants[name] = self.value(name, source)
        if not constants[self.modulus]:
            raise InputError(f"{self.modulus} is zero. Give a positive one.")
        return Segment(
            length,
            self._section(body.section, length) if body.section else _ANY_SECTION,
            Elastic(**constants, name=body.material.name or ""),
            load=ZERO,
            heating=self._varying("heating", body.heating),
            misfit=ZERO if body.misfit is None else self.value("misfit", body.misfit),
        )

    def _varying(self, name: str, source: schema.Varying | None) -> Varying:
        if source is None:
            return ZERO
        if isinstance(source, list):
            ends = tuple(self.value(name, item) for item in source)
            return ends if any(ends) else ZERO
        value = self.value(name, source)
        return OfPlace(value, self.x) if self.x in value.variables else value

    def _section(self, table: ProfileTable, length: Expr) -> Profile | Tapered:
        kind = _PROFILES[frozenset(table.model_fields_set)]
        sizes = {name: self._varying(name, source) for name, source in table if source is not None}
        along = {name: at_place(size, self.x, length) for name, size in sizes.items()}
        # The middle is looked at too, since a formula may pass through zero there.
        for eighths in range(9):
            here = {name: substituted(size, self.x, place(length, expr(eighths) / 8)) for name, size in along.items()}
            area = kind(**here).area
            if any(size < 0 for size in here.values()) or (not area and 0 < eighths < 8):
                raise InputError("the section's size is zero or negative. Give it a positive one.")
        start, end = (kind(**{name: at_end(size, i, length) for name, size in sizes.items()}) for i in (0, 1))
        if any(isinstance(size, OfPlace) for size in sizes.values()):
            return Shaped(start, end, kind(**along), self.x, length)
        return Tapered(start, end) if any(isinstance(size, tuple) for size in sizes.values()) else start


def place(length: Expr, share: Expr) -> Expr:
    """The distance from a segment's left end. It stays a length where it is zero."""
    return share * length if share else quantity(0, "m" if length.symbolic else natural_unit(length))


def at_place(value: Varying, distance: Expr, length: Expr) -> Expr:
    """A size, load or heating at a distance from its segment's left end."""
    if isinstance(value, OfPlace):
        return substituted(value.formula, value.x, distance)
    if isinstance(value, tuple):
        start, end = map(expr, value)
        return start + (end - start) * distance / length
    return expr(value)


def at_end(value: Varying, end: int, length: Expr) -> Expr:
    """`end` is 0 for the left and 1 for the right."""
    return expr(value[end]) if isinstance(value, tuple) else at_place(value, place(length, expr(end)), length)


def _refuse(keys: set[str], cause: str) -> None:
    if keys:
        raise InputError(cause.format(min(keys)))


def _all_or_none(key: str, entries: list[object]) -> bool:
    given = [entry is not None for entry in entries]
    if any(given) and not all(given):
        raise InputError(f"some segments have no {key}. Give one to each, or to none.")
    return all(given)
