//! Nouns that belong to a type, and nouns that nearly do.

use hoon_interp::noun::Noun;
use hoon_interp::types::{Compiler, Type, TypeKind};

use super::Choices;
use super::atoms::atom_of;

/// How many parts of a type may be visited, since a type with no members has endless ways to try.
const MOST_STEPS: usize = 600;

/// A member of a type, if one is soon found. A core is code, so none is made up.
pub fn member_of(wanted: &Type, compiler: &mut Compiler, choices: &mut Choices) -> Option<Noun> {
    let holds = 4 + choices.below(12);
    MemberFinder { compiler, choices, steps: MOST_STEPS }.member(wanted, holds)
}

struct MemberFinder<'a, 'compiler, 'bytes> {
    compiler: &'a mut Compiler<'compiler>,
    choices: &'a mut Choices<'bytes>,
    steps: usize,
}

impl MemberFinder<'_, '_, '_> {
    fn member(&mut self, wanted: &Type, holds: usize) -> Option<Noun> {
        self.steps = self.steps.checked_sub(1)?;
        match wanted.kind() {
            TypeKind::Void | TypeKind::Core(..) => None,
            TypeKind::Noun => Some(small_noun(2, self.choices)),
            TypeKind::Atom(_, Some(constant)) => Some(constant.into()),
            TypeKind::Atom(_, None) if !self.choices.one_in(3) => Some(small_noun(0, self.choices)),
            TypeKind::Atom(aura, None) => Some(atom_of(&aura.to_text(), self.choices).into()),
            TypeKind::Cell(head, tail) => Some(Noun::cell(self.member(head, holds)?, self.member(tail, holds)?)),
            TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => self.member(inner, holds),
            TypeKind::Union(cases) => {
                let first = self.choices.below(cases.len());
                cases.iter().cycle().skip(first).take(cases.len()).find_map(|case| self.member(case, holds))
            }
            TypeKind::Hold(..) => {
                let (holds, unfolded) = (holds.checked_sub(1)?, self.compiler.unfold(wanted).ok()?);
                self.member(&unfolded, holds)
            }
        }
    }
}

fn small_noun(depth: usize, choices: &mut Choices) -> Noun {
    if depth > 0 && choices.one_in(2) {
        return Noun::cell(small_noun(depth - 1, choices), small_noun(depth - 1, choices));
    }
    choices.pick(&[0, 0, 1, 2, 5, b'a', b'b'].map(u64::from)).into()
}

/// The noun with one part changed.
pub fn near(noun: &Noun, choices: &mut Choices) -> Noun {
    match (noun.as_cell(), choices.below(8)) {
        (Some((head, tail)), 1..3) => Noun::cell(near(head, choices), tail.clone()),
        (Some((head, tail)), 3..6) => Noun::cell(head.clone(), near(tail, choices)),
        (Some((head, tail)), 6) => Noun::cell(tail.clone(), head.clone()),
        (None, 1..3) => noun.as_atom().map_or(Noun::ZERO, |atom| atom.increment().into()),
        (_, 7) => Noun::cell(noun.clone(), small_noun(1, choices)),
        _ => small_noun(2, choices),
    }
}
