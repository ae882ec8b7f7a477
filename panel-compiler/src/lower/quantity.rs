//! Reads numbers and units exactly.

use panel_core::__internal::quantity::Kind;

use super::cursor::{Cursor, Parsed};
use super::units;
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Figure, Size};
use crate::source::{Source, Span};
use crate::syntax::{self, TokenKind};

/// `digits / 10^places`, as it was written.
#[derive(Clone, Copy)]
pub(super) struct Decimal {
    digits: i128,
    places: u32,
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

impl Cursor<'_> {
    pub(super) fn decimal(&mut self) -> Parsed<Decimal> {
        if self.peek() == Some(TokenKind::Word)
            && matches!(
                self.peek_text().to_ascii_uppercase().trim_end_matches('.'),
                "TBD" | "T.B.D" | "TBC" | "TBA" | "NA"
            )
        {
            let word = self.advance();
            return Err(self.error(Check::Syntax, format!("`{word}` is not a value"))
                .help("write `-` for a column that the datasheet leaves open, or give a value and mark the row `assumed`"));
        }
        let text = self.take(TokenKind::Number, "a number")?;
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
    fn steps(&self, number: Decimal, kind: Kind, worth: i64, signed: bool) -> Parsed<(i64, i64)> {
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

    fn unit(&mut self, wanted: Option<Kind>) -> Parsed<(Kind, i64)> {
        if !matches!(self.peek(), None | Some(TokenKind::Word | TokenKind::Mark(',' | ':'))) {
            return Err(self
                .expected("a unit")
                .help("write limits as `min / typ / max unit`, with `-` for an empty column"));
        }
        let unit = if self.peek() == Some(TokenKind::Word) { self.advance() } else { "" };
        units::resolve(unit, wanted)
            .map_err(|(message, help)| self.error(Check::Unit, message).help(help))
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
        T::try_from(value).ok().filter(|_| (min..=max).contains(&value)).ok_or_else(outside)
    }

    /// One value, which is the typical one, or three columns.
    pub(super) fn columns(&mut self) -> Parsed<[Option<Decimal>; 3]> {
        let column =
            |row: &mut Self| if row.eat_mark('-') { Ok(None) } else { row.decimal().map(Some) };
        let first = column(self)?;
        let usage = "write limits as `min / typ / max unit`, with `-` for an empty column and the unit once";
        if !self.eat_mark('/') {
            return match self.tokens.get(1).map(|token| token.kind) {
                Some(TokenKind::Mark('/')) => Err(self.expected("`/`").help(usage)),
                _ => Ok([None, first, None]),
            };
        }
        let typ = column(self)?;
        self.mark('/').map_err(|error| error.help(usage))?;
        Ok([first, typ, column(self)?])
    }

    pub(super) fn figure_of(
        &self,
        columns: [Option<Decimal>; 3],
        (kind, worth): (Kind, i64),
        signed: bool,
    ) -> Parsed<Figure> {
        let mut values = [None; 3];
        let mut precision = 1;
        for (value, column) in values.iter_mut().zip(columns) {
            if let Some(number) = column {
                let (steps, last_digit) = self.steps(number, kind, worth, signed)?;
                *value = Some(steps);
                precision = precision.max(last_digit);
            }
        }
        let [min, typ, max] = values;
        Ok(Figure { min, typ, max, precision, kind, assumed: self.assumed, span: self.span })
    }

    /// The unit after `columns`, and the figure they make. Without `wanted`, the unit decides the dimension.
    pub(super) fn with_unit(
        &mut self,
        columns: [Option<Decimal>; 3],
        wanted: Option<Kind>,
        signed: bool,
    ) -> Parsed<Figure> {
        let unit = match wanted {
            Some(kind) if self.is_done() && columns.iter().all(Option::is_none) => (kind, 1),
            _ => self.unit(wanted)?,
        };
        self.figure_of(columns, unit, signed)
    }

    /// `min / typ / max unit`.
    pub(super) fn figure(&mut self, wanted: Option<Kind>) -> Parsed<Figure> {
        let columns = self.columns()?;
        self.with_unit(columns, wanted, wanted.is_none())
    }

    /// `width x height unit`.
    pub(super) fn size(&mut self, kind: Kind) -> Parsed<Size> {
        let width = self.decimal()?;
        self.mark('x')?;
        let height = self.decimal()?;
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

/// Reads a value such as `70MHz` by the rules of a spec, in the stored steps of `kind`.
pub fn parse_quantity(text: &str, kind: Kind) -> Result<i64, String> {
    let source = Source { name: String::new(), text: text.into() };
    let mut found = Vec::new();
    let rows = syntax::rows(&source, &mut found).unwrap_or_default();
    let value = match (found.pop(), rows.as_slice()) {
        (Some(error), _) => Err(error),
        (None, [row]) => {
            let mut row = Cursor::new(&source, row);
            row.quantity(kind).and_then(|value| row.finish().map(|()| value))
        }
        (None, _) => return Err("expected a number and its unit".into()),
    };
    value.map_err(|error| {
        [error.message]
            .into_iter()
            .chain(error.help)
            .collect::<Vec<_>>()
            .join("; ")
            .replace("this row", "this")
    })
}
