//! The values of constant expressions.

use std::collections::HashMap;

use super::known;
use super::tree::{Binary, Expression, ExpressionKind, Type, Unary, Unit, Variable};

/// The most operations in one expression, with those of the constants that it names.
const MOST_STEPS: u32 = 256;

/// The integer types: the bits of each, whether it is signed, and its names.
#[rustfmt::skip]
const INTEGERS: &[(u32, bool, &[&str])] = &[
    (8, false, &[
        "uint8_t", "u8", "__u8", "unsigned char", "char", "uchar", "byte", "BYTE", "UBYTE", "UINT8",
        "uint8", "U8", "u8_t", "uint_fast8_t", "rt_uint8_t", "kal_uint8",
    ]),
    (8, true, &["int8_t", "s8", "signed char"]),
    (16, false, &[
        "uint16_t", "u16", "__u16", "unsigned short", "unsigned short int", "ushort", "WORD",
        "UWORD", "UINT16", "uint16", "U16", "u16_t", "vu16", "rt_uint16_t", "kal_uint16",
    ]),
    (16, true, &["int16_t", "s16", "short", "short int"]),
    (32, false, &["uint32_t", "u32", "__u32", "unsigned", "unsigned int", "UDOUBLE", "UINT32"]),
    (32, true, &["int32_t", "s32", "int"]),
];

/// The bits of the integer type called `name`, and whether it is signed.
pub(crate) fn integer_type(name: &str) -> Option<(u32, bool)> {
    let (bits, is_signed, _) = INTEGERS.iter().find(|(.., names)| names.contains(&name))?;
    Some((*bits, *is_signed))
}

/// What is left of `value` in a variable of the type called `name`.
pub(crate) fn converted(value: i64, name: &str) -> i64 {
    let Some((bits, is_signed)) = integer_type(name) else { return value };
    let low = value & ((1 << bits) - 1);
    if is_signed && low >> (bits - 1) == 1 { low - (1 << bits) } else { low }
}

impl Unary {
    pub(crate) fn apply(self, value: i64) -> Option<i64> {
        match self {
            Self::Negate => value.checked_neg(),
            Self::Complement => Some(!value),
            Self::Not => Some(i64::from(value == 0)),
            Self::Address | Self::Dereference => None,
        }
    }
}

impl Binary {
    /// The result, unless it overflows or has none.
    pub(crate) fn apply(self, left: i64, right: i64) -> Option<i64> {
        let truth = |holds: bool| Some(i64::from(holds));
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
            Self::Remainder => left.checked_rem(right),
            Self::ShiftLeft => left.checked_mul(2_i64.checked_pow(right.try_into().ok()?)?),
            Self::ShiftRight => left.checked_shr(right.try_into().ok()?),
            Self::BitAnd => Some(left & right),
            Self::BitOr => Some(left | right),
            Self::BitXor => Some(left ^ right),
            Self::And => truth(left != 0 && right != 0),
            Self::Or => truth(left != 0 || right != 0),
            Self::Equal => truth(left == right),
            Self::NotEqual => truth(left != right),
            Self::Less => truth(left < right),
            Self::LessOrEqual => truth(left <= right),
            Self::Greater => truth(left > right),
            Self::GreaterOrEqual => truth(left >= right),
            Self::Comma => Some(right),
        }
    }
}

/// The enumerators and constants of a file, by name. A name with two definitions has none.
pub(crate) struct Constants<'t>(HashMap<&'t str, Option<&'t Variable>>);

impl<'t> Constants<'t> {
    pub(crate) fn new(unit: &'t Unit) -> Self {
        let mut all = Self(HashMap::new());
        for variable in &unit.variables {
            all.add(variable);
        }
        all
    }

    /// Adds a variable, such as a local one, if it is a constant with a value.
    pub(crate) fn add(&mut self, variable: &'t Variable) {
        if variable.kind.is_const && variable.value.is_some() {
            self.0
                .entry(&variable.name)
                .and_modify(|first| *first = None)
                .or_insert(Some(variable));
        }
    }

    fn of_type(&self, kind: &Type, value: &Expression, steps: &mut u32) -> Option<i64> {
        let value = self.within(value, steps)?;
        Some(if kind.is_pointer { value } else { converted(value, &kind.name) })
    }

    fn within(&self, expression: &Expression, steps: &mut u32) -> Option<i64> {
        *steps = steps.checked_sub(1)?;
        match &expression.kind {
            ExpressionKind::Integer(value) => Some(*value),
            ExpressionKind::Name(name) => match self.0.get(name.as_str()) {
                Some(found) => self.of_type(&(*found)?.kind, (*found)?.value.as_ref()?, steps),
                None => known::constant(name),
            },
            ExpressionKind::Unary(operator, inner) => operator.apply(self.within(inner, steps)?),
            ExpressionKind::Binary(operator, parts) => {
                operator.apply(self.within(&parts[0], steps)?, self.within(&parts[1], steps)?)
            }
            ExpressionKind::Conditional(parts) => {
                let holds = self.within(&parts[0], steps)? != 0;
                self.within(&parts[if holds { 1 } else { 2 }], steps)
            }
            ExpressionKind::Cast(kind, inner) => self.of_type(kind, inner, steps),
            ExpressionKind::Call(callee, arguments) => match &arguments[..] {
                [only] => known::function(callee.last_name()?, self.within(only, steps)?),
                _ => None,
            },
            _ => None,
        }
    }

    /// The value of an expression, if it is a whole number that the file settles.
    pub(crate) fn value(&self, expression: &Expression) -> Option<i64> {
        self.within(expression, &mut { MOST_STEPS })
    }
}
