//! Compares a spec's figures with those that were read from its datasheet.

use panel_compiler::__internal::checks::{Check, Diagnostic, normal_value};
use panel_compiler::__internal::model::{Block, COLUMNS, Figure, Model, Size, Value};
use panel_compiler::__internal::source::Span;
use panel_compiler::__internal::syntax::parse_quantity;
use panel_core::__internal::quantity::Kind;
use panel_datasheet::{self as datasheet, Column, Sheet};

/// What a comparison found.
#[derive(Default)]
pub struct Proof {
    /// Each difference that no erratum accepts, and each erratum that accepts none.
    pub findings: Vec<Diagnostic>,
    pub same: usize,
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

fn steps(number: &str, unit: &str, kind: Kind) -> Option<i64> {
    parse_quantity(&format!("{} {unit}", number.trim_matches(['(', ')'])), kind).ok()
}

/// `links` is what the spec's figure was multiplied by, if the datasheet prints one link's.
fn limits(ours: &Figure, links: i64, theirs: &datasheet::Value) -> Match {
    let datasheet::Value::Limits { columns, unit, is_one_cell } = theirs else {
        return Match::Unknown;
    };
    let mut columns = columns.clone();
    if *is_one_cell && matches!(columns[1], Column::Number(_)) {
        columns =
            ours.columns().map(|own| if own.is_some() { columns[1].clone() } else { Column::Open });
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
            (Some(own), Some(other)) if own == other => is_compared = true,
            (Some(own), Some(other)) => {
                return Match::Differs(COLUMNS[i], ours.show(own), ours.show(other));
            }
            (Some(own), None) if columns[i] == Column::Dash => {
                return Match::Differs(COLUMNS[i], ours.show(own), "none".into());
            }
            (None, None) => {}
            _ => open.push(COLUMNS[i]),
        }
    }
    if is_compared { Match::Same(open) } else { Match::Unknown }
}

fn size(ours: &Size, theirs: &datasheet::Value) -> Match {
    let datasheet::Value::Size(sides, unit) = theirs else { return Match::Unknown };
    for ((name, own), side) in ["width", "height"].into_iter().zip(ours.both).zip(sides) {
        match steps(side, unit, ours.kind) {
            None => return Match::Unknown,
            Some(other) if other != own => {
                return Match::Differs(
                    name,
                    ours.kind.show(own).to_string(),
                    ours.kind.show(other).to_string(),
                );
            }
            Some(_) => {}
        }
    }
    Match::Same(Vec::new())
}

struct Reader<'a> {
    model: &'a Model,
    sheet: &'a Sheet,
    proof: Proof,
    used_errata: Vec<Span>,
}

impl Reader<'_> {
    /// Compares a row with each figure that the sheet has for it. One that agrees is enough, as a sheet may print several.
    fn row(
        &mut self,
        block: Block,
        key: &str,
        span: Span,
        compare: impl Fn(&datasheet::Value) -> Match,
    ) {
        let is_supply = |key: &str| key == "vdd" || key.starts_with("rail ");
        let in_block = || self.sheet.figures.iter().filter(|own| own.block == block.name());
        let named = in_block().filter(|own| own.key.eq_ignore_ascii_case(key));
        // The spec names its supplies itself.
        let alike = in_block().filter(|own| {
            is_supply(key) && is_supply(&own.key) && matches!(compare(&own.value), Match::Same(_))
        });
        let rank = |(found, _): &(Match, _)| match found {
            Match::Same(_) => 0,
            Match::Differs(..) => 1,
            Match::Unknown => 2,
        };
        let name = format!("{block}.{}", key.trim_start_matches("rail "));
        match named.chain(alike).map(|own| (compare(&own.value), own)).min_by_key(rank) {
            None | Some((Match::Unknown, _)) => self.proof.not_compared.push(name),
            Some((Match::Same(open), _)) => {
                self.proof.same += 1;
                self.proof
                    .not_compared
                    .extend(open.iter().map(|column| format!("{name}.{column}")));
            }
            Some((Match::Differs(column, ours, theirs), figure)) => {
                let subject = format!("{name}.{column}").to_ascii_lowercase();
                let value = format!("{ours} vs {theirs}");
                let accepts = |check: Check, own: &str, other: &str| {
                    check == Check::Datasheet
                        && own == subject
                        && normal_value(other) == normal_value(&value)
                };
                if let Some(erratum) = self
                    .model
                    .errata
                    .iter()
                    .find(|own| accepts(own.check, &own.subject, &own.value))
                {
                    self.used_errata.push(erratum.span);
                    self.proof.accepted += 1;
                    return;
                }
                let message = format!(
                    "the {column} of `{name}` is {ours}, and the datasheet has {theirs} ({})",
                    figure.origin.place
                );
                self.proof
                    .findings
                    .push(Diagnostic::new(Check::Datasheet, span, message).finding(subject, value));
            }
        }
    }

    fn figure(&mut self, block: Block, key: &str, ours: &Figure, links: i64) {
        let is_wholly_assumed = ours.assumed && ours.assumed_columns == [false; 3];
        if !is_wholly_assumed && ours.nominal().is_some() {
            self.row(block, key, ours.span, |theirs| limits(ours, links, theirs));
        }
    }
}

pub fn compare(model: &Model, sheet: &Sheet) -> Proof {
    let mut reader = Reader { model, sheet, proof: Proof::default(), used_errata: Vec::new() };
    for (block, key, figure) in model.figures() {
        let is_rail = model
            .extras
            .iter()
            .any(|extra| extra.rail && extra.block == block && extra.name == key);
        reader.figure(block, &if is_rail { format!("rail {key}") } else { key.into() }, figure, 1);
    }
    for (key, value) in model.tables.iter().flat_map(|table| &table.rows) {
        if let Value::Size(ours @ Size { assumed: false, .. }) = value {
            reader.row(Block::General, key.name, ours.span, |theirs| size(ours, theirs));
        }
    }
    let timing = &model.timing_table;
    for (key, figure) in &timing.rows {
        let is_per_link = (timing.per_link && key.starts_with("h_"))
            || (*key == "clock" && (timing.per_link || timing.per_link_clock));
        reader.figure(
            Block::Timing,
            key,
            figure,
            if is_per_link { model.interface.links.into() } else { 1 },
        );
    }
    for (key, figure) in model
        .interface_figures
        .iter()
        .copied()
        .chain(timing.total_rate.map(|(rate, _)| ("total_rate", rate)))
    {
        reader.figure(
            if key == "total_rate" { Block::Timing } else { Block::Interface },
            key,
            &figure,
            1,
        );
    }
    for row in &model.power.rows {
        reader.figure(Block::Power, &row.label, row.frames.as_ref().unwrap_or(&row.time), 1);
    }
    let Reader { mut proof, used_errata, .. } = reader;
    for erratum in model
        .errata
        .iter()
        .filter(|own| own.check == Check::Datasheet && !used_errata.contains(&own.span))
    {
        proof.findings.push(
            Diagnostic::new(
                Check::Schema,
                erratum.span,
                "this erratum matches no finding of `datasheet`",
            )
            .help("update or remove it"),
        );
    }
    proof
}
