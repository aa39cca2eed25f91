"""Run the book's notebooks on every core, where Sphinx would run them one by one."""

import threading
from pathlib import Path

from jupyter_cache import get_cache
from jupyter_cache.base import JupyterCacheAbstract
from jupyter_cache.executors import load_executor
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

_READER = {"type": "plugin", "name": "myst_nb_md"}


def fill_cache(app: Sphinx, environment: BuildEnvironment, docnames: list[str]) -> None:
    """A notebook that fails stays out of the cache, so Sphinx runs it again and reports why."""
    pages = [Path(app.srcdir) / environment.doc2path(name, base=False) for name in docnames]
    notebooks = [p for p in pages if p.suffix == ".md" and _is_notebook(p.read_text("utf-8"))]
    if len(notebooks) < 2:
        return
    config = vars(environment)["mystnb_config"]
    cache = get_cache(config.execution_cache_path)
    records = [cache.add_nb_to_project(str(path), read_data=_READER) for path in notebooks]
    wanted, finished = [record.pk for record in records], threading.Event()
    threading.Thread(target=_report, args=(cache, wanted, finished), daemon=True).start()
    try:
        load_executor("local-parallel", cache).run_and_cache(
            filter_pks=wanted, timeout=config.execution_timeout
        )
    finally:
        finished.set()
    _print_share(1)


def _report(cache: JupyterCacheAbstract, wanted: list[int], finished: threading.Event) -> None:
    before = len(cache.list_cache_records())
    _print_share(0)
    while not finished.wait(3):
        _print_share((len(cache.list_cache_records()) - before) / len(wanted))


def _print_share(done: float) -> None:
    """In the form that Sphinx gives its own progress."""
    print(f"\nrunning the chapters... [{done:4.0%}]", flush=True)


def _is_notebook(text: str) -> bool:
    return text.startswith("---") and "kernelspec:" in text.split("---")[1]
