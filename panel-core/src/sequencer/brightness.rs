//! Brightness, and the legal duty cycle it stands for.

use crate::number::{clamp_u16, div_up, max, min, or};
use crate::panel::Panel;

/// A place between the lowest and the highest duty cycle that the panel allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Brightness(pub u16);

impl Brightness {
    /// The lowest legal duty cycle. The backlight stays lit.
    pub const MIN: Self = Self(0);
    /// The highest legal duty cycle.
    pub const MAX: Self = Self(u16::MAX);

    /// This share of the way from [`MIN`](Self::MIN) to [`MAX`](Self::MAX), or `None` above 100.
    pub const fn percent(percent: u8) -> Option<Self> {
        if percent > 100 { None } else { Some(Self(clamp_u16(percent as i64 * 0xFFFF / 100))) }
    }
}

/// A brightness with the panel's duty limits, in parts per 10,000 and rounded inwards.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Duty {
    lowest: u16,
    highest: u16,
    brightness: Brightness,
}

impl Duty {
    pub(super) const fn of<P: Panel>(brightness: Brightness) -> Self {
        let (lowest, highest) = const {
            let (lowest, highest) = P::BACKLIGHT.pwm_duty.stated();
            // A duty of zero is no PWM at all, which would break the power table's order.
            (
                clamp_u16(max(1, div_up(or(lowest, 0), 100))),
                clamp_u16(min(10_000, or(highest, i64::MAX) / 100)),
            )
        };
        Self { lowest, highest, brightness }
    }

    /// The timer count for this duty, or `None` if no count of `full` lies within the limits.
    #[inline]
    pub(super) fn count(self, full: u16) -> Option<u16> {
        let low = (u32::from(full) * u32::from(self.lowest)).div_ceil(10_000);
        let high = u32::from(full) * u32::from(self.highest) / 10_000;
        u16::try_from(low + high.checked_sub(low)? * u32::from(self.brightness.0) / 0xFFFF).ok()
    }
}
