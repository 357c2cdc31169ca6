//! The type of calling an arm, and the check that the call is safe (`+fire`).

use super::{ArmCall, CompileError, Compiler, Frame, Result, Type, TypeKind, Variance, Wetness};
use crate::noun::axis::Axis;
use crate::syntax::ast::{Hoon, HoonKind};

/// The wet calls being checked (`rib`). A recursive call is taken on trust.
#[derive(Default)]
pub(super) struct WetCalls {
    /// The caller's subject, the core as compiled, and the arm; outermost first.
    open: Vec<(Type, Type, Hoon)>,
    /// The outermost open call that the check under way has had to trust.
    outermost_trusted: Option<usize>,
}

impl WetCalls {
    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }
}

impl Compiler<'_> {
    pub(crate) fn fire(&mut self, subject: &Type, calls: &[ArmCall]) -> Result<Type> {
        match calls {
            [call] if call.wetness == Wetness::Wet && *call.body.kind() == HoonKind::Axis(Axis::ONE) => {
                Ok(call.core.clone())
            }
            [call] => self.fire_one(subject, call),
            _ => Ok(Type::union(calls.iter().map(|call| self.fire_one(subject, call)).collect::<Result<Vec<_>>>()?)),
        }
    }

    pub(crate) fn open_wet_calls(&self) -> usize {
        self.in_progress.wet_calls.open.len()
    }

    fn fire_one(&mut self, subject: &Type, call: &ArmCall) -> Result<Type> {
        let TypeKind::Core(payload, shape) = call.core.kind() else {
            return Err(CompileError::new("fire-core")
                .under(Frame::LabelledType("fork-type", call.core.clone()))
                .under_message("expected-fork-to-be-core")
                .under(Frame::LabelledType("fire-type", subject.clone())));
        };
        let core = match call.wetness {
            // A dry arm forgets what it was given.
            Wetness::Dry if *payload == shape.context && shape.traits.variance == Variance::Gold => call.core.clone(),
            Wetness::Dry => {
                self.check_nesting(&shape.context, payload)?;
                shape.pristine_core()
            }
            // A wet arm keeps it, under the names that the arm uses.
            Wetness::Wet => {
                let actual = TypeKind::Core(self.relabel(payload, &shape.context)?, shape.clone()).into();
                if self.checking {
                    self.check_wet_call(subject, &actual, shape.pristine_core(), &call.body)?;
                }
                actual
            }
        };
        Ok(TypeKind::Hold(core, call.body.clone()).into())
    }

    fn check_wet_call(&mut self, subject: &Type, actual: &Type, formal: Type, body: &Hoon) -> Result<()> {
        let key = (actual.clone(), body.clone());
        if self.caches.checked_wet_calls.contains(&key) {
            self.repeat_objections(&key);
            return Ok(());
        }
        let calls = &mut self.in_progress.wet_calls;
        let (call, depth) = ((subject.clone(), formal.clone(), body.clone()), calls.open.len());
        self.budget.spend(depth as u64)?;
        if let Some(index) = calls.open.iter().position(|open| *open == call) {
            calls.outermost_trusted = calls.outermost_trusted.into_iter().chain([index]).min();
            return Ok(());
        }
        calls.open.push(call);
        let trusted_before = calls.outermost_trusted.take();
        let objections = self.objection_count();
        let (result, is_general) = self.watching_holds(|this| this.recheck_arm(actual, &formal, body));
        let calls = &mut self.in_progress.wet_calls;
        calls.open.pop();
        let trusted_outside = calls.outermost_trusted.filter(|index| *index < depth);
        calls.outermost_trusted = trusted_before.into_iter().chain(trusted_outside).min();
        if result.is_ok() && is_general && trusted_outside.is_none() {
            self.remember_objections(&key, objections);
            self.caches.checked_wet_calls.insert(key);
        }
        result
    }
}
