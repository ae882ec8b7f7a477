//! The `power` block.

use panel_core::__internal::quantity::Kind;
use panel_core::Timing;
use panel_core::power::{Edge, MAX_ROWS, MAX_SIGNALS, SignalKind};

use super::cursor::{Cursor, Parsed};
use super::walk::{Walker, repeated};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Figure, PowerRow, PowerTable, edge_name};
use crate::source::Span;
use crate::syntax::{Row, TokenKind};
use crate::text::suggest;

const ROLES: [(&str, SignalKind); 6] = [
    ("vdd", SignalKind::Rail),
    ("video", SignalKind::Line),
    ("vled", SignalKind::Rail),
    ("pwm", SignalKind::Line),
    ("backlight", SignalKind::Line),
    ("hpd", SignalKind::Input),
];

const DECLARATIONS: [(&str, SignalKind); 3] =
    [("rail", SignalKind::Rail), ("line", SignalKind::Line), ("input", SignalKind::Input)];

struct Reader<'t> {
    table: PowerTable,
    /// The signals that rows may name: the roles, the supplies and the declared ones.
    known: Vec<(String, SignalKind)>,
    timing: &'t Timing,
}

impl Reader<'_> {
    fn add(&mut self, name: &str, kind: SignalKind, row: &Cursor<'_>) -> Parsed<u8> {
        if self.table.signal(name).is_none() && self.table.signals.len() < MAX_SIGNALS {
            self.table.signals.push((name.into(), kind));
        }
        self.table.signal(name).ok_or_else(|| {
            row.error(Check::Schema, format!("a power table has at most {MAX_SIGNALS} signals"))
        })
    }

    fn declare(&mut self, row: &mut Cursor<'_>) -> Parsed<String> {
        let kind = row.pick("a kind of signal", &DECLARATIONS)?;
        let name = row.name("a signal's name")?;
        if self.table.signal(&name).is_some() {
            return Err(row.error(
                Check::Schema,
                format!("`{name}` is declared twice, or after a row that names it"),
            ));
        }
        self.add(&name, kind, row)?;
        self.known.insert(0, (name.clone(), kind));
        Ok(name)
    }

    fn event(&mut self, row: &mut Cursor<'_>) -> Parsed<(u8, Edge)> {
        let word = row.take(TokenKind::Word, "an event such as `vdd.on`")?.to_ascii_lowercase();
        let (name, edge) = word.split_once('.').unwrap_or((&word, ""));
        let Some(&(_, kind)) = self.known.iter().find(|(known, _)| known == name) else {
            let known: Vec<_> = self.known.iter().map(|(name, _)| name.as_str()).collect();
            return Err(row.error(Check::Schema, format!("`{name}` is not a signal")).help(suggest(name, &known))
                .help(format!("to add a signal, write `rail {name}`, `line {name}` or `input {name}` above this row")));
        };
        let edges = [Edge::Rising, Edge::On, Edge::Falling, Edge::Off];
        let edge = edges.into_iter().find(|&known| edge_name(known) == edge).ok_or_else(|| {
            row.error(Check::Schema, format!("`{word}` names no edge of `{name}`"))
                .help(suggest(edge, &edges.map(edge_name)))
        })?;
        Ok((self.add(name, kind, row)?, edge))
    }

    /// A minimum is counted in the longest legal frame, and a maximum in the shortest.
    fn frames_to_time(&self, frames: Figure) -> Parsed<Figure> {
        let rates = self.timing.allowed_refresh();
        let (Some(slowest), Some(fastest)) =
            (rates.lowest().filter(|rate| rate.raw() > 0), rates.highest())
        else {
            return Err(Diagnostic::new(
                Check::Unit,
                frames.span,
                "a time in frames needs a lowest refresh rate above zero",
            ));
        };
        // Millionths of a frame over millihertz, in nanoseconds.
        let time = |frames: Option<i64>, rate: i64, up: bool| {
            let scaled = i128::from(frames?) * 1_000_000;
            let rate = i128::from(rate.max(1));
            Some(i64::try_from((scaled + if up { rate - 1 } else { 0 }) / rate).unwrap_or(i64::MAX))
        };
        let min = time(frames.min, slowest.raw(), true);
        let max = time(frames.max, fastest.raw(), false);
        Ok(Figure {
            min,
            typ: time(frames.typ, slowest.raw(), true),
            max,
            kind: Kind::Time,
            ..frames
        })
    }

    fn time(&self, row: &mut Cursor<'_>) -> Parsed<(Figure, Option<Figure>)> {
        if row.is_done() {
            return Ok((row.figure_of([None; 3], (Kind::Time, 1), false)?, None));
        }
        let single = row.tokens.iter().all(|token| token.kind != TokenKind::Mark('/'));
        let columns = row.columns()?;
        if single {
            return Err(row
                .error(Check::Syntax, "one value does not say whether it is a minimum or a maximum")
                .help("write `min / typ / max unit`, as in `200 / - / - ms`"));
        }
        let (time, frames) = if row.eat("frames") || row.eat("frame") {
            let frames = row.figure_of(columns, (Kind::Number, 1_000_000), false)?;
            (self.frames_to_time(frames)?, Some(frames))
        } else {
            (row.with_unit(columns, Some(Kind::Time), true)?, None)
        };
        if time.columns().into_iter().flatten().any(|ns| ns.abs() > 2_000_000_000_000) {
            return Err(Diagnostic::new(
                Check::Unit,
                row.span,
                "this time is too large; the most is 2000 s",
            ));
        }
        Ok((time, frames))
    }

    fn row(&mut self, row: &mut Cursor<'_>) -> Parsed<String> {
        if self.table.rows.len() == MAX_ROWS {
            return Err(Diagnostic::new(
                Check::Schema,
                row.span,
                format!("a power table has at most {MAX_ROWS} rows"),
            ));
        }
        let label = match (row.peek(), row.tokens.get(1).map(|token| token.kind)) {
            (Some(TokenKind::Text), _) => Some(row.text()?),
            (Some(TokenKind::Word | TokenKind::Number), Some(TokenKind::Word)) => {
                Some(row.advance().to_owned())
            }
            _ => None,
        };
        let from = self.event(row)?;
        row.mark('>')?;
        let to = self.event(row)?;
        let (time, frames) = self.time(row)?;
        let mut new = PowerRow { label: String::new(), from, to, time, frames };
        new.label = label.unwrap_or_else(|| self.table.events(&new));
        if let Some(first) = self.table.rows.iter().find(|known| known.label == new.label) {
            return Err(repeated(&format!("`{}`", new.label), row.span, first.time.span));
        }
        if new.core().is_ramp() {
            let name = self.table.name(from.0);
            if from.1.is_settled() || !to.1.is_settled() {
                return Err(Diagnostic::new(
                    Check::Schema,
                    row.span,
                    "a ramp runs from `rising` to `on`, or from `falling` to `off`",
                ));
            }
            if self.table.kind(from.0) != SignalKind::Rail {
                let error = Diagnostic::new(
                    Check::Schema,
                    row.span,
                    format!("`{name}` is a logic signal, which has no ramp"),
                );
                return Err(error
                    .help(format!("to time its edges, write `rail {name}` above its first row")));
            }
        }
        self.table.rows.push(new.clone());
        Ok(new.label)
    }
}

pub(super) fn read<'a>(
    walker: &mut Walker<'a>,
    rows: &'a [Row],
    span: Span,
    timing: &Timing,
) -> PowerTable {
    let supplies = walker
        .extras
        .iter()
        .filter(|extra| extra.rail)
        .map(|extra| (extra.name.clone(), SignalKind::Rail));
    let known = ROLES.map(|(name, kind)| (name.into(), kind)).into_iter().chain(supplies).collect();
    let mut reader = Reader { table: PowerTable { span, ..PowerTable::default() }, known, timing };
    walker.free_rows(rows, &mut |_, row| {
        let declares = row.tokens.len() == 2
            && DECLARATIONS.iter().any(|(word, _)| word.eq_ignore_ascii_case(row.peek_text()));
        if declares { reader.declare(row) } else { reader.row(row) }
    });
    reader.table
}
