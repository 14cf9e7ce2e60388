"""The exact solver for a network of bars or shafts. Signs are those of `network`."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import sympy

from freebody.errors import InputError, did_you_mean
from freebody.mechanics.algebra.arithmetic import surely_negative
from freebody.mechanics.algebra.elimination import CONSTANT, Floats, Vector, solve_linear
from freebody.mechanics.members.network import Link, Network, Varying, is_function
from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.quantities.algebra.symbolic import exact as exact_value
from freebody.quantities.algebra.symbolic import to_sympy

_SHARE = sympy.Dummy("s", positive=True)


class _Exact:
    zero, one = sympy.S.Zero, sympy.S.One
    element = staticmethod(to_sympy)

    @staticmethod
    def difference(x: Any, y: Any) -> Any:
        return sympy.cancel(x - y)

    @staticmethod
    def exact(value: Any) -> Any:
        return exact_value(sympy.factor(value))

    @staticmethod
    def integral(integrand: Any, upper: Any) -> Any:
        found = sympy.integrate(integrand, (_SHARE, 0, upper), conds="none")
        return found.evalf(30) if found.has(sympy.Integral) and found.is_number else found


class _Rounded(Floats):
    @staticmethod
    def element(value: Scalar) -> float:  # type: ignore[override]
        return stand_in(value)

    @staticmethod
    def integral(integrand: Any, upper: Any) -> float:
        numeric = integrand.subs(dict.fromkeys(integrand.free_symbols - {_SHARE}, 1))
        return float(sympy.Integral(numeric, (_SHARE, 0, upper)).evalf())


@dataclass(frozen=True)
class _Along:
    """A link's quantities at the share s of its length, in one kind of arithmetic."""

    link: Link
    numbers: Any

    def at(self, value: Varying, s: Any) -> Any:
        element = to_sympy if s is _SHARE else self.numbers.element
        if isinstance(value, tuple):
            return element(value[0]) * (1 - s) + element(value[1]) * s
        return element(value(to_sympy(self.link.length) * to_sympy(s)) if is_function(value) else value)

    @property
    def tip(self) -> int | None:
        """The end, 0 or 1, at which the link comes to a point."""
        ends = (self.at(self.link.stiffness, self.numbers.element(end)) for end in (0, 1))
        return next((end for end, stiffness in enumerate(ends) if stiffness == 0), None)

    def summed(self, value: Varying, s: Any) -> Any:
        """The integral over the length, from the start to s."""
        length = (to_sympy if s is _SHARE else self.numbers.element)(self.link.length)
        if not is_function(value):
            return length * s * (self.at(value, self.numbers.zero) + self.at(value, s)) / 2
        if s is not _SHARE:
            return length * self.numbers.integral(self.at(value, _SHARE), s)
        primitive = sympy.integrate(self.at(value, _SHARE), _SHARE, conds="none")
        return length * (primitive - sympy.limit(primitive, _SHARE, 0))

    def stretch(self, s: Any) -> tuple[Any, Any]:
        """Of the piece up to s: under a unit force at the start, and with no force there."""
        link, element = self.link, self.numbers.element
        length, free = element(link.length), self.summed(link.strain, s) + element(link.misfit) * s
        if is_function(link.load) or is_function(link.stiffness) or isinstance(link.stiffness, tuple):
            stiffness, carried = self.at(link.stiffness, _SHARE), self.summed(link.load, _SHARE)
            if (tip := self.tip) is not None:
                # No force passes through a point, so the link's own load sets its force.
                force = carried.subs(_SHARE, tip) - carried
                return self.numbers.zero, free + length * self.numbers.integral(sympy.cancel(force / stiffness), s)
            unit, loaded = (self.numbers.integral(n / stiffness, s) for n in (1, carried))
            return length * unit, free - length * loaded
        flexibility = length * s / element(link.stiffness)
        mean_carried = length * s * (2 * self.at(link.load, self.numbers.zero) + self.at(link.load, s)) / 6
        return flexibility, free - flexibility * mean_carried


@dataclass(frozen=True)
class NetworkSolution:
    """A place s on a segment runs from 0 at its start to 1 at its end.

    Movements and reactions are positive along +x, or about it for a shaft. A normal force is positive in tension, and
    a torque when its vector points out of the cut face.
    """

    _network: Network
    _values: Vector
    _numbers: Any

    def movement(self, node: str) -> Scalar:
        """The displacement or rotation."""
        return self._value("movement", _known(node, self._network.nodes, "node"))

    def reaction(self, node: str) -> Scalar:
        return self._value("reaction", _known(node, list(self._network.fixed), "fixed node"))

    def force(self, segment: str, s: Scalar = 0) -> Scalar:
        """The normal force or the torque."""
        return self._numbers.exact(self._force(segment, s))

    def stress(self, segment: str, s: Scalar = 0) -> Scalar:
        """The normal stress, or the shear stress at the surface, with the sign of the force."""
        along = self._along(segment)
        return self._numbers.exact(self._force(segment, s) / along.at(along.link.resistance, self._place(s)))

    def stretch(self, segment: str, s: Scalar = 1) -> Scalar:
        """The movement at s less that at the start: an elongation or a twist."""
        flexibility, free = self._along(segment).stretch(self._place(s))
        return self._numbers.exact(flexibility * self._force(segment, 0) + free)

    def _value(self, *key: Hashable) -> Scalar:
        return self._numbers.exact(self._values.get(key, self._numbers.zero))

    def _place(self, s: Scalar) -> Any:
        place = self._numbers.element(s)
        if surely_negative(place) or surely_negative(1 - place):
            raise InputError(f"the place {s} is not on the segment. Give it as a share of the length, from 0 to 1.")
        return place

    def _along(self, link: str) -> _Along:
        return _Along(self._network.links[_known(link, list(self._network.links), "segment")], self._numbers)

    def _force(self, link: str, s: Scalar) -> Any:
        along = self._along(link)
        carried = along.summed(along.link.load, self._place(s))
        return self._numbers.difference(self._values.get(("force", link), self._numbers.zero), carried)


def _known(name: str, names: list[str], kind: str) -> str:
    if name not in names:
        raise InputError(f"there is no {kind} '{name}'.{did_you_mean(name, names)} There are {', '.join(names)}.")
    return name


def solve_network(network: Network, exact: bool) -> NetworkSolution:
    numbers: Any = _Exact if exact else _Rounded
    for node in (*network.fixed, *network.loads):
        _known(node, network.nodes, "node")
    for name, link in network.links.items():
        if not link.stiffness:
            raise InputError(f"{name} has no stiffness. Give it a section and a modulus above zero.")
    stretches = {name: _Along(link, numbers).stretch(numbers.one) for name, link in network.links.items()}
    known = [index for index, contact in enumerate(network.contacts) if contact.closed]
    undecided = [index for index, contact in enumerate(network.contacts) if contact.closed is None]
    for tried in (some for count in range(len(undecided) + 1) for some in combinations(undecided, count)):
        shut = [*known, *tried]
        equations = _equations(network, stretches, shut, numbers)
        values, loose = solve_linear(equations.values(), list(equations), numbers)
        if values is not None and not loose and _fits(network, values, shut, numbers):
            return _with_free_tips(NetworkSolution(network, values, numbers))
    raise InputError("the bars or shafts can move freely, or are held twice in the same way. Check what is fixed.")


def _with_free_tips(solution: NetworkSolution) -> NetworkSolution:
    for name in solution._network.links:
        if (tip := solution._along(name).tip) is not None and solution.force(name, tip):
            raise InputError(f"{name} comes to a point that would carry a force. Give that end a size, or free it.")
    return solution


def _equations(
    network: Network, stretches: Mapping[str, tuple[Any, Any]], shut: Sequence[int], numbers: Any
) -> dict[Hashable, Vector]:
    """One for each unknown: a node's balance, a link's stretch, or a constraint."""
    element: Callable[[Scalar], Any] = numbers.element
    one = numbers.one
    rows: dict[Hashable, Vector] = {
        ("movement", node): {CONSTANT: element(network.loads.get(node, 0))} for node in network.nodes
    }

    def constrain(key: Hashable, factors: Mapping[str, Any], rest: Any) -> None:
        rows[key] = {("movement", node): factor for node, factor in factors.items()} | {CONSTANT: rest}
        for node, factor in factors.items():
            rows["movement", node][key] = factor

    for name, link in network.links.items():
        flexibility, free = stretches[name]
        constrain(("force", name), {link.start: one, link.end: -one}, free)
        rows["force", name]["force", name] = flexibility
        rows["movement", link.end][CONSTANT] += _Along(link, numbers).summed(link.load, one)
    for node in network.fixed:
        constrain(("reaction", node), {node: one}, numbers.zero)
    for index, tie in enumerate(network.ties):
        constrain(("tie", index), {node: element(factor) for node, factor in tie.items()}, numbers.zero)
    for index in shut:
        contact = network.contacts[index]
        constrain(("contact", index), {contact.start: -one, contact.end: one}, element(contact.gap))
    return rows


def _fits(network: Network, values: Vector, shut: Sequence[int], numbers: Any) -> bool:
    """Whether, of the undecided contacts, the closed ones press and the open ones leave room."""
    for index, contact in enumerate(network.contacts):
        if contact.closed is not None:
            continue
        start, end = (values.get(("movement", node), numbers.zero) for node in (contact.start, contact.end))
        room = numbers.difference(numbers.element(contact.gap) + end, start)
        try:
            if (values.get(("contact", index), numbers.zero) if index in shut else room) < 0:
                return False
        except TypeError:
            raise InputError("whether a gap closes depends on the symbols. Say so with its `closed`.") from None
    return True
