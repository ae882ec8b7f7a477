//! The time source that lets a sequencer skip time already spent and notice a missed maximum.

use crate::power::Now;

/// A free-running clock.
///
/// ```
/// use panel_core::sequencer::Clock;
///
/// /// A 32-bit counter of milliseconds.
/// struct Millis(fn() -> u32);
///
/// impl Clock for Millis {
///     const TICK_US: u32 = 1000;
///
///     fn now_us(&mut self) -> u32 {
///         (self.0)().wrapping_mul(1000)
///     }
/// }
///
/// assert_eq!(Millis(|| 5).now_us(), 5000);
/// ```
pub trait Clock {
    /// The microseconds in one tick, rounded up.
    const TICK_US: u32;

    /// Microseconds since any fixed moment. The count wraps from `u32::MAX` to 0.
    fn now_us(&mut self) -> u32;

    #[doc(hidden)]
    const REAL: bool = true;

    #[doc(hidden)]
    fn waited(&mut self, _us: u32) {}

    #[doc(hidden)]
    fn read(&mut self) -> Now {
        Now { us: self.now_us(), tick_us: Self::TICK_US }
    }
}

/// Stands in for a clock by adding up the sequencer's own delays.
///
/// Real time is never less than that sum, so every minimum holds. A missed maximum goes unseen.
#[derive(Debug)]
pub struct NoClock(u32);

impl NoClock {
    /// Any count would do. With zero, the compiler links `memset` to fill in the first stamps.
    pub(super) const START: Self = Self(1);
}

impl Clock for NoClock {
    const TICK_US: u32 = 0;
    const REAL: bool = false;

    fn now_us(&mut self) -> u32 {
        self.0
    }

    fn waited(&mut self, us: u32) {
        self.0 = self.0.wrapping_add(us);
    }
}
