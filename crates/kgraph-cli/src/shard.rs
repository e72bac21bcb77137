//! The file that `--shard` writes: its measurements or its tally as JSON, with a level and a checksum.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use kgraph_null::Measurements;
use kgraph_null::survey::Tally;

use crate::output::protect_input;

const CHECKSUM_KEY: &str = ",\"checksum\":";

#[derive(serde::Serialize)]
struct Written<'a, T> {
    #[serde(flatten)]
    measurements: &'a T,
    #[serde(skip_serializing_if = "Option::is_none")]
    alpha: Option<f64>,
}

/// What a shard has beside its measurements. Those of version 0.1 have neither.
#[derive(serde::Deserialize)]
struct Extras {
    alpha: Option<f64>,
    checksum: Option<u32>,
    /// Only those of nodes and pairs have this.
    #[serde(alias = "counted")]
    survey_format: Option<serde::de::IgnoredAny>,
}

/// Part `index` of `count`, from 1.
#[derive(Clone, Copy)]
pub(crate) struct Share {
    index: u64,
    count: u64,
}

impl Share {
    pub(crate) const WHOLE: Self = Self { index: 1, count: 1 };

    pub(crate) fn parse(text: &str) -> Result<Self, &'static str> {
        let share = text.split_once('/').and_then(|(index, count)| {
            Some(Self { index: index.parse().ok()?, count: count.parse().ok()? })
        });
        let is_valid = |share: &Self| (1..=share.count).contains(&share.index);
        share.filter(is_valid).ok_or("write it as I/N, with I from 1 to N")
    }

    /// Its samples, out of `planned`.
    pub(crate) fn of(self, planned: u64) -> std::ops::Range<u64> {
        Measurements::share(planned, self.index - 1, self.count)
    }
}

/// The files of one run, each with its name.
#[derive(Default)]
pub(crate) struct Shards {
    pub(crate) tests: Vec<(String, Measurements)>,
    pub(crate) surveys: Vec<(String, Tally)>,
    /// The values of `--alpha` that they were given.
    pub(crate) levels: Vec<f64>,
}

pub(crate) fn text(measurements: &impl serde::Serialize, alpha: Option<f64>) -> Result<String> {
    let mut text = serde_json::to_string(&Written { measurements, alpha })?;
    // The checksum is the last key, and covers all that comes before it.
    text.pop();
    let checksum = crc32fast::hash(&without_spacing(text.as_bytes()));
    Ok(format!("{text}{CHECKSUM_KEY}{checksum}}}\n"))
}

pub(crate) fn read(path: &Path, shards: &mut Shards) -> Result<()> {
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
    let Extras { alpha, checksum, survey_format } =
        serde_json::from_slice(&bytes).map_err(not_whole)?;
    ensure!(
        checksum.is_none() || checksum == checksum_of(&bytes),
        "{name} has changed since it was written, as its checksum shows; copy or run it again"
    );
    shards.levels.extend(alpha);
    match survey_format {
        None => {
            shards.tests.push((name.clone(), serde_json::from_slice(&bytes).map_err(not_whole)?))
        }
        Some(_) => {
            shards.surveys.push((name.clone(), serde_json::from_slice(&bytes).map_err(not_whole)?))
        }
    }
    Ok(())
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
