"""Internal forces of a [structure], each from one cut."""

from collections.abc import Sequence
from dataclasses import dataclass

from freebody.errors import InputError
from freebody.mechanics.structures.structure import Member, Structure
from freebody.messages import Text, message, sentences
from freebody.methods.energy.member_forces import line_load
from freebody.methods.slope_deflection.reactions import EndForces
from freebody.methods.structures import statics
from freebody.methods.structures.free_bodies import may_carry_normal_force
from freebody.problem_files.structures import page
from freebody.problem_files.structures.probes import Solver, kind_of
from freebody.problem_files.structures.solution.words import LETTERS, WORDS, node_tex
from freebody.problem_files.worksheet import Worksheet
from freebody.problems.passages import Show
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ONE, ZERO, Expr, Var, expr, same, total
from freebody.quantities.kinds import FORCE, LENGTH
from freebody.quantities.printing import name_tex

_CUT = "_cut"


@dataclass(frozen=True)
class Cuts:
    """`own` and `tex` are the name and the symbol of the step that a method adds.

    With `end_forces`, a cut in a closed loop keeps the part of its span up to a joint.
    """

    sheet: Worksheet
    solver: Solver
    model: Structure
    reactions: statics.Reactions
    end_forces: EndForces | None = None

    def at_share(self, name: str, start: str, end: str, share: Expr, own: str, tex: str) -> Var:
        title: Text = message("**{result}** in {member}.", result=WORDS[name], member=page.member_tex((start, end)))
        if not share.variables and share.value in (0, 1):
            node, far = (end, start) if share else (start, end)
            return self._cut(title, self.model, name, (node, far), (start, end), own, tex)
        length = statics.distance(self.model, start, end)
        along = collect(share * length)
        if share.variables:
            self.sheet.explain(sentences(title, message("The distance from {node} is", node=node_tex(start))))
            title, along = "", self._distance(along, "all")
        return self._inside(title, name, start, end, along, own, tex)

    def _distance(self, formula: Expr, show: Show) -> Var:
        return self.sheet.step("distance", formula, LENGTH, tex="x", show=show)

    def peak(self, name: str, own: str, tex: str) -> Var:
        if self.solver.symbols:
            # Refuses a peak whose place depends on the symbols.
            self.solver.exactly(name, (), self.sheet.unit(kind_of(name, ())))
        peak = getattr(self.solver.floats, name)()
        start, end = ends = (peak.start, peak.end)
        if peak.s in (0, 1):
            title = message("**{result}.** It lies at {node}.", result=WORDS[name], node=node_tex(ends[bool(peak.s)]))
            return self._cut(title, self.model, "moment", ends[::-1] if peak.s else ends, ends, own, tex)
        self.sheet.explain(
            message(
                "**{result}.** It lies in {member}, at the distance $x$ from {node} where the shear force vanishes.",
                result=WORDS[name],
                member=page.member_tex(ends),
                node=node_tex(start),
            )
        )
        first, last = line_load(self.model, ends)
        if same(first, last):
            formula = self._from_before(start, end)
            shear = self.sheet.step("shear", formula, FORCE, tex=f"V_{{{name_tex(start)}}}", show="numbers")
            along = self._distance(shear / first, "numbers")
        else:
            exact = getattr(self.solver.exact, name)().distance
            along = self._distance(self.solver.constant(exact, self.sheet.unit(LENGTH)), "result")
        return self._inside("", "moment", start, end, along, own, tex)

    def _from_before(self, start: str, end: str) -> Expr:
        """The shear force where a member starts, from all that acts on that side of it."""
        model = self.model
        if self.end_forces and not _is_bridge(model, start, end):
            return self.end_forces.at_cut(model, "V", (end, start), start)
        before = model.nodes.keys() - statics.side_of(model, start, end)
        cos, sin = statics.direction(model, start, end)
        actions = statics.held(model, self.reactions, before) + statics.applied(model, before)
        return total(action.size * {"x": -sin, "y": cos, "m": ZERO}[action.axis] for action in actions)

    def _inside(self, title: Text, name: str, start: str, end: str, along: Expr, own: str, tex: str) -> Var:
        """Cut the member at a new node."""
        model, member = self.model, self.model.member(start, end)
        way = statics.direction(model, start, end)
        point = tuple(expr(x) + along * step for x, step in zip(model.nodes[start], way, strict=True))
        halves = [
            Member(
                a, b, ONE if member.EI is None else member.EI, hinge_at=() if member.carries_moment(node) else (node,)
            )
            for node, (a, b) in ((start, (start, _CUT)), (end, (_CUT, end)))
        ]
        members = [*(other for other in model.members if other is not member), *halves]
        split = Structure({**model.nodes, _CUT: (point[0], point[1])}, members, model.supports, model.loads)
        return self._cut(title, split, name, (_CUT, start), (start, end), own, tex, along)

    def _cut(
        self,
        title: Text,
        model: Structure,
        name: str,
        place: tuple[str, str],
        walk: tuple[str, str],
        own: str,
        tex: str,
        along: Expr | None = None,
    ) -> Var:
        """`place` is a node and its neighbour on the member that is cut; `walk` sets the sign in a column."""
        node, letter = place[0], LETTERS[name]
        reactions, end_actions = self.reactions, None
        if _is_bridge(model, *place):
            kept, formula = self._sides(model, name, *place)[0]
            nodes: Sequence[str] = sorted(statics.side_of(model, node, kept))
        elif self.end_forces:
            kept = place[1]
            piece = walk if kept == walk[0] else walk[::-1]
            formula = self.end_forces.at_cut(model, letter, piece, node)
            reactions, (nodes, end_actions) = {}, self.end_forces.before_cut(letter, piece)
        else:
            raise InputError("one cut does not part a closed loop.")
        (x0, y0), (x1, y1) = map(model.point, walk)
        anticlockwise = model.point(kept) < model.point(node)
        if x0 == x1 and y1 < y0:
            formula, anticlockwise = -formula if name == "moment" else formula, not anticlockwise
        if along is None:
            cut = message("Cut at {node}, and keep the side of {kept}.", node=node_tex(node), kept=node_tex(kept))
        else:
            values = {"along": along, "node": node_tex(walk[0]), "kept": node_tex(kept)}
            cut = message("Cut {along} from {node}, and keep the side of {kept}.", **values)
        self.sheet.explain(sentences(title, cut))
        captions = {each: each for each in ("NVM" if may_carry_normal_force(model) else "VM")} | {letter: tex}
        page.draw_cut(
            self.sheet, model, nodes, node, reactions, captions, anticlockwise=anticlockwise, end_actions=end_actions
        )
        return self.sheet.step(own, formula, kind_of(name, ()), tex=tex, show="numbers")

    def _sides(self, model: Structure, name: str, node: str, far: str) -> list[tuple[str, Expr]]:
        """The formula from each side that gives the same value, the one with fewer terms first."""
        neighbours = [end for member in model.members_at(node) for end in member.ends if end != node]
        ways = [end for end in neighbours if end == far or (len(neighbours) == 2 and _is_smooth(model, name, node))]
        sides = [(end, statics.internal_force(model, self.reactions, LETTERS[name], node, end)) for end in ways]
        wanted = next(formula for end, formula in sides if end == far)
        alike = [side for side in sides if abs(float(side[1]) - float(wanted)) <= 1e-10 * abs(float(wanted))]
        return sorted(alike, key=lambda side: (len(side[1].variables), side[0] != far))


def _is_smooth(model: Structure, name: str, node: str) -> bool:
    """Whether nothing at the node can make the result jump."""
    axes = "m" if name == "moment" else "xy"
    jumps = [action for action in statics.applied(model, [node]) if action.axis in axes]
    return not jumps and not set(model.holds(node)) & set(axes)


def _is_bridge(model: Structure, node: str, far: str) -> bool:
    """Whether cutting the member parts the structure in two."""
    side = statics.side_of(model, node, far)
    return sum(not side.isdisjoint(member.ends) for member in model.members_at(node)) == 1
