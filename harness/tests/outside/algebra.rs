//! The identities that need zuse.

use std::path::Path;

use crate::quoted;
use crate::sandbox::Sandbox;

pub fn zuse_keeps_its_identities_but_for_known_faults(sys: &Path) {
    let sandbox = Sandbox::with(&[]);
    let ran = sandbox.run(&format!("fuzz algebra --kernel {} --seed 1 --runs 6000 --include-known", quoted(sys)));
    ran.check(0, &["--empty-encoding-refused", "--url-escape-as-literal", "--xml-control-unescaped", "1 passed"]);
    // The reference has no zuse, and so no answer to expect.
    assert!(sandbox.path("findings/library/unanswered/library-identity--url-escape-as-literal.hoon").exists());
}
