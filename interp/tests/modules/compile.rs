use std::cell::RefCell;
use std::rc::Rc;

use hoon_interp::cell;
use hoon_interp::limits::{Budget, Limit, Limits};
use hoon_interp::nock::Machine;
use hoon_interp::noun::Noun;
use hoon_interp::syntax::{ParseError, ParseOptions, parse};
use hoon_interp::types::{Caches, CompileError, Compiler, Type};

fn compile(source: &str, machine: &Machine, limits: Limits) -> Result<Noun, CompileError> {
    let hoon = parse(source.as_bytes(), &ParseOptions::default(), &Budget::default()).expect("the source parses");
    let (mut caches, budget) = (Caches::default(), Budget::new(limits));
    Ok(Compiler::new(&mut caches, machine, &budget).compile(&Type::any(), &Type::any(), &hoon)?.1)
}

fn check_limit(source: &str, expected: Limit) {
    let limits = Limits { fuel: 3_000_000, memory_bytes: 2 << 20, ..Limits::default() };
    let result = compile(source, &Machine::default(), limits);
    assert!(matches!(result, Err(CompileError::Limit(limit)) if limit == expected), "{:?}", result.err());
}

#[test]
fn folding_counts_the_partial_nouns_that_it_holds() {
    check_limit("=+(a=. ^~(|-($(a [1 1 1 1 1 1 1 1 a]))))", Limit::Memory);
}

#[test]
fn folding_does_not_read_the_namespace_of_the_run_that_compiles() {
    // The machine calls its sink in the middle of a virtual run, as it does a native compiler.
    let (machine, compiled) = (Rc::new(Machine::default()), Rc::new(RefCell::new(None)));
    let source = "^~(=>(~ |-(.*(0 [12 [1 0] 1 0]))))";
    let (running, result) = (Rc::downgrade(&machine), compiled.clone());
    machine
        .on_slog(move |_| *result.borrow_mut() = compile(source, &running.upgrade().unwrap(), Limits::default()).ok());
    let (slog, always_seven) = (cell![11, cell!["slog", 1, 0], 1, 0], cell![cell![1, 0, 0, 7], 0, 0]);
    machine.run_virtual(Noun::ZERO, &slog, Some(&always_seven), &Budget::default()).unwrap();
    let unfolded = compile("=>(~ |-(.*(0 [12 [1 0] 1 0])))", &machine, Limits::default()).unwrap();
    assert_eq!(compiled.take(), Some(unfolded));
}

#[test]
fn work_that_grows_as_the_square_of_the_source_is_paid_for() {
    let lines = |count, line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    check_limit(&format!("{}0", lines(800, |index| format!("?:  =(. .)  %a{index}\n"))), Limit::Fuel);
    check_limit(&format!("!:\n^:\n{}@", "$=  a\n".repeat(300)), Limit::Fuel);
    let (aliases, arms) = (lines(200, |_| "b  a\n    ".into()), lines(200, |index| format!("++  a{index}  0\n")));
    check_limit(&format!("|_  a=@\n+*  {aliases}c  a\n{arms}--"), Limit::Memory);
}

#[test]
fn reading_a_skin_draws_on_the_budget_of_the_parser() {
    let budget = Budget::new(Limits { depth: 20, ..Limits::default() });
    let parsed = parse(format!("[{}a]=0", "a ".repeat(30)).as_bytes(), &ParseOptions::default(), &budget);
    assert!(matches!(parsed, Err(ParseError::Limit(Limit::Depth))));
}
