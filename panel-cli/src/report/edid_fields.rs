//! What each byte of an EDID means.

use std::ops::Range;

use panel_compiler::__internal::edid::base_block;
use panel_compiler::__internal::model::Model;
use panel_core::edid::{BLOCK, Base, Descriptor};

use panel_import::write::modes::{Modes, axis_row, megahertz};
use panel_import::write::{base_rows, descriptor_row};

/// The parts of a detailed timing descriptor, each with its length.
const TIMING_PARTS: [(usize, &str); 7] = [
    (2, "clock"),
    (3, "horizontal active and blanking"),
    (3, "vertical active and blanking"),
    (4, "porches and sync pulses"),
    (3, "image size"),
    (2, "borders"),
    (1, "flags"),
];

fn base_fields(base: &Base) -> Vec<(Range<usize>, String)> {
    let mut fields = base_rows(base);
    fields.extend([
        (0..8, "header".into()),
        (18..20, format!("version {}.{}", base.version[0], base.version[1])),
        (25..27, "the lowest two bits of each colour coordinate".into()),
        (126..127, format!("extension count {}", base.extensions)),
    ]);
    let slots = (54..)
        .step_by(18)
        .zip(&base.descriptors)
        .filter(|(_, descriptor)| !matches!(descriptor, Descriptor::Timing(_)));
    fields.extend(
        slots.map(|(at, descriptor)| {
            (at..at + 18, descriptor_row(descriptor, &mut Modes::default()))
        }),
    );
    fields
}

/// Ranges that cover the model's EDID in order, each with its meaning.
pub fn edid_fields(model: &Model) -> Vec<(Range<usize>, String)> {
    let bytes = &model.edid.bytes;
    let mut fields = base_block(bytes).map(|base| base_fields(&base)).unwrap_or_default();
    for placed in &model.edid.placed {
        let mode = &model.modes[placed.mode];
        let mut at = placed.offset;
        let clock = megahertz(mode.clock);
        let [h, v] = [mode.shape.horizontal, mode.shape.vertical].map(|axis| axis_row(&axis, true));
        if placed.step_khz != 0 {
            fields.push((
                at..at + 20,
                format!("mode {}: clock {clock}, horizontal {h}, vertical {v}", mode.name),
            ));
            continue;
        }
        let size = mode
            .size_mm
            .or(model.image_size_mm())
            .map(|[width, height]| format!("{width} x {height} mm"))
            .unwrap_or_default();
        for ((len, part), value) in
            TIMING_PARTS.into_iter().zip([&clock, &h, &v, "", &size, "", ""])
        {
            fields.push((
                at..at + len,
                format!(
                    "mode {}, {part}{}{value}",
                    mode.name,
                    if value.is_empty() { "" } else { ": " }
                ),
            ));
            at += len;
        }
    }
    let mut meanings = vec![String::new(); bytes.len()];
    for (range, text) in fields {
        for meaning in &mut meanings[range] {
            *meaning = if meaning.is_empty() { text.clone() } else { format!("{meaning}; {text}") };
        }
    }
    for (at, meaning) in meanings.iter_mut().enumerate().filter(|(_, meaning)| meaning.is_empty()) {
        let block = at / BLOCK;
        let tag = bytes[at / BLOCK * BLOCK];
        *meaning = match (block, at % BLOCK, tag) {
            (_, 127, _) => format!("checksum of block {block}"),
            (0, 35..38, _) => "no established timings".into(),
            (0, 38..54, _) => "unused standard timings".into(),
            (0, ..) => "a stand-in timing, since no mode fits the base block".into(),
            (.., 0x02) => format!("block {block}: CTA-861 header, data blocks or padding"),
            (.., 0x70) => format!("block {block}: DisplayID header, data blocks or padding"),
            _ => format!("block {block}: an extension with tag {tag:#04X}"),
        };
    }
    let mut at = 0;
    meanings
        .chunk_by(|a, b| a == b)
        .map(|same| {
            at += same.len();
            (at - same.len()..at, same[0].clone())
        })
        .collect()
}
