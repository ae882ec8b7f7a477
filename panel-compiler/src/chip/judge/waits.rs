//! Each command comes late enough after a reset or a change of sleep.

use panel_core::Seconds;

use super::Judge;
use crate::chip::datasheet::{Event, Wait};
use crate::chip::finding::{Finding, Level};

/// A wait that has begun.
#[derive(Clone, Debug)]
pub(super) struct Running<P> {
    wait: Wait,
    /// Where it began.
    place: P,
    passed_us: u64,
    /// Whether it holds only in a state that the list does not show.
    is_doubtful: bool,
    /// Whether it is the spec's figure, and not the chip's.
    is_stated: bool,
}

impl<P: Clone> Running<P> {
    fn finding(&self, model: &str, level: Level) -> Finding<P> {
        let Wait { from, to, least_us, if_awake, citation } = self.wait;
        let passed = Seconds::us(self.passed_us.try_into().unwrap_or(u32::MAX));
        let least = Seconds::us(least_us);
        let later = match to {
            Event::AnyCommand => "the next command".into(),
            _ => format!("`{}`", to.name()),
        };
        let earlier = match from {
            Event::ResetEnd => "the reset".into(),
            _ => format!("`{}`", from.name()),
        };
        let state = match if_awake {
            Some(true) if self.is_doubtful => " if it was awake before",
            Some(false) if self.is_doubtful => " if it was asleep before",
            _ => "",
        };
        let fault = format!("{later} comes {passed} after {earlier}");
        let message = format!("{fault}, and the {model} needs {least}{state}");
        let mut finding = Finding::new(level, Some(self.place.clone()), &message, citation);
        if self.is_stated {
            finding.message = format!("{fault}, and the interface asks for {least}");
        }
        finding
            .about(format!("{}.{}", from.name(), to.name()), format!("{passed} vs {least}"))
            .help(format!("wait {least} after {earlier}"))
    }
}

impl<P: Clone> Judge<'_, P> {
    pub(super) fn start_waits(&mut self, from: Event, place: &P) {
        let stated = &self.setup.waits;
        let is_replaced =
            |wait: &Wait| stated.iter().any(|other| (other.from, other.to) == (wait.from, wait.to));
        let of_chip = self.chip.waits.iter().filter(|wait| !is_replaced(wait));
        let all = of_chip.map(|wait| (wait, false)).chain(stated.iter().map(|wait| (wait, true)));
        for (wait, is_stated) in all.filter(|(wait, _)| wait.from == from) {
            let is_doubtful = match (wait.if_awake, self.is_awake) {
                (Some(wanted), Some(is_awake)) if wanted != is_awake => continue,
                (Some(_), None) => true,
                _ => false,
            };
            // A repeated command starts its wait again.
            self.running.retain(|other| other.wait != *wait);
            let place = place.clone();
            self.running.push(Running { wait: *wait, place, passed_us: 0, is_doubtful, is_stated });
        }
    }

    /// Judges the waits that end with any command, and those that end with the standard `number`.
    pub(super) fn end_waits(&mut self, number: Option<u8>) {
        let ends = |running: &Running<P>| {
            running.wait.to == Event::AnyCommand || Some(running.wait.to) == number.map(Event::Sent)
        };
        let (ended, running): (Vec<_>, Vec<_>) = self.running.drain(..).partition(ends);
        self.running = running;
        for running in ended {
            if running.passed_us < running.wait.least_us.into() {
                let is_certain = !running.is_doubtful || self.setup.is_for_any_state;
                let level = if is_certain { Level::Error } else { Level::Warning };
                self.report(running.finding(&self.chip.model, level));
            }
        }
    }

    /// The reset pin is held low for this long. [`reset`](Self::reset) is its release.
    pub fn pulse(&mut self, place: &P, length_us: u64) {
        let chip = self.chip;
        for wait in chip.waits.iter().filter(|wait| wait.from == Event::ResetBegin) {
            let Some(length_us) = u32::try_from(length_us).ok().filter(|us| *us < wait.least_us)
            else {
                continue;
            };
            let [length, least] = [length_us, wait.least_us].map(Seconds::us);
            let message = format!("the reset lasts {length}, and the {} needs {least}", chip.model);
            self.report(
                Finding::new(Level::Error, Some(place.clone()), &message, wait.citation)
                    .about("reset", format!("{length} vs {least}")),
            );
        }
    }

    /// Time passes.
    pub fn wait(&mut self, microseconds: u64) {
        for running in &mut self.running {
            running.passed_us = running.passed_us.saturating_add(microseconds);
        }
    }

    /// A sequencer has sent its last list for now. Any command may follow at once, but it keeps the
    /// gap to the next change of sleep itself.
    pub fn pause(&mut self) {
        self.end_waits(None);
        self.running.clear();
    }
}
