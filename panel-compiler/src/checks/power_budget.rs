//! Power, voltage and current agree, and the total covers its parts.

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, COLUMNS, Figure, Model};

const SUPPLIES: [(Block, &str); 2] = [(Block::Electrical, "vdd"), (Block::Backlight, "vled")];

/// Microvolts times microamperes, in microwatts.
fn product(volts: i64, amps: i64) -> i64 {
    (i128::from(volts) * i128::from(amps) / 1_000_000).abs().try_into().unwrap_or(i64::MAX)
}

fn supply(name: &str, [volts, amps, power]: [&Figure; 3], found: &mut Vec<Diagnostic>) {
    let (Some(low), Some(high)) = (volts.smallest(), volts.largest()) else { return };
    for (column, (printed, current)) in
        COLUMNS.iter().zip(power.columns().into_iter().zip(amps.columns()))
    {
        let (Some(printed), Some(current)) = (printed, current) else { continue };
        // A printed current is often a peak and the power an average, so half the product still passes.
        let at = match printed {
            _ if printed - power.precision / 2 > product(high, current + amps.precision / 2) => {
                high
            }
            _ if printed * 2 + power.precision < product(low, current) => low,
            _ => continue,
        };
        let printed = power.show(printed);
        let computed = power.show(product(at, current));
        let message = format!(
            "the {column} `{name}_power` is {printed}, and {} x {} is {computed}",
            volts.show(at),
            amps.show(current)
        );
        let error = Diagnostic::new(Check::PowerBudget, power.span, message)
            .label(volts.span, "")
            .label(amps.span, "");
        found.push(
            error.finding(format!("{name}_power.{column}"), format!("{printed} vs {computed}")),
        );
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let mut parts: Vec<&Figure> = Vec::new();
    for (block, name) in SUPPLIES {
        let rows = ["", "_current", "_power"]
            .map(|suffix| model.figure(block, &format!("{name}{suffix}")));
        if let [Some(volts), Some(amps), Some(power)] = rows {
            supply(name, [volts, amps, power], found);
        }
        parts.extend(rows[2]);
    }
    let Some(total) = model.figure(Block::General, "power") else { return };
    for (i, column) in COLUMNS.iter().enumerate() {
        let sum: i64 = parts.iter().filter_map(|part| part.columns()[i]).sum();
        if let Some(printed) =
            total.columns()[i].filter(|printed| printed + total.precision / 2 < sum)
        {
            let printed = total.show(printed);
            let sum = total.show(sum);
            let error = Diagnostic::new(
                Check::PowerBudget,
                total.span,
                format!("the {column} total power is {printed}, and its parts add up to {sum}"),
            );
            let error = parts.iter().fold(error, |error, part| error.label(part.span, ""));
            found.push(error.finding(format!("power.{column}"), format!("{printed} vs {sum}")));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn power_lies_between_half_and_all_of_volts_times_amps() {
        let with = |watts: &str| {
            findings(&format!(
                "electrical {{ vdd 3.0/3.3/3.6 V; vdd_current -/-/300 mA; vdd_power -/-/{watts} \
                 W }}"
            ))
        };
        for fine in ["1.08", "1.1", "1.081", "0.45", "0.4"] {
            assert_eq!(with(fine), NONE, "{fine}");
        }
        assert_eq!(with("1.083"), ["power-budget vdd_power.max = 1.083 W vs 1.08 W"]);
        assert_eq!(with("0.44"), ["power-budget vdd_power.max = 440 mW vs 900 mW"]);
    }

    #[test]
    fn the_total_covers_its_parts() {
        let with = |total: &str| {
            findings(&format!(
                "general {{ power {total} W }}; electrical {{ vdd_power 0.95 W }}; backlight {{ \
                 vled_power 2.1 W }}"
            ))
        };
        assert_eq!([with("3.0"), with("9")], [NONE, NONE]);
        assert_eq!(with("3.04"), ["power-budget power.typ = 3.04 W vs 3.05 W"]);
    }

    #[test]
    fn the_last_digits_of_both_figures_are_allowed_for() {
        let with = |watts: &str| {
            findings(&format!("electrical {{ vdd 2 V; vdd_current 0.5 A; vdd_power {watts} W }}"))
        };
        assert_eq!([with("1.100000"), with("0.499999")].map(|found| found.len()), [0, 1]);
        assert_eq!(findings("electrical { vdd 1 V; vdd_current 0.5 A; vdd_power 0.2 W }"), NONE);
    }
}
