"""Which letters a page prints under a course's `symbols`.

Problems are written with the usual letters. The table here says where those stand for a quantity that a course can
name. Wherever else a page has the letter that the course chose, it gets a spare one.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from functools import cache
from string import ascii_uppercase

from freebody.conventions import Symbols
from freebody.quantities.lettering import MATHS_IN_PROSE, Lettering, Symbol, symbols_of

USUAL = {"shear_force": "V", "first_moment": "Q", "section_modulus": "S", "torsion_constant": "J"}
# For one that is not set, but whose usual letter the course gives to another.
_SECOND_CHOICE = {"shear_force": "Q", "first_moment": "S", "section_modulus": "W", "torsion_constant": "I_T"}
# Z is the plastic modulus, and the working of a problem file calls either modulus W.
_QUANTITY = {letter: quantity for quantity, letter in USUAL.items()} | dict.fromkeys("WZ", "section_modulus")

# By generator, or else by topic, whose formula sheet goes by it too. Any other has only V.
_MEANT = {
    "arches": "V",
    "arches/three-hinged": "",  # V is the vertical force in the hinge
    "arches/tied": "",
    "bending": "V Q S",
    "bending/unsymmetric": "V Q_x Q_y",  # Q and S are corners
    "cables": "",
    "combined": "V Q J",
    "hydrostatics": "",
    "plasticity/section": "Q Z",
    "sections": "S",
    "strain": "",
    "torsion": "J",
}
_SPARE_FOR = {"Q": "FP", "W": "G"}
_SPARE = "KUYZXHDRBC" + ascii_uppercase[::-1]


@dataclass(frozen=True)
class Own:
    """What the lecturer wrote for a page: the `names` of values, and `texts`."""

    names: frozenset[str] = frozenset()
    texts: tuple[str, ...] = ()

    def holds(self, text: str) -> bool:
        return any(own in text for own in self.texts)


def meant_in(name: str) -> list[str]:
    """The families of symbols that stand for one of the quantities, in a built-in generator or a topic's sheet."""
    return _MEANT.get(name, _MEANT.get(name.partition("/")[0], "V")).split()


@cache
def course_names(chosen: Symbols) -> Mapping[str, str]:
    """By quantity. One that loses its usual letter to another gets its second choice, the same on every page."""
    names: dict[str, str] = {quantity: name for quantity, name in asdict(chosen).items() if name}
    while ousted := [one for one, letter in USUAL.items() if one not in names and letter in names.values()]:
        taken = {*names.values(), *(name[0] for name in names.values() if "_" not in _SECOND_CHOICE[ousted[0]])}
        names[ousted[0]] = next(name for name in (_SECOND_CHOICE[ousted[0]], *_SPARE) if name not in taken)
    return names


def renaming(chosen: Symbols, meant: Iterable[str]) -> dict[str, str]:
    """The course's name for each of the families that it changes."""
    names, changed = course_names(chosen), {}
    for family in meant:
        name = names.get(_QUANTITY[family[0]], family[0])
        if family == "Z" and name != family and name != "S":
            changed[family] = f"{name}_pl"
        elif family != "Z" and name != family[0]:
            changed[family] = name
    return changed


def making_way(lettering: Lettering, chosen: Symbols, seen: Collection[Symbol]) -> Lettering:
    """With a spare letter for each other thing on the page whose symbol one of the quantities now has."""
    own = {family for name in lettering.own for symbol in symbols_of(name) for family in symbol.families}
    others = {family for symbol in seen if not lettering.name_for(symbol) for family in symbol.families}
    taken = {symbol.letter for symbol in seen} | {name[0] for name in (*own, *course_names(chosen).values())}
    taken |= {*USUAL.values()}
    moved = {}
    for family in sorted(_printed(lettering, seen) & others - own):
        moved[family] = next(spare for spare in _SPARE_FOR.get(family, "") + _SPARE if spare not in taken)
        taken.add(moved[family])
    return replace(lettering, moved=moved)


def _printed(lettering: Lettering, seen: Iterable[Symbol]) -> set[str]:
    """The course's names that the page comes to print."""
    return {name.removesuffix("_pl") for name in map(lettering.name_for, seen) if name}


def own_clashes(lettering: Lettering, seen: Collection[Symbol], own: Iterable[tuple[str, bool]]) -> Iterator[str]:
    """Warnings on the lecturer's symbols. Each comes with whether it could be one of the course's quantities."""
    printed = _printed(lettering, seen)
    for tex, could_be_one in own:
        for symbol in (symbol for symbol in symbols_of(tex) if not symbol.is_in_script):
            if not could_be_one and (both := printed.intersection(symbol.families)):
                yield (
                    f"your own {symbol.name} has the letter {min(both)}, which the exam's symbols give to another "
                    "quantity on this page. If they are two things, rename yours."
                )


def own_words_left(lettering: Lettering, chosen: Symbols, seen: Collection[Symbol], own: Own) -> Iterator[str]:
    """Warnings on symbols in the lecturer's text that the rest of the page no longer prints so."""
    changed = {family[0]: name for family, name in lettering.named.items() if Symbol(family[0]) in _letters(seen)}
    changed = {old: new for old, new in changed.items() if old not in course_names(chosen).values()} | {**lettering.moved}
    in_maths = (maths for text in own.texts for maths in MATHS_IN_PROSE.findall(text))
    for symbol in (symbol for maths in in_maths for symbol in symbols_of(maths) if symbol.name not in lettering.own):
        if new := changed.get(symbol.letter):
            yield (
                f"your own text has {symbol.name}, but under the exam's symbols this problem's {symbol.letter} is "
                f"printed as {new}. If you mean that one, write {new}."
            )


def _letters(seen: Iterable[Symbol]) -> set[Symbol]:
    return {Symbol(symbol.letter) for symbol in seen}


def sheet_lettering(topic: str, chosen: Symbols, prose: Iterable[str]) -> Lettering:
    """For a topic's formula sheet."""
    seen = {one for text in prose for maths in MATHS_IN_PROSE.findall(text) for one in symbols_of(maths)}
    return making_way(Lettering(renaming(chosen, meant_in(topic))), chosen, seen)
