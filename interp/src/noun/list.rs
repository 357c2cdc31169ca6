//! Null-terminated lists, and tapes: lists of bytes.

use super::Noun;

/// The heads along a noun's right spine.
#[derive(Clone)]
pub struct Items<'a>(&'a Noun);

impl<'a> Items<'a> {
    /// What has not been visited. Once the items have run out, this is `~` if the noun was a list.
    pub fn rest(&self) -> &'a Noun {
        self.0
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = &'a Noun;

    #[inline]
    fn next(&mut self) -> Option<&'a Noun> {
        let (head, tail) = self.0.as_cell()?;
        self.0 = tail;
        Some(head)
    }
}

impl Noun {
    pub fn list(items: impl IntoIterator<Item = Noun, IntoIter: DoubleEndedIterator>) -> Noun {
        Noun::list_onto(items, Noun::ZERO)
    }

    /// The items, followed by `rest` in place of `~`.
    pub(crate) fn list_onto(items: impl IntoIterator<Item = Noun, IntoIter: DoubleEndedIterator>, rest: Noun) -> Noun {
        items.into_iter().rfold(rest, |tail, head| Noun::cell(head, tail))
    }

    pub fn tape(bytes: &[u8]) -> Noun {
        Noun::list(bytes.iter().map(|byte| Noun::small(u32::from(*byte))))
    }

    #[inline]
    pub fn items(&self) -> Items<'_> {
        Items(self)
    }

    /// The items of a list, or nothing if it does not end in `~`.
    pub fn as_list(&self) -> Option<Vec<&Noun>> {
        let mut items = self.items();
        let list = items.by_ref().collect();
        items.rest().is_zero().then_some(list)
    }
}
