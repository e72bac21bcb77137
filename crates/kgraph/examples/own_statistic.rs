//! A statistic of your own, tested beside a built-in one.

use kgraph::{Graph, Host, HostError, Input, OwnStatistic, Remark, Test, Verdict};

struct Console;

impl Host for Console {
    fn remark(&mut self, remark: &Remark) {
        eprintln!("{}: {remark}", remark.severity);
    }

    /// The friends of the club's two leaders.
    fn measure(&mut self, _name: &str, graph: &Graph) -> Result<Vec<Option<f64>>, HostError> {
        let degrees = graph.degrees();
        Ok(vec![Some(f64::from(degrees[0] + degrees[33]))])
    }
}

fn main() -> Result<(), kgraph::Error> {
    let mut test = Test::default();
    test.sampling.models = vec!["gnm".into()];
    test.sampling.seed = Some(1);
    test.statistics = vec!["triangles".into()];
    test.own_statistics = vec![OwnStatistic::named("leaders")];
    let verdicts = test.run(&Input::path("example:karate"), &mut Console)?;
    println!("{}", verdicts.text());
    assert_eq!(verdicts.findings().map(|found| found.results[1].verdict), Some(Verdict::Higher));
    Ok(())
}
