//! Which channel shows which signal.

use panel_compiler::__internal::model::PowerTable;
use panel_compiler::__internal::text::suggest;

use super::Problem;

/// Names that schematics often give the known signals, without their punctuation.
const ALIASES: [(&str, &[&str]); 6] = [
    ("vdd", &["vcc", "lcdvdd", "lcdvcc", "panelvdd", "vdden"]),
    ("video", &["lvds", "lvdsclk", "pclk"]),
    ("vled", &["vbl", "blvcc", "ledvcc"]),
    ("pwm", &["blpwm", "ledpwm", "backlightpwm"]),
    ("backlight", &["blen", "leden", "backlighten", "blon"]),
    ("hpd", &[]),
];

/// A name without case, punctuation or a unit in brackets.
pub(super) fn plain(name: &str) -> String {
    let name =
        name.split(['(', '[', '（']).find(|part| !part.trim().is_empty()).unwrap_or_default();
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The channel with this name. Of a VCD's `top.dut.vdd` the last part is enough, and the shortest path wins.
fn find(names: &[String], wanted: &str) -> Option<usize> {
    let exact = names.iter().position(|name| name == wanted);
    let wanted = plain(wanted);
    let matches = |name: &str| {
        plain(name) == wanted || name.rsplit('.').next().is_some_and(|last| plain(last) == wanted)
    };
    exact.or_else(|| {
        (0..names.len())
            .filter(|&i| !wanted.is_empty() && matches(&names[i]))
            .min_by_key(|&i| names[i].len())
    })
}

fn listed(names: &[String]) -> String {
    let shown: Vec<_> =
        names.iter().filter(|name| !name.is_empty()).take(24).map(String::as_str).collect();
    format!("the channels are `{}`", shown.join("`, `"))
}

/// For each signal, its channel and whether that is inverted.
pub(super) fn assign(
    names: &[String],
    table: &PowerTable,
    map: &[(String, String)],
) -> Result<Vec<Option<(usize, bool)>>, Problem> {
    let signals: Vec<_> = table.signals.iter().map(|(name, _)| name.as_str()).collect();
    let mut found = vec![None; signals.len()];
    let is_taken = |found: &[Option<(usize, bool)>], channel| {
        found.iter().flatten().any(|(taken, _)| *taken == channel)
    };
    for (name, target) in map {
        let bare = target.trim_start_matches('!');
        let channel = find(names, name).ok_or_else(|| {
            Problem::Usage(format!("there is no channel `{name}`; {}", listed(names)))
        })?;
        let signal = table.signal(bare).ok_or_else(|| {
            Problem::Usage(format!(
                "the power table has no signal `{bare}`; {}",
                suggest(bare, &signals)
            ))
        })?;
        if is_taken(&found, channel)
            || found[usize::from(signal)].replace((channel, bare != target)).is_some()
        {
            return Err(Problem::Usage(format!("--map names `{name}` or `{bare}` twice")));
        }
    }
    for (i, signal) in signals.iter().enumerate() {
        let aliases =
            ALIASES.iter().filter(|(role, _)| role == signal).flat_map(|(_, aliases)| *aliases);
        let channel = [signal]
            .into_iter()
            .chain(aliases)
            .filter_map(|name| find(names, name))
            .find(|&channel| !is_taken(&found, channel));
        found[i] = found[i].or(channel.map(|channel| (channel, false)));
    }
    if found.iter().all(Option::is_none) {
        let advice = format!("pass --map CHANNEL=SIGNAL for `{}`", signals.join("`, `"));
        return Err(Problem::Content(format!(
            "no channel is named after a signal, so nothing is measured; {}; {advice}",
            listed(names)
        )));
    }
    Ok(found)
}
