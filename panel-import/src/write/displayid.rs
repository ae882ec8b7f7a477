//! A DisplayID extension as rows.

use panel_compiler::__internal::edid::names;
use panel_compiler::__internal::text::put;
use panel_core::Hertz;
use panel_core::edid::{BLOCK, Detailed, DisplayIdTiming, checksum};

use super::modes::Modes;
use super::words::{payload, without_zeros};

/// The rows of a block of timings, or `None` if it holds anything that a `mode` cannot.
fn timings(bytes: &[u8], step_khz: u32, modes: &mut Modes) -> Option<String> {
    let (timings, []) = bytes.as_chunks() else { return None };
    let timings: Vec<_> = timings.iter().map(DisplayIdTiming::decode).collect();
    let fits = |timing: &DisplayIdTiming| {
        let counts = [timing.horizontal, timing.vertical]
            .map(|axis| [axis.active, axis.blanking, axis.front, axis.sync]);
        counts.as_flattened().iter().all(|&count| count <= 0xFFFF)
            && timing.clock_steps * step_khz <= 100_000_000
    };
    if !timings.iter().all(fits) {
        return None;
    }
    let mut out = String::new();
    for timing in timings {
        let mut shape = Detailed::default();
        shape.horizontal = timing.horizontal;
        // Lines that do not make two equal fields are kept as they are.
        let is_frame = timing.interlaced && timing.vertical.field().frame() == timing.vertical;
        shape.vertical = if is_frame { timing.vertical.field() } else { timing.vertical };
        shape.interlaced = timing.interlaced;
        let mut words = vec![modes.name(Hertz::khz(timing.clock_steps * step_khz).raw(), &shape)];
        if timing.preferred {
            words.push("preferred".into());
        }
        if timing.aspect != names::displayid_aspect(shape.horizontal.active, timing.vertical.active)
        {
            words.push(format!("aspect_code {}", timing.aspect));
        }
        if timing.stereo != 0 {
            words.push(format!("stereo_code {}", timing.stereo));
        }
        if timing.interlaced && !is_frame {
            words.push("as_field".into());
        }
        put!(out, "mode {}", words.join(" "));
    }
    Some(out)
}

/// The block up to its checksum row, or `None` if its section does not fit in it.
pub(super) fn block(block: &[u8; BLOCK], modes: &mut Modes) -> Option<String> {
    let [_, version, length, product_type, further, ..] = *block;
    let end = 5 + usize::from(length);
    let mut blocks = block.get(5..end)?;
    let (&sum, after) = block.get(end..BLOCK - 1).filter(|_| !modes.is_full())?.split_first()?;
    let mut rows = String::new();
    while let [tag, revision, len, rest @ ..] = blocks
        && !without_zeros(blocks).is_empty()
        && let Some((bytes, rest)) = rest.split_at_checked((*len).into())
    {
        let revision = if *revision == 0 { String::new() } else { format!(" revision {revision}") };
        let kind = names::DISPLAYID_TIMINGS.iter().find(|(_, (known, _))| known == tag);
        if let Some((word, timings)) =
            kind.and_then(|(word, (_, step_khz))| Some((word, timings(bytes, *step_khz, modes)?)))
        {
            put!(rows, "timings {word}{revision} {{\n{timings}}}");
        } else {
            put!(rows, "block {tag:#04X}{revision}{}", payload(bytes));
        }
        blocks = rest;
    }
    let mut out = format!("extension displayid {}.{} {{\n", version >> 4, version & 15);
    put!(out, "product_type {product_type}");
    if further != 0 {
        put!(out, "extension_count {further}");
    }
    if end != BLOCK - 2 {
        if blocks.is_empty() {
            put!(out, "length fit");
        } else {
            put!(out, "length {length}");
        }
    }
    if !rows.is_empty() {
        put!(out, "{}", rows.trim_end());
    }
    if !without_zeros(blocks).is_empty() {
        put!(out, "unparsed{}", payload(without_zeros(blocks)));
    }
    if sum != checksum(&block[1..end]) {
        put!(out, "wrong_section_checksum {sum:#04X}");
    }
    if !without_zeros(after).is_empty() {
        put!(out, "padding{}", payload(without_zeros(after)));
    }
    Some(out)
}
