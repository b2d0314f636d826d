import json

from spectralgap.pipeline.job_graph import Job, minutes_before


def test_a_builds_time_is_that_of_the_jobs_that_led_to_it_each_once(tmp_path):
    times = {"run": 60, "table": 20, "claims": 40, "own": 600, "article": 6, "stale": 600}
    for name, seconds in times.items():
        (tmp_path / f"{name}.tsv").write_text(f"s\tmax_rss\n{seconds}\t200\n")
    (tmp_path / "ending.tsv").touch()
    needs = {"run": [], "table": [0], "claims": [0, 1], "own": [], "ending": [], "article": [2, 4]}
    jobs = [Job(name, f"{name}.tsv", earlier, 0)._asdict() for name, earlier in needs.items()]
    (tmp_path / "jobs.json").write_text(json.dumps(jobs))
    assert minutes_before(tmp_path / "article.tsv") == 2
    (tmp_path / "run.tsv").unlink()
    assert minutes_before(tmp_path / "article.tsv") is None
