"""Integrals along a segment, as formulas of the problem's own names wherever they have one."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import sympy

from freebody.errors import InputError
from freebody.problem_files.worksheet import constant
from freebody.quantities.algebra.symbolic import to_sympy
from freebody.quantities.expr import Expr, Var, VarName, from_sympy
from freebody.quantities.reworking import rebuilt
from freebody.quantities.sympy_trees import SYMPY_FUNCTIONS
from freebody.quantities.trees import Binary, Call, Negation, Quantity, Tree
from freebody.quantities.units import Unit

_SHARE = sympy.Dummy("s", positive=True)
_OPERATIONS = {"+": sympy.Add, "-": lambda a, b: a - b, "*": sympy.Mul, "/": lambda a, b: a / b, "^": sympy.Pow}


class _Entangled(Exception):
    """The integrand is no sum of constants times functions of the share alone."""


class Calculus:
    """Works in SymPy on one segment. With `letters`, givens and steps stay names; without, their values go in."""

    def __init__(self, x: Var, length: Expr, letters: bool) -> None:
        self._x, self._letters = x, letters
        self._symbols: dict[Tree, Any] = {}
        self._length = self.of(length)

    def of(self, value: Expr) -> Any:
        """A formula in x, as a function of the share of the length."""
        return self._lifted(value.tree)

    def up_to(self, integrand: Any, share: Expr | None = None) -> Any:
        """The integral over x from the left end to a share of the length, or to the place x itself."""
        upper = _SHARE if share is None else self.of(share)
        terms = (factor * _integral(shape, upper) for factor, shape in _separated(integrand))
        return self._length * sympy.Add(*terms)

    def formula(self, result: Any) -> Expr:
        names = {symbol.name: rebuilt(tree) for tree, symbol in self._symbols.items()}
        return from_sympy(_tidied(result), names)

    def _lifted(self, tree: Tree) -> Any:
        match tree:
            case VarName(var=var) if var is self._x:
                return _SHARE * self._length
            case VarName() | Quantity() if self._letters:
                sign = {"positive": True} if rebuilt(tree) > 0 else {"real": True}
                return self._symbols.setdefault(tree, sympy.Symbol(f"v{len(self._symbols):02}", **sign))
            case Binary(operator, left, right):
                return _OPERATIONS[operator](self._lifted(left), self._lifted(right))
            case Negation(operand):
                return -self._lifted(operand)
            case Call(function, arguments):
                return SYMPY_FUNCTIONS[function](*map(self._lifted, arguments))
        return to_sympy(rebuilt(tree))


def integrated(x: Var, length: Expr, work: Callable[[Calculus], Any], shown_in: Unit, symbols: dict[str, Var]) -> Expr:
    """What `work` finds: a formula if there is one, and else its value."""
    try:
        calculus = Calculus(x, length, letters=True)
        return calculus.formula(work(calculus))
    except _Entangled:
        pass
    try:
        return constant(work(Calculus(x, length, letters=False)), shown_in, symbols)[0]
    except _Entangled:
        raise InputError(
            "an integral along a segment has no simple formula in these symbols. "
            'Write what varies as a multiple of one symbol, like ["d", "2*d"], or use numbers.'
        ) from None


_tidied = lru_cache(maxsize=512)(sympy.factor)


@lru_cache(maxsize=512)
def _separated(integrand: Any) -> tuple[tuple[Any, Any], ...]:
    """Terms, each a constant and a function of the share alone."""
    outside, inside = sympy.factor(integrand).as_independent(_SHARE, as_Add=False)
    if inside.free_symbols <= {_SHARE}:
        return ((outside, inside),)
    above, below = sympy.fraction(inside)
    terms = [term.as_independent(_SHARE, as_Add=False) for term in sympy.Add.make_args(sympy.expand(above))]
    if any((shape / below).free_symbols - {_SHARE} for _, shape in terms):
        raise _Entangled
    return tuple((outside * factor, shape / below) for factor, shape in terms)


@lru_cache(maxsize=512)
def _integral(shape: Any, upper: Any) -> Any:
    # SymPy can take minutes to find that a quotient has no simple primitive.
    below = sympy.fraction(shape)[1]
    is_simple = not below.has(_SHARE) or (shape.is_rational_function(_SHARE) and _has_linear_factors(below))
    if upper.is_number and not is_simple:
        found = sympy.Integral(shape, (_SHARE, 0, upper)).evalf(20)
    else:
        inner = sympy.Dummy("t", positive=True)
        found = sympy.integrate(shape.subs(_SHARE, inner), (inner, 0, upper), conds="none")
    if found.is_number and (found.has(sympy.Integral, sympy.I) or not found.is_finite):
        found = found.evalf(20, chop=True)
        if not found.is_real:
            raise InputError("an integral along a segment has no finite value. Look where its formulas divide by zero.")
    return found


def _has_linear_factors(polynomial: Any) -> bool:
    return all(sympy.degree(factor, _SHARE) == 1 for factor, _ in sympy.factor_list(polynomial)[1])
