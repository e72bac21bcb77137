//! The crates' Rust interfaces, compared by cargo-semver-checks.
//!
//! Left to itself, the checker builds every crate's dependencies anew, twice. So it is handed
//! descriptions that rustdoc has made of all crates in one build.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::moved;
use crate::{release, shell};

const CHECKER_VERSION: &str = "0.51.0";
const RUSTDOC_FLAGS: &str = "-Z unstable-options --output-format=json --cap-lints=allow \
    --document-private-items --document-hidden-items";

pub(super) fn check(released: &Path) -> Result<()> {
    let checker = installed_checker()?;
    let crates = published_crates(released)?;
    let old = described(released, &crates, release::VERSION)?;
    let new = described(shell::root(), &crates, "today")?;
    for name in &crates {
        reveal_hidden(&new.join(file_of(name)))?;
    }
    let mut broken = Vec::new();
    for name in &crates {
        let mut command = Command::new(&checker);
        // Between two versions below 1.0 the checker would otherwise allow anything.
        command.args(["semver-checks", "--release-type", "minor", "--color", "never"]);
        command.arg("--baseline-rustdoc").arg(old.join(file_of(name)));
        command.arg("--current-rustdoc").arg(new.join(file_of(name)));
        let output = command.output().context("cannot start cargo-semver-checks")?;
        let findings = String::from_utf8_lossy(&output.stdout);
        if output.status.success() || has_only_moved_types(&findings) {
            println!("{name}: its interface is kept");
        } else {
            println!("{findings}{}", String::from_utf8_lossy(&output.stderr));
            broken.push(name.as_str());
        }
    }
    ensure!(broken.is_empty(), "the Rust interface of {} has changed", broken.join(", "));
    Ok(())
}

/// The checker takes a hidden item as gone, and looks no further. But one that a release showed must
/// go on working, so it is compared like any other.
fn reveal_hidden(description: &Path) -> Result<()> {
    let text = fs::read_to_string(description)?;
    Ok(fs::write(description, text.replace("#[doc(hidden)]", "#[allow(unused)]"))?)
}

fn installed_checker() -> Result<PathBuf> {
    let tools = shell::root().join("target/tools");
    let checker = tools.join("bin/cargo-semver-checks");
    if !checker.exists() {
        let mut cargo = Command::new("cargo");
        cargo.args(["install", "--quiet", "--debug", "--locked", "cargo-semver-checks"]);
        cargo.args(["--version", CHECKER_VERSION, "--root"]).arg(&tools);
        // It optimises its dependencies even so, which takes far longer than it saves here.
        cargo.args(["--config", r#"profile.dev.package."*".opt-level=0"#]);
        shell::run(cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0"))?;
    }
    Ok(checker)
}

fn published_crates(sources: &Path) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(sources.join("crates"))? {
        let entry = entry?;
        if !fs::read_to_string(entry.path().join("Cargo.toml"))?.contains("publish = false") {
            names.push(entry.file_name().to_string_lossy().into_owned());
        }
    }
    names.sort();
    Ok(names)
}

fn file_of(name: &str) -> String {
    format!("{}.json", name.replace('-', "_"))
}

/// The folder with a description of each of the `crates`.
fn described(sources: &Path, crates: &[String], label: &str) -> Result<PathBuf> {
    // In the usual folder, the variable that allows JSON would make cargo rebuild everything.
    let target = shell::root().join("target/interfaces");
    let mut cargo = Command::new("cargo");
    cargo.current_dir(sources).env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", RUSTDOC_FLAGS);
    cargo.args(["doc", "--quiet", "--locked", "--lib", "--no-deps", "--all-features"]);
    for name in crates {
        cargo.args(["--package", name]);
    }
    shell::run(cargo.arg("--target-dir").arg(&target))?;
    let folder = target.join(label);
    fs::create_dir_all(&folder)?;
    for file in crates.iter().map(|name| file_of(name)) {
        // Moving it away makes cargo write it again, so it is never the other version's.
        fs::rename(target.join("doc").join(&file), folder.join(&file))?;
    }
    Ok(folder)
}

/// Whether the checker found fault, but only with types that [`moved`] proves to be there.
fn has_only_moved_types(findings: &str) -> bool {
    let is_moved = |line: &str| {
        let item = line.trim_start().split_once(',').map_or(line, |(item, _place)| item);
        let name = item.strip_prefix("struct ").or(item.strip_prefix("enum "));
        name.is_some_and(|name| moved::TYPES.contains(&name))
    };
    let is_excused = |failure: &str| {
        let is_missing = ["struct_missing:", "enum_missing:"].map(|lint| failure.starts_with(lint));
        let items = failure.split_once("Failed in:\n").map_or("", |(_, items)| items);
        is_missing.contains(&true)
            && items.lines().take_while(|line| !line.is_empty()).all(is_moved)
    };
    let failures: Vec<&str> = findings.split("--- failure ").skip(1).collect();
    !failures.is_empty() && failures.into_iter().all(is_excused)
}

#[test]
fn only_the_moved_types_may_be_missing() {
    let failure = |lint: &str, item: &str| {
        format!("--- failure {lint}: gone ---\n\nFailed in:\n  {item}, previously in a.rs:1\n\n")
    };
    let moved = failure("struct_missing", "struct kgraph_io::Nodes");
    assert!(has_only_moved_types(&moved));
    assert!(!has_only_moved_types(&failure("struct_missing", "struct kgraph_io::Loaded")));
    assert!(!has_only_moved_types(&(moved + &failure("function_missing", "function f"))));
    assert!(!has_only_moved_types(""));
}
