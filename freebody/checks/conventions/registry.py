"""The proof of each setting."""

from freebody.checks.conventions import mohr_shear, section_axes, symbols, twist
from freebody.checks.conventions.proof import Proof

PROOFS: tuple[Proof, ...] = (section_axes.PROOF, mohr_shear.PROOF, twist.PROOF, symbols.PROOF)
