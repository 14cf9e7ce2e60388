"""Stress at a point, in connections and in vessels."""
