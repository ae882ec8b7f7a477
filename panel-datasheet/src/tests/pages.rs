//! Datasheets as pages of words and rules.

use insta::assert_snapshot;

use super::draft;
use crate::page::{Area, Page, Rule, Word, joined};
use crate::pages::words::from_letters;
use crate::rows::grid::rows;
use crate::rows::margins::without_margins;
use crate::rows::row::{Cell, Row};
use crate::{Place, Sheet, SheetError};

const A4: Area = Area { left: 0.0, top: 0.0, right: 595.0, bottom: 842.0 };
pub(super) const PICTURE: Area = Area { left: 50.0, top: 420.0, right: 500.0, bottom: 600.0 };

/// A word in letters that are 4 points wide and 10 high.
fn word(text: &str, left: f32, top: f32) -> Word {
    let width: f32 = text.chars().map(|_| 4.0).sum();
    Word { text: text.into(), area: Area { left, top, right: left + width, bottom: top + 10.0 } }
}

pub(super) fn page(words: Vec<Word>) -> Page {
    Page { area: A4, words, ..Page::default() }
}

/// Draws a table with cells of 90 x 20 points. `^` merges a cell with the one above it, and `<`
/// with the one to its left.
pub(super) fn draw_table(page: &mut Page, mut top: f32, rows: &[&str]) {
    let mut left = 20.0;
    for row in rows {
        left = 20.0;
        for text in row.split('|') {
            if text != "^" {
                page.across.push(Rule { at: top, from: left, to: left + 90.0 });
            }
            if text != "<" {
                page.down.push(Rule { at: left, from: top, to: top + 20.0 });
            }
            if !matches!(text, "^" | "<") {
                page.words.push(word(text, left + 2.0, top + 5.0));
            }
            left += 90.0;
        }
        page.down.push(Rule { at: left, from: top, to: top + 20.0 });
        top += 20.0;
    }
    page.across.push(Rule { at: top, from: 20.0, to: left });
    page.across = joined(std::mem::take(&mut page.across));
    page.down = joined(std::mem::take(&mut page.down));
}

pub(super) fn ruled_page() -> Page {
    let mut page = page(vec![
        word("Resolution", 20.0, 50.0),
        word("320 x 240", 200.0, 50.0),
        word("2. Electrical characteristics", 20.0, 100.0),
        word("3. Input timing", 20.0, 400.0),
    ]);
    let table = [
        "Item|Symbol|Min.|Typ.|Max.|Unit",
        "Supply voltage|VDD|3.0|3.3|3.6|V",
        "^|AVDD|9.5|10|10.5|^",
        "^|VGH|14 ~ 16|<|<|^",
        "Supply current|IDD|20|<|30|mA",
    ];
    draw_table(&mut page, 120.0, &table);
    page.pictures.push(PICTURE);
    page
}

fn shown(rows: &[Row]) -> Vec<String> {
    rows.iter().map(|row| row.texts().join("|")).collect()
}

#[test]
fn letters_join_unless_a_gap_or_a_rule_parts_them() {
    // The second `V` is the first again, drawn to look bold.
    let letters = [("V", 0.0), ("V", 0.2), ("f", 4.0), ("3", 12.0), ("5", 16.0)];
    let letters = letters.map(|(text, left)| word(text, left, 20.0));
    let texts = |down: &[Rule]| -> Vec<String> {
        from_letters(letters.to_vec(), down).into_iter().map(|word| word.text).collect()
    };
    assert_eq!(texts(&[]), ["Vf", "35"]);
    assert_eq!(texts(&[Rule { at: 16.0, from: 0.0, to: 50.0 }]), ["Vf", "3", "5"]);
}

#[test]
fn a_merged_cell_stands_in_every_row_that_it_spans() {
    let expected = [
        "Resolution|320 x 240",
        "2. Electrical characteristics",
        "Item|Symbol|Min.|Typ.|Max.|Unit",
        "Supply voltage|VDD|3.0|3.3|3.6|V",
        "Supply voltage|AVDD|9.5|10|10.5|V",
        "Supply voltage|VGH|14 ~ 16|V",
        "Supply current|IDD|20|30|mA",
        "3. Input timing",
    ];
    assert_eq!(shown(&rows(&ruled_page(), 1)), expected);
}

#[test]
fn what_four_pages_repeat_is_a_footer() {
    let bodies = ["one", "two", "three", "four"];
    let mut all = Vec::new();
    for (number, text) in (1..).zip(bodies) {
        let footer = word(&format!("Page {number}"), 20.0, 800.0);
        all.extend(rows(&page(vec![word(text, 20.0, 100.0), footer]), number));
    }
    assert_eq!(shown(&without_margins(&all, 4)), bodies);
    assert_eq!(without_margins(&all[..6], 3).len(), 6);
}

#[test]
fn a_ruled_table_is_drafted() {
    assert_snapshot!(draft(&Sheet::from_pages(&[ruled_page()]).unwrap()).text());
}

#[test]
fn pages_without_a_panel_say_why() {
    let why = |page: Page| Sheet::from_pages(&[page]).unwrap_err();
    let letter = page(vec![word("Thank you for your order", 20.0, 50.0)]);
    assert_eq!(why(Page { pictures: vec![PICTURE], ..letter.clone() }), SheetError::Scan);
    assert_eq!(why(letter), SheetError::NoPanel);
    assert_eq!(why(page(vec![word("\u{FFFD}\u{FFFD}", 20.0, 50.0)])), SheetError::UnknownLetters);
}

#[test]
fn the_lines_of_a_diagram_add_no_cell_to_a_table_beside_it() {
    let mut page = page(vec![word("VDD", 300.0, 300.0)]);
    // The word has a line on each side, but they make no box.
    page.down.push(Rule { at: 280.0, from: 50.0, to: 500.0 });
    page.down.push(Rule { at: 400.0, from: 290.0, to: 320.0 });
    page.across.push(Rule { at: 60.0, from: 290.0, to: 350.0 });
    page.across.push(Rule { at: 490.0, from: 290.0, to: 350.0 });
    draw_table(&mut page, 100.0, &["Item|Min.", "T1|5"]);
    assert_eq!(shown(&rows(&page, 1)), ["Item|Min.", "T1|5", "VDD"]);
}

#[test]
fn a_table_may_split_its_values_and_turn_round_in_the_middle() {
    let mut page = ruled_page();
    let table = [
        "Item|<|Value|<|<|Unit",
        "Horizontal display|<|320|<|<|clk",
        "Clock frequency|<|Min.|Typ.|Max.|-",
        "^|^|5|6.4|8|MHz",
        "Hsync pulse width|Min.|2|<|<|clk",
        "^|Max.|90|<|<|^",
    ];
    draw_table(&mut page, 620.0, &table);
    let text = draft(&Sheet::from_pages(&[page]).unwrap()).text();
    for row in ["h_active - / 320 / -", "clock 5 / 6.4 / 8 MHz", "h_sync 2 / - / 90"] {
        assert!(text.contains(row), "{row}\n{text}");
    }
}

#[test]
fn one_cell_for_the_rise_and_the_fall_is_the_response_time() {
    let mut page = ruled_page();
    page.words.push(word("4. Optical characteristics", 20.0, 620.0));
    let table = ["Item|Symbol|Typ.|Max.|Unit", "Response|TON|25|50|ms", "^|TOFF|^|^|^"];
    draw_table(&mut page, 640.0, &table);
    let text = draft(&Sheet::from_pages(&[page]).unwrap()).text();
    assert!(text.contains("response_time - / 25 / 50 ms") && !text.contains("rise_time"), "{text}");
}

#[test]
fn a_driver_chips_datasheet_is_told_from_a_panels() {
    let mut page = ruled_page();
    let lines =
        [("Single chip TFT driver", 20.0), ("Pad arrangement", 700.0), ("Bump size", 720.0)];
    page.words.extend(lines.map(|(text, top)| word(text, 20.0, top)));
    assert_eq!(Sheet::from_pages(&[page]).unwrap_err(), SheetError::DriverChip);
}

#[test]
fn two_lines_of_a_cell_are_one_level_or_two_values() {
    let drafted = |lines: [&str; 2]| {
        let mut page = ruled_page();
        let table = ["Item|Symbol|Min.|Typ.|Max.|Unit", "Input low voltage|VIL|0|-||V"];
        draw_table(&mut page, 250.0, &table);
        page.words.retain(|word| !word.text.is_empty());
        page.words.extend([word(lines[0], 382.0, 270.0), word(lines[1], 382.0, 280.0)]);
        draft(&Sheet::from_pages(&[page]).unwrap()).text()
    };
    assert!(drafted(["0.3", "VDD"]).contains("logic_low 0 / - / 0.3 vdd V"));
    assert!(drafted(["0.3", "0.8"]).contains("also prints 0 / - / 0.8 V"));
}

#[test]
fn a_label_that_wraps_in_a_list_stays_with_its_row() {
    let column = |left: f32, lines: &[(&str, f32)]| {
        let lines: Vec<Word> = lines.iter().map(|(text, top)| word(text, left, *top)).collect();
        Cell { area: Area { left, top: 0.0, right: left + 90.0, bottom: 70.0 }, lines }
    };
    let labels = column(0.0, &[("Logic", 0.0), ("Panel", 18.0), ("(outer)", 32.0), ("Gate", 50.0)]);
    let values = column(90.0, &[("3", 0.0), ("9", 25.0), ("15", 50.0)]);
    let row = Row::new(Place::Page(1), A4, true, vec![labels, values]);
    assert_eq!(shown(&row.lines()), ["Logic|3", "Panel (outer)|9", "Gate|15"]);
}
