//! Words from pictures: their comments, their doubts and their arithmetic.

use super::draft;
use super::pages::{PICTURE, draw_table, page, ruled_page};
use crate::page::Page;
use crate::{Depth, Misreading, Recognised, Sheet, Wanted, wanted};

const TIMING: [&str; 6] = [
    "Item|Min.|Typ.|Max.|Unit",
    "Horizontal period|400|408|450|clk",
    "Horizontal display|-|320|-|clk",
    "Hsync front porch|4|20|?|clk",
    "Hsync pulse width|1|30|40|clk",
    "Hsync back porch|36|38|68|clk",
];

/// The sheet with the timing table as its picture, after `edit`. The word `doubtful` is in doubt.
fn sheet(edit: [&str; 2], doubtful: &str) -> Sheet {
    let rows = TIMING.map(|row| row.replace('?', "60").replace(edit[0], edit[1]));
    let mut picture = page(Vec::new());
    draw_table(&mut picture, PICTURE.top, &rows.each_ref().map(String::as_str));
    let words = picture.words.into_iter().map(|word| {
        let doubt = Misreading::Differs(doubtful.into(), "0".into());
        Recognised { doubt: (word.text == doubtful).then_some(doubt), word }
    });
    let mut page = ruled_page();
    page.add_picture(words.collect(), picture.across, picture.down);
    Sheet::from_pages(&[page]).unwrap()
}

fn checks(sheet: &Sheet) -> Vec<String> {
    let text = draft(sheet).text();
    text.lines().filter(|line| line.starts_with("todo \"Check")).map(String::from).collect()
}

fn sure_counts(sheet: &Sheet) -> usize {
    let counts = sheet.figures.iter().filter(|figure| figure.key.to_string().starts_with("h_"));
    counts.filter(|figure| figure.is_sure).count()
}

#[test]
fn only_a_row_from_a_picture_says_so() {
    let sheet = sheet(["", ""], "");
    let text = draft(&sheet).text();
    assert!(text.contains("h_front 4 / 20 / 60 # p. 1, \"Hsync front porch\"; from a picture\n"));
    assert_eq!(text.matches("from a picture").count(), 5, "{text}");
    assert_eq!((checks(&sheet).len(), sure_counts(&sheet)), (0, 5));
}

#[test]
fn a_doubtful_word_gives_its_row_a_todo_and_a_doubtful_header_every_row() {
    let one = sheet(["", ""], "60");
    let todo = "todo \"Check `h_front` in the picture on p. 1: `60` was also read as `0`.\"";
    assert_eq!(checks(&one), [format!("{todo} # from a picture")]);
    assert_eq!(sure_counts(&one), 4);
    let all = sheet(["", ""], "Unit");
    assert_eq!((checks(&all).len(), sure_counts(&all)), (5, 0));
}

#[test]
fn a_digit_that_breaks_the_tables_arithmetic_gets_a_todo() {
    let disordered = sheet(["|60|", "|19|"], "");
    assert!(matches!(&checks(&disordered)[..], [todo] if todo.contains("not in order")));
    let off_by_one = sheet(["|20|", "|21|"], "");
    assert!(checks(&off_by_one)[0].contains("parts of `h_period` do not add up"));
    assert_eq!((checks(&off_by_one).len(), sure_counts(&off_by_one)), (5, 0));
    // This back porch includes the sync pulse.
    assert_eq!(checks(&sheet(["|38|", "|68|"], "")), [""; 0]);
}

#[test]
fn a_picture_under_a_heading_is_wanted_and_a_scan_whole() {
    let part = Wanted { page: 1, area: PICTURE, depth: Depth::Lines };
    assert_eq!(wanted(&[ruled_page()]), [part]);
    assert_eq!(wanted(&[Page { pictures: Vec::new(), ..ruled_page() }]), []);
    let scan = Page { pictures: vec![PICTURE], ..page(Vec::new()) };
    assert_eq!(wanted(std::slice::from_ref(&scan)), [Wanted { area: scan.area, ..part }]);
}

#[test]
fn a_column_whose_title_is_misread_is_not_lost_in_silence() {
    let checks = checks(&sheet(["Max.", "Nax."], ""));
    assert_eq!(checks.iter().filter(|todo| todo.contains("in no known column")).count(), 4);
}

#[test]
fn a_misread_unit_is_not_taken_from_the_other_rows() {
    let mut picture = page(Vec::new());
    let table = ["Item|Min.|Max.|Unit", "T1|0|10|ms", "T2|5|50|ms", "T3|10|-|ys", "T4|1|-|ms"];
    draw_table(&mut picture, 100.0, &table);
    let words = picture.words.drain(..).map(|word| Recognised { word, doubt: None }).collect();
    picture.add_picture(words, Vec::new(), Vec::new());
    let text = draft(&Sheet::from_picture(&picture).unwrap()).text();
    assert!(text.contains("T2 ? -> ? 5 / - / 50 ms") && text.contains("Copy 'T3'"), "{text}");
}

#[test]
fn without_ruling_lines_a_row_that_lacks_a_value_is_left_to_copy() {
    let mut picture = page(Vec::new());
    let table = ["Item|Min.|Typ.|Max.|Unit", "T1|0|5|10|ms", "T2|1|-|9|ms", "T3|<|1|48|ms"];
    draw_table(&mut picture, 100.0, &table);
    let words = picture.words.into_iter().map(|word| Recognised { word, doubt: None }).collect();
    let mut page = page(Vec::new());
    page.add_picture(words, Vec::new(), Vec::new());
    let text = draft(&Sheet::from_picture(&page).unwrap()).text();
    assert!(text.contains("T2 ? -> ? 1 / - / 9 ms") && text.contains("Copy 'T3'"), "{text}");
}

#[test]
fn a_pulse_that_is_taken_for_the_active_size_gets_a_todo() {
    let checks = checks(&sheet(["Horizontal display|-|320", "Vertical display|-|3"], ""));
    assert!(checks.iter().any(|todo| todo.contains("so few pixels")), "{checks:?}");
}
