from spectralgap.pipeline.leftovers import Leftovers


def test_only_outputs_that_a_killed_run_never_saw_finish_are_deleted(tmp_path):
    killed = Leftovers(tmp_path)
    for job, name in enumerate(["recorded.npz", "unrecorded.npz"]):
        killed.submitted(job, [str(tmp_path / name)])
        (tmp_path / name).touch()
    killed.submitted(2, [str(tmp_path / "never written.npz")])
    killed.finished(0)
    restarted = Leftovers(tmp_path)
    assert restarted.exist()
    restarted.clear()
    assert [path.name for path in tmp_path.iterdir()] == ["recorded.npz"]
