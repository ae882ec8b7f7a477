//! `/sys/kernel/debug/dri/N/state`, as `drm_atomic.c` prints it: each connector with the mode of
//! its CRTC.

use std::collections::{BTreeMap, HashMap};

use super::drm;
use super::listed::Listed;
use super::words::lines;
use crate::findings::{FoundPanel, MAX_PANELS, Place, Remark, Unknown};

/// The fields that tell what the last commit changed, which objects take part, or what software may
/// do. None of them is in the signal.
const HARMLESS: [&str; 14] = [
    "enable",
    "self_refresh_active",
    "self_refresh_aware",
    "planes_changed",
    "mode_changed",
    "active_changed",
    "connectors_changed",
    "color_mgmt_changed",
    "plane_mask",
    "connector_mask",
    "encoder_mask",
    "max_requested_bpc",
    "interlace_allowed",
    "ycbcr_420_allowed",
];

#[derive(Debug, thiserror::Error)]
enum Reason {
    #[error("no CRTC drives this connector, so it shows nothing")]
    NoCrtc,
    #[error("the CRTC is switched off, so this mode is not being sent")]
    Inactive,
    #[error("the mode of the CRTC `{0}` is not in this file")]
    NoMode(String),
}

/// A CRTC or a connector.
#[derive(Default)]
struct Object<'a> {
    mode: Option<Listed>,
    crtc: Option<&'a str>,
    unread: Vec<Remark>,
}

impl<'a> Object<'a> {
    fn field(&mut self, place: Place, line: &'a str) {
        let (key, value) = line.split_once(['=', ':']).unwrap_or((line, ""));
        match (key, value) {
            ("mode", _) => self.mode = drm::read(place, line),
            ("crtc", "(null)") | ("active", "1") | ("colorspace", "Default") => {}
            ("crtc", name) => self.crtc = Some(name),
            ("active", _) => {
                self.unread.push(Remark::because(key, place, Unknown::of(Reason::Inactive)));
            }
            _ if HARMLESS.contains(&key) || self.unread.len() >= 64 => {}
            _ => self.unread.push(Remark::unknown(key, place)),
        }
    }
}

/// The kind and the name in a line such as `crtc[40]: crtc-0`.
fn head(line: &str) -> Option<(&str, &str)> {
    let (object, name) = line.split_once("]:")?;
    let (kind, id) = object.split_once('[')?;
    id.parse::<u32>().is_ok().then(|| (kind, name.trim()))
}

fn panel(
    name: &str,
    place: Place,
    connector: Object<'_>,
    crtcs: &HashMap<&str, Object<'_>>,
) -> FoundPanel {
    let mut panel =
        FoundPanel { names: vec![name.into()], unread: connector.unread, ..FoundPanel::default() };
    let Some(crtc_name) = connector.crtc else {
        panel.is_disabled = true;
        panel.faults.push(Remark::because(name, place, Unknown::of(Reason::NoCrtc)));
        return panel;
    };
    let crtc = crtcs.get(crtc_name);
    if let Some((crtc, listed)) = crtc.and_then(|crtc| Some((crtc, crtc.mode.as_ref()?))) {
        panel.modes.push(listed.mode.clone());
        panel.prefers_first = true;
        panel.unread.extend(crtc.unread.iter().chain(&listed.unread).cloned());
    } else {
        let why = Unknown::of(Reason::NoMode(crtc_name.into()));
        panel.unread.push(Remark::because(name, place, why));
    }
    panel
}

/// A panel for each connector, if one of them has a mode. Of several dumps, the last one counts.
pub(super) fn read(text: &str) -> Vec<FoundPanel> {
    let mut crtcs: HashMap<&str, Object<'_>> = HashMap::new();
    let mut connectors: BTreeMap<&str, (Place, Object<'_>)> = BTreeMap::new();
    let mut open = None;
    for (place, line) in lines(text).filter(|(_, line)| !line.is_empty()) {
        if let Some((kind, name)) = head(line) {
            open = match kind {
                "crtc" => Some(crtcs.entry(name).insert_entry(Object::default()).into_mut()),
                "connector" if connectors.len() < MAX_PANELS && !name.starts_with("Writeback") => {
                    connectors.insert(name, (place, Object::default()));
                    connectors.get_mut(name).map(|(_, object)| object)
                }
                _ => None,
            };
        } else if let Some(object) = &mut open {
            object.field(place, line);
        }
    }
    let panels: Vec<FoundPanel> = connectors
        .into_iter()
        .map(|(name, (place, connector))| panel(name, place, connector, &crtcs))
        .collect();
    if panels.iter().all(|panel| panel.modes.is_empty()) { Vec::new() } else { panels }
}
