//! The words for what an output leaves to the board: in full for its file, short for the terminal.

use super::account::{Account, LeftOver};
use crate::model::{Block, RowKind};
use crate::text::printable;

/// The characters of a note that the terminal shows.
const NOTE_START: usize = 40;
/// The width at which a comment's list of names goes on in the next line.
const WIDTH: usize = 92;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Supplies,
    Waits,
    Modes,
    Lists,
    Connections,
    Others,
    Notes,
    /// The rest of the rows that have a key, which are too many to give their values.
    Figures,
}

impl Group {
    const TITLES: [(Self, &str); 8] = [
        (Self::Supplies, "supplies"),
        (Self::Waits, "waits"),
        (Self::Modes, "modes"),
        (Self::Lists, "lists"),
        (Self::Connections, "connections"),
        (Self::Others, "other rows"),
        (Self::Notes, "notes"),
        (Self::Figures, "figures"),
    ];

    fn of(LeftOver { row, .. }: &LeftOver<'_>) -> Self {
        match (row.kind, row.id.block, row.id.key.as_str()) {
            (RowKind::Rail, Block::AbsoluteMaximum, _) => Self::Figures,
            (RowKind::Rail, ..)
            | (RowKind::Key, Block::Electrical, "vdd")
            | (RowKind::Key, Block::Backlight, "vled") => Self::Supplies,
            (RowKind::Wait, ..) => Self::Waits,
            (RowKind::Mode, ..) => Self::Modes,
            (RowKind::List, ..) => Self::Lists,
            (RowKind::Connector, ..) | (RowKind::Key, Block::Interface, _) => Self::Connections,
            (RowKind::Other, ..) => Self::Others,
            (RowKind::Note, ..) => Self::Notes,
            _ => Self::Figures,
        }
    }

    /// What the row is called among the others of this group.
    fn name(self, LeftOver { row, .. }: &LeftOver<'_>) -> String {
        match self {
            Self::Connections | Self::Others => row.id.to_string(),
            Self::Notes if row.text.chars().count() > NOTE_START => {
                let start: String = row.text.chars().take(NOTE_START).collect();
                format!("\"{}...\"", start.trim_end())
            }
            Self::Notes => format!("\"{}\"", row.text),
            _ => row.id.key.clone(),
        }
    }

    fn short_name(self, left: &LeftOver<'_>) -> String {
        let name = self.name(left);
        match (left.remainder, self) {
            (None, _) => name,
            (Some(_), Self::Supplies) => format!("{name} (its voltage)"),
            (Some(_), Self::Waits) => format!("{name} (its maximum)"),
            (Some(_), _) => format!("{name} (in part)"),
        }
    }

    /// The row and its value.
    fn line(self, account: &Account<'_>, left: &LeftOver<'_>) -> String {
        let row = &left.row;
        let table = &account.model.power;
        let wait = table.rows.iter().find(|wait| self == Self::Waits && wait.label == row.id.key);
        if let Some(wait) = wait {
            let limits = left.remainder.map_or_else(|| wait_limits(wait), String::from);
            return format!("{}, {limits}", table.title(wait));
        }
        match (self, left.remainder.unwrap_or(&row.text)) {
            (Self::Notes, text) if row.id.block.name().is_empty() => text.into(),
            (Self::Notes, text) => format!("{}: {text}", row.id.block),
            (Self::Modes, "") => format!("{}, whose porches outlast its blanking", row.id.key),
            (_, text) => format!("{}, {text}", self.name(left)),
        }
    }
}

/// The times of a row of `power`, in words.
pub(super) fn wait_limits(row: &crate::model::PowerRow) -> String {
    if row.time.nominal().is_none() { "in this order".into() } else { row.time.to_string() }
}

/// Each group that has rows, with its title.
fn groups<'a>(account: &'a Account<'_>) -> Vec<(Group, &'static str, Vec<LeftOver<'a>>)> {
    let mut groups = Vec::from(Group::TITLES.map(|(group, title)| (group, title, Vec::new())));
    for left in account.left_over() {
        if let Some((.., rows)) = groups.iter_mut().find(|(group, ..)| *group == Group::of(&left)) {
            rows.push(left);
        }
    }
    groups.retain(|(.., rows)| !rows.is_empty());
    groups
}

/// `block (key, key)` for each block.
fn by_block(rows: &[LeftOver<'_>]) -> String {
    let blocks = rows.chunk_by(|a, b| a.row.id.block == b.row.id.block).map(|rows| {
        let keys: Vec<_> = rows.iter().map(|left| left.row.id.key.as_str()).collect();
        format!("{} ({})", rows[0].row.id.block, keys.join(", "))
    });
    blocks.collect::<Vec<_>>().join(", ")
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// The remarks, then a line for each group of rows that is left to the board.
pub(super) fn for_terminal(account: &Account<'_>) -> Vec<String> {
    let mut lines: Vec<String> = account.warnings().map(printable).collect();
    for (group, title, rows) in groups(account) {
        let names = if group == Group::Figures {
            by_block(&rows)
        } else {
            rows.iter().map(|left| group.short_name(left)).collect::<Vec<_>>().join(", ")
        };
        lines.push(printable(&format!("Left to the board, {title}: {names}")));
    }
    lines
}

/// The lines of a comment that give each row which is left to the board.
pub(super) fn for_file(account: &Account<'_>) -> Vec<String> {
    let groups = groups(account);
    let mut lines = Vec::new();
    if !groups.is_empty() {
        lines.push(
            "This output cannot express these rows, so the board or a driver must keep them."
                .into(),
        );
    }
    for (group, title, rows) in groups {
        lines.push(format!("The {title}:"));
        let entries = if group == Group::Figures {
            wrapped(&by_block(&rows))
        } else {
            rows.iter().map(|left| group.line(account, left)).collect()
        };
        lines.extend(entries.iter().map(|entry| printable(&format!("  {entry}"))));
    }
    lines
}
