"""Hand methods for influence lines and moving loads."""
