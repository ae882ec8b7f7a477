//! A row's limits, in each form that datasheets print them: `3.0 / 3.3 / 3.6 V`, `3.3 V ±10 %`,
//! `0 to 50 °C`, `333 mA max`, `(72) MHz` and `0.7 vdd / - / vdd`.

use panel_core::__internal::quantity::Kind;
use panel_core::__internal::window::Level;

use super::cursor::{Cursor, Parsed};
use super::quantity::Decimal;
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{COLUMNS, Figure, Relative};
use crate::syntax::TokenKind;

const MILLION: i64 = 1_000_000;
const USAGE: &str =
    "write limits as `min / typ / max unit`, with `-` for an empty column and the unit once";

/// What a row may measure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Only(Kind),
    /// Whatever its unit says.
    Any,
    /// A time of either sign, or a number of frames.
    Delay,
    /// A time that is kept in picoseconds.
    ShortTime,
    /// A supply's voltage, which needs no unit in `1.65 / 1.8 / vdd`.
    Rail,
}

impl Wanted {
    fn kind(self) -> Option<Kind> {
        match self {
            Self::Only(kind) => Some(kind),
            Self::Any => None,
            Self::Delay | Self::ShortTime => Some(Kind::Time),
            Self::Rail => Some(Kind::Voltage),
        }
    }
}

/// One column as it is written. An empty one has neither a number nor a supply.
#[derive(Clone, Copy, Default)]
struct Column<'a> {
    /// The value, or what is added to the share of the supply.
    number: Option<Decimal>,
    /// Whether a `K` follows the number.
    in_thousands: bool,
    /// The supply, and its share in parts per million.
    supply: Option<(&'a str, i64)>,
    provisional: bool,
}

/// `VDD-0.3` is one word. This gives its name and its number, or the whole word and nothing.
fn split_offset(word: &str) -> (&str, &str) {
    let (name, rest) = word.split_at(word.find('-').unwrap_or(word.len()));
    if rest.parse::<f64>().is_ok() && !rest.contains(char::is_alphabetic) {
        (name, rest)
    } else {
        (word, "")
    }
}

impl<'a> Cursor<'a> {
    /// Takes the name of a supply, and the number that touches it if the word is one such as `VDD-0.3`.
    fn supply(&mut self) -> Parsed<Option<(&'a str, Option<Decimal>)>> {
        let word = self.peek_text();
        let (name, rest) = split_offset(word);
        let is_it = |known: &&String| {
            [Some(name), name.strip_prefix(['x', 'X'])]
                .into_iter()
                .flatten()
                .any(|name| known.eq_ignore_ascii_case(name))
        };
        // A stored spec may have a rail that is called `v`.
        let is_unit = super::units::resolve(word, Some(Kind::Voltage)).is_ok();
        let Some(supply) = self.supplies.iter().find(is_it).filter(|_| !is_unit) else {
            return Ok(None);
        };
        self.advance();
        Ok(Some((supply, if rest.is_empty() { None } else { Some(self.decimal_in(rest)?) })))
    }

    /// The `+ 0.3` or `-0.3` after a supply.
    fn offset(&mut self) -> Parsed<Option<Decimal>> {
        let sign = match (self.peek(), self.look(1).0) {
            (Some(TokenKind::Number), _)
                if !self.peek_text().starts_with(|c: char| c.is_ascii_digit() || c == '.') =>
            {
                return self.decimal().map(Some);
            }
            (Some(TokenKind::Mark('+')), _) => 1,
            (Some(TokenKind::Mark('-')), Some(TokenKind::Number)) => -1,
            _ => return Ok(None),
        };
        self.advance();
        let mut number = self.decimal()?;
        number.digits *= sign;
        Ok(Some(number))
    }

    /// A level that counts from ground, such as `VSS`, `GND-0.3` or `VSS + 0.4`.
    fn ground(&mut self) -> Parsed<Option<Decimal>> {
        let (name, touching) = split_offset(self.peek_text());
        if !["vss", "gnd", "dgnd"].iter().any(|known| known.eq_ignore_ascii_case(name)) {
            return Ok(None);
        }
        self.advance();
        let offset =
            if touching.is_empty() { self.offset()? } else { Some(self.decimal_in(touching)?) };
        offset.map_or_else(|| self.decimal_in("0"), Ok).map(Some)
    }

    fn value(&mut self, wanted: Wanted) -> Parsed<Column<'a>> {
        let may_follow = matches!(wanted.kind(), None | Some(Kind::Voltage));
        if may_follow && let Some(number) = self.ground()? {
            return Ok(Column { number: Some(number), ..Column::default() });
        }
        let mut share = if self.peek() == Some(TokenKind::Number) || !may_follow {
            Some(self.decimal()?)
        } else {
            None
        };
        let is_product = may_follow && share.is_some() && self.eat_mark('x');
        if may_follow && let Some((supply, touching)) = self.supply()? {
            if share.is_none() && (self.eat_mark('x') || self.eat("x")) {
                share = Some(self.decimal()?);
            }
            let share = share
                .map_or(Ok((MILLION, 1)), |share| self.steps(share, Kind::Number, MILLION, false))?
                .0;
            let number = if touching.is_some() { touching } else { self.offset()? };
            return Ok(Column { number, supply: Some((supply, share)), ..Column::default() });
        }
        let Some(number) = share.filter(|_| !is_product) else {
            let is_name = self.peek() == Some(TokenKind::Word)
                && self.peek_text().starts_with(['v', 'V', 'i', 'I']);
            let error = self
                .decimal()
                .err()
                .unwrap_or_else(|| self.error(Check::Syntax, "expected a supply"));
            return Err(error.help(if is_name { self.supply_help() } else { String::new() }));
        };
        let has_unit = !matches!(wanted.kind(), Some(Kind::Integer | Kind::Number));
        let in_thousands = has_unit && self.look(1).0.is_some() && self.eat("k");
        if wanted == Wanted::Only(Kind::Number)
            && self.peek() == Some(TokenKind::Mark(':'))
            && self.look(1).1 == "1"
        {
            self.advance();
            self.advance();
        }
        Ok(Column { number: Some(number), in_thousands, ..Column::default() })
    }

    fn supply_help(&self) -> String {
        format!(
            "a level may follow a supply of this spec, as in `0.7 vdd`; those are `{}`",
            self.supplies.join("`, `")
        )
    }

    fn column(&mut self, wanted: Wanted) -> Parsed<Column<'a>> {
        let provisional = self.eat_mark('(');
        let column = if self.eat_mark('-') { Column::default() } else { self.value(wanted)? };
        if provisional {
            self.mark(')')?;
        }
        Ok(Column { provisional, ..column })
    }

    /// The position of `min`, `typ` or `max`, which may have brackets and a full stop.
    fn column_name(&mut self) -> Option<usize> {
        let in_brackets = self.peek() == Some(TokenKind::Mark('('));
        let word = self.look(in_brackets.into()).1.trim_end_matches('.');
        let index = COLUMNS.iter().position(|name| name.eq_ignore_ascii_case(word))?;
        self.eat_mark('(');
        self.advance();
        let _ = in_brackets && self.eat_mark(')');
        Some(index)
    }

    fn unit_of(&mut self, wanted: Wanted) -> &'a str {
        self.unit_word(matches!(wanted.kind(), None | Some(Kind::Time)))
    }

    /// The dimension and the worth of `unit` for these columns.
    fn scale(&self, columns: &[Column<'_>], unit: &str, wanted: Wanted) -> Parsed<(Kind, i64)> {
        let numbers = || columns.iter().filter_map(|column| column.number);
        let follows = columns.iter().any(|column| column.supply.is_some());
        let kind = if follows { Some(Kind::Voltage) } else { wanted.kind() };
        let needs_no_unit = if follows {
            numbers().all(|number| number.digits == 0)
        } else {
            numbers().next().is_none()
        };
        if wanted == Wanted::ShortTime {
            let is_in_picoseconds = super::units::resolve(unit, Some(Kind::ShortTime)).is_ok();
            let worth = match self.resolve_unit(unit, kind) {
                _ if is_in_picoseconds || needs_no_unit => 1,
                resolved => resolved?.1 * 1000,
            };
            return Ok((Kind::ShortTime, worth));
        }
        if let (Some(kind), "", true) = (kind, unit, needs_no_unit) {
            return Ok((kind, 1));
        }
        // In `0.8 / - / 0.9 vdd` the supply may be the unit of every column, but not if it stands alone.
        let is_plain = |column: &Column<'_>| {
            column.supply.is_none_or(|(_, share)| share == MILLION && column.number.is_none())
        };
        if wanted == Wanted::Rail && unit.is_empty() && follows && columns.iter().all(is_plain) {
            return Ok((Kind::Voltage, MILLION));
        }
        if wanted == Wanted::Delay
            && ["frame", "frames"].iter().any(|word| word.eq_ignore_ascii_case(unit))
        {
            return Ok((Kind::Number, MILLION));
        }
        let is_name = kind == Some(Kind::Voltage) && unit.len() > 2;
        let (kind, worth) = self.resolve_unit(unit, kind).map_err(|error| {
            let mut choices = error.choices.to_vec();
            if wanted == Wanted::Delay && !choices.is_empty() {
                choices.push("frames".into());
            }
            error.offering(choices).help(if is_name { self.supply_help() } else { String::new() })
        })?;
        let is_fine =
            |number: Decimal| number.digits * i128::from(worth) % 10_i128.pow(number.places) != 0;
        Ok(if wanted == Wanted::Any && kind == Kind::Time && numbers().any(is_fine) {
            (Kind::ShortTime, worth * 1000)
        } else {
            (kind, worth)
        })
    }

    /// In `1 / - / 20 K Hz`, the `K` may belong to the last number or to the unit.
    fn check_thousands(&self, figure: &Figure, columns: &[Column<'_>; 3]) -> Parsed<()> {
        let others: Vec<i64> =
            [figure.min, figure.typ].into_iter().flatten().filter(|value| *value != 0).collect();
        let in_order = others.iter().all(|value| Some(value.saturating_mul(1000)) <= figure.max);
        if columns.map(|column| column.in_thousands) != [false, false, true]
            || others.is_empty()
            || !in_order
        {
            return Ok(());
        }
        Err(Diagnostic::new(
            Check::Unit,
            self.span,
            "this `K` may be meant for the last number or for all of them",
        )
        .help(
            "for all of them, join it to the unit, as in `kHz`; for the last, write that number \
             in full",
        ))
    }

    fn figure_of(&self, columns: &[Column<'_>; 3], unit: &str, wanted: Wanted) -> Parsed<Figure> {
        let (kind, worth) = self.scale(columns, unit, wanted)?;
        let signed = wanted == Wanted::Any || (wanted == Wanted::Delay && kind == Kind::Time);
        let mut values = [None; 3];
        let mut levels = [None; 3];
        let mut precision = 1;
        for (i, column) in columns.iter().enumerate() {
            if let Some(mut number) = column.number {
                number.digits *= if column.in_thousands { 1000 } else { 1 };
                let (steps, last_digit) = self.steps(number, kind, worth, signed)?;
                values[i] = Some(steps);
                precision = precision.max(last_digit);
            }
            levels[i] = column
                .supply
                .map(|(_, share)| Level { share, offset: values[i].take().unwrap_or(0) });
        }
        let mut supplies = columns.iter().filter_map(|column| column.supply).map(|(name, _)| name);
        let relative = supplies.next().map(|name| Relative::new(name, levels));
        if supplies.any(|other| relative.is_some_and(|first| first.supply() != other)) {
            return Err(Diagnostic::new(
                Check::Schema,
                self.span,
                "the columns of one row can follow only one supply",
            ));
        }
        let provisional = columns.iter().any(|column| column.provisional);
        let figure = Figure {
            precision,
            relative,
            provisional,
            span: self.span,
            ..Figure::new(values, kind)
        };
        self.check_thousands(&figure, columns).map(|()| figure)
    }

    /// What follows the `±` after `centre` and its `unit`.
    fn tolerance(&mut self, centre: Column<'a>, unit: &str, wanted: Wanted) -> Parsed<Figure> {
        let spread = Column { number: Some(self.decimal()?), ..Column::default() };
        let last_unit = self.unit_of(wanted);
        let alone = |column| [Column::default(), column, Column::default()];
        let figure =
            self.figure_of(&alone(centre), if unit.is_empty() { last_unit } else { unit }, wanted)?;
        let refuse = |why: &str| Diagnostic::new(Check::Unit, self.span, why).help(USAGE);
        let typ = figure
            .typ
            .filter(|_| figure.relative.is_none())
            .ok_or_else(|| refuse("a tolerance needs a number before it"))?;
        let spread = if !unit.is_empty() && matches!(last_unit, "%" | "％") {
            if figure.kind == Kind::Fraction {
                return Err(refuse("this tolerance may be in points, or a share of the value"));
            }
            let share = self
                .figure_of(&alone(spread), last_unit, Wanted::Only(Kind::Fraction))?
                .typ
                .unwrap_or(0);
            let scaled = i128::from(typ) * i128::from(share);
            let exact = i64::try_from(scaled / i128::from(MILLION))
                .ok()
                .filter(|_| scaled % i128::from(MILLION) == 0 && share <= MILLION);
            exact.ok_or_else(|| {
                refuse("this tolerance is above 100 %, or finer than the smallest step")
            })?
        } else {
            let spread_wanted = if matches!(wanted, Wanted::Delay | Wanted::ShortTime) {
                wanted
            } else {
                Wanted::Only(figure.kind)
            };
            let spread = self.figure_of(
                &alone(spread),
                if last_unit.is_empty() { unit } else { last_unit },
                spread_wanted,
            )?;
            spread
                .typ
                .filter(|_| spread.kind == figure.kind)
                .ok_or_else(|| refuse("this tolerance has another kind of unit"))?
        };
        Ok(figure.between([Some(typ - spread.abs()), Some(typ + spread.abs())]))
    }

    fn three_columns(&mut self, min: Column<'a>, wanted: Wanted) -> Parsed<Figure> {
        let typ = self.column(wanted)?;
        self.mark('/').map_err(|error| error.help(USAGE))?;
        let max = self.column(wanted)?;
        let unit = self.unit_of(wanted);
        self.figure_of(&[min, typ, max], unit, wanted)
    }

    fn any_form(&mut self, wanted: Wanted) -> Parsed<Figure> {
        let none = Column::default();
        if self.peek() == Some(TokenKind::Mark('±')) {
            let zero = Column { number: Some(self.decimal_in("0")?), ..none };
            self.advance();
            return Ok(Figure { typ: None, ..self.tolerance(zero, "", wanted)? });
        }
        let lead = self.column_name();
        let first = self.column(wanted)?;
        if lead.is_none() && self.eat_mark('/') {
            return self.three_columns(first, wanted);
        }
        if self.look(1).0 == Some(TokenKind::Mark('/')) {
            let is_unit = super::units::resolve(self.peek_text(), None).is_ok()
                || wanted.kind() != Some(Kind::Voltage);
            return Err(self.expected("`/`").help(if is_unit {
                USAGE.into()
            } else {
                self.supply_help()
            }));
        }
        let unit = self.unit_of(wanted);
        if lead.is_none() && self.eat_mark('±') {
            return self.tolerance(first, unit, wanted);
        }
        if lead.is_none() && self.eat_to() {
            let last = self.column(wanted)?;
            let last_unit = self.unit_of(wanted);
            if !unit.is_empty() && unit != last_unit {
                return Err(self
                    .error(Check::Unit, "the two ends have different units")
                    .help(USAGE));
            }
            return self.figure_of(&[first, none, last], last_unit, wanted);
        }
        let place = lead.or_else(|| self.column_name());
        let is_threshold = first.supply.is_some_and(|(_, share)| share != MILLION);
        let mut columns = [none; 3];
        columns[place.unwrap_or(1)] = first;
        let figure = self.figure_of(&columns, unit, wanted)?;
        if place.is_none() && (wanted == Wanted::Delay || is_threshold) {
            return Err(self
                .error(Check::Syntax, "one value does not say whether it is a minimum or a maximum")
                .help(
                    "write `min / typ / max unit`, with `-` for each column that the datasheet \
                     leaves empty",
                ));
        }
        Ok(figure)
    }

    /// The limits that follow. A row in frames has the dimension of a plain number.
    pub(super) fn figure(&mut self, wanted: Wanted) -> Parsed<Figure> {
        let figure = self.any_form(wanted)?;
        let levels = figure.relative.map(|relative| relative.levels).unwrap_or_default();
        if let Some(empty) = (0..3).find(|&i| {
            self.assumed_columns[i] && figure.columns()[i].is_none() && levels[i].is_none()
        }) {
            return Err(Diagnostic::new(
                Check::Schema,
                self.span,
                format!("the {} is called assumed, and the row has none", COLUMNS[empty]),
            ));
        }
        Ok(Figure { assumed: self.assumed, assumed_columns: self.assumed_columns, ..figure })
    }
}
