"""Where the lecturer's own symbols, which are never changed, do not go with the course's on the same page."""

from collections.abc import Iterator

from freebody.problems.conventions.symbols import USUAL, PageSymbols, course_names, main_symbols
from freebody.quantities.lettering import symbols_in_prose
from freebody.quantities.units import unit

_DIMENSIONS = dict(zip(USUAL, (unit(text).dimension for text in ("N", "m^3", "m^3", "m^4")), strict=True))


def symbol_warnings(page: PageSymbols) -> Iterator[str]:
    names = course_names(page.chosen)
    sizes = {name: _DIMENSIONS[quantity] for quantity, name in names.items()}
    given_up = {old: new for old, new in page.renaming.named.items() if old not in names.values()}
    for var in page.values:
        is_load = page.shows_structure and var.role != "step"
        for symbol in main_symbols(var.tex):
            if any(is_load or sizes[name] != var.dimension for name in page.printed.intersection(symbol.families)):
                yield _two_things(var.name)
            elif (new := given_up.get(symbol.letter)) and (
                (sizes.get(new) == var.dimension and not is_load) or (new in page.printed and not symbol.subscript)
            ):
                yield f"your own name {var.name} is printed as it is, though the exam's symbols have {new}."
    yield from (_two_things(point) for point in page.points if point in page.printed)
    on_page = {symbol.letter for symbol in page.seen}
    changed = {old: new for old, new in given_up.items() if old in on_page} | dict(page.lettering.moved)
    for symbol in sorted(symbols_in_prose(page.texts), key=lambda symbol: symbol.name):
        if symbol.name not in page.renaming.own and (new := changed.get(symbol.letter)):
            yield (
                f"your own text has {symbol.name}, but the exam's symbols turn this problem's {symbol.letter} "
                f"into {new}. If you mean that one, write {new}."
            )


def _two_things(name: str) -> str:
    return f"the exam's symbols give the letter of your own {name} to another quantity on this page. Rename yours."
