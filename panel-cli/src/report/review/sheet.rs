//! Draws the pages of a datasheet, with their highlights and the lines beside them.

use std::collections::BTreeSet;

use panel_compiler::__internal::text::{printable, put};
use panel_datasheet::Origin;
use panel_datasheet::page::{Area, Page};

use super::highlight::{Highlight, Shade};
use crate::report::html::escape;

/// Of a longer datasheet, only this many pages are shown: the first that have highlights.
const MOST_PAGES: usize = 60;
/// Every page is drawn this wide, and the lines stand to its right.
const PAGE_WIDTH: f32 = 600.0;
const TEXT_LEFT: f32 = 622.0;
const WHOLE_WIDTH: f32 = 1010.0;
/// A browser rounds the height of a line to whole pixels, so this leaves a tenth of it spare.
const LINE_HEIGHT: f32 = 11.2;
/// The letters that fit in a line.
const LINE_LENGTH: usize = 73;

const STYLE: &str = include_str!("sheet.css");

/// The numbers of the pages to show.
fn shown_pages(pages: &[Page], highlights: &[Highlight]) -> Vec<usize> {
    if pages.len() <= MOST_PAGES {
        return (1..=pages.len()).collect();
    }
    let marked = highlights.iter().filter(|highlight| highlight.shade != Shade::Unread);
    let numbers: BTreeSet<usize> = marked.map(|mark| mark.origin.place.number()).collect();
    numbers.into_iter().take(MOST_PAGES).collect()
}

/// The styles, a key to the shades with these `names`, and links to the pages that need a look.
pub(super) fn key(highlights: &[Highlight], names: &[(Shade, &str)]) -> String {
    let mut out = format!("<style>\n{STYLE}</style>\n<ul class=\"shades\">\n");
    for (shade, name) in names {
        let shaded = || highlights.iter().filter(|highlight| highlight.shade == *shade);
        if *shade == Shade::Pictured && shaded().next().is_none() {
            continue;
        }
        let pages: BTreeSet<usize> = shaded().map(|mark| mark.origin.place.number()).collect();
        let links: Vec<String> =
            pages.iter().map(|page| format!("<a href=\"#page{page}\">{page}</a>")).collect();
        let links =
            if links.is_empty() { String::new() } else { format!(", on p. {}", links.join(", ")) };
        let (class, count) = (shade.class(), shaded().count());
        put!(out, "<li><span class=\"key {class}\"></span><b>{count}</b> {name}{links}</li>");
    }
    out + "</ul>\n"
}

/// `text` in at most `most` lines, broken at spaces. What does not fit is left out.
fn wrapped(text: &str, most: usize) -> Vec<String> {
    // A letter outside ASCII may be twice as wide.
    let width = |text: &str| text.chars().map(|c| c.len_utf8().min(2)).sum::<usize>();
    let mut lines = Vec::new();
    let mut line = String::new();
    for word in printable(text).split_whitespace() {
        if !line.is_empty() && width(&line) + 1 + width(word) >= LINE_LENGTH {
            if lines.len() + 1 == most {
                line.push('…');
                break;
            }
            lines.push(std::mem::take(&mut line));
        } else if !line.is_empty() {
            line.push(' ');
        }
        line += word;
    }
    lines.push(line);
    lines
}

/// The image of a page, turned as its text was. Its `id` lets another part of the file show it too.
fn image(number: usize, page: &Page, png: &str) -> String {
    let (width, height) = (page.area.width(), page.area.height());
    let (x, y) =
        [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)][usize::from(page.turns % 4)];
    let (wide, high) = if page.turns % 2 == 1 { (height, width) } else { (width, height) };
    format!(
        "<image id=\"p{number}\" width=\"{wide:.0}\" height=\"{high:.0}\" \
         transform=\"translate({x:.0} {y:.0}) rotate({})\" href=\"data:image/png;base64,{png}\"/>",
        90 * u16::from(page.turns % 4)
    )
}

/// One page, with those of the `highlights` that are on it.
fn page(number: usize, page: &Page, png: &str, highlights: &[Highlight]) -> String {
    let scale = PAGE_WIDTH / page.area.width().max(1.0);
    let mut marks: Vec<&Highlight> =
        highlights.iter().filter(|mark| mark.origin.place.number() == number).collect();
    marks.sort_by(|a, b| a.origin.area.top.total_cmp(&b.origin.area.top));
    let mut drawn = String::new();
    let mut free_from: f32 = 0.0;
    // One row of the datasheet may give several lines, and has the most urgent of their shades.
    for row in marks.chunk_by(|a, b| a.origin.area == b.origin.area) {
        let Area { left, top, right, bottom } = row[0].origin.area;
        let [left, top, right, bottom] = [left, top, right, bottom].map(|at| at * scale);
        let class = row.iter().map(|mark| mark.shade).max().unwrap_or(Shade::Unread).class();
        let middle = top.midpoint(bottom).min(top + 2.0 * LINE_HEIGHT);
        let mut y = middle.max(free_from);
        put!(
            drawn,
            "<g class=\"{class}\"><rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{:.1}\" \
             height=\"{:.1}\"/><path d=\"M{right:.1} {middle:.1}H{PAGE_WIDTH}L{} {y:.1}\"/>",
            right - left,
            bottom - top,
            TEXT_LEFT - 4.0
        );
        for mark in row {
            let is_tall = bottom - top > 1.8 * LINE_HEIGHT;
            let most = match mark.shade {
                Shade::Wrong => 3,
                Shade::Open | Shade::Done | Shade::Pictured if is_tall => 2,
                _ => 1,
            };
            put!(
                drawn,
                "<text class=\"{}\"><title>{}</title>",
                mark.shade.class(),
                escape(&mark.text)
            );
            for line in wrapped(&mark.text, most) {
                put!(
                    drawn,
                    "<tspan x=\"{TEXT_LEFT}\" y=\"{:.1}\">{}</tspan>",
                    y + 3.0,
                    escape(&line)
                );
                y += LINE_HEIGHT;
            }
            drawn += "</text>";
        }
        drawn += "</g>\n";
        free_from = y;
    }
    let page_height = page.area.height() * scale;
    format!(
        "<div class=\"scroll\" id=\"page{number}\"><svg class=\"marked\" \
         viewBox=\"0 0 {WHOLE_WIDTH} {:.0}\" aria-label=\"Page {number}\">\n\
         <g transform=\"scale({scale:.4})\">{}</g>\n\
         <rect class=\"edge\" width=\"{PAGE_WIDTH}\" height=\"{page_height:.0}\"/>\n\
         {drawn}</svg></div>\n",
        page_height.max(free_from),
        image(number, page, png)
    )
}

/// A section with the page that has the datasheet's power diagram, and `ours` beside it.
pub(super) fn diagrams(
    pages: &[Page],
    theirs: Option<Origin>,
    ours: &str,
) -> Option<(String, String)> {
    let number = theirs?.place.number();
    let area = pages.get(number - 1)?.area;
    let html = format!(
        "<div class=\"diagrams\"><svg viewBox=\"0 0 {:.0} {:.0}\" role=\"img\" \
         aria-label=\"Page {number}\"><use href=\"#p{number}\"/></svg><div>{ours}</div></div>",
        area.width(),
        area.height()
    );
    Some(("Power diagrams".into(), html))
}

/// A section for each page. `images` gives a PNG in base64 for each page number.
pub(super) fn sections<E>(
    pages: &[Page],
    highlights: &[Highlight],
    images: impl FnOnce(&[usize]) -> Result<Vec<String>, E>,
) -> Result<Vec<(String, String)>, E> {
    let numbers = shown_pages(pages, highlights);
    let section = |(number, png): (&usize, String)| {
        Some((format!("Page {number}"), page(*number, pages.get(number - 1)?, &png, highlights)))
    };
    Ok(numbers.iter().zip(images(&numbers)?).filter_map(section).collect())
}
