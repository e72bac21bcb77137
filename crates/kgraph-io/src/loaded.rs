use kgraph_core::{Dropped, Edge, Remark};

use crate::error::messages;
use crate::{Account, InputFormat, Network, binary};

/// A network, with an account of how its file was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The simple graph and its nodes.
    pub network: Network,
    /// The loops and repeats that were left out. They are not among the `notes`.
    pub dropped: Dropped,
    /// The format that the file was read as.
    pub format: InputFormat,
    /// Whether the file says if it is directed.
    pub direction_stated: bool,
    /// What was ignored, skipped or assumed, one sentence each, to be shown to the user.
    pub notes: Vec<String>,
    /// The `notes` with a code for each, in the same order.
    pub remarks: Vec<Remark>,
    /// Where in the file the network was found.
    pub account: Account,
    /// How the samples were drawn, if the file is a stored ensemble.
    pub run: Option<binary::Run>,
    /// The pairs with their values, if those were wanted in place of a graph.
    pub(crate) cells: Vec<(Edge, f64)>,
}

impl Loaded {
    pub(crate) fn add_remarks(&mut self, remarks: Vec<Remark>) {
        self.notes.extend(messages(&remarks));
        self.remarks.extend(remarks);
    }
}
