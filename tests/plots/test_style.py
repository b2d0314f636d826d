from functools import partial
from pathlib import Path

import matplotlib
import pandas as pd
import pytest
from matplotlib import font_manager

from spectralgap.paper.figures import parts
from spectralgap.plots import style


def panel_bounds(with_markers):
    figure, axes = style.grid(1, 2, 3.0)
    axes[0, 1].set(xlim=(0, 1), ylim=(0, 1))
    if with_markers:
        parts.published_points(axes[0, 1], [], pd.DataFrame({"value": []}), "er")
    figure.draw_without_rendering()
    return axes[0, 1].get_position().bounds


def test_a_curve_that_the_paper_lacks_leaves_the_layout_alone():
    assert panel_bounds(with_markers=True) == pytest.approx(panel_bounds(with_markers=False))


def labelled(text):
    figure, axes = style.grid(1, 1, 1, 1)
    axes[0, 0].set_title(text)
    return figure


def test_an_installed_font_stands_in_or_a_note_says_that_none_can(monkeypatch):
    stix = str(Path(matplotlib.get_data_path(), "fonts/ttf/STIXGeneral.ttf"))
    draw, notes, pictures = partial(labelled, "の"), [], []  # STIX has it, and DejaVu has not
    for installed in [], [stix]:
        monkeypatch.setattr(font_manager, "findSystemFonts", installed.copy)
        pictures += style.render(draw, ["png"], notes.append)
    assert ["no installed font has the characters の" in note for note in notes] == [True]
    assert pictures[0] != pictures[1]
