//! Downloading public data sets with curl. A file enters the cache only if its counts are right.

#[cfg(test)]
mod tests;

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use kgraph_io::ReadOptions;

use crate::shell;
use crate::tsv::{self, Record};

const DATA_SETS: &str = include_str!("../../data-sets.tsv");
/// Far above any data set in the table.
const MAX_BYTES: u64 = 1 << 30;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The files to fetch [default: all]
    files: Vec<String>,
    /// Where to keep them [default: target/data]
    #[arg(long)]
    cache: Option<PathBuf>,
    /// A table to use in place of xtask/data-sets.tsv
    #[arg(long)]
    table: Option<PathBuf>,
    /// Print the addresses and credits, and download nothing
    #[arg(long)]
    list: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let table = match &arguments.table {
        Some(path) => {
            fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?
        }
        None => DATA_SETS.to_owned(),
    };
    let mut records = tsv::records(&table);
    for file in &arguments.files {
        let known = records.iter().any(|record| record.optional("file") == Some(file));
        ensure!(known, "the table has no `{file}`; --list shows what it has");
    }
    if !arguments.files.is_empty() {
        records.retain(|record| {
            arguments.files.iter().any(|file| record.optional("file") == Some(file))
        });
    }
    let cache = arguments.cache.clone().unwrap_or_else(|| shell::root().join("target/data"));
    let mut failed = 0;
    for record in &records {
        let (file, credit) = (record.text("file")?, record.text("credit")?);
        if arguments.list {
            println!("{file}\t{}\t{credit}", record.text("address")?);
            continue;
        }
        match fetch(record, &cache) {
            Ok(path) => println!("{} (cite {credit})", path.display()),
            Err(error) => {
                failed += 1;
                eprintln!("{file}: {error:#}");
            }
        }
    }
    ensure!(failed == 0, "{failed} of {} data sets could not be fetched", records.len());
    Ok(())
}

fn fetch(record: &Record, cache: &Path) -> Result<PathBuf> {
    let file = record.text("file")?;
    ensure!(Path::new(file).file_name() == Some(file.as_ref()), "`file` must be a plain file name");
    let path = cache.join(file);
    if let Ok(cached) = fs::read(&path) {
        verify(&cached, record).context("the cached copy is wrong; remove it to fetch it again")?;
        return Ok(path);
    }
    let address = record.text("address")?;
    let bytes = download(address, record.optional("member"))
        .with_context(|| format!("cannot get {address}"))?;
    verify(&bytes, record).with_context(|| format!("{address} is not the expected graph"))?;
    fs::create_dir_all(cache)?;
    let partial = cache.join(format!("{file}.part"));
    fs::write(&partial, bytes)?;
    fs::rename(partial, &path)?;
    Ok(path)
}

fn download(address: &str, member: Option<&str>) -> Result<Vec<u8>> {
    let temporary = tempfile::NamedTempFile::new()?.into_temp_path();
    let mut curl = Command::new("curl");
    curl.args(["--fail", "--silent", "--show-error", "--location", "--proto", "=http,https"]);
    curl.args(["--connect-timeout", "30", "--speed-time", "60"]);
    curl.args(["--max-filesize", &MAX_BYTES.to_string()]);
    if address.starts_with("http://127.0.0.1:") {
        curl.args(["--noproxy", "*"]);
    }
    shell::run(curl.arg("--output").arg(&temporary).args(["--url", address]))?;
    let Some(member) = member else { return Ok(fs::read(&temporary)?) };
    let mut archive = zip::ZipArchive::new(File::open(&temporary)?)?;
    for index in 0..archive.len() {
        let entry = archive.by_index(index)?;
        if entry.enclosed_name().is_some_and(|name| name.ends_with(member)) {
            let mut bytes = Vec::new();
            entry.take(MAX_BYTES).read_to_end(&mut bytes)?;
            return Ok(bytes);
        }
    }
    anyhow::bail!("the archive has no `{member}`")
}

fn verify(bytes: &[u8], record: &Record) -> Result<()> {
    let mut options = ReadOptions::default();
    options.direction = Some(record.direction()?);
    let graph = kgraph_io::read(bytes, record.text("file")?, &options)?.network.graph;
    let found = (graph.node_count() as u64, graph.edge_count() as u64);
    let expected = (record.count("nodes")?, record.count("edges")?);
    ensure!(found == expected, "its nodes and edges number {found:?}, not {expected:?}");
    Ok(())
}
