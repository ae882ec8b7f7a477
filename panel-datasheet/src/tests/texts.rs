//! Datasheets as text.

use insta::assert_snapshot;
use panel_compiler::__internal::text::put;

use super::draft;
use crate::Sheet;
use crate::rows::text::rows;
use crate::tables::body;

const BARE_RGB: &str = include_str!("bare_rgb.txt");
const LVDS: &str = include_str!("lvds.txt");

#[test]
fn a_line_is_cut_at_tabs_or_else_at_wide_gaps() {
    let rows = rows("Supply voltage   V_{DD}  ３.3\n\n\x0CDot  clock\t\t9 ㎒\n");
    let shown: Vec<_> =
        rows.iter().map(|row| format!("{}: {}", row.place, row.texts().join("|"))).collect();
    assert_eq!(shown, ["p. 1: Supply voltage|VDD|3.3", "p. 2: Dot  clock|9 MHz"]);
}

#[test]
fn each_entry_has_its_section_and_its_columns() {
    let mut shown = String::new();
    for entry in body::read(rows(BARE_RGB), &[]).entries {
        if entry.cells.may_have_digits() {
            let texts = [entry.label, entry.symbol, entry.unit, entry.note].join("|");
            put!(shown, "{} {:?}: {texts} {:?}", entry.origin.place, entry.topic, entry.cells);
        }
    }
    assert_snapshot!(shown);
}

#[test]
fn a_panel_with_bare_leds_and_an_rgb_bus_is_drafted() {
    assert_snapshot!(draft(&Sheet::from_text(BARE_RGB).unwrap()).text());
}

#[test]
fn a_panel_with_two_lvds_links_is_drafted() {
    assert_snapshot!(draft(&Sheet::from_text(LVDS).unwrap()).text());
}

#[test]
fn the_open_rows_are_the_todos_and_those_without_events() {
    let draft = draft(&Sheet::from_text(LVDS).unwrap());
    let todos = draft.text().lines().filter(|line| line.starts_with("todo")).count();
    // Of the six power rows, only T1 says its events.
    assert_eq!(draft.open_rows(), todos + 5);
}

#[test]
fn tables_of_limits_alone_are_no_panel() {
    let supplies = "Item\tSymbol\tMin\tTyp\tMax\tUnit\nSupply\tVDD\t3\t3.3\t3.6\tV\n\
                    Supply\tAVDD\t9\t10\t11\tV\nSupply\tVGH\t14\t15\t16\tV\n";
    assert!(Sheet::from_text(supplies).is_none());
    assert!(Sheet::from_text(&format!("Resolution\t320 x 240\n{supplies}")).is_some());
}
