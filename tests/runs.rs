//! Long runs, their leftovers, and requests that no machine could meet.

use crate::Desk;

const RUN: &str = "test example:florentine -m config -s triangles -n 40 --seed 1";

fn with_shards(first: &str, second: &str) -> Desk {
    let desk = Desk::new();
    desk.ok(&format!("{RUN} --shard 1/2 -o a.json {first}"));
    desk.ok(&format!("{RUN} --shard 2/2 -o b.json {second}"));
    desk
}

#[test]
fn merge_keeps_the_level_that_the_shards_were_given() {
    let alpha = |desk: &Desk, more| {
        desk.ok(&format!("merge a.json b.json --json {more}")).json()["alpha"].clone()
    };
    let desk = with_shards("--alpha 0.2", "--alpha 0.2");
    assert_eq!((alpha(&desk, ""), alpha(&desk, "--alpha 0.1")), (0.2.into(), 0.1.into()));
    assert_eq!(alpha(&with_shards("", ""), ""), 0.05);
    with_shards("--alpha 0.2", "--alpha 0.3").refuses("merge a.json b.json", "--alpha 0.3");
}

#[test]
fn a_shard_with_one_digit_changed_is_refused() {
    let desk = with_shards("", "");
    let whole = desk.read("a.json");
    let digits: Vec<usize> = (0..whole.len()).filter(|&at| whole[at].is_ascii_digit()).collect();
    for &at in digits.iter().step_by(digits.len() / 20) {
        let mut changed = whole.clone();
        changed[at] = if whole[at] == b'7' { b'8' } else { b'7' };
        std::fs::write(desk.path("c.json"), changed).unwrap();
        desk.refuses("merge c.json b.json", "checksum");
    }
    let spaced = String::from_utf8(whole).unwrap().replace("\":", "\":\r\n ");
    desk.with("c.json", spaced).ok("merge c.json b.json");
}

#[test]
fn samples_of_an_earlier_run_are_named() {
    let desk = Desk::new();
    let first = desk.ok("sample example:karate -m config -n 5 --seed 1 -o out/");
    assert!(!first.err.contains("warning"), "{}", first.err);
    let second = desk.ok("sample example:karate -m gnm -n 3 --seed 1 -o out/");
    assert!(second.err.contains("earlier run: sample-3.txt, sample-4.txt;"), "{}", second.err);
}

#[test]
fn endless_requests_meet_a_stated_limit() {
    let desk = Desk::new().with("full.txt", "59999\n".repeat(60_000));
    desk.refuses("stats example:karate -s percolation:1000000000", "limit of 100000");
    desk.refuses("communities example:karate -m config -n 1000000000000", "1000000000");
    desk.refuses("enumerate degrees full.txt --limit 1", "limit");
    desk.refuses("realize degrees full.txt --maximize-randic 1", "limit");
}

#[test]
fn info_says_how_the_file_was_read() {
    let desk = Desk::new().with("sales.csv", "year,buyer,seller\n2001,Bo,Ann\n2002,Ann,Cy\n");
    let facts = desk.ok("info sales.csv --directed --json").json();
    let keys = ["format", "header", "node_columns", "kind", "first_edges"];
    assert_eq!(
        serde_json::to_string(&keys.map(|key| &facts[key])).unwrap(),
        r#"["edgelist",true,["buyer","seller"],"directed, one-mode",[["Bo","Ann"],["Ann","Cy"]]]"#
    );
    assert!(desk.ok("info sales.csv").out.contains(r#""Bo" -- "Ann""#));
}

#[test]
fn sides_that_share_ids_are_pointed_out() {
    let desk = Desk::new().with("likes.txt", "1 2\n2 1\n2 3\n3 4\n4 1\n");
    assert!(desk.ok("sample likes.txt -m config --bipartite").err.contains("--two-mode"));
    let facts = desk.ok("info likes.txt --two-mode --json").json();
    assert_eq!(
        (&facts["nodes"], &facts["edges"], &facts["two_mode"]),
        (&8.into(), &5.into(), &true.into())
    );
}

#[cfg(target_os = "linux")]
mod on_linux {
    use std::process::{Command, Output};

    use super::*;

    /// Runs a line of the shell, in which `$KGRAPH` is the command.
    fn shell(desk: &Desk, line: &str) -> Output {
        let mut shell = Command::new("sh");
        shell.current_dir(desk.path("")).env("KGRAPH", env!("CARGO_BIN_EXE_kgraph"));
        shell.args(["-c", line]).output().unwrap()
    }

    #[test]
    fn a_hang_up_ends_a_run_unless_it_is_under_nohup() {
        // The command waits for its input, which ends only after the hang-up.
        let run = |start: &str| {
            let line = format!(
                "mkfifo edges; {start} $KGRAPH cores edges & exec 3> edges; kill -HUP $!; \
                 sleep 0.2; (echo 1 2 >&3); exec 3>&-; wait $!"
            );
            shell(&Desk::new(), &line).status.code()
        };
        assert_eq!(run("nohup"), Some(0));
        // The tests may be under nohup themselves, which the command would inherit.
        assert_eq!(run("env --default-signal=HUP"), Some(130));
    }

    #[test]
    fn too_little_memory_gets_one_message() {
        let edges = std::io::Read::take(std::io::repeat(b'\n'), 1 << 20);
        let mut member = Vec::new();
        let mut packer = flate2::read::GzEncoder::new(edges, flate2::Compression::fast());
        std::io::copy(&mut packer, &mut member).unwrap();
        let desk = Desk::new()
            .with("huge.txt.gz", member.repeat(600))
            .with("print.json", r#"{"nodes": [100000000], "edges": [[0]]}"#);
        for line in [
            "info huge.txt.gz",
            "realize fingerprint print.json --seed 1",
            "test example:karate --threads 4096 --seed 1",
            // Nothing foresees this one, so the allocator must say it.
            "info - < /dev/zero",
        ] {
            let output = shell(&desk, &format!("ulimit -v 400000; $KGRAPH {line}"));
            let said = String::from_utf8_lossy(&output.stderr);
            assert_eq!(
                (output.status.code(), said.lines().count()),
                (Some(2), 1),
                "{line}: {said}"
            );
            assert!(said.contains("memory"), "{line}: {said}");
        }
    }

    #[test]
    fn a_terminal_shows_escapes_as_text_and_a_pipe_keeps_them() {
        let desk = Desk::new().with("g.csv", "source,target\n\u{1b}[2Ja,b\u{9b}\n");
        let shown = shell(&desk, "script -qec '$KGRAPH cores g.csv' /dev/null").stdout;
        assert_eq!(String::from_utf8(shown).unwrap(), "\\u001b[2Ja\t1\r\nb\\u009b\t1\r\n");
        assert_eq!(desk.ok("cores g.csv").out, "\u{1b}[2Ja\t1\nb\u{9b}\t1\n");
    }
}

#[test]
fn a_name_with_options_is_shown_whole_in_every_output() {
    let desk = Desk::new();
    let name = "nest+depth=1+initial=club";
    let run = format!("example:karate -m config,{name} -s triangles -n 40 --seed 1");
    for format in ["", "--csv", "--json"] {
        assert!(desk.ok(&format!("test {run} {format}")).out.contains(name), "{format}");
    }
    desk.ok(&format!("test {run} --shard 1/1 -o shard.json"));
    assert_eq!(desk.ok("merge shard.json --json").json()["results"][1]["model"], name);
    assert!(desk.ok(&format!("report {run} -o -")).out.contains(&format!(">{name}</th>")));
    assert_eq!(
        desk.ok(&format!("nodes example:karate -m {name} -n 5 --json")).json()["model"],
        name
    );

    desk.ok(&format!("sample example:karate -m {name} -n 40 --seed 1 -o stored.kgraph"));
    let stored = desk.ok("test stored.kgraph -s triangles --json").json();
    let by_flags =
        "test example:karate -m nest --depth 1 --initial club -s triangles -n 40 --seed 1";
    let by_flags = desk.ok(&format!("{by_flags} --json")).json();
    assert_eq!([&stored["results"][0]["model"], &by_flags["results"][0]["model"]], [name, "nest"]);
    assert_eq!(stored["results"][0]["mean"], by_flags["results"][0]["mean"]);
}

#[test]
fn a_run_of_hours_says_so_before_it_starts() {
    use std::io::BufRead;

    let desk = Desk::new();
    let mut command = desk.command("test example:lesmis -n 5000000 --seed 1 --threads 1");
    let mut running = command.stderr(std::process::Stdio::piped()).spawn().unwrap();
    let lines = std::io::BufReader::new(running.stderr.take().unwrap()).lines();
    let note = lines.map_while(Result::ok).find(|line| line.contains("this will take about"));
    running.kill().unwrap();
    running.wait().unwrap();
    let note = note.unwrap();
    assert!(note.contains("--samples") && note.contains("core-degree runs longest"), "{note}");
    assert!(!desk.ok("test example:lesmis -n 50 --seed 1").err.contains("will take"));
}
