//! The project's own suites, as the build script packed them into the binary.

/// For each file: its path, a zero byte, its length in four bytes with the least significant first, and its bytes.
static ARCHIVE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/suites.archive"));

/// Every file under `suites/`, sorted, as its path below that folder and its bytes.
pub fn files() -> impl Iterator<Item = (&'static str, &'static [u8])> {
    let mut rest = ARCHIVE;
    std::iter::from_fn(move || {
        let (path, entry) = rest.split_at(rest.iter().position(|byte| *byte == 0)?);
        let (length, entry) = entry[1..].split_first_chunk()?;
        let bytes;
        (bytes, rest) = entry.split_at(u32::from_le_bytes(*length) as usize);
        Some((str::from_utf8(path).ok()?, bytes))
    })
}
