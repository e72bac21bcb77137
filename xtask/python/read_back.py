"""Reads the files of `cargo xtask check-peers` with igraph and NetworkX.

Each reader undoes only what docs/formats.md says that its library leaves to the user.
"""

import csv
import html
import json
import sys
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import igraph
import networkx
import scipy.io


@dataclass
class Reading:
    """A graph as some library found it."""

    names: list[str]
    edges: list[tuple[str, str]]
    directed: bool
    attributes: dict[str, dict[str, Any]] = field(default_factory=dict)

    def edge_list(self) -> list[list[str]]:
        return sorted(list(edge) if self.directed else sorted(edge) for edge in self.edges)


def from_networkx(graph: Any) -> Reading:
    keys = {key for _, data in graph.nodes(data=True) for key in data}
    attributes = {key: networkx.get_node_attributes(graph, key) for key in keys}
    return Reading(list(graph), list(graph.edges()), graph.is_directed(), attributes)


def from_igraph(graph: Any, names: Iterable[str]) -> Reading:
    named = list(names)
    edges = [(named[u], named[v]) for u, v in graph.get_edgelist()]
    attributes = {
        key: dict(zip(named, graph.vs[key], strict=True)) for key in graph.vs.attributes()
    }
    return Reading(named, edges, graph.is_directed(), attributes)


def empty(expected: Reading) -> Any:
    return networkx.DiGraph() if expected.directed else networkx.Graph()


def networkx_edge_list(path: Path, expected: Reading) -> Reading:
    return from_networkx(networkx.read_edgelist(path, create_using=empty(expected)))


def igraph_edge_list(path: Path, expected: Reading) -> Reading:
    if expected.directed or "alone" in expected.names:
        lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
        path = path.with_name("uncommented")
        path.write_text("".join(line for line in lines if line[0] != "#"), encoding="utf-8")
    graph = igraph.Graph.Read_Ncol(str(path), directed=expected.directed)
    return from_igraph(graph, graph.vs["name"])


def networkx_table(path: Path, _: Reading) -> Reading:
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="," if path.name == "csv" else "\t"))
    graph = networkx.DiGraph() if rows[0].get("type") == "Directed" else networkx.Graph()
    for row in rows:
        networkx.add_path(graph, [row[end].lstrip("'") for end in ("source", "target") if row[end]])
    return from_networkx(graph)


def networkx_json(path: Path, _: Reading) -> Reading:
    sample = json.loads(path.read_bytes())
    graph = (networkx.DiGraph if sample.get("directed") else networkx.Graph)(sample["edges"])
    graph.add_nodes_from(sample.get("isolated", []))
    return from_networkx(graph)


def networkx_pajek(path: Path, _: Reading) -> Reading:
    return from_networkx(networkx.relabel_nodes(networkx.read_pajek(path), html.unescape))


def networkx_matrix(path: Path, expected: Reading) -> Reading:
    matrix = scipy.io.mmread(path, spmatrix=False)
    graph = networkx.from_scipy_sparse_array(matrix, create_using=empty(expected))
    return from_networkx(networkx.relabel_nodes(graph, dict(enumerate(expected.names))))


def igraph_graphml(path: Path, _: Reading) -> Reading:
    graph = igraph.Graph.Read_GraphML(str(path))
    return from_igraph(graph, (name.replace("&#38;", "&") for name in graph.vs["id"]))


def igraph_gml(path: Path, _: Reading) -> Reading:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", message=".*entities.*")
        graph = igraph.Graph.Read_GML(str(path))
    names = (html.unescape(name) if "&#" in name else name for name in graph.vs["label"])
    return from_igraph(graph, names)


def igraph_pajek(path: Path, _: Reading) -> Reading:
    graph = igraph.Graph.Read_Pajek(str(path))
    return from_igraph(graph, map(html.unescape, graph.vs["name"]))


READERS: list[tuple[str, str, Callable[[Path, Reading], Reading]]] = [
    ("NetworkX", "edgelist", networkx_edge_list),
    ("NetworkX", "csv", networkx_table),
    ("NetworkX", "tsv", networkx_table),
    ("NetworkX", "jsonl", networkx_json),
    ("NetworkX", "graphml", lambda path, _: from_networkx(networkx.read_graphml(path))),
    ("NetworkX", "gml", lambda path, _: from_networkx(networkx.read_gml(path))),
    ("NetworkX", "pajek", networkx_pajek),
    ("NetworkX", "mtx", networkx_matrix),
    ("igraph", "edgelist", igraph_edge_list),
    ("igraph", "graphml", igraph_graphml),
    ("igraph", "gml", igraph_gml),
    ("igraph", "pajek", igraph_pajek),
]


def load_expected(folder: Path) -> Reading:
    facts = json.loads((folder / "expected").read_bytes())
    names = facts["names"]
    columns = facts["attributes"].items()
    attributes = {key: dict(zip(names, values, strict=True)) for key, values in columns}
    edges = [(names[u], names[v]) for u, v in facts["edges"]]
    return Reading(names, edges, facts["directed"], attributes)


def differences(found: Reading, expected: Reading, file_format: str) -> list[str]:
    names = set(expected.names)
    if file_format == "edgelist":
        names = {name for edge in expected.edges for name in edge}
    checks = {
        f"names {found.names}": sorted(found.names) == sorted(names),
        "direction": found.directed == expected.directed,
        "edges": found.edge_list() == expected.edge_list(),
    }
    if file_format in ("graphml", "gml"):
        for key, values in expected.attributes.items():
            checks[f"attribute {key}"] = found.attributes.get(key) == values
    return [what for what, same in checks.items() if not same]


def main() -> int:
    passed = failed = 0
    for folder in sorted(Path(sys.argv[1]).iterdir()):
        expected = load_expected(folder)
        for library, file_format, read in READERS:
            # Neither library reads quoted names in an edge list.
            if (folder.name, file_format) == ("odd", "edgelist"):
                continue
            wrong = differences(read(folder / file_format, expected), expected, file_format)
            if wrong:
                print(f"FAIL  {library} on {folder.name} as {file_format}: {', '.join(wrong)}")
            passed, failed = passed + (not wrong), failed + bool(wrong)
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    sys.exit(main())
