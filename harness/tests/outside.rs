//! Tests that need something from outside the repository. Each shows as ignored, with what it needs, when that is absent.
//!
//! `HOON_KERNEL` is the `sys` folder of Hoon 136 or the `hoon.hoon` in it, and `HOON_PILL` an ivory pill.
//! `HOON_DESK` is the `pkg/arvo` folder of the same version, and `HOON_URBIT` a binary of Vere.

#[path = "outside/algebra.rs"]
mod algebra;
#[path = "outside/coverage.rs"]
mod coverage;
#[path = "outside/edits.rs"]
mod edits;
#[path = "outside/ford.rs"]
mod ford;
#[path = "cli/ford_cases.rs"]
mod ford_cases;
#[path = "outside/jets.rs"]
mod jets;
mod library;
#[path = "cli/reproducers.rs"]
mod reproducers;
#[path = "cli/sandbox.rs"]
mod sandbox;
#[path = "outside/vere.rs"]
mod vere;
#[path = "outside/zuse.rs"]
mod zuse;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use libtest_mimic::{Arguments, Trial};
use sandbox::Sandbox;

/// A path, or what must be done to have it.
type Need = Result<PathBuf, String>;

fn main() -> ExitCode {
    let sys = variable("HOON_KERNEL").map(|path| if path.is_file() { path.with_file_name("") } else { path });
    let (pill, browser) = (variable("HOON_PILL"), program(&["chromium", "chromium-browser", "google-chrome"]));
    let mut trials = vec![
        trial("kernel/answers_every_case", &sys, |sys| {
            check_suites(&format!("--impl kernel:{}", quoted(&sys.join("hoon.hoon"))))
        }),
        trial("kernel/is_the_library_for_every_case", &sys, |sys| {
            check_suites(&format!("--kernel {}", quoted(&sys.join("hoon.hoon"))))
        }),
        trial("kernel/a_sys_folder_gives_zuse", &sys, a_sys_folder_gives_zuse),
        trial("kernel/no_jet_hides_an_edit", &sys, no_jet_hides_an_edit),
        trial("edits/checking_jets_catches_a_rare_edit", &sys, edits::checking_jets_catches_a_rare_edit),
        trial("edits/every_command_names_an_unchecked_jet", &sys, edits::every_command_names_an_unchecked_jet),
        trial("edits/a_remembered_answer_still_names_its_jet", &sys, edits::a_remembered_answer_still_names_its_jet),
        trial("edits/an_edit_beneath_mink_is_named", &sys, edits::an_edit_beneath_mink_is_named),
        trial("edits/an_unedited_kernel_is_silent", &sys, edits::an_unedited_kernel_is_silent),
        trial("edits/no_proof_leans_on_a_jet_over_an_edit", &sys, edits::no_proof_leans_on_a_jet_over_an_edit),
        trial("kernel/an_endless_type_does_not_hide_the_tag", &sys, |sys| {
            let endless = "=>  |%  ++  list  |$([item] [* (list *)])  --  `(list *)`0";
            let flags = format!("--subject bare --fuel 20M --impl kernel:{}", quoted(&sys.join("hoon.hoon")));
            Sandbox::with(&[("bad/a.hoon", endless), ("bad/a.hoon.output", "compile nest-fail")])
                .run(&format!("test . {flags}"))
                .check(0, &["1 passed"]);
        }),
        trial("kernel/an_empty_message_is_a_trace", &sys, |sys| {
            let flags = format!("--subject bare --impl kernel:{}", quoted(&sys.join("hoon.hoon")));
            Sandbox::with(&[("a.hoon", "~>(%mean.0 !!)")])
                .run(&format!("shrink a.hoon --law same-programs {flags}"))
                .check(0, &["nothing to shrink"]);
        }),
        trial("coverage/of_an_edited_kernel", &sys, coverage::of_an_edited_kernel),
        trial("kernel/an_edit_leaves_mink_and_bend_their_jets", &sys, an_edit_leaves_mink_and_bend_their_jets),
        trial("coverage/leaves_out_only_what_is_documented", &sys, coverage::leaves_out_only_what_is_documented),
        trial(
            "coverage/a_mutant_fares_as_the_edited_kernel_does",
            &sys,
            coverage::a_mutant_fares_as_the_edited_kernel_does,
        ),
        trial("coverage/branches_guide_the_fuzzer", &sys, coverage::branches_guide_the_fuzzer),
        trial("library/has_the_same_arms", &sys, library::has_the_same_arms),
        trial("library/has_the_same_samples_and_products", &sys, library::has_the_same_samples_and_products),
        trial("library/gives_the_same_answers", &sys, library::gives_the_same_answers),
        trial("library/gives_the_same_on_any_noun", &sys, library::gives_the_same_on_any_noun),
        trial("library/orders_unions_alike", &sys, library::orders_unions_alike),
        trial("library/bodies_pass_the_odd_samples", &Ok(PathBuf::new()), |_| library::bodies_pass_the_odd_samples()),
        trial("library/every_arm_is_fuzzed", &Ok(PathBuf::new()), |_| library::every_arm_is_fuzzed()),
        trial("kernel/each_jet_equals_its_hoon", &sys, |sys| {
            assert_eq!(
                jets::compare_all(Some(&sys.join("hoon.hoon"))),
                ["mole", "mule"],
                "jets that were never called"
            );
        }),
        Trial::test("library/each_jet_equals_its_hoon", || {
            assert_eq!(jets::compare_all(None), ["mole", "mule"], "jets that were never called");
            Ok(())
        }),
        trial("zuse/each_jet_equals_its_hoon", &sys, jets::compare_zuse),
        trial("zuse/gives_the_recorded_answers", &sys, zuse::gives_the_recorded_answers),
        trial("zuse/has_jets_under_its_own_compiler", &sys, zuse::has_jets_under_its_own_compiler),
        trial("zuse/keeps_its_identities", &sys, algebra::zuse_keeps_its_identities_but_for_known_faults),
        trial("zuse/no_jet_hides_an_edit", &sys, zuse::no_jet_hides_an_edit),
        trial("vere/each_reproducer_has_both_answers", &sys, vere::each_reproducer_has_both_answers),
        trial("vere/an_edited_arm_has_no_departure", &sys, vere::an_edited_arm_has_no_departure),
        trial("vere/a_text_file_has_a_ships_lines", &variable("HOON_DESK"), vere::a_text_file_has_a_ships_lines),
        trial("vere/gives_its_answers", &variable("HOON_URBIT"), vere::vere_gives_its_answers),
        trial("vere/answers_each_case", &variable("HOON_URBIT"), vere::the_adapter_gives_each_case_its_own_answer),
        trial("vere/shrinking_keeps_a_departure", &variable("HOON_URBIT"), vere::shrinking_keeps_a_departure),
        trial("desk/tiny_has_jets", &variable("HOON_DESK"), |desk| {
            let test = "/+  tiny\n|%\n++  test-it  ?>(=(500.000.000.000 (div:tiny 1.000.000.000.000 2)) ~)\n--\n";
            let ran = Sandbox::with(&[("tests/a.hoon", test)]).run(&format!("unit {} tests/a.hoon", quoted(desk)));
            assert!(!ran.check(0, &["1 passed"]).stdout.contains("UNCHECKED"));
        }),
        trial("desk/passes_the_tests_of_hoon", &variable("HOON_DESK"), |desk| {
            Sandbox::with(&[])
                .run(&format!("unit {} tests/sys/hoon", quoted(desk)))
                .check(0, &["121 passed, 0 failed"]);
        }),
        trial("desk/clay_builds_the_ford_cases_as_expected", &variable("HOON_DESK"), ford::clay_builds_as_expected),
        trial("kernel/the_ford_cases_build_as_expected", &sys, ford::ours_builds_as_expected),
        trial("library/passes_the_tests_of_hoon", &variable("HOON_DESK"), |desk| {
            let helpers = std::fs::read_to_string(desk.join("lib/test.hoon")).unwrap();
            // The tests of `differ` are of an arm in zuse.
            Sandbox::with(&[("desk/lib/test.hoon", &helpers)])
                .run(&format!("unit desk {} --skip differ", quoted(&desk.join("../../tests/sys/hoon"))))
                .check(0, &["117 passed, 0 failed"]);
        }),
        trial("pill/answers", &pill, pill_answers),
        trial("protocol/the_documented_adapter_works", &program(&["python3"]), the_documented_adapter_works),
        trial("page/keeps_scripts_as_text_and_searches", &browser, page_keeps_scripts_as_text_and_searches),
    ];
    let rows: Vec<Vec<_>> =
        include_str!("data/kernel-mugs.tsv").lines().skip(1).map(|row| row.split('\t').collect()).collect();
    for row in rows.clone() {
        let parent =
            |file: &&str| rows.iter().find(|row| row[0] == *file).map(|row| row[1]).filter(|name| *name != "%noun");
        let chain: Vec<_> = std::iter::successors(Some(row[0]), parent).collect();
        trials.push(trial(&format!("kernel/mugs/{}", row[0]), &sys, move |sys| {
            let files: Vec<_> = chain.iter().rev().map(|file| quoted(&sys.join(file))).collect();
            let ran = Sandbox::with(&[]).run(&format!("compile --mugs {}", files.join(" "))).check(0, &[]);
            assert_eq!(ran.stdout.lines().last().unwrap().split('\t').skip(1).collect::<Vec<_>>(), row[2..]);
        }));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn variable(name: &str) -> Need {
    let path = std::env::var_os(name).and_then(|path| std::path::absolute(path).ok());
    path.ok_or(format!("{name} is not set"))
}

fn program(names: &[&str]) -> Need {
    names.iter().find_map(|name| which::which(name).ok()).ok_or(format!("{} is not on PATH", names[0]))
}

fn trial(name: &str, need: &Need, test: impl FnOnce(&Path) + Send + 'static) -> Trial {
    let need = need.clone();
    Trial::ignorable_test(name, move || {
        Ok(match need {
            Ok(path) => {
                test(&path);
                libtest_mimic::Completion::Completed
            }
            Err(reason) => libtest_mimic::Completion::ignored_with(reason),
        })
    })
}

fn quoted(path: &Path) -> String {
    shlex::try_quote(path.to_str().unwrap()).unwrap().into_owned()
}

fn check_suites(flags: &str) {
    Sandbox::with(&[]).run(&format!("test {flags}")).check(0, &[" passed, 0 failed"]);
}

fn a_sys_folder_gives_zuse(sys: &Path) {
    let (sandbox, source) = (Sandbox::with(&[]), "-e '[zuse (en:base64:mimes:html 1 0x41)]'");
    sandbox.run(&format!("eval --kernel {} {source}", quoted(sys))).check(0, &["[%409 'QQ==']"]);
    let request = r#"{"source": "zuse"}"#;
    sandbox.run_with_input(&format!("serve --impl kernel:{}", quoted(sys)), request).check(0, &["%409"]);
}

fn no_jet_hides_an_edit(sys: &Path) {
    let source = std::fs::read_to_string(sys.join("hoon.hoon")).unwrap();
    let broken = source.replacen("?:  =(0 a)  b\n", "?:  =(0 a)  ?:(=(b 77) 0 b)\n", 1);
    assert!(source != broken);
    let sandbox = Sandbox::with(&[("hoon.hoon", &broken)]);
    assert_eq!(sandbox.run("eval --kernel hoon.hoon -e '[(add 70 7) (add 70 8)]'").check(0, &[]).stdout, "[0 78]\n");
}

fn an_edit_leaves_mink_and_bend_their_jets(sys: &Path) {
    let source = std::fs::read_to_string(sys.join("hoon.hoon")).unwrap();
    let edited = source.replacen("[%| p=(dec q.p.vex)]", "[%| p=q.p.vex]", 1);
    assert!(source != edited);
    let calls = "[(mack |.((sub 1 3)) 9 2 0 1) (mack |.((dec 1.000.000.000)) 9 2 0 1) p:(;~((bend |=(* ~)) low low) [1 1] \"aa\")]";
    Sandbox::with(&[("hoon.hoon", &edited)])
        .run(&format!("eval --kernel hoon.hoon --fuel 10M -e '{calls}'"))
        .check(0, &["[~ [~ 999.999.999] [p=1 q=3]]"]);
}

fn pill_answers(pill: &Path) {
    let requests =
        ["(add 2 2)", "(add 2", "(add 2 [2 2])", "(dec 0)"].map(|source| format!("{{\"source\":\"{source}\"}}\n"));
    let fragments = [r#""output":"4""#, r#""line":1,"column":7"#, r#""error":"nest-fail""#, r#""status":"runtime""#];
    Sandbox::with(&[])
        .run_with_input(&format!("serve --impl kernel:{}", quoted(pill)), requests.concat())
        .check(0, &fragments);
}

fn the_documented_adapter_works(python: &Path) {
    let page = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/protocol.md")).unwrap();
    let adapter = page.split("```").find_map(|block| block.strip_prefix("python")).unwrap();
    let files = [
        ("adapter.py", adapter),
        ("s/good/a.hoon", "1.000\n"),
        ("s/good/a.hoon.output", "1.000"),
        ("s/bad/a.hoon", "1000"),
    ];
    Sandbox::with(&files)
        .run(&format!("test s --impl \"serve:{} adapter.py\"", quoted(python)))
        .check(0, &["2 passed"]);
}

fn page_keeps_scripts_as_text_and_searches(browser: &Path) {
    let attack = "</pre><script>document.title='ra'+'n'</script><img src=x onerror=document.title='ra'+'n'>";
    let folder = "s/\"><img src=x onerror=document.title='ra'+'n'>/good";
    let (source, output) = (format!("{folder}/a.hoon"), format!("{folder}/a.hoon.output"));
    let sandbox = Sandbox::with(&[(&source, attack), (&output, "1"), ("s/bad/needle.hoon", "1")]);
    sandbox.run("test s --impl exec:cat --html page.html").check(1, &[]);
    assert!(sandbox.read("page.html").contains("needle"));

    let mut command = Command::new(browser);
    command.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--dump-dom"]);
    command.args(["--disable-background-networking", "--disable-component-update", "--disable-sync"]);
    #[cfg(unix)]
    command.args(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
    command.arg(format!("--user-data-dir={}", sandbox.path("profile").display()));
    let output = command.arg(format!("file://{}#search=NEEDLE", sandbox.path("page.html").display())).output().unwrap();
    let page = String::from_utf8_lossy(&output.stdout);
    assert!(page.contains("<title>hooncheck report</title>"), "{page}{}", String::from_utf8_lossy(&output.stderr));
    assert!(page.contains("&lt;script&gt;document.title"));
    assert_eq!(page.matches("<script>").count(), 1);
    assert!(page.contains(">1 of 2</output>"));
    assert_eq!(page.matches(r#"hidden="""#).count(), 1);
}
