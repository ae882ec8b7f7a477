//! `video=` on Linux's command line: `drm_mode_parse_command_line_for_connector` in `drm_modes.c`.

use crate::findings::{FoundPanel, MAX_PANELS, Place, Reading, Remark, Unknown};

/// The options that only place or turn the picture inside the mode.
const HARMLESS: [&str; 8] = [
    "rotate",
    "reflect_x",
    "reflect_y",
    "panel_orientation",
    "margin_left",
    "margin_right",
    "margin_top",
    "margin_bottom",
];

#[derive(Debug, thiserror::Error)]
enum Reason {
    #[error(
        "it asks for {0}; if the panel offers no such mode, the kernel works one out by GTF or \
         CVT, so its timings are not in this file"
    )]
    Computed(String),
    #[error("it switches the connector off")]
    Disabled,
    #[error(
        "`{0}` is not read; if the kernel does not know it either, it ignores the whole option"
    )]
    UnknownPart(String),
}

/// The number that `text` starts with, and the rest.
fn number(text: &str) -> Option<(i64, &str)> {
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    Some((digits.parse::<u16>().ok()?.into(), rest))
}

/// The size in `<xres>x<yres>[M][R][-<bpp>][@<refresh>]`, and the letters after that.
fn size(mode: &str) -> Option<([i64; 2], &str)> {
    let (width, rest) = number(mode)?;
    let (height, rest) = number(rest.strip_prefix('x')?)?;
    let mut rest = rest.trim_start_matches(['M', 'R']);
    for mark in ['-', '@', '-'] {
        if let Some((_, after)) = rest.strip_prefix(mark).and_then(number) {
            rest = after;
        }
    }
    Some(([width, height], rest))
}

fn panel(place: Place, option: &str) -> FoundPanel {
    let mut parts = option.split(',');
    let first = parts.next().unwrap_or_default();
    let (connector, mode) = first.split_once(':').unwrap_or(("video", first));
    let mut panel = FoundPanel { names: vec![connector.into()], ..FoundPanel::default() };
    let remark = |reason| Remark::because("video", place, Unknown::of(reason));
    let mut extras = mode;
    if let Some((both, rest)) = size(mode) {
        panel.resolution = Some(Reading::at(place, both));
        panel.unread.push(remark(Reason::Computed(mode.into())));
        extras = rest;
    }
    let mut unknown: Vec<&str> = parts.collect();
    if extras.chars().all(|letter| "imeDd".contains(letter)) {
        if extras.contains('d') {
            panel.is_disabled = true;
            panel.faults.push(remark(Reason::Disabled));
        }
    } else {
        unknown.insert(0, extras);
    }
    unknown.retain(|part| !HARMLESS.contains(&part.split('=').next().unwrap_or_default()));
    if !unknown.is_empty() {
        panel.unread.push(remark(Reason::UnknownPart(unknown.join(","))));
    }
    panel
}

/// A panel for each `video=` of a command line. It is called as its connector is, or `video` if it
/// is for every connector. One that asks for a mode has a `resolution`.
pub(crate) fn read(place: Place, command_line: &str) -> Vec<FoundPanel> {
    let words = command_line.split(|c: char| c.is_whitespace() || matches!(c, '"' | '\''));
    let options = words.filter_map(|word| {
        let (before, option) = word.split_once("video=")?;
        // A script may assign it, as in `extraargs=video=...`.
        (before.is_empty() || before.ends_with('=')).then_some(option)
    });
    // U-Boot's own mode string has the same prefix.
    let options = options.filter(|option| !option.starts_with("ctfb:"));
    options.take(MAX_PANELS).map(|option| panel(place, option)).collect()
}

/// The panels of the command lines in `text` that ask for a mode. For each connector, the last such
/// line counts.
pub(super) fn in_text(text: &str) -> Vec<FoundPanel> {
    let mut found = std::collections::BTreeMap::new();
    for (number, line) in (1..).zip(text.lines()) {
        if line.trim_start().starts_with('#')
            || !line.contains("video=")
            || found.len() > MAX_PANELS
        {
            continue;
        }
        // Within a line, the kernel takes the first one for a connector.
        let panels = read(Place::Line(number), line).into_iter().rev();
        for panel in panels.filter(|panel| panel.resolution.is_some()) {
            found.insert(panel.name().to_owned(), panel);
        }
    }
    found.into_values().collect()
}
