//! `descriptor` rows.

use panel_core::edid::{Descriptor, RangeLimits, Text};

use super::Reader;
use crate::diagnostic::{Check, Diagnostic};
use crate::edid::misfit::{misfit, misfit_in_mode};
use crate::edid::names;
use crate::lower::cursor::{Cursor, Parsed};
use crate::model::Placed;

/// `MIN to MAX Hz, MIN to MAX kHz, MAX MHz [formula F] [bytes …]`
fn range(row: &mut Cursor<'_>) -> Parsed<RangeLimits> {
    let mut range = RangeLimits::default();
    for (ends, unit) in [(&mut range.vertical_hz, "Hz"), (&mut range.horizontal_khz, "kHz")] {
        *ends = [
            row.field("a range limit", 510)?,
            row.keyword("to").and_then(|()| row.field("a range limit", 510))?,
        ];
        row.keyword(unit)?;
        row.mark(',')?;
    }
    range.max_clock_mhz = row.field("the clock limit", 2550)?;
    row.keyword("MHz")?;
    if row.eat("formula") {
        range.formula = row.code("a timing formula", names::FORMULAS, 255)?;
    }
    if !row.is_done() {
        range.parameters = row.exact_bytes()?;
    }
    Ok(range)
}

impl Reader<'_> {
    fn text(&mut self, row: &mut Cursor<'_>, names_model: bool) -> Parsed<Text> {
        let bytes = row.text_bytes()?;
        if !row.source.slice(row.last).trim_matches(['“', '”', '„']).is_ascii() {
            return Err(row
                .error(Check::EdidField, "EDID text is ASCII")
                .help("write any other byte as `\\xNN`"));
        }
        let text = Text::new(&bytes).map_err(|error| misfit(row.last, error))?;
        if names_model {
            self.rows.texts.push((text.as_bytes().to_vec(), row.span));
        }
        Ok(text)
    }

    /// A descriptor, and the position of its mode if it is a timing.
    pub(super) fn any_descriptor(
        &mut self,
        row: &mut Cursor<'_>,
    ) -> Parsed<(Descriptor, Option<usize>)> {
        let kinds = ["mode", "name", "text", "serial", "range", "vendor", "dummy", "other", "raw"];
        let descriptor = match kinds[row.choice("a kind of descriptor", &kinds)?] {
            "mode" => {
                let Some(index) = self.mode(row)? else { return Ok((Descriptor::DUMMY, None)) };
                let mode = &self.model.modes[index];
                let timing = mode.detailed(
                    self.model
                        .size("active_area")
                        .and(self.model.image_size_mm())
                        .unwrap_or_default(),
                );
                timing.encode().map_err(|error| {
                    misfit_in_mode(mode, error)
                        .label(row.span, "written to a descriptor here")
                        .help("a `displayid` extension holds larger timings")
                })?;
                return Ok((Descriptor::Timing(timing), Some(index)));
            }
            "name" => Descriptor::Name(self.text(row, true)?),
            "text" => Descriptor::Text(self.text(row, true)?),
            "serial" => Descriptor::Serial(self.text(row, false)?),
            "range" => Descriptor::Range(range(row)?),
            "vendor" => Descriptor::Other(row.field("a vendor tag", 15)?, row.exact_bytes()?),
            "dummy" => Descriptor::DUMMY,
            "other" => Descriptor::Other(row.field("the tag", 255)?, row.exact_bytes()?),
            _ => match row.exact_bytes::<18>()? {
                bytes @ [0, 0, ..] => Descriptor::Raw(bytes),
                _ => {
                    return Err(row
                        .error(
                            Check::EdidField,
                            "these bytes are a timing, since they do not start with `00 00`",
                        )
                        .help("write it as a `mode`"));
                }
            },
        };
        descriptor.encode().map_err(|error| misfit(row.span, error))?;
        Ok((descriptor, None))
    }

    /// A descriptor of the base block.
    pub(super) fn descriptor(&mut self, row: &mut Cursor<'_>) -> Parsed<()> {
        let slot = self.descriptors.len();
        if slot == 4 {
            return Err(Diagnostic::new(
                Check::EdidField,
                row.span,
                "the base block holds 4 descriptors",
            )
            .help("an `extension cta` holds more"));
        }
        let (descriptor, mode) = self.any_descriptor(row)?;
        self.descriptors.push(descriptor);
        self.placed.extend(mode.map(|mode| Placed::in_slot(slot, mode)));
        Ok(())
    }
}
