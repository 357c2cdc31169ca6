//! Lull's `$plot`.

use super::counts::has_wide_block;
use super::{Conduct, giving, is_direct, only_if};
use crate::cell;
use crate::jets::argument::{items, read};
use crate::jets::bit_string::Builder;
use crate::jets::zuse::plot::{LARGEST_BLOCK, MOST_BITS, field};
use crate::limits::Budget;
use crate::nock::{JetCall, JetResult};
use crate::noun::{Atom, Noun};

/// The tag and the rest of a field of the kind `%c`, `%m` or `%s`.
fn tagged(item: &Noun) -> Option<(&Noun, &Noun)> {
    item.head()?.head().zip(item.tail())
}

pub(super) fn wide_source(call: &JetCall) -> JetResult<Conduct> {
    let is_wide = |item: &Noun| tagged(item).and_then(|(_, rest)| rest.tail()).is_some_and(is_indirect);
    bail_on_any(call, |_, item| item.is_some_and(is_wide))
}

pub(super) fn wide_block(call: &JetCall) -> JetResult<Conduct> {
    bail_on_any(call, |block, _| has_wide_block(block))
}

pub(super) fn wide_count(call: &JetCall) -> JetResult<Conduct> {
    let is_wide = |item: &Noun| match tagged(item).and_then(|(_, rest)| rest.head()?.as_cell()) {
        Some((offset, count)) => is_indirect(offset) || is_indirect(count),
        None => item.head().is_some_and(is_indirect),
    };
    bail_on_any(call, |_, item| item.is_some_and(is_wide))
}

fn is_indirect(noun: &Noun) -> bool {
    noun.as_atom().is_some_and(|atom| !is_direct(atom))
}

/// `is_refused` is shown each list's block size alone, and then with each of its fields but the inner plots.
fn bail_on_any(call: &JetCall, is_refused: impl Fn(&Noun, Option<&Noun>) -> bool) -> JetResult<Conduct> {
    let (budget, mut plots, mut has_refused) = (call.context.budget, vec![call.sample], false);
    while let Some(plot) = plots.pop() {
        budget.spend(1)?;
        let [head, tail] = read(plot)?;
        if head.is_cell() {
            plots.extend([head, tail]);
            continue;
        }
        has_refused |= is_refused(head, None);
        for item in items(budget, tail)? {
            match tagged(item).filter(|(tag, _)| tag.is_text("s")) {
                Some((_, inner)) => plots.push(inner),
                None => has_refused |= is_refused(head, Some(item)),
            }
        }
    }
    only_if(has_refused).map(|()| Conduct::Bail("fail"))
}

pub(super) fn inner_alignment(call: &JetCall) -> JetResult<Conduct> {
    let budget = call.context.budget;
    let mut layout = AlignedLayout { budget, bits: Builder::new(budget), width: 0 };
    let block = layout.add(call.sample)?;
    let size = cell![block as u64, (layout.width >> block) as u64];
    giving(call, if call.arm() == "plot/met" { size } else { cell![layout.bits.finish(), size] })
}

/// Each list of fields starts at a multiple of its block, counted from the start of the whole.
struct AlignedLayout<'a> {
    budget: &'a Budget,
    bits: Builder<'a>,
    width: usize,
}

impl AlignedLayout<'_> {
    /// Gives the block size of the plot's last list.
    fn add(&mut self, plot: &Noun) -> JetResult<usize> {
        let (budget, [head, tail]) = (self.budget, read(plot)?);
        budget.spend(8)?;
        if head.is_cell() {
            return budget.descend(|| self.add(head).and_then(|_| self.add(tail)));
        }
        let block = read(head)?;
        only_if(block <= LARGEST_BLOCK)?;
        self.align(block)?;
        for item in items(budget, tail)? {
            match tagged(item).filter(|(tag, _)| tag.is_text("s")) {
                Some((_, inner)) => budget.descend(|| self.add(inner)).and_then(|_| self.align(block))?,
                None => field(budget, block, item).and_then(|(bits, width)| self.append(&bits, width))?,
            }
        }
        Ok(block)
    }

    fn align(&mut self, block: usize) -> JetResult<()> {
        self.append(&Atom::ZERO, self.width.next_multiple_of(1 << block) - self.width)
    }

    fn append(&mut self, bits: &Atom, width: usize) -> JetResult<()> {
        self.width = self.width.saturating_add(width);
        only_if(self.width <= MOST_BITS)?;
        Ok(self.bits.push(bits, width)?)
    }
}
