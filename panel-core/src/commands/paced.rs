//! Keeps the gap that must follow a change of sleep, however a list ends.

use super::{Commands, Write, dcs};

/// On a maker's page these numbers mean something else. Counting them there only adds a wait.
const fn starts_a_gap(command: u8) -> bool {
    matches!(command, dcs::SOFT_RESET | dcs::SLEEP_IN | dcs::SLEEP_OUT)
}

/// A list that is being sent, and what remains of the gap after its last sleep command so far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Paced<'a> {
    left: Commands<'a>,
    gap_us: u32,
    owed_us: u32,
}

impl<'a> Paced<'a> {
    pub(crate) const fn new(list: Commands<'a>, gap_us: u32) -> Self {
        Self { left: list, gap_us, owed_us: 0 }
    }

    /// The next write. Its wait counts as kept, also if the write fails: it may have arrived.
    pub(crate) const fn next_write(&mut self) -> Option<Write<'a>> {
        let Some((write, left)) = self.left.split_first() else { return None };
        self.left = left;
        if starts_a_gap(write.command) {
            self.owed_us = self.gap_us;
        }
        self.owed_us = self.owed_us.saturating_sub(write.wait_us);
        Some(write)
    }

    /// The wait that is owed if the list ends here.
    pub(crate) const fn owed_us(&self) -> u32 {
        self.owed_us
    }
}

impl Commands<'_> {
    /// What remains at the list's end of a gap of `gap_us` after its last sleep command.
    #[doc(hidden)]
    pub const fn rest_us(&self, gap_us: u32) -> u32 {
        let mut paced = Paced::new(*self, gap_us);
        while paced.next_write().is_some() {}
        paced.owed_us()
    }

    /// Whether the list has a sleep command or a soft reset.
    #[cfg(feature = "embedded-hal")]
    pub(crate) fn changes_sleep(&self) -> bool {
        self.iter().any(|write| starts_a_gap(write.command))
    }
}
