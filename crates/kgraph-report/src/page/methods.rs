//! How the results were made, in a form that a paper can take over.

use kgraph_null::{Findings, Guarantee, MODELS, ModelInfo, ModelSummary, Remark};

use super::parts::{Column, bullets, paragraph, table};
use crate::markup::{Escaped, grouped, listed};
use crate::remarks::{is_caveat, of_models};

pub(crate) fn info(model: &ModelSummary) -> Option<&'static ModelInfo> {
    MODELS.iter().copied().find(|info| info.name == model.model)
}

pub(super) fn mixing_check(findings: &Findings) -> String {
    let row = |model: &ModelSummary| {
        let result = match &model.mixing_check {
            Some(check) if check.passed => {
                format!("passed (would notice {:.1} sd)", check.resolution)
            }
            Some(check) => format!("FAILED on {} (z = {:.1})", check.statistic, check.z),
            None if model.guarantee == Guarantee::UniformInTheLimit => "not made".into(),
            None => "not needed".into(),
        };
        let sweeps = model.sweeps.map_or_else(|| "-".into(), grouped);
        let movable = model
            .movable_share
            .map_or_else(|| "-".into(), |share| format!("{:.0}%", 100.0 * share));
        vec![model.label.clone(), result, sweeps, movable, model.guarantee.to_string()]
    };
    let rows: Vec<_> = findings.models.iter().map(row).collect();
    let headings = ["model", "check", "sweeps", "movable edges", "method is"];
    let has_chain = findings.models.iter().any(|model| model.sweeps.is_some());
    paragraph(if has_chain {
        "A Markov chain must run long enough. Its samples are compared by rank with the states of \
         much longer runs; a difference would mean that theirs were too short. kgraph diagnose \
         looks closer."
    } else {
        "No model here runs a Markov chain, so there is no run length to check."
    }) + &table(&headings, &rows, |index| {
        if (2..4).contains(&index) { Column::Number } else { Column::Text }
    })
}

fn model_sentence(model: &ModelSummary) -> String {
    let source = info(model).map_or_else(String::new, |info| format!(" ({})", info.citation));
    let method =
        info(model).and_then(|info| info.methods.iter().find(|method| method.name == model.method));
    let length = model.sweeps.map_or_else(String::new, |sweeps| {
        let start = if model.hub { " from a common hub (Besag and Clifford 1989)" } else { "" };
        let Some(forks) = model.forks else {
            return format!(", in separate runs of up to {} sweeps{start}", grouped(sweeps));
        };
        format!(
            ", in runs of up to {} sweeps{start} that each branched into {} runs of up to {} \
             sweeps, with {} further graphs counted in the p-values alone",
            grouped(sweeps),
            forks.leaves,
            grouped(forks.twig_sweeps),
            forks.extra_leaves
        )
    });
    // A name such as `config+lengths` has said it already.
    let is_in_name =
        |name: &str| model.label.split('+').skip(1).any(|key| key.split('=').next() == Some(name));
    let settings = model.options.iter().filter(|(name, _)| !is_in_name(name));
    let settings = Vec::from_iter(settings.map(|(name, value)| format!("{name} = {value}")));
    let settings = match settings.as_slice() {
        [] => String::new(),
        _ => format!(" with {}", listed(&settings, "and")),
    };
    let law = model.remarks.iter().find(|remark| is_law(remark));
    format!(
        "For the model {}{settings}{source}, we drew {} {} by {}{length}; this \
         method is {}.{}",
        model.label,
        grouped(model.samples),
        model.samples_called(&[]).trim_start_matches("random "),
        method.map_or(model.method.as_str(), |method| method.summary),
        model.guarantee,
        law.map_or_else(String::new, |law| format!(" Under this model, {law}.")),
    )
}

/// Whether it says that the model's graphs are not all equally likely.
fn is_law(remark: &Remark) -> bool {
    remark.code == "unequal-law"
}

pub(super) fn methods(findings: &Findings, command: Option<&str>) -> String {
    let shuffling = findings.models.iter().filter(|model| model.kept.moves_labels()).count();
    let others = match shuffling {
        0 => "random simple graphs",
        count if count == findings.models.len() => "shuffles of its labels",
        _ => "random simple graphs and with shuffles of its labels",
    };
    let mut text = vec![format!(
        "The network was compared with {others}, using kgraph {} and seed {}.",
        findings.version, findings.seed
    )];
    text.extend(findings.models.iter().map(model_sentence));
    let notes = of_models(&findings.models, |remark| !is_caveat(remark) && !is_law(remark));
    let notes = Vec::from_iter(notes.into_iter().map(|(labels, note)| format!("{labels}: {note}")));
    with_tests_and_sources(text, &notes, &[findings], command)
}

/// Goes on from the `text` on the models to how p-values were found, and to the references.
pub(crate) fn with_tests_and_sources(
    mut text: Vec<String>,
    notes: &[String],
    all: &[&Findings],
    command: Option<&str>,
) -> String {
    let models = || all.iter().flat_map(|findings| &findings.models);
    text.push(format!(
        "P-values are empirical and two-sided, and count the network as one sample (Phipson and \
         Smyth 2010). Within each model, those of single numbers are corrected for multiple tests \
         by the step-down min-P method (Westfall and Young 1993), with ties broken by the \
         standardised deviation. Nothing is corrected across models. P-values are called \
         significant up to {}.",
        all.first().map_or(f64::NAN, |findings| findings.alpha)
    ));
    let mut references: Vec<String> = models()
        .filter_map(info)
        .map(|info| format!("{}. {}.", info.citation, info.title))
        .collect();
    references.push("Phipson and Smyth 2010. Permutation p-values should never be zero.".into());
    references.push("Westfall and Young 1993. Resampling-based multiple testing.".into());
    if models().any(|model| model.hub) {
        references
            .push("Besag and Clifford 1989. Generalized Monte Carlo significance tests.".into());
    }
    if all.iter().any(|findings| !findings.series.is_empty()) {
        text.push(
            "Each curve is judged by a global envelope test (Myllymäki et al. 2017) that orders \
             the graphs by extreme rank length and by their largest standardised deviation."
                .into(),
        );
        references
            .push("Myllymäki et al. 2017. Global envelope tests for spatial processes.".into());
    }
    if all
        .iter()
        .flat_map(|findings| &findings.results)
        .any(|outcome| outcome.ratio_profile.is_some())
    {
        text.push("Subgraph profiles follow Milo et al. (2004).".into());
        references.push("Milo et al. 2004. Superfamilies of evolved and designed networks.".into());
    }
    references.sort();
    references.dedup();
    let command = command.map_or_else(String::new, |command| {
        paragraph("This gives the same results again:")
            + &format!("<pre>{}</pre>\n", Escaped(command))
    });
    paragraph(&text.join(" "))
        + &bullets(notes.iter())
        + &command
        + "<h3>References</h3>\n"
        + &bullets(references.iter())
}
