//! The units a spec may use, in the spellings that datasheets print.

use panel_core::__internal::quantity::Kind;

const K: i64 = 1_000;
const M: i64 = 1_000_000;
const G: i64 = 1_000_000_000;

/// Each unit's worth in stored steps, and its spellings. The first spelling is the usual one.
fn units(kind: Kind) -> &'static [(i64, &'static [&'static str])] {
    match kind {
        Kind::Frequency => &[
            (K, &["Hz", "fps", "㎐"]),
            (M, &["kHz", "㎑"]),
            (G, &["MHz", "㎒"]),
            (G * K, &["GHz"]),
        ],
        Kind::Time => &[
            (M, &["ms", "msec", "㎳"]),
            (K, &["us", "µs", "μs", "usec", "µsec", "μsec", "㎲"]),
            (1, &["ns", "nsec", "㎱"]),
            (G, &["s", "sec"]),
            (60 * G, &["min"]),
            (3600 * G, &["h", "hr", "hrs", "hour", "hours"]),
        ],
        Kind::Voltage => &[
            (M, &["V", "volt", "volts", "Vp-p", "Vpp", "Vdc", "Vrms"]),
            (K, &["mV", "mVp-p", "mVpp", "㎷"]),
            (1, &["uV", "µV", "μV"]),
            (G, &["kV"]),
        ],
        Kind::Current => {
            &[(M, &["A"]), (K, &["mA", "mAdc", "mArms", "㎃"]), (1, &["uA", "µA", "μA"])]
        }
        Kind::Power => {
            &[(M, &["W", "watt", "watts"]), (K, &["mW", "㎽"]), (1, &["uW", "µW", "μW"])]
        }
        Kind::Length => &[
            (M, &["mm", "㎜"]),
            (10 * M, &["cm"]),
            (K, &["um", "µm", "μm"]),
            (25_400_000, &["in", "inch", "inches"]),
        ],
        Kind::Temperature => &[(K, &["°C", "℃", "ºC", "C", "degC"])],
        Kind::Fraction => &[(10_000, &["%", "％", "%RH"])],
        Kind::Luminance => &[(K, &["cd/m2", "cd/m²", "cd/m^2", "nit", "nits"])],
        Kind::Angle => &[(K, &["deg", "°", "º", "degree", "degrees"])],
        Kind::Mass => &[(K, &["g", "gram", "grams"]), (M, &["kg"])],
        Kind::Acceleration => &[(K, &["G"])],
        Kind::Resistance => {
            &[(K, &["ohm", "Ω", "\u{2126}", "ohms"]), (M, &["kohm", "kΩ", "k\u{2126}"])]
        }
        Kind::BitRate => &[(G, &["Gbps"]), (M, &["Mbps"])],
        Kind::Integer => &[(
            1,
            &[
                "", "px", "pixels", "clocks", "lines", "bit", "bits", "cycles", "pixel", "dots",
                "clock", "clk", "dclk", "pclk", "line",
            ],
        )],
        Kind::Number => &[(M, &[""])],
        Kind::ShortTime => &[(1, &["ps", "psec"])],
        Kind::Capacitance => &[(K, &["pF"]), (M, &["nF"]), (G, &["uF", "µF", "μF"])],
    }
}

/// Each dimension and what errors call it. A number with no unit is the first kind that takes none.
const KINDS: [(Kind, &str); 18] = [
    (Kind::ShortTime, "a time too short for it"),
    (Kind::Capacitance, "a capacitance"),
    (Kind::Frequency, "a frequency"),
    (Kind::Time, "a time"),
    (Kind::Voltage, "a voltage"),
    (Kind::Current, "a current"),
    (Kind::Power, "a power"),
    (Kind::Length, "a length"),
    (Kind::Temperature, "a temperature"),
    (Kind::Fraction, "a percentage"),
    (Kind::Luminance, "a luminance"),
    (Kind::Angle, "an angle"),
    (Kind::Mass, "a mass"),
    (Kind::Acceleration, "an acceleration"),
    (Kind::Resistance, "a resistance"),
    (Kind::BitRate, "a data rate"),
    (Kind::Number, "a plain number"),
    (Kind::Integer, "a count"),
];

fn noun(kind: Kind) -> &'static str {
    KINDS.iter().find(|(known, _)| *known == kind).map_or("", |(_, noun)| noun)
}

fn worth(kind: Kind, same: impl Fn(&str) -> bool) -> Option<i64> {
    units(kind)
        .iter()
        .find(|(_, names)| names.iter().any(|name| same(name)))
        .map(|(worth, _)| *worth)
}

fn in_any_kind(unit: &str) -> Option<(Kind, i64)> {
    let find = |same: &dyn Fn(&str) -> bool| {
        KINDS.iter().find_map(|&(kind, _)| Some((kind, worth(kind, same)?)))
    };
    find(&|name| name == unit).or_else(|| find(&|name| name.eq_ignore_ascii_case(unit)))
}

/// The units that an editor may put in place of `unit`. None may change the figure, so there are none
/// for a unit of another dimension, or for a prefix that the language lacks.
pub(super) fn replacements(unit: &str, wanted: Option<Kind>) -> Vec<&'static str> {
    let kinds = KINDS
        .iter()
        .map(|(kind, _)| *kind)
        .filter(|kind| wanted.is_none_or(|wanted| wanted == *kind));
    let usual = kinds.flat_map(units).map(|(_, names)| names[0]).filter(|name| !name.is_empty());
    let rest = unit.strip_prefix(['f', 'p', 'n', 'u', 'µ', 'm', 'c', 'd', 'k', 'M', 'G', 'T']);
    let has_prefix =
        rest.is_some_and(|rest| rest == "m" || (!rest.is_empty() && in_any_kind(rest).is_some()));
    match in_any_kind(unit) {
        // Only its case is wrong, as in `mHz`.
        Some((kind, _)) if Some(kind) == wanted => usual.collect(),
        _ if unit.is_empty() => usual.collect(),
        None if !has_prefix => usual.collect(),
        _ => Vec::new(),
    }
}

/// Why a unit is refused.
pub(super) struct UnitError {
    /// What is wrong with it.
    pub(super) message: String,
    /// A way out that keeps the figure.
    pub(super) help: String,
}

/// The dimension and worth of `unit`, which may be empty.
pub(super) fn resolve(unit: &str, wanted: Option<Kind>) -> Result<(Kind, i64), UnitError> {
    // Case is free, except where it alone separates milli from mega.
    if let Some((_, meant, means)) = [
        ("mHz", "MHz", "millihertz"),
        ("MV", "mV", "megavolts"),
        ("MA", "mA", "megaamperes"),
        ("MW", "mW", "megawatts"),
    ]
    .into_iter()
    .find(|(slip, ..)| *slip == unit)
    {
        return Err(UnitError {
            message: format!("`{unit}` means {means}"),
            help: format!("did you mean `{meant}`?"),
        });
    }
    let Some(kind) = wanted else {
        return in_any_kind(unit).ok_or_else(|| {
            let usual: Vec<_> = KINDS
                .iter()
                .flat_map(|(kind, _)| units(*kind))
                .map(|(_, names)| names[0])
                .filter(|name| !name.is_empty())
                .collect();
            UnitError {
                message: format!("`{unit}` is not a unit"),
                help: format!("convert the value to one of `{}`", usual.join("`, `")),
            }
        });
    };
    if let Some(worth) = worth(kind, |name| name.eq_ignore_ascii_case(unit)) {
        return Ok((kind, worth));
    }
    let usual: Vec<_> = units(kind).iter().map(|(_, names)| names[0]).collect();
    // Following a help must never change the figure, so none says to drop or to swap a unit.
    let help = match (usual == [""], unit) {
        (true, "K" | "k" | "M") => {
            "write the number in full: 262K colours are 262144, and 16.7M are 16777216".into()
        }
        (true, _) => {
            "this row has no unit; a figure that has one needs a row of its own, `other NAME`"
                .into()
        }
        (false, "") => {
            format!("add the unit that the datasheet prints: `{}`", usual.join("` or `"))
        }
        (false, _) => format!("convert the value to `{}`", usual.join("` or `")),
    };
    let message = match in_any_kind(unit) {
        _ if unit.is_empty() => format!("this row is {}, and has no unit", noun(kind)),
        Some((other, _)) => {
            format!("this row is {}, and `{unit}` measures {}", noun(kind), noun(other))
        }
        None => format!("this row is {}, and `{unit}` is not a unit", noun(kind)),
    };
    Err(UnitError { message, help })
}
