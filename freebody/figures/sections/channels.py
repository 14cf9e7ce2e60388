"""A thin-walled channel ABDE: its dimensions, and the forces in its walls. `way` is 1 if it opens to the right."""

from freebody.figures import symbols
from freebody.figures.primitives import THIN
from freebody.figures.scene import DOWN, LEFT, UP
from freebody.figures.sections.thin_walled import ThinSketch
from freebody.mechanics.sections.channels import WEB
from freebody.mechanics.sections.thin_analysis import ThinProperties
from freebody.mechanics.sections.thin_walled import ThinSection
from freebody.messages import message
from freebody.quantities.expr import Var


def _foot(section: ThinSection) -> str:
    """The lowest node under A. An extension line from there runs along no wall."""
    nodes = section.nodes
    return "H" if "H" in nodes and float(nodes["H"][1]) < float(nodes["E"][1]) else "E"


def dimensioned_channel(section: ThinSection, kind: str, way: int) -> ThinSketch:
    drawing, back = ThinSketch(section, 54, 70).walls().measure("D", _foot(section), DOWN), LEFT * way
    if kind == "overhangs":
        drawing.measure("G", "H", back).measure("D", "H", DOWN)
    else:
        drawing.measure("B", "D", back)
    if kind.startswith("lips"):
        drawing.measure("A", "G", -back)
    # Beside the upper lip there is room only for the name of A.
    marked = [wall for wall in section.walls if (wall.start, wall.end) != ("G", "A")]
    return drawing.names("ABD").thicknesses(marked).caption(message("centre-line dimensions"))


def wall_forces(section: ThinSection, solved: ThinProperties, V: Var, way: int) -> ThinSketch:
    """The walls' forces with their lever arms, and the shear force that they add up to."""
    drawing = (
        ThinSketch(section, 52, 64)
        .walls()
        .measure("D", _foot(section), DOWN, row=1)
        .measure("A", "E", -LEFT * way, row=1)
    )
    centre, web, back = drawing.at(*solved.shear_centre), drawing.at(0, 0), LEFT * way
    symbols.force(drawing.scene, centre, DOWN, "V", pulls=True, gap=0.8)
    drawing.scene.line(centre, web, style=THIN)
    drawing.scene.label_at("|e|", [((centre + web) / 2, UP), (centre + 1j, UP), (centre + 1j, UP + back)])
    for index, name in zip(range(len(section.walls)), ("F", "F_w", "F", "F_c", "F_c"), strict=False):
        flows = {index: (float(solved.shear_flow(index, 0.5, Vy=-V)), name)}
        drawing.circulation(flows, side=-1 if index == WEB else 1)
    drawing.scene.label(message("shear centre"), centre, back, gap=1.5)
    symbols.dot(drawing.scene, centre, radius=0.7)
    return drawing.caption(message("forces in the walls; dimensions"))
