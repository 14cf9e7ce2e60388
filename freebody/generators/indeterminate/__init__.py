"""Statically indeterminate beams."""
