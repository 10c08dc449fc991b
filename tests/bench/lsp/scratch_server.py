"""Starts the built server apart from the user's own cache and settings."""
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "e2e"))
from harness import NEARMISS  # noqa: E402
from lsp_client import WITH_STATUS, Message, Server, opening, span  # noqa: E402

__all__ = ["WITH_STATUS", "Message", "Server", "opening", "scratch_server", "span"]


@contextmanager
def scratch_server() -> Iterator[tuple[Server, Path]]:
    """Gives a server that has not been initialized, and an empty folder."""
    with tempfile.TemporaryDirectory(prefix="nearmiss-bench-") as scratch:
        folder = Path(scratch).resolve() / "workspace"
        folder.mkdir()
        with Server(NEARMISS, {"HOME": scratch, "PATH": os.environ["PATH"]}, timeout=120) as server:
            yield server, folder
