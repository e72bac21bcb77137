//! The file that `test --shard` writes: its measurements as JSON, with a level and a checksum.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use kgraph_null::Measurements;

use crate::output::protect_input;

const CHECKSUM_KEY: &str = ",\"checksum\":";

#[derive(serde::Serialize)]
struct Written<'a> {
    #[serde(flatten)]
    measurements: &'a Measurements,
    #[serde(skip_serializing_if = "Option::is_none")]
    alpha: Option<f64>,
}

/// What a shard has beside its measurements. Those of version 0.1 have neither.
#[derive(serde::Deserialize)]
struct Extras {
    alpha: Option<f64>,
    checksum: Option<u32>,
}

pub(crate) struct Shard {
    pub(crate) name: String,
    pub(crate) measurements: Measurements,
    /// The `--alpha` that its run was given.
    pub(crate) alpha: Option<f64>,
}

pub(crate) fn text(measurements: &Measurements, alpha: Option<f64>) -> Result<String> {
    let mut text = serde_json::to_string(&Written { measurements, alpha })?;
    // The checksum is the last key, and covers all that comes before it.
    text.pop();
    let checksum = crc32fast::hash(&without_spacing(text.as_bytes()));
    Ok(format!("{text}{CHECKSUM_KEY}{checksum}}}\n"))
}

pub(crate) fn read(path: &Path) -> Result<Shard> {
    protect_input(path);
    let name = path.display().to_string();
    let mut bytes = std::fs::read(path).with_context(|| format!("cannot read {name}"))?;
    if bytes.starts_with(&[0x1f, 0x8b]) {
        let mut unpacked = Vec::new();
        let outcome = flate2::read::GzDecoder::new(bytes.as_slice()).read_to_end(&mut unpacked);
        outcome.with_context(|| format!("cannot unpack {name}"))?;
        bytes = unpacked;
    }
    let not_whole =
        |error| anyhow!("{name} is not a whole shard from kgraph test --shard: {error}");
    let Extras { alpha, checksum } = serde_json::from_slice(&bytes).map_err(not_whole)?;
    ensure!(
        checksum.is_none() || checksum == checksum_of(&bytes),
        "{name} has changed since it was written, as its checksum shows; copy or run it again"
    );
    let measurements = serde_json::from_slice(&bytes).map_err(not_whole)?;
    Ok(Shard { name, measurements, alpha })
}

fn checksum_of(bytes: &[u8]) -> Option<u32> {
    let (bytes, key) = (without_spacing(bytes), CHECKSUM_KEY.as_bytes());
    let end = bytes.windows(key.len()).rposition(|window| window == key)?;
    Some(crc32fast::hash(&bytes[..end]))
}

/// A change of indentation or line ends does no harm.
fn without_spacing(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect()
}
