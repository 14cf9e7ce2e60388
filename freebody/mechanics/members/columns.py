"""Buckling of a straight prismatic column in one plane, with any springs at its ends.

The thrust is the same all along and keeps its direction. x runs from the foot, and u = L sqrt(P/EI).
"""

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.polynomial import Legendre

from freebody.errors import InputError, did_you_mean
from freebody.mechanics.structures.structure import Scalar, Springs, stand_in

RIGID = math.inf
DIGITS = 30
_THREAD = threading.local()
_RITZ_TERMS = 16


@dataclass(frozen=True)
class End:
    """The stiffnesses against moving sideways and against turning: 0, a spring's, or RIGID."""

    sway: Scalar = 0
    turn: Scalar = 0


PINNED, CLAMPED, GUIDED, FREE = End(RIGID, 0), End(RIGID, RIGID), End(0, RIGID), End()
_NAMED_ENDS = {"pin": PINNED, "fixed": CLAMPED, "guided": GUIDED, "free": FREE}
Support = str | Springs | End


def restraint(support: Support) -> End:
    """The stiffnesses of a support, however it is written."""
    if isinstance(support, End):
        return support
    if isinstance(support, Springs):
        base = restraint(support.base or "free")
        if support.ky is not None:
            raise InputError("a column's end has no spring along its axis. Use kx and km.")
        if (base.sway and support.kx is not None) or (base.turn and support.km is not None):
            raise InputError(f"a spring acts where the support '{support.base}' is rigid. Remove one of them.")
        return End(base.sway if support.kx is None else support.kx, base.turn if support.km is None else support.km)
    if support not in _NAMED_ENDS:
        raise InputError(f"'{support}' is no end of a column.{did_you_mean(str(support), _NAMED_ENDS)}")
    return _NAMED_ENDS[support]


@dataclass(frozen=True)
class Column:
    """A straight upright column that buckles in one plane under a thrust at its top.

    Each end is "pin", "fixed", "guided" (it sways but does not turn), "free", or `Springs` with kx against swaying
    and km against turning. The foot is always held lengthwise, and the top never.

        solve_column(Column(4, 800, foot="fixed", top="free")).force  # 25 pi^2 / 2
    """

    length: Scalar
    EI: Scalar
    foot: Support = "pin"
    top: Support = "pin"

    def __post_init__(self) -> None:
        if min(stand_in(self.length), stand_in(self.EI)) <= 0:
            raise InputError("a column needs a positive length and a positive EI.")
        restraint(self.foot)
        restraint(self.top)


@dataclass(frozen=True)
class Critical:
    """The buckling load `force`, a positive thrust, and its `root` u. Without a `closed_form`, they have 30 digits."""

    force: Any
    root: Any
    closed_form: bool

    @property
    def length_factor(self) -> float:
        """K, for which the force is Euler's for a pinned column of length K L."""
        return math.pi / float(self.root)


def critical(column: Column) -> Critical:
    """The lowest buckling load of a `Column`: its `force`, and its effective `length_factor`.

    It is a root of the buckling determinant, and Ritz's method says which root is the lowest.
    """
    import sympy

    from freebody.quantities.algebra.symbolic import exact, to_sympy

    length, EI = to_sympy(column.length), to_sympy(column.EI)
    springs: list[Any] = [
        k if k is RIGID else sympy.simplify(to_sympy(k) * length**power / EI) for k, power in _springs(column)
    ]
    if any(getattr(k, "free_symbols", None) for k in springs):
        raise InputError("the springs must be multiples of EI/L and EI/L^3 for the root to be a number.")
    if not (springs[0] or springs[2]):
        springs[0] = RIGID  # Sliding sideways as a whole changes nothing, but would make the determinant vanish.
    estimate = _ritz(tuple(map(float, springs)))[0]
    # Whole multiples of pi/2 are Euler's cases. A column without clamping may also tip over unbent.
    simple = [sympy.pi * n / 2 for n in range(1, 5)]
    if not springs[1] and not springs[3]:
        simple.append(
            sympy.sqrt(1 / sum(1 / k for k in springs[::2] if k is not RIGID) if set(springs[::2]) != {RIGID} else 0)
        )
    precise = _arithmetic(2 * DIGITS)
    numbers = [precise.inf if k is RIGID else precise.mpf(k.evalf(2 * DIGITS)) for k in springs]
    for root in simple:
        near = math.isclose(root, estimate, rel_tol=1e-7)
        if near and abs(_determinant(precise.mpf(root.evalf(2 * DIGITS)), numbers, precise)) < 1e-45:
            return Critical(exact(root**2 * EI / length**2), root, True)
    found = precise.findroot(lambda u: _determinant(u, numbers, precise), (estimate, estimate * (1 + 1e-10)))
    root = sympy.Float(found, DIGITS)
    return Critical(root**2 * EI / length**2, root, False)


def first_root(condition: Callable[[Any, Any], Any], low: float, high: float) -> Fraction:
    """The one root between two bounds, to 30 digits. `condition` takes u and a module with sin and cos."""
    rising = condition(high, math) > 0
    if rising == (condition(low, math) > 0):
        raise InputError(f"the condition does not change sign between {low:g} and {high:g}. Move the bounds.")
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (low, middle) if (condition(middle, math) > 0) == rising else (middle, high)
    precise = _arithmetic(DIGITS + 5)
    root = precise.findroot(lambda u: condition(u, precise), (low, high))
    return Fraction(precise.nstr(root, DIGITS))


def _arithmetic(digits: int) -> Any:
    """mpmath's functions, for this thread alone: the precision of its own is shared by the whole process."""
    from mpmath import MPContext

    if not hasattr(_THREAD, "context"):
        _THREAD.context = MPContext()
    _THREAD.context.dps = digits
    return _THREAD.context


def rayleigh(column: Column, shape: Callable[[Any], Any]) -> Any:
    """Rayleigh's upper bound for a trial deflection, which is a SymPy function of x/L."""
    import sympy

    from freebody.quantities.algebra.symbolic import exact, to_sympy

    s = sympy.Dummy("s", real=True)
    length, w = to_sympy(column.length), sympy.sympify(shape(s), strict=True)
    energy = to_sympy(column.EI) * sympy.integrate(sympy.expand(w.diff(s, 2) ** 2), (s, 0, 1)) / length**3
    moves = [move.subs(s, at) for at in (0, 1) for move in (w, w.diff(s) / length)]
    for (k, _), move in zip(_springs(column), moves, strict=True):
        if k is RIGID and move:
            raise InputError("the trial shape moves where a support holds the column. Choose another.")
        energy += 0 if k is RIGID else to_sympy(k) * move**2
    return exact(sympy.factor(energy * length / sympy.integrate(sympy.expand(w.diff(s) ** 2), (s, 0, 1))))


def buckled_shape(column: Column, count: int = 24) -> list[float]:
    """The first mode at even steps from foot to top, with its largest value 1."""
    length, EI = stand_in(column.length), stand_in(column.EI)
    mode = _ritz(tuple(stand_in(k) * length**power / EI for k, power in _springs(column)))[1]
    values = [float(value) for value in mode(np.linspace(0, 1, count + 1))]
    peak = max(values, key=abs)
    return [value / peak for value in values]


def eccentric_deflection(column: Column, force: Scalar, eccentricity: Scalar) -> float:
    """The largest deflection under a thrust that acts equally far off the axis at both ends, by Ritz's method."""
    length, EI = stand_in(column.length), stand_in(column.EI)
    _, shortening, ends = _ritz_matrices()
    stiffness, free = _restrained(tuple(stand_in(k) * length**power / EI for k, power in _springs(column)))
    thrust = stand_in(force) * length**2 / EI
    couples = thrust * stand_in(eccentricity) * (ends[1] - ends[3])
    amounts = np.linalg.solve(free.T @ (stiffness - thrust * shortening) @ free, free.T @ couples)
    return float(max(abs(Legendre(free @ amounts, domain=[0, 1])(np.linspace(0, 1, 201)))))


def _springs(column: Column) -> list[tuple[Scalar, int]]:
    """Each stiffness, with the power of L that makes it a multiple of EI."""
    ends = restraint(column.foot), restraint(column.top)
    pairs = [pair for end in ends for pair in ((end.sway, 3), (end.turn, 1))]
    return [(RIGID if isinstance(k, float) and math.isinf(k) else k, power) for k, power in pairs]


def _determinant(u: Any, springs: list[Any], precise: Any) -> Any:
    """Of the end conditions on w = A sin us + B cos us + C s + D, each scaled to stay finite for a rigid spring."""
    rows = []
    for s, sign, sway, turn in ((0, 1, *springs[:2]), (1, -1, *springs[2:])):
        sin, cos = precise.sin(u * s), precise.cos(u * s)
        shear, bending = [0, 0, sign * u**2, 0], [sign * u**2 * sin, sign * u**2 * cos, 0, 0]
        for k, force, move in ((sway, shear, [sin, cos, s, 1]), (turn, bending, [u * cos, -u * sin, 1, 0])):
            give = 1 / (1 + k)
            rows.append([give * f + (1 - give) * w for f, w in zip(force, move, strict=True)])

    def minor(top: int, i: int, j: int) -> Any:
        return rows[top][i] * rows[top + 1][j] - rows[top][j] * rows[top + 1][i]

    orders = ((0, 1, 2, 3), (0, 2, 3, 1), (0, 3, 1, 2))
    return sum(minor(0, i, j) * minor(2, k, l) + minor(0, k, l) * minor(2, i, j) for i, j, k, l in orders)


@lru_cache(maxsize=1)
def _ritz_matrices() -> tuple[Any, Any, Any]:
    """For Legendre polynomials: bending energy, shortening, and the four end movements."""
    basis = [Legendre.basis(n, domain=[0, 1]) for n in range(_RITZ_TERMS)]
    points, weights = np.polynomial.legendre.leggauss(_RITZ_TERMS)
    slopes, curvatures = (np.array([w.deriv(order)((points + 1) / 2) for w in basis]) for order in (1, 2))
    ends = np.array([[w.deriv(order)(at) for w in basis] for at in (0, 1) for order in (0, 1)])
    return curvatures * weights / 2 @ curvatures.T, slopes * weights / 2 @ slopes.T, ends


def _restrained(springs: tuple[float, ...]) -> tuple[Any, Any]:
    """The stiffness matrix with the springs, and the shapes that the rigid supports allow."""
    sways = [k for k in springs[::2] if k]
    if min(springs) < 0 or not (len(sways) == 2 or any(springs[1::2])):
        raise InputError("the column can tip over freely, or has a negative spring. Hold both ends, or clamp one.")
    bending, _, ends = _ritz_matrices()
    # Sliding sideways as a whole takes no energy and gives none.
    springs = springs if sways else (RIGID, *springs[1:])
    held = [row for k, row in zip(springs, ends, strict=True) if math.isinf(k)]
    stiffness = bending + sum(k * np.outer(row, row) for k, row in zip(springs, ends, strict=True) if math.isfinite(k))
    free = np.linalg.svd(np.array(held))[2][len(held) :].T if held else np.eye(_RITZ_TERMS)
    return stiffness, free


def _ritz(springs: tuple[float, ...]) -> tuple[float, Legendre]:
    """u to about ten digits, and the mode."""
    (stiffness, free), shortening = _restrained(springs), _ritz_matrices()[1]
    scaled = free @ np.linalg.inv(np.linalg.cholesky(free.T @ stiffness @ free)).T
    values, vectors = np.linalg.eigh(scaled.T @ shortening @ scaled)
    return float(values[-1] ** -0.5), Legendre(scaled @ vectors[:, -1], domain=[0, 1])
