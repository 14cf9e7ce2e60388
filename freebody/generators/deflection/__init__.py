"""Slopes and deflections of beams."""
