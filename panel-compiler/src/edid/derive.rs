//! The conformant EDID: version 1.4, made from the spec's own figures.

use panel_core::edid::{Base, Chromaticity, Descriptor, Detailed, Input, RangeLimits, Text};
use panel_core::{Axis, Hertz, Mode, Polarity};

use super::derive_displayid;
use super::identity::{image_mm, product_name};
use super::misfit::{misfit, overfull};
use super::names::{self, SRGB};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Edid, InterfaceKind, ModeSpec, Model, Placed};
use crate::source::Span;

fn chromaticity(xy: [i64; 2]) -> Chromaticity {
    Chromaticity { x: names::color_code(xy[0]), y: names::color_code(xy[1]) }
}

/// The optical table's typical colour, or else the middle of its limits, or else the `edid` block's.
fn color(model: &Model, index: usize) -> Chromaticity {
    let coordinate = |axis| {
        let figure = model.figure(Block::Optical, &format!("{}_{axis}", names::COLORS[index]))?;
        figure.typ.or(figure.min.zip(figure.max).map(|(min, max)| i64::midpoint(min, max)))
    };
    let written = model
        .edid_rows
        .as_ref()
        .and_then(|rows| rows.colors[index])
        .map(|(xy, _)| xy)
        .filter(|xy| *xy != [0, 0]);
    chromaticity(
        coordinate("x")
            .zip(coordinate("y"))
            .map(<[i64; 2]>::from)
            .or(written)
            .unwrap_or(SRGB[index]),
    )
}

/// The fields before the descriptors. They are also the defaults of an `edid` block.
pub(crate) fn base_fields(model: &Model, version: [u8; 2]) -> Base {
    let mut base = Base::EMPTY;
    // "UNK" is the customary code of an unknown maker, and 2006 the year of version 1.4.
    base.manufacturer = Base::manufacturer_code(*b"UNK").unwrap_or_default();
    base.year = 2006;
    base.version = version;
    if version >= [1, 4] {
        let depth =
            (1..=6).find(|&code| model.depth() == Some(4 + 2 * i64::from(code))).unwrap_or(0);
        base.input = Input::Digital {
            depth,
            port: if model.kind == Some(InterfaceKind::Edp) { 5 } else { 0 },
        };
    } else {
        base.features = 0x08;
    }
    base.size_cm = image_mm(model).map(|mm| u8::try_from((mm + 5) / 10).unwrap_or(0));
    let gamma = model
        .figure(Block::Optical, "gamma")
        .and_then(|figure| figure.typ)
        .map(|gamma| (gamma + 5_000) / 10_000);
    base.gamma = Some(gamma.map_or(220, |gamma| u16::try_from(gamma).unwrap_or(u16::MAX)));
    base.colors = [0, 1, 2, 3].map(|index| color(model, index));
    base.features |= if base.colors == SRGB.map(chromaticity) { 0x06 } else { 0x02 };
    base
}

fn range_limits(modes: &[Mode]) -> RangeLimits {
    let ends = |rate: fn(&Mode) -> Hertz, unit: Hertz, most: u32| {
        let whole = |value: i64| u32::try_from(value / unit.raw()).unwrap_or(most).clamp(1, most);
        let rates = || modes.iter().map(|mode| rate(mode).raw());
        [whole(rates().min().unwrap_or(0) - 1), whole(rates().max().unwrap_or(0) + unit.raw())]
    };
    let mut range = RangeLimits::default();
    range.vertical_hz = ends(Mode::refresh, Hertz::hz(1), 510);
    range.horizontal_khz = ends(Mode::line_rate, Hertz::khz(1), 510);
    range.max_clock_mhz = ends(|mode| mode.clock, Hertz::mhz(10), 255)[1] * 10;
    range
}

/// A mode for the base block when none of the spec's fits there: the first one with its porches moved
/// and its clock halved until it does, or else CTA-861's 1080p.
fn stand_in(first: &ModeSpec, size: [u32; 2]) -> Detailed {
    let mut timing = first.detailed(size);
    timing.size_mm = size;
    for (axis, most) in [(&mut timing.horizontal, 1023), (&mut timing.vertical, 63)] {
        axis.front = axis.front.min(most);
        axis.sync = axis.sync.min(most);
    }
    while timing.clock_khz > 655_350 {
        timing.clock_khz = timing.clock_khz / 20 * 10;
    }
    if timing.encode().is_ok() {
        return timing;
    }
    let h = Axis::new(1920, 88, 44, 148, Polarity::Positive);
    let v = Axis::new(1080, 4, 5, 36, Polarity::Positive);
    ModeSpec::from_mode("", &Mode::new(Hertz::khz(148_500), h, v), Span::default()).detailed(size)
}

/// The four descriptors, and the positions in the spec of the modes that the first ones hold.
pub(crate) fn descriptors(model: &Model) -> Result<([Descriptor; 4], Vec<usize>), Diagnostic> {
    let usable: Vec<_> =
        (0..model.modes.len()).filter(|&i| model.modes[i].mode().is_some()).collect();
    let Some(&first) = usable.first() else {
        return Err(Diagnostic::new(
            Check::EdidField,
            model.name_span,
            "a conformant EDID needs a mode, and the spec has none that can be driven",
        ));
    };
    let size = image_mm(model);
    let detailed = |i: usize| {
        let mut timing = model.modes[i].detailed(size);
        timing.size_mm = size;
        timing
    };
    let held: Vec<_> =
        usable.iter().copied().filter(|&i| detailed(i).encode().is_ok()).take(2).collect();
    let mut timings: Vec<_> = held.iter().map(|&i| detailed(i)).collect();
    if timings.is_empty() {
        timings.push(stand_in(&model.modes[first], size));
    }
    let modes: Vec<_> = timings
        .iter()
        .filter_map(Detailed::mode)
        .chain(model.usable_modes().map(|(_, mode)| mode))
        .collect();
    let name = Text::new(&product_name(model)).map_err(|error| misfit(model.name_span, error))?;
    let mut all = timings
        .into_iter()
        .map(Descriptor::Timing)
        .chain([Descriptor::Range(range_limits(&modes)), Descriptor::Name(name)]);
    Ok((std::array::from_fn(|_| all.next().unwrap_or(Descriptor::DUMMY)), held))
}

/// An EDID that keeps to the standard. From an `edid` block it takes only the maker, product and date.
pub(crate) fn conformant(model: &Model) -> Result<Edid, Diagnostic> {
    let mut base = base_fields(model, [1, 4]);
    if let Some(stated) = model.edid_rows.as_ref().map(|rows| &rows.base) {
        base.product = stated.product;
        base.serial = stated.serial;
        base.year = stated.year;
        base.week = if (55..255).contains(&stated.week) { 0 } else { stated.week };
        if stated.letters().is_some() {
            base.manufacturer = stated.manufacturer;
        }
    }
    let held;
    (base.descriptors, held) = descriptors(model)?;
    let rest: Vec<_> = (0..model.modes.len())
        .filter(|i| !held.contains(i) && model.modes[*i].mode().is_some())
        .collect();
    let preferred_is_held = rest
        .first()
        .is_none_or(|&other| held.first().is_some_and(|&first_held| first_held < other));
    if !preferred_is_held {
        base.features &= !0x02;
    }
    // DisplayID must name a preferred timing of its own, so it repeats the base block's if that leads.
    let extended: Vec<_> = held
        .iter()
        .take(usize::from(preferred_is_held && !rest.is_empty()))
        .chain(&rest)
        .copied()
        .collect();
    let sections = derive_displayid::sections(model, &base, &extended)?;
    base.extensions = u8::try_from(sections.len()).unwrap_or(u8::MAX);

    let placed = held.iter().enumerate().map(|(slot, &mode)| Placed::in_slot(slot, mode)).collect();
    let place = model
        .figure(Block::Optical, "gamma")
        .or(model.figure(Block::Optical, "red_x"))
        .map_or(model.name_span, |figure| figure.span);
    let mut edid = Edid {
        bytes: base.encode().map_err(|error| misfit(place, error))?.to_vec(),
        placed,
        has_stand_in: held.is_empty(),
    };
    for section in sections {
        section.add_to(&mut edid).map_err(|size| overfull(model.name_span, size, 127))?;
    }
    Ok(edid)
}
