"""The proof of `section_axes`.

It reads the pages as a student does: a symbol means what a textbook of those axes says, whatever step is behind it.
Nothing here comes from `freebody.conventions.axes`, the parallel-axis table or the solvers.
"""

import math
import re
from collections.abc import Iterator

from freebody.checks.conventions.integrals import Patch, internal_actions, patches
from freebody.checks.conventions.proof import Pair, Proof
from freebody.figures.primitives import Figure
from freebody.mechanics.members.bent_bar import BentBar
from freebody.mechanics.sections.section import Section
from freebody.mechanics.sections.thin_walled import ThinSection
from freebody.problems.pages.blocks import Equation, ModelAnswer, Paragraph
from freebody.problems.pages.given import bare_maths, maths_in, page_maths
from freebody.problems.variant import Variant

# The way in which each axis points in a drawing of the section.
_WAYS = {"xy": {"x": 1, "y": 1j}, "yz": {"y": -1, "z": -1j}}
# In the solver's axes, of which x runs along the member and y up. Its z points left, as seen from +x.
_IN_SPACE = {
    "xy": {"x": (0, 0, -1), "y": (0, 1, 0), "z": (1, 0, 0)},
    "yz": {"x": (1, 0, 0), "y": (0, 0, 1), "z": (0, -1, 0)},
}
_FOREIGN = {
    "xy": re.compile(r"[IVMQS]_\[[^\]]*z[^\]]*\]|<\\sigma>_\[x\]"),
    "yz": re.compile(r"(?:[IVMQSre]|<\\kappa>)_\[(?:x|xy)(?:,i)?\]|<\\bar>[xy]|(?<![a-z\\])x_\[[isn]\]|y_\[[Fp]\]"),
}
_CLOSE = 1e-6


def _faults(pair: Pair) -> Iterator[str]:
    variant, axes, is_built_in = pair.variant, str(pair.chosen.section_axes), pair.variant.origin.is_built_in
    models = [model for block in variant.page.statement if isinstance(block, Figure) for model in block.models]
    sections = [model for model in models if isinstance(model, Section | ThinSection)]
    bars = [model for model in models if isinstance(model, BentBar) and is_built_in]
    if not (sections or bars):
        return
    yield from _changed_steps(pair)
    # A lecturer's own symbols mean what the lecturer says.
    usual = {} if is_built_in else {var.name: var.tex for var in pair.unset.steps}
    values = {_symbol(var.tex): float(var) for var in variant.steps if var.tex != usual.get(var.name)}
    if is_built_in:
        for symbol in dict.fromkeys(_FOREIGN[axes].findall(bare_maths(_all_maths(variant)))):
            yield f"the page or its solution has {re.sub(r'[][<>]', '', symbol)}, which belongs to other axes"
    if sections and is_built_in:
        yield from _wrong_arrows(variant, axes)
    if sections:
        yield from _wrong(values, _of_the_section(patches(sections[0]), axes, values), "integrating over the section")
    if bars:
        yield from _wrong_triad(variant, axes)
        yield from _wrong(values, _of_the_cut(bars[0], axes), "the balance of the part beyond the cut")


def _changed_steps(pair: Pair) -> Iterator[str]:
    """A lecturer's formulas rest on the steps' names, so each keeps its value, or is known to be reversed."""
    variant = pair.variant
    for var in pair.unset.steps if variant.origin.is_built_in else ():
        usual = -float(var) if var.name in variant.turned else float(var)
        if var.name not in variant.variables or not math.isclose(usual, float(variant.variables[var.name])):
            yield f"the step {var.name} does not keep its meaning, so a formula of the lecturer's would change"


def _symbol(tex: str) -> str:
    return re.sub(r"[\\{} ]", "", tex)


def _all_maths(variant: Variant) -> Iterator[str]:
    yield from page_maths(variant.page)
    yield from (part.var.tex for part in variant.value_parts)
    yield from maths_in(variant.solution)
    for block in variant.solution:
        if isinstance(block, Equation):
            yield from (half for line in block.lines for half in line)
        elif isinstance(block, ModelAnswer):
            yield from maths_in(map(Paragraph, (block.markdown, *(line for _, line in block.rubric))))


def _wrong_arrows(variant: Variant, axes: str) -> Iterator[str]:
    """Two axes from one point have their names at their tips."""
    (first, first_way), (second, second_way) = _WAYS[axes].items()
    for figure in (block for block in variant.page.statement if isinstance(block, Figure)):
        tips = {text.tex: text.at for text in figure.texts if text.tex in ("x", "y", "z")}
        if not tips:
            continue
        between = tips.get(first, 0) - tips.get(second, 0)
        if tips.keys() != {first, second} or min((between / first_way).real, (-between / second_way).real) <= 0:
            yield f"the figure's axes are not {first} and {second}, or point the wrong way"


def _wrong_triad(variant: Variant, axes: str) -> Iterator[str]:
    """In the oblique view, the upright axis ends highest or lowest of the three, and the member's furthest right."""
    figure = next(block for block in variant.page.statement if isinstance(block, Figure))
    tips: dict[str, complex] = {}
    for text in figure.texts:
        if text.tex in _IN_SPACE[axes]:
            tips.setdefault(text.tex, text.at)
    upright, (_, sense, _) = next(item for item in _IN_SPACE[axes].items() if item[1][1])
    member = next(letter for letter, way in _IN_SPACE[axes].items() if way[0])
    if (max(tips, key=lambda name: sense * tips[name].imag), max(tips, key=lambda name: tips[name].real)) != (
        upright,
        member,
    ):
        yield f"the figure's axes do not have {member} along the member and {upright} upright, or point the wrong way"


def _of_the_section(area: list[Patch], axes: str, values: dict[str, float]) -> dict[str, float]:
    """What some symbols must come to, with a for the level coordinate and b for the upright one."""
    (a, along_a), (b, along_b) = _WAYS[axes].items()
    size = sum(weight for _, weight in area)
    centroid = sum(at * weight for at, weight in area) / size
    points = [(((at - centroid) / along_a).real, ((at - centroid) / along_b).real, weight) for at, weight in area]
    about_a = sum(v * v * weight for _, v, weight in points)
    about_b = sum(u * u * weight for u, _, weight in points)
    product = sum(u * v * weight for u, v, weight in points)
    expected = {f"I_{a}": about_a, f"I_{b}": about_b, f"I_{a}{b}": product, f"r_{a}": math.sqrt(about_a / size)}
    if (theta := values.get("theta_1")) is not None:
        # The angle counts from the first axis towards the second.
        expected["I_1"] = sum((v * math.cos(theta) - u * math.sin(theta)) ** 2 * weight for u, v, weight in points)
    if axes == "yz" and (kappa_y := values.get("kappa_y")) is not None:
        # The strain kappa_y z - kappa_z y has no moment about z, and vanishes along the neutral axis.
        expected |= {"kappa_z": kappa_y * product / about_b, "beta": math.atan(product / about_b)}
    return expected


def _of_the_cut(bar: BentBar, axes: str) -> dict[str, float]:
    force, moment = internal_actions(bar, "A")
    expected: dict[str, float] = {}
    for letter, way in _IN_SPACE[axes].items():
        along = [sum(part * share for part, share in zip(vector, way, strict=True)) for vector in (force, moment)]
        expected |= dict(zip(("N", "T") if way[0] else (f"V_{letter}", f"M_{letter}"), along, strict=True))
    return expected


def _wrong(values: dict[str, float], expected: dict[str, float], route: str) -> Iterator[str]:
    for symbol in sorted(values.keys() & expected.keys()):
        alike = max(abs(value) for other, value in expected.items() if other[0] == symbol[0])
        if abs(values[symbol] - expected[symbol]) > _CLOSE * alike:
            yield (
                f"{symbol} is {values[symbol]:.6g} in SI units, but {route} in the printed axes gives "
                f"{expected[symbol]:.6g}"
            )


def _own_parts(pair: Pair) -> set[str]:
    """Those whose sign no `positive` explains. `_changed_steps` holds each to its usual value, reversed."""
    return {part.id for part in pair.variant.value_parts if part.name in pair.variant.turned and not part.positive}


PROOF = Proof("section_axes", ("yz", "xy"), _faults, _own_parts)
