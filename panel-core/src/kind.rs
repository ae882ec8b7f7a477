//! The dimensions, and the units that each prints in.

/// A dimension as a value, for code that handles every dimension alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs, reason = "each is described by its alias in `units`")]
pub enum Kind {
    Frequency,
    Time,
    Voltage,
    Current,
    Power,
    Length,
    Temperature,
    Fraction,
    Luminance,
    Angle,
    Mass,
    Acceleration,
    Resistance,
    BitRate,
    Integer,
    Number,
    ShortTime,
    Capacitance,
}

const K: u64 = 1_000;
const M: u64 = 1_000_000;
const G: u64 = 1_000_000_000;
const HOUR: u64 = 3_600 * G;

impl Kind {
    /// The units that values print in, largest first, each with its size in stored steps.
    pub const fn units(self) -> &'static [(&'static str, u64)] {
        match self {
            Self::Frequency => &[("GHz", G * K), ("MHz", G), ("kHz", M), ("Hz", K)],
            Self::Time => &[("s", G), ("ms", M), ("µs", K), ("ns", 1)],
            Self::Voltage => &[("kV", G), ("V", M), ("mV", K)],
            Self::Current => &[("A", M), ("mA", K)],
            Self::Power => &[("W", M), ("mW", K)],
            Self::Length => &[("mm", M)],
            Self::Temperature => &[("°C", K)],
            Self::Fraction => &[("%", 10_000)],
            Self::Luminance => &[("cd/m²", K)],
            Self::Angle => &[("°", K)],
            Self::Mass => &[("kg", M), ("g", K)],
            Self::Acceleration => &[("G", K)],
            Self::Resistance => &[("kΩ", M), ("Ω", K)],
            Self::BitRate => &[("Gbps", G), ("Mbps", M)],
            Self::Integer => &[("", 1)],
            Self::Number => &[("", M)],
            Self::ShortTime => &[("µs", M), ("ns", K), ("ps", 1)],
            Self::Capacitance => &[("µF", G), ("nF", M), ("pF", K)],
        }
    }

    /// The unit in which `value` reads best.
    pub(crate) const fn unit_for(self, value: i64) -> (&'static str, u64) {
        let size = value.unsigned_abs();
        match self {
            Self::Time if size == 0 => return ("ms", M),
            Self::Time if size.is_multiple_of(HOUR) => return ("h", HOUR),
            Self::Voltage if size == 0 => return ("V", M),
            _ => {}
        }
        let units = self.units();
        let mut i = 0;
        while i + 1 < units.len() && size < units[i].1 {
            i += 1;
        }
        units[i]
    }
}
