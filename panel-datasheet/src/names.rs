//! What the datasheet's running text says: the maker, the model and the kind of interface.

use std::collections::BTreeMap;

use super::grid::Row;
use super::pin_functions::function;
use super::{Figure, Sheet, Value, compile};

const MAKERS: &[(&str, &str)] = &[
    ("AU Optronics", r"au optronics"),
    ("Innolux", r"innolux|chi ?mei"),
    ("BOE", r"\bboe\b"),
    ("LG Display", r"lg[ .](display|philips)"),
    ("Samsung", r"samsung (elec|disp|tft)"),
    ("Sharp", r"sharp corp|\bsharp\b.*(recommend|sales|product)"),
    ("Panasonic", r"panasonic liquid"),
    ("Tianma", r"tianma"),
    ("HannStar", r"hannstar"),
];

fn company(row: &Row) -> Option<String> {
    row.cells.iter().flat_map(|cell| &cell.lines).find_map(|line| {
        Some(
            pattern!(r"(?i)^[a-z][a-z ()]{8,60}?(co\.?,? ?ltd|limited|corporation)\b")
                .find(&line.text)?
                .as_str()
                .into(),
        )
    })
}

/// The part number that the datasheet repeats most.
fn repeated_model(rows: &[Row]) -> Option<Figure> {
    let mut counts: BTreeMap<String, (usize, &Row)> = BTreeMap::new();
    for row in rows {
        for name in
            pattern!(r"\b[A-Z]{1,4}\d{2,4}[A-Z][A-Z\d]{3,}(-[A-Z\d]+)*\b").find_iter(&row.text())
        {
            counts.entry(name.as_str().into()).or_insert((0, row)).0 += 1;
        }
    }
    let (name, (_, row)) = counts.into_iter().max_by_key(|(_, (count, _))| *count)?;
    Some(Figure::new("", "model", Value::Text(name), "the most frequent part number", row.origin()))
}

pub(super) fn read(rows: &[Row], sheet: &mut Sheet) {
    let texts: Vec<String> = rows.iter().map(|row| row.text().to_lowercase()).collect();
    let all = texts.join("\n");
    let known = MAKERS
        .iter()
        .filter_map(|(name, pattern)| Some((compile(pattern).find(&all)?.start(), *name)))
        .min();
    let known = known.map(|(at, name)| {
        (name.to_owned(), &rows[all[..at].matches('\n').count().min(rows.len() - 1)])
    });
    if let Some((name, row)) =
        known.or_else(|| rows.iter().take(150).find_map(|row| Some((company(row)?, row))))
    {
        sheet.figures.push(Figure::new("", "vendor", Value::Text(name), "", row.origin()));
    }
    sheet.figures.extend(repeated_model(rows));

    let functions: Vec<String> = sheet.pins.iter().filter_map(|pins| function(pins, &[])).collect();
    let has_pin = |start: &str| functions.iter().any(|own| own.starts_with(start));
    let stated = sheet.figures.iter().filter(|own| own.key == "interface").filter_map(|own| {
        if let Value::Text(text) = &own.value { Some(text.as_str()) } else { None }
    });
    let kinds = [
        ("edp", r"\bedp\b|display ?port"),
        ("lvds", r"lvds"),
        ("dsi", r"mipi|\bdsi\b"),
        ("rgb", r"rgb.{0,12}(interface|bit)|bits? rgb|^rgb|\bttl\b"),
        ("dbi", r"\bmcu\b|8080|\bspi\b"),
    ]
    .map(|(kind, pattern)| (kind, compile(pattern)));
    let is_possible = |kind: &str| {
        functions.is_empty()
            || (has_pin("data") == matches!(kind, "edp" | "lvds" | "dsi")
                && has_pin("aux") == (kind == "edp"))
    };
    let possible = || kinds.iter().filter(|(kind, _)| is_possible(kind));
    let by_label =
        stated.into_iter().find_map(|text| possible().find(|(_, pattern)| pattern.is_match(text)));
    let by_count = possible()
        .map(|(kind, pattern)| (pattern.find_iter(&all).count(), *kind))
        .filter(|(count, kind)| *count > 0 && *kind != "dbi")
        .max();
    let by_pins = (has_pin("red") && !has_pin("data")).then_some("rgb");
    sheet.interface =
        by_pins.or(by_label.map(|(kind, _)| *kind)).or(by_count.map(|(_, kind)| kind));
}
