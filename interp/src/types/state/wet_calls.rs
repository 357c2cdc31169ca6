//! Which wet calls are being checked, and which have been.

use super::{Compiler, OpenSet, audit};
use crate::syntax::ast::Hoon;
use crate::types::{Result, Type};

/// What makes two calls the same for the guard against loops: the caller's subject, the core as compiled, and the arm.
pub(in crate::types) type WetCall = (Type, Type, Hoon);

/// The wet calls being checked (`rib`).
#[derive(Default)]
pub(super) struct WetCalls {
    open: OpenSet<WetCall>,
    /// The depth of the outermost open call that the check under way has had to trust.
    outermost_trusted: Option<usize>,
}

impl WetCalls {
    pub(super) fn count(&self) -> usize {
        self.open.items().len()
    }

    fn trust(&mut self, depth: Option<usize>) {
        self.outermost_trusted = self.outermost_trusted.into_iter().chain(depth).min();
    }
}

/// Runs the check of the call that has this product, unless it has passed before. A call that is met again within its own
/// check is taken on trust.
pub(in crate::types) fn check_once(
    compiler: &mut Compiler,
    product: &Type,
    call: impl FnOnce() -> WetCall,
    check: impl FnOnce(&mut Compiler) -> Result<()>,
) -> Result<()> {
    if compiler.caches.checked_wet_calls.contains(product) {
        audit::repeat_objections(compiler, product);
        return Ok(());
    }
    let (calls, call) = (&mut compiler.in_progress.wet_calls, call());
    if let Some(depth) = calls.open.depth_of(&call) {
        calls.trust(Some(depth));
        compiler.trusted_calls += 1;
        return Ok(());
    }
    let (depth, trusted_before) = (calls.count(), calls.outermost_trusted.take());
    calls.open.push(call);
    let (objections, trusted_calls) = (audit::objection_count(compiler), compiler.trusted_calls);
    let (result, is_general) = compiler.watching_holds(check);
    let calls = &mut compiler.in_progress.wet_calls;
    calls.open.pop();
    let trusted_outside =
        std::mem::replace(&mut calls.outermost_trusted, trusted_before).filter(|outer| *outer < depth);
    calls.trust(trusted_outside);
    if trusted_outside.is_none() {
        // All that was trusted has now been checked.
        compiler.trusted_calls = trusted_calls;
        if result.is_ok() && is_general {
            audit::remember_objections(compiler, product, objections);
            compiler.caches.checked_wet_calls.insert(product.clone());
        }
    }
    result
}
