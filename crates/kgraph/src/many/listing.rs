//! From files, folders, layers and lists of densities to the networks that they stand for.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use kgraph_core::Remark;
use kgraph_io::ReadOptions;
use kgraph_null::many::Heading;

use super::folder::{file_name, networks_in};
use super::{Member, SharedFile};
use crate::error::require;
use crate::job::{Job, READING};
use crate::{Error, Host, Input, Location, Source};

/// The layer that stands for each of a file's layers in turn.
const ALL_LAYERS: &str = "all";

/// The networks of one request.
///
/// ```
/// let mut networks = kgraph::Networks::of([kgraph::Input::path("example:lesmis")]);
/// networks.thresholds = vec![2.0, 5.0];
/// let members = networks.members(&mut Vec::new())?;
/// assert_eq!(members[1].heading.network, "example:lesmis at threshold 5");
/// # Ok::<(), kgraph::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Networks {
    /// Each input, with a name if its file or its position from 1 is not to give one. A folder stands
    /// for its files, and the layer `all` for each layer of a file.
    pub inputs: Vec<(Option<String>, Input)>,
    /// Each network is thinned to each of these densities.
    pub densities: Vec<f64>,
    /// Or by each of these thresholds.
    pub thresholds: Vec<f64>,
}

/// A network before it is thinned.
struct Subject {
    name: String,
    origin: usize,
    input: Input,
    /// `None` if it has no name of its own.
    key: Option<String>,
}

impl Subject {
    fn location(&self) -> Option<&Location> {
        match &self.input.source {
            Source::File(location) => Some(location),
            _ => None,
        }
    }
}

impl Networks {
    /// These inputs, named after their files.
    pub fn of(inputs: impl IntoIterator<Item = Input>) -> Self {
        Self { inputs: inputs.into_iter().map(|input| (None, input)).collect(), ..Self::default() }
    }

    /// Lists the networks. Only a file whose layers are wanted is opened for that.
    pub fn members(&self, host: &mut dyn Host) -> Result<Vec<Member>, Error> {
        let networks = self.clone();
        let mut job = Job::on_one_thread(host)?;
        job.begin(READING);
        let (members, notes) = job.work(move |_| {
            let mut notes = Vec::new();
            Ok((networks.list(&mut notes)?, notes))
        })?;
        job.tell(&notes);
        Ok(members)
    }

    fn list(&self, notes: &mut Vec<Remark>) -> Result<Vec<Member>, Error> {
        let thinnings = self.thinnings()?;
        let mut subjects = self.subjects(notes)?;
        tell_apart(&mut subjects);
        let mut members = Vec::new();
        for subject in subjects {
            for subject in split_into_layers(subject, thinnings.len() > 1)? {
                members.extend(
                    thinnings
                        .iter()
                        .map(|&thinning| thinned(&subject, thinning, thinnings.len() > 1)),
                );
            }
        }
        let mut names = HashSet::new();
        if let Some(repeat) = members.iter().find(|one| !names.insert(&one.heading.network)) {
            let message = format!("{:?} is given twice; leave one out", repeat.heading.network);
            return Err(Error::request("repeated-network", message));
        }
        require(!members.is_empty(), "needs-setting", "give at least one network")?;
        let others = self.inputs.iter().flat_map(|(_, input)| input.other_files());
        require(
            members.len() == 1 || others.into_iter().all(|file| *file != Location::StandardInput),
            "conflicting-settings",
            "standard input can be read only once; save what all the networks need as a file",
        )?;
        Ok(members)
    }

    /// Each density or threshold, or none of either.
    fn thinnings(&self) -> Result<Vec<Thinning>, Error> {
        let has_both = !self.densities.is_empty() && !self.thresholds.is_empty();
        require(!has_both, "conflicting-settings", "give ‹threshold› or ‹density›, not both")?;
        let are_shares = self.densities.iter().all(|&share| share > 0.0 && share <= 1.0);
        require(
            are_shares,
            "invalid-option",
            "‹density› must be above 0 and at most 1, such as 0.1",
        )?;
        let are_finite = self.thresholds.iter().all(|least| least.is_finite());
        require(are_finite, "invalid-option", "‹threshold› must be a finite number")?;
        let by_density = self.densities.iter().map(|&share| (Some(share), None));
        let by_threshold = self.thresholds.iter().map(|&least| (None, Some(least)));
        let all: Vec<Thinning> = by_density.chain(by_threshold).collect();
        Ok(if all.is_empty() { vec![(None, None)] } else { all })
    }

    fn subjects(&self, notes: &mut Vec<Remark>) -> Result<Vec<Subject>, Error> {
        let mut subjects = Vec::new();
        for (origin, (given_name, input)) in self.inputs.iter().enumerate() {
            let mut add = |own_name: Option<String>, input: Input| {
                let name = own_name.clone().unwrap_or_else(|| (origin + 1).to_string());
                subjects.push(Subject { name, origin, input, key: own_name });
            };
            match &input.source {
                Source::File(Location::Path(folder)) if folder.is_dir() => {
                    for path in networks_in(folder, &input.other_files(), notes)? {
                        let name = file_name(&path);
                        let source = Source::File(Location::Path(path));
                        add(Some(name), Input { source, ..input.clone() });
                    }
                }
                Source::File(Location::Path(path)) => {
                    add(given_name.clone().or(Some(file_name(path))), input.clone());
                }
                Source::File(other) => {
                    add(given_name.clone().or(Some(other.name())), input.clone())
                }
                _ => add(given_name.clone(), input.clone()),
            }
        }
        Ok(subjects)
    }
}

/// A density, or a threshold.
type Thinning = (Option<f64>, Option<f64>);

/// Files of one name go by their whole paths. Only copies need their keys told apart, since any other
/// difference changes the random numbers anyway.
fn tell_apart(subjects: &mut [Subject]) {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for subject in subjects.iter() {
        *counts.entry(subject.name.clone()).or_default() += 1;
    }
    let mut namesakes = Vec::new();
    for subject in subjects.iter_mut().filter(|subject| counts[&subject.name] > 1) {
        if let Some(file @ Location::Path(path)) = subject.location()
            && path.is_file()
        {
            let content = file.bytes().map(|bytes| crc32fast::hash(&bytes)).ok();
            subject.name = file.name();
            namesakes.push((content, subject));
        } else if let Some(file) = subject.location() {
            subject.name = file.name();
        }
    }
    namesakes.sort_by(|one, other| one.1.name.cmp(&other.1.name));
    let mut copies = HashMap::new();
    for (content, subject) in namesakes {
        let earlier: &mut usize = copies.entry((content, subject.key.clone())).or_default();
        if let Some(key) = subject.key.as_mut().filter(|_| *earlier > 0) {
            *key += &format!("\ncopy {earlier}");
        }
        *earlier += 1;
    }
}

/// A subject for each wanted layer. `is_read_again` says that each will be thinned several times.
fn split_into_layers(mut subject: Subject, is_read_again: bool) -> Result<Vec<Subject>, Error> {
    let Some(location) = subject.location().cloned() else { return Ok(vec![subject]) };
    let options = subject.input.reading.clone();
    let wants_all = options.layer.as_deref() == Some(ALL_LAYERS);
    let is_stream = match &location {
        Location::Path(path) => path.exists() && !path.is_file(),
        _ => true,
    };
    let file = Arc::new(SharedFile::new(location.clone()));
    // A stream can be read only once, so it is kept from here on.
    if is_stream && (wants_all || is_read_again) {
        file.open(&options)?;
        subject.input.shared_file = Some(file.clone());
    }
    if !wants_all {
        return Ok(vec![subject]);
    }
    // A file that cannot be opened fails later, by itself.
    let layers = file.open(&options).map_or_else(|_| Vec::new(), |open| open.layers(&options));
    if layers.iter().any(|layer| layer.eq_ignore_ascii_case(ALL_LAYERS)) {
        return Ok(vec![subject]);
    }
    if layers.is_empty() {
        subject.input.reading.layer = None;
        return Ok(vec![subject]);
    }
    let shared =
        subject.input.shared_file.clone().unwrap_or_else(|| Arc::new(SharedFile::new(location)));
    let of_layer = |(position, layer): (usize, &String)| {
        // Only its position can pick a layer whose name an earlier one has.
        let is_repeat = layers[..position].contains(layer);
        let layer = if is_repeat { (position + 1).to_string() } else { layer.clone() };
        let mut input = subject.input.clone();
        input.reading.layer = Some(layer.clone());
        input.shared_file = Some(shared.clone());
        Subject {
            name: format!("{}:{layer}", subject.name),
            key: subject.key.clone(),
            input,
            ..subject
        }
    };
    Ok(layers.iter().enumerate().map(of_layer).collect())
}

fn thinned(subject: &Subject, (density, threshold): Thinning, is_one_of_several: bool) -> Member {
    let mut input = subject.input.clone();
    let reading: &mut ReadOptions = &mut input.reading;
    reading.density = density.or(reading.density);
    reading.threshold = threshold.or(reading.threshold);
    let mut heading = Heading::new(&subject.name);
    heading.density = reading.density;
    heading.threshold = reading.threshold;
    let level = heading.thinning().map(|(kind, level)| format!(" at {kind} {level}"));
    heading.network.extend(level.as_deref().filter(|_| is_one_of_several));
    let parts =
        [&subject.key, &reading.layer, &level].map(|part| part.as_deref().unwrap_or_default());
    Member {
        heading,
        origin: subject.origin,
        key: parts.join("\n"),
        has_name: subject.key.is_some(),
        input: Ok(input),
        messages: Vec::new(),
    }
}
