//! The sets of a test of many sets.

use kgraph_core::Remark;
use kgraph_io::prepare::{NamedSet, SetOfNames, find_sets, read_sets};
use serde::{Deserialize, Serialize};

use crate::{Error, Location, Observed};

/// Many sets of nodes, each with a name.
///
/// ```
/// use kgraph::{Input, NodeSets, Scope, Test};
///
/// let set = |name: &str, members: [&str; 2]| (name.into(), members.map(String::from).to_vec());
/// let mut test = Test::default();
/// test.scope = Scope::Sets;
/// test.sets = Some(NodeSets::Names(vec![set("left", ["5", "16"]), set("apart", ["16", "26"])]));
/// let verdicts = test.run(&Input::path("example:karate"), &mut Vec::new())?;
/// assert_eq!(verdicts.ranking().unwrap().statistic, "set-component");
/// # Ok::<(), kgraph::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum NodeSets {
    /// A GMT file, a table of set and member, or a list of one set's nodes.
    File(Location),
    /// The name of each set, and those of its members.
    Names(Vec<SetOfNames>),
}

impl NodeSets {
    /// The sets among the network's nodes. A file is replaced by its names, so that a plan's request
    /// needs it no more. `called` is what messages call sets that come from none.
    pub(super) fn find(
        &mut self,
        called: &str,
        observed: &mut Observed,
        remarks: &mut Vec<Remark>,
    ) -> Result<Vec<NamedSet>, Error> {
        let nodes = &observed.network.nodes;
        let (names, source) = match self {
            Self::Names(names) => (std::mem::take(names), called.to_owned()),
            Self::File(file) => {
                let (names, notes) = read_sets(file.bytes()?.as_slice(), &file.name(), nodes)?;
                remarks.extend(notes);
                observed.read_from.push(file.clone());
                (names, file.name())
            }
        };
        let (sets, notes) = find_sets(nodes, &names, &source)?;
        remarks.extend(notes);
        *self = Self::Names(names);
        Ok(sets)
    }
}
