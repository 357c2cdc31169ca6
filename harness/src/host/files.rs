//! Finding, reading and writing files. A write is never seen half done, even if the process is killed.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use super::terminal;

/// The size above which a file is refused, so that a wrong path cannot fill the memory.
const MAX_FILE_BYTES: u64 = 512 << 20;

/// Reads a whole file; an error names it.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let open_and_read = || read_all(fs::File::open(path)?);
    open_and_read().with_context(|| format!("cannot read {}", path.display()))
}

/// Reads a stream to its end.
pub fn read_all(stream: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let length = stream.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    ensure!(length as u64 <= MAX_FILE_BYTES, "it is larger than {} MiB", MAX_FILE_BYTES >> 20);
    Ok(bytes)
}

/// Replaces a file in one step, making its folder if need be. Its permissions, and a link that leads to it, are kept.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    // Either may be redirected to a log, which must be added to and not replaced.
    if path == Path::new("/dev/stdout") {
        return Ok(terminal::unless_closed(io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()))?);
    }
    if path == Path::new("/dev/stderr") {
        return Ok(terminal::unless_closed(io::stderr().write_all(bytes))?);
    }
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A pipe or a device must be written to, not renamed over.
        return Ok(terminal::unless_closed(fs::write(path, bytes))?);
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().context("it is not the name of a file")?;
    fs::create_dir_all(folder)?;
    let filled = |mut file: fs::File| -> io::Result<fs::File> {
        file.write_all(bytes)?;
        existing.iter().try_for_each(|metadata| file.set_permissions(metadata.permissions()))?;
        file.sync_data().map(|()| file)
    };
    let mut drafts = tempfile::Builder::new();
    drafts.prefix(".hooncheck-");
    let draft = drafts
        .make_in(folder, |path| create_whole(path, filled))
        .or_else(|_| drafts.make_in(folder, |path| filled(fs::File::create_new(path)?)))?;
    draft.persist(&target)?;
    Ok(())
}

/// Makes a file that has no name until it is filled, so that a kill leaves not even a draft behind.
#[cfg(target_os = "linux")]
fn create_whole(path: &Path, filled: impl Fn(fs::File) -> io::Result<fs::File>) -> io::Result<fs::File> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let file = filled(open(path.with_file_name(""), flags, Mode::from_raw_mode(0o666))?.into())?;
    linkat(CWD, format!("/proc/self/fd/{}", file.as_raw_fd()), CWD, path, AtFlags::SYMLINK_FOLLOW)?;
    Ok(file)
}

#[cfg(not(target_os = "linux"))]
fn create_whole(_: &Path, _: impl Fn(fs::File) -> io::Result<fs::File>) -> io::Result<fs::File> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Every file at or under a path, sorted. Links are followed; hidden entries, and links that loop or lead nowhere, are
/// passed over.
pub fn walk(root: &Path) -> Result<Vec<PathBuf>> {
    let is_shown =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let mut files = Vec::new();
    for entry in WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_shown) {
        match entry {
            Ok(entry) if entry.file_type().is_file() => files.push(entry.into_path()),
            Ok(_) => {}
            Err(error) if error.depth() > 0 && error.path().is_some_and(Path::is_symlink) => {}
            Err(error) => {
                let path = error.path().unwrap_or(root).display().to_string();
                let cause = error.io_error().map_or_else(|| error.to_string(), ToString::to_string);
                anyhow::bail!("cannot read {path}: {cause}");
            }
        }
    }
    Ok(files)
}

/// A relative path with `/` between its parts on every system, for use in names.
pub fn portable_name(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}
