//! The compiler, held to what its source says of it and to a cost that grows no faster than its input.

mod calls;
mod examples;
mod scaling;

use examples::Promise;
use hoon_interp::Session;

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
