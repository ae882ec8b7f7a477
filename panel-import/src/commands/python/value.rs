//! The values of a Python program, and the operators on them.

use std::rc::Rc;

use crate::commands::flat::Cell;
use crate::findings::{Located, Place};
use crate::python::tree::{Class, Function};

/// The most values in a sequence. A longer one is a picture or a font.
pub(super) const LONGEST: usize = 32 * 1024;

pub(super) type Items<'t> = Vec<Located<Value<'t>>>;

/// A function, and the class that defines it.
#[derive(Clone, Copy)]
pub(super) struct Method<'t> {
    pub(super) function: &'t Function,
    pub(super) class: Option<&'t Class>,
}

#[derive(Clone)]
pub(super) enum Value<'t> {
    Integer(i64),
    Float(f64),
    None,
    Text(Rc<str>),
    Bytes(Rc<Items<'t>>),
    /// A list or a tuple.
    Sequence(Rc<Items<'t>>),
    Dictionary(Rc<Vec<[Value<'t>; 2]>>),
    /// One of these functions. There are several where a branch chooses among them.
    Functions(Vec<Method<'t>>),
    Class(&'t Class),
    /// `self`.
    Instance,
    /// A pin, which is wired.
    Pin,
    /// Something of another module, by its dotted name.
    Imported(Rc<str>),
    /// What the file does not settle, by the text that stands for it.
    Unknown(Rc<str>),
}

fn integers(operator: &str, left: i64, right: i64) -> Option<i64> {
    match operator {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "//" if right > 0 => left.checked_div_euclid(right),
        "%" if right > 0 => left.checked_rem_euclid(right),
        "**" => left.checked_pow(right.try_into().ok()?),
        "<<" => left.checked_mul(2_i64.checked_pow(right.try_into().ok()?)?),
        ">>" => left.checked_shr(right.try_into().ok()?),
        "&" => Some(left & right),
        "|" => Some(left | right),
        "^" => Some(left ^ right),
        _ => None,
    }
}

impl<'t> Value<'t> {
    pub(super) fn unknown(text: &str) -> Self {
        Self::Unknown(text.into())
    }

    pub(super) fn of_bytes(bytes: impl IntoIterator<Item = u8>, place: Place) -> Self {
        let item = |byte: u8| Located { value: Self::Integer(byte.into()), place };
        Self::Bytes(Rc::new(bytes.into_iter().map(item).collect()))
    }

    pub(super) fn integer(&self) -> Option<i64> {
        if let Self::Integer(value) = self { Some(*value) } else { None }
    }

    pub(super) fn number(&self) -> Option<f64> {
        match self {
            Self::Float(value) => Some(*value),
            _ => Some(i32::try_from(self.integer()?).ok()?.into()),
        }
    }

    pub(super) fn items(&self) -> Option<&Items<'t>> {
        if let Self::Bytes(items) | Self::Sequence(items) = self { Some(items) } else { None }
    }

    /// A sequence of the same kind as this one.
    pub(super) fn with_items(&self, items: Items<'t>) -> Option<Self> {
        let make = if matches!(self, Self::Bytes(_)) { Self::Bytes } else { Self::Sequence };
        (items.len() <= LONGEST).then(|| make(Rc::new(items)))
    }

    /// How many values it holds, at any depth, up to a few more than `LONGEST`.
    pub(super) fn weight(&self, depth: usize) -> usize {
        let mut weight = 1;
        let pairs = if let Self::Dictionary(pairs) = self { pairs.as_flattened() } else { &[] };
        for inner in self.items().into_iter().flatten().map(|item| &item.value).chain(pairs) {
            if depth == 0 || weight > LONGEST {
                return LONGEST + 1;
            }
            weight += inner.weight(depth - 1);
        }
        weight
    }

    /// The byte that it is, or how a message calls it.
    pub(super) fn byte(&self) -> Result<u8, String> {
        match self {
            Self::Integer(value) => u8::try_from(*value).map_err(|_| format!("{value:#X}")),
            Self::Imported(text) | Self::Unknown(text) => Err(text.to_string()),
            _ => Err("a value that is no number".into()),
        }
    }

    /// The bytes that it holds or is. `None` has none.
    pub(super) fn cells(&self, place: Place) -> Vec<Cell> {
        let cell = |it: &Located<Self>| Located { value: it.value.byte(), place: it.place };
        match self {
            Self::Bytes(items) | Self::Sequence(items) => items.iter().map(cell).collect(),
            Self::None => Vec::new(),
            _ => vec![Located { value: self.byte(), place }],
        }
    }

    pub(super) fn truth(&self) -> Option<bool> {
        match self {
            Self::Integer(value) => Some(*value != 0),
            Self::Float(value) => Some(*value != 0.0),
            Self::None => Some(false),
            Self::Text(text) => Some(!text.is_empty()),
            Self::Bytes(items) | Self::Sequence(items) => Some(!items.is_empty()),
            Self::Dictionary(pairs) => Some(!pairs.is_empty()),
            Self::Functions(_) | Self::Class(_) | Self::Instance | Self::Pin => Some(true),
            Self::Imported(_) | Self::Unknown(_) => None,
        }
    }

    pub(super) fn equals(&self, other: &Self) -> Option<bool> {
        match (self, other) {
            (Self::Imported(_) | Self::Unknown(_), _)
            | (_, Self::Imported(_) | Self::Unknown(_)) => None,
            (Self::None, Self::None) => Some(true),
            (Self::Integer(left), Self::Integer(right)) => Some(left == right),
            (Self::Text(left), Self::Text(right)) => Some(left == right),
            (Self::None, _)
            | (_, Self::None)
            | (Self::Text(_), Self::Integer(_))
            | (Self::Integer(_), Self::Text(_)) => Some(false),
            (Self::Bytes(left), Self::Bytes(right))
            | (Self::Sequence(left), Self::Sequence(right)) => {
                let mut pairs = left.iter().zip(right.iter());
                let is_as_long = left.len() == right.len();
                pairs.try_fold(is_as_long, |all, (a, b)| Some(all && a.value.equals(&b.value)?))
            }
            _ => Some(self.number()?.total_cmp(&other.number()?).is_eq()),
        }
    }

    /// What a name is worth after two branches have given it these values.
    pub(super) fn either(&self, other: &Self, name: &str) -> Self {
        let is_same = match (self, other) {
            (Self::Functions(left), Self::Functions(right)) => {
                let is_new = |it: &&Method<'t>| {
                    !left.iter().any(|known| std::ptr::eq(known.function, it.function))
                };
                return Self::Functions(
                    left.iter().chain(right.iter().filter(is_new)).copied().collect(),
                );
            }
            (Self::Bytes(left), Self::Bytes(right))
            | (Self::Sequence(left), Self::Sequence(right))
                if Rc::ptr_eq(left, right) =>
            {
                true
            }
            (Self::Dictionary(left), Self::Dictionary(right)) => Rc::ptr_eq(left, right),
            (Self::Class(left), Self::Class(right)) => std::ptr::eq(*left, *right),
            (Self::Imported(left), Self::Imported(right)) => left == right,
            (Self::Instance, Self::Instance) | (Self::Pin, Self::Pin) => true,
            _ => self.equals(other) == Some(true),
        };
        if is_same { self.clone() } else { Self::unknown(name) }
    }

    fn holds(&self, wanted: &Self) -> Option<bool> {
        let keys: Vec<&Self> = match self {
            Self::Dictionary(pairs) => pairs.iter().map(|[key, _]| key).collect(),
            _ => self.items()?.iter().map(|item| &item.value).collect(),
        };
        keys.into_iter().try_fold(false, |any, key| Some(any || key.equals(wanted)?))
    }

    /// The position that `index` stands for in a sequence of `len`.
    pub(super) fn position(index: &Self, len: usize) -> Option<usize> {
        let index = index.integer()?;
        let distance = usize::try_from(index.unsigned_abs()).ok()?;
        if index < 0 { len.checked_sub(distance) } else { Some(distance) }
    }

    pub(super) fn index(&self, index: &Self) -> Option<Self> {
        if let Self::Dictionary(pairs) = self {
            let last = pairs.iter().rev().find(|[key, _]| key.equals(index) != Some(false))?;
            return last[0].equals(index).map(|_| last[1].clone());
        }
        let items = self.items()?;
        Some(items.get(Self::position(index, items.len())?)?.value.clone())
    }

    pub(super) fn slice(&self, from: &Self, to: &Self) -> Option<Self> {
        let items = self.items()?;
        let end = |end: &Self, default| match end {
            Self::None => Some(default),
            _ => Some(Self::position(end, items.len())?.min(items.len())),
        };
        self.with_items(
            items.get(end(from, 0)?..end(to, items.len())?).unwrap_or_default().to_vec(),
        )
    }

    pub(super) fn binary(&self, operator: &str, right: &Self) -> Option<Self> {
        let order = || match (self, right) {
            (Self::Integer(left), Self::Integer(right)) => Some(left.cmp(right)),
            _ => self.number()?.partial_cmp(&right.number()?),
        };
        let holds = match (operator, self.items()) {
            ("==" | "is", _) => self.equals(right)?,
            ("!=" | "is not", _) => !self.equals(right)?,
            ("in", _) => right.holds(self)?,
            ("not in", _) => !right.holds(self)?,
            ("<", _) => order()?.is_lt(),
            ("<=", _) => order()?.is_le(),
            (">", _) => order()?.is_gt(),
            (">=", _) => order()?.is_ge(),
            ("+", Some(items)) => return self.with_items([&items[..], right.items()?].concat()),
            ("*", Some(items)) => {
                let len = items.len().checked_mul(right.integer()?.try_into().ok()?)?;
                let repeated = items.iter().cycle().take(len.min(LONGEST + 1));
                return self.with_items(repeated.cloned().collect());
            }
            _ => return self.arithmetic(operator, right),
        };
        Some(Self::Integer(holds.into()))
    }

    fn arithmetic(&self, operator: &str, right: &Self) -> Option<Self> {
        if let (Self::Integer(left), Self::Integer(right), false) = (self, right, operator == "/") {
            return integers(operator, *left, *right).map(Self::Integer);
        }
        let (left, right) = (self.number()?, right.number()?);
        Some(Self::Float(match operator {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            "/" => left / right,
            _ => return None,
        }))
    }
}
