//! The ways in which Hoon 136 itself breaks the laws. `docs/findings.md` explains each.
//!
//! Three things keep a kind from hiding a new fault. The reference must break the law on the same case in the same way.
//! The case must have been shrunk, so that every rune left in it is needed. And shrinking may not bring in the makings
//! of a kind that the case did not have.

mod evidence;

use evidence::{Evidence, has_several_edits, ignores_input, is_core, is_folded, is_wet, mentions};
use hoon_interp::syntax::ast::{HoonKind, Skin, SkinKind, SpecKind};

use super::{Checker, Law, Specimen};

pub struct KnownFault {
    pub name: &'static str,
    pub cause: &'static str,
    laws: &'static [&'static str],
    fits: fn(&Evidence) -> bool,
}

const REBUILDING: &[&str] = &["mold-idempotent", "mold-accepts-bunt", "mold-has-bunt", "mold-keeps-members"];

pub const KINDS: &[KnownFault] = &[
    KnownFault {
        name: "default-rejected",
        cause: "$~ checks its default against the type, and the mold need not accept all of its type.",
        laws: &["mold-accepts-bunt"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Default(..))),
    },
    KnownFault {
        name: "default-overridden",
        cause: "Of two nested $~ the mold checks only the inner default, and the bunt checks both.",
        laws: &["mold-has-bunt"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Default(..))) && !it.compiles(it.hoon.as_ref()),
    },
    KnownFault {
        name: "misplaced-case",
        cause: "$@, $^ and $% choose by shape or tag, and nothing checks that their cases differ in that way.",
        laws: REBUILDING,
        fits: |it| it.has_spec(|spec| it.is_misplaced(spec)),
    },
    KnownFault {
        name: "example-in-union",
        cause: "$_ gives its example for any input, and the example may then pass the test for an earlier case.",
        laws: &["mold-idempotent"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Union(_))) && it.has_spec(ignores_input),
    },
    KnownFault {
        name: "example-has-no-seed",
        cause: "A bunt is made by normalizing a seed, and the seed of $_ is ~, which has no head for $% or $^ to test.",
        laws: &["mold-has-bunt"],
        fits: |it| {
            it.has_spec(|spec| matches!(spec, SpecKind::TaggedUnion(_) | SpecKind::ByHead(..)))
                && it.has_spec(ignores_input)
        },
    },
    KnownFault {
        name: "default-filtered-out",
        cause: "$< and $> keep the default of the whole union, though their filter may refuse it.",
        laws: &["mold-has-bunt"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Exclude(..) | SpecKind::Require(..))),
    },
    KnownFault {
        name: "default-fails-test",
        cause: "$| keeps the default of its spec, though its test may refuse it.",
        laws: &["mold-has-bunt"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Validate(..))),
    },
    KnownFault {
        name: "repair-escapes",
        cause: "Nothing checks that what the gate of $& makes is accepted by its spec, or that the default is stable.",
        laws: &["mold-idempotent", "mold-accepts-bunt", "mold-has-bunt"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Repair(..))),
    },
    KnownFault {
        name: "face-escapes-cast",
        cause: "A cast hands its type down to be checked, and an expression that ends by adding a face never checks it.",
        laws: &[
            "value-fits-type",
            "printer-total",
            "mold-accepts-bunt",
            "rewrite-face",
            "rewrite-fold",
            "rewrite-hint",
            "rewrite-expansion",
        ],
        fits: |it| it.fails_once_faces_are_checked(),
    },
    KnownFault {
        name: "trusted-example",
        cause: "!, and !; give their product the type of an example, and do not check that it has it.",
        laws: &["value-fits-type", "printer-total"],
        fits: |it| it.has_hoon(|hoon| matches!(hoon, HoonKind::Quote(..) | HoonKind::WithType(..))),
    },
    KnownFault {
        name: "skin-on-core",
        cause: "Once ?# has matched a core as a cell, the battery is given the type of the payload.",
        laws: &["value-fits-type", "printer-total"],
        fits: |it| {
            let is_cell = |skin: &Skin| matches!(skin.kind(), SkinKind::Cell(..));
            it.has_hoon(|hoon| matches!(hoon, HoonKind::MatchesSkin(skin, _) if is_cell(skin))) && it.has_hoon(is_core)
        },
    },
    KnownFault {
        name: "hidden-payload-is-cell",
        cause: "A payload that may not be read is typed as a cell of two nouns, though a trap need not have a sample.",
        laws: &["value-fits-type", "printer-total"],
        fits: |it| {
            it.has_hoon(|hoon| {
                matches!(hoon, HoonKind::LeadTrap(_) | HoonKind::ToLead(_) | HoonKind::ToIron(_) | HoonKind::ToZinc(_))
            }) && it.has_hoon(|hoon| {
                matches!(hoon, HoonKind::LeadTrap(_) | HoonKind::Trap(_) | HoonKind::Core(..) | HoonKind::WetCore(..))
            })
        },
    },
    KnownFault {
        name: "aura-through-atom",
        cause: "Every aura nests in a shorter one that begins it, and that one nests in all that it begins.",
        laws: &["nest-transitive"],
        fits: |it| it.nests_without_auras().unwrap_or(false),
    },
    KnownFault {
        name: "wet-fold",
        cause: "A wet arm's constants are folded once, for the formal sample, but typed again for each call.",
        laws: &["value-fits-type", "printer-total", "rewrite-fold"],
        fits: |it| it.has_within(is_wet, |hoon| it.law == "rewrite-fold" || is_folded(hoon)),
    },
    KnownFault {
        name: "wet-face-lost",
        cause: "An argument outside a wet sample's union loses its face, and the name is then typed as an outer one.",
        laws: &["value-fits-type", "printer-total"],
        fits: |it| it.has_hoon(is_wet) && it.binds_a_name_twice(),
    },
    KnownFault {
        name: "wet-vase-unchecked",
        cause: "A wet arm is checked only at its calls, and that check does not look inside !<.",
        laws: &["value-fits-type", "printer-total"],
        fits: |it| it.has_within(is_wet, |hoon| matches!(hoon, HoonKind::FromVase(..))),
    },
    KnownFault {
        name: "overlapping-edits",
        cause: "The type takes every edit in order, but the formula drops an edit that lies inside another.",
        laws: &["value-fits-type", "printer-total"],
        fits: |it| it.has_hoon(has_several_edits),
    },
    KnownFault {
        name: "unprintable-character",
        cause: "A @c is printed by way of a cord, and a cord may not hold a control character.",
        laws: &["printer-total"],
        fits: |it| it.has_aura("c"),
    },
    KnownFault {
        name: "type-in-union",
        cause: "The printer tries the cases of a union in turn, and crashes when it takes some other noun for a type.",
        laws: &["printer-total"],
        fits: |it| it.has_type_in_union(),
    },
    KnownFault {
        name: "unreadable-character",
        cause: "A @c is read by way of a cord, and a cord may not hold a control character or a malformed one.",
        laws: &["parser-total"],
        fits: |it| it.case.source.split_once("~-").is_some_and(|(_, characters)| characters.contains('~')),
    },
    KnownFault {
        name: "unwritable-segment",
        cause: "Each segment of a path is printed as a knot while it is parsed, and a control character has no knot.",
        laws: &["parser-total"],
        fits: |it| it.case.source.split_once('/').is_some_and(|(_, segment)| segment.contains("~~~")),
    },
    KnownFault {
        name: "capitals-in-knot",
        cause: "Base 64 and base 58 have capital letters, which a @ta may not.",
        laws: &["atom-prints-sane"],
        fits: |it| ["%uw", "%sw", "%uc", "%sc"].iter().any(|aura| it.case.source.contains(aura)),
    },
    KnownFault {
        name: "address-overflow",
        cause: "Each part of an @if may have three digits, and what exceeds 255 carries into the part before.",
        laws: &["atom-read-print"],
        fits: |it| it.has_aura("if") && it.numbers().any(|part| part > 255),
    },
    KnownFault {
        name: "date-overflow",
        cause: "A date's year may be 0, and its day, hour, minute and second may be too large and carry over.",
        laws: &["atom-read-print"],
        fits: |it| it.has_aura("da") && it.is_off_the_calendar(),
    },
    KnownFault {
        name: "long-fraction",
        cause: "A time with more than four groups after its second makes the parser subtract below 0.",
        laws: &["parser-total"],
        fits: |it| it.case.source.rsplit_once("..").is_some_and(|(_, fraction)| fraction.split('.').count() > 4),
    },
    KnownFault {
        name: "year-zero-bc",
        cause: "The parser subtracts one from a year BC without checking that it is not 0.",
        laws: &["parser-total"],
        fits: |it| it.case.source.contains("~0-."),
    },
    KnownFault {
        name: "year-before-time",
        cause: "The parser subtracts a year BC from the 292,277,024,400 that come before AD 1.",
        laws: &["parser-total"],
        fits: |it| it.case.source.contains("-.") && it.numbers().any(|year| year > 292_277_024_400),
    },
    KnownFault {
        name: "metal-of-recursive-type",
        cause: "^|, ^& and ^? unfold a type in search of cores, and do not notice when it is recursive.",
        laws: &["compiler-total"],
        fits: |it| it.has_hoon(|hoon| matches!(hoon, HoonKind::ToIron(_) | HoonKind::ToZinc(_) | HoonKind::ToLead(_))),
    },
    KnownFault {
        name: "endless-fold",
        cause: "^~ runs its expression in the compiler, with no bound.",
        laws: &["compiler-total"],
        fits: |it| it.has_within(is_folded, is_core) || it.has_arm_that_names_itself(is_folded),
    },
    KnownFault {
        name: "wet-call-from-inner-core",
        cause: "A wet arm that calls itself is noticed by its subject, and the type of an inner core differs at each call.",
        laws: &["compiler-total"],
        fits: |it| it.has_hoon(is_wet) && it.has_arm_that_names_itself(is_core),
    },
    KnownFault {
        name: "alias-of-itself",
        cause: "An alias is looked up in a subject that already has it, and nothing notices the loop.",
        laws: &["compiler-total"],
        fits: |it| it.has_hoon(|hoon| matches!(hoon, HoonKind::Alias((name, _), value, _) if mentions(value, name))),
    },
];

impl Law {
    /// The known kinds that a case has the makings of. Once it is shrunk, the first of them is its kind.
    pub fn known_kinds(&self, checker: &Checker, case: &Specimen) -> Vec<&'static KnownFault> {
        let evidence = Evidence::new(checker, self.name, case);
        KINDS.iter().filter(|kind| kind.laws.contains(&self.name) && (kind.fits)(&evidence)).collect()
    }
}
