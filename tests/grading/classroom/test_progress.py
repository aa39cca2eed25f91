import io
import sys

import pytest

from beamlib.grading.classroom.progress import counted


@pytest.mark.parametrize("is_terminal", [True, False])
@pytest.mark.parametrize("show", [True, False])
def test_a_bar_shows_only_when_asked_for_on_a_terminal(is_terminal, show, monkeypatch):
    screen = io.StringIO()
    screen.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", screen)
    assert list(counted(iter("abc"), 3, "Ran", show)) == ["a", "b", "c"]
    assert "Ran 3 of 3" in screen.getvalue() if is_terminal and show else not screen.getvalue()
