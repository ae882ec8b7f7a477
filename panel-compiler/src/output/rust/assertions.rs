//! The `const` assertions.

use super::consts::mode_const;
use crate::model::{Edid, Model, Placed};
use crate::text::put;

fn assert(out: &mut String, test: &str, message: &str) {
    put!(*out, "    ::core::assert!({test}, {message:?});");
}

/// Has rustc prove, from the constants themselves, what the compiler has checked.
pub(super) fn assertions(model: &Model, name: &str, edids: &[(&str, &Edid)]) -> String {
    let mut out = String::new();
    let constant = |index: usize| format!("{name}::{}", mode_const(&model.modes[index]));
    // A reference to a constant would make rustc evaluate and validate one more, so each gets a variable.
    for (key, edid) in edids {
        put!(out, "    let __edid = {name}::{key};");
        assert(
            &mut out,
            "rt::edid::is_whole(&__edid)",
            &format!("{key} has a wrong header, length or checksum"),
        );
        for Placed { offset, step_khz, mode } in &edid.placed {
            let spec = &model.modes[*mode];
            if spec.mode().is_some() {
                let test = format!(
                    "rt::edid::holds_mode(&__edid, {offset}, {step_khz}, {})",
                    constant(*mode)
                );
                assert(&mut out, &test, &format!("{key} does not hold mode `{}`", spec.name));
            }
        }
    }
    put!(out, "    let (__timing, __power) = ({name}::TIMING, {name}::POWER);");
    for (index, spec) in model.modes.iter().enumerate() {
        // A mode that the table refuses has an erratum, or is one of a monitor's other resolutions.
        if spec.mode().is_some_and(|mode| model.timing.check(mode).is_ok()) {
            assert(
                &mut out,
                &format!("__timing.check({}).is_ok()", constant(index)),
                &format!("mode `{}` is outside the timing table", spec.name),
            );
        }
    }
    for (key, up) in [("POWER_UP", true), ("POWER_DOWN", false)]
        .into_iter()
        .filter(|_| !model.power.rows.is_empty())
    {
        assert(
            &mut out,
            &format!("__power.is_kept_by({up}, {name}::{key})"),
            &format!("{key} breaks a row of the power table"),
        );
    }
    out
}
