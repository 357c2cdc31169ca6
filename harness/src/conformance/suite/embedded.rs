//! The project's own suites: packed into a release binary, and read from the checkout by a development build.

#[cfg(suites_packed)]
fn archive() -> &'static [u8] {
    include_bytes!(concat!(env!("OUT_DIR"), "/suites.archive"))
}

#[cfg(not(suites_packed))]
fn archive() -> &'static [u8] {
    const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/", env!("SUITES_FOLDER"));
    static ARCHIVE: std::sync::LazyLock<Vec<u8>> = std::sync::LazyLock::new(|| {
        super::archive::pack(FOLDER.as_ref()).unwrap_or_else(|error| {
            crate::host::terminal::note(&format!(
                "this development build has no suites: cannot read {FOLDER}: {error}"
            ));
            Vec::new()
        })
    });
    &ARCHIVE
}

/// Every file under `suites/`, sorted, as its path below that folder and its bytes.
pub fn files() -> impl Iterator<Item = (&'static str, &'static [u8])> {
    let mut rest = archive();
    std::iter::from_fn(move || {
        let (path, entry) = rest.split_at(rest.iter().position(|byte| *byte == 0)?);
        let (length, entry) = entry[1..].split_first_chunk()?;
        let bytes;
        (bytes, rest) = entry.split_at(u32::from_le_bytes(*length) as usize);
        Some((str::from_utf8(path).ok()?, bytes))
    })
}
