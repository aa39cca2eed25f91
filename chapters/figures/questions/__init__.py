"""The drawings in the assignments: a module for each, and a function for each drawing."""
