import json
import os
import signal

import pytest
import yaml

from loopback import refusing, serving
from project_copy import LAUNCHER

pytestmark = pytest.mark.xdist_group("built")


@pytest.mark.slow
def test_a_killed_run_is_finished_by_the_next(built, project):
    runs = project.results / "runs/figure2/er/perturbative/k8_0-1.csv"
    log = project.results / "logs/remove/figure2/er/perturbative/k8_0-1.log"
    for path in runs, log, project.results / "tables/figure2.csv":
        path.unlink()
    # The job hangs between writing its draft and moving it into place.
    hang = "os.fsync(file.fileno()); 'HANG' in os.environ and path.suffix == '.csv' and os.pause()"
    source = project.folder / "workflow/src/spectralgap/support/atomic.py"
    intact = source.read_text()
    project.edit(
        "support/atomic.py",
        "os.fsync(file.fileno())",
        hang.replace("os.pause", "__import__('signal').pause"),
    )
    process = project.start("figure2", before=LAUNCHER, HANG="1")
    project.wait_for(process, lambda: list(runs.parent.glob(".*.part")))
    for before in LAUNCHER, ():
        refusal = project.run("figure4", "--forceall", before=before, succeeds=False)
        assert "another run is writing to results" in refusal
        assert "Traceback" not in refusal
    assert json.loads((project.results / "run.json").read_text())["status"] == "running"
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    assert not runs.exists()
    source.write_text(intact)
    project.run("figure2", before=LAUNCHER)
    assert project.products() == built.products()


@pytest.mark.slow
def test_a_job_that_outlives_its_run_writes_nothing(project):
    waiting = (
        "os.fsync(file.fileno()); path.suffix == '.npz' and os.system(os.environ.get('WAIT', ''))"
    )
    project.edit("support/atomic.py", "os.fsync(file.fileno())", waiting)
    wait = "touch waiting; for i in $(seq 1200); do [ -e go ] && break; sleep 0.1; done"
    target = "results/networks/figure4/ba/k4_0-9.npz"
    process = project.start(target, "--forceall", "--config", "seed=5", before=LAUNCHER, WAIT=wait)
    project.wait_for(process, (project.folder / "waiting").exists)
    process.kill()  # Snakemake alone
    project.run(target)
    wanted = (project.folder / target).read_bytes()
    (project.folder / "go").touch()
    assert "a newer run has taken over" in process.communicate()[0]
    assert (project.folder / target).read_bytes() == wanted


@pytest.mark.slow
def test_a_full_disk_is_a_clear_error(project):
    project.edit(
        "support/atomic.py",
        "file.write(data)",
        "Path('/dev/full').write_bytes(data) if path.suffix == '.npz' else file.write(data)",
    )
    block = "results/networks/figure4/ba/k4_0-9.npz"
    printed = project.run(block, "--force", succeeds=False)
    assert f"error: cannot write {block}: No space left on device" in printed
    assert not list(project.results.glob("networks/figure4/ba/*"))


@pytest.mark.slow
def test_without_a_network_the_rest_is_built_and_one_message_says_what_to_do(project):
    path = project.folder / "resources/catalogue.yaml"
    catalogue = yaml.safe_load(path.read_text())
    (project.results / "figures/figure4.png").unlink()
    with refusing() as nowhere, serving() as (base, _):
        for name, entry in catalogue.items():
            for source in entry.get("sources", ()):
                source["url"] = f"{nowhere}/{name}"
        path.write_text(yaml.safe_dump(catalogue))
        fetched = {"url": f"{base}/good.txt", "strategies": ["degree"]}
        project.configure(figure3={"networks": ["macaque", "email"]}, networks={"web": fetched})
        printed = project.run(succeeds=False)
    assert printed.count("could not be downloaded") == 1
    message = printed.partition("could not be downloaded")[2]
    for name, file in ("macaque", "macaque71.mat"), ("email", "out.arenas-email"):
        assert f"{nowhere}/{name}" in message
        assert str(project.folder / "resources/downloads" / file) in message
    assert {"figures/figure4.png", "figures/networks/web.png"} < set(project.products())
