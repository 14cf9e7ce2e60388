"""What a statement or a worked solution is made of, whatever it is then written as."""

from fractions import Fraction

from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.records import record

TEXT_WIDTH = 160.0  # mm, on A4 and on letter paper
TEXT_POINTS = 10.5


@record
class Paragraph:
    """A `ragged` one is not justified: a list of values has too few spaces to fill a line with."""

    markdown: str
    ragged: bool = False


@record
class Equation:
    """Lines of LaTeX, each a left and a right half that align where they meet.

    The `boxed` result ends the last line. `part` names the part that it answers.
    `brief` is a step as one line without the numbers that go into it, for where room is short.
    """

    lines: tuple[tuple[str, str], ...]
    boxed: str = ""
    part: str | None = None
    brief: str = ""


@record
class Table:
    """Cells are Markdown. With `total`, a rule sets the last row off."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    total: bool = False


@record
class ModelAnswer:
    """Of a part that a person marks. Each line of its `rubric` has its share of the part's points."""

    part: str
    markdown: str
    figure: Figure | None
    rubric: tuple[tuple[Fraction, str], ...]


Block = Paragraph | Equation | Table | Figure | Picture
