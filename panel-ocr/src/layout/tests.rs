//! Invented tables, in which a ring stands for a letter.

use image::{Rgb, RgbImage};

use super::cells::{self, Table};
use super::rules;
use crate::raster::ink::Ink;
use crate::raster::rect::Rect;
use crate::raster::skew::straightened;

const BLACK: Rgb<u8> = Rgb([0; 3]);
const WHITE: Rgb<u8> = Rgb([255; 3]);
const ROWS: [&str; 4] = ["oooo|ooo|ooo", "oo|o|-", "ooo||oo", "oo|ooo|<"];

fn fill(picture: &mut RgbImage, [left, top, width, height]: [u32; 4], color: Rgb<u8>) {
    for (x, y) in (Rect { left, top, right: left + width, bottom: top + height }).points() {
        picture.put_pixel(x, y, color);
    }
}

/// Draws [`ROWS`] in cells of 150 x 50. `<` merges a cell with the one to its left.
fn table(header: [Rgb<u8>; 2], has_sides: bool) -> RgbImage {
    let mut picture = RgbImage::from_pixel(560, 300, WHITE);
    fill(&mut picture, [50, 50, 450, 50], header[1]);
    for (top, row) in (50..).step_by(50).zip(ROWS) {
        let [ink, paper] = if top == 50 { header } else { [BLACK, WHITE] };
        for (left, text) in (50..).step_by(150).zip(row.split('|')).filter(|cell| cell.1 != "<") {
            if has_sides || left > 50 {
                fill(&mut picture, [left, top, 2, 50], ink);
            }
            for (x, letter) in (left + 30..).step_by(18).zip(text.chars()) {
                if letter == '-' {
                    fill(&mut picture, [x, top + 25, 9, 2], ink);
                } else {
                    fill(&mut picture, [x, top + 15, 14, 20], ink);
                    fill(&mut picture, [x + 3, top + 18, 8, 14], paper);
                }
            }
        }
    }
    for top in (50..=250).step_by(50) {
        fill(&mut picture, [50, top, 452, 2], BLACK);
    }
    if has_sides {
        fill(&mut picture, [500, 50, 2, 200], BLACK);
    }
    picture
}

/// The table in `picture`, written as [`ROWS`] is.
fn found(picture: RgbImage) -> Vec<String> {
    let ink = Ink::of(&straightened(picture));
    let [Table { cells, phrases }] = &cells::tables(&rules::find(&ink), &ink)[..] else {
        return Vec::new();
    };
    let text = |cell: &Rect| {
        let inside = phrases.iter().filter(|phrase| cell.has_middle_of(phrase.rect));
        let text = inside.map(|it| if it.is_dash() { "-".into() } else { "o".repeat(it.marks) });
        text.collect::<String>() + if cell.width() > 200 { "|<" } else { "" }
    };
    let row = |row: &[Rect]| row.iter().map(text).collect::<Vec<_>>().join("|");
    cells.chunk_by(|a, b| a.top == b.top).map(row).collect()
}

#[test]
fn each_cell_with_ink_is_found_under_any_header_and_without_outer_borders() {
    assert_eq!(found(table([BLACK, WHITE], true)), ROWS);
    assert_eq!(found(table([BLACK, WHITE], false)), ROWS);
    assert_eq!(found(table([BLACK, Rgb([170; 3])], true)), ROWS);
    assert_eq!(found(table([WHITE, Rgb([20, 40, 120])], true)), ROWS);
}

#[test]
fn a_table_that_lies_aslant_is_straightened() {
    let level = table([BLACK, WHITE], true);
    let aslant = RgbImage::from_fn(560, 300, |x, y| {
        *level
            .get_pixel_checked((x + y / 30).wrapping_sub(5), (y + 9).wrapping_sub(x / 30))
            .unwrap_or(&WHITE)
    });
    assert_eq!(found(aslant), ROWS);
}

#[test]
fn a_watermark_adds_no_text() {
    for color in [Rgb([255, 60, 60]), Rgb([190; 3])] {
        let mut picture = table([BLACK, WHITE], true);
        for (x, y) in Rect::of_size((560, 300)).points() {
            if (x + y).abs_diff(430) < 4 && *picture.get_pixel(x, y) == WHITE {
                picture.put_pixel(x, y, color);
            }
        }
        assert_eq!(found(picture), ROWS, "{color:?}");
    }
}

#[test]
fn a_picture_of_any_shape_and_shade_gives_no_table() {
    for (width, height) in [(1, 1), (1, 300), (300, 1), (7, 7), (60, 60)] {
        for color in [BLACK, WHITE] {
            assert_eq!(found(RgbImage::from_pixel(width, height, color)), [""; 0]);
        }
    }
}
