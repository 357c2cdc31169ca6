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

#[test]
fn blocks_of_text_are_linear() {
    let blocks = |count, quotes| lines(count, |index| format!("  {quotes}\n  text {{a}} {index}\n  {quotes}"));
    check_linear("cords", 4_000, |count| format!(":~\n{}==", blocks(count, "'''")));
    check_linear("tapes", 1_000, |count| format!("=/  a  ~\n:~\n{}==", blocks(count, "\"\"\"")));
}

#[test]
fn branches_that_narrow_no_union_are_linear() {
    let cases = |count, pattern: &str| lines(count, |index| format!("{}  1", pattern.replace('N', &index.to_string())));
    check_linear("terms", 2_000, |count| format!("|=  x=@tas\n?+  x  0\n{}==", cases(count, "%kN")));
    check_linear("paths", 1_000, |count| format!("|=  x=path\n?+  x  0\n{}==", cases(count, "[%x %kN @ ~]")));
}

/// These make a type as large as the source for each item, or an axis as long, as real Hoon does.
#[test]
fn what_must_grow_faster_builds_at_ten_times_the_usual_size() {
    let tagged = format!("|=\n$=  x\n$%\n{}==", lines(1_300, |index| format!("[%k{index} a=@]")));
    fuel(&format!("{tagged}\n?-  -.x\n{}==", lines(1_300, |index| format!("%k{index}  a.x"))));
    fuel(&format!(
        "=/  a0  1\n{}~",
        lines(2_000, |index| format!("=/  a{}  (add a{index} a{})", index + 1, index / 2))
    ));
    fuel(&format!("%-  sy\n:~\n{}==", lines(500, |index| format!("%k{index}"))));
}
