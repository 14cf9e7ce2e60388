"""Exam files, rosters, who gets which variant, the build and practice sets."""
