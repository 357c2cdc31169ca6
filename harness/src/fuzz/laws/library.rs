//! Another library gives the embedded one's products and types.
//!
//! A question costs an implementation far more than a call does, so most cases are batches: some calls, and dozens of
//! samples for them. The samples travel as one jammed atom and only a hash of the products comes back. If that differs,
//! the batch is halved until one call on one sample is left, and that is the breach.
//!
//! Each question is put to the embedded library twice: with its jets, and with its [`Bodies`] run in their place.

use hoon_interp::noun::{Atom, Noun, jam};
use hoon_interp::session::Error;
use hoon_interp::syntax::ast::{Hoon, HoonKind, Spec, SpecKind};

use super::bodies::Bodies;
use super::checker::{Inquiry, outcome, source_of};
use super::differential::{mismatch, same_replies, shows_core};
use super::{Batches, Checked, Input, NotHeld, OrIdle, given, runtime};
use crate::generate::{self, ARM_GROUPS, Choices, Latitude, UNCHECKED_CALL};
use crate::implementation::Runtime;
use crate::implementation::protocol::{Detail, Reply, Status, Subject};

pub(super) const CALLS: Input = Input {
    form: "any Hoon, or a batch of calls",
    subject: Some(Subject::Library),
    batches: Some(Batches { draw_in_turn: draw, is_batch: |source| source.starts_with(BATCH_START) }),
    draw: |_, _, choices| draw(choices.wide_below((CYCLE * ARM_GROUPS.len()) as u64), choices),
};

const BATCH_START: &str = "[%calls ";

/// Of each so many cases, all but the last are batches. That one is a plain expression, whose type is compared too.
const CYCLE: usize = 4;

/// How many calls of a batch are tried one by one, when it fails as a whole.
const PLAIN_CALLS: usize = 64;

/// How many of the calls in a batch that do not end here are put to the implementation. Each may cost it a whole limit.
const ENDLESS_CALLS: usize = 6;

const NO_PRODUCT: &str = "(no product)";

/// A gate from a list of samples and a list of gates to a hash of what each gate makes of each sample, or that it crashes.
const DRIVER: &str =
    "|=([s=* g=*] (mug |-(?@(g 0 [|-(?@(s 0 [(mack [-.g -.s] 9 2 10 [6 0 3] 0 2) $(s +.s)])) $(g +.g)]))))";

/// Calls of the library go through its arms in turn.
fn draw(number: u64, choices: &mut Choices) -> String {
    let turn = (number % (CYCLE * ARM_GROUPS.len()) as u64) as usize;
    if turn % CYCLE < CYCLE - 1 {
        ARM_GROUPS[(turn - turn / CYCLE) % ARM_GROUPS.len()].batch(choices)
    } else if choices.one_in(3) {
        generate::text("typed-call", Latitude::data(Subject::Library), choices)
    } else {
        ARM_GROUPS[turn / CYCLE].single(choices)
    }
}

pub(super) fn check(inquiry: &mut Inquiry) -> Checked {
    // A jet is only meant for samples of its type, and nearly all of Vere's refuse others.
    given(inquiry.checker.runtime() != Runtime::Vere || !inquiry.case.source.contains(UNCHECKED_CALL))?;
    let bodies = Bodies::new(inquiry.checker.interpreter().limits).or_idle()?;
    if !inquiry.case.source.starts_with(BATCH_START) {
        return match same_product(inquiry, &bodies, &inquiry.case.source) {
            // If it was Vere that reached a limit, only the Hoon itself can say whether that is a fault.
            Err(NotHeld::Idle) if inquiry.checker.runtime() == Runtime::Vere => match runtime::jet(inquiry) {
                Err(NotHeld::Broken(breach)) if breach.is_unanswered() => Err(NotHeld::Broken(breach)),
                _ => given(false),
            },
            checked => checked,
        };
    }
    let batch = Batch::read(inquiry, &bodies)?;
    let (mut calls, mut samples) = (&batch.calls[..], &batch.samples[..]);
    // Always starting at the same end would let one faulty arm hide another.
    let random = &mut fastrand::Rng::with_seed(xxhash_rust::xxh3::xxh3_64(inquiry.case.source.as_bytes()));
    if inquiry.case.source.contains(UNCHECKED_CALL) {
        return batch.compare_unchecked(inquiry, random);
    }
    match batch.compare(inquiry, calls, samples) {
        Ok(()) => return Ok(()),
        Err(NotHeld::Idle) => return batch.compare_some_plainly(inquiry, random),
        Err(NotHeld::Broken(_)) => {}
    }
    calls = at_fault(calls, random, |calls| batch.compare(inquiry, calls, samples));
    samples = at_fault(samples, random, |samples| batch.compare(inquiry, calls, samples));
    let question = batch.plain_call(&calls[0], &samples[0])?;
    unless_broken(same_product(inquiry, &bodies, &question))?;
    // The printer may have refused both products.
    unless_broken(same_product(inquiry, &bodies, &format!("^-(* {question})")))?;
    // So the fault lies in what a batch itself uses.
    unless_broken(batch.compare_some_plainly(inquiry, random))?;
    batch.compare(inquiry, calls, samples)
}

/// Lets a check go on after a question that says nothing.
fn unless_broken(checked: Checked) -> Checked {
    if checked == Err(NotHeld::Idle) { Ok(()) } else { checked }
}

/// The one item left by keeping a half that breaks the law, given that the whole does.
fn at_fault<'a, T>(mut items: &'a [T], random: &mut fastrand::Rng, mut check: impl FnMut(&[T]) -> Checked) -> &'a [T] {
    while items.len() > 1 {
        let (front, back) = items.split_at(items.len() / 2);
        let (tried, other) = if random.bool() { (front, back) } else { (back, front) };
        items = if matches!(check(tried), Err(NotHeld::Broken(_))) { tried } else { other };
    }
    items
}

struct Batch<'a> {
    bodies: &'a Bodies,
    arguments: Spec,
    calls: Vec<Hoon>,
    samples: Vec<Sample>,
}

#[derive(Clone)]
struct Sample {
    source: Hoon,
    value: Noun,
}

impl<'a> Batch<'a> {
    fn read(inquiry: &Inquiry, bodies: &'a Bodies) -> Checked<Batch<'a>> {
        let whole = inquiry.tree()?;
        let HoonKind::Tuple(parts) = whole.kind() else { return Err(NotHeld::Idle) };
        let [_, gate, samples] = &parts[..] else { return Err(NotHeld::Idle) };
        let (HoonKind::Gate(arguments, calls), HoonKind::List(sources)) = (gate.kind(), samples.kind()) else {
            return Err(NotHeld::Idle);
        };
        let HoonKind::List(calls) = calls.kind() else { return Err(NotHeld::Idle) };
        given(!calls.is_empty() && !sources.is_empty())?;
        // Two libraries need not agree on a sample that is not of the arm's type.
        let casts = sources.iter().map(|source| HoonKind::Cast(arguments.clone(), source.clone()).into());
        let values = inquiry.noun(&HoonKind::List(casts.collect()).into())?;
        let sample = |(source, value): (&Hoon, &Noun)| Sample { source: source.clone(), value: value.clone() };
        let samples = sources.iter().zip(values.items()).map(sample).collect();
        Ok(Batch { bodies, arguments: arguments.clone(), calls: calls.clone(), samples })
    }

    fn compare(&self, inquiry: &mut Inquiry, calls: &[Hoon], samples: &[Sample]) -> Checked {
        // A trap under `=|` has the arguments where a gate has its sample.
        let traps = HoonKind::List(calls.iter().map(|call| HoonKind::Trap(call.clone()).into()).collect());
        let gates = source_of(&HoonKind::PushBunt(self.arguments.clone(), traps.into()).into())?;
        let values = Noun::list(samples.iter().map(|sample| sample.value.clone()));
        let packed = Atom::from_bytes(&jam(&values));
        let packed = source_of(&HoonKind::Literal("uw".into(), packed.into()).into())?;
        let question = format!("({DRIVER} (cue {packed}) {gates})");
        let ours = inquiry.references_reply(&question, Detail::Answer)?;
        given(ours.status == Status::Ok)?;
        // Halving is slow on Vere, and would only find what is known.
        given(inquiry.checker.departures_in(&inquiry.request(&question, Detail::Answer)).is_empty())?;
        let (expected, actual) = (outcome(&ours), outcome(&inquiry.ask(&question)?));
        if expected != actual {
            return Err(mismatch("output", &question, expected, actual));
        }
        same_without_jets(self.bodies, &question, actual)
    }

    /// Many calls with no type check never end, and one of those would sink a batch. So they are set aside first.
    fn compare_unchecked(&self, inquiry: &mut Inquiry, random: &mut fastrand::Rng) -> Checked {
        let brief = Bodies::brief(inquiry.checker.interpreter().limits).or_idle()?;
        let (mut calls, mut endless, mut is_tested) = (self.calls.clone(), Vec::new(), false);
        random.shuffle(&mut calls);
        for call in calls {
            let (mut samples, mut questions) = (Vec::new(), Vec::new());
            for sample in &self.samples {
                let question = self.plain_call(&call, sample)?;
                if matches!(brief.output(&question), Err(Error::Limit(_))) {
                    endless.push(question);
                } else {
                    samples.push(sample.clone());
                    questions.push(question);
                }
            }
            is_tested |= !samples.is_empty()
                && (self.compare(inquiry, &[call], &samples).is_ok() || self.compare_each(inquiry, &questions)?);
        }
        is_tested |= self.compare_each(inquiry, &random.choose_multiple(endless, ENDLESS_CALLS))?;
        given(is_tested)
    }

    /// Whether any of the questions says something.
    fn compare_each(&self, inquiry: &mut Inquiry, questions: &[String]) -> Checked<bool> {
        questions.iter().try_fold(false, |is_tested, question| match same_product(inquiry, self.bodies, question) {
            Err(NotHeld::Idle) => Ok(is_tested),
            checked => checked.map(|()| true),
        })
    }

    /// What is left when a batch cannot be trusted or does not end. It stops at the first limit, since those are slow.
    fn compare_some_plainly(&self, inquiry: &mut Inquiry, random: &mut fastrand::Rng) -> Checked {
        self.calls.iter().cycle().skip(random.usize(..self.calls.len())).take(PLAIN_CALLS).try_for_each(|call| {
            same_product(
                inquiry,
                self.bodies,
                &self.plain_call(call, &self.samples[random.usize(..self.samples.len())])?,
            )
        })
    }

    /// One call with its arguments bound by `=/`, which shrinking then puts in place.
    fn plain_call(&self, call: &Hoon, sample: &Sample) -> Checked<String> {
        let (SpecKind::Tuple(arguments), HoonKind::Tuple(values)) = (self.arguments.kind(), sample.source.kind())
        else {
            return Err(NotHeld::Idle);
        };
        let bind = |body: Hoon, (argument, value): (&Spec, &Hoon)| {
            let SpecKind::Face(name, mold) = argument.kind() else { return None };
            Some(HoonKind::Let(name.clone(), HoonKind::Cast(mold.clone(), value.clone()).into(), body).into())
        };
        source_of(&arguments.iter().zip(values).try_fold(call.clone(), bind).or_idle()?)
    }
}

fn same_product(inquiry: &mut Inquiry, bodies: &Bodies, source: &str) -> Checked {
    if source.contains(UNCHECKED_CALL) {
        return same_product_or_none(inquiry, bodies, source);
    }
    let [ours, theirs] = same_replies(inquiry, source)?;
    if !ours.output.as_deref().is_some_and(shows_core) {
        same_without_jets(bodies, source, product_of(&ours))?;
    }
    match ours.printed_type.zip(theirs.printed_type) {
        Some((expected, actual)) if !shows_core(&expected) && expected != actual => {
            Err(mismatch("type", source, expected, actual))
        }
        _ => Ok(()),
    }
}

/// A call with no type check has a small sample. If it ends at all it ends soon, so a limit differs from a product.
/// It agrees with nothing, though: the comparison was abandoned.
fn same_product_or_none(inquiry: &mut Inquiry, bodies: &Bodies, source: &str) -> Checked {
    let replies = [inquiry.references_reply(source, Detail::Answer)?, inquiry.reply(source, Detail::Answer)?];
    let [expected, actual] = replies.each_ref().map(product_of);
    if expected != actual {
        // A symptom of its own keeps shrinking from taking the call apart, which would show the gate's Nock.
        return Err(mismatch("product with no type check", source, expected, actual));
    }
    same_without_jets(bodies, source, actual)?;
    given(replies.iter().all(|reply| reply.status != Status::Limit))
}

fn same_without_jets(bodies: &Bodies, source: &str, actual: String) -> Checked {
    let expected = match bodies.output(source) {
        Ok(output) => output,
        // Hoon is slower than its jets.
        Err(Error::Limit(_)) => return Ok(()),
        // The name is one that only a kernel has.
        Err(error) if error.tag().as_deref() == Some("find") => return Ok(()),
        Err(_) => NO_PRODUCT.to_owned(),
    };
    if expected == actual { Ok(()) } else { Err(mismatch("output without jets", source, expected, actual)) }
}

fn product_of(reply: &Reply) -> String {
    if reply.status == Status::Ok { outcome(reply) } else { NO_PRODUCT.to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fuzz::Finding;
    use crate::fuzz::laws::{Checker, Focus, Specimen, named, small_setup};
    use crate::implementation::protocol::Request;
    use crate::implementation::{Fault, Implementation, Reference};

    /// The reference, except that it reads some texts as others.
    struct Misreading(Reference, &'static [[&'static str; 2]]);

    impl Implementation for Misreading {
        fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
            let source =
                self.1.iter().fold(request.source.clone(), |source, [text, other]| source.replace(text, other));
            Ok(Reply { ast: None, ..self.0.answer(&Request { source, ..request.clone() })? })
        }
    }

    fn checker(texts: &'static [[&'static str; 2]]) -> Checker {
        let misreading = Misreading(Reference::new(small_setup()), texts);
        Checker::new(&small_setup(), Some(Box::new(misreading)), Focus::default()).unwrap()
    }

    fn case(source: String) -> Specimen {
        Specimen { source, subject: Subject::Library }
    }

    #[test]
    fn every_batch_tests_something() {
        let (checker, bodies) = (&mut checker(&[]), Bodies::new(small_setup().limits).unwrap());
        for group in ARM_GROUPS.iter() {
            let case = case(group.batch(&mut Choices::new(b"any bytes will do")));
            let inquiry = &mut Inquiry { checker, case: &case, asks_reference: false, dialect: Default::default() };
            let checked = Batch::read(inquiry, &bodies).and_then(|batch| match case.source.contains(UNCHECKED_CALL) {
                true => batch.compare_unchecked(inquiry, &mut fastrand::Rng::with_seed(1)),
                false => batch.compare(inquiry, &batch.calls, &batch.samples),
            });
            assert_eq!(checked, Ok(()), "{:.200}", case.source);
        }
    }

    #[track_caller]
    fn check_narrowing(mut checker: Checker) {
        let law = named("same-library").unwrap();
        let case = case("[%calls |=([a=@ b=@] ~[(add a b) (gte a b) (dec a)]) ~[[0 1] [5 5] [9 2]]]".into());
        let Err(NotHeld::Broken(breach)) = law.check(&mut checker, &case) else { panic!("the fault is not noticed") };
        let reproducer = Finding::new(law, &mut checker, law.narrow(case, &breach), breach, None).reproducer();
        assert!(reproducer.starts_with("(gte") && reproducer.len() <= "(gte 5 5)".len(), "{reproducer}");
    }

    #[test]
    fn a_fault_in_a_batch_is_narrowed_to_one_call() {
        check_narrowing(checker(&[["gte", "gth"]]));
    }

    #[test]
    fn a_fault_is_found_though_batches_crash_or_never_end() {
        check_narrowing(checker(&[["gte", "gth"], ["(cue ", "(|=(@ !!) "]]));
        check_narrowing(checker(&[["gte", "gth"], ["(cue ", "(|=(@ ^-(* $)) "]]));
    }

    /// Real Hoon gives a product for `(add 0 [1 2])` and none for `(add [1 2] 0)`.
    #[test]
    fn calls_with_no_type_check_are_compared_whichever_side_never_ends() {
        let law = named("same-library").unwrap();
        for sample in ["[0 [1 2]]", "[[1 2] 0]"] {
            let case = case(format!("[%calls |=([a=* b=*] ~[=>([add a b] {UNCHECKED_CALL})]) ~[[1 1] {sample}]]"));
            assert_eq!(law.check(&mut checker(&[]), &case), Ok(()));
            let checked = law.check(&mut checker(&[["[add a b]", "[add b a]"]]), &case);
            assert!(matches!(checked, Err(NotHeld::Broken(breach)) if breach.question.contains("[1 2]")), "{sample}");
        }
    }

    #[test]
    fn a_call_that_neither_side_finishes_is_untested() {
        let call = format!("=>([add a b] {UNCHECKED_CALL})");
        for source in [format!("=+  [a=[1 2] b=0]  {call}"), format!("[%calls |=([a=* b=*] ~[{call}]) ~[[[1 2] 0]]]")] {
            assert_eq!(named("same-library").unwrap().check(&mut checker(&[]), &case(source)), Err(NotHeld::Idle));
        }
    }

    #[test]
    fn types_are_compared() {
        let checked =
            named("same-library").unwrap().check(&mut checker(&[["@ud", "@"]]), &case("`@ud`(add 1 2)".into()));
        assert!(matches!(checked, Err(NotHeld::Broken(breach)) if breach.symptom == "the type differs"));
    }
}
