//! What is known about the pairs of a network's nodes: how far apart they lie, which are fixed, and which
//! a second network joins.

mod coordinates;
mod distances;
mod fixed;
mod matching;
mod second;

pub use coordinates::place_at_coordinates;
pub use distances::{DistanceMatrix, join_distance_matrix, join_distances};
pub use fixed::{fix_missing_cells, fix_pairs, join_fixed_pairs};
pub use matching::NodeOrder;
pub use second::{join_second, join_second_network};

use crate::error::{ParseError, without_settings};
use crate::{ErrorKind, Loaded, ReadError, ReadOptions};

/// How the codes of the reader's notes begin, where they bear on a file of pairs too.
const TELLING_NOTES: [&str; 7] = [
    "chosen-",
    "skipped-",
    "merged-",
    "assumed-header",
    "row-attributes",
    "lone-",
    "missing-nodes",
];

/// Reads a file of pairs. Its errors and notes name the file, and none of the network's settings.
fn read(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut loaded = crate::read(bytes, name, options).map_err(ReadError::without_settings)?;
    loaded.remarks.retain(|note| TELLING_NOTES.iter().any(|start| note.code.starts_with(start)));
    for note in &mut loaded.remarks {
        note.message = format!("{name}: {}", without_settings(&note.message));
    }
    Ok(loaded)
}

fn mismatch(message: impl Into<String>) -> ParseError {
    ParseError::new(ErrorKind::Mismatch, message)
}

/// The first of some readings of a file that fits the network. The reading options belong to the
/// network's own file, so here the network has to settle any doubt.
///
/// If none fits, the error is that of the first reading that is more than a question.
fn first_that_fits<T>(
    readings: impl Iterator<Item = Result<T, ReadError>>,
) -> Result<T, ReadError> {
    let mut best: Option<ReadError> = None;
    for reading in readings {
        match reading {
            Ok(fitted) => return Ok(fitted),
            Err(error) if best.as_ref().is_none_or(|best| best.kind == ErrorKind::Ambiguous) => {
                best = Some(error);
            }
            Err(_) => {}
        }
    }
    Err(best.expect("there is always a reading"))
}
