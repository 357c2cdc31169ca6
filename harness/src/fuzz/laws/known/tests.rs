//! Each kind explains its own examples and no others, and explains no case in which its cause is idle.

use std::path::{Path, PathBuf};

use super::{KnownFault, kinds};
use crate::fuzz::laws::{Checker, Focus, Law, NotHeld, Specimen, named, small_setup};
use crate::fuzz::{Finding, case_in};
use crate::implementation::protocol::Subject;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn checker() -> Checker {
    Checker::new(&small_setup(), None, Focus::default()).unwrap()
}

fn finding(checker: &mut Checker, law: &'static Law, case: Specimen) -> Finding {
    let Err(NotHeld::Broken(breach)) = law.check(checker, &case) else { panic!("{} keeps {}", case.source, law.name) };
    Finding::as_drawn(law, checker, case, breach)
}

fn bare_finding(checker: &mut Checker, law: &str, source: &str) -> Finding {
    finding(checker, named(law).unwrap(), Specimen { source: source.into(), subject: Subject::Bare })
}

/// The kinds whose repair is enough by itself.
fn explanations(checker: &mut Checker, Finding { law, case, breach, .. }: &Finding) -> Vec<&'static str> {
    let kinds = law.known_kinds().filter_map(|kind| law.diagnose_among(vec![kind], checker, case, breach).kind());
    kinds.map(|kind| kind.name).collect()
}

#[test]
fn every_kind_alone_explains_its_examples_and_has_a_place_in_the_docs() {
    let docs = std::fs::read_to_string(root().join("docs/findings.md")).unwrap();
    let (checker, mut shown) = (&mut checker(), Vec::new());
    for path in crate::host::files::walk(&root().join("suites/findings")).unwrap() {
        let Some(name) = path.file_name().unwrap().to_str().unwrap().strip_suffix(".hoon") else { continue };
        let (law, kind) = name.split_once("--").unwrap();
        let (law, case) = (named(law).unwrap(), case_in(&std::fs::read_to_string(&path).unwrap()));
        shown.push(kind.to_owned());
        if !law.is_beyond_reference(&case) {
            let finding = finding(checker, law, case);
            assert_eq!((finding.name().as_str(), explanations(checker, &finding)), (name, vec![kind]));
        }
    }
    for KnownFault { name, arm, laws, .. } in kinds() {
        assert!(shown.iter().any(|kind| kind == name), "{name} has no example");
        let row = docs.lines().find(|line| line.starts_with(&format!("| `{name}` |")));
        assert!(row.is_some_and(|row| row.contains(&format!("| `{arm}` |"))), "{name} is not in the docs with its arm");
        assert!(laws.iter().all(|law| named(law).is_some()), "{name} is listed for a law that there is not");
    }
}

#[test]
fn a_kind_is_the_cause_and_not_the_look_of_a_case() {
    let table = [
        // It is wet and binds a name twice, but has no union.
        ("value-fits-type", "=/(a 1 (|*(* a) a=[1 2]))", "wet-face-captured"),
        // The dry gate hangs too.
        ("compiler-total", "|*(,=>([ |%  ++  l  ,t=l  --  ] l) 0)", "endless-fold"),
        ("compiler-total", "=*(c |=(c=* +3.^c) +2.c)", "alias-of-itself"),
        // Each has the look of a second kind too: two edits, a `$~`, a `@c`, a metal.
        ("value-fits-type", "=/(a [1 2] a(- 3, + `^`b=4))", "face-escapes-cast"),
        ("mold-accepts-bunt", "*$~(0 $^(* *))", "misplaced-case"),
        ("printer-total", "[~-a `^`b=0]", "face-escapes-cast"),
        ("compiler-total", "^?(=*(b b b))", "alias-of-itself"),
        ("printer-total", "=/(b=$^([* @c] [* ?]) [0 %.n] +3.b)", "unprintable-character"),
        // The plainest repair of each would leave no product to test.
        ("printer-total", "(|*(a=[* * ~] ^~(+>.a)) 0)", "wet-fold"),
        ("never-stuck", "=/(c 0 -.+.c)", "half-of-atom"),
        ("mold-has-bunt", "*$>(@ $-(* *))", "default-filtered-out"),
    ];
    for (law, source, kind) in table {
        assert_eq!(bare_finding(&mut checker(), law, source).kind.map(|kind| kind.name), Some(kind), "{source}");
    }
}

#[test]
fn a_case_with_two_causes_is_known_only_if_both_are() {
    let checker = &mut checker();
    let finding = bare_finding(checker, "value-fits-type", "[`^`a=0 (|*(a=~ ^~(a)) %a)]");
    assert_eq!((explanations(checker, &finding), finding.kind.is_some()), (vec![], true));
    for unknown in ["face-escapes-cast", "wet-fold"] {
        let others = finding.law.known_kinds().filter(|kind| kind.name != unknown).collect();
        assert!(finding.law.diagnose_among(others, checker, &finding.case, &finding.breach).kind().is_none());
    }
}

#[test]
fn a_repair_that_makes_a_case_idle_explains_nothing() {
    let checker = &mut checker();
    let Finding { law, case, breach, .. } = bare_finding(checker, "compiler-total", "=*(b b b)");
    const DELETING: KnownFault =
        KnownFault { name: "", arm: "", cause: "", laws: &[], repairs: |_| vec!["=*(".into(), "unbound".into()] };
    assert!(law.diagnose_among(vec![&DELETING], checker, &case, &breach).kind().is_none());
}
