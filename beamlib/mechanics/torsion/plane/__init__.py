"""Plane stress: the stress at a point, and whole sheets solved by scikit-fem."""
