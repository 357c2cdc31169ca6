//! Memoisation for a kernel's own compiler, which meets the same questions again and again.
//!
//! The door `+ut` carries two sets that only guard against loops: `fan`, the holds being expanded, and `rib`, the wet
//! calls being checked. `+nest` carries three more. They differ on almost every call, so keys leave them out:
//! - `fan` can only cause a crash, on a cycle, and a call that once succeeded is on no cycle.
//! - `rib` and `gil` assume that a question still open will succeed, so a product found under them stays provisional
//!   until it has.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Candidate;
use crate::cell;
use crate::jets::argument::{read, read_at};
use crate::nock::{Context, Jet, JetMode, JetResult, Machine, Stop, Trust};
use crate::noun::Noun;

const NEST_STEP: &str = "ut/nest/nest-in/nest-dext";
pub(super) const NAMES: [&str; 11] = [
    "ut/crop", "ut/find", "ut/fish", "ut/fuse", "ut/mint", "ut/mull", "ut/nest", "ut/play", "ut/redo", "ut/rest",
    NEST_STEP,
];

/// The hashes of `+ut`, and of `+nest` within it, apart from their arms, under which the sets are where they are sought.
const KNOWN_DOORS: [u64; 2] = [0x7119_4611_4401_66e8, 0x279b_efa5_3fb9_c176];

/// Memoises the arms with the [`NAMES`]. If the doors around one have been edited, it is keyed by its whole core.
pub(super) fn attach(machine: &Machine, candidates: Vec<Candidate>) {
    if machine.options().jets == JetMode::Off {
        return;
    }
    let (wet_calls, nestings) = (Rc::new(Provisional::default()), Rc::new(Provisional::default()));
    for Candidate { arm, doors, .. } in candidates {
        let Some(name) = NAMES.into_iter().find(|name| *name == arm.name()) else { continue };
        let (wet_calls, nestings) = (wet_calls.clone(), nestings.clone());
        let jet = match name {
            _ if !KNOWN_DOORS.contains(&doors) => {
                machine.memoize(arm);
                continue;
            }
            NEST_STEP => Jet::stateful(name, move |context, core| nest_step(context, &nestings, core)),
            "ut/find" | "ut/mint" | "ut/mull" => Jet::stateful(name, move |context, core| {
                let (key, rib) = question(core)?;
                wet_calls.answer(context, core, key, rib.is_cell(), |_| Settlement::Holds)
            }),
            _ => Jet::stateful(name, |context, core| {
                let (key, _) = question(core)?;
                if let Some(product) = context.recall(&key)? {
                    return Ok(product);
                }
                let product = context.run_nock(core)?;
                context.remember(&key, &product);
                Ok(product)
            }),
        };
        machine.attach(arm, &jet, Trust::Full);
    }
}

/// What determines the product of a gate of `+ut`, and apart from that, `rib`.
fn question(gate: &Noun) -> JetResult<(Noun, &Noun)> {
    let [formula, sample, _, subject, sets, layer] = read(gate)?;
    let [_, rib, vet] = read(sets)?;
    Ok((cell![sample, subject, vet, formula, layer], rib))
}

/// One step of `+nest`: whether `ref` nests in `sut`, given the holds already met on each side (`seg` and `reg`).
fn nest_step(context: &Context, nestings: &Provisional, core: &Noun) -> JetResult {
    let [seg, reg, gil] = read_at(core, 14)?;
    let [_, sample, _, subject, sets, layer] = read_at(core, 15)?;
    let ((crashes_if_not, reference), [_, _, vet]): ((bool, &Noun), [&Noun; 3]) = (read(sample)?, read(sets)?);
    let is_costly =
        |noun: &Noun| noun.head().is_some_and(|tag| ["hold", "core", "fork"].iter().any(|costly| tag.is_text(costly)));
    if subject.is(reference) || !(is_costly(subject) || is_costly(reference)) {
        return Err(Stop::Punt);
    }
    let product = nestings.answer(context, core, cell![reference, subject, vet, layer], gil.is_cell(), |product| {
        // A hold that is met twice counts as a failure on the one side and as a success on the other.
        match (product.is_zero(), seg.is_zero(), reg.is_zero()) {
            (true, _, true) => Settlement::Holds,
            (true, _, false) => Settlement::HoldsOnlyHere,
            (false, true, _) => Settlement::Fails,
            (false, false, _) => Settlement::FailsOnlyHere,
        }
    })?;
    // The Nock must be the one to crash, for the sake of the trace.
    if crashes_if_not && !product.is_zero() { Err(Stop::Punt) } else { Ok(product) }
}

enum Settlement {
    Holds,
    HoldsOnlyHere,
    /// What was found on the assumption that this would hold is void.
    Fails,
    FailsOnlyHere,
}

/// Products that rest on questions still open.
#[derive(Default)]
struct Provisional {
    products: RefCell<FxHashMap<Noun, Noun>>,
    /// Their keys, oldest first.
    log: RefCell<Vec<Noun>>,
    open_questions: Cell<usize>,
}

impl Provisional {
    fn answer(
        &self,
        context: &Context,
        core: &Noun,
        key: Noun,
        has_assumptions: bool,
        judge: impl FnOnce(&Noun) -> Settlement,
    ) -> JetResult {
        let provisional = || self.products.borrow().get(&key).filter(|_| has_assumptions).cloned();
        if let Some(product) = context.recall(&key)?.or_else(provisional) {
            return Ok(product);
        }
        let (start, open_before) = (self.log.borrow().len(), self.open_questions.get());
        self.open_questions.set(open_before + 1);
        let result = context.run_nock(core);
        self.open_questions.set(open_before);
        let product = result.inspect_err(|_| self.close(start, |_, _| ()))?;
        match judge(&product) {
            Settlement::Holds => {
                self.products.borrow_mut().insert(key.clone(), product.clone());
                self.log.borrow_mut().push(key);
            }
            Settlement::HoldsOnlyHere => {}
            Settlement::Fails => {
                self.close(start, |_, _| ());
                context.remember(&key, &product);
            }
            Settlement::FailsOnlyHere => self.close(start, |_, _| ()),
        }
        if !has_assumptions || open_before == 0 {
            self.close(start, |key, product| context.remember(key, product));
        }
        Ok(product)
    }

    /// Takes out the products logged since `start`.
    fn close(&self, start: usize, each: impl Fn(&Noun, &Noun)) {
        for key in self.log.borrow_mut().drain(start..) {
            if let Some(product) = self.products.borrow_mut().remove(&key) {
                each(&key, &product);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Budget;

    /// Asks a question whose Nock gives `product`, and while it is open, runs `meanwhile`.
    fn ask(
        context: &Context,
        known: &Provisional,
        key: u64,
        product: u64,
        meanwhile: impl FnOnce() -> Settlement,
    ) -> Noun {
        let (core, is_inner) = (cell![cell![1, product], 0], key > 0);
        let judge = |_: &Noun| {
            known.open_questions.update(|open| open + 1);
            let verdict = meanwhile();
            known.open_questions.update(|open| open - 1);
            verdict
        };
        known.answer(context, &core, key.into(), is_inner, judge).unwrap()
    }

    #[test]
    fn a_product_outlives_its_assumption_only_if_that_holds() {
        for (outer, remembered) in [(Settlement::Holds, 10), (Settlement::Fails, 20), (Settlement::FailsOnlyHere, 20)] {
            let (context, known) =
                (Context { machine: &Machine::default(), budget: &Budget::default() }, &<_>::default());
            ask(&context, known, 0, 0, || {
                ask(&context, known, 1, 10, || Settlement::Holds);
                assert_eq!(ask(&context, known, 1, 15, || Settlement::Holds), 10.into());
                outer
            });
            assert_eq!(ask(&context, known, 1, 20, || Settlement::Holds), remembered.into());
        }
    }
}
