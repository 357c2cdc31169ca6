use super::*;
use crate::limits::Budget;
use crate::noun::{Atom, Term};

fn aura(name: &str) -> Aura {
    Aura::named(&name.into()).unwrap()
}

fn written(name: &str) -> Term {
    of_source(name.as_bytes())
}

#[test]
fn a_name_has_three_parts() {
    for name in ["", "u", "D", "uD", "uv-blob", "uxG-hash", "-a"] {
        assert!(aura(name).name().is_text(name), "{name}");
    }
    for name in ["uDE", "uDe", "u-", "u-a-b", "u-aD", "u1", "u-1"] {
        assert_eq!(Aura::named(&name.into()), None, "{name}");
    }
}

#[test]
fn the_terms_of_written_auras_nest_as_the_draft_says_and_are_shown_as_written() {
    let names = ["", "Z", "A", "t", "tD", "tE", "ta", "uv", "uv-blob", "-blob"];
    for outer in names {
        assert!(spelling(&written(outer)).is_text(outer));
        for inner in names {
            assert_eq!(obstacle(&written(outer), &written(inner)), aura(inner).obstacle(&aura(outer)));
        }
    }
}

#[test]
fn a_match_keeps_what_was_known() {
    for (known, pattern, both) in
        [("uv-blob", "", "uv-blob"), ("tD", "tas", "tasD"), ("", "ud", "ud"), ("tas", "t", "tas"), ("ux", "ud", "ud")]
    {
        assert_eq!(narrowed(&written(known), &written(pattern)), written(both));
    }
}

#[test]
fn a_literal_reads_back() {
    let budget = &Budget::default();
    for (name, value, text) in
        [("t", 9, "~~~9."), ("c", 9, "~-~9."), ("ta", 65, "~.A"), ("foo", 1, ".n"), ("foo", 2, "2"), ("s", 1, "-1")]
    {
        assert_eq!(aura(name).write(&Atom::small(value), budget), Ok(text.into()));
        assert_eq!(aura(name).read(text.as_bytes(), budget), Ok(Some(Atom::small(value))));
    }
}
