//! Everything that goes to standard error.

use std::fmt::Display;
use std::io::Write;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use kgraph_null::{Control, Findings, Model};

pub(crate) fn say(kind: &str, message: impl Display) {
    let message = crate::escape::as_text(&crate::wording::with_flags(&message.to_string()));
    // `eprintln!` would panic if standard error were closed.
    let _ = writeln!(std::io::stderr(), "{kind}: {message}");
}

/// The library for workbooks panics on some damaged files. The reader makes that an error, which
/// says all that the user needs.
pub(crate) fn silence_caught_panics() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("calamine")) {
            usual(panic);
        }
    }));
}

pub(crate) fn note(message: impl Display) {
    say("note", message);
}

/// Prints each text once, after the labels of all the models that it is about.
fn say_of_models<'a>(kind: &str, remarks: impl IntoIterator<Item = (&'a str, &'a String)>) {
    let mut texts: Vec<(&String, Vec<&str>)> = Vec::new();
    for (label, text) in remarks {
        match texts.iter_mut().find(|(known, _)| *known == text) {
            Some((_, labels)) => labels.push(label),
            None => texts.push((text, vec![label])),
        }
    }
    for (text, labels) in texts {
        say(kind, format_args!("{}: {text}", labels.join(", ")));
    }
}

pub(crate) fn remark_on_model(model: &Model) {
    remark_on_models(std::slice::from_ref(model));
}

pub(crate) fn remark_on_models(models: &[Model]) {
    let names: Vec<String> = models.iter().map(|model| model.spec().name).collect();
    let (mut notes, mut warnings) = (Vec::new(), Vec::new());
    for (name, model) in names.iter().zip(models) {
        notes.extend(model.notes().iter().map(|text| (name.as_str(), text)));
        warnings.extend(model.warnings().iter().map(|text| (name.as_str(), text)));
    }
    say_of_models("note", notes);
    say_of_models("warning", warnings);
}

/// The remarks on finished results, without those that `already_made` for the same models.
/// `on_screen` also leaves out those that the text of the results shows.
pub(crate) fn remark_on_findings(findings: &Findings, already_made: &[Model], on_screen: bool) {
    for text in findings.notes.iter() {
        note(text);
    }
    let (mut notes, mut warnings) = (Vec::new(), Vec::new());
    for (index, model) in findings.models.iter().enumerate() {
        let (label, earlier) = (model.label.as_str(), already_made.get(index));
        for text in &model.notes[earlier.map_or(0, |model| model.notes().len())..] {
            if !(on_screen && model.edge_note() == Some(text)) {
                notes.push((label, text));
            }
        }
        let new_warnings = &model.warnings[earlier.map_or(0, |model| model.warnings().len())..];
        warnings.extend(new_warnings.iter().map(|text| (label, text)));
    }
    say_of_models("note", notes);
    if !on_screen {
        say_of_models("warning", warnings);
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
