"""Builds, fills and runs the executable that the benchmarks measure."""
import argparse
import contextlib
import dataclasses
import http.client
import json
import os
import pathlib
import re
import socket
import subprocess
import sys
import threading
import time
import urllib.parse
from collections.abc import Iterator

BENCH = pathlib.Path(__file__).resolve().parent
REPOSITORY = BENCH.parent
CONFIG = BENCH / "config"
MEGABYTE = 10**6


@dataclasses.dataclass(frozen=True)
class Query:
    """One line of the query mix that make-catalogue writes."""

    kind: str
    text: str


@dataclasses.dataclass(frozen=True)
class Usage:
    """What a command took from start to exit."""

    seconds: float
    peak_bytes: int


@dataclasses.dataclass(frozen=True)
class Server:
    process: subprocess.Popen
    address: str

    @property
    def host_and_port(self) -> str:
        return self.address.removeprefix("http://")

    def resident_bytes(self) -> int:
        return self._memory("VmRSS")

    def peak_bytes(self) -> int:
        return self._memory("VmHWM")

    def reset_peak(self) -> None:
        """Linux forgets a process's peak of resident memory when 5 is written to this file."""
        pathlib.Path(f"/proc/{self.process.pid}/clear_refs").write_text("5")

    def _memory(self, field: str) -> int:
        status = pathlib.Path(f"/proc/{self.process.pid}/status").read_text()
        kibibytes = re.search(rf"{field}:\s*(\d+)", status)[1]
        return 1024 * int(kibibytes)


class JsonClient:
    """Asks the JSON routes of a server, over one connection."""

    def __init__(self, server: Server) -> None:
        self.connection = http.client.HTTPConnection(server.host_and_port)

    def get(self, route: str, **parameters):
        self.connection.request("GET", f"/api/{route}?{urllib.parse.urlencode(parameters, doseq=True)}")
        return json.load(self.connection.getresponse())

    def search(self, query: str, **parameters) -> dict:
        """Stops the benchmark unless every archive has answered in full."""
        result = self.get("search", q=query, **parameters)
        if "targets" not in result or any(outcome["status"] != "ok" for outcome in result["targets"]):
            sys.exit(f"no full answer to {query!r}: {json.dumps(result)[:300]}")
        return result


def argument_parser(description: str) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)


def add_work_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--work", type=pathlib.Path, default=REPOSITORY / "artifacts" / "bench")


def add_opac_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--opac", type=pathlib.Path, help="an executable to measure, in place of a new build")


def publish(project: pathlib.Path, folder: pathlib.Path) -> pathlib.Path:
    command = ["dotnet", "publish", project, "-c", "Release", "-o", folder, "-v", "quiet", "--disable-build-servers"]
    subprocess.run(command, check=True, stdout=sys.stderr)
    return folder


def build_opac(work: pathlib.Path) -> pathlib.Path:
    return publish(REPOSITORY / "src" / "Opac.Access", work / "opac") / "opac"


def make_catalogue(work: pathlib.Path, records: int) -> pathlib.Path:
    """Gives the path of a synthetic catalogue, which is kept in the work folder for the next run."""
    catalogue = work / str(records) / "catalogue.csv"
    if not catalogue.with_name("queries.tsv").exists():
        subprocess.run([BENCH / "make-catalogue", str(records), catalogue.parent], check=True)
    return catalogue


def read_queries(path: pathlib.Path) -> list[Query]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [Query(*line.split("\t")) for line in lines]


def queries_for(catalogue: pathlib.Path) -> list[Query]:
    return read_queries(catalogue.with_name("queries.tsv"))


def import_once(opac: pathlib.Path, catalogue: pathlib.Path) -> pathlib.Path:
    """Gives a data folder that holds the catalogue. An earlier run's is used again."""
    data = catalogue.with_name("data")
    marker = data / "imported"
    if not marker.exists():
        subprocess.run([*opac_command(opac, data), "import", "bench", catalogue], check=True, stdout=sys.stderr)
        marker.touch()
    return data


def opac_command(opac: pathlib.Path, data: pathlib.Path, config: pathlib.Path = CONFIG) -> list:
    return [opac, "--config", config, "--data", data]


def run_measured(command: list) -> Usage:
    start = time.monotonic()
    process = subprocess.Popen(command, stdout=sys.stderr)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed")
    return Usage(time.monotonic() - start, usage.ru_maxrss * 1024)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def print_row(*cells: str) -> None:
    """Prints one row of a Markdown table."""
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(*headings: str) -> None:
    print_row(*headings)
    print("|---" * len(headings) + "|", flush=True)


@contextlib.contextmanager
def running(command: list, **options) -> Iterator[subprocess.Popen]:
    process = subprocess.Popen(command, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def serving(command: list, **options) -> Iterator[Server]:
    serve = [*command, "serve", "--urls", "http://127.0.0.1:0"]
    with running(serve, stderr=subprocess.PIPE, text=True, **options) as process:
        address = re.search(r"http://\S+", process.stderr.readline()).group()
        # A log that nobody reads would fill its pipe, and stop the server.
        threading.Thread(target=process.stderr.read, daemon=True).start()
        yield Server(process, address)
