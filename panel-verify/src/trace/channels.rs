//! Which channel shows which signal.

use panel_compiler::__internal::model::PowerTable;
use panel_compiler::__internal::text::suggest;
use panel_import::capture::{Channel, plain, probed};

use super::error::TraceError;

/// Names that schematics often give the known signals, without their punctuation.
const ALIASES: [(&str, &[&str]); 7] = [
    ("vdd", &["vcc", "lcdvdd", "lcdvcc", "panelvdd", "vdden"]),
    ("video", &["lvds", "lvdsclk", "pclk"]),
    ("vled", &["vbl", "blvcc", "ledvcc"]),
    ("pwm", &["blpwm", "ledpwm", "backlightpwm"]),
    ("backlight", &["blen", "leden", "backlighten", "blon"]),
    ("hpd", &[]),
    ("reset", &["rst", "resx", "resetn", "nreset", "lcdreset", "lcdrst"]),
];

/// The number in `gpio[3]`.
fn bit(name: &str) -> Option<i64> {
    name.trim_end().strip_suffix(']')?.rsplit_once('[')?.1.parse().ok()
}

/// The channel with this name. Of a VCD's `top.dut.vdd` the last part is enough, and the outermost
/// wins.
fn find(channels: &[Channel], wanted: &str) -> Result<Option<usize>, TraceError> {
    let bare = plain(probed(wanted).unwrap_or(wanted));
    let distance = |name: &str| {
        let node = probed(name).unwrap_or(name);
        let is_named =
            plain(node) == bare || node.rsplit('.').next().is_some_and(|last| plain(last) == bare);
        let is_that_bit = bit(wanted).is_none() || bit(wanted) == bit(name);
        if bare.is_empty() || !is_named || !is_that_bit {
            return None;
        }
        Some((name != wanted, name.matches('.').count(), bit(name).is_some()))
    };
    let nearest = channels.iter().filter_map(|channel| distance(&channel.name)).min();
    let mut rivals = (0..channels.len())
        .filter(|&i| nearest.is_some() && distance(&channels[i].name) == nearest);
    let Some(first) = rivals.next() else { return Ok(None) };
    let Some(second) = rivals.find(|&i| channels[i].source != channels[first].source) else {
        return Ok(Some(first));
    };
    let [one, other] = [first, second].map(|i| &channels[i]);
    let name = wanted.into();
    Err(match one.column.zip(other.column) {
        Some((first, second)) => TraceError::AmbiguousColumn { name, first, second },
        None => TraceError::AmbiguousVariable {
            name,
            first: one.name.clone(),
            second: other.name.clone(),
        },
    })
}

/// The channel that a flag means: by its name, or else by the number of its column.
pub(super) fn named(channels: &[Channel], name: &str) -> Result<usize, TraceError> {
    let number: Option<usize> = name.trim_start_matches('#').parse().ok();
    let by_number = channels.iter().position(|channel| {
        number.is_some() && channel.column == number && !channel.name.is_empty()
    });
    let by_name =
        if name.starts_with('#') && by_number.is_some() { None } else { find(channels, name)? };
    by_name
        .or(by_number)
        .ok_or_else(|| TraceError::NoSuchChannel { name: name.into(), channels: listed(channels) })
}

/// As many of the channels' names as a message can show.
fn listed(channels: &[Channel]) -> Vec<String> {
    let names = channels.iter().map(|channel| channel.name.clone());
    names.filter(|name| !name.is_empty()).take(24).collect()
}

/// For each signal, its channel and whether that is inverted.
pub(super) fn assign(
    channels: &[Channel],
    table: &PowerTable,
    map: &[(String, String)],
) -> Result<Vec<Option<(usize, bool)>>, TraceError> {
    // A pulse shows on its line's channel, and a step's end on that of its begin.
    let name =
        |signal: u8| if table.owner(signal) == signal { table.lane_name(signal) } else { "" };
    let signals: Vec<_> = (0..).zip(&table.signals).map(|(signal, _)| name(signal)).collect();
    let choices: Vec<_> = signals.iter().copied().filter(|name| !name.is_empty()).collect();
    let mut found = vec![None; signals.len()];
    let is_taken = |found: &[Option<(usize, bool)>], channel| {
        found.iter().flatten().any(|(taken, _)| *taken == channel)
    };
    for (name, target) in map {
        let bare = target.trim_start_matches('!');
        let channel = named(channels, name)?;
        let signal =
            signals.iter().position(|name| *name == bare && !bare.is_empty()).ok_or_else(|| {
                TraceError::NoSuchSignal { name: bare.into(), suggestion: suggest(bare, &choices) }
            })?;
        if is_taken(&found, channel) || found[signal].replace((channel, bare != target)).is_some() {
            return Err(TraceError::MappedTwice { channel: name.clone(), signal: bare.into() });
        }
    }
    for (i, signal) in signals.iter().enumerate() {
        let aliases =
            ALIASES.iter().filter(|(role, _)| role == signal).flat_map(|(_, aliases)| *aliases);
        for name in [signal].into_iter().chain(aliases) {
            if found[i].is_none() {
                found[i] = find(channels, name)?
                    .filter(|&channel| !is_taken(&found, channel))
                    .map(|channel| (channel, false));
            }
        }
    }
    if found.iter().all(Option::is_none) {
        let signals = choices.into_iter().map(String::from).collect();
        return Err(TraceError::NothingMapped { channels: listed(channels), signals });
    }
    Ok(found)
}

/// The names of the channels that no signal takes, under this name or another.
pub(super) fn unused(channels: &[Channel], found: &[Option<(usize, bool)>]) -> Vec<String> {
    let is_taken = |channel: &Channel| {
        found.iter().flatten().any(|(taken, _)| channels[*taken].source == channel.source)
    };
    let left = channels.iter().filter(|channel| !channel.name.is_empty() && !is_taken(channel));
    left.map(|channel| channel.name.clone()).collect()
}
