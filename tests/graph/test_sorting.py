import numpy as np
import pytest

from spectralgap.graph.sparse import sort_with_order


@pytest.mark.parametrize("bits", [0, 3, 53, 54, 55, 63])
@pytest.mark.parametrize("count", [0, 1, 1023, 1024])
def test_keys_that_just_fit_beside_their_index_and_those_that_do_not(bits, count):
    given = np.random.default_rng(bits).integers(2**bits - 1, size=count, endpoint=True)
    order = sort_with_order(keys := given.copy())
    assert keys.tolist() == given[order].tolist() == sorted(given.tolist())
    assert sorted(order.tolist()) == list(range(count))
