//! A model as the user asks for it.

use crate::method::{HUB, SWEEPS};
use crate::sides::ONE_MODE;
use crate::{Error, MODELS, ModelInfo, Options, SIDE_OPTIONS};

/// With [`SIDE_OPTIONS`], the options that every model takes.
const COMMON_OPTIONS: [&str; 3] = [SWEEPS, HUB, ONE_MODE];

/// A model by name, with its method and settings.
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
pub struct ModelSpec {
    /// The name of one of [`MODELS`].
    pub name: String,
    /// One of its methods, or `None` for the default.
    pub method: Option<String>,
    /// Its options, and those of every model: `sweeps`, `hub`, `one-mode` and [`SIDE_OPTIONS`].
    pub options: Options,
    /// The settings that were given to several models and that this one does not take.
    unused: Vec<String>,
}

/// Settings that have no effect make no difference.
impl PartialEq for ModelSpec {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.method, &self.options) == (&other.name, &other.method, &other.options)
    }
}

impl ModelSpec {
    /// A model with its defaults. `name:method` also chooses a method.
    pub fn new(name: &str) -> Self {
        match name.split_once(':') {
            Some((name, method)) => Self::of(name.into(), Some(method.into()), Options::new()),
            None => Self::of(name.into(), None, Options::new()),
        }
    }

    pub(super) fn of(name: String, method: Option<String>, options: Options) -> Self {
        Self { name, method, options, unused: Vec::new() }
    }

    /// Sets one option. Its value is checked when a [`Model`](crate::Model) is made.
    ///
    /// ```
    /// let spec = kgraph_null::ModelSpec::new("nest:random-block").with("depth", 3);
    /// assert_eq!((spec.method.unwrap().as_str(), &*spec.options["depth"]), ("random-block", "3"));
    /// ```
    #[must_use]
    pub fn with(mut self, option: &str, value: impl ToString) -> Self {
        self.options.insert(option.to_owned(), value.to_string());
        self
    }

    /// Several models under one method and one set of options. Each takes those that it knows, and
    /// notes the others. One that none knows is an error.
    pub fn several(
        names: &[impl AsRef<str>],
        method: Option<&str>,
        options: &Options,
    ) -> Result<Vec<Self>, Error> {
        let mut specs: Vec<Self> = names.iter().map(|name| Self::new(name.as_ref())).collect();
        let infos = specs.iter().map(Self::info).collect::<Result<Vec<_>, _>>()?;
        for (spec, info) in specs.iter_mut().zip(&infos) {
            if let Some(method) = method {
                if spec.method.is_none() && info.methods.iter().any(|known| known.name == method) {
                    spec.method = Some(method.to_owned());
                }
                if spec.method.as_deref() != Some(method) {
                    spec.unused.push(format!("method = {method}"));
                }
            }
            for (option, value) in options {
                if info.takes(option) {
                    spec.options.insert(option.clone(), value.clone());
                } else {
                    spec.unused.push(option.clone());
                }
            }
        }
        if let Some(method) = method
            && specs.iter().all(|spec| spec.method.as_deref() != Some(method))
        {
            let known = infos.iter().flat_map(|info| info.methods).map(|method| method.name);
            return Err(Error::unknown("method", method, known));
        }
        match options.keys().find(|option| !infos.iter().any(|info| info.takes(option))) {
            Some(option) => Err(misplaced(option)),
            None => Ok(specs),
        }
    }

    pub(super) fn notes_on_unused(&self) -> impl Iterator<Item = String> {
        self.unused.iter().map(|setting| format!("‹{setting}› does not apply to this model"))
    }

    /// The model's entry in the registry.
    pub fn info(&self) -> Result<&'static ModelInfo, Error> {
        let unknown = || Error::unknown("model", &self.name, MODELS.iter().map(|info| info.name));
        MODELS.iter().copied().find(|info| info.name == self.name).ok_or_else(unknown)
    }
}

impl From<&kgraph_io::binary::Run> for ModelSpec {
    /// The model that drew a stored ensemble.
    fn from(run: &kgraph_io::binary::Run) -> Self {
        Self::of(run.model.clone(), Some(run.method.clone()), run.settings.clone())
    }
}

impl ModelInfo {
    pub(crate) fn takes(&self, option: &str) -> bool {
        let mut listed = self.options.iter().chain(SIDE_OPTIONS);
        COMMON_OPTIONS.contains(&option) || listed.any(|known| known.name == option)
    }
}

/// The error for an option that was given to models that do not take it.
pub(crate) fn misplaced(option: &str) -> Error {
    match MODELS.iter().find(|info| info.takes(option)) {
        Some(info) => Error::MisplacedOption { option: option.into(), model: info.name.into() },
        None => {
            let known = MODELS.iter().flat_map(|info| info.options).map(|option| option.name);
            Error::unknown("option", option, known.chain(COMMON_OPTIONS))
        }
    }
}
