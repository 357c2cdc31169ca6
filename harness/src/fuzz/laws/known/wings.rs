//! Faults in reading and editing a part of a value.

use hoon_interp::noun::axis::{self, Axis, Side};
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Base, Edit, Hoon, HoonKind, Limb, Skin, SkinKind};
use hoon_interp::types::Type;

use super::suspect::{Suspect, hoon_node, spelled};
use super::{KnownFault, UNSOUND};
use crate::fuzz::laws::branches::{as_branch, is_test, opaque};
use crate::generate::site::NodeSite;
use crate::generate::tree;

pub(super) const KINDS: &[KnownFault] = &[
    KnownFault {
        name: "overlapping-edits",
        arm: "+hike",
        cause: "The type takes the edits in order, but the formula does not where two of them overlap.",
        laws: UNSOUND,
        repairs: |it| {
            spelled([true, false].map(|keeps_last| it.changing(|site| without_inner_edits(it, site, keeps_last))))
        },
    },
    KnownFault {
        name: "hidden-payload-is-cell",
        arm: "+peek:ut",
        cause: "A payload that may not be read is typed as a cell of two nouns, though a trap need not have a sample.",
        laws: UNSOUND,
        repairs: with_payloads_that_are_cells,
    },
    KnownFault {
        name: "half-of-atom",
        arm: "+peek:ut",
        cause: "A half may be taken of a value whose type has atoms, and the atoms are simply left out of its type.",
        laws: &["never-stuck"],
        repairs: |it| it.repair(|site| reading_with_care(it, site)),
    },
    KnownFault {
        name: "edit-of-atom",
        arm: "+take:ut",
        cause: "A half may be edited in a value whose type has atoms, and the atoms are simply left out of its type.",
        laws: &["never-stuck"],
        repairs: |it| it.repair(editing_with_care),
    },
];

/// The leg at a wing, or the core if it names an arm.
pub(super) fn leg(wing: &[Limb]) -> Hoon {
    HoonKind::Edit([&[Limb::Axis(Axis::ONE)], wing].concat(), Vec::new()).into()
}

/// The axis that the first limbs of a wing make together, and the limbs that are left.
fn leading_axis(mut wing: &[Limb]) -> (Axis, &[Limb]) {
    let mut joined = Axis::ONE;
    while let [Limb::Axis(outer), rest @ ..] = wing {
        (joined, wing) = (axis::join(outer, &joined), rest);
    }
    (joined, wing)
}

/// What a node edits, and how.
fn edits_of(hoon: &HoonKind) -> Option<(Hoon, Vec<Edit>)> {
    Some(match hoon.clone() {
        HoonKind::Edit(wing, edits) | HoonKind::EditKeepingType(wing, edits) => (leg(&wing), edits),
        HoonKind::EditWithin(wing, source, edits) => (HoonKind::With(source, leg(&wing)).into(), edits),
        HoonKind::AssignMany(edits, _) => (leg(&[]), edits),
        HoonKind::Assign(wing, value, _) | HoonKind::AssignIf(wing, _, value, _) => (leg(&[]), vec![(wing, value)]),
        HoonKind::LetAndAssign(_, wing, pair, _) => (leg(&[]), vec![(wing, pair)]),
        _ => return None,
    })
}

/// For each edit, the target as the edits before it leave it.
fn targets(target: &Hoon, edits: &[Edit]) -> impl Iterator<Item = Hoon> {
    (0..edits.len()).map(|count| match count {
        0 => target.clone(),
        _ => HoonKind::EditWithin(vec![Limb::Axis(Axis::ONE)], target.clone(), edits[..count].to_vec()).into(),
    })
}

/// Of several edits to the very same part, the last or else the first is kept.
fn without_inner_edits(suspect: &Suspect, site: &NodeSite, keeps_last: bool) -> Option<Node> {
    let (target, edits) = edits_of(site.hoon()?).filter(|(_, edits)| edits.len() > 1)?;
    let subject = suspect.subject_at(site)?;
    let axis_of = |(target, (wing, _)): (Hoon, &Edit)| {
        // An earlier edit may leave no type in which to look.
        if let (axis, []) = leading_axis(wing) {
            return Some(axis);
        }
        let (_, formula) = suspect.ask_compiler(|compiler| {
            let target = compiler.infer(&subject, &target)?;
            compiler.compile(&target, &Type::any(), &leg(wing))
        })?;
        formula.tail()?.as_atom().cloned()
    };
    let axes: Vec<Axis> = targets(&target, &edits).zip(&edits).map(axis_of).collect::<Option<_>>()?;
    let is_inner = |index: &usize| {
        let rivals = if keeps_last { &axes[index + 1..] } else { &axes[..*index] };
        let own = &axes[*index];
        rivals.contains(own) || axes.iter().any(|outer| outer != own && axis::contains(outer, own))
    };
    let kept = (0..edits.len()).filter(|index| !is_inner(index)).map(|index| edits[index].clone()).collect();
    Some(hoon_node(match site.hoon()?.clone() {
        HoonKind::Edit(wing, _) => HoonKind::Edit(wing, kept),
        HoonKind::EditKeepingType(wing, _) => HoonKind::EditKeepingType(wing, kept),
        HoonKind::EditWithin(wing, source, _) => HoonKind::EditWithin(wing, source, kept),
        HoonKind::AssignMany(_, body) => HoonKind::AssignMany(kept, body),
        _ => return None,
    }))
}

fn with_payloads_that_are_cells(suspect: &Suspect) -> Vec<String> {
    use HoonKind::{Core, LeadTrap, ToIron, ToLead, ToZinc, Trap, WetCore};
    if !suspect.has(|site| matches!(site.hoon(), Some(LeadTrap(_) | ToLead(_) | ToIron(_) | ToZinc(_)))) {
        return Vec::new();
    }
    suspect.repair(|site| {
        matches!(site.hoon()?, LeadTrap(_) | Trap(_) | Core(..) | WetCore(..)).then_some(())?;
        (!suspect.nests(&Type::any_cell(), &suspect.subject_at(site)?)?).then_some(())?;
        tree::fill("=+(0 it)", &[("it", site.node.clone())])
    })
}

/// A body that crashes on purpose unless a value has the cells of a skin. `?#` compiles to yes wherever the type says
/// so, and so this hides no value that is outside its type.
fn assuming(value: Hoon, cells: Skin, body: Hoon) -> Option<Hoon> {
    let test = HoonKind::With(value, HoonKind::MatchesSkin(cells, vec![Limb::Axis(Axis::ONE)]).into()).into();
    Some(HoonKind::Assert(opaque(&test)?, body).into())
}

fn any_noun() -> Skin {
    SkinKind::Base(Base::Noun).into()
}

/// The cells that a noun needs if it is to have an axis.
fn cells_to(axis: &Axis) -> Option<Skin> {
    let steps: Vec<Side> = axis::steps(axis)?.collect();
    let cells = steps.iter().rfold(any_noun(), |inner, side| match side {
        Side::Head => SkinKind::Cell(inner, any_noun()).into(),
        Side::Tail => SkinKind::Cell(any_noun(), inner).into(),
    });
    Some(cells).filter(|_| !steps.is_empty())
}

fn cells_of(skin: &Skin) -> Skin {
    match skin.kind() {
        SkinKind::Cell(head, tail) => SkinKind::Cell(cells_of(head), cells_of(tail)).into(),
        SkinKind::Named(_, inner) | SkinKind::Cast(_, inner) => cells_of(inner),
        _ => any_noun(),
    }
}

/// A body that first asserts each axis on the way to a wing of some value.
fn assuming_wing(value: &Hoon, wing: &[Limb], body: Hoon) -> Option<Hoon> {
    let (axis, rest) = leading_axis(wing);
    let body = match cells_to(&axis) {
        Some(cells) => assuming(HoonKind::With(value.clone(), leg(rest)).into(), cells, body)?,
        None => body,
    };
    match rest {
        [] => Some(body),
        [_name, rest @ ..] => assuming_wing(value, rest, body),
    }
}

/// Whether a site is a test that stands in another expression, which may learn from it.
fn is_learned_from(suspect: &Suspect, site: &NodeSite) -> bool {
    let is_branching =
        |outer: &NodeSite| tree::as_hoon(outer.node.clone()).is_some_and(|it| is_test(&it) || as_branch(&it).is_some());
    site.hoon().is_some_and(is_test) && suspect.around(site).next().is_some_and(is_branching)
}

fn reading_with_care(suspect: &Suspect, site: &NodeSite) -> Option<Node> {
    let taken_apart = |value: Hoon, skin: &Skin| match cells_of(skin) {
        cells if cells == any_noun() => Some(value),
        cells => Some(HoonKind::With(value, assuming(leg(&[]), cells, leg(&[]))?).into()),
    };
    let careful: Hoon = Hoon::new(match site.hoon().filter(|_| !is_learned_from(suspect, site))?.clone() {
        HoonKind::Let(skin, value, body) => HoonKind::Let(skin.clone(), taken_apart(value, &skin)?, body),
        HoonKind::ReversedLet(skin, body, value) => {
            HoonKind::ReversedLet(skin.clone(), body, taken_apart(value, &skin)?)
        }
        HoonKind::ApplySkin(skin, value) => HoonKind::ApplySkin(skin.clone(), taken_apart(value, &skin)?),
        HoonKind::LetAndAssign(skin, wing, pair, body) => {
            let pair = taken_apart(pair, &SkinKind::Cell(skin.clone(), any_noun()).into())?;
            HoonKind::LetAndAssign(skin, wing, pair, body)
        }
        other => other,
    });
    // A test must stay as it is written, so the expression around it asserts its wings.
    let is_own_test = |inner: &&NodeSite| {
        let mut way = [*inner].into_iter().chain(suspect.around(inner)).take_while(|it| it.path != site.path);
        way.all(|it| is_learned_from(suspect, it))
    };
    let readers = [site].into_iter().chain(suspect.within(site).filter(is_own_test));
    let mut wings = readers.filter_map(|reader| tree::wing_of(&reader.node));
    wings.try_fold(careful, |body, wing| assuming_wing(&leg(&[]), wing, body)).map(Node::Hoon)
}

fn editing_with_care(site: &NodeSite) -> Option<Node> {
    let (target, edits) = edits_of(site.hoon()?)?;
    let steps: Vec<_> = targets(&target, &edits).zip(&edits).collect();
    let edited = tree::as_hoon(site.node.clone())?;
    steps.iter().rev().try_fold(edited, |body, (target, (wing, _))| assuming_wing(target, wing, body)).map(Node::Hoon)
}
