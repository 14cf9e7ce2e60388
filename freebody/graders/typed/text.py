"""What all typed answers share: their typography, and the things that are no answer at all."""

import re
import unicodedata
from collections.abc import Iterable

from freebody.messages import ENGLISH, Message, message

LONGEST_ANSWER = 200
TWO_ANSWERS = message("It cannot be read: there is more than one answer in the cell.")
TOO_LONG = message("It cannot be read: it is longer than {count} characters.", count=LONGEST_ANSWER)

_SUPERSCRIPTS = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_VULGAR = re.compile("[¼-¾⅐-⅞]")
# Each sign, and those that stand for it.
LOOKALIKES = {
    "-": "−–—‒‐‑―﹣ー",
    "*": "×·⋅∙•✕✖∗",
    "/": "÷⁄∕",
    "=": "≈≅≃≒~",
    "°": "º˚",
    "'": "’‘′´`٬",
    '"': "″”“",
    ".": "٫。",
    ",": "،",
    "^": "ˆ",
    "(": "[{",
    ")": "]}",
    "↑": "⬆⇧",
    "↓": "⬇⇩",
    "←": "⬅⇦",
    "→": "➡⇨",
    "↺": "⟲↶",
    "↻": "⟳↷",
    # A phone adds this to make a picture of an arrow.
    "": "\ufe0f",
}
_PLAIN = str.maketrans({other: sign for sign, others in LOOKALIKES.items() for other in others})
# Of plain text, in which braces have become brackets.
_GROUP = r"(\((?:[^()]|\([^()]*\))*\))"
LATEX_REWRITES = (
    (r"\$|\\(?:left|right|[,;! ])", " "),
    (r"\\(?:cdot|times)", "*"),
    (r"\^\\circ", "°"),
    (r"\\(?:mathrm|text)\(([^()]*)\)", r"\1"),
    (rf"\\[dt]?frac ?{_GROUP} ?{_GROUP}", r"(\1/\2)"),
    (r"\\", " "),
)
_MONTHS = "jan|feb|fév|mar|mär|mrz|apr(?!ox)|avr|abr|ma[iy]|jun|jul|jui|aug|aoû|ago|sep|o[ck]t|nov|d[eé][cz]|ene|dic"
_DAY, _MONTH = r"(?:0?[1-9]|[12]\d|3[01])", rf"(?:{_MONTHS})[a-zé]*\.?"
# What makes a cell unreadable, after the cause to report.
REFUSED = (
    (
        message("It cannot be read: a spreadsheet seems to have turned it into a date or a time."),
        rf"\d+[-./ ]*{_MONTH}(?:[-./ ]+\d+)?|{_MONTH}[-./ ]*\d+(?:,? \d+)?"
        rf"|(?:\d{{4}}([-/]){_DAY}\1{_DAY}|{_DAY}([-./]){_DAY}\2(?:\d{{4}}|\d\d))(?:[ T]\d+:.*)?"
        r"|\d+:\d\d(?::\d\d)?(?: ?[ap]m)?|\d+月\d+日",
    ),
    (message("It cannot be read: it is a spreadsheet's error message."), r"#[¡¿]?[A-Z/0]+[!?]?|#+|Err:\d+"),
    (
        message("It cannot be read: it is a spreadsheet formula."),
        r"=.*(?-i:\$?\b[A-DG-Z]\$?\d+[-+:]\$?[A-Z]\$?\d+\b).*|=(?:SUM|SUMME|SUMA|HYPERLINK|IF|WENN)\(.*",
    ),
    (TWO_ANSWERS, r".*\S (?:or|(?<!between \w )and|oder|ou) \S.*|.*(?:±|\+/-).*|.*;.*\w.*"),
)
_REFUSED = [(cause, re.compile(pattern, re.IGNORECASE)) for cause, pattern in REFUSED]


class Unreadable(Exception):
    """`why` is for the student. As a string it is the cause alone, in English."""

    def __init__(self, why: Message) -> None:
        super().__init__(why)
        self.why = why

    def __str__(self) -> str:
        return ENGLISH.say(self.why).removeprefix("It cannot be read: ").removesuffix(".")


def rewritten(rules: Iterable[tuple[str, str]], text: str) -> str:
    """After each pattern in turn has given way to its replacement."""
    for old, new in rules:
        text = re.sub(old, new, text)
    return text


def is_blank(typed: str) -> bool:
    return not typed.translate(_PLAIN).strip().strip("-")


def plain(typed: str) -> str:
    """With ASCII digits and signs, powers as `^(n)`, and single spaces."""
    if len(typed) > LONGEST_ANSWER:
        raise Unreadable(TOO_LONG)
    text = _VULGAR.sub(lambda part: f" {part[0]}", _SUPERSCRIPTS.sub(lambda power: f"^({power[0]})", typed))
    # Before and after, because compatibility forms both destroy signs (º) and produce them (⁻).
    text = unicodedata.normalize("NFKC", text.translate(_PLAIN)).translate(_PLAIN)
    if not text.isascii():
        text = "".join(str(unicodedata.decimal(sign, sign)) for sign in text)
    return " ".join(text.split())


def without_latex(text: str) -> str:
    return rewritten(LATEX_REWRITES, text).strip() if "\\" in text or "$" in text else text


def refuse_non_answers(text: str) -> None:
    for cause, pattern in _REFUSED:
        if pattern.fullmatch(text):
            raise Unreadable(cause)
