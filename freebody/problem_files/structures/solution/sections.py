"""Where the method of sections can cut a truss."""

from collections.abc import Collection
from itertools import combinations

from freebody.mechanics.structures.structure import Member, Structure
from freebody.methods.structures.trusses import far_end


def parts_cut_off(model: Structure, bar: Member) -> list[list[str]]:
    """The joints on one side of each cut through this bar and at most two others. The handiest come first."""
    others = [member for member in model.members if member is not bar]
    parts = []
    for count in (0, 1, 2):
        for more in combinations(others, count):
            cut = (bar, *more)
            side = _reached(model, bar.start, cut)
            if all(len(side.intersection(member.ends)) == 1 for member in cut):
                parts += [[node for node in model.nodes if (node in side) == near] for near in (True, False)]

    def effort(part: list[str]) -> tuple[bool, int, int]:
        # Cutting one joint free is the method of joints.
        is_a_joint = len(part) in (1, len(model.nodes) - 1)
        return is_a_joint, sum(node in model.supports for node in part), len(part)

    return sorted(parts, key=effort)


def _reached(model: Structure, start: str, cut: Collection[Member]) -> set[str]:
    gone = {member.ends for member in cut}
    found, waiting = set[str](), [start]
    while waiting:
        if (node := waiting.pop()) not in found:
            found.add(node)
            waiting += [far_end(member, node) for member in model.members_at(node) if member.ends not in gone]
    return found
