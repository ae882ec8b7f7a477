//! `extension displayid`: one DisplayID section.

use super::{Reader, version};
use crate::diagnostic::Check;
use crate::edid::frame::{Extension, FULL_SECTION};
use crate::edid::misfit::{misfit_in_mode, overfull};
use crate::edid::names;
use crate::lower::cursor::{Cursor, Parsed};
use crate::lower::walk::{Keys, Walker};

fn revision(row: &mut Cursor<'_>) -> Parsed<u8> {
    if row.eat("revision") { row.field("the revision", 255) } else { Ok(0) }
}

impl Reader<'_> {
    /// Rows of `mode NAME [preferred] [aspect_code N] [stereo_code N] [as_field]`.
    fn timings<'a>(
        &mut self,
        walker: &mut Walker<'a>,
        head: &mut Cursor<'a>,
        step_khz: u32,
    ) -> Parsed<Extension> {
        let mut payload = Extension::default();
        walker.rows(head.block()?, Keys { once: &[], many: &["mode"] }, &mut |_, _, row| {
            let index = self.mode(row)?;
            let preferred = row.eat("preferred");
            let aspect =
                if row.eat("aspect_code") { Some(row.field("the aspect code", 15)?) } else { None };
            let stereo = if row.eat("stereo_code") { row.field("the stereo code", 3)? } else { 0 };
            let as_field = row.eat("as_field");
            if let Some(index) = index {
                let mode = &self.model.modes[index];
                let mut is_frame = mode.shape.interlaced && !as_field;
                if is_frame && self.model.format == 1 {
                    is_frame = false;
                    self.rows.implied_fields.push(row.last);
                }
                let mut timing = mode.displayid(step_khz, is_frame);
                timing.preferred = preferred;
                timing.stereo = stereo;
                timing.aspect = aspect.unwrap_or(timing.aspect);
                let bytes = timing.encode().map_err(|error| {
                    misfit_in_mode(mode, error).label(row.span, "written to DisplayID here")
                })?;
                payload.push_timing(&bytes, step_khz, index, is_frame);
            }
            Ok(())
        });
        Ok(payload)
    }

    pub(super) fn displayid<'a>(
        &mut self,
        walker: &mut Walker<'a>,
        head: &mut Cursor<'a>,
    ) -> Parsed<Extension> {
        let [major @ ..16, minor @ ..16] = version(head)? else {
            return Err(
                head.error(Check::EdidField, "each part of a DisplayID version must be 0 to 15")
            );
        };
        let mut product_type = 0;
        let mut further = 0;
        let mut length = Some(FULL_SECTION);
        let mut wrong_sum = None;
        let mut blocks = Extension::default();
        let mut padding = Vec::new();
        let once = &[
            "product_type",
            "extension_count",
            "length",
            "wrong_section_checksum",
            "padding",
            "checksum",
        ];
        walker.rows(
            head.block()?,
            Keys { once, many: &["timings", "block", "unparsed"] },
            &mut |walker, key, row| {
                match key {
                    "product_type" => product_type = row.field("the product type", 255)?,
                    "extension_count" => further = row.field("the extension count", 255)?,
                    "length" => {
                        length = if row.eat("fit") {
                            None
                        } else {
                            Some(row.field("the length", FULL_SECTION.into())?)
                        }
                    }
                    "wrong_section_checksum" => wrong_sum = Some(row.field("the checksum", 255)?),
                    "padding" => padding = row.bytes()?,
                    "unparsed" => blocks.bytes.extend(row.bytes()?),
                    "checksum" => self.checksum(self.extensions.len() + 1, row)?,
                    _ => {
                        let (tag, revision, payload) = if key == "timings" {
                            let (tag, step_khz) =
                                row.pick("a type of timing", &names::DISPLAYID_TIMINGS)?;
                            (tag, revision(row)?, self.timings(walker, row, step_khz)?)
                        } else {
                            (
                                row.field("a data block's tag", 255)?,
                                revision(row)?,
                                Extension::new(&row.bytes()?),
                            )
                        };
                        blocks.push_block(tag, revision, payload).map_err(|size| {
                            overfull(row.span, size, usize::from(FULL_SECTION) - 3)
                        })?;
                    }
                }
                Ok(())
            },
        );
        let length =
            length.unwrap_or(u8::try_from(blocks.bytes.len()).unwrap_or(u8::MAX).min(FULL_SECTION));
        let section = blocks.into_section(major * 16 + minor, length, product_type, further);
        let mut section = section.map_err(|size| overfull(head.span, size, length.into()))?;
        if let (Some(sum), Some(last)) = (wrong_sum, section.bytes.last_mut()) {
            *last = sum;
        }
        section.bytes.extend(padding);
        Ok(section)
    }
}
