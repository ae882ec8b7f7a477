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

/// The first figure for each key of `block`, and a `todo` for each later one that matters.
pub(super) fn choose(sheet: &Sheet, block: Block) -> (Vec<&Figure>, Vec<DraftRow>) {
    let mut chosen: Vec<&Figure> = Vec::new();
    let mut todos = Vec::new();
    for figure in sheet.figures.iter().filter(|figure| figure.block == block) {
        let Some(first) = chosen.iter().find(|first| first.key == figure.key) else {
            chosen.push(figure);
            continue;
        };
        let other = value(figure, &sheet.supplies);
        let differs = other != value(first, &sheet.supplies);
        if differs && figure.is_in_its_section && a_board_depends_on(figure) {
            let text = format!(
                "For `{}`, {} also prints {other}. Choose the one that applies.",
                figure.key, figure.origin.place
            );
            todos.push(DraftRow::todo(&text, Some(figure.origin)));
        }
    }
    (chosen, todos)
}

pub(super) fn rows(sheet: &Sheet, block: Block) -> Vec<DraftRow> {
    let (chosen, mut rows) = choose(sheet, block);
    for figure in chosen {
        let content =
            Content::Row { key: figure.key.clone(), value: value(figure, &sheet.supplies) };
        rows.push(DraftRow::new(block, content, Some(figure.origin)).labelled(&figure.label));
    }
    rows
}
