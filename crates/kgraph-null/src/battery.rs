use kgraph_core::{Cancel, Graph};
use kgraph_io::Network;

use crate::cost::{self, Measuring};
use crate::error::require_count;
use crate::sides::Sides;
use crate::statistic::{
    Measured, Number, Prepare, Reads, Request, Shape, Statistic, StatisticLayout,
};
use crate::statistics::info_of;
use crate::{Error, Invariant, Model, Remark, Sample, Scope, Severity, Value};

/// Statistics that are ready to measure a network and graphs on the same nodes.
///
/// ```
/// let karate = kgraph_io::examples::load("karate")?.network;
/// let cancel = kgraph_core::Cancel::new();
/// let battery = kgraph_null::Battery::new(&karate, &["motifs.clique4"], &cancel)?;
/// let values = battery.values(&karate.graph, &cancel)?;
/// assert_eq!(values, [("motifs.clique4".to_owned(), kgraph_null::Value::Count(11))]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Battery {
    statistics: Vec<Statistic>,
    pub(crate) layouts: Vec<StatisticLayout>,
    node_count: usize,
    pub(crate) cost: Measuring,
}

/// What the models make of the network's sides.
#[derive(Clone, Copy, Default)]
pub(crate) struct SidesInUse<'a> {
    kept: Option<&'a Sides>,
    are_ignored: bool,
}

impl<'a> SidesInUse<'a> {
    pub(crate) fn by(models: &'a [Model]) -> Self {
        Self {
            kept: models.iter().find_map(|model| model.sides.as_ref()),
            are_ignored: models.iter().all(|model| model.network_sides.is_none()),
        }
    }
}

impl Battery {
    /// Each name is one of [`STATISTICS`](crate::STATISTICS), as `name`, `name:parameter` or `name.key`. Repeats count
    /// once.
    pub fn new(
        network: &Network,
        names: &[impl AsRef<str>],
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        Self::with_sides(network, names, SidesInUse::default(), cancel)
    }

    /// Like [`new`](Self::new), with any sides of the network ignored.
    #[doc(hidden)]
    pub fn one_mode(
        network: &Network,
        names: &[impl AsRef<str>],
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        Self::with_sides(network, names, SidesInUse { kept: None, are_ignored: true }, cancel)
    }

    pub(crate) fn with_sides(
        network: &Network,
        names: &[impl AsRef<str>],
        sides: SidesInUse<'_>,
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        let node_count = network.graph.node_count();
        let mut battery = Self {
            statistics: Vec::new(),
            layouts: Vec::new(),
            node_count,
            cost: Measuring::always(0.0),
        };
        for asked in names {
            let (layout, statistic) = prepare(network, asked.as_ref(), sides, cancel)?;
            if battery.layouts.iter().any(|known| known.covers(&layout)) {
                continue;
            }
            // `motifs` takes the place of an earlier `motifs.paw`.
            while let Some(part) = battery.layouts.iter().position(|known| layout.covers(known)) {
                battery.layouts.remove(part);
                battery.statistics.remove(part);
            }
            battery.layouts.push(layout);
            battery.statistics.push(statistic);
        }
        for (layout, statistic) in battery.layouts.iter().zip(&battery.statistics) {
            let graph = &network.graph;
            let info =
                statistic.summing_up.map_or_else(|| info_of(Scope::Network, &layout.name), Ok)?;
            let further_numbers = cost::of_judging(layout.single_count().saturating_sub(1));
            battery.cost.of_graph += (info.cost)(graph) * statistic.cost_factor + further_numbers;
            if layout.reads_labels {
                battery.cost.of_shuffle +=
                    cost::of_passes(graph, cost::PASSES_FOR_LABELS) + further_numbers;
            }
        }
        Ok(battery)
    }

    /// Adds a statistic of the caller's own, and returns its numbers for the observed graph.
    pub(crate) fn add(
        &mut self,
        name: &str,
        statistic: Statistic,
        observed: &Graph,
    ) -> Result<Vec<Number>, Error> {
        // Verdicts look built-in names up again, so none may be borrowed.
        if info_of(Scope::Network, name).is_ok()
            || self.layouts.iter().any(|layout| layout.name == name)
        {
            return Err(Error::name_taken("statistic", name));
        }
        let values = (statistic.measure)(&Measured::new(observed, &Cancel::new()))?;
        self.layouts.push(StatisticLayout { reads_labels: true, ..statistic.layout(name, None) });
        self.statistics.push(statistic);
        Ok(values.into_iter().map(Number::from).collect())
    }

    /// Every number of one graph, by its key. A number that needs a null model is undefined.
    pub fn values(&self, graph: &Graph, cancel: &Cancel) -> Result<Vec<(String, Value)>, Error> {
        self.keyed(&Measured::new(graph, cancel))
    }

    /// The same for a sample, which may be a shuffle of the labels.
    pub fn values_of(
        &self,
        sample: &Sample,
        cancel: &Cancel,
    ) -> Result<Vec<(String, Value)>, Error> {
        self.keyed(&Measured::of_sample(sample, cancel))
    }

    fn keyed(&self, measured: &Measured<'_>) -> Result<Vec<(String, Value)>, Error> {
        let mut keyed = Vec::new();
        let lists = self.statistics.iter().map(|statistic| self.measure(statistic, measured));
        let lists = lists.collect::<Result<Vec<_>, _>>()?;
        for (layout, mut values) in self.layouts.iter().zip(lists) {
            let layout = layout.closed(std::slice::from_mut(&mut values), Value::Count(0));
            if let Some(rewrite) = info_of(Scope::Network, &layout.name)?.relative_to_means {
                let mut numbers: Vec<f64> =
                    values.iter().map(|&value| Number::from(value).0).collect();
                rewrite(&mut numbers, &vec![f64::NAN; values.len()]);
                values = numbers.into_iter().map(Value::real).collect();
            }
            let entries =
                layout.entries(values.len()).into_iter().filter(|entry| layout.shows(entry));
            keyed.extend(entries.map(|entry| (entry.key, values[entry.index])));
        }
        Ok(keyed)
    }

    /// What the user should know about how the statistics are measured.
    pub fn notes(&self) -> Vec<String> {
        Remark::messages(&self.remarks(), Severity::Note)
    }

    /// The same, with their codes.
    pub fn remarks(&self) -> Vec<Remark> {
        let mut notes: Vec<Remark> = Vec::new();
        for note in self.statistics.iter().flat_map(|statistic| &statistic.notes) {
            if !notes.contains(note) {
                notes.push(note.clone());
            }
        }
        notes
    }

    fn measure(&self, statistic: &Statistic, measured: &Measured<'_>) -> Result<Vec<Value>, Error> {
        require_count("the graph", measured.graph.node_count(), self.node_count, "nodes")?;
        if let Some(shuffle) = measured.shuffle {
            require_count("the shuffle", shuffle.destinations().len(), self.node_count, "nodes")?;
            if statistic.has_to_set && shuffle.of_to_set().is_none() {
                let cause =
                    "these shuffles were drawn without a second set; give ‹to› when drawing them";
                return Err(Error::Stored(cause.into()));
            }
        }
        measured.cancel.check()?;
        Ok(statistic.read(measured)?)
    }

    pub(crate) fn numbers(&self, measured: &Measured<'_>) -> Result<Vec<Vec<Number>>, Error> {
        self.numbers_beside(measured, &[])
    }

    /// Those that a shuffle of the labels cannot change are taken from the `observed` ones.
    pub(crate) fn numbers_beside(
        &self,
        measured: &Measured<'_>,
        observed: &[Vec<Number>],
    ) -> Result<Vec<Vec<Number>>, Error> {
        let mut lists = Vec::with_capacity(self.statistics.len());
        for (position, statistic) in self.statistics.iter().enumerate() {
            let is_unchanged = measured.shuffle.is_some() && !self.layouts[position].reads_labels;
            lists.push(match observed.get(position).filter(|_| is_unchanged) {
                Some(numbers) => numbers.clone(),
                None => {
                    self.measure(statistic, measured)?.iter().copied().map(Number::from).collect()
                }
            });
        }
        Ok(lists)
    }

    /// A warning if the model leaves most members of a set where they are.
    pub(crate) fn warning_on_members(&self, model: &Model) -> Option<Remark> {
        let shuffler = model.shuffler()?;
        let is_stuck = |one: &Statistic| shuffler.hardly_moves(one.members.iter().copied());
        let warning = "few nodes are like the members of the set, so most of them stay in a shuffle; \
                       wider classes, as with +degree-bins, let them move";
        self.statistics.iter().any(is_stuck).then(|| Remark::warning("members-stay", warning))
    }

    /// The bounds that hold under `model`, keyed like the statistics.
    pub(crate) fn bounds(&self, model: &Model, observed: &Graph) -> Vec<(String, f64)> {
        let mut all = Vec::new();
        let Some(rounds) = model.setup.pagerank_rounds else { return all };
        for (statistic, layout) in self.statistics.iter().zip(&self.layouts) {
            let Some(bounds) = &statistic.bounds else { continue };
            for (key, bound) in bounds(rounds, observed) {
                all.push((format!("{}.{key}", layout.name), bound));
            }
        }
        all
    }
}

/// The statistic that `name`, `name:parameter` or `name.key` asks for.
fn prepare(
    network: &Network,
    asked: &str,
    sides: SidesInUse<'_>,
    cancel: &Cancel,
) -> Result<(StatisticLayout, Statistic), Error> {
    let info = info_of(Scope::Network, asked)?;
    let rest = &asked[info.name.len()..];
    let parameter = rest.strip_prefix(':');
    let Prepare::Network(prepare) = info.prepare else { unreachable!("the scope was asked for") };
    let inverted = info.inverted(network);
    let request =
        info.request(inverted.as_ref().unwrap_or(network), parameter, sides.kept, cancel)?;
    let mut statistic = prepare(&Request { is_one_mode: sides.are_ignored, ..request })?;
    if inverted.is_some() {
        statistic = statistic.of_inverse_weights();
    }
    let measuring = statistic.summing_up.unwrap_or(info);
    if measuring.uses_weights_of(&network.graph) {
        statistic = statistic.fixed_by(Invariant::EdgeWeights);
    }
    let mut layout = if let Some(key) = rest.strip_prefix('.') {
        let alias = statistic.aliases.iter().find(|(alias, _)| *alias == key);
        let key = alias.map_or(key, |(_, key)| key);
        statistic.layout(info.name, Some(&format!("{}.{key}", info.name)))
    } else {
        statistic.layout(asked, None)
    };
    layout.open_to = measuring.open_to(&network.graph);
    layout.reads_labels = info.reads_as(asked) != Reads::Nothing;
    check_key(&layout, network.graph.node_count())?;
    Ok((layout, statistic))
}

fn check_key(layout: &StatisticLayout, node_count: usize) -> Result<(), Error> {
    let Some(only) = &layout.only else { return Ok(()) };
    // A curve's length is not known yet, so a key is looked for among plenty of points.
    let entries = layout.entries(node_count.clamp(1000, 10_000));
    if entries.iter().any(|entry| layout.shows(entry)) {
        return Ok(());
    }
    Err(match layout.shape {
        Shape::Numbers(_) => {
            Error::unknown("statistic", only, entries.iter().map(|entry| entry.key.as_str()))
        }
        _ => Error::unknown(&format!("point of {}", layout.name), only, [&*layout.name]),
    })
}
