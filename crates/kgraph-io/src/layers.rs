//! Files that hold several networks: the relations of Pajek and DL, the slices of an array, or an
//! edge list with a column of years or sites.

use std::sync::OnceLock;

use kgraph_core::Remark;
use kgraph_network::phrases::{listed, shown};

use crate::error::{ParseError, Parsed};
use crate::{Account, ErrorKind, ReadOptions};

/// What a format gives when no layer is asked for.
#[derive(Clone, Copy)]
pub(crate) enum Otherwise {
    Merged,
    First,
    #[cfg_attr(not(feature = "arrays"), allow(dead_code))]
    Question,
}

/// What one reading of a file leaves for the next, so that reading every layer takes linear time.
#[derive(Debug, Default)]
pub(crate) struct KnownLayers {
    pub(crate) names: OnceLock<Vec<String>>,
    /// In an edge list, the offsets of each layer's rows.
    pub(crate) rows: OnceLock<Vec<Vec<usize>>>,
}

/// The layers of a file, with the one to read.
#[derive(Default)]
pub(crate) struct Layers {
    names: Vec<String>,
    /// Its position from 0, or `None` for all.
    pub(crate) picked: Option<usize>,
    note: Option<Remark>,
}

impl Layers {
    pub(crate) fn pick(
        names: Vec<String>,
        options: &ReadOptions,
        otherwise: Otherwise,
    ) -> Parsed<Self> {
        if let Some(known) = &options.known_layers {
            known.names.get_or_init(|| names.clone());
        }
        if let Some(wanted) = &options.layer {
            let picked = Some(position_of(wanted, &names)?);
            return Ok(Self { names, picked, note: None });
        }
        if names.len() < 2 {
            return Ok(Self::default());
        }
        let count = names.len();
        let all = listed(&names);
        let (picked, note) = match otherwise {
            Otherwise::Merged => {
                let note =
                    format!("the file's {count} layers are merged; ‹layer› picks one of {all}");
                (None, Remark::note("merged-graphs", note))
            }
            Otherwise::First => {
                let note = format!("read the first of {count} layers; ‹layer› picks one of {all}");
                (Some(0), Remark::note("first-graph-only", note))
            }
            Otherwise::Question => {
                return Err(ParseError::ambiguous(format!(
                    "the file holds {count} layers: {all}; pick one, as with ‹layer = {}›",
                    names[0].escape_debug()
                )));
            }
        };
        Ok(Self { names, picked, note: Some(note) })
    }

    pub(crate) fn picked_name(&self) -> Option<&str> {
        self.picked.map(|position| self.names[position].as_str())
    }

    /// Tells the user about the layers.
    pub(crate) fn report(&self, account: &mut Account, notes: &mut Vec<Remark>) {
        account.layers.clone_from(&self.names);
        account.layer = self.picked_name().map(str::to_owned);
        notes.extend(self.note.clone());
    }
}

/// A name comes before a position, since layers are often named by numbers.
fn position_of(wanted: &str, names: &[String]) -> Parsed<usize> {
    let exact = names.iter().position(|name| name == wanted);
    let in_any_case = || names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase());
    let by_position =
        || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < names.len());
    exact.or_else(in_any_case).or_else(by_position).ok_or_else(|| {
        if names.is_empty() {
            return no_layers();
        }
        let wanted = shown(wanted);
        let names = listed(names);
        let message = format!("there is no layer {wanted}; give ‹layer› one of {names}");
        ParseError::new(ErrorKind::Mismatch, message)
    })
}

pub(crate) fn no_layers() -> ParseError {
    let message = "‹layer› is for the relations of Pajek, DL and SIF, a 3-D array, or an edge list \
                   with ‹layer-column›; leave it out";
    ParseError::new(ErrorKind::Mismatch, message)
}
