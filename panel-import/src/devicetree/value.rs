//! A property's value, as the bytes that `dtc` makes of it.

use std::collections::BTreeMap;

use super::reason::Reason;
use crate::findings::{Located, Place, Unknown};

/// Four bytes of a value.
#[derive(Clone, Debug)]
pub(super) enum Cell {
    Number(u32),
    /// A label, or a path.
    Reference(String),
    /// A macro or an expression that has no value here.
    Unknown(String),
}

impl Cell {
    pub(super) fn number(&self) -> Result<i64, Unknown> {
        match self {
            Self::Number(number) => Ok((*number).into()),
            Self::Reference(label) => Err(Unknown::ReferenceForNumber(label.clone())),
            Self::Unknown(text) => Err(Reason::NoValue(text.clone()).into()),
        }
    }
}

/// A value. Source and a compiled tree both come to this, so they cannot be read differently.
#[derive(Clone, Debug, Default)]
pub(super) struct Value {
    bytes: Vec<u8>,
    /// What stands at an offset whose bytes are not known.
    holes: BTreeMap<usize, Cell>,
    /// The offsets at which the source goes on in another line.
    places: Vec<(usize, Place)>,
}

impl Value {
    pub(super) fn from_bytes(bytes: &[u8]) -> Self {
        Self { bytes: bytes.into(), ..Self::default() }
    }

    pub(super) fn push(&mut self, bytes: &[u8], place: Place) {
        if self.places.last().is_none_or(|(_, last)| *last != place) {
            self.places.push((self.bytes.len(), place));
        }
        self.bytes.extend(bytes);
    }

    /// Adds `len` bytes that stand for `cell`.
    pub(super) fn push_hole(&mut self, cell: Cell, len: usize, place: Place) {
        self.holes.insert(self.bytes.len(), cell);
        self.push(&[0; 8][..len], place);
    }

    pub(super) fn refer(&mut self, offset: usize, label: &str) {
        self.holes.insert(offset, Cell::Reference(label.into()));
    }

    pub(super) fn cell(&self, offset: usize) -> Option<Cell> {
        let bytes = self.bytes.get(offset..)?.first_chunk()?;
        let hole = self.holes.range(offset..offset + 4).next();
        Some(hole.map_or(Cell::Number(u32::from_be_bytes(*bytes)), |(_, cell)| cell.clone()))
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> {
        (0..).step_by(4).map_while(|offset| self.cell(offset))
    }

    /// The strings among its first `most` bytes.
    pub(super) fn strings(&self, most: usize) -> impl Iterator<Item = &str> {
        let start = &self.bytes[..self.bytes.len().min(most)];
        let parts = start.split_inclusive(|byte| *byte == 0);
        parts
            .map_while(|part| str::from_utf8(part.strip_suffix(&[0])?).ok())
            .take_while(|text| !text.is_empty())
    }

    /// The bytes up to the first that is not known, and why that is not.
    pub(super) fn known_bytes(&self) -> (&[u8], Option<Unknown>) {
        match self.holes.first_key_value() {
            Some((offset, cell)) => {
                (&self.bytes[..self.bytes.len().min(*offset)], cell.number().err())
            }
            None => (&self.bytes, None),
        }
    }
}

impl Located<&Value> {
    /// The line of the byte at `offset`.
    pub(super) fn place_of(&self, offset: usize) -> Place {
        let places = &self.value.places;
        let after = places.partition_point(|(start, _)| *start <= offset);
        after.checked_sub(1).map_or(self.place, |index| places[index].1)
    }
}
