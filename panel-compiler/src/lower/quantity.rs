//! Reads numbers and units exactly.

use panel_core::__internal::quantity::Kind;

use super::cursor::{Cursor, Parsed};
use super::units;
use crate::diagnostic::Mending;
use crate::diagnostic::{Check, Diagnostic};
use crate::model::Size;
use crate::source::{Source, Span};
use crate::syntax::{self, TokenKind};

/// `digits / 10^places`, as it was written.
#[derive(Clone, Copy)]
pub(super) struct Decimal {
    pub(super) digits: i128,
    pub(super) places: u32,
    span: Span,
}

/// The largest size of a value, in stored steps. It leaves room for the checks to add and scale.
fn largest(kind: Kind) -> i128 {
    match kind {
        Kind::Time => 4_000_000_000_000_000_000,
        Kind::Integer => 1 << 40,
        _ => 100_000_000_000_000,
    }
}

impl<'a> Cursor<'a> {
    pub(super) fn decimal(&mut self) -> Parsed<Decimal> {
        if self.peek() == Some(TokenKind::Word)
            && matches!(
                self.peek_text().to_ascii_uppercase().trim_end_matches('.'),
                "TBD" | "T.B.D" | "TBC" | "TBA" | "NA"
            )
        {
            let word = self.advance();
            return Err(self.error(Check::Syntax, format!("`{word}` is not a value")).help(
                "write `-` for a column that the datasheet leaves open, or give a value and mark \
                 the row `assumed`",
            ));
        }
        let text = self.take(TokenKind::Number, "a number")?;
        self.decimal_in(text)
    }

    /// The number `text`, which is the token read last or its end.
    pub(super) fn decimal_in(&self, text: &str) -> Parsed<Decimal> {
        let body = text.trim_start_matches(|c: char| !c.is_ascii_digit() && c != '.');
        let (whole, fraction) = body.split_once('.').unwrap_or((body, ""));
        if let Some((whole, rest)) = body.split_once(',') {
            let error = if rest.len() == 3 && whole != "0" {
                let message = format!(
                    "the comma in `{text}` could be a thousands separator or a decimal comma"
                );
                self.error(Check::Syntax, message)
                    .help(format!("write `{whole}{rest}` or `{whole}.{rest}`"))
            } else {
                self.error(Check::Syntax, format!("`{text}` has a decimal comma"))
                    .help(format!("write `{whole}.{rest}`"))
            };
            return Err(error.help("between two values, put a space after the comma"));
        }

        let (radix, digits) = whole.strip_prefix("0x").map_or((10, whole), |hex| (16, hex));
        let digits = digits.chars().chain(fraction.chars()).try_fold(0_u64, |value, c| {
            value.checked_mul(radix.into())?.checked_add(c.to_digit(radix)?.into())
        });
        let (Some(digits), Ok(places @ ..=18)) =
            (digits.map(i128::from), u32::try_from(fraction.len()))
        else {
            let problem = if fraction.is_empty() || whole.len() > 18 {
                "is too large"
            } else {
                "has too many digits"
            };
            return Err(self.error(Check::Unit, format!("this number {problem}")));
        };
        let negative = body.len() < text.len() && !text.starts_with('+');
        Ok(Decimal { digits: if negative { -digits } else { digits }, places, span: self.last })
    }

    /// `number` in stored steps, and the worth of its last digit.
    pub(super) fn steps(
        &self,
        number: Decimal,
        kind: Kind,
        worth: i64,
        signed: bool,
    ) -> Parsed<(i64, i64)> {
        let refuse = |problem: String| {
            Diagnostic::new(
                Check::Unit,
                number.span,
                format!("`{}` {problem}", self.source.slice(number.span)),
            )
        };
        let scaled = number.digits * i128::from(worth);
        let one = 10_i64.pow(number.places);
        let value = scaled / i128::from(one);
        if value * i128::from(one) != scaled {
            let whole = kind == Kind::Integer;
            return Err(refuse(if whole {
                "is not a whole number".into()
            } else {
                format!("is finer than {}, the smallest step", kind.show(1))
            }));
        }
        if scaled < 0
            && !signed
            && !matches!(kind, Kind::Voltage | Kind::Current | Kind::Temperature | Kind::Angle)
        {
            return Err(
                refuse("cannot be negative".into()).help("for an empty column, write `-` alone")
            );
        }
        match i64::try_from(value) {
            Ok(steps) if value.abs() <= largest(kind) => Ok((steps, (worth / one).max(1))),
            _ => Err(refuse("is too large".into())),
        }
    }

    /// The unit that follows, bare or in brackets, or nothing.
    pub(super) fn unit_word(&mut self, may_be_minutes: bool) -> &'a str {
        let is_unit = |(kind, word): (Option<TokenKind>, &str)| {
            let word = word.trim_end_matches('.').to_ascii_lowercase();
            kind == Some(TokenKind::Word)
                && !matches!(word.as_str(), "to" | "at" | "each" | "typ" | "max")
                && (may_be_minutes || word != "min")
        };
        if self.peek() == Some(TokenKind::Mark('('))
            && is_unit(self.look(1))
            && self.look(2).0 == Some(TokenKind::Mark(')'))
        {
            let [_, unit, _] = [(); 3].map(|()| self.advance());
            return unit;
        }
        if is_unit(self.look(0)) { self.advance() } else { "" }
    }

    /// The dimension and worth of `unit`, which has just been read.
    pub(super) fn resolve_unit(&self, unit: &str, wanted: Option<Kind>) -> Parsed<(Kind, i64)> {
        if unit.is_empty()
            && matches!(
                self.peek(),
                Some(TokenKind::Number | TokenKind::Text | TokenKind::Mark('/' | '-' | 'x'))
            )
        {
            return Err(self.expected("a unit").help(
                "write limits as `min / typ / max unit`, with `-` for an empty column, and a \
                 size as `width x height unit`",
            ));
        }
        units::resolve(unit, wanted).map_err(|units::UnitError { message, help }| {
            let mut error = self.error(Check::Unit, message).help(help);
            if unit.is_empty() {
                error.mending = Mending::Append;
            }
            error.offering(units::replacements(unit, wanted))
        })
    }

    fn unit(&mut self, wanted: Option<Kind>) -> Parsed<(Kind, i64)> {
        let unit = self.unit_word(true);
        self.resolve_unit(unit, wanted)
    }

    /// A number and its unit.
    pub(super) fn quantity(&mut self, kind: Kind) -> Parsed<i64> {
        let number = self.decimal()?;
        let (kind, worth) = self.unit(Some(kind))?;
        Ok(self.steps(number, kind, worth, false)?.0)
    }

    /// A number without a unit, in steps of `1 / per_one`.
    pub(super) fn plain(&mut self, kind: Kind, per_one: i64) -> Parsed<i64> {
        let number = self.decimal()?;
        Ok(self.steps(number, kind, per_one, false)?.0)
    }

    /// A whole number from `min` to `max`. One outside is reported under `check`.
    pub(super) fn integer<T: TryFrom<i64>>(
        &mut self,
        check: Check,
        what: &str,
        min: i64,
        max: i64,
    ) -> Parsed<T> {
        let value = self.plain(Kind::Integer, 1)?;
        let outside =
            || self.error(check, format!("{what} is {value}, and must be {min} to {max}"));
        if !(min..=max).contains(&value) {
            return Err(outside());
        }
        T::try_from(value).map_err(|_| outside())
    }

    /// The letter in brackets after one side of a size, as in `1366(H)`, or nothing.
    fn side_tag(&mut self) -> String {
        let tag = self.look(1).1.to_ascii_lowercase();
        if self.peek() != Some(TokenKind::Mark('('))
            || !["h", "v", "w", "rgb"].contains(&tag.as_str())
        {
            return String::new();
        }
        self.advance();
        self.advance();
        self.eat_mark(')');
        tag
    }

    /// `COLUMNS x ROWS`
    pub(super) fn pixel_size(&mut self) -> Parsed<[u16; 2]> {
        match self.size(Kind::Integer)?.both.map(u16::try_from) {
            [Ok(columns @ 1..), Ok(rows @ 1..)] => Ok([columns, rows]),
            _ => Err(self.error(Check::Schema, "a side is 1 to 65535 pixels")),
        }
    }

    /// `width x height unit`.
    pub(super) fn size(&mut self, kind: Kind) -> Parsed<Size> {
        let width = self.decimal()?;
        let across = self.side_tag();
        if !self.eat("x") {
            self.mark('x').map_err(|error| error.help("write a size as `width x height unit`"))?;
        }
        let height = self.decimal()?;
        if !matches!(
            (across.as_str(), self.side_tag().as_str()),
            ("" | "h" | "w" | "rgb", "" | "v") | ("" | "w" | "rgb", "h")
        ) {
            return Err(Diagnostic::new(
                Check::Syntax,
                self.span,
                "these letters do not say that the first figure is along a line, and the second \
                 down the frame",
            )
            .help("write `width x height unit` without them, in whole pixels for a resolution"));
        }
        let (kind, worth) = self.unit(Some(kind))?;
        let width = self.steps(width, kind, worth, false)?;
        let height = self.steps(height, kind, worth, false)?;
        Ok(Size {
            both: [width.0, height.0],
            precision: width.1.max(height.1),
            kind,
            assumed: self.assumed,
            span: self.span,
        })
    }
}

/// Why a text is no quantity.
#[derive(Clone, Debug)]
pub enum QuantityError {
    /// It is empty, or has several rows.
    NotOneValue,
    /// A spec would refuse it.
    Refused(Box<Diagnostic>),
}

impl std::fmt::Display for QuantityError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self::Refused(error) = self else {
            return f.write_str("expected a number and its unit");
        };
        let parts: Vec<&str> =
            [&error.message].into_iter().chain(&error.help).map(String::as_str).collect();
        f.write_str(&parts.join("; ").replace("this row", "this"))
    }
}

impl std::error::Error for QuantityError {}

/// Reads a value such as `70MHz` by the rules of a spec, in the stored steps of `kind`.
pub fn parse_quantity(text: &str, kind: Kind) -> Result<i64, QuantityError> {
    let source = Source { name: String::new(), text: text.into() };
    let mut found = Vec::new();
    let rows = syntax::rows(&source, &mut found).unwrap_or_default();
    let value = match (found.pop(), rows.as_slice()) {
        (Some(error), _) => Err(error),
        (None, [row]) => {
            let mut row = Cursor::new(&source, row);
            row.quantity(kind).and_then(|value| row.finish().map(|()| value))
        }
        (None, _) => return Err(QuantityError::NotOneValue),
    };
    value.map_err(|error| QuantityError::Refused(Box::new(error)))
}
