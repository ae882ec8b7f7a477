//! What a table is about, from its rows. A heading may be missing, or broken by a diagram.

use std::collections::BTreeSet;

use super::entry::Entry;
use crate::pattern::pattern;
use crate::rows::origin::Place;
use crate::rows::row::Row;
use crate::vocabulary::headings::{OPTICAL_LABEL, POWER_WORDS, TIMING_LABEL, Topic};
use crate::vocabulary::power::NUMBERED_LABEL;

/// A longer line is a sentence, which may speak of another page.
const LONGEST_CAPTION: usize = 60;

/// The pages that have a title or a caption about the power sequence.
pub(super) fn pages_about_power<'a>(rows: impl Iterator<Item = &'a Row>) -> BTreeSet<usize> {
    let is_caption =
        |text: &str| text.len() <= LONGEST_CAPTION && POWER_WORDS.is_match(&text.to_lowercase());
    let captions =
        rows.filter(|row| matches!(row.place, Place::Page(_)) && is_caption(&row.text()));
    captions.map(|row| row.place.number()).collect()
}

fn is_in_milliseconds(entry: &Entry) -> bool {
    let has_unit = |text: &str| pattern!(r"(?i)(^|[\d (\[])(ms|msec|s|sec)\b").is_match(text);
    has_unit(&entry.unit) || (entry.unit.is_empty() && has_unit(&entry.printed))
}

fn topic_of(table: &[Entry], power_pages: &BTreeSet<usize>) -> Option<Topic> {
    let rows = || table.iter().filter(|entry| entry.cells.may_have_digits());
    let first = rows().next()?;
    let labelled = |words: crate::pattern::Pattern| {
        rows().filter(|entry| words.is_match(&entry.label.to_lowercase())).count()
    };
    let waits = || rows().filter(|entry| is_in_milliseconds(entry));
    let is_numbered = |entry: &&Entry| {
        NUMBERED_LABEL.is_match(&entry.symbol) || NUMBERED_LABEL.is_match(&entry.label)
    };
    let has_power_caption =
        first.topic != Topic::Bus && power_pages.contains(&first.origin.place.number());
    if first.topic == Topic::Touch {
        None
    } else if labelled(OPTICAL_LABEL) > 1 && labelled(pattern!("volt")) == 0 {
        Some(Topic::Optical)
    } else if labelled(TIMING_LABEL) > 1 {
        Some(Topic::Timing)
    } else if first.topic != Topic::Optical
        && 2 * waits().count() > rows().count()
        && (has_power_caption || waits().filter(is_numbered).count() > 1)
    {
        Some(Topic::Power)
    } else {
        None
    }
}

/// Gives the entries of each table the topic that its rows tell, if they tell one.
pub(super) fn correct(entries: &mut [Entry], power_pages: &BTreeSet<usize>) {
    for table in entries.chunk_by_mut(|a, b| a.table == b.table && a.topic == b.topic) {
        if let Some(topic) = topic_of(table, power_pages) {
            for entry in table {
                entry.topic = topic;
            }
        }
    }
}
