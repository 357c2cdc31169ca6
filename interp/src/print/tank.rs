//! Tanks: text with the structure that says where it may break into lines (`$tank`).
//!
//! A tank is kept as its rendering on one line, with a tree of ranges over it. So the width of every part is known
//! without rendering it, and a printer that changes its mind only has to truncate.

use std::ops::Range;
use std::rc::Rc;

use crate::limits::{Budget, Limit};
use crate::noun::{Atom, Noun};

/// An item of a tape, one column wide. Below 256 it is that byte. A tape may hold any atom, so from 256 up it is an
/// index into the tank's table of large ones.
pub(super) type Character = u32;
const FIRST_LARGE: Character = 256;

pub(super) fn characters(bytes: &[u8]) -> impl Iterator<Item = Character> {
    bytes.iter().copied().map(Character::from)
}

/// The punctuation of a group.
#[derive(Debug)]
pub(super) struct Punctuation {
    pub separator: Vec<Character>,
    pub open: Vec<Character>,
    /// What follows `open` on one line only. A group that has this is a `%palm`, whose items step back to the left when
    /// it breaks. One that does not is a `%rose`, whose items line up.
    pub flat_open: Option<Vec<Character>>,
    pub close: Vec<Character>,
}

impl Punctuation {
    pub fn rose(open: impl AsRef<[u8]>, separator: &str, close: &str) -> Rc<Punctuation> {
        Rc::new(Punctuation::new(open.as_ref(), separator, close))
    }

    pub fn palm(open: &str, separator: &str) -> Rc<Punctuation> {
        Rc::new(Punctuation { flat_open: Some(Vec::new()), ..Punctuation::new(open.as_bytes(), separator, "") })
    }

    fn new(open: &[u8], separator: &str, close: &str) -> Punctuation {
        let [open, separator, close] =
            [open, separator.as_bytes(), close.as_bytes()].map(|text| characters(text).collect());
        Punctuation { separator, open, flat_open: None, close }
    }
}

#[derive(Clone, Debug)]
pub(super) enum TankForm {
    Cord,
    Leaf,
    Group(Rc<Punctuation>),
}

#[derive(Clone, Debug)]
pub(super) struct TankNode {
    pub form: TankForm,
    text: Range<u32>,
    /// A node comes right after its descendants, of which this is the first.
    first_descendant: u32,
}

/// Text that can be laid out at any width.
#[derive(Clone, Debug)]
pub struct Tank {
    text: Vec<Character>,
    large: Vec<Atom>,
    /// The bytes of the large atoms written so far, taken back or not.
    large_bytes: usize,
    /// The memory of the styles that were made for this tank alone.
    style_bytes: usize,
    /// Never empty once built: the last is the root.
    pub(super) nodes: Vec<TankNode>,
}

impl Tank {
    /// Text that never breaks.
    pub(super) fn leaf(text: impl AsRef<[u8]>, budget: &Budget) -> Result<Tank, Limit> {
        let mut builder = TankBuilder::new(budget);
        builder.leaf(text)?;
        Ok(builder.finish())
    }

    /// The tank on one line (`+ram`), as the bytes of a cord.
    pub fn flat_text(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.text.len());
        self.push_bytes(&self.text, &mut bytes);
        bytes
    }

    /// What counts towards the limit on output.
    pub(super) fn size(&self) -> usize {
        (self.text.len() + self.large_bytes).max(self.nodes.len())
    }

    /// What counts towards the limit on memory, with room for the lists to double.
    pub(super) fn bytes_held(&self) -> usize {
        2 * (size_of_val(self.text.as_slice()) + size_of_val(self.nodes.as_slice()) + self.style_bytes)
    }

    pub(super) fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    pub(super) fn text_of(&self, node: usize) -> &[Character] {
        let Range { start, end } = self.nodes[node].text;
        &self.text[start as usize..end as usize]
    }

    /// The items of a group, last first.
    pub(super) fn items_backward(&self, group: usize) -> impl Iterator<Item = usize> {
        let first = self.nodes[group].first_descendant as usize;
        let before = move |node: usize| (node > first).then(|| node - 1);
        std::iter::successors(before(group), move |item| before(self.nodes[*item].first_descendant as usize))
    }

    fn large(&self, character: Character) -> Option<&Atom> {
        character.checked_sub(FIRST_LARGE).map(|index| &self.large[index as usize])
    }

    pub(super) fn tape(&self, text: &[Character]) -> Noun {
        Noun::list(text.iter().map(|&character| self.large(character).map_or(Noun::small(character), Noun::from)))
    }

    /// As in `+crip`, a zero leaves nothing and a large atom leaves all its bytes.
    pub(super) fn push_bytes(&self, text: &[Character], bytes: &mut Vec<u8>) {
        for &character in text {
            match self.large(character) {
                Some(atom) => bytes.extend(atom.to_bytes()),
                None => bytes.extend((character != 0).then_some(character as u8)),
            }
        }
    }
}

/// Writes a tank from left to right. Exactly one leaf or group must be written outside all groups.
pub(super) struct TankBuilder<'a> {
    tank: Tank,
    pub budget: &'a Budget,
}

/// A place in a [`TankBuilder`].
#[derive(Clone, Copy)]
pub(super) struct Mark {
    text: usize,
    nodes: usize,
}

/// A group that has been opened and not yet closed.
pub(super) struct OpenGroup {
    start: Mark,
    style: Rc<Punctuation>,
}

impl<'a> TankBuilder<'a> {
    pub fn new(budget: &'a Budget) -> TankBuilder<'a> {
        let tank = Tank { text: Vec::new(), large: Vec::new(), large_bytes: 0, style_bytes: 0, nodes: Vec::new() };
        TankBuilder { tank, budget }
    }

    pub fn finish(self) -> Tank {
        self.tank
    }

    pub fn mark(&self) -> Mark {
        Mark { text: self.tank.text.len(), nodes: self.tank.nodes.len() }
    }

    /// Takes back everything written since a mark.
    pub fn rewind(&mut self, mark: Mark) {
        self.tank.text.truncate(mark.text);
        self.tank.nodes.truncate(mark.nodes);
    }

    /// Checks that this much more text would be allowed.
    pub fn check_room(&self, more: usize) -> Result<(), Limit> {
        let most = self.budget.limits().output_bytes.min(i32::MAX as usize);
        if self.tank.size().saturating_add(more) > most { Err(Limit::OutputSize) } else { Ok(()) }
    }

    pub fn character(&mut self, atom: &Atom) -> Character {
        atom.as_small().filter(|small| *small < FIRST_LARGE.into()).map_or_else(
            || {
                self.tank.large_bytes += atom.byte_len();
                self.tank.large.push(atom.clone());
                FIRST_LARGE + self.tank.large.len() as Character - 1
            },
            |byte| byte as Character,
        )
    }

    /// Adds text to the node that is being written.
    pub fn extend(&mut self, text: impl IntoIterator<Item = Character>) {
        self.tank.text.extend(text);
    }

    /// Adds text that may be long, if there is room for it.
    pub fn extend_bytes(&mut self, text: &[u8]) -> Result<(), Limit> {
        self.check_room(text.len())?;
        self.extend(characters(text));
        Ok(())
    }

    /// Makes a node of everything written since a mark.
    pub fn end_node(&mut self, start: Mark, form: TankForm) -> Result<(), Limit> {
        self.check_room(0)?;
        let text = start.text as u32..self.tank.text.len() as u32;
        self.budget.spend(if matches!(form, TankForm::Group(_)) { 8 } else { 8 + text.len() as u64 })?;
        if self.tank.nodes.len() == self.tank.nodes.capacity() {
            self.budget.check_memory(self.tank.bytes_held())?;
        }
        self.tank.nodes.push(TankNode { form, text, first_descendant: start.nodes as u32 });
        Ok(())
    }

    pub fn text(&mut self, form: TankForm, text: &[u8]) -> Result<(), Limit> {
        let start = self.mark();
        self.extend_bytes(text)?;
        self.end_node(start, form)
    }

    pub fn leaf(&mut self, text: impl AsRef<[u8]>) -> Result<(), Limit> {
        self.text(TankForm::Leaf, text.as_ref())
    }

    pub fn open(&mut self, style: &Rc<Punctuation>) -> OpenGroup {
        let start = self.mark();
        self.tank.text.extend(style.open.iter().chain(style.flat_open.iter().flatten()));
        OpenGroup { start, style: style.clone() }
    }

    /// Opens a group whose style comes from a noun. That takes memory even if it is never shown, and the large atoms of
    /// its separator count again for each item.
    pub fn open_foreign(&mut self, style: Punctuation, item_count: usize) -> Result<OpenGroup, Limit> {
        let parts = [&style.separator, &style.open, &style.close].into_iter().chain(&style.flat_open);
        self.tank.style_bytes +=
            size_of::<Punctuation>() + parts.map(|part| size_of_val(part.as_slice())).sum::<usize>();
        self.budget.check_memory(self.tank.bytes_held())?;

        let large = style.separator.iter().filter_map(|character| self.tank.large(*character));
        // Reading the separator has counted the one between the first two items.
        let repeated = large.map(Atom::byte_len).sum::<usize>().saturating_mul(item_count.saturating_sub(2));
        self.check_room(repeated)?;
        self.tank.large_bytes += repeated;
        Ok(self.open(&Rc::new(style)))
    }

    /// Opens a group whose first item is a leaf.
    pub fn open_labelled(&mut self, style: &Rc<Punctuation>, label: impl AsRef<[u8]>) -> Result<OpenGroup, Limit> {
        let group = self.open(style);
        self.leaf(label)?;
        Ok(group)
    }

    /// Prepares for an item of a group. This comes before each one.
    pub fn item(&mut self, group: &OpenGroup) -> &mut Self {
        if self.tank.nodes.len() > group.start.nodes {
            self.tank.text.extend(&group.style.separator);
        }
        self
    }

    pub fn close(&mut self, group: OpenGroup) -> Result<(), Limit> {
        self.tank.text.extend(&group.style.close);
        self.end_node(group.start, TankForm::Group(group.style))
    }
}
