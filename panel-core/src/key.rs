//! What is known about a key of the language. Each key says it once, in the table that defines it.

use core::ops::RangeInclusive;

/// What a board owes to a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Duty {
    /// Nothing: the row describes the panel, and no board can get it wrong.
    Nothing,
    /// It gives the value, such as a supply, a level or a porch.
    Gives,
    /// It must be able to deliver what the panel draws.
    Delivers,
    /// It stays inside the range, such as a rating or a temperature.
    Keeps,
}

/// What a difference in a row means for a board that was made for the old panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// Nothing.
    Ignored,
    /// The board must change if the limits are narrower.
    Limit,
    /// As `Limit`, and passing the new limit further from zero may damage the panel.
    Burns,
    /// The panel takes it from the board, such as room or current, so more needs a change.
    Taken,
    /// The board must cope with all of the range, so a wider one needs a change.
    Covered,
    /// The board must change if it differs at all.
    Exact,
}

/// What the checks and the verdicts need to know of a key.
#[derive(Clone, Debug)]
pub struct Facts {
    /// The values that any panel can have, in stored steps.
    pub range: RangeInclusive<i64>,
    /// The format that it came with. A spec of an earlier one may use its name after `other`.
    pub format: u32,
    /// Whether a board can get it wrong, and how.
    pub duty: Duty,
    /// What a difference means for a replacement.
    pub change: Change,
}

/// The stored steps in each unit, for writing a range.
#[allow(missing_docs, reason = "each is named after its unit")]
pub mod steps {
    use core::ops::RangeInclusive;

    pub const ONE: i64 = 1_000_000;
    pub const PERCENT: i64 = 10_000;
    pub const V: i64 = 1_000_000;
    pub const A: i64 = 1_000_000;
    pub const W: i64 = 1_000_000;
    pub const UM: i64 = 1_000;
    pub const MM: i64 = 1_000 * UM;
    pub const DEGREE: i64 = 1_000;
    pub const NIT: i64 = 1_000;
    pub const GRAM: i64 = 1_000;
    pub const G: i64 = 1_000;
    pub const HZ: i64 = 1_000;
    pub const KHZ: i64 = 1_000 * HZ;
    pub const MHZ: i64 = 1_000 * KHZ;
    pub const S: i64 = 1_000_000_000;
    pub const HOUR: i64 = 3_600 * S;

    /// No value is impossible.
    pub const ANY: RangeInclusive<i64> = i64::MIN..=i64::MAX;
    /// From nothing to all.
    pub const SHARE: RangeInclusive<i64> = 0..=100 * PERCENT;
    /// A part of a panel, or the whole.
    pub const LENGTH: RangeInclusive<i64> = 10 * UM..=10_000 * MM;
    /// A temperature that a panel may meet.
    pub const CLIMATE: RangeInclusive<i64> = -100 * DEGREE..=200 * DEGREE;
    /// The voltage on a pin.
    pub const PIN: RangeInclusive<i64> = -10 * V..=60 * V;
    /// The angle on one side.
    pub const ANGLE: RangeInclusive<i64> = -90 * DEGREE..=90 * DEGREE;
}
