//! The general description: rows of a label and a value in words, such as `Active area  154.08(W) x 85.92(H) mm`.

use std::sync::LazyLock;

use panel_core::__internal::quantity::Kind;
use regex::Regex;

use super::grid::{Cell, Row};
use super::values::{Column, number, unit};
use super::{Figure, Sheet, Value, compile};

/// Each key, and a pattern for its label in lower case.
#[rustfmt::skip]
const LABELS: &[(&str, &str)] = &[
    ("model", r"^\*?(model|module|product|part) ?(name|no\b|number|:|\(|$)|产品型号"),
    ("resolution", r"resolution|(number|no\.?) ?of ?(pixel|dot)|(pixel|dot)s? (number|format|matrix|count)|pixels h|display format|分辨率"),
    ("active_area", r"(active|effective|display) ?v?(display |screen )?area|active size|\ba\.?a\b|显示区|有效区"),
    ("pixel_pitch", r"pixel (pitch|size)"),
    ("outline", r"(module|lcm|outline|external|overall|physical).*(size|dimension|outline)|dimensional outline|^outline"),
    ("diagonal", r"diagonal|^(lcd |screen |display |panel )?size$|screen size"),
    ("weight", r"weight|^mass"),
    ("operating_temperature", r"opera\w* temp|temp.*opera|工作温度"),
    ("storage_temperature", r"storage temp|temp.*storage"),
    ("display_mode", r"mode|lcd type"),
    ("interface", r"interface|input (signal|data)"),
];

static PATTERNS: LazyLock<Vec<Regex>> =
    LazyLock::new(|| LABELS.iter().map(|(_, text)| compile(text)).collect());

/// The numbers in `text`, without remarks in brackets and without tolerances.
fn numbers(text: &str) -> Vec<String> {
    let text =
        pattern!(r#"\([^()]*[A-Za-z"][^()]*\)|\[[^\]]*\]|± ?[\d.]+|mm[23]|(?i)note ?\d+|\*\d$"#)
            .replace_all(text, " ");
    let text = pattern!(r"(\d)\. (\d)").replace_all(&text, "$1.$2");
    pattern!(r"\d{1,3}(,\d{3})+\b|\d+(\.\d+)?")
        .find_iter(&text)
        .map(|found| number(found.as_str()))
        .collect()
}

/// The two sides of `800 x 3(RGB) x 480` and its like.
fn resolution(text: &str) -> Option<Value> {
    // `(800 x 3)` is no remark, although it has a letter.
    let text = pattern!(r"\( ?(\d{3,4}) ?[xX×*] ?3 ?\)").replace_all(text, " $1 ");
    let mut sides: Vec<u32> = numbers(&text)
        .iter()
        .filter_map(|side| side.parse().ok())
        .filter(|side| *side >= 32)
        .collect();
    if let [dots, pixels, _] = sides[..]
        && Some(dots) == pixels.checked_mul(3)
    {
        sides.remove(0);
    }
    let [width, height] = <[u32; 2]>::try_from(sides).ok()?;
    Some(Value::Size([width, height].map(|side| side.to_string()), ""))
}

fn unit_in(text: &str, kind: Kind) -> Option<&'static str> {
    let words = pattern!(r#"[A-Za-z]+|""#).find_iter(text);
    let units: Vec<&str> = words
        .filter_map(|word| unit(word.as_str()))
        .filter(|(_, own)| *own == kind)
        .map(|(own, _)| own)
        .collect();
    units.iter().copied().find(|own| *own != "in").or(units.first().copied())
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
        .filter_map(|tag| ["min", "typ", "max"].iter().position(|own| *own == tag.as_str()))
        .collect();
    if let ([value], []) = (&values[..], &tags[..]) {
        return Some(typical(value, unit));
    }
    let mut columns = [Column::Open, Column::Open, Column::Open];
    for (tag, value) in tags.iter().zip(&values) {
        columns[*tag] = Column::Number(value.clone());
    }
    (tags.len() == values.len() && !tags.is_empty()).then_some(Value::Limits {
        columns,
        unit,
        is_one_cell: false,
    })
}

fn temperatures(text: &str) -> Vec<Value> {
    let ranges = pattern!(r"([+-]? ?\d+)[^\d~]{0,4}?(?:~|to) ?(\+? ?\d+)").captures_iter(text);
    let value = |ends: regex::Captures<'_>| Value::Limits {
        columns: [Column::Number(number(&ends[1])), Column::Dash, Column::Number(number(&ends[2]))],
        unit: "°C",
        is_one_cell: false,
    };
    ranges.map(value).collect()
}

/// The block, the key and the value of each figure in a row. `whole` is all of its text, for the unit.
fn figures(
    key: &'static str,
    label: &str,
    text: &str,
    whole: &str,
) -> Option<Vec<(&'static str, &'static str, Value)>> {
    let general = |value: Value| Some(vec![("general", key, value)]);
    let length = || unit_in(whole, Kind::Length).filter(|unit| *unit != "in");
    match (key, &numbers(text)[..]) {
        ("model", _) => {
            let name = pattern!(r"\b[A-Z][A-Z\d]*\d[A-Za-z\d._-]*( V\.?\d+\b)?")
                .find(text)
                .filter(|name| name.len() >= 6)?;
            Some(vec![("", key, Value::Text(name.as_str().into()))])
        }
        ("resolution", _) => general(resolution(text)?),
        ("active_area" | "pixel_pitch", [width, height]) => {
            general(Value::Size([width.clone(), height.clone()], length()?))
        }
        ("active_area", [side]) if text.to_lowercase().contains("horizontal") => {
            Some(vec![("general", "area_width", typical(side, length()?))])
        }
        ("active_area", [side]) if text.to_lowercase().contains("vertical") => {
            Some(vec![("general", "area_height", typical(side, length()?))])
        }
        ("outline", sides @ ([_, _] | [_, _, _]))
            if pattern!(r"[xX*]").is_match(text) && !text.contains(super::words::is_unknown) =>
        {
            let keys = if text.to_lowercase().contains("max") {
                &["width", "height"][..]
            } else {
                &["width", "height", "thickness"]
            };
            keys.iter()
                .zip(sides)
                .map(|(key, side)| Some(("mechanical", *key, typical(side, length()?))))
                .collect()
        }
        ("diagonal", [size]) => general(typical(size, unit_in(whole, Kind::Length)?)),
        ("weight", _) => {
            Some(vec![("mechanical", key, tagged(text, unit_in(whole, Kind::Mass)?)?)])
        }
        ("operating_temperature" | "storage_temperature", _) => {
            match <[Value; 2]>::try_from(temperatures(text)) {
                Ok([operating, storage]) if label.contains("storage") => Some(vec![
                    ("general", key, operating),
                    ("general", "storage_temperature", storage),
                ]),
                Ok(_) => None,
                Err(mut all) => general(all.pop().filter(|_| all.is_empty())?),
            }
        }
        ("display_mode", _) => general(Value::Text(
            pattern!(r"normally (white|black)").find(&text.to_lowercase())?.as_str().into(),
        )),
        ("interface", _) => Some(vec![("", key, Value::Text(text.to_lowercase()))]),
        _ => None,
    }
}

fn read_line(row: &Row, sheet: &mut Sheet) {
    let mut texts: Vec<String> = row.cells.iter().map(Cell::text).collect();
    let is_colon = |c: char| c == ':' || super::words::is_unknown(c);
    // The label may follow a number or a bullet.
    let parted = texts
        .iter()
        .take(2)
        .enumerate()
        .filter(|(at, _)| *at == 0 || texts[0].len() <= 4)
        .find_map(|(at, text)| {
            let (label, value) = text.split_once(is_colon).filter(|(_, value)| value.len() > 3)?;
            Some((at, [label.to_owned(), value.to_owned()]))
        });
    if let Some((at, parts)) = parted {
        texts.splice(at..=at, parts);
    }
    for (at, label) in texts.iter().enumerate().take(3).filter(|(_, label)| label.len() < 80) {
        let lower = label.to_lowercase();
        if pattern!(r"\bc?tp\b|touch|lens|cover|\+|test|dot pitch").is_match(&lower) {
            return;
        }
        let keys = LABELS
            .iter()
            .zip(PATTERNS.iter())
            .filter(|(_, pattern)| pattern.is_match(&lower))
            .map(|((key, _), _)| *key);
        // A cell that only numbers a note is no value.
        let rest = texts[at + 1..]
            .iter()
            .enumerate()
            .filter(|(i, text)| *i == 0 || !pattern!(r"^[(*]?\d\)?$|:").is_match(text));
        let text = rest.map(|(_, text)| text.as_str()).collect::<Vec<_>>().join(" ");
        if let Some(found) =
            keys.into_iter().find_map(|key| figures(key, &lower, &text, &texts.join(" ")))
        {
            return sheet.figures.extend(
                found
                    .into_iter()
                    .map(|(block, key, value)| Figure::new(block, key, value, label, row.origin())),
            );
        }
    }
}

pub(super) fn read(row: &Row, sheet: &mut Sheet) {
    // The EDID table names figures too, beside their bytes.
    if row.cells.iter().any(|cell| pattern!("^[01]{4} ?[01]{4}$").is_match(&cell.text())) {
        return;
    }
    // Where a table has no lines between its rows, each cell is a list.
    let is_list =
        |cell: &Cell| cell.lines.len() > 1 && row.cells[0].lines.len() >= cell.lines.len();
    let anchor = (1..row.cells.len())
        .filter(|&i| is_list(&row.cells[i]))
        .max_by_key(|&i| row.cells[i].lines.len());
    for line in anchor.map_or_else(|| vec![row.clone()], |anchor| row.split_at_lines(anchor)) {
        read_line(&line, sheet);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
