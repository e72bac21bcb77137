//! The tested attribute that colours the nodes.

use kgraph_null::io::SET_ATTRIBUTE;
use kgraph_null::{Findings, Network, NodeId, Outcome, Scope, categories, statistics_of};

use crate::names::family_of;
use crate::svg::{Canvas, Style};

/// As many as there are colours. The smaller groups are grey, as are nodes without a value.
const MOST_COLORED: usize = 7;
const GREY: &str = "#b4b8bd";

pub(super) struct Groups {
    /// Each node's group, counted from the largest.
    of_node: Vec<usize>,
    /// What the legend calls each group that has a colour.
    labels: Vec<String>,
}

impl Groups {
    /// By the attribute whose statistic is furthest from its null, if any attribute was tested.
    pub(super) fn of(network: &Network, findings: &Findings) -> Option<Self> {
        let size = |outcome: &Outcome| outcome.z.map_or(0.0, f64::abs);
        let tested =
            findings.results.iter().filter_map(|one| Some((attribute_of(one)?, size(one))));
        let known = tested.filter(|(name, _)| network.nodes.attribute(name).is_some());
        let (name, _) = known.max_by(|a, b| a.1.total_cmp(&b.1))?;
        let column = network.nodes.attribute(name)?;
        let categories = categories(network, name).ok()?;

        let mut members = vec![Vec::new(); *categories.iter().flatten().max()? as usize + 1];
        for (node, category) in network.graph.nodes().zip(&categories) {
            if let Some(category) = category {
                members[*category as usize].push(node);
            }
        }
        members.sort_by_key(|nodes| std::cmp::Reverse(nodes.len()));
        members.truncate(MOST_COLORED);
        let mut groups = Self { of_node: vec![MOST_COLORED; categories.len()], labels: Vec::new() };
        for (group, nodes) in members.iter().enumerate() {
            groups.labels.push(format!("{name} {}", column.text(nodes[0])?));
            for &node in nodes {
                groups.of_node[node as usize] = group;
            }
        }
        Some(groups)
    }

    pub(super) fn of_node(&self, node: NodeId) -> usize {
        self.of_node[node as usize]
    }

    pub(super) fn color(group: usize) -> &'static str {
        if group < MOST_COLORED { Style::of_series(group).color } else { GREY }
    }

    /// Returns where the legend ends.
    pub(super) fn draw_legend(&self, canvas: &mut Canvas) -> f64 {
        let entry = |group: usize| (&*self.labels[group], Style::solid(Self::color(group), 5.0));
        canvas.legend(&Vec::from_iter((0..self.labels.len()).map(entry)), false)
    }
}

fn attribute_of(outcome: &Outcome) -> Option<&str> {
    if statistics_of(Scope::Sets).any(|info| info.name == outcome.statistic) {
        return Some(SET_ATTRIBUTE);
    }
    let (name, parameter) = family_of(outcome).unwrap_or(&outcome.statistic).split_once(':')?;
    let info = statistics_of(Scope::Network).find(|info| info.name == name)?;
    match info.parameter {
        "ATTR" => Some(parameter),
        _ if !outcome.categories.is_empty() => parameter.rsplit(':').next(),
        _ => None,
    }
}
