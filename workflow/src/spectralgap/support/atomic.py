"""Write files whole or not at all."""

import os
import secrets
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from pathlib import Path

from spectralgap.errors import SpectralGapError

last_check: ContextVar[Callable[[], None]] = ContextVar("last_check", default=lambda: None)
"""Called just before files are replaced. It may raise, and then none is."""


def write_files(contents: Mapping[Path, bytes | str]) -> None:
    """Write the files, and replace none until all are safely on disk."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            data = content.encode() if isinstance(content, str) else content
            if path.exists() and not path.is_file() and not path.is_dir():
                path.write_bytes(data)  # a pipe or a device, which must not be replaced
                continue
            real = path.resolve()
            drafts[real] = real.with_name(f".{real.name[:100]}.{secrets.token_hex(6)}.part")
            with drafts[real].open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        last_check.get()()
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
