//! Compares a spec's figures with those that were read from its datasheet.

use panel_compiler::__internal::checks::{Check, Diagnostic, normal_value};
use panel_compiler::__internal::model::{Block, COLUMNS, Figure, Model, Size, Value};
use panel_compiler::__internal::source::Span;
use panel_compiler::__internal::syntax::parse_quantity;
use panel_core::__internal::quantity::Kind;
use panel_datasheet::{self as datasheet, Column, Key, Sheet};

/// What a comparison found.
#[derive(Default)]
pub struct Proof {
    /// Each difference that no erratum accepts, and each erratum that accepts none.
    pub findings: Vec<Diagnostic>,
    /// How many figures agree with the datasheet.
    pub same: usize,
    /// How many differ from it, with an erratum that accepts that.
    pub accepted: usize,
    /// The rows, and the single columns, that could not be compared.
    pub not_compared: Vec<String>,
}

/// One of the spec's figures beside one of the sheet's.
enum Match {
    /// With the columns that only one of them has a number for.
    Same(Vec<&'static str>),
    /// The column, the spec's value and the sheet's.
    Differs(&'static str, String, String),
    Unknown,
}

/// A printed number in the smallest steps of its kind, as the model holds it.
fn steps(number: &str, unit: &str, kind: Kind) -> Option<i64> {
    parse_quantity(&format!("{} {unit}", number.trim_matches(['(', ')'])), kind).ok()
}

/// Compares a row of limits.
/// `links` is what the spec's figure was multiplied by, if the datasheet prints one link's.
fn compare_limits(ours: &Figure, links: i64, theirs: &datasheet::Value) -> Match {
    let datasheet::Value::Limits { columns, unit, is_one_cell } = theirs else {
        return Match::Unknown;
    };
    let mut columns = columns.clone();
    if *is_one_cell && matches!(columns[1], Column::Number(_)) {
        // A single value in one cell stands for whichever columns the spec has.
        let only = columns[1].clone();
        columns =
            ours.columns().map(|value| if value.is_some() { only.clone() } else { Column::Open });
    }
    let printed = |column: &Column| {
        if let Column::Number(number) = column { steps(number, unit, ours.kind) } else { None }
    };
    // A negative supply is often printed from its smallest size to its largest.
    if printed(&columns[0]).zip(printed(&columns[2])).is_some_and(|(min, max)| min > max && max < 0)
    {
        columns.reverse();
    }
    let levels = ours.relative.map(|relative| relative.levels).unwrap_or_default();
    let mut open = Vec::new();
    let mut is_compared = false;
    for i in (0..3).filter(|&i| !ours.assumed_columns[i]) {
        match (ours.columns()[i].map(|value| value / links), printed(&columns[i])) {
            _ if levels[i].is_some() => open.push(COLUMNS[i]),
            (Some(in_spec), Some(in_sheet)) if in_spec == in_sheet => is_compared = true,
            (Some(in_spec), Some(in_sheet)) => {
                return Match::Differs(COLUMNS[i], ours.show(in_spec), ours.show(in_sheet));
            }
            (Some(in_spec), None) if columns[i] == Column::Dash => {
                return Match::Differs(COLUMNS[i], ours.show(in_spec), "none".into());
            }
            (None, None) => {}
            _ => open.push(COLUMNS[i]),
        }
    }
    if is_compared { Match::Same(open) } else { Match::Unknown }
}

/// Compares a width and a height.
fn compare_size(ours: &Size, theirs: &datasheet::Value) -> Match {
    let datasheet::Value::Size(sides, unit) = theirs else { return Match::Unknown };
    for ((name, in_spec), side) in ["width", "height"].into_iter().zip(ours.both).zip(sides) {
        match steps(side, unit, ours.kind) {
            None => return Match::Unknown,
            Some(in_sheet) if in_sheet != in_spec => {
                return Match::Differs(
                    name,
                    ours.kind.show(in_spec).to_string(),
                    ours.kind.show(in_sheet).to_string(),
                );
            }
            Some(_) => {}
        }
    }
    Match::Same(Vec::new())
}

/// A row of the spec.
#[derive(Clone, Copy)]
struct Row<'a> {
    block: Block,
    /// Its key, a rail's name, or a power row's label.
    name: &'a str,
    is_rail: bool,
}

impl<'a> Row<'a> {
    fn new(block: Block, name: &'a str) -> Self {
        Self { block, name, is_rail: false }
    }

    fn is_supply(self) -> bool {
        self.is_rail || self.name == "vdd"
    }

    fn has_key(self, key: &Key) -> bool {
        match key {
            Key::Rail(name) => self.is_rail && name.eq_ignore_ascii_case(self.name),
            _ => !self.is_rail && key.to_string().eq_ignore_ascii_case(self.name),
        }
    }
}

struct Proofreader<'a> {
    model: &'a Model,
    sheet: &'a Sheet,
    proof: Proof,
    used_errata: Vec<Span>,
}

impl Proofreader<'_> {
    /// Compares a row with each figure that the sheet has for it. One that agrees is enough, as a
    /// sheet may print several.
    fn row(&mut self, row: Row<'_>, span: Span, compare: impl Fn(&datasheet::Value) -> Match) {
        let in_block = || self.sheet.figures.iter().filter(|figure| figure.block == row.block);
        let named = in_block().filter(|figure| row.has_key(&figure.key));
        // The spec names its supplies itself.
        let alike = in_block().filter(|figure| {
            row.is_supply()
                && figure.key.is_supply()
                && matches!(compare(&figure.value), Match::Same(_))
        });
        let rank = |(found, _): &(Match, _)| match found {
            Match::Same(_) => 0,
            Match::Differs(..) => 1,
            Match::Unknown => 2,
        };
        let name = format!("{}.{}", row.block, row.name);
        match named.chain(alike).map(|figure| (compare(&figure.value), figure)).min_by_key(rank) {
            None | Some((Match::Unknown, _)) => self.proof.not_compared.push(name),
            Some((Match::Same(open), _)) => {
                self.proof.same += 1;
                for column in open {
                    self.proof.not_compared.push(format!("{name}.{column}"));
                }
            }
            Some((Match::Differs(column, ours, theirs), figure)) => {
                let subject = format!("{name}.{column}").to_ascii_lowercase();
                let value = format!("{ours} vs {theirs}");
                if let Some(erratum) = self.erratum_for(&subject, &value) {
                    self.used_errata.push(erratum);
                    self.proof.accepted += 1;
                    return;
                }
                let message = format!(
                    "the {column} of `{name}` is {ours}, and the datasheet has {theirs} ({})",
                    figure.origin.place
                );
                let finding = Diagnostic::new(Check::Datasheet, span, message);
                self.proof.findings.push(finding.finding(subject, value));
            }
        }
    }

    /// Where the erratum stands that accepts this difference.
    fn erratum_for(&self, subject: &str, value: &str) -> Option<Span> {
        let erratum = self.model.errata.iter().find(|erratum| {
            erratum.check == Check::Datasheet
                && erratum.subject == subject
                && normal_value(&erratum.value) == normal_value(value)
        })?;
        Some(erratum.span)
    }

    /// Compares a row of limits, unless the spec only assumes it.
    fn figure(&mut self, row: Row<'_>, ours: &Figure, links: i64) {
        let is_wholly_assumed = ours.assumed && ours.assumed_columns == [false; 3];
        if !is_wholly_assumed && ours.nominal().is_some() {
            self.row(row, ours.span, |theirs| compare_limits(ours, links, theirs));
        }
    }

    /// The proof, with a finding for each erratum that accepted nothing.
    fn finish(mut self) -> Proof {
        for erratum in &self.model.errata {
            if erratum.check == Check::Datasheet && !self.used_errata.contains(&erratum.span) {
                let message = "this erratum matches no finding of `datasheet`";
                let finding = Diagnostic::new(Check::Schema, erratum.span, message);
                self.proof.findings.push(finding.help("update or remove it"));
            }
        }
        self.proof
    }
}

/// Compares each figure of a spec with the datasheet's. It compares no pins, power events, modes,
/// EDID or text.
pub fn compare(model: &Model, sheet: &Sheet) -> Proof {
    let mut reader = Proofreader { model, sheet, proof: Proof::default(), used_errata: Vec::new() };
    for (block, name, figure) in model.figures() {
        let is_rail = model
            .extras
            .iter()
            .any(|extra| extra.rail && extra.block == block && extra.name == name);
        reader.figure(Row { block, name, is_rail }, figure, 1);
    }
    for (key, value) in model.tables.iter().flat_map(|table| &table.rows) {
        if let Value::Size(ours @ Size { assumed: false, .. }) = value {
            let row = Row::new(Block::General, key.name);
            reader.row(row, ours.span, |theirs| compare_size(ours, theirs));
        }
    }
    let timing = &model.timing_table;
    for (key, figure) in &timing.rows {
        let is_per_link = (timing.per_link && key.starts_with("h_"))
            || (*key == "clock" && (timing.per_link || timing.per_link_clock));
        let links = if is_per_link { model.interface.links.into() } else { 1 };
        reader.figure(Row::new(Block::Timing, key), figure, links);
    }
    for (key, figure) in &model.interface_figures {
        reader.figure(Row::new(Block::Interface, key), figure, 1);
    }
    if let Some((rate, _)) = &timing.total_rate {
        reader.figure(Row::new(Block::Timing, "total_rate"), rate, 1);
    }
    for row in &model.power.rows {
        let limits = row.frames.as_ref().unwrap_or(&row.time);
        reader.figure(Row::new(Block::Power, &row.label), limits, 1);
    }
    reader.finish()
}
