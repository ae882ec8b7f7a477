//! A CTA-861 extension as rows.

use panel_compiler::__internal::edid::names;
use panel_compiler::__internal::text::put;
use panel_core::edid::{BLOCK, Descriptor};

use super::descriptor;
use super::modes::Modes;
use super::words::{flags, payload, without_zeros};

/// What a data block holds, by the name that CTA-861 gives it.
fn about(tag: u8, bytes: &[u8]) -> &'static str {
    match (tag, bytes.first()) {
        (1, _) => " # audio",
        (3, _) | (7, Some(1)) => " # vendor-specific",
        (4, _) => " # speaker allocation",
        (7, Some(0)) => " # video capability",
        (7, Some(14 | 15)) => " # YCbCr 4:2:0",
        (7, Some(0x78)) => " # extension count override",
        _ => "",
    }
}

fn data_block(tag: u8, bytes: &[u8]) -> String {
    match (tag, bytes) {
        (2, codes) => {
            let codes = codes.iter().map(|&code| {
                if (129..=192).contains(&code) {
                    format!("{} native", code - 128)
                } else {
                    code.to_string()
                }
            });
            format!("video {}", codes.collect::<Vec<_>>().join(", "))
        }
        (7, [5, low, high]) => {
            format!("colorimetry {}", flags(names::COLORIMETRY, u16::from_le_bytes([*low, *high])))
        }
        (7, [6, low @ ..16, high @ ..2, luminances @ ..]) if luminances.len() <= 3 => {
            let mut row = format!("hdr {}", flags(names::HDR, u16::from_le_bytes([*low, *high])));
            for (name, code) in names::HDR_LUMINANCES.iter().zip(luminances) {
                row = format!("{row} {name} {code}");
            }
            match luminances.first() {
                Some(&code @ 1..) => {
                    format!("{row} # peak {:.0} cd/m2", 50.0 * (f64::from(code) / 32.0).exp2())
                }
                _ => row,
            }
        }
        _ => format!("block {tag}{}{}", payload(bytes), about(tag, bytes)),
    }
}

/// The block up to its checksum row, or `None` if its offset makes no sense.
pub(super) fn block(block: &[u8; BLOCK], modes: &mut Modes) -> Option<String> {
    let [_, revision, offset, bits, ..] = *block;
    let start = if offset == 0 { 4 } else { offset.into() };
    let mut blocks = block.get(4..start)?;
    let mut rest = block.get(start..BLOCK - 1).filter(|_| !modes.is_full())?;
    let mut out = format!(
        "extension cta {revision} {{\nsupports {}\nnative_timings {}\n",
        flags(names::CTA_SUPPORT, bits.into()),
        bits & 15
    );
    if offset == 0 {
        put!(out, "no_offset");
    }
    // Before revision 3 there are no data blocks, whatever lies here.
    while let Some((head, (bytes, after))) = blocks
        .split_first()
        .and_then(|(head, after)| Some((head, after.split_at_checked((head & 31).into())?)))
        && revision >= 3
    {
        put!(out, "{}", data_block(head >> 5, bytes));
        blocks = after;
    }
    if !blocks.is_empty() {
        put!(out, "unparsed{}", payload(blocks));
    }
    while let Some((bytes, after)) =
        rest.split_first_chunk().filter(|(bytes, _)| offset != 0 && **bytes != [0; 18])
    {
        put!(out, "{}", descriptor::row(&Descriptor::decode(bytes), modes));
        rest = after;
    }
    if !without_zeros(rest).is_empty() {
        put!(out, "padding{}", payload(without_zeros(rest)));
    }
    Some(out)
}
