//! Which arms of a real kernel's compiler run.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value;

use crate::sandbox::Sandbox;

/// The kernel's arms that ran, and those that did not.
fn measure(sandbox: &Sandbox, arguments: &str) -> [BTreeSet<String>; 2] {
    sandbox.run(&format!("coverage {arguments} --json coverage.json")).check(0, &[]);
    let stored: Value = serde_json::from_str(&sandbox.read("coverage.json")).unwrap();
    let is_of_kernel = |measure: &&Value| measure["name"].as_str().unwrap().starts_with("kernel-");
    ["covered", "missing"].map(|list| {
        let measures = stored["measures"].as_array().unwrap().iter().filter(is_of_kernel);
        measures.flat_map(|measure| serde_json::from_value::<Vec<String>>(measure[list].clone()).unwrap()).collect()
    })
}

pub fn of_an_edited_kernel(sys: &Path) {
    // Two arms with one formula, of which one runs, and a gate that is made but never called.
    let added = "  ++  used  0\n  ++  twin  0\n  ++  made  |=(* 0)\n  ++  felt  =+([used made] 0)\n";
    let source = std::fs::read_to_string(sys.join("hoon.hoon")).unwrap().replacen("  ++  felt  !!\n", added, 1);
    let sandbox = Sandbox::with(&[("hoon.hoon", &source), ("s/good/a.hoon", "[felt:ut 1]")]);
    let [covered, missing] = measure(&sandbox, "s --impl kernel:hoon.hoon");
    for arm in ["used:ut", "felt:ut", "mint:ut", "nice:mint:ut", "rope:vast", "dish:us"] {
        assert!(covered.contains(arm), "{arm}");
    }
    for arm in ["twin:ut", "made:ut", "nice:mull:ut", "fish:ar:ut"] {
        assert!(missing.contains(arm), "{arm}");
    }
}

pub fn leaves_out_only_the_documented_arms(sys: &Path) {
    let page = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/conformance.md")).unwrap();
    let (_, section) = page.split_once("### Arms that no case runs").unwrap();
    let first_cells = section.lines().filter_map(|row| row.split('|').nth(1));
    let documented = first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).map(str::to_owned).collect();
    let arguments = format!("--impl kernel:{}", crate::quoted(&sys.join("hoon.hoon")));
    let [_, missing] = measure(&Sandbox::with(&[]), &arguments);
    assert_eq!(missing, documented);
}
