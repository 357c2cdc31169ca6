//! Lists.

use super::{Conduct, only_if};
use crate::jets::argument::{items, length};
use crate::nock::{JetCall, JetResult, Stop};
use crate::noun::Noun;

pub(super) fn last_of_no_list(call: &JetCall) -> JetResult<Conduct> {
    let budget = call.context.budget;
    let last = items(budget, call.sample)?.last().ok_or(Stop::Punt)?;
    only_if(length(budget, last) == Err(Stop::Punt))?;
    let mut earlier = Vec::new();
    for list in call.sample.items().take(length(budget, call.sample)? - 1) {
        earlier.extend(items(budget, list)?.cloned());
    }
    Ok(Conduct::Product(Noun::list_onto(earlier, last.clone())))
}
