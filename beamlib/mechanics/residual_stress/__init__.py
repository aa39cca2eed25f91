"""Part IV: beams under an axial force, and films that curl."""
