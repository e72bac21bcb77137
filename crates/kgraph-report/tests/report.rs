//! Reports on ordinary, degenerate and oddly named networks.

use kgraph_io::{Attribute, Network, ReadOptions};
use kgraph_null::{Closeup, Control, Experiment, Findings, ModelSpec, Overview, Preset};
use kgraph_report::Report;
use quick_xml::events::Event;

const ODD: &str = "</title><script>alert('x')</script> & \"=1\u{1}";

fn findings(network: &Network, samples: u64) -> Findings {
    let (preset, control) = (Preset::for_report(network), Control::default());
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
            let (overview, findings) = (
                Overview::of(&loaded.network.graph, loaded.dropped),
                findings(&loaded.network, samples),
            );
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
    let (overview, findings) =
        (Overview::of(&loaded.network.graph, loaded.dropped), findings(&loaded.network, 50));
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
    let (overview, findings) =
        (Overview::of(&loaded.network.graph, loaded.dropped), findings(&loaded.network, 200));
    let html = Report::new("lesmis", &overview, &findings).html();
    let titles: Vec<&str> =
        html.split("<h2>").skip(1).map(|rest| rest.split('<').next().unwrap()).collect();
    assert_eq!((titles[0], titles[titles.len() - 1], titles.len()), ("Findings", "Methods", 9));
    assert!(html.contains("Edges between degrees, core-degree"));
    assert_eq!(html.matches(">Triangles <span>").count(), 1);
    assert!(!html.contains("motifs.triangle"));
    assert!(html.contains("Van Koevering, Benson and Kleinberg 2021") && html.contains("seed 1"));
}

#[test]
fn the_summary_names_what_no_model_explains_and_the_loosest_that_explains_the_rest() {
    let (karate, control) = (kgraph_io::examples::load("karate").unwrap(), Control::default());
    let models = ["core-degree", "config", "gnm"].map(ModelSpec::new);
    let statistics = ["clustering", "triangles", "max-degree", "edges"];
    let experiment = Experiment::new(&karate.network, &models, &statistics, &control).unwrap();
    let findings = experiment.measure(1, 400, 0..400, &control).unwrap().assess(0.05).unwrap();
    assert_eq!(
        kgraph_report::text(&findings).split("\n\n").nth(1).unwrap(),
        "Higher than in the random graphs of every model: clustering.\n\
         The model config is the loosest that accounts for triangles; it also fixes max-degree."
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
