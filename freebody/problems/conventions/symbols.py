"""Which letters a page prints under a course's `symbols`.

Problems are written with the usual letters. The table here says where those stand for a quantity that a course can
name. Wherever else a page has the letter that the course chose, it gets a spare one.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from functools import cache, cached_property
from string import ascii_uppercase

from freebody.conventions import Symbols
from freebody.errors import InputError
from freebody.quantities.expr import Var
from freebody.quantities.lettering import Lettering, Symbol, symbols_in_prose, symbols_of
from freebody.quantities.printing import name_tex

USUAL = {"shear_force": "V", "first_moment": "Q", "section_modulus": "S", "torsion_constant": "J"}
# For one that is not set, but whose usual letter the course gives to another.
_SECOND_CHOICE = {"shear_force": "Q", "first_moment": "S", "section_modulus": "W", "torsion_constant": "I_T"}
_PLASTIC = "_pl"
# Z is the plastic modulus, and the working of a problem file calls either modulus W.
QUANTITY = {letter: quantity for quantity, letter in USUAL.items()} | dict.fromkeys("WZ", "section_modulus")

# By generator, or else by topic, whose formula sheet goes by it too. Any other has only V.
_MEANT = {
    "arches/three-hinged": "V_S",  # V_C is the vertical force in the hinge
    "arches/tied": "",
    "bending": "V Q S",
    "bending/unsymmetric": "V Q_x Q_y Q_z",  # Q and S are corners
    "cables": "",
    "combined": "V Q J",
    "hydrostatics": "",
    "influence/truss": "",  # V is a joint
    "plasticity/section": "Q Z",
    "sections": "S",
    "strain": "",
    "torsion": "J",
}
_SPARE_FOR = {"Q": "FP", "W": "G"}
_SPARE = "KUYZXHDRBC" + ascii_uppercase[::-1]


@dataclass(frozen=True)
class AddedByExam:
    """The `names` of the values, and the `texts`, that an exam file adds to a problem."""

    names: frozenset[str] = frozenset()
    texts: tuple[str, ...] = ()


def is_own_text(added: Collection[str], built_in: bool) -> Callable[[str], bool]:
    """Tells whether a plain string is the lecturer's: in a built-in problem, only what the exam file `added`."""
    if built_in:
        return lambda text: any(own == text or ("$" in own and own in text) for own in added)
    return lambda text: True


def points_of(models: Iterable[object]) -> list[str]:
    """The names of the nodes and points of any kind of model."""
    return [
        name
        for model in models
        for kind in ("nodes", "points")
        for name in getattr(model, kind, ())
        if isinstance(name, str)
    ]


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


def _new_names(chosen: Symbols, meant: Iterable[str]) -> dict[str, str]:
    """The course's name for each of the families that it changes."""
    names = course_names(chosen)
    changed: dict[str, str] = {}
    for family in meant:
        name = names.get(QUANTITY[family[0]])
        if family == "Z":
            changed |= {family: name + _PLASTIC} if name and name != USUAL["section_modulus"] else {}
        elif name and name != family[0]:
            changed[family] = name
    return changed


@dataclass(frozen=True)
class PageSymbols:
    """The symbols that a page has with the usual letters, and whose they are.

    `values`, `points` and `texts` are the lecturer's own. `seen` does not cover the texts.
    """

    chosen: Symbols
    meant: Collection[str]
    seen: Collection[Symbol]
    values: Collection[Var] = ()
    points: Collection[str] = ()
    texts: Collection[str] = ()
    is_own: Callable[[str], bool] = lambda text: False
    built_in: bool = True
    shows_structure: bool = False
    # The course's names that the page has, though `seen` holds only a part of it.
    nearby: Collection[str] = ()

    @cached_property
    def lettering(self) -> Lettering:
        """With a spare letter for each other thing whose symbol one of the quantities now has."""
        own = {family for symbol in self._own for family in symbol.families}
        others = {family for symbol in self.seen if not self.renaming.name_for(symbol) for family in symbol.families}
        taken = {symbol.letter for symbol in (*self.seen, *self._own, *symbols_in_prose(self.texts))}
        taken |= {name[0] for name in (*USUAL.values(), *course_names(self.chosen).values())}
        moved = {}
        for family in sorted(self.printed & others - own):
            if not (free := [spare for spare in _SPARE_FOR.get(family, "") + _SPARE if spare not in taken]):
                raise InputError(f"no letter is left for what this page calls {family}. Choose other symbols.")
            moved[family] = free[0]
            taken.add(free[0])
        return replace(self.renaming, moved=moved)

    @cached_property
    def _own(self) -> list[Symbol]:
        maths = (*(var.tex for var in self.values), *map(name_tex, self.points))
        return [symbol for tex in maths for symbol in main_symbols(tex)]

    @cached_property
    def renaming(self) -> Lettering:
        """Gives the quantities the course's names, and moves nothing out of their way."""
        own = {symbol.name + symbol.prime for symbol in self._own}
        return Lettering(_new_names(self.chosen, self.meant), {}, own, self.is_own, in_scripts=self.built_in)

    @cached_property
    def printed(self) -> set[str]:
        """The course's names that the page comes to print."""
        names = map(self.renaming.name_for, self.seen)
        return {name.removesuffix(_PLASTIC) for name in names if name} | {*self.nearby}


def main_symbols(tex: str) -> Iterator[Symbol]:
    return (symbol for symbol in symbols_of(tex) if not symbol.is_in_script)


def sheet_lettering(topic: str, chosen: Symbols, lines: Iterable[str]) -> Lettering:
    """For a topic's formula sheet, which may share its page with that of any other."""
    nearby = [name for quantity, name in course_names(chosen).items() if name != USUAL[quantity]]
    return PageSymbols(chosen, meant_in(topic), symbols_in_prose(lines), nearby=nearby).lettering
