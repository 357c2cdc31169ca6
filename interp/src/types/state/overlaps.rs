//! The ledger of one question about whether two types are disjoint.

use super::{Compiler, OpenSet};
use crate::types::{Result, Type};

/// The pairs on the current path that are taken to be disjoint.
#[derive(Default)]
pub(in crate::types) struct Assumptions(OpenSet<(Type, Type)>);

impl Assumptions {
    /// Takes a hold and another type to be disjoint while `compare` runs, unless the answer is known.
    ///
    /// An assumption can only turn a no into a yes. So a no is kept wherever it is found, and that is what keeps a long
    /// list from being walked again for each of its tails.
    #[inline]
    pub(in crate::types) fn assuming(
        &mut self,
        compiler: &mut Compiler,
        hold: &Type,
        other: &Type,
        compare: impl FnOnce(&mut Compiler, &mut Assumptions) -> Result<bool>,
    ) -> Result<bool> {
        let pair = (hold.clone(), other.clone());
        if self.0.contains(&pair) || self.0.contains(&(other.clone(), hold.clone())) {
            return Ok(true);
        }
        if let Some(known) = compiler.caches.disjoint.get(&pair) {
            return Ok(*known);
        }
        self.0.push(pair.clone());
        let (answer, is_general) = compiler.watching_holds(|compiler| compare(compiler, self));
        self.0.pop();
        let is_disjoint = answer?;
        if is_general && (!is_disjoint || self.0.items().is_empty()) {
            compiler.caches.disjoint.insert(pair, is_disjoint);
        }
        Ok(is_disjoint)
    }
}
