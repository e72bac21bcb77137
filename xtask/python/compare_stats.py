"""Compares kgraph's statistics, in the JSON file given, with those of other libraries."""

import json
import sys
import warnings
from collections import Counter
from collections.abc import Iterable
from itertools import accumulate, islice, permutations
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import numpy as np

Values = dict[str, Any]

# igraph enumerates 4-node subgraphs, which takes too long around large hubs.
MOST_STARS = 100_000_000
INDUCED = {"star4": 4, "path4": 6, "paw": 7, "cycle4": 8, "diamond": 9, "clique4": 10}
MOTIF_NAMES = {
    14: "out-star",
    204: "bi-fan",
    328: "four-chain",
    904: "bi-parallel",
    2184: "in-star",
    4740: "feedback-loop",
}


def curve(name: str, values: Iterable[Any], first: int = 0) -> Values:
    return {f"{name}.{x}": value for x, value in enumerate(values, first)}


def degree_values(graph: Any, plain: Any) -> Values:
    degrees, neighbors = graph.degree(), plain.degree()
    club = nx.rich_club_coefficient(plain.to_networkx(), normalized=False)
    cores = plain.coreness()
    levels = range(max(cores) + 1)
    layers = [layer for _, layer in sorted(nx.onion_layers(plain.to_networkx()).items())]
    return {
        "edges": graph.ecount(),
        "min-degree": min(degrees),
        "max-degree": max(degrees),
        "squared-degrees": sum(d * d for d in degrees),
        "triples": sum(d * (d - 1) // 2 for d in neighbors),
        "randic": sum((neighbors[u] * neighbors[v]) ** -0.5 for u, v in plain.get_edgelist()),
        "assortativity": graph.assortativity_degree(directed=True),
        "reciprocity": graph.reciprocity(),
        "max-core": max(cores),
        **curve("degrees:all", sorted(degrees, reverse=True), 1),
        **curve("degree-distribution:all", np.cumsum(np.bincount(neighbors)[::-1])[::-1]),
        **{f"rich-club:all.{k}": density for k, density in club.items()},
        **curve("core-nodes", (plain.k_core(k).vcount() for k in levels)),
        **curve("core-edges", (plain.k_core(k).ecount() for k in levels)),
        **curve("shell-nodes", np.bincount(cores)),
        **curve("onion-layers:all", np.bincount(layers)[1:], 1),
        "onion-layer": layers,
        "in-core": graph.coreness(mode="in"),
        "out-core": graph.coreness(mode="out"),
    }


def subgraph_values(graph: Any, plain: Any) -> Values:
    triangles = plain.list_triangles()
    at_nodes = Counter(node for triangle in triangles for node in triangle)
    ranked = sorted((at_nodes[node] for node in range(plain.vcount())), reverse=True)
    values = {
        "triangles": len(triangles),
        "transitivity": plain.transitivity_undirected(),
        "clustering": plain.transitivity_avglocal_undirected(mode="zero"),
        "clustering-nonleaf": plain.transitivity_avglocal_undirected(mode="nan"),
        **curve("triangle-degrees:all", ranked, 1),
    }
    if graph.is_directed():
        census = nx.triadic_census(graph.to_networkx())
        values |= {f"triads.{name}": count for name, count in census.items()}
    if sum(d**3 // 6 for d in plain.degree()) < MOST_STARS:
        counts = plain.motifs_randesu(size=4)
        values |= {f"motifs-induced.{name}": counts[index] for name, index in INDUCED.items()}
        if graph.is_directed():
            values |= directed_motif_values(graph)
    return values


def directed_motif_values(graph: Any) -> Values:
    values = {}
    for index, count in enumerate(graph.motifs_randesu(size=4)):
        if not np.isnan(count):
            arcs = igraph.Graph.Isoclass(4, index, directed=True).get_edgelist()
            least = min(
                sum(1 << 4 * at[u] + at[v] for u, v in arcs) for at in permutations(range(4))
            )
            values[f"motifs-directed.{MOTIF_NAMES.get(least, least)}"] = count
    return values


def distance_values(plain: Any) -> Values:
    pairs = [2 * count for _, _, count in plain.path_length_hist(directed=False).bins()]
    return {
        "components": len(plain.connected_components()),
        "path-length:exact": plain.average_path_length(unconn=True),
        "efficiency:exact": np.mean(plain.harmonic_centrality()),
        "eccentricity:exact": np.mean(plain.eccentricity()),
        **curve("hops:exact", accumulate([plain.vcount(), *pairs])),
    }


def unit_sum(scores: Any) -> Any:
    return np.array(scores) / np.sum(scores)


def centrality_values(graph: Any, plain: Any) -> Values:
    katz = nx.katz_centrality(graph.to_networkx(), alpha=0.005, normalized=False, tol=1e-14)
    values = {"pagerank": graph.pagerank(), "katz": [katz[v] for v in range(graph.vcount())]}
    # Elsewhere the eigenvector need not be unique, and igraph's choice is arbitrary.
    if graph.is_connected(mode="strong"):
        values["eigenvector"] = unit_sum(graph.eigenvector_centrality())
    if graph.is_directed() or (plain.is_connected() and not plain.is_bipartite()):
        values["authority"] = unit_sum(graph.authority_score())
        values["hub"] = unit_sum(graph.hub_score())
    return values


def color_values(graph: Any) -> Values:
    if graph.is_directed():
        return {}
    view = graph.to_networkx()
    nx.set_node_attributes(view, "x", "start")
    hashes = nx.weisfeiler_lehman_subgraph_hashes(view, node_attr="start", iterations=3)
    numbers: dict[str, int] = {}
    return {"colors": [numbers.setdefault(hashes[v][-1], len(numbers)) for v in view]}


def nearest(view: Any, members: set[int], targets: set[int]) -> list[int]:
    """The distance from each member that reaches a target to the nearest one."""
    distances = nx.multi_source_dijkstra_path_length(view, targets)
    return [distances[member] for member in members if member in distances]


def nearest_other(view: Any, members: set[int]) -> list[int]:
    found: list[int] = []
    for member in members:
        layers = enumerate(nx.bfs_layers(view, member))
        hits = (distance for distance, layer in layers if distance and members.intersection(layer))
        found.extend(islice(hits, 1))
    return found


def set_values(graph: Any, plain: Any) -> Values:
    view = plain.to_networkx()
    first, second = ({node for node in view if node % step == 0} for step in (4, 11))
    there, back = nearest(view, first, second), nearest(view, second, first)
    inside = [np.mean(nearest_other(view, members)) for members in (first, second)]
    return {
        "edges-within": graph.induced_subgraph(first).ecount(),
        "set-component": max(map(len, nx.connected_components(view.subgraph(first)))),
        "proximity": np.mean(there),
        "separation": np.mean(there + back) - np.mean(inside),
    }


def label_values(graph: Any, betweenness: list[float]) -> Values:
    thirds = np.arange(graph.vcount()) % 3
    view = graph.to_networkx()
    nx.set_node_attributes(view, dict(enumerate(thirds.tolist())), "third")
    values = {"node-correlation:degree:third": np.corrcoef(graph.degree(), thirds)[0, 1]}
    for row, counts in nx.attribute_mixing_dict(view, "third").items():
        values[f"by-group:betweenness:third.{row}"] = np.mean(betweenness[row::3])
        for column, count in counts.items():
            if graph.is_directed() or row < column:
                values[f"mixing:third.{row}.{column}"] = count
            elif row == column:
                # NetworkX counts an undirected edge from both ends.
                values[f"mixing:third.{row}.{row}"] = count // 2
    return values


def expected_values(case: Values) -> Values:
    graph = igraph.Graph(n=case["nodes"], edges=case["edges"], directed=case["directed"])
    plain = graph.as_undirected()
    values = degree_values(graph, plain) | subgraph_values(graph, plain) | distance_values(plain)
    values |= centrality_values(graph, plain) | color_values(graph)
    values["modularity"] = plain.modularity(case["communities"])
    values["directed-modularity"] = graph.modularity(case["communities"], directed=True)
    values["betweenness"] = graph.betweenness()
    values |= set_values(graph, plain) | label_values(graph, values["betweenness"])
    if attribute := case["attribute"]:
        name, numbers = attribute["name"], attribute["values"]
        values[f"assortativity:{name}"] = graph.assortativity_nominal([int(x) for x in numbers])
        values[f"assortativity-numeric:{name}"] = graph.assortativity(numbers)
    return values


def positive_weight_values(graph: Any, plain: Any, attenuation: float) -> Values:
    import bct

    weights = np.array(plain.es["weight"])
    matrix = np.array(plain.get_adjacency(attribute="weight").data, float)
    club = bct.rich_club_wu(matrix)
    shortest = graph.as_undirected(combine_edges="min")
    katz = nx.katz_centrality_numpy(
        graph.to_networkx(), attenuation, normalized=False, weight="weight"
    )
    values = {
        "barrat-clustering": np.mean(
            plain.transitivity_local_undirected(mode="zero", weights="weight")
        ),
        "weighted-path-length": plain.average_path_length(weights=(1 / weights).tolist()),
        "weighted-efficiency": bct.efficiency_wei(matrix),
        "pagerank": graph.pagerank(weights="weight"),
        "betweenness": graph.betweenness(weights=[1 / weight for weight in graph.es["weight"]]),
        "betweenness of lengths": graph.betweenness(weights="weight"),
        "path of lengths": shortest.average_path_length(weights="weight"),
        "katz": [katz[v] for v in range(graph.vcount())],
        # bctpy leaves out the degrees at which the club holds every node, or has no edge.
        **{f"weighted-rich-club:all.{k}": x for k, x in enumerate(club) if np.isfinite(x)},
    }
    if weights.max() <= 1:
        lengths = (-np.log(weights)).tolist()
        values["weighted-path-length:log"] = plain.average_path_length(weights=lengths)
    if graph.is_connected(mode="strong"):
        values["eigenvector"] = unit_sum(graph.eigenvector_centrality(weights="weight"))
    if graph.is_directed() or plain.is_connected():
        values["authority"] = unit_sum(graph.authority_score(weights="weight"))
        values["hub"] = unit_sum(graph.hub_score(weights="weight"))
    return values


def strength_cores(matrix: Any, ours: list[float]) -> Any:
    """bctpy gives one core at a time, so it is asked just below and above some of our levels."""
    import bct

    cores = np.array(ours)
    levels = np.unique(cores[cores > 0])
    for level in levels[:: max(1, len(levels) // 20)]:
        for least in (level * (1 - 1e-12), level * (1 + 1e-12)):
            is_inside = bct.score_wu(matrix, least)[0].any(axis=0)
            cores[is_inside != (np.array(ours) >= least)] = np.nan
    return cores


def balance(plain: Any, matrix: Any) -> float:
    first, second, third = np.array(plain.list_triangles()).T
    return float(np.mean(matrix[first, second] * matrix[second, third] * matrix[first, third] > 0))


def weighted_values(case: Values) -> Values:
    import bct

    graph = igraph.Graph(n=case["nodes"], edges=case["edges"], directed=case["directed"])
    graph.es["weight"] = case["weights"]
    plain = graph.as_undirected(combine_edges="sum")
    matrix = np.array(plain.get_adjacency(attribute="weight").data, float)
    labels = np.array(case["communities"]) + 1
    values = {
        "weighted-clustering": nx.average_clustering(plain.to_networkx(), weight="weight"),
        "modularity": bct.modularity_und_sign(matrix, labels, qtype="gja")[1],
        "balance": balance(plain, matrix),
        **curve("strengths:all", sorted(graph.strength(weights="weight"), reverse=True), 1),
    }
    if min(case["weights"]) > 0:
        values |= positive_weight_values(graph, plain, case["attenuation"])
        values["modularity"] = plain.modularity(case["communities"], weights="weight")
        values["directed-modularity"] = graph.modularity(case["communities"], weights="weight")
        values["strength-core"] = strength_cores(matrix, case["ours"]["strength-core"])
    return values


def differences(ours: Values, expected: Values) -> list[str]:
    def agrees(key: str) -> bool:
        found = ours.get(key)
        return found is not None and bool(np.allclose(found, expected[key], rtol=1e-9, atol=1e-9))

    return [key for key in expected if not agrees(key)]


def main() -> None:
    warnings.simplefilter("ignore")
    import arviz

    document = json.loads(Path(sys.argv[1]).read_text())
    checks = [(case["name"], case["ours"], expected_values(case)) for case in document["graphs"]]
    checks += [(case["name"], case["ours"], weighted_values(case)) for case in document["weighted"]]
    for index, case in enumerate(document["traces"]):
        chains = np.array(case["chains"])
        expected = {"r_hat": arviz.rhat(chains), "ess": arviz.ess(chains)}
        checks.append((f"traces {index}", case, expected))
    failed = 0
    for name, ours, expected in checks:
        wrong = differences(ours, expected)
        failed += bool(wrong)
        print(f"{name}: {len(expected) - len(wrong)} of {len(expected)} values agree")
        for key in wrong[:5]:
            print(f"  {key}: {str(ours.get(key))[:70]} against {str(expected[key])[:70]}")
    print(f"{len(checks) - failed} passed, {failed} failed")
    sys.exit(failed > 0)


if __name__ == "__main__":
    main()
