"""Turning a user's file into text."""

import codecs
import re
import unicodedata
from contextlib import suppress
from pathlib import Path

from freebody.errors import InputError

LARGEST_FILE = 50_000_000

# UTF-32's mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# The letters beyond ASCII of the languages that each code page serves. A class list has too few of them for
# a statistical detector, but the letters of one name come from one alphabet.
_WESTERN = "àâæçéèêëîïôœùûüÿ äöüßé áéíñóúü áâãàçéêíóôõú àèéìòù åäöé åæøé áðéíóúýþæö"
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": "áčďéěíňóřšťúůýž ąćęłńóśźż áéíóöőúüű áäčďéíľĺňóôŕšťúýž čćđšž ăâîşţ äöüß",
    "cp1254": "çğıi̇öşüâ",
    "cp1251": "абвгдеёжзийклмнопрстуфхцчшщъыьэюя абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
    "cp1253": "αάβγδεέζηήθιίϊκλμνξοόπρσςτυύφχψωώ",
    "mac_roman": _WESTERN,
}
# These two share their codes, so that a word of one is a word of the other, but full of its rare letters.
_RARE_IN_SCRIPT = {"cp1251": "жзйфхцщъьэюб", "cp1253": "βζθξψϊφχ"}
# The two-byte codes of everyday characters.
_EVERYDAY = {"cp949": (0xB0A1, 0xC8FE), "gbk": (0xB0A1, 0xD7F9), "cp932": (0x829F, 0x9872), "cp950": (0xA440, 0xC67E)}
# Every Korean code is also an everyday Chinese one, but Korean names draw on few of the 2,350 syllables.
_IN_KOREAN_NAMES = (
    "김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유남심노하곽성차주우구민진지엄채원천방공현함변염여"
    "준수영도연은예재호동훈희경미혜승태아린빈시건소나다기숙순자옥철상석종광용병창일명선규환식인형혁찬범근대화학"
)
_SIGNS = "°²³µ·×±½¼¾–—‘’“”…€\xa0"
_WORD = re.compile(r"[A-Za-z]*[^\x00-\x7f](?:[A-Za-z]|[^\x00-\x7f])*")
_SAMPLE_LINES = 300


def naming_advice(missing: Path) -> str:
    """Windows hides files' endings, so people leave one out, or save a file with two."""
    with suppress(OSError, ValueError):
        for path in sorted(missing.parent.iterdir()):
            if path.stem.casefold() == missing.name.casefold() and path.suffix and path.is_file():
                return f"Did you mean {path}? Your file manager may hide its ending."
    return "Check its name."


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except OSError as error:
        if isinstance(error, PermissionError) and not path.is_dir():
            raise InputError(f"{path} cannot be read: {error.strerror}. Close it if it is open.") from None
        raise InputError(f"{path} cannot be read: {error.strerror}. {naming_advice(path)}") from None
    if len(content) > LARGEST_FILE:
        raise InputError(f"{path} is larger than the limit of {LARGEST_FILE // 10**6} MB. Check that it is the one.")
    return content


def read_text(path: Path) -> str:
    """A Unicode text file. Its words go onto papers, so a code page is never guessed."""
    content = read_bytes(path)
    try:
        return _unicode(content)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: this is not UTF-8 text. Save the file as UTF-8.") from None


def decode(content: bytes, path: Path, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a warning if its code page had to be guessed. `encoding` serves where it is not Unicode."""
    with suppress(UnicodeDecodeError):
        return _unicode(content), []
    if content.startswith(tuple(_MARKS)):
        raise InputError(f"{path} is damaged or cut short. Export it again.")
    if encoding:
        try:
            return content.decode(encoding), []
        except (LookupError, ValueError):
            raise InputError(f"{path} cannot be read as '{encoding}'. Name its encoding, such as cp1252.") from None
    name, text = _guess(content.removeprefix(codecs.BOM_UTF8), path)
    example = next(iter(_WORD.findall(text)), "")[:30]
    return text, [
        f"{path} is not UTF-8 and was read as {name}, which gives '{example}'. "
        "If that is wrong, save it as UTF-8 or name its encoding with --encoding."
    ]


def _unicode(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return content.decode(encoding)
    head = content[:400]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > len(head) / 4:
            return content.decode(encoding)
    return content.decode("utf-8-sig")


def _guess(content: bytes, path: Path) -> tuple[str, str]:
    sample = b"\n".join([line[:2000] for line in content.splitlines() if not line.isascii()][:_SAMPLE_LINES])
    runs = re.findall(r"[^\x00-\x7f]+", sample.decode("utf-8", "surrogateescape"))
    stray = re.compile("[\udc80-\udcff]")
    if 2 * sum(bool(stray.search(run)) for run in runs) <= len(runs):
        text = content.decode("utf-8", "surrogateescape")
        mended = stray.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), text)
        return "UTF-8 mixed with cp1252", mended
    fits = {}
    for encoding in (*_ALPHABETS, *_EVERYDAY):
        with suppress(UnicodeDecodeError):
            content.decode(encoding)
            words = _WORD.findall(sample.decode(encoding, "ignore"))
            fit = _alphabet_fit if encoding in _ALPHABETS else _two_byte_fit
            fits[encoding] = sum(len(word) * fit(word, encoding) for word in words) / sum(map(len, words), 1e-9)
    best = max(fits, key=lambda encoding: round(fits[encoding], 6))
    if fits[best] < 0.5:
        from charset_normalizer import from_bytes

        if (found := from_bytes(content).best()) is None:
            raise InputError(f"{path} is not a table in any known encoding. Save it as CSV UTF-8 or as xlsx.")
        best = found.encoding
    return best, content.decode(best, "replace")


def _two_byte_fit(word: str, encoding: str) -> float:
    """From 0 to 1: how much this looks like a word that the code page was made for."""
    low, high = _EVERYDAY[encoding]

    def fit(sign: str) -> float:
        code = int.from_bytes(sign.encode(encoding, "ignore"))
        if not low <= code <= high:
            return 0.55 if code > 0xFF else 0
        if encoding == "cp949":
            return 1 if sign in _IN_KOREAN_NAMES else 0.965
        return 0.98

    fits = [fit(sign) for sign in word if not sign.isascii()]
    return sum(fits) / len(fits) * (1 if len(fits) == len(word) else 0.3)


def _alphabet_fit(word: str, encoding: str) -> float:
    """The same, for a code page of single bytes."""
    for sign in _SIGNS:
        word = word.replace(sign, " ")
    letters = {sign for sign in word.lower() if not sign.isascii()}
    if not letters:
        return 0.9
    if not any(letters <= set(alphabet) for alphabet in _ALPHABETS[encoding].split()):
        return 0.3 if all(unicodedata.category(sign).startswith("L") for sign in letters) else 0
    has_latin = bool(re.search("[A-Za-z]", word))
    if has_latin == (encoding in _RARE_IN_SCRIPT):
        return 0.2
    rare_letters = sum(sign in _RARE_IN_SCRIPT.get(encoding, "") for sign in word.lower())
    return _letter_case_fit(word) * (1 - 0.3 * rare_letters / len(word))


def _letter_case_fit(word: str) -> float:
    if word[1:].islower() or word.istitle():
        return 1
    return 0.9 if word.isupper() else 0.4
