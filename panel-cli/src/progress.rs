//! A count of finished files, shown on a terminal only.
//!
//! It is written here because a progress bar crate links the maths library, which every start of
//! the command would then have to load.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Files between two updates. A shorter run shows nothing.
const STEP: usize = 32;

pub(crate) struct Progress {
    done: AtomicUsize,
    /// `None` if nothing is shown.
    total: Option<usize>,
}

impl Progress {
    pub(crate) fn new(total: usize) -> Self {
        Self {
            done: AtomicUsize::new(0),
            total: (total >= STEP && io::stderr().is_terminal()).then_some(total),
        }
    }

    pub(crate) fn advance(&self) {
        let done = self.done.fetch_add(1, Ordering::Relaxed) + 1;
        if let Some(total) = self.total.filter(|_| done.is_multiple_of(STEP)) {
            let _ = io::stderr().write_all(format!("\r{done} of {total} files").as_bytes());
        }
    }

    /// Empties the line, so that messages can follow.
    pub(crate) fn clear(&self) {
        if self.total.is_some() {
            let _ = io::stderr().write_all(format!("\r{:40}\r", "").as_bytes());
        }
    }
}
