"""Start beamlib's commands sooner."""

import sys
from typing import Any


def skip_iri_grammar() -> None:
    """nbformat imports jsonschema, which spends seconds on this optional grammar, if it is there.

    No notebook uses it. Only a process of our own may call this, never one of the user's.
    """
    modules: dict[str, Any] = sys.modules
    modules.setdefault("rfc3987_syntax", None)
