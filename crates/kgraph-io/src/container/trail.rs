//! What the user has chosen within a file's containers, and what was found on the way in.

use kgraph_core::Remark;

/// The parts that the user has chosen. Opening a container takes its choice away.
#[derive(Default)]
pub(crate) struct Choices<'a> {
    pub(crate) member: Option<&'a str>,
    pub(crate) sheet: Option<&'a str>,
    pub(crate) variable: Option<&'a str>,
    /// What messages call `sheet`.
    pub(crate) sheet_setting: &'a str,
    /// Whether a layer is asked for, which only a stack of matrices has.
    #[cfg_attr(not(feature = "arrays"), allow(dead_code))]
    pub(crate) wants_layer: bool,
}

/// What was learned on the way in.
#[derive(Clone, Default)]
pub(crate) struct Trail {
    /// The name of the innermost file, whose extension hints at its format.
    pub(crate) name: String,
    pub(crate) containers: Vec<String>,
    pub(crate) notes: Vec<Remark>,
    /// The node table that lies beside the edges in Netzschleuder's archives.
    pub(crate) node_table: Option<Vec<u8>>,
}
