//! Datasheets, in stages that can each be tested alone:
//!
//! 1. `pdf` and `words`: a file to pages of words and rules. `text` takes the place of this stage and the next.
//! 2. `grid`: those to rows of cells. `sections` and `tables`: those to entries.
//! 3. `figures`, `pairs`, `power`, `pins` and `names`: entries and rows to figures, by the `vocabulary`.
//! 4. `draft`: figures to the rows of a spec.

/// A regular expression that is compiled once.
macro_rules! pattern {
    ($text:literal) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| $crate::compile($text));
        &*PATTERN
    }};
}

mod draft;
pub mod edid_table;
mod figures;
mod grid;
mod names;
pub mod page;
mod pairs;
#[cfg(feature = "pdf")]
pub mod pdf;
mod pin_functions;
mod pins;
mod place;
mod power;
mod sections;
mod settle;
mod tables;
mod text;
mod values;
mod vocabulary;
mod words;

pub use draft::{Draft, DraftRow};
use grid::Row;
use page::{Area, Page};
use sections::{Sections, Topic};
use tables::{Entry, Header};
pub use values::Column;

pub use place::Place;

/// The most pages that are read.
pub const MAX_PAGES: usize = 500;
/// The longest PDF.
pub const MAX_PDF_BYTES: usize = 64 * 1024 * 1024;
/// The most rows of a datasheet that are read, which is far more than its pages can hold as tables.
const MAX_ROWS: usize = 50_000;

/// Every pattern is written in this crate. Numbers and words are ASCII, which also keeps the patterns small.
fn compile(text: &str) -> regex::Regex {
    let ascii =
        text.replace(r"\d", "[0-9]").replace(r"\w", "[0-9A-Za-z_]").replace(r"\b", r"(?-u:\b)");
    regex::Regex::new(&ascii).expect("a pattern of ours is valid")
}

/// Whether `bytes` are a PDF.
pub fn is_pdf(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(1024)].windows(5).any(|mark| mark == b"%PDF-")
}

/// Where in the datasheet something stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Origin {
    /// Its page, or its line in a text.
    pub place: Place,
    /// Its strip of that page.
    pub area: Area,
}

impl Origin {
    fn is_on_a_page(&self) -> bool {
        matches!(self.place, Place::Page(_))
    }
}

/// A figure's value, as printed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A row of limits.
    Limits {
        /// The minimum, the typical value and the maximum.
        columns: [Column; 3],
        /// The unit in the spec's spelling, or nothing.
        unit: &'static str,
        /// Whether one cell holds it, so that a single value has no column of its own.
        is_one_cell: bool,
    },
    /// A width, a height and their unit.
    Size([String; 2], &'static str),
    /// Words.
    Text(String),
}

/// One figure of a datasheet, under the block and the key that a spec has for it.
#[derive(Clone, Debug)]
pub struct Figure {
    /// The block, or nothing.
    pub block: &'static str,
    /// The key, `rail NAME`, or a power row's label.
    pub key: String,
    /// The value.
    pub value: Value,
    /// What the datasheet calls it.
    pub label: String,
    /// Where it stands.
    pub origin: Origin,
    symbol: String,
    table: usize,
    /// Whether it stands where such a figure belongs. Of two for one key, that one counts.
    is_in_its_section: bool,
}

impl Figure {
    fn new(block: &'static str, key: &str, value: Value, label: &str, origin: Origin) -> Self {
        Self {
            block,
            key: key.into(),
            value,
            label: label.into(),
            origin,
            symbol: String::new(),
            table: 0,
            is_in_its_section: true,
        }
    }
}

/// All that was read from a datasheet.
#[derive(Debug, Default)]
pub struct Sheet {
    /// The figures. Of several for one key, the first is the likeliest.
    pub figures: Vec<Figure>,
    /// What a person must look at.
    todos: Vec<(String, Option<Origin>)>,
    pins: Vec<pins::Pins>,
    interface: Option<&'static str>,
    /// Each supply's symbol, and its name in the draft.
    supplies: Vec<(String, String)>,
    /// Each heading, and whether a picture follows it.
    headings: Vec<(Topic, Origin, bool)>,
    /// The EDID of its table, or what is wrong with that.
    edid: Option<Result<(Vec<u8>, Origin), String>>,
}

fn has_picture_below(row: &Row, pages: &[Page]) -> bool {
    let Place::Page(number) = row.place else { return false };
    let is_below = |picture: &Area, page: &Page| {
        picture.top > row.area.top - 20.0
            && picture.top < row.area.bottom + 120.0
            && picture.width() > 0.35 * page.area.width()
    };
    pages
        .get(number - 1)
        .is_some_and(|page| page.pictures.iter().any(|picture| is_below(picture, page)))
}

fn edid(rows: &[Row]) -> Option<Result<(Vec<u8>, Origin), String>> {
    let lines: Vec<String> = rows
        .iter()
        .map(|row| row.cells.iter().map(grid::Cell::text).collect::<Vec<_>>().join("\t"))
        .collect();
    let found = edid_table::read(&lines.join("\n")).transpose()?;
    Some(found.map(|edid| (edid.bytes, rows[(edid.line - 1).min(rows.len() - 1)].origin())))
}

/// The entries of every table of limits. Other rows go to `pairs`, and every row gets its topic.
fn walk(rows: Vec<Row>, pages: &[Page], sheet: &mut Sheet) -> (Vec<Entry>, Vec<(Row, Topic)>) {
    let mut sections = Sections::default();
    let mut header: Option<Header> = None;
    let mut table = 0;
    let mut entries = Vec::new();
    let mut seen: Vec<(Row, Topic)> = Vec::new();
    for row in rows {
        let own = header
            .as_ref()
            .map(|header| header.entries(&row, sections.topic, table))
            .unwrap_or_default();
        if let Some(new) = Header::new(&row, seen.last().map(|(above, _)| above)) {
            header = Some(new);
            table += 1;
        } else if own.iter().any(|entry| figures::has_digits(&entry.cells))
            && (row.is_ruled || row.cells.len() > 1)
        {
            if !row.is_ruled && sections.topic == Topic::General {
                pairs::read(&row, sheet);
            }
            entries.extend(own);
        } else if let Some(topic) = sections.follow(&row) {
            sheet.headings.push((topic, row.origin(), has_picture_below(&row, pages)));
            header
                .take_if(|_| !row.is_ruled && row.text().starts_with(|c: char| c.is_ascii_digit()));
            pairs::read(&row, sheet);
        } else {
            entries.extend(own);
            if sections.topic != Topic::Touch
                && !pattern!(r"^\d{4}\W\d|^\d\.\d+ +20\d\d").is_match(&row.text())
            {
                pairs::read(&row, sheet);
            }
        }
        seen.push((row, sections.topic));
    }
    (entries, seen)
}

fn read(mut rows: Vec<Row>, pages: &[Page]) -> Sheet {
    rows.truncate(MAX_ROWS);
    let mut sheet = Sheet::default();
    let body = if pages.is_empty() {
        rows.clone()
    } else {
        grid::without_margins(rows.clone(), pages.len())
    };
    sheet.edid = edid(&body);
    let (entries, body) = walk(body, pages, &mut sheet);
    figures::read(&entries, &mut sheet);
    power::from_tables(&entries, &mut sheet);
    let about_power: Vec<&Row> =
        body.iter().filter(|(_, topic)| *topic == Topic::Power).map(|(row, _)| row).collect();
    power::from_text(&about_power, &mut sheet);
    sheet.pins = pins::read(&body);
    names::read(&rows, &mut sheet);
    settle::settle(&mut sheet);
    sheet
}

impl Sheet {
    /// Whether it has what only a panel's datasheet has, and a table of limits.
    fn is_a_panels(&self) -> bool {
        let is_for_a_panel = |own: &Figure| {
            matches!(
                own.key.as_str(),
                "resolution" | "active_area" | "h_period" | "led_voltage" | "vled"
            )
        };
        self.figures.iter().any(is_for_a_panel)
            && self.figures.iter().filter(|own| !own.block.is_empty()).count() >= 3
    }

    /// Reads the pages of a PDF.
    pub fn from_pages(pages: &[Page]) -> Result<Self, String> {
        let sheet = read(
            (1..).zip(pages).flat_map(|(number, page)| grid::rows(page, number)).collect(),
            pages,
        );
        let letters =
            || pages.iter().flat_map(|page| &page.words).flat_map(|word| word.text.chars());
        let unknown = letters().filter(|letter| words::is_unknown(*letter)).count();
        let known = letters().count() - unknown;
        match (known < 150 * pages.len(), unknown > known) {
_ if sheet.is_a_panels() => Ok(sheet),
(_, true) => Err("this PDF's fonts do not say which letters they draw, so it has no usable text, like a scan; ask the maker for another copy".into()),
(true, _) if pages.iter().any(|page| !page.pictures.is_empty()) || known == 0 => Err("this PDF is a scan: its pages are pictures, with no text to read; ask the maker for the original".into()),
_ => Err("this PDF does not look like a display panel's datasheet: it has no table with a resolution, an active area or a backlight".into()),
}
    }

    /// Reads a datasheet's text, if that is what `text` is.
    pub fn from_text(text: &str) -> Option<Self> {
        let has_header = pattern!(r"(?i)\bmin\b.{0,80}\bmax\b").is_match(text);
        has_header.then(|| read(text::rows(text), &[])).filter(Self::is_a_panels)
    }
}
