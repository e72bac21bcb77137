//! What statistics are called for a reader, and what they mean.

use kgraph_null::Outcome;

/// On each line a key, a title and a meaning. A key that ends in a colon takes an attribute, and
/// one that ends in two takes a statistic of nodes before that.
const TABLE: &str = include_str!("statistics.tsv");

pub(crate) struct Name {
    pub(crate) title: String,
    /// Empty for a statistic of the user's own.
    pub(crate) meaning: &'static str,
}

fn entry(key: &str) -> Option<(&'static str, &'static str)> {
    TABLE.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix('\t')?.split_once('\t'))
}

/// The statistic that a number of categories belongs to, such as `mixing:office`.
pub(crate) fn family_of(outcome: &Outcome) -> Option<&str> {
    let mut name = outcome.statistic.as_str();
    for category in outcome.categories.iter().rev() {
        let quoted = || name.strip_suffix(&format!(".{category:?}"));
        name = quoted().or_else(|| name.strip_suffix(&format!(".{category}")))?;
    }
    (!outcome.categories.is_empty()).then_some(name)
}

impl Name {
    pub(crate) fn of(key: &str) -> Self {
        let named = |title: String, meaning| Self { title, meaning };
        if let Some((title, meaning)) = entry(key) {
            return named(title.into(), meaning);
        }
        if let Some((title, meaning)) =
            key.strip_prefix("motifs-induced.").and_then(|shape| entry(&format!("motifs.{shape}")))
        {
            return named(format!("{title}, induced"), meaning);
        }
        let (name, rest) = key.split_at(key.find([':', '.']).unwrap_or(key.len()));
        let detail = rest.get(1..).unwrap_or_default();
        if let Some((of_nodes, attribute)) = detail.split_once(':')
            && let Some((title, meaning)) = entry(&format!("{name}::"))
        {
            let title = title.replace("STAT", &Self::of(of_nodes).phrase());
            return named(format!("{title} {attribute}"), meaning);
        }
        match (entry(&format!("{name}:")).filter(|_| rest.starts_with(':')), entry(name)) {
            (Some((title, meaning)), _) => named(format!("{title} {detail}"), meaning),
            (_, Some((title, meaning))) => named(format!("{title} ({detail})"), meaning),
            _ => named(key.into(), ""),
        }
    }

    /// The title within a sentence.
    pub(crate) fn phrase(&self) -> String {
        const PROPER: [&str; 6] = ["Randić", "C-score", "Barber", "Barrat", "PageRank", "Katz"];
        let is_kept =
            self.meaning.is_empty() || PROPER.iter().any(|word| self.title.starts_with(word));
        match self.title.split_at_checked(1) {
            Some((first, rest)) if !is_kept => first.to_lowercase() + rest,
            _ => self.title.clone(),
        }
    }
}

#[test]
fn every_statistic_has_a_meaning() {
    for info in kgraph_null::STATISTICS.iter().copied().flatten() {
        assert!(!Name::of(info.name).meaning.is_empty(), "{}", info.name);
    }
    assert_eq!(Name::of("assortativity:a.b").phrase(), "assortativity by a.b");
    assert_eq!(Name::of("pagerank:0.5.max").phrase(), "PageRank (0.5.max)");
}
