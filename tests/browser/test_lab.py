"""The course in a real JupyterLab, started by ``beamlib lab``."""

import re

import nbformat
import pytest
from browser_tools import jupyterlab, lab_command, open_and_run, readout, slider
from playwright.sync_api import expect

TWO_SPRINGS = """
import sympy as sp
from beamlib import Explorer, Readout, Slider

F = sp.Symbol("F")
soft, stiff = (
    Explorer("Spring", sliders=[Slider(F, "F", 0, 9, 1, "N")], readouts=[Readout("x", F / k, "m")])
    for k in (2, 4)
)
display(soft, stiff)
"""


@pytest.fixture(scope="module")
def course(installed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("a cöurse")
    installed.run("init", folder)
    return folder


@pytest.fixture(scope="module")
def address_of(browser, installed, course, tmp_path_factory):
    with jupyterlab(course, tmp_path_factory.mktemp("home"), installed.environment) as address:
        yield address


def run_in_kernel(page, code):
    """What the code prints."""
    return page.evaluate(
        """async code => {
            const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
            const run = kernel.requestExecute({ code });
            let printed = "";
            run.onIOPub = (message) => { printed += message.content.text ?? "" };
            await run.done;
            return printed.trim();
        }""",
        code,
    )


def test_it_opens_on_contents_that_lead_to_the_notebooks(page, address_of):
    page.goto(address_of(""))
    page.get_by_role("link", name="Cantilevers", exact=True).click()
    expect(page.locator(".jp-NotebookPanel")).to_contain_text("An atomic force microscope")


def test_a_chapter_runs_reads_well_and_saves_unchanged(page, course, address_of):
    pair = [course / "chapters" / f"02_cantilevers.{kind}" for kind in ("md", "ipynb")]
    before = [(path.read_text("utf-8"), path.stat().st_mtime) for path in pair]
    open_and_run(page, address_of("chapters/02_cantilevers.ipynb"))

    explorer = page.locator(".bx-explorer", has_text="Loads on a")
    slider(explorer, "F").fill("0.6")
    expect(readout(explorer, "Tip deflection")).to_have_text("1.00 µm")  # on 0.6 N/m
    slider(explorer, "F").press("ArrowRight")
    expect(readout(explorer, "M at the clamp")).to_have_text("65.0 pN·m")

    own_slider = page.locator(".widget-interact .widget-readout").first
    own_slider.fill("200")
    own_slider.press("Enter")
    expect(page.locator(".widget-interact")).to_contain_text("stiffness: 0.075 N/m")

    expect(page.locator("details", has_text="The beam is not straight")).to_be_visible()
    prose = " ".join(page.locator(".jp-MarkdownCell .myst").all_inner_texts())
    assert "Predict first" in prose
    assert not re.findall(r":::|\{eq\}|\$|\(tip-force\)|\?\?", prose)
    assert page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').count() == 0

    lab_command(page, "docmanager:save")
    for path, (text, modified) in zip(pair, before, strict=True):
        assert path.stat().st_mtime > modified
        assert path.read_text("utf-8") == text


def test_explorers_keep_apart_and_link_to_python(page, course, address_of):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(TWO_SPRINGS)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, course / "two.ipynb")
    open_and_run(page, address_of("two.ipynb"))
    soft, stiff = (page.locator(".bx-explorer").nth(index) for index in range(2))

    slider(soft, "F").fill("6")
    expect(readout(soft, "x")).to_have_text("3.00 m")
    expect(readout(stiff, "x")).to_have_text("0.250 m")
    assert (
        run_in_kernel(page, "print(soft.values['F'] == 6, stiff.values['F'] == 1)") == "True True"
    )

    run_in_kernel(page, "stiff.values = {'F': 8}")
    expect(readout(stiff, "x")).to_have_text("2.00 m")
    expect(slider(stiff, "F")).to_have_value("8")
    expect(readout(soft, "x")).to_have_text("3.00 m")


def test_an_untouched_assignment_runs_to_its_score(page, address_of):
    open_and_run(page, address_of("exercises/01_pure_bending.ipynb"))
    expect(page.locator(".jp-OutputArea-output").last).to_contain_text("0 of 13")
    assert page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').count() == 0
    assert page.locator('[data-mime-type="application/vnd.jupyter.error"]').count() == 0
