//! Board checks that take several rows: a supply's voltage and current, and an LED driver.

use crate::limits::Limits;
use crate::number::{attempt, max, scale};
use crate::tables::{Backlight, Electrical};
use crate::units::{Amps, Volts, Watts};
use crate::violation::{Problem, Violation, required};
use crate::window::{MILLION, Side};

/// Checks the voltage, and the current against both the current row and the power row.
const fn check_supply(
    (volts, amps, watts): (&Limits<Volts>, &Limits<Amps>, &Limits<Watts>),
    voltage: Volts,
    available: Amps,
) -> Result<(), Violation> {
    attempt!(volts.check(voltage));
    let power = watts.window.outermost(Side::High);
    if power.is_none() || amps.window.outermost(Side::High).is_some() {
        attempt!(amps.check_covered(available));
    }
    if let Some(power) = power {
        let needed = scale(-power, MILLION, max(1, voltage.0.saturating_abs())).saturating_neg();
        if available.0 < needed {
            let violation = amps.refuse(Problem::Short { available: available.0, needed });
            return Err(violation.hint("that is its power at this voltage"));
        }
    }
    Ok(())
}

impl Electrical {
    /// Checks that `vdd` allows `voltage`, and that `current` covers what the running panel draws there.
    ///
    /// The current while the supply rises is a row of its own: use `inrush_current.check_covered`.
    pub const fn check_supply(&self, voltage: Volts, current: Amps) -> Result<(), Violation> {
        check_supply((&self.vdd, &self.vdd_current, &self.vdd_power), voltage, current)
    }

    /// [`check_supply`](Self::check_supply) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require_supply(&self, voltage: Volts, current: Amps) {
        required(self.check_supply(voltage, current));
    }
}

impl Backlight {
    /// Checks that `vled` allows `voltage`, and that `current` covers what the panel's LED driver draws there.
    pub const fn check_supply(&self, voltage: Volts, current: Amps) -> Result<(), Violation> {
        check_supply((&self.vled, &self.vled_current, &self.vled_power), voltage, current)
    }

    /// [`check_supply`](Self::check_supply) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require_supply(&self, voltage: Volts, current: Amps) {
        required(self.check_supply(voltage, current));
    }

    /// For a bare LED string: checks that `led_current` allows the driver's `current`, and that the driver
    /// regulates at every voltage that `led_voltage` may be. An open end lies 10 % from the typical voltage.
    pub const fn check_led_driver(
        &self,
        current: Amps,
        lowest: Volts,
        highest: Volts,
    ) -> Result<(), Violation> {
        let string = &self.led_voltage;
        attempt!(self.led_current.check(current));
        attempt!(string.check_covered(highest));
        match string.window.outermost(Side::Low) {
            Some(least) if lowest.0 <= least => Ok(()),
            None => Err(string.refuse(Problem::Unknown { value: lowest.0 })),
            least => {
                let violation =
                    string.refuse(Problem::Outside { value: lowest.0, min: None, max: least });
                Err(violation
                    .hint("that is the driver's lowest output, and the string may need less"))
            }
        }
    }

    /// [`check_led_driver`](Self::check_led_driver) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require_led_driver(&self, current: Amps, lowest: Volts, highest: Volts) {
        required(self.check_led_driver(current, lowest, highest));
    }
}
