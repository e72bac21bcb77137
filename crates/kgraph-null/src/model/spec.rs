//! A model as the user asks for it.

use super::name::{Name, split_list};
use crate::method::{HUB, SWEEPS};
use crate::models::added::KEYS;
use crate::sides::ONE_MODE;
use crate::{Error, MODELS, ModelInfo, Options, Remark, SIDE_OPTIONS};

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
    whole_name: Option<String>,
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
    /// A model by its name, `NAME[:METHOD][+KEY[=VALUE]]…`. A key is any of the model's options.
    ///
    /// ```
    /// use kgraph_null::ModelSpec;
    ///
    /// assert_eq!(ModelSpec::new("nest+depth=3"), ModelSpec::new("nest").with("depth", 3));
    /// ```
    pub fn new(name: &str) -> Self {
        let Name { model, method, options } = Name::parse(name);
        let mut spec = Self::of(model.into(), method.map(str::to_owned), Options::new());
        spec.whole_name = (!options.is_empty()).then(|| name.to_owned());
        options.into_iter().fold(spec, |spec, (key, value)| spec.with(key, value))
    }

    /// The models of a list of names with commas, such as `config,nest+depth=3`.
    pub fn list(names: &str) -> Vec<Self> {
        split_list(names).iter().map(|name| Self::new(name)).collect()
    }

    pub(super) fn of(name: String, method: Option<String>, options: Options) -> Self {
        Self { name, method, options, whole_name: None, unused: Vec::new() }
    }

    /// The name as it was written, if that sets options and they still have those values.
    fn whole_name(&self) -> Option<&str> {
        self.whole_name.as_deref().filter(|text| {
            let Name { model, options, .. } = Name::parse(text);
            let holds = |(key, value): &(&str, String)| {
                self.options.get(*key).is_some_and(|present| present == value)
            };
            model == self.name && options.iter().all(holds)
        })
    }

    /// The whole name, with any further options that change what is kept. Results must show those,
    /// however they were given.
    pub(super) fn name_with_keys(&self) -> Option<String> {
        let mut name = self.whole_name().unwrap_or(&self.name).to_owned();
        let written = Vec::from_iter(Name::parse(&name).options.iter().map(|key| key.0.to_owned()));
        for key in KEYS.into_iter().filter(|key| !written.iter().any(|known| known == key)) {
            match self.options.get(key).map(String::as_str) {
                None | Some("false") => {}
                Some("true") => name += &format!("+{key}"),
                Some(value) => name += &format!("+{key}={value}"),
            }
        }
        (name != self.name).then_some(name)
    }

    /// Refuses a name that gives one key twice, where the first value would be lost.
    pub(super) fn require_distinct_keys(&self) -> Result<(), Error> {
        let options = Name::parse(self.whole_name.as_deref().unwrap_or_default()).options;
        for (position, (key, value)) in options.iter().enumerate() {
            if let Some((_, earlier)) = options[..position].iter().find(|known| known.0 == *key) {
                let [first, second] = [earlier, value].map(|value| format!("{key} = {value}"));
                return Err(Error::ConflictingSettings { first, second });
            }
        }
        Ok(())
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
    /// notes the others. One that none knows is an error. What a name sets itself comes first, and
    /// each of `names` may be a [`list`](Self::list).
    pub fn several(
        names: &[impl AsRef<str>],
        method: Option<&str>,
        options: &Options,
    ) -> Result<Vec<Self>, Error> {
        let mut specs: Vec<Self> =
            names.iter().flat_map(|name| Self::list(name.as_ref())).collect();
        let infos = specs.iter().map(Self::info).collect::<Result<Vec<_>, _>>()?;
        for (spec, info) in specs.iter_mut().zip(&infos) {
            if let Some(method) = method {
                if spec.method.is_none() && info.methods.iter().any(|known| known.name == method) {
                    spec.method = Some(method.to_owned());
                }
                if spec.method.as_deref() != Some(method) {
                    spec.unused.push(format!("‹method = {method}› does not apply to this model"));
                }
            }
            for (option, value) in options {
                if info.takes(option) && !spec.options.contains_key(option) {
                    spec.options.insert(option.clone(), value.clone());
                } else if !info.takes(option) {
                    spec.unused.push(format!("‹{option}› does not apply to this model"));
                } else if spec.options.get(option) != Some(value) {
                    spec.unused.push(format!("‹{option}› gives way to the value in this name"));
                }
            }
        }
        if let Some(method) = method
            && specs.iter().all(|spec| spec.method.as_deref() != Some(method))
        {
            let known = infos.iter().flat_map(|info| info.methods).map(|method| method.name);
            let named = specs.iter().find_map(|spec| spec.method.as_deref());
            return Err(match named.filter(|_| known.clone().any(|name| name == method)) {
                None => Error::unknown("method", method, known),
                Some(named) => Error::ConflictingSettings {
                    first: format!("method = {named}"),
                    second: format!("method = {method}"),
                },
            });
        }
        match options.keys().find(|option| !infos.iter().any(|info| info.takes(option))) {
            Some(option) => Err(misplaced_in(&infos, option)),
            None => Ok(specs),
        }
    }

    pub(super) fn notes_on_unused(&self) -> impl Iterator<Item = Remark> {
        self.unused.iter().map(|note| Remark::note("unused-setting", note))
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
            method: Some(run.method.clone()),
            options: run.settings.clone(),
            ..Self::new(&run.model)
        }
    }
}

impl ModelInfo {
    pub(crate) fn takes(&self, option: &str) -> bool {
        let mut listed = self.options.iter().chain(SIDE_OPTIONS);
        COMMON_OPTIONS.contains(&option) || listed.any(|known| known.name == option)
    }
}

/// The same for these models. For something more to keep, it says what is offered.
pub(super) fn misplaced_in(models: &[&ModelInfo], option: &str) -> Error {
    let Some(model) = models.first().filter(|_| KEYS.contains(&option)) else {
        return misplaced(option);
    };
    let takers = MODELS.iter().filter(|info| info.takes(option));
    Error::NotOffered {
        model: model.name.into(),
        key: option.into(),
        its_keys: KEYS.into_iter().filter(|key| model.takes(key)).map(str::to_owned).collect(),
        other_models: takers.map(|info| info.name.to_owned()).collect(),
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
