//! Figures to the rows of a draft. Each row says where it came from, and what is missing is a `todo`.

use panel_compiler::__internal::checks::{Check, analyse};
use panel_compiler::__internal::model::NEWEST_FORMAT;
use panel_compiler::__internal::text::{printable, put};

use super::pin_functions::function;
use super::power::{events_in_words, usual_events};
use super::sections::Topic;
use super::values::Column;
use super::words::is_unknown;
use super::{Figure, Origin, Sheet, Value};
use panel_compiler::__internal::source::Source;

/// One row of a draft.
#[derive(Clone, Debug)]
pub struct DraftRow {
    /// The first line of its block, or nothing.
    pub block: String,
    /// The row, without its comment.
    pub text: String,
    /// What follows the page in its comment.
    pub remark: String,
    /// Where it came from.
    pub origin: Option<Origin>,
    /// For a power row without events, those that its maker usually gives it.
    pub offer: Option<&'static str>,
}

/// A draft spec.
#[derive(Debug, Default)]
pub struct Draft {
    /// The rows, block by block. The `todo` rows have no block.
    pub rows: Vec<DraftRow>,
    /// Where the datasheet's power diagram is.
    pub diagram: Option<Origin>,
    /// The `mode` and `edid` blocks.
    edid: String,
}

const BLOCKS: [&str; 7] =
    ["general", "mechanical", "optical", "absolute_maximum", "electrical", "backlight", "timing"];

/// The tables that a bring-up needs: the block, its heading's topic, and what a `todo` calls it.
const NEEDED: [(&str, Topic, &str); 6] = [
    ("absolute_maximum", Topic::Ratings, "table of ratings"),
    ("electrical", Topic::Electrical, "table of supplies"),
    ("backlight", Topic::Backlight, "backlight table"),
    ("timing", Topic::Timing, "timing table"),
    ("power", Topic::Power, "power sequence table"),
    ("connector", Topic::Pins, "pin table"),
];

/// `text` as a string of the language, without the letters that the PDF does not explain.
fn quoted(text: &str) -> String {
    let known: String = text
        .chars()
        .map(|c| if is_unknown(c) || ('\u{E000}'..='\u{F8FF}').contains(&c) { '?' } else { c })
        .take(160)
        .collect();
    format!(
        "\"{}\"",
        printable(known.trim()).replace('\\', "\\\\").replace(['"', '“', '”', '„'], "'")
    )
}

fn column(column: &Column, supplies: &[(String, String)]) -> String {
    match column {
        Column::Dash | Column::Open => "-".into(),
        Column::Number(value) => value.clone(),
        Column::Level(share, symbol, offset) => {
            let only = supplies.first().filter(|_| supplies.len() == 1);
            let name = supplies
                .iter()
                .find(|(own, _)| own == symbol)
                .or(only)
                .map_or_else(|| format!("unknown_{symbol}"), |(_, name)| name.clone());
            format!("{share} {name} {}", offset.replace('+', "+ ").replace('-', "- ")).trim().into()
        }
    }
}

fn value(figure: &Figure, supplies: &[(String, String)]) -> String {
    match &figure.value {
        // A rating is a limit, so one value is the highest.
        Value::Limits {
            columns: [Column::Dash, Column::Number(only), _],
            unit,
            is_one_cell: true,
        } if figure.block == "absolute_maximum" && !only.starts_with('-') => {
            format!("- / - / {only} {unit}")
        }
        Value::Limits { columns, unit, .. } => {
            format!("{} {unit}", columns.each_ref().map(|own| column(own, supplies)).join(" / "))
        }
        Value::Size([width, height], unit) => format!("{width} x {height} {unit}"),
        Value::Text(text) => quoted(text),
    }
    .trim_end()
    .into()
}

impl Draft {
    fn push(&mut self, block: &str, text: String, label: &str, origin: Option<Origin>) {
        let remark = if label.is_empty() { String::new() } else { format!(", {}", quoted(label)) };
        self.rows.push(DraftRow { block: block.into(), text, remark, origin, offer: None });
    }

    fn todo(&mut self, text: &str, origin: Option<Origin>) {
        let text = format!("todo {}", quoted(text));
        if self.rows.iter().all(|row| row.text != text) {
            self.push("", text, "", origin);
        }
    }

    /// The first figure for each key of `block`. Where another differs and a board depends on it, a `todo` says so.
    fn firsts<'s>(&mut self, sheet: &'s Sheet, block: &str) -> Vec<&'s Figure> {
        let mut firsts: Vec<&Figure> = Vec::new();
        for figure in sheet.figures.iter().filter(|own| own.block == block) {
            let [shown, other] = match firsts.iter().find(|first| first.key == figure.key) {
                None => {
                    firsts.push(figure);
                    continue;
                }
                Some(first) => [*first, figure].map(|own| value(own, &sheet.supplies)),
            };
            if shown != other
                && figure.is_in_its_section
                && !matches!(block, "" | "optical" | "mechanical")
                && !matches!(figure.key.as_str(), "display_mode" | "diagonal")
            {
                self.todo(
                    &format!(
                        "For `{}`, {} also prints {other}. Choose the one that applies.",
                        figure.key, figure.origin.place
                    ),
                    Some(figure.origin),
                );
            }
        }
        firsts
    }

    fn table(&mut self, sheet: &Sheet, block: &str) {
        for figure in self.firsts(sheet, block).into_iter().filter(|own| own.key != "interface") {
            self.push(
                block,
                format!("{} {}", figure.key, value(figure, &sheet.supplies)),
                &figure.label,
                Some(figure.origin),
            );
        }
    }

    fn power(&mut self, sheet: &Sheet) {
        let rows = self.firsts(sheet, "power");
        let page = |origin: &Origin| origin.place.number();
        let before_the_table =
            |origin: &Origin| rows.first().is_none_or(|first| page(origin) <= page(&first.origin));
        let headings = sheet
            .headings
            .iter()
            .filter(|(topic, origin, _)| *topic == Topic::Power && before_the_table(origin));
        let last = headings.clone().next_back().map(|(_, origin, _)| *origin);
        self.diagram = headings
            .map(|(_, origin, _)| *origin)
            .find(|origin| last.is_some_and(|last| page(&last) - page(origin) <= 1));
        let is_auo =
            sheet.figures.iter().any(|own| own.value == Value::Text("AU Optronics".into()));
        for figure in &rows {
            let events = events_in_words(&figure.label);
            self.push(
                "power",
                format!("{} {} {}", figure.key, events.unwrap_or("? -> ?"), value(figure, &[])),
                &figure.label,
                Some(figure.origin),
            );
            if let (None, Some(row)) = (events, self.rows.last_mut()) {
                row.offer = usual_events(&figure.key, &rows, is_auo);
                row.remark.extend(self.diagram.map(|origin| {
                    format!(
                        "; the diagram is {} {}",
                        if origin.is_on_a_page() { "on" } else { "near" },
                        origin.place
                    )
                }));
                row.remark.extend(row.offer.map(|events| format!("; usually {events}")));
            }
        }
    }

    fn interface(&mut self, sheet: &Sheet) {
        let Some(kind) = sheet.interface else {
            return self.todo("Add the `interface` block: its kind could not be told.", None);
        };
        let block = format!("interface {kind}");
        let functions: Vec<(String, u16)> = sheet
            .pins
            .iter()
            .filter_map(|pins| Some((function(pins, &[])?, pins.last - pins.first + 1)))
            .collect();
        let count = |wanted: &dyn Fn(&str) -> bool| {
            functions.iter().filter(|(own, _)| wanted(own)).map(|(_, count)| count).sum::<u16>()
        };
        let lanes = count(&|own| own.starts_with("data") && own.ends_with('p'));
        let bits =
            count(&|own| ["red", "green", "blue"].iter().any(|color| own.starts_with(color)));
        let links = 1 + u16::from(count(&|own| own.starts_with("link2")) > 0);
        let origin = sheet.pins.first().map(|pins| pins.origin);
        for (key, value, applies) in [
            ("links", links, kind == "lvds" && lanes > 0),
            ("lanes", lanes, lanes > 0),
            ("bits", bits, [16, 18, 24].contains(&bits)),
        ] {
            if applies {
                self.rows.push(DraftRow {
                    block: block.clone(),
                    text: format!("{key} {value}"),
                    remark: ", counted from the pins".into(),
                    origin,
                    offer: None,
                });
            }
        }
        let missing = match kind {
            "lvds" if links > 1 => {
                "`mapping`, and `per_link` or `per_link clock` in `timing` if its figures are one link's"
            }
            "lvds" => "`mapping`",
            "edp" => "`link_rate`",
            "rgb" => "`clock_edge`, `sync` and the polarities",
            "dsi" => "`pixels`, `traffic` and `lane_rate`",
            _ => "`bus`, `clock` and `pixels`",
        };
        self.push(&block, format!("todo \"Add {missing}.\""), "", None);
    }

    fn connector(&mut self, sheet: &Sheet) {
        let Some(last) = sheet.pins.last() else { return };
        self.push("connector", format!("pins {}", last.last), "", Some(last.origin));
        let mut next = 1;
        for pins in &sheet.pins {
            if pins.first > next {
                self.todo(
                    &format!(
                        "Copy the pins from {next} to {} from {}: they could not be read.",
                        pins.first - 1,
                        pins.origin.place
                    ),
                    Some(pins.origin),
                );
            }
            next = pins.last + 1;
            let numbers = if pins.first == pins.last {
                pins.first.to_string()
            } else {
                format!("{} to {}", pins.first, pins.last)
            };
            let own = function(pins, &sheet.supplies).unwrap_or("other".into());
            let label = if own.eq_ignore_ascii_case(&pins.symbol) && own != "other" {
                String::new()
            } else {
                quoted(&pins.symbol)
            };
            self.push(
                "connector",
                format!("pin {numbers} {own} {label}").trim_end().into(),
                "",
                Some(pins.origin),
            );
        }
    }

    fn missing(&mut self, sheet: &Sheet) {
        for (block, topic, name) in NEEDED {
            let is_there = |row: &DraftRow| {
                row.block == block
                    && (block != "timing" || row.text.starts_with("h_"))
                    && !row.text.contains("temperature")
            };
            let headings = || sheet.headings.iter().filter(|(own, ..)| *own == topic);
            match (headings().find(|(.., has_picture)| *has_picture), headings().next_back()) {
                _ if self.rows.iter().any(is_there) => {}
                (Some((_, origin, _)), _) => self.todo(
                    &format!("The {name} on {} is a picture. Copy it by hand.", origin.place),
                    Some(*origin),
                ),
                (None, Some((_, origin, _))) => self.todo(
                    &format!("No {name} could be read. Look at {}.", origin.place),
                    Some(*origin),
                ),
                (None, None) => self.todo(
                    &format!("No {name} was found. If the datasheet has one, copy it."),
                    None,
                ),
            }
        }
        for key in ["resolution", "active_area"]
            .into_iter()
            .filter(|key| sheet.figures.iter().all(|own| own.key != *key))
        {
            self.todo(&format!("Add `{key}` to `general`: it could not be read."), None);
        }
    }

    /// The text, and each row's line in it.
    fn lines(&self) -> (String, Vec<usize>) {
        let mut text = format!("format {NEWEST_FORMAT}\n");
        let mut numbers = Vec::new();
        for block in self.rows.chunk_by(|a, b| {
            a.block == b.block
                && (!a.block.is_empty() || a.text.starts_with("todo") == b.text.starts_with("todo"))
        }) {
            let head = &block[0].block;
            text.push('\n');
            if !head.is_empty() {
                put!(text, "{head} {{");
            }
            let first = text.matches('\n').count() + 1;
            numbers.extend(first..first + block.len());
            for row in block {
                let origin = row.origin.filter(|_| !row.text.starts_with("todo"));
                let comment = origin.map(|origin| format!(" # {}{}", origin.place, row.remark));
                put!(text, "{}{}", row.text, comment.unwrap_or_default());
            }
            text += if head.is_empty() { "" } else { "}\n" };
        }
        (text + &self.edid, numbers)
    }

    /// The draft as a spec, not yet laid out.
    pub fn text(&self) -> String {
        self.lines().0
    }

    /// How many rows a person must deal with.
    pub fn open_rows(&self) -> usize {
        let is_open = |row: &&DraftRow| row.text.starts_with("todo") || row.text.contains("? -> ?");
        self.rows.iter().filter(is_open).count()
    }

    /// Turns each row that the language refuses into a `todo`. One may take another with it, so this goes round.
    fn set_aside_refused_rows(&mut self) {
        for _ in 0..4 {
            self.rows.sort_by_key(|row| {
                (!row.block.is_empty(), !(row.block.is_empty() && row.text.starts_with("todo")))
            });
            let (text, numbers) = self.lines();
            let draft = Source { name: "the imported spec".into(), text };
            let found = analyse(&draft).1;
            let refused = found
                .iter()
                .filter(|own| matches!(own.check, Check::Syntax | Check::Schema | Check::Unit));
            let lines: Vec<usize> = refused
                .filter_map(|own| Some(draft.position(own.labels.first()?.0.start).0))
                .collect();
            let mut line = numbers.into_iter();
            let refused: Vec<DraftRow> = self
                .rows
                .extract_if(.., |_| line.next().is_some_and(|line| lines.contains(&line)))
                .collect();
            if refused.is_empty() {
                return;
            }
            for row in refused {
                let place =
                    row.origin.map(|origin| format!(" on {}", origin.place)).unwrap_or_default();
                self.todo(&format!("A row of `{}`{place} reads `{}`, which the language refuses. Copy it by hand.", row.block, row.text.replace("unknown_", "")), row.origin);
            }
        }
    }

    /// The draft of a datasheet. `edid_blocks` writes an EDID as the `mode` and `edid` blocks.
    pub fn new<E: std::fmt::Display>(
        sheet: &Sheet,
        edid_blocks: impl FnOnce(&[u8]) -> Result<String, E>,
    ) -> Self {
        let mut draft = Self::default();
        draft.todo("Compare each row with its page, then delete this line.", None);
        draft.table(sheet, "");
        if draft.rows.iter().all(|row| !row.text.starts_with("model")) {
            draft.todo("Write the model's name.", None);
            draft.push("", "model \"Unnamed\"".into(), "", None);
        }
        for block in BLOCKS {
            if block == "timing" {
                draft.interface(sheet);
            }
            draft.table(sheet, block);
        }
        draft.power(sheet);
        draft.connector(sheet);
        for (text, origin) in sheet.todos.iter().take(100) {
            draft.todo(text, *origin);
        }
        draft.missing(sheet);
        match sheet.edid.clone().map(|found| {
            found.and_then(|(bytes, origin)| {
                Ok((edid_blocks(&bytes).map_err(|error| error.to_string())?, origin))
            })
        }) {
            Some(Ok((blocks, origin))) => {
                draft.edid = format!(
                    "\n# The EDID table starts at {}. Its checksum holds.\n{blocks}",
                    origin.place
                );
            }
            Some(Err(why)) => draft.todo(&format!("Copy the EDID by hand: {why}."), None),
            None => {}
        }
        draft.set_aside_refused_rows();
        draft
    }
}
