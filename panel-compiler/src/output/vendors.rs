//! The prefix that Linux's `vendor-prefixes.yaml` has for a maker of panels.

use crate::text::slug;

/// A prefix, and how the maker's name may start without case and punctuation. Others are the name's
/// first word.
const NAMES: [(&str, &[&str]); 12] = [
    ("auo", &["auoptronics", "auo"]),
    ("lg", &["lgdisplay", "lgphilips", "lgd"]),
    ("innolux", &["chimeiinnolux", "innolux"]),
    ("chunghwa", &["cpt"]),
    ("edt", &["emergingdisplay"]),
    ("hit", &["hitachi"]),
    ("ivo", &["infovision"]),
    ("jdi", &["japandisplay"]),
    ("koe", &["kaohsiungopto"]),
    ("kyo", &["kyocera"]),
    ("ortustech", &["ortus"]),
    ("sgd", &["solomongoldentek"]),
];

/// The codes of EDIDs that differ from their maker's prefix.
const CODES: [(&str, &str); 8] = [
    ("lgd", "lg"),
    ("lpl", "lg"),
    ("cmn", "innolux"),
    ("shp", "sharp"),
    ("sdc", "samsung"),
    ("sec", "samsung"),
    ("hsd", "hannstar"),
    ("cpt", "chunghwa"),
];

fn plain(text: &str) -> String {
    slug(text, "")
}

/// The prefix for `vendor`. An EDID often has the code of a laptop's maker, so `code` counts only
/// without it.
pub(super) fn prefix(vendor: Option<&str>, code: Option<&str>) -> String {
    let Some(vendor) = vendor else {
        let code = plain(code.unwrap_or_default());
        return CODES
            .iter()
            .find(|(known, _)| *known == code)
            .map_or(code, |(_, prefix)| (*prefix).into());
    };
    let name = plain(vendor);
    let known = NAMES.iter().find(|(_, starts)| starts.iter().any(|start| name.starts_with(start)));
    known.map_or_else(
        || plain(vendor.split_whitespace().next().unwrap_or_default()),
        |(prefix, _)| (*prefix).into(),
    )
}
