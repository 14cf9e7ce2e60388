"""Unit load, Castigliano and least work."""
