"""The directions that a part can count positive, and the words that people write for them."""

import re
from functools import lru_cache
from typing import Literal, get_args

from freebody.keys.foreign_words import FOREIGN, STATEMENTS

# Each is followed by its opposite.
Direction = Literal[
    "tension", "compression",
    "up", "down",
    "right", "left",
    "anticlockwise", "clockwise",
    "sagging", "hogging",
    "elongation", "shortening",
    "outward", "inward",
    "increase", "decrease",
]  # fmt: skip
DIRECTIONS: tuple[Direction, ...] = get_args(Direction)

_ENGLISH: dict[Direction, str] = {
    "tension": "tension|tensile|tens|traction",
    "compression": "compression|compressive|compr?",
    "up": "upwards?|up|↑",
    "down": "downwards?|down|↓",
    "right": "rightwards?|right(?! angle)|→",
    "left": "leftwards?|left|←",
    "anticlockwise": "(?:anti|counter)[- ]?clock[- ]?wise|[ac][.]?c[.]?w|↺",
    "clockwise": "(?<!anti.)(?<!counter.)clock[- ]?wise|c[.]?w|↻",
    "sagging": "sagging|sag",
    "hogging": "hogging|hog",
    "elongation": "elongation|extension|lengthening|longer",
    "shortening": "shortening|contraction|shorter",
    "outward": "outwards?",
    "inward": "inwards?",
    "increase": "increase",
    "decrease": "decrease",
}
# As regular expressions, which the practice page uses too.
SPELLINGS = {direction: f"{english}|{FOREIGN[direction]}" for direction, english in _ENGLISH.items()}


def opposite(direction: Direction) -> Direction:
    place = DIRECTIONS.index(direction)
    return DIRECTIONS[place - 1 if place % 2 else place + 1]


@lru_cache(maxsize=1024)
def stated_direction(text: str, negative_answer: bool) -> Direction | None:
    """The positive direction that a question states, or in English asks for: "Largest hogging moment".

    Only for what has no `positive`: keys of format 1, and users' own parts that leave it out.
    """
    if re.search(r"ositiv(?:[oa]s?)?\b", text):
        return _stated_in_a_clause(text)
    if "ositive" in text:
        stated = re.sub(r"positive \w+ it stretches the underside", "sagging positive", text)
        for direction, spellings in _ENGLISH.items():
            word = rf"\b(?:{spellings})\b"
            if re.search(rf"{word} (?:is |as |counts )?positive|positive (?:\w+ ){{0,3}}{word}", stated, re.IGNORECASE):
                return direction
        return None
    for direction, spellings in _ENGLISH.items():
        asked = re.match(rf"(?i)(?:find |the |size of |(largest |greatest |maximum ))*({spellings})\b", text)
        if asked and direction not in ("right", "left"):
            if not negative_answer:
                return direction
            # A negative "elongation" is a shortening, but a negative "hogging moment" still hogs.
            return opposite(direction) if asked[1] or direction in ("compression", "hogging") else None
    return None


def _stated_in_a_clause(text: str) -> Direction | None:
    """In German or Spanish. A clause that says more than "Zug positiv" or "positiva hacia arriba" is not guessed at."""
    clauses = [" ".join(clause.split()) for clause in re.split(r"[,;:.()?*]", text) if "ositiv" in clause]

    def states(clause: str, direction: Direction) -> bool:
        return any(re.fullmatch(form.format(FOREIGN[direction]), clause, re.IGNORECASE) for form in STATEMENTS)

    return next((direction for direction in DIRECTIONS if all(states(clause, direction) for clause in clauses)), None)
