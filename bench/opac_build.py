"""Builds, fills and runs the executable that the benchmarks measure."""
import contextlib
import os
import pathlib
import re
import subprocess
import sys
import threading
import time

HERE = pathlib.Path(__file__).resolve().parent


def publish(project: pathlib.Path, folder: pathlib.Path) -> pathlib.Path:
    subprocess.run(["dotnet", "publish", project, "-c", "Release", "-o", folder, "-v", "quiet", "--disable-build-servers"], check=True, stdout=sys.stderr)
    return folder


def build_opac(work: pathlib.Path) -> pathlib.Path:
    return publish(HERE.parent / "src" / "Opac.Access", work / "opac") / "opac"


def catalogue_in(work: pathlib.Path, records: int) -> pathlib.Path:
    catalogue = work / str(records) / "catalogue.csv"
    if not catalogue.with_name("queries.tsv").exists():
        subprocess.run([HERE / "make-catalogue", str(records), catalogue.parent], check=True)
    return catalogue


def imported(opac: pathlib.Path, catalogue: pathlib.Path) -> list:
    """The options that name an installation with that catalogue."""
    data, done = catalogue.with_name("data"), catalogue.with_name("data") / "imported"
    folders = ["--config", HERE / "config", "--data", data]
    if not done.exists():
        subprocess.run([opac, "import", "bench", catalogue, *folders], check=True, stdout=sys.stderr)
        done.touch()
    return folders


def timed(command: list) -> tuple[float, int]:
    """Seconds from start to exit, and the peak of resident memory in bytes."""
    start = time.monotonic()
    process = subprocess.Popen(command, stdout=sys.stderr)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed")
    return time.monotonic() - start, usage.ru_maxrss * 1024


def peak_memory(process: subprocess.Popen) -> int:
    """In bytes, so far."""
    return 1024 * int(re.search(r"VmHWM:\s*(\d+)", pathlib.Path(f"/proc/{process.pid}/status").read_text())[1])


@contextlib.contextmanager
def running(command: list, **options):
    process = subprocess.Popen(command, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def serving(opac: list, **options):
    """Gives the process and its address."""
    with running([*opac, "serve", "--urls", "http://127.0.0.1:0"], stderr=subprocess.PIPE, text=True, **options) as server:
        address = re.search(r"http://\S+", server.stderr.readline()).group()
        # A log that nobody reads would fill its pipe, and stop the server.
        threading.Thread(target=server.stderr.read, daemon=True).start()
        yield server, address
