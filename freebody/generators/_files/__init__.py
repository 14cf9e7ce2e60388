"""Generators read from a user's own files."""
