"""Determinate beams."""
