use std::fs;
use std::io::Write;
use std::path::Path;

use kgraph_io::{AtomicFile, read_path};

fn put(path: &Path, text: &str) {
    let mut file = AtomicFile::create(path).unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file.commit().unwrap();
}

#[test]
fn an_abandoned_file_leaves_the_old_one_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    put(&path, "old");
    let mut file = AtomicFile::create(&path).unwrap();
    file.write_all(&[b'x'; 1 << 20]).unwrap();
    assert!(file.temporary_path().unwrap().exists());
    drop(file);
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert!(AtomicFile::create(folder.path()).is_err());
    assert!(AtomicFile::create(folder.path().join("no/out")).is_err());
}

#[test]
fn a_gz_name_is_compressed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.txt.gz");
    put(&path, "1 2\n");
    assert!(fs::read(&path).unwrap().starts_with(b"\x1F\x8B"));
    assert_eq!(read_path(&path, &Default::default()).unwrap().network.graph.edges(), [(0, 1)]);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_as_for_any_file() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [plain, target, link] = ["plain", "target", "link"].map(|name| folder.path().join(name));
    let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    fs::write(&plain, "").unwrap();
    symlink("target", &link).unwrap();
    put(&link, "first");
    assert_eq!(mode(&target), mode(&plain));
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    put(&link, "second");
    assert!(link.is_symlink());
    assert_eq!((&*fs::read_to_string(&target).unwrap(), mode(&target)), ("second", 0o640));
}

/// `/dev/stdout` is such a path when the shell has redirected it.
#[cfg(target_os = "linux")]
#[test]
fn an_open_descriptor_is_written_and_not_replaced() {
    use std::os::fd::AsRawFd;
    let mut held = tempfile::NamedTempFile::new().unwrap();
    held.write_all(b"before ").unwrap();
    put(format!("/dev/fd/{}", held.as_raw_fd()).as_ref(), "after");
    assert_eq!(fs::read(held.path()).unwrap(), b"before after");
}
