"""Answers that rest on values read from a chart."""

import math
from collections.abc import Mapping
from itertools import product

from freebody.problems.tolerance import AT_LEAST
from freebody.quantities.expr import Var, givens_of
from freebody.quantities.reworking import changed

# How far a careful reading may be off on the page, in mm.
READING = 0.6
# An answer of three figures, from results of three figures.
_ROUNDING = 0.005


def reading_tolerance(answer: Var, errors: Mapping[Var, float]) -> str:
    """What `answer` needs if each reading is off by its error (in SI base units), all in the worst sense."""
    used = givens_of(answer)
    shares = {reading: error / abs(float(reading)) for reading, error in errors.items() if reading in used}
    worst = 0.0
    for signs in product((1, -1), repeat=len(shares)):
        off = {reading: reading * (1 + sign * shares[reading]) for reading, sign in zip(shares, signs, strict=True)}
        worst = max(worst, abs(float(changed(answer, off)) / float(answer) - 1))
    return f"{AT_LEAST}{math.ceil(1000 * (worst + _ROUNDING)) / 10}%"
