"""Hand methods for level beams: diagrams, deflections and support moments."""
