//! The fixed fields of a base block, as rows.

use std::ops::Range;

use panel_compiler::__internal::edid::names;
use panel_compiler::__internal::text::decimal;
use panel_core::edid::{Base, Input, StandardTiming};

use super::words::{flags, word};

/// The shortest decimal that rounds to `code`, shown to at least three places as datasheets do.
fn coordinate(code: u16) -> String {
    let nearest = |step: i64| (i64::from(code) * 1_000_000 + 512 * step) / (1024 * step) * step;
    let value = [100_000, 10_000, 1000]
        .into_iter()
        .map(nearest)
        .find(|&value| names::color_code(value) == code);
    value.map_or_else(
        || decimal(nearest(100).into(), 1_000_000, 4),
        |value| decimal(value.into(), 1_000_000, 3),
    )
}

fn input(base: &Base) -> String {
    match base.input {
        Input::Analog { levels, flags: bits } => format!(
            "input analog {} {}",
            word(names::LEVELS, levels),
            flags(names::ANALOG, bits.into())
        ),
        Input::Digital { depth, port } => {
            let depth = match depth {
                0 => String::new(),
                7 => " depth reserved".into(),
                code => format!(" depth {}", 4 + 2 * code),
            };
            let port = match port {
                0 => String::new(),
                1 if base.version < [1, 4] => " port dfp".into(),
                code => format!(" port {}", word(names::PORTS, code)),
            };
            format!("input digital{depth}{port}")
        }
    }
}

fn size(base: &Base) -> String {
    let ratio = |code: u8| decimal(i128::from(code) + 99, 100, 2);
    match base.size_cm {
        [code @ 1..=255, 0] if base.version >= [1, 4] => {
            format!("aspect landscape {}", ratio(code))
        }
        [0, code @ 1..=255] if base.version >= [1, 4] => format!("aspect portrait {}", ratio(code)),
        [width, height] => format!("size {width} x {height} cm"),
    }
}

fn standard(timing: StandardTiming, version: [u8; 2]) -> String {
    match timing.encode() {
        Ok([1, 1]) => "standard unused".into(),
        Ok([0, 0]) => "standard zeros".into(),
        _ => {
            let [across, down] = names::standard_aspects(version)[usize::from(timing.aspect & 3)];
            format!("standard {} {across}:{down} @ {}", timing.width, timing.refresh_hz)
        }
    }
}

/// Each row, with the bytes that it sets. A colour's row also sets two bits each of bytes 25 and
/// 26.
pub fn rows(base: &Base) -> Vec<(Range<usize>, String)> {
    let maker = base.letters().map_or_else(
        || format!("{:#06X}", base.manufacturer),
        |letters| String::from_utf8_lossy(&letters).into(),
    );
    let mut rows = vec![
        (8..10, format!("manufacturer {maker}")),
        (10..12, format!("product {:#06X}", base.product)),
        (12..16, format!("serial {}", base.serial)),
    ];
    if base.week == 255 {
        rows.push((16..18, format!("model_year {}", base.year)));
    } else {
        rows.extend([
            (16..17, format!("week {}", base.week)),
            (17..18, format!("year {}", base.year)),
        ]);
    }
    rows.extend([
        (20..21, input(base)),
        (21..23, size(base)),
        (
            23..24,
            format!(
                "gamma {}",
                base.gamma.map_or("none".into(), |gamma| decimal(gamma.into(), 100, 2))
            ),
        ),
        (24..25, format!("features {}", flags(names::FEATURES, base.features.into()))),
        (24..25, format!("color_type {}", word(names::color_types(base), base.features & 0x18))),
    ]);
    for ((at, name), color) in (27..).step_by(2).zip(names::COLORS).zip(base.colors) {
        rows.push((at..at + 2, format!("{name} {}, {}", coordinate(color.x), coordinate(color.y))));
    }
    for (at, (byte, timings)) in
        (35..).zip(base.established.into_iter().zip(names::ESTABLISHED.chunks(8)))
    {
        let set = timings.iter().enumerate().filter(|(bit, _)| byte & (0x80 >> bit) != 0);
        let set: Vec<_> = set
            .map(|(_, [width, height, refresh])| format!("{width}x{height}@{refresh}"))
            .collect();
        if !set.is_empty() {
            rows.push((at..at + 1, format!("established {}", set.join(", "))));
        }
    }
    let makers_bits = base.established[2] & 0x7F;
    if makers_bits != 0 {
        rows.push((37..38, format!("manufacturer_timings {makers_bits:#04X}")));
    }
    let used = base
        .standard
        .iter()
        .rposition(|timing| *timing != StandardTiming::UNUSED)
        .map_or(0, |last| last + 1);
    rows.extend(
        (38..)
            .step_by(2)
            .zip(&base.standard[..used])
            .map(|(at, timing)| (at..at + 2, standard(*timing, base.version))),
    );
    rows
}
