//! The ways past a formula's instructions: its jets, and making a gate directly.

use super::code::{Code, Shortcut};
use crate::cell;
use crate::nock::binding::run_jet;
use crate::nock::formula::Formula;
use crate::nock::jet::Native;
use crate::nock::{Context, Failure, Machine};
use crate::noun::Noun;

pub(super) fn find_shortcut(machine: &Machine, formula: &Noun) -> Shortcut {
    let bindings = machine.bindings_of(formula);
    if let Some(first) = bindings.first() {
        let direct = first.trusted_context().map(|context| (context.clone(), first.jet.native.clone()));
        return Shortcut::Jets { bindings, direct };
    }
    let Some((battery, sample)) = constant_gate(formula) else { return Shortcut::None };
    let context = machine.bindings_of(battery).first().and_then(|binding| binding.trusted_context().cloned());
    let jetted = context.map(|context| (context.clone(), cell![battery, sample, context]));
    Shortcut::MakeGate { battery: battery.clone(), sample: sample.clone(), jetted }
}

/// The battery and sample in `[8 [1 sample] [1 battery] 0 1]`, which is what `|=` compiles to.
fn constant_gate(mut formula: &Noun) -> Option<(&Noun, &Noun)> {
    if let Formula::Compose { subject, next } = Formula::decode(formula)?
        && Formula::is_subject(Formula::without_fast_hint(next))
    {
        formula = subject;
    }
    let Formula::Push { value, next } = Formula::decode(formula)? else { return None };
    let Formula::Cons(battery, payload) = Formula::decode(next)? else { return None };
    Formula::constant(battery).filter(|_| Formula::is_subject(payload)).zip(Formula::constant(value))
}

/// The product of code, if it can be had without running the instructions.
#[inline(never)]
pub(super) fn take_shortcut(context: &Context, code: &Code, core: &Noun) -> Result<Option<Noun>, Failure> {
    match &code.shortcut {
        Shortcut::None => Ok(None),
        Shortcut::MakeGate { battery, sample, .. } => Ok(Some(gate(battery, sample, core.clone()))),
        Shortcut::Jets { bindings, .. } => run_jet(bindings, context, core),
    }
}

#[inline(always)]
pub(super) fn gate(battery: &Noun, sample: &Noun, context: Noun) -> Noun {
    Noun::cell(battery.clone(), Noun::cell(sample.clone(), context))
}

/// The trusted jet of a gate that is in its usual context.
#[inline(always)]
pub(super) fn direct_jet<'a>(code: &'a Code, gate: &Noun) -> Option<&'a Native> {
    let Shortcut::Jets { direct: Some((context, native)), .. } = &code.shortcut else { return None };
    gate.tail()?.tail()?.is(context).then_some(native)
}
