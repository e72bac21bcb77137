//! Where results go. A file appears whole or not at all, and never in place of an input.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result, bail};
use kgraph_io::AtomicFile;

use crate::escape::Screen;

const INTERRUPTED: i32 = 130;

/// The temporary files that are being written.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
/// The files that this run has read.
static INPUTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn locked(paths: &'static Mutex<Vec<PathBuf>>) -> MutexGuard<'static, Vec<PathBuf>> {
    paths.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes Ctrl-C and termination end the process at once, wherever the work stands.
pub(crate) fn clean_up_on_interrupt() {
    let is_under_nohup = ignore_hang_ups();
    // This fails only if a handler is set already, by an earlier call in the same process.
    let _ = ctrlc::set_handler(|| {
        // The lock is held to the end, so that no new file can be started.
        let unfinished = locked(&UNFINISHED);
        for path in unfinished.iter() {
            drop(std::fs::remove_file(path));
        }
        crate::terminal::say("kgraph", "interrupted");
        std::process::exit(INTERRUPTED);
    });
    if is_under_nohup {
        ignore_hang_ups();
    }
    locked(&INPUTS).clear();
}

/// Ignores SIGHUP until a handler is set, and tells whether it was ignored before, as under nohup.
#[cfg(unix)]
// Neither the standard library nor ctrlc can tell how a signal was inherited.
#[allow(unsafe_code)]
fn ignore_hang_ups() -> bool {
    // SAFETY: ignoring a signal installs no code.
    unsafe { libc::signal(libc::SIGHUP, libc::SIG_IGN) == libc::SIG_IGN }
}

#[cfg(not(unix))]
fn ignore_hang_ups() -> bool {
    false
}

/// Removes the temporary files without waiting, since this thread may be the one that holds them.
pub(crate) fn remove_unfinished_if_free() {
    for path in UNFINISHED.try_lock().iter().flat_map(|paths| paths.iter()) {
        drop(std::fs::remove_file(path));
    }
}

pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|e| e.kind() == io::ErrorKind::BrokenPipe)
}

/// Whether a path stands for standard input or output.
pub(crate) fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// Records a file, or standard input, as one that must not be written over.
pub(crate) fn protect_input(path: &Path) {
    locked(&INPUTS).push(path.to_owned());
}

pub(crate) fn require_not_input(path: &Path) -> Result<()> {
    use same_file::Handle;
    let handle = |path: &Path| {
        if is_dash(path) {
            Handle::stdin().ok()
        } else if path.is_file() {
            Handle::from_path(path).ok()
        } else {
            // Opening a pipe could block.
            None
        }
    };
    let Some(target) = handle(path).filter(|_| !is_dash(path)) else { return Ok(()) };
    if locked(&INPUTS).iter().any(|input| handle(input).as_ref() == Some(&target)) {
        bail!(
            "{} is an input of this run, and will not be written over; choose another name",
            path.display()
        );
    }
    Ok(())
}

/// Runs `produce` on a file, or on standard output for `None` and `-`. The file is opened first, so
/// that a bad path is found before any long work.
pub(crate) fn write_to(
    path: Option<&Path>,
    produce: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let Some(path) = path.filter(|path| !is_dash(path)) else {
        let stdout = io::stdout();
        let out: Box<dyn Write> =
            if stdout.is_terminal() { Box::new(Screen(stdout)) } else { Box::new(stdout) };
        let mut out = BufWriter::with_capacity(1 << 16, out);
        produce(&mut out)?;
        return out.flush().context("cannot write to standard output");
    };
    require_not_input(path)?;
    let failure = || format!("cannot write {}", path.display());
    let (mut file, temporary) = {
        let mut unfinished = locked(&UNFINISHED);
        let file = AtomicFile::create(path).with_context(failure)?;
        let temporary = file.temporary_path().map(Path::to_owned);
        unfinished.extend(temporary.clone());
        (file, temporary)
    };
    let result = match produce(&mut file) {
        Err(error) if error.is::<io::Error>() => Err(error.context(failure())),
        produced => produced.and_then(|()| file.commit().with_context(failure)),
    };
    locked(&UNFINISHED).retain(|known| Some(known) != temporary.as_ref());
    result
}

pub(crate) fn print(text: &str) -> Result<()> {
    write_to(None, |out| Ok(out.write_all(text.as_bytes())?))
}

pub(crate) fn json(value: &impl serde::Serialize) -> Result<String> {
    Ok(serde_json::to_string_pretty(value)? + "\n")
}

pub(crate) fn create_folder(path: &Path) -> Result<()> {
    std::fs::create_dir_all(path)
        .with_context(|| format!("cannot create the folder {}", path.display()))
}

/// Prints one line for each node: its name, a tab, and what `rest` gives. A name that would break
/// the line apart, or that a spreadsheet would run, is written as in a TSV file.
pub(crate) fn print_by_node<T: std::fmt::Display>(
    header: Option<&str>,
    nodes: &kgraph_io::Nodes,
    rest: impl IntoIterator<Item = T>,
) -> Result<()> {
    write_to(None, |out| {
        header.iter().try_for_each(|header| writeln!(out, "node\t{header}"))?;
        for (name, rest) in nodes.names().zip(rest) {
            let is_formula = name.starts_with(['=', '+', '-', '@']) && name.parse::<f64>().is_err();
            let guard = if is_formula { "'" } else { "" };
            if name.contains(['\t', '\n', '\r', '"']) {
                writeln!(out, "\"{guard}{}\"\t{rest}", name.replace('"', "\"\""))?;
            } else {
                writeln!(out, "{guard}{name}\t{rest}")?;
            }
        }
        Ok(())
    })
}
