//! The file of a shard: its measurements as JSON, with a level and a checksum.

use kgraph_null::{Measurements, Scope};
use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::job::Job;
use crate::many::{self, ManyShard};
use crate::{Assessment, Comparison, Error, Host, Location, Plan, Verdicts};

const CHECKSUM_KEY: &str = ",\"checksum\":";

#[derive(Serialize)]
struct Written<'a> {
    #[serde(flatten)]
    measurements: &'a Measurements,
    #[serde(skip_serializing_if = "Option::is_none")]
    alpha: Option<f64>,
}

/// What a shard has beside its measurements. Those of version 0.1 have neither.
#[derive(Deserialize)]
struct Extras {
    alpha: Option<f64>,
    checksum: Option<u32>,
    format_of_many: Option<u32>,
}

impl Plan {
    /// Measures part `part` of `parts`, counted from 1, as the text of a file for [`Merge`].
    pub fn shard(&self, part: u64, parts: u64, host: &mut dyn Host) -> Result<String, Error> {
        require_part(part, parts)?;
        let message = "‹shard› draws new samples, so name a ‹model›";
        require(!self.uses_stored_samples(), "needs-setting", message)?;
        let measurements =
            self.measure(Measurements::share(self.samples(), part - 1, parts), host)?;
        with_checksum(&Written {
            measurements: &measurements,
            alpha: self.request().assessment.alpha,
        })
    }
}

pub(crate) fn require_part(part: u64, parts: u64) -> Result<(), Error> {
    let message = "a ‹shard› is part I of N, with I from 1 to N";
    require((1..=parts).contains(&part), "invalid-option", message)
}

/// An object as JSON. The checksum is its last key, and covers all that comes before it.
pub(crate) fn with_checksum(object: &impl Serialize) -> Result<String, Error> {
    let mut text = serde_json::to_string(object).map_err(|_| Error::Internal)?;
    text.pop();
    let checksum = crc32fast::hash(&without_spacing(text.as_bytes()));
    Ok(format!("{text}{CHECKSUM_KEY}{checksum}}}\n"))
}

/// What shards add up to.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for each run")]
pub enum Merged {
    /// The test of one network.
    One(Verdicts),
    /// The test of many.
    Many(Comparison),
}

/// Joins the shards of one run, and judges them. The verdicts are those of the undivided run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Merge {
    /// Files with what [`Plan::shard`] gave in this or any earlier release, in any order.
    pub shards: Vec<Location>,
    /// The default level is the one that the shards were given.
    pub assessment: Assessment,
}

impl Merge {
    /// For the shards of one network. Missing, repeated, changed and mismatched ones are refused.
    pub fn run(&self, host: &mut dyn Host) -> Result<Verdicts, Error> {
        match self.run_any(host)? {
            Merged::One(verdicts) => Ok(verdicts),
            Merged::Many(_) => {
                Err(Error::request("invalid-shards", "these shards are of many networks"))
            }
        }
    }

    /// The same for the shards of one network or of many.
    pub fn run_any(&self, host: &mut dyn Host) -> Result<Merged, Error> {
        let files = self.shards.clone();
        let read_all = move |_: &_| files.into_iter().map(read).collect::<Result<Vec<_>, _>>();
        let (parts, levels): (Vec<_>, Vec<_>) =
            Job::on_one_thread(host)?.work(read_all)?.into_iter().unzip();
        let mut levels: Vec<f64> = levels.into_iter().flatten().collect();
        levels.dedup();
        let alpha = match (self.assessment.alpha, &levels[..]) {
            (None, [first, second, ..]) => {
                let message = format!(
                    "the shards were given ‹alpha = {first}› and ‹alpha = {second}›; give merge the \
                     one that you want"
                );
                return Err(Error::request("conflicting-settings", message));
            }
            (given, _) => given.or(levels.first().copied()),
        };
        let assessment = Assessment { alpha, ..self.assessment.clone() };
        let mut of_one = Vec::new();
        let mut of_many = Vec::new();
        for (name, content) in parts {
            match content {
                Content::One(measurements) => of_one.push((name, *measurements)),
                Content::Many(shard) => of_many.push((name, shard)),
            }
        }
        match (of_one.first(), of_many.first()) {
            (_, None) => assessment.judge(of_one, &[], host).map(Merged::One),
            (None, Some(_)) => {
                assessment.require_suits(Scope::Network)?;
                many::merge(of_many, &assessment, host).map(Merged::Many)
            }
            (Some((one, _)), Some((other, _))) => {
                let message = format!(
                    "{one} is of one network, and {other} of many; merge each run by itself"
                );
                Err(Error::request("invalid-shards", message))
            }
        }
    }
}

/// A shard with its name, and the level that it was given.
type Shard = ((String, Content), Option<f64>);

enum Content {
    One(Box<Measurements>),
    Many(ManyShard),
}

fn read(file: Location) -> Result<Shard, Error> {
    let name = file.name();
    let bytes = unpacked(file.bytes()?).map_err(|cause| Error::system("unpack", &name, cause))?;
    let refusal = |message: String| Error::request("invalid-shards", message);
    let not_whole =
        |cause| refusal(format!("{name} is not a whole shard from kgraph test --shard: {cause}"));
    let Extras { alpha, checksum, format_of_many } =
        serde_json::from_slice(&bytes).map_err(not_whole)?;
    if checksum.is_some() && checksum != checksum_of(&bytes) {
        return Err(refusal(format!(
            "{name} has changed since it was written, as its checksum shows; copy or run it again"
        )));
    }
    let content = match format_of_many {
        None => serde_json::from_slice(&bytes).map(Content::One),
        Some(_) => serde_json::from_slice(&bytes).map(Content::Many),
    };
    let content = content.map_err(not_whole)?;
    Ok(((name, content), alpha))
}

fn unpacked(bytes: Vec<u8>) -> std::io::Result<Vec<u8>> {
    const GZIP_MARK: [u8; 2] = [0x1f, 0x8b];
    if !bytes.starts_with(&GZIP_MARK) {
        return Ok(bytes);
    }
    #[cfg(feature = "gzip")]
    {
        let mut plain = Vec::new();
        std::io::copy(&mut flate2::read::GzDecoder::new(bytes.as_slice()), &mut plain)?;
        Ok(plain)
    }
    #[cfg(not(feature = "gzip"))]
    Err(std::io::Error::other("this program was built without kgraph's feature `gzip`"))
}

fn checksum_of(bytes: &[u8]) -> Option<u32> {
    let bytes = without_spacing(bytes);
    let key = CHECKSUM_KEY.as_bytes();
    let end = bytes.windows(key.len()).rposition(|window| window == key)?;
    Some(crc32fast::hash(&bytes[..end]))
}

/// A change of indentation or line ends does no harm.
fn without_spacing(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect()
}
