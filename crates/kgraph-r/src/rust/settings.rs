//! From the arguments of an R function, which have the names of the command's options, to requests.

use kgraph::io::{NodeTableOptions, ReadOptions};
use kgraph::{Direction, Error, Input, Sampling};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

pub(crate) fn invalid(message: String) -> Error {
    Error::Request { code: "invalid-option", message }
}

/// The arguments that no part of the request has taken yet.
pub(crate) struct Settings(Map<String, Value>);

impl Settings {
    /// Flags that R would spell with `FALSE` are taken too, as `no_hub = TRUE` for `hub = FALSE`.
    pub(crate) fn new(arguments: Value) -> Self {
        let mut settings = Map::new();
        for (name, value) in arguments.as_object().cloned().unwrap_or_default() {
            let opposite = match name.as_str() {
                "undirected" => Some("directed".to_owned()),
                "nodes_no_header" => Some("nodes_header".to_owned()),
                _ => name.strip_prefix("no_").map(str::to_owned),
            };
            match (opposite, value) {
                (Some(opposite), Value::Bool(true)) => settings.insert(opposite, false.into()),
                (Some(_), Value::Bool(false)) => None,
                (_, value) if name == "samples" => settings.insert("n".into(), value),
                (_, value) => settings.insert(name, value),
            };
        }
        Self(settings)
    }

    pub(crate) fn take<T: DeserializeOwned>(&mut self, name: &str) -> Result<Option<T>, Error> {
        self.0.shift_remove(name).map(|value| converted(name, &value)).transpose()
    }

    /// R has no difference between one value and a list of one.
    pub(crate) fn take_list<T: DeserializeOwned>(&mut self, name: &str) -> Result<Vec<T>, Error> {
        match self.0.shift_remove(name) {
            None => Ok(Vec::new()),
            Some(Value::Array(all)) => all.iter().map(|value| converted(name, value)).collect(),
            Some(single) => Ok(vec![converted(name, &single)?]),
        }
    }

    pub(crate) fn flag(&mut self, name: &str) -> Result<bool, Error> {
        Ok(self.take(name)?.unwrap_or(false))
    }

    /// Options whose fields are the arguments that `name_of` says.
    fn take_fields<T: Default + Serialize + DeserializeOwned>(
        &mut self,
        name_of: impl Fn(&str) -> String,
    ) -> Result<T, Error> {
        let mut fields = serde_json::to_value(T::default()).map_err(|_| Error::Internal)?;
        let keys = Vec::from_iter(fields.as_object().into_iter().flat_map(Map::keys).cloned());
        for key in keys {
            let name = name_of(&key);
            let Some(value) = self.0.shift_remove(&name) else { continue };
            // A column, a sheet or a layer may be given by its position.
            let as_text = value.is_number().then(|| value.to_string().into());
            fields[&key] = value;
            if let Err(error) = converted::<T>(&name, &fields) {
                fields[&key] = as_text.unwrap_or_default();
                converted::<T>(&name, &fields)
                    .ok()
                    .filter(|_| !fields[&key].is_null())
                    .ok_or(error)?;
            }
        }
        serde_json::from_value(fields).map_err(|_| Error::Internal)
    }

    /// All steps but the source.
    pub(crate) fn input(&mut self) -> Result<Input, Error> {
        let mut input = Input::default();
        input.reading = self.take_fields::<ReadOptions>(|key| match key {
            "format" => "input_format".into(),
            _ => key.into(),
        })?;
        if let Some(is_directed) = self.take("directed")? {
            input.reading.direction =
                Some(if is_directed { Direction::Directed } else { Direction::Undirected });
        }
        input.table_reading = self.take_fields::<NodeTableOptions>(|key| match key {
            "node_column" => key.into(),
            _ => format!("nodes_{key}"),
        })?;
        input.largest_component = self.flag("largest_component")?;
        input.one_mode = self.flag("one_mode")?;
        input.set = self.take("set")?;
        input.to = self.take("to")?;
        input.second_layer = self.take::<Value>("second_layer")?.as_ref().map(option_text);
        input.distances = self.take("distances")?;
        input.fixed_pairs = self.take("fixed_pairs")?;
        Ok(input)
    }

    /// Takes all that is left, as the options of the models.
    pub(crate) fn sampling(mut self) -> Result<Sampling, Error> {
        let mut sampling = Sampling::default();
        sampling.models = self.take_list("model")?;
        sampling.method = self.take("method")?;
        sampling.samples = self.take("n")?;
        sampling.seed = self.take("seed")?;
        sampling.threads = self.take::<u16>("threads")?.map(usize::from);
        for (name, value) in self.0 {
            sampling.options.insert(name.replace('_', "-"), option_text(&value));
        }
        Ok(sampling)
    }

    /// For a request without models.
    pub(crate) fn finish(self) -> Result<(), Error> {
        self.0
            .keys()
            .next()
            .map_or(Ok(()), |name| Err(invalid(format!("`{name}` has no use here"))))
    }
}

fn converted<T: DeserializeOwned>(name: &str, value: &Value) -> Result<T, Error> {
    T::deserialize(value)
        .map_err(|cause| invalid(format!("`{name}` is not as it must be: {cause}")))
}

fn option_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(all) => Vec::from_iter(all.iter().map(option_text)).join(","),
        other => other.to_string(),
    }
}
