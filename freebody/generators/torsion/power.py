from functools import cache, partial

from freebody.conventions import twist_unit
from freebody.figures.members.shafts import drive_shaft, wheels_beyond
from freebody.mechanics.members.bars import Circle, Segment, Shaft, solve
from freebody.methods.members.bars import overstress, value_for
from freebody.problems.kit import *

_SPEEDS = [100, 120, 150, 180, 200, 250, 300, 360, 400, 500, 600, 750, 900, 1000, 1200, 1500, 1800, 2400, 3000]
_RATE = Kind("rad/m", "rad/in")


@generator("torsion/power", level=2, minutes=18, revision=2)
def power(p: Problem) -> None:
    """Sizing a drive shaft.

    Asks for the torque in each segment, the diameters that the limits on stress and on twist need, and the rotation
    between the ends, all as magnitudes.
    """
    motor = p.choose("motor", ["A", "B", "C"], about="where the motor sits")
    P = {n: p.given(f"P_{n}", si=between(3, 120, 1, "kW"), us=between(4, 160, 2, "hp")) for n in "ABC" if n != motor}
    n = p.given("n", one_of(_SPEEDS, "rpm"), about="speed of the shaft")
    L = {name: p.given(f"L_{name}", si=between(0.8, 2, 0.1, "m"), us=between(30, 78, 6, "in")) for name in ("AB", "BC")}
    tau_allow = p.given("tau_allow", si=between(30, 70, 5, "MPa"), us=between(4.5, 10, 0.5, "ksi"))
    si, us = between(0.75, 3, 0.25, "deg/m"), between(0.2, 0.9, 0.05, "deg/ft")
    limit = p.given("theta_allow", si=si, us=us, about="allowable rate of twist")
    hollow = p.choose("section", ["solid"], about="kind of shaft", set_only={"tube": 21}) == "tube"
    k = p.given("k", between(0.5, 0.8, 0.05), about="bore over outer diameter") if hollow else ZERO
    steel = p.material("steel")
    less, more = sorted(load.value for load in P.values())
    p.require(less >= 0 and more > 0, "a wheel to take off power", but="none does")
    p.prefer(less > 0 and 1.15 < more / less < 5, "the two powers differ, within reason")
    p.require(k < 1, "the bore to fit the tube", but="it is too wide")

    def shaft(d: Expr) -> Shaft:
        return Shaft(
            [Segment(length, Circle(d, k * d), steel) for length in L.values()], {at: P[at] / n for at in P}, motor
        )

    driven = message(
        "A motor at ${motor}$ drives a steel shaft at a steady {n=}, and two wheels take off the powers shown.",
        motor=motor,
        n=n,
    )
    if not less:
        driven = message(
            "A motor at ${motor}$ drives a steel shaft at a steady {n=}, and a wheel takes off the power shown.",
            motor=motor,
            n=n,
        )
    section = message("The whole shaft is solid, with the diameter $d$.")
    if hollow:
        section = message("The whole shaft is a tube of outer diameter $d$ and bore $k d$, with {k=}.", k=k)
    # The limit is drawn in degrees. A course that works in radians gets the same one, printed to four figures.
    in_radians = twist_unit("deg") == "rad" and "deg" in limit.unit.text
    stated = p.step("theta", limit, _RATE, show="none") if in_radians else limit
    limits = message(
        "Nowhere may its shear stress exceed {tau=}, or its rate of twist {theta=}.", tau=tau_allow, theta=stated
    )
    modulus = message("Take {G=}, and neglect bending and losses.", G=steel.G)
    horsepower = message(r"One horsepower is $550\ \mathrm{ft \cdot lb/s}$.") if p.system == "US" else ""
    p.text(sentences(driven, section, limits, modulus, horsepower))
    p.figure(lambda: drive_shaft(L, P, motor, k))

    p.explain(
        message(
            r"**Torques.** A wheel that takes off the power $P$ holds the shaft back with the torque $P/\omega$, "
            r"where $\omega$ is the speed in rad/s. Cut each segment, and keep the part without the motor."
        )
    )
    omega = p.step("omega", n, "rad/s", show="result")
    say = message("The speed was put in as turns per second; it has to be in rad/s.")
    T = {}
    for name in L:
        beyond = [node for node in P if (node <= name[0]) != (motor <= name[0])]
        p.diagram(partial(wheels_beyond, name, {node: P[node] for node in beyond}))
        carried = total(P[node] for node in beyond)
        T[name] = p.ask_for(
            p.step(f"T_{name}", carried / omega, TORQUE),
            message("Magnitude of the torque in ${name}$.", name=name),
            possible=(0, None),
            mistakes=[Mistake("turns_for_radians", say, 2 * pi * carried / omega)],
            check=partial(lambda name: abs(solve(shaft(L[name] / 20), exact=False).force(name)), name),
        )
    T_max = p.step("T_max", largest(*T.values()), TORQUE)

    shape, law = (1 - k**4, r"\pi d^4 (1 - k^4)/32") if hollow else (expr(1), r"\pi d^4/32")
    p.explain(message(r"**Strength.** Put $J = {law}$ into $\tau = T d/(2J)$, and solve for $d$.", law=law))
    d_tau = p.step("d_tau", cbrt(16 * T_max / (pi * tau_allow * shape)), SIZE)
    radius = cbrt(2 * T_max / (pi * tau_allow * shape))
    p.explain(
        message(r"**Stiffness.** The rate of twist is $T/(GJ)$, in radians. Its limit $\theta$ sets the least $J$.")
    )
    theta = stated if in_radians else p.step("theta", limit, _RATE)
    J_min = p.step("J_min", T_max / (steel.G * theta), SECOND_MOMENT)
    d_theta = p.step("d_theta", (32 * J_min / (pi * shape)) ** (expr(1) / 4), SIZE)
    p.prefer(abs(float(d_tau / d_theta) - 1) > 0.04, "one limit clearly governs")
    p.explain(message("**Diameter.** It has to meet both limits."))
    d = p.step("d", largest(d_tau, d_theta), SIZE)
    solved = cache(lambda: solve(shaft(d), exact=False))

    def overtwist(model: Shaft) -> float:
        return float(max(abs(solve(model, exact=False).stretch(name)) / float(L[name]) for name in L)) - float(limit)

    p.ask_for(
        d_tau,
        message("The smallest $d$ that the limit on stress permits, not rounded to a stock size."),
        points=2,
        possible=(0, None),
        mistakes=[Mistake("radius_for_diameter", message("This is the radius."), radius)],
        check=lambda: value_for(shaft(d), d, overstress(dict.fromkeys(L, tau_allow)), 0.1, 2),
    )
    say = message("The limit on twist was left in degrees.")
    unconverted = Mistake("degrees_for_radians", say, sqrt(sqrt(32 * J_min / (180 * shape))))
    p.ask_for(
        d_theta,
        message("The smallest $d$ that the limit on twist permits, not rounded to a stock size."),
        points=2,
        possible=(0, None),
        mistakes=[] if in_radians else [unconverted],
        check=lambda: value_for(shaft(d), d, overtwist, 0.1, 2),
    )

    J = p.step("J", pi * d**4 * shape / 32, SECOND_MOMENT)
    left, right = (T[name] * L[name] for name in L)
    if motor == "B":
        net, say = abs(left - right), message("Both ends lag behind the motor, so the twists subtract.")
        mistake = Mistake("twists_added", say, (left + right) / (steel.G * J))
        p.explain(sentences(message("**Twist.**"), say))
    else:
        net, say = left + right, message("The torque is not the same all along.")
        mistake = Mistake("uniform_torque", say, T_max * total(L.values()) / (steel.G * J))
        p.explain(message("**Twist.** Both segments twist the same way, so their twists add up."))
    p.prefer(net > 0.35 * (left + right), "the twists do not nearly cancel")
    p.ask_for(
        p.step("phi", net / (steel.G * J), twist_unit()),
        message("Magnitude of the rotation of $C$ relative to $A$, for the smallest $d$ that meets both limits."),
        points=2,
        possible=(0, None),
        mistakes=[mistake],
        check=lambda: abs(solved().movement("C") - solved().movement("A")),
    )

    def excess(model: Shaft) -> float:
        return max(overtwist(model), overstress(dict.fromkeys(L, tau_allow))(model))

    text = message("The smallest $d$ that meets both limits, not rounded to a stock size.")
    p.offer(d, text, possible=(0, None), check=lambda: value_for(shaft(d), d, excess, 0.1, 2))
    p.offer_why(
        message("Why may a shaft be thinner if it carries the same power at a higher speed?"),
        answer=message("Power is torque times speed, so the torque is smaller. Stress and twist depend on the torque."),
        rubric=[message("The torque falls as the speed rises."), message("Stress and twist follow the torque.")],
    )
