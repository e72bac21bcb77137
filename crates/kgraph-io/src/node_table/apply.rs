//! Adding a matched table's nodes and columns to the network.

use foldhash::{HashMap, HashSet};
use kgraph_core::{Graph, NodeId, Remark};
use kgraph_network::phrases::{counted, listed, shown};

use super::clean::cleaned;
use super::rows::NodeRows;
use crate::error::Parsed;
use crate::{Attribute, Network};

impl NodeRows<'_> {
    pub(super) fn apply(
        &self,
        key: usize,
        owners: &[Option<NodeId>],
        network: &mut Network,
        notes: &mut Vec<Remark>,
    ) -> Parsed<()> {
        let Network { graph, nodes } = network;
        let mut names = nodes.name_storage().clone();
        let mut known: HashMap<&str, NodeId> = nodes.names().zip(0..).collect();
        let mut covered = vec![false; nodes.len()];
        let mut ids = Vec::with_capacity(owners.len());
        for (owner, name) in owners.iter().zip(self.names(key)) {
            let node = owner.unwrap_or_else(|| {
                *known.entry(name).or_insert_with(|| {
                    names.push(name);
                    names.len() as NodeId - 1
                })
            });
            if let Some(covered) = covered.get_mut(node as usize) {
                *covered = true;
            }
            ids.push(node);
        }
        let uncovered: Vec<&str> =
            nodes.names().zip(covered).filter(|pair| !pair.1).map(|pair| pair.0).collect();
        if !uncovered.is_empty() {
            let count = counted(uncovered.len(), "node");
            notes.push(Remark::note(
                "nodes-without-row",
                format!("the table has no row for {count} of the graph: {}", listed(&uncovered)),
            ));
        }
        if names.len() > nodes.len() {
            let larger = Graph::new(names.len(), graph.direction(), graph.edges().to_vec())?;
            *graph = match graph.edge_weights() {
                Some(weights) => larger.with_edge_weights(weights.to_vec())?,
                None => larger,
            };
            let count = counted(names.len() - nodes.len(), "isolated node");
            let added = names.iter().skip(nodes.len());
            notes.push(Remark::note(
                "added-nodes",
                format!("added {count} that only the table has: {}", listed(added)),
            ));
        }
        if names.len() > nodes.len() && nodes.places().is_some() {
            let note = "the stored distances are left out, since the added nodes have none";
            notes.push(Remark::note("distances-dropped", note));
        }
        *nodes = std::mem::take(nodes).renamed(names);
        self.add_columns(key, &ids, nodes.attributes_mut(), notes);
        Ok(())
    }

    fn add_columns(
        &self,
        key: usize,
        ids: &[NodeId],
        attributes: &mut Vec<(String, Attribute)>,
        notes: &mut Vec<Remark>,
    ) {
        let mut headings = HashSet::default();
        for (column, values) in
            self.columns(ids).into_iter().enumerate().filter(|&(column, _)| column != key)
        {
            let mut heading = self.heading(column).to_owned();
            if heading.is_empty()
                && (values.iter().len() == 0 || column == 0 && self.header.is_some())
            {
                continue;
            }
            if heading.is_empty() || !headings.insert(heading.clone()) {
                heading = format!("column{}", column + 1);
            }
            let values = cleaned(values, &heading, self.delimiter, notes);
            if let Some(old) = attributes.iter().position(|(name, _)| *name == heading) {
                notes.push(Remark::note(
                    "replaced-attribute",
                    format!("the table's column {} replaces the graph's own", shown(&heading)),
                ));
                attributes.remove(old);
            }
            attributes.push((heading, values));
        }
    }

    fn columns(&self, ids: &[NodeId]) -> Vec<Attribute> {
        let mut columns = vec![Attribute::default(); self.width];
        for (row, &node) in self.rows.iter().zip(ids) {
            let cells = columns.iter_mut().zip(row.texts().map(str::trim));
            for (column, cell) in cells.filter(|(_, cell)| !cell.is_empty()) {
                column.push(node, cell);
            }
        }
        columns
    }
}
