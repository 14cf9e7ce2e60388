from freebody.generators.statics._crate import crate
from freebody.generators.statics._ladder import ladder
from freebody.generators.statics._wedge import wedge
from freebody.problems.kit import *


@generator("statics/friction", level=1, minutes=15)
def friction(p: Problem) -> None:
    """Dry friction.

    Asks for the pushes at which a crate slips and tips, which comes first, and the friction that makes them equal.
    `set` can ask instead how far a ladder may be climbed, or for the force that drives a wedge.
    """
    body = p.choose("body", ["crate"], set_only={"ladder": 15, "wedge": 20}, about="what friction holds")
    {"crate": crate, "ladder": ladder, "wedge": wedge}[body](p)
    p.offer_why(
        message(r"Why may the friction force on a body at rest not always be taken as $\mu N$?"),
        answer=message(
            r"$\mu N$ is only the most that a contact can give. Until slipping is about to start, friction is as "
            "large as equilibrium needs."
        ),
        rubric=[message(r"Says that $\mu N$ is a limit."), message("Says that equilibrium sets the force below it.")],
    )
