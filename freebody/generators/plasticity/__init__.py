"""Yield and plastic collapse."""
