//! The files of a folder that hold networks.

use std::path::{Path, PathBuf};

use kgraph_core::Remark;
use kgraph_io::kgraph_network::phrases::listed;

use crate::{Error, Location};

/// What lies beside networks, and would be misread as one.
const OTHER_NAMES: [&str; 3] = ["readme", "license", "licence"];
const OTHER_EXTENSIONS: [&str; 15] = [
    "md", "rst", "html", "pdf", "doc", "docx", "png", "jpg", "svg", "py", "r", "ipynb", "log",
    "cff", "bib",
];

/// The files directly in `folder`, in the order of their names. The `other_inputs` of the run are left out.
pub(super) fn networks_in(
    folder: &Path,
    other_inputs: &[&Location],
    notes: &mut Vec<Remark>,
) -> Result<Vec<PathBuf>, Error> {
    let unreadable = |cause| Error::system("read the folder", folder, cause);
    let mut files = Vec::new();
    let mut passed_over = Vec::new();
    for entry in folder.read_dir().map_err(unreadable)? {
        let path = entry.map_err(unreadable)?.path();
        let name = file_name(&path);
        // Excel keeps a lock file beside an open workbook.
        if name.starts_with(['.', '~']) || other_inputs.iter().any(|input| input.is_file(&path)) {
            continue;
        }
        if path.is_dir() || is_no_network(&name) {
            passed_over.push(name);
        } else {
            files.push(path);
        }
    }
    if files.is_empty() {
        let message = format!("the folder {} has no file that may be a network", folder.display());
        return Err(Error::request("empty-folder", message));
    }
    if !passed_over.is_empty() {
        passed_over.sort();
        let note = format!("{}: passed over {}", folder.display(), listed(&passed_over));
        notes.push(Remark::note("skipped-files", note));
    }
    files.sort_by_cached_key(|path| (with_padded_numbers(&file_name(path)), path.clone()));
    Ok(files)
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

fn is_no_network(name: &str) -> bool {
    let name = name.to_lowercase();
    let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
    // With an extension of data, `citation` is a network.
    name == "citation" || OTHER_NAMES.contains(&stem) || OTHER_EXTENSIONS.contains(&extension)
}

/// Makes `site-2` sort before `site-10`.
fn with_padded_numbers(name: &str) -> Vec<u8> {
    let mut padded = Vec::new();
    for run in name.as_bytes().chunk_by(|one, next| one.is_ascii_digit() == next.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            padded.resize(padded.len() + 20usize.saturating_sub(run.len()), b'0');
        }
        padded.extend(run);
    }
    padded
}
