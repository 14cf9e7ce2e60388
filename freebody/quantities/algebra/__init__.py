"""Rearranging formulas: like terms, polynomials, exact values and their tidy forms."""
