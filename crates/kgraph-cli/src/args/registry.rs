//! Flags and help texts that come from the registries, so that a new model or statistic needs no
//! change here.

use std::marker::PhantomData;
use std::path::Path;

use anyhow::Result;
use clap::{Arg, ArgAction, ArgMatches};
use kgraph::null::{
    COLOR_OPTIONS, MODELS, ModelInfo, ModelSpec, OptionInfo, OptionKind, Options, SIDE_OPTIONS,
    STATISTICS,
};
use kgraph::report::aligned;

use super::text::TextArgs;
use crate::terminal::{Terminal, with_flags};

/// A set of the registry's options, each with the heading of its help.
pub(crate) trait OptionSet {
    fn all() -> Vec<(String, &'static OptionInfo)>;
}

pub(crate) struct AllOptions;
pub(crate) struct ColorOptions;
pub(crate) struct FingerprintOptions;

impl OptionSet for AllOptions {
    fn all() -> Vec<(String, &'static OptionInfo)> {
        let mut all: Vec<(String, &OptionInfo)> =
            SIDE_OPTIONS.iter().map(|option| ("Two-mode networks".into(), option)).collect();
        for option in MODELS.iter().flat_map(|model| model.options) {
            if all.iter().all(|(_, known)| known.name != option.name) {
                let takes_it =
                    |info: &&&ModelInfo| info.options.iter().any(|own| own.name == option.name);
                let takers = Vec::from_iter(MODELS.iter().filter(takes_it).map(|info| info.name));
                all.push((format!("Options of --model {}", takers.join(", ")), option));
            }
        }
        all
    }
}

impl OptionSet for ColorOptions {
    fn all() -> Vec<(String, &'static OptionInfo)> {
        COLOR_OPTIONS.iter().map(|option| ("Refinement".into(), option)).collect()
    }
}

impl OptionSet for FingerprintOptions {
    fn all() -> Vec<(String, &'static OptionInfo)> {
        let options = ModelSpec::new("fingerprint").info().map_or(&[][..], |info| info.options);
        options.iter().map(|option| ("Refinements".into(), option)).collect()
    }
}

/// One flag for each option of a set.
pub(crate) struct RegistryOptions<S>(Options, PhantomData<fn() -> S>);

impl<S: OptionSet> RegistryOptions<S> {
    /// The options that were given, with any sequence files read.
    pub(crate) fn resolve(&self, terminal: &mut Terminal) -> Result<Options> {
        let mut options = self.0.clone();
        for (_, info) in S::all() {
            if let (OptionKind::SequenceOr(words), Some(value)) =
                (info.kind, options.get_mut(info.name))
                && !words.contains(&value.as_str())
            {
                let numbers = TextArgs::default().values(Path::new(value), terminal)?;
                *value = numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
            }
        }
        Ok(options)
    }
}

impl<S: OptionSet> clap::Args for RegistryOptions<S> {
    fn augment_args(command: clap::Command) -> clap::Command {
        command.args(S::all().into_iter().map(|(heading, info)| {
            let arg = Arg::new(info.name)
                .long(info.name)
                .help(with_flags(info.help))
                .help_heading(heading);
            match info.kind {
                OptionKind::Text(placeholder) => arg.value_name(placeholder),
                OptionKind::SequenceOr(words) => {
                    arg.value_name(format!("{}|FILE", words.join("|")))
                }
                _ => arg.action(ArgAction::Set).num_args(0).default_missing_value("true"),
            }
        }))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl<S: OptionSet> clap::FromArgMatches for RegistryOptions<S> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |(_, info): (String, &OptionInfo)| {
            Some((info.name.to_owned(), matches.get_one::<String>(info.name)?.clone()))
        };
        Ok(Self(S::all().into_iter().filter_map(given).collect(), PhantomData))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|updated| *self = updated)
    }
}

pub(crate) fn models_help() -> String {
    let mut help = "Models, with their methods (the default first):\n".to_owned();
    for model in MODELS {
        let graphs = if model.directed { "" } else { "; undirected graphs" };
        let sides = if model.keeps_sides { ", and any sides" } else { "" };
        let graphs = if model.needs_edge_weights { "; needs edge weights" } else { graphs };
        help += &format!("  {}: keeps the {}{sides}{graphs}\n", model.name, model.keeps);
        help.extend(
            model
                .methods
                .iter()
                .map(|m| format!("      {} ({}): {}\n", m.name, m.guarantee, m.summary)),
        );
    }
    help
}

pub(crate) fn statistics_help() -> String {
    let row = |info: &kgraph::null::StatisticInfo| {
        let parameter = if info.parameter.is_empty() {
            String::new()
        } else {
            format!("[:{}]", info.parameter)
        };
        vec![format!("  {}{parameter}", info.name), info.summary.to_owned()]
    };
    let rows: Vec<_> = STATISTICS.iter().copied().flatten().map(row).collect();
    format!("Statistics (NAME.KEY picks one number of several):\n{}", aligned(&rows, |_| false))
}
