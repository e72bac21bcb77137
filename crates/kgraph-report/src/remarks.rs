//! The models' notes and warnings, each said once.

use kgraph_null::{Findings, ModelSummary, Remark, Severity};

/// Whether a remark must be read with the verdicts, and so stands right under their table.
#[doc(hidden)]
pub fn is_caveat(remark: &Remark) -> bool {
    remark.severity == Severity::Warning
        || ["edge-count-changes", "uncorrected-across-networks"].contains(&&*remark.code)
}

/// Each of the chosen remarks, after the labels of all the models that it is about.
pub(crate) fn of_models(
    models: &[ModelSummary],
    is_chosen: impl Fn(&Remark) -> bool,
) -> Vec<(String, Remark)> {
    let mut distinct: Vec<(Vec<&str>, Remark)> = Vec::new();
    for model in models {
        for remark in all_of(model).into_iter().filter(&is_chosen) {
            match distinct.iter_mut().find(|(_, known)| *known == remark) {
                Some((labels, _)) => labels.push(&model.label),
                None => distinct.push((vec![&model.label], remark)),
            }
        }
    }
    distinct.into_iter().map(|(labels, remark)| (labels.join(", "), remark)).collect()
}

/// Findings that an earlier release stored have only the texts.
fn all_of(model: &ModelSummary) -> Vec<Remark> {
    if !model.remarks.is_empty() {
        return model.remarks.clone();
    }
    let notes = model.notes.iter().map(|text| Remark::note("earlier-release", text));
    notes
        .chain(model.warnings.iter().map(|text| Remark::warning("earlier-release", text)))
        .collect()
}

/// The caveats as lines of text.
pub(crate) fn caveats(findings: &Findings) -> Vec<String> {
    let line =
        |(labels, remark): (String, Remark)| format!("{}: {labels}: {remark}", remark.severity);
    of_models(&findings.models, is_caveat).into_iter().map(line).collect()
}
