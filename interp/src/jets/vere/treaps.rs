//! Sets.

use std::cmp::Ordering;

use super::{Conduct, giving};
use crate::cell;
use crate::jets::argument::{read, read_at};
use crate::jets::treaps::{Sets, Treaps};
use crate::limits::Budget;
use crate::nock::{JetCall, JetResult};
use crate::noun::{Noun, key_order, priority_order};

pub(super) fn disorder_in_intersection(call: &JetCall) -> JetResult<Conduct> {
    giving(call, intersection(call.context.budget, read_at(call.gate, 30)?, call.sample)?)
}

/// Splits the tree whose root ranks higher around the root of the other. The Hoon splits the lower.
fn intersection(budget: &Budget, first: &Noun, second: &Noun) -> JetResult {
    if first.is_zero() || second.is_zero() {
        return Ok(Noun::ZERO);
    }
    budget.pay_for_comparisons(8)?;
    let ([first_root, _], [second_root, _]) = (read(first)?, read(second)?);
    let (whole, split) =
        if priority_order(first_root, second_root).is_le() { (second, first) } else { (first, second) };
    let ([pivot, lesser, greater], [root, left, right]) = (read(whole)?, read(split)?);
    let common = |first: &Noun, second: &Noun| budget.descend(|| intersection(budget, first, second));
    let (near, far) = match key_order(root, pivot) {
        Ordering::Equal => return Ok(cell![pivot, common(lesser, left)?, common(greater, right)?]),
        Ordering::Less => (common(lesser, &cell![root, left, 0])?, common(whole, right)?),
        Ordering::Greater => (common(greater, &cell![root, 0, right])?, common(whole, left)?),
    };
    if near == far { Ok(near) } else { Sets::union(budget, &near, &far) }
}
