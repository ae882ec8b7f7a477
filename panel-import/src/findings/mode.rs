//! A video mode as a file gives it, which need be neither whole nor legal.

use panel_core::edid::{Detailed, DetailedAxis, SyncType};
use panel_core::{ClockEdge, Hertz, Mode};

use super::form::Form;
use super::place::{Located, Place};
use super::reading::Reading;
use super::unknown::Unknown;

/// What a form calls the figures: the clock, then each direction's active part, front porch, sync
/// and back porch.
pub(crate) struct Names {
    pub(crate) clock: &'static str,
    pub(crate) horizontal: [&'static str; 4],
    pub(crate) vertical: [&'static str; 4],
}

/// One direction.
#[derive(Clone, Debug)]
pub struct FoundAxis {
    /// The visible part.
    pub active: Reading<i64>,
    /// The front porch.
    pub front: Reading<i64>,
    /// The sync pulse.
    pub sync: Reading<i64>,
    /// The back porch, which is negative if the rest outlasts the blanking.
    pub back: Reading<i64>,
    /// Whether the pulse is high.
    pub positive: Option<Reading<bool>>,
}

/// A mode.
#[derive(Clone, Debug)]
pub struct FoundMode {
    /// The syntax that it is written in.
    pub form: Form,
    /// The pixel clock.
    pub clock: Reading<Hertz>,
    /// A line.
    pub horizontal: FoundAxis,
    /// A frame, or one field of it.
    pub vertical: FoundAxis,
    /// Whether a frame is two fields.
    pub interlaced: bool,
    /// Whether data enable is low during visible pixels.
    pub de_active_low: Option<Reading<bool>>,
    /// The edge on which the panel is to sample.
    pub clock_edge: Option<Reading<ClockEdge>>,
    /// The minimum, typical and maximum values that the file gives, by the key of a `timing` row.
    /// The clock is in hertz.
    pub ranges: Vec<(&'static str, [i64; 3])>,
    /// The other settings that stand among its figures, as the file writes them. A mode that takes
    /// its place keeps them.
    pub kept: Vec<String>,
}

fn count(reading: Reading<i64>) -> Reading<i64> {
    reading.and_then(|value| match value {
        0..=0xFFFF => Ok(value),
        _ => Err(Unknown::CountOutOfRange(value)),
    })
}

impl FoundAxis {
    fn new(parts: [Reading<i64>; 4]) -> Self {
        let [active, front, sync, back] = parts;
        Self { active, front, sync, back, positive: None }
    }

    /// The four parts in the order of the wire.
    pub fn parts(&self) -> [&Reading<i64>; 4] {
        [&self.active, &self.front, &self.sync, &self.back]
    }

    /// Turns running sums, as X11 and DRM count, into parts.
    pub(crate) fn subtract_sums(&mut self) {
        let before = |later: &Reading<i64>, earlier: &Reading<i64>| {
            later.clone().and_then(|sum| Ok(sum - earlier.value.clone()?))
        };
        self.back = before(&self.back, &self.sync);
        self.sync = before(&self.sync, &self.front);
        self.front = before(&self.front, &self.active);
    }

    fn detailed(&self) -> Result<DetailedAxis, Unknown> {
        let [active, front, sync, back] = self.parts().map(|part| part.value.clone());
        let whole = |value: i64| u32::try_from(value).map_err(|_| Unknown::NegativePart);
        let front = front?;
        let sync = sync?;
        Ok(DetailedAxis {
            active: whole(active?)?,
            blanking: whole(front + sync + back?)?,
            front: whole(front)?,
            sync: whole(sync)?,
            positive: self.positive.as_ref().and_then(Reading::known).unwrap_or(false),
        })
    }
}

impl FoundMode {
    /// The mode whose figures `field` gives by name. The clock is in the form's own unit.
    pub(crate) fn from_fields(
        form: Form,
        place: Place,
        names: &Names,
        field: impl Fn(&str) -> Option<Reading<i64>>,
    ) -> Self {
        let given = |name: &str| {
            field(name)
                .unwrap_or_else(|| Located { value: Err(Unknown::NotGiven(name.into())), place })
        };
        let axis = |names: [&str; 4]| FoundAxis::new(names.map(|name| count(given(name))));
        let clock = given(names.clock).and_then(|value| form.clock(value));
        Self::new(form, clock, axis(names.horizontal), axis(names.vertical))
    }

    /// As [`from_fields`](Self::from_fields), for a form with a minimum, a typical and a maximum
    /// value.
    pub(crate) fn from_ranges(
        form: Form,
        place: Place,
        names: &Names,
        field: impl Fn(&str) -> Option<Reading<[i64; 3]>>,
    ) -> Self {
        let mut mode =
            Self::from_fields(form, place, names, |name| Some(field(name)?.map(|[_, typ, _]| typ)));
        let keys = [
            "clock", "h_active", "h_front", "h_sync", "h_back", "v_active", "v_front", "v_sync",
            "v_back",
        ];
        let names = [names.clock].into_iter().chain(names.horizontal).chain(names.vertical);
        mode.ranges = keys
            .into_iter()
            .zip(names)
            .filter_map(|(key, name)| Some((key, field(name)?.known()?)))
            .collect();
        if mode.ranges.iter().all(|(_, [min, typ, max])| min == typ && typ == max) {
            mode.ranges.clear();
        }
        mode
    }

    fn new(form: Form, clock: Reading<Hertz>, horizontal: FoundAxis, vertical: FoundAxis) -> Self {
        Self {
            form,
            clock,
            horizontal,
            vertical,
            interlaced: false,
            de_active_low: None,
            clock_edge: None,
            ranges: Vec::new(),
            kept: Vec::new(),
        }
    }

    /// The mode of one line, from each direction's active part, front porch, sync and back porch.
    pub(crate) fn from_parts(form: Form, place: Place, clock: Hertz, parts: [[i64; 4]; 2]) -> Self {
        let [horizontal, vertical] =
            parts.map(|axis| FoundAxis::new(axis.map(|part| count(Reading::at(place, part)))));
        Self::new(form, Reading::at(place, clock), horizontal, vertical)
    }

    /// A timing of an EDID.
    pub(crate) fn from_shape(place: Place, clock: Hertz, shape: &Detailed) -> Self {
        let [horizontal, vertical] = [shape.horizontal, shape.vertical].map(|axis| {
            let parts = [axis.active.into(), axis.front.into(), axis.sync.into(), axis.back()];
            let positive =
                (shape.sync == SyncType::Separate).then(|| Reading::at(place, axis.positive));
            FoundAxis { positive, ..FoundAxis::new(parts.map(|part| Reading::at(place, part))) }
        });
        Self {
            interlaced: shape.interlaced,
            ..Self::new(Form::Edid, Reading::at(place, clock), horizontal, vertical)
        }
    }

    pub(crate) fn set_polarities(
        &mut self,
        place: Place,
        [horizontal, vertical]: [Option<bool>; 2],
    ) {
        self.horizontal.positive = horizontal.map(|is_high| Reading::at(place, is_high));
        self.vertical.positive = vertical.map(|is_high| Reading::at(place, is_high));
    }

    /// Makes the mode interlaced. The file counted the lines of both fields.
    pub(crate) fn halve_lines(&mut self) -> Result<(), Unknown> {
        let FoundAxis { active, front, sync, back, .. } = &mut self.vertical;
        for (part, odd) in [(active, 0), (front, 0), (sync, 0), (back, 1)] {
            let lines = part.value.clone()?;
            if lines % 2 != odd {
                return Err(Unknown::UnevenFields);
            }
            part.value = Ok(lines / 2);
        }
        self.interlaced = true;
        Ok(())
    }

    /// All but the clock, or why some of that is not known. A polarity that is not given is
    /// negative.
    pub fn shape(&self) -> Result<Detailed, Unknown> {
        let mut shape = Detailed::default();
        shape.horizontal = self.horizontal.detailed()?;
        shape.vertical = self.vertical.detailed()?;
        shape.interlaced = self.interlaced;
        Ok(shape)
    }

    /// The mode, if it is whole and can be driven.
    pub fn mode(&self) -> Option<Mode> {
        let mut mode = self.shape().ok()?.mode()?;
        mode.clock = self.clock.known()?;
        Some(mode)
    }
}
