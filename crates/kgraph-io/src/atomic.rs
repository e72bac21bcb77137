use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

#[cfg(feature = "gzip")]
use flate2::{Compression, write::GzEncoder};
use tempfile::TempPath;

use crate::format::is_gzip_name;

/// A buffered file that appears whole or not at all, gzipped if its name ends in `.gz`.
///
/// Bytes go to a temporary file in the same folder, which [`commit`](Self::commit) renames and a
/// drop removes. A symbolic link is followed, and a replaced file keeps its permissions. Devices
/// and pipes, such as `/dev/stdout`, cannot be replaced and are written directly.
///
/// ```
/// use std::io::Write;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("out.txt");
/// let mut file = kgraph_io::AtomicFile::create(&path)?;
/// file.write_all(b"a b\n")?;
/// assert!(!path.exists());
/// file.commit()?;
/// assert_eq!(std::fs::read(&path)?, b"a b\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct AtomicFile {
    sink: BufWriter<Sink>,
    /// The temporary file and its destination.
    pending: Option<(TempPath, PathBuf)>,
}

#[derive(Debug)]
enum Sink {
    Plain(File),
    #[cfg(feature = "gzip")]
    Gzip(Box<GzEncoder<File>>),
}

impl Sink {
    #[cfg(feature = "gzip")]
    fn packing(file: File) -> io::Result<Self> {
        Ok(Self::Gzip(Box::new(GzEncoder::new(file, Compression::default()))))
    }

    #[cfg(not(feature = "gzip"))]
    fn packing(_: File) -> io::Result<Self> {
        Err(io::Error::new(io::ErrorKind::Unsupported, crate::error::lacking("gzip")))
    }

    fn finish(self) -> io::Result<File> {
        match self {
            Self::Plain(file) => Ok(file),
            #[cfg(feature = "gzip")]
            Self::Gzip(encoder) => encoder.finish(),
        }
    }
}

impl AtomicFile {
    /// Starts a file at `path`. What is there stays untouched until the commit.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let (file, pending) = match replaceable(path)? {
            Some(destination) => {
                let (file, temporary) = temporary_beside(&destination)?;
                (file, Some((temporary, destination)))
            }
            // Appending keeps what a shell's `>>` put behind the descriptor.
            None => (OpenOptions::new().append(true).open(path)?, None),
        };
        let sink = if is_gzip_name(path) { Sink::packing(file)? } else { Sink::Plain(file) };
        Ok(Self { sink: BufWriter::with_capacity(1 << 16, sink), pending })
    }

    /// The file to remove if the process ends without running destructors. `None` for a device.
    pub fn temporary_path(&self) -> Option<&Path> {
        self.pending.as_ref().map(|(temporary, _)| &**temporary)
    }

    /// Puts the finished file in place.
    pub fn commit(self) -> io::Result<()> {
        let file = self.sink.into_inner()?.finish()?;
        if let Some((temporary, destination)) = self.pending {
            file.sync_all()?;
            drop(file);
            temporary.persist(destination)?;
        }
        Ok(())
    }
}

/// The regular file, present or not, that `path` leads to. `None` for anything else.
fn replaceable(path: &Path) -> io::Result<Option<PathBuf>> {
    const MAX_LINKS: usize = 40;
    if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        return Ok(None);
    }
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let folder = path.parent().ok_or(io::ErrorKind::IsADirectory)?.canonicalize()?;
        // An open descriptor may lead to a regular file, which its owner still holds.
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn temporary_beside(destination: &Path) -> io::Result<(File, TempPath)> {
    let old = fs::metadata(destination).ok().map(|found| found.permissions());
    if old.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let folder = destination.parent().ok_or(io::ErrorKind::IsADirectory)?;
    // Opening the file ourselves gives it ordinary permissions, where tempfile's are private.
    let (file, path) = tempfile::Builder::new()
        .prefix(".kgraph-")
        .suffix(".part")
        .make_in(folder, |path| File::create_new(path))?
        .into_parts();
    if let Some(permissions) = old {
        file.set_permissions(permissions)?;
    }
    Ok((file, path))
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Plain(file) => file.write(bytes),
            #[cfg(feature = "gzip")]
            Self::Gzip(encoder) => encoder.write(bytes),
        }
    }

    /// A file has no buffer, and flushing the encoder would make its bytes depend on timing.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
