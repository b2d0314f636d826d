"""One tiny build, shared by the tests in the xdist group "built"."""

import shutil

import pytest

from project_copy import ROOT, Project


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    project = Project.create(tmp_path_factory.mktemp("built") / "a folder with spaces")
    shutil.copy(ROOT / "examples/campus.csv", project.folder / "my $file.csv")
    own = {"path": "my $file.csv", "weighted": True, "protect": ["Archive"], "title": "$a_{$"}
    project.configure(networks={"my campus": {**own, "strategies": ["perturbative"]}})
    project.run(PYTHONHASHSEED="1")
    return project


@pytest.fixture
def project(built, tmp_path):
    return Project(shutil.copytree(built.folder, tmp_path / "copy", symlinks=True))
