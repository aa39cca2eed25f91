"""What beams do: plain functions and frozen dataclasses, with no plotting, files or grading.

The folders follow the book's parts: ``bending`` (chapters 1 to 6), ``torsion`` (7 to 9), ``energy``
(10 and 11) and ``residual_stress`` (12 and 13). All use ``materials`` and ``basics``.
"""
