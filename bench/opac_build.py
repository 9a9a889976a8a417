"""Builds the executable that the benchmarks measure."""
import pathlib
import subprocess
import sys


def build_opac(work: pathlib.Path) -> pathlib.Path:
    project = pathlib.Path(__file__).resolve().parent.parent / "src" / "Opac.Access"
    subprocess.run(["dotnet", "publish", project, "-c", "Release", "-o", work / "opac", "-v", "quiet", "--disable-build-servers"], check=True, stdout=sys.stderr)
    return work / "opac" / "opac"
