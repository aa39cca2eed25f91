"""What the book needs from Sphinx: no scripts from the network, download links, tidy units."""

import re
from pathlib import PurePosixPath
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from beamlib.course.parallel import fill_cache
from beamlib.course.slimming import load_mathjax_in_parts, slim_site

_SPACE_BEFORE_UNIT = re.compile(
    r"(?<=\d)\s(?=%|°|(?:[fpnµmckMG]?(?:m|N|Pa|Hz|J|g|s|V|F|K|rad)|ppm|lbf|ksi|mil)(?![a-zA-Z]))"
)


def drop_widget_manager(app: Sphinx, doctree: nodes.document) -> None:
    """Explorers carry their own script; the widget manager would come from the network."""
    vars(app.env)["nb_metadata"].get(app.env.docname, {}).pop("js_files", None)


def drop_thebe(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document
) -> None:
    """Jupyter Book sets up live code, twice and from the network, even when it is switched off."""
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename} {script.attributes.get('body')}"
    ]


def tie_units_to_numbers(app: Sphinx, doctree: nodes.document) -> None:
    """Keep a line from breaking inside "2 µm"."""
    for text in list(doctree.findall(nodes.Text)):
        is_prose = isinstance(text.parent, nodes.paragraph | nodes.emphasis | nodes.strong)
        if is_prose and _SPACE_BEFORE_UNIT.search(text):
            tied = _SPACE_BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", text)
            text.parent.replace(text, nodes.Text(tied))


def offer_download(app: Sphinx, doctree: nodes.document) -> None:
    page = PurePosixPath(app.env.docname)
    if page.parent.name != "exercises":
        return
    name = f"{page.name}.ipynb"
    link = addnodes.download_reference("", f"Download {name}", reftarget=name)
    advice = nodes.Text(" to work in Jupyter instead. It marks each answer there too.")
    title = doctree.next_node(nodes.title)
    title.parent.insert(1, nodes.paragraph("", "", link, advice, classes=["assignment-download"]))


def drop_field_numbers(
    app: Sphinx, kind: str, name: str, thing: object, options: object, lines: list[str]
) -> None:
    """Python documents each field of a named tuple as an "Alias for field number 0"."""
    lines[:] = [line for line in lines if not line.startswith("Alias for field number")]


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("env-before-read-docs", fill_cache)
    app.connect("doctree-read", drop_widget_manager)
    app.connect("doctree-read", tie_units_to_numbers)
    app.connect("autodoc-process-docstring", drop_field_numbers)
    app.connect("html-page-context", drop_thebe, priority=900)
    # Before Sphinx collects the files to download, at priority 500.
    app.connect("doctree-read", offer_download, priority=400)
    app.connect("config-inited", load_mathjax_in_parts)
    app.connect("build-finished", slim_site)
    app.setup_extension("beamlib.course.web.extension")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
