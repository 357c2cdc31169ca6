//! The code compiled so far, by formula, and the call sites that point into it.
//!
//! Counting references to code would be a large part of the cost of a call, so sites hold plain pointers. That is sound
//! because a generation only grows, its code only points to its own code, and a run keeps its generation alive.

use std::cell::{Cell, RefCell};
use std::ptr::NonNull;
use std::rc::Rc;

use super::code::{Code, Op, Path, Shortcut, Site};
use super::compile::compile;
use super::shortcut::find_shortcut;
use super::stack::Stacks;
use crate::nock::{Context, Failure};
use crate::noun::{Noun, NounTable};

/// Several times what all of Urbit's kernel needs.
const BYTES_PER_GENERATION: usize = 64 << 20;
const FUEL_PER_COMPILED_BYTE: u64 = 1;

#[derive(Default)]
pub(in crate::nock) struct Cache {
    current: RefCell<Rc<Generation>>,
    pub(super) stacks: Stacks,
}

impl Cache {
    /// Forgets all code. Runs in progress keep theirs until they end.
    pub(in crate::nock) fn clear(&self) {
        self.current.take();
    }

    #[inline]
    fn generation(&self) -> Rc<Generation> {
        self.current.borrow().clone()
    }
}

#[derive(Default)]
struct Generation {
    codes: RefCell<NounTable<1, Rc<Code>>>,
    bytes: Cell<usize>,
}

/// Code, with the generation that its call sites point into.
pub(in crate::nock) struct Callee {
    generation: Rc<Generation>,
    code: Rc<Code>,
}

impl Callee {
    /// The code of an arm, which is kept for later calls.
    #[inline]
    pub(super) fn arm(context: &Context, formula: &Noun) -> Result<Callee, Failure> {
        let generation = context.machine.cache.generation();
        Ok(Callee { code: generation.code_for(context, formula)?, generation })
    }

    /// The code of a formula that is unlikely to be run again, and so is neither hashed nor kept.
    pub(super) fn once(context: &Context, formula: &Noun) -> Result<Callee, Failure> {
        let code = compile(formula, Shortcut::None, false);
        context.budget.spend(weight(&code) as u64 * FUEL_PER_COMPILED_BYTE)?;
        Ok(Callee { generation: context.machine.cache.generation(), code: Rc::new(code) })
    }

    #[inline(always)]
    pub(super) fn code(&self) -> &Code {
        &self.code
    }

    /// The code for the formula at a path within `key`, by way of what a call site remembers.
    ///
    /// # Safety
    /// The site belongs to this callee's code, or to code that this method has given.
    #[inline(always)]
    pub(super) unsafe fn follow(
        &self,
        context: &Context,
        site: &Site,
        key: &Noun,
        path: Path,
    ) -> Result<&Code, Failure> {
        if site.identity.get() != key.identity() {
            self.retarget(context, site, key, path)?;
        }
        // SAFETY: no noun has the identity 0, so the site has been aimed at code of the generation that `self` holds.
        Ok(unsafe { site.code.get().unwrap_unchecked().as_ref() })
    }

    #[inline(never)]
    fn retarget(&self, context: &Context, site: &Site, key: &Noun, path: Path) -> Result<(), Failure> {
        let code = self.generation.code_for(context, path.follow(key).ok_or_else(Failure::crash)?)?;
        site.code.set(Some(NonNull::from(&*code)));
        site.identity.set(key.identity());
        site.key.set(key.clone());
        Ok(())
    }
}

impl Generation {
    #[inline]
    fn code_for(&self, context: &Context, formula: &Noun) -> Result<Rc<Code>, Failure> {
        if let Some(code) = self.codes.borrow().get([formula]) {
            return Ok(code.clone());
        }
        self.add(context, formula)
    }

    #[cold]
    fn add(&self, context: &Context, formula: &Noun) -> Result<Rc<Code>, Failure> {
        let Context { machine, budget } = *context;
        machine.note_first_call(formula);
        let code = Rc::new(compile(formula, find_shortcut(machine, formula), machine.is_memoized(formula)));
        budget.spend(weight(&code) as u64 * FUEL_PER_COMPILED_BYTE)?;
        self.bytes.set(self.bytes.get() + weight(&code));
        if let Some(excess) = self.bytes.get().checked_sub(BYTES_PER_GENERATION) {
            budget.check_memory(excess)?;
            if std::ptr::eq(self, &*machine.cache.generation()) {
                machine.cache.clear();
            }
        }
        Ok(self.codes.borrow_mut().get_or_insert([formula], code).clone())
    }
}

fn weight(code: &Code) -> usize {
    size_of::<Code>() + code.ops.len() * size_of::<Op>()
}
