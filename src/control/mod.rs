//! What keeps a call under its host's control: errors, limits, budgets and cancellation.

mod budget;
mod collect;
mod error;
mod kept;
pub(crate) mod limits;
mod pages;
pub(crate) mod parallel;
mod sort;

pub(crate) use budget::{Budget, Charge, WORKER_NAME};
pub use budget::{CancelToken, Progress, ProgressCallback};
pub(crate) use collect::TryVec;
pub use error::{Error, Result, Status};
pub(crate) use kept::Kept;
pub(crate) use sort::{sort_by, sort_by_key};
