//! A whole EDID as a spec, or as a panel.

use panel_compiler::__internal::checks::looks_like_a_model;
use panel_compiler::__internal::model::NEWEST_FORMAT;
use panel_compiler::__internal::text::{put, quoted};
use panel_core::edid::{BLOCK, Base, Descriptor};

use super::error::WriteError;
use super::modes::Modes;
use super::other_modes::OtherModes;
use super::words::{payload, without_zeros};
use super::{base, cta, descriptor, displayid};
use crate::findings::{FoundMode, FoundPanel, Place, Reading, Remark, Unknown};

/// The product name, or else the last text that looks like a part number, or else the maker and
/// code.
fn model_name(base: &Base) -> String {
    let plain = |bytes: &[u8]| {
        let words = bytes.split(|byte| !byte.is_ascii_graphic()).filter(|word| !word.is_empty());
        words.map(String::from_utf8_lossy).collect::<Vec<_>>().join(" ")
    };
    let names = base.descriptors.iter().filter_map(|d| {
        if let Descriptor::Name(text) = d { Some(plain(text.as_bytes())) } else { None }
    });
    let texts = base.descriptors.iter().filter_map(|d| {
        if let Descriptor::Text(text) = d { Some(plain(text.as_bytes())) } else { None }
    });
    let name = names
        .filter(|name| !name.is_empty())
        .chain(texts.rev().filter(|text| looks_like_a_model(text.as_bytes())))
        .next();
    name.unwrap_or_else(|| {
        format!("{} {:04X}", plain(&base.letters().unwrap_or(*b"UNK")), base.product)
    })
}

pub(crate) fn edid_spec(edid: &[u8]) -> Result<String, WriteError> {
    let (modes, block) = edid_block(edid)?;
    let blocks = modes.general(&[]) + &modes.mode_blocks() + &block;
    let name = panel_compiler::__internal::edid::base_block(edid)
        .map(|base| model_name(&base))
        .unwrap_or_default();
    Ok(format!("format {NEWEST_FORMAT}\n\nmodel {}\n\n{blocks}", quoted(name.as_bytes())))
}

/// The `mode` blocks and the `edid` block.
pub(crate) fn edid_blocks(edid: &[u8]) -> Result<String, WriteError> {
    let (modes, block) = edid_block(edid)?;
    Ok(modes.mode_blocks() + &block)
}

fn edid_block(edid: &[u8]) -> Result<(Modes, String), WriteError> {
    let (blocks, _) = edid.as_chunks::<BLOCK>();
    let (first, extensions) = blocks.split_first().ok_or(WriteError::EmptyEdid)?;
    let base = Base::decode(first)?;
    let mut modes = Modes::default();
    let mut rows = String::new();
    for (_, row) in base::rows(&base) {
        put!(rows, "{row}");
    }
    for descriptor in &base.descriptors {
        put!(rows, "{}", descriptor::row(descriptor, &mut modes));
    }
    if usize::from(base.extensions) != extensions.len() {
        put!(rows, "extension_count {}", base.extensions);
    }
    put!(rows, "checksum {:#04X}", first[BLOCK - 1]);
    for block in extensions {
        let known = match block[0] {
            0x02 => cta::block(block, &mut modes),
            0x70 => displayid::block(block, &mut modes),
            _ => None,
        };
        if let Some(text) = known {
            put!(rows, "\n{text}checksum {:#04X}\n}}", block[BLOCK - 1]);
        } else {
            put!(
                rows,
                "\nextension raw {:#04X}{}",
                block[0],
                payload(without_zeros(&block[1..BLOCK - 1]))
            );
        }
    }

    let [major, minor] = base.version;
    Ok((modes, format!("edid {major}.{minor} {{\n{rows}}}\n")))
}

/// The detailed timings of an EDID at `place`, as a panel. Its other modes are unread.
pub fn edid_panel(edid: &[u8], place: Place) -> Result<FoundPanel, WriteError> {
    let (modes, _) = edid_block(edid)?;
    let size = modes.all().next().map(|(_, shape)| shape.size_mm).unwrap_or_default();
    let others =
        OtherModes::of(edid).map(|all| Remark::because("other modes", place, Unknown::of(all)));
    Ok(FoundPanel {
        modes: modes
            .all()
            .map(|(clock, shape)| Reading::at(place, FoundMode::from_shape(place, clock, shape)))
            .collect(),
        size: size.map(|mm| (mm > 0).then(|| Reading::at(place, mm.into()))),
        unread: Vec::from_iter(others),
        ..FoundPanel::default()
    })
}
