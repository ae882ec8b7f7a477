//! Gathers the differences of every part of two specs.

use panel_compiler::__internal::model::{Block, Model};

use super::list::{List, Risk};
use super::{commands, pins, power, tables, video};

/// What a verdict says nothing about.
pub const NOT_COMPARED: &str = "optical and reliability figures, the LEDs' life, weight, the EDID, \
 mounting holes, and whatever neither spec gives";

/// Everything that a board made for `old` would find different in `new`.
pub fn differences(old: &Model, new: &Model) -> List {
    let mut list = List::default();
    for part in [video::compare, pins::compare, tables::compare, power::compare, commands::compare]
    {
        part(&mut list, [old, new]);
    }
    // A note is a rule in words, and only a person can tell whether the board keeps it.
    let is_for_the_board = |block: Block| {
        !matches!(
            block,
            Block::Top
                | Block::General
                | Block::Optical
                | Block::Reliability
                | Block::Edid
                | Block::Errata
        )
    };
    for (block, text) in
        new.notes.iter().filter(|note| is_for_the_board(note.0) && !old.notes.contains(note))
    {
        list.add(Risk::Unknown, &format!("new note on {block}"), text.clone());
    }
    list
}
