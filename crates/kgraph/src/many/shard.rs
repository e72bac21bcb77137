//! Shards of a test of many networks.
//!
//! The samples of all networks are laid end to end and cut into equal parts. So a shard holds a few
//! whole networks, or a share of the samples of one or two.

use std::collections::{BTreeMap, HashMap};

use kgraph_core::Remark;
use kgraph_null::many::{Comparison, Entry, Failure, Heading};
use kgraph_null::{Findings, Measurements};
use serde::{Deserialize, Serialize};

use super::each::{self, quietly};
use super::{Gathering, Member};
use crate::error::require;
use crate::shard::{require_part, with_checksum};
use crate::{Assessment, Error, Host, Input, Location, Source, Test};

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(crate) struct ManyShard {
    format_of_many: u32,
    seed: u64,
    part: u64,
    parts: u64,
    /// A checksum of the request, the list of networks and their files.
    run: u32,
    /// Each with its network's position in that list.
    networks: Vec<(usize, Heading, Piece)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    alpha: Option<f64>,
}

/// A share of the samples of one of many networks.
#[derive(Serialize, Deserialize)]
pub struct Piece {
    measured: Result<Measurements, Failure>,
    messages: Vec<Remark>,
}

impl Test {
    /// Measures part `part` of `parts`, counted from 1, as the text of a file for
    /// [`Merge::run_any`](crate::Merge::run_any). All parts need the same seed and members.
    pub fn shard_many(
        &self,
        members: Vec<Member>,
        part: u64,
        parts: u64,
        host: &mut dyn Host,
    ) -> Result<String, Error> {
        require_part(part, parts)?;
        let test = self.for_many(host)?;
        let run = test.checksum_with(&members)?;
        // In these units, each network is `parts` long, and each shard as long as there are networks.
        let length = u128::from(parts);
        let start = u128::from(part - 1) * members.len() as u128;
        let end = start + members.len() as u128;
        let first = (start / length) as usize;
        let count = end.div_ceil(length) as usize - first;
        let work = |position: usize, input: &Input, key: String, host: &mut dyn Host| {
            let offset = (first + position) as u128 * length;
            let [from, to] = [start, end].map(|at| at.saturating_sub(offset).min(length) as u64);
            test.with_key(key).measure_share(input, [from, to, parts], host)
        };
        let mut networks = Vec::new();
        let mut told = Gathering::default();
        let own = test.with_final_keys(members.into_iter()).skip(first).take(count);
        each::run(own, test.spread(), host, work, |done, host| {
            let Entry { heading, result: measured, messages, .. } = done;
            let outcome = measured.as_ref().map(drop).map_err(Failure::clone);
            told.add(Entry::new(heading.clone(), outcome, messages.clone()), host);
            networks.push((first + networks.len(), heading, Piece { measured, messages }));
        })?;
        told.tell_of_untold(host);
        let seed = test.sampling.seed.unwrap_or_default();
        let alpha = test.assessment.alpha;
        with_checksum(&ManyShard {
            format_of_many: FORMAT,
            seed,
            part,
            parts,
            run,
            networks,
            alpha,
        })
    }

    /// Measures part `part` of `parts`, counted from 0, of the samples of one of many networks.
    #[doc(hidden)]
    pub fn piece(
        &self,
        input: &Input,
        part: u64,
        parts: u64,
        host: &mut dyn Host,
    ) -> Result<Piece, Error> {
        let share = [part, part.saturating_add(1), parts];
        let (measured, messages) = quietly(host, |host| self.measure_share(input, share, host))?;
        Ok(Piece { measured, messages })
    }

    fn measure_share(
        &self,
        input: &Input,
        [from, to, whole]: [u64; 3],
        host: &mut dyn Host,
    ) -> Result<Measurements, Error> {
        let plan = self.plan(input, host)?;
        let [start, end] =
            [from, to].map(|part| Measurements::share(plan.samples(), part, whole).start);
        plan.measure(start..end, host)
    }

    /// Shards that hold different networks would not show by themselves that they differ.
    fn checksum_with(&self, members: &[Member]) -> Result<u32, Error> {
        let mut request = Self { assessment: Assessment::default(), ..self.clone() };
        request.sampling.threads = None;
        let mut hasher = crc32fast::Hasher::new();
        let mut feed = |json: serde_json::Result<Vec<u8>>| {
            json.map(|json| hasher.update(&json)).map_err(|_| Error::Internal)
        };
        feed(serde_json::to_vec(&(env!("CARGO_PKG_VERSION"), request)))?;
        // Layers and densities share a file, and all networks share the other inputs.
        let mut of_files = HashMap::new();
        for Member { key, input, .. } in members {
            feed(serde_json::to_vec(key))?;
            let Ok(input) = input else { continue };
            feed(serde_json::to_vec(&(&input.reading, input.largest_component, input.one_mode)))?;
            let mut files = input.other_files();
            if let Source::File(file) = &input.source {
                files.push(file);
            }
            for file in files {
                let checksum = of_files.entry(file.name()).or_insert_with(|| checksum_of(file));
                feed(serde_json::to_vec(checksum))?;
            }
        }
        Ok(hasher.finalize())
    }
}

/// A pipe can be read only once, so it has none.
fn checksum_of(file: &Location) -> Option<u32> {
    let is_plain = matches!(file, Location::Path(path) if path.is_file());
    is_plain.then(|| file.bytes().ok()).flatten().map(|bytes| crc32fast::hash(&bytes))
}

impl Gathering<Findings> {
    /// Judges a network by all the pieces of its samples. If it has none, it failed when it was read.
    pub fn add_pieces(
        &mut self,
        member: Member,
        pieces: Vec<Piece>,
        assessment: &Assessment,
        host: &mut dyn Host,
    ) -> Result<(), Error> {
        let Member { heading, input, messages, .. } = member;
        let observed = match input {
            Ok(input) => input.load(&mut Vec::new())?,
            Err(error) => {
                let (failure, _) = quietly(host, |_| Err(error))?;
                self.add(Entry::new(heading, failure, messages), host);
                return Ok(());
            }
        };
        let as_read = |Piece { measured, messages }| {
            let measured = measured.map(|part| part.with_input(observed.as_read()));
            ("a worker's part".to_owned(), Piece { measured, messages })
        };
        let pieces = pieces.into_iter().map(as_read).collect();
        self.judge(heading, messages, pieces, assessment, host)
    }

    /// Each piece comes with the name of its shard. Pieces that do not fit together are an error.
    fn judge(
        &mut self,
        heading: Heading,
        mut messages: Vec<Remark>,
        pieces: Vec<(String, Piece)>,
        assessment: &Assessment,
        host: &mut dyn Host,
    ) -> Result<(), Error> {
        let mut keep = |told: Vec<Remark>| {
            for remark in told {
                if !messages.contains(&remark) {
                    messages.push(remark);
                }
            }
        };
        let mut parts = Vec::new();
        for (name, piece) in pieces {
            keep(piece.messages);
            parts.push(piece.measured.map(|part| (format!("{} in {name}", heading.network), part)));
        }
        let result = match parts.into_iter().collect::<Result<Vec<_>, _>>() {
            Err(failure) => Err(failure),
            Ok(parts) => {
                let whole = Measurements::merge(parts)?;
                let judge = |host: &mut dyn Host| {
                    assessment.findings_among_many(&assessment.of(whole, host)?)
                };
                let (result, told) = quietly(host, judge)?;
                keep(told);
                result
            }
        };
        self.add(Entry::new(heading, result, messages), host);
        Ok(())
    }
}

/// Joins the shards of one run, each with its name.
pub(crate) fn merge(
    mut shards: Vec<(String, ManyShard)>,
    assessment: &Assessment,
    host: &mut dyn Host,
) -> Result<Comparison, Error> {
    shards.sort_by_key(|(_, shard)| shard.part);
    require_one_whole_run(&shards)?;
    let seed = shards.first().map(|(_, shard)| shard.seed);
    let mut by_position = BTreeMap::new();
    for (name, shard) in shards {
        for (position, heading, piece) in shard.networks {
            let (_, pieces) = by_position.entry(position).or_insert((heading, Vec::new()));
            pieces.push((name.clone(), piece));
        }
    }
    let mut gathering = Gathering::default();
    for (heading, pieces) in by_position.into_values() {
        gathering.judge(heading, Vec::new(), pieces, assessment, host)?;
    }
    gathering.into_comparison(seed, host)
}

/// The shards must be in the order of their parts.
fn require_one_whole_run(shards: &[(String, ManyShard)]) -> Result<(), Error> {
    let Some((first_name, first)) = shards.first() else { return Ok(()) };
    let require = |is_sound, message: String| require(is_sound, "invalid-shards", &message);
    for (name, shard) in shards {
        let is_known = shard.format_of_many == FORMAT;
        require(is_known, format!("{name} is from a later kgraph; merge it with that"))?;
        require(
            (shard.run, shard.seed, shard.parts) == (first.run, first.seed, first.parts),
            format!(
                "{name} and {first_name} are of different runs; give all shards the same networks in \
                 the same order, the same settings and seed, and one version of kgraph"
            ),
        )?;
    }
    for pair in shards.windows(2) {
        let [(one, earlier), (other, later)] = pair else { continue };
        let message = format!("{one} and {other} are both part {}; leave one out", later.part);
        require(earlier.part != later.part, message)?;
    }
    let present =
        shards.iter().zip(1..).take_while(|((_, shard), part)| shard.part == *part).count() as u64;
    let message =
        format!("part {} of {} is missing; run it, and merge all", present + 1, first.parts);
    require(present == first.parts, message)
}
