//! Each request of the package.

use std::sync::Arc;

use extendr_api::prelude::{List, Rinternals, Robj};
use kgraph::describe::{self, Stats};
use kgraph::io::prepare::members_come_first;
use kgraph::io::table::headings::suggest_edges;
use kgraph::{
    Draw, Error, Host, Input, Location, Member, Networks, Observed, OwnStatistic, Page, Scope,
    Sequence, Start, Test,
};
use serde_json::json;

use crate::host::Session;
use crate::objects::{edges_for_r, frame, outline, source};
use crate::results::{of_comparison, of_many_numbers, of_verdicts, rows_of_numbers};
use crate::settings::{Settings, invalid};
use crate::values::{columns, field, from_r, items, named_list, text_for_r, to_r};

pub(crate) fn carry_out(
    verb: &str,
    objects: &Robj,
    settings: &Robj,
    session: &mut Session,
) -> Result<Robj, Error> {
    let mut settings = Settings::new(from_r(settings));
    if let Some(sequence) = settings.take("sequence")? {
        return of_sequence(verb, sequence, settings, session);
    }
    if verb == "needs_weights" {
        let models: Vec<String> = settings.take_list("model")?;
        return Ok(kgraph::null::needs_edge_weights(&models, &[""; 0]).into());
    }
    if verb == "headings" {
        return Ok(about_headings(&settings.take_list("headings")?));
    }
    let mut members = networks(objects, &mut settings)?.members(session)?;
    // One that R could not take apart fails by itself.
    let given = items(&field(objects, "networks"));
    for member in &mut members {
        if let Some(message) = field(&given[member.origin].1, "error").as_str() {
            member.input = Err(Error::Request { code: "invalid-input", message: message.into() });
        }
    }
    let is_many = members.len() > 1 || field(objects, "is_list").as_bool() == Some(true);
    match verb {
        "test" if is_many => return compare(members, settings, session),
        "stats" if is_many => {
            let statistics = settings.take_list("stats")?;
            settings.finish()?;
            return Ok(of_many_numbers(&describe::stats_of_many(members, &statistics, session)?));
        }
        _ if is_many => {
            return Err(invalid("many networks are for kg_test, kg_stats and kg_report".into()));
        }
        _ => {}
    }
    let input = members.remove(0).input?;
    match verb {
        "test" => test(input, settings, session),
        "stats" => stats(&input, settings, session),
        "sample" => sample(&input.into(), settings, session),
        "cores" => {
            let by = settings.take("by")?.unwrap_or_default();
            settings.finish()?;
            let cores = describe::cores(&input, by, session)?;
            let names = cores.network.nodes.names();
            Ok(named_list(names.zip(cores.values.into_iter().map(Robj::from))).into())
        }
        _ => {
            settings.finish()?;
            let observed = input.load(session)?;
            Ok(network_for_r(&observed))
        }
    }
}

/// What the headings of a data frame say about its columns.
fn about_headings(headings: &[String]) -> Robj {
    let are_turned = matches!(headings, [first, second] if members_come_first(first, second));
    to_r(&json!({"suggest_edges": suggest_edges(headings), "members_come_first": are_turned}))
}

fn networks(objects: &Robj, settings: &mut Settings) -> Result<Networks, Error> {
    let mut networks = Networks::default();
    networks.densities = settings.take_list("density")?;
    networks.thresholds = settings.take_list("threshold")?;
    let mut steps = settings.input()?;
    let second = field(objects, "second");
    steps.second = (!second.is_null()).then(|| source(&second)).transpose()?;
    let table = field(objects, "nodes");
    match field(&table, "path").as_str() {
        Some(path) => steps.node_table = Some(Location::Path(path.into())),
        None if table.is_null() => {}
        None => steps.node_frame = Some(Arc::new(frame(&table))),
    }
    for (name, parts) in items(&field(objects, "networks")) {
        let mut input = steps.clone();
        input.source = source(&parts)?;
        // What kg_read has read stays as it was read.
        input.reading.edge_weights |= field(&parts, "keeps_weights").as_bool() == Some(true);
        input.reading.weights_are_lengths |=
            field(&parts, "weights_are_lengths").as_bool() == Some(true);
        networks.inputs.push((Some(name).filter(|name| !name.is_empty()), input));
    }
    Ok(networks)
}

/// The test, and any page to write.
fn request(mut settings: Settings) -> Result<(Test, Option<Page>), Error> {
    let mut test = Test::default();
    test.scope = settings.take("scope")?.unwrap_or_default();
    test.side = settings.take("side")?;
    test.sets = settings.take("sets")?;
    test.to = settings.take("to_sets")?;
    test.statistics = settings.take_list("stats")?;
    test.own_statistics =
        settings.take_list::<String>("functions")?.into_iter().map(OwnStatistic::named).collect();
    test.thorough = settings.flag("thorough")?;
    test.skip_mixing_check = settings.take("mixing_check")? == Some(false);
    test.assessment.alpha = settings.take("alpha")?;
    test.assessment.top = settings.take("top")?;
    let page = settings.take("page")?;
    test.sampling = settings.sampling()?;
    Ok((test, page))
}

/// Tells R what the samples will be like, so that it can build them for the user's own functions.
fn introduced(
    input: &Input,
    origin: usize,
    test: &Test,
    session: &mut Session,
) -> Result<Input, Error> {
    let observed = input.load_for(&test.sampling.models, &test.statistics, session)?;
    session.call("begin", (origin as f64 + 1.0).into(), outline(&observed)).map_err(Error::Host)?;
    Ok(Input::network(observed))
}

fn test(mut input: Input, settings: Settings, session: &mut Session) -> Result<Robj, Error> {
    let (test, page) = request(settings)?;
    if !test.own_statistics.is_empty() {
        input = introduced(&input, 0, &test, session)?;
    }
    let plan = test.plan(&input, session)?;
    let verdicts = match page {
        Some(page) => plan.report(&page, session)?,
        None => plan.run(session)?,
    };
    let backbone =
        verdicts.backbone().ok().filter(|_| test.scope == Scope::Pairs).map(Observed::from);
    let backbone = backbone.as_ref().map(network_for_r);
    Ok(named_list([("result", of_verdicts(&verdicts)), ("backbone", backbone.unwrap_or_default())])
        .into())
}

fn compare(members: Vec<Member>, settings: Settings, session: &mut Session) -> Result<Robj, Error> {
    let (test, mut page) = request(settings)?;
    if let Some(page) = &mut page {
        page.output = page.output.beside_all(&members);
        // A bad path is found before any sample is drawn.
        page.output.open(session)?;
    }
    let mut aside = session.clone();
    let members = members.into_iter().map(|mut member| {
        if !test.own_statistics.is_empty() {
            member.input =
                member.input.and_then(|input| introduced(&input, member.origin, &test, &mut aside));
        }
        member
    });
    let comparison = test.run_many(members, session)?;
    if let Some(page) = page {
        page.write_many(&comparison, session)?;
    }
    Ok(named_list([("result", of_comparison(&comparison))]).into())
}

fn stats(input: &Input, mut settings: Settings, session: &mut Session) -> Result<Robj, Error> {
    let statistics = settings.take_list("stats")?;
    settings.finish()?;
    let samples = match describe::stats(input, &statistics, session)? {
        Stats::Network(numbers) => return Ok(columns(&rows_of_numbers(&numbers))),
        Stats::Samples(samples) => samples,
    };
    let mut rows = Vec::new();
    for sample in samples {
        session.check_interrupt().map_err(Error::Host)?;
        let (index, numbers) = sample?;
        for mut row in rows_of_numbers(&numbers) {
            row.shift_insert(0, "index".into(), index.into());
            rows.push(row);
        }
    }
    Ok(columns(&rows))
}

fn with_outline(observed: &Observed, graphs: Vec<List>, log_weights: Vec<f64>) -> Robj {
    let graphs = List::from_values(graphs).into();
    named_list([
        ("outline", outline(observed)),
        ("graphs", graphs),
        ("log_weights", log_weights.into()),
    ])
    .into()
}

fn network_for_r(observed: &Observed) -> Robj {
    with_outline(observed, vec![edges_for_r(&observed.network.graph)], Vec::new())
}

/// In a shuffle of the labels, the nodes move with them, which any class of R can show.
fn sample(like: &Start, settings: Settings, session: &mut Session) -> Result<Robj, Error> {
    let mut draw = Draw::default();
    draw.sampling = settings.sampling()?;
    let mut samples = draw.start(like, session)?;
    let mut graphs = Vec::new();
    let mut log_weights = Vec::new();
    loop {
        let batch = samples.next_batch(session)?;
        if batch.is_empty() {
            return Ok(with_outline(samples.observed(), graphs, log_weights));
        }
        graphs.extend(batch.iter().map(|sample| edges_for_r(&sample.relabelled_graph())));
        log_weights.extend(batch.iter().filter_map(|sample| sample.log_weight));
        let wanted = draw.sampling.samples.unwrap_or(1);
        let line = format!("drawing samples: {} of {wanted}", graphs.len());
        session.call("show", text_for_r(&line), false.into()).map_err(Error::Host)?;
    }
}

fn of_sequence(
    verb: &str,
    sequence: Sequence,
    settings: Settings,
    session: &mut Session,
) -> Result<Robj, Error> {
    if verb == "sample" {
        return sample(&Start::Sequence(sequence), settings, session);
    }
    settings.finish()?;
    if verb == "check" {
        return Ok(to_r(&sequence.check()?.reason.into()));
    }
    let observed = Observed::from(sequence.realize(session)?);
    Ok(network_for_r(&observed))
}
