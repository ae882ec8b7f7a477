//! What takes several figures to tell: which supply is `vdd`, which side is which, and what a doubtful label meant.

use super::pin_functions::{function, plain};
use super::values::Column;
use super::{Figure, Sheet, Value};

/// Gives each supply its key, and returns each symbol with its name.
fn supplies(figures: &mut [Figure]) -> Vec<(String, String)> {
    let symbols = |block: &str| {
        figures
            .iter()
            .filter(|own| own.key == "supply" && own.block == block)
            .map(|own| plain(&own.symbol))
            .collect::<Vec<_>>()
    };
    let operating = symbols("electrical");
    let rated = symbols("absolute_maximum");
    let main = |all: &[String]| {
        let usual = ["vdd", "vcc", "vccs", "dvdd", "vci"]
            .into_iter()
            .find(|usual| all.iter().any(|own| own == usual));
        let is_for_the_glass = |own: &str| pattern!("gh|gl|com|avdd|vs[pn]|^tp").is_match(own);
        usual.map(String::from).or_else(|| all.iter().find(|own| !is_for_the_glass(own)).cloned())
    };
    let main_operating = main(&operating);
    // A rating may go by another symbol than its supply does.
    let unmatched: Vec<String> =
        rated.iter().filter(|own| !operating.contains(own)).cloned().collect();
    let main_rated =
        main_operating.clone().filter(|own| rated.contains(own)).or_else(|| main(&unmatched));
    let mut names: Vec<(String, String)> = Vec::new();
    for figure in figures.iter_mut().filter(|own| own.key == "supply") {
        let symbol = plain(&figure.symbol);
        let is_main = Some(&symbol)
            == if figure.block == "electrical" { &main_operating } else { &main_rated }.as_ref();
        let is_usable = symbol.starts_with(|c: char| c.is_ascii_lowercase())
            && symbol.len() <= 24
            && !matches!(symbol.as_str(), "vdd" | "vled");
        let name = match is_usable {
            _ if is_main => "vdd".into(),
            true => symbol.clone(),
            false => format!("supply_{symbol:.20}").trim_end_matches('_').into(),
        };
        figure.key = if is_main { name.clone() } else { format!("rail {name}") };
        if figure.block == "electrical" && names.iter().all(|(known, _)| *known != symbol) {
            names.push((symbol, name));
        }
    }
    names
}

fn typical(figure: &Figure) -> Option<&str> {
    match &figure.value {
        Value::Limits { columns: [_, Column::Number(value), _], .. } => {
            Some(value.trim_matches(['(', ')']))
        }
        _ => None,
    }
}

fn sides(figures: &mut Vec<Figure>) {
    let find = |key: &str| figures.iter().find(|own| own.key == key);
    let area = find("area_width").zip(find("area_height")).and_then(|(width, height)| {
        let Value::Limits { unit, .. } = width.value else { return None };
        let value = Value::Size([typical(width)?.into(), typical(height)?.into()], unit);
        Some(Figure { key: "active_area".into(), value, ..width.clone() })
    });
    let side = if find("width").is_some_and(|width| width.label.to_lowercase().contains("length")) {
        "height"
    } else {
        "width"
    };
    figures.retain(|own| !own.key.starts_with("area_"));
    figures.extend(area);
    figures.iter_mut().filter(|own| own.key == "side").for_each(|own| own.key = side.into());
}

/// A sheet may hold tables for several resolutions, and labels that say `active` or `blanking` for something else.
fn timing(figures: &mut [Figure]) {
    let resolution = figures.iter().find_map(|own| match &own.value {
        Value::Size(sides, _) if own.key == "resolution" => Some(sides.clone()),
        _ => None,
    });
    let count = |figure: &Figure| typical(figure)?.parse::<u32>().ok();
    for (axis, side) in ["h", "v"].into_iter().zip(resolution.iter().flatten()) {
        let Ok(pixels) = side.parse::<u32>() else { continue };
        let is_active = |value: u32| [1, 2, 4].map(|links| pixels / links).contains(&value);
        let rows: Vec<(usize, String, Option<u32>)> = figures
            .iter()
            .filter(|own| own.block == "timing")
            .map(|own| (own.table, own.key.clone(), count(own)))
            .collect();
        for figure in figures.iter_mut().filter(|own| own.block == "timing") {
            let beside = |part: &str| {
                rows.iter()
                    .filter(|(table, key, _)| {
                        *table == figure.table && *key == format!("{axis}_{part}")
                    })
                    .filter_map(|(.., value)| *value)
                    .collect::<Vec<_>>()
            };
            figure.is_in_its_section &=
                beside("active").is_empty() || beside("active").into_iter().any(is_active);
            let label = figure.label.to_lowercase();
            let fills_the_period = count(figure).is_some_and(|own| {
                beside("period").into_iter().any(|period| is_active(period.saturating_sub(own)))
            });
            match figure.key.strip_prefix(axis) {
                Some("_active")
                    if label.contains("width")
                        && count(figure).is_some_and(|own| !is_active(own) && own < pixels / 2) =>
                {
                    figure.key = format!("{axis}_sync");
                }
                Some("_blanking")
                    if !fills_the_period
                        && count(figure).is_some()
                        && !beside("front").is_empty()
                        && pattern!(r"\b[hv]s(ync|d)? blank").is_match(&label) =>
                {
                    figure.key = format!("{axis}_start");
                }
                _ => {}
            }
        }
    }
}

/// A panel without a driver for its LEDs has no `vled`.
fn backlight(sheet: &mut Sheet) {
    let has =
        |key: &str| sheet.figures.iter().any(|own| own.block == "backlight" && own.key == key);
    let has_pin =
        |wanted: &str| sheet.pins.iter().any(|pins| function(pins, &[]).as_deref() == Some(wanted));
    let is_bare = !has("vled") || (has_pin("led_anode") && !has_pin("vled"));
    for (driver, bare) in [("vled", "led_voltage"), ("vled_current", "led_current")]
        .map(|(driver, bare)| (driver, Some(bare).filter(|bare| is_bare && !has(bare))))
    {
        for figure in
            sheet.figures.iter_mut().filter(|own| own.block == "backlight" && own.key == driver)
        {
            figure.key = bare.unwrap_or(driver).into();
        }
    }
}

pub(super) fn settle(sheet: &mut Sheet) {
    sheet.supplies = supplies(&mut sheet.figures);
    sides(&mut sheet.figures);
    timing(&mut sheet.figures);
    backlight(sheet);
    sheet.figures.sort_by_key(|own| !own.is_in_its_section);
}
