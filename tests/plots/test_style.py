import pandas as pd
import pytest

from spectralgap.plots import style


def panel_bounds(with_markers):
    figure, axes = style.grid(1, 2, 3.0)
    axes[0, 1].set(xlim=(0, 1), ylim=(0, 1))
    if with_markers:
        style.published(axes[0, 1], [], pd.DataFrame({"value": []}), "er")
    figure.draw_without_rendering()
    return axes[0, 1].get_position().bounds


def test_a_curve_that_the_paper_lacks_leaves_the_layout_alone():
    assert panel_bounds(with_markers=True) == pytest.approx(panel_bounds(with_markers=False))
