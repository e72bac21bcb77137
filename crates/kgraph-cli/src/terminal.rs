//! Everything that goes to standard error.

use std::fmt::Display;
use std::io::Write;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use kgraph_null::{Control, Findings, Model};

pub(crate) fn say(kind: &str, message: impl Display) {
    // `eprintln!` would panic if standard error were closed.
    let _ = writeln!(std::io::stderr(), "{kind}: {message}");
}

pub(crate) fn note(message: impl Display) {
    say("note", message);
}

fn remarks(label: &str, notes: &[String], warnings: &[String]) {
    notes.iter().for_each(|text| note(format_args!("{label}: {text}")));
    warnings.iter().for_each(|text| say("warning", format_args!("{label}: {text}")));
}

pub(crate) fn remark_on_model(model: &Model) {
    remarks(&model.spec().name, model.notes(), model.warnings());
}

/// The remarks on finished results, without those that `already_made` for the same models.
pub(crate) fn remark_on_findings(findings: &Findings, already_made: &[Model]) {
    findings.notes.iter().for_each(note);
    for (index, model) in findings.models.iter().enumerate() {
        let (notes, warnings) =
            already_made.get(index).map_or((0, 0), |m| (m.notes().len(), m.warnings().len()));
        remarks(&model.label, &model.notes[notes..], &model.warnings[warnings..]);
    }
}

/// Runs `work` under a bar of `steps` steps, which only a terminal shows.
pub(crate) fn with_progress<T>(steps: u64, work: impl FnOnce(&Control) -> T) -> T {
    let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len}, {eta} left");
    let bar = ProgressBar::new(steps).with_style(style.expect("a valid template"));
    let bar = bar.with_finish(ProgressFinish::AndClear);
    if bar.is_hidden() {
        return work(&Control::default());
    }
    bar.enable_steady_tick(Duration::from_millis(250));
    let handle = bar.clone();
    let result = work(&Control::default().with_progress(move || handle.inc(1)));
    bar.finish_and_clear();
    result
}
