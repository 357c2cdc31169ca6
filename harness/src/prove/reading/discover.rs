//! Finding claim files in folders, or in the binary, and naming them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hoon_interp::session::{Error, Interpreter};
use hoon_interp::syntax::ParseOptions;

use crate::conformance::suite::embedded;
use crate::host::files;
use crate::host::text::decode_utf8;
use crate::report::diagnostic::Source;

#[derive(Clone, Debug)]
pub struct ClaimFile {
    /// Its path from the folder that was asked for, without the extension. Its claims are named `NAME/ARM`.
    pub name: String,
    /// Where it is, for messages.
    pub(crate) path: String,
    pub(crate) text: String,
}

/// The `.hoon` files under each folder, and each file named outright.
pub fn discover(paths: &[PathBuf]) -> Result<Vec<ClaimFile>> {
    let mut found = BTreeMap::new();
    for root in paths {
        let mut files = files::walk(root)?;
        files.retain(|path| path == root || path.extension().is_some_and(|extension| extension == "hoon"));
        ensure!(!files.is_empty(), "there is no .hoon file in {}", root.display());
        for path in files {
            let within = path.strip_prefix(root).ok().filter(|_| path != *root).or(path.file_name().map(Path::new));
            // Several paths are told apart by their whole names.
            let name = files::portable_name(within.filter(|_| paths.len() == 1).unwrap_or(&path)).replace("//", "/");
            let bytes = files::read(&path)?;
            let text = decode_utf8(&bytes).with_context(|| format!("cannot read {}", path.display()))?;
            found.insert(name.clone(), ClaimFile::new(&name, &path.display().to_string(), text));
        }
    }
    Ok(found.into_values().collect())
}

/// The claims that ship in the binary.
pub fn built_in() -> Vec<ClaimFile> {
    let read = |(path, bytes): (&str, _)| {
        let name = path.strip_prefix("claims/").filter(|name| name.ends_with(".hoon"))?;
        Some(ClaimFile::new(name, path, str::from_utf8(bytes).ok()?))
    };
    embedded::files().filter_map(read).collect()
}

impl ClaimFile {
    pub(crate) fn new(name: &str, path: &str, text: &str) -> ClaimFile {
        ClaimFile { name: name.strip_suffix(".hoon").unwrap_or(name).into(), path: path.into(), text: text.into() }
    }

    pub(crate) fn explain(&self, error: &Error, interpreter: &Interpreter) -> String {
        let source = Source { name: &self.path, bytes: self.text.as_bytes(), options: &ParseOptions::default() };
        format!("\n{}", source.explain_plainly(error, interpreter))
    }
}
