//! The code compiled so far, by formula. It is emptied when it grows too large.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::code::{Code, Path, Shortcut, Site};
use super::compile::compile;
use super::execute::Stacks;
use crate::cell;
use crate::nock::formula::Formula;
use crate::nock::{Context, Failure, Machine};
use crate::noun::Noun;

/// Several times the size of all of Urbit's kernel.
const MAX_CACHED_OPS: usize = 1_500_000;
/// What an entry weighs beside its instructions.
const OPS_PER_ENTRY: usize = 8;
const FUEL_PER_COMPILED_OP: u64 = 20;

#[derive(Default)]
pub(in crate::nock) struct Cache {
    codes: RefCell<FxHashMap<Noun, Rc<Code>>>,
    size: Cell<usize>,
    pub(super) stacks: Stacks,
}

impl Cache {
    pub(in crate::nock) fn clear(&self) {
        // Call sites hold code that may lead back to them. Code that is still running lives on, with its sites empty.
        let codes = self.codes.take();
        codes.values().flat_map(|code| &code.sites).for_each(|site| drop(site.take()));
        self.size.set(0);
    }
}

impl Drop for Cache {
    fn drop(&mut self) {
        self.clear();
    }
}

/// The code for the formula at a path within `key`, by way of what a call site remembers.
#[inline(always)]
pub(super) fn callee(context: &Context, site: &Site, key: &Noun, path: Path) -> Result<Rc<Code>, Failure> {
    match &*site.borrow() {
        Some((known, code)) if known.is(key) => return Ok(code.clone()),
        _ => {}
    }
    retarget(context, site, key, path)
}

#[inline(never)]
fn retarget(context: &Context, site: &Site, key: &Noun, path: Path) -> Result<Rc<Code>, Failure> {
    let code = code_for(context, path.follow(key).ok_or_else(Failure::crash)?)?;
    site.replace(Some((key.clone(), code.clone())));
    Ok(code)
}

#[inline]
pub(super) fn code_for(context: &Context, formula: &Noun) -> Result<Rc<Code>, Failure> {
    let known = context.machine.cache.codes.borrow().get(formula).cloned();
    known.map_or_else(|| add(context, formula), Ok)
}

#[cold]
fn add(context: &Context, formula: &Noun) -> Result<Rc<Code>, Failure> {
    let (machine, cache) = (context.machine, &context.machine.cache);
    let code = compile_paid(context, formula, shortcut(machine, formula), machine.is_memoized(formula))?;
    if cache.size.get() > MAX_CACHED_OPS {
        cache.clear();
    }
    cache.size.set(cache.size.get() + code.ops.len() + OPS_PER_ENTRY);
    cache.codes.borrow_mut().insert(formula.clone(), code.clone());
    Ok(code)
}

pub(super) fn compile_paid(
    context: &Context,
    formula: &Noun,
    shortcut: Shortcut,
    memoize: bool,
) -> Result<Rc<Code>, Failure> {
    let code = compile(formula, shortcut, memoize);
    context.budget.spend((code.ops.len() + OPS_PER_ENTRY) as u64 * FUEL_PER_COMPILED_OP)?;
    Ok(Rc::new(code))
}

fn shortcut(machine: &Machine, formula: &Noun) -> Shortcut {
    let bindings = machine.bindings_of(formula);
    if !bindings.is_empty() {
        return Shortcut::Jets(bindings);
    }
    let Some((battery, sample)) = constant_gate(formula) else { return Shortcut::None };
    let jetted = machine.bindings_of(battery).first().and_then(|binding| match &*binding.arm.surroundings {
        [(7, context)] => Some(cell![battery, sample, context]),
        _ => None,
    });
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
