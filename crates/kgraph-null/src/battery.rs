use kgraph_core::{Cancel, Graph};
use kgraph_io::Network;

use crate::cost::Cost;
use crate::error::require_count;
use crate::sides::Sides;
use crate::statistic::{Measured, Number, Prepare, Shape, Statistic, StatisticLayout};
use crate::statistics::info_of;
use crate::{Error, Invariant, Model, Remark, Scope, Severity, Value};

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
    /// Of measuring one graph.
    pub(crate) cost: Cost,
}

impl Battery {
    /// Each name is one of [`STATISTICS`](crate::STATISTICS), as `name`, `name:parameter` or `name.key`. Repeats count
    /// once.
    pub fn new(
        network: &Network,
        names: &[impl AsRef<str>],
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        Self::with_sides(network, names, None, cancel)
    }

    pub(crate) fn with_sides(
        network: &Network,
        names: &[impl AsRef<str>],
        sides: Option<&Sides>,
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        let node_count = network.graph.node_count();
        let mut battery =
            Self { statistics: Vec::new(), layouts: Vec::new(), node_count, cost: 0.0 };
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
            let usual_cost = (info_of(Scope::Network, &layout.name)?.cost)(&network.graph);
            battery.cost += usual_cost * statistic.cost_factor;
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
        self.layouts.push(statistic.layout(name, None));
        self.statistics.push(statistic);
        Ok(values.into_iter().map(Number::from).collect())
    }

    /// Every number of one graph, by its key. A number that needs a null model is undefined.
    pub fn values(&self, graph: &Graph, cancel: &Cancel) -> Result<Vec<(String, Value)>, Error> {
        let mut keyed = Vec::new();
        let lists = self.measure(&Measured::new(graph, cancel))?;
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
        for note in self.statistics.iter().filter_map(|statistic| statistic.note.as_ref()) {
            if !notes.contains(note) {
                notes.push(note.clone());
            }
        }
        notes
    }

    fn measure(&self, measured: &Measured<'_>) -> Result<Vec<Vec<Value>>, Error> {
        require_count("the graph", measured.graph.node_count(), self.node_count, "nodes")?;
        let measure = |statistic: &Statistic| {
            measured.cancel.check()?;
            Ok(statistic.read(measured)?)
        };
        self.statistics.iter().map(measure).collect()
    }

    pub(crate) fn numbers(&self, measured: &Measured<'_>) -> Result<Vec<Vec<Number>>, Error> {
        let compact = |values: Vec<Value>| values.iter().copied().map(Number::from).collect();
        Ok(self.measure(measured)?.into_iter().map(compact).collect())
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
    sides: Option<&Sides>,
    cancel: &Cancel,
) -> Result<(StatisticLayout, Statistic), Error> {
    let info = info_of(Scope::Network, asked)?;
    let rest = &asked[info.name.len()..];
    let parameter = rest.strip_prefix(':');
    let Prepare::Network(prepare) = info.prepare else { unreachable!("the scope was asked for") };
    let mut statistic = prepare(&info.request(network, parameter, sides, cancel)?)?;
    if info.uses_weights_of(&network.graph) {
        statistic = statistic.fixed_by(Invariant::EdgeWeights);
    }
    let mut layout = if let Some(key) = rest.strip_prefix('.') {
        let alias = statistic.aliases.iter().find(|(alias, _)| *alias == key);
        let key = alias.map_or(key, |(_, key)| key);
        statistic.layout(info.name, Some(&format!("{}.{key}", info.name)))
    } else {
        statistic.layout(asked, None)
    };
    layout.open_to = info.open_to(&network.graph);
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
