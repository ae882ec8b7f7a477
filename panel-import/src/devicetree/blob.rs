//! A compiled tree or overlay (Devicetree Specification 0.4, chapter 5).
//!
//! dtoolkit refuses names of over 31 characters, which Linux's own trees have, so the five tokens
//! are read here.

use super::error::TreeError;
use super::tree::{Id, Property, ROOT, Tree};
use super::value::Value;
use crate::findings::{Place, Reading};

const MAGIC: usize = 0xD00D_FEED;
const BEGIN_NODE: usize = 1;
const END_NODE: usize = 2;
const PROP: usize = 3;
const NOP: usize = 4;
const END: usize = 9;

const LONGEST_NAME: usize = 256;

/// What is left to read of a block.
struct Words<'a>(&'a [u8]);

impl<'a> Words<'a> {
    /// Takes `len` bytes, and their padding.
    fn bytes(&mut self, len: usize) -> Option<&'a [u8]> {
        let (taken, rest) = self.0.split_at_checked(len.checked_next_multiple_of(4)?)?;
        self.0 = rest;
        Some(&taken[..len])
    }

    fn word(&mut self) -> Option<usize> {
        u32::from_be_bytes(*self.bytes(4)?.first_chunk()?).try_into().ok()
    }
}

fn name(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(&bytes[..bytes.iter().take(LONGEST_NAME).position(|byte| *byte == 0)?]).ok()
}

/// Reads the next token into `tree`. `open` holds the nodes that have begun and not ended.
fn token(
    words: &mut Words<'_>,
    strings: &[u8],
    open: &mut Vec<Id>,
    tree: &mut Tree,
) -> Option<Result<(), TreeError>> {
    match (words.word()?, open.last()) {
        (BEGIN_NODE, parent) => {
            let name = name(words.0)?;
            words.bytes(name.len() + 1)?;
            let id = parent.map_or(Ok(ROOT), |parent| tree.open_child(*parent, name, Place::Whole));
            return Some(id.map(|id| open.push(id)));
        }
        (END_NODE, Some(_)) => open.truncate(open.len() - 1),
        (PROP, Some(&node)) => {
            let len = words.word()?;
            let name = name(strings.get(words.word()?..)?)?;
            let value = Reading::at(Place::Whole, Value::from_bytes(words.bytes(len)?));
            tree.set(node, name, Property::new(value, None));
        }
        (NOP, _) => {}
        _ => return None,
    }
    Some(Ok(()))
}

/// The block of nodes, and that of their properties' names.
fn blocks<'a>(bytes: &'a [u8], header: &mut Words<'_>) -> Option<(Words<'a>, &'a [u8])> {
    // A blob that was read from flash has the rest of its partition after it.
    let whole = bytes.get(..header.word()?)?;
    Some((Words(whole.get(header.word()?..)?), whole.get(header.word()?..)?))
}

pub(super) fn read(bytes: &[u8]) -> Result<Option<Tree>, TreeError> {
    let mut header = Words(bytes);
    if header.word() != Some(MAGIC) {
        return Ok(None);
    }
    let (mut words, strings) = blocks(bytes, &mut header).ok_or(TreeError::Truncated)?;
    let mut tree = Tree::new(Place::Whole);
    let mut open = Vec::new();
    while !(open.is_empty() && Words(words.0).word() == Some(END)) {
        let damaged = TreeError::Damaged { bytes_left: words.0.len() };
        token(&mut words, strings, &mut open, &mut tree).ok_or(damaged)??;
    }
    Ok(Some(tree))
}
