"""Built-up shapes that are symmetric about their vertical axis, drawn in the proportions of their material."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from freebody.conventions.axes import YZ, section_axes
from freebody.mechanics.sections.section import Rectangle, Section, flipped, stack
from freebody.mechanics.sections.section_analysis import Properties
from freebody.methods.sections.first_moments import layers
from freebody.methods.sections.parallel_axes import Upright, centroid_mistakes, inertia_mistakes
from freebody.methods.sections.sizes import FINE, MEDIUM, size_near
from freebody.problems.drawing.ranges import Range
from freebody.problems.kit import Expr, Problem, Text, Var, between, collect, listed, message, same, sentences

SYMMETRIC = message("The section is symmetric about its vertical axis.")
CENTROIDAL_INERTIA = message("Second moment of area about the horizontal axis through the centroid.")
_INERTIA = message("Second moment of area about the neutral axis.")
_TOLD = {
    "rectangle": message("The section is a rectangle."),
    "T": message("The section is a T, symmetric about its vertical axis."),
    "I": message("The section is an I, symmetric about its vertical axis."),
    "channel": message("The section is a channel, symmetric about its vertical axis."),
    "box": message("The section is a box, symmetric about its vertical axis."),
    "cross": message(
        "The section is a cross, symmetric about its vertical axis. The stem is equally wide above and below the arms."
    ),
}


@dataclass(frozen=True)
class Proportions:
    """The range of the main flange's width b, and the other sizes as shares of it.

    The web's thickness is a share of the flange's thickness, unless `web_follows_width`.
    """

    si: Range
    us: Range
    t_f: tuple[float, float]
    h_w: tuple[float, float]
    t_w: tuple[float, float]
    steps: tuple[float, float] = MEDIUM
    web_follows_width: bool = False


PLATES = Proportions(
    between(100, 300, 10, "mm"), between(4, 12, 0.5, "in"), (0.09, 0.16), (0.8, 1.6), (0.45, 0.78), FINE
)
BLOCKS = Proportions(between(120, 400, 10, "mm"), between(5, 16, 0.5, "in"), (0.2, 0.36), (0.7, 1.4), (0.45, 0.75))
PLANKS = Proportions(
    between(140, 300, 10, "mm"), between(5.5, 12, 0.5, "in"), (0.15, 0.25), (0.9, 1.5), (0.13, 0.22), MEDIUM, True
)


@dataclass(frozen=True)
class BuiltUp:
    """A section with the sizes of its main flange and its webs. `told` says what its dimensions leave unsaid.

    `joint` is the level where the main flange meets the webs, and `side` is 1 if that flange lies above it.
    `width` is the overall one: an I's second flange may be set wider than its main flange.
    """

    kind: str
    section: Section
    told: Text
    width: Var
    height: Expr
    joint: Expr
    b: Var
    t_f: Var
    t_w: Var
    webs: int = 1
    side: int = 1

    @property
    def with_webs_joined(self) -> Section:
        """For the table about the horizontal axis, in which a channel's two webs act as one.

        So do the planks of a rectangle.
        """
        if self.kind == "rectangle":
            return stack(("rectangle", self.b, self.height))
        if self.kind != "channel":
            return self.section
        upright = stack(("both webs", 2 * self.t_w, collect(self.height - self.t_f)), ("flange", self.b, self.t_f))
        return upright if self.side > 0 else flipped(upright, self.height)


def built_up(
    p: Problem,
    sizes: Proportions,
    kinds: Sequence[str],
    set_only: Mapping[str, int] | None = None,
    *,
    jointed: bool = False,
) -> BuiltUp:
    """One of the kinds rectangle, T, I, channel, box and cross, either way up.

    A rectangle is one piece, or two if it is `jointed`. An option may have a word before its kind, as "solid T".
    """
    b = p.given("b", si=sizes.si, us=sizes.us, about="width of the main flange, or of the rectangle")
    kind = p.choose("shape", kinds, set_only=set_only, about="shape of the section").split()[-1]
    h_w = size_near(p, "h_w", b, *sizes.h_w, about="height of the web, or of the rectangle")
    if kind == "rectangle" and not jointed:
        return BuiltUp(kind, stack(("rectangle", b, h_w)), _TOLD[kind], b, h_w, h_w, b, h_w, b)
    t_f = size_near(p, "t_f", b, *sizes.t_f, sizes.steps, about="thickness of a flange")
    t_w = b
    if kind != "rectangle":
        base = b if sizes.web_follows_width else t_f
        t_w = size_near(p, "t_w", base, *sizes.t_w, sizes.steps, about="thickness of a web")
    shape = _upright(p, kind, b, t_f, h_w, t_w)
    if p.choose("flange", ["top", "bottom"], about="where the main flange lies") == "top":
        return shape
    return replace(
        shape, section=flipped(shape.section, shape.height), joint=collect(shape.height - shape.joint), side=-1
    )


def _upright(p: Problem, kind: str, b: Var, t_f: Var, h_w: Var, t_w: Var) -> BuiltUp:
    webs = 2 if kind in ("channel", "box") else 1
    p.require(kind == "rectangle" or webs * t_w < b, "the flange to be wider than the webs", but="it is not")
    joint: Expr = h_w
    beyond: Expr = t_f
    width = b
    told: Text = _TOLD[kind]
    if kind == "rectangle":
        section = stack(("thick plank", b, h_w), ("thin plank", b, t_f))
    elif kind == "T":
        section = stack(("web", t_w, h_w), ("flange", b, t_f))
    elif kind == "channel":
        sides = [Rectangle(x, 0, t_w, h_w, name=name) for name, x in (("left web", 0), ("right web", b - t_w))]
        section = Section([Rectangle(0, h_w, b, t_f, name="flange"), *sides])
    elif kind == "I":
        joint, narrow = h_w + t_f, size_near(p, "b_2", b, 0.35, 0.65, about="width of the second flange")
        p.require(t_w < narrow, "the flange to be wider than the webs", but="it is not")
        second, main = ("narrow flange", "wide flange") if narrow < b else ("other flange", "flange")
        section = stack((second, narrow, t_f), ("web", t_w, h_w), (main, b, t_f))
        width = narrow if narrow > b else b
        if same(narrow, b):
            told = sentences(told, message("Both flanges are {width} wide.", width=narrow))
    elif kind == "box":
        joint, hollow = h_w + t_w, Rectangle(t_w, t_w, b - 2 * t_w, h_w, hole=True, name="hollow")
        section = Section([Rectangle(0, 0, b, joint + t_f, name="outline"), hollow])
    else:
        short = size_near(p, "h_2", h_w, 0.15, 0.4, about="length of the short stem")
        section, beyond = stack(("long stem", t_w, h_w), ("arms", b, t_f), ("short stem", t_w, short)), t_f + short
    return BuiltUp(kind, section, told, width, collect(joint + beyond), joint, b, t_f, t_w, webs)


def ask_centroid_and_inertia(
    p: Problem, shape: BuiltUp, table: Upright, solved: Callable[[], Properties], text: Text = _INERTIA
) -> None:
    """Make parts of y_bar and of I, which `text` asks for, and offer the area."""
    p.ask_for(
        table.y_bar,
        message("Height of the centroid above the bottom edge."),
        possible=(0, shape.height),
        mistakes=centroid_mistakes(table, shape.height),
        check=lambda: solved().y_bar,
    )
    p.ask_for(table.Ix, text, points=2, possible=(0, None), mistakes=inertia_mistakes(table), check=lambda: solved().Ix)
    p.offer(table.A, message("Area of the section."), possible=(0, None), check=lambda: solved().area)


def tell_edge_coordinates(p: Problem) -> None:
    """With z downward, give the law of bending and the z of both edges."""
    law = message(r"A sagging moment gives $\sigma = M z/I_y$. The top edge has $z = -c$, and the bottom $z = \bar a$.")
    if section_axes() is YZ:
        p.explain(law)


def tell_depth(p: Problem, section: Section) -> None:
    """Say what the depth of a section of rectangles is made of, since its figure gives no overall depth."""
    heights = [message("{height}", height=collect(high - low)) for low, high, _ in layers(section)]
    if len(heights) > 1:
        p.explain(message("The whole depth is the sum of {heights}.", heights=listed(heights)))
