//! How units are spelled.

use panel_core::__internal::quantity::Kind;

use super::columns::VALUE_REMARK;

pub(crate) struct Unit {
    /// The spec's spelling.
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
    /// The datasheets' spellings, without spaces, brackets and full stops.
    spellings: &'static [&'static str],
}

const UNITS: &[Unit] = &[
    Unit { name: "V", kind: Kind::Voltage, spellings: &["v", "volt", "volts", "vdc", "vrms"] },
    Unit { name: "mV", kind: Kind::Voltage, spellings: &["mv", "mvp-p", "mvpp"] },
    Unit { name: "A", kind: Kind::Current, spellings: &["a", "amp"] },
    Unit { name: "mA", kind: Kind::Current, spellings: &["ma", "madc"] },
    Unit { name: "uA", kind: Kind::Current, spellings: &["ua"] },
    Unit { name: "W", kind: Kind::Power, spellings: &["w", "watt", "watts"] },
    Unit { name: "mW", kind: Kind::Power, spellings: &["mw"] },
    Unit { name: "Hz", kind: Kind::Frequency, spellings: &["hz", "fps"] },
    Unit { name: "kHz", kind: Kind::Frequency, spellings: &["khz"] },
    Unit { name: "MHz", kind: Kind::Frequency, spellings: &["mhz"] },
    Unit { name: "s", kind: Kind::Time, spellings: &["s", "sec", "second", "seconds"] },
    Unit { name: "ms", kind: Kind::Time, spellings: &["ms", "msec", "msecs"] },
    Unit { name: "us", kind: Kind::Time, spellings: &["us", "usec"] },
    Unit { name: "ns", kind: Kind::Time, spellings: &["ns", "nsec"] },
    Unit { name: "frames", kind: Kind::Time, spellings: &["frame", "frames"] },
    Unit { name: "h", kind: Kind::Time, spellings: &["hr", "hrs", "hour", "hours"] },
    Unit { name: "°C", kind: Kind::Temperature, spellings: &["°c", "oc", "c", "degc", "0c"] },
    Unit { name: "%", kind: Kind::Fraction, spellings: &["%", "%rh", "rh"] },
    Unit { name: "mm", kind: Kind::Length, spellings: &["mm", "mm2", "mm3"] },
    Unit { name: "cm", kind: Kind::Length, spellings: &["cm"] },
    Unit { name: "um", kind: Kind::Length, spellings: &["um"] },
    Unit { name: "in", kind: Kind::Length, spellings: &["inch", "inches", "\""] },
    Unit { name: "g", kind: Kind::Mass, spellings: &["g", "gram", "grams"] },
    Unit { name: "cd/m2", kind: Kind::Luminance, spellings: &["cd/m2", "cd/m", "nit", "nits"] },
    Unit { name: "deg", kind: Kind::Angle, spellings: &["deg", "degree", "degrees", "°"] },
    Unit { name: "Mbps", kind: Kind::BitRate, spellings: &["mbps"] },
];

/// The unit that `text` is, in brackets or not.
pub(crate) fn unit(text: &str) -> Option<&'static Unit> {
    let lower = VALUE_REMARK.replace(text, "").to_lowercase();
    let lower = lower.replace([' ', '[', ']', '(', ')', '.'], "");
    let mut shares = ["/strings", "/string", "/led", "/ea", "/ch"].into_iter();
    let word = shares.find_map(|share| lower.strip_suffix(share)).unwrap_or(&lower);
    UNITS.iter().find(|unit| unit.spellings.contains(&word))
}

/// The spec's spelling of the unit that `text` is, if that measures `kind`.
pub(crate) fn unit_of_kind(text: &str, kind: Kind) -> Option<&'static str> {
    unit(text).filter(|unit| unit.kind == kind).map(|unit| unit.name)
}

#[test]
fn each_spelling_reaches_its_unit() {
    for entry in UNITS {
        for spelling in entry.spellings {
            assert_eq!(unit_of_kind(spelling, entry.kind), Some(entry.name), "{spelling}");
        }
    }
}
