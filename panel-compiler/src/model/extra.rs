//! The figures that stand outside the tables' keys. Each has a name, and a constant of its own.

use super::keys::KeyInfo;
use super::{Block, Figure, Model};

/// What the language knows of such a figure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// A key of `timing` that gives a rate in another way, such as `clock_period`.
    Timing,
    /// The row of this key, written for one LED. Its name is `each_KEY`.
    Each(&'static str),
    /// `between HIGH LOW`: the first supply less the second. Its name is `HIGH_to_LOW`.
    Between {
        /// The first supply.
        high: String,
        /// The second.
        low: String,
    },
    /// `current RAIL`: what the panel draws from this supply. Its name is `RAIL_current`.
    Current(String),
}

/// A `rail` or `other` row, or another figure that has a name in place of a field.
#[derive(Clone, Debug)]
pub struct Extra {
    /// The block it stands in.
    pub block: Block,
    /// Its name.
    pub name: String,
    /// Whether it is a supply.
    pub rail: bool,
    /// Its value, as it is written.
    pub figure: Figure,
    /// What it means. A `rail` and an `other` row have nothing here.
    pub meaning: Option<Meaning>,
}

impl Extra {
    /// The key that says what a board owes to this figure, and what a difference in it means.
    pub fn like(&self) -> Option<KeyInfo> {
        match self.meaning.as_ref()? {
            Meaning::Timing => KeyInfo::find(Block::Timing, &self.name),
            Meaning::Each(key) => KeyInfo::find(self.block, key),
            Meaning::Between { .. } if self.block == Block::AbsoluteMaximum => {
                KeyInfo::find(Block::AbsoluteMaximum, "vdd")
            }
            Meaning::Between { .. } => KeyInfo::find(Block::Electrical, "vdd"),
            Meaning::Current(_) => KeyInfo::find(Block::Electrical, "vdd_current"),
        }
    }
}

impl Model {
    /// The figure with this name, if it is no key of a table.
    pub fn extra(&self, block: Block, name: &str) -> Option<&Extra> {
        self.extras.iter().find(|extra| extra.block == block && extra.name == name)
    }

    /// The row of `key` as it is written, if that is for one LED.
    ///
    /// [`figure`](Self::figure) then has the whole light's, or nothing if the LEDs are not counted.
    pub fn each_led(&self, block: Block, key: &str) -> Option<&Figure> {
        let extra = self.extra(block, &format!("each_{key}"))?;
        matches!(extra.meaning, Some(Meaning::Each(_))).then_some(&extra.figure)
    }

    /// Whether this is one LED's figure, and the whole light's stands for it.
    pub fn is_restated(&self, block: Block, name: &str) -> bool {
        name.strip_prefix("each_").is_some_and(|key| {
            self.each_led(block, key).is_some() && self.figure(block, key).is_some()
        })
    }
}
