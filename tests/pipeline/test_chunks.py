import pytest
from hypothesis import given
from hypothesis import strategies as st

from spectralgap.pipeline.chunks import Chunk
from spectralgap.pipeline.config import checked, with_defaults
from spectralgap.pipeline.plan import Plan

DEFAULTS = checked(with_defaults({}))


def chunks(realizations, job_seconds, work):
    section = DEFAULTS["figure5"] | {"realizations": realizations}
    plan = Plan(DEFAULTS | {"figure5": section, "job_seconds": job_seconds})
    return plan.chunks("figure5", "er", work)


@given(st.integers(1, 400), st.floats(0.01, 100), st.sampled_from(["errors", "optimal", "degree"]))
def test_one_more_realization_changes_at_most_one_chunk_of_each_setting(count, seconds, work):
    before, after = chunks(count, seconds, work), chunks(count + 1, seconds, work)
    covered = [(c.mean_degree, r) for c in map(Chunk.named, before) for r in c.realizations]
    assert covered == [(k, realization) for k in (10, 40) for realization in range(count)]
    assert [Chunk.named(name).mean_degree for name in after if name not in before] == [10, 40]


@pytest.mark.parametrize("k", [10, 7.5, 0.1 + 2.2])
def test_a_chunks_name_keeps_the_mean_degree_that_its_seeds_come_from(k):
    assert repr(Chunk.named(str(Chunk(k, range(3, 6))))) == repr(Chunk(k, range(3, 6)))


@given(st.integers(1, 450), st.floats(0.01, 100), st.sampled_from([50, 250, 20_000]))
def test_a_chunks_blocks_hold_it_and_do_not_depend_on_how_many_are_asked_for(count, seconds, nodes):
    def planned(realizations):
        section = DEFAULTS["figure5"] | {"realizations": realizations, "nodes": nodes}
        return Plan(DEFAULTS | {"figure5": section, "job_seconds": seconds})

    plan = planned(count)
    blocks = plan.all_blocks("figure5", "er")
    assert set(blocks) <= set(planned(count + 1).all_blocks("figure5", "er"))
    for name in plan.chunks("figure5", "er", "errors"):
        own, chunk = plan.blocks("figure5", "er", name), Chunk.named(name)
        held = [Chunk.named(block).realizations for block in own]
        assert set(own) <= set(blocks)
        assert set(chunk.realizations) <= {number for block in held for number in block}
        assert all(set(chunk.realizations) & set(block) for block in held)
