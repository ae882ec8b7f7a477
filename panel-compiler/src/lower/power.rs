//! The `power` block.

use panel_core::__internal::quantity::Kind;
use panel_core::power::{Edge, MAX_ROWS, MAX_SIGNALS, SignalKind};

use super::cursor::{Cursor, Parsed};
use super::limits::Wanted;
use super::moments;
use super::walk::{Walker, repeated};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Figure, Model, PowerRow, PowerTable, edge_name};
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

const EDGES: [Edge; 4] = [Edge::Rising, Edge::On, Edge::Falling, Edge::Off];
const MOMENTS: [&str; 2] = ["step", "pulse"];

struct Reader<'m> {
    model: &'m Model,
    table: PowerTable,
    /// The signals that rows may name: the roles, the supplies and the declared ones.
    known: Vec<(String, SignalKind)>,
    /// The slowest and the fastest legal refresh rate, in millihertz.
    rates: Option<[i64; 2]>,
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

    /// `pulse LINE`, which may stand for `line LINE` too, or `step NAME`.
    fn declare_moments(&mut self, row: &mut Cursor<'_>) -> Parsed<String> {
        let is_pulse = row.choice("a declaration", &MOMENTS)? == 1;
        let name = row.name("a name")?;
        let known = self.known.iter().find(|(known, _)| *known == name).map(|(_, kind)| *kind);
        if is_pulse {
            let line = self.add(&name, known.unwrap_or(SignalKind::Line), row)?;
            self.known.push((name.clone(), SignalKind::Line));
            moments::add_pulse(&mut self.table, line, row.span)?;
        } else if known.is_some() {
            return Err(row.error(
                Check::Schema,
                format!("`{name}` is a signal, so a step needs another name"),
            ));
        } else {
            self.add_step(&name, row)?;
        }
        Ok(name)
    }

    fn add_step(&mut self, name: &str, row: &Cursor<'_>) -> Parsed<()> {
        let list = self.model.commands.iter().find(|list| list.name == name);
        moments::add_step(&mut self.table, name, list, &self.model.own_waits, row.span)
    }

    /// `NAME.begin` or `NAME.end`. Its edge is set once the step's phase is known.
    fn moment(&mut self, word: &str, name: &str, row: &Cursor<'_>) -> Parsed<(u8, Edge)> {
        if self.table.signal(word).is_none()
            && self.model.commands.iter().any(|list| list.name == name)
        {
            self.add_step(name, row)?;
        }
        self.table.signal(word).map(|signal| (signal, Edge::On)).ok_or_else(|| {
            row.error(
                Check::Schema,
                format!("`{name}` is not a pulse, a step or a `commands` block"),
            )
            .help(format!("write `pulse {name}` or `step {name}` above this row"))
        })
    }

    fn declare(&mut self, row: &mut Cursor<'_>) -> Parsed<String> {
        let kind = row.pick("a kind of signal", &DECLARATIONS)?;
        let name = row.name("a signal's name")?;
        if self.table.signal(&name).or(self.table.signal(&format!("{name}.begin"))).is_some() {
            return Err(row.error(
                Check::Schema,
                format!("`{name}` is declared twice, or after a row that names it"),
            ));
        }
        self.add(&name, kind, row)?;
        self.known.insert(0, (name.clone(), kind));
        Ok(name)
    }

    /// Every event, and at the start of a row the words that declare.
    fn choices(&self, row: &Cursor<'_>) -> Vec<String> {
        let of_signals = self
            .known
            .iter()
            .flat_map(|(name, _)| EDGES.map(|edge| format!("{name}.{}", edge_name(edge))));
        let moments = self
            .table
            .signals
            .iter()
            .filter(|(_, kind)| kind.is_moment())
            .map(|(name, _)| name.clone());
        let of_lists = self
            .model
            .commands
            .iter()
            .flat_map(|list| ["begin", "end"].map(|end| format!("{}.{end}", list.name)));
        let mut all: Vec<String> = of_signals.chain(moments).chain(of_lists).collect();
        if row.last.start == row.span.start {
            let words = DECLARATIONS
                .map(|(word, _)| word)
                .into_iter()
                .chain(MOMENTS)
                .chain(["other", "note"]);
            all.extend(words.map(String::from));
        }
        all.sort();
        all.dedup();
        all
    }

    fn event(&mut self, row: &mut Cursor<'_>) -> Parsed<(u8, Edge)> {
        let word = row.take(TokenKind::Word, "an event such as `vdd.on`")?.to_ascii_lowercase();
        let (name, edge) = word.split_once('.').unwrap_or((&word, ""));
        if word == "?" {
            return Err(Diagnostic::new(
                Check::Todo,
                row.span,
                "this row's events are not filled in",
            )
            .help(
                "find both ends of its arrow in the datasheet's diagram, and write them as in \
                 `vdd.on -> video.rising`",
            ));
        }
        if matches!(edge, "begin" | "end") {
            return self.moment(&word, name, row);
        }
        let Some(&(_, kind)) = self.known.iter().find(|(known, _)| known == name) else {
            let known: Vec<_> = self.known.iter().map(|(name, _)| name.as_str()).collect();
            return Err(row
                .error(Check::Schema, format!("`{name}` is not a signal"))
                .help(suggest(name, &known))
                .offering(self.choices(row))
                .help(format!(
                    "to add a signal, write `rail {name}`, `line {name}` or `input {name}` above \
                     this row"
                )));
        };
        let edge = EDGES.into_iter().find(|&known| edge_name(known) == edge).ok_or_else(|| {
            row.error(Check::Schema, format!("`{word}` names no edge of `{name}`"))
                .help(suggest(edge, &EDGES.map(edge_name)))
                .offering(self.choices(row))
        })?;
        Ok((self.add(name, kind, row)?, edge))
    }

    /// The row's time, and its frames if it is written in those.
    fn time(row: &mut Cursor<'_>) -> Parsed<(Figure, Option<Figure>)> {
        if row.is_done() {
            return Ok((
                Figure {
                    assumed: row.assumed,
                    span: row.span,
                    ..Figure::new([None; 3], Kind::Time)
                },
                None,
            ));
        }
        let figure = row.figure(Wanted::Delay)?;
        Ok((
            Figure { kind: Kind::Time, ..figure },
            Some(figure).filter(|figure| figure.kind != Kind::Time),
        ))
    }

    /// Turns a new row's frames into times, at the refresh rates that a mode may have.
    fn count_frames(&self, new: &mut PowerRow) -> Parsed<()> {
        let refuse = |why: &str| Diagnostic::new(Check::Unit, new.time.span, why);
        let too_large = refuse("this time is too large; the most is 2000 s");
        if new.frames.is_some() {
            let rates = self
                .rates
                .ok_or_else(|| refuse("a time in frames needs a lowest refresh rate above zero"))?;
            let is_input = |signal: u8| self.table.kind(signal) == SignalKind::Input;
            let times_the_panel = |row: &PowerRow| {
                row.to.0 == new.to.0
                    && row.to.1.is_up() == new.to.1.is_up()
                    && row.core().within_phase()
                    && is_input(row.to.0)
                    && !is_input(row.from.0)
            };
            let is_panel_timed =
                times_the_panel(new) && !self.table.rows.iter().any(times_the_panel);
            new.count_frames(rates, is_panel_timed);
        }
        if new.time.columns().into_iter().flatten().any(|ns| ns.unsigned_abs() > 2_000_000_000_000)
        {
            Err(too_large)
        } else {
            Ok(())
        }
    }

    /// Whether a row belongs to a datasheet's table of switching off.
    fn is_off(&self, row: &PowerRow) -> bool {
        [row.from, row.to]
            .iter()
            .any(|&(signal, edge)| !edge.is_up() || self.table.lane_name(signal) == "exit")
    }

    /// The tables of switching on and off may share a label. The later row then gets a suffix.
    fn make_label_unique(&self, new: &mut PowerRow) -> Parsed<()> {
        let named = |label: &str| self.table.rows.iter().find(|known| known.label == label);
        let Some(mut first) = named(&new.label) else { return Ok(()) };
        if self.is_off(first) != self.is_off(new) {
            let label = format!("{}_{}", new.label, if self.is_off(new) { "off" } else { "on" });
            let Some(other) = named(&label) else {
                (new.label, new.has_suffix) = (label, true);
                return Ok(());
            };
            first = other;
        }
        let mut error = repeated(&format!("`{}`", new.label), new.time.span, first.time.span);
        if (first.from, first.to) != (new.from, new.to) {
            error.help = vec!["their events differ, so rename one of the two".into()];
        }
        Err(error)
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
            (
                Some(TokenKind::Word | TokenKind::Number),
                Some(TokenKind::Word | TokenKind::Mark(':')),
            ) => Some(row.advance().to_owned()),
            _ => None,
        };
        let _ = label.is_some() && row.eat_mark(':');
        let from = self.event(row)?;
        row.mark('>')?;
        let to = self.event(row)?;
        let (time, frames) = Self::time(row)?;
        let mut new = PowerRow { label: String::new(), has_suffix: false, from, to, time, frames };
        self.count_frames(&mut new)?;
        new.label = label.unwrap_or_else(|| self.table.events(&new));
        self.make_label_unique(&mut new)?;
        if from.0 == to.0 && self.table.kind(from.0).is_moment() {
            return Err(Diagnostic::new(
                Check::Schema,
                row.span,
                "this row starts and ends at the same moment",
            ));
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
    model: &Model,
) -> PowerTable {
    let supplies = model
        .extras
        .iter()
        .filter(|extra| extra.rail)
        .map(|extra| (extra.name.clone(), SignalKind::Rail));
    let known = ROLES.map(|(name, kind)| (name.into(), kind)).into_iter().chain(supplies).collect();
    let allowed = model.timing.allowed_refresh();
    let rates = allowed
        .lowest()
        .zip(allowed.highest())
        .map(|(slowest, fastest)| [slowest.raw(), fastest.raw()]);
    // An error elsewhere may have cost the spec its mode. Any rate will do to read the rows then.
    let rates = rates
        .filter(|[slowest, _]| *slowest > 0)
        .or((!walker.damaged.is_empty()).then_some([60_000; 2]));
    let mut reader =
        Reader { model, table: PowerTable { span, ..PowerTable::default() }, known, rates };
    walker.free_rows(rows, &mut |walker, row| {
        if row.tokens.iter().all(|token| token.kind != TokenKind::Mark('>')) && row.eat("other") {
            return walker.extra(false, &[], row);
        }
        let declares = row.tokens.len() == 2
            && DECLARATIONS.iter().any(|(word, _)| word.eq_ignore_ascii_case(row.peek_text()));
        let has_moments = row.tokens.len() == 2
            && MOMENTS.contains(&row.peek_text().to_ascii_lowercase().as_str());
        match (declares, has_moments) {
            (true, _) => reader.declare(row),
            (_, true) => reader.declare_moments(row),
            _ => reader.row(row),
        }
    });
    if let Err(error) = moments::resolve(&mut reader.table) {
        if !walker.damaged.contains(&Block::Power) {
            walker.report(error);
        }
        reader.table.rows.clear();
    }
    let has_bus = reader.table.moments.iter().any(|moment| !moment.commands.is_empty());
    if has_bus
        && (0..).zip(&reader.table.signals).any(|(i, _)| {
            reader.table.lane_name(i) == "commands"
                && reader
                    .table
                    .moment(i)
                    .is_none_or(|moment| moment.commands.is_empty() && moment.owner == i)
        })
    {
        walker.report(Diagnostic::new(
            Check::Schema,
            span,
            "`commands` is the name of the bus, so a signal needs another",
        ));
    }
    reader.table
}

#[cfg(test)]
mod tests {
    use crate::testing::{MODE, helps, model};

    #[test]
    fn the_two_directions_may_share_a_label() {
        let on = "T1 vdd.on -> video.rising 7/-/- ms";
        let model = model(&format!("{MODE}power {{ {on}; T1 video.off -> vdd.falling }}"));
        let rows = model.power.rows.iter().map(|row| (row.label.as_str(), row.printed_label()));
        assert_eq!(rows.collect::<Vec<_>>(), [("T1", "T1"), ("T1_off", "T1")]);
        assert!(helps(&format!("power {{ {on}; T1 vdd.on -> pwm.on }}"))[0].contains("rename"));
        assert_eq!(helps(&format!("power {{ {on}; {on} }}")), ["keep one of the two"]);
    }
}
