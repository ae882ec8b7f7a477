//! Puts the rows of a draft together, and writes them as a spec.

use std::fmt::Display;

use panel_compiler::__internal::checks::{Check, analyse};
use panel_compiler::__internal::model::{Block, InterfaceKind, NEWEST_FORMAT};
use panel_compiler::__internal::source::Source;
use panel_compiler::__internal::text::put;

use super::row::DraftRow;
use super::spelling::{UNKNOWN_SUPPLY, quoted};
use super::{connector, figures, missing, pictured, power, unread};
use crate::figures::sheet::Sheet;
use crate::rows::origin::Origin;
use crate::vocabulary::labels::EDID_END;

/// The blocks of plain figures that stand before `interface`.
const FIRST_BLOCKS: [Block; 6] = [
    Block::General,
    Block::Mechanical,
    Block::Optical,
    Block::AbsoluteMaximum,
    Block::Electrical,
    Block::Backlight,
];

/// How often refused rows are sought. Taking one out may make the language refuse another.
const MOST_ROUNDS: usize = 4;

/// The blocks that stand after those.
const LAST_BLOCKS: [Block; 4] = [Block::Interface, Block::Timing, Block::Power, Block::Connector];

/// Where a row stands: after the `todo` rows and the names come the blocks, and last the rows of
/// the sections that have no block.
fn position(row: &DraftRow) -> (usize, usize) {
    let place = match FIRST_BLOCKS.iter().chain(&LAST_BLOCKS).position(|block| *block == row.block)
    {
        Some(block) => 2 + block,
        None if row.is_comment() => usize::MAX,
        None if row.is_todo() => 0,
        None => 1,
    };
    (place, row.connector)
}

/// A draft spec.
#[derive(Debug)]
pub struct Draft {
    /// The rows, block by block.
    pub rows: Vec<DraftRow>,
    /// Where the datasheet's power diagram is.
    pub diagram: Option<Origin>,
    interface: Option<InterfaceKind>,
    /// The blocks that the caller writes: `mode`, `edid` and `commands`.
    further_blocks: String,
}

impl Draft {
    /// The draft of a datasheet. `edid_blocks` writes an EDID as the `mode` and `edid` blocks.
    pub fn new<E: Display>(
        sheet: &Sheet,
        edid_blocks: impl FnOnce(&[u8]) -> Result<String, E>,
    ) -> Self {
        let mut draft = Self {
            rows: Vec::new(),
            diagram: sheet.power_diagram(),
            interface: sheet.interface,
            further_blocks: String::new(),
        };
        draft.add([DraftRow::todo("Compare each row with its page, then delete this line.", None)]);
        draft.add(figures::rows(sheet, Block::Top));
        if !sheet.figures.iter().any(|figure| figure.key.is("model")) {
            draft.add([
                DraftRow::todo("Write the model's name.", None),
                DraftRow::named(Block::Top, "model", quoted("Unnamed"), None),
            ]);
        }
        for block in FIRST_BLOCKS {
            draft.add(figures::rows(sheet, block));
        }
        draft.add(connector::interface_rows(sheet));
        draft.add(figures::rows(sheet, Block::Timing));
        draft.add(power::rows(sheet, draft.diagram));
        draft.add(connector::connector_rows(sheet));
        let missing = missing::todos(sheet, &draft.rows);
        draft.add(pictured::todos(sheet, &draft.rows));
        draft.add(unread::rows(sheet, &draft.rows));
        draft.add(missing);
        match &sheet.edid {
            Ok(None) => {}
            Ok(Some(edid)) => match edid_blocks(&edid.bytes) {
                Ok(blocks) => {
                    let place = edid.origin.place;
                    draft.further_blocks = format!(
                        "\n# The EDID table starts at {place}. Its checksum holds.\n{blocks}"
                    );
                }
                Err(cause) => draft.ask_for_edid(sheet, &cause),
            },
            Err(cause) => draft.ask_for_edid(sheet, cause),
        }
        draft.set_aside_refused_rows();
        draft
    }

    /// Adds the `commands` blocks that the caller made of the sheet's [list](Sheet::list), and a
    /// `todo` for each of its warnings.
    pub fn add_commands(&mut self, blocks: &str, warnings: &[String]) {
        let todo = |text| DraftRow::todo(&format!("In the printed list of commands: {text}"), None);
        self.add(warnings.iter().map(todo));
        self.rows.sort_by_key(position);
        put!(self.further_blocks, "\n{blocks}");
    }

    /// The draft as a spec, not yet laid out.
    pub fn text(&self) -> String {
        self.text_and_lines().0
    }

    /// How many rows a person must deal with.
    pub fn open_rows(&self) -> usize {
        self.rows.iter().filter(|row| row.is_open()).count()
    }

    /// The words that open the block of `row`, such as `interface lvds`.
    fn head(&self, row: &DraftRow) -> String {
        let block = row.block;
        match (block, self.interface) {
            (Block::Interface, Some(kind)) => format!("{block} {kind}"),
            _ if row.connector > 0 => format!("{block} cn{}", row.connector + 1),
            _ => block.to_string(),
        }
    }

    /// Adds the rows, but no `todo` a second time.
    fn add(&mut self, rows: impl IntoIterator<Item = DraftRow>) {
        for row in rows {
            let is_same =
                |known: &DraftRow| known.origin == row.origin && known.content == row.content;
            if !row.is_todo() || !self.rows.iter().any(is_same) {
                self.rows.push(row);
            }
        }
    }

    fn ask_for_edid(&mut self, sheet: &Sheet, cause: &dyn Display) {
        let end = sheet.printed.iter().rfind(|row| EDID_END.is_match(&row.text));
        let hint = end.map(|row| format!(" It ends on {}.", row.origin.place)).unwrap_or_default();
        self.add([DraftRow::todo(&format!("Copy the EDID by hand: {cause}.{hint}"), None)]);
    }

    /// The text, and each row's line in it.
    fn text_and_lines(&self) -> (String, Vec<usize>) {
        let mut text = format!("format {NEWEST_FORMAT}\n");
        let mut lines = Vec::new();
        let stand_together = |a: &DraftRow, b: &DraftRow| position(a) == position(b);
        for rows in self.rows.chunk_by(stand_together) {
            let block = rows[0].block;
            text.push('\n');
            if block != Block::Top {
                put!(text, "{} {{", self.head(&rows[0]));
            }
            let first = text.matches('\n').count() + 1;
            lines.extend(first..first + rows.len());
            for row in rows {
                let medium = pictured::remark(row);
                if !row.is_todo()
                    && !row.is_comment()
                    && let Some(origin) = row.origin
                {
                    put!(text, "{} # {}{}{medium}", row.content, origin.place, row.remark);
                } else {
                    put!(text, "{}{medium}", row.content);
                }
            }
            if block != Block::Top {
                text += "}\n";
            }
        }
        (text + &self.further_blocks, lines)
    }

    /// Takes out the rows that the language refuses.
    fn take_refused_rows(&mut self) -> Vec<DraftRow> {
        let (text, lines) = self.text_and_lines();
        let source = Source { name: "the imported spec".into(), text };
        let (_, findings) = analyse(&source);
        let refused_lines: Vec<usize> = findings
            .iter()
            .filter(|found| matches!(found.check, Check::Syntax | Check::Schema | Check::Unit))
            .filter_map(|found| Some(source.position(found.labels.first()?.0.start).0))
            .collect();
        let mut refused = Vec::new();
        for (row, line) in std::mem::take(&mut self.rows).into_iter().zip(lines) {
            if refused_lines.contains(&line) {
                refused.push(row);
            } else {
                self.rows.push(row);
            }
        }
        refused
    }

    /// Turns each row that the language refuses into a `todo`.
    fn set_aside_refused_rows(&mut self) {
        for _ in 0..MOST_ROUNDS {
            self.rows.sort_by_key(position);
            let refused = self.take_refused_rows();
            if refused.is_empty() {
                return;
            }
            for row in refused {
                let head = self.head(&row);
                let place =
                    row.origin.map(|origin| format!(" on {}", origin.place)).unwrap_or_default();
                let as_printed = row.content.to_string().replace(UNKNOWN_SUPPLY, "");
                let advice = if as_printed == row.content.to_string() {
                    "which the language refuses. Copy it by hand."
                } else {
                    "and no table that was read gives that supply. Add its `rail`, then this row."
                };
                let text = format!("A row of `{head}`{place} reads `{as_printed}`, {advice}");
                self.add([DraftRow::todo(&text, row.origin)]);
            }
        }
        self.rows.sort_by_key(position);
    }
}
