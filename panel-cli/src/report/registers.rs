//! What `show` says of a chip, and of the writes that a spec sends to it.

use panel_compiler::__internal::chip::Chip;
use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::text::{hex_bytes, printable, put};
use panel_core::Seconds;

use super::html::{page, pairs};
use crate::console::columns;

/// The most parameters of a write that are shown.
const SHOWN_BYTES: usize = 6;

fn title(chip: &Chip) -> String {
    [chip.vendor.as_deref(), Some(&chip.model)].into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn text_table(rows: Vec<(String, String)>) -> String {
    columns(&rows.into_iter().map(|(name, text)| vec![name, text]).collect::<Vec<_>>())
}

/// A chip's file on one screen, or as a web page.
pub(crate) fn chip_summary(chip: &Chip, html: bool) -> String {
    if html {
        return page(&title(chip), "A driver IC", &[("Facts".into(), pairs(chip.summary()))]);
    }
    format!("{}\n\n{}", printable(&title(chip)), text_table(chip.summary()))
}

/// For each list of a spec that names its chip, a heading, and each write with its meaning.
fn lists(model: &Model) -> Vec<(String, Vec<(String, String)>)> {
    let mut all = Vec::new();
    for list in model.commands.iter().filter(|_| model.chip.is_some()) {
        let mut rows = Vec::new();
        for (write, explanation) in list.writes.iter().zip(model.explain(list)) {
            let payload = write.payload();
            let more = if write.data.len() > SHOWN_BYTES { " ..." } else { "" };
            let bytes = hex_bytes(&payload[..payload.len().min(SHOWN_BYTES + 1)]) + more;
            rows.push((bytes, explanation.text));
            if write.wait_us > 0 {
                rows.push(("wait".into(), Seconds::us(write.wait_us).to_string()));
            }
        }
        let origin = if model.is_from_chip(list.span) { ", from the chip" } else { "" };
        all.push((format!("Commands {}{origin}", list.name), rows));
    }
    all
}

pub(super) fn lists_text(model: &Model) -> String {
    let mut out = String::new();
    for (heading, rows) in lists(model) {
        put!(out, "\n{heading}");
        for line in text_table(rows).lines() {
            put!(out, "    {line}");
        }
    }
    out
}
