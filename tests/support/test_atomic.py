import errno
import os

import pytest

from spectralgap import SpectralGapError
from spectralgap.support.atomic import write_files


def test_a_full_disk_changes_no_file(tmp_path, monkeypatch):
    first, second = tmp_path / "first", tmp_path / "second"
    first.write_text("old")
    synced = []

    def sync(descriptor):
        synced.append(descriptor)
        if len(synced) == 2:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(SpectralGapError, match="second: No space left"):
        write_files({first: "new", second: "new"})
    assert list(tmp_path.iterdir()) == [first]
    assert first.read_text() == "old"
