//! The constructor of Arduino_GFX's ST7789, as `Arduino_ST7789.cpp` and `Arduino_TFT.cpp` use it.

use panel_compiler::__internal::model::InterfaceKind;
use panel_core::Pixels;

use super::object::{Field, Struct};
use super::reason::Reason;
use crate::findings::{FoundPanel, Located, Reading, Remark, Unknown};

pub(super) const CLASS: &str = "Arduino_ST7789";

/// Other libraries have a class of that name, which takes pins and no such bus.
const BUS: &str = "Arduino_DataBus";

/// The arguments up to the second pair of offsets, which counts only in a turned picture.
const KNOWN_ARGUMENTS: usize = 10;

/// Adds the panel of the constructor among `calls`, and tells whether there is one.
pub(super) fn read(calls: &Struct<'_>, text: &str, panel: &mut FoundPanel) -> bool {
    let Some(call) = calls.get(CLASS).filter(|_| text.contains(BUS)) else { return false };
    let (arguments, place) = (call.items(), call.place);
    let left_out = |default| call.read(|_| Some(default));
    let argument = |at: usize, default| arguments.get(at).map_or(left_out(default), Field::number);
    let [rotation, is_ips, width, height, column, row] =
        [(2, 0), (3, 0), (4, 240), (5, 320), (6, 0), (7, 0)].map(|(at, it)| argument(at, it));
    let unless_called = |method: &str| -> Result<(), Unknown> {
        if text.contains(method) { Err(Reason::PassedOn(method.into()).into()) } else { Ok(()) }
    };
    panel.set_kind(place, InterfaceKind::Dbi);
    panel.chip = Some(Located { value: "st7789".into(), place });
    panel.pixels = Some(Reading::at(place, Pixels::Rgb565));
    panel.is_bgr = Some(Reading::at(place, false));
    panel.inverts = Some(is_ips.and_then(|is| unless_called("invertDisplay").map(|()| is != 0)));
    panel.resolution = Some(width.and_then(|width| Ok([width, height.value?])));
    panel.offset = Some(column.and_then(|column| {
        unless_called("setRotation")?;
        if rotation.value? == 0 { Ok([column, row.value?]) } else { Err(Unknown::TurnedOffset) }
    }));
    panel.unread.push(Remark::because(CLASS, place, Reason::ListOfLibrary));
    let further = arguments.iter().skip(KNOWN_ARGUMENTS);
    panel.unread.extend(further.map(|it| Remark::unknown(&it.quote, it.place)));
    true
}
