//! The batch itself runs here on the reference, which stands in for Vere.

use std::cell::{Cell, RefCell};
use std::process::ExitStatus;
use std::rc::Rc;
use std::time::Duration;

use super::eval::EvalOutput;
use super::*;
use crate::host::child::{ChildFault, Exited};
use crate::implementation::engine::Setup;
use crate::implementation::protocol::{Reply, Status, Subject};
use crate::implementation::{Fault, Reference};

/// One that hangs on any input with the word `hang`, and counts its runs. If the parser crashes, it bails with `word`.
fn stand_in(word: &'static str) -> (Urbit, Rc<Cell<usize>>) {
    let (reference, runs) = (RefCell::new(Reference::new(Setup::default())), Rc::new(Cell::new(0)));
    let counted = runs.clone();
    let eval = move |_: &[&str], input: &str, patience: Patience| {
        counted.update(|runs| runs + 1);
        if input.contains("hang") {
            return Err(ChildFault::TimedOut(patience.timeout).into());
        }
        let reply = reference.borrow_mut().answer(&Request::new(input, Subject::Library))?;
        assert_eq!(reply.status, Status::Runtime, "{reply:?}");
        let output = reply.trace.unwrap().lines().map(|line| format!("\x1b[38;5;244m{line}\x1b[0m\r\n")).collect();
        let errors = format!("eval: bail: %{}", if input.contains("~0-.1.1") { word } else { "exit" });
        EvalOutput::read(Exited { status: ExitStatus::default(), output, errors })
    };
    let patience = Patience { timeout: Duration::from_secs(1), output_bytes: 1 << 20 };
    (Urbit { eval: Box::new(eval), ..Urbit::new(OsString::new(), patience, LibraryCore::Zuse) }, runs)
}

fn answers(urbit: &mut Urbit, sources: &[&str]) -> Vec<Answer> {
    let requests: Vec<_> = sources.iter().map(|source| Request::new(*source, Subject::Bare)).collect();
    urbit.prefetch(&requests);
    requests.iter().map(|request| urbit.answer(request)).collect()
}

#[test]
fn one_run_gives_every_field_of_every_reply() {
    let long = format!("\"{}é\\\\\"", "a'".repeat(400));
    let [pinned, broken] = ["=+  0w1.a-~Z9\n(|=(a=@ [a +>-]) -)", "=+  0w1.a\n(1)"];
    let sources = [
        "[a=1 '\\7f']",
        "!=(!:(+(1)))",
        "(1",
        " 1",
        "^-(@ [1 2])",
        "~|(%mint-vain !!)",
        ".^(@ %a)",
        "",
        &long,
        pinned,
        broken,
    ];
    let ((mut urbit, runs), mut reference) = (stand_in("exit"), Reference::new(Setup::default()));
    for (source, answer) in sources.iter().zip(answers(&mut urbit, &sources)) {
        let expected = reference.answer(&Request::new(*source, Subject::Bare)).unwrap();
        let without_prose = |reply| Reply { message: None, trace: None, ..reply };
        assert_eq!(without_prose(answer.unwrap()), without_prose(expected), "{source}");
    }
    assert_eq!(runs.get(), 1);
}

#[test]
fn a_case_that_hangs_is_found_by_halving() {
    let sources = ["1", "2", "3", "4", "5", "%hang", "7", "8"];
    for (source, answer) in sources.iter().zip(answers(&mut stand_in("exit").0, &sources)) {
        match answer {
            Ok(reply) => assert_eq!(reply.output.unwrap(), *source),
            Err(fault) => assert!(*source == "%hang" && matches!(fault, Fault::Program(ChildFault::TimedOut(_)))),
        }
    }
}

#[test]
fn a_bail_costs_no_other_case_its_answer() {
    // Running out of memory is tried again with no case before it.
    for (word, status, expected_runs) in
        [("exit", Status::Parse, 2), ("fail", Status::Parse, 2), ("meme", Status::Limit, 3)]
    {
        let (mut urbit, runs) = stand_in(word);
        let statuses = answers(&mut urbit, &["1", "~0-.1.1", "!!"]).into_iter().map(|answer| answer.unwrap().status);
        assert_eq!(statuses.collect::<Vec<_>>(), [Status::Ok, status, Status::Runtime]);
        assert_eq!(runs.get(), expected_runs);
    }
}

#[test]
fn no_case_runs_after_one_that_may_register_a_jet() {
    let (mut urbit, runs) = stand_in("exit");
    answers(&mut urbit, &["1", "~/(%sub |=(@ 2))", "3", "4"]);
    assert_eq!(runs.get(), 2);
}
