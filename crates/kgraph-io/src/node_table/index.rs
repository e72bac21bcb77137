use foldhash::HashMap;
use kgraph_core::NodeId;
use kgraph_network::{Nodes, number};
use unicode_normalization::UnicodeNormalization;

/// Nodes by name, exact and loose. A key that two nodes share finds neither.
pub(crate) struct Index<'a> {
    exact: HashMap<&'a str, Option<NodeId>>,
    loose: HashMap<String, Option<NodeId>>,
}

impl<'a> Index<'a> {
    pub(crate) fn of(nodes: &'a Nodes) -> Self {
        Self::new((0..).zip(nodes.names()))
    }

    pub(super) fn new(names: impl Iterator<Item = (NodeId, &'a str)>) -> Self {
        let mut index = Self { exact: HashMap::default(), loose: HashMap::default() };
        for (node, name) in names {
            index.exact.entry(name).and_modify(|known| *known = None).or_insert(Some(node));
            index
                .loose
                .entry(loosened(name))
                .and_modify(|known| *known = None)
                .or_insert(Some(node));
        }
        index
    }

    pub(crate) fn exactly(&self, name: &str) -> Option<NodeId> {
        *self.exact.get(name)?
    }

    pub(crate) fn find(&self, name: &str) -> Option<NodeId> {
        self.exactly(name).or_else(|| *self.loose.get(&loosened(name))?)
    }
}

fn loosened(name: &str) -> String {
    let name = name.trim();
    let number = number::whole(name).filter(|_| !number::may_be_grouped(name));
    number.map_or_else(|| name.nfc().collect(), |number| number.to_string())
}
