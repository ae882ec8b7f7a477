//! The overlays beside the one that sets up a panel. Any of them may take its pins or its driver.

use super::lines::Line;
use super::output::Output;
use super::overlays::{is_generic, split};
use super::reasons::Reason;

/// The display driver that the generic overlays need, by the start of its overlay's name.
const KMS: &str = "vc4-kms-v3d";

/// The firmware's display driver, which ignores them.
const FIRMWARE_KMS: &str = "vc4-fkms-v3d";

/// Overlays that leave a panel alone, each with what it does.
const HARMLESS: [(&str, &str); 6] = [
    ("", "ends the scope of the overlay before it"),
    ("dpi24", "gives DPI all of its pins"),
    ("dwc2", "chooses the USB driver"),
    ("disable-bt", "switches Bluetooth off"),
    ("disable-wifi", "switches Wi-Fi off"),
    ("miniuart-bt", "moves Bluetooth to the other UART"),
];

/// Adds to `output` what the other overlays among `lines` mean for it.
pub(super) fn account(lines: &[&Line], output: &mut Output) {
    if output.name.starts_with("hdmi") {
        return;
    }
    let overlays = || lines.iter().filter(|line| line.key == "dtoverlay");
    let generic = overlays().find(|line| is_generic(line) && output.sources.contains(&line.at));
    let has_kms = overlays().any(|line| split(line).0.starts_with(KMS));
    let firmware_kms = overlays().find(|line| split(line).0.starts_with(FIRMWARE_KMS));
    let panel = &mut output.panel;
    match (generic, firmware_kms) {
        (Some(_), Some(line)) if !has_kms => {
            panel.faults.push(Reason::NeedsKms.about(FIRMWARE_KMS, line.place));
        }
        (Some(line), _) if !has_kms => panel.unread.push(Reason::NeedsKms.about(KMS, line.place)),
        _ => {}
    }
    for line in overlays().filter(|line| !is_generic(line) && !output.sources.contains(&line.at)) {
        let name = split(line).0;
        let is_driver = name.starts_with(KMS) || name.starts_with(FIRMWARE_KMS);
        if !is_driver && HARMLESS.iter().all(|(known, _)| *known != name) {
            panel.unread.push(Reason::OtherOverlay.about(name, line.place));
        }
    }
}
