//! The type system.
//!
//! A type is a set of nouns together with names for their parts. The one unusual kind is the *hold*: "the type that
//! this expression has against this subject", left uncomputed. Calling an arm produces a hold, which is how recursive
//! types come about with no binder. So nearly every operation here may have to unfold a hold, unfolding is type
//! inference, and this module and `compile` are the two halves of one recursion: both are methods of [`Compiler`].
//!
//! Every walk over a type therefore keeps the holds on its path, and says what meeting one again means for it.

mod audit;
mod battery;
mod caches;
mod compiler;
mod disjoint;
mod edit;
mod error;
mod fire;
mod form;
mod membership;
mod nest;
mod part;
mod refine;
mod relabel;
mod rewrite;
mod skin;
mod wing;

pub(crate) use audit::Audit;
pub use audit::Objection;
pub use battery::Battery;
pub(crate) use battery::{Layout, PendingBattery, PendingCore};
pub use caches::Caches;
pub use compiler::Compiler;
pub use error::{CompileError, Frame, Rejection};
pub(crate) use error::{Result, Traced};
pub use form::{CoreShape, CoreShapeData, CoreTraits, Type, TypeKind, Union, Variance, Wetness};
pub use part::Access;
pub(crate) use wing::{ArmCall, Place, Resolved, Target};
