//! Runs the stages up to this one, and gathers all that was read.

use panel_compiler::__internal::model::{Block, InterfaceKind};

use super::figure::{Doubt, Figure, Reading};
use super::pin_functions::Pin;
use super::supplies::{self, Supply};
use super::{interface, limits, names, pairs, pin_functions, power, resolve};
use crate::error::{EdidTableError, SheetError};
use crate::pages::letters::is_unknown;
use crate::pages::page::Page;
use crate::rows::margins::without_margins;
use crate::rows::row::Row;
use crate::rows::{grid, text};
use crate::tables::body::{self, Heading, PrintedEdid};
use crate::tables::pins::PinRow;
use crate::tables::printed::{self, PrintedRow};
use crate::vocabulary::columns::LIMITS_HEADER;
use crate::vocabulary::key::{Axis, Count, Key};

/// The most rows that are read, which is far more than a datasheet's pages can hold as tables.
const MAX_ROWS: usize = 50_000;
/// The fewest figures, besides names, in a datasheet.
const FEWEST_FIGURES: usize = 3;
/// A PDF with pictures, and with fewer letters than this for each page, is a scan.
const FEWEST_LETTERS_A_PAGE: usize = 150;

/// All that was read from a datasheet.
#[derive(Debug)]
pub struct Sheet {
    /// The figures. Of several for one key, the first is the likeliest.
    pub figures: Vec<Figure>,
    pub(crate) doubts: Vec<Doubt>,
    /// The pin tables, the main one first.
    pub(crate) connectors: Vec<Vec<PinRow>>,
    /// Every row of every table.
    pub(crate) printed: Vec<PrintedRow>,
    /// The kind of video input, as far as the pins and the text tell.
    pub interface: Option<InterfaceKind>,
    pub(crate) supplies: Vec<Supply>,
    pub(crate) headings: Vec<Heading>,
    pub(crate) edid: Result<Option<PrintedEdid>, EdidTableError>,
}

/// Why `pages` gave no panel's figures.
fn why_unreadable(pages: &[Page]) -> SheetError {
    let letters = || pages.iter().flat_map(|page| &page.words).flat_map(|word| word.text.chars());
    let unknown = letters().filter(|letter| is_unknown(*letter)).count();
    let known = letters().count() - unknown;
    let has_little_text = known < FEWEST_LETTERS_A_PAGE * pages.len();
    let has_pictures = pages.iter().any(|page| !page.pictures.is_empty());
    if unknown > known {
        SheetError::UnknownLetters
    } else if has_little_text && (has_pictures || known == 0) {
        SheetError::Scan
    } else {
        SheetError::NoPanel
    }
}

impl Sheet {
    /// Reads the pages of a PDF.
    pub fn from_pages(pages: &[Page]) -> Result<Self, SheetError> {
        let rows = (1..).zip(pages).flat_map(|(number, page)| grid::rows(page, number));
        let sheet = Self::from_rows(rows.collect(), pages);
        if sheet.describes_a_panel() { Ok(sheet) } else { Err(why_unreadable(pages)) }
    }

    /// Reads a datasheet's text, if that is what `text` is.
    pub fn from_text(text: &str) -> Option<Self> {
        if !LIMITS_HEADER.is_match(text) {
            return None;
        }
        Some(Self::from_rows(text::rows(text), &[])).filter(Self::describes_a_panel)
    }

    fn from_rows(mut rows: Vec<Row>, pages: &[Page]) -> Self {
        rows.truncate(MAX_ROWS);
        for (number, row) in rows.iter_mut().enumerate() {
            row.number.row = number;
        }
        let body_rows =
            if pages.is_empty() { rows.clone() } else { without_margins(&rows, pages.len()) };
        let body = body::read(body_rows, pages);

        let mut figures = pairs::read(&body.rows);
        let mut doubts = Vec::new();
        let readings = [
            limits::read(&body.entries),
            power::from_tables(&body.entries),
            power::from_text(&body.rows),
        ];
        for reading in readings.into_iter().flatten() {
            match reading {
                Reading::Figure(figure) => figures.push(figure),
                Reading::Doubt(doubt) => doubts.push(doubt),
            }
        }
        let printed = printed::rows(&body);
        let connectors = pin_functions::connectors(body.pin_tables);
        let pins = connectors.first().map_or(&[][..], Vec::as_slice);

        // The names often stand only in the pages' headers, so these readers get every row.
        let lines: Vec<String> = rows.iter().map(|row| row.text().to_lowercase()).collect();
        let whole_text = lines.join("\n");
        figures.extend(names::vendor(&rows, &whole_text));
        figures.extend(names::repeated_model(&rows));
        let interface = interface::kind(&figures, pins, &whole_text);
        figures.retain(|figure| figure.key != Key::InterfaceText);
        if let Some(kind) = interface {
            figures.extend(interface::counted(kind, pins));
        }

        let (figures, supplies) = supplies::name(figures);
        let mut figures = resolve::by_context(figures, pins);
        resolve::mark_doubts(&mut figures, &doubts);
        Self {
            figures,
            doubts,
            connectors,
            printed,
            interface,
            supplies,
            headings: body.headings,
            edid: body.edid,
        }
    }

    /// The pins of each connector, the main one first.
    pub fn pins(&self) -> Vec<Vec<Pin>> {
        let each_pin = |pins| pin_functions::each_pin(pins, &self.supplies);
        self.connectors.iter().map(|table| table.iter().flat_map(each_pin).collect()).collect()
    }

    /// The name that a draft gives the supply with this symbol. A sheet with one supply may call it
    /// by several symbols.
    pub fn supply_name(&self, symbol: &str) -> Option<&str> {
        match (self.supplies.iter().find(|supply| supply.symbol == symbol), &self.supplies[..]) {
            (Some(supply), _) | (None, [supply]) => Some(&supply.name),
            (None, _) => None,
        }
    }

    /// The rows of tables that gave no figure and no pin.
    pub fn unread(&self) -> Vec<&PrintedRow> {
        let figures = self.figures.iter().map(|figure| figure.origin);
        let pins = self.connectors.iter().flatten().map(|pins| pins.origin);
        printed::left_over(&self.printed, figures.chain(pins))
    }

    /// Whether it has a figure that only a panel has, and a few more.
    fn describes_a_panel(&self) -> bool {
        let is_for_a_panel = |figure: &Figure| {
            figure.key.is_any(&["resolution", "active_area", "led_voltage", "vled"])
                || figure.key == Key::Timing(Axis::Horizontal, Count::Period)
        };
        let in_blocks = self.figures.iter().filter(|figure| figure.block != Block::Top);
        self.figures.iter().any(is_for_a_panel) && in_blocks.count() >= FEWEST_FIGURES
    }
}
