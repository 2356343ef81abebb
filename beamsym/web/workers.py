"""Answers requests in processes of their own, so that one that takes too long can be stopped."""

import multiprocessing
import os
import signal
import socket
import threading
from contextlib import suppress
from multiprocessing.connection import Connection, wait

# One page needs one. The others are for further tabs, and bound what they can take together.
_MOST_WORKERS = 4


class WorkerLostError(Exception):
    """A worker ended before it could reply."""


class _Worker:
    def __init__(self) -> None:
        # A fork would copy the locks that the server's other threads hold.
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=_answer_requests, args=(far_end,), daemon=True)
        self.process.start()
        far_end.close()

    def stop(self) -> None:
        self.process.kill()
        self.process.join()


class WorkerPool:
    """Keeps the workers that are idle, since a new one must first import SymPy."""

    def __init__(self) -> None:
        self._places = threading.BoundedSemaphore(_MOST_WORKERS)
        self._lock = threading.Lock()
        self._idle = [_Worker()]
        self._busy: set[_Worker] = set()
        self._is_closed = False

    def reply(self, request: str, client: socket.socket, seconds: float) -> str | None:
        """The reply; or None, with the work stopped, if time runs out or the client leaves.

        A worker that dies, for want of memory say, raises `WorkerLostError`.
        """
        if not self._places.acquire(timeout=seconds):
            return None
        worker = self._take()
        reply = None
        try:
            # A client sends nothing after its request, so its socket is readable only once closed.
            worker.pipe.send(request)
            if worker.pipe in wait([worker.pipe, client], seconds):
                reply = worker.pipe.recv()
        except (EOFError, OSError) as error:
            raise WorkerLostError from error
        finally:
            self._give_back(worker, is_free=reply is not None)
            self._places.release()
        return reply

    def close(self) -> None:
        """Stops every worker."""
        with self._lock:
            self._is_closed = True
            for worker in [*self._idle, *self._busy]:
                worker.stop()

    def _take(self) -> _Worker:
        with self._lock:
            worker = self._idle.pop() if self._idle else _Worker()
            self._busy.add(worker)
        return worker

    def _give_back(self, worker: _Worker, is_free: bool) -> None:
        with self._lock:
            self._busy.remove(worker)
            if is_free:
                self._idle.append(worker)
                return
            worker.stop()
            if not self._idle and not self._is_closed:
                self._idle.append(_Worker())


def _answer_requests(pipe: Connection) -> None:
    # Ctrl-C reaches the whole group of processes, and it is the server's to deal with.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_server, daemon=True).start()
    from beamsym.web.service import respond

    with suppress(EOFError, OSError):
        while True:
            pipe.send(respond(pipe.recv()))


def _end_with_server() -> None:
    """Even a server that is killed must leave no solve running."""
    server = multiprocessing.parent_process()
    assert server is not None
    server.join()
    os._exit(0)
