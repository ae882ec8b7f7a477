//! One value of a spec beside one of the datasheet.

use panel_compiler::__internal::model::{COLUMNS, Figure, Size};
use panel_compiler::__internal::syntax::parse_quantity;
use panel_core::__internal::quantity::Kind;
use panel_core::__internal::window::Level;
use panel_datasheet::{Column, Sheet, Value};

/// How the two compare.
pub(super) enum Match {
    /// With the columns that could not be compared.
    Same(Vec<&'static str>),
    /// The part, the spec's value and the sheet's.
    Differs(&'static str, String, String),
    Unknown,
}

/// A printed number in the smallest steps of its kind, as the model holds it.
pub(super) fn steps(number: &str, unit: &str, kind: Kind) -> Option<i64> {
    parse_quantity(&format!("{} {unit}", number.trim_matches(['(', ')'])), kind).ok()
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

/// Compares a row of limits.
/// `links` is what the spec's figure was multiplied by, if the datasheet prints one link's.
pub(super) fn limits(ours: &Figure, links: i64, theirs: &Value, sheet: &Sheet) -> Match {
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
            (Cell::Follows(_, share, offset), Cell::Follows(_, other_share, other_offset))
                if (share, offset) == (other_share, other_offset) =>
            {
                open.push(COLUMNS[i]);
            }
            (_, Cell::Unknown)
            | (Cell::Number(_) | Cell::Empty, Cell::Follows(..))
            | (Cell::Follows(..), Cell::Number(_)) => open.push(COLUMNS[i]),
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
