"""Writing an assignment: from an author's notebook to its key and its students' notebooks.

The notebook calls ``given`` and ``ask``. ``Assignment`` reads it as a ``source``, holds it to the
``rules`` and solves it for a set of numbers, which yields a key. ``notebooks`` writes what students
get, and ``audit`` tries that as they would.
"""
