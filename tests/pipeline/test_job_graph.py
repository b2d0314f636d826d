from spectralgap.pipeline.job_times import job_minutes


def test_the_builds_time_leaves_out_own_networks_the_article_and_unwritten_files(tmp_path):
    times = {"claims": 30, "remove/real/email": 90, "remove/own/mine": 600, "article": 6}
    for name, seconds in times.items():
        (path := tmp_path / f"{name}.tsv").parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"s\tmax_rss\n{seconds}\t200\n")
    (tmp_path / "ending.tsv").touch()
    assert job_minutes(tmp_path) == 2
