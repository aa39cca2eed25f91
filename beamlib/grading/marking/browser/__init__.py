"""What runs in a reader's browser: a page's cells, and the one marker on their answers.

``requests`` is the door. It has ``paper`` and ``formula`` turn an answer written as on paper into
Python, has a ``notebook`` run the ``statements`` that are needed, and sends back
its ``outputs`` as plain data.
"""
