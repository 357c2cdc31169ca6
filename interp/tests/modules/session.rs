use hoon_interp::jets;
use hoon_interp::library::{self, snapshot};
use hoon_interp::limits::{Limit, Limits};
use hoon_interp::nock::Options;
use hoon_interp::session::{Error, Interpreter, Vase};
use hoon_interp::syntax::ParseOptions;
use hoon_interp::syntax::noun_form::Decoder;
use hoon_interp::types::Type;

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

#[test]
fn arms_that_are_read_when_wanted_are_those_that_were_parsed() {
    let source = "|%  +|  %one  ++  a  1  ++  b  |^  c  ++  c  a  ++  d  2  --  +|  %two  ++  e  b  --";
    let compiled = move || Interpreter::default().evaluate(&Vase::bare(), source.as_bytes()).unwrap();
    // On a thread of its own, so that nothing of it is interned here.
    let bytes = std::thread::spawn(move || snapshot::write(compiled().value_type.noun())).join().unwrap();
    let deferred: Type = Decoder::deferring_arms().read(&snapshot::read(&bytes).unwrap()).unwrap();
    let (interpreter, parsed) = (Interpreter::default(), compiled());
    assert!(parsed.value_type == deferred);
    let product = interpreter.evaluate(&Vase { value_type: deferred, ..parsed }, b"[e a]").unwrap();
    assert_eq!(interpreter.print_value(&product).unwrap(), b"[1 1]");
}

#[test]
fn the_stacks_of_one_evaluation_do_not_count_against_the_next() {
    let limits = Limits { memory_bytes: 64 << 20, ..Limits::default() };
    let interpreter = Interpreter::new(Options::default(), limits);
    let library = library::compile().unwrap();
    interpreter.machine().attach_by_name(&library.value, jets::standard());
    let deep = "=/  deep  |=(n=@ ^-(@ ?:(=(0 n) 0 +($(n (dec n))))))";
    // Each call from the jet of `roll` takes a stack of its own.
    let nested =
        "=/  k  18  |-  ^-  @  ?:  =(0 k)  0  (add (deep 25.000) (roll `(list @)`~[1] |=([@ @] ^$(k (dec k)))))";
    for body in ["(deep 200.000)", nested, "(deep 200.000)"] {
        interpreter.evaluate(&library, format!("{deep}  {body}").as_bytes()).expect(body);
    }
}
