//! What a row means, and what follows from it.

use panel_core::Seconds;

use super::chip;
use super::layout::Layout;
use super::meanings::meaning;
use crate::lower::chip::is_chip_text;
use crate::model::{Block, Figure, Model, PowerRow};
use crate::source::Span;
use crate::spec::analyse;

fn limits(model: &Model, block: Block, key: &str) -> Option<String> {
    let (figure, ends) = match block {
        Block::Timing => (model.timing_table.get(key)?, model.enforced_timing(key)?),
        _ => (model.figure(block, key)?, model.enforced(block, key)?),
    };
    let scope =
        if block == Block::Timing && model.timing.links > 1 { " for the whole panel" } else { "" };
    (ends != [None; 2]).then(|| {
        format!("Enforced{scope}: {}.", Figure::new([ends[0], None, ends[1]], figure.kind))
    })
}

fn scheduled(model: &Model, row: &PowerRow) -> String {
    let table = &model.power;
    let Some(schedule) = table.schedule() else { return "The table has no schedule yet.".into() };
    if row.core().is_ramp() {
        return "This is the board's ramp. The schedule allows for its longest time.".into();
    }
    let at = |(signal, edge): (u8, panel_core::power::Edge)| {
        let steps = if edge.is_up() { schedule.up() } else { schedule.down() };
        steps.iter().find(|step| step.signal == signal).map(|step| step.at)
    };
    let [first, second] = [row.from.0, row.to.0].map(|signal| table.name(signal));
    match (at(row.from), at(row.to)) {
        (Some(from), Some(to)) if row.core().within_phase() => format!(
            "Scheduled: {}. While switching {}, `{first}` is at {from}, and `{second}` at {to}.",
            Seconds::from_raw(to.raw() - from.raw()),
            if row.to.1.is_up() { "on" } else { "off" }
        ),
        _ if row.to.1.is_up() => format!(
            "Scheduled: the panel stays off for {} after the last step.",
            schedule.off_time()
        ),
        _ => "This spans the time that the panel is on.".into(),
    }
}

/// What the model says of the row or the block at `offset`.
fn consequence(model: &Model, block: Option<Block>, key: &str, offset: usize) -> Option<String> {
    let holds = |span: Span| (span.start..=span.end).contains(&offset);
    let mode = model.usable_modes().find(|(spec, _)| {
        let is_written = !spec.rows.is_empty();
        is_written && (holds(spec.span) || spec.rows.iter().any(|(_, row)| holds(*row)))
    });
    let power = model.power.rows.iter().find(|row| holds(row.time.span));
    let of_mode = mode.map(|(spec, mode)| format!("Mode `{}`: {mode}.", spec.name));
    of_mode
        .or(power.map(|row| scheduled(model, row)))
        .or_else(|| chip::write_at(model, offset))
        .or_else(|| limits(model, block?, key))
}

/// Markdown about the row at `offset`, and that row. It holds only names and figures, and no free text of the spec's.
/// `model` is that of `text`. While a brace lacks its partner, a mended copy is compiled instead.
pub fn hover(text: &str, model: Option<&Model>, offset: usize) -> Option<(Span, String)> {
    let layout = Layout::new(text);
    let line = layout.line_at(offset)?;
    let block = layout.block_of(line, text);
    let word = |at: usize| {
        line.tokens
            .get(at)
            .map(|span| text[span.start..span.end].to_ascii_lowercase())
            .unwrap_or_default()
    };
    let key = word(0);
    let name = if matches!(&key[..], "rail" | "other") { word(1) } else { key.clone() };
    let follows = if layout.is_balanced() {
        model.and_then(|model| consequence(model, block, &name, line.whole.start))
    } else {
        let (source, moved) = layout.mended(text, line.whole.start);
        analyse(&source).0.and_then(|model| consequence(&model, block, &name, moved))
    };
    let meaning = if is_chip_text(text) { chip::meaning(&key) } else { meaning(block, &key) };
    let parts: Vec<String> =
        meaning.map(|text| format!("`{key}`: {text}")).into_iter().chain(follows).collect();
    (!parts.is_empty()).then(|| (line.span(), parts.join("\n\n")))
}
