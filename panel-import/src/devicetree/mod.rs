//! Device trees of Linux and Zephyr: compiled, as source, or as a pasted fragment.

// From files to one tree.
mod blob;
mod board;
mod error;
mod node;
mod overlay;
mod source;
mod tree;
mod value;

// From the tree to panels.
mod account;
mod backlight;
mod binding;
mod drivers;
mod graph;
mod harmless;
mod packets;
mod panel;
mod reason;
mod regulator;
mod supply;
mod surroundings;
mod timing;
mod video_source;

#[cfg(test)]
mod tests;

use board::Board;
pub(crate) use drivers::fbtft::compatible as fbtft_compatible;
pub(crate) use drivers::qualcomm::write as write_qualcomm;
pub use error::TreeError;

use crate::findings::{Found, FoundPanel, MAX_INPUT_BYTES, Place};
use crate::options::Options;

/// What a `.dtb` or `.dtbo` holds, or `None` if `bytes` are something else.
pub(crate) fn in_binary(bytes: &[u8], options: &Options) -> Result<Option<Found>, TreeError> {
    let Some(board) = Board::compiled(bytes, options)? else { return Ok(None) };
    panel::findings(board, options)?.ok_or(TreeError::NoPanel).map(Some)
}

/// The panels and commands of source text, if it has any.
pub(crate) fn in_text(text: &str, options: &Options) -> Result<Option<Found>, TreeError> {
    Board::source(text, options)?.map_or(Ok(None), |board| panel::findings(board, options))
}

/// The panel of source text that the setting at `place` of another file stands for.
pub(crate) fn made_by(place: Place, text: &str) -> Option<FoundPanel> {
    let options = &Options::default();
    let board = Board::placed(text, options, &|_| place).ok()??;
    let Found::Panels(mut found, _) = panel::findings(board, options).ok()?? else { return None };
    found.panels.pop()
}

/// What becomes of a file that is read together with others.
pub(crate) enum Part {
    /// It is no overlay, and has none.
    Alone,
    /// It was applied to another file.
    Overlay,
    /// It holds this once its overlays are applied.
    Base(Box<Result<Found, TreeError>>),
}

fn board(bytes: &[u8], options: &Options) -> Option<Board> {
    if bytes.len() > MAX_INPUT_BYTES {
        return None;
    }
    match Board::compiled(bytes, options).ok()? {
        None => Board::source(&crate::text::from_bytes(bytes), options).ok()?,
        compiled => compiled,
    }
}

/// The file that the one at `at` is applied to: the nearest before it that fits, or else after it.
fn base_of(at: usize, boards: &[Option<Board>], bases: &[Option<usize>]) -> Option<usize> {
    let board = boards[at].as_ref()?;
    let others = || {
        let order = (0..at).rev().chain(at + 1..boards.len());
        order.filter_map(|index| Some((index, boards[index].as_ref()?)))
    };
    let fits =
        |base: &Board| board.is_overlay() && !base.is_overlay() && !panel::are_rivals(board, base);
    let by_label = others().find(|(_, other)| board.refers_to(other));
    let (found, _) = by_label.or_else(|| others().find(|(_, other)| fits(other)))?;
    Some(bases[found].unwrap_or(found)).filter(|base| *base != at)
}

/// Applies each overlay among `files` to its base, in their order.
pub(crate) fn together(files: &[(&[u8], Options)]) -> Vec<Part> {
    let mut parts: Vec<Part> = files.iter().map(|_| Part::Alone).collect();
    if files.len() < 2 {
        return parts;
    }
    let mut boards: Vec<_> = files.iter().map(|(bytes, options)| board(bytes, options)).collect();
    let mut bases = vec![None; files.len()];
    for at in 0..files.len() {
        let Some(base) = base_of(at, &boards, &bases) else { continue };
        for earlier in bases.iter_mut().filter(|earlier| **earlier == Some(at)) {
            *earlier = Some(base);
        }
        bases[at] = Some(base);
    }
    for (base, (_, options)) in files.iter().enumerate() {
        let overlays: Vec<usize> = (0..files.len()).filter(|at| bases[*at] == Some(base)).collect();
        let Some(mut board) = boards[base].take_if(|_| !overlays.is_empty()) else { continue };
        let applied = overlays
            .iter()
            .try_for_each(|at| boards[*at].as_ref().map_or(Ok(()), |overlay| board.apply(overlay)));
        let found =
            applied.and_then(|()| panel::findings(board, options)?.ok_or(TreeError::NoPanel));
        parts[base] = Part::Base(Box::new(found));
        for at in overlays {
            parts[at] = Part::Overlay;
        }
    }
    parts
}
