//! What reading a row gives: a figure, or a doubt.

use panel_compiler::__internal::model::Block;

use crate::rows::origin::Origin;
use crate::vocabulary::key::Key;
use crate::vocabulary::labels::WHOLE_LIGHT;
use crate::vocabulary::power::events_in_words;

/// One column of a figure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    /// The datasheet prints a dash, or has no such column.
    Dash,
    /// The cell is empty, or holds `TBD` or a formula.
    Open,
    /// A number as printed, in brackets if it is provisional.
    Number(String),
    /// A level that follows a supply, such as `0.7 VDD + 0.3`.
    Level {
        /// The share of the supply, or nothing for all of it.
        share: String,
        /// The supply's symbol, in lower case.
        supply: String,
        /// What is added, with its sign, or nothing.
        offset: String,
    },
}

impl Column {
    /// Its number, for telling which of two is larger.
    pub(crate) fn as_number(&self) -> Option<f64> {
        let Self::Number(text) = self else { return None };
        text.trim_matches(['(', ')']).parse().ok()
    }
}

/// A figure's value, as printed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A row of limits.
    Limits {
        /// The minimum, the typical value and the maximum.
        columns: [Column; 3],
        /// The unit in the spec's spelling, or nothing.
        unit: &'static str,
        /// Whether one cell holds it, so that a single value has no column.
        is_one_cell: bool,
    },
    /// A width, a height and their unit.
    Size([String; 2], &'static str),
    /// Words.
    Text(String),
    /// A word of the language, or a count.
    Word(String),
}

/// One figure of a datasheet, under the block and the key that a spec has for it.
#[derive(Clone, Debug)]
pub struct Figure {
    /// The block.
    pub block: Block,
    /// The key.
    pub key: Key,
    /// The value.
    pub value: Value,
    /// What the datasheet calls it.
    pub label: String,
    /// Where it stands.
    pub origin: Origin,
    /// Whether it is the figure of one LED, and not of the whole light.
    pub is_each: bool,
    /// Whether its key and its value are beyond doubt. Only then can it prove a spec wrong.
    pub is_sure: bool,
    pub(crate) symbol: String,
    /// Each column that holds words and no value, with those words.
    pub(crate) open_cells: Vec<(&'static str, String)>,
    /// Which table of limits it is in, counted from 1. It is 0 outside them.
    pub(crate) table: usize,
    /// Whether it stands where such a figure belongs. Of two for one key, that one counts.
    pub(crate) is_in_its_section: bool,
}

impl Figure {
    pub(crate) fn new(block: Block, key: Key, value: Value, label: &str, origin: Origin) -> Self {
        Self {
            block,
            key,
            value,
            label: label.into(),
            origin,
            is_each: false,
            is_sure: true,
            open_cells: Vec::new(),
            symbol: String::new(),
            table: 0,
            is_in_its_section: true,
        }
    }

    /// Whether its label says that it is the figure of all LEDs together.
    pub fn is_of_the_whole_light(&self) -> bool {
        !self.is_each && WHOLE_LIGHT.is_match(&self.label.to_lowercase())
    }

    /// The events of a power row, such as `vdd.on -> hpd.on`, if its label says them.
    pub fn events(&self) -> Option<&'static str> {
        events_in_words(&self.label).filter(|_| self.block == Block::Power)
    }

    /// The typical value, without the brackets of a provisional one.
    pub(crate) fn typical(&self) -> Option<&str> {
        match &self.value {
            Value::Limits { columns: [_, Column::Number(value), _], .. } => {
                Some(value.trim_matches(['(', ')']))
            }
            _ => None,
        }
    }
}

/// The part of a row that could not be read for sure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unsure {
    /// What its columns hold.
    Columns,
    /// Which column its only value belongs in.
    WhichColumn,
    Unit,
    /// What a remark does to its figures.
    Remark,
}

/// A row whose meaning is known, but whose value a person must copy.
#[derive(Clone, Debug)]
pub(crate) struct Doubt {
    pub(crate) block: Block,
    pub(crate) key: Key,
    pub(crate) unsure: Unsure,
    pub(crate) label: String,
    pub(crate) origin: Origin,
}

/// What one row gave.
#[allow(clippy::large_enum_variant, reason = "nearly every reading is a figure")]
pub(crate) enum Reading {
    Figure(Figure),
    Doubt(Doubt),
}

impl Reading {
    pub(crate) fn doubt(
        (block, key): (Block, Key),
        unsure: Unsure,
        label: &str,
        origin: Origin,
    ) -> Self {
        Self::Doubt(Doubt { block, key, unsure, label: label.into(), origin })
    }
}
