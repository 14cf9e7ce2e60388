"""Three-hinged and tied arches."""
