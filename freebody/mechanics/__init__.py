"""Exact solvers. They know nothing of exams, text or pictures."""
