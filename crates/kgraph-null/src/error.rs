/// Why a model, statistic or test could not be run. Messages name the command-line flag that helps.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A name that is not in a registry.
    #[error("there is no {kind} {name:?}; choose from {}", choices.join(", "))]
    Unknown {
        /// What was looked for, such as `model`.
        kind: String,
        /// The name given.
        name: String,
        /// The names that exist.
        choices: Vec<String>,
    },
    /// A setting with a value that cannot be used, or that nothing takes.
    #[error("{0}")]
    Setting(String),
    /// The model or statistic does not suit this network.
    #[error("{0}")]
    Unsuitable(String),
    /// A sampler with a bounded number of tries ran out of them.
    #[error("{0}")]
    GaveUp(String),
    /// Measurements that are not the parts of one run.
    #[error("{0}")]
    Shards(String),
    /// A stored ensemble could not be read.
    #[error("{0}")]
    Stored(String),
    /// The work was cancelled.
    #[error(transparent)]
    Cancelled(#[from] kgraph_core::Cancelled),
}

impl Error {
    pub(crate) fn unknown<'a>(
        kind: &str,
        name: &str,
        choices: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let choices = choices.into_iter().map(str::to_owned).collect();
        Self::Unknown { kind: kind.to_owned(), name: name.to_owned(), choices }
    }

    pub(crate) fn unsuitable(cause: impl std::fmt::Display) -> Self {
        Self::Unsuitable(cause.to_string())
    }
}

impl From<kgraph_mcmc::ChainError> for Error {
    fn from(error: kgraph_mcmc::ChainError) -> Self {
        match error {
            kgraph_mcmc::ChainError::Disconnected { .. } => {
                Self::Unsuitable(format!("{error}; use --largest-component, or --model config"))
            }
            _ => Self::unsuitable(error),
        }
    }
}

impl From<kgraph_realize::SequenceError> for Error {
    fn from(error: kgraph_realize::SequenceError) -> Self {
        Self::unsuitable(error)
    }
}

/// The attribute of this name, or an error that says how to get one.
pub(crate) fn attribute<'a>(
    nodes: &'a kgraph_io::Nodes,
    name: &str,
) -> Result<&'a kgraph_io::Attribute, Error> {
    nodes.attribute(name).ok_or_else(|| match nodes.attribute_names().len() {
        0 => Error::Unsuitable(format!(
            "the nodes have no attributes, so none called {name:?}; add a table with --nodes"
        )),
        _ => Error::unknown("node attribute", name, nodes.attribute_names()),
    })
}
