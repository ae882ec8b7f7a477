//! The integer expressions of `#if` and of a device tree's cells.

use super::error::MAX_NESTING;
use super::lexer::is_in_word;

/// The operators and how tightly each binds. A longer one stands before one that it starts with.
#[rustfmt::skip]
const OPERATORS: [(&str, u8); 18] = [
    ("||", 1), ("&&", 2), ("==", 6), ("!=", 6), ("<=", 7), (">=", 7), ("<<", 8), (">>", 8),
    ("|", 3), ("^", 4), ("&", 5), ("<", 7), (">", 7), ("+", 9), ("-", 9),
    ("*", 10), ("/", 10), ("%", 10),
];

/// A number, or `None` for one that depends on a name or does not fit.
type Value = Option<i64>;

/// The text is no expression.
struct Malformed;

struct Parser<'a> {
    rest: &'a str,
    /// What a name, or the call of one, stands for.
    name: Value,
    depth: usize,
}

fn integer(text: &str) -> Value {
    let text = text.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&text[2..], 16),
        [b'0', b'b' | b'B', ..] => (&text[2..], 2),
        [b'0', ..] => (text, 8),
        _ => (text, 10),
    };
    i64::from_str_radix(digits, radix).ok()
}

fn apply(operator: &str, left: Value, right: Value) -> Value {
    let truths = [left, right].map(|side| side.map(|value| value != 0));
    match operator {
        "&&" if truths.contains(&Some(false)) => return Some(0),
        "||" if truths.contains(&Some(true)) => return Some(1),
        _ => {}
    }
    let (left, right) = (left?, right?);
    match operator {
        "&&" => Some(1),
        "||" => Some(0),
        "==" => Some((left == right).into()),
        "!=" => Some((left != right).into()),
        "<=" => Some((left <= right).into()),
        ">=" => Some((left >= right).into()),
        "<" => Some((left < right).into()),
        ">" => Some((left > right).into()),
        "<<" => left.checked_mul(2_i64.checked_pow(right.try_into().ok()?)?),
        ">>" => left.checked_shr(right.try_into().ok()?),
        "|" => Some(left | right),
        "^" => Some(left ^ right),
        "&" => Some(left & right),
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" => left.checked_div(right),
        _ => left.checked_rem(right),
    }
}

impl Parser<'_> {
    fn eat(&mut self, mark: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, mark: char) -> Result<(), Malformed> {
        if self.eat(mark) { Ok(()) } else { Err(Malformed) }
    }

    fn nested(
        &mut self,
        parse: fn(&mut Self) -> Result<Value, Malformed>,
    ) -> Result<Value, Malformed> {
        if self.depth >= MAX_NESTING {
            return Err(Malformed);
        }
        self.depth += 1;
        let value = parse(self);
        self.depth -= 1;
        value
    }

    /// Skips a call's arguments, after their opening bracket.
    fn skip_arguments(&mut self) -> Result<(), Malformed> {
        let mut depth = 1;
        let end = self.rest.bytes().position(|byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            depth == 0
        });
        self.rest = &self.rest[end.ok_or(Malformed)? + 1..];
        Ok(())
    }

    fn operand(&mut self) -> Result<Value, Malformed> {
        self.rest = self.rest.trim_start();
        match *self.rest.as_bytes() {
            [b'(', ..] => {
                self.expect('(')?;
                let value = self.nested(Self::conditional)?;
                self.expect(')').map(|()| value)
            }
            [sign @ (b'-' | b'+' | b'~' | b'!'), ..] => {
                self.rest = &self.rest[1..];
                Ok(self.nested(Self::operand)?.and_then(|value| match sign {
                    b'-' => value.checked_neg(),
                    b'~' => Some(!value),
                    b'!' => Some((value == 0).into()),
                    _ => Some(value),
                }))
            }
            [b'\'', code, b'\'', ..] => {
                self.rest = &self.rest[3..];
                Ok(Some(code.into()))
            }
            [first, ..] if is_in_word(first) => {
                let word;
                let len = self.rest.bytes().take_while(|byte| is_in_word(*byte)).count();
                (word, self.rest) = self.rest.split_at(len);
                if first.is_ascii_digit() {
                    return Ok(integer(word));
                }
                if self.eat('(') {
                    self.skip_arguments()?;
                }
                Ok(self.name)
            }
            _ => Err(Malformed),
        }
    }

    fn binary(&mut self, loosest: u8) -> Result<Value, Malformed> {
        let mut left = self.operand()?;
        loop {
            self.rest = self.rest.trim_start();
            match OPERATORS.iter().find(|(operator, _)| self.rest.starts_with(operator)) {
                Some(&(operator, binding)) if binding >= loosest => {
                    self.rest = &self.rest[operator.len()..];
                    left = apply(operator, left, self.binary(binding + 1)?);
                }
                _ => return Ok(left),
            }
        }
    }

    fn conditional(&mut self) -> Result<Value, Malformed> {
        let condition = self.binary(0)?;
        if !self.eat('?') {
            return Ok(condition);
        }
        let if_true = self.nested(Self::conditional)?;
        self.expect(':')?;
        let if_false = self.nested(Self::conditional)?;
        Ok(condition.and_then(|condition| if condition == 0 { if_false } else { if_true }))
    }
}

/// The value of `text` if each name in it stands for `name`.
pub(super) fn evaluate_with(text: &str, name: Value) -> Value {
    let mut parser = Parser { rest: text, name, depth: 0 };
    parser.conditional().ok().filter(|_| parser.rest.trim().is_empty())?
}

/// The value of an integer expression, unless it depends on a name or does not fit.
pub(crate) fn evaluate(text: &str) -> Option<i64> {
    evaluate_with(text, None)
}
