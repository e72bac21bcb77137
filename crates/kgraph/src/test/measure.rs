//! Measuring a range of a plan's samples, with the host's statistics too.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use kgraph_null::mcmc::RunLength;
use kgraph_null::survey::Survey;
use kgraph_null::{Experiment, Measurements, Model, Sample, Scope};

use super::OwnStatistic;
use super::plan::{Plan, SampleSource, with_nan};
use crate::error::require;
use crate::job::{DRAWING, Job};
use crate::{Error, Host};

impl Plan {
    /// Draws and measures the samples `indices` of each model. A stored ensemble is measured whole.
    pub fn measure(&self, indices: Range<u64>, host: &mut dyn Host) -> Result<Measurements, Error> {
        Ok(self.measure_samples(indices, host)?.with_input(self.observed.as_read()))
    }

    fn measure_samples(
        &self,
        indices: Range<u64>,
        host: &mut dyn Host,
    ) -> Result<Measurements, Error> {
        let mut job = Job::new(host, self.request.sampling.threads)?;
        let count = indices.end.saturating_sub(indices.start);
        let planned = self.samples();
        match &self.source {
            SampleSource::Stored => {
                let message = "a shard draws new samples, so name a ‹model›";
                require(indices == (0..planned), "needs-setting", message)?;
                job.expect_steps("measuring samples", count, None);
                self.measure_stored(&mut job)
            }
            SampleSource::Network(experiment) => {
                self.announce(count, experiment.expected_time(planned, indices.clone()), &mut job);
                self.in_batches(indices, &mut job, |batch, job| {
                    self.of_network(experiment, batch, job)
                })
            }
            SampleSource::Each(survey) => {
                self.announce(count, survey.expected_time(planned, indices.clone()), &mut job);
                self.in_batches(indices, &mut job, |batch, job| self.of_each(survey, batch, job))
            }
        }
    }

    /// Prepares the job for `count` samples of each model, which take one thread this `time`.
    fn announce(&self, count: u64, time: Duration, job: &mut Job<'_>) {
        let models = self.source.models();
        job.expect_steps(DRAWING, count.saturating_mul(models.len() as u64), Some(time));
        let mut advice = format!("lower ‹samples› from {}", self.samples());
        let proposals =
            |model: &&Model| model.sampler().map(|chain| chain.proposals(RunLength::Default));
        if let Some(slowest) = models.iter().max_by_key(proposals).filter(|_| models.len() > 1) {
            advice += &format!(", name fewer with ‹model› ({} runs longest)", slowest.label());
        }
        if self.request.scope != Scope::Pairs {
            advice += ", or choose quicker statistics";
        }
        job.if_long_advise(advice);
    }

    /// Samples must be kept until the host has measured them, so then only a few are drawn at once.
    fn in_batches(
        &self,
        indices: Range<u64>,
        job: &mut Job<'_>,
        measure: impl Fn(Range<u64>, &mut Job<'_>) -> Result<Measurements, Error>,
    ) -> Result<Measurements, Error> {
        if self.request.own_statistics.is_empty() {
            return measure(indices, job);
        }
        let length = job.batch_length(&self.observed.network.graph);
        let batch_from = |start: u64| start..indices.end.min(start.saturating_add(length));
        let mut batch = batch_from(indices.start);
        let mut measured = measure(batch.clone(), job)?;
        while batch.end < indices.end {
            batch = batch_from(batch.end);
            let parts = [("earlier", measured), ("later", measure(batch.clone(), job)?)];
            measured = Measurements::join(parts.map(|(name, part)| (name.into(), part)).into())?;
        }
        Ok(measured)
    }

    fn of_network(
        &self,
        experiment: &Arc<Experiment>,
        indices: Range<u64>,
        job: &mut Job<'_>,
    ) -> Result<Measurements, Error> {
        let experiment = experiment.clone();
        let seed = self.seed;
        let planned = self.samples();
        let keeps_samples = !self.request.own_statistics.is_empty();
        let (mut part, mut samples) = job.work(move |control| {
            let samples = Mutex::new(vec![Vec::new(); experiment.models().len()]);
            let keep = |model: usize, sample: Sample| {
                if keeps_samples {
                    samples.lock().unwrap_or_else(PoisonError::into_inner)[model].push(sample);
                }
            };
            let part = experiment.measure_and_visit(seed, planned, indices, control, keep)?;
            Ok((part, samples.into_inner().unwrap_or_else(PoisonError::into_inner)))
        })?;
        for of_model in &mut samples {
            of_model.sort_by_key(|sample| sample.index);
        }
        for own in &self.request.own_statistics {
            let mut values = Vec::new();
            for of_model in &samples {
                let measured = of_model.iter().map(|sample| own.number(sample, job));
                values.push(measured.collect::<Result<Vec<_>, _>>()?);
            }
            own.add_to(&mut part, &values)?;
        }
        Ok(part)
    }

    fn of_each(
        &self,
        survey: &Arc<Survey>,
        indices: Range<u64>,
        job: &mut Job<'_>,
    ) -> Result<Measurements, Error> {
        let seed = self.seed;
        let planned = self.samples();
        let shared = survey.clone();
        let Some(own) = self.request.own_statistics.first() else {
            return job
                .work(move |control| Ok(shared.tally(seed, planned, indices, control)?.into()));
        };
        let first = indices.start;
        let samples =
            job.work(move |control| Ok(shared.samples(seed, planned, indices, control)?))?;
        let mut values = Vec::new();
        for sample in samples {
            values.push(with_nan(&own.values(&sample, job)?));
        }
        let (survey, tally) = (survey.clone(), survey.tally_values(seed, planned, first, &values)?);
        job.work(move |control| Ok(survey.checked(tally, control)?.into()))
    }

    fn measure_stored(&self, job: &mut Job<'_>) -> Result<Measurements, Error> {
        let observed = self.observed.clone();
        let statistics = self.request.statistics.clone();
        let mut whole = job.work(move |control| {
            let stored = observed.ensemble()?.ok_or(Error::Internal)?;
            Ok(Experiment::measure_stored(&observed.network, stored, &statistics, control)?)
        })?;
        for own in &self.request.own_statistics {
            let mut values = Vec::new();
            for sample in self.observed.ensemble()?.into_iter().flatten() {
                values.push(own.number(&sample?, job)?);
            }
            own.add_to(&mut whole, &[values])?;
        }
        Ok(whole)
    }
}

impl OwnStatistic {
    fn values(&self, sample: &Sample, job: &mut Job<'_>) -> Result<Vec<Option<f64>>, Error> {
        job.host.check_interrupt().map_err(Error::Host)?;
        let values = match &sample.shuffle {
            Some(shuffle) => job.host.measure_shuffle(&self.name, &sample.graph, shuffle),
            None => job.host.measure(&self.name, &sample.graph),
        };
        values.map_err(Error::Host)
    }

    fn number(&self, sample: &Sample, job: &mut Job<'_>) -> Result<Option<f64>, Error> {
        self.only(&self.values(sample, job)?)
    }

    fn only(&self, values: &[Option<f64>]) -> Result<Option<f64>, Error> {
        let [value] = values else {
            let message = format!("{:?} gave {} values for one graph", self.name, values.len());
            return Err(Error::request("wrong-count", message));
        };
        Ok(*value)
    }

    fn add_to(&self, part: &mut Measurements, values: &[Vec<Option<f64>>]) -> Result<(), Error> {
        let observed = self.only(self.observed.as_deref().unwrap_or_default())?;
        Ok(part.add_statistic(&self.name, observed, values)?)
    }
}
