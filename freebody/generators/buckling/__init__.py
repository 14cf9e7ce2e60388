"""Elastic stability."""
