//! What every reader fills in, and how that becomes a [`Loaded`].

mod gaps;
pub(crate) mod interner;
mod marks;
mod sides;
pub(crate) mod triangles;
mod weights;

use foldhash::HashMap;
use gaps::Gaps;
use interner::Interner;
use kgraph_core::{Direction, Edge, Graph, NodeId, Remark};
use kgraph_network::ValueType;
use kgraph_network::phrases::{counted, listed, shown};
use kgraph_network::strings::Strings;
use weights::{Pool, Weights};

use crate::direction::{PairOrder, Pairs, note_on_headings};
use crate::error::{ParseError, Parsed, messages};
use crate::layers::{Layers, Otherwise};
use crate::limits::{MAX_UNLISTED_NODES, require_memory};
use crate::pair_data::fix_missing_cells;
use crate::thinning::note_on_weights_name;
use crate::{Account, Attribute, ErrorKind, InputFormat, Loaded, Network, Nodes, ReadOptions};

/// How many edges the account shows.
pub(crate) const FIRST_EDGES: usize = 5;
/// What an edge costs at the peak of reading, when it is listed, copied and sorted.
pub(crate) const BYTES_PER_EDGE: u64 = 24;
/// What a numbered node costs, with its name and side.
const BYTES_PER_NODE: u64 = 64;

pub(crate) struct Builder {
    pub(crate) names: Interner,
    /// Pairs as the file lists them. `pair_order` says what their order means.
    pub(crate) links: Vec<Edge>,
    /// Edges that the file marks as undirected one by one, perhaps among arcs.
    pub(crate) two_way: Vec<Edge>,
    pub(crate) pair_order: PairOrder,
    pub(crate) notes: Vec<Remark>,
    pub(crate) account: Account,
    pub(crate) input_bytes: usize,
    /// Names that take the place of the interned ones.
    final_names: Option<Strings>,
    columns: Vec<(String, Attribute)>,
    column_index: HashMap<String, usize>,
    column_types: HashMap<String, ValueType>,
    edge_data: Interner,
    declared: Vec<bool>,
    unmarked: Vec<Edge>,
    weights: Weights,
    pub(crate) gaps: Gaps,
}

impl Builder {
    pub(crate) fn new(input_bytes: usize, options: &ReadOptions) -> Self {
        Self {
            names: Interner::new(input_bytes),
            links: Vec::new(),
            two_way: Vec::new(),
            pair_order: PairOrder::Unstated,
            notes: Vec::new(),
            account: Account::default(),
            input_bytes,
            final_names: None,
            columns: Vec::new(),
            column_index: HashMap::default(),
            column_types: HashMap::default(),
            edge_data: Interner::new(0),
            declared: Vec::new(),
            unmarked: Vec::new(),
            weights: Weights::new(options),
            gaps: Gaps::default(),
        }
    }

    /// Chooses among the file's layers, and tells the user about them.
    pub(crate) fn pick_layer(
        &mut self,
        names: Vec<String>,
        options: &ReadOptions,
        otherwise: Otherwise,
    ) -> Parsed<Layers> {
        let layers = Layers::pick(names, options, otherwise)?;
        layers.report(&mut self.account, &mut self.notes);
        Ok(layers)
    }

    pub(crate) fn state(&mut self, direction: Direction) {
        self.pair_order = PairOrder::Stated(direction);
    }

    /// Adds a link, in a format where a few bytes can stand for very many.
    #[inline]
    pub(crate) fn link(&mut self, source: NodeId, target: NodeId) -> Parsed<()> {
        if self.links.len() == self.links.capacity() {
            require_memory(2 * self.links.len() as u64 * BYTES_PER_EDGE)?;
        }
        self.links.push((source, target));
        Ok(())
    }

    /// Adds an edge of a format in which each edge has a direction of its own.
    pub(crate) fn add(&mut self, edge: Edge, direction: Direction) {
        let (pool, list) = match direction {
            Direction::Directed => (Pool::Links, &mut self.links),
            Direction::Undirected => (Pool::TwoWay, &mut self.two_way),
        };
        list.push(edge);
        self.weights.last_pool = pool;
        if direction == Direction::Directed || self.links.is_empty() {
            self.state(direction);
        }
    }

    /// Adds an edge that could have had a direction of its own. Beside any that has, it has none.
    #[cfg_attr(not(feature = "xml"), allow(dead_code))]
    pub(crate) fn add_unmarked(&mut self, edge: Edge) {
        self.unmarked.push(edge);
        self.weights.last_pool = Pool::Unmarked;
    }

    /// Checks a node count that the file declares, before anything is allocated for it.
    pub(crate) fn checked_count(&self, count: u64) -> Parsed<usize> {
        let limit = (self.input_bytes + MAX_UNLISTED_NODES).min(Graph::MAX_NODES);
        let count = usize::try_from(count).ok().filter(|&count| count <= limit).ok_or_else(|| {
            let message = format!(
                "{count} nodes are declared, past the limit of {limit} for a file of this size; \
                 correct the count"
            );
            ParseError::new(ErrorKind::Limit, message)
        })?;
        require_memory(count as u64 * BYTES_PER_NODE)?;
        Ok(count)
    }

    /// Declares nodes named from 1, which the reader then refers to by position.
    pub(crate) fn number_nodes(&mut self, count: usize) {
        self.name_nodes(Strings::numbered(1..count + 1));
    }

    /// Declares nodes with these names, which the reader then refers to by position.
    pub(crate) fn name_nodes(&mut self, names: Strings) {
        self.final_names = Some(names);
    }

    fn node_count(&self) -> usize {
        self.final_names.as_ref().map_or(self.names.len(), Strings::len)
    }

    fn name(&self, node: NodeId) -> &str {
        self.final_names
            .as_ref()
            .map_or_else(|| self.names.name(node), |all| all.get(node as usize))
    }

    /// Records the type of an attribute of the nodes, before any of its values.
    #[cfg_attr(not(feature = "xml"), allow(dead_code))]
    pub(crate) fn declare_type(&mut self, key: &str, declared: ValueType) {
        self.column_types.insert(key.to_owned(), declared);
    }

    pub(crate) fn set(&mut self, node: NodeId, key: &str, value: &str) {
        let index = self.column_index.get(key).copied().unwrap_or_else(|| {
            let declared = self.column_types.get(key).copied();
            self.columns.push((key.to_owned(), Attribute::default().declared_as(declared)));
            self.column_index.insert(key.to_owned(), self.columns.len() - 1);
            self.columns.len() - 1
        });
        self.columns[index].1.push(node, value);
    }

    /// Makes the attribute `key` the nodes' names, if it tells them apart. Call it last.
    ///
    /// A node without a value keeps its name. With `keep_ids` the old names stay as `id`.
    pub(crate) fn name_by(&mut self, key: &str, keep_ids: bool) -> bool {
        let Some(&index) = self.column_index.get(key) else { return false };
        let labels = std::mem::take(&mut self.columns[index].1).sorted();
        let nodes = 0..self.node_count() as NodeId;
        let names: Strings =
            nodes.clone().map(|node| labels.text(node).unwrap_or(self.name(node))).collect();
        if let Some(repeat) = names.first_repeat() {
            self.notes.push(Remark::note("repeated-labels", format!(
                "several nodes have the {key} {}, so nodes are named by their ids and `{key}` is \
                 an attribute",
                shown(repeat)
            )));
            self.columns[index].1 = labels;
            return false;
        }
        if keep_ids
            && !self.column_index.contains_key("id")
            && nodes.clone().any(|node| self.name(node) != names.get(node as usize))
        {
            let ids = Attribute::from_entries(nodes.map(|node| (node, self.name(node))));
            self.column_index.insert("id".to_owned(), index);
            self.columns[index] = ("id".to_owned(), ids);
        }
        self.column_index.remove(key);
        self.final_names = Some(names);
        true
    }

    /// Records that edges carry data under `key`, which kgraph does not use.
    pub(crate) fn ignore(&mut self, key: &str) {
        self.edge_data.intern(key);
    }

    /// The id of a node that the file declares, which it may do only once.
    pub(crate) fn declare(&mut self, id: &str) -> Parsed<NodeId> {
        let node = self.names.intern(id);
        self.declared.resize(self.names.len(), false);
        if std::mem::replace(&mut self.declared[node as usize], true) {
            let message = format!("two nodes have the id {}; make the ids distinct", shown(id));
            return Err(ParseError::malformed(message));
        }
        Ok(node)
    }

    /// Reports nodes that only edges mention, in a file that declares others.
    pub(crate) fn note_undeclared(&mut self) {
        let nodes = 0..self.names.len() as NodeId;
        let missing = nodes.filter(|&node| self.declared.get(node as usize) != Some(&true));
        let names: Vec<&str> = missing.map(|node| self.names.name(node)).collect();
        if !names.is_empty() && !self.declared.is_empty() {
            let count = counted(names.len(), "node");
            let names = listed(&names);
            self.notes.push(Remark::note(
                "added-nodes",
                format!("added {count} that only edges mention: {names}"),
            ));
        }
    }

    /// Adds a note, unless it is there already.
    pub(crate) fn note(&mut self, code: &'static str, message: impl Into<String>) {
        let note = Remark::note(code, message);
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(crate) fn finish(mut self, format: InputFormat, options: &ReadOptions) -> Parsed<Loaded> {
        if self.node_count() == 0 {
            let message = "the file has no nodes and no edges; check the step that wrote it";
            return Err(ParseError::new(ErrorKind::Empty, message));
        }
        let mut weights = self.finish_weights()?;
        let Self { mut notes, mut links, mut two_way, mut account, pair_order, .. } = self;
        // Unmarked edges are undirected beside marked ones, and otherwise all that the file has.
        let is_unstated = pair_order == PairOrder::Unstated;
        let pool = if is_unstated { &mut links } else { &mut two_way };
        pool.extend(self.unmarked);
        if let Some([of_links, of_two_way, of_unmarked]) = &mut weights {
            if is_unstated { of_links } else { of_two_way }.append(of_unmarked);
        }
        let names = self.final_names.unwrap_or_else(|| self.names.into_names());
        let name = |node: NodeId| names.get(node as usize).to_owned();
        let listed = links.iter().chain(&two_way).filter(|(source, target)| source != target);
        account.first_edges = listed
            .take(FIRST_EDGES)
            .map(|&(source, target)| [name(source), name(target)])
            .collect();
        let columns = self.columns.into_iter().filter(|(_, column)| column.iter().len() > 0);
        let attributes = columns.map(|(key, column)| (key, column.sorted())).collect();
        let mut nodes = Nodes::from_parts(names, attributes);
        nodes.set_weights_are_lengths(options.weights_are_lengths);
        if let Some(column) = account.weight_column.as_ref().filter(|_| !options.as_cells) {
            notes.extend(note_on_weights_name(column).filter(|_| !options.weights_are_lengths));
        }
        let mut weights = weights.map(|[of_links, of_two_way, _]| [of_links, of_two_way]);
        let mut cells = Vec::new();
        if options.as_cells {
            let values = weights.take().into_iter().flatten().flatten();
            cells.extend(links.drain(..).chain(two_way.drain(..)).zip(values));
        }
        let mut pairs = Pairs { links, two_way, weights, order: pair_order };
        if format.lists_edges_once() {
            pairs.forget_order_of_edges();
        }
        let (graph, dropped) = pairs.into_graph(&nodes, options.direction, &mut notes)?;
        let is_noted = notes.iter().any(|note| note.code == "assumed-undirected");
        if is_unstated && options.direction.is_none() && !is_noted {
            notes.extend(account.node_columns.as_ref().and_then(note_on_headings));
        }
        let mut network = Network { graph, nodes };
        fix_missing_cells(&mut network, self.gaps.into_missing(), pair_order);
        Ok(Loaded {
            network,
            cells,
            dropped,
            format,
            direction_stated: matches!(
                pair_order,
                PairOrder::Stated(_) | PairOrder::ClaimedArcs | PairOrder::StatedNeighbors
            ),
            notes: messages(&notes),
            remarks: notes,
            account,
            run: None,
        })
    }
}
