"""The local server, asked on this computer."""

import json
import multiprocessing
import socket
import subprocess
import sys
import time
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from beamsym.cli import main
from beamsym.web.server import LARGEST_REQUEST, PageServer
from tests.web.asking import ENDLESS
from tests.web.browsing import serving

JSON = {"Content-Type": "application/json"}
SKETCH = json.dumps({"action": "sketch", "lang": "en", "text": "length = 4"})
SOLVE = json.dumps({"action": "solve", "lang": "en", "text": ENDLESS})


@pytest.fixture(scope="module")
def server():
    server = PageServer(0)
    with serving(server):
        yield server


def sent(port, method, path, body=None, headers=JSON):
    connection = HTTPConnection("127.0.0.1", port, timeout=120)
    connection.request(method, path, body, headers)
    return connection


def status(server, *request):
    return sent(server.server_port, *request).getresponse().status


def test_it_listens_on_this_computer_alone_and_serves_only_the_page(server):
    assert server.socket.getsockname()[0] == "127.0.0.1"
    assert status(server, "GET", "/") == status(server, "GET", "/core/session.js") == 200
    for path in ("/server.py", "/../server.py", "/core/", "/api"):
        assert status(server, "GET", path) == 404


@pytest.mark.parametrize(
    "header",
    [
        {"Host": "other.example"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_it_refuses_a_foreign_host_or_origin(server, header):
    assert status(server, "GET", "/", None, header) == 403
    assert status(server, "POST", "/api", None, JSON | header) == 403


def test_it_refuses_a_form_and_a_request_that_is_too_large(server):
    assert status(server, "POST", "/api", None, {"Content-Type": "text/plain"}) == 415
    for length, refusal in [(LARGEST_REQUEST + 1, 413), ("9" * 5000, 413), (-1, 411)]:
        assert status(server, "POST", "/api", None, JSON | {"Content-Length": length}) == refusal


@pytest.mark.slow
def test_a_worker_that_dies_is_not_said_to_be_slow_and_is_replaced():
    others = set(multiprocessing.active_children())
    server = PageServer(0)
    with serving(server):
        (worker,) = set(multiprocessing.active_children()) - others
        worker.kill()
        assert status(server, "POST", "/api", SKETCH) == 502
        assert status(server, "POST", "/api", SKETCH) == 200


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["time runs out", "the client leaves"])
def test_a_long_solve_is_really_stopped(ending):
    others = set(multiprocessing.active_children())
    server = PageServer(0)
    with serving(server):
        assert status(server, "POST", "/api", SKETCH) == 200
        (worker,) = set(multiprocessing.active_children()) - others
        if ending == "time runs out":
            server.longest_solve = 0.5
            assert status(server, "POST", "/api", SOLVE) == 504
            server.longest_solve = 120
        else:
            connection = sent(server.server_port, "POST", "/api", SOLVE)
            time.sleep(0.5)
            connection.close()
        multiprocessing.connection.wait([worker.sentinel], timeout=60)
        assert status(server, "POST", "/api", SKETCH) == 200
        assert not worker.is_alive()
    assert set(multiprocessing.active_children()) <= others


@pytest.mark.slow
def test_the_command_prints_its_address_and_leaves_no_file(tmp_path):
    command = [sys.executable, "-m", "beamsym", "web", "--port", "0", "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=tmp_path, **pipes) as process:
        try:
            address = urlsplit(process.stdout.readline().strip())
            assert address.hostname == "127.0.0.1"
            assert "sketch" in json.load(sent(address.port, "POST", "/api", SKETCH).getresponse())
        finally:
            process.terminate()
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == 0
    assert not list(tmp_path.iterdir())


def test_a_port_that_cannot_be_used_is_named(capsys, monkeypatch):
    monkeypatch.setattr("signal.signal", lambda *arguments: None)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for port in (taken.getsockname()[1], 70000):
            assert main(["web", "--no-browser", "--port", str(port)]) == 2
            assert capsys.readouterr().err.startswith("--port: ")
