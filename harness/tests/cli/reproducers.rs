//! Holds the reproducers in the table of Vere's departures to both of their answers.

use hoon_interp::jets::vere::{DEPARTURES, Departure, Shown};
use hoon_interp::nock::{Failure, Follow, JetMode};
use hoon_interp::session::Error;
use hooncheck::implementation::engine::{Engine, Setup};
use hooncheck::implementation::protocol::Subject;

/// Each answer on one line, and the names of the departures that went into it.
pub fn answer(engine: &Engine, source: &str) -> (String, Vec<&'static str>) {
    let (interpreter, library) = (&engine.interpreter, engine.subject(Subject::Library).unwrap());
    let (result, applied) = Departure::during(|| interpreter.evaluate(&library, source.as_bytes()));
    let text = match result {
        Ok(vase) => on_one_line(&String::from_utf8_lossy(&interpreter.print_value(&vase).unwrap())),
        Err(Error::Runtime(Failure::Crash(_))) => written(Shown::Crash),
        Err(Error::Runtime(Failure::Bail(reason))) => written(Shown::Bail(reason)),
        Err(error) => panic!("{source}: {error}"),
    };
    (text, applied.iter().map(|departure| departure.name).collect())
}

pub fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// As the page of findings has it.
pub fn written(shown: Shown) -> String {
    match shown {
        Shown::Value(text) | Shown::Erratic(text) => text.to_owned(),
        Shown::Crash => "A crash".to_owned(),
        Shown::Bail(reason) => format!("bail: %{reason}"),
    }
}

pub fn check(mut setup: Setup, has_zuse: bool) {
    let hoon = setup.engine();
    setup.follow = Follow::Vere;
    let vere = setup.engine();
    setup.jets = JetMode::Check;
    let checked = setup.engine();
    for row in DEPARTURES.iter().filter(|row| has_zuse || !row.needs_zuse) {
        assert_eq!(answer(&hoon, row.reproducer), (written(row.hoon), vec![]), "{row:?}");
        assert_eq!(row.can_be_followed(), !matches!(row.vere, Shown::Erratic(_)), "{row:?}");
        assert_ne!(row.hoon, row.vere);
        let followed = (written(if row.can_be_followed() { row.vere } else { row.hoon }), vec![row.name]);
        // The second time, nothing that was kept from the first may hide the departure.
        for engine in [&vere, &vere, &checked] {
            assert_eq!(answer(engine, row.reproducer), followed, "{row:?}");
        }
    }
}
