"""The direct stiffness method: element matrices, their assembly, the solution of K d = F, and the end forces.

Movements and forces are positive to the right, upward and anticlockwise; but a vertical unknown counts downward if
the course says so. Held movements are left out of the matrices.
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import combinations_with_replacement

from freebody.errors import InputError
from freebody.figures.structures.spans import freedoms
from freebody.mechanics.structures.structure import Heating, Misfit, Structure
from freebody.messages import Text, listed, message, sentences
from freebody.methods.equations.elimination import Unknown
from freebody.methods.slope_deflection.joints import Jointed, Nodes, end_name, end_tex, explain_fixed_end_moments
from freebody.methods.slope_deflection.spans import Span
from freebody.methods.slope_deflection.sway import Freedom, Shift, is_rigidly_held, settlement, shifts
from freebody.methods.stiffness.elements import Element, springs_of
from freebody.methods.stiffness.matrices import MOST_UNKNOWNS, WRITTEN_OUT, Matrix, System, net
from freebody.methods.structures.statics import reaction_name
from freebody.problems.conventions.deflections import vertical
from freebody.problems.problem import Problem
from freebody.quantities.expr import ONE, ZERO, Expr, Var, expr
from freebody.quantities.kinds import BENDING_STIFFNESS, DISPLACEMENT, FORCE, LENGTH, MOMENT, ROTATION
from freebody.quantities.printing import WorkingUnits, name_tex
from freebody.quantities.units import NONE, Kind, unit

_LETTERS = {"x": "u", "y": "v", "m": "theta"}
_BAR = (
    r"k \begin{bmatrix} c^2 & cs & -c^2 & -cs \\ cs & s^2 & -cs & -s^2 \\ -c^2 & -cs & c^2 & cs \\ "
    r"-cs & -s^2 & cs & s^2 \end{bmatrix} \begin{bmatrix} u_i \\ v_i \\ u_j \\ v_j \end{bmatrix}, "
    r"\qquad k = \frac{EA}{L}"
)
_BEAM = (
    r"\begin{bmatrix} k^{vv} & k^{v\theta} & -k^{vv} & k^{v\theta} \\ k^{v\theta} & k^{\theta\theta} & -k^{v\theta} & "
    r"k^c \\ -k^{vv} & -k^{v\theta} & k^{vv} & -k^{v\theta} \\ k^{v\theta} & k^c & -k^{v\theta} & k^{\theta\theta} "
    r"\end{bmatrix} \begin{bmatrix} \bar{v}_i \\ \theta_i \\ \bar{v}_j \\ \theta_j \end{bmatrix}"
)
_BEAM_ENTRIES = (
    r"k^{vv} = \frac{12EI}{L^3}, \quad k^{v\theta} = \frac{6EI}{L^2}, \quad k^{\theta\theta} = \frac{4EI}{L}, "
    r"\quad k^c = \frac{2EI}{L}"
)


def movement_name(node: str, axis: str) -> str:
    """Of the step for an unknown: `u_B`, `v_B` or `theta_B`."""
    return f"{_LETTERS[axis]}_{node}"


class DirectStiffness(Jointed):
    """Making one writes the working. The movements of the `kept` nodes are among its unknowns.

    `matrix` and `loads` are K and F, in the order of the `freedoms` and of their steps in `found`.
    `sides` are those of the supports in the problem's figure.
    """

    def __init__(
        self, p: Problem, structure: Structure, kept: Collection[str] = (), sides: Mapping[str, complex] | None = None
    ) -> None:
        _require_suitable(structure)
        strained = [load for load in structure.loads if isinstance(load, Heating | Misfit)]
        pieces = [piece for load in strained for piece in structure.path(load.start, load.end)]
        super().__init__(p, structure, {*kept, *(node for piece in pieces for node in piece)})
        self._springs = springs_of(structure)
        self.vertical = vertical()
        self._shifts, self._forced = self._freedoms()
        if not 0 < len(self._shifts) <= MOST_UNKNOWNS:
            raise InputError(
                f"it has {len(self._shifts)} unknown movements, and a solution shows 1 to {MOST_UNKNOWNS}."
            )
        self.freedoms = list(self._shifts)
        self._is_small = len(self._shifts) <= WRITTEN_OUT
        self._system = System(p, dict(map(self._unknown, self._shifts)), self._units())

        self._introduce(sides)
        self._elements: list[Element] = []
        self.element_matrices = [self._element_matrix(span) for span in self.frame.spans]
        self._fixed_moments = self._fixed_end_moments()
        self._fixed_tensions = self._fixed_end_tensions()
        fixed_shears = self._fixed_end_shears()
        self.matrix, self.loads = self._assemble(self.element_matrices, fixed_shears)
        self.found = self._system.solve(self.matrix, self.loads)
        self._end_forces()

    def movement(self, node: str, axis: str) -> Expr | None:
        is_joint = node in self.frame.loads and (axis != "m" or self.joined(node))
        return self._moved().at(node, axis) + self._forced.at(node, axis) if is_joint else None

    def sign(self, freedom: Freedom) -> int:
        """-1 for an unknown that counts downward."""
        return self.vertical.sign if freedom[1] == "y" else 1

    def _moved(self) -> Shift:
        """By the unknowns, without the settlements."""
        moves: dict[Freedom, Expr] = {}
        for freedom, shift in self._shifts.items():
            for place, share in shift.moves.items():
                moves[place] = moves.get(place, ZERO) + share * self.found[movement_name(*freedom)]
        return Shift(moves)

    def _freedoms(self) -> tuple[dict[Freedom, Shift], Shift]:
        """What each unknown moves, and what the settlements do. A movement that strains nothing is no unknown."""
        structure, joints = self.structure, list(self.frame.loads)
        free, forced = shifts(structure, self.frame)
        for joint in joints:
            if not is_rigidly_held(structure, joint, "m"):
                free[joint, "m"] = Shift({(joint, "m"): ONE})
            elif turn := settlement(structure, joint, "m"):
                forced.moves[joint, "m"] = turn
        for freedom in [freedom for freedom in free if self.sign(freedom) < 0]:
            free[freedom] = Shift({place: -share for place, share in free[freedom].moves.items()})
        in_order = sorted(free, key=lambda freedom: (joints.index(freedom[0]), "xym".index(freedom[1])))
        return {freedom: free[freedom] for freedom in in_order if self._strains(free[freedom])}, forced

    def _strains(self, shift: Shift) -> bool:
        if any(shift.at(spring.node, spring.axis) for spring in self._springs):
            return True
        for walk in self.walks:
            start, end = walk.ends
            along = net(
                [(shift.at(end, axis) - shift.at(start, axis)) * way for axis, way in zip("xy", walk.way, strict=True)]
            )
            is_bent = walk.first_member.carries_moment(start) and (shift.at(start, "m") or shift.chord_rotation(walk))
            if is_bent or along:
                return True
        return False

    def _has_units(self) -> bool:
        """Where stiffnesses are mere ratios, the unknowns are movements times the stiffness that counts as one."""
        sizes = [size for member in self.structure.members for size in (member.EI, member.EA) if size is not None]
        return self._units() is None or all(expr(size).dimension != NONE for size in sizes)

    def _unknown(self, freedom: Freedom) -> tuple[str, Unknown]:
        name = movement_name(*freedom)
        if self._has_units():
            return name, Unknown(name_tex(name), ROTATION if freedom[1] == "m" else DISPLACEMENT)
        if any(member.bends for member in self.structure.members):
            kind = BENDING_STIFFNESS if freedom[1] == "m" else Kind("kN*m^3", "kip*ft^3")
            return name, Unknown(rf"EI\,{name_tex(name)}", kind)
        return name, Unknown(rf"EA\,{name_tex(name)}", MOMENT)

    def _units(self) -> WorkingUnits | None:
        """A truss is worked in the unit of its displacements."""
        if not self.p.unit(FORCE).powers:
            return None
        is_truss = all(
            m.EI is None and m.EA is not None and expr(m.EA).dimension != NONE for m in self.structure.members
        )
        return WorkingUnits(self.p.unit(FORCE).text, self.p.unit(DISPLACEMENT if is_truss else LENGTH).text, "K")

    def _introduce(self, sides: Mapping[str, complex] | None) -> None:
        p, unknowns = self.p, self._system.unknowns
        said: list[Text] = [
            message(
                "**Stiffness method.** The unknowns $d$ are the movements that the supports leave free, positive as "
                "drawn: {unknowns}.",
                unknowns=listed(f"${unknown.tex}$" for unknown in unknowns.values()),
            )
        ]
        if any(len(shift.moves) > 1 for shift in self._shifts.values()):
            said.append(message("A member that keeps its length takes the joint at its other end along."))
        if not self._has_units():
            said.append(message("Only the ratios of the stiffnesses count, so each unknown holds their common factor."))
        p.explain(sentences(*said))
        captions = {freedom: name_tex(movement_name(*freedom)) for freedom in self._shifts}
        p.diagram(lambda: freedoms(self.structure, captions, downward=self.vertical.is_down, sides=sides))
        members = [span.first_member for span in self.frame.spans]
        if any(member.EA is not None for member in members):
            p.explain(
                message("A member from $i$ to $j$ with the direction $(c, s)$ resists stretching with the forces")
            )
            p.equation("{law}", law=_BAR)
            if self.vertical.is_down:
                p.explain(message("Like $v$, the component $s$ counts downward."))
        if any(member.bends for member in members):
            p.explain(message(r"A beam whose ends move across it by $\bar{{v}}$, and turn, resists bending with"))
            p.equation("{law}", law=_BEAM)
            p.equation("{law}", law=_BEAM_ENTRIES)
        if any(walk.first_member.bends and not walk.first_member.carries_moment(walk.nodes[0]) for walk in self.walks):
            p.explain(message("With a hinge at one end, that end's row and column go, and each factor becomes 3."))
        words = message("**Element matrices.** Keep the rows and columns of the unknowns.")
        units = self._system.units
        if units and not any(length.symbolic for length in (span.length for span in self.frame.spans)):
            names = {"force": unit(units.force).tex, "length": unit(units.length).tex}
            p.explain(sentences(words, message("The tables are in ${force}$ and ${length}$.", **names)))
        else:
            p.explain(words)

    def _element_matrix(self, span: Span) -> Matrix:
        element = Element(self._system, span, self.vertical.sign)
        self._elements.append(element)
        moves = [element.movements(shift) for shift in self._shifts.values()]
        matrix: dict[tuple[int, int], Expr] = {}
        for i, j in combinations_with_replacement(range(len(moves)), 2):
            terms = [force * move for name, move in moves[i].items() for force in element.force(name, moves[j])]
            if formula := net(terms):
                name = end_name(f"K_{i + 1}_{j + 1}", span)
                if self._is_small and not isinstance(formula, Var) and not isinstance(-formula, Var):
                    tex = end_tex(f"K^{{{i + 1}{j + 1}}}", span)
                    matrix[i, j] = self.p.step(name, formula, self._system.unit(formula), tex=tex)
                else:
                    matrix[i, j] = self._system.unwritten(name, formula)
        if matrix:
            self._system.show(end_tex("K", span), matrix)
        return matrix

    def _ends(self) -> Iterator[tuple[Element, str, Span]]:
        for element in self._elements:
            yield element, "i", element.span
            yield element, "j", element.span.backwards

    def _fixed_end_moments(self) -> dict[Nodes, Expr]:
        ends = [(element, end, walk) for element, end, walk in self._ends() if end in element.clamped]
        loaded = {walk.nodes: element.fixed_end_moment(walk) for element, _, walk in ends}
        is_settled = any(element.movements(self._forced).keys() - {"e"} for element in self._elements)
        if any(loaded.values()) or is_settled:
            explain_fixed_end_moments(self.p, [walk for _, _, walk in ends])
            said: list[Text] = []
            if any(isinstance(load, Heating) and load.dT_bottom_minus_top for load in self.structure.loads):
                said.append(message(r"Heating over the depth gives $EI \alpha\,\Delta T/h$."))
            if any(len(element.clamped) == 1 and loaded[walk.nodes] for element, _, walk in ends):
                said.append(message("With a hinge at the far end, subtract half of what that end would take."))
            if is_settled:
                said.append(message("A settlement adds its movement times the element's stiffness."))
            if said:
                self.p.explain(sentences(*said))
        moments: dict[Nodes, Expr] = {walk.nodes: ZERO for walk in self.walks}
        for element, end, walk in ends:
            if formula := net([loaded[walk.nodes], *element.force(end, element.movements(self._forced))]):
                name, tex = end_name("fixed", walk), end_tex("M^F", walk)
                moments[walk.nodes] = self.p.step(name, formula, MOMENT, tex=tex, show="numbers")
        return moments

    def _fixed_end_tensions(self) -> dict[Nodes, Expr]:
        formulas = {}
        for element, end, walk in self._ends():
            is_needed = (end == "i" and element.member.EA is not None) or self._shifts_end(walk, walk.way)
            if is_needed:
                settled = element.force("e", element.movements(self._forced))
                formulas[walk.nodes] = walk, net([element.fixed_tension(walk), *settled])
        words = message(
            "While the joints are held, a member's ends share a load along it by the lever rule. Where it would "
            r"lengthen by $\delta$ if it were free, it carries $-k\,\delta$ as well. Tension is positive."
        )
        return self._fixed_steps("N", words, formulas.values())

    def _fixed_end_shears(self) -> dict[Nodes, Expr]:
        formulas = []
        for walk in self.walks:
            if self._shifts_end(walk, (-walk.way[1], walk.way[0])):
                ends = [self._fixed_moments[walk.nodes], self._fixed_moments[walk.backwards.nodes]]
                formulas.append((walk, net([*ends, walk.moment_of_loads(walk.nodes[-1])]) / walk.length))
        words = message("Moments about a held span's far end give the shear force, which turns it clockwise.")
        return self._fixed_steps("V", words, formulas)

    def _fixed_steps(self, letter: str, words: Text, formulas: Collection[tuple[Span, Expr]]) -> dict[Nodes, Expr]:
        if any(formula for _, formula in formulas):
            self.p.explain(words)
        return {
            walk.nodes: self.p.step(
                end_name(f"fixed_{letter}", walk), formula, FORCE, tex=end_tex(f"{letter}^F", walk), show="numbers"
            )
            for walk, formula in formulas
            if formula
        }

    def _shifts_end(self, walk: Span, way: tuple[Expr, Expr]) -> bool:
        return any(_share(shift, walk.nodes[0], way) for shift in self._shifts.values())

    def _load(self, shift: Shift, fixed_shears: dict[Nodes, Expr]) -> Expr:
        """The work of the loads on the joints, less that of the fixed-end forces, in a movement of one."""
        terms = []
        for joint, actions in self.frame.loads.items():
            terms += [action.size * shift.at(joint, action.axis) for action in actions if action.axis != "m"]
            terms.append(self.couple_on(joint) * shift.at(joint, "m"))
        for element, end, walk in self._ends():
            joint, (cos, sin) = walk.nodes[0], element.way if end == "i" else (-element.way[0], -element.way[1])
            terms.append(-self._fixed_moments[walk.nodes] * shift.at(joint, "m"))
            terms.append(-fixed_shears.get(walk.nodes, ZERO) * _share(shift, joint, (-sin, cos)))
            terms.append(self._fixed_tensions.get(walk.nodes, ZERO) * _share(shift, joint, (cos, sin)))
        terms += [
            spring.k * self._slack(spring.node, spring.axis) * shift.at(spring.node, spring.axis)
            for spring in self._springs
        ]
        return net(terms)

    def _slack(self, node: str, axis: str) -> Expr:
        """How far a spring's foot has moved against its joint, while the unknowns are held."""
        return settlement(self.structure, node, axis) - self._forced.at(node, axis)

    def _assemble(self, shares: list[Matrix], fixed_shears: dict[Nodes, Expr]) -> tuple[Matrix, list[Expr]]:
        p, moved = self.p, list(self._shifts.values())
        said: list[Text] = [message("**Assembly.** Add the elements' entries that have the same row and column.")]
        if self._springs:
            said.append(message("A spring adds its stiffness."))
        if any(self._fixed_moments.values()) or self._fixed_tensions or fixed_shears:
            said.append(message("$F$ holds the loads on the joints, less the fixed-end forces."))
        else:
            said.append(message("$F$ holds the loads on the joints."))
        p.explain(sentences(*said))
        matrix = {}
        for i, j in combinations_with_replacement(range(len(moved)), 2):
            terms = [share.get((i, j), ZERO) for share in shares]
            terms += [x.k * moved[i].at(x.node, x.axis) * moved[j].at(x.node, x.axis) for x in self._springs]
            if formula := net(terms):
                matrix[i, j] = self._assembled(f"K_{i + 1}_{j + 1}", f"K_{{{i + 1}{j + 1}}}", formula)
        formulas = [self._load(shift, fixed_shears) for shift in moved]
        loads = [
            self._assembled(f"F_{i}", f"F_{i}", formula) if formula else ZERO for i, formula in enumerate(formulas, 1)
        ]
        self._system.show("K", matrix, loads)
        return matrix, loads

    def _assembled(self, name: str, tex: str, formula: Expr) -> Expr:
        if not self._is_small:
            return self._system.unwritten(name, formula)
        return self.p.step(name, formula, self._system.unit(formula), tex=tex)

    def _end_forces(self) -> None:
        p, moved = self.p, self._moved()
        said: list[Text] = [message("**End forces.** Multiply each element's stiffnesses by its movements.")]
        if any(element.member.EA is not None for element in self._elements):
            said.append(message(r"A member lengthens by $e = c\,(u_j - u_i) + s\,(v_j - v_i)$."))
        if any("w" in element.movements(moved) for element in self._elements):
            said.append(message(r"The ends of a beam shift against each other by $w = \bar{{v}}_i - \bar{{v}}_j$."))
        if any(self._fixed_moments.values()) or self._fixed_tensions:
            said.append(message("Add its fixed-end forces."))
        p.explain(sentences(*said))
        for element, end, walk in self._ends():
            if end == "i":
                moves = {name: self._strain(name, move, walk) for name, move in element.movements(moved).items()}
            if end == "i" and element.member.EA is not None:
                formula = net([*element.force("e", moves), self._fixed_tensions.get(walk.nodes, ZERO)])
                self.forces[walk.normal_name] = p.step(walk.normal_name, formula, FORCE, show="numbers")
            self.moments[walk.nodes] = ZERO
            if end in element.clamped:
                formula = net([*element.force(end, moves), self._fixed_moments[walk.nodes]])
                name, tex = end_name("end", walk), end_tex("M", walk)
                self.moments[walk.nodes] = p.step(name, formula, MOMENT, tex=tex, show="numbers")
        for spring in self._springs:
            squeezed = net([self._slack(spring.node, spring.axis), -moved.at(spring.node, spring.axis)])
            name, kind = reaction_name(spring.node, spring.axis), MOMENT if spring.axis == "m" else FORCE
            self.forces[name] = p.step(name, spring.k * squeezed, kind, lead=message(r"\text{spring}"), show="numbers")

    def _strain(self, letter: str, move: Expr, span: Span) -> Expr:
        """With a step, unless it is one of the unknowns."""
        if isinstance(move, Var) or isinstance(-move, Var):
            return move
        kind = self._unknown((span.nodes[0], "x"))[1].kind
        return self.p.step(end_name(letter, span), move, kind, tex=end_tex(letter, span), show="numbers")

    def normal_force(self, ends: str) -> Var:
        """The step for the tension in a member that has an EA."""
        force = self.forces[self.walk(ends).normal_name]
        assert isinstance(force, Var)
        return force


def _share(shift: Shift, joint: str, way: tuple[Expr, Expr]) -> Expr:
    """How far a joint moves in a direction."""
    return net([shift.at(joint, axis) * part for axis, part in zip("xy", way, strict=True)])


def _require_suitable(structure: Structure) -> None:
    if any(member.is_rigid for member in structure.members):
        raise InputError("it is worked here without rigid members.")
    grown = [x for x in structure.loads if isinstance(x, Misfit) or (isinstance(x, Heating) and x.dT)]
    if any(structure.member(*piece).EA is None for x in grown for piece in structure.path(x.start, x.end)):
        raise InputError("a member that is heated or misfits needs an EA.")
