//! `extension cta`: a CTA-861 block.

use super::Reader;
use crate::diagnostic::{Check, Diagnostic};
use crate::edid::misfit::{misfit, overfull};
use crate::edid::{frame::Extension, names};
use crate::lower::cursor::{Cursor, Parsed};
use crate::lower::walk::{Keys, Walker};

/// `CODE [native], …`
fn video(row: &mut Cursor<'_>) -> Parsed<Vec<u8>> {
    let mut codes = Vec::new();
    while !row.is_done() {
        let code: u8 = row.field("a video code", 255)?;
        codes.push(match (code, row.eat("native")) {
            (1..=64, true) => code | 0x80,
            (_, true) => {
                return Err(
                    row.error(Check::EdidField, "only video codes 1 to 64 can be marked native")
                );
            }
            (129..=192, _) => {
                return Err(row.error(Check::EdidField, "there are no video codes from 129 to 192"));
            }
            _ => code,
        });
        if !row.is_done() {
            row.mark(',')?;
        }
    }
    Ok(codes)
}

/// The tag and the payload of a data block.
fn data_block(key: &str, row: &mut Cursor<'_>) -> Parsed<(u8, Vec<u8>)> {
    let extended = |tag, flags: u16| [&[tag][..], &flags.to_le_bytes()].concat();
    Ok(match key {
        "video" => (2, video(row)?),
        "colorimetry" => (7, extended(5, row.flags("a colorimetry", names::COLORIMETRY, &[])?)),
        "hdr" => {
            let mut payload =
                extended(6, row.flags("an HDR flag", names::HDR, &names::HDR_LUMINANCES)?);
            for name in names::HDR_LUMINANCES {
                if !row.is_done() {
                    payload
                        .push(row.keyword(name).and_then(|()| row.field("a luminance code", 255))?);
                }
            }
            (7, payload)
        }
        _ => (row.field("a data block's tag", 7)?, row.bytes()?),
    })
}

impl Reader<'_> {
    pub(super) fn cta<'a>(
        &mut self,
        walker: &mut Walker<'a>,
        head: &mut Cursor<'a>,
    ) -> Parsed<Extension> {
        let revision = head.field("the revision", 255)?;
        let mut flags = 0;
        let mut has_offset = true;
        let mut padding = Vec::new();
        let mut blocks = Vec::new();
        let mut descriptors = Extension::default();
        let once = &["supports", "native_timings", "no_offset", "padding", "checksum"];
        let many = &["video", "colorimetry", "hdr", "block", "unparsed", "descriptor"];
        walker.rows(head.block()?, Keys { once, many }, &mut |_, key, row| {
            match key {
                "supports" => {
                    flags |= row.flags("a CTA flag", names::CTA_SUPPORT, &[])?.to_le_bytes()[0];
                }
                "native_timings" => flags |= row.field::<u8>("the number of native timings", 15)?,
                "no_offset" => has_offset = false,
                "padding" => padding = row.bytes()?,
                "unparsed" => blocks.extend(row.bytes()?),
                "checksum" => self.checksum(self.extensions.len() + 1, row)?,
                "descriptor" => {
                    let (descriptor, mode) = self.any_descriptor(row)?;
                    let bytes = descriptor.encode().map_err(|error| misfit(row.span, error))?;
                    match mode {
                        Some(mode) => descriptors.push_timing(&bytes, 0, mode, false),
                        None => descriptors.bytes.extend(bytes),
                    }
                }
                _ => {
                    let (tag, payload) = data_block(key, row)?;
                    let len = u8::try_from(payload.len())
                        .ok()
                        .filter(|len| *len < 32)
                        .ok_or_else(|| overfull(row.span, payload.len(), 31))?;
                    blocks.push((tag << 5) | len);
                    blocks.extend(payload);
                }
            }
            Ok(())
        });
        if !has_offset && (!blocks.is_empty() || !descriptors.bytes.is_empty()) {
            return Err(Diagnostic::new(
                Check::EdidField,
                head.span,
                "`no_offset` says that there are no data blocks or descriptors",
            ));
        }
        let offset = u8::try_from(4 + blocks.len())
            .map_err(|_| overfull(head.span, 4 + blocks.len(), 127))?;
        let mut extension =
            Extension::new(&[0x02, revision, if has_offset { offset } else { 0 }, flags]);
        extension.bytes.extend(blocks);
        extension.append(descriptors);
        extension.bytes.extend(padding);
        Ok(extension)
    }
}
