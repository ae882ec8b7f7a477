//! The rows of the `power` block.

use panel_compiler::__internal::model::Block;

use super::figures::choose;
use super::row::{Content, DraftRow, Events};
use super::spelling::{quoted, value};
use crate::figures::figure::{Column, Figure, Value};
use crate::figures::sheet::Sheet;
use crate::rows::origin::Origin;
use crate::vocabulary::names::AU_OPTRONICS;
use crate::vocabulary::power::{USUAL_EVENTS, USUAL_SHAPE, WIDELY_USED_ROWS};

/// The events that are usual for T1 and the rows after it. None, if the table has another shape.
fn usual_events(sheet: &Sheet, table: &[&Figure]) -> &'static [&'static str] {
    let has_usual_shape = USUAL_SHAPE.iter().all(|(label, should_have_max)| {
        let row = table.iter().find(|row| row.key.to_string().eq_ignore_ascii_case(label));
        row.is_some_and(|row| {
            let has_max =
                matches!(row.value, Value::Limits { columns: [_, _, Column::Number(_)], .. });
            has_max == *should_have_max
        })
    });
    let au_optronics = Value::Text(AU_OPTRONICS.into());
    if !has_usual_shape {
        &[]
    } else if sheet.figures.iter().any(|figure| figure.value == au_optronics) {
        &USUAL_EVENTS
    } else {
        &USUAL_EVENTS[..WIDELY_USED_ROWS]
    }
}

/// The position of a row such as `T3`, counted from 0.
fn position(label: &str) -> Option<usize> {
    label.get(1..)?.parse::<usize>().ok()?.checked_sub(1)
}

pub(super) fn rows(sheet: &Sheet, diagram: Option<Origin>) -> Vec<DraftRow> {
    let (table, others) = choose(sheet, Block::Power);
    let mut rows = Vec::new();
    let usual = usual_events(sheet, &table);
    for (at, figure) in table.iter().enumerate() {
        let mut label = figure.key.to_string();
        let is_namesake = |other: &&&Figure| other.key.to_string().eq_ignore_ascii_case(&label);
        let namesakes = table[..at].iter().filter(is_namesake).count();
        if namesakes > 0 {
            label = format!("{label}_{}", namesakes + 1);
        }
        if label.contains('-') || !label.starts_with(['T', 't']) {
            label = quoted(&label);
        }
        let events = match figure.events() {
            Some(events) => Events::Known(events),
            None => Events::Open { usual: position(&label).and_then(|at| usual.get(at).copied()) },
        };
        let content = Content::Interval { label, events, limits: value(figure, sheet) };
        let mut row = DraftRow::new(Block::Power, content, Some(figure.origin)).labelled(figure);
        if row.is_open()
            && figure.is_in_its_section
            && let Some(Origin { place, .. }) = diagram
        {
            let preposition = if place.is_a_page() { "on" } else { "near" };
            row.remark = format!("{}; the diagram is {preposition} {place}", row.remark);
        }
        if let Some(events) = row.usual_events() {
            row.remark = format!("{}; usually {events}", row.remark);
        }
        rows.push(row);
    }
    rows.extend(others);
    rows
}
