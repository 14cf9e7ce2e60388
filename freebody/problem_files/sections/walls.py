"""The working for shear and torsion of a thin-walled [section]."""

from collections.abc import Callable

from freebody.conventions.axes import section_axes
from freebody.mechanics.sections.thin_walled import ThinSection
from freebody.messages import message, sentences
from freebody.methods.sections.cells import Cells, signed
from freebody.methods.sections.shear_flow import ShearFlow, kind_like
from freebody.problem_files.sections.probes import Request
from freebody.problem_files.sections.properties import PropertySteps
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ONE, ZERO, Expr, expr, quantity
from freebody.quantities.kinds import FORCE
from freebody.quantities.printing import name_tex


class WallWork:
    """Each public method is named after a function, writes the working for it, and returns its last formula.

    `result` gives the step for another function that takes no arguments.
    """

    def __init__(self, steps: PropertySteps, result: Callable[[str], Expr]) -> None:
        assert isinstance(steps.section, ThinSection)
        self.steps, self.sheet, self.solver, self.section = steps, steps.sheet, steps.solver, steps.section
        self.result = result
        self.cells = Cells(self.sheet, self.section)
        self._flows: list[tuple[Expr, Expr, ShearFlow]] = []

    def _flow(self, Vx: Expr, Vy: Expr) -> ShearFlow:
        for along_x, along_y, flow in self._flows:
            if (along_x.written_form, along_y.written_form) == (Vx.written_form, Vy.written_form):
                return flow
        self.steps.prepare(Vx)
        axes = section_axes()
        self.sheet.explain(
            axes.either(
                message(
                    "**Shear flow** for $V_x = {Vx}$ to the right and $V_y = {Vy}$ upward. It is zero at a free edge, "
                    "and what reaches a joint flows on. $q_{AB}$ is the flow that reaches $B$ from $A$. Along a wall "
                    "it changes with the first moments of the area passed, about the centroid:",
                    Vx=Vx,
                    Vy=Vy,
                ),
                message(
                    "**Shear flow** for $V_y = {Vy}$ to the left and $V_z = {Vz}$ downward. It is zero at a free edge, "
                    "and what reaches a joint flows on. $q_{AB}$ is the flow that reaches $B$ from $A$. Along a wall "
                    "it changes with the first moments of the area passed, about the centroid:",
                    Vy=-Vx,
                    Vz=-Vy,
                ),
            )
        )
        if self.steps.is_skew:
            law = (
                r"\Delta q = -c_x \int x\,dA - c_y \int y\,dA, \qquad c_x = \frac{V_x I_x - V_y I_{xy}}{K}, \qquad "
                r"c_y = \frac{V_y I_y - V_x I_{xy}}{K}"
            )
        else:
            law = r"\Delta q = -\frac{V_x}{I_y} \int x\,dA - \frac{V_y}{I_x} \int y\,dA"
        self.sheet.equation(axes.tex(law))
        along_x, along_y = self.steps.rates(axes.sense * Vx, axes.sense * Vy, "c")
        rates = axes.sense * along_x, axes.sense * along_y
        centroid = self.steps["x_bar"] if rates[0] else ZERO, self.steps["y_bar"]
        self._flows.append((Vx, Vy, ShearFlow(self.cells, rates, centroid)))
        return self._flows[-1][2]

    def _place(self, request: Request) -> tuple[int, int, Expr]:
        """The wall, the sense in which it is named, and the share from its own start."""
        index, sense = self.solver.wall(request.words)
        return index, sense, request.numbers[0] if sense > 0 else collect(1 - request.numbers[0])

    def shear_flow(self, request: Request) -> Expr:
        (index, sense, share), (_, Vy, Vx) = self._place(request), request.numbers
        if not (Vx or Vy):
            return ZERO
        flow = signed(sense, self._flow(Vx, Vy).at(index, share))
        start, end = map(name_tex, request.words)
        if request.numbers[0].value in (0, 1):
            at = end if request.numbers[0] else start
            self.sheet.explain(message("From ${start}$ towards ${end}$, at ${at}$:", start=start, end=end, at=at))
        else:
            said = message(
                "From ${start}$ towards ${end}$, at {share} of the way:", start=start, end=end, share=request.numbers[0]
            )
            self.sheet.explain(said)
        return flow

    def adopt(self, request: Request, step: Expr) -> None:
        """Let later flows build on a step for `shear_flow`."""
        (index, sense, share), (_, Vy, Vx) = self._place(request), request.numbers
        if Vx or Vy:
            self._flow(Vx, Vy).adopt(index, share, signed(sense, step))

    def shear_centre(self, request: Request) -> Expr:
        axis = "xy".index(request.words[0])
        if self._is_symmetric(axis):
            centroid = self.steps[f"{request.words[0]}_bar"]
            self.sheet.explain(message("**Shear centre.** It lies on the axis of symmetry, as the centroid does."))
            return centroid
        force = self._force_across(axis)
        flow = self._flow(force, ZERO) if axis else self._flow(ZERO, force)
        node, pole = flow.best_pole()
        moment = flow.moment(pole)
        if node:
            about = message("Take moments about ${node}$, anticlockwise.", node=name_tex(node))
        else:
            about = message("Take moments about the centre of the arc, anticlockwise.")
        law = message("**Shear centre.** A force through it has the same moment as the flows that it causes.")
        self.sheet.explain(sentences(law, about, self.steps.origin))
        if moment.is_sum:
            moment = self.sheet.step("M_q", moment, kind_like(moment))
        return expr(pole[1]) - moment / force if axis else expr(pole[0]) + moment / force

    def _force_across(self, axis: int) -> Expr:
        """A force across an axis: one whose flows are known, or else a unit force."""
        for Vx, Vy, _ in self._flows:
            across, along = (Vx, Vy) if axis else (Vy, Vx)
            if not along:
                return across
        if any(expr(value).symbolic for value in self.section.scalars):
            return section_axes().sense * ONE
        return quantity(section_axes().sense, FORCE.unit(self.sheet.system))

    def _is_symmetric(self, axis: int) -> bool:
        """Whether mirroring this coordinate about the centroid changes neither the walls nor the shear centre."""
        found, section = self.solver.floats, self.section
        centroid, size = complex(found.x_bar, found.y_bar), found.top - found.bottom
        marks = [
            (section.along(wall, share)[0] - centroid, float(wall.t))
            for wall in section.walls
            for share in (0.25, 0.5, 0.75)
        ]
        mirrored = [(at.conjugate() if axis else -at.conjugate(), t) for at, t in marks]
        alike = all(any(abs(at - other) < 1e-9 * size and t == own for other, own in marks) for at, t in mirrored)
        return alike and abs(found.shear_centre[axis] - (found.x_bar, found.y_bar)[axis]) < 1e-9 * size

    def torsion_constant(self, _: Request) -> Expr:
        self.sheet.explain(message("**Torsion constant.**"))
        return self.cells.torsion_constant()

    def torsion_flow(self, request: Request) -> Expr:
        (index, sense), torque, cells = self.solver.wall(request.words), request.numbers[0], self.cells
        if not cells.is_in_a_cell(index):
            self.sheet.explain(message("A torque causes no net flow along a wall that belongs to no cell."))
            return ZERO
        if cells.is_plain_tube:
            flow = cells.in_wall(index, [torque / (2 * cells.areas[0])])
        else:
            constant = self.result("torsion_constant")
            flow = torque * cells.in_wall(index, cells.twist_flows) / constant
        start, end = map(name_tex, request.words)
        self.sheet.explain(message("**Flow from the torque**, from ${start}$ towards ${end}$.", start=start, end=end))
        return signed(sense, flow)

    def torsion_stress(self, request: Request, flow: Callable[[], Expr]) -> Expr:
        """`flow` gives the step for the flow in the same wall."""
        index, _ = self.solver.wall(request.words)
        thickness = expr(self.section.walls[index].t)
        if self.cells.is_in_a_cell(index):
            stress = flow() / thickness
            self.sheet.explain(message("**Shear stress.** It is uniform across the wall of a cell."))
        else:
            stress = request.numbers[0] * thickness / self.result("torsion_constant")
            self.sheet.explain(message("**Shear stress.** In an open wall it is largest at the faces."))
        return abs(stress) if stress < 0 else stress
