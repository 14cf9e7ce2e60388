"""Telling an answer from what is typed round it: a name, working, a direction and a remark."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache

from freebody.graders.typed import words
from freebody.graders.typed.text import TWO_ANSWERS, Unreadable, plain, refuse_non_answers, without_latex
from freebody.keys.directions import SPELLINGS, Direction, opposite
from freebody.keys.foreign_words import ALSO_A_QUANTITY, PLACES

# The spellings of the direction that a part counts positive, and of its opposite.
Directions = tuple[str, str]

_WORD = "|".join([*SPELLINGS.values(), *ALSO_A_QUANTITY.values(), PLACES])
# What may stand before and after a direction: "acting vertically upward", "in the clockwise sense".
_LEAD = rf"(?:(?:acting|pointing|directed|going) )?(?:vertically |horizontally |{words.LEAD})?"
_TAIL = rf"(?: (?:direction|sense|force|stress|moment|{words.TAIL}))?"
_WAY = rf"(?:{_WORD}) (?:direction|sense)"
_JOINT = rf"(?:[, ]+{_LEAD}(?:in (?=tens|comp)|in (?:the )?(?={_WAY})|to the )?|(?<=\d)|(?=[^\w ]))"
_OPENING = (
    rf"(?:(?:{words.OPENING}"
    r"|at|from|measured|above|below|under|on|about|along|between|near|for|with|when|where|if|since|because"
    rf"|so|hence|using|assuming|due to|i\.e\.|in (?:the(?! {_WAY})|bar|member|section)|(?:to the )?(?:left|right) of) "
    rf"|@|in (?!(?:{_WORD}|lb|kn|[nktc])\b)(?-i:[A-Z]{{1,2}})\b"
    r"|(?:max|maximum|approx\w*|rounded|ans|(?:to )?\d ?(?:s\.?f|d\.?p)|each|total|safe|ok|i think"
    rf"|unitless|dimensionless|no units?|{words.CLOSING})\.?\)?$)"
)
_COORDINATE = r"(?-i:[xyzsrθφ]|theta|phi)(?:_?\d|_\w+)? ?"
_UNIT = r"(?:[kmg]?(?:n|nm|nmm|pa)|[mc]?m|kips?|lb[fs]?|[kp]si|in|ft|deg|rad|°)(?:[-./*^(\d]\S*)?"
_NUMBER = r" ?[-+]? ?[.,]?\d"
PATTERNS = {
    "semicolon": rf"(?i); ?(?=(?:{_WORD})\.?$|{_OPENING})",
    "remark": rf"(?i)(?<=[^ ,(])(?:(?:[, ]+\(?|\(|(?=@)){_OPENING}|(?:, ?| \(){_COORDINATE}$)",
    "name": rf"(?i)(?!about |approx|ca |circa |(?:{words.ABOUT})\b)[^\W\d][\w ,']*",
    "coordinate": rf"\b{_COORDINATE}$",
    # In `A = 60, B = 30` and in `60 kN (B = 30)`, what precedes an equals sign ends in a new name.
    "laterName": r", ?[^\W\d]\w* ?$|[\w)] (?:[A-Z]_?[a-z\d]?|\w+_\w+)(?<! N)(?<!Nm) ?$",
    "nameAfterNumber": (
        rf"(?i)^{_NUMBER}.*(?:, ?|\()[^\W\d][\w ]*$|^{_NUMBER}[\d.,]* ?{_UNIT}(?: [\w()]+)* (?!{_UNIT} ?$)[^\W\d]\w* ?$"
    ),
    "preamble": (
        rf"(?i)^[¿¡]?(?:[^\W\d]\w*: ?|\d+[a-z]: |[^\W\d]\w*(?: \w+){{0,3}} (?:is|{words.IS}) )?"
        rf"(?:(?:about|approx\w*|ca|circa|{words.ABOUT})\b\.? ?)?"
    ),
    "ending": r"[.,; ?!✓✔]+$",
    # A direction follows the number, a space or a bracket.
    "after": rf"(?i)[, ]*\({_LEAD}(?:in (?:the )?|to the )?({_WORD}){_TAIL}\.?\)$|{_JOINT}({_WORD}){_TAIL}$",
    "before": rf"(?i)^\(?({_WORD})\)?,? ?(?=[-+\d])",
    # A lone T or C, or the German Z or D, may also be a symbol, a point or a temperature.
    "bracketedLetter": r"(?i)(?<!Δ)[, ]*\(([tc])\)$",
    "germanLetter": r"(?<=[\w)]),? \(([ZD])\)$",
    "letter": r"(?i)[, ]*\(([tc])\.?\)$|(?:(?<=pa|si|ip|lb|kn)|(?<=[\d ]n))[, ]+([tc])$",
    "looseLetter": r"(?i)[, ]*\(([tczd])\.?\)$|(?:[, ]+|(?<=\d))([tczd])$|^\(?([tc])\)?,? ?(?=[-+\d])",
    "afterPlace": (
        rf"(?i)^(?:at|in|@|{words.AT}) ?(?-i:[A-Z]{{1,2}}|{_COORDINATE}=[^,(]*?)[, ]+\(?({_WORD}|[tczd](?=\)))\)?$"
    ),
    # A remark that may hold a direction or a second answer.
    "ambiguous": (
        rf"(?i)(?<!the )(?<!from )(?<!von )(?<!desde la )\b(?:{_WORD}|above|below)\b"
        rf"|\b(?:left|right) of|\b(?:{words.TELLING})\b"
        r"|\b(?:direction|negative|opposite)\b|[↑↓→←↺↻]|\([tczd]\)|\d(?! ?(?:s\.?f|d\.?p))"
    ),
    "place": (
        rf"(?i)(?:at|@|{words.AT}) ?(?:{_COORDINATE}= ?)?[-\d.,]+ ?(?:{_UNIT})?(?: (?:from|{words.FROM}) \w+)?\)?"
    ),
    # A minus sign beside these says the same thing twice, whichever direction the part counts positive.
    "negative": rf"(?i){SPELLINGS['compression']}|{SPELLINGS['hogging']}|c|d",
}
_MOST_WORDS_IN_A_DIRECTION = 4


@cache
def _find(name: str) -> re.Pattern[str]:
    """They are long, and a class that types bare numbers needs none."""
    return re.compile(PATTERNS[name])


@dataclass(frozen=True)
class Answer:
    """The answer within a cell, apart from the words round it.

    `sign` is that of its `direction`, or 0 if the part does not settle it.
    `aside` is what was typed but not used. It is `doubtful` if it could make a right answer wrong.
    """

    text: str
    direction: str = ""
    sign: int = 0
    aside: str = ""
    doubtful: bool = False

    @property
    def forbids_minus(self) -> bool:
        return self.sign > 0 and not _find("negative").fullmatch(self.direction)

    @property
    def has_a_german_letter(self) -> bool:
        return bool(self.sign) and self.direction.upper() in ("Z", "D")


def spelt(positive: Direction | None, symbols: Collection[str] = ()) -> Directions | None:
    """How a student may write the direction that a part counts positive, and its opposite.

    A Z or a D that is among a formula's `symbols` is no direction.
    """
    if positive is None:
        return None
    letters = {"tension": "|t", "compression": "|c"}
    if "Z" not in symbols and "D" not in symbols:
        letters = {"tension": "|t|z", "compression": "|c|d"}
    this, other = (SPELLINGS[direction] + letters.get(direction, "") for direction in (positive, opposite(positive)))
    return f"{this}|{ALSO_A_QUANTITY[positive]}" if positive in ALSO_A_QUANTITY else this, other


def answer_in(typed: str, directions: Directions | None = None, *, formula: bool = False) -> Answer:
    """The 60 kN in `Ay = 480/8 = 60 kN upward at x = 0`."""
    whole = _find("semicolon").sub(", ", without_latex(plain(typed)))
    refuse_non_answers(whole)
    result, remark = _result_and_remark(whole)
    text = _find("ending").sub("", _find("preamble").sub("", result.strip()))
    name = whole[: whole.find(text)]
    remark = remark.strip(".,; ").removeprefix("(")
    if formula:
        letters = {"t": "bracketedLetter", "z": "germanLetter"}
        places = ["after", *(place for letter, place in letters.items() if _sign(letter, directions))]
    else:
        places = ["after", "before", "looseLetter" if _sign("t", directions) else "letter"]
    direction = ""
    if found := next(filter(None, (_find(place).search(text) for place in places)), None):
        direction, text = "".join(found.groups("")), text[: found.start()] + text[found.end() :]
    elif found := _find("afterPlace").search(remark):
        direction, remark = found[1], remark[: found.start(1)].rstrip(", (")
    sign = _sign(direction, directions)
    unused = "" if sign else direction
    if not direction and not text.startswith("-"):
        # The first word of `Compression: 40` may be only a name, or the answer's direction.
        unused = next((phrase for phrase in _phrases(name) if _sign(phrase, directions) < 0), "")
    doubtful = unused or (_find("ambiguous").search(remark) and not _find("place").fullmatch(remark))
    return Answer(text, direction, sign, f"{unused} {remark}".strip(), bool(doubtful))


def _phrases(text: str) -> list[str]:
    found = re.findall(r"\w\w+", text)
    lengths = range(1, _MOST_WORDS_IN_A_DIRECTION + 1)
    return [" ".join(found[at : at + length]) for at in range(len(found)) for length in lengths]


def _sign(word: str, directions: Directions | None) -> int:
    signs = zip((1, -1), directions, strict=True) if directions else ()
    return next((sign for sign, forms in signs if re.fullmatch(forms, word, re.IGNORECASE)), 0)


def _result_and_remark(text: str) -> tuple[str, str]:
    """The result follows the last equals sign that is not within a remark."""
    pieces, remark = text.replace("=>", "=").split("="), ""
    for at, piece in enumerate(pieces):
        if found := _find("remark").search(piece):
            head, rest = piece[: found.start()], piece[found.start() :]
            # `M at A = Fa` and `M at x = a = Fa` open with a name, but `Fa at x = a` with the answer.
            if not at and _find("name").fullmatch(head) and len(pieces) > 1 + bool(_find("coordinate").search(rest)):
                remark = rest
                continue
            pieces, remark = [*pieces[:at], head], "=".join([rest, *pieces[at + 1 :]])
            break
    if any(map(_find("laterName").search, pieces[1:-1])) or any(map(_find("nameAfterNumber").search, pieces[:-1])):
        raise Unreadable(TWO_ANSWERS)
    return pieces[-1], remark
