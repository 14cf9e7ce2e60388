"""Proving that a course's `[conventions]` hold: `proving` for what all settings share, and one module for each."""
