//! What the command says about its input, and inputs that strain a run.

use crate::Desk;

const TRADE: &str = "year,buyer,seller,tons\n1,p,q,2.5\n1,q,r,4\n2,p,r,9\n1,r,s,1\n1,s,t,3\n";

#[test]
fn every_verdict_says_what_was_read() {
    let desk = Desk::new().with("trade.csv", TRADE);
    let input =
        "trade.csv --layer-column year --layer 1 --edge-weights --model config -n 40 --seed 1";
    let line = "5 nodes, 4 edges, undirected, one-mode, total weight 10.50; from columns `buyer` and \
                `seller`, weights in `tons`, layer `1`";
    for command in ["test", "nodes", "pairs"] {
        assert!(desk.ok(&format!("{command} {input}")).out.contains(&format!("\nread: {line}\n")));
        desk.ok(&format!("{command} {input} --shard 1/1 -o shard.json"));
        assert_eq!(desk.ok("merge shard.json --json").json()["input"], line);
    }
    desk.ok(&format!("report {input} -o page.html"));
    assert!(
        String::from_utf8(desk.read("page.html"))
            .unwrap()
            .contains("total weight 10.50; from columns")
    );

    let info = desk.ok("info trade.csv --layer-column year --edge-weights --json").json();
    assert_eq!((&info["total_weight"], &info["layers"][1]), (&19.5.into(), &"2".into()));
}

#[test]
fn flags_settle_titles_totals_and_decimal_marks() {
    let desk = Desk::new()
        .with("titled.csv", "x,y\n\nsource,target\np,q\nq,r\n")
        .with("sums.csv", ",u,v,w,Total\np,1,2,0,3\nq,0,4,1,5\nr,2,0,5,7\n")
        .with("marks.csv", "source;target;weight\np;q;1,500\nq;r;2,250\n");
    let read = |line: &str, key: &str| desk.ok(&format!("info {line} --json")).json()[key].clone();

    assert_eq!(read("titled.csv --skip-rows 2", "edges"), 2);
    assert_eq!(read("sums.csv --totals", "nodes"), 6);
    assert_eq!(read("sums.csv --no-totals", "nodes"), 7);
    assert_eq!(read("marks.csv --edge-weights --decimal comma", "total_weight"), 3.75);
    assert_eq!(read("marks.csv --edge-weights --decimal point", "total_weight"), 3750.0);
}

#[test]
fn a_bare_resume_reads_the_network_as_it_was_stored() {
    let desk = Desk::new().with("trade.csv", TRADE);
    desk.ok(
        "sample trade.csv --model config --edge-weights --directed -n 6 --seed 1 -o run.kgraph",
    );
    let whole = desk.read("run.kgraph");
    let desk = desk.with("run.kgraph", &whole[..whole.len() - 9]);
    desk.ok("sample trade.csv --resume -o run.kgraph");
    assert_eq!(desk.read("run.kgraph"), whole);
}

#[test]
fn a_method_that_cannot_be_used_gets_a_note() {
    let ran =
        Desk::new().ok("sample example:davis --model config:curveball --keep-side rows --seed 1");
    assert!(ran.err.contains("curveball is not used"), "{}", ran.err);
}

#[test]
fn huge_weights_give_right_values_or_a_refusal() {
    let star = |weight: &str| {
        ["p q", "p r", "p s", "q r"].map(|edge| format!("{edge} {weight}\n")).concat()
    };
    let desk = Desk::new().with("huge.txt", star("1e308")).with("plain.txt", star("2"));
    let [huge, plain] =
        ["huge", "plain"].map(|name| desk.ok(&format!("centrality {name}.txt --edge-weights")).out);
    assert_eq!(huge, plain);
    desk.refuses("report huge.txt --edge-weights -o page.html", "larger unit");
}

#[test]
fn a_long_name_is_shortened_in_a_table_and_whole_in_data() {
    let name = "n".repeat(20_000);
    let desk = Desk::new().with("long.txt", format!("{name} p\n{name} q\np r\nq r\nr s\ns t\n"));
    let line = "pairs long.txt --no-header -n 40 --seed 1";
    let text = desk.ok(line).out;
    assert!(text.contains("nnn...") && text.lines().all(|line| line.len() < 400), "{}", text.len());
    assert!(desk.ok(&format!("{line} --csv")).out.contains(&name));
}
