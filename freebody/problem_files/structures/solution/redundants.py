"""The force method for any open structure, with reactions as its redundants."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

from freebody.errors import InputError
from freebody.mechanics.structures.plane import redundancy
from freebody.mechanics.structures.structure import HOLDS, Settlement, Springs, Structure
from freebody.messages import listed, message
from freebody.methods.energy.member_forces import MemberForces, moment_steps, unit_forces
from freebody.methods.energy.unit_load import straight_product, unit_load
from freebody.methods.equations.simultaneous import LinearEquation, solve_equations
from freebody.methods.structures.statics import Reactions, distance, reaction_name
from freebody.problems.problem import Problem
from freebody.quantities.expr import ZERO, Expr, expr, total
from freebody.quantities.kinds import FORCE, MOMENT
from freebody.quantities.printing import name_tex
from freebody.quantities.units import Kind

Key = tuple[str, str]  # a reaction's node and axis

_KINDS_OF_SUPPORT = {held: kind for kind, held in HOLDS.items()}
# By how many of the two reactions are couples.
_FLEXIBILITIES = (Kind("mm/kN", "in/kip"), Kind("1/kN", "1/kip"), Kind("1/(kN*m)", "1/(kip*ft)"))


def released(model: Structure, keys: Collection[Key]) -> Structure | None:
    """The structure without these reactions, if kinds of support exist for what is left."""
    supports: dict[str, str | Springs] = {}
    for node, support in model.supports.items():
        kept = [axis for axis in model.holds(node) if (node, axis) not in keys]
        springs = {f"k{axis}": k for axis in kept if (k := getattr(support, f"k{axis}", None)) is not None}
        rigid = "".join(axis for axis in kept if f"k{axis}" not in springs)
        if rigid and rigid not in _KINDS_OF_SUPPORT:
            return None
        if kept:
            base = _KINDS_OF_SUPPORT.get(rigid)
            supports[node] = base if base and not springs else Springs(**springs, base=base)

    def remaining(load: Settlement) -> Settlement:
        return Settlement(load.node, *(ZERO if (load.node, axis) in keys else getattr(load, axis) for axis in "xym"))

    loads = [remaining(load) if isinstance(load, Settlement) else load for load in model.loads]
    return replace(model, supports=supports, loads=loads)


def choose_redundants(model: Structure) -> list[Key]:
    """As many reactions as can go while the structure stands: couples first, then those of the simpler supports."""
    keys = [(node, axis) for node in reversed(list(model.supports)) for axis in model.holds(node)]
    redundants, mechanisms = redundancy(model)
    chosen: list[Key] = []
    for key in sorted(keys, key=lambda key: (key[1] != "m", len(model.holds(key[0])), key[1])):
        if (primary := released(model, [*chosen, key])) and redundancy(primary) == (
            redundants - len(chosen) - 1,
            mechanisms,
        ):
            chosen.append(key)
    return chosen


def force_method(
    p: Problem, model: Structure, primary: Structure, keys: Sequence[Key], by_energy: bool = False
) -> Reactions:
    """Add the steps for one or two redundants. `primary` is the structure without them.

    `by_energy` words it as Castigliano's theorem.
    """
    names = [reaction_name(*key) for key in keys]
    redundants = listed(f"${name_tex(name)}$" for name in names)
    if by_energy:
        p.explain(
            message(
                r"**Castigliano's theorem.** Take {redundants} as redundant. A support does not give way, so "
                r"$\partial U / \partial X = 0$ for each redundant $X$. With $X = 0$, the loads cause these forces.",
                redundants=redundants,
            )
        )
    else:
        p.explain(
            message(
                "**Force method.** Release {redundants}. "
                "In the determinate structure that is left, the loads cause these forces.",
                redundants=redundants,
            )
        )
    real = moment_steps(p, primary)
    gaps, cases = [], []
    for number, (key, name) in enumerate(zip(keys, names, strict=True), 1):
        varied = name_tex(name) if by_energy else ""
        values = {"redundant": f"${name_tex(name)}$", "gap": rf"$\delta_{{{number}0}}$"}
        if by_energy:
            p.explain(message("Their share in the derivative of $U$ by {redundant} is {gap}.", **values))
        else:
            p.explain(message("A unit load in place of {redundant} gives the movement {gap} there.", **values))
        found = unit_load(p, primary, real, *key, f"delta_{number}0", varied=varied)
        settled = total(getattr(x, key[1]) for x in model.loads if isinstance(x, Settlement) and x.node == key[0])
        gaps.append(found.total - settled)
        cases.append(replace(unit_forces(primary, *key), moments=found.virtual))
    if by_energy:
        p.explain(
            message(
                r"A redundant adds $X_j m_j$ to $M$, with $m_j = \partial M / \partial X_j$. So it adds "
                r"$f_{{ij}} X_j$ to $\partial U / \partial X_i$, where $f_{{ij}} = \sum \int m_i m_j / (EI)\,dx$, "
                "with the shares of any bars and springs."
            )
        )
    else:
        p.explain(
            message(
                r"The flexibility $f_{ij} = \sum \int m_i m_j / (EI)\,dx$, with the shares of any bars and springs, is "
                "the movement that a unit of one redundant causes. The movements must fit the supports."
            )
        )
    f: dict[tuple[int, int], Expr] = {}
    for i, j in combinations_with_replacement(range(len(keys)), 2):
        value = _flexibility(primary, cases[i], cases[j])
        if i == j and (k := getattr(model.supports[keys[i][0]], f"k{keys[i][1]}", None)) is not None:
            value += 1 / expr(k)
        kind = _FLEXIBILITIES[(keys[i][1] == "m") + (keys[j][1] == "m")]
        f[i, j] = f[j, i] = p.step(f"f_{i + 1}{j + 1}", value, kind, show="numbers")
    equations = [
        LinearEquation("", {name: f[i, j] for j, name in enumerate(names) if f[i, j]}, gap)
        for i, gap in enumerate(gaps)
    ]
    kinds = {name: MOMENT if axis == "m" else FORCE for name, (_, axis) in zip(names, keys, strict=True)}
    steps = {var.name: var for var in solve_equations(p, equations, kinds)}
    if len(steps) < len(keys):
        raise InputError("the movements do not fix the redundants.")
    return {key: steps[name] for key, name in zip(keys, names, strict=True)}


def _flexibility(primary: Structure, first: MemberForces, second: MemberForces) -> Expr:
    terms = [
        straight_product(distance(primary, *ends), pair, second.moments[ends]) / primary.member(*ends).EI
        for ends, pair in first.moments.items()
        if any(pair) and any(second.moments[ends]) and primary.member(*ends).bends
    ]
    for ends, (n, _) in first.axial.items():
        if (EA := primary.member(*ends).EA) is not None:
            terms.append(n * second.axial[ends][0] * distance(primary, *ends) / EA)
    for (node, axis), r in first.reactions.items():
        if (k := getattr(primary.supports[node], f"k{axis}", None)) is not None:
            terms.append(r * second.reactions.get((node, axis), ZERO) / k)
    return total(filter(None, terms))
