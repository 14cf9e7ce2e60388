"""What all typed answers share: their typography, and the things that are no answer at all."""

import re
import unicodedata

LONGEST_ANSWER = 200
TWO_ANSWERS = "there is more than one answer in the cell"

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
}
_PLAIN = str.maketrans({other: sign for sign, others in LOOKALIKES.items() for other in others})
_MONTHS = "jan|feb|fév|mar|mär|mrz|apr|avr|abr|ma[iy]|jun|jul|jui|aug|aoû|ago|sep|o[ck]t|nov|d[eé][cz]|ene|dic"
_DAY, _MONTH = r"(?:0?[1-9]|[12]\d|3[01])", rf"(?:{_MONTHS})[a-zé]*\.?"
# What makes a cell unreadable, by the cause to report.
REFUSED = {
    "a spreadsheet seems to have turned it into a date or a time": (
        rf"\d+[-./ ]*{_MONTH}(?:[-./ ]+\d+)?|{_MONTH}[-./ ]*\d+(?:,? \d+)?"
        rf"|(?:\d{{4}}([-/]){_DAY}\1{_DAY}|{_DAY}([-./]){_DAY}\2(?:\d{{4}}|\d\d))(?:[ T]\d+:.*)?"
        r"|\d+:\d\d(?::\d\d)?(?: ?[ap]m)?|\d+月\d+日"
    ),
    "it is a spreadsheet's error message": r"#[A-Z/0]+[!?]?|#+|Err:\d+",
    "it is a spreadsheet formula": r"=.*(?-i:\$?\b[A-DG-Z]\$?\d+[-+:]\$?[A-Z]\$?\d+\b).*|=(?:SUM|HYPERLINK|IF)\(.*",
    TWO_ANSWERS: r".*\S (?:or|(?<!between \w )and|oder|ou) \S.*|.*(?:±|\+/-).*|.*;.*\w.*",
}
_REFUSED = {cause: re.compile(pattern, re.IGNORECASE) for cause, pattern in REFUSED.items()}


class Unreadable(Exception):
    """The message completes "It cannot be read: ..."."""


def is_blank(typed: str) -> bool:
    return not typed.translate(_PLAIN).strip().strip("-")


def plain(typed: str) -> str:
    """With ASCII digits and signs, powers as `^(n)`, and single spaces."""
    if len(typed) > LONGEST_ANSWER:
        raise Unreadable(f"it is longer than {LONGEST_ANSWER} characters")
    text = _VULGAR.sub(lambda part: f" {part[0]}", _SUPERSCRIPTS.sub(lambda power: f"^({power[0]})", typed))
    # Before and after, because compatibility forms both destroy signs (º) and produce them (⁻).
    text = unicodedata.normalize("NFKC", text.translate(_PLAIN)).translate(_PLAIN)
    if not text.isascii():
        text = "".join(str(unicodedata.decimal(sign, sign)) for sign in text)
    return " ".join(text.split())


def without_latex(text: str) -> str:
    """Of plain text, in which braces have become brackets."""
    text = re.sub(r"\$|\\(?:left|right|[,;! ])", " ", text)
    text = re.sub(r"\\(?:cdot|times)", "*", text).replace("^\\circ", "°")
    text = re.sub(r"\\(?:mathrm|text)\(([^()]*)\)", r"\1", text)
    group = r"(\((?:[^()]|\([^()]*\))*\))"
    return re.sub(rf"\\[dt]?frac ?{group} ?{group}", r"(\1/\2)", text).replace("\\", " ").strip()


def refuse_non_answers(text: str) -> None:
    for cause, pattern in _REFUSED.items():
        if pattern.fullmatch(text):
            raise Unreadable(cause)
