//! Calls with arguments, without their expansion.
//!
//! `(gate a b)` abbreviates `=+(gate $.+2(,.+12 =>(+3 a), ,.+13 =>(+3 b)))`. Compiling that as written makes a subject
//! with the gate pushed on it and an edited core for each argument, nearly all of which are thrown away. The three walks
//! use [`Invocation`] instead, which gives the same types, formulas and errors.

use super::alias::compose;
use super::edits::{not_editable, product_of, running, write_into};
use super::generate::{compile as compile_hoon, compile_any};
use super::infer::type_of;
use crate::expand::argument_wing;
use crate::formula;
use crate::noun::axis::{self, Axis};
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Hoon, HoonKind, Limb};
use crate::types::fire::{CallingSubject, dry_product};
use crate::types::glance::plain_main_arm;
use crate::types::part::{HEAD, SAMPLE};
use crate::types::{
    Access, ArmCall, Compiler, CoreShape, Location, Referent, Resolved, Result, TraceLine, Tracing, Type, TypeKind,
    Types, Variance, Wetness, nest, wing,
};

/// `~(arm door arguments)`, or a call of a gate.
#[derive(Clone, Copy)]
pub(super) struct CallSyntax<'a> {
    arm: &'a [Limb],
    pub(super) door: &'a Hoon,
    pub(super) arguments: &'a [Hoon],
}

impl<'a> CallSyntax<'a> {
    #[inline]
    pub(super) fn of(hoon: &'a Hoon) -> Option<CallSyntax<'a>> {
        let (arm, door, arguments): (&[Limb], _, _) = match hoon.kind() {
            HoonKind::Call(gate, arguments) => (MAIN_ARM, gate, arguments),
            HoonKind::CallDoor(arm, door, arguments) => (arm, door, arguments),
            _ => return None,
        };
        (!arguments.is_empty()).then_some(CallSyntax { arm, door, arguments })
    }
}

const MAIN_ARM: &[Limb] = &[Limb::Name(Term::ZERO)];

pub(super) fn infer(compiler: &mut Compiler, subject: &Type, call: CallSyntax) -> Result<Type> {
    let door = type_of(compiler, subject, call.door)?;
    let mut invocation = Invocation::start(compiler, subject, &door, call)?.ok_or_else(not_editable)?;
    for argument in call.arguments {
        let value = type_of(compiler, subject, argument)?;
        invocation.give(compiler, value)?;
    }
    invocation.finish(compiler, &|| Type::cell(door.clone(), subject.clone()))
}

pub(super) fn compile(
    compiler: &mut Compiler,
    subject: &Type,
    goal: &Type,
    hoon: &Hoon,
    call: CallSyntax,
) -> Result<(Type, Noun)> {
    let (door, door_code) = compile_any(compiler, subject, call.door)?;
    let push = formula::push(door_code);
    if door.is_void() {
        let (product, crash) = compile_hoon(compiler, &door, goal, hoon)?;
        return Ok((product, compose(push, crash)?));
    }
    let mut invocation = Invocation::start(compiler, subject, &door, call)?.ok_or_else(not_editable)?;
    let mut codes = Vec::with_capacity(call.arguments.len());
    for argument in call.arguments {
        let (value, code) = compile_any(compiler, subject, argument)?;
        codes.push(compose(formula::part(&Axis::small(3)), code)?);
        invocation.give(compiler, value)?;
    }
    let sample = codes.into_iter().rev().reduce(|tail, head| formula::pair(head, tail)).unwrap_or_default();
    let core = formula::part(&axis::join(HEAD, &invocation.location.axis()));
    let code = running(invocation.referent(), formula::with_edit(core, SAMPLE.clone(), sample));
    let product = invocation.finish(compiler, &|| Type::cell(door.clone(), subject.clone()))?;
    nest::check(compiler, goal, &product)?;
    Ok((product, compose(push, code)?))
}

/// An arm of a door that is being given its arguments.
pub(super) struct Invocation {
    location: Location,
    count: usize,
    /// Arguments are held back for as long as writing them is sure to succeed.
    may_hold: bool,
    held: Types,
    written: usize,
}

impl Invocation {
    /// Gives nothing if the arm is an alias for an expression.
    pub(super) fn start(
        compiler: &mut Compiler,
        subject: &Type,
        door: &Type,
        call: CallSyntax,
    ) -> Result<Option<Invocation>> {
        let door = if subject.is_void() { subject } else { door };
        let location = match (call.arm == MAIN_ARM).then(|| plain_main_arm(compiler, door)).flatten() {
            Some(location) => location,
            None => {
                let resolved = wing::resolve_untraced(compiler, door, Access::Read, call.arm)
                    .under(|| TraceLine::LabelledWing("find", [call.arm, &[Limb::axis(2)]].concat()))?;
                let Resolved::Located(location) = resolved else { return Ok(None) };
                location
            }
        };
        let count = call.arguments.len();
        let may_hold = PlainDoor::of(&location.referent).is_some_and(|door| has_plain_slots(door.sample, count));
        Ok(Some(Invocation { location, count, may_hold, held: Types::new(), written: 0 }))
    }

    pub(super) fn referent(&self) -> &Referent {
        &self.location.referent
    }

    pub(super) fn give(&mut self, compiler: &mut Compiler, value: Type) -> Result<()> {
        self.may_hold &= !value.is_void();
        self.held.push(value);
        if !self.may_hold {
            for value in self.held.drain(..) {
                let wing = argument_wing(self.written, self.count);
                write_into(compiler, &mut self.location.referent, &wing, &value)?;
                self.written += 1;
            }
        }
        Ok(())
    }

    /// The type of the call.
    pub(super) fn finish(self, compiler: &mut Compiler, caller: CallingSubject) -> Result<Type> {
        let mut referent = self.location.referent;
        if let Some(door) = PlainDoor::of(&referent).filter(|_| self.may_hold) {
            let PlainDoor { payload, shape, .. } = door;
            if door.call.wetness == Wetness::Dry {
                if compiler.checking {
                    let sample = with_arguments(door.sample, self.held);
                    match shape.context.kind() {
                        TypeKind::Cell(formal, context) if context == door.context => {
                            nest::require(compiler, formal, &sample)?
                        }
                        _ => {
                            nest::require(compiler, &shape.context, &payload.with_halves(sample, door.context.clone()))?
                        }
                    }
                }
                return Ok(dry_product(&door.call.core, shape, &door.call.body));
            }
            let payload = payload.with_halves(with_arguments(door.sample, self.held), door.context.clone());
            let core = door.call.core.around(payload);
            if let Referent::Arm(_, calls) = &mut referent {
                calls[0].core = core;
            }
        }
        product_of(compiler, caller, referent)
    }
}

/// A single core whose payload is plainly a sample that may be written and a context.
struct PlainDoor<'a> {
    call: &'a ArmCall,
    payload: &'a Type,
    shape: &'a CoreShape,
    sample: &'a Type,
    context: &'a Type,
}

impl PlainDoor<'_> {
    #[inline]
    fn of(referent: &Referent) -> Option<PlainDoor<'_>> {
        let Referent::Arm(_, calls) = referent else { return None };
        let [call] = calls.as_slice() else { return None };
        let TypeKind::Core(payload, shape) = call.core.kind() else { return None };
        let TypeKind::Cell(sample, context) = payload.kind() else { return None };
        let is_writable = matches!(shape.traits.variance, Variance::Gold | Variance::Iron) && !context.is_void();
        is_writable.then_some(PlainDoor { call, payload, shape, sample, context })
    }
}

/// Whether a sample is plainly a tuple with a place for each argument.
fn has_plain_slots(mut sample: &Type, count: usize) -> bool {
    use TypeKind::*;
    let is_slot = |slot: &Type| matches!(slot.kind(), Face(..) | Noun | Atom(..) | Cell(..) | Core(..));
    for _ in 1..count {
        match sample.kind() {
            Cell(slot, rest) if is_slot(slot) => sample = rest,
            _ => return false,
        }
    }
    is_slot(sample)
}

/// A sample that [`has_plain_slots`], with each argument under the face of its slot.
fn with_arguments(sample: &Type, mut arguments: Types) -> Type {
    let fill = |slot: &Type, value| if matches!(slot.kind(), TypeKind::Face(..)) { slot.around(value) } else { value };
    let (mut cells, mut rest) = (smallvec::SmallVec::<[(&Type, &Type); 4]>::new(), sample);
    while let (TypeKind::Cell(slot, tail), true) = (rest.kind(), cells.len() + 1 < arguments.len()) {
        cells.push((rest, slot));
        rest = tail;
    }
    let Some(last) = arguments.pop() else { return sample.clone() };
    cells
        .into_iter()
        .zip(arguments)
        .rfold(fill(rest, last), |tail, ((cell, slot), value)| cell.with_halves(fill(slot, value), tail))
}
