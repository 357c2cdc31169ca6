//! The code compiled so far, and the ways from a call to it.
//!
//! Counting references to code would be a large part of the cost of a call, so code holds plain pointers. That is sound
//! because a generation only grows, its code only points into it, and a run keeps its generation alive.

use std::cell::{Cell, OnceCell, RefCell};
use std::ptr::NonNull;
use std::rc::Rc;

use super::arm::Arms;
use super::code::{Code, CompiledArm, Entrance, Site, Version};
use super::compile::FormulaCompiler;
use super::lineage::{Assumption, Lineage};
use super::operand::Path;
use super::stack::Stacks;
use crate::limits::Limit;
use crate::nock::{Context, Failure, Machine};
use crate::noun::Noun;

/// Several times what all of Urbit's kernel needs.
const BYTES_PER_GENERATION: usize = 64 << 20;
const FUEL_PER_COMPILED_BYTE: u64 = 1;
const SHARED_SITES: usize = 1021;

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

    pub(in crate::nock) fn end_run(&self) {
        self.stacks.free_idle();
    }

    #[inline]
    pub(super) fn generation(&self) -> Rc<Generation> {
        self.current.borrow().clone()
    }
}

/// An arm, with the generation that keeps it alive.
pub(in crate::nock) struct Callee {
    generation: Rc<Generation>,
    arm: NonNull<CompiledArm>,
}

impl Callee {
    #[inline]
    pub(super) fn new(machine: &Machine, formula: &Noun) -> Callee {
        let generation = machine.cache.generation();
        Callee { arm: generation.arm(machine, formula).into(), generation }
    }

    #[inline]
    pub(super) fn get(&self) -> (&Generation, &CompiledArm) {
        // SAFETY: the arm is one of this generation's.
        (&self.generation, unsafe { self.arm.as_ref() })
    }
}

#[derive(Default)]
pub(super) struct Generation {
    arms: Arms,
    /// By the identity of a formula. They serve jets, and the call sites that see many batteries.
    shared_sites: OnceCell<Box<[Site]>>,
    bytes: Cell<usize>,
}

impl Site {
    fn aim(&self, key: &Noun, arm: &CompiledArm) {
        self.arm.set(Some(arm.into()));
        self.identity.set(key.identity());
        self.key.set(key.clone());
    }
}

impl Generation {
    /// The arm for a formula that is being called.
    #[inline]
    pub(super) fn arm(&self, machine: &Machine, formula: &Noun) -> &CompiledArm {
        let sites = self.shared_sites.get_or_init(|| (0..SHARED_SITES).map(|_| Site::default()).collect());
        let site = &sites[formula.identity() % SHARED_SITES];
        if site.identity.get() != formula.identity() {
            self.look_up(machine, site, formula);
        }
        // SAFETY: the site is this generation's own, and has been aimed.
        unsafe { self.arm_at(site) }
    }

    #[inline(never)]
    fn look_up(&self, machine: &Machine, site: &Site, formula: &Noun) {
        machine.note_call(formula);
        site.aim(formula, &self.arms.get(machine, formula));
    }

    /// # Safety
    /// The site has been aimed at an arm of this generation.
    #[inline(always)]
    unsafe fn arm_at(&self, site: &Site) -> &CompiledArm {
        // SAFETY: the caller's promise.
        unsafe { site.arm.get().unwrap_unchecked().as_ref() }
    }

    /// The arm at a path within `key`, by way of what a call site remembers.
    ///
    /// # Safety
    /// The site belongs to code that this generation has given.
    #[inline(always)]
    pub(super) unsafe fn follow(&self, machine: &Machine, site: &Site, key: &Noun, path: Path) -> Option<&CompiledArm> {
        if site.identity.get() != key.identity() {
            self.retarget(machine, site, key, path)?;
        }
        // SAFETY: no noun has the identity 0, so the site has been aimed, and only this generation aims it.
        Some(unsafe { self.arm_at(site) })
    }

    #[inline(never)]
    fn retarget(&self, machine: &Machine, site: &Site, key: &Noun, path: Path) -> Option<()> {
        site.aim(key, self.arm(machine, path.follow(key)?));
        Some(())
    }

    /// The code of a version.
    ///
    /// # Safety
    /// The version is named by code that this generation has given.
    #[inline(always)]
    pub(super) unsafe fn version(&self, context: &Context, version: NonNull<Version>) -> Result<&Code, Limit> {
        // SAFETY: such a version belongs to one of this generation's arms.
        let version = unsafe { version.as_ref() };
        version.code.get().map_or_else(|| self.compile_version(context, version), Ok)
    }

    #[cold]
    fn compile_version<'a>(&self, context: &Context, version: &'a Version) -> Result<&'a Code, Limit> {
        context.machine.note_call(&version.formula);
        let code = version.code.get_or_init(|| self.compiler(context.machine).version(version));
        self.pay_for(context, code.weight).map(|()| code)
    }

    /// Code that runs an arm's Nock on this subject, which is its one argument.
    #[inline(always)]
    pub(super) fn entrance<'a>(
        &self,
        context: &Context,
        arm: &'a CompiledArm,
        subject: &Noun,
    ) -> Result<&'a Code, Limit> {
        loop {
            // SAFETY: an arm keeps all its entrances.
            let last = arm.last_entrance.get().map(|entrance| unsafe { entrance.as_ref() });
            match last {
                Some(entrance) if entrance.assumption.holds_for(subject) => return Ok(&entrance.code),
                _ => self.add_entrance(context, arm, last, subject)?,
            }
        }
    }

    /// The first entrance assumes all that seems likely. Each later one gives up what has proved false.
    #[cold]
    fn add_entrance(
        &self,
        context: &Context,
        arm: &CompiledArm,
        last: Option<&Entrance>,
        subject: &Noun,
    ) -> Result<(), Limit> {
        #[cfg(test)]
        last.inspect(|_| super::census::note("a false assumption"));
        let machine = context.machine;
        let mut lineage =
            last.map_or_else(|| Lineage::guess(subject, machine), |last| last.lineage.shared_with(subject));
        let (mut code, is_worth_checking) = self.compiler(machine).arm(arm, lineage.clone());
        if !is_worth_checking && lineage != Lineage::Unknown {
            lineage = Lineage::Unknown;
            (code, _) = self.compiler(machine).arm(arm, Lineage::Unknown);
        }
        let entrance = Rc::new(Entrance { assumption: Assumption::new(&lineage), lineage, code });
        arm.entrances.borrow_mut().push(entrance.clone());
        arm.last_entrance.set(Some(NonNull::from(&*entrance)));
        self.pay_for(context, entrance.code.weight + size_of::<CompiledArm>())
    }

    /// Code for one run of a formula on this subject, which is its one argument. It is neither hashed nor kept.
    pub(super) fn once(&self, context: &Context, formula: &Noun, subject: &Noun) -> Result<Code, Failure> {
        let code = self.compiler(context.machine).formula(formula, Lineage::guess(subject, context.machine));
        context.budget.spend(code.weight as u64 * FUEL_PER_COMPILED_BYTE)?;
        // The arms and versions that it names stay behind.
        self.hold(context, code.versions.len() * (size_of::<CompiledArm>() + size_of::<Version>()))?;
        Ok(code)
    }

    fn compiler<'a>(&'a self, machine: &'a Machine) -> FormulaCompiler<'a> {
        FormulaCompiler::new(machine, &self.arms)
    }

    fn pay_for(&self, context: &Context, bytes: usize) -> Result<(), Limit> {
        self.hold(context, bytes)?;
        context.budget.spend(bytes as u64 * FUEL_PER_COMPILED_BYTE)
    }

    fn hold(&self, &Context { machine, budget }: &Context, bytes: usize) -> Result<(), Limit> {
        self.bytes.set(self.bytes.get() + bytes);
        let Some(excess) = self.bytes.get().checked_sub(BYTES_PER_GENERATION) else { return Ok(()) };
        if std::ptr::eq(self, &*machine.cache.generation()) {
            machine.cache.clear();
        }
        budget.check_memory(excess)
    }
}
