//! `hooncheck transcript`: its readers, its comparison, what it skips, and `--bless`.

use std::fs;
use std::path::Path;

use crate::sandbox::Sandbox;

const FAILED: &str = "dojo: hoon expression failed";
const KERNEL: &str = "<17.ysn 41.cte 14.jwp 54.gqq 78.dss 235.ivf 51.njr 144.xmv 33.tnv 1.pnw %136>";
const SHIP: &str = "[our=@p now=@da eny=@uvJ]";

/// Each file must give these verdicts, in order: `P`assed, `F`ailed or `S`kipped.
#[track_caller]
fn check<Text: AsRef<[u8]>>(extension: &str, flags: &str, files: &[(&str, Text)]) {
    let sandbox = Sandbox::with(&[]);
    for (index, (_, text)) in files.iter().enumerate() {
        sandbox.write(&format!("in/{index}.{extension}"), text);
    }
    let ran = sandbox.run(&format!("transcript in --json report.json {flags}"));
    let report: serde_json::Value = serde_json::from_str(&sandbox.read("report.json")).unwrap();
    for (index, (expected, text)) in files.iter().enumerate() {
        let results = report["runs"][0]["results"].as_array().unwrap().iter();
        let of_file = results.filter(|result| result["area"] == format!("in/{index}.{extension}"));
        let verdicts: String = of_file.map(|result| result["verdict"].as_str().unwrap()[..1].to_uppercase()).collect();
        assert_eq!(verdicts, *expected, "{}\n{}", String::from_utf8_lossy(text.as_ref()), ran.stdout);
    }
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn project(path: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    shlex::try_quote(path.to_str().unwrap()).unwrap().into_owned()
}

#[test]
fn the_suite_of_transcripts_holds() {
    let folder = project(&format!("{}/transcripts", env!("SUITES_FOLDER")));
    // The recorded screen runs a generator and reads the clock.
    Sandbox::with(&[]).run(&format!("transcript {folder}")).check(0, &[" 0 failed, 2 skipped"]);
}

#[test]
fn the_examples_in_the_manual_hold() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let pages = ["docs", "README.md"].into_iter().filter(|page| root.join(page).exists());
    let paths: Vec<_> = pages.map(|page| project(&format!("../{page}"))).collect();
    Sandbox::with(&[]).run(&format!("transcript {}", paths.join(" "))).check(0, &[]);
}

#[test]
fn screens_are_read_as_people_paste_them() {
    let wide = format!("> :(add {})", ["1.000"; 12].join(" "));
    let screens = [
        ("PP", "~sampel-palnet:dojo> our\n~sampel-palnet\n~sampel-palnet:dojo/=/a> 1\n1\n~sampel-palnet:dojo> \n"),
        ("P", "~zod:dojo> =/  a  1\n~zod:dojo< +(a)\n2\n"),
        ("PP", "> :-  1\n  2\n[1 2]\n> :-  1\n2\n[1 2]\n"),
        ("P", "\u{feff}\x1b[1m> \x1b[0m1  \r\n\x1b[32m1\x1b[0m  \r\n"),
        ("P", "~zod:dojo> (ad\r\x1b[K> 1\n1\n"),
        ("P", "pier (12): live\n> 1\names: czar zod.urbit.org: ip .1.2.3.4\n1\n; ~nec is your neighbor\n:: one\n"),
        ("PP", "    > 1\n    1\n    >\n    > (add 1\u{a0}1)\n    2"),
        ("PP", ">(add 1 1)\n2\n>\n> 3\n3\n"),
        ("PF", "> 1\n1\n> 2\n"),
        ("FP", "> (add 1\n2\n> 2\n2\n"),
        ("P", &format!("{}\n{}\n12.000\n", &wide[..40], &wide[40..])),
    ];
    check("txt", "", &screens);
    check("dojo", "", &[("P", utf16("> 'é'\r\n'é'\r\n"))]);
}

#[test]
fn only_fenced_dojo_blocks_of_markdown_are_read() {
    let pages = [
        ("PP", "> a quotation\n\n```\n> =a 1\n```\ntext\n~~~hoon\n> a\n1\n~~~\n"),
        ("PF", "1. Try:\n\n   ```hoon\n   > 1\n   1\n   ```\n- ```\n  > 2\n  3\n  ```\n"),
        ("P", "> ```\n> > 1\n> 1\n> ```\n"),
        ("P", "```js\n> 1 + 1\n2\n```\n```sh\n$ urbit zod\n~zod:dojo> 1\n1\n```\n"),
        ("P", "````\n> `@`1\n1\n````\n```hoon\n|=  a=@\n>a<\n```\n"),
        ("S", "```\n> quoted words\n  and more\n```\n"),
    ];
    check("md", "", &pages);
}

#[test]
fn layout_is_ignored_and_meaning_is_not() {
    let value = |answer: &str| format!("> [a=0x10 b=~[1 2] 'x y']\n{answer}\n");
    let answers = [
        ("P", value("[a=0x10 b=[1 2 ~] 'x y']")),
        ("P", value("[ a=0x10\n    b\n  [ 1\n    2\n    ~\n  ]\n  'x y'\n]")),
        ("F", value("[a=0x11 b=[1 2 ~] 'x y']")),
        ("F", value("[a=16 b=[1 2 ~] 'x y']")),
        ("F", value("[c=0x10 b=[1 2 ~] 'x y']")),
        ("F", value("[0x10 b=[1 2 ~] 'x y']")),
        ("F", value("[a 0x10 b=[1 2 ~] 'x y']")),
        ("F", value("[a=0x10 b=[12 ~] 'x y']")),
        ("F", value("[a=0x10 b=[1 2 ~] 'x  y']")),
        ("F", value("[a=0x10 b=[1 2 ~] 'x y']\n1")),
        ("F", "> [~ [1 2] 3]\n[~[1 2] 3]\n".to_owned()),
        ("P", "> (bex 100)\n1.267.650.600.228.229.4\n01.496.703.205.376\n".to_owned()),
        ("P", "> `path`/one/two\n/ one\n  two\n".to_owned()),
    ];
    check("dojo", "", &answers);
}

#[test]
fn a_core_is_compared_without_its_ship() {
    let gate = |answer: String| format!("> |=(a=@ud a)\n{answer}\n");
    let answers = [
        ("P", gate(format!("<1.abc [a=@ud help=@t {SHIP} {KERNEL}]>"))),
        ("P", gate(format!("< 1.abc\n  [ a=@ud\n    [b=@ help=@t]\n    {SHIP}\n    {KERNEL}\n  ]\n>"))),
        ("P", gate(format!("<1.abc [a=@ud {SHIP} <46.hgz 1.pnw %140>]>"))),
        ("P", gate(format!("<1.abc [a=@ud [b=@ c=@] {SHIP} <46.hgz 1.pnw %140>]>"))),
        ("F", gate(format!("<2.abc [a=@ud help=@t {SHIP} {KERNEL}]>"))),
        ("F", gate(format!("<1|abc [a=@ud help=@t {SHIP} {KERNEL}]>"))),
        ("F", gate(format!("<1.abc [a=@ux help=@t {SHIP} {KERNEL}]>"))),
        ("F", gate(format!("<1.abc [b=@ud help=@t {SHIP} {KERNEL}]>"))),
        ("F", gate(format!("<1.abc [a=@ud b=@ help=@t {SHIP} {KERNEL}]>"))),
    ];
    check("dojo", "", &answers);
}

#[test]
fn any_spelling_of_a_failure_will_do_but_its_cause_counts() {
    let answers = [
        ("P", "> (dec 0)\n! decrement-underflow\n! exit\n".to_owned()),
        ("P", "> a\n-find.a\nford: %ride failed to execute:\n".to_owned()),
        ("P", "> (scan \"b\" dem)\n! {1 1}\n! 'syntax-error'\n! exit\n".to_owned()),
        ("P", format!("> `@`[1 2]\nnest-fail\n{FAILED}\n")),
        ("P", format!("> `@`[1 2]\n- have\n[ @ud\n  @ud\n]\nnest-fail\n{FAILED}\n")),
        ("P", "> =+  a=1  =.(a \"x\" a)\n-have.%~\nnest-fail\n".to_owned()),
        ("P", "> =+  a=1  =.(a \"x\" a)\n-have.[i=@tD t=\"\"]\nnest-fail\n".to_owned()),
        ("P", format!("> !:(!!)\n/~nec/base/~2022.4.2:<[1 4].[1 6]>\n{FAILED}\n")),
        ("P", format!("> (need ~)\n{FAILED}\n")),
        ("F", format!("> !:(!!)\n/~nec/base/~2022.4.2:<[1 4].[1 7]>\n{FAILED}\n")),
        ("F", format!("> `@`[1 2]\n-have.[@ud @ux]\nnest-fail\n{FAILED}\n")),
        ("F", format!("> `@`[1 2]\nmint-vain\n{FAILED}\n")),
        ("F", format!("> a\n-find.b\n{FAILED}\n")),
        ("F", format!("> a\n{FAILED}\n")),
        ("F", format!("> 1\n{FAILED}\n")),
        ("F", "> (scan \"b\" dem)\n! {1 2}\n! exit\n".to_owned()),
        ("FF", "> !!\n1\n> !!\n".to_owned()),
    ];
    check("dojo", "", &answers);
}

#[test]
fn printed_output_may_stand_in_any_of_its_places_but_must_be_right() {
    let answers = [
        ("P", "> ~&(%a 1)\n%a\n1\n"),
        ("P", "> ~&(%a 1)\n1\n"),
        ("P", "> ~&(1 1)\n1\n"),
        ("PP", "> 0\n0\n>   %a\n> ~&(> %a 1)\n1\n"),
        ("P", "> ~&  %a\n%a\n  1\n1\n"),
        ("F", "> ~&(%a 1)\n%b\n1\n"),
    ];
    check("dojo", "", &answers);
}

#[test]
fn what_needs_a_ship_is_skipped_and_so_is_what_depends_on_it() {
    let screens = [
        ("SSSS", "> +code\nx\n> |mount %\n>=\n> -test %\n> :app 1\n>=\n"),
        ("SSSS", "> now\n~2020.1.1\n> (lth eny 0)\n%.n\n> %\n/a\n> .^(@ %cx /a)\n1\n"),
        ("PP", "> =/(now 1 now)\n1\n> 'eny'\n'eny'\n"),
        ("SSSPPP", "> =add -build-file %\n> =b (add 1 1)\n> b\n2\n> =+(b=1 b)\n1\n> =add\n> (add 1 1)\n2\n"),
        ("SS", "> =j (de:json:html '1')\n> j\n~\n"),
        ("PS", "> our\n~zod\n> our\n~nec\n"),
        ("F", "~zod:dojo> our\n~nec\n"),
        ("S", "> (gulf 1 9)\n~[1 2 ...]\n"),
    ];
    check("dojo", "", &screens);
}

#[test]
fn another_implementation_is_given_the_bindings() {
    let server = format!("{} serve", shlex::try_quote(env!("CARGO_BIN_EXE_hooncheck")).unwrap());
    let screen = "> =a 1\n> =b +(a)\n> =a 5\n> ? [a b]\n  [@ud @]\n[5 2]\n> b\n3\n> =b\n> b\n-find.b\n> now\n1\n";
    check(
        "dojo",
        &format!("--impl {}", shlex::try_quote(&format!("serve:{server}")).unwrap()),
        &[("PPPPFPPS", screen)],
    );
}

#[test]
fn a_difference_has_its_file_its_line_and_its_words() {
    let sandbox = Sandbox::with(&[("a.md", "text\n```\n> [1 (add 2 2)]\n[1 5]\n> now\n```\n"), ("none/b.md", "> a\n")]);
    let fragments = ["FAIL a.md:3", "[1 [-5-] {+4+}]", "SKIP a.md:5: it needs a ship", "0 passed, 1 failed, 1 skipped"];
    sandbox.run("transcript a.md").check(1, &fragments);
    sandbox.run("transcript none").check(2, &["no dojo prompt"]);
    sandbox.run("transcript absent.md").check(2, &["absent.md"]);
}

#[test]
fn bless_rewrites_stale_answers_and_nothing_else() {
    let page = |first: &str, second: &str, last: &str| {
        format!(
            "é \n- ```\r\n  > 1\r\n{first}  ames: live\n\r\n  > [1 2]\r\n  [ 1\r\n    2\r\n  ]  \r\n  > now\n  ~2020.1.1\n  \
             > a\r\n{second}  > 3{last}"
        )
    };
    let stale = page("  2\r\n  3\r\n", "", "");
    let fresh = page("  1\r\n", &format!("  -find.a\r\n  {FAILED}\r\n"), "\r\n  3");
    let sandbox = Sandbox::with(&[("a.md", &stale)]);
    sandbox.write("b.md", utf16(&stale));
    sandbox.run("transcript . --bless").check(0, &["BLESS ./a.md:3"]);
    assert_eq!(sandbox.read("a.md"), fresh);
    assert_eq!(fs::read(sandbox.path("b.md")).unwrap(), utf16(&fresh));
    sandbox.run("transcript .").check(0, &["8 passed, 0 failed, 2 skipped"]);
}

#[test]
fn bless_leaves_what_has_no_answer() {
    let screen = "> (add 1\n2\n> |-($)\n3\n";
    let sandbox = Sandbox::with(&[("a.dojo", screen)]);
    sandbox.run("transcript a.dojo --bless --fuel 1M").check(1, &["syntax error", "out of fuel", "2 failed"]);
    assert_eq!(sandbox.read("a.dojo"), screen);
}
