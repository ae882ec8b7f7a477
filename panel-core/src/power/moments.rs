//! The pulses and steps of a table. Each is two moments, which belong to one phase only.

use super::network::Network;
use super::signals::Signals;
use super::table::{Power, SignalKind};
use crate::number::each;

impl Power<'_> {
    /// The moments of switching on or, without `up`, of switching off.
    pub(crate) const fn moments(&self, up: bool) -> Signals {
        let mut moments = Signals::NONE;
        each!(i in 0, self.len() => {
            let signal = &self.signals[i as usize];
            if signal.kind.is_moment() && signal.up == up {
                moments.insert(i);
            }
        });
        moments
    }

    pub(crate) const fn all_moments(&self) -> Signals {
        self.moments(true).with(self.moments(false))
    }

    /// The sum of the waits in the commands that `signal` sends, if it sends any.
    pub(super) const fn busy_us(&self, signal: usize) -> i64 {
        self.signals[signal].commands.duration().as_us()
    }

    /// The first signal that sends commands. The wiring has the bus in its place.
    #[cfg(feature = "embedded-hal")]
    pub(crate) const fn bus(&self) -> Option<u8> {
        each!(i in 0, self.len() => {
            if !self.signals[i as usize].commands.is_empty() {
                return Some(i);
            }
        });
        None
    }

    /// Adds what holds without a row: a pulse follows its line, and an end follows its begin and its commands.
    pub(super) const fn order_moments(&self, network: &mut Network, up: bool) {
        each!(i in 0, self.signals.len() => {
            let signal = &self.signals[i];
            match (signal.kind, signal.owner) {
                _ if signal.up != up => {}
                (SignalKind::PulseBegin, Some(line)) => network.require(line as usize, i, 0),
                (SignalKind::PulseEnd | SignalKind::StepEnd, _) => {
                    network.require(i - 1, i, self.busy_us(i - 1));
                }
                _ => {}
            }
        });
    }
}
