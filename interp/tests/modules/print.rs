use hoon_interp::aura::AuraFault;
use hoon_interp::cell;
use hoon_interp::limits::{Budget, Limit, Limits};
use hoon_interp::nock::{FrameKind, Machine, Options, Trace, TraceFrame};
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::print::*;
use hoon_interp::syntax::noun_form::NounForm;
use hoon_interp::types::{Caches, Compiler, Type};

fn tape(text: &str) -> Noun {
    Noun::tape(text.as_bytes())
}

fn brackets(items: impl IntoIterator<Item = Noun, IntoIter: DoubleEndedIterator>) -> Noun {
    cell!["rose", cell![tape(" "), tape("["), tape("]")], Noun::list(items)]
}

fn lay_out(tank: &Noun, indent: usize, width: usize) -> Result<String, AuraFault> {
    let budget = Budget::default();
    let text = Tank::from_noun(tank, &budget)?.unwrap().text(indent, width, &budget)?;
    Ok(String::from_utf8(text).unwrap())
}

fn sample() -> Noun {
    let face = cell!["palm", cell![tape("="), 0, 0, 0], "name", brackets(["one".into(), "two".into()]), 0];
    brackets([cell!["leaf", 97, 0x6362, 0], face])
}

#[test]
fn groups_break_only_when_they_do_not_fit() {
    assert_eq!(lay_out(&sample(), 0, 19).unwrap(), "[abc name=[one two]]");
    assert_eq!(lay_out(&sample(), 0, 18).unwrap(), "[ abc\n  name=[one two]\n]");
    assert_eq!(lay_out(&sample(), 0, 12).unwrap(), "[ abc\n    name\n  [one two]\n]");
    assert_eq!(lay_out(&sample(), 13, 12), Err(AuraFault::Crash(Some("subtract-underflow"))));
}

#[test]
fn tanks_convert_to_and_from_nouns() {
    let read = |noun: &Noun| Tank::from_noun(noun, &Budget::default()).unwrap().map(|tank| tank.to_noun());
    assert_eq!(read(&sample()), Some(sample()));
    assert_eq!(read(&cell!["leaf", 97, 98]), None);
    assert_eq!(read(&cell!["stem", cell![0, 0, 0], 0]), None);
}

#[test]
fn a_tank_that_doubles_reaches_the_limit() {
    let doubled = (0..100).fold(Noun::from("a"), |tank, _| brackets([tank.clone(), tank]));
    let budget = Budget::new(Limits { output_bytes: 10_000, ..Limits::default() });
    assert_eq!(Tank::from_noun(&doubled, &budget).err(), Some(Limit::OutputSize));
}

fn large_atom(bytes: usize) -> Noun {
    Atom::from_bytes(&vec![b'a'; bytes]).into()
}

#[test]
fn what_a_tank_repeats_or_hides_counts_towards_the_limits() {
    let limits = Limits { output_bytes: 100_000, memory_bytes: 1 << 20, ..Limits::default() };
    let rose =
        |separator: Noun, item: Noun, count| cell!["rose", cell![separator, 0, 0], Noun::list(vec![item; count])];
    let unseen_separator = rose(Noun::tape(&[b'a'; 1000]), Noun::ZERO, 0);
    let read = |tank: Noun| Tank::from_noun(&tank, &Budget::new(limits)).err();
    assert_eq!(read(rose(cell![large_atom(1000), 0], "a".into(), 90)), None);
    assert_eq!(read(rose(cell![large_atom(1000), 0], "a".into(), 110)), Some(Limit::OutputSize));
    assert_eq!(read(rose(Noun::ZERO, unseen_separator.clone(), 1000)), Some(Limit::Memory));

    let trace = |tank: Noun| {
        let frame = |_| TraceFrame { kind: FrameKind::Mean, clue: cell![cell![1, &tank], 0] };
        let trace = Trace { frames: (0..1000).map(frame).collect() };
        crash_trace(&trace, &Machine::new(Options::default()), &Budget::new(limits)).err()
    };
    assert_eq!(trace(cell!["leaf", large_atom(1000), 0]), Some(Limit::OutputSize));
    assert_eq!(trace(unseen_separator), Some(Limit::Memory));
}

fn check_trace(frames: Vec<(FrameKind, Noun)>) -> Vec<String> {
    let trace = Trace { frames: frames.into_iter().map(|(kind, clue)| TraceFrame { kind, clue }).collect() };
    let tanks = crash_trace(&trace, &Machine::new(Options::default()), &Budget::default()).unwrap();
    tanks.iter().map(|tank| String::from_utf8(tank.flat_text()).unwrap()).collect()
}

#[test]
fn frames_print_outermost_first() {
    let lines = check_trace(vec![
        (FrameKind::Mean, "inner".into()),
        (FrameKind::Mean, cell![cell![1, "leaf", tape("made")], 0]),
        (FrameKind::Mean, cell![cell![0, 0], 0]),
        (FrameKind::Spot, cell![cell!["a", "b", 0], cell![1000, 2], 3, 4]),
        (FrameKind::Spot, cell![0, 0]),
    ]);
    assert_eq!(lines, ["mook.spot", "/a/b:<[1.000 2].[3 4]>", "####", "made", "inner"]);
}

#[test]
fn a_long_trace_loses_its_middle() {
    let lines = check_trace(vec![(FrameKind::Mean, "a".into()); 3024]);
    assert_eq!((lines.len(), lines[512].as_str()), (1025, "[skipped 2.000 frames]"));
}

fn print(value_type: &Type, value: Option<&Noun>) -> Result<String, PrintError> {
    let budget = Budget::new(Limits { output_bytes: 10_000, ..Limits::default() });
    let (mut caches, machine) = (Caches::default(), Machine::new(Options::default()));
    let mut compiler = Compiler::new(&mut caches, &machine, &budget);
    let mut printer = Printer::new(&mut compiler, None);
    let tank = match value {
        Some(value) => printer.value(value_type, value),
        None => printer.describe(value_type),
    };
    Ok(String::from_utf8(tank?.flat_text()).unwrap())
}

#[test]
fn a_value_must_fit_its_type() {
    let pair = Type::cell(Type::flag(), Type::any());
    assert_eq!(print(&pair, None).unwrap(), "[?(%.y %.n) *]");
    assert_eq!(print(&pair, Some(&cell![1, cell![2, 3], 1000])).unwrap(), "[%.n [[2 3] 1.000]]");
    assert!(matches!(print(&pair, Some(&cell![2, 0])), Err(PrintError::Crash(_))));
}

#[test]
fn values_and_types_that_double_reach_the_limit() {
    let value = (0..100).fold(Noun::ZERO, |half, _| cell![&half, &half]);
    let doubled = (0..100).fold(Type::any_atom(), |half, _| Type::cell(half.clone(), half));
    for (value_type, value) in [(&Type::any(), Some(&value)), (&doubled, Some(&value)), (&doubled, None)] {
        assert!(matches!(print(value_type, value), Err(PrintError::Limit(Limit::OutputSize))));
    }
}

#[test]
fn a_name_that_repeats_a_large_atom_is_refused_before_it_is_spelled() {
    let name = cell!["know", "a", Noun::list(vec![large_atom(100_000); 1000])];
    let named = Type::from_noun(&cell!["hint", cell!["noun", name], "noun"]).unwrap();
    assert!(matches!(print(&named, None), Err(PrintError::Limit(Limit::AtomSize))));
}
