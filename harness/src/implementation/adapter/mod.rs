//! One [`Implementation`](super::Implementation) for each kind of thing that `--impl` can name.

pub(super) mod exec;
pub(super) mod kernel;
pub(super) mod reference;
pub(super) mod serve;
mod trace;
pub(super) mod urbit;
