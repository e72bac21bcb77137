//! A model as the user asks for it.

use std::collections::BTreeMap;
use std::str::FromStr;

use super::ModelInfo;
use crate::{Error, MODELS};

/// The one option that every model takes.
pub(crate) const SWEEPS: &str = "sweeps";

/// Settings by name, as text. The registry lists the names.
pub type Options = BTreeMap<String, String>;

/// A model by name, with its method and settings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModelSpec {
    /// The name of one of [`MODELS`].
    pub name: String,
    /// One of its methods, or `None` for the default.
    pub method: Option<String>,
    /// Its options, and `sweeps` for the run length.
    pub options: Options,
}

impl ModelSpec {
    /// A model with its defaults. `name:method` also chooses a method.
    pub fn new(name: &str) -> Self {
        let (name, method) =
            name.split_once(':').map_or((name, None), |(a, b)| (a, Some(b.into())));
        Self { name: name.to_owned(), method, options: Options::new() }
    }

    /// Sets one option.
    #[must_use]
    pub fn with(mut self, option: &str, value: impl ToString) -> Self {
        self.options.insert(option.to_owned(), value.to_string());
        self
    }

    /// Several models under one method and one set of options. Each takes those that it knows, and
    /// one that none knows is an error.
    pub fn several(
        names: &[impl AsRef<str>],
        method: Option<&str>,
        options: &Options,
    ) -> Result<Vec<Self>, Error> {
        let mut specs: Vec<Self> = names.iter().map(|name| Self::new(name.as_ref())).collect();
        let infos = specs.iter().map(Self::info).collect::<Result<Vec<_>, _>>()?;
        for (spec, info) in specs.iter_mut().zip(&infos) {
            let known = method.filter(|&method| info.methods.iter().any(|m| m.name == method));
            spec.method = spec.method.take().or(known.map(str::to_owned));
            spec.options = options.clone();
            spec.options.retain(|option, _| info.takes(option));
        }
        if let Some(method) =
            method.filter(|&m| specs.iter().all(|s| s.method.as_deref() != Some(m)))
        {
            let known = infos.iter().flat_map(|info| info.methods).map(|method| method.name);
            return Err(Error::unknown("method", method, known));
        }
        match options.keys().find(|option| !infos.iter().any(|info| info.takes(option))) {
            Some(option) => Err(misplaced(option)),
            None => Ok(specs),
        }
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
        Self {
            name: run.model.clone(),
            method: Some(run.method.clone()),
            options: run.settings.clone(),
        }
    }
}

impl ModelInfo {
    pub(crate) fn takes(&self, option: &str) -> bool {
        option == SWEEPS || self.options.iter().any(|known| known.name == option)
    }
}

/// The error for an option that was given to models that do not take it.
pub(crate) fn misplaced(option: &str) -> Error {
    match MODELS.iter().find(|info| info.takes(option)) {
        Some(info) => Error::Setting(format!("--{option} belongs to --model {}", info.name)),
        None => {
            let known = MODELS.iter().flat_map(|info| info.options).map(|option| option.name);
            Error::unknown("option", option, known.chain([SWEEPS]))
        }
    }
}

/// The value of an option, if it is given. `wanted` completes "must be".
pub(crate) fn parsed<T: FromStr>(
    options: &Options,
    name: &str,
    wanted: &str,
    valid: impl Fn(&T) -> bool,
) -> Result<Option<T>, Error> {
    let parse = |text: &String| {
        let invalid = || Error::Setting(format!("--{name} must be {wanted}, not {text:?}"));
        text.trim().parse().ok().filter(&valid).ok_or_else(invalid)
    };
    options.get(name).map(parse).transpose()
}

pub(crate) fn flag(options: &Options, name: &str) -> Result<bool, Error> {
    Ok(parsed(options, name, "true or false", |_| true)?.unwrap_or(false))
}
