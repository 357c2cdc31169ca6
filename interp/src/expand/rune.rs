//! What each rune abbreviates: one match arm per rule.

use super::build::*;
use super::{ExpandError, Expander, FUEL_PER_NODE, HOON_VERSION, Result, markup, tails, tape};
use crate::limits::Limit;
use crate::noun::axis::{self, Axis, Side};
use crate::noun::{Atom, Term};
use crate::syntax::ast::HoonKind::{self, *};
use crate::syntax::ast::{
    self, Base, Chapter, Chapters, Hint, Hoon, Label, Limb, Namespace, NonEmpty, Skin, SkinKind, Spec, SpecKind,
    TermMap, VersionRange,
};

/// A pattern for the forms that have no expansion. As an arm of the match below, it makes Rust check that every rune is
/// either here or there, and not in both.
macro_rules! core_form {
    () => {
        Cell(..)
            | Constant(..)
            | Literal(..)
            | Precompiled(..)
            | LabelSubject(_)
            | Fits(..)
            | Unreachable(_)
            | Core(..)
            | WetCore(..)
            | Edit(..)
            | Scry(..)
            | Increment(_)
            | Nock(..)
            | Equals(..)
            | IsCell(_)
            | ToIron(_)
            | ToZinc(_)
            | ToLead(_)
            | CastByExample(..)
            | Fold(_)
            | HintBefore(..)
            | TraceType(..)
            | With(..)
            | Expose(..)
            | If(..)
            | MatchesSkin(..)
            | Quote(..)
            | FromVase(..)
            | WithType(..)
            | Formula(_)
            | IfMissing(..)
            | Crash
    };
}

impl Expander<'_> {
    /// What an expression abbreviates, or nothing if it is a core form (`+open`).
    #[deny(clippy::wildcard_enum_match_arm)]
    pub fn expand(&mut self, hoon: &Hoon) -> Result<Option<Hoon>> {
        let width = width(hoon);
        if width > self.budget.limits().depth {
            return Err(Limit::Depth.into());
        }
        self.budget.spend(FUEL_PER_NODE * (1 + width as u64))?;
        // Matching on a copy lets each rule move the children into its result.
        Ok(Some(match hoon.kind().clone() {
            Axis(axis) => Edit(vec![Limb::Axis(axis)], vec![]).into(),
            Name(name) => Edit(vec![Limb::Name(name)], vec![]).into(),
            Wing(wing) => Edit(wing, vec![]).into(),
            Traced(_, body) | Annotated(_, body) => body,
            Error(message) => return Err(ExpandError::Reported(message.iter().flat_map(Atom::to_bytes).collect())),
            Tape(parts) => tape::expand(&parts),
            ShowAsTape(items) => call(name("noah"), [ToVase(Tuple(items).into()).into()]),
            ShowAsTank(items) => show(Tuple(items).into()),
            Element(element) => markup::element(&element),
            Elements(nodes) => markup::elements(&nodes),
            TextElement(text) => markup::text(text, self.known.dialect),

            BaseMold(base) => self.mold(&SpecKind::Base(base).into())?,
            ConstantMold(aura, value) => self.mold(&SpecKind::Constant(aura, value).into())?,
            Mold(spec) => self.mold(&spec)?,
            BaseBunt(base) => self.example(&SpecKind::Base(base).into())?,
            Bunt(spec) => Fold(self.example(&spec)?).into(),
            Cast(spec, value) => cast_like(self.example(&spec)?, value),
            Normalize(spec, value) => call_one(self.mold(&spec)?, value),
            Matches(spec, wing) => Fits(self.example(&spec)?, wing).into(),
            ApplySkin(skin, value) => self.apply_skin(&skin, value, &[])?,
            CastByGate(gate, value) => cast_like(call(gate, [value.clone()]), value),

            MoldBuilder(parameters, body) => mold_builder(&parameters, &body),
            Door(sample, aliases, chapters) => {
                let arms: usize = chapters.iter().map(|(_, chapter)| chapter.arms.count()).sum();
                self.pay_for_nodes(aliases.len().saturating_mul(arms))?;
                push(Bunt(sample).into(), Core(None, aliased(&aliases, chapters)).into())
            }
            Gate(sample, body) => Door(sample, vec![], only_main_arm(body)).into(),
            WetGate(sample, body) => push(Bunt(sample).into(), WetCore(None, only_main_arm(body)).into()),
            IronGate(sample, body) => ToIron(Gate(sample, body).into()).into(),
            GateWithDefault(sample, body) => push(sample, trap(body)),
            Trap(body) => Core(None, only_main_arm(body)).into(),
            LeadTrap(body) => ToLead(trap(body)).into(),
            Loop(body) => within(main_arm(), trap(body)),
            RunWithArms(body, chapters) => within(main_arm(), Core(None, adding_main_arm(&chapters, body)).into()),

            Pair(head, tail) | ReversedPair(tail, head) => cell(head, tail),
            Triple(first, second, third) => cells_onto(&[first, second], third),
            Quadruple(first, second, third, fourth) => cells_onto(&[first, second, third], fourth),
            List(items) => cells_onto(&items, constant("n", 0)),
            Tuple(items) => items.split_last().map_or_else(crash, |(last, rest)| cells_onto(rest, last.clone())),

            EditKeepingType(wing, edits) => cast_like(Wing(wing.clone()).into(), Edit(wing, edits).into()),
            CallOne(gate, argument) | ReversedCall(argument, gate) => call(gate, [argument]),
            CallTwo(gate, first, second) => call(gate, [first, second]),
            CallThree(gate, first, second, third) => call(gate, [first, second, third]),
            Call(gate, arguments) => CallDoor(vec![Limb::Name(MAIN_ARM)], gate, arguments).into(),
            CallDoor(arm, door, arguments) => {
                // The axes grow by a bit for each argument.
                self.budget.check_memory(arguments.len().saturating_pow(2) / 8)?;
                EditWithin(arm, door, sample_edits(arguments)).into()
            }
            EditWithin(wing, source, edits) if edits.is_empty() => with(source, Wing(wing).into()),
            EditWithin(wing, source, edits) => {
                let edits = edits.into_iter().map(|(wing, value)| (wing, before_push(&value))).collect();
                push(source, Edit([wing, wing_at(2)].concat(), edits).into())
            }

            TraceValue(value, body) => {
                let clue = literal_term(&value).unwrap_or_else(|| trap(show(before_push(&value))));
                hinted("mean", clue, body)
            }
            TraceTank(tank, body) => hinted("mean", trap(tank), body),
            RegisterGate(jet, gate) => RegisterCore(jet, part(7), vec![], gate).into(),
            RegisterCore(jet, parent, hooks, core) => {
                let hooks = hooks.into_iter().map(|(hook, arm)| cell(constant("", hook), Formula(arm).into()));
                let clue = Triple(constant("", jet), Formula(parent).into(), List(hooks.collect()).into());
                HintAfter(Hint::Dynamic("fast".into(), clue.into()), core).into()
            }
            HintAfter(hint, body) => within(HintBefore(hint, part(1)).into(), body),
            Profile(label, body) => hinted("live", constant("", label), body),
            Memoize(cache, body) => hinted("memo", constant("", cache), body),
            Deduplicate(existing, body) => hinted("germ", existing, body),
            Print(priority, value, body) => {
                hinted("slog", cell(Literal(Term::ZERO, priority.into()).into(), show(value)), body)
            }
            PrintIf(priority, test, value, body) => {
                let printing = Print(priority, value, bunt_of(Base::Null)).into();
                push(branch(test, printing, bunt_of(Base::Null)), before_push(&body))
            }

            Reduce(gate, arguments) => reduce(gate, &arguments),
            Compose(combinator, gates) => compose(&combinator, &gates)?,
            Bind(spec, binder, action, rest) => {
                let continuation = Gate(spec.clone(), before_push(&rest)).into();
                CallTwo(call_one(binder, Mold(spec).into()), action, continuation).into()
            }

            Push(value, body) => with(cell(value, part(1)), body),
            ReversedPush(body, value) => push(value, body),
            ReversedWith(body, subject) => with(subject, body),
            PushBunt(spec, body) => push(Bunt(spec).into(), body),
            Let(skin, value, body) => push(ApplySkin(skin, value).into(), body),
            ReversedLet(skin, body, value) => Let(skin, value, body).into(),
            AssignMany(edits, body) => with(EditKeepingType(wing_at(1), edits).into(), body),
            Assign(wing, value, body) => with(EditKeepingType(wing_at(1), vec![(wing, value)]).into(), body),
            AssignIf(wing, test, value, body) => {
                Assign(wing.clone(), branch(test, value, Wing(wing).into()), body).into()
            }
            LetAndAssign(skin, wing, pair, body) => let_and_assign(skin, wing, &pair, body),
            Chain(steps) => steps.into_iter().rev().reduce(|rest, step| with(step, rest)).unwrap_or_else(|| part(1)),
            Alias((alias, spec), value, body) => {
                let value = spec.map_or(value.clone(), |spec| Cast(spec, value).into());
                let namespace = Namespace { aliases: TermMap::single(alias, Some(value)), bridges: vec![] };
                within(body, LabelSubject(Label::Namespace(namespace.into())).into())
            }

            Or(tests) => tests.into_iter().rfold(flag(false), |rest, test| branch(test, flag(true), rest)),
            And(tests) => tests.into_iter().rfold(flag(true), |rest, test| branch(test, rest, flag(false))),
            Not(test) => branch(test, flag(false), flag(true)),
            Unless(test, no, yes) => branch(test, yes, no),
            Assert(test, body) => branch(test, body, crash()),
            AssertNot(test, body) => branch(test, crash(), body),
            IfAtom(wing, atom, cell) | IfCell(wing, cell, atom) => branch(is(Base::Atom(Term::ZERO), wing), atom, cell),
            IfNull(wing, yes, no) => branch(is(Base::Null, wing), yes, no),
            Switch(wing, cases) => {
                self.budget.check_memory(size_of_val(&*wing).saturating_mul(cases.len()))?;
                cases.into_iter().rfold(Unreachable(Wing(wing.clone()).into()).into(), |rest, case| {
                    branch(Matches(case.0, wing.clone()).into(), case.1, rest)
                })
            }
            SwitchWithDefault(wing, default, mut cases) => {
                cases.push((SpecKind::Base(Base::Noun).into(), default));
                Switch(wing, cases).into()
            }

            ToVase(value) => {
                let type_example = Bunt(SpecKind::Manual(name("abel")).into()).into();
                call(name("onan"), [WithType(type_example, value).into()])
            }
            RequireVersion(versions, body) if admits_this_version(&versions) => body,
            RequireVersion(..) => return Err(ExpandError::WrongVersion),

            core_form!() => return Ok(None),
        }))
    }
}

/// Whether the compiler always handles an expression itself: a core form, or one that it has a rule for so as to keep a
/// note or to save time.
#[inline]
pub(super) fn is_never_lowered(hoon: &Hoon) -> bool {
    matches!(hoon.kind(), core_form!() | Annotated(..) | Traced(..) | Axis(_) | Name(_) | Wing(_))
}

/// Whether the compiler must see an expression before it is expanded further: a test that teaches it something, or one so
/// common that it has a rule for it.
pub(super) fn ends_lowering(hoon: &Hoon) -> bool {
    let is_test = matches!(hoon.kind(), Matches(..) | And(_) | Or(_));
    is_test || is_never_lowered(hoon) || matches!(hoon.kind(), Call(..) | CallDoor(..) | Push(..) | ReversedWith(..))
}

/// How many children a rune of any length has. Its expansion nests that deep.
fn width(hoon: &Hoon) -> usize {
    match hoon.kind() {
        List(items) | Tuple(items) | Or(items) | And(items) | Chain(items) => items.len(),
        Reduce(_, items) | Compose(_, items) | CallDoor(_, _, items) => items.len(),
        Tape(parts) => parts.len(),
        Elements(nodes) => nodes.len(),
        Switch(_, cases) => cases.len(),
        _ => 0,
    }
}

fn is(base: Base, wing: ast::Wing) -> Hoon {
    Matches(SpecKind::Base(base).into(), wing).into()
}

fn hinted(tag: &str, clue: Hoon, body: Hoon) -> Hoon {
    HintBefore(Hint::Dynamic(tag.into(), clue), body).into()
}

/// The tank for a value, by way of the library's printer.
fn show(value: Hoon) -> Hoon {
    call(name("cain"), [ToVase(value).into()])
}

/// A literal `@tas` as a constant, which `~|` can put in a trace without the printer (`+feck`).
fn literal_term(mut hoon: &Hoon) -> Option<Hoon> {
    while let Traced(_, body) = hoon.kind() {
        hoon = body;
    }
    match hoon.kind() {
        Literal(aura, value) if aura.is_text("tas") && !value.is_cell() => Some(constant("tas", value)),
        _ => None,
    }
}

fn admits_this_version(versions: &VersionRange) -> bool {
    let this = &Atom::small(HOON_VERSION);
    match versions {
        VersionRange::Since(oldest) => this <= oldest,
        VersionRange::Between(oldest, newest) => (newest..=oldest).contains(&this),
    }
}

/// A wet gate whose sample is one mold for each parameter.
fn mold_builder(parameters: &NonEmpty<Term>, mut body: &Spec) -> Hoon {
    let noun = Spec::new(SpecKind::Base(Base::Noun));
    let any_mold = Spec::new(SpecKind::Default(BaseMold(Base::Noun).into(), SpecKind::Gate(noun.clone(), noun).into()));
    let sample = parameters.map(|name| SpecKind::Face(SkinKind::Name(name.clone()).into(), any_mold.clone()).into());
    let mut notes = Vec::new();
    while let SpecKind::Documented(note, inner) = body.kind() {
        notes.push(note.clone());
        body = inner;
    }
    let mold = notes.into_iter().rfold(Mold(body.clone()).into(), |mold, note| Annotated(note, mold).into());
    WetGate(SpecKind::Tuple(sample).into(), mold).into()
}

/// Puts a door's `+*` aliases around each of its arms.
fn aliased(aliases: &[(Term, Hoon)], chapters: Chapters) -> Chapters {
    if aliases.is_empty() {
        return chapters;
    }
    let wrap = |arm: &Hoon| {
        aliases.iter().rfold(arm.clone(), |body, (name, value)| Alias((name.clone(), None), value.clone(), body).into())
    };
    chapters
        .map(|chapter| Chapter { documentation: chapter.documentation.clone(), arms: chapter.arms.map(wrap).into() })
        .into()
}

fn adding_main_arm(chapters: &Chapters, body: Hoon) -> Chapters {
    let mut chapters = chapters.kind().clone();
    let unnamed = chapters.get(&Term::ZERO);
    let documentation = unnamed.and_then(|chapter| chapter.documentation.clone());
    let mut arms = unnamed.map(|chapter| TermMap::clone(&chapter.arms)).unwrap_or_default();
    arms.insert(MAIN_ARM, body);
    chapters.insert(Term::ZERO, Chapter { documentation, arms: arms.into() });
    chapters.into()
}

fn sample_edits(arguments: Vec<Hoon>) -> Vec<ast::Edit> {
    let count = arguments.len();
    (0..count).map(|index| argument_wing(index, count).into()).zip(arguments).collect()
}

/// Each argument of a call is written to its own place in the sample, under whatever face is there.
pub(crate) fn argument_wing(index: usize, count: usize) -> [Limb; 2] {
    let rest = axis::join(&Axis::small(6), &tails(index));
    [Limb::STRIP_FACE, Limb::Axis(if index + 1 == count { rest } else { axis::child(&rest, Side::Head) })]
}

/// `;:(gate a b c)` is `(gate a (gate b c))`, with the gate evaluated once.
fn reduce(gate: Hoon, arguments: &[Hoon]) -> Hoon {
    match arguments {
        [] => crash(),
        [only] => only.clone(),
        [rest @ .., last] => {
            push(gate, rest.iter().rfold(before_push(last), |right, left| call(part(2), [before_push(left), right])))
        }
    }
}

/// `;~(combinator a b)` is a gate that gives the combinator the product of `a`, and `b` with the same sample.
fn compose(combinator: &Hoon, gates: &[Hoon]) -> Result<Hoon> {
    let (last, earlier) = gates.split_last().ok_or(ExpandError::NothingToCompose)?;
    let sample = || vec![Limb::STRIP_FACE, Limb::axis(6)];
    let combined = trap(Hoon::new(CallTwo(
        in_saved_subject(combinator),
        call(name("b"), [name("c")]),
        edit(wing_named("a"), sample(), name("c")),
    )));
    let gate = push(face("c", within(HoonKind::Wing(sample()).into(), name("b"))), combined);
    Ok(saving_subject(earlier.iter().rfold(in_saved_subject(last), |rest, first| {
        push(face("a", rest), push(face("b", in_saved_subject(first)), gate.clone()))
    })))
}

/// `=^` pins the head of a pair and assigns its tail.
fn let_and_assign(skin: Skin, wing: ast::Wing, pair: &Hoon, body: Hoon) -> Hoon {
    let pinned = ApplySkin(SkinKind::Within(wing_named("v"), skin).into(), within(part(2), name("a"))).into();
    let rest = with(cell(pinned, name("v")), body);
    let assignment = Assign([wing, wing_named("v")].concat(), within(part(3), name("a")), rest).into();
    saving_subject(push(face("a", in_saved_subject(pair)), assignment))
}
