//! The stable interface, used as another crate uses it. What passes here must pass in every later release.

use hoon_interp::{Error, ErrorKind, Noun, Session};

fn noun(source: &str) -> Noun {
    Session::bare().evaluate(source).unwrap().noun()
}

fn error(source: &str) -> Error {
    Session::bare().evaluate(source).and_then(|value| value.print()).unwrap_err()
}

#[test]
fn each_phase_gives_the_noun_of_real_hoon() {
    let session = Session::bare();
    assert_eq!(session.parse("+(1)"), Ok(noun("[%dtls %sand %ud 1]")));
    assert_eq!(session.compile(b"+(1)"), Ok(noun("[4 1 1]")));
    assert_eq!(session.evaluate("+(1)").unwrap().type_noun(), noun("[%atom %$ ~]"));
    assert_eq!(session.run(&noun("[5 6]"), &noun("[4 0 3]")), Ok(noun("7")));
}

#[test]
fn nouns_can_be_taken_apart_and_serialised() {
    let pair = noun("[1 256]");
    let (head, tail) = pair.as_cell().unwrap();
    assert_eq!((head.as_atom(), tail.as_atom(), pair.as_atom()), (Some(vec![1]), Some(vec![0, 1]), None));
    assert_eq!((noun("[0 0]").jam(), noun("0").mug()), (vec![41], 0x79ff_04e8));
    assert_eq!(Noun::cue(&pair.jam()), Ok(pair));
    assert_eq!(Noun::cue(&[]).unwrap_err().kind(), ErrorKind::Parse);
}

#[test]
fn an_error_has_its_phase_tag_and_place() {
    assert_eq!((error("[1 2").kind(), error("[1 2").span()), (ErrorKind::Parse, Some(4..4)));
    assert_eq!((error("[1 zz]").tag(), error("[1 zz]").span()), (Some("find"), Some(3..5)));
    assert_eq!(error("!!").kind(), ErrorKind::Runtime);
    let sendable: Box<dyn std::error::Error + Send + Sync> = error("zz").into();
    assert_eq!(sendable.to_string(), "find");
}

#[test]
fn fuel_and_memory_are_bounded() {
    let stop =
        |session: &Session, source| session.evaluate(source).err().map(|error| (error.kind(), error.to_string()));
    let mut session = Session::bare();
    session.set_memory(1 << 20);
    assert_eq!(stop(&session, "=/(a `*`0 |-($(a [0 a])))"), Some((ErrorKind::Limit, "out of memory".into())));
    session.set_fuel(100_000);
    assert_eq!(stop(&session, "|-($)"), Some((ErrorKind::Limit, "out of fuel".into())));
}
