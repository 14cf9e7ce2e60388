"""Axially loaded bars."""
