//! Sail: XML with Hoon inside it.

use super::{Hoon, TapePart};
use crate::intern::Interned;
use crate::noun::Term;
use crate::syntax::noun_form::tagged_enum;
use crate::syntax::walk::{branching_enum, branching_struct};

pub type Element = Interned<ElementData>;

branching_struct! {
    /// An XML element (`$manx:hoot`). Text is an element with an empty name and one attribute, also unnamed.
    ElementData { tag: (MarkupName, Vec<Attribute>), children: Vec<MarkupNode> }
}

pub type Attribute = (MarkupName, Vec<TapePart>);

tagged_enum! {
    /// The name of an element or attribute (`$mane`).
    MarkupName {}
    untagged {
        Plain(name: Term),
        Qualified(namespace: Term, name: Term),
    }
}

branching_enum! {
    /// A child of an element (`$tuna`).
    MarkupNode {
        /// `;-`
        "tape" Text(tape: Hoon),
        /// `;+`
        "manx" One(element: Hoon),
        /// `;*`
        "marl" Many(elements: Hoon),
        /// `;%` passes the remaining children through a gate.
        "call" Transform(gate: Hoon),
    }
    untagged {
        Element(element: Element),
    }
}
