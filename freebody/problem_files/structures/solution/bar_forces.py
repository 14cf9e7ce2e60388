"""The force in a bar of a [structure]: by joints, by a section, or from the method that solved the whole."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from freebody.errors import InputError
from freebody.mechanics.structures.structure import LineLoad, is_truss
from freebody.messages import listed, message
from freebody.methods.structures.trusses import Truss, bar_name
from freebody.problem_files.structures import page
from freebody.problem_files.structures.named_methods import (
    suiting,
)
from freebody.problem_files.structures.solution.sections import parts_cut_off
from freebody.quantities.expr import Var
from freebody.quantities.printing import name_tex

if TYPE_CHECKING:
    from freebody.problem_files.structures.solution.work import StructureWork


class BarForces:
    def __init__(self, work: "StructureWork") -> None:
        self._work, self.model, self.sheet = work, work.model, work.sheet
        self._sections: list[Truss] = []

    def force(self, ends: tuple[str, str], method: str | None) -> Var | None:
        """None for a member that bends, and where no hand method finds it."""
        if method in ("joints", "sections"):
            with suiting(method):
                self._require_plain_truss()
                if method == "sections":
                    return self._by_section(ends)
                if not self.truss and not self._work.linkage:
                    raise InputError("no order of the joints has two unknown bars or fewer at each.")
        if self.model.member(*ends).EI is not None:
            return None
        if self._work.linkage and isinstance(force := self._work.linkage.forces[f"N_{bar_name(ends)}"], Var):
            return force
        if (
            self._work.frame
            and method != "joints"
            and isinstance(found := self._work.frame.forces.get(f"N_{bar_name(ends)}"), Var)
        ):
            return found
        truss = (None if method else self._section_through(ends)) or self.truss
        return truss[ends] if truss else None

    def _require_plain_truss(self) -> None:
        if not is_truss(self.model) or any(isinstance(load, LineLoad) for load in self.model.loads):
            raise InputError("it is for a truss of pin-ended bars that is loaded at its joints.")
        if self._work.redundants:
            raise InputError("the truss is statically indeterminate.")

    @cached_property
    def truss(self) -> Truss | None:
        def by_joints() -> Truss:
            self._require_plain_truss()
            truss = Truss(self.sheet, self.model, self._work.reactions)
            self.sheet.explain(message("**Joints.** Take every bar to be in tension, and balance the joints in turn."))
            with self._work.claiming_bars(None, "joints"):
                truss.joints(truss.joint_order())
            for member in self.model.members:
                self._work.agreeing(truss[member.ends], "axial", member.ends)
            return truss

        if not is_truss(self.model):
            return None
        # They must outlast a failed attempt.
        _ = self._work.reactions
        return self.sheet.attempt(by_joints)

    def _by_section(self, ends: tuple[str, str]) -> Var:
        bar = self.model.member(*ends)

        def cut(kept: list[str]) -> Truss:
            truss = Truss(self.sheet, self.model, reactions)
            crossed = [member.ends for member in self.model.members if len({*member.ends} & {*kept}) == 1]
            self.sheet.explain(
                message(
                    "**Section.** Cut {bars}, and keep the part with {joint}. Take every cut bar to be in tension.",
                    bars=listed(map(page.member_tex, crossed)),
                    joint=f"${name_tex(kept[0])}$",
                )
            )
            with self._work.claiming_bars(None, "sections"):
                truss.section(kept)
            for each in crossed:
                self._work.agreeing(truss[each], "axial", each)
            return truss

        reactions = self._work.reactions
        if truss := self._section_through(ends):
            return truss[ends]
        for kept in parts_cut_off(self.model, bar):
            if truss := self.sheet.attempt(partial(cut, kept)):
                self._sections.append(truss)
                return truss[ends]
        raise InputError(f"no cut through three bars or fewer gives the force in {''.join(ends)}.")

    def _section_through(self, ends: tuple[str, str]) -> Truss | None:
        return next((truss for truss in self._sections if truss.name(ends) in truss.forces), None)
