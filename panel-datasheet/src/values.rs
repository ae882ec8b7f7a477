//! The text of cells to the columns and the unit of a spec's row.

use panel_core::__internal::quantity::Kind;

use super::tables::Cells;

/// One column of a figure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    /// The datasheet prints a dash, or has no such column.
    Dash,
    /// The cell is empty, or holds `TBD` or a formula.
    Open,
    /// A number as printed, in brackets if it is provisional.
    Number(String),
    /// A level that follows a supply: its share, the supply's symbol in lower case, and what is added.
    Level(String, String, String),
}

/// Each spelling of a unit in lower case, the spec's spelling, and what it measures.
const UNITS: &[(&[&str], &str, Kind)] = &[
    (&["v", "volt", "volts", "vdc"], "V", Kind::Voltage),
    (&["mv", "mvp-p", "mvpp"], "mV", Kind::Voltage),
    (&["a", "amp"], "A", Kind::Current),
    (&["ma", "madc"], "mA", Kind::Current),
    (&["ua"], "uA", Kind::Current),
    (&["w", "watt", "watts"], "W", Kind::Power),
    (&["mw"], "mW", Kind::Power),
    (&["hz", "fps"], "Hz", Kind::Frequency),
    (&["khz"], "kHz", Kind::Frequency),
    (&["mhz"], "MHz", Kind::Frequency),
    (&["s", "sec"], "s", Kind::Time),
    (&["ms", "msec"], "ms", Kind::Time),
    (&["us", "usec"], "us", Kind::Time),
    (&["ns", "nsec"], "ns", Kind::Time),
    (&["hr", "hrs", "hour", "hours"], "h", Kind::Time),
    (&["°c", "oc", "c", "degc", "0c"], "°C", Kind::Temperature),
    (&["%", "%rh", "rh"], "%", Kind::Fraction),
    (&["mm", "mm2", "mm3"], "mm", Kind::Length),
    (&["cm"], "cm", Kind::Length),
    (&["um"], "um", Kind::Length),
    (&["inch", "inches", "\""], "in", Kind::Length),
    (&["g", "gram", "grams"], "g", Kind::Mass),
    (&["cd/m2", "cd/m", "nit", "nits"], "cd/m2", Kind::Luminance),
    (&["deg", "degree", "degrees", "°"], "deg", Kind::Angle),
    (&["mbps"], "Mbps", Kind::BitRate),
];

/// The unit that `text` is, in brackets or not.
pub(super) fn unit(text: &str) -> Option<(&'static str, Kind)> {
    let lower = text.to_lowercase().replace([' ', '[', ']', '(', ')', '.'], "");
    let word = lower.strip_suffix("/strings").or(lower.strip_suffix("/string")).unwrap_or(&lower);
    UNITS
        .iter()
        .find(|(spellings, ..)| spellings.contains(&word))
        .map(|(_, own, kind)| (*own, *kind))
}

/// `text` without its plus sign and thousands separators. A `K` moves the point.
pub(super) fn number(text: &str) -> String {
    let digits = text.replace([',', '+', ' '], "");
    let Some(digits) = digits.strip_suffix(['k', 'K']) else { return digits };
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let fraction = format!("{fraction:0<3}");
    let (thousandths, rest) = fraction.split_at(3);
    let whole = format!("{whole}{thousandths}");
    let whole = whole.trim_start_matches('0');
    format!("{whole:0>1}{}{rest}", if rest.is_empty() { "" } else { "." })
}

/// The column that a cell is, and the unit that it has of its own. `None` if it cannot be read.
fn column(text: &str, kind: Kind) -> Option<(Column, Option<&'static str>)> {
    let text = pattern!(r"(?i)\(?(note ?\d*|\*\d)\)?$|\(max.*\)$").replace(text.trim(), "");
    let text = text.trim();
    if let Some(parts) = pattern!(
        r"^(\()?([+-]? ?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?: ?[kK]\b)?)\)? ?([^\d\s()]*)\)?$"
    )
    .captures(text)
    {
        let own = unit(&parts[3]).filter(|(_, own)| *own == kind).map(|(own, _)| own);
        let value = number(&parts[2]);
        if parts[3].is_empty() || own.is_some() {
            return Some((
                Column::Number(if parts.get(1).is_some() { format!("({value})") } else { value }),
                own,
            ));
        }
    }
    let lower = text.to_lowercase().replace(' ', "");
    let level = pattern!(
        r"^(?:(\d*\.\d+)[*x]?)?([a-z_]*v[a-z_]+\d?|gnd)(?:[*x](\d*\.\d+))?([+-]\d*\.?\d+)?$"
    )
    .captures(&lower)
    .filter(|_| kind == Kind::Voltage);
    let part = |parts: &regex::Captures<'_>, i: usize| {
        parts.get(i).map_or(String::new(), |part| part.as_str().into())
    };
    let own = match level {
        Some(parts) if matches!(&parts[2], "gnd" | "vss") => {
            Column::Number(number(parts.get(4).map_or("0", |offset| offset.as_str())))
        }
        Some(parts) => {
            Column::Level(part(&parts, 1) + &part(&parts, 3), part(&parts, 2), part(&parts, 4))
        }
        None if pattern!(r"^[-_/]+$").is_match(&lower) => Column::Dash,
        None if pattern!(r"^(\(?t\.?b\.?[a-z]\.?\)?|n/?a|)$").is_match(&lower) => Column::Open,
        None if kind == Kind::Integer
            && pattern!(r"^[a-zà-ÿ一-龥]+$|^\w+([+-][a-zà-ÿ一-龥]\w*)+$").is_match(&lower) =>
        {
            Column::Open
        }
        None => return None,
    };
    Some((own, None))
}

/// The three columns of an entry, and the unit that its cells name. `None` if any of them is in doubt.
pub(super) fn columns(cells: &Cells, kind: Kind) -> Option<([Column; 3], Option<&'static str>)> {
    let texts = match cells {
        Cells::InDoubt => return None,
        Cells::Limits(texts) => texts.clone(),
        Cells::Whole(text) => match pattern!(r"^(.+?) ?(?:~|\bto\b) ?(.+)$").captures(text) {
            Some(ends) => [Some(ends[1].into()), None, Some(ends[2].into())],
            None => [None, Some(text.clone()), None],
        },
    };
    let [min, typ, max] =
        texts.map(|text| text.map_or(Some((Column::Dash, None)), |text| column(&text, kind)));
    let all = [min?, typ?, max?];
    let mut units = all.iter().filter_map(|(_, unit)| *unit);
    let own = units.next();
    units.all(|other| Some(other) == own).then(|| (all.map(|(column, _)| column), own))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_is_read_as_printed_or_not_at_all() {
        let number = |text: &str| Some(Column::Number(text.into()));
        let read = |text| column(text, Kind::Voltage).map(|(column, _)| column);
        for (text, own) in [
            ("+4.0", "4.0"),
            ("1,920", "1920"),
            ("2K", "2000"),
            ("0.7k", "700"),
            ("(72)", "(72)"),
            ("3.3V", "3.3"),
            ("VSS-0.3", "-0.3"),
        ] {
            assert_eq!(read(text), number(own), "{text}");
        }
        assert_eq!(read("0.7*VDD"), Some(Column::Level("0.7".into(), "vdd".into(), String::new())));
        for text in ["3,3", "19.8x2", "3.3mA", "1 2", "3.0~3.6"] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
