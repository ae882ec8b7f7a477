//! A `mode` block.

use panel_core::__internal::quantity::Kind;
use panel_core::edid::{DetailedAxis, SyncType};

use super::cursor::{Cursor, Parsed};
use super::walk::{Keys, Walker, repeated, room_for};
use crate::diagnostic::{Check, Diagnostic};
use crate::edid::names;
use crate::model::{Block, ModeSpec};

fn count(row: &mut Cursor<'_>, what: &str) -> Parsed<u32> {
    row.integer(Check::Unit, what, 0, 0xFFFF)
}

/// `ACTIVE front N sync N back N POLARITY`, where `blanking N` may stand for `back N`.
/// Also gives whether the polarity is there.
fn axis(row: &mut Cursor<'_>) -> Parsed<(DetailedAxis, bool)> {
    let active = count(row, "the active part")?;
    let words = ["front", "sync", "back", "blanking", "negative", "positive"];
    let mut given: Vec<(&str, u32)> = Vec::new();
    while !row.is_done() {
        let word = words[row.choice("a part of a line or a frame", &words)?];
        if given.iter().any(|(known, _)| *known == word) {
            return Err(row.error(Check::Schema, format!("`{word}` is given twice")));
        }
        let is_polarity = matches!(word, "negative" | "positive");
        given.push((word, if is_polarity { 0 } else { count(row, &format!("`{word}`"))? }));
    }
    let part = |word: &str| given.iter().find(|(known, _)| *known == word).map(|(_, count)| *count);
    let positive = part("positive").is_some();
    if positive && part("negative").is_some() {
        return Err(row.error(Check::Schema, "this row has two polarities"));
    }
    let (front, sync, blanking) =
        match (part("front"), part("sync"), part("back"), part("blanking")) {
            (Some(front), Some(sync), Some(back), None) => (front, sync, front + sync + back),
            (Some(front), Some(sync), None, Some(blanking)) => (front, sync, blanking),
            _ => {
                let error = Diagnostic::new(
                    Check::Schema,
                    row.span,
                    "this row needs `front`, `sync`, and either `back` or `blanking`",
                );
                return Err(error.help("as in `horizontal 1366 front 38 sync 22 back 10 negative`"));
            }
        };
    let states_polarity = positive || part("negative").is_some();
    Ok((DetailedAxis { active, blanking, front, sync, positive }, states_polarity))
}

fn sync(row: &mut Cursor<'_>) -> Parsed<SyncType> {
    let kinds = ["separate", "composite", "analog"];
    let kind = kinds[row.choice("a kind of sync", &kinds)?];
    let options = match kind {
        "separate" => &[],
        "composite" => &names::SYNC_OPTIONS[..1],
        _ => names::SYNC_OPTIONS,
    };
    let flags = row.flags("an option of this sync", options, &[])?;
    let serrated = flags & 1 != 0;
    Ok(match kind {
        "separate" => SyncType::Separate,
        "composite" => SyncType::Composite { serrated },
        _ => SyncType::Analog { bipolar: flags & 2 != 0, serrated, on_rgb: flags & 4 != 0 },
    })
}

impl Cursor<'_> {
    /// `width x height unit`, rounded to the nearest `step` nanometres.
    pub(super) fn rounded_size(&mut self, step: i64) -> Parsed<[u32; 2]> {
        Ok(self
            .size(Kind::Length)?
            .both
            .map(|nm| u32::try_from((nm + step / 2) / step).unwrap_or(u32::MAX)))
    }
}

pub(super) fn read<'a>(
    walker: &mut Walker<'a>,
    head: &mut Cursor<'a>,
    modes: &mut Vec<ModeSpec>,
) -> Parsed<()> {
    room_for("modes", modes.len(), head.span)?;
    let mut mode =
        ModeSpec { name: head.name("a mode's name")?, span: head.span, ..ModeSpec::default() };
    if let Some(first) = modes.iter().find(|known| known.name == mode.name) {
        return Err(repeated(&format!("mode `{}`", mode.name), head.span, first.span));
    }
    let once =
        &["clock", "horizontal", "vertical", "size", "border", "interlaced", "stereo", "sync"];
    let errors = walker.found.len();
    let rows = head.block()?;
    mode.rows = walker.rows(rows, Keys { once, many: &[] }, &mut |_, key, row| {
        match key {
            "clock" => {
                mode.clock = row.quantity(Kind::Frequency)?;
                if mode.clock == 0 {
                    return Err(Diagnostic::new(Check::Unit, row.span, "`clock` cannot be zero"));
                }
            }
            "horizontal" => (mode.shape.horizontal, mode.states_polarity[0]) = axis(row)?,
            "vertical" => (mode.shape.vertical, mode.states_polarity[1]) = axis(row)?,
            "size" => mode.size_mm = Some(row.rounded_size(1_000_000)?),
            "border" => {
                mode.shape.border = [
                    count(row, "the border")?,
                    row.mark('x').and_then(|()| count(row, "the border"))?,
                ];
            }
            "interlaced" => mode.shape.interlaced = true,
            "stereo" => mode.shape.stereo = row.pick("a kind of stereo", names::STEREO)?,
            _ => mode.shape.sync = sync(row)?,
        }
        Ok(())
    });
    let skipped_a_row = mode.rows.len() < rows.len() && walker.damaged.contains(&Block::Mode);
    if walker.found.len() > errors || skipped_a_row {
        return Ok(());
    }
    if let Some(missing) = ["clock", "horizontal", "vertical"]
        .iter()
        .find(|key| mode.rows.iter().all(|(known, _)| known != *key))
    {
        return Err(Diagnostic::new(
            Check::Schema,
            head.span,
            format!("mode `{}` has no `{missing}` row", mode.name),
        ));
    }
    modes.push(mode);
    Ok(())
}
