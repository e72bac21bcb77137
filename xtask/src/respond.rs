//! The crate `kgraph` as a third front end, for the test that compares it with the other two.

use anyhow::Result;
use kgraph::kgraph_core::wording::Setting;
use kgraph::{Host, Input, Remark, Test};

/// Stands for any setting, since each front end spells those in its own way.
const ANY_SETTING: &str = "<setting>";

struct Listener(Vec<Remark>);

impl Host for Listener {
    fn remark(&mut self, remark: &Remark) {
        self.0.push(remark.clone());
    }

    fn spell(&self, _: Setting<'_>) -> String {
        ANY_SETTING.into()
    }
}

/// Prints the verdicts and the remarks for an `Input` and a `Test`, all as JSON.
pub(crate) fn run(input: &str, test: &str) -> Result<()> {
    let input: Input = serde_json::from_str(input)?;
    let test: Test = serde_json::from_str(test)?;
    let mut listener = Listener(Vec::new());
    let verdicts = test.run(&input, &mut listener)?;
    println!("{}", serde_json::json!({ "verdicts": verdicts, "remarks": listener.0 }));
    Ok(())
}
