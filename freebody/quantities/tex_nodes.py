"""The pieces of LaTeX maths, as `tex.read_maths` gives them."""

from freebody.records import record


@record
class Letter:
    """A Latin or Greek letter."""

    char: str

    @property
    def is_greek_capital(self) -> bool:
        """These are set upright."""
        return "Α" <= self.char <= "Ω"


@record
class Digits:
    """A number, with its decimal point."""

    text: str


@record
class Sign:
    """An operator, a relation, a bracket or any other mark."""

    char: str


@record
class Space:
    """A gap, which may be negative."""

    em: float


@record
class Text:
    """Upright words, from `\\text`."""

    text: str


@record
class Operator:
    """The name of a function, such as sin."""

    word: str


@record
class Group:
    """What stands in braces."""

    nodes: "Nodes"


@record
class Font:
    """Maths under a command such as `\\mathrm` or `\\boxed`."""

    command: str
    nodes: "Nodes"


@record
class Accent:
    """Maths under a command such as `\\bar` or `\\underline`."""

    command: str
    nodes: "Nodes"


@record
class Frac:
    """A fraction, from `\\frac`, `\\tfrac` or `\\dfrac`."""

    command: str
    above: "Nodes"
    below: "Nodes"


@record
class Root:
    """A root. A square root has no index."""

    index: "Nodes"
    nodes: "Nodes"


@record
class Scripts:
    """A node with a subscript, a superscript or both. Primes count as superscripts."""

    base: "Node"
    lower: "Nodes"
    upper: "Nodes"


@record
class Fenced:
    """Maths between brackets that grow with it. A full stop stands for no bracket."""

    opening: str
    nodes: "Nodes"
    closing: str


@record
class Matrix:
    """Rows of cells, in an environment such as pmatrix or cases."""

    environment: str
    rows: tuple[tuple["Nodes", ...], ...]


Node = (
    Letter | Digits | Sign | Space | Text | Operator | Group | Font | Accent | Frac | Root | Scripts | Fenced | Matrix
)
Nodes = tuple[Node, ...]

EMPTY = Group(())
PRIME = Sign("′")
RING = Sign("∘")  # as a superscript, the degree sign
