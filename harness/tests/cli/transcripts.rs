//! `hooncheck transcript`: its readers, its comparison, and what it skips.

use std::path::Path;

use crate::sandbox::Sandbox;

pub const FAILED: &str = "dojo: hoon expression failed";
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

pub fn utf16(text: &str) -> Vec<u8> {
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
        ("PS", "> 1\n1\n> 2\n"),
        ("FPF", "\u{200b}> 1\n2\n\u{feff}> 3\n3\n\u{200b}> 4\n5\n"),
        ("FP", "> (add 1\n2\n> 2\n2\n"),
        ("P", &format!("{}\n{}\n12.000\n", &wide[..40], &wide[40..])),
    ];
    check("txt", "", &screens);
    check("dojo", "", &[("P", utf16("> 'é'\r\n'é'\r\n"))]);
}

#[test]
fn fenced_dojo_blocks_of_markdown_are_read() {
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
fn indented_blocks_of_markdown_are_read() {
    let pages = [
        ("FP", "Text\n\n    > (add 2 2)\n    5\n\nMore text\n\n```\n> 1\n1\n```\n"),
        ("PP", "# Title\n\t>(add 1 1)\n\t2\n\n\t> 3\n\t3\nText\n"),
        ("F", "1. Item\n\n   - Inner item\n\n         > 1\n         2\n"),
        ("P", "- Item\n\n    > A quotation, in a list\n\n!!! note\n\n    Text\n    ```\n    > 1\n    1\n    ```\n"),
    ];
    check("md", "", &pages);
}

#[test]
fn each_prompt_is_on_the_ship_and_the_desk_that_it_names() {
    let screens = [
        ("PP", "~zod:dojo> our\n~zod\n~nec:dojo> our\n~nec\n"),
        ("PF", "~zod:dojo> our\n~zod\n~nec:dojo> our\n~zod\n"),
        ("PPPPP", "~zod:dojo> =a 1\n~nec:dojo> a\n-find.a\n~nec:dojo> =a 2\n~zod:dojo> a\n1\n~nec:dojo> a\n2\n"),
        ("PF", "> our\n~nec\n> our\n~zod\n~nec:dojo> \n"),
        ("P", "~zod:dojo/garden> (snag 1 `path`%)\n~.garden\n"),
        ("P", "~zod:dojo/garden/gen/a> `path`(slag 3 `path`%)\n/gen/a\n"),
        ("P", "~zod:dojo/~nec/=/3/gen> `path`%\n/~nec/base/3/gen\n"),
        ("PPP", "> (add 1 1)\n2\n~wes/try=> (add 2 2)\n4\n~wes/try=/bin> our\n~wes\n"),
    ];
    check("txt", "", &screens);
}

#[test]
fn notices_of_a_commit_are_no_part_of_an_answer() {
    let screens = [
        ("PP", "> 1\n1\n+ /~zod/base/2/gen/foo/hoon\n> 2\n2\n: /~zod/base/3/gen/foo/hoon\n"),
        ("PF", "> =a 1\n>=\n  - /~sampel-palnet/my-desk/1.024/a/txt\n> a\n+ /~zod/base/2/a/txt\n2\n"),
    ];
    check("txt", "", &screens);
}

#[test]
fn what_looks_like_a_prompt_and_is_not_read_is_counted_as_skipped() {
    let strays = ["~zod:shoe> 2", "~zod> 2", "hoon> 2", "~zod:dojo$ 2", "[12:00] ~zod:dojo> 2", "12:00:01 > 2", "❯ 2"];
    let strays = strays.into_iter().chain(["~zod:talk() hi", "~zod:dojo > 2", "[zod] > (dec 2)"]);
    let strays = strays.chain(["\\> 2", "12 > (dec 2)", "1. > (dec 2)", "+ > (dec 2)", "$ > (dec 2)"]);
    check("txt", "", &Vec::from_iter(strays.map(|stray| ("PSP", format!("> 1\n1\n{stray}\n3\n> 4\n4\n")))));
    let strays = [
        "> (add 1 1)\n3",
        "Text\n    > (add 1 1)\n    3",
        "- ~zod:dojo> 2",
        "| `> (add 1 1)` | 3 |",
        "```\n=a (absent 1)\n~>  %memo  a\n```",
        "Type `~zod:dojo> (add 1 1)` now.",
        "<pre><code>&gt; (add 1 1)\n3</code></pre>",
        "```nock\n> .*(1 [0 1])\n2\n```",
    ];
    check("md", "", &strays.map(|stray| ("PS", format!("```\n> 1\n1\n```\n\n{stray}\n"))));
    check("md", "", &[("P", "> # Note\n> \"Said.\"\n> ...\n\nAt `~zod:dojo>` or `<!-- > 2 -->`:\n```\n> 1\n1\n```\n")]);
}

#[test]
fn a_name_that_is_never_bound_is_one_failure() {
    let page = "Bind it as `triple`:\n\n```\n> (triple 4)\n12\n> (triple 'a' 'b')\nnest-fail\n[crash message]\n```\n";
    let fragments = ["`triple` is never bound", "0 passed, 1 failed, 1 skipped"];
    Sandbox::with(&[("a.md", page)]).run("transcript a.md").check(1, &fragments);
    let screens = [
        ("FSS", "> =b (f 1)\n> b\n2\n> p.f\n3\n"),
        ("FPPP", "> a\n1\n> a\n-find.a\n> =a 1\n> a\n1\n"),
        ("FF", "> a\n1\n> b\n1\n"),
        // These are looked for elsewhere than among the bindings.
        ("FF", "> a:[b=1]\n1\n> a:[c=1]\n1\n"),
        ("FF", "> (add 1 add:[b=1])\n1\n> (add 1 add:[b=1])\n1\n"),
    ];
    check("txt", "", &screens);
}

#[test]
fn a_comment_binds_a_name_unseen() {
    let comments = [
        "<!-- > =triple |=(n=@ud (mul 3 n)) -->",
        "Text. <!-- =triple |=(n=@ud (mul 3 n)) --> Text.",
        "<!--\n> =three 3\n> =triple |=  n=@ud\n  (mul three n)\n-->",
        "<!-- dojo: =three 3\n=triple |=  n=@ud\n(mul three n) -->",
        "> <!--\n> =triple |=(n=@ud (mul 3 n))\n> -->",
        "{/* > =triple |=(n=@ud (mul 3 n)) */}",
    ];
    check(
        "md",
        "",
        &comments.map(|comment| ("PF", format!("{comment}\n\n```\n> (triple 4)\n12\n> (triple 1)\n1\n```\n"))),
    );
    check("md", "", &[("FS", "<!-- =a (dec 0) -->\n```\n> a\n1\n```\n")]);
}

#[test]
fn a_binding_with_no_prompt_can_bear_an_answer_out_but_not_fail_it() {
    let page = "```\n> =f 1\n```\nType:\n```hoon\n=f |=  n=@ud\n(mul 3 n)\n```\n```\n> (f 4)\n12\n> (f 1)\n1\n```\n";
    check("md", "", &[("PPS", page)]);
}

#[test]
fn a_prompt_is_held_only_to_what_it_shows() {
    let screens = [
        ("SSSS", "> 1\n> (dec 0)\n> absent\n> (add 1\n"),
        ("F", "> =a (dec 0)\n"),
        ("P", "> `@`[1 2]\nnest-fail\n[crash message]\n"),
        ("P", "> c:~\n-find.c [crash message]\n"),
        ("P", "> `@`[1 2]\n...\nnest-fail\n"),
        ("S", "> (dec 0)\n[crash message]\n"),
        ("S", "> `@`[1 2]\n-need.@\n<stack trace omitted>\n"),
        ("S", "> (gulf 1 99)\n~[\n  1\n...(truncated for brevity)...\n"),
        ("S", "> (gulf 1 99)\n~[1 … 50 … 99]\n"),
        ("S", "> [1 add]\n[1 <1.abc [[a=@ b=@] ...]>]\n"),
        ("F", "> 1\n[crash message]\n"),
        ("F", "> (dec 0)\nnest-fail\n[crash message]\n"),
        ("F", "> (dec 0)\n~[1 ...]\n"),
        ("F", "> (gulf 1 99)\n~[1 ... 98]\n"),
        ("F", "> (gulf 1 99)\n~[2 [output omitted]\n"),
        ("F", "> [2 add]\n[1 <1.abc ...>]\n"),
        ("F", "> [%foo %bar]\n[foo bar]\n"),
    ];
    check("txt", "", &screens);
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
        ("P", "> `(list @t)`~['a' ' ' 'b']\n<|a   b|>\n".to_owned()),
        ("F", "> `(list @t)`~['a' ' ' 'b']\n<|a b|>\n".to_owned()),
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
        ("P", format!("> (mean leaf+\"clay: one\" ~)\nclay: one\n{FAILED}\n")),
        ("F", format!("> (mean leaf+\"clay: one\" ~)\nclay: two\n{FAILED}\n")),
        ("FS", "> !!\n1\n> !!\n".to_owned()),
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
fn a_word_that_is_only_text_excuses_no_wrong_answer() {
    let inputs =
        ["%our", "\"our day\"", "=/(our 1 our)", "1  :: our sum", "[%bout 1]", "~>(%memento 1)", "-:[add=1 2]"];
    check("dojo", "", &inputs.map(|input| ("F", format!("> {input}\n7\n"))));
}

#[test]
fn what_is_never_closed_is_read_to_its_end() {
    let unclosed_answer = format!("> 1\n[\n{}> 2\n2\n", "$ a\n".repeat(5_000));
    check("txt", "", &[("FP", unclosed_answer)]);
    check("md", "", &[("P", format!("{}\n```\n> 1\n1\n```\n", "<!-- =a 1\n".repeat(20_000)))]);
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
    sandbox.run("transcript none").check(2, &["no dojo prompt", "none/b.md:1: it looks like a prompt"]);
    sandbox.run("transcript absent.md").check(2, &["absent.md"]);
}
