//! Built kernels, kept between runs in the user's cache folder.
//!
//! An entry is named by a hash of its inputs and of this very program, and begins with a checksum of that name and its
//! contents. Entries are written atomically, so runs can share the folder. The cache never changes an answer: what is
//! missing, damaged or cannot be written is simply built again.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, fs};

use anyhow::Result;
use xxhash_rust::xxh3::Xxh3;

use crate::host::{files, terminal};

const EXTENSION: &str = "kernel";
/// Each edit of a kernel makes an entry, so only the most recently used are kept.
const KEPT_ENTRIES: usize = 32;

/// The bytes that `build` makes from these inputs.
pub fn fetch(inputs: &[&[u8]], build: impl FnOnce() -> Result<Vec<u8>>) -> Result<Vec<u8>> {
    let (Some(folder), Some(program)) = (folder(), program_identity()) else { return build() };
    let key = hash(inputs.iter().copied().chain([program.as_bytes()]));
    let path = folder.join(format!("{:032x}.{EXTENSION}", u128::from_le_bytes(key)));
    if let Some(entry) = files::read(&path).ok()
        && let Some((checksum, contents)) = entry.split_first_chunk()
        && *checksum == hash([&key, contents])
    {
        // A read-only cache is still of use.
        let _ = fs::File::options().write(true).open(&path).and_then(|file| file.set_modified(SystemTime::now()));
        return Ok(contents.to_vec());
    }
    let contents = build()?;
    match files::write_atomically(&path, &[&hash([&key, &contents[..]]), &contents[..]].concat()) {
        Ok(()) => remove_old_entries(&folder),
        Err(error) => terminal::note(&terminal::visible(&format!("warning: the kernel was not cached: {error:#}"))),
    }
    Ok(contents)
}

fn folder() -> Option<PathBuf> {
    let chosen = env::var_os("HOONCHECK_CACHE").filter(|path| !path.is_empty());
    chosen.map(PathBuf::from).or_else(|| Some(dirs::cache_dir()?.join("hooncheck")))
}

/// Something that changes with every build of this program, and costs no more than a look at its file.
fn program_identity() -> Option<String> {
    let metadata = env::current_exe().and_then(fs::metadata).ok()?;
    Some(format!("{} {} {:?}", env!("CARGO_PKG_VERSION"), metadata.len(), metadata.modified().ok()?))
}

fn hash<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> [u8; 16] {
    let mut hasher = Xxh3::new();
    for part in parts {
        hasher.update(&(part.len() as u64).to_le_bytes());
        hasher.update(part);
    }
    hasher.digest128().to_le_bytes()
}

fn remove_old_entries(folder: &Path) {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let is_entry = |path: &PathBuf| {
        path.extension().is_some_and(|extension| extension == EXTENSION)
            && path.file_stem().is_some_and(|stem| stem.len() == 32)
    };
    let last_used = |path: PathBuf| Some((path.metadata().ok()?.modified().ok()?, path));
    let mut entries: Vec<_> = paths.filter(is_entry).filter_map(last_used).collect();
    entries.sort();
    for (_, path) in entries.iter().rev().skip(KEPT_ENTRIES) {
        // Another run may have removed it first.
        let _ = fs::remove_file(path);
    }
}
