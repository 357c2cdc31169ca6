//! What real files repeat must cost fuel in proportion to how often it is repeated.

use hoon_interp::library;
use hoon_interp::session::Interpreter;
use hoon_interp::types::Type;

thread_local! {
    static LIBRARY: Type = library::compile().unwrap().value_type;
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

/// To parse and compile a source at the default limits.
fn fuel(source: &str) -> u64 {
    let interpreter = Interpreter::default();
    let budget = interpreter.budget();
    let hoon = hoon_interp::syntax::parse(source.as_bytes(), &Default::default(), &budget).unwrap();
    let compiling = interpreter.with_compiler(|compiler| {
        compiler.compile(&LIBRARY.with(Type::clone), &Type::any(), &hoon).map(|_| compiler.budget().fuel_spent())
    });
    budget.fuel_spent() + compiling.unwrap()
}

/// Four times the source may cost five times the fuel, where a square would cost sixteen.
fn check_linear(name: &str, count: usize, source: impl Fn(usize) -> String) {
    let (small, large) = (fuel(&source(count / 4)), fuel(&source(count)));
    assert!(large <= 5 * small, "{name}: {small} fuel for {}, but {large} for {count}", count / 4);
}

#[test]
fn tables_are_linear() {
    let table = |count, entry: &str| format!(":~\n{}==", lines(count, |index| entry.replace('N', &index.to_string())));
    check_linear("gas", 20_000, |count| format!("%-  ~(gas by *(map @t @t))\n{}", table(count, "['kN' 'N']")));
    check_linear("tapes", 2_000, |count| format!("%-  ~(gas by *(map @tas tape))\n{}", table(count, "[%kN \"N\"]")));
    check_linear("cast", 4_000, |count| format!("^-  (list [@t (unit @t)])\n{}", table(count, "['kN' `'N']")));
    check_linear("set", 4_000, |count| format!("%-  ~(gas in *(set @t))\n{}", table(count, "'kN'")));
}

#[test]
fn arms_are_linear() {
    let arm = |index: usize| format!("++  a{index}  |=(n=@ ^-(@ (add n (a{} n))))", index / 2);
    check_linear("arms", 4_000, |count| format!("|%\n{}--", lines(count, arm)));
    let mold = |index: usize| format!("+$  m{}  [a=@ b=(list m{})]", index + 1, index / 2);
    check_linear("molds", 1_000, |count| format!("|%\n+$  m0  @\n{}--", lines(count, mold)));
}
