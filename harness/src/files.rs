//! Finding, reading and writing files. A write is never seen half done, even if the process is killed.

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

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
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A pipe or a device such as /dev/stdout must be written to, not renamed over.
        return Ok(fs::write(path, bytes)?);
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().context("it is not the name of a file")?;
    fs::create_dir_all(folder)?;
    // Made by `create_new` so that it has the usual permissions, not those of a private temporary file.
    let mut draft =
        tempfile::Builder::new().prefix(".hooncheck-").make_in(folder, |path| fs::File::create_new(path))?;
    draft.write_all(bytes)?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.as_file().sync_data()?;
    draft.persist(&target)?;
    Ok(())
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
