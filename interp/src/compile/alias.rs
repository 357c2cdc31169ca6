//! The code for a name that stands for an expression, as after `=*` and `=,`.

use super::generate;
use crate::noun::Noun;
use crate::noun::axis::Axis;
use crate::syntax::ast::{Hoon, HoonKind, Limb};
use crate::types::fire::fire;
use crate::types::{CompileError, Compiler, Referent, Resolved, Result, Type};
use crate::{cell, formula};

/// A name that was found to stand for an expression.
#[derive(Clone)]
pub(crate) struct AliasUse {
    /// The axis of the subject that the expression was written for.
    pub(crate) axis: Axis,
    pub(crate) product: Type,
    /// For `=,`, the code of the value that the name was found in.
    bridge: Option<Noun>,
    code: Noun,
}

impl AliasUse {
    pub(crate) fn new(product: Type, bridge: Option<Noun>, code: Noun) -> AliasUse {
        AliasUse { axis: Axis::ONE, product, bridge, code }
    }

    pub(crate) fn code(&self) -> Result<Noun> {
        self.bridge.iter().chain([&self.code]).cloned().try_fold(formula::part(&self.axis), compose)
    }
}

/// An aliased expression is compiled wherever it is used.
pub(crate) fn compile(compiler: &mut Compiler, subject: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
    let key = (subject.clone(), hoon.clone(), compiler.checking);
    compiler.cached(|caches| &mut caches.aliases, key, |compiler| generate::compile_any(compiler, subject, hoon))
}

/// What the rest of a wing names within an alias.
pub(crate) fn follow(compiler: &mut Compiler, found: &AliasUse, rest: &[Limb]) -> Result<Resolved> {
    let (mut product, mut code) = (found.product.clone(), found.code()?);
    for limb in rest.iter().rev() {
        let (inner, then) = compile(compiler, &product, &HoonKind::Wing(vec![limb.clone()]).into())?;
        (product, code) = (inner, compose(code, then)?);
    }
    Ok(Resolved::Computed(product, code))
}

/// The type and formula for the value of what a wing names (`+fine`).
pub(crate) fn read(compiler: &mut Compiler, subject: &Type, resolved: Resolved) -> Result<(Type, Noun)> {
    match resolved {
        Resolved::Computed(product, code) => Ok((product, code)),
        Resolved::Located(location) => {
            let fetch = formula::part(&location.axis());
            match location.referent {
                Referent::Leg(leg) => Ok((leg, fetch)),
                Referent::Arm(arm, calls) => Ok((fire(compiler, &|| subject.clone(), &calls)?, cell![9, arm, fetch])),
            }
        }
    }
}

/// [`formula::compose`], which real Hoon can crash in.
pub(super) fn compose(first: Noun, then: Noun) -> Result<Noun> {
    formula::compose(first, then).ok_or_else(CompileError::silent)
}
