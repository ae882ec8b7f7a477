//! Runs the stages up to this one, and gathers all that was read.

use panel_compiler::__internal::model::{Block, InterfaceKind};

use super::arithmetic::{self, Broken};
use super::figure::{Doubt, Figure, Reading};
use super::pin_functions::Pin;
use super::supplies::{self, Supply};
use super::{inequalities, interface, limits, names, pairs, pin_functions, power, prose, resolve};
use crate::error::{EdidTableError, SheetError};
use crate::pages::letters::is_unknown;
use crate::pages::page::Page;
use crate::rows::margins::without_margins;
use crate::rows::origin::Origin;
use crate::rows::pictured::{self, Misreadings};
use crate::rows::row::Row;
use crate::rows::{grid, text};
use crate::tables::body::{self, Heading, PrintedEdid};
use crate::tables::code::{self, PrintedList};
use crate::tables::extent::Section;
use crate::tables::pins::PinRow;
use crate::tables::printed::{self, PrintedRow};
use crate::vocabulary::columns::LIMITS_HEADER;
use crate::vocabulary::headings::Topic;
use crate::vocabulary::key::{Axis, Count, Key};
use crate::vocabulary::labels::RECEIVER_KEYS;
use crate::vocabulary::supplies::IO_SYMBOLS;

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
    /// The list of commands, if one is printed as code.
    pub list: Option<PrintedList>,
    pub(crate) doubts: Vec<Doubt>,
    /// The pin tables, the main one first.
    pub(crate) connectors: Vec<Vec<PinRow>>,
    /// Every row of every table.
    pub(crate) printed: Vec<PrintedRow>,
    pub(crate) interface: Option<InterfaceKind>,
    pub(crate) supplies: Vec<Supply>,
    pub(crate) headings: Vec<Heading>,
    pub(crate) sections: Vec<Section>,
    pub(crate) misreadings: Misreadings,
    /// Where the figures from pictures break their table's arithmetic.
    pub(crate) broken: Vec<(Origin, Broken)>,
    /// Whether its pictures were searched for figures.
    pub(crate) is_searched: bool,
    is_of_a_chip: bool,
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
        let sheet = Self::of(pages);
        sheet.refusal(pages).map_or(Ok(sheet), Err)
    }

    /// Reads a picture of some tables, if it has any figure or pin.
    pub fn from_picture(page: &Page) -> Option<Self> {
        let sheet = Self::of(std::slice::from_ref(page));
        let has_figures = sheet.figures.iter().any(|figure| figure.block != Block::Top);
        let has_rows = !sheet.connectors.is_empty() || !sheet.doubts.is_empty();
        (has_figures || has_rows).then_some(sheet)
    }

    pub(super) fn of(pages: &[Page]) -> Self {
        let rows = (1..).zip(pages).flat_map(|(number, page)| grid::rows(page, number));
        Self::from_rows(rows.collect(), pages)
    }

    /// Why it is no panel's datasheet.
    pub(super) fn refusal(&self, pages: &[Page]) -> Option<SheetError> {
        if self.describes_a_panel() {
            None
        } else if self.is_of_a_chip {
            Some(SheetError::DriverChip)
        } else if self.is_searched {
            Some(SheetError::NoPanel)
        } else {
            Some(why_unreadable(pages))
        }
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
        let misreadings = pictured::mark(&mut rows, pages);
        let body_rows =
            if pages.is_empty() { rows.clone() } else { without_margins(&rows, pages.len()) };
        let body = body::read(body_rows, pages);

        let mut figures = pairs::read(&body.rows);
        let mut doubts = Vec::new();
        let readings = [
            limits::read(&body.entries),
            power::from_tables(&body.entries),
            power::from_turned_tables(&body.rows),
            inequalities::read(&body),
        ];
        for reading in readings.into_iter().flatten() {
            match reading {
                Reading::Figure(figure) => figures.push(figure),
                Reading::Doubt(doubt) => doubts.push(doubt),
            }
        }
        figures.extend(prose::read(&body.rows, &figures));
        let printed = printed::rows(&body);
        let connectors = pin_functions::connectors(body.pin_tables);
        let pins = connectors.first().map_or(&[][..], Vec::as_slice);

        // The names often stand only in the pages' headers, so these readers get every row.
        let lines: Vec<String> = rows.iter().map(|row| row.text().to_lowercase()).collect();
        let whole_text = lines.join("\n");
        figures.extend(names::vendor(&rows, &whole_text));
        figures.extend(names::repeated_model(&rows));
        figures.extend(names::driver_chip(&rows, &lines));
        names::add_suffix(&rows, &mut figures);
        let is_of_a_chip = names::is_of_a_chip(&lines);
        let interface = interface::kind(&figures, pins, &whole_text);
        if let Some(kind) = interface {
            figures.extend(interface::counted(kind, pins));
            figures.extend(interface::described(kind, &figures, pins));
        }
        // The receivers of other buses have thresholds and a common mode too.
        let is_lvds = interface.is_none_or(|kind| kind == InterfaceKind::Lvds);
        let applies = |key: &Key| is_lvds || !key.is_any(RECEIVER_KEYS);
        figures.retain(|figure| figure.key != Key::InterfaceText && applies(&figure.key));
        doubts.retain(|doubt| applies(&doubt.key));

        let (figures, mut supplies) = supplies::name(figures);
        supplies.extend(supplies::aliases(&supplies, pins));
        let mut figures = resolve::by_context(figures, pins);
        resolve::mark_doubts(&mut figures, &doubts);
        let broken = arithmetic::check(&mut figures, &printed);
        Self {
            figures,
            list: code::list(&body.rows),
            doubts,
            connectors,
            printed,
            interface,
            supplies,
            headings: body.headings,
            sections: body.sections,
            misreadings,
            broken,
            is_searched: pages.iter().any(|page| page.is_searched),
            is_of_a_chip,
            edid: body.edid,
        }
    }

    /// The pins of each connector, the main one first.
    pub fn pins(&self) -> Vec<Vec<Pin>> {
        let each_pin = |pins| pin_functions::each_pin(pins, &self.supplies);
        self.connectors.iter().map(|table| table.iter().flat_map(each_pin).collect()).collect()
    }

    /// The name that a draft gives the supply with this symbol. A sheet with one supply may call it
    /// by several symbols, unless a pin shows that the I/O has a supply of its own.
    pub fn supply_name(&self, symbol: &str) -> Option<&str> {
        let first = self.supplies.first()?;
        let mut pins = self.connectors.iter().flatten();
        let is_another = IO_SYMBOLS.contains(&symbol)
            && !IO_SYMBOLS.contains(&first.symbol.as_str())
            && pins.any(|pins| IO_SYMBOLS.contains(&pins.plain_symbol().as_str()));
        let is_the_only = !is_another && self.supplies.iter().all(|other| other.name == first.name);
        let only = is_the_only.then_some(first);
        let supply = self.supplies.iter().find(|supply| supply.symbol == symbol).or(only)?;
        Some(&supply.name)
    }

    /// The rows of the power sequence, without those that stand in tables about something else.
    pub(crate) fn power_table(&self) -> impl Iterator<Item = &Figure> {
        self.figures
            .iter()
            .filter(|figure| figure.block == Block::Power && figure.is_in_its_section)
    }

    /// Where the power diagram is: under the last heading about power before the table, or under
    /// an earlier one on that page or the page before.
    pub fn power_diagram(&self) -> Option<Origin> {
        let first_row = self.power_table().next();
        let table_page = first_row.map_or(usize::MAX, |figure| figure.origin.place.number());
        let mut headings = self
            .headings
            .iter()
            .filter(|heading| heading.topic == Topic::Power)
            .map(|heading| heading.origin)
            .filter(|origin| origin.place.number() <= table_page);
        let last_page = headings.clone().next_back()?.place.number();
        headings.find(|origin| last_page - origin.place.number() <= 1)
    }

    /// The rows of tables that gave no figure and no pin.
    pub fn unread(&self) -> Vec<&PrintedRow> {
        let figures = self.figures.iter().map(|figure| figure.origin);
        let pins = self.connectors.iter().flatten().map(|pins| pins.origin);
        self.rows_but(figures.chain(pins))
    }

    /// The rows of tables, without those that stand at these places.
    pub fn rows_but(&self, taken: impl Iterator<Item = Origin>) -> Vec<&PrintedRow> {
        printed::left_over(&self.printed, taken)
    }

    /// Whether it has a figure that only a panel has, and a few more.
    fn describes_a_panel(&self) -> bool {
        let is_for_a_panel = |figure: &Figure| {
            figure.key.is_any(&["resolution", "active_area", "led_voltage", "vled"])
                || figure.key == Key::Timing(Axis::Horizontal, Count::Period)
        };
        let has_glass = self.figures.iter().any(|figure| figure.key.is("active_area"));
        if self.is_of_a_chip && !has_glass {
            return false;
        }
        let in_blocks = self
            .figures
            .iter()
            .filter(|figure| !matches!(figure.block, Block::Top | Block::Interface));
        self.figures.iter().any(is_for_a_panel) && in_blocks.count() >= FEWEST_FIGURES
    }
}
