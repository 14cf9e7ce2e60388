"""A problem is a model and a chain of steps; a variant is one student's draw of it."""
