//! A file of a desk as one expression with its imports written out, for implementations that know nothing of desks.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use hoon_interp::limits::{Budget, Limits};
use hoon_interp::syntax::ParseOptions;

use super::layout::Desk;
use super::source::{self, Import, Wanted};
use crate::host::text::read_source;

/// Deeper than any real desk, and shallow enough for the stack.
const MAX_IMPORT_DEPTH: usize = 64;

/// The desk is the nearest folder above the file that has a `sur` or a `lib`.
pub fn with_imports(file: &Path) -> Result<String> {
    let whole = std::path::absolute(file)?;
    let is_desk = |folder: &&Path| ["sur", "lib"].iter().any(|name| folder.join(name).is_dir());
    let desk = whole.ancestors().find(is_desk).map(Desk::open).transpose()?;
    inline(file, desk.as_ref(), &mut Vec::new())
}

fn inline(file: &Path, desk: Option<&Desk>, importers: &mut Vec<PathBuf>) -> Result<String> {
    let text = read_source(file)?;
    // Text that does not parse is left as it is, for the compiler to point at the fault.
    let Ok(source) = source::parse(text.as_bytes(), &ParseOptions::default(), &Budget::default()) else {
        return Ok(text);
    };
    if source.is_plain_hoon() {
        return Ok(text);
    }
    ensure!(!importers.iter().any(|importer| importer == file), "the imports form a cycle");
    ensure!(importers.len() < MAX_IMPORT_DEPTH, "the imports are more than {MAX_IMPORT_DEPTH} deep");
    importers.push(file.into());
    let mut whole = String::from("=~\n:*\n");
    for Import { face, wanted, line } in source.imports.iter().rev() {
        let imported = locate(wanted, desk).and_then(|found| inline(&found, desk, importers));
        whole.extend(face.iter().map(|face| format!("^=  {face}\n")));
        whole += &(imported.with_context(|| format!("cannot use the import at {}:{line}", file.display()))? + "\n");
        ensure!(whole.len() <= Limits::default().source_bytes, "{} is too large with its imports", file.display());
    }
    importers.pop();
    whole += ".\n==\n";
    whole.extend(source.body.into_iter().map(|(_, span)| format!("{}\n", &text[span])));
    Ok(whole + "==")
}

fn locate(wanted: &Wanted, desk: Option<&Desk>) -> Result<PathBuf> {
    let desk = desk.context("no folder above the file has a sur or a lib")?;
    let path = match wanted {
        Wanted::Named { folder, name } => desk.resolve(folder, name)?,
        Wanted::Built(path) => path.clone(),
        _ => bail!("only /-, /+ and /= are followed here"),
    };
    Ok(desk.locate(&path)?)
}
