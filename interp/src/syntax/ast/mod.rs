//! The syntax tree. Every node converts to and from exactly the noun that real Hoon's parser gives.
//!
//! Nodes are interned and so hold no source positions; [`crate::syntax::locate`] finds those when they are wanted.

mod annotation;
mod arms;
mod collections;
mod hoon;
mod markup;
mod spec;
mod wing;

pub use annotation::{Documentation, Help, Link, Note, Position, SourcePath, Spot, Summary};
pub use arms::Arms;
pub use collections::{Chapter, Chapters, NonEmpty, TermMap};
pub use hoon::{Edit, Hint, Hoon, HoonKind, JetName, Label, Namespace, TapePart, VersionRange};
pub use markup::{Attribute, Element, ElementData, MarkupName, MarkupNode};
pub use spec::{Base, Skin, SkinKind, Spec, SpecKind, Standard};
pub use wing::{Limb, Wing};
