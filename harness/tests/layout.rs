//! The harness's folders import one way, in the order that `docs/architecture.md` gives.

use std::path::Path;

use hooncheck::host::files;

const FOLDERS: [&str; 9] =
    ["host", "report", "implementation", "desk", "conformance", "generate", "prove", "fuzz", "cli"];

#[test]
fn each_folder_imports_only_from_those_before_it() {
    for path in files::walk(Path::new("src")).unwrap() {
        let folder = path.iter().nth(1).unwrap();
        if folder == "lib.rs" || folder == "main.rs" {
            continue;
        }
        let rank = FOLDERS.iter().position(|known| folder == *known).expect("a folder that the layout lacks");
        let text = std::fs::read_to_string(&path).unwrap();
        for later in &FOLDERS[rank + 1..] {
            assert!(!text.contains(&format!("crate::{later}")), "{} imports from {later}", path.display());
        }
        assert!(!text.contains("crate::{"), "{} hides its imports from this test", path.display());
    }
}
