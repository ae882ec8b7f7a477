//! The stretches in which a simulator does not know a signal's level. It is then neither on nor
//! off.

use panel_compiler::__internal::text::decimal;

use super::finding::whole;

/// The most stretches that are kept apart. Later ones are joined to the last.
const MOST: usize = 1000;

/// Each stretch's start and end. One that lasts to the end of the capture has no finite end.
#[derive(Default)]
pub(super) struct Unknown(Vec<[f64; 2]>);

impl Unknown {
    pub(super) fn is_open(&self) -> bool {
        self.0.last().is_some_and(|[_, end]| end.is_infinite())
    }

    pub(super) fn begin(&mut self, time: f64) {
        if self.is_open() {
            return;
        }
        let start =
            if self.0.len() == MOST { self.0.pop().map_or(time, |[start, _]| start) } else { time };
        self.0.push([start, f64::INFINITY]);
    }

    #[inline]
    pub(super) fn end(&mut self, time: f64) {
        if let Some([start, _]) = self.0.pop_if(|[_, end]| end.is_infinite())
            && start < time
        {
            self.0.push([start, time]);
        }
    }

    /// What was taken for granted about `channel`. A level that is unknown only at the start hides
    /// no edge.
    pub(super) fn assumption(&self, channel: &str) -> Option<String> {
        let [start, _] = self.0.iter().find(|[start, _]| *start > 0.0)?;
        let at = decimal(whole(*start).into(), 1_000_000, 3);
        Some(format!(
            "The level of {channel} is unknown for a time, first at {at} ms. It is taken not to \
             switch unseen."
        ))
    }

    pub(super) fn hides(&self, time: f64) -> bool {
        self.0.iter().any(|[start, end]| *start < time && time <= *end)
    }
}
