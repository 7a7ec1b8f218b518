"""Exit code 1 is a verdict and nothing else. The expected codes are those of docs/api.md."""

import os
import subprocess
import sys

import pytest

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs POSIX pipes and /dev/full")


def code_of(line, **streams):
    command = [sys.executable, "-m", "contours", *line.split()]
    done = subprocess.run(command, **{"stderr": subprocess.PIPE} | streams, timeout=300)
    assert b"Traceback" not in (done.stderr or b"")
    return done.returncode


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@posix
@pytest.mark.parametrize("line", ["check 20 40 --at 0 0", "--help", "--version"])
def test_a_reader_that_has_gone(closed_pipe, line):
    assert code_of(line, stdout=closed_pipe) == 141


@posix
def test_streams_that_cannot_be_written(closed_pipe):
    assert code_of("check 20 x --at 0 0", stderr=closed_pipe) == 2
    with open("/dev/full", "w") as full:
        assert code_of("--version", stdout=full) == 2


@pytest.mark.parametrize(
    ("error", "code"), [(ZeroDivisionError, 70), (EOFError, 70), (ImportError, 70), (KeyboardInterrupt, 130)]
)
def test_an_unexpected_error_is_no_verdict(cli, monkeypatch, error, code):
    def fail(*args):
        raise error

    monkeypatch.setattr("contours.cli._options.PairArguments.build", fail)
    result = cli("check 20 40 --at 0 0")
    assert result.code == code
    assert (error.__name__ in result.err) == (code == 70)


def test_a_broken_installation_is_no_verdict():
    program = "import sys; sys.modules['numpy'] = None; from contours.cli import main; sys.exit(main(['--version']))"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == 70


def test_a_failed_entry_of_an_atlas_is_no_verdict(cli, monkeypatch, tmp_path):
    monkeypatch.setattr("contours.atlas.running.making.trace", lambda *_: 1 / 0)
    (tmp_path / "pairs.csv").write_text("z1,z2\n20,40\n")
    assert cli("atlas pairs.csv -o out --workers 1 --timeout 0").code == 70


@pytest.mark.parametrize(("call", "changed"), [("main()", True), ("main(['--version'])", False)])
def test_the_collector_is_tuned_only_in_the_commands_own_process(call, changed):
    # Exit handlers run last to first, so this one sees what the command's did.
    program = (
        "import atexit, gc; before = gc.get_threshold(), gc.get_freeze_count()\n"
        "atexit.register(lambda: print(gc.get_threshold() != before[0], gc.get_freeze_count() > before[1]))\n"
        f"from contours.cli import main; {call}"
    )
    done = subprocess.run([sys.executable, "-c", program, "--version"], capture_output=True, check=True, text=True)
    assert done.stdout.splitlines()[-1] == f"{changed} {changed}"
