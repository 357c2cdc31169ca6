//! The arms of a chapter. A program uses few of a library's, so those are left as nouns until they are wanted.

use std::cell::OnceCell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

use super::{Hoon, HoonKind, TermMap};
use crate::intern::Anchor;
use crate::noun::{Noun, Term};
use crate::syntax::noun_form::{Decoder, NounForm};
use crate::syntax::walk::{Branches, Replace};

/// A map from names to bodies. Using it as a [`TermMap`] reads every body.
#[derive(Clone)]
pub struct Arms(ArmBodies);

#[derive(Clone)]
enum ArmBodies {
    Read(TermMap<Hoon>),
    /// Always more than one.
    Deferred(Rc<DeferredArms>),
}

struct DeferredArms {
    whole: Noun,
    nouns: TermMap<Noun>,
    each: Box<[OnceCell<Hoon>]>,
    all: OnceCell<TermMap<Hoon>>,
}

impl DeferredArms {
    fn body(&self, index: usize) -> &Hoon {
        let read = || Decoder::deferring_arms().read(&self.nouns[index].1);
        self.each[index].get_or_init(|| read().unwrap_or_else(|| HoonKind::fault(*b"malformed arm")))
    }
}

impl Arms {
    pub(crate) fn count(&self) -> usize {
        match &self.0 {
            ArmBodies::Read(arms) => arms.len(),
            ArmBodies::Deferred(arms) => arms.nouns.len(),
        }
    }

    /// The index of each arm, by name.
    pub(crate) fn indices(&self) -> TermMap<usize> {
        match &self.0 {
            ArmBodies::Read(arms) => arms.indices(),
            ArmBodies::Deferred(arms) => arms.nouns.indices(),
        }
    }

    pub(crate) fn body(&self, index: usize) -> &Hoon {
        match &self.0 {
            ArmBodies::Read(arms) => &arms[index].1,
            ArmBodies::Deferred(arms) => arms.body(index),
        }
    }

    /// The arm, if there is exactly one.
    #[inline]
    pub(crate) fn only(&self) -> Option<&(Term, Hoon)> {
        let ArmBodies::Read(arms) = &self.0 else { return None };
        if let [only] = &**arms { Some(only) } else { None }
    }
}

impl Deref for Arms {
    type Target = TermMap<Hoon>;

    fn deref(&self) -> &TermMap<Hoon> {
        match &self.0 {
            ArmBodies::Read(arms) => arms,
            ArmBodies::Deferred(arms) => {
                arms.all.get_or_init(|| arms.nouns.indices().map(|index| arms.body(*index).clone()))
            }
        }
    }
}

impl From<TermMap<Hoon>> for Arms {
    fn from(arms: TermMap<Hoon>) -> Arms {
        Arms(ArmBodies::Read(arms))
    }
}

/// Comparing and hashing read no arm, since they happen while a value is being interned.
impl PartialEq for Arms {
    fn eq(&self, other: &Arms) -> bool {
        match (&self.0, &other.0) {
            (ArmBodies::Read(own), ArmBodies::Read(other)) => own == other,
            _ => self.noun_mug() == other.noun_mug() && self.to_noun() == other.to_noun(),
        }
    }
}

impl Eq for Arms {}

impl Hash for Arms {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.only() {
            Some(arm) => arm.hash(state),
            None => self.noun_mug().hash(state),
        }
    }
}

impl fmt::Debug for Arms {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        TermMap::fmt(self, formatter)
    }
}

impl NounForm for Arms {
    fn to_noun(&self) -> Noun {
        match &self.0 {
            ArmBodies::Read(arms) => arms.to_noun(),
            ArmBodies::Deferred(arms) => arms.whole.clone(),
        }
    }

    fn noun_mug(&self) -> u32 {
        match &self.0 {
            ArmBodies::Read(arms) => arms.noun_mug(),
            ArmBodies::Deferred(arms) => arms.whole.mug(),
        }
    }

    fn decode(noun: &Noun, decoder: &mut Decoder) -> Option<Arms> {
        let has_several = noun.as_tuple().is_some_and(|[_, left, right]| left.is_cell() || right.is_cell());
        if !(decoder.defers_arms() && has_several) {
            return decoder.read(noun).map(ArmBodies::Read).map(Arms);
        }
        let nouns: TermMap<Noun> = decoder.read(noun)?;
        let each = vec![OnceCell::new(); nouns.len()].into();
        Some(Arms(ArmBodies::Deferred(Rc::new(DeferredArms {
            whole: noun.clone(),
            nouns,
            each,
            all: OnceCell::new(),
        }))))
    }
}

impl Branches for Arms {
    fn replace_nodes(&mut self, replace: &mut Replace) {
        let mut arms = TermMap::clone(self);
        arms.replace_nodes(replace);
        *self = arms.into();
    }

    fn newest_node(&self) -> Option<&Anchor> {
        self.only().map(|(_, body)| body.anchor())
    }
}
