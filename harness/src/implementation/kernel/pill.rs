//! Finding the compiled `hoon.hoon` inside a pill.
//!
//! A pill builds its libraries from a chain of traps, each holding the type and formula of one file. Their layout
//! varies between releases, and running the later ones needs jets, so the first is found by its shape and run alone.

use std::collections::HashSet;

use anyhow::{Context, Result};
use hoon_interp::noun::{Noun, cue};

use super::CompiledFiles;

/// The type and formula of the pill's `hoon.hoon`.
pub(super) fn compiled_hoon(pill: &[u8]) -> Result<CompiledFiles> {
    let pill = cue(pill).context("it is not Hoon source (*.hoon), and cannot be read as a pill")?;
    let mut seen = HashSet::new();
    let mut pending = vec![&pill];
    while let Some(noun) = pending.pop() {
        let Some((head, tail)) = noun.as_cell().filter(|_| seen.insert(noun.identity())) else { continue };
        // The type of `ride`, an arm, is a `%hold`.
        if head.head().is_some_and(|tag| tag.is_text("hold")) && version_of(tail).is_some() {
            return Ok(CompiledFiles { type_noun: head.clone(), formula: tail.clone() });
        }
        pending.extend([tail, head]);
    }
    anyhow::bail!("it is not an ivory pill: it holds no compiled hoon.hoon")
}

/// The version of a compiled `hoon.hoon`, which begins by making that number its subject.
pub(super) fn version_of(formula: &Noun) -> Option<u64> {
    const MAX_NESTING: usize = 16;
    let mut first = formula;
    for _ in 0..MAX_NESTING {
        let (operator, operands) = first.as_cell()?;
        first = match operator.as_small()? {
            1 => return operands.as_small().filter(|version| (1..=200).contains(version) && !first.is(formula)),
            7 => operands.head()?,
            11 => operands.tail()?,
            _ => return None,
        };
    }
    None
}
