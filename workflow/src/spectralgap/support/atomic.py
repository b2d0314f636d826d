"""Write files whole or not at all."""

import os
from collections.abc import Mapping
from pathlib import Path

from spectralgap.errors import SpectralGapError


def write_files(contents: Mapping[Path, bytes | str]) -> None:
    """No file is replaced until all are safely on disk."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            data = content.encode() if isinstance(content, str) else content
            if path.exists() and not path.is_file() and not path.is_dir():
                path.write_bytes(data)  # a pipe or a device, which must not be replaced
                continue
            real = path.resolve()
            drafts[real] = real.with_name(f".{real.name[:100]}.{os.getpid()}.part")
            with drafts[real].open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise SpectralGapError(f"cannot write {path}: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()


def write_file(path: str | Path, content: bytes | str) -> None:
    write_files({Path(path): content})
