//! For a mode that is wrong: the likely cause, and the nearest legal mode.

use panel_core::{Axis, Controller, Hertz, Mode, Timing};
use panel_import::findings::Form;

pub struct Advice {
    pub cause: Option<&'static str>,
    /// In the file's own syntax, or why there is none.
    pub nearest: Result<String, String>,
}

fn with_horizontal(mut mode: Mode, change: impl Fn(u16) -> Option<u16>) -> Option<Mode> {
    let h = &mut mode.horizontal;
    for part in [&mut h.active, &mut h.front, &mut h.sync, &mut h.back] {
        *part = change(*part)?;
    }
    Some(mode)
}

fn with_clock(mut mode: Mode, millihertz: i64) -> Mode {
    mode.clock = Hertz::from_raw(millihertz);
    mode
}

/// `mode` with `change` made to the line, to the frame, and to both.
fn on_each_axis(mode: Mode, change: fn(Axis) -> Option<Axis>) -> impl Iterator<Item = Mode> {
    [[true, true], [true, false], [false, true]].into_iter().filter_map(move |[across, down]| {
        let horizontal = if across { change(mode.horizontal)? } else { mode.horizontal };
        let vertical = if down { change(mode.vertical)? } else { mode.vertical };
        Some(Mode::new(mode.clock, horizontal, vertical))
    })
}

/// The usual slips, each with the mode that was meant.
fn slips(timing: &Timing, mode: Mode) -> Vec<(&'static str, Mode)> {
    let mut all = Vec::new();
    let [width, height] = [timing.horizontal.active, timing.vertical.active];
    if width != height && [mode.vertical.active, mode.horizontal.active] == [width, height] {
        let cause = "the axes are swapped; give the panel's own scan direction, and rotate the picture in software";
        let mut only_size = mode;
        only_size.horizontal.active = width;
        only_size.vertical.active = height;
        all.extend([
            (cause, Mode::new(mode.clock, mode.vertical, mode.horizontal)),
            (cause, only_size),
        ]);
    }
    if timing.links > 1 {
        let links = u16::from(timing.links);
        let faster = with_clock(mode, mode.clock.raw().saturating_mul(links.into()));
        let cause = "these are one link's figures, and the file needs those of the whole panel";
        all.extend(
            with_horizontal(faster, |part| part.checked_mul(links)).map(|whole| (cause, whole)),
        );
        all.push(("the clock is one link's, and the file needs that of the whole panel", faster));
    }
    let once = |axis: Axis| {
        Some(Axis::new(
            axis.active,
            axis.front,
            axis.sync,
            axis.back.checked_sub(axis.sync)?,
            axis.polarity,
        ))
    };
    all.extend(on_each_axis(mode, once).map(|own| ("the sync pulse is counted twice: it is a part of the back porch that the datasheet prints", own)));
    let swapped =
        |axis: Axis| Some(Axis::new(axis.active, axis.back, axis.sync, axis.front, axis.polarity));
    all.extend(
        on_each_axis(mode, swapped).map(|own| ("the front and back porches are swapped", own)),
    );
    for clock in [mode.clock.raw().saturating_mul(1000), mode.clock.raw() / 1000] {
        all.push(("the clock is in the wrong unit", with_clock(mode, clock)));
    }
    all
}

/// Whether the slip explains `wrong`. A short porch can also mend a mode by chance, so that needs a sign of its own.
fn is_likely(timing: &Timing, cause: &str, wrong: Mode, own: Option<Mode>, meant: Mode) -> bool {
    let is_about_porches = cause.contains("porch");
    let breaks_a_porch = timing.check(wrong).is_err_and(|violation| {
        ["back", "front", "start"].iter().any(|part| violation.limit().ends_with(part))
    });
    let totals = |mode: Mode| [mode.horizontal.total(), mode.vertical.total()];
    !is_about_porches
        || breaks_a_porch
        || timing.sync_in_back_porch
        || own.map(totals) == Some(totals(meant))
}

/// `own` is the spec's preferred mode.
pub(super) fn advise(
    timing: &Timing,
    own: Option<Mode>,
    host: Controller,
    form: Form,
    found: Option<Mode>,
) -> Advice {
    let legal = |mode: Mode| {
        let near =
            form.clocks_near(mode.clock).into_iter().map(|clock| with_clock(mode, clock.raw()));
        { near }.find(|mode| timing.check(*mode).and(host.check(*mode)).is_ok())
    };
    let mut cause = None;
    let mut candidates = Vec::new();
    if let Some(mut mode) = found {
        for (axis, enforced) in
            [&mut mode.horizontal, &mut mode.vertical].into_iter().zip(timing.enforced())
        {
            axis.polarity = enforced.polarity.unwrap_or(axis.polarity);
        }
        let has_size = |own: &Mode| {
            [own.horizontal.active, own.vertical.active]
                == [timing.horizontal.active, timing.vertical.active]
        };
        let mut slips = slips(timing, mode);
        slips.retain(|(cause, meant)| {
            timing.check(mode).is_err() && is_likely(timing, cause, mode, own, *meant)
        });
        let slip = slips.iter().find(|(_, meant)| legal(*meant).is_some());
        if let Some((why, meant)) =
            slip.or_else(|| slips.iter().find(|(_, meant)| has_size(meant) && !has_size(&mode)))
        {
            cause = Some(*why);
            mode = *meant;
        }
        // A board's clock is harder to change than its porches.
        candidates.push(mode);
        candidates.extend(timing.try_fit_to(&host.clock(mode.clock)));
        let clocks = timing.allowed_clock();
        let nearest = clocks.lowest().map_or(mode.clock, |low| mode.clock.max(low));
        candidates.push(with_clock(
            mode,
            clocks.highest().map_or(nearest, |high| nearest.min(high)).raw(),
        ));
    }
    let fitted = timing.try_fit_to(&host);
    let nearest =
        candidates.into_iter().chain(fitted).find_map(legal).map(|mode| form.write(&mode));
    let why_not = || {
        fitted.map_or_else(
            |violation| violation.to_string(),
            |_| "this form cannot hold the clock exactly enough".into(),
        )
    };
    Advice { cause, nearest: nearest.ok_or_else(why_not) }
}
