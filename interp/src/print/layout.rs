//! Breaking a tank into lines (`+win`).
//!
//! A group that fits stays on one line. Otherwise its items get lines of their own, and its opening is written into the
//! margin of the line below if there is room. That is why lines are made from the bottom up.

use super::tank::{Character, Punctuation, Tank, TankForm};
use crate::aura::AuraFault;
use crate::limits::{Budget, Limit};

/// The columns that the dojo lays values out in.
pub const DOJO_WIDTH: usize = 80;
const SPACE: Character = b' ' as Character;

impl Tank {
    /// The lines (`+wash`), with newlines between them. Hoon crashes if a group is indented beyond the width.
    pub fn text(&self, indent: usize, width: usize, budget: &Budget) -> Result<Vec<u8>, AuraFault> {
        let mut bytes = Vec::new();
        for line in Page::lay_out(self, indent, width, budget)?.lines() {
            self.push_bytes(line, &mut bytes);
            bytes.push(b'\n');
        }
        bytes.pop();
        Ok(bytes)
    }
}

struct Page<'a> {
    tank: &'a Tank,
    width: usize,
    budget: &'a Budget,
    /// The lines end to end, the bottom one first.
    text: Vec<Character>,
    line_starts: Vec<usize>,
}

impl<'a> Page<'a> {
    fn lay_out(tank: &'a Tank, indent: usize, width: usize, budget: &'a Budget) -> Result<Page<'a>, AuraFault> {
        let mut page = Page { tank, width, budget, text: Vec::new(), line_starts: Vec::new() };
        page.node(tank.root(), indent)?;
        Ok(page)
    }

    fn lines(&self) -> impl Iterator<Item = &[Character]> {
        self.line_starts.iter().enumerate().rev().map(|(index, start)| {
            &self.text[*start..self.line_starts.get(index + 1).copied().unwrap_or(self.text.len())]
        })
    }

    fn node(&mut self, node: usize, indent: usize) -> Result<(), AuraFault> {
        let (flat, budget) = (self.tank.text_of(node), self.budget);
        match &self.tank.nodes[node].form {
            TankForm::Group(_) if indent > self.width => Err(AuraFault::Crash(Some("subtract-underflow"))),
            TankForm::Group(style) if flat.len() > self.width - indent => budget.descend(|| match style.flat_open {
                Some(_) => self.palm(node, style, indent),
                None => self.rose(node, style, indent),
            }),
            _ => Ok(self.line(flat, indent)?),
        }
    }

    fn palm(&mut self, node: usize, style: &Punctuation, indent: usize) -> Result<(), AuraFault> {
        let mut count = 0;
        for item in self.tank.items_backward(node) {
            self.node(item, indent.saturating_add(2 * count))?;
            count += 1;
        }
        Ok(match count {
            0 | 1 => self.line(&style.open, indent.saturating_add(2 * count)),
            _ => self.opening(&style.open, indent),
        }?)
    }

    fn rose(&mut self, node: usize, style: &Punctuation, indent: usize) -> Result<(), AuraFault> {
        if !style.close.is_empty() {
            self.line(&style.close, indent)?;
        }
        // Indentation starts again from the left when it reaches two thirds of the width.
        let inner = indent.saturating_add(2).checked_rem(self.width / 3 * 2);
        for item in self.tank.items_backward(node) {
            self.node(item, inner.ok_or(AuraFault::Crash(Some("divide-by-zero")))?)?;
        }
        if !style.open.is_empty() {
            self.opening(&style.open, indent)?;
        }
        Ok(())
    }

    /// Puts a line on top (`+rig`).
    fn line(&mut self, text: &[Character], indent: usize) -> Result<(), Limit> {
        let length = indent.saturating_add(text.len());
        if length.saturating_add(self.text.len() + self.line_starts.len()) > self.budget.limits().output_bytes {
            return Err(Limit::OutputSize);
        }
        self.budget.spend(1 + length as u64)?;
        self.line_starts.push(self.text.len());
        self.text.resize(self.text.len() + indent, SPACE);
        self.text.extend(text);
        Ok(())
    }

    /// Writes into the margin of the top line if that leaves a space, or else above it (`+wig`).
    fn opening(&mut self, text: &[Character], indent: usize) -> Result<(), Limit> {
        let top = &mut self.text[self.line_starts.last().copied().unwrap_or(0)..];
        let end = indent.saturating_add(text.len());
        if top.len().saturating_sub(1) > end && top[..=end].iter().all(|character| *character == SPACE) {
            top[indent..end].copy_from_slice(text);
            return Ok(());
        }
        self.line(text, indent)
    }
}
