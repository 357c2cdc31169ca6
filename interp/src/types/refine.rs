//! What a test teaches about the subject: each branch of `?:` is compiled against a narrower type.

use super::edit::{Replacement, change_at};
use super::nest::is_sure_to_match;
use super::rewrite::{map_inside, unfold};
use super::state::Visited;
use super::union::CaseTag;
use super::{Access, CompileError, Compiler, Resolved, Result, Tracing, Type, TypeKind, skin, wing};
use crate::syntax::ast::{Hoon, HoonKind, Wing};

/// The known holds unfolded on the way, each with its pattern.
type Unfolded<'a> = Visited<'a, (&'a Type, &'a Type)>;

/// The subject, given that `test` came out as `outcome` (`+gain` and `+lose`).
pub(crate) fn refine(compiler: &mut Compiler, subject: &Type, test: &Hoon, outcome: bool) -> Result<Type> {
    use HoonKind::*;
    let refined = compiler.step(|compiler| match (test.kind(), outcome) {
        // `=/(a ^-(* 1) ?:(?=(@ a) +(a) -.a))` gives `2`.
        (Matches(spec, wing), _) => {
            let pattern = compiler.infer_example(subject, spec)?;
            narrow(compiler, subject, wing, &mut |compiler, known| after_test(compiler, known, &pattern, outcome))
        }
        // `=/(a ^-(* 1) ?>(?#(@ a) +(a)))` gives `2`.
        (MatchesSkin(skin, wing), _) => narrow(compiler, subject, wing, &mut |compiler, known| match outcome {
            true => skin::keep_matching(compiler, subject, known, skin),
            false => skin::drop_matching(compiler, subject, known, skin),
        }),
        // Each part had that outcome: `=/(a ^-(* 1) ?>(&(?=(@ a) &) +(a)))` gives `2`.
        (And(tests), true) | (Or(tests), false) => {
            tests.iter().try_fold(subject.clone(), |subject, test| refine(compiler, &subject, test, outcome))
        }
        (Traced(_, body) | Annotated(_, body), _) => refine(compiler, subject, body, outcome),
        // No other test teaches anything, not even `?!`: `=/(a ^-(* 1) ?<(!?=(@ a) +(a)))` fails with `nest-fail`.
        (And(_) | Or(_) | Call(..) | Push(..) | ReversedWith(..), _) => Ok(subject.clone()),
        _ => match compiler.expander().lower(test)? {
            Some(lowered) => refine(compiler, subject, &lowered, outcome),
            None => Ok(subject.clone()),
        },
    });
    refined.within(test)
}

/// `+cool`
fn narrow(compiler: &mut Compiler, subject: &Type, wing: &Wing, change: &mut Replacement) -> Result<Type> {
    match wing::resolve(compiler, subject, Access::ReadWrite, wing)? {
        Resolved::Located(location) => change_at(compiler, subject, &location.path, change),
        // An alias for an expression has no place to narrow: `=*(a ^-(* 1) ?>(?=(@ a) +(a)))` fails with `nest-fail`.
        Resolved::Computed(..) => Ok(subject.clone()),
    }
}

fn after_test(compiler: &mut Compiler, known: &Type, pattern: &Type, has_matched: bool) -> Result<Type> {
    let narrow = if has_matched { intersect } else { subtract };
    let compute = |compiler: &mut Compiler| narrow(compiler, known, pattern);
    match known.unwrapped().kind() {
        TypeKind::Hold(..) | TypeKind::Union(_) => {
            compiler.cached(|caches| &mut caches.narrowed, (known.clone(), pattern.clone(), has_matched), compute)
        }
        _ => compute(compiler),
    }
}

/// The values of `known` that fit `pattern`, keeping the faces of `known` (`+fuse`).
pub(crate) fn intersect(compiler: &mut Compiler, known: &Type, pattern: &Type) -> Result<Type> {
    intersection(compiler, known, pattern, &Visited::NOTHING)
}

fn intersection(compiler: &mut Compiler, known: &Type, pattern: &Type, seen: &Unfolded) -> Result<Type> {
    use TypeKind::*;
    if known == pattern {
        return Ok(known.clone());
    }
    compiler.step(|compiler| match (known.kind(), pattern.kind()) {
        // `=/(a 1 ?>(?=(* a) a))` has the type `@ud`.
        (_, Noun) | (Void, _) => Ok(known.clone()),
        // `=/(a ^-(* 1) ?>(?=(@ux a) a))` gives `0x1`.
        (Noun, _) => Ok(pattern.clone()),
        // `=/(a %x ?>(?=(%y a) a))` fails with `mint-vain`.
        (Atom(_, Some(known)), Atom(_, Some(wanted))) if known != wanted => Ok(Type::void()),
        // `=/(a 1 ?>(?=(%1 a) a))` has the type `%1`.
        (Atom(known_aura, known), Atom(wanted_aura, wanted)) => {
            let aura = compiler.dialect().narrowed(known_aura, wanted_aura);
            Ok(Atom(aura, known.clone().or_else(|| wanted.clone())).into())
        }
        // `=/(a 1 ?>(?=(^ a) a))` fails with `mint-vain`.
        (Atom(..), Cell(..)) => Ok(Type::void()),
        // `=/(a ^-([p=* q=*] [1 2]) ?>(?=([@ *] a) a))` has the type `[p=@ q=*]`.
        (Cell(head, tail), Cell(wanted_head, wanted_tail)) => {
            let head = intersection(compiler, head, wanted_head, seen)?;
            Ok(known.with_halves(head, intersection(compiler, tail, wanted_tail, seen)?))
        }
        // The two change places, so the pattern's faces win: `=/(a 1 ?>(?=(b=@ a) a))` gives `b=1`.
        (Atom(..) | Cell(..), _) => intersection(compiler, pattern, known, seen),
        // A core that has been tested is only a cell: `=/(f |.(1) ?>(?=(^ f) $:f))` fails with `find`.
        (Core(..), _) => {
            let as_cell = unfold(compiler, known)?;
            intersection(compiler, &as_cell, pattern, seen)
        }
        // `=/(a *$%([%x @] [%y ^]) ?>(?=([%y *] a) a))` has the type `[%y * *]`.
        (Union(members), _) => {
            let (tag, wants_atom) = (tag_that_decides(pattern), matches!(pattern.kind(), Atom(..)));
            let void = Type::void();
            compiler.map_union(members, |compiler, member| match tag {
                Some(tag) if tag.rules_out(member) => Ok(void.clone()),
                _ if wants_atom && matches!(member.unwrapped().kind(), Cell(..)) => Ok(void.clone()),
                _ => intersection(compiler, member, pattern, seen),
            })
        }
        (Face(..) | Annotated(..), _) => {
            map_inside(compiler, known, |compiler, inner| intersection(compiler, inner, pattern, seen))
        }
        // `=/(a |-(?:(& 1 $)) ?>(?=(@ a) a))` fails with `fuse-loop`.
        (Hold(..), _) if seen.contains(&(known, pattern), compiler.budget)? => Err(CompileError::new("fuse-loop")),
        (Hold(..), _) => {
            let unfolded = unfold(compiler, known)?;
            intersection(compiler, &unfolded, pattern, &seen.and((known, pattern)))
        }
    })
}

/// The tag of a pattern that has nothing else. Tails are intersected even where heads share no value, and that can fail.
fn tag_that_decides(pattern: &Type) -> Option<CaseTag<'_>> {
    let has_tail = matches!(pattern.unwrapped().kind(), TypeKind::Cell(_, tail) if *tail.kind() != TypeKind::Noun);
    pattern.case_tag().filter(|_| !has_tail)
}

/// The values of `known` that do not fit `pattern`, or more where a type cannot say that (`+crop`).
pub(crate) fn subtract(compiler: &mut Compiler, known: &Type, pattern: &Type) -> Result<Type> {
    difference(compiler, known, pattern, &Visited::NOTHING)
}

fn difference(compiler: &mut Compiler, known: &Type, pattern: &Type, seen: &Unfolded) -> Result<Type> {
    use TypeKind::*;
    if known == pattern {
        return Ok(Type::void());
    }
    let left = compiler.step(|compiler| match (known.kind(), pattern.kind()) {
        // `=/(a 1 ?<(?=(* a) a))` fails with `mint-vain`.
        (_, Noun) | (Void, _) => Ok(Type::void()),
        (_, Void) => Ok(known.clone()),
        // `=/(a *?(%x %y) ?<(?=(%x a) a))` has the type `%y`.
        (Union(members), _) => {
            let tag = pattern.case_tag();
            compiler.map_union(members, |compiler, member| match tag {
                Some(tag) if tag.rules_out(member) => Ok(member.clone()),
                _ => difference(compiler, member, pattern, seen),
            })
        }
        (Face(..) | Annotated(..), _) => {
            map_inside(compiler, known, |compiler, inner| difference(compiler, inner, pattern, seen))
        }
        // `=/(a ^-(* [1 2]) ?<(?=(@ a) a))` has the type `[* *]`.
        (Noun, _) => {
            let atom_or_cell = unfold(compiler, known)?;
            difference(compiler, &atom_or_cell, pattern, seen)
        }
        (Hold(..), _) if seen.contains(&(known, pattern), compiler.budget)? => Err(CompileError::silent()),
        (Hold(..), _) => {
            let unfolded = unfold(compiler, known)?;
            difference(compiler, &unfolded, pattern, &seen.and((known, pattern)))
        }
        // `=/(a 1 ?<(?=(@t a) a))` fails with `mint-vain`.
        (Atom(_, value), Atom(_, removed)) if removed.is_none() || removed == value => Ok(Type::void()),
        // Only the tail is narrowed, and only when the head is sure to match:
        // `=/(a [1 *?(%x %y)] ?<(?=([@ %x] a) a))` has the type `[@ud %y]`.
        (Cell(head, tail), Cell(removed_head, removed_tail)) if is_sure_to_match(compiler, removed_head, head)? => {
            Ok(known.with_halves(head.clone(), difference(compiler, tail, removed_tail, seen)?))
        }
        // `=/(a [*?(%x %y) 1] ?<(?=([%x @] a) a))` has the type `[?(%x %y) @ud]`.
        (_, Atom(..) | Cell(..) | Core(..)) => Ok(known.clone()),
        // `=/(a *?(%x %y %z) ?<(?=(?(%x %y) a) a))` has the type `%z`.
        (_, Union(members)) => {
            members.iter().try_fold(known.clone(), |rest, member| difference(compiler, &rest, member, seen))
        }
        (_, Face(..) | Annotated(..) | Hold(..)) => {
            let unfolded = unfold(compiler, pattern)?;
            difference(compiler, known, &unfolded, seen)
        }
    });
    left.under_message("crop")
}
