//! The panels of Qualcomm's kernels (`mdss_dsi_panel.c`). Later kernels keep the timing and the
//! commands in a child of `qcom,mdss-dsi-display-timings`.

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::__internal::text::put;
use panel_core::units::BitsPerSecond;
use panel_core::{Hertz, Mode, Pixels, Traffic};

use super::common::{AFTER_PULSE, PULSE, milliseconds, wait};
use crate::devicetree::account::Account;
use crate::devicetree::harmless::Role;
use crate::devicetree::node::Node;
use crate::devicetree::packets::{self, Header};
use crate::devicetree::reason::Reason;
use crate::findings::{Form, FoundMode, MAX_MODES, Names, Reading, Unknown};

const TIMINGS: &str = "qcom,mdss-dsi-display-timings";

/// The driver has no clock. It takes the frames in a second, and works the clock out.
const NAMES: Names = Names {
    clock: "qcom,mdss-dsi-panel-framerate",
    horizontal: [
        "qcom,mdss-dsi-panel-width",
        "qcom,mdss-dsi-h-front-porch",
        "qcom,mdss-dsi-h-pulse-width",
        "qcom,mdss-dsi-h-back-porch",
    ],
    vertical: [
        "qcom,mdss-dsi-panel-height",
        "qcom,mdss-dsi-v-front-porch",
        "qcom,mdss-dsi-v-pulse-width",
        "qcom,mdss-dsi-v-back-porch",
    ],
};

/// What the driver takes for a front porch, a pulse, a back porch and the frames in a second.
const DEFAULT_BLANKING: [i64; 3] = [6, 2, 6];
const DEFAULT_RATE: i64 = 60;

const AFTER_VIDEO: &str = "qcom,mdss-dsi-post-panel-on-command";

/// The lists that switch the panel on and off, in the order in which they are sent.
const LISTS: [(&str, &str); 6] = [
    ("qcom,mdss-dsi-pre-on-command", "init"),
    ("qcom,mdss-dsi-on-command", "init"),
    (AFTER_VIDEO, "init"),
    ("qcom,mdss-dsi-pre-off-command", "exit"),
    ("qcom,mdss-dsi-off-command", "exit"),
    ("qcom,mdss-dsi-post-off-command", "exit"),
];

/// The numbers that change nothing while they are 0.
const USUALLY_ZERO: [&str; 7] = [
    "qcom,mdss-dsi-h-left-border",
    "qcom,mdss-dsi-h-right-border",
    "qcom,mdss-dsi-v-top-border",
    "qcom,mdss-dsi-v-bottom-border",
    "qcom,mdss-dsi-h-sync-skew",
    "qcom,mdss-dsi-virtual-channel-id",
    "qcom,mdss-dsi-stream",
];

const TRAFFIC: [(&str, Traffic); 3] = [
    ("non_burst_sync_pulse", Traffic::SyncPulse),
    ("non_burst_sync_event", Traffic::SyncEvent),
    ("burst_mode", Traffic::Burst),
];

pub(super) fn is_panel(node: Node<'_>) -> bool {
    node.has_any(&[NAMES.horizontal[0], "qcom,mdss-dsi-bpp"])
        || LISTS.iter().any(|(name, _)| node.has(name))
        || node.child(TIMINGS).is_some()
}

/// The panel that `node` is a timing of.
pub(super) fn owner(node: Node<'_>) -> Option<Node<'_>> {
    node.parent().filter(|list| list.name() == TIMINGS)?.parent()
}

fn mode(node: Node<'_>) -> FoundMode {
    let field = |name: &str| {
        let axes = [NAMES.horizontal, NAMES.vertical];
        let part = axes.iter().find_map(|axis| axis[1..].iter().position(|part| *part == name));
        match part {
            Some(part) => Some(node.number_or(name, DEFAULT_BLANKING[part])),
            None => node.number(name),
        }
    };
    let mut mode = FoundMode::from_fields(Form::Qualcomm, node.place(), &NAMES, field);
    let totals = [&mode.horizontal, &mode.vertical]
        .map(|axis| axis.parts().into_iter().map(|part| part.value.clone()).sum());
    mode.clock = node.number_or(NAMES.clock, DEFAULT_RATE).and_then(|rate| {
        let [pixels, lines]: [Result<i64, Unknown>; 2] = totals;
        let hertz = (pixels? * lines?).saturating_mul(rate);
        u32::try_from(hertz).map(Hertz::hz).map_err(|_| Unknown::BadClock(hertz))
    });
    mode
}

/// `mode` as the properties of a panel, at the nearest whole rate.
pub(crate) fn write(mode: &Mode) -> String {
    let mut out = String::new();
    let mut frame = Hertz::hz(1).raw();
    for (names, axis) in [(NAMES.horizontal, mode.horizontal), (NAMES.vertical, mode.vertical)] {
        let parts = [axis.active, axis.front, axis.sync, axis.back].map(i64::from);
        for (name, part) in names.iter().zip(parts) {
            put!(out, "{name} = <{part}>;");
        }
        frame = frame.saturating_mul(parts.iter().sum());
    }
    put!(out, "{} = <{}>;", NAMES.clock, (mode.clock.raw() + frame / 2) / frame.max(1));
    out
}

fn read_link(account: &mut Account<'_>, node: Node<'_>, is_defined: bool) {
    let names = (0..4).map(|lane| format!("qcom,mdss-dsi-lane-{lane}-state"));
    let lanes: Vec<_> = names.filter(|name| node.has(name)).map(|name| node.flag(&name)).collect();
    account.panel.lanes = lanes.first().cloned().map(|first| {
        first.and_then(|_| lanes.iter().map(|lane| lane.value.clone().map(i64::from)).sum())
    });

    let packing = "qcom,mdss-dsi-pixel-packing";
    let is_loose = account.known(packing, node.string(packing)) == Some("loose");
    let rgb666 = if is_loose { Pixels::Rgb666 } else { Pixels::Rgb666Packed };
    let formats = [(24, Pixels::Rgb888), (18, rgb666), (16, Pixels::Rgb565)];
    account.panel.pixels = node.choice("qcom,mdss-dsi-bpp", &formats);

    let kinds = [("dsi_cmd_mode", true), ("dsi_video_mode", false)];
    let is_command = node.word("qcom,mdss-dsi-panel-type", &kinds);
    let video = node.word("qcom,mdss-dsi-traffic-mode", &TRAFFIC);
    account.panel.traffic = match is_command {
        Some(kind) if kind.known() != Some(false) => Some(kind.map(|_| Traffic::Command)),
        _ => video.or(is_defined.then(|| Reading::at(node.place(), Traffic::SyncPulse))),
    };

    let order = "qcom,mdss-dsi-color-order";
    account.known(order, node.word(order, &[("rgb_swap_rgb", ())]));
    let map = "qcom,mdss-dsi-lane-map";
    account.known(map, node.word(map, &[("lane_map_0123", ())]));
}

/// The sequence is pairs of a level and the milliseconds for which it is held.
fn read_reset(account: &mut Account<'_>, node: Node<'_>) {
    let name = "qcom,mdss-dsi-reset-sequence";
    let place = node.place_of(name);
    match account.known(name, node.numbers(name)).as_deref() {
        Some(steps @ &[.., held, pulse, released, after])
            if steps.len() % 2 == 0 && (held == 0) != (released == 0) =>
        {
            account.panel.resets_low = Some(Reading::at(place, held == 0));
            wait(account, "reset pulse", PULSE, Reading::at(place, milliseconds(pulse)));
            wait(account, "wait after reset", AFTER_PULSE, Reading::at(place, milliseconds(after)));
        }
        Some(_) => account.unread(name, place, Unknown::BadValue(name.into())),
        None => {}
    }
}

fn read_lists(account: &mut Account<'_>, node: Node<'_>) {
    for (name, list) in LISTS {
        packets::read(account, node, name, Header::Qualcomm, list);
        // Every panel takes commands in low power.
        let state = format!("{name}-state");
        if account.known(&state, node.string(&state)).is_some_and(|it| it != "dsi_lp_mode") {
            account.panel.remarks.push(format!("`{name}` is sent at high speed."));
        }
    }
    if node.has(AFTER_VIDEO) {
        let remark =
            format!("The end of `init` is `{AFTER_VIDEO}`, which is sent once video runs.");
        account.panel.remarks.push(remark);
    }
    for (name, property) in node.properties() {
        if name.ends_with("-command") && LISTS.iter().all(|(known, _)| *known != name) {
            // It has a number, and no packets.
            if name != "qcom,mdss-dsi-te-dcs-command" {
                node.value(name);
                node.value(&format!("{name}-state"));
                account.unread(name, property.value.place, Reason::FurtherList);
            }
        }
    }
}

pub(super) fn read<'t>(account: &mut Account<'t>, node: Node<'t>) {
    let mut timings = Vec::new();
    if let Some(list) = node.child(TIMINGS) {
        account.enter(list, Role::Timing);
        timings.extend(list.children().take(MAX_MODES));
        timings.sort_by_key(|timing| timing.value("qcom,mdss-dsi-timing-default").is_none());
    }
    let first = timings.first().copied().unwrap_or(node);
    account.enter(first, Role::Panel);
    for timing in if timings.is_empty() { vec![node] } else { timings } {
        account.pass_over(timing);
        if timing.has(NAMES.horizontal[0]) {
            account.panel.modes.push(Reading::at(timing.place(), mode(timing)));
        }
    }
    account.panel.prefers_first = true;
    account.panel.set_kind(node.place(), InterfaceKind::Dsi);
    read_link(account, node, !account.panel.modes.is_empty());
    let rate = first.number("qcom,mdss-dsi-panel-clockrate").filter(|it| it.known() != Some(0));
    account.panel.lane_rate = rate.map(|rate| rate.map(BitsPerSecond::from_raw));
    account.panel.size = ["width", "height"].map(|side| {
        let size = node.number(&format!("qcom,mdss-pan-physical-{side}-dimension"));
        size.filter(|size| size.known() != Some(0))
    });
    read_reset(account, node);
    read_lists(account, if LISTS.iter().any(|(name, _)| first.has(name)) { first } else { node });
    for name in USUALLY_ZERO {
        account.usual(if first.has(name) { first } else { node }, name, 0);
    }
}
