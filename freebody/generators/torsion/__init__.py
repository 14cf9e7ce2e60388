"""Shafts and thin-walled tubes in torsion."""
