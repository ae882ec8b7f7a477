//! Each mode has the panel's resolution and sane porches, and lies inside the timing table.

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{ModeSpec, Model};

fn is_sane(spec: &ModeSpec, found: &mut Vec<Diagnostic>) -> bool {
    let before = found.len();
    for (key, letter, axis) in
        [("horizontal", 'h', spec.shape.horizontal), ("vertical", 'v', spec.shape.vertical)]
    {
        let back = axis.back();
        let (part, value, problem) = if back < 0 {
            (
                "back",
                back,
                format!(
                    "front {} and sync {} outlast its blanking of {}",
                    axis.front, axis.sync, axis.blanking
                ),
            )
        } else if axis.active == 0 {
            ("active", 0, "active part is empty".into())
        } else if axis.sync == 0 {
            ("sync", 0, "sync pulse is empty".into())
        } else {
            continue;
        };
        let error = Diagnostic::new(
            Check::ModeRange,
            spec.span_of(key),
            format!("in mode `{}`, the {key} {problem}", spec.name),
        );
        found.push(error.finding(format!("{}.{letter}_{part}", spec.name), value.to_string()));
    }
    found.len() == before
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let table = &model.timing_table;
    let timing = &model.timing;
    for spec in &model.modes {
        let (true, Some(mode)) = (is_sane(spec, found), spec.mode()) else { continue };
        // A monitor's EDID lists many resolutions, and a spec that states none may have them all.
        let native = mode.horizontal.active == timing.horizontal.active
            && mode.vertical.active == timing.vertical.active;
        if !model.is_whole("interface")
            || !native && model.size("resolution").is_none() && table.rows.is_empty()
        {
            continue;
        }
        for (violation, key) in
            timing.verdicts(&mode).into_iter().zip(["horizontal", "vertical", "clock", "clock"])
        {
            let Err(violation) = violation else { continue };
            let limit = violation.limit();
            let text = violation.to_string();
            if !native && key == "clock" {
                continue;
            }
            let row = table
                .get(limit)
                .map(|row| row.span)
                .or(model.size("resolution").map(|size| size.span).filter(|_| !native));
            let error = Diagnostic::new(
                Check::ModeRange,
                spec.span_of(key),
                format!("in mode `{}`, {text}", spec.name),
            );
            found.push(error.label(row.unwrap_or_default(), "the limit").finding(
                format!("{}.{limit}", spec.name),
                violation.value().map_or_else(String::new, |value| value.to_string()),
            ));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, bare, findings, underlined};

    #[test]
    fn porches_fit_their_blanking() {
        let with = |h: &str| {
            bare(&format!(
                "mode m {{ clock 30 MHz; horizontal {h}; vertical 480 front 2 sync 2 back 2 }}"
            ))
        };
        assert_eq!(with("800 front 108 sync 20 blanking 128"), NONE);
        assert_eq!(with("800 front 210 sync 20 blanking 128"), ["mode-range m.h_back = -102"]);
        assert_eq!(with("800 front 10 sync 0 back 10"), ["mode-range m.h_sync = 0"]);
        assert_eq!(with("0 front 10 sync 1 back 10"), ["mode-range m.h_active = 0"]);
    }

    #[test]
    fn every_limit_that_is_broken_is_reported() {
        assert_eq!(
            findings(
                "timing { clock 33.264 / - / 33.264 MHz; h_blanking 256 / - / 256; refresh 60 / - / 60 Hz }"
            ),
            NONE
        );
        assert_eq!(
            findings(
                "timing { clock - / - / 33 MHz; h_blanking 257 / - / -; v_sync - / - / 9; refresh 61 / - / - Hz }"
            ),
            [
                "mode-range native.clock = 33.264 MHz",
                "mode-range native.refresh = 60 Hz",
                "mode-range native.h_blanking = 256",
                "mode-range native.v_sync = 10"
            ]
        );
    }

    #[test]
    fn other_resolutions_need_a_spec_that_states_none() {
        let small = "mode small { clock 25 MHz; horizontal 640 front 16 sync 96 back 48; vertical 480 front 10 sync 2 back 33 };";
        assert_eq!(findings(small), NONE);
        assert_eq!(
            findings(&format!("{small}general {{ resolution 800 x 480 }}")),
            ["mode-range small.h_active = 640"]
        );
        assert_eq!(
            findings(&format!("{small}timing {{ refresh 60 Hz }}")),
            ["mode-range small.h_active = 640"]
        );
    }

    #[test]
    fn underlines_the_limit() {
        let small = "mode small { clock 25 MHz; horizontal 640 front 16 sync 96 back 48; vertical 480 front 10 sync 2 back 33 };";
        assert!(
            underlined(&format!("{small}general {{ resolution 800 x 480 }}"))[0]
                .ends_with("back 48 | resolution 800 x 480")
        );
        assert!(
            underlined("timing { v_sync - / - / 9 }")[0].ends_with("back 13 | v_sync - / - / 9")
        );
    }
}
