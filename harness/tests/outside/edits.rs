//! An edit to a real kernel shows, or the answer says which jet may hide it.

use std::path::Path;

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const WARNING: &str = "the unchecked jet mul answered over the edited arm add";

/// A folder with the kernel's `hoon.hoon`, in which a text is replaced.
fn edited(sys: &Path, text: &str, replacement: &str) -> Sandbox {
    let source = std::fs::read_to_string(sys.join("hoon.hoon")).unwrap();
    assert!(source.contains(text));
    Sandbox::with(&[("hoon.hoon", &source.replacen(text, replacement, 1))])
}

/// `add` gives 0 in place of two sums, which its Nock is slow to reach.
fn with_wrong_sums(sys: &Path) -> Sandbox {
    edited(sys, "?:  =(0 a)  b\n", "?:  =(0 a)  ?:(|(=(b 9.000) =(b 900.000)) 0 b)\n")
}

pub fn checking_jets_catches_a_rare_edit(sys: &Path) {
    let sandbox = with_wrong_sums(sys);
    let late_call = "=+(i=0 |-(?:(=(i 5.000) (mul 1 9.000) $(i (add (mul 1 1) i)))))";
    for (source, jet) in
        [("(mul 1 9.000)", "mul"), ("(mul 2 450.000)", "mul"), ("(lsh [0 1] 4.500)", "lsh"), (late_call, "mul")]
    {
        let mismatch = format!("the jet {jet} gives");
        sandbox.run(&format!("eval --kernel hoon.hoon --check-jets -e '{source}'")).check(1, &[&mismatch, "gives 0"]);
    }
    let endless = "eval --kernel hoon.hoon --check-jets --fuel 5M -e '(mul 1 1.000.000.000.000)'";
    sandbox.run(endless).check(0, &[WARNING, "abandoned"]);
}

pub fn every_command_names_an_unchecked_jet(sys: &Path) {
    let sandbox = with_wrong_sums(sys);
    sandbox.run("eval --kernel hoon.hoon -e '(mul 1 9.000)'").check(0, &["9.000", WARNING]);
    assert_eq!(sandbox.run("eval --kernel hoon.hoon -e '(mul 2 3)'").check(0, &["6"]).stderr, "");
    sandbox.run_with_input("dojo --kernel hoon.hoon", "(mul 1 9.000)\n").check(0, &[WARNING]);
    sandbox.write("s/good/a.hoon", "(mul 1 9.000)");
    sandbox.write("s/good/a.hoon.output", "9.000");
    sandbox.write("a.dojo", "> (mul 1 9.000)\n9.000\n");
    sandbox.write("desk/tests/a.hoon", "|%\n++  test-a  ?>(=(9.000 (mul 1 9.000)) ~)\n--\n");
    for command in ["test s", "transcript a.dojo", "unit desk"] {
        sandbox.run(&format!("{command} --kernel hoon.hoon --json r.json")).check(0, &["UNCHECKED", WARNING]);
        let report: Value = serde_json::from_str(&sandbox.read("r.json")).unwrap();
        let expected = json!([{"jet": "mul", "reason": "abandoned", "edited": ["add"]}]);
        assert_eq!(report["runs"][0]["results"][0]["unchecked_jets"], expected, "{command}");
    }
    sandbox.run("fuzz jet-is-hoon --kernel hoon.hoon --seed 1 --runs 20 --jobs 1").check(0, &["UNCHECKED jet-is-hoon"]);
    sandbox.write("s/good/a.hoon", "=(1 1)");
    sandbox.write("s/good/a.hoon.output", "%.y");
    for _built_and_then_cached in 0..2 {
        sandbox.run("test s --impl kernel:hoon.hoon").check(0, &["UNCHECKED good/a", "while the kernel was built"]);
    }
}

pub fn a_remembered_answer_still_names_its_jet(sys: &Path) {
    let sources = ["=>(..add ~+((mul 1 9.000)))", "=*(a ^~((mul 1 9.000)) a)", "(dec 5)"];
    let requests = sources.map(|source| format!("{}\n", json!({"source": source}))).concat().repeat(2);
    let replies = with_wrong_sums(sys).run_with_input("serve --kernel hoon.hoon", requests).check(0, &[]).stdout;
    let leans: Vec<_> = replies.lines().map(|reply| reply.contains(r#""unchecked_jets":[{"jet":"mul""#)).collect();
    assert_eq!(leans, [true, true, false, true, true, false]);
}

pub fn an_edit_beneath_mink_is_named(sys: &Path) {
    let sandbox = edited(sys, "    %2        %2\n    %3        %3\n", "    %2        %3\n    %3        %2\n");
    let call = "eval --kernel hoon.hoon -e '(mink [[1 2] 0 2] ~)'";
    sandbox.run(call).check(0, &["unchecked jet mink answered over the edited arm cap"]);
    sandbox.run(&format!("{call} --check-jets")).check(1, &["the jet mink gives [0 1] where its Nock gives [0 2]"]);
}

pub fn an_unedited_kernel_is_silent(sys: &Path) {
    let sandbox = edited(sys, "", "");
    for flag in ["--kernel hoon.hoon", "--impl kernel:hoon.hoon"] {
        let ran = sandbox.run(&format!("test --filter library/math {flag}")).check(0, &[" 0 failed"]);
        assert!(ran.stderr.is_empty() && !ran.stdout.contains("UNCHECKED"), "{ran:?}");
    }
}

pub fn no_proof_leans_on_a_jet_over_an_edit(sys: &Path) {
    let sandbox = with_wrong_sums(sys);
    let claim = "~>  %claims.1\n=/  folded  (mul 1 9.000)\n|%\n++  same\n  |=  n=@\n  ~>  %ensures.=(product 9.000)\n  folded\n--\n";
    sandbox.write("claim.hoon", claim);
    sandbox.run("prove claim.hoon --kernel hoon.hoon").check(1, &["0 passed, 1 failed"]);
}
