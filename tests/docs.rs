//! Runs the commands of the README and the manual.
//!
//! In a block marked `console`, a line after `$ ` is a command, and the lines up to the next one
//! are what it prints to standard output, with `…` for any lines left out. `cat FILE` creates the
//! file.

use std::path::{Path, PathBuf};

use crate::Desk;

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let manual = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    manual
        .filter(|path| path.extension().is_some_and(|e| e == "md"))
        .chain([root.join("README.md"), root.join("CHANGELOG.md")])
        .collect()
}

fn matches(expected: &str, found: &str) -> bool {
    let mut rest = found;
    let pieces: Vec<&str> = expected.split("…\n").collect();
    let in_order =
        pieces.iter().all(|piece| rest.split_once(piece).map(|(_, after)| rest = after).is_some());
    in_order && found.starts_with(pieces[0]) && (rest.is_empty() || expected.ends_with("…\n"))
}

#[test]
fn commands_in_the_docs_print_what_the_docs_show() {
    let mut commands = 0;
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let mut desk = Desk::new();
        assert!(!text.contains("\n    kgraph "), "{page:?} has a command outside a console block");
        let blocks = text
            .split("```console\n")
            .skip(1)
            .map(|rest| format!("\n{}", rest.split("```").next().unwrap()));
        for block in blocks {
            for entry in block.trim_end().split("\n$ ").skip(1).map(|entry| format!("{entry}\n")) {
                let (line, expected) = entry.split_once('\n').unwrap();
                if let Some(file) = line.strip_prefix("cat ") {
                    desk = desk.with(file, expected);
                    continue;
                }
                let arguments = line
                    .strip_prefix("kgraph ")
                    .or(line.strip_prefix("cargo run --release -- "))
                    .unwrap();
                let ran = desk.feed(arguments, "");
                assert_eq!(
                    ran.code,
                    Some(i32::from(expected.starts_with("not realizable"))),
                    "{line}: {}",
                    ran.err
                );
                assert!(matches(expected, &ran.out), "{page:?}: {line} printed\n{}", ran.out);
                commands += 1;
            }
        }
    }
    assert!(commands > 20, "{commands}");
}

fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let is_kept = |letter: &char| letter.is_alphanumeric() || " -".contains(*letter);
        String::from_iter(heading.chars().filter(is_kept)).trim().to_lowercase().replace(' ', "-")
    };
    std::fs::read_to_string(page)
        .unwrap()
        .lines()
        .filter(|line| line.starts_with('#'))
        .map(anchor)
        .collect()
}

#[test]
fn links_lead_somewhere_and_every_model_and_statistic_is_in_the_manual() {
    let mut manual = String::new();
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        for link in text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let leads_there = target.exists()
                && (heading.is_empty() || anchors(&target).contains(&heading.into()));
            assert!(leads_there, "{page:?} links to {link}");
        }
        manual += &text;
    }
    let methods =
        kgraph_null::MODELS.iter().flat_map(|model| model.methods).map(|method| method.name);
    let statistics = kgraph_null::STATISTICS.iter().copied().flatten().map(|info| info.name);
    for name in kgraph_null::MODELS.iter().map(|model| model.name).chain(methods).chain(statistics)
    {
        assert!(manual.contains(&format!("`{name}")), "{name}");
    }
    assert!(
        kgraph_null::MODELS
            .iter()
            .flat_map(|model| model.options)
            .all(|option| manual.contains(&format!("--{}", option.name)))
    );
}
