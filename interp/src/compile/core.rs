//! Compiling a core: every arm against the core's own type, into a battery (`+mine`).

use rustc_hash::FxHashMap;

use super::infer::core_type;
use crate::noun::axis::Axis;
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Chapters, Hoon, TermMap};
use crate::types::{
    Battery, CompileError, Compiler, CoreShape, PendingBattery, PendingCore, Result, Type, TypeKind, Variance, Wetness,
};
use crate::{cell, formula};

impl PendingBattery {
    /// The type that the arms see while they are compiled.
    pub(super) fn core_type(&self, subject: &Type) -> Type {
        core_type(subject, &self.core.name, self.core.wetness, Battery::Pending(self.clone()), &self.core.chapters)
    }
}

impl Compiler<'_> {
    pub(super) fn pending_battery(
        &self,
        subject: &Type,
        name: &Option<Term>,
        wetness: Wetness,
        chapters: &Chapters,
    ) -> PendingBattery {
        let (subject, name, chapters) = (subject.clone(), name.clone(), chapters.clone());
        let (checking, open_wet_calls) = (self.checking, self.open_wet_calls());
        let core = PendingCore { subject, name, wetness, chapters, checking, open_wet_calls };
        PendingBattery { core: core.into(), requested: Axis::ZERO }
    }

    #[inline(never)]
    pub(super) fn compile_core(
        &mut self,
        subject: &Type,
        goal: &Type,
        name: &Option<Term>,
        wetness: Wetness,
        chapters: &Chapters,
    ) -> Result<(Type, Noun)> {
        let model = self.core_goal(goal, chapters)?;
        let inside = self.pending_battery(subject, name, wetness, chapters).core_type(subject);
        let mut formulas = FxHashMap::default();
        let layout = self.layout(chapters);
        for chapter in &layout.chapters {
            let model_arms = match &model {
                Some((core, shape)) => Some((core, matching_arms(shape, chapters, &chapter.name)?)),
                None => None,
            };
            for arm in &chapter.arms {
                let arm_goal = match model_arms {
                    Some((core, arms)) => {
                        self.infer(core, arms.get(&arm.name).ok_or_else(|| unexpected("unexpected-arm", &arm.name))?)?
                    }
                    None => Type::any(),
                };
                formulas.insert((&chapter.name, &arm.name), self.compile_arm(&inside, &arm_goal, wetness, &arm.hoon)?);
            }
        }
        let battery = battery_of(chapters, |title, chapter| {
            battery_of(&chapter.arms, |name, _| formulas[&(title, name)].clone())
        });
        let product = core_type(subject, name, wetness, Battery::Compiled(battery.clone()), chapters);
        Ok((self.meeting(goal, product)?, cell![formula::constant(battery), formula::part(&Axis::ONE)]))
    }

    /// A wet arm is checked at each call instead of here (`+hemp`).
    fn compile_arm(&mut self, core: &Type, goal: &Type, wetness: Wetness, body: &Hoon) -> Result<Noun> {
        let checking = self.checking && wetness == Wetness::Dry;
        Ok(self.with_checking(checking, |this| this.compile(core, goal, body))?.1)
    }

    /// The code of the arm at `axis` in a core still being compiled, if an arm is there.
    pub(super) fn pending_arm(&mut self, battery: &PendingBattery, axis: &Axis) -> Result<Option<Noun>> {
        let battery = PendingBattery { core: battery.core.clone(), requested: axis.clone() };
        self.cached(
            |caches| &mut caches.pending_arms,
            battery.clone(),
            |this| {
                let (core, layout) = (&battery.core, this.layout(&battery.core.chapters));
                let Some(arm) = layout.arms().find(|arm| arm.axis == *axis) else { return Ok(None) };
                // The arm is compiled as if from where its core began, not from the fold that asked for it.
                let asker = std::mem::take(&mut this.in_progress);
                let code = this.with_checking(core.checking, |this| {
                    this.compile_arm(&battery.core_type(&core.subject), &Type::any(), core.wetness, &arm.hoon)
                });
                this.in_progress = asker;
                code.map(Some)
            },
        )
    }

    /// Refuses early a goal that no core with these chapters could meet. If the goal is a single core, each arm is
    /// then held to its counterpart there, so this returns it.
    fn core_goal(&mut self, goal: &Type, chapters: &Chapters) -> Result<Option<(Type, CoreShape)>> {
        let mut cores = Vec::new();
        let model = self.gather_cores(goal, &mut cores)?;
        if cores.iter().any(|shape| shape.chapters.len() != chapters.len()) {
            return Err(CompileError::new("core-nice").under_message("core-number-of-chapters"));
        }
        Ok(model)
    }

    fn gather_cores(&mut self, goal: &Type, cores: &mut Vec<CoreShape>) -> Result<Option<(Type, CoreShape)>> {
        self.step(|this| match goal.kind() {
            TypeKind::Noun => Ok(None),
            TypeKind::Void | TypeKind::Atom(..) => Err(CompileError::new("core-nice")),
            TypeKind::Cell(head, _) => this.require_nesting(head, &Type::any()).map(|()| None),
            TypeKind::Core(payload, shape) => {
                cores.push(shape.clone());
                Ok(Some((TypeKind::Core(payload.clone(), shape.with_variance(Variance::Gold)).into(), shape.clone())))
            }
            TypeKind::Union(members) => {
                members.iter().try_for_each(|member| this.gather_cores(member, cores).map(drop)).map(|()| None)
            }
            TypeKind::Face(..) | TypeKind::Annotated(..) | TypeKind::Hold(..) => {
                let unfolded = this.unfold(goal)?;
                this.gather_cores(&unfolded, cores)
            }
        })
    }
}

/// The model's arms in one chapter, which must be as many as ours.
fn matching_arms<'a>(model: &'a CoreShape, chapters: &Chapters, title: &Term) -> Result<&'a TermMap<Hoon>> {
    // The misspelling is real Hoon's.
    let (wanted, given) =
        model.chapters.get(title).zip(chapters.get(title)).ok_or_else(|| unexpected("unexpcted-chapter", title))?;
    let (wanted, given) = (&wanted.arms, &given.arms);
    if wanted.len() == given.len() {
        return Ok(wanted);
    }
    let names = |arms: &TermMap<Hoon>, except: &TermMap<Hoon>| {
        let names = arms.iter().rev().filter(|(name, _)| except.get(name).is_none());
        let names: Vec<String> =
            names.map(|(name, _)| if name.is_zero() { "%$".into() } else { format!("%{}", name.to_text()) }).collect();
        if names.is_empty() { "~".to_owned() } else { format!("~[{}]", names.join(" ")) }
    };
    Err(CompileError::new("core-nice")
        .under_message(format!("have.{}", names(given, &TermMap::default())))
        .under_message(format!("extra.{}", names(given, wanted)))
        .under_message(format!("missing.{}", names(wanted, given)))
        .under_message(format!("core-number-of-arms.exp={}.hav={}", wanted.len(), given.len())))
}

fn unexpected(tag: &str, name: &Term) -> CompileError {
    CompileError::new("need").under_message(format!("{tag}.{}", name.to_text()))
}

/// The treap of a map with each entry replaced by its code, and empty subtrees left out.
fn battery_of<'a, V>(map: &'a TermMap<V>, code: impl Fn(&'a Term, &'a V) -> Noun) -> Noun {
    let node = |(name, value): &'a (Term, V), left: Option<Noun>, right: Option<Noun>| {
        let parts = std::iter::once(code(name, value)).chain(left).chain(right);
        parts.rev().reduce(|tail, head| Noun::cell(head, tail)).unwrap_or_default()
    };
    map.fold_tree(node).unwrap_or_default()
}
