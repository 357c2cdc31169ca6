//! The ways in which Hoon 136 itself breaks the laws. `docs/findings.md` explains each.
//!
//! Three things keep a kind from hiding a new fault. The reference must break the law on the same case in the same way.
//! The case must have been shrunk, so that every rune left in it is needed. And shrinking may not bring in the makings
//! of a kind that the case did not have.

use hoon_interp::noun::Term;
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Base, Hoon, HoonKind, Limb, NonEmpty, Skin, SkinKind, Spec, SpecKind};
use hoon_interp::types::{Access, Type};

use super::molds::MoldCase;
use super::types::parts;
use super::{Bench, Case, Law};
use crate::shrink::tree;

pub struct Kind {
    pub name: &'static str,
    pub cause: &'static str,
    laws: &'static [&'static str],
    fits: fn(&Evidence) -> bool,
}

const REBUILDING: &[&str] = &["mold-idempotent", "mold-accepts-bunt", "mold-has-bunt", "mold-keeps-members"];

pub const KINDS: &[Kind] = &[
    Kind {
        name: "default-rejected",
        cause: "$~ checks its default against the type, and the mold need not accept all of its type.",
        laws: &["mold-accepts-bunt"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Default(..))),
    },
    Kind {
        name: "default-overridden",
        cause: "Of two nested $~ the mold checks only the inner default, and the bunt checks both.",
        laws: &["mold-has-bunt"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Default(..))) && !it.compiles(it.hoon.as_ref()),
    },
    Kind {
        name: "misplaced-case",
        cause: "$@, $^ and $% choose by shape or tag, and nothing checks that their cases differ in that way.",
        laws: REBUILDING,
        fits: |it| it.has_spec(|spec| it.is_misplaced(spec)),
    },
    Kind {
        name: "example-in-union",
        cause: "$_ gives its example for any input, and the example may then pass the test for an earlier case.",
        laws: &["mold-idempotent"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Union(_))) && it.has_spec(ignores_input),
    },
    Kind {
        name: "example-has-no-seed",
        cause: "A bunt is made by normalizing a seed, and the seed of $_ is ~, which has no head for $% or $^ to test.",
        laws: &["mold-has-bunt"],
        fits: |it| {
            it.has_spec(|spec| matches!(spec, SpecKind::TaggedUnion(_) | SpecKind::ByHead(..)))
                && it.has_spec(ignores_input)
        },
    },
    Kind {
        name: "default-filtered-out",
        cause: "$< and $> keep the default of the whole union, though their filter may refuse it.",
        laws: &["mold-has-bunt"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Exclude(..) | SpecKind::Require(..))),
    },
    Kind {
        name: "default-fails-test",
        cause: "$| keeps the default of its spec, though its test may refuse it.",
        laws: &["mold-has-bunt"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Validate(..))),
    },
    Kind {
        name: "repair-escapes",
        cause: "Nothing checks that what the gate of $& makes is accepted by its spec, or that the default is stable.",
        laws: &["mold-idempotent", "mold-accepts-bunt", "mold-has-bunt"],
        fits: |it| it.has_spec(|spec| matches!(spec, SpecKind::Repair(..))),
    },
    Kind {
        name: "face-escapes-cast",
        cause: "A cast hands its type down to be checked, and an expression that ends by adding a face never checks it.",
        laws: &["value-fits-type", "printer-total", "mold-accepts-bunt", "rewrite-face", "rewrite-expansion"],
        fits: |it| it.fails_once_faces_are_checked(),
    },
    Kind {
        name: "trusted-example",
        cause: "!, and !; give their product the type of an example, and do not check that it has it.",
        laws: &["value-fits-type", "printer-total"],
        fits: |it| it.has_hoon(|hoon| matches!(hoon, HoonKind::Quote(..) | HoonKind::WithType(..))),
    },
    Kind {
        name: "skin-on-core",
        cause: "Once ?# has matched a core as a cell, the battery is given the type of the payload.",
        laws: &["value-fits-type", "printer-total"],
        fits: |it| {
            let is_cell = |skin: &Skin| matches!(skin.kind(), SkinKind::Cell(..));
            it.has_hoon(|hoon| matches!(hoon, HoonKind::MatchesSkin(skin, _) if is_cell(skin))) && it.has_hoon(is_core)
        },
    },
    Kind {
        name: "aura-through-atom",
        cause: "Every aura nests in a shorter one that begins it, and that one nests in all that it begins.",
        laws: &["nest-transitive"],
        fits: |it| it.nests_without_auras().unwrap_or(false),
    },
    Kind {
        name: "wet-fold",
        cause: "A wet arm's constants are folded once, for the formal sample, but typed again for each call.",
        laws: &["value-fits-type", "printer-total", "rewrite-fold"],
        fits: |it| it.has_within(is_wet, |hoon| it.law == "rewrite-fold" || is_folded(hoon)),
    },
    Kind {
        name: "wet-face-lost",
        cause: "An argument outside a wet sample's union loses its face, and the name is then typed as an outer one.",
        laws: &["value-fits-type", "printer-total"],
        fits: |it| it.has_hoon(is_wet) && it.binds_a_name_twice(),
    },
    Kind {
        name: "overlapping-edits",
        cause: "The type takes every edit in order, but the formula drops an edit that lies inside another.",
        laws: &["value-fits-type", "printer-total"],
        fits: |it| it.has_hoon(has_several_edits),
    },
    Kind {
        name: "unprintable-character",
        cause: "A @c is printed by way of a cord, and a cord may not hold a control character.",
        laws: &["printer-total"],
        fits: |it| it.has_aura("c"),
    },
    Kind {
        name: "unreadable-character",
        cause: "A @c is read by way of a cord, and a cord may not hold a control character or a malformed one.",
        laws: &["parser-total"],
        fits: |it| it.case.source.split_once("~-").is_some_and(|(_, characters)| characters.contains('~')),
    },
    Kind {
        name: "capitals-in-knot",
        cause: "Base 64 and base 58 have capital letters, which a @ta may not.",
        laws: &["atom-prints-sane"],
        fits: |it| ["%uw", "%sw", "%uc", "%sc"].iter().any(|aura| it.case.source.contains(aura)),
    },
    Kind {
        name: "address-overflow",
        cause: "Each part of an @if may have three digits, and what exceeds 255 carries into the part before.",
        laws: &["atom-read-print"],
        fits: |it| it.has_aura("if") && it.numbers().any(|part| part > 255),
    },
    Kind {
        name: "date-overflow",
        cause: "A date's year may be 0, and its day, hour, minute and second may be too large and carry over.",
        laws: &["atom-read-print"],
        fits: |it| it.has_aura("da") && it.is_off_the_calendar(),
    },
    Kind {
        name: "long-fraction",
        cause: "A time with more than four groups after its second makes the parser subtract below 0.",
        laws: &["parser-total"],
        fits: |it| it.case.source.rsplit_once("..").is_some_and(|(_, fraction)| fraction.split('.').count() > 4),
    },
    Kind {
        name: "year-zero-bc",
        cause: "The parser subtracts one from a year BC without checking that it is not 0.",
        laws: &["parser-total"],
        fits: |it| it.case.source.contains("~0-."),
    },
    Kind {
        name: "metal-of-recursive-type",
        cause: "^|, ^& and ^? unfold a type in search of cores, and do not notice when it is recursive.",
        laws: &["compiler-total"],
        fits: |it| it.has_hoon(|hoon| matches!(hoon, HoonKind::ToIron(_) | HoonKind::ToZinc(_) | HoonKind::ToLead(_))),
    },
    Kind {
        name: "endless-fold",
        cause: "^~ runs its expression in the compiler, with no bound.",
        laws: &["compiler-total"],
        fits: |it| it.has_within(is_folded, is_core),
    },
    Kind {
        name: "alias-of-itself",
        cause: "An alias is looked up in a subject that already has it, and nothing notices the loop.",
        laws: &["compiler-total"],
        fits: |it| it.has_hoon(|hoon| matches!(hoon, HoonKind::Alias((name, _), value, _) if mentions(value, name))),
    },
];

impl Law {
    /// The known kinds that a case has the makings of. Once it is shrunk, the first of them is its kind.
    pub fn known_kinds(&self, bench: &Bench, case: &Case) -> Vec<&'static Kind> {
        let hoon = tree::parse(&case.source);
        let nodes = hoon.iter().flat_map(tree::nodes_of).collect();
        let evidence = Evidence { bench, law: self.name, case, hoon, nodes };
        KINDS.iter().filter(|kind| kind.laws.contains(&self.name) && (kind.fits)(&evidence)).collect()
    }
}

struct Evidence<'a> {
    bench: &'a Bench,
    law: &'a str,
    case: &'a Case,
    hoon: Option<Hoon>,
    nodes: Vec<Node>,
}

impl Evidence<'_> {
    fn has_hoon(&self, wanted: impl Fn(&HoonKind) -> bool) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Hoon(hoon) if wanted(hoon)))
    }

    fn has_spec(&self, wanted: impl Fn(&SpecKind) -> bool) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Spec(spec) if wanted(spec)))
    }

    fn has_within(&self, outer: impl Fn(&HoonKind) -> bool, inner: impl Fn(&HoonKind) -> bool) -> bool {
        let holds_inner = |hoon| tree::nodes_of(hoon).iter().any(|node| matches!(node, Node::Hoon(it) if inner(it)));
        self.nodes.iter().any(|node| matches!(node, Node::Hoon(hoon) if outer(hoon) && holds_inner(hoon)))
    }

    fn compiles(&self, hoon: Option<&Hoon>) -> bool {
        hoon.and_then(|hoon| self.bench.type_of(hoon, self.case.subject)).is_some()
    }

    fn binds_a_name_twice(&self) -> bool {
        let bound = |node: &Node| match node {
            Node::Skin(skin) => tree::bound_name(skin).into_iter().collect(),
            Node::Hoon(hoon) => match hoon.kind() {
                HoonKind::Alias((name, _), ..) => vec![name.clone()],
                _ => tree::arms(node).into_iter().map(|(name, _)| name).collect(),
            },
            Node::Spec(_) => Vec::new(),
        };
        let names: Vec<Term> = self.nodes.iter().flat_map(bound).collect();
        names.iter().enumerate().any(|(index, name)| names[..index].contains(name))
    }

    fn has_aura(&self, wanted: &str) -> bool {
        self.has_hoon(|hoon| matches!(hoon, HoonKind::Literal(aura, _) if aura.is_text(wanted)))
    }

    fn numbers(&self) -> impl Iterator<Item = u64> {
        self.case.source.split(|character: char| !character.is_ascii_digit()).filter_map(|digits| digits.parse().ok())
    }

    fn is_off_the_calendar(&self) -> bool {
        let numbers: Vec<u64> = self.numbers().collect();
        let [year, month, day, ref time @ ..] = numbers[..] else { return false };
        let counted = if self.case.source.contains('-') { year.saturating_sub(1) } else { year };
        let is_leap = counted.is_multiple_of(4) && (!counted.is_multiple_of(100) || counted.is_multiple_of(400));
        let days = match month {
            2 => 28 + u64::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        year == 0 || day > days || time.iter().zip([23, 59, 59]).any(|(part, most)| *part > most)
    }

    /// Whether the case is refused once each face is followed by `.`, which does check the type that it is handed.
    fn fails_once_faces_are_checked(&self) -> bool {
        let (Some(hoon), Some(itself)) = (&self.hoon, tree::parse(".")) else { return false };
        let checked = Node::Hoon(hoon.clone()).rewrite(|node| match node {
            Node::Hoon(face) if matches!(face.kind(), HoonKind::ApplySkin(..)) => {
                Node::Hoon(HoonKind::With(face, itself.clone()).into())
            }
            _ => node,
        });
        self.compiles(Some(hoon)) && !self.compiles(tree::as_hoon(checked).as_ref())
    }

    /// Whether the innermost of three types nests in the outermost once neither has auras.
    fn nests_without_auras(&self) -> Option<bool> {
        let plain = tree::as_hoon(Node::Hoon(self.hoon.clone()?).rewrite(without_aura))?;
        let [outer, _, inner] = parts(&plain).ok()?.map(|example| self.bench.type_of(&example, self.case.subject));
        let (outer, inner) = (outer?, inner?);
        self.bench.interpreter().with_compiler(|compiler| compiler.nests(&outer, &inner)).ok()
    }

    /// The type of a spec that is part of a mold's case.
    fn type_of(&self, spec: &Spec) -> Option<Type> {
        let example = HoonKind::Cast(spec.clone(), HoonKind::Crash.into()).into();
        self.bench.type_of(&MoldCase::of(self.hoon.as_ref()?).ok()?.in_context(example), self.case.subject)
    }

    fn nests(&self, outer: Type, inner: &Spec) -> bool {
        let nests = |inner| self.bench.interpreter().with_compiler(|compiler| compiler.nests(&outer, &inner)).ok();
        self.type_of(inner).and_then(nests).unwrap_or(true)
    }

    fn have_different_tags(&self, cases: &[Spec]) -> bool {
        let types: Vec<Type> = cases.iter().filter_map(|case| self.type_of(case)).collect();
        let verdict = self.bench.interpreter().with_compiler(|compiler| {
            let mut tags: Vec<Type> = Vec::new();
            for case in &types {
                let tag = compiler.part(case, Access::Unrestricted, &2u64.into())?;
                for earlier in &tags {
                    if !compiler.are_disjoint(earlier, &tag)? {
                        return Ok(false);
                    }
                }
                tags.push(tag);
            }
            Ok(true)
        });
        verdict.unwrap_or(true)
    }

    fn is_misplaced(&self, spec: &SpecKind) -> bool {
        let with_head = |head| Type::cell(head, Type::any());
        !match spec {
            SpecKind::AtomOrCell(atom, cell) => {
                self.nests(Type::any_atom(), atom) && self.nests(Type::any_cell(), cell)
            }
            SpecKind::ByHead(cell_head, atom_head) => {
                self.nests(with_head(Type::any_cell()), cell_head) && self.nests(with_head(Type::any_atom()), atom_head)
            }
            SpecKind::TaggedUnion(cases) => {
                cases.iter().all(|case| self.nests(Type::any_cell(), case)) && self.have_different_tags(cases)
            }
            _ => true,
        }
    }
}

fn without_aura(node: Node) -> Node {
    let constant = |value: u64| Spec::new(SpecKind::Constant(Term::ZERO, value.into()));
    match &node {
        Node::Spec(spec) => Node::Spec(match spec.kind() {
            SpecKind::Base(Base::Atom(_)) => SpecKind::Base(Base::Atom(Term::ZERO)).into(),
            SpecKind::Base(Base::Null) => constant(0),
            SpecKind::Base(Base::Flag) => SpecKind::Union(NonEmpty::starting_with(constant(1), [constant(0)])).into(),
            SpecKind::Constant(_, value) => SpecKind::Constant(Term::ZERO, value.clone()).into(),
            _ => return node,
        }),
        Node::Hoon(hoon) => Node::Hoon(match hoon.kind() {
            HoonKind::Literal(_, value) => HoonKind::Literal(Term::ZERO, value.clone()).into(),
            HoonKind::Constant(_, value) => HoonKind::Constant(Term::ZERO, value.clone()).into(),
            HoonKind::BaseBunt(Base::Null) => HoonKind::Constant(Term::ZERO, 0u64.into()).into(),
            _ => return node,
        }),
        Node::Skin(_) => node,
    }
}

fn ignores_input(spec: &SpecKind) -> bool {
    matches!(spec, SpecKind::Example(_) | SpecKind::Gate(..))
}

fn has_several_edits(hoon: &HoonKind) -> bool {
    use HoonKind::{AssignMany, Edit, EditKeepingType, EditWithin};
    matches!(hoon, Edit(_, edits) | EditKeepingType(_, edits) | EditWithin(_, _, edits) | AssignMany(edits, _) if edits.len() > 1)
}

fn is_core(hoon: &HoonKind) -> bool {
    hoon.tag().is_some_and(|tag| tag.starts_with("br") || ["ktcl", "base"].contains(&tag))
}

fn is_wet(hoon: &HoonKind) -> bool {
    matches!(hoon, HoonKind::WetGate(..) | HoonKind::WetCore(..) | HoonKind::MoldBuilder(..))
}

/// `^~`, or a rune that expands to it around an expression of the user's.
fn is_folded(hoon: &HoonKind) -> bool {
    matches!(hoon, HoonKind::Fold(_) | HoonKind::Bunt(_))
}

fn mentions(hoon: &Hoon, name: &Term) -> bool {
    let ends_in_name = |wing: &[Limb]| wing.last() == Some(&Limb::Name(name.clone()));
    tree::nodes_of(hoon).iter().any(|node| tree::wing_of(node).is_some_and(ends_in_name))
}
