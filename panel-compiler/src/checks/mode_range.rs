//! Each mode has the panel's resolution and sane porches, and lies inside the timing table.

use panel_core::Mode;

use crate::diagnostic::{Check, Diagnostic, Scope};
use crate::model::{Block, ModeSpec, Model};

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

/// The preferred mode sets the polarities, so it must have those of the table.
fn polarity_rows(model: &Model, found: &mut Vec<Diagnostic>) {
    let table = &model.timing_table;
    let Some(spec) = model.preferred_mode() else { return };
    let axes = [("h", "horizontal", spec.shape.horizontal), ("v", "vertical", spec.shape.vertical)];
    for (i, (letter, key, axis)) in axes.into_iter().enumerate() {
        let Some(row) = table.polarity_rows[i].filter(|_| table.positive[i] != axis.positive)
        else {
            continue;
        };
        let wanted = if table.positive[i] { "positive" } else { "negative" };
        let message = format!("in mode `{}`, the {key} sync is not {wanted}", spec.name);
        let error = Diagnostic::new(Check::ModeRange, spec.span_of(key), message)
            .label(row, "the table's polarity")
            .help(format!("end the mode's row with `{wanted}`"));
        let subject = format!("{}.{letter}_polarity", spec.name);
        found.push(error.finding(subject, "differs").since_format(3));
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let table = &model.timing_table;
    // A stored erratum may be about a polarity that is no longer checked.
    let mut timing = model.timing;
    let is_unstated = std::mem::take(&mut timing.context.is_polarity_unstated);
    polarity_rows(model, found);
    for spec in &model.modes {
        let (true, Some(mode)) = (is_sane(spec, found), spec.mode()) else { continue };
        // A monitor's EDID lists many resolutions, and a spec that states none may have them all.
        let native = mode.horizontal.active == timing.horizontal.active
            && mode.vertical.active == timing.vertical.active;
        if !model.is_whole(Block::Interface)
            || !native && model.size("resolution").is_none() && table.rows.is_empty()
        {
            continue;
        }
        for (violation, key) in timing.verdicts(&mode).into_iter().zip([
            "horizontal",
            "vertical",
            "clock",
            "clock",
            "vertical",
            "clock",
        ]) {
            let Err(violation) = violation else { continue };
            let limit = violation.limit();
            let text = violation.to_string();
            if !native && key == "clock" {
                continue;
            }
            let total_rate =
                table.total_rate.map(|(rate, _)| rate.span).filter(|_| limit.contains(' '));
            if !native && total_rate.is_some() {
                continue;
            }
            let row = table
                .rate(limit)
                .map(|row| row.span)
                .or(total_rate)
                .or(model.size("resolution").map(|size| size.span).filter(|_| !native));
            let error = Diagnostic::new(
                Check::ModeRange,
                spec.span_of(key),
                format!("in mode `{}`, {text}", spec.name),
            );
            let subject = format!(
                "{}.{}",
                spec.name,
                if total_rate.is_some() { "total_rate" } else { limit }
            );
            let value =
                violation.value().map_or_else(|| "differs".into(), |value| value.to_string());
            let error = error.label(row.unwrap_or_default(), "the limit").finding(subject, value);
            found.push(match limit.ends_with("polarity") {
                true if is_unstated[usize::from(key == "vertical")] => error.scope(Scope::Never),
                true => error.since_format(2),
                false => error,
            });
        }
        if native && !spec.rows.is_empty() {
            near_typical(model, spec, &mode, found);
        }
    }
}

/// Where a rate has no limit, the modes set one. So a mode must not itself stray from the typical value.
fn near_typical(model: &Model, spec: &ModeSpec, mode: &Mode, found: &mut Vec<Diagnostic>) {
    let rates = |mode: &Mode| [mode.clock.raw(), mode.refresh().raw()];
    for (i, key) in ["clock", "refresh"].into_iter().enumerate() {
        let mode_rate = rates(mode)[i];
        let Some((row, typ)) = model.timing_table.get(key).and_then(|row| Some((row, row.typ?)))
        else {
            continue;
        };
        let is_open = if mode_rate < typ { row.min.is_none() } else { row.max.is_none() };
        // Only the outermost mode on each side sets the limit.
        let mut others = model.usable_modes().filter(|(_, other)| {
            other.horizontal.active == mode.horizontal.active
                && other.vertical.active == mode.vertical.active
        });
        let is_outermost = others.all(|(_, other)| {
            if mode_rate < typ {
                rates(&other)[i] >= mode_rate
            } else {
                rates(&other)[i] <= mode_rate
            }
        });
        if is_open && is_outermost && (mode_rate - typ).abs() * 20 > typ {
            let message = format!(
                "in mode `{}`, {key} is {}, more than 5 % from the typical {}, and the table has \
                 no limit on that side",
                spec.name,
                row.show(mode_rate),
                row.show(typ)
            );
            let error = Diagnostic::new(Check::ModeRange, spec.span_of("clock"), message)
                .label(row.span, "the typical value");
            found.push(
                error.finding(format!("{}.{key}", spec.name), row.show(mode_rate)).since_format(2),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, bare, findings, underlined};

    #[test]
    fn sync_and_back_porch_keep_their_sum() {
        assert_eq!(findings("timing { h_start 46/46/46; v_start 23/-/- }"), NONE);
        assert_eq!(
            findings("timing { h_start -/-/45; v_start 24/-/- }"),
            ["mode-range native.h_start = 46", "mode-range native.v_start = 23"]
        );
    }

    #[test]
    fn modes_keep_a_polarity_that_is_stated() {
        let rows = "interface rgb { }; mode b { clock 33.264 MHz; horizontal 800 front 210 sync \
            20 back 26 positive; vertical 480 front 22 sync 10 back 13 };";
        let with = |more: &str| findings(&format!("{rows}{more}"));
        assert_eq!(with(""), NONE);
        assert_eq!(with("errata { mode-range b.h_polarity = differs \"Stored.\" }"), NONE);
        assert_eq!(with("timing { h_polarity negative }"), ["mode-range b.h_polarity = differs"]);
        assert_eq!(
            findings("timing { v_polarity positive }"),
            ["mode-range native.v_polarity = differs"]
        );
    }

    #[test]
    fn a_mode_does_not_set_its_own_limit() {
        // 60 Hz is 5 % above 57.143 Hz.
        assert_eq!(findings("timing { refresh 57.143 Hz }"), NONE);
        assert_eq!(findings("timing { refresh 57.142 Hz }"), ["mode-range native.refresh = 60 Hz"]);
        assert_eq!(
            findings("timing { clock -/40/45 MHz }"),
            ["mode-range native.clock = 33.264 MHz"]
        );
        assert_eq!(findings("timing { clock 30/40/- MHz }"), NONE);
    }

    #[test]
    fn the_totals_keep_the_total_rate() {
        assert_eq!(findings("timing { total_rate -/-/33.264 MHz at 60 Hz }"), NONE);
        assert_eq!(
            findings("timing { total_rate -/-/33.263 MHz at 60 Hz }"),
            ["mode-range native.total_rate = 554400"]
        );
    }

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
                "timing { clock 33.264 / - / 33.264 MHz; h_blanking 256 / - / 256; refresh 60 / \
                 - / 60 Hz }"
            ),
            NONE
        );
        assert_eq!(
            findings(
                "timing { clock - / - / 33 MHz; h_blanking 257 / - / -; v_sync - / - / 9; \
                 refresh 61 / - / - Hz }"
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
        let small = "mode small { clock 25 MHz; horizontal 640 front 16 sync 96 back 48; \
            vertical 480 front 10 sync 2 back 33 };";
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
        let small = "mode small { clock 25 MHz; horizontal 640 front 16 sync 96 back 48; \
            vertical 480 front 10 sync 2 back 33 };";
        assert!(
            underlined(&format!("{small}general {{ resolution 800 x 480 }}"))[0]
                .ends_with("back 48 | resolution 800 x 480")
        );
        assert!(
            underlined("timing { v_sync - / - / 9 }")[0].ends_with("back 13 | v_sync - / - / 9")
        );
    }
}
