//! Lull's `$plot`.

use super::{Conduct, giving, is_direct, only_if};
use crate::cell;
use crate::jets::argument::{items, punt, read};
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
    let mut plots = vec![call.sample];
    while let Some(plot) = plots.pop() {
        let [head, tail] = read(plot)?;
        if head.is_cell() {
            call.context.budget.spend(1)?;
            plots.extend([head, tail]);
            continue;
        }
        for (tag, rest) in items(call.context.budget, tail)?.filter_map(tagged) {
            if tag.is_text("s") {
                plots.push(rest);
            } else if !is_direct(read::<(&Noun, &Atom)>(rest)?.1) {
                return Ok(Conduct::Bail("fail"));
            }
        }
    }
    punt()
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
