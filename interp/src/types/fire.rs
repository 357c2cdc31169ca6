//! The type of calling an arm, and the check that the call is safe (`+fire`).
//!
//! The product of a call is a hold on the arm's body, so a call is typed without looking into the arm.

use super::relabel::relabel;
use super::state::wet_calls;
use super::union::Types;
use super::{ArmCall, CompileError, Compiler, CoreShape, Result, TraceLine, Type, TypeKind, Variance, Wetness, nest};
use crate::compile::recheck;
use crate::noun::axis::Axis;
use crate::syntax::ast::{Hoon, HoonKind};

/// Gives the subject that a call is made from, which is seldom needed.
pub(crate) type CallingSubject<'a> = &'a dyn Fn() -> Type;

pub(crate) fn fire(compiler: &mut Compiler, caller: CallingSubject, calls: &[ArmCall]) -> Result<Type> {
    match calls {
        // A wet arm that is `+1` alone, as only a made tree can be, is its core as it stands.
        [call] if call.wetness == Wetness::Wet && *call.body.kind() == HoonKind::Axis(Axis::ONE) => {
            Ok(call.core.clone())
        }
        [call] => fire_one(compiler, caller, call),
        // Under a union of cores, each is called: `$:?:(& |.(%a) |.(%b))` has the type `?(%a %b)`.
        _ => Ok(Type::union_of(calls.iter().map(|call| fire_one(compiler, caller, call)).collect::<Result<Types>>()?)),
    }
}

fn fire_one(compiler: &mut Compiler, caller: CallingSubject, call: &ArmCall) -> Result<Type> {
    match (call.core.kind(), call.wetness) {
        // The payload must fit a dry arm: `(|=(a=@ a) [1 2])` fails with `nest-fail`.
        (TypeKind::Core(payload, shape), Wetness::Dry) => {
            nest::check(compiler, &shape.context, payload)?;
            Ok(dry_product(&call.core, shape, &call.body))
        }
        // A wet arm keeps what it was given, under the names that the arm uses: `(|*(a=* a) %x)` has the type `%x`.
        (TypeKind::Core(payload, shape), Wetness::Wet) => {
            let actual = call.core.with_payload(relabel(compiler, payload, &shape.context)?, shape);
            let product = TypeKind::Hold(actual.clone(), call.body.clone()).into();
            // Its body is checked again for this payload: `(|*(a=* +(a)) [1 2])` fails with `nest-fail`.
            if compiler.checking {
                let identity = || (caller(), shape.pristine_core(), call.body.clone());
                wet_calls::check_once(compiler, &product, identity, |compiler| {
                    recheck::arm(compiler, &actual, &shape.pristine_core(), &call.body)
                })?;
            }
            Ok(product)
        }
        // `=>(|.(1) $(- 2))` fails with `fire-core`.
        _ => Err(CompileError::new("fire-core")
            .under(TraceLine::LabelledType("fork-type", call.core.clone()))
            .under_message("expected-fork-to-be-core")
            .under(TraceLine::LabelledType("fire-type", caller()))),
    }
}

/// A dry arm forgets what it was given: `(|=(a=* a) %x)` has the type `*`.
pub(crate) fn dry_product(core: &Type, shape: &CoreShape, body: &Hoon) -> Type {
    let pristine = match shape.traits.variance {
        Variance::Gold => core.with_payload(shape.context.clone(), shape),
        _ => shape.pristine_core(),
    };
    TypeKind::Hold(pristine, body.clone()).into()
}
