//! One value of a spec beside one of the datasheet.

use panel_compiler::__internal::model::{Block, COLUMNS, Figure, Model, Size};
use panel_compiler::__internal::syntax::parse_quantity;
use panel_core::__internal::quantity::Kind;
use panel_core::__internal::window::Level;
use panel_datasheet::{Column, Sheet, Value};

/// The microvolts by which a level that a person worked out may be rounded.
const ROUNDING: i128 = 50_000;

/// How the two compare.
pub(super) enum Match {
    /// With the columns that could not be compared.
    Same(Vec<&'static str>),
    /// The part, the spec's value and the sheet's.
    Differs(&'static str, String, String),
    /// The same, for a difference that may be none.
    MayDiffer(&'static str, String, String),
    Unknown,
}

/// A printed number in the smallest steps of its kind, as the model holds it.
pub(super) fn steps(number: &str, unit: &str, kind: Kind) -> Option<i64> {
    let number = number.trim_matches(['(', ')']);
    if kind != Kind::ShortTime {
        return parse_quantity(&format!("{number} {unit}"), kind).ok();
    }
    let millionths = parse_quantity(number, Kind::Number).ok()?;
    match unit {
        "ns" => (millionths % 1000 == 0).then_some(millionths / 1000),
        "us" => Some(millionths),
        _ => None,
    }
}

/// One column of a row, from either side.
#[derive(PartialEq)]
enum Cell {
    Empty,
    Number(i64),
    /// A share of the supply with this name, and an offset.
    Follows(String, i64, i64),
    Unknown,
}

impl Cell {
    fn of_spec(figure: &Figure, column: usize, links: i64) -> Self {
        if let Some(relative) = &figure.relative
            && let Some(Level { share, offset }) = relative.levels[column]
        {
            return Self::Follows(relative.supply().into(), share, offset);
        }
        figure.columns()[column].map_or(Self::Empty, |value| Self::Number(value / links))
    }

    fn of_sheet(column: &Column, unit: &str, kind: Kind, sheet: &Sheet) -> Option<Self> {
        Some(match column {
            Column::Dash => Self::Empty,
            Column::Open => Self::Unknown,
            Column::Number(number) => Self::Number(steps(number, unit, kind)?),
            Column::Level { share, supply, offset } => Self::Follows(
                sheet.supply_name(supply)?.into(),
                steps(if share.is_empty() { "1" } else { share }, "", Kind::Number)?,
                steps(if offset.is_empty() { "0" } else { offset }, "V", Kind::Voltage)?,
            ),
        })
    }

    fn show(&self, kind: Kind) -> String {
        match self {
            Self::Empty | Self::Unknown => "none".into(),
            Self::Number(value) => kind.show(*value).to_string(),
            Self::Follows(supply, share, 0) => format!("{} {supply}", Kind::Number.show(*share)),
            Self::Follows(supply, share, offset) => {
                let sign = if *offset < 0 { '-' } else { '+' };
                let offset = Kind::Voltage.show(offset.abs());
                format!("{} {supply} {sign} {offset}", Kind::Number.show(*share))
            }
        }
    }
}

/// Whether `level` is what a share of a supply and an offset come to at one of its legal voltages.
/// It may be, if the spec does not give the supply's range.
fn may_amount_to(model: &Model, (supply, share, offset): (&str, i64, i64), level: i64) -> bool {
    let Some(range) = model.figure(Block::Electrical, supply) else { return true };
    let at = |volts: i64| i128::from(volts) * i128::from(share) / 1_000_000 + i128::from(offset);
    let (Some(one), Some(other)) = (range.smallest().map(at), range.largest().map(at)) else {
        return true;
    };
    (one.min(other) - ROUNDING..=one.max(other) + ROUNDING).contains(&level.into())
}

/// Whether the spec and the sheet both know both of these supplies, so that they are two.
fn are_two_supplies(model: &Model, sheet: &Sheet, names: [&str; 2]) -> bool {
    names.iter().all(|name| {
        let is_it = |figure: &panel_datasheet::Figure| {
            figure.key.is_supply() && figure.key.row_name() == *name
        };
        model.figure(Block::Electrical, name).is_some() && sheet.figures.iter().any(is_it)
    })
}

/// Compares a row of limits.
/// `links` is what the spec's figure was multiplied by, if the datasheet prints one link's.
pub(super) fn limits(
    (model, ours): (&Model, &Figure),
    links: i64,
    (sheet, theirs): (&Sheet, &Value),
) -> Match {
    let (mut columns, unit, is_one_cell) = match theirs {
        Value::Limits { columns, unit, is_one_cell } => (columns.clone(), *unit, *is_one_cell),
        Value::Word(count) => {
            ([Column::Dash, Column::Number(count.clone()), Column::Dash], "", true)
        }
        _ => return Match::Unknown,
    };
    // A wait in frames is a count.
    let unit = if unit == "frames" && ours.kind != Kind::Time { "" } else { unit };
    if is_one_cell && matches!(columns[1], Column::Number(_)) {
        // A single value in one cell stands for whichever columns the spec has.
        let only = columns[1].clone();
        columns =
            ours.columns().map(|value| if value.is_some() { only.clone() } else { Column::Dash });
    }
    let printed = columns
        .map(|column| Cell::of_sheet(&column, unit, ours.kind, sheet).unwrap_or(Cell::Unknown));
    // Three equal columns are one value, which a spec may write once.
    let is_one_value = printed[0] == printed[1] && printed[1] == printed[2];
    let mut open = Vec::new();
    let mut is_compared = false;
    for (i, in_sheet) in printed.iter().enumerate() {
        let in_spec = Cell::of_spec(ours, i, links);
        match (&in_spec, in_sheet) {
            _ if ours.assumed_columns[i] => open.push(COLUMNS[i]),
            (Cell::Empty, Cell::Empty | Cell::Unknown) => {}
            (Cell::Empty, _) if is_one_value => {}
            _ if in_spec == *in_sheet => is_compared = true,
            // The spec names its supplies itself, and may give a level as a number.
            (
                Cell::Follows(name, share, offset),
                Cell::Follows(other, other_share, other_offset),
            ) if (share, offset) == (other_share, other_offset)
                && !are_two_supplies(model, sheet, [name, other]) =>
            {
                open.push(COLUMNS[i]);
            }
            (Cell::Number(level), Cell::Follows(name, share, offset))
            | (Cell::Follows(name, share, offset), Cell::Number(level))
                if may_amount_to(model, (name, *share, *offset), *level) =>
            {
                open.push(COLUMNS[i]);
            }
            (_, Cell::Unknown) | (Cell::Empty, Cell::Follows(..)) => open.push(COLUMNS[i]),
            _ => {
                return Match::Differs(
                    COLUMNS[i],
                    in_spec.show(ours.kind),
                    in_sheet.show(ours.kind),
                );
            }
        }
    }
    if is_compared { Match::Same(open) } else { Match::Unknown }
}

/// Compares a width and a height.
pub(super) fn size(ours: &Size, theirs: &Value) -> Match {
    let Value::Size(sides, unit) = theirs else { return Match::Unknown };
    for ((name, in_spec), side) in ["width", "height"].into_iter().zip(ours.both).zip(sides) {
        let Some(in_sheet) = steps(side, unit, ours.kind) else { return Match::Unknown };
        if in_sheet != in_spec {
            let [in_spec, in_sheet] = [in_spec, in_sheet].map(|side| ours.kind.show(side));
            return Match::Differs(name, in_spec.to_string(), in_sheet.to_string());
        }
    }
    Match::Same(Vec::new())
}

/// Compares a word, or a text. A spec may say more than the words that were read, or use others.
pub(super) fn words(ours: &str, theirs: &Value) -> Match {
    let ours = ours.to_lowercase();
    let starts_alike = |text: &str| ours.split(' ').next() == text.split(' ').next();
    match theirs {
        Value::Word(word) if ours == *word => Match::Same(Vec::new()),
        Value::Text(text) if ours.contains(text) => Match::Same(Vec::new()),
        Value::Word(word) => Match::Differs("value", ours, word.clone()),
        Value::Text(text) if starts_alike(text) => Match::Differs("value", ours, text.clone()),
        _ => Match::Unknown,
    }
}
