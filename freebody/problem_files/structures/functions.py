"""The shear force, the moment and the deflection of a [structure], as functions of x between two nodes."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise, takewhile

from freebody.errors import InputError, did_you_mean
from freebody.mechanics.structures.structure import Structure, is_level
from freebody.messages import message
from freebody.methods.beams.functions import BeamRegion, power_term, region_of, solver_value
from freebody.methods.beams.macaulay import ElasticLine, elastic_line
from freebody.methods.beams.stretches import stations
from freebody.methods.energy.member_forces import line_load
from freebody.methods.structures.statics import distance
from freebody.problem_files.structures.solution.work import StructureWork
from freebody.problems.conventions.deflections import UPWARD, Vertical
from freebody.problems.functions.parts import CHECKED_SHARES
from freebody.problems.functions.region import value_at
from freebody.problems.parts import Region
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ONE, ZERO, Expr, expr, total
from freebody.quantities.kinds import DISPLACEMENT, FORCE, LENGTH, MOMENT
from freebody.quantities.printing import name_tex
from freebody.quantities.units import Unit

KINDS = {"shear": FORCE, "moment": MOMENT, "deflection": DISPLACEMENT}
_CURVES = {"shear": "V", "moment": "M", "deflection": "uy"}


@dataclass(frozen=True)
class Stretch:
    """A straight run of members between two `ends`, whose order sets the sign of M in a column."""

    ends: tuple[str, str]
    near: str
    far: str
    region: Region


@dataclass(frozen=True)
class Found:
    """A function, the same by other routes, and the general solver's value at any x."""

    function: Expr
    other_routes: tuple[Expr, ...] = ()
    check: Callable[[float], float] | None = None


def stretch_of(model: Structure, ends: tuple[str, str], origin: str, shown_in: Unit, variable: str) -> Stretch:
    for node in (*ends, origin):
        if node not in model.nodes:
            raise InputError(f"there is no node '{node}'.{did_you_mean(node, model.nodes)}")
    if ends[0] == ends[1]:
        raise InputError(f"the region starts and ends at {ends[0]}. Name two nodes.")
    model.path(*ends)
    reach = {node: math.dist(model.point(origin), model.point(node)) for node in ends}
    near, far = sorted(ends, key=reach.__getitem__)
    if not math.isclose(reach[far] - reach[near], math.dist(*map(model.point, ends))):
        raise InputError(
            f"{variable} cannot run from {origin} through {near} to {far}. "
            "As origin, name one of these two, or a node in line with them and outside them."
        )
    return Stretch(ends, near, far, region_of(model, origin, near, far, shown_in, variable))


def agrees(function: Expr, region: Region, check: Callable[[float], float]) -> bool:
    places = [region.place(share) for share in CHECKED_SHARES]
    pairs = [(float(value_at(function, region.x, place)), check(float(place))) for place in places]
    largest = max(abs(found) for _, found in pairs)
    return all(abs(value - found) <= 1e-8 * largest + 1e-13 for value, found in pairs)


class StructureFunctions:
    """Each is found by a hand method that the general solver confirms, or else is the solver's."""

    def __init__(self, work: StructureWork) -> None:
        self.work, self.model, self.sheet = work, work.model, work.sheet
        self._lines: dict[Vertical, ElasticLine | None] = {}

    def unit(self, what: str) -> Unit:
        return self.sheet.unit(KINDS[what])

    @property
    def length_unit(self) -> Unit:
        return self.sheet.unit(LENGTH)

    @property
    def longest_member(self) -> Expr:
        return max((distance(self.model, *member.ends) for member in self.model.members), key=float)

    def stretch(self, ends: tuple[str, str], origin: str, variable: str) -> Stretch:
        return stretch_of(self.model, ends, origin, self.length_unit, variable)

    def stretch_by_share(self, ends: tuple[str, str], share: Callable[[Expr], Expr], variable: str) -> Stretch:
        """The member along which `share` of the distance from some node runs from 0 to 1."""
        self.model.member(*ends)
        for origin in dict.fromkeys([*ends, *self.model.nodes]):
            first, last = (share(distance(self.model, origin, node)) for node in ends)
            if abs(float(first)) < 1e-12 and math.isclose(float(last), 1):
                return self.stretch(ends, origin, variable)
        raise InputError(
            f"with {variable} measured from any node, the share does not run from 0 at {ends[0]} to 1 at {ends[1]}. "
            f'Mend it, or write function = "moment" or "shear", and over = ["{ends[0]}", "{ends[1]}"].'
        )

    def recognised(self, function: Expr, region: Region) -> tuple[Region, Callable[[float], float]] | None:
        """Where along a beam a formula is the shear force, the moment or the deflection, with x from the left end."""
        nodes = stations(self.model) if is_level(self.model) else []
        if len(self.model.members) != len(nodes) - 1:
            return None
        pieces = [self.stretch(ends, nodes[0], region.x.name) for ends in pairwise(nodes)]
        for what in (what for what in KINDS if self.unit(what).dimension == function.dimension):

            def fits(piece: Stretch, what: str = what) -> bool:
                return agrees(function, replace(piece.region, x=region.x), self._check(what, piece))

            for at in range(len(pieces)):
                if run := list(takewhile(fits, pieces[at:])):
                    whole = self.stretch((run[0].near, run[-1].far), nodes[0], region.x.name)
                    return replace(whole.region, x=region.x, origin=""), self._check(what, whole)
        return None

    def worked(self, what: str, stretch: Stretch, counted: Vertical = UPWARD) -> Found:
        """With its working, up to the line that gives it. A deflection is `counted` so."""
        if what == "deflection" and len({self.model.point(node)[1] for node in stretch.ends}) > 1:
            raise InputError(f"the deflection is vertical, but {' to '.join(stretch.ends)} is not level. Remove it.")
        stated = self._by_solver(what, stretch)
        self._require_one_formula(what, stretch, stated)
        upward = self._check(what, stretch)

        def check(x: float) -> float:
            return counted.sign * upward(x)

        for method in self._methods(what, stretch, counted):
            found = self.sheet.attempt(partial(self._confirmed, method, stretch.region, check))
            if found:
                return replace(found, check=check)
        self.sheet.explain(message("The solution of the whole structure gives:"))
        return Found(counted.sign * stated, (), check)

    def quietly(self, what: str, stretch: Stretch) -> Expr:
        return self._by_solver(what, stretch)

    def _check(self, what: str, stretch: Stretch) -> Callable[[float], float]:
        return partial(solver_value, self.work.solver.floats, what, stretch.region.origin, stretch.ends)

    def _require_one_formula(self, what: str, stretch: Stretch, function: Expr) -> None:
        for near, far in self.model.path(stretch.near, stretch.far)[1:]:
            piece = self.stretch((near, far), stretch.region.origin, stretch.region.x.name).region
            if not agrees(function, replace(piece, x=stretch.region.x), self._check(what, stretch)):
                raise InputError(f"the {what} changes its formula at {near}. Ask for each side of {near} by itself.")

    def _confirmed(self, method: Callable[[], Found], region: Region, check: Callable[[float], float]) -> Found:
        found = method()
        if not agrees(found.function, region, check):
            raise InputError("the hand method does not suit this model.")
        return replace(found, other_routes=tuple(one for one in found.other_routes if agrees(one, region, check)))

    def _methods(self, what: str, stretch: Stretch, counted: Vertical) -> Iterator[Callable[[], Found]]:
        """Whatever a method rests on is written first, because a method that fails is struck out."""
        reactions = self.work.reactions
        if is_level(self.model):
            beam = BeamRegion(self.model, stretch.region, stretch.near, stretch.far)
            if what != "deflection":

                def by_cut() -> Found:
                    words, function, other = beam.cuts(what, reactions)
                    self.sheet.explain(words)
                    return Found(function, (other,))

                yield by_cut
            elif stretch.region.origin == stations(self.model)[0] and (line := self._line(counted)):

                def by_brackets() -> Found:
                    self.sheet.explain(beam.deflection_words(line))
                    return Found(beam.deflection(line))

                yield by_brackets
        yield self._from_the_end(what, stretch, counted)

    def _line(self, counted: Vertical) -> ElasticLine | None:
        if counted not in self._lines:
            write = partial(elastic_line, self.sheet, self.model, self.work.reactions, way=counted)
            self._lines[counted] = self.sheet.attempt(write)
        return self._lines[counted]

    def _first_member(self, stretch: Stretch) -> tuple[str, str]:
        """The one at the near end, in the order of the stretch's `ends`."""
        near, beyond = self.model.path(stretch.near, stretch.far)[0]
        return (near, beyond) if stretch.near == stretch.ends[0] else (beyond, near)

    def _from_the_end(self, what: str, stretch: Stretch, counted: Vertical) -> Callable[[], Found]:
        """From the results at the near end and the load on the member, integrated along it."""
        ends, near = self._first_member(stretch), stretch.near
        way, share = (1, ZERO) if near == ends[0] else (-1, ONE)
        sagging = -1 if self.model.runs_left(*ends) else 1
        along, length = collect(stretch.region.x - stretch.region.start), distance(self.model, *ends)
        load, far_load = line_load(self.model, ends)[::way]
        rise = collect(far_load - load) / length if far_load.value != load.value else ZERO

        def integrated(sizes: list[Expr], times: int) -> Expr:
            return total(power_term(size, along, power) for power, size in enumerate(sizes, times) if size)

        shear = self.work.worked("shear", (*ends, share))
        values = {"node": name_tex(near), "x": stretch.region.x.tex}
        if what == "shear":
            function = integrated([shear, -way * load, -way * rise], 0)
            words = message("Cut at ${x}$, and balance the forces across the piece from ${node}$ to the cut.", **values)
        else:
            moment = self.work.worked("moment", (*ends, share))
            sizes = [moment, sagging * way * shear, -sagging * load, -sagging * rise]
            function = integrated(sizes, 0)
            words = message("Cut at ${x}$, and balance the moments on the piece from ${node}$ to the cut.", **values)
        if what == "deflection":
            beyond = ends[::way][1]
            slope = self.work.worked("rotation", (near, beyond) if self.model.is_hinge(near) else (near,))
            rightward = -1 if self.model.runs_left(near, beyond) else 1
            start = self.work.worked("displacement", (near, "y"), sign=counted.sign)
            function = integrated([start, counted.sign * rightward * slope], 0)
            if (member := self.model.member(*ends)).bends and integrated(sizes, 2).variables:
                function += counted.sign * integrated(sizes, 2) / expr(member.EI)
            words = message("Integrate $EI v'' = M$ twice, from the displacement and the slope at ${node}$.", **values)
            if counted.is_down:
                words = message(
                    "Integrate $EI w'' = -M$ twice, from the displacement and the slope at ${node}$. An anticlockwise "
                    "rotation lifts the beam on its right.",
                    **values,
                )

        def written() -> Found:
            self.sheet.explain(words)
            return Found(function)

        return written

    def _by_solver(self, what: str, stretch: Stretch) -> Expr:
        solver, ends = self.work.solver, self._first_member(stretch)
        share = (stretch.region.x - stretch.region.start) / distance(self.model, *ends)
        share = share if stretch.near == ends[0] else 1 - share
        sign = -1 if what == "moment" and self.model.runs_left(*ends) else 1
        sizes = [solver.constant(number, self.unit(what)) for number in solver.exact.curve(*ends, _CURVES[what])]
        return sign * total(size * (share**power if power else 1) for power, size in enumerate(sizes) if size)
