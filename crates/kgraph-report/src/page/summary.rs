//! The findings in words, and where the models disagree.

use kgraph_null::{Findings, ModelSummary, Verdict};

use super::parts::{Column, paragraph, section, sentence, table};
use crate::markup::{Escaped, grouped, listed};
use crate::svg::Style;

const GROUPS: [(&str, &[Verdict]); 7] = [
    ("Higher in the network", &[Verdict::Higher]),
    ("Lower in the network", &[Verdict::Lower]),
    ("Higher in places and lower in others", &[Verdict::Different]),
    ("Typical", &[Verdict::Typical]),
    ("Too few samples to say", &[Verdict::Inconclusive]),
    ("The same in every sample", &[Verdict::Fixed, Verdict::Constant]),
    ("Undefined", &[Verdict::Undefined]),
];

/// Each single number and each whole series of one model, with its verdict.
fn verdicts<'a>(findings: &'a Findings, model: &ModelSummary) -> Vec<(&'a str, Verdict)> {
    let singles = findings
        .results
        .iter()
        .filter(|o| o.series.is_none())
        .map(|o| (&o.model, &o.statistic, o.verdict));
    let all = singles.chain(findings.series.iter().map(|s| (&s.model, &s.statistic, s.verdict)));
    all.filter(|entry| *entry.0 == model.label)
        .map(|(_, name, verdict)| (name.as_str(), verdict))
        .collect()
}

fn is_surprising(verdict: Verdict) -> bool {
    matches!(verdict, Verdict::Higher | Verdict::Lower | Verdict::Different)
}

fn is_tested(verdict: Verdict) -> bool {
    is_surprising(verdict) || verdict == Verdict::Typical
}

/// One row for each statistic, with its verdict under each model.
fn by_statistic(findings: &Findings) -> Vec<(&str, Vec<Verdict>)> {
    let columns: Vec<_> = findings.models.iter().map(|model| verdicts(findings, model)).collect();
    let under_each = |name| {
        let find = |column: &Vec<(&str, Verdict)>| {
            column.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
        };
        columns.iter().map(|column| find(column).unwrap_or(Verdict::Undefined)).collect()
    };
    columns.first().into_iter().flatten().map(|&(name, _)| (name, under_each(name))).collect()
}

/// What the first statistic does under each model, and what no model explains.
fn lead(findings: &Findings) -> Vec<String> {
    let rows = by_statistic(findings);
    let Some((name, first)) = rows.iter().find(|(_, row)| row.iter().copied().any(is_tested))
    else {
        let cause = if rows.iter().any(|(_, row)| row.contains(&Verdict::Inconclusive)) {
            "There are too few samples to judge anything."
        } else {
            "Nothing can be tested: no statistic of this network varies under the models."
        };
        return vec![cause.to_owned()];
    };
    let observed = findings
        .results
        .iter()
        .find(|outcome| outcome.statistic == *name)
        .and_then(|outcome| outcome.observed);
    let clauses = [
        (Verdict::Higher, "higher than in"),
        (Verdict::Lower, "lower than in"),
        (Verdict::Different, "unlike"),
        (Verdict::Typical, "typical of"),
    ];
    let clauses = clauses.iter().filter_map(|&(verdict, relation)| {
        let models = findings.models.iter().zip(first).filter(|(_, found)| **found == verdict);
        let kept: Vec<String> = models.map(|(model, _)| model.keeps.clone()).collect();
        match kept.len() {
            0 => None,
            count if count > 1 && count == first.len() => {
                Some(format!("{relation} the random graphs of every model"))
            }
            _ => Some(format!("{relation} random graphs with the same {}", listed(&kept, "or"))),
        }
    });
    let opening = match observed.map(kgraph_null::readable) {
        Some(count) if *name == "triangles" => {
            format!("The network has {} triangles. That is", grouped(count))
        }
        Some(value) => format!("The network's {name} is {value}. That is"),
        None => format!("The network's {name} is"),
    };
    let first_sentence = format!("{opening} {}.", clauses.collect::<Vec<_>>().join(", but "));

    let surprises = |row: &[Verdict]| row.iter().filter(|&&verdict| is_surprising(verdict)).count();
    let most = rows.iter().map(|(_, row)| surprises(row)).max().unwrap_or(0);
    let names =
        rows.iter().filter(|(_, row)| surprises(row) == most).map(|(name, _)| (*name).to_owned());
    let names = listed(&names.collect::<Vec<_>>(), "and");
    let second_sentence = match (most, findings.models.len()) {
        (0, _) => "No statistic is surprising.".to_owned(),
        (_, 1) => format!("Surprising: {names}."),
        (most, all) if most == all => format!("Surprising under every model: {names}."),
        (most, all) => format!("Surprising under {most} of the {all} models: {names}."),
    };
    vec![first_sentence, second_sentence]
}

fn card(findings: &Findings, index: usize, model: &ModelSummary) -> String {
    let verdicts = verdicts(findings, model);
    let group = |(heading, members): (&str, &[Verdict])| {
        let names: Vec<&str> = verdicts
            .iter()
            .filter(|entry| members.contains(&entry.1))
            .map(|entry| entry.0)
            .collect();
        let class = if is_surprising(members[0]) { members[0].to_string() } else { "text".into() };
        (!names.is_empty()).then(|| {
            format!(
                "<dt class=\"{class}\">{heading}</dt><dd>{}</dd>",
                names
                    .iter()
                    .map(|name| format!("<span>{}</span>", Escaped(name)))
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        })
    };
    format!(
        "<div class=\"card\" style=\"border-color: {}\"><h3>{}<span>Graphs with the same \
         {}</span></h3><dl>{}</dl></div>\n",
        Style::of_series(index).color,
        Escaped(&model.label),
        Escaped(&model.keeps),
        GROUPS.into_iter().filter_map(group).collect::<String>()
    )
}

pub(super) fn findings_in_words(findings: &Findings) -> String {
    let mut html: String = lead(findings)
        .iter()
        .map(|text| format!("<p class=\"lead\">{}</p>\n", Escaped(text)))
        .collect();
    let mut warnings: Vec<(&String, Vec<String>)> = Vec::new();
    for (warning, model) in
        findings.models.iter().flat_map(|m| m.warnings.iter().map(move |warning| (warning, m)))
    {
        match warnings.iter_mut().find(|known| known.0 == warning) {
            Some(known) => known.1.push(model.label.clone()),
            None => warnings.push((warning, vec![model.label.clone()])),
        }
    }
    for (warning, labels) in warnings {
        let (labels, warning) = (listed(&labels, "and"), sentence(warning));
        html += &format!(
            "<p class=\"warning\"><b>{}:</b> {}</p>\n",
            Escaped(&labels),
            Escaped(&warning)
        );
    }
    for model in &findings.models {
        if let Some(note) = model.edge_note() {
            let (label, note) = (Escaped(&model.label), sentence(note));
            html += &format!("<p><b>{label}:</b> {}</p>\n", Escaped(&note));
        }
    }
    let cards: String = findings
        .models
        .iter()
        .enumerate()
        .map(|(index, model)| card(findings, index, model))
        .collect();
    section("Findings", &format!("{html}<div class=\"cards\">\n{cards}</div>\n"))
}

pub(super) fn disagreements(findings: &Findings) -> String {
    if findings.models.len() < 2 {
        return String::new();
    }
    let disagree = |(_, row): &(&str, Vec<Verdict>)| {
        let tested: Vec<Verdict> =
            row.iter().copied().filter(|&verdict| is_tested(verdict)).collect();
        tested.windows(2).any(|pair| pair[0] != pair[1])
    };
    let cells = |(name, row): (&str, Vec<Verdict>)| {
        [name.to_owned()].into_iter().chain(row.iter().map(Verdict::to_string)).collect()
    };
    let rows: Vec<Vec<String>> =
        by_statistic(findings).into_iter().filter(disagree).map(cells).collect();
    let headings: Vec<&str> =
        ["statistic"].into_iter().chain(findings.models.iter().map(|m| m.label.as_str())).collect();
    let html = if rows.is_empty() {
        paragraph("The models agree on every statistic that they leave free.")
    } else {
        paragraph(
            "For these statistics the verdict depends on what is held fixed. Where one is \
                     typical, what that model keeps could account for it.",
        ) + &table(
            &headings,
            &rows,
            |index| {
                if index == 0 { Column::Text } else { Column::Verdict }
            },
        )
    };
    section("Where the models disagree", &html)
}
