//! Which arms and branches of a real kernel's compiler run, and which faults in it are noticed.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value;

use crate::sandbox::Sandbox;

fn measure(sandbox: &Sandbox, arguments: &str) -> Vec<Value> {
    sandbox.run(&format!("coverage {arguments} --json coverage.json")).check(0, &[]);
    let stored: Value = serde_json::from_str(&sandbox.read("coverage.json")).unwrap();
    stored["measures"].as_array().unwrap().clone()
}

/// What is covered, missing and left out in the measures whose names begin so.
fn items(measures: &[Value], prefix: &str) -> [BTreeSet<String>; 3] {
    let lists = |measure: &Value, field: &str| match &measure[field] {
        Value::Object(by_reason) => by_reason.values().cloned().collect(),
        Value::Null => Vec::new(),
        list => vec![list.clone()],
    };
    ["covered", "missing", "left_out"].map(|field| {
        let chosen = measures.iter().filter(|measure| measure["name"].as_str().unwrap().starts_with(prefix));
        let lists = chosen.flat_map(|measure| lists(measure, field));
        lists.flat_map(|list| serde_json::from_value::<Vec<String>>(list).unwrap()).collect()
    })
}

fn source(sys: &Path) -> String {
    std::fs::read_to_string(sys.join("hoon.hoon")).unwrap()
}

pub fn of_an_edited_kernel(sys: &Path) {
    // Two arms with one formula, of which one runs, a gate that is made but never called, and a memoised branch.
    let added = "  ++  used  0\n  ++  twin  0\n  ++  made  |=(* 0)\n  ++  felt  ~+  ?:(=(used 0) =+(made 0) 1)\n";
    let source = source(sys).replacen("  ++  felt  !!\n", added, 1);
    let line = 1 + source.lines().position(|line| line.starts_with("  ++  felt")).unwrap();
    let sandbox = Sandbox::with(&[("hoon.hoon", &source), ("s/good/a.hoon", "[felt:ut felt:ut]")]);
    let measures = measure(&sandbox, "s --impl kernel:hoon.hoon");
    let [covered, missing, _] = items(&measures, "kernel-");
    for arm in ["used:ut", "felt:ut", "mint:ut", "nice:mint:ut", "rope:vast", "dish:us"] {
        assert!(covered.contains(arm), "{arm}");
    }
    for arm in ["twin:ut", "made:ut", "nice:mull:ut", "fish:ar:ut"] {
        assert!(missing.contains(arm), "{arm}");
    }
    let [covered, missing, left_out] = items(&measures, "branches");
    assert!(covered.contains(&format!("{line}:30 felt:ut #1: ?: yes")));
    assert!(missing.contains(&format!("{line}:41 felt:ut #2: ?: no")));
    // The list of unreachable branches is not for this kernel.
    assert_eq!(left_out.len(), 1, "{left_out:?}");
}

pub fn leaves_out_only_what_is_documented(sys: &Path) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = std::fs::read_to_string(folder.join("../docs/conformance.md")).unwrap();
    let (_, section) = page.split_once("### Arms that no case runs").unwrap();
    let first_cells = section.lines().filter_map(|row| row.split('|').nth(1));
    let documented = first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).map(str::to_owned).collect();
    let measures = measure(&Sandbox::with(&[]), &format!("--impl kernel:{}", crate::quoted(&sys.join("hoon.hoon"))));
    assert_eq!(items(&measures, "kernel-")[1], documented);

    let [covered, missing, left_out] = items(&measures, "branches");
    assert!(missing.len() * 100 <= (covered.len() + missing.len()) * 3, "{missing:#?}");
    // A listed branch that some case reaches would not be left out.
    let list = std::fs::read_to_string(folder.join("src/conformance/coverage/unreachable.txt")).unwrap();
    for (arm, numbers) in list.lines().filter_map(|line| line.strip_prefix("  ")?.split_once(' ')) {
        for name in numbers.split(' ').map(|number| format!(" {arm} #{number}:")) {
            assert!(left_out.iter().any(|branch| branch.contains(&name)), "{name}");
        }
    }
}

pub fn a_mutant_fares_as_the_edited_kernel_does(sys: &Path) {
    let source = source(sys);
    let sandbox = Sandbox::with(&[("hoon.hoon", &source)]);
    let arguments = "--filter runes/wut/ --impl kernel:hoon.hoon --mutants 8 --seed 1";
    let [killed, survived, _] = items(&measure(&sandbox, &format!("{arguments} --jobs 1")), "mutants");
    assert!(!killed.is_empty() && !survived.is_empty());
    assert_eq!(
        items(&measure(&sandbox, &format!("{arguments} --jobs 2")), "mutants")[..2],
        [killed.clone(), survived.clone()]
    );
    for mutant in killed.iter().take(2).chain(survived.iter().take(2)) {
        let numbers: Vec<usize> = mutant.split([':', ' ']).take(2).map(|number| number.parse().unwrap()).collect();
        let tokens: Vec<_> = mutant.split('`').collect();
        let start = source.split_inclusive('\n').take(numbers[0] - 1).map(str::len).sum::<usize>() + numbers[1] - 1;
        sandbox.write("mutant.hoon", [&source[..start], tokens[3], &source[start + tokens[1].len()..]].concat());
        let ran = sandbox.run("test --filter runes/wut/ --impl kernel:mutant.hoon --fail-fast");
        assert_eq!(ran.stdout.contains(" 0 failed"), survived.contains(mutant), "{mutant}");
    }
}

pub fn branches_guide_the_fuzzer(sys: &Path) {
    let sandbox = Sandbox::with(&[("hoon.hoon", &source(sys)), ("s/good/a.hoon", "1")]);
    let [_, missing, _] = items(&measure(&sandbox, "s --impl kernel:hoon.hoon"), "branches");
    let wanted = missing.iter().find(|branch| branch.contains(" cond #6:")).unwrap();
    let report = serde_json::json!({"version": 1, "measures": [{"name": "branches", "missing": [wanted]}]});
    sandbox.write("wanted.json", report.to_string());
    let fuzz = "fuzz same-programs --impl kernel:hoon.hoon --guided --seed 1 --runs 128";
    let kept = |flags: &str, said: &str| {
        let ran = sandbox.run(&format!("{fuzz} {flags}")).check(0, &["programs were kept", said]);
        ran.stdout.lines().next().unwrap().to_owned()
    };
    assert_eq!(kept("--jobs 1", ""), kept("--jobs 2 --missing-in wanted.json", "branches: 1\n"));
    sandbox.run("test findings/branches").check(0, &["1 passed"]);
    let [covered, ..] = items(&measure(&sandbox, "findings/branches --impl kernel:hoon.hoon"), "branches");
    assert!(covered.contains(wanted));
}
