//! The rows of the blocks that are plain tables of figures.

use panel_compiler::__internal::model::Block;

use super::row::{Content, DraftRow};
use super::spelling::value;
use crate::figures::figure::Figure;
use crate::figures::sheet::Sheet;

fn a_board_depends_on(figure: &Figure) -> bool {
    !matches!(figure.block, Block::Top | Block::Optical | Block::Mechanical)
        && !figure.key.is_any(&["display_mode", "diagonal"])
}

/// Whether two figures for one key are of the same quantity. Their symbols tell.
fn is_same_quantity(first: &Figure, other: &Figure) -> bool {
    let symbols = [first, other].map(|figure| figure.symbol.to_lowercase().replace([' ', '_'], ""));
    first.is_each == other.is_each && (symbols[0] == symbols[1] || symbols.contains(&String::new()))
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
            continue;
        };
        let other = value(figure, sheet);
        let (key, origin) = (&figure.key, figure.origin);
        if other == value(first, sheet) {
            let content = Content::Repeated(format!("{}: {key} {other}", origin.place));
            if block != Block::Top {
                others.push(DraftRow::new(block, content, Some(origin)));
            }
        } else if figure.is_in_its_section
            && a_board_depends_on(figure)
            && is_same_quantity(first, figure)
        {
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
        DraftRow::new(block, content, Some(figure.origin)).labelled(&figure.label)
    };
    chosen.into_iter().map(row).chain(others).collect()
}
