from freebody.generators.axial import _tapered_steps as steps
from freebody.methods.limits import caution_of_yield
from freebody.methods.members import taper_layouts, tapers
from freebody.methods.members.bars import offer_sketches
from freebody.problems.conventions.deflections import DOWNWARD, vertical
from freebody.problems.kit import *


@generator("axial/tapered", level=3, minutes=25, revision=2)
def tapered(p: Problem) -> None:
    """Tapered bar under a distributed load.

    Asks for the normal force at the support and the stress at a section (tension positive), the change in length from
    the end force and from the distributed load, by integration, and the displacement of the free end.
    """
    load = p.choose("load", ["pull", "push"], about="the distributed load", set_only={"own weight": 30, "rotation": 35})
    if load == "own weight":
        _pier(p)
    elif load == "rotation":
        _spinning(p)
    else:
        _pulled_or_pushed(p, load)


def _pulled_or_pushed(p: Problem, load: str) -> None:
    sign = 1 if load == "pull" else -1
    taper, cut, P = _givens(p, ["round", "flat"], is_pier=False)
    si, us = between(20, 120, 5, "kN/m"), between(0.1, 0.7, 0.025, "kip/in")
    q = p.given("q", si=si, us=us, about="distributed axial load")
    loaded = steps.Loaded(taper, cut, P, load, tapers.uniform(taper, q, sign), sign)
    steps.state(p, loaded, taper_layouts.bar_statement(taper, P, q, sign))
    offer_sketches(p)

    W = steps.ask_normal_force(p, loaded)
    _keep_elastic(p, loaded, W, steps.ask_stress(p, loaded, W))
    if load == "push":
        tapers.require_stable(p, taper, P + W / 3)
    delta_P = steps.ask_stretch_from_end_force(p, loaded)
    of_q = message("Change in length from $q$ alone, lengthening positive.")
    of_none = message("Change in length from distributed loads alone, lengthening positive.")
    delta_W = steps.ask_stretch_from_spread(p, loaded, W, of_q if q else of_none, "q" if q else "W")
    steps.ask_displacement(p, loaded, W, delta_P + delta_W, "right")


def _spinning(p: Problem) -> None:
    # A flat bar's stretch from spinning is a small difference of large terms.
    taper, cut, P = _givens(p, ["round"], is_pier=False)
    speed = p.given("n", between(600, 2400, 50, "rpm"), about="speed of rotation")
    g = p.given("g", si="9.81 m/s^2", us="32.2 ft/s^2", about="acceleration of gravity")
    loaded = steps.Loaded(taper, cut, P, "rotation", tapers.centrifugal(p, taper, speed, g), sign=1)
    steps.state(p, loaded, taper_layouts.spinning_statement(taper, P))

    W = steps.ask_normal_force(p, loaded)
    _keep_elastic(p, loaded, W, steps.ask_stress(p, loaded, W))
    delta_P = steps.ask_stretch_from_end_force(p, loaded)
    question = message("Change in length from the bar's own centrifugal load alone, lengthening positive.")
    delta_W = steps.ask_stretch_from_spread(p, loaded, W, question)
    steps.ask_displacement(p, loaded, W, delta_P + delta_W, "right")


def _pier(p: Problem) -> None:
    taper, cut, P = _givens(p, ["round", "flat"], is_pier=True)
    loaded = steps.Loaded(taper, cut, P, "own weight", tapers.own_weight(taper), sign=-1)
    steps.state(p, loaded, taper_layouts.pier_statement(taper, P))

    W = steps.ask_normal_force(p, loaded)
    steps.ask_stress(p, loaded, W)
    delta_P = steps.ask_stretch_from_end_force(p, loaded)
    question = message("Change in length from its own weight alone, lengthening positive.")
    delta_W = steps.ask_stretch_from_spread(p, loaded, W, question)
    steps.ask_displacement(p, loaded, W, delta_P + delta_W, vertical(DOWNWARD).positive)


def _givens(p: Problem, shapes: list[str], *, is_pier: bool) -> tuple[tapers.Taper, str, Var]:
    """The bar, the place of its section C, and the force at its free end."""
    is_round = p.choose("section", shapes, about="shape of the cross-section") == "round"
    stuff = p.material("concrete" if is_pier else p.choose("material", taper_layouts.METALS, about="of the bar"))
    P, L = taper_layouts.force_and_length(p, is_pier=is_pier)
    section = taper_layouts.section(p, is_round=is_round, is_pier=is_pier)
    cut = p.choose("cut", list(steps.STRESS_AT), about="share of the way from A to the section C")
    return tapers.taper_steps(p, section, stuff, L, Kind("m^2", "ft^2") if is_pier else AREA), cut, P


def _keep_elastic(p: Problem, loaded: steps.Loaded, W: Var, sigma: Var) -> None:
    taper, P, yield_stress = loaded.taper, loaded.P, loaded.taper.material.yield_stress
    p.prefer(abs(float(sigma)) < 0.5 * yield_stress.value, "the bar stays elastic")
    for stress in (sigma, P / taper.A, (P + W) / (taper.A * taper.m**taper.n)):
        caution_of_yield(p, stress, yield_stress, "the bar")
