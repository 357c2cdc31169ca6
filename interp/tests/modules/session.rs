use hoon_interp::limits::{Limit, Limits};
use hoon_interp::nock::Options;
use hoon_interp::session::{Error, Interpreter, Vase};
use hoon_interp::syntax::ParseOptions;

fn check_limit(source: &str, expected: Limit) {
    let small = Limits { fuel: 20_000_000, depth: 2_000, nesting: 1_000, output_bytes: 10_000, ..Limits::default() };
    let limits = Limits { memory_bytes: 32 << 20, ..small };
    let interpreter = Interpreter::new(Options::default(), limits);
    let printed =
        interpreter.evaluate(&Vase::bare(), source.as_bytes()).and_then(|vase| interpreter.print_value(&vase));
    assert!(matches!(printed, Err(Error::Limit(limit)) if limit == expected), "{printed:?}");
}

fn check_blame(source: &str, tag: &str, blamed: &str) {
    let error = Interpreter::default().evaluate(&Vase::bare(), source.as_bytes()).unwrap_err();
    assert_eq!(error.tag().unwrap(), tag);
    assert_eq!(&source[error.span(source.as_bytes(), &ParseOptions::default()).unwrap()], blamed);
}

#[test]
fn endless_programs_reach_a_limit() {
    check_limit("|-($)", Limit::Fuel);
    check_limit("^~(|-($))", Limit::Fuel);
    check_limit("|-([1 $])", Limit::Memory);
}

#[test]
fn endless_compilations_reach_a_limit() {
    check_limit("=*(b b b)", Limit::Depth);
    check_limit("^?(\"\")", Limit::Depth);
}

#[test]
fn huge_sources_and_values_reach_a_limit() {
    check_limit(&"[".repeat(2_000), Limit::Nesting);
    check_limit(&format!("~[{}1]", "1 ".repeat(6_000)), Limit::Depth);
    check_limit("=+([n=0 a=**] |-(?:(=(100 n) a $(n +(n), a [a a]))))", Limit::OutputSize);
}

#[test]
fn an_error_points_at_the_innermost_expression_that_was_written() {
    check_blame("=/  a  1  [a +(missing)]", "find", "missing");
    check_blame("=/  a  1  ^-  @  ?:(=(a 1) 2 [a a])", "nest-fail", "[a a]");
}

/// The answers are those of Hoon 136. Folding hands a known core to `+mack`, which alone refuses such a hint.
#[test]
fn a_hint_may_have_a_cell_for_its_tag() {
    let value =
        |source: &str| Interpreter::default().evaluate(&Vase::bare(), source.as_bytes()).unwrap().value.to_string();
    assert_eq!(value(".*(0 [11 [[1 1] 1 0] 1 7])"), "7");
    assert_eq!(value("!=(^~(.*(0 [11 [[1 1] 1 0] 1 7])))"), "[1 7]");
    assert_eq!(value("!=(^~(.*(0 [9 2 1 [11 [[1 1] 1 0] 1 7] 0])))"), "[2 [1 0] 1 9 2 1 [11 [[1 1] 1 0] 1 7] 0]");
}
