//! The compiler, held to what its source says of it and to a cost that grows no faster than its input.

mod calls;
mod examples;
mod scaling;

use examples::Promise;
use hoon_interp::Session;
use hoon_interp::library;
use hoon_interp::syntax::noun_form::NounForm;

#[test]
fn each_rule_does_what_its_line_of_hoon_shows() {
    let session = Session::with_library().unwrap();
    examples::check_all(|source, promise, expected| {
        let found = match (session.evaluate(source), promise) {
            (Ok(value), Promise::Value) => value.print().unwrap(),
            (Ok(value), Promise::Type) => value.print_type().unwrap(),
            (Ok(_), Promise::ErrorTag) => "no error".into(),
            (Err(error), _) => error.to_string(),
        };
        if found == expected { Ok(()) } else { Err(found) }
    });
}

#[test]
fn a_mug_worked_out_from_parts_is_the_mug_of_the_noun() {
    let library = library::compile().unwrap().value_type;
    let from_parts = library.noun_mug();
    assert_eq!(from_parts, library.to_noun().mug());
}
