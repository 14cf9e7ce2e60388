"""Units as engineers spell them, with exact factors to N, m, s, K and rad.

A pound is a force, a temperature is a difference, and an angle has no dimension.
"""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Literal

from freebody.errors import InputError, did_you_mean

# Powers of force, length, time and temperature.
Dimension = tuple[int | Fraction, ...]
System = Literal["SI", "US"]

NONE: Dimension = (0, 0, 0, 0)
_FORCE, _LENGTH, _TIME, _TEMPERATURE = (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)
_STRESS, _POWER, _MASS, _RATE = (1, -2, 0, 0), (1, 1, -1, 0), (1, -1, 2, 0), (0, 0, -1, 0)
_INCH, _POUND = Fraction("0.0254"), Fraction("4.4482216152605")
_PSI = _POUND / _INCH**2


@dataclass(frozen=True)
class Atom:
    """A unit with a name of its own. Its size is `factor * pi**pi_power`."""

    factor: Fraction | int
    dimension: Dimension
    spellings: str = ""
    pi_power: int = 0
    tex: str = ""


ATOMS = {
    "N": Atom(1, _FORCE, "newton newtons"),
    "kN": Atom(10**3, _FORCE, "kilonewton kilonewtons"),
    "MN": Atom(10**6, _FORCE, "meganewton meganewtons"),
    "GN": Atom(10**9, _FORCE),
    "daN": Atom(10, _FORCE),
    "kgf": Atom(Fraction("9.80665"), _FORCE),
    "lbf": Atom(_POUND, _FORCE, "lb lbs pound pounds", tex="lb"),
    "kip": Atom(1000 * _POUND, _FORCE, "k kips klb kipf"),
    "m": Atom(1, _LENGTH, "metre metres meter meters"),
    "mm": Atom(Fraction(1, 1000), _LENGTH, "millimetre millimetres millimeter millimeters"),
    "cm": Atom(Fraction(1, 100), _LENGTH, "centimetre centimetres centimeter centimeters"),
    "dm": Atom(Fraction(1, 10), _LENGTH),
    "km": Atom(1000, _LENGTH),
    "um": Atom(
        Fraction(1, 10**6), _LENGTH, "μm micron microns micrometre micrometres micrometer micrometers", tex=r"\mu m"
    ),
    "in": Atom(_INCH, _LENGTH, 'inch inches ins "'),
    "ft": Atom(12 * _INCH, _LENGTH, "foot feet '"),
    "Pa": Atom(1, _STRESS, "pascal pascals"),
    "kPa": Atom(10**3, _STRESS, "kilopascal kilopascals"),
    "MPa": Atom(10**6, _STRESS, "megapascal megapascals"),
    "GPa": Atom(10**9, _STRESS, "gigapascal gigapascals"),
    "bar": Atom(10**5, _STRESS),
    "psi": Atom(_PSI, _STRESS),
    "ksi": Atom(1000 * _PSI, _STRESS, "kpsi"),
    "Msi": Atom(10**6 * _PSI, _STRESS, "Mpsi"),
    "psf": Atom(_PSI / 144, _STRESS),
    "ksf": Atom(1000 * _PSI / 144, _STRESS),
    "plf": Atom(_POUND / (12 * _INCH), (1, -1, 0, 0)),
    "klf": Atom(1000 * _POUND / (12 * _INCH), (1, -1, 0, 0)),
    "pcf": Atom(_POUND / (12 * _INCH) ** 3, (1, -3, 0, 0)),
    "J": Atom(1, (1, 1, 0, 0), "joule joules"),
    "kJ": Atom(1000, (1, 1, 0, 0)),
    "W": Atom(1, _POWER, "watt watts"),
    "kW": Atom(10**3, _POWER, "kilowatt kilowatts"),
    "MW": Atom(10**6, _POWER),
    "hp": Atom(6600 * _INCH * _POUND, _POWER),
    "kg": Atom(1, _MASS),
    "t": Atom(1000, _MASS, "tonne tonnes"),
    "s": Atom(1, _TIME, "sec"),
    "min": Atom(60, _TIME),
    "Hz": Atom(1, _RATE),
    "rpm": Atom(Fraction(1, 30), _RATE, pi_power=1),
    "K": Atom(1, _TEMPERATURE, "kelvin °K"),
    "degC": Atom(1, _TEMPERATURE, "°C celsius", tex=r"{}^{\circ}C"),
    "degF": Atom(Fraction(5, 9), _TEMPERATURE, "°F fahrenheit", tex=r"{}^{\circ}F"),
    "rad": Atom(1, NONE, "radian radians rads"),
    "mrad": Atom(Fraction(1, 1000), NONE, "milliradian milliradians"),
    "urad": Atom(Fraction(1, 10**6), NONE, "μrad", tex=r"\mu rad"),
    "deg": Atom(Fraction(1, 180), NONE, "° degree degrees degs", pi_power=1, tex=r"{}^{\circ}"),
    "rev": Atom(2, NONE, pi_power=1),
    "%": Atom(Fraction(1, 100), NONE, "percent", tex=r"\%"),
    "permille": Atom(Fraction(1, 1000), NONE, "mε millistrain"),
    "microstrain": Atom(
        Fraction(1, 10**6), NONE, "με μ ue μe uε μstrain ustrain microstrains micro ppm", tex=r"\mu\varepsilon"
    ),
}
SPELLINGS = {word: name for name, atom in ATOMS.items() for word in (name, *atom.spellings.split())}
# Where two differ by case alone (k and K), the first one listed serves other spellings.
_FOLDED = {word.lower(): name for word, name in reversed(SPELLINGS.items())}
_PLAIN = {"lbf": "lb", "degC": "°C", "degF": "°F", "um": "µm", "microstrain": "µε"}
_TYPOGRAPHY = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−µº˚·⋅×•ϵ", "0123456789--μ°°****ε")
_FACTOR = re.compile(r"""([^\W\d_]+|°\s?[CFK]\b|[°%"'])(?:\^\(?(-?\d)\)?|(-?\d))?(?!\d)""")


@dataclass(frozen=True)
class Unit:
    """A product of powers of atoms."""

    powers: tuple[tuple[str, int], ...]
    factor: Fraction
    pi_power: int
    dimension: Dimension

    def __hash__(self) -> int:
        return hash(self.powers)

    @cached_property
    def size(self) -> Fraction | float:
        """This unit in SI base units; a float only where pi enters."""
        return float(self.factor) * math.pi**self.pi_power if self.pi_power else self.factor

    @cached_property
    def text(self) -> str:
        """As one would write it in a file: `kN*m`."""
        return self._spell({}, "*", "{}^{}")

    @cached_property
    def plain(self) -> str:
        """For a table's header: `kN m`."""
        return self._spell(_PLAIN, " ", "{}^{}")

    @cached_property
    def tex(self) -> str:
        if self.powers == (("deg", 1),):
            return ATOMS["deg"].tex
        names = {name: ATOMS[name].tex or name for name, _ in self.powers} | {"deg": "deg"}
        spelt = self._spell(names, r"\,", "{}^{{{}}}")
        return rf"\mathrm{{{spelt}}}" if spelt else ""

    @cached_property
    def is_angle(self) -> bool:
        return self.text in ("deg", "rad", "mrad", "urad", "rev")

    def _spell(self, names: dict[str, str], times: str, power: str) -> str:
        def product(sign: int) -> list[str]:
            chosen = [(names.get(name, name), n * sign) for name, n in self.powers if n * sign > 0]
            return [name if n == 1 else power.format(name, n) for name, n in chosen]

        above, below = product(1), product(-1)
        if not below:
            return times.join(above)
        under = below[0] if len(below) == 1 else f"({times.join(below)})"
        return f"{times.join(above) or '1'}/{under}"


@lru_cache(maxsize=1024)
def unit(text: str) -> Unit:
    """Read `kN*m`, `kNm`, `kN-m`, `N/mm²` or `1/K`. All that follows a slash divides."""
    spelt = text.translate(_TYPOGRAPHY).replace("**", "^").strip()
    above, *below = re.split(r"/|\bper\b", spelt)
    if len(text) > 60 or not all(piece.strip() for piece in below):
        raise InputError(f"'{text[:60]}' is not a unit. Write it like kN, kN*m or N/mm^2.")
    powers = [] if above.strip() == "1" else _product(above, text)
    powers += [(name, -n) for piece in below for name, n in _product(piece, text)]
    factor, pi_power, dimension = Fraction(1), 0, NONE
    for name, n in powers:
        atom = ATOMS[name]
        factor *= Fraction(atom.factor) ** n
        pi_power += atom.pi_power * n
        dimension = tuple(a + b * n for a, b in zip(dimension, atom.dimension, strict=True))
    return Unit(tuple(powers), factor, pi_power, dimension)


def _product(piece: str, whole: str) -> list[tuple[str, int]]:
    if _FACTOR.sub("", piece).strip(" *-.()"):
        raise InputError(f"'{whole}' is not a unit. Write it like kN, kN*m or N/mm^2.")
    powers = []
    for word, raised, appended in _FACTOR.findall(piece):
        *first, last = _atoms(word.replace(" ", ""))
        powers += [(name, 1) for name in first] + [(last, int(raised or appended or 1))]
    return powers


def _atoms(word: str) -> list[str]:
    """One atom, or a force and a length run together (kNm, ftlb)."""
    for table, spelt in ((SPELLINGS, word), (_FOLDED, word.lower())):
        if spelt in table:
            return [table[spelt]]
        for cut in range(len(spelt) - 1, 0, -1):
            pair = [table[half] for half in (spelt[:cut], spelt[cut:]) if half in table]
            if {ATOMS[name].dimension for name in pair} == {_FORCE, _LENGTH}:
                return pair
    raise InputError(f"'{word}' is not a known unit.{did_you_mean(word, ATOMS)}")


def describe(dimension: Dimension) -> str:
    """A dimension in words, for messages: `force/length^2`."""
    names = ("force", "length", "time", "temperature")

    def product(sign: int) -> list[str]:
        chosen = [(name, n * sign) for name, n in zip(names, dimension, strict=True) if n * sign > 0]
        return [name if n == 1 else f"{name}^{n}" for name, n in chosen]

    if dimension == NONE:
        return "a pure number"
    return "/".join(["*".join(product(1)) or "1", *product(-1)])


@dataclass(frozen=True)
class Kind:
    """A kind of quantity, with the unit that each system prints it in."""

    si: str
    us: str

    def unit(self, system: System) -> Unit:
        return unit(self.si if system == "SI" else self.us)
