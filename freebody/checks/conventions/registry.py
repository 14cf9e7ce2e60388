"""The proof of each setting."""

from freebody.checks.conventions.proof import Proof

PROOFS: tuple[Proof, ...] = ()
