//! Verdicts as a web page.

use std::path::PathBuf;

use kgraph_null::{Closeup, Control, Findings, Model, Overview, Scope};
use kgraph_report::{Figure, Report, many};
use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::job::{Job, spelled};
use crate::{
    Comparison, Error, Host, Location, Member, Observed, Output, Plan, Sink, Test, Verdicts,
};

const ONLY_NETWORKS: &str = "a report is of a test of the whole network";

/// A report as one web page that works offline.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Page {
    /// Where the page goes.
    pub output: Output,
    /// A folder that also gets each figure as SVG, and its numbers as CSV.
    pub figures: Option<PathBuf>,
    /// What to call the network. The default is the name of its file.
    pub title: Option<String>,
    /// The command or call that gives these results again.
    pub rerun: Option<String>,
    /// How many threads draw what the page shows beside the verdicts. The default is all cores.
    pub threads: Option<usize>,
}

impl Plan {
    /// Runs the test and writes its page. A bad path is found before any sample is drawn.
    pub fn report(&self, page: &Page, host: &mut dyn Host) -> Result<Verdicts, Error> {
        require(self.request().scope == Scope::Network, "wrong-scope", ONLY_NETWORKS)?;
        let threads = page.threads.or(self.request().sampling.threads);
        let page = Page { output: page.output.beside(self.observed()), threads, ..page.clone() };
        let sink = page.open(host)?;
        let verdicts = self.run(host)?;
        page.fill(sink, &verdicts, host)?;
        Ok(verdicts)
    }
}

impl Page {
    /// Writes the page of verdicts that are already there. Those of shards show no network.
    pub fn write(&self, verdicts: &Verdicts, host: &mut dyn Host) -> Result<(), Error> {
        let mut page = self.clone();
        if let Some(observed) = &verdicts.observed {
            page.output = page.output.beside(observed);
        }
        page.fill(page.open(host)?, verdicts, host)
    }

    /// Runs the test on many networks, and writes the page that compares them. A bad path is found
    /// before any sample is drawn.
    pub fn compare(
        &self,
        test: &Test,
        members: Vec<Member>,
        host: &mut dyn Host,
    ) -> Result<Comparison, Error> {
        let page = Self { output: self.output.beside_all(&members), ..self.clone() };
        let sink = page.open(host)?;
        let comparison = test.run_many(members, host)?;
        page.fill_with_many(sink, &comparison, host)?;
        Ok(comparison)
    }

    /// Writes the page of a comparison that is already there.
    pub fn write_many(&self, comparison: &Comparison, host: &mut dyn Host) -> Result<(), Error> {
        self.fill_with_many(self.open(host)?, comparison, host)
    }

    fn fill_with_many(
        &self,
        sink: Sink,
        comparison: &Comparison,
        host: &mut dyn Host,
    ) -> Result<(), Error> {
        let count = format!("{} networks", comparison.networks.len());
        sink.finish_with(many::html(comparison, self.title_or(&count), self.rerun.as_deref()))?;
        let figures = self.figures.as_ref().map(|_| many::figures(comparison));
        self.write_figures(figures.unwrap_or_default(), host)
    }

    fn folder(&self) -> Output {
        Output { path: self.figures.clone(), ..self.output.clone() }
    }

    fn open(&self, host: &mut dyn Host) -> Result<Sink, Error> {
        self.folder().create_folder()?;
        self.output.open(host)
    }

    fn fill(&self, sink: Sink, verdicts: &Verdicts, host: &mut dyn Host) -> Result<(), Error> {
        let wrong_scope = || Error::request("wrong-scope", ONLY_NETWORKS);
        let findings = verdicts.findings().ok_or_else(wrong_scope)?;
        let (html, figures) = match &verdicts.observed {
            None => self.rendered(Report::without_network(self.title_or("Network"), findings)),
            Some(observed) => self.with_network(observed, findings, verdicts, host)?,
        };
        sink.finish_with(html)?;
        self.write_figures(figures, host)
    }

    fn write_figures(&self, figures: Vec<Figure>, host: &mut dyn Host) -> Result<(), Error> {
        for Figure { name, svg, csv, .. } in figures {
            self.folder().file_within(&format!("{name}.svg")).write_all(svg, host)?;
            self.folder().file_within(&format!("{name}.csv")).write_all(csv, host)?;
        }
        Ok(())
    }

    fn with_network(
        &self,
        observed: &Observed,
        findings: &Findings,
        verdicts: &Verdicts,
        host: &mut dyn Host,
    ) -> Result<(String, Vec<Figure>), Error> {
        let mut closeup = Closeup::of_stored(&observed.network, findings, None);
        let own_network = observed.clone();
        let own_findings = findings.clone();
        let is_stored = verdicts.are_of_stored_samples;
        let models = verdicts.models.clone();
        let mut job = Job::new(host, self.threads)?;
        job.begin("drawing the report");
        let overview;
        // A closeup borrows its network, so only its other parts can come from another thread.
        (closeup.is_row, closeup.samples, closeup.ranking, overview) =
            job.work(move |control| {
                let drawn =
                    draw_closeup(&own_network, &own_findings, (&models, is_stored), control)?;
                let overview = Overview::of(&own_network.network.graph, own_network.dropped);
                Ok((drawn.is_row, drawn.samples, drawn.ranking, overview))
            })?;
        drop(job);
        if let Some(ranking) = &mut closeup.ranking {
            ranking.reword(|message| spelled(host, message));
        }
        let notes = Vec::from_iter(observed.remarks.iter().map(|one| spelled(host, &one.message)));
        let file_name = match observed.read_from.first() {
            Some(Location::Path(path)) => path.file_name().map(|name| name.to_string_lossy()),
            _ => None,
        };
        let title = self.title_or(file_name.as_deref().unwrap_or("Network"));
        let report = Report::new(title, &overview, findings);
        Ok(self.rendered(report.with_reading_notes(&notes).with_closeup(&closeup)))
    }

    fn title_or<'a>(&'a self, default: &'a str) -> &'a str {
        self.title.as_deref().unwrap_or(default)
    }

    fn rendered<'a>(&'a self, mut report: Report<'a>) -> (String, Vec<Figure>) {
        if let Some(line) = &self.rerun {
            report = report.with_command(line);
        }
        let figures = if self.figures.is_some() { report.figures() } else { Vec::new() };
        (report.html(), figures)
    }
}

fn draw_closeup<'a>(
    observed: &'a Observed,
    findings: &Findings,
    (models, is_stored): (&[Model], bool),
    control: &Control,
) -> Result<Closeup<'a>, Error> {
    if !models.is_empty() {
        return Ok(Closeup::of_models(&observed.network, findings, models, control)?);
    }
    if !is_stored {
        return Ok(Closeup::of(&observed.network, findings, control)?);
    }
    let first = observed.ensemble()?.and_then(|mut stored| stored.next()).transpose()?;
    Ok(Closeup::of_stored(
        &observed.network,
        findings,
        first.map(|sample| sample.relabelled_graph()),
    ))
}
