//! The one way to take a mutex.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// For data that a panic cannot leave half changed.
#[inline]
pub fn lock<T>(data: &Mutex<T>) -> MutexGuard<'_, T> {
    data.lock().unwrap_or_else(PoisonError::into_inner)
}
