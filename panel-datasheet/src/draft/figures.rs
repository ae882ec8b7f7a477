//! The rows of the blocks that are plain tables of figures.

use panel_compiler::__internal::model::Block;

use super::row::{Content, DraftRow};
use super::spelling::value;
use crate::figures::figure::Figure;
use crate::figures::sheet::Sheet;
use crate::vocabulary::columns::NOTE;

fn a_board_depends_on(figure: &Figure) -> bool {
    !matches!(figure.block, Block::Top | Block::Optical | Block::Mechanical)
        && !figure.key.is_any(&["display_mode", "diagonal"])
}

/// Whether two figures for one key are of the same quantity. Their symbols tell.
fn is_same_quantity(first: &Figure, other: &Figure) -> bool {
    let symbols = [first, other].map(|figure| figure.symbol.to_lowercase().replace([' ', '_'], ""));
    first.is_each == other.is_each && (symbols[0] == symbols[1] || symbols.contains(&String::new()))
}

/// A `todo` if the datasheet leaves a limit of `figure` to a note.
fn for_notes(figure: &Figure) -> Option<DraftRow> {
    let (column, text) = figure.open_cells.iter().find(|(_, text)| NOTE.is_match(text))?;
    let (key, place) = (&figure.key, figure.origin.place);
    let text = format!("Copy the {column} of `{key}` from \"{text}\" on {place}.");
    a_board_depends_on(figure)
        .then(|| DraftRow::todo(&text, Some(figure.origin)).within(figure.block))
}

/// The first figure for each key of `block`, and a `todo` for each rival that matters.
pub(super) fn choose(sheet: &Sheet, block: Block) -> (Vec<&Figure>, Vec<DraftRow>) {
    let mut chosen: Vec<&Figure> = Vec::new();
    let mut others = Vec::new();
    for figure in sheet.figures.iter().filter(|figure| figure.block == block) {
        // The tables for switching on and off may use the same labels.
        let is_of_other_table = |first: &Figure| {
            block == Block::Power && first.table != figure.table && figure.table != 0
        };
        let is_rival = |first: &&&Figure| first.key == figure.key && !is_of_other_table(first);
        let Some(first) = chosen.iter().find(is_rival) else {
            chosen.push(figure);
            others.extend(for_notes(figure));
            continue;
        };
        let other = value(figure, sheet);
        let (key, origin) = (&figure.key, figure.origin);
        let is_same = is_same_quantity(first, figure);
        // In one table, another symbol is another supply or pin, even if it has the same limits.
        let is_sibling = !is_same
            && first.table == figure.table
            && first.table != 0
            && a_board_depends_on(figure);
        if other == value(first, sheet) && !is_sibling {
            let content = Content::Repeated(format!("{}: {key} {other}", origin.place));
            if block != Block::Top {
                others.push(DraftRow::new(block, content, Some(origin)));
            }
        } else if figure.is_in_its_section && a_board_depends_on(figure) && is_same {
            let text = format!(
                "For `{key}`, {} also prints {other}. Choose the one that applies.",
                origin.place
            );
            others.push(DraftRow::todo(&text, Some(origin)).within(block));
        }
    }
    (chosen, others)
}

pub(super) fn rows(sheet: &Sheet, block: Block) -> Vec<DraftRow> {
    let (chosen, others) = choose(sheet, block);
    let row = |figure: &Figure| {
        let content = Content::Row { key: figure.key.clone(), value: value(figure, sheet) };
        DraftRow::new(block, content, Some(figure.origin)).labelled(figure)
    };
    chosen.into_iter().map(row).chain(others).collect()
}
