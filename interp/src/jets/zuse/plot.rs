//! Lull's `$plot`: fields of bits, to be laid end to end.

use crate::cell;
use crate::jets::Entry;
use crate::jets::argument::{items, punt, read};
use crate::jets::bit_string::{Builder, blocks_in, slice, span};
use crate::limits::Budget;
use crate::nock::{Context, JetResult};
use crate::noun::{Atom, Noun};

macro_rules! probe {
    ($arm:literal) => {
        concat!(
            "=+(p=`plot`[a ~[c [d c] [[%c ~] [e d] c] [[%m ~] [d e] c]]] ",
            "(",
            $arm,
            ":plot [p [b ~]] [b ~[[[%s ~] p] c [[%s ~] p [e ~[c]]]]]))"
        )
    };
}

pub(super) const JETS: &[Entry] = &[
    gate!("plot/fax", encode, probe!("fax"), [Block, Block, Atom, Count, Tiny]),
    gate!("plot/met", measure, probe!("met"), [Block, Block, Atom, Count, Tiny]),
];

/// Sizes are counted in bits, so a plot with larger blocks or fields than these is left to the Nock.
pub(in crate::jets) const LARGEST_BLOCK: usize = 24;
pub(in crate::jets) const MOST_BITS: usize = 1 << 40;

/// The bits of a plot, which fill a whole number of its blocks.
struct Plotted {
    bits: Atom,
    block: usize,
    width: usize,
}

impl Plotted {
    fn size(&self) -> Noun {
        cell![self.block as u64, (self.width >> self.block) as u64]
    }

    fn width_in(&self, block: usize) -> usize {
        self.width.next_multiple_of(1 << block)
    }
}

fn encode(context: &Context, plot: &Noun) -> JetResult {
    let plotted = lay_out(context.budget, plot)?;
    Ok(cell![plotted.bits.clone(), plotted.size()])
}

fn measure(context: &Context, plot: &Noun) -> JetResult {
    Ok(lay_out(context.budget, plot)?.size())
}

fn lay_out(budget: &Budget, plot: &Noun) -> JetResult<Plotted> {
    budget.spend(8)?;
    let ([head, tail], mut builder, mut total) = (read(plot)?, Builder::new(budget), 0_usize);
    let mut append = |bits: &Atom, width: usize| {
        total = total.saturating_add(width);
        if total > MOST_BITS { punt() } else { Ok(builder.push(bits, width)?) }
    };
    let block = if head.is_cell() {
        let (left, right) = (budget.descend(|| lay_out(budget, head))?, budget.descend(|| lay_out(budget, tail))?);
        append(&left.bits, left.width_in(right.block))?;
        append(&right.bits, right.width)?;
        right.block
    } else {
        let block @ ..=LARGEST_BLOCK = read::<usize>(head)? else { return punt() };
        for item in items(budget, tail)? {
            let (bits, width) = field(budget, block, item)?;
            append(&bits, width)?;
        }
        block
    };
    Ok(Plotted { bits: builder.finish(), block, width: total })
}

/// A `$plat`, and its width in bits.
pub(in crate::jets) fn field(budget: &Budget, block: usize, field: &Noun) -> JetResult<(Atom, usize)> {
    let measured = |bits: Atom| {
        let width = span(block, blocks_in(block, &bits));
        (bits, width)
    };
    let Some((head, body)) = field.as_cell() else { return Ok(measured(read::<&Atom>(field)?.clone())) };
    let Some((tag, end)) = head.as_cell() else { return Ok((read::<&Atom>(body)?.clone(), span(block, read(head)?))) };
    let cut = || -> JetResult<(Atom, usize)> {
        let ((offset, count), source) = read(body)?;
        Ok((slice(budget, source, span(block, offset), span(block, count))?, span(block, count)))
    };
    match (u8::try_from(read::<usize>(tag)?), end.is_zero()) {
        (Ok(b'c'), true) => cut(),
        (Ok(b'm'), true) => Ok(measured(cut()?.0)),
        (Ok(b's'), true) => {
            budget.descend(|| lay_out(budget, body)).map(|inner| (inner.bits.clone(), inner.width_in(block)))
        }
        _ => punt(),
    }
}
