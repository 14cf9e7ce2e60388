"""Specific weights are in pounds, and forces in kips."""

from freebody.problems.kit import Problem


def kip_note(p: Problem) -> str:
    return r" Note that $1\ \mathrm{kip} = 1000\ \mathrm{lb}$." if p.system == "US" else ""
