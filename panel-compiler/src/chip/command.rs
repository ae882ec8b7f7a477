//! A chip's commands, and the fields of their parameters.

use std::fmt;

use panel_core::__internal::words::InterfaceKind;

use super::datasheet::{Citation, Cited};
use crate::text::decimal;

/// How many parameters a command takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// One of these, which are in rising order.
    OneOf(Vec<u8>),
    /// Any number, as for pixels.
    Any,
}

impl Count {
    /// The least that make a whole write.
    pub fn fewest(&self) -> u8 {
        match self {
            Self::OneOf(counts) => counts.first().copied().unwrap_or(0),
            Self::Any => 0,
        }
    }

    /// The most that it takes.
    pub fn most(&self) -> usize {
        match self {
            Self::OneOf(counts) => counts.last().copied().unwrap_or(0).into(),
            Self::Any => usize::MAX,
        }
    }

    /// Whether `count` parameters make a whole write.
    pub fn allows(&self, count: usize) -> bool {
        match self {
            Self::OneOf(counts) => counts.iter().any(|known| usize::from(*known) == count),
            Self::Any => true,
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::OneOf(counts) = self else { return f.write_str("any") };
        f.write_str(&counts.iter().map(u8::to_string).collect::<Vec<_>>().join(" or "))
    }
}

/// What a field's value stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// A word or a text.
    Word(String),
    /// A number in millionths, and its unit, which may be empty.
    Number(i64, &'static str),
}

impl Meaning {
    /// One, in the steps of a [`Number`](Self::Number).
    pub const ONE: i64 = 1_000_000;

    /// `bgr` for `rgb`, and `rgb` for `bgr`.
    #[must_use]
    pub fn other_color_order(&self) -> Self {
        let is_rgb = matches!(self, Self::Word(word) if word == "rgb");
        Self::Word(if is_rgb { "bgr" } else { "rgb" }.into())
    }

    /// Whether a field with this meaning does what a spec with `stated` asks for.
    pub fn agrees_with(&self, stated: &Self) -> bool {
        match (self, stated) {
            (Self::Number(ours, _), Self::Number(theirs, _)) => ours == theirs,
            // Packing is a matter of the link, and the register is the same.
            (Self::Word(ours), Self::Word(theirs)) => {
                ours == theirs.trim_end_matches("-packed") || ours == theirs
            }
            _ => false,
        }
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => f.write_str(word),
            Self::Number(millionths, unit) => {
                let digits = decimal((*millionths).into(), Self::ONE.into(), 6);
                let number = digits.trim_end_matches('0').trim_end_matches('.');
                f.write_str(format!("{number} {unit}").trim_end())
            }
        }
    }
}

/// A `value` row: legal values in a row, whose meanings rise in equal steps.
#[derive(Clone, Debug)]
pub struct Run {
    /// The first value.
    pub first: u8,
    /// The last value.
    pub last: u8,
    /// The meaning of the first.
    pub meaning: Meaning,
    /// What each further value adds to it, in millionths.
    pub step: i64,
}

macro_rules! repeated {
    ($($variant:ident $name:literal)*) => {
        /// A row of a spec that a register can repeat.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Repeated {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Repeated {
            /// Each, under its name.
            pub const NAMED: &[(&str, Self)] = &[$(($name, Self::$variant)),*];

            /// Its key in a spec.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

repeated! {
    Pixels "pixels"
    ColorOrder "color_order"
    Sync "sync"
    De "de"
    ClockEdge "clock_edge"
    HPolarity "h_polarity"
    VPolarity "v_polarity"
    VActive "v_active"
    VFront "v_front"
    VBack "v_back"
    VStart "v_start"
    HBack "h_back"
    HStart "h_start"
}

/// How a field's meaning must stand to the spec's row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// A difference is an error.
    Equals,
    /// A difference is a warning.
    ShouldEqual,
    /// Less is an error.
    Covers,
}

/// What a bit reverses while it differs from its default.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flip {
    /// `invert_on` and `invert_off`.
    Invert,
    /// The colour order of `address_mode`.
    ColorOrder,
    /// Its swap of columns and rows.
    SwapXy,
    /// Its mirroring of the rows.
    MirrorY,
}

/// What a soft reset does to a command's parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SoftReset {
    /// They stay.
    Keeps,
    /// They return to their defaults.
    Clears,
}

/// When a field counts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    /// On this interface.
    Interface(InterfaceKind),
    /// While the field of this name has this value.
    Field(String, u8),
}

/// Some bits of one parameter.
#[derive(Clone, Debug, Default)]
pub struct Field {
    /// The datasheet's name.
    pub name: String,
    /// What it is.
    pub about: String,
    /// The position of its parameter, from 0.
    pub byte: usize,
    /// Its lowest bit.
    pub low: u8,
    /// Its largest value, with all its bits set.
    pub largest: u8,
    /// Its legal values. Without any, all are legal.
    pub runs: Vec<Run>,
    /// Its value after a reset.
    pub default: Option<u8>,
    /// When it counts.
    pub condition: Option<Condition>,
    /// The row of a spec that it repeats.
    pub relation: Option<Cited<(Relation, Repeated)>>,
    /// The field to whose meaning its own is added.
    pub adds_to: Option<String>,
    /// What it reverses.
    pub flips: Option<Cited<Flip>>,
    /// The interface that the pixels come on while this field is not zero.
    pub selects: Option<InterfaceKind>,
    /// Its source.
    pub citation: Citation,
}

impl Field {
    /// Its value in these parameters, if they reach it.
    pub fn value_in(&self, data: &[u8]) -> Option<u8> {
        Some(data.get(self.byte)? >> self.low & self.largest)
    }

    /// What `value` stands for, or `None` if it is not legal.
    pub fn meaning(&self, value: u8) -> Option<Meaning> {
        if self.runs.is_empty() {
            return Some(Meaning::Number(i64::from(value) * Meaning::ONE, ""));
        }
        let run = self.runs.iter().find(|run| (run.first..=run.last).contains(&value))?;
        Some(match &run.meaning {
            Meaning::Number(first, unit) => {
                Meaning::Number(first + i64::from(value - run.first) * run.step, unit)
            }
            word @ Meaning::Word(_) => word.clone(),
        })
    }

    /// The row of a spec that it repeats.
    pub fn repeats(&self) -> Option<Repeated> {
        self.relation.map(|relation| relation.value.1)
    }

    /// Whether it is an error if it contradicts that row.
    pub fn must_agree(&self) -> bool {
        self.relation.is_some_and(|relation| relation.value.0 != Relation::ShouldEqual)
    }
}

/// A command that writes.
#[derive(Clone, Debug)]
pub struct Command {
    /// Its number.
    pub number: u8,
    /// The datasheet's name.
    pub name: String,
    /// What it does.
    pub about: String,
    /// How many parameters it takes.
    pub takes: Count,
    /// For its first parameters, the bits that have a meaning. The others must be zero.
    pub uses: Vec<u8>,
    /// What a soft reset does to them, if that is known.
    pub soft_reset: Option<SoftReset>,
    /// The fields that are known.
    pub fields: Vec<Field>,
    /// What else a user should know.
    pub notes: Vec<String>,
    /// Its source.
    pub citation: Citation,
}

impl Command {
    /// The field of this name.
    pub fn field(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }

    /// Whether `field` counts with these parameters, on this interface.
    pub fn counts(&self, field: &Field, data: &[u8], interface: InterfaceKind) -> bool {
        match &field.condition {
            None => true,
            Some(Condition::Interface(wanted)) => *wanted == interface,
            Some(Condition::Field(name, wanted)) => self
                .field(name)
                .is_some_and(|other| other.value_in(data).or(other.default) == Some(*wanted)),
        }
    }

    /// Each field that counts and that `data` reaches, with its value.
    pub fn values(&self, data: &[u8], interface: InterfaceKind) -> Vec<(&Field, u8)> {
        let counting = self.fields.iter().filter(|field| self.counts(field, data, interface));
        counting.filter_map(|field| Some((field, field.value_in(data)?))).collect()
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02X} ({})", self.number, self.name)
    }
}
