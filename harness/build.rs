//! Packs the compiled standard library into the binary, and in a release build the suites too.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use hoon_interp::library;

#[path = "src/conformance/suite/archive.rs"]
mod archive;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for (name, library) in [("library", library::compile()), ("uip-0107", library::compile_draft())] {
        let library = library.map_err(|error| format!("{name}: {error}"))?;
        fs::write(out.join(format!("{name}.snapshot")), library::to_snapshot(&library))?;
    }

    // `suites` is a link, which `cargo package` follows; a checkout without links has only its target.
    let suites = Path::new(if Path::new("suites").is_dir() { "suites" } else { "../suites" });
    println!("cargo::rustc-env=SUITES_FOLDER={}", suites.display());
    println!("cargo::rustc-check-cfg=cfg(suites_packed)");
    // A development build reads the folder when it runs, so that editing a case compiles nothing.
    if env::var("PROFILE")? == "release" {
        fs::write(out.join("suites.archive"), archive::pack(suites)?)?;
        println!("cargo::rustc-cfg=suites_packed");
        println!("cargo::rerun-if-changed={}", suites.display());
    } else {
        println!("cargo::rerun-if-changed=build.rs");
    }
    Ok(())
}
