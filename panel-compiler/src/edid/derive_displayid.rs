//! The DisplayID 1.3 sections of a conformant EDID, for modes that the base block cannot hold.

use panel_core::edid::Base;

use super::frame::{Extension, FULL_SECTION};
use super::identity::{image_mm, product_name};
use super::misfit::{misfit_in_mode, overfull};
use crate::diagnostic::Diagnostic;
use crate::model::{InterfaceKind, Model};

const VERSION: u8 = 0x13;
const STANDALONE_DISPLAY: u8 = 3;

fn byte(value: impl TryInto<u8>) -> u8 {
    value.try_into().unwrap_or(u8::MAX)
}

/// The blocks that the standard requires of a display: identity, parameters and interface.
fn required_blocks(model: &Model, base: &Base) -> [(u8, Vec<u8>); 3] {
    let name = product_name(model);
    let date = [base.week, byte(base.year.saturating_sub(2000)), byte(name.len())];
    let identity = [
        &base.letters().unwrap_or_default()[..],
        &base.product.to_le_bytes(),
        &base.serial.to_le_bytes(),
        &date,
        &name,
    ]
    .concat();

    let tenths = image_mm(model).map(|mm| u16::try_from(mm * 10).unwrap_or(0));
    let pixels = [model.timing.horizontal.active, model.timing.vertical.active];
    let long = u32::from(pixels[0].max(pixels[1]));
    let short = u32::from(pixels[0].min(pixels[1]).max(1));
    let depth = byte(model.depth().unwrap_or(8).clamp(6, 16));
    let mut parameters: Vec<_> =
        tenths.into_iter().chain(pixels).flat_map(u16::to_le_bytes).collect();
    let aspect = ((long * 100 + short / 2) / short).saturating_sub(100);
    parameters.extend([
        0,
        byte(base.gamma.unwrap_or(220).saturating_sub(100)),
        byte(aspect),
        (depth - 1) * 0x11,
    ]);

    let kind = match model.kind {
        Some(InterfaceKind::Lvds) => 0x10 | model.interface.links,
        Some(InterfaceKind::Edp) => 0xA0 | model.interface.lanes.unwrap_or(1),
        _ => 0xB1,
    };
    let interface = vec![kind, 0, 1 << ((depth - 6) / 2), 0, 0, 0, 0, 0, 0, 0];
    [(0x00, identity), (0x01, parameters), (0x0F, interface)]
}

/// The extension blocks that hold `modes`, the first of them as the preferred one.
pub(super) fn sections(
    model: &Model,
    base: &Base,
    modes: &[usize],
) -> Result<Vec<Extension>, Diagnostic> {
    let too_long = |size| overfull(model.name_span, size, FULL_SECTION.into());
    let (first, rest) = modes.split_at(modes.len().min(3));
    let groups: Vec<_> = first.chunks(3).chain(rest.chunks(5)).collect();
    let mut sections = Vec::new();
    for group in &groups {
        let leads = sections.is_empty();
        let mut blocks = Extension::default();
        let mut timings = Extension::default();
        if leads {
            for (tag, payload) in required_blocks(model, base) {
                blocks.push_block(tag, 0, Extension::new(&payload)).map_err(too_long)?;
            }
        }
        for &index in *group {
            let mode = &model.modes[index];
            let mut timing = mode.displayid(10, mode.shape.interlaced);
            timing.preferred = leads && timings.bytes.is_empty();
            timings.push_timing(
                &timing.encode().map_err(|error| misfit_in_mode(mode, error))?,
                10,
                index,
                mode.shape.interlaced,
            );
        }
        blocks.push_block(0x03, 1, timings).map_err(too_long)?;
        let (product_type, further) =
            if leads { (STANDALONE_DISPLAY, byte(groups.len() - 1)) } else { (0, 0) };
        sections.push(
            blocks.into_section(VERSION, FULL_SECTION, product_type, further).map_err(too_long)?,
        );
    }
    Ok(sections)
}
