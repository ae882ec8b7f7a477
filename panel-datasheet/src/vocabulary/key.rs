//! What a figure is a figure of.

use std::fmt;

/// A direction of the scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// Along a line.
    Horizontal,
    /// From line to line.
    Vertical,
}

/// A part of a line or a frame, which a timing table counts in clocks or lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the `h_` and the `v_` row of the same name")]
pub enum Count {
    Start,
    Front,
    Back,
    Blanking,
    Active,
    Sync,
    Period,
}

/// What a spec calls a figure. It displays as the start of the spec's row.
///
/// The last six stand only while a sheet is read. It takes other figures to tell what they are.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// A key of the language, such as `led_current`.
    Named(&'static str),
    /// A count of the timing table, such as `h_front`.
    Timing(Axis, Count),
    /// A supply other than `vdd`, by its name.
    Rail(String),
    /// The current of a rail, by the rail's name.
    Current(String),
    /// The voltage of one supply against another, by their names.
    Between(String, String),
    /// A figure that the language has no key for, by a name of the draft's.
    Other(&'static str),
    /// A row of the power sequence, by its label, such as `T1`.
    Interval(String),
    /// A supply, which is either `vdd` or a rail.
    Supply,
    /// The current of a supply that is not known yet.
    SupplyCurrent,
    /// One side of the active area.
    AreaWidth,
    /// Its other side.
    AreaHeight,
    /// A side of the module called "width", which is its height if the other is called "length".
    Side,
    /// The words that describe the interface.
    InterfaceText,
}

impl Key {
    /// Whether it is the key of the language that has this name.
    pub(crate) fn is(&self, name: &str) -> bool {
        self.is_any(&[name])
    }

    pub(crate) fn is_any(&self, names: &[&str]) -> bool {
        matches!(self, Self::Named(name) if names.contains(name))
    }

    /// What a spec's row with this key is called in its block.
    pub fn row_name(&self) -> String {
        match self {
            Self::Rail(name) => name.clone(),
            Self::Other(name) => (*name).into(),
            Self::Current(rail) => format!("{rail}_current"),
            Self::Between(high, low) => format!("{high}_to_{low}"),
            _ => self.to_string(),
        }
    }

    /// Whether it is `vdd` or a rail.
    pub fn is_supply(&self) -> bool {
        self.is("vdd") || matches!(self, Self::Rail(_))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => f.write_str(name),
            Self::Timing(axis, count) => {
                let axis = match axis {
                    Axis::Horizontal => "h",
                    Axis::Vertical => "v",
                };
                let count = match count {
                    Count::Start => "start",
                    Count::Front => "front",
                    Count::Back => "back",
                    Count::Blanking => "blanking",
                    Count::Active => "active",
                    Count::Sync => "sync",
                    Count::Period => "period",
                };
                write!(f, "{axis}_{count}")
            }
            Self::Rail(name) => write!(f, "rail {name}"),
            Self::Current(name) => write!(f, "current {name}"),
            Self::Between(first, second) => write!(f, "between {first} {second}"),
            Self::Other(name) => write!(f, "other {name}"),
            Self::Interval(label) => f.write_str(label),
            Self::Supply => f.write_str("supply"),
            Self::SupplyCurrent => f.write_str("current"),
            Self::AreaWidth => f.write_str("area_width"),
            Self::AreaHeight => f.write_str("area_height"),
            Self::Side => f.write_str("side"),
            Self::InterfaceText => f.write_str("interface"),
        }
    }
}
