//! Each stage, on small invented datasheets.

mod edid;
mod layouts;
mod pages;
mod pictures;
mod texts;

use crate::{Draft, Sheet};

/// A sheet's draft. An EDID is shown by its length, since `panel-import` has the real writer.
fn draft(sheet: &Sheet) -> Draft {
    Draft::new(sheet, |edid| Ok::<_, std::fmt::Error>(format!("# {} bytes\n", edid.len())))
}
