import pytest
import yaml

from spectralgap.paper.experiments.generation import draw_batch
from spectralgap.paper.stored_networks import save_batch
from spectralgap.pipeline.config import checked
from spectralgap.pipeline.plan import Plan
from spectralgap.pipeline.resources import Size, minutes
from spectralgap.support.home import HOME

DEFAULTS = yaml.safe_load((HOME / "config/config.yaml").read_text())


def test_a_longer_run_asks_for_more_time():
    plans = (Plan(checked({**DEFAULTS, "fraction": share})) for share in (0.1, 0.5, 0.9))
    asked = [minutes(plan.size("figure2", "er", "k40_0-1"), "perturbative") for plan in plans]
    assert asked[0] < asked[1] < asked[2]


@pytest.mark.parametrize(("entry", "steps"), [({}, 50), ({"count": 3}, 3), ({"fraction": 0.2}, 20)])
def test_a_users_network_has_its_stored_size_and_its_own_count(tmp_path, entry, steps):
    own = {"results": str(tmp_path), "networks": {"mine": {"path": "absent.csv", **entry}}}
    (tmp_path / "networks/own").mkdir(parents=True)
    save_batch(tmp_path / "networks/own/mine.npz", draw_batch("ws", 100, 6, [0], seed=0))
    assert Plan(checked({**DEFAULTS, **own})).size("own", "mine") == Size(100, 300, 1, steps, steps)
