"""Replays the query mix against a server on loopback, over SRU or SOAP. It needs Debian's wrk."""
import dataclasses
import json
import random
import re
import subprocess
import sys
import tempfile
import urllib.parse
import urllib.request
from xml.sax.saxutils import escape

from harness import Query

# So many queries are asked one by one, and their answers checked, before the load starts.
SAMPLE_SIZE = 70
OPERATORS = ("AND", "OR", "NOT")

WRK_SCRIPT = """
local items, n = {%(items)s}, 0
request = function() n = n %% #items + 1; return %(request)s end
done = function(s, latency)
  local e = s.errors
  print(string.format("RESULT %%f %%f %%f %%d", s.requests / s.duration * 1e6, latency:percentile(50) / 1e3,
    latency:percentile(99) / 1e3, e.connect + e.read + e.write + e.status + e.timeout))
end
"""
GET_PATH = 'wrk.format("GET", items[n])'
POST_ENVELOPE = 'wrk.format("POST", "/soap", {["Content-Type"] = "text/xml"}, items[n])'

ENVELOPE = (
    "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>"
    "<Search xmlns='urn:opac:1'><request><Query>%s</Query><Limit>10</Limit></request></Search>"
    "</s:Body></s:Envelope>"
)

DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@dataclasses.dataclass(frozen=True)
class LoadResult:
    per_second: float
    p50_ms: float
    p99_ms: float
    errors: int


def shuffled_texts(queries: list[Query]) -> list[str]:
    """Mixes the kinds of query, in the same order in every run."""
    texts = [query.text for query in queries]
    random.Random(1).shuffle(texts)
    return texts


def to_cql_clause(term: str) -> str:
    field, _, words = term.rpartition(":")
    index = f"dc.{field}" if field else "cql.serverChoice"
    return f"{index} =/relevant {words}"


def to_cql(query: str) -> str:
    parts = re.split(" (AND|OR|NOT) ", query)
    return " ".join(part.lower() if part in OPERATORS else to_cql_clause(part) for part in parts)


def sru_url(base: str, query: str) -> str:
    fixed = "version=1.2&operation=searchRetrieve&maximumRecords=10&recordSchema=dc"
    return f"{base}?{fixed}&query={urllib.parse.quote(to_cql(query), safe='')}"


def count_over_sru(base: str, query: str) -> int:
    """Stops the benchmark unless the answer has its total, its records and no diagnostic."""
    url = sru_url(base, query)
    with DIRECT.open(url, timeout=60) as response:
        body = response.read().decode()
    total = re.search(r"numberOfRecords>(\d+)<", body)
    records = len(re.findall(r"<(?:\w+:)?recordData[ >]", body))
    if not total or "info:srw/diagnostic" in body or records != min(10, int(total[1])):
        sys.exit(f"unusable answer from {url}: {body[:300]}")
    return int(total[1])


def soap_envelope(query: str) -> str:
    return ENVELOPE % escape(query)


def count_over_soap(address: str, query: str) -> int:
    request = urllib.request.Request(f"{address}/soap", soap_envelope(query).encode(), {"Content-Type": "text/xml"})
    with DIRECT.open(request, timeout=60) as response:
        body = response.read().decode()
    return int(re.search(r"<Total>(\d+)", body)[1])


def require_loopback(url: str) -> None:
    if urllib.parse.urlsplit(url).hostname not in ("127.0.0.1", "localhost", "::1"):
        sys.exit(f"{url} is not on loopback")


def count_sample(base: str, queries: list[str]) -> int:
    """Gives the sum of the sample's hits, on which servers with the same catalogue agree."""
    require_loopback(base)
    return sum(count_over_sru(base, query) for query in queries[:SAMPLE_SIZE])


def replay_sru(base: str, queries: list[str], clients: int, seconds: int) -> LoadResult:
    path = urllib.parse.urlsplit(base).path or "/"
    paths = [sru_url(path, query) for query in queries]
    return run_wrk(base, GET_PATH, paths, clients, seconds)


def replay_soap(address: str, queries: list[str], clients: int, seconds: int) -> LoadResult:
    envelopes = [soap_envelope(query) for query in queries]
    return run_wrk(address, POST_ENVELOPE, envelopes, clients, seconds)


def run_wrk(url: str, request: str, items: list[str], clients: int, seconds: int) -> LoadResult:
    """Sends one request for each item in turn. A first, shorter pass warms the server up and is not counted."""
    require_loopback(url)
    with tempfile.NamedTemporaryFile("w", suffix=".lua") as script:
        script.write(WRK_SCRIPT % {"items": ",".join(map(json.dumps, items)), "request": request})
        script.flush()
        command = ["wrk", "-t1", f"-c{clients}", "--timeout", "20s", "-s", script.name]
        warm_up_seconds = max(2, seconds // 2)
        subprocess.check_output([*command, f"-d{warm_up_seconds}s", url])
        output = subprocess.check_output([*command, f"-d{seconds}s", url], text=True)

    rate, median, tail, errors = map(float, output.rpartition("RESULT")[2].split())
    return LoadResult(round(rate, 1), median, tail, int(errors))
