//! The table of arms, and the versions that each may have.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::code::{CompiledArm, Signature, Version};
use crate::nock::Machine;
use crate::nock::formula::Formula;
use crate::noun::{Noun, NounTable};

/// Specialising must end somewhere. Callers that would need another version call the arm as if they did not know it.
const MAX_VERSIONS: usize = 24;

/// Arms by formula. It only grows.
#[derive(Default)]
pub(super) struct Arms(RefCell<NounTable<1, Rc<CompiledArm>>>);

impl Arms {
    pub(super) fn get(&self, machine: &Machine, formula: &Noun) -> Rc<CompiledArm> {
        if let Some(arm) = self.0.borrow().get([formula]) {
            return arm.clone();
        }
        self.0.borrow_mut().get_or_insert([formula], Rc::new(CompiledArm::new(machine, formula))).clone()
    }
}

impl CompiledArm {
    fn new(machine: &Machine, formula: &Noun) -> CompiledArm {
        let bindings = machine.bindings_of(formula);
        let gate = constant_gate(formula).filter(|_| bindings.is_empty());
        CompiledArm {
            formula: formula.clone(),
            bindings,
            is_memoized: machine.is_memoized(formula),
            gate: gate.map(|(battery, sample)| (battery.clone(), sample.clone())),
            versions: RefCell::default(),
            entrances: RefCell::default(),
            last_entrance: None.into(),
        }
    }

    /// Whether a jet or a memo has to see the whole core of each call.
    pub(super) fn needs_core(&self) -> bool {
        !self.bindings.is_empty() || self.is_memoized
    }

    /// The version for a signature, unless there are too many already.
    pub(super) fn version(&self, signature: Signature) -> Option<Rc<Version>> {
        let mut versions = self.versions.borrow_mut();
        if let Some(version) = versions.iter().find(|version| version.signature == signature) {
            return Some(version.clone());
        }
        #[cfg(test)]
        versions.get(MAX_VERSIONS - 1).inspect(|_| super::census::note("too many versions"));
        (versions.len() < MAX_VERSIONS).then(|| {
            let version = Rc::new(Version { formula: self.formula.clone(), signature, code: OnceCell::new() });
            versions.push(version.clone());
            version
        })
    }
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
