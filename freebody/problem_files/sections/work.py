"""The worked solution of a [section]: by hand methods where they suit it, and else by the solver."""

from collections.abc import Collection, Sequence
from functools import cached_property

from freebody.conventions.axes import XY, YZ, SectionAxes, in_axes
from freebody.mechanics.sections.section import Section, scalars
from freebody.mechanics.sections.thin_walled import ThinSection
from freebody.messages import Text, message
from freebody.problem_files.formulas import Arguments
from freebody.problem_files.sections.bending import BendingWork
from freebody.problem_files.sections.probes import FUNCTIONS, TABLED, Request, SectionSolver
from freebody.problem_files.sections.properties import PropertySteps
from freebody.problem_files.sections.walls import WallWork
from freebody.problem_files.worksheet import Claim, Worksheet, constant, named, probe_key
from freebody.problems.problem import Problem
from freebody.problems.second_routes import Overruled
from freebody.quantities.expr import ZERO, Expr, Var, expr, quantity
from freebody.quantities.kinds import ANGLE, AREA, FIRST_MOMENT, SECOND_MOMENT, SIZE
from freebody.quantities.printing import WorkingUnits, name_tex, natural_unit

# The name of a result that no step of the file claims. {0} and {1} are the function's words.
_USUAL_NAMES = {
    "section_modulus": "W_{0}",
    "plastic_modulus": "W_pl",
    "first_moment": "Q",
    "width": "t",
    "coordinate": "{1}_{0}_0",
    "from_centroid": "{1}_{0}",
    "bending_stress": "sigma_{0}",
    "neutral_axis": "beta",
    "shear_flow": "q",
    "shear_centre": "{0}_S",
    "enclosed_area": "A_m",
    "torsion_constant": "J",
    "torsion_flow": "q_{0}{1}",
    "torsion_stress": "tau_{0}{1}",
}
_POWERS_OF_LENGTH = {ANGLE: 0, SIZE: 1, AREA: 2, FIRST_MOMENT: 3, SECOND_MOMENT: 4}


def amounts_of(section: Section | ThinSection) -> list[Expr]:
    """Every number that describes it; the first that is not zero is a length."""
    if isinstance(section, ThinSection):
        return [*map(expr, section.scalars)]
    of_pieces = [value for piece in section.pieces for value in scalars(piece)]
    return [*map(expr, (*of_pieces, *(value for point in section.points.values() for value in point)))]


class SectionWork:
    """`claims` are the file's steps that are one probe. `used` holds the name and words of every probe.

    Calls are in x and y. The file is `written` in some axes, and its working is `printed` in some.
    """

    def __init__(
        self,
        p: Problem,
        section: Section | ThinSection,
        symbols: dict[str, Var],
        reserved: Collection[str],
        claims: Sequence[tuple[str, Arguments, Claim]],
        used: Collection[tuple[str, ...]],
        written: SectionAxes = XY,
        printed: SectionAxes = XY,
    ) -> None:
        self.section, self.symbols = section, symbols
        self.written, self.printed = written, printed
        self.solver = SectionSolver(section, written.sense)
        metric = natural_unit(next(filter(None, amounts_of(section)))).text not in ("in", "ft")
        units = WorkingUnits("N", "mm", "K") if metric else WorkingUnits("kip", "in", "degF")
        self.sheet = Worksheet(p, units, reserved, meant="VQWJ")
        self.sheet.claims_by_symbol = written is YZ
        self.steps = PropertySteps(self.sheet, self.solver, used)
        self.found: dict[tuple[object, ...], Var] = {}
        # The working may need one of these before the file's step for it is reached.
        self._claims: dict[tuple[str, ...], Claim] = {}
        for name, arguments, claim in claims:
            key = (name, *map(str, arguments))
            self._claims.setdefault(key, claim)
            if key in TABLED:
                self.sheet.claims.setdefault(self.steps.step_name(TABLED[key]), claim)
            elif name == "enclosed_area":
                self.sheet.claims.setdefault("A_m", claim)

    @cached_property
    def _bending(self) -> BendingWork:
        return BendingWork(self.steps)

    @cached_property
    def _walls(self) -> WallWork:
        return WallWork(self.steps, lambda name: self.worked(name, (), self._claims.get((name,))))

    def quietly(self, name: str, arguments: Arguments) -> Expr:
        """Without a line in the solution."""
        if (key := probe_key(name, arguments)) in self.found:
            return self.found[key]
        return self._exactly(self.solver.request(name, arguments))

    def _exactly(self, request: Request) -> Expr:
        shown_in = self.sheet.unit(FUNCTIONS[request.name].kind)
        if self._has_roots:
            value = self.solver.answer(self.solver.floats, request)
            is_zero = abs(value) < self._noise(request)
            return ZERO if is_zero else expr(value / float(shown_in.size)) * quantity(1, shown_in)
        return constant(self.solver.answer(self.solver.exact, request), shown_in, self.symbols)[0]

    @property
    def _has_roots(self) -> bool:
        """Whether it has numbers for slanting or curved walls. Exact arithmetic with their lengths takes minutes."""
        section = self.section
        if isinstance(section, Section) or self.symbols:
            return False
        chords = (section.points[wall.end] - section.points[wall.start] for wall in section.walls)
        return any(wall.centre for wall in section.walls) or any(chord.real and chord.imag for chord in chords)

    def worked(self, name: str, arguments: Arguments, claim: Claim | None = None) -> Var:
        if (key := probe_key(name, arguments)) not in self.found:
            request = self.solver.request(name, arguments)
            expected = self.solver.answer(self.solver.floats, request)
            with in_axes(self.printed):
                self.found[key] = step = named(self._work(request, expected, claim))
            confirmed = expected if abs(expected) > self._noise(request) else 0
            self.sheet.verify(step, lambda: confirmed)
        return self.found[key]

    def _work(self, request: Request, expected: float, claim: Claim | None) -> Var:
        if request.key in TABLED:
            return self.steps[TABLED[request.key]]
        if request.name == "enclosed_area":
            return self._walls.cells.areas[0]
        own = claim.name if claim else _USUAL_NAMES[request.name].format(*request.words)
        formula = self._by_hand(request, expected)
        if claim:
            self.sheet.claims[own] = claim
        kind, tex = FUNCTIONS[request.name].kind, "" if claim else self._symbol(request)
        if formula is None:
            self.sheet.explain(_stated(request))
            step = self.sheet.step(own, self._exactly(request), kind, tex=tex, show="result")
        else:
            show = "numbers" if request.name == "first_moment" else "all"
            step = self.sheet.step(own, formula, kind, tex=tex, show=show)
        if formula is not None and request.name == "from_centroid":
            self._bending.adopt(request, named(step))
        if formula is not None and request.name == "shear_flow":
            self._walls.adopt(request, named(step))
        return step

    def _symbol(self, request: Request) -> str:
        """Of a position that no step of the file names. Only a coordinate of the page has the letter of an axis."""
        if request.name not in ("coordinate", "from_centroid", "shear_centre"):
            return ""
        axes, is_upright = self.printed, request.words[-1] == "y"
        is_coordinate = request.name == "from_centroid" and self.written is axes
        letter = ((axes.level, axes.upright) if is_coordinate else (axes.sideways, axes.height))[is_upright]
        tex = name_tex(_USUAL_NAMES[request.name].format(*request.words[:-1], letter))
        return rf"\Delta {tex}" if request.name == "from_centroid" and not is_coordinate else tex

    def _by_hand(self, request: Request, expected: float) -> Expr | None:
        """The last formula of a hand method, if one suits the section and agrees with the solver."""
        name = request.name
        if name in ("width", "plastic_modulus") or (self._is_beyond_hand and FUNCTIONS[name].model is ThinSection):
            return None
        formula = self._formula(request)
        if formula is None:
            return None
        noise = self._noise(request)
        if abs(float(formula) - expected) > 1e-8 * abs(expected) + noise:
            self.sheet.draft.routes.append(Overruled(formula, lambda: expected, 0))
            return None
        return ZERO if formula and abs(expected) < noise else formula

    @property
    def _is_beyond_hand(self) -> bool:
        return isinstance(self.section, ThinSection) and len(self.section.loops) > 2

    def _formula(self, request: Request) -> Expr | None:
        name = request.name
        if name == "coordinate":
            return expr(self.solver.point(request.words[0])[request.words[1] == "y"])
        if name == "torsion_stress":
            arguments: Arguments = (request.words[0], request.words[1], request.numbers[0])
            return self._walls.torsion_stress(request, lambda: self.worked("torsion_flow", arguments))
        work = self._walls if FUNCTIONS[name].model is ThinSection else self._bending
        formula: Expr | None = getattr(work, name)(request)
        return formula

    def _noise(self, request: Request) -> float:
        """Below this size, a result is a zero that floating point has blurred."""
        found = self.solver.floats
        depth, loads = found.top - found.bottom, [abs(float(number)) for number in request.numbers]
        if request.name == "bending_stress":
            return float(1e-11 * ((loads[0] + loads[1]) * depth / found.Ix + loads[2] / found.area))
        if request.name == "shear_flow":
            return float(1e-11 * (loads[1] + loads[2]) / depth)
        if request.name == "torsion_flow":
            return float(1e-11 * loads[0] / depth**2)
        if request.name == "torsion_stress":
            return float(1e-11 * loads[0] / depth**3)
        return float(1e-12 * depth ** _POWERS_OF_LENGTH[FUNCTIONS[request.name].kind])


def _stated(request: Request) -> Text:
    """What the solution says before a result of the solver."""
    if request.name == "width":
        return message("**Width** at the level {at}.", at=request.numbers[0])
    if request.name == "first_moment":
        return message("**First moment** about the centroid of the area above the level {at}.", at=request.numbers[0])
    if request.name == "plastic_modulus":
        return message(
            "**Plastic modulus**: the first moments of the two halves of the area about the line between them."
        )
    return message("The equations of the whole section, solved together, give:")
