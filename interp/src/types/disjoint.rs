//! Whether two types are sure to share no value (`+miss`).

use super::nest::is_empty;
use super::rewrite::unfold;
use super::state::overlaps::Assumptions;
use super::{Compiler, Result, Type, TypeKind};

pub(crate) fn are_disjoint(compiler: &mut Compiler, left: &Type, right: &Type) -> Result<bool> {
    disjoint(compiler, left, right, &mut Assumptions::default())
}

fn disjoint(compiler: &mut Compiler, left: &Type, right: &Type, assumed: &mut Assumptions) -> Result<bool> {
    use TypeKind::*;
    let left = left.unwrapped_until(|layer| layer == right);
    if left == right {
        return is_empty(compiler, left);
    }
    compiler.step(|compiler| match (left.kind(), right.kind()) {
        // `(~(miss ut -:!>(1)) -:!>([1 2]))` gives `%.y`.
        (Void, _) | (Atom(..), Cell(..)) | (Cell(..), Atom(..)) => Ok(true),
        // `(~(miss ut %noun) -:!>(1))` gives `%.n`.
        (Noun, _) => is_empty(compiler, right),
        // Constants tell atoms apart, and auras do not: `(~(miss ut -:!>(1)) -:!>('a'))` gives `%.n`.
        (Atom(_, left), Atom(_, right)) => Ok(left.is_some() && right.is_some() && left != right),
        // One half is enough: `(~(miss ut -:!>([1 %a])) -:!>([1 %b]))` gives `%.y`.
        (Cell(left_head, left_tail), Cell(right_head, right_tail)) => {
            Ok(disjoint(compiler, left_head, right_head, assumed)?
                || disjoint(compiler, left_tail, right_tail, assumed)?)
        }
        (Atom(..) | Cell(..), _) => disjoint(compiler, right, left, assumed),
        // A core could be any cell: `(~(miss ut -:!>(add)) -:!>([%a %b]))` gives `%.n`.
        (Core(..), _) => disjoint(compiler, &Type::any_cell(), right, assumed),
        // `(~(miss ut -:!>(a=1)) -:!>(b=1))` gives `%.n`.
        (Face(_, inner) | Annotated(_, inner), _) => disjoint(compiler, inner, right, assumed),
        // `(~(miss ut -:!>(*?(%a %b))) -:!>(%c))` gives `%.y`.
        (Union(members), _) => {
            compiler.pay_for_glances(members.len())?;
            for member in members.members_like(right) {
                if !disjoint(compiler, member, right, assumed)? {
                    return Ok(false);
                }
            }
            Ok(true)
        }
        // A pair met again shows no common value: `(~(miss ut -:!>(*(lest @))) -:!>(*(lest ^)))` gives `%.y`.
        (Hold(..), _) => assumed.assuming(compiler, left, right, |compiler, assumed| {
            let unfolded = unfold(compiler, left)?;
            disjoint(compiler, &unfolded, right, assumed)
        }),
    })
}
