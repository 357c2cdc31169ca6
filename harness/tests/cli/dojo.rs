//! `hooncheck dojo`, fed from a pipe.

use crate::sandbox::Sandbox;

#[track_caller]
fn check(typed: &str, shown: &str) {
    assert_eq!(Sandbox::with(&[]).run_with_input("dojo --fuel 1M", typed).check(0, &[]).stdout, shown);
}

#[test]
fn names_are_bound_and_unbound() {
    check("=a 5\n+(a)\n? a\n=a\na\n", "6\n  @ud\n5\n-find.a\ndojo: hoon expression failed\n");
    check("=now 1\n", "now is immutable\n");
}

#[test]
fn a_tall_form_goes_on_until_it_is_finished() {
    check("=twice |=  a=@\r\n\r\n(mul 2 a)\r\n%-  twice\r\n4", "8\n");
    check("(add 1\n2\n:-  1\n", "{1 7}\nsyntax error\n2\n{2 1}\nsyntax error\n");
}

#[test]
fn there_is_a_name_a_clock_and_entropy() {
    check("our\n(gth now ~2020.1.1)\n=a eny\n=(a eny)\n-:!>(eny)\n", "~zod\n%.y\n%.n\n#t/@uvJ\n");
}

#[test]
fn a_line_that_is_not_text_is_shown_as_its_bytes() {
    check("`@t`255\n'é'\n", "[%bad-text \"[39 255 39 0]\"]\n'é'\n");
}

#[test]
fn printed_output_comes_before_the_answer() {
    check("~&(%a ~&(>> 'b' 1))\n", "%a\n>>  'b'\n1\n");
}

#[test]
fn hints_around_a_bare_binding_are_not_run() {
    check("=a 5\n~&(%x a)\n~|(absent ~<(%slog.[0 'x'] a))\n=b ~&(!! a)\n? ~+(b)\n", "5\n5\n  @ud\n5\n");
    check("=a 5\n~&(%x +(a))\n~&(%y our)\n~?(& %z a)\n", "%x\n6\n%y\n~zod\n%z\n5\n");
}

#[cfg(unix)]
#[test]
fn every_line_of_an_unbracketed_paste_is_run() {
    use std::io::{BufRead, BufReader, Write};

    let (sandbox, terminal) = (Sandbox::with(&[]), nix::pty::openpty(None, None).unwrap());
    let mut keyboard = std::fs::File::from(terminal.master);
    let mut command = sandbox.command("dojo");
    command.env("TERM", "xterm").env("HOME", sandbox.path("")).env_remove("XDG_STATE_HOME");
    command.stdin(terminal.slave.try_clone().unwrap()).stdout(terminal.slave);
    let mut dojo = command.spawn().unwrap();
    drop(command);
    let (screen, (sender, lines)) = (BufReader::new(keyboard.try_clone().unwrap()), std::sync::mpsc::channel());
    std::thread::spawn(move || screen.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
    keyboard.write_all(b"=a 111\r%+  add  a\r111\r(mul a 3)\r").unwrap();
    let mut shown = std::iter::from_fn(|| lines.recv_timeout(std::time::Duration::from_secs(60)).ok());
    let has_answers = ["222", "333"].iter().all(|answer| shown.any(|line| line.trim_end().ends_with(answer)));
    dojo.kill().and_then(|()| dojo.wait()).unwrap();
    assert!(has_answers);
}

#[test]
fn it_goes_on_after_what_it_cannot_answer() {
    check(
        "+code\n|-($)\n1\n|exit\n2\n",
        "hooncheck: it needs a ship: it runs a generator\nhooncheck: out of fuel\n1\n",
    );
}

#[test]
fn a_character_that_looks_right_is_named() {
    for (typed, cause) in
        [(":-  1\n\t2\n", "{2 1}\nsyntax error\nhooncheck: Hoon does not allow tabs"), ("1\u{a0}2", "non-breaking")]
    {
        Sandbox::with(&[]).run_with_input("dojo", typed).check(0, &[cause]);
    }
}

#[test]
fn input_that_is_not_text_is_refused() {
    let check =
        |input: &[u8], cause| Sandbox::with(&[]).run_with_input("dojo --max-source 9", input).check(2, &[cause]);
    check(b"\xff\xfe1\0\n\0", "UTF-16");
    check(b"1\n'\xe9'\n", "line 2 of standard input: it is not valid UTF-8");
    check(&[b'1'; 20], "--max-source");
}
