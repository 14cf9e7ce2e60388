"""What a solution calls the results of a [structure]."""

from freebody.messages import Text, message
from freebody.methods.structures import statics
from freebody.problem_files.formulas import Arguments
from freebody.problem_files.structures import page
from freebody.problem_files.structures.probes import MOVEMENTS, Solver
from freebody.quantities.printing import name_tex

LETTERS = {"axial": "N", "shear": "V", "moment": "M"}
WORDS = {
    "axial": message("Normal force"),
    "shear": message("Shear force"),
    "moment": message("Bending moment"),
    "max_moment": message("Largest bending moment"),
    "min_moment": message("Smallest bending moment"),
    "max_deflection": message("Largest deflection"),
    "displacement": message("Displacement"),
    "rotation": message("Rotation"),
}


def node_tex(node: object) -> str:
    return f"${name_tex(str(node))}$"


def from_the_solver(solver: Solver, name: str, arguments: Arguments) -> Text:
    """The opening of a result that no hand method finds."""
    result = WORDS[name]
    if name in MOVEMENTS and arguments:
        node = node_tex(arguments[0])
        return message("**{result}** of {node}, from the solution of the whole structure.", result=result, node=node)
    ends = arguments[:2]
    if not arguments:
        peak = getattr(solver.floats, name)()
        ends = (peak.start, peak.end)
        if not 0 < peak.s < 1:
            node = node_tex(peak.end if peak.s else peak.start)
            return message(
                "**{result}** at {node}, from the solution of the whole structure.", result=result, node=node
            )
    member = page.member_tex(map(str, ends))
    return message("**{result}** in {member}, from the solution of the whole structure.", result=result, member=member)


def how_indeterminate(degree: int) -> Text:
    if degree == 1:
        return message("The structure is once statically indeterminate.")
    if degree == 2:
        return message("The structure is twice statically indeterminate.")
    return message("The structure is {degree} times statically indeterminate.", degree=degree)


def result_tex(name: str, arguments: Arguments, number: int, sign: int = 1) -> str:
    """The symbol of a result that the file does not name. A `sign` of -1 counts a deflection downward."""
    nodes = [name_tex(argument) for argument in arguments if isinstance(argument, str)]
    if name == "reaction":
        return name_tex(statics.reaction_name(*map(str, arguments)))
    if name in LETTERS:
        return f"{LETTERS[name]}_{{{' '.join(nodes) if name == 'axial' else number}}}"
    if name == "rotation":
        return rf"\theta_{{{nodes[0]}}}"
    if arguments:
        letter = "u" if arguments[1] == "x" else "v" if sign > 0 else "w"
        return f"{letter}_{{{nodes[0]}}}"
    return name_tex({"max_moment": "M_max", "min_moment": "M_min"}.get(name, "v_max"))
