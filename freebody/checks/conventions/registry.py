"""The proof of each setting."""

from freebody.checks.conventions import section_axes
from freebody.checks.conventions.proof import Proof

PROOFS: tuple[Proof, ...] = (section_axes.PROOF,)
