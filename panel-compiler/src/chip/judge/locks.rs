//! No command is written while its lock is closed.

use super::Judge;
use crate::chip::command::Command;
use crate::chip::finding::{Finding, Level};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LockState {
    Unknown,
    Open,
    /// It has had this many of its keys. One finding covers all that is written until it opens.
    Closed {
        keys: usize,
        is_reported: bool,
    },
}

impl LockState {
    pub(super) const CLOSED: Self = Self::Closed { keys: 0, is_reported: false };
}

impl<P: Clone> Judge<'_, P> {
    pub(super) fn check_locks(&mut self, command: &Command, place: &P) {
        let chip = self.chip;
        for (position, lock) in chip.locks.iter().enumerate() {
            let guard = lock.guards.iter().find(|guard| guard.value.contains(&command.number));
            let Some(guard) = guard else { continue };
            if let Some(pin) = &lock.pin {
                self.not_checked(format!(
                    "whether the pin {pin} lets the maker's commands through ({})",
                    lock.citation
                ));
            } else if let LockState::Closed { keys, is_reported: false } = self.locks[position] {
                self.locks[position] = LockState::Closed { keys, is_reported: true };
                let message = format!("{command} is written while the {} locks it", chip.model);
                self.report(
                    Finding::new(Level::Warning, Some(place.clone()), &message, guard.citation)
                        .about(format!("{}.lock", command.subject()), "closed")
                        .help(format!("first write {}", lock.key())),
                );
            }
        }
    }

    pub(super) fn turn_keys(&mut self, write: &[u8]) {
        for (lock, state) in self.chip.locks.iter().zip(&mut self.locks) {
            if lock.close.iter().any(|close| write.starts_with(close)) {
                *state = LockState::CLOSED;
            } else if let LockState::Closed { keys, .. } = state {
                let is_key =
                    |at: usize| lock.open.get(at).is_some_and(|key| write.starts_with(key));
                if is_key(*keys) {
                    *keys += 1;
                } else if lock.is_adjacent {
                    *keys = is_key(0).into();
                }
                if *keys == lock.open.len() {
                    *state = LockState::Open;
                }
            }
        }
    }
}
