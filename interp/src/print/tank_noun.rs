//! Tanks to and from nouns.

use super::tank::{Character, Punctuation, Tank, TankBuilder, TankForm};
use crate::aura::AuraFault;
use crate::cell;
use crate::limits::{Budget, Limit, with_stack};
use crate::noun::{Atom, Noun, View};

const NOT_A_TANK: AuraFault = AuraFault::Crash(None);

impl Tank {
    /// Reads a noun, unless it is not a tank.
    pub fn from_noun(noun: &Noun, budget: &Budget) -> Result<Option<Tank>, Limit> {
        let mut builder = TankBuilder::new(budget);
        match builder.noun(noun) {
            Ok(()) => Ok(Some(builder.finish())),
            Err(AuraFault::Crash(_)) => Ok(None),
            Err(AuraFault::Limit(limit)) => Err(limit),
        }
    }

    pub fn to_noun(&self) -> Noun {
        self.node_noun(self.root())
    }

    fn node_noun(&self, node: usize) -> Noun {
        let text = self.text_of(node);
        let style = match &self.nodes[node].form {
            TankForm::Cord => {
                return Atom::from_bytes(&text.iter().map(|byte| *byte as u8).collect::<Vec<u8>>()).into();
            }
            TankForm::Leaf => return cell!["leaf", self.tape(text)],
            TankForm::Group(style) => style,
        };
        let prepend = |rest, item| Noun::cell(with_stack(|| self.node_noun(item)), rest);
        let items = self.items_backward(node).fold(Noun::ZERO, prepend);
        let [separator, open, close] = [&style.separator, &style.open, &style.close].map(|text| self.tape(text));
        match &style.flat_open {
            Some(flat_open) => cell!["palm", cell![separator, open, self.tape(flat_open), close], items],
            None => cell!["rose", cell![separator, open, close], items],
        }
    }
}

impl TankBuilder<'_> {
    fn noun(&mut self, noun: &Noun) -> Result<(), AuraFault> {
        let (tag, body) = match noun.view() {
            View::Atom(cord) => return Ok(self.text(TankForm::Cord, &cord.to_bytes())?),
            View::Cell(tag, body) => (tag, body),
        };
        if tag.is_text("leaf") {
            let (start, text) = (self.mark(), self.tape(body)?);
            self.extend(text);
            return Ok(self.end_node(start, TankForm::Leaf)?);
        }
        let (punctuation, items) = body.as_cell().ok_or(NOT_A_TANK)?;
        let [separator, open, rest] = punctuation.as_tuple().ok_or(NOT_A_TANK)?;
        let (flat_open, close) = match rest.as_cell() {
            _ if tag.is_text("rose") => (None, rest),
            Some((flat_open, close)) if tag.is_text("palm") => (Some(self.tape(flat_open)?), close),
            _ => return Err(NOT_A_TANK),
        };
        let style = Punctuation {
            separator: self.tape(separator)?,
            open: self.tape(open)?,
            flat_open,
            close: self.tape(close)?,
        };
        let items = items.as_list().ok_or(NOT_A_TANK)?;
        let (group, budget) = (self.open_foreign(style, items.len())?, self.budget);
        budget.spend(items.len() as u64)?;
        for item in items {
            budget.descend(|| self.item(&group).noun(item))?;
        }
        Ok(self.close(group)?)
    }

    /// The characters of a tape. Anything else is a crash, as it is to Hoon's mold.
    pub(super) fn tape(&mut self, tape: &Noun) -> Result<Vec<Character>, AuraFault> {
        let mut items = tape.items();
        let text: Option<Vec<Character>> = items.by_ref().map(|item| Some(self.character(item.as_atom()?))).collect();
        let text = text.filter(|_| items.rest().is_zero()).ok_or(NOT_A_TANK)?;
        self.budget.spend(8 + text.len() as u64)?;
        self.check_room(text.len())?;
        Ok(text)
    }
}
