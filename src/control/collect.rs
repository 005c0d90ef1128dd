//! A list from steps that may fail.

use super::Result;

/// `collect::<Result<Vec<_>>>()`, by one plain loop. The standard way compiles a stack of adapters and two copies of the
/// step for each call in each field, and reserves no room.
pub(crate) trait TryVec<T>: Iterator<Item = Result<T>> + Sized {
    fn try_vec(self) -> Result<Vec<T>> {
        // A long list may end early at a limit, so it grows as it goes.
        let mut list = Vec::with_capacity(self.size_hint().0.min(1 << 10));
        for item in self {
            list.push(item?);
        }
        Ok(list)
    }
}

impl<T, I: Iterator<Item = Result<T>>> TryVec<T> for I {}
