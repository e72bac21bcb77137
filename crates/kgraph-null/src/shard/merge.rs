//! Joining the shards of one run.

use std::ops::Range;

use super::Measurements;
use super::record::ModelRun;
use crate::Error;
use crate::statistic::Number;

impl Measurements {
    /// Joins the parts of one run, given in any order with a name for messages. The result is what
    /// one run over all samples gives. Missing, repeated and mismatched parts are refused.
    ///
    /// ```
    /// use kgraph_null::{Control, Experiment, Measurements, ModelSpec};
    ///
    /// let karate = kgraph_null::io::examples::load("karate")?.network;
    /// let control = Control::default();
    /// let models = [ModelSpec::new("config")];
    /// let experiment = Experiment::new(&karate, &models, &["triangles"], &control)?;
    /// let part = |indices| experiment.measure(1, 40, indices, &control);
    /// let parts = vec![("late".into(), part(25..40)?), ("early".into(), part(0..25)?)];
    /// assert_eq!(Measurements::merge(parts)?, part(0..40)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn merge(parts: Vec<(String, Self)>) -> Result<Self, Error> {
        let whole = Self::join(parts)?;
        whole.require_whole()?;
        Ok(whole)
    }

    /// Like [`merge`](Self::merge), for parts that follow each other but need not be all of a run.
    pub fn join(mut parts: Vec<(String, Self)>) -> Result<Self, Error> {
        if let Some((name, _)) = parts.iter().find(|(_, part)| !part.is_sound()) {
            return Err(Error::Shards(format!("{name}: {DAMAGED}")));
        }
        parts.sort_by_key(|(_, part)| (part.indices.start, part.indices.end));
        let mut parts = parts.into_iter();
        let (mut last_name, mut whole) =
            parts.next().ok_or_else(|| Error::Shards("there is nothing to merge".into()))?;
        for (name, part) in parts {
            let refusal = |what| Err(Error::Shards(format!("{last_name} and {name} {what}")));
            if whole.scope() != part.scope() {
                return refusal("are not of one run: they come from different commands".into());
            }
            if let Some(what) = whole.difference(&part) {
                return refusal(format!("are not of one run: they differ in {what}"));
            }
            if part.indices.start < whole.indices.end {
                return refusal(format!("both hold sample {}", part.indices.start));
            }
            require_none_missing(whole.indices.end..part.indices.start)?;
            whole.append(part);
            last_name = name;
        }
        Ok(whole)
    }

    fn append(&mut self, later: Self) {
        self.indices.end = later.indices.end;
        for (run, more) in self.runs.iter_mut().zip(later.runs) {
            run.rows.extend(more.rows);
            run.longer_runs.extend(more.longer_runs);
        }
        if let (Some(own), Some(more)) = (&mut self.counted, later.counted) {
            own.absorb(more);
        }
    }

    /// Refuses what is damaged, or only a part of its run.
    pub(crate) fn require_whole(&self) -> Result<(), Error> {
        if !self.is_sound() {
            return Err(Error::Shards(DAMAGED.into()));
        }
        require_none_missing(0..self.indices.start)?;
        require_none_missing(self.indices.end..self.planned)
    }

    fn difference(&self, other: &Self) -> Option<&'static str> {
        let same_models =
            self.runs.iter().map(|run| &run.about).eq(other.runs.iter().map(|run| &run.about));
        let counted = self.counted.as_ref().zip(other.counted.as_ref());
        let checks = [
            (self.version == other.version, "the version of kgraph"),
            (self.network == other.network, "the network"),
            (self.seed == other.seed, "the seed"),
            (self.planned == other.planned, "the number of samples"),
            (self.layouts == other.layouts, "the statistics"),
            (same_models, "the models or their settings"),
            (self.observed == other.observed, "the observed values"),
            (counted.is_none_or(|(own, more)| own.is_like(more)), "what they count"),
        ];
        checks.into_iter().find(|(same, _)| !same).map(|(_, what)| what)
    }

    /// Checks what deserializing cannot: that the parts of the data fit each other.
    fn is_sound(&self) -> bool {
        if self.indices.start > self.indices.end || self.indices.end > self.planned {
            return false;
        }
        let samples = self.indices.end - self.indices.start;
        let mut forks = self.runs.iter().filter_map(|run| run.about.forks);
        if !forks.all(|forks| forks.is_sound(self.planned)) {
            return false;
        }
        let extra_leaves = |run: &ModelRun| {
            let has_last_sample = samples > 0 && self.indices.end == self.planned;
            if has_last_sample { run.extra_leaves() } else { 0 }
        };
        if let Some(counted) = &self.counted {
            let [run] = self.runs.as_slice() else { return false };
            return counted.is_sound(samples, extra_leaves(run), self.planned);
        }
        let fits = |values: &[Vec<Number>]| {
            values.len() == self.layouts.len()
                && self.layouts.iter().zip(values).all(|(layout, values)| layout.fits(values.len()))
        };
        let is_whole = |run: &ModelRun| {
            Some(run.rows.len() as u64) == samples.checked_add(extra_leaves(run))
                && run.about.guarantee.is_some()
                && run.rows.iter().all(|row| fits(&row.values))
        };
        fits(&self.observed) && self.runs.iter().all(is_whole)
    }
}

const DAMAGED: &str = "it is damaged: its numbers do not fit its list of samples and statistics";

fn require_none_missing(gap: Range<u64>) -> Result<(), Error> {
    if gap.is_empty() {
        return Ok(());
    }
    let last = gap.end - 1;
    Err(Error::Shards(format!("samples {} to {last} are missing; give every shard", gap.start)))
}
