"""Installs the public catalogues that config/examples names, with IPTC's Media Topics as the thesaurus."""
import dataclasses
import pathlib
import shutil
import subprocess
import sys

import harness


@dataclasses.dataclass(frozen=True)
class Catalogue:
    """An example's id, its file, its language, and the tag of IPTC's labels in that language if it has any."""

    id: str
    file: str
    language: str
    tag: str | None


CATALOGUES = [
    Catalogue("abc-am", "en-abc-rn-am-2001.csv", "eng", "en-GB"),
    Catalogue("abc-pm", "en-abc-rn-pm-2007.csv", "eng", "en-GB"),
    Catalogue("desert-island-discs", "en-bbc-desert-island-discs.csv", "eng", "en-GB"),
    Catalogue("bbc-sound-effects", "en-bbc-sound-effects.csv", "eng", "en-GB"),
    Catalogue("tagesschau", "de-tagesschau.xlsx", "ger", "de"),
    Catalogue("fr-tv-news", "fr-tv-news-2013.csv", "fre", "fr"),
    Catalogue("open-beelden", "nl-openbeelden.csv", "dut", None),
]


def install(opac: pathlib.Path, data: pathlib.Path, site: pathlib.Path) -> list:
    """Imports the catalogues and the vocabulary, and gives the command for that installation."""
    config = site / "config"
    shutil.rmtree(site, ignore_errors=True)
    (config / "Searchengines").mkdir(parents=True)
    (config / "Metasearch.xml").write_text('<metasearch><querylog days="0"/></metasearch>')
    command = harness.opac_command(opac, site / "data", config)

    for catalogue in CATALOGUES:
        shutil.copy(harness.REPOSITORY / "config" / "examples" / f"{catalogue.id}.xml", config / "Searchengines")
        file = data / "catalogues" / catalogue.file
        subprocess.run([*command, "import", catalogue.id, file], check=True, capture_output=True)

    vocabulary = data / "thesauri" / "iptc-mediatopic.ttl"
    subprocess.run([*command, "thesaurus", "import", vocabulary, "--name", "iptc"], check=True, stdout=sys.stderr)
    return command
