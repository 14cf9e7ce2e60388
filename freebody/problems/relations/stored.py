"""The relations that a key stores for a variant."""

from collections.abc import Iterator

from freebody.figures.primitives import Figure
from freebody.mechanics.structures.structure import Structure
from freebody.problems.passages import Balance
from freebody.problems.relations.equilibrium import equilibrium_relations
from freebody.problems.variant import Variant
from freebody.quantities.expr import Expr, Var
from freebody.quantities.reworking import changed
from freebody.quantities.trees import formula_text


def relations_of(variant: Variant) -> list[str]:
    """Formulas in the variant's names, each of which keeps its value while the answers agree with each other."""
    figures = [block for block in variant.page.statement if isinstance(block, Figure)]
    structures = [model for figure in figures for model in figure.models if isinstance(model, Structure)]
    found = list(_simultaneous_equations(variant))
    if structures:
        found += equilibrium_relations(structures[0], variant)
    return list(dict.fromkeys(found))


def _simultaneous_equations(variant: Variant) -> Iterator[str]:
    """The solution shows each with letters for its unknowns, and finds those as steps afterwards."""
    by_symbol = {step.tex.rstrip("'"): step for step in reversed(variant.steps)}
    for passage in variant.working:
        if not isinstance(passage, Balance):
            continue
        letters = [var for var in passage.sum.variables if var.role == "symbol" and var not in variant.givens]
        steps = {letter: by_symbol[letter.tex] for letter in letters if letter.tex in by_symbol}
        if len(steps) < len(letters) or any(step.dimension != letter.dimension for letter, step in steps.items()):
            continue
        others: dict[Var, Expr] = {var: var for var in passage.sum.variables}
        solved = changed(passage.sum, others | steps)
        doubled = changed(passage.sum, others | {letter: 2 * step for letter, step in steps.items()})
        # Another step may have the same symbol.
        if abs(float(solved)) < 1e-9 * abs(float(doubled)):
            yield formula_text(solved.tree)
