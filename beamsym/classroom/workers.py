"""Runs calls on every core.

The workers are fresh interpreters that run this module. Unlike those of `multiprocessing`, they
neither fork a notebook's threads nor run the caller's script again, so a script needs no
`if __name__ == "__main__"`.
"""

import os
import pickle
import subprocess
import sys
import traceback
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from tempfile import TemporaryFile
from typing import IO, Any, Self, TypeVar

from beamsym.collector import seldom_collecting
from beamsym.errors import BeamsymError, refusal
from beamsym.locales.text import Text

Result = TypeVar("Result")

# Starting a worker takes about as long as making this many variants.
_FEWEST_VARIANTS = 3
# A worker's caches grow by about a megabyte for each variant, so it is replaced after so many.
_MOST_VARIANTS = 30
# The end of a traceback tells its cause.
_ERROR_LINES = 12
# A worker whose pipe has closed is gone within this many seconds, or else is stuck.
_EXIT_SECONDS = 5


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class _Worker:
    """A process that imports the `module`, and gives way to a fresh one after `most_calls`."""

    def __init__(self, module: str, most_calls: int) -> None:
        self._module = module
        self._most_calls = most_calls
        self._start()

    def _start(self) -> None:
        # What the process prints goes to a file, to be shown should it stop.
        self._log = TemporaryFile()  # noqa: SIM115
        self.process = _started(self._module, self._log)
        self._calls = 0

    def call(self, function: Callable[[Any], Any], argument: Any) -> Any:
        if self._calls == self._most_calls:
            self.close()
            self._start()
        self._calls += 1
        assert self.process.stdin and self.process.stdout
        try:
            pickle.dump((function, argument), self.process.stdin)
            self.process.stdin.flush()
            failed, result = pickle.load(self.process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            raise self._why_it_stopped() from None
        if failed:
            raise result
        return result

    def _why_it_stopped(self) -> BeamsymError:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(_EXIT_SECONDS)
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").strip().splitlines()[-_ERROR_LINES:]
        if lines:
            return refusal("", Text("faults_variants.worker_stopped", error="\n".join(lines)))
        status = str(self.process.returncode)
        return refusal("", Text("faults_variants.worker_killed", status=status))

    def close(self) -> None:
        self.process.kill()
        self._log.close()
        with suppress(OSError):
            self.process.__exit__(None, None, None)


class Workers:
    """Worker processes for about so many `calls`, which start at once and import the `module`.

    `calls_per_variant` of them are as much work as making one variant. A few calls are not worth a
    process, and run in the caller's.
    """

    def __init__(self, calls: int, module: str, calls_per_variant: int = 1) -> None:
        count = min(cores(), calls // (calls_per_variant * _FEWEST_VARIANTS))
        if count == 1 or not sys.executable:
            count = 0
        self._workers = [_Worker(module, calls_per_variant * _MOST_VARIANTS) for _ in range(count)]
        self._idle: SimpleQueue[_Worker] = SimpleQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(count or 1)

    def map(
        self, function: Callable[[Any], Result], arguments: Iterable[Any], done: Callable[[], None]
    ) -> list[Result]:
        """The function's result for each argument, in order. `done` is called as each comes in.

        Workers begin on the first arguments while an iterator is still making the others.
        """
        outcomes: Iterable[Result]
        if self._workers:
            futures = [self._threads.submit(self._call, function, one) for one in arguments]
            outcomes = (future.result() for future in futures)
        else:
            outcomes = map(function, list(arguments))
        results = []
        for outcome in outcomes:
            results.append(outcome)
            done()
        return results

    def _call(self, function: Callable[[Any], Any], argument: Any) -> Any:
        worker = self._idle.get()
        try:
            return worker.call(function, argument)
        finally:
            self._idle.put(worker)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.process.kill()
        self._threads.shutdown()
        for worker in self._workers:
            worker.close()


def _started(module: str, log: IO[bytes]) -> "subprocess.Popen[bytes]":
    # A checkout that is not installed is found only through the folder that holds it.
    paths = [*filter(None, sys.path), str(Path(__file__).absolute().parents[2])]
    if "" in sys.path:
        paths.insert(0, paths.pop())
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__, module],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=log,
        # With an arena for each of Typst's threads, glibc would keep what each has freed.
        env=os.environ | {"PYTHONPATH": os.pathsep.join(paths), "MALLOC_ARENA_MAX": "1"},
    )


@seldom_collecting()
def _serve(module: str) -> None:
    """Answers each pickled call with whether it failed, and its result or its error."""
    calls = sys.stdin.buffer
    replies = sys.stdout.buffer
    sys.stdout = sys.stderr  # A stray print must not spoil the replies.
    import_module(module)
    while True:
        function, argument = pickle.load(calls)  # The end of the input ends the worker.
        try:
            reply = False, function(argument)
        except BeamsymError as error:
            reply = True, error
        except Exception:
            reply = True, RuntimeError(traceback.format_exc())
        pickle.dump(reply, replies)
        replies.flush()


if __name__ == "__main__":
    _serve(sys.argv[1])
