//! The type system.
//!
//! A type is a set of nouns together with names for their parts. The one unusual kind is the *hold*: "the type that
//! this expression has against this subject", left uncomputed. Calling an arm produces a hold, which is how recursive
//! types come about with no binder. So nearly every operation here may have to unfold a hold, unfolding is type
//! inference, and this module and `compile` are the two halves of one recursion.
//!
//! Every walk over a type therefore keeps the holds on its path, and says what meeting one again means for it.
//!
//! `form`, `union`, `battery` and `layout` say what a type is, and `glance` has short cuts for finding names. Each other
//! file is one judgement of Hoon, as functions with one match arm for each rule. Caches, fuel, guards against loops and
//! the audit of auras are in `state`.
//!
//! The Hoon beside a rule shows it at work. The tests run every such line, here and on a real kernel.

mod battery;
pub(crate) mod disjoint;
pub(crate) mod edit;
mod error;
pub(crate) mod fire;
mod form;
pub(crate) mod glance;
mod layout;
pub(crate) mod nest;
pub(crate) mod part;
pub(crate) mod refine;
mod relabel;
pub(crate) mod rewrite;
mod search;
pub(crate) mod skin;
pub(crate) mod state;
mod union;
pub(crate) mod wing;

pub use battery::Battery;
pub(crate) use battery::{PendingBattery, PendingCore};
pub use error::{CompileError, Rejection, TraceLine};
pub(crate) use error::{Result, Tracing};
pub use form::{CoreShape, CoreShapeData, CoreTraits, Type, TypeKind, Variance, Wetness};
pub(crate) use layout::BatteryLayout;
pub use part::Access;
pub(crate) use state::Audit;
pub use state::{Caches, Compiler, Objection};
pub(crate) use union::Types;
pub use union::Union;
pub(crate) use wing::{ArmCall, Location, Referent, Resolved};
