//! Wings: paths into the subject.

use crate::noun::Term;
use crate::noun::axis::Axis;
use crate::syntax::noun_form::tagged_enum;

/// The limbs of `a.b.c` in the order written; the last is resolved first.
pub type Wing = Vec<Limb>;

tagged_enum! {
    /// One step of a wing (`$limb`).
    Limb {
        /// `+6`, `-<`, `.`
        "&" Axis(axis: Axis),
        /// `^^a` skips that many matches of the name. With no name it is `,`, which removes a face.
        "|" Search(skips: u64, name: Option<Term>),
    }
    untagged {
        Name(name: Term),
    }
}

impl Limb {
    pub(crate) const STRIP_FACE: Limb = Limb::Search(0, None);

    pub(crate) const fn axis(axis: u32) -> Limb {
        Limb::Axis(Axis::small(axis))
    }

    /// The name that this limb looks for.
    pub fn name(&self) -> Option<&Term> {
        match self {
            Limb::Axis(_) => None,
            Limb::Search(_, name) => name.as_ref(),
            Limb::Name(name) => Some(name),
        }
    }
}
