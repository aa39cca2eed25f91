"""Questions and their marking. This part knows units and SymPy, and no beam theory.

Imports run down this list: ``exports``, ``classroom``, ``running``, ``authoring``, ``marking``.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
