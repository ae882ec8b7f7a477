//! What `fbset` prints, and `/etc/fb.modes` holds. See `fb.modes(5)`.

use panel_core::Mode;

use super::listed::Listed;
use super::parts::is_high;
use super::words::{lines, whole_number};
use crate::findings::{Form, FoundMode, MAX_MODES, Place, Reading, Remark, Unknown};

/// The words of one mode.
type Words<'a> = [(Place, &'a str)];

/// The keys that [`parse`] reads, each with the most values that it has. The last three of
/// `geometry` are the frame buffer's.
const READ: [(&str, usize); 6] =
    [("geometry", 5), ("timings", 7), ("hsync", 1), ("vsync", 1), ("laced", 1), ("double", 1)];

/// The keys that are about the frame buffer's memory and drawing, and not about the signal.
const HARMLESS: [&str; 4] = ["accel", "rgba", "nonstd", "grayscale"];

/// The keys for other ways to send the sync pulses.
const OTHER_SYNCS: [&str; 4] = ["csync", "gsync", "extsync", "bcast"];

/// What a mode holds beside the keys that are read: the options to keep, and those that are unread.
fn others(words: &Words<'_>) -> (Vec<String>, Vec<Remark>) {
    let (mut kept, mut unread) = (Vec::new(), Vec::<Remark>::new());
    let mut seen = Vec::new();
    let is_key = |word: &str| READ.iter().any(|(key, _)| word.eq_ignore_ascii_case(key));
    // The mode's name comes before its keys.
    let mut rest = words.iter().skip_while(|(_, word)| !is_key(word)).peekable();
    while let Some((place, word)) = rest.next().filter(|_| kept.len() + unread.len() < MAX_MODES) {
        let key = word.to_ascii_lowercase();
        let count = READ.iter().find(|(known, _)| *known == key).map(|(_, count)| *count);
        let is_value = |(_, word): &&(Place, &str)| {
            count.is_none_or(|count| count == 1) || whole_number(word).is_ok()
        };
        let values: Vec<&str> =
            std::iter::from_fn(|| rest.next_if(is_value).map(|(_, word)| *word))
                .take(count.unwrap_or(1))
                .collect();
        let is_off = matches!(values[..], ["false" | "low"]);
        if count.is_some() && !seen.contains(&key) {
            seen.push(key);
        } else if HARMLESS.contains(&&*key) || (OTHER_SYNCS.contains(&&*key) && is_off) {
            kept.push(format!("{key} {}", values.join(" ")));
        } else if unread.last().is_none_or(|last| last.place != *place) {
            unread.push(Remark::unknown(word, *place));
        }
    }
    (kept, unread)
}

/// The `N` words after `key`.
fn after<'a, const N: usize>(words: &Words<'a>, key: &str) -> Option<(Place, [&'a str; N])> {
    let at = words.iter().position(|(_, word)| word.eq_ignore_ascii_case(key))?;
    Some((words[at].0, words[at + 1..].first_chunk()?.map(|(_, word)| word)))
}

fn parse(words: &Words<'_>) -> Result<FoundMode, Unknown> {
    let (size_place, [width, height]) = after(words, "geometry").ok_or(Unknown::NoGeometry)?;
    let (place, timings) = after::<7>(words, "timings").ok_or(Unknown::ShortTimings)?;
    let [period, left, right, upper, lower, hsync, vsync] = timings.map(whole_number);
    let across = [whole_number(width)?, right?, hsync?, left?];
    let down = [whole_number(height)?, lower?, vsync?, upper?];
    let period = period?;
    if period == 0 {
        return Err(Unknown::ZeroTimings);
    }
    let mut mode =
        FoundMode::from_parts(Form::Fbset, place, Form::Fbset.clock(period)?, [across, down]);
    mode.horizontal.active.place = size_place;
    mode.vertical.active.place = size_place;
    let option = |key: &str, wanted: &str| {
        after(words, key).map_or(Reading::at(place, false), |(place, [word])| {
            Reading::at(place, word.eq_ignore_ascii_case(wanted))
        })
    };
    mode.horizontal.positive = Some(option("hsync", "high"));
    mode.vertical.positive = Some(option("vsync", "high"));
    if option("double", "true").value? {
        return Err(Unknown::DoubleScan);
    }
    if option("laced", "true").value? {
        mode.halve_lines()?;
    }
    Ok(mode)
}

pub(super) fn read(text: &str) -> Vec<Listed> {
    if !text.to_ascii_lowercase().contains("geometry") {
        return Vec::new();
    }
    let words = lines(text).flat_map(|(place, line)| {
        line.split('#').next().unwrap_or_default().split_whitespace().map(move |word| (place, word))
    });
    let words: Vec<_> = words.collect();
    let modes = words
        .split(|(_, word)| ["mode", "endmode"].iter().any(|end| word.eq_ignore_ascii_case(end)));
    let listed = modes.filter_map(|words| {
        let (place, _) =
            after(words, "timings").filter(|(_, [first])| whole_number(first).is_ok())?;
        let (kept, unread) = others(words);
        let mode = parse(words).map(|mode| FoundMode { kept, ..mode });
        Some(Listed { unread, ..Listed::new(place, mode.map_err(|why| why.in_mode(place))) })
    });
    listed.take(MAX_MODES + 1).collect()
}

pub(crate) fn write(mode: &Mode) -> String {
    let [h, v] = [mode.horizontal, mode.vertical];
    let [width, height] = [h.active, v.active];
    let [hsync, vsync] = [h, v].map(|axis| if is_high(&axis) { "high" } else { "low" });
    let margins =
        [h.back, h.front, v.back, v.front, h.sync, v.sync].map(|part| part.to_string()).join(" ");
    format!(
        "mode \"{width}x{height}\"\n    geometry {width} {height} {width} {height} 32\n    \
         timings {} {margins}\n    hsync {hsync}\n    vsync {vsync}\nendmode",
        Form::period(mode.clock)
    )
}
