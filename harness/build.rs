//! Packs the suites and the compiled standard library into the binary.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use hoon_interp::library;
use walkdir::WalkDir;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("suites.archive"), suites_archive()?)?;
    for (name, library) in [("library", library::compile()), ("uip-0107", library::compile_draft())] {
        let library = library.map_err(|error| format!("{name}: {error}"))?;
        fs::write(out.join(format!("{name}.snapshot")), library::to_snapshot(&library))?;
    }
    Ok(())
}

/// The archive that `suite::embedded` reads.
fn suites_archive() -> Result<Vec<u8>, Box<dyn Error>> {
    // `suites` is a link, which `cargo package` follows; a checkout without links has only its target.
    let root = Path::new(if Path::new("suites").is_dir() { "suites" } else { "../suites" });
    println!("cargo::rerun-if-changed={}", root.display());
    println!("cargo::rustc-env=SUITES_FOLDER={}", root.display());
    let mut archive = Vec::new();
    for entry in WalkDir::new(root).sort_by_file_name() {
        let entry = entry?;
        if entry.file_type().is_file() {
            let bytes = fs::read(entry.path())?;
            archive.extend(entry.path().strip_prefix(root)?.to_string_lossy().replace('\\', "/").bytes());
            archive.push(0);
            archive.extend(u32::try_from(bytes.len())?.to_le_bytes());
            archive.extend(bytes);
        }
    }
    Ok(archive)
}
