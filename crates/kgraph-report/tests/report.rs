//! Reports on ordinary, degenerate and oddly named networks.

use kgraph_io::{Attribute, Network, ReadOptions};
use kgraph_null::{Closeup, Control, Experiment, Findings, ModelSpec, Overview, Preset, Verdict};
use kgraph_report::Report;
use quick_xml::events::Event;

const ODD: &str = "</title><script>alert('x')</script> & \"=1\u{1}";

fn findings(network: &Network, samples: u64) -> Findings {
    let preset = Preset::for_report(network);
    let control = Control::default();
    let models: Vec<_> = preset.models.iter().map(|name| ModelSpec::new(name)).collect();
    let experiment = Experiment::new(network, &models, &preset.statistics, &control).unwrap();
    let mut measurements = experiment.measure(1, samples, 0..samples, &control).unwrap();
    let values = vec![(0..samples).map(|index| Some(1e-20 * index as f64)).collect(); models.len()];
    measurements.add_statistic("=SUM(A1)", Some(-1.0), &values).unwrap();
    measurements.assess(0.05).unwrap()
}

fn element_names(svg: &str) -> Vec<String> {
    let mut reader = quick_xml::Reader::from_str(svg);
    let mut names = Vec::new();
    loop {
        match reader.read_event().unwrap() {
            Event::Start(element) | Event::Empty(element) => {
                names.push(format!("{:?}", element.name()))
            }
            Event::Eof => return names,
            _ => {}
        }
    }
}

#[test]
fn figures_are_well_formed_for_any_network() {
    let texts = [
        "a b\n",
        "a b\na c\na d\n",
        "a b\nb c\nc a\n",
        "# kgraph: directed\na b\nb c\nc a\nc d\nd e\n",
    ];
    let networks =
        texts.map(|text| kgraph_io::read(text.as_bytes(), "x.txt", &ReadOptions::default()));
    for loaded in networks
        .into_iter()
        .chain(["lesmis", "davis"].map(kgraph_io::examples::load))
        .map(Result::unwrap)
    {
        for samples in [1, 50] {
            let overview = Overview::of(&loaded.network.graph, loaded.dropped);
            let findings = findings(&loaded.network, samples);
            let closeup = Closeup::of(&loaded.network, &findings, &Control::default()).unwrap();
            let report = Report::new("x", &overview, &findings).with_closeup(&closeup);
            let (figures, html) = (report.figures(), report.html());
            assert_eq!(html.matches(">Save as ").count(), figures.len());
            for figure in &figures {
                assert!(element_names(&figure.svg).len() > 5 && figure.csv.lines().count() > 1);
                assert!(
                    !figure.svg.contains("NaN") && !figure.svg.contains("inf"),
                    "{}",
                    figure.svg
                );
                assert_eq!(figures.iter().filter(|other| other.name == figure.name).count(), 1);
            }
        }
    }
}

#[test]
fn users_text_stays_text() {
    let mut loaded = kgraph_io::examples::load("karate").unwrap();
    let column = Attribute::from_values((0..34).map(|node| Some(format!("{}", node % 3))));
    loaded.network.nodes.set_attribute(ODD, column).unwrap();
    let overview = Overview::of(&loaded.network.graph, loaded.dropped);
    let findings = findings(&loaded.network, 50);
    let notes = [ODD.to_owned()];
    let report =
        Report::new(ODD, &overview, &findings).with_reading_notes(&notes).with_command(ODD);
    let html = report.html();
    assert!(!html.contains("<script") && !html.contains('\u{1}'));
    assert!(html.matches("&lt;script&gt;alert(&#39;x&#39;)").count() > 5);
    for figure in report.figures() {
        assert!(element_names(&figure.svg).iter().all(|name| !name.contains("script")));
        assert!(figure.name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-'));
    }
    let csv = kgraph_report::csv(&findings);
    assert!(csv.contains("core,'=SUM(A1),-1,") && !csv.contains(",=SUM"));
}

#[test]
fn the_page_leads_with_findings_and_ends_with_methods() {
    let loaded = kgraph_io::examples::load("lesmis").unwrap();
    let overview = Overview::of(&loaded.network.graph, loaded.dropped);
    let findings = findings(&loaded.network, 200);
    let html = Report::new("lesmis", &overview, &findings).html();
    let titles: Vec<&str> =
        html.split("<h2>").skip(1).map(|rest| rest.split('<').next().unwrap()).collect();
    assert_eq!((titles[0], titles[titles.len() - 1], titles.len()), ("Findings", "Methods", 9));
    assert!(html.contains("Edges between degrees, core-degree"));
    assert_eq!(html.matches(">Triangles <span>").count(), 1);
    assert!(!html.contains("motifs.triangle"));
    assert!(html.contains("Van Koevering, Benson and Kleinberg 2021") && html.contains("seed 1"));
}

fn tested(network: &Network, models: &str, statistics: &str, samples: u64) -> Findings {
    let models = ModelSpec::list(models);
    let control = Control::default();
    let statistics = Vec::from_iter(statistics.split(','));
    let experiment = Experiment::new(network, &models, &statistics, &control).unwrap();
    experiment.measure(1, samples, 0..samples, &control).unwrap().assess(0.05).unwrap()
}

fn summary(findings: &Findings) -> String {
    kgraph_report::text(findings).split("\n\n").nth(1).unwrap().to_owned()
}

fn example(name: &str) -> Network {
    kgraph_io::examples::load(name).unwrap().network
}

fn page(network: &Network, findings: &Findings) -> String {
    let overview = Overview::of(&network.graph, Default::default());
    let closeup = Closeup::of(network, findings, &Control::default()).unwrap();
    Report::new("x", &overview, findings).with_closeup(&closeup).html()
}

#[test]
fn a_finding_leads_even_if_a_model_that_copies_the_network_finds_it_typical() {
    let summary = summary(&tested(
        &example("karate"),
        "config,nest+depth=3",
        "assortativity:club,path-length",
        200,
    ));
    assert!(
        summary.starts_with("The main finding is in assortativity:club: 0.7175 is higher"),
        "{summary}"
    );
    assert!(!summary.contains("from nest"), "{summary}");
}

/// The values are set so that the p-values are known: 0.5, and 0.02 for one number.
#[test]
fn only_what_is_far_from_significant_is_called_not_told_apart() {
    let models = [ModelSpec::new("gnm")];
    let control = Control::default();
    let experiment = Experiment::new(&example("karate"), &models, &["edges"], &control).unwrap();
    let mut measured = experiment.measure(1, 999, 0..999, &control).unwrap();
    let ranks = [("a", 250), ("b", 251), ("c", 252), ("alone", 10)];
    for (position, (name, rank)) in (1..).zip(ranks) {
        let values =
            (0..999).map(|index| Some(f64::from((index + 150 * position) % 999))).collect();
        measured.add_statistic(name, Some(f64::from(rank) - 1.5), &[values]).unwrap();
    }
    let summary = summary(&measured.assess(0.05).unwrap());
    assert!(summary.contains("Not told apart from gnm: a, b and c."), "{summary}");
    assert!(summary.contains("many tests, under gnm: alone."), "{summary}");
}

#[test]
fn only_nested_models_are_compared_and_only_a_promise_fixes() {
    let compares = |models| {
        summary(&tested(&example("lesmis"), models, "triangles", 200)).contains("more than")
    };
    assert!(!compares("core,config") && !compares("core,gnm"));
    assert!(
        summary(&tested(&example("karate"), "gnm,config", "triangles", 200)).contains("more than")
    );

    // Two hubs with the same 100 leaves among many isolated nodes, where `gnm` makes no 4-clique.
    let mut text: String = (0..100).map(|leaf| format!("a {leaf}\nb {leaf}\n")).collect();
    text.extend((100..900).step_by(2).map(|node| format!("{node} {}\n", node + 1)));
    let hubs = kgraph_io::read(text.as_bytes(), "x.txt", &ReadOptions::default()).unwrap().network;
    let findings = tested(&hubs, "gnm,config", "motifs.clique4,max-degree", 50);
    assert_eq!(findings.results[0].verdict, Verdict::Constant);
    assert!(
        summary(&findings).contains("Fixed by config")
            && !summary(&findings).contains("Fixed by gnm")
    );
}

#[test]
fn the_methods_describe_the_null_that_ran_and_each_note_stands_once() {
    let karate = example("karate");
    let models = [
        ModelSpec::new("nest").with("depth", 1).with("initial", "club"),
        ModelSpec::new("core"),
        ModelSpec::new("config").with("sweeps", 1),
    ];
    let control = Control::default();
    let experiment =
        Experiment::new(&karate, &models, &["assortativity:club", "clustering"], &control).unwrap();
    let findings = experiment.measure(1, 50, 0..50, &control).unwrap().assess(0.05).unwrap();
    let html = page(&karate, &findings);
    assert!(html.contains("with depth = 1 and initial = club") && html.contains("with sweeps = 1"));
    assert!(kgraph_report::text(&findings).contains("of depth 1 (coloured by club)"));
    for words in ["edges on average", "probably too short", "of the edges can move"] {
        assert_eq!(html.matches(words).count(), 1, "{words}");
    }
    // The attribute is in the legend of the network and of each sample.
    assert_eq!(html.matches(">club Officer<").count(), 4);
}

#[test]
fn the_summary_leads_with_the_findings() {
    let karate = kgraph_io::examples::load("karate").unwrap();
    let findings = tested(
        &karate.network,
        "core-degree,config,gnm",
        "clustering,triangles,max-degree,edges",
        400,
    );
    let summary = summary(&findings);
    let (lead, rest) = summary.split_once('\n').unwrap();
    assert!(lead.starts_with("The main finding is in clustering: 0.5706 is higher"), "{lead}");
    assert_eq!(
        rest,
        "Higher than under every model: clustering.\n\
         Higher than under gnm: triangles and max-degree.\n\
         Not told apart from config and core-degree, which keep more than gnm: triangles.\n\
         Fixed by config and core-degree, so not tested there: max-degree."
    );

    let overview = Overview::of(&karate.network.graph, karate.dropped);
    let notes = ["the column `<b>` is ignored".to_owned()];
    let html = Report::new("karate", &overview, &findings).with_reading_notes(&notes).html();
    assert!(html.contains("<code>&lt;b&gt;</code>") && !html.contains('`'));
    assert!(
        ["gnm", "config", "core-degree"]
            .map(|name| html.find(&format!(">{name}</th>")))
            .is_sorted()
    );
}
