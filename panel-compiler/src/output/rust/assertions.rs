//! The `const` assertions.

use super::consts::mode_const;
use crate::model::{Edid, Model};
use crate::text::put;

/// Has rustc prove, from the constants themselves, what the compiler has checked.
pub(super) fn assertions(model: &Model, name: &str, edids: &[(&str, &Edid)]) -> String {
    let mut out = String::new();
    let mut assert =
        |test: String, message: String| put!(out, "    ::core::assert!({test}, {message:?});");
    let constant = |index: usize| format!("{name}::{}", mode_const(&model.modes[index]));
    for (key, edid) in edids {
        assert(
            format!("rt::edid::is_whole(&{name}::{key})"),
            format!("{key} has a wrong header, length or checksum"),
        );
        for placed in edid.placed.iter().filter(|placed| model.modes[placed.mode].mode().is_some())
        {
            let test = format!(
                "rt::edid::holds_mode(&{name}::{key}, {}, {}, &{})",
                placed.offset,
                placed.step_khz,
                constant(placed.mode)
            );
            assert(test, format!("{key} does not hold mode `{}`", model.modes[placed.mode].name));
        }
    }
    for (index, spec) in model.modes.iter().enumerate() {
        // A mode that the table refuses has an erratum, or is one of a monitor's other resolutions.
        if spec.mode().is_some_and(|mode| model.timing.check(mode).is_ok()) {
            assert(
                format!("{name}::TIMING.check({}).is_ok()", constant(index)),
                format!("mode `{}` is outside the timing table", spec.name),
            );
        }
    }
    for (key, up) in [("POWER_UP", true), ("POWER_DOWN", false)]
        .into_iter()
        .filter(|_| !model.power.rows.is_empty())
    {
        assert(
            format!("{name}::POWER.is_kept_by({up}, {name}::{key})"),
            format!("{key} breaks a row of the power table"),
        );
    }
    out
}
