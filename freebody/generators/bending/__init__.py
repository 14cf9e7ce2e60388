"""Normal and shear stress in beams."""
