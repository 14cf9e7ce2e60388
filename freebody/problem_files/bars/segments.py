"""Steps for what one span of a bar does by itself: its section, its flexibility and its free stretch."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any

from freebody.conventions import twist_unit
from freebody.errors import InputError
from freebody.mechanics.members.bars import (
    Circle,
    Profile,
    Segment,
    Shaft,
    Shaped,
    Tapered,
    named_segments,
)
from freebody.messages import Message, message
from freebody.problem_files.bars import words
from freebody.problem_files.bars.table import Built, at_place, place
from freebody.problem_files.worksheet import Worksheet
from freebody.quantities.expr import ONE, ZERO, Expr, Var, expr, ln, pi, same, total
from freebody.quantities.kinds import ROTATION
from freebody.quantities.reworking import substituted
from freebody.quantities.units import Unit

if TYPE_CHECKING:
    from freebody.problem_files.bars.integrals import Calculus


class SegmentSteps:
    """Each step is written when it is first needed. `force_unit` is that of the bar's loads, if they have one."""

    def __init__(self, sheet: Worksheet, built: Built, symbols: dict[str, Var], force_unit: Unit | None) -> None:
        self.sheet, self.built, self.symbols, self._force_unit = sheet, built, symbols, force_unit
        self.segments = named_segments(built.bar)
        self.is_shaft = isinstance(built.bar, Shaft)
        self.words = words.SHAFT if self.is_shaft else words.BAR
        self._said: list[Message] = []
        self._places: dict[object, int] = {}

    def unit(self, result: str) -> Unit:
        if result in ("force", "reaction") and self._force_unit:
            return self._force_unit
        # A formula in symbols gives radians.
        if self.words[result].kind is ROTATION and not self.symbols:
            return self.sheet.unit(twist_unit())
        return self.sheet.unit(self.words[result].kind)

    def name(self, result: str, subject: str, share: Expr | None = None) -> str:
        """A place at an end is called by its node, and the others are numbered."""
        name = f"{self.words[result].letter}_{subject}"
        if share is None:
            return name
        if not share.variables and share.value in (0, 1):
            return f"{name}_{subject[int(share.value)]}"
        return f"{name}_{self._places.setdefault(share.written_form, len(self._places) + 1)}"

    def say(self, opening: Message) -> None:
        if self._said[-1:] != [opening]:
            self._said.append(opening)
            self.sheet.explain(opening)

    def step(self, result: str, name: str, find: Callable[[], Expr], opening: Message | None = None) -> Var:
        """`find` may write earlier steps, and is called only if this one is not there yet."""
        if name not in self.sheet.made:
            formula = find()
            self.say(opening or self.words[result].opening)
            self.sheet.step(name, formula, self.unit(result), show="result" if formula.is_literal_zero else "all")
        return self.sheet.made[name]

    def members(self, span: str) -> list[str]:
        """The segments that lie side by side in a span, or its one segment."""
        return [name for name in self.segments if name.startswith(span)]

    def profile(self, name: str, share: Expr | None) -> Profile:
        """The section at a share of the length, or else at x."""
        if not self.built.has_sections:
            raise InputError("this result needs the segments' sections. Give each a section.")
        segment = self.segments[name]
        section, length = segment.section, expr(segment.length)
        if not isinstance(section, Tapered):
            return section
        if share is not None and not share.variables and share.value in (0, 1):
            return section.end if share else section.start
        distance = self.built.x if share is None else place(length, share)
        sizes: dict[str, Any] = {}
        for key in (field.name for field in fields(section.start)):
            start, end = (expr(getattr(profile, key)) for profile in (section.start, section.end))
            if isinstance(section, Shaped):
                sizes[key] = substituted(expr(getattr(section.along, key)), section.x, distance)
            elif start.written_form != end.written_form:
                sizes[key] = at_place((start, end), distance, length)
        return replace(section.start, **sizes)

    def area(self, name: str, share: Expr | None = None) -> Var:
        """For a shaft, the polar moment."""
        if isinstance(self.segments[name].section, Tapered):
            return self._area(name, share)
        # All in one place, as one would write them.
        uniform = [other for other, segment in self.segments.items() if not isinstance(segment.section, Tapered)]
        return {other: self._area(other, None) for other in uniform}[name]

    def _area(self, name: str, share: Expr | None) -> Var:
        return self.step("area", self.name("area", name, share), lambda: self._measure(self.profile(name, share)))

    def _measure(self, profile: Profile) -> Expr:
        return expr(profile.polar_moment if self.is_shaft and isinstance(profile, Circle) else profile.area)

    def _modulus(self, name: str) -> Expr:
        key = "G" if self.is_shaft else "E"
        if not self.built.has_moduli:
            raise InputError(f'this result needs the stiffness. Add material = {{ {key} = "..." }}.')
        return expr(getattr(self.segments[name].material, key))

    def _stiffness(self, name: str) -> Expr:
        """EA or GJ, as a formula in x."""
        is_tapered = isinstance(self.segments[name].section, Tapered)
        return self._modulus(name) * (self._measure(self.profile(name, None)) if is_tapered else self.area(name))

    def _integrated(self, name: str, result: str, work: Callable[["Calculus"], Any]) -> Expr:
        from freebody.problem_files.bars.integrals import integrated  # SymPy is slow to load

        return integrated(self.built.x, expr(self.segments[name].length), work, self.unit(result), self.symbols)

    def flexibility(self, span: str) -> Var:
        members = self.members(span)

        def find() -> Expr:
            if len(members) > 1:
                return 1 / total(1 / self.flexibility(name) for name in members)
            stiffness = self._stiffness(span)
            if not isinstance(self.segments[span].section, Tapered):
                return expr(self.segments[span].length) / stiffness
            known = self._of_a_plain_taper(self.segments[span], self._modulus(span))
            return known or self._integrated(span, "flexibility", lambda c: c.up_to(1 / c.of(stiffness), ONE))

        return self.step("flexibility", self.name("flexibility", span), find)

    def _of_a_plain_taper(self, segment: Segment, modulus: Expr) -> Expr | None:
        """The textbook's flexibility of a solid cone, or of an area that changes linearly."""
        section, length = segment.section, expr(segment.length)
        assert isinstance(section, Tapered)
        start, end = section.start, section.end
        if isinstance(section, Shaped) or start.bore or end.bore:
            return None
        if isinstance(start, Circle) and isinstance(end, Circle):
            d1, d2 = expr(start.diameter), expr(end.diameter)
            if self.is_shaft:
                return 32 * length * (d1**2 + d1 * d2 + d2**2) / (3 * pi * modulus * d1**3 * d2**3)
            return 4 * length / (pi * modulus * d1 * d2)
        changing = sum(not same(getattr(start, f.name), getattr(end, f.name)) for f in fields(start))
        A1, A2 = expr(start.area), expr(end.area)
        return length * ln(A2 / A1) / (modulus * (A2 - A1)) if changing == 1 else None

    def elastic_stretch(self, span: str, force: Expr) -> Expr:
        """Under a force that is the same all along."""
        segment = self.segments.get(span)
        if force.is_literal_zero or (segment and _comes_to_a_point(segment)):
            return ZERO
        if segment and not isinstance(segment.section, Tapered) and f"f_{span}" not in self.sheet.made:
            return force * expr(segment.length) / self._stiffness(span)
        return force * self.flexibility(span)

    def carried(self, span: str, share: Expr = ONE) -> Expr:
        """The resultant of the load per length, from the left end to a share of the length."""
        segment = self.segments.get(span)
        if segment is None or not segment.load or not share:
            return ZERO
        length = expr(segment.length)
        if isinstance(segment.load, Expr):
            return segment.load * (share * length)
        load = at_place(segment.load, self.built.x, length)
        return self._integrated(span, "force", lambda c: c.up_to(c.of(load), share))

    def free_stretch(self, span: str, way: int) -> Expr:
        """The stretch while no force acts at the outer end, which is on the right if `way` is 1."""
        members = self.members(span)
        if len(members) > 1:
            free = {name: self.free_stretch(name, way) for name in members}
            pulls = total(own / self.flexibility(name) for name, own in free.items() if not own.is_literal_zero)
            return pulls if pulls.is_literal_zero else self.flexibility(span) * pulls
        return self._by_load(span, way) + self._by_heating(span) + expr(self.segments[span].misfit)

    def _by_heating(self, name: str) -> Expr:
        segment = self.segments[name]
        if not segment.heating:
            return ZERO
        alpha, length = expr(segment.material.alpha), expr(segment.length)

        def find() -> Expr:
            if isinstance(segment.heating, Expr):
                return alpha * segment.heating * length
            strain = alpha * at_place(segment.heating, self.built.x, length)
            return self._integrated(name, "stretch", lambda c: c.up_to(c.of(strain), ONE))

        opening = message(r"**Free thermal elongation**, $\int \alpha\,\Delta T\,dx$.")
        return self.step("stretch", f"delta_T_{name}", find, opening)

    def _by_load(self, name: str, way: int) -> Expr:
        segment = self.segments[name]
        if not segment.load:
            return ZERO

        def find() -> Expr:
            load, stiffness = at_place(segment.load, self.built.x, expr(segment.length)), self._stiffness(name)

            def work(c: "Calculus") -> Any:
                at_the_left_end = c.up_to(c.of(load), ONE) if way > 0 else 0
                return c.up_to((at_the_left_end - c.up_to(c.of(load))) / c.of(stiffness), ONE)

            return self._integrated(name, "stretch", work)

        values = {"segment": name, "node": name[1] if way > 0 else name[0]}
        if self.is_shaft:
            opening = message(
                r"**Distributed torque.** With the end ${node}$ free, it twists ${segment}$ by $\int T\,dx/(GJ)$.",
                **values,
            )
            return self.step("stretch", f"phi_t_{name}", find, opening)
        opening = message(
            r"**Distributed load.** With the end ${node}$ free, it stretches ${segment}$ by $\int N\,dx/(EA)$.",
            **values,
        )
        return self.step("stretch", f"delta_p_{name}", find, opening)


def pointed_ends(name: str, segment: Segment) -> list[str]:
    """The nodes at which a segment has no area."""
    section = segment.section
    if not isinstance(section, Tapered):
        return []
    return [node for node, end in zip(name, (section.start, section.end), strict=False) if not end.area]


def _comes_to_a_point(segment: Segment) -> bool:
    return bool(pointed_ends("AB", segment))
