//! A folder as one string of bytes. The build script uses this file too.

use std::path::Path;
use std::{fs, io};

use walkdir::WalkDir;

/// For each file in order of name: its path, a zero byte, its length in four bytes with the least significant first,
/// and its bytes.
pub fn pack(folder: &Path) -> io::Result<Vec<u8>> {
    let mut archive = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let entry = entry?;
        if entry.file_type().is_file() {
            let bytes = fs::read(entry.path())?;
            let path = entry.path().strip_prefix(folder).map_err(io::Error::other)?;
            archive.extend(path.to_string_lossy().replace('\\', "/").bytes());
            archive.push(0);
            archive.extend(u32::try_from(bytes.len()).map_err(io::Error::other)?.to_le_bytes());
            archive.extend(bytes);
        }
    }
    Ok(archive)
}
