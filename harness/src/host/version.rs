//! The versions of what users store and program against.

use anyhow::{Result, ensure};

/// Refuses a file or a request of another version. Check this before the rest, which may then have any shape.
pub fn require(found: u32, known: u32) -> Result<()> {
    ensure!(found == known, "it has version {found}, and this hooncheck reads version {known}");
    Ok(())
}
