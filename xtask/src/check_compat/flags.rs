//! The commands and flags that a build of `kgraph` has, from its help.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;

use super::printed;

/// Entries such as `check degrees`, `test -n VALUE` and `test --json`.
pub(super) fn of(kgraph: &Path) -> Result<BTreeSet<String>> {
    let mut found = BTreeSet::new();
    let mut waiting = vec![String::new()];
    while let Some(command) = waiting.pop() {
        let help = printed(kgraph, Path::new("."), &format!("{command} --help"))?;
        for name in subcommands(&help) {
            waiting.push(format!("{command} {name}").trim().to_owned());
        }
        for flag in help.lines().flat_map(declared_flags) {
            found.insert(format!("{command} {flag}"));
        }
        found.insert(command);
    }
    Ok(found)
}

fn subcommands(help: &str) -> Vec<&str> {
    let section = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let entries = section.take_while(|line| !line.is_empty());
    // A wrapped description is indented further than a name.
    let entries = entries.filter(|line| !line.starts_with("   "));
    let names = entries.filter_map(|line| line.split_whitespace().next());
    names.filter(|&name| name != "help").collect()
}

/// The spellings on a line such as `  -n, --samples <N>`, each marked if it takes a value.
fn declared_flags(line: &str) -> Vec<String> {
    if !line.starts_with("  -") && !line.starts_with("      --") {
        return Vec::new();
    }
    let declaration = line.trim_start().split("  ").next().unwrap_or_default();
    let value = if declaration.contains('<') { " VALUE" } else { "" };
    let spellings = declaration.split([' ', ',']).filter(|word| word.starts_with('-'));
    spellings.map(|spelling| format!("{spelling}{value}")).collect()
}

#[test]
fn flags_and_commands_are_read_from_a_help_text() {
    assert_eq!(declared_flags("  -n, --samples <N>"), ["-n VALUE", "--samples VALUE"]);
    assert_eq!(declared_flags("      --json  Print <JSON> --now"), ["--json"]);
    assert!(declared_flags("          --bipartite is implied").is_empty());
    let help = "Usage\n\nCommands:\n  cores  Core\n         numbers\n  help  Help\n\nOptions:\n";
    assert_eq!(subcommands(help), ["cores"]);
}
