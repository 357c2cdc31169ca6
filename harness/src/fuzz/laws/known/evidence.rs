//! What can be told about a case, for deciding whether it has the makings of a known kind.

use hoon_interp::noun::Term;
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Base, Hoon, HoonKind, Limb, NonEmpty, Spec, SpecKind};
use hoon_interp::types::{Access, Type};

use crate::fuzz::laws::molds::MoldCase;
use crate::fuzz::laws::types::parts;
use crate::fuzz::laws::{Checker, Specimen};
use crate::generate::tree;

pub(super) struct Evidence<'a> {
    checker: &'a Checker,
    pub(super) law: &'a str,
    pub(super) case: &'a Specimen,
    pub(super) hoon: Option<Hoon>,
    nodes: Vec<Node>,
}

impl<'a> Evidence<'a> {
    pub(super) fn new(checker: &'a Checker, law: &'a str, case: &'a Specimen) -> Evidence<'a> {
        let hoon = tree::parse(&case.source);
        Evidence { checker, law, case, nodes: hoon.iter().flat_map(tree::nodes_of).collect(), hoon }
    }

    pub(super) fn has_hoon(&self, wanted: impl Fn(&HoonKind) -> bool) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Hoon(hoon) if wanted(hoon)))
    }

    pub(super) fn has_spec(&self, wanted: impl Fn(&SpecKind) -> bool) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Spec(spec) if wanted(spec)))
    }

    pub(super) fn has_within(&self, outer: impl Fn(&HoonKind) -> bool, inner: impl Fn(&HoonKind) -> bool) -> bool {
        let holds_inner = |hoon| tree::nodes_of(hoon).iter().any(|node| matches!(node, Node::Hoon(it) if inner(it)));
        self.nodes.iter().any(|node| matches!(node, Node::Hoon(hoon) if outer(hoon) && holds_inner(hoon)))
    }

    pub(super) fn compiles(&self, hoon: Option<&Hoon>) -> bool {
        hoon.and_then(|hoon| self.checker.type_of(hoon, self.case.subject)).is_some()
    }

    pub(super) fn binds_a_name_twice(&self) -> bool {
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

    /// Whether an arm is named in an expression that `is_place` accepts and that lies within that arm.
    pub(super) fn has_arm_that_names_itself(&self, is_place: impl Fn(&HoonKind) -> bool) -> bool {
        self.nodes.iter().flat_map(tree::arms).any(|(name, body)| {
            let names_it = |node: &Node| matches!(node, Node::Hoon(place) if is_place(place) && mentions(place, &name));
            tree::nodes_of(&body).iter().any(names_it)
        })
    }

    /// Whether the product's type has a union in which `#t` may be tried on a value of another case.
    pub(super) fn has_type_in_union(&self) -> bool {
        let is_type = |spec: &SpecKind| matches!(spec, SpecKind::Reference(wing, _) if ["type", "vase"].iter().any(|name| *wing == [Limb::Name((*name).into())]));
        let Some(product) = self.hoon.as_ref().and_then(|hoon| self.checker.type_of(hoon, self.case.subject)) else {
            return false;
        };
        let printed = self.checker.interpreter().print_type(&product).unwrap_or_default();
        (self.has_spec(is_type) || self.has_hoon(|hoon| matches!(hoon, HoonKind::ToVase(_))))
            && printed.windows(2).any(|pair| pair == b"#t")
    }

    pub(super) fn has_aura(&self, wanted: &str) -> bool {
        self.has_hoon(|hoon| matches!(hoon, HoonKind::Literal(aura, _) if aura.is_text(wanted)))
            || self.has_spec(|spec| matches!(spec, SpecKind::Base(Base::Atom(aura)) if aura.is_text(wanted)))
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = u64> {
        self.case.source.split(|character: char| !character.is_ascii_digit()).filter_map(|digits| digits.parse().ok())
    }

    pub(super) fn is_off_the_calendar(&self) -> bool {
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

    /// Whether the case is refused once each face and bunt is followed by `.`, which does check the type that it is handed.
    pub(super) fn fails_once_faces_are_checked(&self) -> bool {
        let (Some(hoon), Some(itself)) = (&self.hoon, tree::parse(".")) else { return false };
        let checked = Node::Hoon(hoon.clone()).rewrite(|node| match node {
            Node::Hoon(face) if matches!(face.kind(), HoonKind::ApplySkin(..) | HoonKind::Bunt(_)) => {
                Node::Hoon(HoonKind::With(face, itself.clone()).into())
            }
            _ => node,
        });
        self.compiles(Some(hoon)) && !self.compiles(tree::as_hoon(checked).as_ref())
    }

    /// Whether the innermost of three types nests in the outermost once neither has auras.
    pub(super) fn nests_without_auras(&self) -> Option<bool> {
        let plain = tree::as_hoon(Node::Hoon(self.hoon.clone()?).rewrite(without_aura))?;
        let [outer, _, inner] = parts(&plain).ok()?.map(|example| self.checker.type_of(&example, self.case.subject));
        let (outer, inner) = (outer?, inner?);
        self.checker.interpreter().with_compiler(|compiler| compiler.nests(&outer, &inner)).ok()
    }

    /// The type of a spec that is part of a mold's case.
    fn type_of(&self, spec: &Spec) -> Option<Type> {
        let example = HoonKind::Cast(spec.clone(), HoonKind::Crash.into()).into();
        self.checker.type_of(&MoldCase::of(self.hoon.as_ref()?).ok()?.in_context(example), self.case.subject)
    }

    fn nests(&self, outer: Type, inner: &Spec) -> bool {
        let nests = |inner| self.checker.interpreter().with_compiler(|compiler| compiler.nests(&outer, &inner)).ok();
        self.type_of(inner).and_then(nests).unwrap_or(true)
    }

    fn have_different_tags(&self, cases: &[Spec]) -> bool {
        let types: Vec<Type> = cases.iter().filter_map(|case| self.type_of(case)).collect();
        let verdict = self.checker.interpreter().with_compiler(|compiler| {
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

    pub(super) fn is_misplaced(&self, spec: &SpecKind) -> bool {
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

pub(super) fn ignores_input(spec: &SpecKind) -> bool {
    matches!(spec, SpecKind::Example(_) | SpecKind::Gate(..))
}

pub(super) fn has_several_edits(hoon: &HoonKind) -> bool {
    use HoonKind::{AssignMany, Edit, EditKeepingType, EditWithin};
    matches!(hoon, Edit(_, edits) | EditKeepingType(_, edits) | EditWithin(_, _, edits) | AssignMany(edits, _) if edits.len() > 1)
}

pub(super) fn is_core(hoon: &HoonKind) -> bool {
    hoon.tag().is_some_and(|tag| tag.starts_with("br") || ["ktcl", "base"].contains(&tag))
}

pub(super) fn is_wet(hoon: &HoonKind) -> bool {
    matches!(hoon, HoonKind::WetGate(..) | HoonKind::WetCore(..) | HoonKind::MoldBuilder(..))
}

/// `^~`, or a rune that expands to it around an expression of the user's.
pub(super) fn is_folded(hoon: &HoonKind) -> bool {
    matches!(hoon, HoonKind::Fold(_) | HoonKind::Bunt(_))
}

pub(super) fn mentions(hoon: &Hoon, name: &Term) -> bool {
    let ends_in_name = |wing: &[Limb]| wing.last() == Some(&Limb::Name(name.clone()));
    tree::nodes_of(hoon).iter().any(|node| tree::wing_of(node).is_some_and(ends_in_name))
}
