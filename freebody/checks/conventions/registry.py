"""The proof of each setting."""

from freebody.checks.conventions import deflection, mohr_shear, moment_side, section_axes, symbols, twist
from freebody.checks.conventions.proof import Proof

PROOFS: tuple[Proof, ...] = (
    moment_side.PROOF,
    deflection.PROOF,
    section_axes.PROOF,
    mohr_shear.PROOF,
    twist.PROOF,
    symbols.PROOF,
)
