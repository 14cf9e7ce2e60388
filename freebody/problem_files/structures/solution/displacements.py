"""A [structure] by slope-deflection, moment distribution or the stiffness method."""

from collections.abc import Collection, Sequence

from freebody.errors import InputError
from freebody.methods.moment_distribution import MomentDistribution
from freebody.methods.slope_deflection.end_moments import SlopeDeflection
from freebody.methods.slope_deflection.joints import Jointed
from freebody.methods.stiffness.direct import DirectStiffness, movement_name
from freebody.problem_files.formulas import Arguments
from freebody.problem_files.structures.probes import Solver
from freebody.problem_files.worksheet import Claim, Worksheet
from freebody.problems.conventions.deflections import vertical
from freebody.quantities.expr import ZERO, Expr, expr


def worked_frame(sheet: Worksheet, solver: Solver, method: str, kept: Collection[str]) -> Jointed:
    """Write the working, which the general solver has to confirm. The `kept` nodes become joints."""
    model = solver.model
    frame: Jointed
    if method == "stiffness":
        frame = DirectStiffness(sheet, model, kept)
    elif method == "moment-distribution":
        frame = MomentDistribution(sheet, model)
    else:
        frame = SlopeDeflection(sheet, model, kept)
    for (node, far, *_), moment in frame.moments.items():
        sagging = moment if model.runs_left(node, far) else -moment
        if not solver.confirms(sagging, "moment", (node, far, ZERO)):
            raise InputError("its end moments differ from those of the general solver.")
    for span in frame.frame.spans:
        force = frame.forces.get(span.normal_name)
        if force is not None and not solver.confirms(force, "axial", span.nodes[:2]):
            raise InputError("its normal forces differ from those of the general solver.")
    return frame


def claimed_movements(claims: Sequence[tuple[str, Arguments, Claim]]) -> dict[str, Claim]:
    """The file's steps that are unknowns of the stiffness method, by the names that it gives them."""
    return {
        movement_name(*map(str, (*arguments, "m")[:2])): claim
        for name, arguments, claim in reversed(claims)
        if claim.method in (None, "stiffness")
        and (name, len(arguments)) in (("displacement", 2), ("rotation", 1))
        and (arguments[-1] != "y" or claim.sign == vertical().sign)
    }


def end_moment(frame: Jointed, arguments: Arguments) -> Expr | None:
    """The bending moment with its sign, if the place is the end of a span."""
    start, end, share = str(arguments[0]), str(arguments[1]), expr(arguments[2])
    if share.variables or share.value not in (0, 1):
        return None
    place = (end, start) if share else (start, end)
    moment = next((moment for nodes, moment in frame.moments.items() if nodes[:2] == place), None)
    if moment is None:
        return None
    return moment if bool(share) != frame.structure.runs_left(start, end) else -moment
