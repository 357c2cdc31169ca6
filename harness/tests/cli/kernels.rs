//! `--kernel` and its cache, on a kernel of two arms.

use std::fs;
use std::path::PathBuf;
use std::process::Stdio;

use crate::sandbox::Sandbox;

const EVAL: &str = "eval --kernel hoon.hoon -e answer";

fn kernel(answer: &str) -> String {
    format!("=<  ride\n|%\n++  answer  {answer}\n++  ride  |=(* !!)\n--\n")
}

fn entries(sandbox: &Sandbox) -> Vec<PathBuf> {
    fs::read_dir(sandbox.path(".cache")).unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn an_edit_is_never_hidden_by_the_cache() {
    let sandbox = Sandbox::with(&[]);
    for answer in ["41", "42", "41"] {
        sandbox.write("hoon.hoon", kernel(answer));
        assert_eq!(sandbox.run(EVAL).check(0, &[]).stdout.trim(), answer);
    }
    assert_eq!(entries(&sandbox).len(), 2);
}

#[test]
fn a_damaged_entry_is_built_again() {
    let sandbox = Sandbox::with(&[("hoon.hoon", &kernel("42"))]);
    sandbox.run(EVAL).check(0, &["42"]);
    let path = entries(&sandbox).remove(0);
    let whole = fs::read(&path).unwrap();
    let altered = whole.iter().map(|byte| if *byte == 42 { 43 } else { *byte }).collect();
    for damaged in [Vec::new(), whole[..whole.len() / 2].to_vec(), altered] {
        fs::write(&path, damaged).unwrap();
        assert_eq!(sandbox.run(EVAL).check(0, &[]).stdout, "42\n");
        assert_eq!(fs::read(&path).unwrap(), whole);
    }
}

#[test]
fn runs_share_the_cache() {
    let sandbox = Sandbox::with(&[("hoon.hoon", &kernel("42"))]);
    let runs: Vec<_> = (0..4).map(|_| sandbox.command(EVAL).stdout(Stdio::piped()).spawn().unwrap()).collect();
    for run in runs {
        assert_eq!(run.wait_with_output().unwrap().stdout, b"42\n");
    }
    assert_eq!(entries(&sandbox).len(), 1);
}

#[test]
fn a_cache_that_cannot_be_written_is_only_a_warning() {
    Sandbox::with(&[("hoon.hoon", &kernel("42")), (".cache", "")]).run(EVAL).check(0, &["42", "not cached"]);
}

#[test]
fn a_sys_folder_is_built_file_by_file() {
    let (hoon, arvo) = (kernel("1"), "=>  ..ride  [two=.+(answer) .]");
    let sandbox =
        Sandbox::with(&[("sys/hoon.hoon", &hoon), ("sys/arvo.hoon", arvo), ("sys/lull.hoon", "[three=.+(two) .]")]);
    sandbox.run("eval --kernel sys -e 1").check(2, &["must hold", "zuse.hoon"]);
    sandbox.write("sys/zuse.hoon", "[four=.+(three) .]");
    sandbox.run("eval --kernel sys -e '[answer four]'").check(0, &["[1 4]"]);
}

#[test]
fn an_unusable_kernel_is_explained() {
    let sandbox = Sandbox::with(&[("hoon.hoon", &kernel("absent"))]);
    sandbox.run(EVAL).check(2, &["does not compile", "hoon.hoon:3:13", "find"]);
    sandbox.write("cut.pill", [0x01, 0x9e, 0x34]);
    sandbox.run("test --impl kernel:cut.pill").check(2, &["cut.pill", "cannot be read as a pill"]);
    sandbox.write("other.pill", hoon_interp::noun::jam(&hoon_interp::cell!["ivory", 1, 2]));
    sandbox.run("test --impl kernel:other.pill").check(2, &["no compiled hoon.hoon"]);
    sandbox.run("eval --kernel other.pill -e 1").check(2, &["--impl kernel:"]);
}
