//! The quantities a datasheet uses.
//!
//! Constructors take 32-bit integers and store 64-bit steps, so none of them can overflow.
//!
//! ```
//! use panel_core::Hertz;
//!
//! assert_eq!(Hertz::khz(69_300).to_string(), "69.3 MHz");
//! assert_eq!(Hertz::khz(69_300).as_hz(), 69_300_000);
//! ```

use crate::kind::Kind;
use crate::quantity::{Dimension, Quantity};

macro_rules! quantities {
    ($($(#[$doc:meta])* $alias:ident = $kind:ident {
        $($new:ident($int:ty) / $get:ident = $steps:literal $unit:literal),*
    })*) => {$(
        #[doc = concat!("The dimension of [`", stringify!($alias), "`].")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $kind {}

        impl Dimension for $kind {
            const KIND: Kind = Kind::$kind;
        }

        $(#[$doc])*
        pub type $alias = Quantity<$kind>;

        impl $alias {$(
            #[doc = concat!("This many ", $unit, ".")]
            pub const fn $new(value: $int) -> Self {
                Self::from_raw(value as i64 * $steps)
            }

            #[doc = concat!("The amount in whole ", $unit, ", rounded towards zero.")]
            pub const fn $get(self) -> i64 {
                self.0 / $steps
            }
        )*}
    )*};
}

quantities! {
    /// A frequency, exact to a millihertz.
    Hertz = Frequency {
        millihertz(u32) / as_millihertz = 1 "millihertz",
        hz(u32) / as_hz = 1_000 "hertz",
        khz(u32) / as_khz = 1_000_000 "kilohertz",
        mhz(u32) / as_mhz = 1_000_000_000 "megahertz"
    }
    /// A duration, exact to a nanosecond.
    Seconds = Time {
        ns(u32) / as_ns = 1 "nanoseconds",
        us(u32) / as_us = 1_000 "microseconds",
        ms(u32) / as_ms = 1_000_000 "milliseconds",
        s(u32) / as_s = 1_000_000_000 "seconds"
    }
    /// A very short duration, such as a skew, exact to a picosecond.
    Picoseconds = ShortTime {
        new(i32) / get = 1 "picoseconds"
    }
    /// A capacitance, exact to a femtofarad.
    Farads = Capacitance {
        pf(u32) / as_pf = 1_000 "picofarads",
        nf(u32) / as_nf = 1_000_000 "nanofarads"
    }
    /// A voltage, exact to a microvolt.
    Volts = Voltage {
        uv(i32) / as_uv = 1 "microvolts",
        mv(i32) / as_mv = 1_000 "millivolts",
        v(i32) / as_v = 1_000_000 "volts"
    }
    /// A current, exact to a microampere.
    Amps = Current {
        ua(i32) / as_ua = 1 "microamperes",
        ma(i32) / as_ma = 1_000 "milliamperes"
    }
    /// A power, exact to a microwatt.
    Watts = Power {
        uw(u32) / as_uw = 1 "microwatts",
        mw(u32) / as_mw = 1_000 "milliwatts"
    }
    /// A length, exact to a nanometre.
    Meters = Length {
        nm(u32) / as_nm = 1 "nanometres",
        um(u32) / as_um = 1_000 "micrometres",
        mm(u32) / as_mm = 1_000_000 "millimetres"
    }
    /// A temperature, exact to a thousandth of a degree.
    Celsius = Temperature {
        millidegrees(i32) / as_millidegrees = 1 "thousandths of a degree Celsius",
        degrees(i32) / as_degrees = 1_000 "degrees Celsius"
    }
    /// A share of a whole, exact to one part in a million.
    Percent = Fraction {
        ppm(u32) / as_ppm = 1 "parts per million",
        new(u32) / get = 10_000 "percent"
    }
    /// A luminance, exact to a thousandth of a cd/m².
    Nits = Luminance {
        millinits(u32) / as_millinits = 1 "thousandths of a cd/m²",
        new(u32) / get = 1_000 "cd/m²"
    }
    /// An angle, exact to a thousandth of a degree.
    Degrees = Angle {
        millidegrees(i32) / as_millidegrees = 1 "thousandths of a degree",
        new(i32) / get = 1_000 "degrees"
    }
    /// A mass, exact to a milligram.
    Grams = Mass {
        mg(u32) / as_mg = 1 "milligrams",
        g(u32) / as_g = 1_000 "grams"
    }
    /// An acceleration, exact to a thousandth of standard gravity.
    Gravities = Acceleration {
        thousandths(u32) / as_thousandths = 1 "thousandths of standard gravity"
    }
    /// A resistance, exact to a milliohm.
    Ohms = Resistance {
        milliohms(u32) / as_milliohms = 1 "milliohms",
        new(u32) / get = 1_000 "ohms"
    }
    /// A data rate, exact to a bit per second.
    BitsPerSecond = BitRate {
        bps(u32) / as_bps = 1 "bits per second",
        mbps(u32) / as_mbps = 1_000_000 "megabits per second"
    }
    /// A whole number of pixels, lines, bits or cycles.
    Count = Integer {
        new(u32) / get = 1 "items"
    }
    /// A number without a unit, such as a contrast ratio, exact to a millionth.
    Ratio = Number {
        millionths(u32) / as_millionths = 1 "millionths",
        thousandths(u32) / as_thousandths = 1_000 "thousandths"
    }
}
