"""Runs a program on a pseudo-terminal."""
import os
import pty
import select
import subprocess
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

TIMEOUT_SECONDS = 60


def read_some(terminal: int) -> bytes:
    """Returns nothing once the program has closed the terminal."""
    if not select.select([terminal], [], [], TIMEOUT_SECONDS)[0]:
        raise TimeoutError("the program neither prints nor ends")
    try:
        return os.read(terminal, 65536)
    except OSError:
        return b""


def run_on_terminal(command: Sequence[str], cwd: Path, env: Mapping[str, str],
                    answers: Iterable[tuple[str, str | Callable[[], str]]] = (),
                    enter: str = "\n") -> tuple[str, int]:
    """Types each answer, and `enter`, after its prompt. Returns all shown and the exit status."""
    ours, theirs = pty.openpty()
    with subprocess.Popen(command, cwd=cwd, env=env, stdin=theirs, stdout=theirs,
                          stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        try:
            for prompt, answer in answers:
                answered = len(shown)
                while prompt.encode() not in shown[answered:]:
                    if not (more := read_some(ours)):
                        raise EOFError(f"no prompt {prompt!r} in {shown!r}")
                    shown += more
                os.write(ours, ((answer() if callable(answer) else answer) + enter).encode())
            while more := read_some(ours):
                shown += more
        finally:
            os.close(ours)
    return shown.decode().replace("\r\n", "\n"), process.returncode
