//! A descriptor as a row.

use panel_compiler::__internal::edid::names;
use panel_compiler::__internal::text::quoted;
use panel_core::Hertz;
use panel_core::edid::{Descriptor, RangeLimits, Text};

use super::modes::Modes;
use super::words::{payload, word};

/// The text alone if it ends as the standard says, and otherwise all 13 bytes.
fn text(text: &Text) -> String {
    quoted(if Text::new(text.as_bytes()).as_ref() == Ok(text) { text.as_bytes() } else { &text.0 })
}

fn range(range: &RangeLimits) -> String {
    let [v_min, v_max] = range.vertical_hz;
    let [h_min, h_max] = range.horizontal_khz;
    let parameters = if range.parameters == RangeLimits::default().parameters {
        String::new()
    } else {
        payload(&range.parameters)
    };
    format!(
        "{v_min} to {v_max} Hz, {h_min} to {h_max} kHz, {} MHz formula {}{parameters}",
        range.max_clock_mhz,
        word(names::FORMULAS, range.formula)
    )
}

/// The `descriptor` row. A timing is added to `modes`.
pub fn row(descriptor: &Descriptor, modes: &mut Modes) -> String {
    let rest = match descriptor {
        Descriptor::Timing(timing) => {
            format!("mode {}", modes.name(Hertz::khz(timing.clock_khz).raw(), timing))
        }
        Descriptor::Name(name) => format!("name {}", text(name)),
        Descriptor::Text(free_text) => format!("text {}", text(free_text)),
        Descriptor::Serial(serial) => format!("serial {}", text(serial)),
        Descriptor::Range(limits) => format!("range {}", range(limits)),
        _ if *descriptor == Descriptor::DUMMY => "dummy".into(),
        Descriptor::Other(tag, bytes) => {
            let bytes = if *bytes == [0; 13] { &[][..] } else { bytes };
            format!("{} {tag:#04X}{}", if *tag < 0x10 { "vendor" } else { "other" }, payload(bytes))
        }
        _ => format!("raw{}", payload(&descriptor.encode().unwrap_or_default())),
    };
    format!("descriptor {rest}")
}
