"""The worked solution of a [structure]: by hand methods where they suit the model, and else by the solver."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import cached_property, partial
from itertools import count
from typing import Any

from freebody.errors import InputError
from freebody.mechanics.structures.plane import redundancy
from freebody.mechanics.structures.structure import Springs, Structure, is_truss
from freebody.messages import message
from freebody.methods.slope_deflection.joints import Jointed
from freebody.methods.slope_deflection.reactions import EndForces, end_forces
from freebody.methods.structures import statics
from freebody.methods.structures.trusses import bar_name
from freebody.problem_files.formulas import Arguments
from freebody.problem_files.structures import page
from freebody.problem_files.structures.named_methods import (
    DISPLACEMENT_METHODS,
    method_for_forces,
    require_suitable,
    suiting,
)
from freebody.problem_files.structures.probes import MOVEMENTS, Solver, ask, kind_of
from freebody.problem_files.structures.solution.bar_forces import BarForces
from freebody.problem_files.structures.solution.cuts import Cuts
from freebody.problem_files.structures.solution.displacements import claimed_movements, end_moment, worked_frame
from freebody.problem_files.structures.solution.linkage import Linkage
from freebody.problem_files.structures.solution.movements import Movements, Route
from freebody.problem_files.structures.solution.redundants import Key, choose_redundants, force_method, released
from freebody.problem_files.structures.solution.words import LETTERS, from_the_solver, how_indeterminate, result_tex
from freebody.problem_files.structures.table import Built
from freebody.problem_files.worksheet import Claim, Worksheet, named, probe_key
from freebody.problems.problem import Problem
from freebody.problems.second_routes import Overruled, Tie
from freebody.quantities.expr import ZERO, Expr, Var, expr
from freebody.quantities.kinds import DISPLACEMENT, MOMENT
from freebody.quantities.printing import name_tex

_DOWNWARD = "downward"


class StructureWork:
    """`claims` are the file's steps that are one probe, in order. `used` names all probes of its steps.

    `methods` are the calls whose steps name a method, and `calls` are all of them.
    """

    def __init__(
        self,
        p: Problem,
        built: Built,
        symbols: dict[str, Var],
        reserved: Collection[str],
        claims: Sequence[tuple[str, Arguments, Claim]],
        used: Collection[str],
        methods: Sequence[tuple[tuple[str, ...], str]] = (),
        calls: Collection[tuple[str, ...]] = (),
    ) -> None:
        self.model, self.relative, self.used = built.model, built.relative, used
        self.solver = Solver(built, symbols)
        if symbols:
            # A figure's stand-in sizes must not decide which of two symbolic points comes first.
            _ = self.solver.exact
        self.sheet = Worksheet(p, built.units, reserved, meant="V")
        self.redundants, self._mechanisms = redundancy(self.model)
        self._claims, self._methods = claims, methods
        self._calls = [*calls, *((name, *map(str, arguments)) for name, arguments, _ in claims)]
        self._end_forces: EndForces | None = None
        self._analysis = method_for_forces(methods, self.redundants)
        self._by_named_method: dict[tuple[object, ...], Var] = {}
        self.bars, self._movements = BarForces(self), Movements(self)
        self.found: dict[tuple[object, ...], Var] = {}
        # Each vertical displacement that has a step, with 1 if it counts upward and -1 if downward.
        self.deflections: list[tuple[Var, int]] = []
        self._overruled: list[Overruled] = []
        self._numbers = count(1)
        self._first = next((arguments[0] for name, arguments, _ in claims if name == "reaction"), None)
        for name, arguments, claim in claims:
            if name == "reaction":
                self.sheet.claims.setdefault(statics.reaction_name(*map(str, arguments)), claim)

    def roughly(self, name: str, arguments: Arguments) -> Expr:
        return self.solver.roughly(name, arguments, self.sheet.unit(kind_of(name, arguments)))

    def quietly(self, name: str, arguments: Arguments) -> Expr:
        """Without a line in the solution."""
        if (key := probe_key(name, arguments)) in self.found:
            return self.found[key]
        if (*key, _DOWNWARD) in self.found:
            return -self.found[*key, _DOWNWARD]
        return self.solver.exactly(name, arguments, self.sheet.unit(kind_of(name, arguments)))

    def worked(
        self, name: str, arguments: Arguments, claim: Claim | None = None, method: str | None = None, sign: int = 1
    ) -> Var:
        """The step for a probe, with the working that leads to it. A `sign` of -1 counts a deflection downward."""
        sign = claim.sign if claim else sign
        key = probe_key(name, arguments) + (() if sign > 0 else (_DOWNWARD,))
        done, entry = (self._by_named_method, (*key, method)) if method else (self.found, key)
        if entry not in done:
            ask(self.solver.floats, name, arguments)  # refuses unknown nodes and axes
            done[entry] = self._work(name, arguments, claim, method, sign)
            if name == "max_deflection" or (name, *arguments[1:]) == ("displacement", "y"):
                self.deflections.append((done[entry], sign))
            self.found.setdefault(key, done[entry])
        return done[entry]

    def finish(self) -> None:
        self.sheet.draft.routes.extend(self._overruled)
        if not self.found:
            return
        page.draw_internal_forces(self.sheet, self.solver)
        is_straight_rod = is_truss(self.model) and self._mechanisms
        if not is_straight_rod and (self.redundants or any(name in self.used for name in MOVEMENTS)):
            page.draw_deflected_shape(self.sheet, self.solver)
        if self.solver.rounded:
            self.sheet.explain(
                message("Not every result has a simple closed form here, so the solver worked to 30 digits.")
            )

    def _work(self, name: str, arguments: Arguments, claim: Claim | None, method: str | None, sign: int) -> Var:
        if method:
            with suiting(method):
                require_suitable(method, name, self.model, self.redundants)
        # Each of these writes its working once, before all that builds on it.
        if not (self.linkage or self.frame):
            _ = self.reactions
        words = (str(arguments[0]), str(arguments[1])) if name in ("reaction", "axial") else None
        if name == "reaction" and words in self.reactions:
            return self._verified(self.reactions[words], name, arguments)
        if name == "axial" and words and (force := self.bars.force(words, method)) is not None:
            return self._verified(force, name, arguments)
        number = next(self._numbers)
        own, tex = f"result_{number}", result_tex(name, arguments, number, sign)
        if claim:
            own, tex = claim.name, name_tex(claim.name)
            self.sheet.claims[own] = claim
        other_way = probe_key(name, arguments) + ((_DOWNWARD,) if sign > 0 else ())
        if other_way in self.found and not method:
            reversed_step = self.sheet.step(own, -self.found[other_way], DISPLACEMENT, tex=tex)
            return self._verified(reversed_step, name, arguments, sign)
        for route in self._routes(name, arguments, own, tex, method, sign):
            if (step := self.sheet.attempt(partial(self._confirmed, route, name, arguments, sign))) is not None:
                return self._verified(step, name, arguments, sign)
        if method and name != "reaction":
            with suiting(method):
                raise InputError(f"it is not worked out for {name}() at this place of this structure.")
        if name != "reaction":
            self.sheet.explain(from_the_solver(self.solver, name, arguments))
        stated = named(self._stated(own, tex, name, arguments, sign))
        if name == "max_deflection" and self.solver.has_tie():
            self.sheet.explain(message("A deflection of the same size and the other sign occurs as well."))
            self.sheet.draft.routes.append(Tie(stated, lambda: -float(stated), 0))
        return stated

    def _confirmed(self, route: Route, name: str, arguments: Arguments, sign: int) -> Var:
        return self.agreeing(route(), name, arguments, sign)

    def _stated(self, own: str, tex: str, name: str, arguments: Arguments, sign: int = 1) -> Var:
        value = sign * self.solver.exactly(name, arguments, self.sheet.unit(kind := kind_of(name, arguments)))
        return self.sheet.step(own, value, kind, tex=tex, show="result")

    def agreeing(self, step: Var, name: str, arguments: Arguments, sign: int = 1) -> Var:
        """A hand method has not seen every model that a file can hold, and a key must never be wrong."""
        if not self.solver.confirms(sign * step, name, arguments):
            self._overruled.append(Overruled(step, lambda: sign * ask(self.solver.floats, name, arguments), 0))
            raise InputError("the hand method does not suit this model.")
        return step

    def _verified(self, step: Var, name: str, arguments: Arguments, sign: int = 1) -> Var:
        var, solver = named(step), self.solver
        self.sheet.verify(
            var, lambda: sign * ask(solver.floats if solver.symbols else solver.exact, name, arguments), 1e-8
        )
        return var

    @cached_property
    def reactions(self) -> statics.Reactions:
        sheet, model = self.sheet, self.model
        linkage, frame = self.linkage, self.frame
        found: statics.Reactions = {}
        sheet.explain(
            message("**Reactions.** Free the structure from its supports. Anticlockwise moments count positive.")
        )
        page.draw_free_body(sheet, model, lambda: {key: var.tex for key, var in found.items()})
        keys = [(node, axis) for node in model.supports for axis in model.holds(node)]
        if linkage or frame:
            if linkage:
                found |= sheet.attempt(partial(self._by_linkage, linkage)) or linkage.spring_forces()
            elif frame:
                found |= sheet.attempt(partial(self._by_joints_of_frame, frame)) or {}
            found |= self._by_solver([key for key in keys if key not in found and self.solver.floats.reaction(*key)])
            return found
        if self.redundants and self._analysis:
            with suiting(self._analysis):
                found |= self._by_force_method()
        elif self.redundant_reactions:
            sheet.explain(how_indeterminate(self.redundants))
            found |= sheet.attempt(self._by_force_method) or self._by_solver(self.redundant_reactions)
        # A horizontal redundant that is zero has no step.
        known: dict[Key, Any] = dict.fromkeys(self.redundant_reactions, ZERO) | found
        steps = sheet.attempt(lambda: self._by_equilibrium(known))
        found |= self._by_solver([key for key in keys if key not in known]) if steps is None else steps
        return found

    @cached_property
    def redundant_reactions(self) -> list[Key]:
        return choose_redundants(self.model) if self.redundants else []

    @cached_property
    def primary(self) -> Structure | None:
        """The determinate structure on which a unit load acts, if single cuts give its forces."""
        primary = released(self.model, self.redundant_reactions)
        is_open = len(self.model.members) < len(self.model.nodes) and not is_truss(self.model)
        return primary if is_open and self.sheet.units and self.redundants == len(self.redundant_reactions) else None

    @property
    def energy_sheet(self) -> Worksheet:
        """The figure of a unit load is labelled with numbers, which symbolic lengths do not have."""
        return self.sheet.without_diagrams() if self.solver.symbols else self.sheet

    def _needed(self, keys: Sequence[Key]) -> list[Key]:
        idle = page.is_level(self.model)
        return [key for key in keys if key[1] != "x" or not idle or self.solver.floats.reaction(*key)]

    def _why_no_force_method(self) -> str:
        if self.relative or not self.sheet.units:
            return "it needs stiffnesses with their units, or as symbols."
        if self.primary is None:
            return "it is worked here only where reactions are the redundants, and no members close a loop."
        if not 0 < len(self._needed(self.redundant_reactions)) <= 2:
            return "it is worked here for one or two redundant reactions."
        return ""

    def _by_force_method(self) -> statics.Reactions:
        if reason := self._why_no_force_method():
            raise InputError(reason)
        assert self.primary
        keys, by_energy = self._needed(self.redundant_reactions), self._analysis == "castigliano"
        steps = force_method(self.energy_sheet, self.model, self.primary, keys, by_energy)
        return {key: self.agreeing(step, "reaction", key) for key, step in steps.items()}

    def _by_solver(self, keys: Sequence[Key]) -> statics.Reactions:
        names = {key: statics.reaction_name(*key) for key in self._needed(keys)}
        if names:
            self.sheet.explain(message("The equilibrium and compatibility of all the members, solved together, give:"))
        return {key: self._stated(name, name_tex(name), "reaction", key) for key, name in names.items()}

    def _by_equilibrium(self, known: statics.Reactions) -> statics.Reactions:
        if any(known.values()):
            self.sheet.explain(message("**Equilibrium** gives the other reactions."))
        # Moments about the other supports come first, so that the first reaction asked is the first found.
        supports = dict(sorted(self.model.supports.items(), key=lambda support: support[0] == self._first))
        steps = statics.reactions(self.sheet, replace(self.model, supports=supports), known, drawn=False)
        return {key: self.agreeing(step, "reaction", key) for key, step in steps.items() if key not in known}

    def _by_linkage(self, linkage: Linkage) -> statics.Reactions:
        steps = linkage.reactions()
        return {key: self.agreeing(step, "reaction", key) for key, step in steps.items()}

    def _by_joints_of_frame(self, frame: Jointed) -> statics.Reactions:
        forces = end_forces(frame)
        steps = {key: self.agreeing(step, "reaction", key) for key, step in forces.reactions.items()}
        self._end_forces = forces
        return steps

    @cached_property
    def frame(self) -> Jointed | None:
        """The solution by a displacement method, where one is named or where the force method would be too long."""
        if self._analysis in DISPLACEMENT_METHODS:
            with suiting(self._analysis):
                return self._by_displacements(self._analysis)
        is_plain = self.redundants == len(self.redundant_reactions) and not self._needed(self.redundant_reactions)
        if self._analysis or is_plain or not self._why_no_force_method():
            return None
        frame = self.sheet.attempt(partial(self._by_displacements, "slope-deflection"))
        return frame if frame or self.linkage else self.sheet.attempt(partial(self._by_displacements, "stiffness"))

    def _by_displacements(self, method: str) -> Jointed:
        # Where no unit load can find a movement, its node has to be a joint.
        calls = [call for call, named_by in self._methods if named_by == method] if self.primary else self._calls
        kept = [node for call in calls if call[0] in MOVEMENTS for node in call[1:2]]
        if method != "stiffness":
            return worked_frame(self.sheet, self.solver, method, kept)
        with self.claiming_bars(None, method), self._claiming(claimed_movements(self._claims)):
            return worked_frame(self.sheet, self.solver, method, kept)

    @cached_property
    def linkage(self) -> Linkage | None:
        """The forces in bars and springs, where the joints of a plain truss or cuts through beams do not give them."""
        model = self.model
        is_rigid = not any(member.bends for member in model.members)
        is_elastic = any(m.EI is None for m in model.members) or any(
            isinstance(s, Springs) for s in model.supports.values()
        )
        is_plain_truss = is_truss(model) and not (self.redundants or self._mechanisms)
        if (
            self._analysis in DISPLACEMENT_METHODS
            or is_plain_truss
            or not is_elastic
            or not (is_rigid or self._mechanisms)
        ):
            return None

        def by_compatibility() -> Linkage:
            linkage = Linkage(self.sheet, model, self.solver.symbols)
            with self.claiming_bars(None, self._analysis):
                linkage.solve(self._analysis)
            for name, bar in linkage.bars.items():
                if not self.solver.confirms(linkage.forces[name], "axial", bar.ends):
                    raise InputError("its bar forces differ from those of the general solver.")
            return linkage

        return self.sheet.attempt(by_compatibility)

    def claiming_bars(self, *methods: str | None) -> AbstractContextManager[None]:
        """While a method finds bar forces, it writes those of the file's steps that want it."""
        bars = {bar_name(member.ends) for member in self.model.members if member.EI is None}
        claims = {
            f"N_{bar}": claim
            for name, arguments, claim in reversed(self._claims)
            if name == "axial" and claim.method in methods and (bar := bar_name([*map(str, arguments)])) in bars
        }
        return self._claiming(claims)

    @contextmanager
    def _claiming(self, claims: dict[str, Claim]) -> Iterator[None]:
        self.sheet.claims |= claims
        try:
            yield
        finally:
            for name in claims:
                del self.sheet.claims[name]

    def _routes(
        self, name: str, arguments: Arguments, own: str, tex: str, method: str | None, sign: int
    ) -> Iterator[Route]:
        """The hand methods to try in turn. What each builds on is written before it, and outlasts it."""
        if name in MOVEMENTS:
            yield from self._movements.routes(name, arguments, own, tex, method, sign)
            return
        if name == "moment" and self.frame and (moment := end_moment(self.frame, arguments)) is not None:
            words = message("**Bending moment.** An anticlockwise end moment sags a span at its right or upper end.")
            yield lambda: self.sheet.step(own, moment, MOMENT, tex=tex, why=words)
        cuts = Cuts(self.sheet, self.solver, self.model, self.reactions, self._end_forces)
        if name in LETTERS:
            start, end, share = (*arguments, ZERO)[:3]
            yield lambda: cuts.at_share(name, str(start), str(end), expr(share), own, tex)
        elif name in ("max_moment", "min_moment"):
            yield lambda: cuts.peak(name, own, tex)
