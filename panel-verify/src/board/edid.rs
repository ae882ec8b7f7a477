//! The rows of an EDID.

use panel_compiler::{EdidChoice, Format, Options, Spec};
use panel_import::findings::Located;
use panel_import::write::{WriteError, edid_panel};

use super::row::Row;
use super::section::Section;
use super::stated::Stated;
use super::{mode, panel};

/// Whether `bytes` are what `panel build` writes in one of `formats`, with either EDID.
pub(super) fn is_output(spec: &Spec, bytes: &[u8], formats: &[Format]) -> bool {
    [EdidChoice::Datasheet, EdidChoice::Conformant].into_iter().any(|edid| {
        let mut options = Options::default();
        options.edid = edid;
        formats
            .iter()
            .any(|format| spec.render(*format, &options).is_ok_and(|output| output == bytes))
    })
}

pub(super) fn judge(spec: &Spec, found: &Located<Vec<u8>>, stated: &Stated, section: &mut Section) {
    let place = Some(found.place);
    let read = panel_core::edid::verify(&found.value).map_err(WriteError::Edid);
    let (bytes, mut panel) =
        match read.and_then(|bytes| Ok((bytes, edid_panel(bytes, found.place)?))) {
            Ok(both) => both,
            Err(why) => return section.rows.push(Row::failed(place, "edid", why)),
        };
    if is_output(spec, bytes, &[Format::Bin]) {
        section.rows.push(Row::word("edid", "the spec's own", "", true).at(found.place));
        // `check` has judged its size. A timing that is no mode of the spec stands in for one that
        // the base block cannot hold.
        panel.size = [None, None];
        panel.modes.retain(|reading| {
            let timing = reading.value.as_ref();
            timing.is_ok_and(|timing| mode::same_in_spec(spec.model(), timing).is_some())
        });
    } else if panel.modes.is_empty() {
        section.rows.push(Row::not_checked(place, "edid", "it has no detailed timing"));
    }
    panel::judge(spec.model(), &panel, stated, &[], section);
}
