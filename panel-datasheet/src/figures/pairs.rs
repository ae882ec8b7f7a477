//! The general description: rows of a label and a value in words, such as
//! `Active area  154.08(W) x 85.92(H) mm`.

use panel_compiler::__internal::model::Block;
use panel_core::__internal::quantity::Kind;

use super::figure::{Column, Figure, Value};
use super::values::number;
use crate::pages::letters::is_unknown;
use crate::pattern::pattern;
use crate::rows::row::Row;
use crate::tables::body::BodyRow;
use crate::vocabulary::description::{self, Fact};
use crate::vocabulary::key::Key;
use crate::vocabulary::names::LABELLED_PART_NUMBER;
use crate::vocabulary::units::unit_of_kind;

/// A smaller number in a resolution counts colours, and not pixels.
const FEWEST_PIXELS: u32 = 32;
/// The shortest name of a model.
const SHORTEST_MODEL: usize = 6;
/// A label stands in one of this many first cells.
const LABEL_CELLS: usize = 3;
/// A cell of this length is running text, and no label.
const LABEL_LIMIT: usize = 80;
/// The longest number or bullet before a label.
const LONGEST_BULLET: usize = 4;
/// The shortest value that is parted from its label at a colon.
const SHORTEST_VALUE: usize = 4;

/// A figure that has no label and no origin yet.
type Found = (Block, Key, Value);

/// The numbers in `text`, without remarks in brackets and without tolerances.
fn numbers(text: &str) -> Vec<String> {
    let text = closed_up(text);
    let text =
        pattern!(r#"\([^()]*[A-Za-z"][^()]*\)|\[[^\]]*\]|± ?[\d.]+|mm[23]|(?i)note ?\d+|\*\d$"#)
            .replace_all(&text, " ");
    let text = pattern!(r"(\d)\. (\d)").replace_all(&text, "$1.$2");
    pattern!(r"\d{1,3}(,\d{3})+\b|\d+(\.\d+)?")
        .find_iter(&text)
        .map(|found| number(found.as_str()))
        .collect()
}

/// The two sides of `800 x 3(RGB) x 480` and its like.
pub(super) fn resolution(text: &str) -> Option<Value> {
    // `(800 x 3)` is no remark, although it has a letter.
    let text = pattern!(r"\( ?(\d{3,4}) ?[xX×*] ?3 ?\)").replace_all(text, " $1 ");
    let mut sides: Vec<u32> = numbers(&text)
        .iter()
        .filter_map(|side| side.parse().ok())
        .filter(|side| *side >= FEWEST_PIXELS)
        .collect();
    if let [dots, pixels, _] = sides[..]
        && Some(dots) == pixels.checked_mul(3)
    {
        sides.remove(0);
    }
    // Each colour may have a line of its own.
    if sides.len() == 6 && sides.chunks(2).all(|pair| *pair == sides[..2]) {
        sides.truncate(2);
    }
    let [width, height] = <[u32; 2]>::try_from(sides).ok()?;
    Some(Value::Size([width, height].map(|side| side.to_string()), ""))
}

fn unit_in(text: &str, kind: Kind) -> Option<&'static str> {
    let words = pattern!(r#"[A-Za-z]+|""#).find_iter(text);
    let units: Vec<&str> = words.filter_map(|word| unit_of_kind(word.as_str(), kind)).collect();
    units.iter().copied().find(|unit| *unit != "in").or(units.first().copied())
}

fn typical(value: &str, unit: &'static str) -> Value {
    Value::Limits {
        columns: [Column::Open, Column::Number(value.into()), Column::Open],
        unit,
        is_one_cell: true,
    }
}

/// `270 max.`, `Typ. 120 (Max. 128)` or a bare number.
fn tagged(text: &str, unit: &'static str) -> Option<Value> {
    let lower = text.to_lowercase();
    let values: Vec<String> = pattern!(r"\d[\d,]*(\.\d+)?")
        .find_iter(&lower)
        .map(|found| number(found.as_str()))
        .collect();
    let tags: Vec<usize> = pattern!(r"min|typ|max")
        .find_iter(&lower)
        .filter_map(|tag| ["min", "typ", "max"].iter().position(|name| *name == tag.as_str()))
        .collect();
    if let ([value], []) = (&values[..], &tags[..]) {
        return Some(typical(value, unit));
    }
    if tags.is_empty() || tags.len() != values.len() {
        return None;
    }
    let mut columns = [Column::Open, Column::Open, Column::Open];
    for (tag, value) in tags.into_iter().zip(values) {
        columns[tag] = Column::Number(value);
    }
    Some(Value::Limits { columns, unit, is_one_cell: false })
}

/// `text` without the gaps in its numbers, if it is printed with a gap after every digit.
fn closed_up(text: &str) -> String {
    let mut text = text.to_owned();
    if !pattern!(r"\d\d").is_match(&text) {
        while pattern!(r"\d \.? ?\d").is_match(&text) {
            text = pattern!(r"(\d) (\.?) ?(\d)").replace_all(&text, "$1$2$3").into();
        }
    }
    text
}

/// The ranges in `text`. One that leaves out a room's temperature has lost a sign or a digit.
fn temperatures(text: &str) -> Vec<Value> {
    let text = closed_up(text);
    let ranges = pattern!(r"([+-]? ?\d+)[^\d~]{0,5}?(?:~|to|\.\.\.?) ?(\+? ?\d+)");
    let value = |ends: regex::Captures<'_>| {
        let [min, max] = [number(&ends[1]), number(&ends[2])];
        let is_likely = min.parse::<i32>().ok()? < 20 && max.parse::<i32>().ok()? > 30;
        let columns = [Column::Number(min), Column::Dash, Column::Number(max)];
        is_likely.then_some(Value::Limits { columns, unit: "°C", is_one_cell: false })
    };
    ranges.captures_iter(&text).map(value).collect::<Option<_>>().unwrap_or_default()
}

/// The range under `key`, and the storage range if the label names both.
fn temperature_ranges(key: &'static str, label: &str, text: &str) -> Option<Vec<Found>> {
    let general = |key, range: &Value| (Block::General, Key::Named(key), range.clone());
    match &temperatures(text)[..] {
        [only] => Some(vec![general(key, only)]),
        [first, storage] if description::ALSO_STORAGE.is_match(label) => {
            Some(vec![general(key, first), general("storage_temperature", storage)])
        }
        _ => None,
    }
}

/// The figures in `text`, if it is a value of that `fact`. The unit is sought in the `whole_row`.
fn figures(fact: Fact, label: &str, text: &str, whole_row: &str) -> Option<Vec<Found>> {
    let one = |block, key, value| Some(vec![(block, key, value)]);
    let general = |key, value| one(Block::General, Key::Named(key), value);
    let metric = || unit_in(whole_row, Kind::Length).filter(|unit| *unit != "in");
    let size =
        |width: &str, height: &str| Some(Value::Size([width.into(), height.into()], metric()?));
    let lower = text.to_lowercase();
    let without_diagonal = description::DIAGONAL.replace(text, " ");
    match (fact, &numbers(if fact == Fact::ActiveArea { &without_diagonal } else { text })[..]) {
        (Fact::OperatingTemperature | Fact::StorageTemperature, _)
            if !description::TEMPERATURE.is_match(&whole_row.to_lowercase()) =>
        {
            None
        }
        (Fact::Model, _) => {
            let name =
                LABELLED_PART_NUMBER.find(text).filter(|name| name.len() >= SHORTEST_MODEL)?;
            one(Block::Top, Key::Named("model"), Value::Text(name.as_str().into()))
        }
        (Fact::Resolution, _) => general("resolution", resolution(text)?),
        (Fact::PixelPitch, [width, height]) => general("pixel_pitch", size(width, height)?),
        (Fact::ActiveArea, [width, height]) => general("active_area", size(width, height)?),
        (Fact::ActiveArea, [side]) if description::ROUND.is_match(&whole_row.to_lowercase()) => {
            general("active_area", size(side, side)?)
        }
        (Fact::ActiveArea, [side]) if description::ONLY_WIDTH.is_match(&lower) => {
            one(Block::General, Key::AreaWidth, typical(side, metric()?))
        }
        (Fact::ActiveArea, [side]) if description::ONLY_HEIGHT.is_match(&lower) => {
            one(Block::General, Key::AreaHeight, typical(side, metric()?))
        }
        (Fact::Outline, sides @ ([_, _] | [_, _, _]))
            if text.contains(['x', 'X', '*']) && !text.contains(is_unknown) =>
        {
            let unit = metric()?;
            let has_maximum = description::MAXIMUM_OUTLINE.is_match(&lower);
            let figure = |(key, side): (&'static str, &String)| {
                let value = if key == "thickness" && has_maximum {
                    tagged(&format!("{side} max"), unit)?
                } else {
                    typical(side, unit)
                };
                Some((Block::Mechanical, Key::Named(key), value))
            };
            ["width", "height", "thickness"].into_iter().zip(sides).map(figure).collect()
        }
        (Fact::Diagonal, [length]) => {
            general("diagonal", typical(length, unit_in(whole_row, Kind::Length)?))
        }
        (Fact::Weight, _) => {
            let weight = tagged(text, unit_in(whole_row, Kind::Mass)?)?;
            one(Block::Mechanical, Key::Named("weight"), weight)
        }
        (Fact::OperatingTemperature, _) => temperature_ranges("operating_temperature", label, text),
        (Fact::StorageTemperature, _) => temperature_ranges("storage_temperature", label, text),
        (Fact::DisplayMode, _) => {
            let mode = description::DISPLAY_MODE.find(&lower)?;
            general("display_mode", Value::Text(mode.as_str().into()))
        }
        (Fact::Interface, _) => one(Block::Top, Key::InterfaceText, Value::Text(lower)),
        (Fact::PixelPitch | Fact::ActiveArea | Fact::Outline | Fact::Diagonal, _) => None,
    }
}

/// The texts of a row's cells, with `label: value` parted into two.
fn parted_texts(row: &Row) -> Vec<String> {
    let mut texts = row.texts();
    let is_colon = |c: char| c == ':' || is_unknown(c);
    let starts_with_bullet = texts.first().is_some_and(|first| first.len() <= LONGEST_BULLET);
    let candidates = if starts_with_bullet { 2 } else { 1 };
    for at in 0..texts.len().min(candidates) {
        if let Some((label, value)) = texts[at].split_once(is_colon)
            && value.len() >= SHORTEST_VALUE
        {
            let parts = [label.to_owned(), value.to_owned()];
            texts.splice(at..=at, parts);
            break;
        }
    }
    texts
}

fn in_line(row: &Row) -> Vec<Figure> {
    let texts = parted_texts(row);
    for (at, label) in texts.iter().enumerate().take(LABEL_CELLS) {
        if label.len() >= LABEL_LIMIT {
            continue;
        }
        let lower = label.to_lowercase();
        if description::OTHER_SUBJECT.is_match(&lower) {
            break;
        }
        // A cell that only numbers a note is no value.
        let rest = texts[at + 1..]
            .iter()
            .enumerate()
            .filter(|(i, text)| *i == 0 || !pattern!(r"^[(*]?\d\)?$|:").is_match(text));
        let text = rest.map(|(_, text)| text.as_str()).collect::<Vec<_>>().join(" ");
        for fact in description::facts(&lower) {
            if let Some(found) = figures(fact, &lower, &text, &texts.join(" ")) {
                let figure =
                    |(block, key, value)| Figure::new(block, key, value, label, row.origin());
                return found.into_iter().map(figure).collect();
            }
        }
    }
    Vec::new()
}

fn in_row(row: &Row) -> Vec<Figure> {
    // The EDID table names figures too, beside their bytes.
    if row.cells.iter().any(|cell| pattern!("^[01]{4} ?[01]{4}$").is_match(&cell.text())) {
        return Vec::new();
    }
    row.lines().iter().flat_map(in_line).collect()
}

pub(super) fn read(rows: &[BodyRow]) -> Vec<Figure> {
    let candidates = rows.iter().filter(|body_row| body_row.may_describe);
    candidates.flat_map(|body_row| in_row(&body_row.row)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spaced_digits_are_one_number_and_an_unlikely_range_is_not_read() {
        assert_eq!(temperatures("- 2 5 C~ 7 5 C"), temperatures("-25 to 75"));
        assert_eq!(numbers("9 5 . 0 4 x 5 3 . 8"), ["95.04", "53.8"]);
        assert_eq!(temperatures("-25 to 75").len(), 1);
        assert_eq!(temperatures("?25 ~ 75"), []);
    }

    #[test]
    fn a_resolution_has_two_sides_however_its_colours_are_written() {
        for text in [
            "800X3(RGB)X480",
            "800(W)*3RGB*480(H)",
            "800 x R.G.B. x 480",
            "800(x3) x 480",
            "2400 (800 x 3) x 480",
            "(H) 800 x (V) 480 (WVGA)",
        ] {
            assert_eq!(resolution(text), resolution("800 480"), "{text}");
        }
        assert_eq!(resolution("800 x 480 or 640 x 480"), None);
    }
}
