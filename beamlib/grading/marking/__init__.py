"""The one marker: all that a student's notebook, or a browser, loads.

``marker.capture`` turns variables into ``answers``, which are plain data. ``marker.mark`` compares
those with a ``key``, by the module for each of the ``kinds`` of question, and gives a ``verdict``.
Nothing here may import more than NumPy, SymPy and Pint when it is loaded.
"""
