"""Symbols of a figure or of the working that are none of the problem's own, such as an unknown load."""

from freebody.quantities.expr import ONE, Var
from freebody.quantities.units import unit


def letter(tex: str, measured_in: str) -> Var:
    """It stands in as 1 in SI base units, so that a solver's results are per unit of it."""
    return Var(tex.strip("\\").replace(" ", "_"), tex, "symbol", ONE, unit(measured_in))
