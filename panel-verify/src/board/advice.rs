//! For a mode that is wrong: the likely cause, and the nearest legal mode.

use std::fmt;

use panel_compiler::__internal::model::{InterfaceKind, Model};
use panel_core::units::BitsPerSecond;
use panel_core::{Axis, Controller, Hertz, Mode, Polarity, Timing, Violation};
use panel_import::findings::{Form, FoundMode};
use panel_import::write::mode_in_place_of;

/// 10 kHz in millihertz: a step of the clock that every form can hold.
const CLOCK_STEP: i64 = 10_000_000;

/// What to do about a mode that is wrong.
pub struct Advice {
    /// The slip that explains it, if one does.
    pub cause: Option<Slip>,
    /// The nearest legal mode in the file's own syntax, or why there is none.
    pub nearest: Result<String, NoFit>,
}

/// A usual mistake in copying a mode from a datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    /// The width and the height are swapped.
    SwappedAxes,
    /// The clock and the line are those of one link of several.
    OneLinksFigures,
    /// Only the clock is that of one link.
    OneLinksClock,
    /// The back porch includes the sync pulse.
    SyncCountedTwice,
    /// The front and back porches are swapped.
    SwappedPorches,
    /// The line has the porches of the frame, and the frame those of the line.
    PorchesOfOtherAxis,
    /// The back porch is short by the sync pulse.
    SyncLeftOut,
    /// The clock is off by a factor of 1000.
    WrongClockUnit,
}

impl fmt::Display for Slip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::SwappedAxes => {
                "the axes are swapped; give the panel's own scan direction, and rotate the \
                 picture in software"
            }
            Self::OneLinksFigures => {
                "these are one link's figures, and the file needs those of the whole panel"
            }
            Self::OneLinksClock => {
                "the clock is one link's, and the file needs that of the whole panel"
            }
            Self::SyncCountedTwice => {
                "the sync pulse is counted twice: it is a part of the back porch that the \
                 datasheet prints"
            }
            Self::SwappedPorches => "the front and back porches are swapped",
            Self::PorchesOfOtherAxis => "the horizontal and the vertical porches are swapped",
            Self::SyncLeftOut => {
                "the back porch is short by the sync pulse; a sum such as the LTDC's accumulated \
                 back porch must include the pulse"
            }
            Self::WrongClockUnit => "the clock is in the wrong unit",
        })
    }
}

/// Why no legal mode can be offered.
#[derive(Clone, Copy, Debug)]
pub enum NoFit {
    /// No mode keeps both the panel's limits and the host's.
    Limits(Violation),
    /// One does, but the file's syntax counts its clock too coarsely.
    CoarseClock,
    /// One does, but not at the rate that the board gives its lanes.
    SlowLanes,
    /// The panel needs a positive sync pulse, and the file's driver has no setting for one.
    FixedPolarity,
}

impl fmt::Display for NoFit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limits(violation) => violation.fmt(f),
            Self::SlowLanes => f.write_str("the board's lane rate is too low for any legal mode"),
            Self::FixedPolarity => f.write_str("ESPHome makes only negative sync pulses"),
            Self::CoarseClock => f.write_str("this form cannot hold the clock exactly enough"),
        }
    }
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
fn slips(timing: &Timing, mode: Mode) -> Vec<(Slip, Mode)> {
    let mut all = Vec::new();
    let [width, height] = [timing.horizontal.active, timing.vertical.active];
    if width != height && [mode.vertical.active, mode.horizontal.active] == [width, height] {
        let mut only_size = mode;
        only_size.horizontal.active = width;
        only_size.vertical.active = height;
        all.extend([
            (Slip::SwappedAxes, Mode::new(mode.clock, mode.vertical, mode.horizontal)),
            (Slip::SwappedAxes, only_size),
        ]);
    }
    if timing.links > 1 {
        let links = u16::from(timing.links);
        let faster = with_clock(mode, mode.clock.raw().saturating_mul(links.into()));
        if let Some(whole) = with_horizontal(faster, |part| part.checked_mul(links)) {
            all.push((Slip::OneLinksFigures, whole));
        }
        all.push((Slip::OneLinksClock, faster));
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
    all.extend(on_each_axis(mode, once).map(|meant| (Slip::SyncCountedTwice, meant)));
    let swapped =
        |axis: Axis| Some(Axis::new(axis.active, axis.back, axis.sync, axis.front, axis.polarity));
    all.extend(on_each_axis(mode, swapped).map(|meant| (Slip::SwappedPorches, meant)));
    let (h, v) = (mode.horizontal, mode.vertical);
    for (h_sync, v_sync) in [(v.sync, h.sync), (h.sync, v.sync)] {
        let across = Axis::new(h.active, v.front, h_sync, v.back, h.polarity);
        let down = Axis::new(v.active, h.front, v_sync, h.back, v.polarity);
        all.push((Slip::PorchesOfOtherAxis, Mode::new(mode.clock, across, down)));
    }
    let with_sync = |axis: Axis| {
        let back = axis.back.checked_add(axis.sync)?;
        Some(Axis::new(axis.active, axis.front, axis.sync, back, axis.polarity))
    };
    all.extend(on_each_axis(mode, with_sync).map(|meant| (Slip::SyncLeftOut, meant)));
    for clock in [mode.clock.raw().saturating_mul(1000), mode.clock.raw() / 1000] {
        all.push((Slip::WrongClockUnit, with_clock(mode, clock)));
    }
    all
}

/// Whether the slip explains `wrong`. A short porch can also mend a mode by chance, so that needs a
/// sign of its own.
fn is_likely(
    timing: &Timing,
    slip: Slip,
    wrong: Mode,
    preferred: Option<Mode>,
    meant: Mode,
) -> bool {
    let breaks_a_porch = timing.check(wrong).is_err_and(|violation| {
        ["back", "front", "start"].iter().any(|part| violation.limit().ends_with(part))
    });
    let totals = |mode: Mode| [mode.horizontal.total(), mode.vertical.total()];
    let has_usual_totals = preferred.map(totals) == Some(totals(meant));
    match slip {
        Slip::SyncCountedTwice | Slip::SwappedPorches => {
            breaks_a_porch || timing.sync_in_back_porch || has_usual_totals
        }
        Slip::PorchesOfOtherAxis | Slip::SyncLeftOut => has_usual_totals,
        _ => true,
    }
}

/// `written` with the clock edge and the data enable that the spec states, where it has its own.
fn with_bus_flags(model: &Model, written: &FoundMode) -> FoundMode {
    let mut mended = written.clone();
    // What Zephyr's flags mean depends on the driver, so those stay as they are.
    if written.form == Form::Zephyr {
        return mended;
    }
    let is_parallel = model.kind == Some(InterfaceKind::Rgb);
    if let (Some(edge), Some(wanted), true) =
        (&mut mended.clock_edge, model.interface.clock_edge, is_parallel)
    {
        edge.value = Ok(wanted);
    }
    if let Some(is_low) = &mut mended.de_active_low
        && model.interface_rows.iter().any(|(key, _)| *key == "de")
    {
        is_low.value = Ok(model.interface.de_active_low);
    }
    mended
}

/// `lane_rate` is that of the board's DSI lanes, which the mode must not outrun.
pub(super) fn advise(
    model: &Model,
    host: Controller,
    written: &FoundMode,
    lane_rate: Option<BitsPerSecond>,
) -> Advice {
    let timing = &model.timing;
    let preferred = model.usable_modes().next().map(|(_, mode)| mode);
    let form = written.form;
    let needs_positive =
        timing.enforced().iter().any(|axis| axis.polarity == Some(Polarity::Positive));
    if form == Form::Esphome && model.kind == Some(InterfaceKind::Rgb) && needs_positive {
        return Advice { cause: None, nearest: Err(NoFit::FixedPolarity) };
    }
    // A slip in the porches shows even if the clock is set up in another file.
    let with_usual_clock = || {
        let clock = preferred.filter(|_| written.clock.known().is_none())?.clock;
        Some(with_clock(written.shape().ok()?.mode()?, clock.raw()))
    };
    let found = written.mode().or_else(with_usual_clock);
    let is_carried =
        |mode: Mode| lane_rate.is_none_or(|rate| model.interface.lane_rate_for(mode) <= Some(rate));
    let legal = |mode: Mode| {
        let mut near =
            form.clocks_near(mode.clock).into_iter().map(|clock| with_clock(mode, clock.raw()));
        near.find(|mode| timing.check(*mode).and(host.check(*mode)).is_ok() && is_carried(*mode))
    };
    let mut cause = None;
    let mut candidates = Vec::new();
    if let Some(mut mode) = found {
        for (axis, enforced) in
            [&mut mode.horizontal, &mut mode.vertical].into_iter().zip(timing.enforced())
        {
            axis.polarity = enforced.polarity.unwrap_or(axis.polarity);
        }
        let has_size = |mode: &Mode| {
            [mode.horizontal.active, mode.vertical.active]
                == [timing.horizontal.active, timing.vertical.active]
        };
        let mut slips = slips(timing, mode);
        slips.retain(|(cause, meant)| {
            timing.check(mode).is_err() && is_likely(timing, *cause, mode, preferred, *meant)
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
    let mended = with_bus_flags(model, written);
    let fitted = timing.try_fit_to(&host);
    if let (Ok(mode), Some(rate)) = (fitted, lane_rate)
        && let Some(needed) = model.interface.lane_rate_for(mode).filter(|needed| *needed > rate)
    {
        let steps = i128::from(mode.clock.raw() / CLOCK_STEP) * i128::from(rate.raw())
            / i128::from(needed.raw());
        let fastest = Hertz::from_raw(i64::try_from(steps).unwrap_or(0) * CLOCK_STEP);
        candidates.extend(timing.try_fit_to(&host.clock(fastest)));
    }
    let nearest = candidates
        .into_iter()
        .chain(fitted)
        .find_map(legal)
        .map(|mode| mode_in_place_of(&mended, &mode));
    let why_not = match fitted {
        Err(violation) => NoFit::Limits(violation),
        Ok(mode) if !is_carried(mode) => NoFit::SlowLanes,
        Ok(_) => NoFit::CoarseClock,
    };
    Advice { cause, nearest: nearest.ok_or(why_not) }
}
