"""The shear flow in any thin-walled section by hand, from its free edges inward, and the moment of that flow."""

from functools import cached_property

from freebody.conventions.axes import section_axes
from freebody.mechanics.sections.section import Point
from freebody.messages import message
from freebody.methods.sections.cells import Cells, signed
from freebody.methods.sections.parallel_axes import from_centroid
from freebody.methods.sections.thin_walls import arc_ends, radius_of, sweep_of, wall_row, wall_tex
from freebody.methods.structures.statics import offset
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ONE, ZERO, Expr, cos, expr, sin, total
from freebody.quantities.printing import WorkingUnits
from freebody.quantities.units import Kind

# A wall by its index, run from its start (+1) or from its end (-1).
Run = tuple[int, int]


def kind_like(value: Expr) -> Kind:
    """In N and mm, or in kip and inches."""
    systems = WorkingUnits("N", "mm", "K"), WorkingUnits("kip", "in", "degF")
    return Kind(*(system.unit(value.dimension).text for system in systems))


class ShearFlow:
    """The flow that falls by (a x + b y) dA along a wall, where `rates` is (a, b), and x and y start at `centroid`.

    Cells are first cut open. Each step is written when it is first needed.
    """

    def __init__(self, cells: Cells, rates: tuple[Expr, Expr], centroid: tuple[Expr, Expr]) -> None:
        self.cells, self.p, self.section = cells, cells.p, cells.section
        self.rates, self.centroid = rates, centroid
        walls = self.section.walls
        self._cut = sorted(set(range(len(walls))) - {index for _, index, _ in self.section.tree})
        self._arrived: dict[Run, Expr] = {}
        self._integrals: dict[int, Expr] = {}
        size = expr(walls[0].t)
        flow = (rates[0] or rates[1]) * size**3
        self._flow_kind, self._force_kind = kind_like(flow), kind_like(flow * size)
        for index in self._cut:
            said = message(
                r"Cut the wall ${wall}$ open at its start. The open section carries the flows $\bar q$.",
                wall=wall_tex(walls[index]),
            )
            self.p.explain(said)

    def at(self, index: int, share: Expr) -> Expr:
        """At a share of a wall's length, from its start towards its end."""

        def portion(sense: int) -> Expr:
            return share if sense > 0 else collect(1 - share)

        def effort(sense: int) -> float:
            if portion(sense).value == 1 and (index, sense) in self._arrived:
                return -1
            return self._effort_before((index, sense)) + float(portion(sense)) / 2

        circulating = self.cells.in_wall(index, self._circulations)
        sense = min((1, -1), key=effort)
        if effort(sense) < 0:
            return signed(sense, self._arrived[index, sense]) + circulating
        return signed(sense, self._inflow((index, sense)) - self._fall((index, sense), portion(sense))) + circulating

    def adopt(self, index: int, share: Expr, flow: Expr) -> None:
        """Let later steps build on this step for what `at` gave."""
        if not self._cut and not share.symbolic and share.value in (0, 1):
            sense = 1 if share else -1
            self._arrived[index, sense] = signed(sense, flow)

    def best_pole(self) -> tuple[str | None, Point]:
        """The node, or else an arc's centre, about which the fewest new steps give the moment."""
        walls = self.section.walls
        poles: list[tuple[str | None, Point]] = [(None, wall.centre) for wall in walls if wall.centre]

        def effort(pole: Point) -> int:
            turning = [index for index in range(len(walls)) if self._turns(index, pole)]
            flows = sum(1 + min(self._effort((index, sense)) for sense in (1, -1)) for index in turning)
            # An arc about another point needs its resultant too, which is the hardest step.
            return flows + 5 * sum(any(map(offset, pole, wall.centre)) for wall in walls if wall.centre)

        return min([*poles, *self.section.nodes.items()], key=lambda pole: effort(pole[1]))

    def moment(self, pole: Point) -> Expr:
        """Of all the flows, anticlockwise."""
        circulations = self._circulations
        terms = [self._wall_moment(index, pole) for index in range(len(self.section.walls)) if self._turns(index, pole)]
        return total(terms) + total(2 * area * flow for area, flow in zip(self.cells.areas, circulations, strict=True))

    def _turns(self, index: int, pole: Point) -> bool:
        return bool(self.section.walls[index].centre or self.cells.swept(index, pole))

    def _feeders(self, run: Run) -> list[Run]:
        """The runs that end where this one starts."""
        index, sense = run
        walls = self.section.walls
        if index in self._cut and sense > 0:
            return []
        node = walls[index].start if sense > 0 else walls[index].end
        runs = [(other, 1) for other, wall in enumerate(walls) if wall.end == node]
        runs += [(other, -1) for other, wall in enumerate(walls) if wall.start == node and other not in self._cut]
        return [other for other in runs if other != (index, -sense)]

    def _effort_before(self, run: Run) -> int:
        return sum(map(self._effort, self._feeders(run)))

    def _effort(self, run: Run) -> int:
        """How many new steps the flow at the end of a run takes."""
        return 0 if run in self._arrived else 1 + self._effort_before(run)

    def _inflow(self, run: Run) -> Expr:
        return total([self._arriving(feeder) for feeder in self._feeders(run)])

    def _tex(self, letter: str, run: Run) -> str:
        wall = self.section.walls[run[0]]
        head = rf"\bar {letter}" if self._cut else letter
        tail = r",\mathrm{arc}" if wall.centre else ""
        return f"{head}_{{{wall_tex(wall, run[1] < 0)}{tail}}}"

    def _arriving(self, run: Run) -> Expr:
        if run not in self._arrived:
            flow = self._inflow(run) - self._fall(run, ONE)
            name = f"wall{run[0]}_q_{'end' if run[1] > 0 else 'start'}"
            self._arrived[run] = self.p.step(name, flow, self._flow_kind, tex=self._tex("q", run))
        return self._arrived[run]

    def _weighted(self, x: Expr, y: Expr) -> Expr:
        return total(rate * value for rate, value in zip(self.rates, (x, y), strict=True) if rate)

    def _fall(self, run: Run, share: Expr) -> Expr:
        """The rates times the first moments of the first share of a run."""
        if not share:
            return ZERO
        index, sense = run
        wall, length = self.section.walls[index], share * self.cells.length(index)
        if not wall.centre:
            start = self.section.nodes[wall.start if sense > 0 else wall.end]
            x, y = (
                section_axes().sense * from_centroid(collect(own + signed(sense, share * step / 2)), middle)
                for own, step, middle in zip(start, self.cells.chord(index), self.centroid, strict=True)
            )
            return self._weighted(wall.t * length * x, wall.t * length * y)
        x0, y0, x1, y1 = arc_ends(self.section, wall)
        if share.value != 1:
            turn = signed(sense, share * sweep_of(self.section, wall))
            x, y = (x0, y0) if sense > 0 else (x1, y1)
            reached = x * cos(turn) - y * sin(turn), x * sin(turn) + y * cos(turn)
            x0, y0, x1, y1 = (x0, y0, *reached) if sense > 0 else (*reached, x1, y1)
        radius = radius_of(self.section, wall)
        x, y = (centre - middle for centre, middle in zip(wall.centre, self.centroid, strict=True))
        return self._weighted(
            wall.t * (radius * collect(y1 - y0) + length * x), wall.t * (radius * collect(x0 - x1) + length * y)
        )

    def _end_flows(self, index: int) -> tuple[Expr, Expr]:
        """At a wall's start and at its end, both towards its end."""
        if self._effort((index, 1)) <= self._effort((index, -1)):
            return self._inflow((index, 1)), self._arriving((index, 1))
        return -self._arriving((index, -1)), -self._inflow((index, -1))

    def _integral(self, index: int) -> Expr:
        """Of the flow along a wall; for a straight one, that is its force."""
        if index in self._integrals:
            return self._integrals[index]
        wall, length = self.section.walls[index], self.cells.length(index)
        first, last = self._end_flows(index)
        if wall.centre:
            x0, y0, x1, y1 = arc_ends(self.section, wall)
            radius, sweep = radius_of(self.section, wall), sweep_of(self.section, wall)
            x, y = (centre - middle for centre, middle in zip(wall.centre, self.centroid, strict=True))
            along_x = radius**2 * (sweep * y1 + collect(x1 - x0)) + length**2 * x / 2
            along_y = radius**2 * (collect(y1 - y0) - sweep * x1) + length**2 * y / 2
            whole = last * length + wall.t * self._weighted(along_x, along_y)
        else:
            whole = (first + last) * length / 2 + wall.t * length**2 * self._weighted(*self.cells.chord(index)) / 12
        if not self._integrals:
            self.p.explain(message(r"Along each wall, $F = \int q\,ds$ is the area under its flow."))
        self._integrals[index] = self.p.step(f"wall{index}_F", whole, self._force_kind, tex=self._tex("F", (index, 1)))
        return self._integrals[index]

    def _wall_moment(self, index: int, pole: Point) -> Expr:
        wall, (dx, dy) = self.section.walls[index], self.cells.chord(index)
        x, y = map(offset, pole, wall.centre or self.section.nodes[wall.start])
        if wall.centre:
            about_centre = radius_of(self.section, wall) * self._integral(index)
            return (
                about_centre + (x * self._arc_force(index, 1) if x else 0) - (y * self._arc_force(index, 0) if y else 0)
            )
        if dx and dy:
            return self._integral(index) * self.cells.swept(index, pole) / self.cells.length(index)
        arm = signed(1 if dy > 0 else -1, x) if dy else signed(-1 if dx > 0 else 1, y)
        return self._integral(index) * arm

    def _arc_force(self, index: int, axis: int) -> Expr:
        """A component of the resultant of an arc's flow, integrated by parts."""
        wall = self.section.walls[index]
        assert wall.centre
        row, ends, (first, last) = wall_row(self.section, wall), arc_ends(self.section, wall), self._end_flows(index)
        moment = row.A * ((row.x, row.y)[axis] - wall.centre[axis])
        with_x, with_y = ((row.Iy, row.Ixy), (row.Ixy, row.Ix))[axis]
        inner = self._weighted(
            with_x + moment * (row.x - self.centroid[0]), with_y + moment * (row.y - self.centroid[1])
        )
        force, letter = last * ends[2 + axis] - first * ends[axis] + inner, "XY"[axis]
        axes = section_axes()
        along = (axes.level, axes.upright)[axis]
        why = message("The flow in this arc has a resultant along ${axis}$.", axis=along)
        name, tex = f"wall{index}_{letter}", self._tex(along.upper(), (index, 1))
        return axes.sense * self.p.step(name, axes.sense * force, self._force_kind, tex=tex, why=why, show="result")

    @cached_property
    def _circulations(self) -> list[Expr]:
        if not self._cut:
            return []
        walls = self.section.walls
        slips = [
            total([signed(sense, self._integral(index) / walls[index].t) for index, sense in sorted(circuit.items())])
            for circuit in self.cells.circuits
        ]
        self.p.explain(
            message(r"Add a constant anticlockwise flow round each cell, such that none twists: $\oint q/t\,ds = 0$.")
        )
        return self.cells.circulations("q", slips, self._flow_kind)
