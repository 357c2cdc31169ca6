//! `hooncheck transcript --bless`: what it rewrites, and all that it must leave.

use std::fs;

use crate::sandbox::Sandbox;
use crate::transcripts::{FAILED, utf16};

/// Blesses a file, which must then be `blessed`.
#[track_caller]
fn check(name: &str, text: &str, blessed: &str, code: i32, fragments: &[&str]) {
    let sandbox = Sandbox::with(&[(name, text)]);
    sandbox.run(&format!("transcript {name} --bless --fuel 1M")).check(code, fragments);
    assert_eq!(sandbox.read(name), blessed);
}

#[track_caller]
fn check_kept(name: &str, text: &str, code: i32, fragments: &[&str]) {
    check(name, text, text, code, fragments);
}

#[test]
fn it_rewrites_stale_answers_and_nothing_else() {
    let page = |first: &str, second: &str, last: &str| {
        format!(
            "é \n- ```\r\n  > 1\r\n{first}  ames: live\n\r\n  > [1 2]\r\n  [ 1\r\n    2\r\n  ]  \r\n  > now\n  ~2020.1.1\n  \
             > a:~\r\n{second}  > 3{last}"
        )
    };
    let stale = page("  2\r\n  3\r\n", "", "");
    let fresh = page("  1\r\n", &format!("  -find.a\r\n  {FAILED}\r\n"), "\r\n  3");
    check("a.md", &stale, &page("  1\r\n", "", ""), 0, &["2 passed, 0 failed, 3 skipped"]);
    let sandbox = Sandbox::with(&[("a.md", &stale)]);
    sandbox.write("b.md", utf16(&stale));
    sandbox.run("transcript . --bless --fill").check(0, &["BLESS ./a.md:3"]);
    assert_eq!(sandbox.read("a.md"), fresh);
    assert_eq!(fs::read(sandbox.path("b.md")).unwrap(), utf16(&fresh));
    sandbox.run("transcript .").check(0, &["8 passed, 0 failed, 2 skipped"]);
}

#[test]
fn it_writes_missing_answers_except_in_a_page_that_shows_others() {
    let failure = format!("decrement-underflow\n{FAILED}");
    let answered = format!("> =a 1\n> +(a)\n2\n> our\n~zod\n> =b (dec 0)\n{failure}\n");
    let bare = "> =a 1\n> +(a)\n> our\n> =b (dec 0)\n";
    check("a.dojo", bare, &answered, 0, &["4 passed"]);
    check("a.md", &format!("```\n{bare}```\n"), &format!("```\n{answered}```\n"), 0, &["4 passed"]);
    check("a.dojo", "> 1\n1\n> 2\n", "> 1\n1\n> 2\n2\n", 0, &["2 passed"]);
    check_kept("a.md", "```\n> 1\n1\n> 2\n```\n", 0, &["add --fill to write one"]);
    check_kept("a.dojo", "> absent\n~sampel_litzod:dojo> our\n", 0, &["2 skipped"]);
}

#[test]
fn what_it_writes_then_passes() {
    for input in ["(mean leaf+\"\" leaf+\"Not so good\" ~)", "(mean leaf+\"clay: no\" ~)", "`@t`0xa0c2", "`@t`255"] {
        let sandbox = Sandbox::with(&[("a.txt", &format!("> {input}\n1\n"))]);
        sandbox.run("transcript a.txt --bless").check(0, &["BLESS"]);
        sandbox.run("transcript a.txt").check(0, &["1 passed"]);
    }
}

#[test]
fn it_keeps_the_indentation_of_a_block_and_what_follows_the_answer() {
    let page = |answer| format!("Text\n\n\t> (add 2 2)\n\t{answer}\n\nMore text\n");
    check("a.md", &page("5"), &page("4"), 0, &[]);
    for after in ["\nNow try this.", "```", "$ ls", "~zod:shoe> demo\ndone", "- /~zod/base/1.024/a/hoon"] {
        check("a.txt", &format!("> 1\n2\n{after}\n"), &format!("> 1\n1\n{after}\n"), 0, &[]);
    }
}

#[test]
fn it_writes_and_mends_traces() {
    let trace = format!("> (dec 0)\ndecrement-underflow\n{FAILED}\n");
    check("a.txt", "> (dec 0)\n0\n", &trace, 0, &[]);
    check("a.txt", "> (dec 0)\nsubtract-underflow\n! exit\n", &trace, 0, &[]);
    check("a.txt", "> (dec 1)\ndecrement-underflow\n! exit\n", "> (dec 1)\n0\n", 0, &[]);
    check("a.txt", "> ~&(%a 1)\n%b\n1\n", "> ~&(%a 1)\n%a\n1\n", 0, &[]);
}

#[test]
fn it_leaves_what_has_no_answer() {
    check_kept("a.dojo", "> (add 1\n2\n> |-($)\n3\n", 1, &["syntax error", "out of fuel", "2 failed"]);
}

#[test]
fn it_leaves_an_answer_that_may_be_right_where_it_was_typed() {
    for screen in [
        "~zod:dojo> our\n~zod\n~nec:dojo> our\n~nec\n",
        "~zod:dojo> 1\n1\n> our\n~nec\n~nec:dojo>\n",
        "~sampel_litzod:dojo> our\n~sampel-sampel-sampel-sampel--sampel-sampel-sampel-litzod\n",
        "> (snag 1 `path`%)\n~.garden\n",
        "> =a (snag 0 `path`/===)\n> a\n~.~nec\n",
        "~zod:dojo> =a 1\n~nec:dojo> =a 2\n> a\n1\n",
        "> =a 1\n~zod:dojo$ =a 2\n> a\n2\n",
        "> (mug .)\n1.234\n",
        "> =a (mug .)\n> +(a)\n1.234\n",
        "> +<-\nour=~nec\n",
        "> =g |=(* +>+<-)\n> (g 1)\nour=~nec\n",
        "> =(our ~nec)\n%.y\n",
        "> (mug add)\n1.234\n> -:dec\n[0 1]\n",
        "> `@t`255\n[%bad-text \"[39 255 39 0]\"]\n",
        "> '''\names: a\n'''\n'ames: a'\n",
        "> ~>(%bout 1)\ntook µs/3\n1\n",
        "> (crip (reap 9 'a'))\n'aaa...'\n",
    ] {
        check_kept("a.txt", screen, 0, &["0 failed"]);
    }
}

#[test]
fn it_writes_nothing_that_comes_of_a_missing_binding() {
    check_kept("a.txt", "> (triple 4)\n12\n> (triple 5)\n15\n", 1, &["never bound", "0 passed, 1 failed, 1 skipped"]);
    check_kept("a.txt", "> =a 1\n> =a (dec 0)\n> a\n2\n", 1, &["whose binding on line 2 failed", "1 failed"]);
    check_kept("a.txt", "> =a 1\n> =a (dec 3\n> a\n2\n", 1, &["whose binding on line 2 failed", "1 failed"]);
}

#[test]
fn it_says_why_it_leaves_a_wrong_answer() {
    for (screen, why) in [
        ("> 1\n1\n[%unknown %log]\n", "the right answer is there"),
        ("> [1 2]\n%log\n[ 1\n  2\n]\n%log\n", "the right answer is there"),
        ("> a:~\n-find.a\n%log\n", "the right answer is there"),
        ("> =a 1\n%log\n", "the right answer is there"),
        ("> 1\n2\nand so on\n", "not all of its lines"),
        ("> 1\n2\n(add 2 2)\n4\n", "not all of its lines"),
        ("> 1\n[2 3\nmy ship % 4\n4\n", "not all of its lines"),
        ("> 1\n%a\ndojo: hoon expression failed\n%log\n", "not all of its lines"),
        ("> 1\n2  :: two\n", "it holds a comment"),
        ("> :-  1\n> (add 2 2)\n4\n", "several prompts"),
        ("> 1\n2\n>   3\n4\n", "could be a prompt"),
        ("> 1\r\n2\r> 3\r3\r\n", "a prompt could be joined"),
        ("> 1\n2\u{2028}> 3\u{2028}3\n", "a prompt could be joined"),
        ("> 1\n0x2 > (add 1 2)\n", "a prompt could be joined"),
        ("> (met 3 'a\u{a0}b')\n4\n", "spaces in quotes"),
        ("> '''\n  a  \n  '''\n'a  '\n", "spaces in quotes"),
        ("> /+  *math\n> (add .1 .2)\n.3\n", "the import on line 1"),
        ("> (sin .0)\n.0\n> (add .1 .2)\n.3\n", "another library's gate"),
        ("> =a 1\n$ urbit -F zod\n> a\n-find.a\n", "lost or dropped the binding of `a`"),
        ("> (expect:test 1)\n~\n", "a binding that the file does not show"),
        ("> =a 0\n> (dec a)\n1\n", "a binding that the file does not show"),
        ("> +6:poly\n0\n> =poly |=(@ 1)\n", "`poly` is the library's here"),
        ("> (gulf 1 9)\n~[2 3 ...]\n", "it is abridged"),
        ("> ~_(leaf+\"> 1\" !!)\n2\n", "would be read as a prompt"),
        ("> ~_(leaf+\"```\" !!)\n2\n", "or a fence"),
    ] {
        check_kept("a.txt", screen, 1, &["--bless leaves this answer alone", why]);
    }
    check_kept("a.md", "<!-- > 1\n2 -->\n", 1, &["it is in a comment"]);
}

#[test]
fn a_file_that_cannot_be_written_is_an_error() {
    let sandbox = Sandbox::with(&[("a.txt", "> 1\n2\n"), ("b.txt", "> 1\n2\n")]);
    let mut permissions = fs::metadata(sandbox.path("a.txt")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(sandbox.path("a.txt"), permissions).unwrap();
    sandbox.run("transcript a.txt b.txt --bless").check(2, &["cannot write a.txt: it is read-only", "BLESS b.txt:1"]);
    assert_eq!([sandbox.read("a.txt"), sandbox.read("b.txt")], ["> 1\n2\n", "> 1\n1\n"]);
}

const WRONG: &str = "987.654";
/// Each with the ship that it was typed on. Those from the eighth on are not read.
const HEADS: [(&str, &str); 14] = [
    ("> ", "~bud"),
    ("> ", "~zod"),
    ("~zod:dojo> ", "~zod"),
    ("~nec:dojo> ", "~nec"),
    ("~nec:dojo/garden> ", "~nec"),
    ("~wes/try=> ", "~wes"),
    ("~your-urbit:dojo> ", "~sev"),
    ("~zod:shoe> ", "~zod"),
    ("12:00:01 ~zod:dojo> ", "~zod"),
    ("~zod:dojo$ ", "~zod"),
    ("&gt; ", "~zod"),
    ("~zod:talk() ", "~zod"),
    ("my ship % ", "~zod"),
    ("In [1]: ", "~zod"),
];
const BETWEEN: [&str; 9] = [
    "",
    ":: a comment",
    "ames: live",
    "+ /~zod/base/2/gen/a/hoon",
    "; ~nec is your neighbor",
    "$ ls",
    "\nAnd then this:",
    "an unknown log line",
    ">   %output",
];

/// The lines of a screen, each as it stands and as it should.
fn random_screen(random: &mut fastrand::Rng) -> Vec<(String, String)> {
    let mut lines = Vec::new();
    // In one block, a bare prompt is on the ship that the others name, if they agree.
    let heads: Vec<_> = (0..random.usize(1..8)).map(|_| HEADS[random.usize(..HEADS.len())]).collect();
    let named = heads.iter().find(|(head, _)| HEADS[2..7].iter().any(|(read, _)| read == head));
    for (head, ship) in &heads {
        let ship = named.filter(|_| *head == "> ").map_or(ship, |(_, named)| named);
        let number = random.u8(..);
        let (input, right) = match random.u8(..6) {
            0 => ("our".to_owned(), (*ship).to_owned()),
            1 => (format!("(triple {number})"), (3 * u16::from(number)).to_string()),
            2 => ("(dec 0)".to_owned(), "[crash message]".to_owned()),
            3 => ("(gulf 1 50)".to_owned(), "~[1 2 ...]".to_owned()),
            _ => (format!("(add {number} 0)"), number.to_string()),
        };
        let shown = if input.starts_with("(add") && random.bool() { WRONG.to_owned() } else { right.clone() };
        lines.extend([(format!("{head}{input}"), format!("{head}{input}")), (shown, right)]);
        let between = if random.bool() { BETWEEN[random.usize(..BETWEEN.len())] } else { continue };
        lines.extend(between.split('\n').map(|line| (line.to_owned(), line.to_owned())));
    }
    lines
}

#[test]
fn on_random_pages_it_changes_only_wrong_answers_and_only_to_right_ones() {
    let (sandbox, mut random, mut pages) = (Sandbox::with(&[]), fastrand::Rng::with_seed(136), Vec::new());
    for index in 0..300 {
        let layouts = [("txt", "", ""), ("md", "", "```"), ("md", "    ", ""), ("md", "> ", "~~~")];
        let (extension, margin, fence) = layouts[random.usize(..layouts.len())];
        let fence = [(fence.to_owned(), fence.to_owned())];
        let lines = [&fence[..], &random_screen(&mut random), &fence].concat();
        let end = if random.bool() { "\n" } else { "\r\n" };
        let laid_out = |(shown, right)| (format!("{margin}{shown}{end}"), format!("{margin}{right}{end}"));
        let (name, lines): (_, Vec<_>) = (format!("in/{index}.{extension}"), lines.into_iter().map(laid_out).collect());
        sandbox.write(&name, lines.iter().map(|(shown, _)| shown.as_str()).collect::<String>());
        pages.push((name, lines));
    }
    sandbox.run("transcript in --bless").check(1, &[]);
    let mut mended = 0;
    for (name, lines) in &pages {
        let blessed = sandbox.read(name);
        assert_eq!(blessed.lines().count(), lines.len(), "{lines:#?}\n{blessed}");
        for (line, (shown, right)) in blessed.split_inclusive('\n').zip(lines) {
            assert!(line == shown || line == right, "{lines:#?}\n{blessed}");
            mended += usize::from(line != shown);
        }
    }
    assert!(mended > 60, "only {mended} answers were mended");
    assert!(!sandbox.run("transcript in --bless").stdout.contains("BLESS"));
}
