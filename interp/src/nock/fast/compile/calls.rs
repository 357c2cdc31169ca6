//! Compiling Nock 9 and Nock 2. The more that is known of a core, the less of it is made.

use super::{FormulaCompiler, Goal};
use crate::nock::Screen;
use crate::nock::fast::code::{CompiledArm, DirectDetour, DirectJet, Op};
use crate::nock::fast::operand::{Operand, Path};
use crate::nock::fast::sketch::Sketch;
use crate::nock::formula::Formula;
use crate::nock::hint::Hint;
use crate::nock::jet::{Native, Shortcut};
use crate::noun::Noun;
use crate::noun::axis::{self, Axis, Side};

const BATTERY: Axis = Axis::small(2);
const SAMPLE: Axis = Axis::small(6);

const MAX_INLINED_RULES: usize = 24;
const MAX_NESTED_INLINING: usize = 3;
/// How far along its tail a sample is taken apart into arguments.
const MAX_SPREAD: usize = 8;

/// A core that is about to be called.
struct CalledCore<'a> {
    target: Sketch,
    /// What replaces its sample, and the formula for that.
    sample: Option<(Sketch, &'a Noun)>,
}

impl FormulaCompiler<'_> {
    pub(super) fn evaluate(&mut self, formula: &Sketch, subject: &Sketch, is_tail: bool) -> Sketch {
        let (formula, subject, site) = (formula.build(&mut self.emit), subject.build(&mut self.emit), self.emit.site());
        self.emit.call(is_tail, |call| Op::Evaluate { formula, subject, site, call }).into()
    }

    pub(super) fn call(&mut self, axis: &Axis, core: &Noun, subject: &Sketch, is_tail: bool) -> Sketch {
        let called = match Formula::decode(core) {
            Some(Formula::Edit { axis, value, target }) if *axis == SAMPLE => {
                let [target, sample] = self.sketches([target, value], subject);
                CalledCore { target, sample: Some((sample, value)) }
            }
            _ => CalledCore { target: self.sketch(core, subject), sample: None },
        };
        let formula = match axis::split(axis).filter(|_| axis.as_small().is_some()) {
            Some((Side::Head, within)) => called.target.known_head().and_then(|battery| battery.at_axis(&within)),
            _ => None,
        };
        let Some(formula) = formula else { return self.call_unknown(axis, &called, is_tail) };
        self.knew_an_arm = true;
        let (arm, core) = (self.arms.get(self.machine, formula), self.whole(&called));
        if !arm.needs_core() && self.inlined_calls < MAX_NESTED_INLINING && only_makes_a_noun(formula) {
            self.inlined_calls += 1;
            let product = self.sketch(formula, &core);
            self.inlined_calls -= 1;
            return product;
        }
        let call = |compiler: &mut Self| {
            let by_jet = if *axis == BATTERY { compiler.call_jet(&arm, &core, is_tail) } else { None };
            by_jet.unwrap_or_else(|| compiler.call_known(&arm, axis, &called, is_tail))
        };
        if core.known().is_some() && !is_tail { self.once(call) } else { call(self) }
    }

    fn whole(&mut self, called: &CalledCore) -> Sketch {
        match &called.sample {
            Some((sample, _)) => called.target.edit(&SAMPLE, sample.clone(), &mut self.emit),
            None => called.target.clone(),
        }
    }

    fn call_unknown(&mut self, axis: &Axis, called: &CalledCore, is_tail: bool) -> Sketch {
        if let (Sketch::Held(gate, _), Some((sample, _)), true) = (&called.target, &called.sample, *axis == BATTERY) {
            let (sample, gate, site) = (sample.build(&mut self.emit), *gate, self.emit.site());
            return self.emit.call(is_tail, |call| Op::Slam { sample, gate, site, call }).into();
        }
        let core = self.whole(called);
        self.pull(axis, &core, is_tail)
    }

    fn pull(&mut self, axis: &Axis, core: &Sketch, is_tail: bool) -> Sketch {
        let Some(arm) = axis.as_small().and_then(Path::new).and_then(Path::within_head) else {
            let formula = core.part(axis, &mut self.emit);
            return self.evaluate(&formula, core, is_tail);
        };
        let (core, site) = (core.build(&mut self.emit), self.emit.site());
        self.emit.call(is_tail, |call| Op::Pull { core, arm, site, call }).into()
    }

    /// Calls the jet of a gate without making the gate, if the jet is trusted and is sure to apply.
    fn call_jet(&mut self, arm: &CompiledArm, gate: &Sketch, is_tail: bool) -> Option<Sketch> {
        let binding = arm.bindings.first().filter(|_| Formula::mark(&arm.formula).is_none())?;
        let context = binding.trusted_context()?;
        let (_, payload) = gate.evident_halves()?;
        let (sample, gate_context) = payload.evident_halves()?;
        if gate_context.known() != Some(context) {
            return None;
        }
        let detour = match (binding.jet.detour.as_ref().map(|detour| detour.screen), &binding.jet.native) {
            (None, _) => None,
            (Some(Screen::Halves(screen)), Native::Pair(_)) => Some(DirectDetour { screen, binding: binding.clone() }),
            (Some(_), _) => return None,
        };
        let (first, second) = match binding.jet.native {
            Native::Gate(_) => (sample, Sketch::Known(Noun::ZERO)),
            Native::Pair(_) => sample.evident_halves()?,
            Native::Core(_) | Native::Stateful(_) => return None,
        };
        let (first, second) = (first.build(&mut self.emit), second.build(&mut self.emit));
        let (native, battery) = (binding.jet.native.clone(), arm.formula.clone());
        let shortcut = if let Some(Shortcut::Words(operation)) = binding.jet.shortcut { Some(operation) } else { None };
        let jet = self.emit.jet(DirectJet { native, battery, context: context.clone(), detour });
        Some(self.emit.call(is_tail, |call| Op::Jet { shortcut, first, second, jet, call }).into())
    }

    fn call_known(&mut self, arm: &CompiledArm, axis: &Axis, called: &CalledCore, is_tail: bool) -> Sketch {
        if arm.needs_core() {
            return self.call_unknown(axis, called, is_tail);
        }
        let sample =
            called.sample.as_ref().map(|(sample, formula)| (self.spread(sample, formula, MAX_SPREAD), *formula));
        let core = self.whole(&CalledCore { target: called.target.clone(), sample });
        let (signature, arguments) = core.to_arguments(&mut self.emit);
        let Some(version) = arm.version(signature) else { return self.pull(axis, &core, is_tail) };
        if is_tail && self.own_version.is_some_and(|own| std::ptr::eq(own, &*version)) {
            self.emit.repeat(arguments);
            return Sketch::UNREACHED;
        }
        let (arguments, version) = (self.emit.arguments(&arguments), self.emit.version(&version));
        self.emit.call(is_tail, |call| Op::Enter { arguments, version, call }).into()
    }

    /// Forgets all about a sample, except that it is a tuple if it is written as one.
    fn spread(&mut self, sample: &Sketch, formula: &Noun, room: usize) -> Sketch {
        match (Formula::decode(formula).filter(|_| room > 0), sample.evident_halves()) {
            (Some(Formula::Compose { next, .. }), _) => self.spread(sample, next, room - 1),
            (Some(Formula::Cons(_, rest)), Some((head, tail))) => {
                let (head, tail) = (head.forgotten(&mut self.emit), self.spread(&tail, rest, room - 1));
                Sketch::cell(head, tail, &mut self.emit)
            }
            _ => sample.forgotten(&mut self.emit),
        }
    }

    /// Makes a call whose core is constant only until its product has been kept.
    fn once(&mut self, call: impl FnOnce(&mut Self) -> Sketch) -> Sketch {
        let (kept, to, target) = (self.emit.kept(), self.emit.slot(), self.emit.label());
        self.emit.op(Op::Reuse { kept, to, target });
        self.region(|compiler| {
            let product = call(compiler);
            compiler.deliver(&product, Goal::Store(to));
            compiler.emit.op(Op::Keep { product: Operand::whole(to), kept });
        });
        self.emit.place(target);
        Operand::whole(to).into()
    }
}

/// Whether a formula is short and only puts a noun together, as the arms that make gates and doors do. It may call
/// another arm for a sample. Such a formula is compiled into its caller, which then knows the core that it makes.
fn only_makes_a_noun(formula: &Noun) -> bool {
    fn within(formula: &Noun, is_pushed: bool, room: &mut usize) -> bool {
        let Some(left) = room.checked_sub(1) else { return false };
        *room = left;
        match Formula::decode(formula) {
            Some(Formula::Part(_) | Formula::Constant(_)) => true,
            Some(Formula::Cons(first, next) | Formula::Compose { subject: first, next }) => {
                within(first, is_pushed, room) && within(next, is_pushed, room)
            }
            Some(Formula::Push { value, next }) => within(value, true, room) && within(next, is_pushed, room),
            Some(Formula::Call { core, .. }) => is_pushed && within(core, is_pushed, room),
            Some(Formula::Hint { tag, clue: Some(clue), next }) => {
                matches!(Hint::from_tag(tag), Some(Hint::Fast | Hint::Trace(_)))
                    && within(clue, is_pushed, room)
                    && within(next, is_pushed, room)
            }
            _ => false,
        }
    }
    within(formula, false, &mut { MAX_INLINED_RULES })
}
