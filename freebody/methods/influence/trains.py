"""A train of axles on a simple span AB: trial places on the influence lines for a section K, and the largest moment."""

from collections.abc import Sequence
from dataclasses import dataclass

from freebody.figures.primitives import Figure
from freebody.figures.structures.shapes import under_influence
from freebody.figures.structures.trains import standing, with_resultant
from freebody.mechanics.structures.influence import Effect
from freebody.mechanics.structures.moving_loads import Axles
from freebody.mechanics.structures.structure import Structure, beam
from freebody.problems.kit import FORCE, LENGTH, MOMENT, ZERO, Expr, Problem, Text, Var, collect, message, total
from freebody.quantities.units import Unit

SHEAR, BENDING = Effect("shear", "K", "B"), Effect("moment", "K", "B")
_WIDTH = 120.0


@dataclass(frozen=True)
class Train:
    """The axles' forces and spacings from the left, on a span `L` whose section K lies at `c` from A."""

    forces: Sequence[Var]
    spacings: Sequence[Var]
    L: Var
    c: Var

    @property
    def span(self) -> Structure:
        return beam({"A": ZERO, "K": self.c, "B": self.L}, {"A": "pin", "B": "roller"})

    @property
    def axles(self) -> Axles:
        return list(zip(self.forces, self.offsets(0), strict=True))

    def offsets(self, index: int) -> list[Expr]:
        """How far each axle lies to the right of this one."""
        return [total(self.spacings[index:i]) - total(self.spacings[i:index]) for i in range(len(self.forces))]

    def tabulate(self, p: Problem) -> None:
        """Add the table of where the axles stand when each in turn is at K."""
        p.explain(
            message(
                "**Places of the axles.** Put each axle in turn at $K$, which is {left} from $A$ and {right} from $B$. "
                "Take the spacings off these distances to find the other axles.",
                left=self.c,
                right=self.L - self.c,
            )
        )
        names: list[Text] = [f"${force.tex}$" for force in self.forces]
        p.table(names, ([self._place(offset) for offset in self.offsets(i)] for i in range(len(names))))

    def _place(self, offset: Expr) -> Text:
        if not offset:
            return message("at $K$")
        if not 0 < self.c + offset < self.L:
            return message("off the span")
        if offset < 0:
            return message("{distance} from $A$", distance=self.c + offset)
        return message("{distance} from $B$", distance=self.L - self.c - offset)

    def shear(self, index: int, sign: int) -> Expr:
        """With this axle just right of K (`sign` 1) or just left of it (-1)."""
        left, right = self._sides(index, own_is_left=sign < 0)
        return (right - left) / self.L

    def moment(self, index: int, peak: Expr) -> Expr:
        """With this axle at K, where the ordinate is `peak`."""
        left, right = self._sides(index, own_is_left=True)
        return peak * (left / self.c + right / (self.L - self.c))

    def _sides(self, index: int, own_is_left: bool) -> tuple[Expr, Expr]:
        """The moments of the axles left of K about A, and of the others about B. One beyond the span has none."""
        left, right = ZERO, ZERO
        for i, (force, offset) in enumerate(zip(self.forces, self.offsets(index), strict=True)):
            if not 0 < self.c + offset < self.L:
                continue
            if i < index + own_is_left:
                left += force * collect(self.c + offset)
            else:
                right += force * collect(self.L - self.c - offset)
        return left, right

    def trials(self, p: Problem, letter: str, formulas: Sequence[Expr]) -> list[Var]:
        """Add a step for each axle at K. `letter` is V or M."""
        kind = FORCE if letter == "V" else MOMENT
        return [
            p.step(f"{letter}_K{i}", formula, kind, tex=f"{letter}_K^{{({i})}}", show="numbers")
            for i, formula in enumerate(formulas, 1)
        ]

    def on_line(self, index: int, name: str, effect: Effect, shown_in: Unit) -> Figure:
        """With this axle at K, over an influence line."""
        drawing = standing(self.span, self.forces, [self.c + offset for offset in self.offsets(index)], _WIDTH)
        return under_influence(drawing.names().dimensions(), [(name, effect, shown_in)])

    def resultant(self, p: Problem) -> tuple[Var, Var]:
        """Add the steps for its size, and for its distance from the left axle."""
        R = p.step("R", total(self.forces), FORCE)
        return R, p.step("e", total(force * offset for force, offset in self.axles) / R, LENGTH)

    def peaks(self, p: Problem, R: Var, e: Var) -> tuple[list[Var], list[Var]]:
        """Add the steps for each axle's best place, and for the moment under it there."""
        p.explain(
            message(
                "**Largest moment anywhere.** It lies under an axle. Let that axle stand at $x$ from $A$, and at $d$ "
                "from the left axle. Then $A_y = R (L - x + d - e)/L$, and the moment under it is $A_y x$ less a "
                "constant from the axles on its left. This is largest at $x = (L + d - e)/2$, where midspan halves "
                "the distance from the axle to the resultant, and $A_y = R x/L$. Try each axle; the figure shows "
                "the best one."
            )
        )
        places: list[Var] = []
        moments: list[Var] = []
        bare = beam({"A": ZERO, "B": self.L}, {})

        def figure() -> object:
            best = max(range(len(moments)), key=lambda i: float(moments[i]))
            stands = [places[best] + offset for offset in self.offsets(best)]
            return with_resultant(standing(bare, self.forces, stands, _WIDTH, freed=True), stands[0], e, places[best])

        p.diagram(figure)
        for i, d in enumerate(self.offsets(0)):
            places.append(p.step(f"x_{i + 1}", (self.L + d - e) / 2, LENGTH))
            behind = total(self.forces[j] * total(self.spacings[j:i]) for j in range(i))
            moments.append(p.step(f"M_{i + 1}", R * places[i] ** 2 / self.L - behind, MOMENT))
        return places, moments
