import subprocess
import sys

import pytest

from support import SAMPLE_PLANT

WATCHED = """
import contextlib, io, json, sys

seen = []

def watch(event, arguments):
    if event.startswith("socket.") and event != "socket.gethostname":
        seen.append(event)

sys.addaudithook(watch)
from remlife.cli import main

def remlife(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert main(arguments) == 0
    return printed.getvalue()

plant, pdf, more = sys.argv[1:]
for kind in ("assets", "events"):
    remlife("import", kind, f"{plant}/{kind}.csv")
run = json.loads(remlife("run", "weibull-life", "--asset", "K-09", "--json"))["run"]
remlife("certify", run, "--signer", "A", "--out", pdf)
remlife("verify", pdf)
exec(more)
print(seen)
"""


@pytest.mark.parametrize(
    ("more", "seen"), [("", "[]"), ("import socket; socket.socket().close()", "['socket.__new__']")]
)
def test_the_main_job_opens_no_socket_and_the_watch_would_see_one(tmp_path, more, seen):
    done = subprocess.run(
        [sys.executable, "-c", WATCHED, SAMPLE_PLANT, tmp_path / "k.pdf", more],
        capture_output=True,
        text=True,
    )
    assert done.stdout.strip() == seen, done.stderr
