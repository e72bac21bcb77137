//! A file that is read many times, once for each of its layers.

use std::sync::Arc;

use super::{load, load_input, load_within, open_containers};
use crate::container::trail::Trail;
use crate::container::{Content, decode};
use crate::error::Parsed;
use crate::layers::KnownLayers;
use crate::source::Source;
use crate::tabular::Input;
use crate::{Loaded, ReadError, ReadOptions, binary};

/// For kgraph's own crates: a file that is unpacked once, so that each layer costs only its own size.
///
/// All calls must have the same options, apart from the layer and what is done with the weights.
#[doc(hidden)]
pub struct OpenFile {
    name: String,
    held: Held,
    known_layers: Arc<KnownLayers>,
}

enum Held {
    Text(String, Trail),
    #[cfg(feature = "arrays")]
    Array(crate::container::array::Array, Trail),
    /// Anything else is read from its bytes each time, which also gives any error.
    Bytes(Vec<u8>),
}

impl std::fmt::Debug for OpenFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("OpenFile").field(&self.name).finish()
    }
}

impl OpenFile {
    pub fn new(bytes: Vec<u8>, name: &str, options: &ReadOptions) -> Self {
        let unpacked = unpack(&bytes, name, options).ok().flatten();
        let held = unpacked.unwrap_or(Held::Bytes(bytes));
        Self { name: name.to_owned(), held, known_layers: Arc::default() }
    }

    /// The names of its layers. A file that cannot be read that far has none.
    pub fn layers(&self, options: &ReadOptions) -> Vec<String> {
        // The names are known before the first layer is read, which may well fail.
        drop(self.read(&ReadOptions { layer: Some("1".into()), ..options.clone() }));
        self.known_layers.names.get().cloned().unwrap_or_default()
    }

    pub fn read(&self, options: &ReadOptions) -> Result<Loaded, ReadError> {
        let known_layers = Some(self.known_layers.clone());
        let options = &ReadOptions { known_layers, ..options.clone() };
        let loaded = match &self.held {
            Held::Text(text, trail) => load_within(trail.clone(), options, |name, notes| {
                load_input(Input::Text(text.into()), name, options, notes)
            }),
            #[cfg(feature = "arrays")]
            Held::Array(array, trail) => load_within(trail.clone(), options, |name, notes| {
                super::load_content(Content::Array(array.clone()), name, options, notes)
            }),
            Held::Bytes(bytes) => load(bytes.as_slice(), &self.name, bytes.len() as u64, options),
        };
        loaded.map_err(|error| error.in_file(&self.name))
    }
}

fn unpack(bytes: &[u8], name: &str, options: &ReadOptions) -> Parsed<Option<Held>> {
    let source = Source::open(bytes)?;
    if source.starts_with(binary::MAGIC) {
        return Ok(None);
    }
    let (content, mut trail) = open_containers(source, name, bytes.len() as u64, options)?;
    Ok(match content {
        Content::Bytes(bytes) if !bytes.starts_with(binary::MAGIC) => {
            let encoding = options.encoding.as_deref();
            let text = decode::decode(bytes, encoding, "encoding", &mut trail.notes)?;
            Some(Held::Text(text, trail))
        }
        #[cfg(feature = "arrays")]
        Content::Array(array) => Some(Held::Array(array, trail)),
        _ => None,
    })
}
