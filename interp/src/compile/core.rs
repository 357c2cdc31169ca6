//! Compiling a core: every arm against the core's own type, into a battery (`+mine`).

use super::generate::{self, meeting};
use super::infer::core_type;
use crate::noun::axis::Axis;
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Chapters, Hoon, TermMap};
use crate::types::{
    Battery, BatteryLayout, CompileError, Compiler, CoreShape, PendingBattery, PendingCore, Result, Type, TypeKind,
    Variance, Wetness, nest,
};
use crate::{cell, formula};

impl PendingBattery {
    /// The type that the arms see while they are compiled.
    pub(super) fn core_type(&self, subject: &Type) -> Type {
        core_type(subject, &self.core.name, self.core.wetness, Battery::Pending(self.clone()), &self.core.chapters)
    }
}

pub(super) fn pending_battery(
    compiler: &Compiler,
    subject: &Type,
    name: &Option<Term>,
    wetness: Wetness,
    chapters: &Chapters,
) -> PendingBattery {
    let (subject, name, chapters) = (subject.clone(), name.clone(), chapters.clone());
    let (checking, open_wet_calls) = (compiler.checking, compiler.open_wet_calls());
    let core = PendingCore { subject, name, wetness, chapters, checking, open_wet_calls };
    PendingBattery { core: core.into(), requested: Axis::ZERO }
}

#[inline(never)]
pub(super) fn compile(
    compiler: &mut Compiler,
    subject: &Type,
    goal: &Type,
    name: &Option<Term>,
    wetness: Wetness,
    chapters: &Chapters,
) -> Result<(Type, Noun)> {
    let model = core_goal(compiler, goal, chapters)?;
    let inside = pending_battery(compiler, subject, name, wetness, chapters).core_type(subject);
    let battery = match chapters.only_arm() {
        Some((_, body)) if model.is_none() => compile_arm(compiler, &inside, &Type::any(), wetness, body)?,
        _ => compile_battery(compiler, &inside, model.as_ref(), wetness, chapters)?,
    };
    let product = core_type(subject, name, wetness, Battery::Compiled(battery.clone()), chapters);
    Ok((meeting(compiler, goal, product)?, cell![formula::constant(battery), formula::part(&Axis::ONE)]))
}

fn compile_battery(
    compiler: &mut Compiler,
    inside: &Type,
    model: Option<&(Type, CoreShape)>,
    wetness: Wetness,
    chapters: &Chapters,
) -> Result<Noun> {
    let mut codes = Vec::new();
    for chapter in &compiler.layout(chapters).chapters {
        let model_arms = match model {
            Some((core, shape)) => Some((core, matching_arms(shape, chapters, &chapter.name)?)),
            None => None,
        };
        for arm in &chapter.arms {
            let arm_goal = match model_arms {
                Some((core, arms)) => {
                    compiler.infer(core, arms.get(&arm.name).ok_or_else(|| unexpected("unexpected-arm", &arm.name))?)?
                }
                None => Type::any(),
            };
            codes.push((arm.postorder, compile_arm(compiler, inside, &arm_goal, wetness, arm.body(chapters))?));
        }
    }
    codes.sort_unstable_by_key(|(postorder, _)| *postorder);
    Ok(BatteryLayout::battery(chapters, codes.into_iter().map(|(_, code)| code)))
}

/// A wet arm is checked at each call instead of here (`+hemp`).
fn compile_arm(compiler: &mut Compiler, core: &Type, goal: &Type, wetness: Wetness, body: &Hoon) -> Result<Noun> {
    let checking = compiler.checking && wetness == Wetness::Dry;
    Ok(compiler.with_checking(checking, |compiler| generate::compile(compiler, core, goal, body))?.1)
}

/// The code of the arm at `axis` in a core still being compiled, if an arm is there.
pub(super) fn pending_arm(compiler: &mut Compiler, battery: &PendingBattery, axis: &Axis) -> Result<Option<Noun>> {
    let battery = PendingBattery { core: battery.core.clone(), requested: axis.clone() };
    compiler.cached(
        |caches| &mut caches.pending_arms,
        battery.clone(),
        |compiler| {
            let (core, layout) = (&battery.core, compiler.layout(&battery.core.chapters));
            let Some(arm) = layout.arm_at(axis) else { return Ok(None) };
            // The arm is compiled as if from where its core began, not from the fold that asked for it.
            let code = compiler.afresh(|compiler| {
                let inside = battery.core_type(&core.subject);
                compiler.with_checking(core.checking, |compiler| {
                    compile_arm(compiler, &inside, &Type::any(), core.wetness, arm.body(&core.chapters))
                })
            });
            code.map(Some)
        },
    )
}

/// Refuses early a goal that no core with these chapters could meet. If the goal is a single core, each arm is
/// then held to its counterpart there, so this returns it.
fn core_goal(compiler: &mut Compiler, goal: &Type, chapters: &Chapters) -> Result<Option<(Type, CoreShape)>> {
    let mut cores = Vec::new();
    let model = gather_cores(compiler, goal, &mut cores)?;
    if cores.iter().any(|shape| shape.chapters.len() != chapters.len()) {
        return Err(CompileError::new("core-nice").under_message("core-number-of-chapters"));
    }
    Ok(model)
}

fn gather_cores(compiler: &mut Compiler, goal: &Type, cores: &mut Vec<CoreShape>) -> Result<Option<(Type, CoreShape)>> {
    compiler.step(|compiler| match goal.kind() {
        TypeKind::Noun => Ok(None),
        TypeKind::Void | TypeKind::Atom(..) => Err(CompileError::new("core-nice")),
        TypeKind::Cell(head, _) => nest::require(compiler, head, &Type::any()).map(|()| None),
        TypeKind::Core(payload, shape) => {
            cores.push(shape.clone());
            Ok(Some((TypeKind::Core(payload.clone(), shape.with_variance(Variance::Gold)).into(), shape.clone())))
        }
        TypeKind::Union(members) => {
            members.iter().try_for_each(|member| gather_cores(compiler, member, cores).map(drop)).map(|()| None)
        }
        TypeKind::Face(..) | TypeKind::Annotated(..) | TypeKind::Hold(..) => {
            let unfolded = compiler.unfold(goal)?;
            gather_cores(compiler, &unfolded, cores)
        }
    })
}

/// The model's arms in one chapter, which must be as many as ours.
fn matching_arms<'a>(model: &'a CoreShape, chapters: &Chapters, title: &Term) -> Result<&'a TermMap<Hoon>> {
    // The misspelling is real Hoon's.
    let (wanted, given) =
        model.chapters.get(title).zip(chapters.get(title)).ok_or_else(|| unexpected("unexpcted-chapter", title))?;
    let (wanted, given) = (&*wanted.arms, &*given.arms);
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
