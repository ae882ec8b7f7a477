//! The rows of what surrounds the mode: the interface, the supplies, the backlight and a driver's
//! delays.

use panel_compiler::__internal::model::{Block, InterfaceKind, Model, Rule};
use panel_compiler::__internal::output::delays::{Delay, has_row, wait_ms};
use panel_compiler::__internal::output::{dts, linux};
use panel_core::__internal::quantity::Kind;
use panel_core::power::Edge;
use panel_core::{Count, Hertz, Mapping, Seconds, Volts};
use panel_import::findings::{FoundBacklight, FoundPanel, Place, Reading};

use super::row::Row;

/// The levels that a board's outputs must reach.
pub(super) const HIGH_LEVELS: [(Block, &str); 3] = [
    (Block::Electrical, "logic_high"),
    (Block::Backlight, "enable_high"),
    (Block::Backlight, "pwm_high"),
];

/// Judges `value` as generated code does.
fn by_rule(key: &str, rule: Option<&Rule>, value: i64, kind: Kind) -> Row {
    let row = Row::number(key, value, kind, rule.map(Rule::ends).unwrap_or_default());
    let is_refused = rule.is_some_and(|rule| rule.limits().check(Count::from_raw(value)).is_err());
    if is_refused && !row.has_failed() {
        row.undecided("the spec gives no limit for it")
    } else {
        row
    }
}

/// A supply that stays between two voltages. The worse of them is shown.
pub(super) fn supply(model: &Model, key: &str, [low, high]: [Volts; 2]) -> Row {
    let rule = model.supply_block(key).and_then(|block| model.rule(block, key));
    let [lower, higher] =
        [low, high].map(|volts| by_rule(key, rule.as_ref(), volts.raw(), Kind::Voltage));
    let row = std::cmp::min_by_key(higher, lower, |row| {
        (row.verdict, row.measure.and_then(|measure| measure.margin))
    });
    if low == high {
        row
    } else {
        row.failing_because(&format!("the regulator may be anywhere from {low} to {high}"))
    }
}

/// The level of the board's outputs, at the supplies that are known and legal.
pub(super) fn logic(model: &Model, level: Volts, supplies: &[(&str, [Volts; 2])]) -> Vec<Row> {
    let judge = |(block, key): (Block, &str)| {
        let followed = model.followed_supply(block, key);
        let ranges = supplies.iter().filter(|(name, range)| {
            Some(*name) == followed.as_deref() && !supply(model, name, *range).has_failed()
        });
        let volts = || ranges.clone().flat_map(|(_, range)| range).map(panel_core::Quantity::raw);
        let rule = model.rule(block, key)?;
        let rule = volts().min().zip(volts().max()).map_or(rule, |range| rule.at_supply(range));
        Some(by_rule(key, Some(&rule), level.raw(), Kind::Voltage))
    };
    let mut rows: Vec<Row> = HIGH_LEVELS.into_iter().filter_map(judge).collect();
    let rating = model.rule(Block::AbsoluteMaximum, "logic");
    if rows.is_empty() || rating.is_some() {
        let row = by_rule("logic", rating.as_ref(), level.raw(), Kind::Voltage);
        rows.push(if rows.is_empty() && !row.has_failed() {
            row.undecided("the spec has no `logic_high`")
        } else {
            row
        });
    }
    rows
}

pub(super) fn pwm(model: &Model, rate: Hertz) -> Row {
    by_rule(
        "pwm_frequency",
        model.rule(Block::Backlight, "pwm_frequency").as_ref(),
        rate.raw(),
        Kind::Frequency,
    )
}

pub(super) fn mapping(model: &Model, given: Mapping) -> Row {
    let interface = &model.interface;
    let row = Row::word(
        "mapping",
        given.name(),
        interface.mapping.map_or("", Mapping::name),
        interface.check_lvds(interface.links, given).is_ok(),
    );
    match (model.kind, interface.mapping) {
        (None | Some(InterfaceKind::Lvds), None) => row.undecided("the spec has no `mapping`"),
        (_, None) => row.failing_because("the panel has no LVDS input"),
        _ => row,
    }
}

pub(super) fn links(model: &Model, given: i64) -> Row {
    let row = Row::exactly("links", given, model.interface.links.into());
    if model.kind == Some(InterfaceKind::Lvds) {
        row
    } else {
        row.undecided("the spec has no `interface lvds`")
    }
}

fn interface(model: &Model, panel: &FoundPanel) -> Vec<Row> {
    let interface = &model.interface;
    let mut rows = Vec::new();
    if let (Some(found), Some(wanted)) = (&panel.kind, model.kind) {
        let row = Row {
            place: Some(found.place),
            ..Row::word("interface", found.value.name(), wanted.name(), found.value == wanted)
        };
        let may_be_bridged = found.value == InterfaceKind::Rgb
            && matches!(wanted, InterfaceKind::Lvds | InterfaceKind::Edp | InterfaceKind::Dsi);
        rows.push(if may_be_bridged {
            row.undecided("that works only through a bridge")
        } else {
            row
        });
    }
    rows.extend(
        panel
            .mapping
            .iter()
            .map(|reading| Row::of("mapping", reading, |given| mapping(model, given))),
    );
    let link_count = panel.links.iter().filter(|_| model.kind == Some(InterfaceKind::Lvds));
    rows.extend(link_count.map(|reading| Row::of("links", reading, |given| links(model, given))));
    if let (Some(reading), Some(wanted)) = (&panel.lanes, interface.lanes) {
        rows.push(Row::of("lanes", reading, |given| Row::exactly("lanes", given, wanted.into())));
    }
    if let (Some(reading), Some(wanted)) = (&panel.bits, interface.bits) {
        let row = Row::of("bits", reading, |given| Row::exactly("bits", given, wanted.into()));
        rows.push(if row.has_failed() {
            row.undecided("that works only if the board is wired for it")
        } else {
            row
        });
    }
    if let (Some(reading), Some(InterfaceKind::Dbi)) = (&panel.bus_clock, model.kind) {
        let ends = [interface.bus_clock.lowest(), interface.bus_clock.highest()]
            .map(|end| end.map(|end| end.raw()));
        rows.push(Row::of("bus_clock", reading, |hertz| {
            Row::number("bus_clock", hertz.saturating_mul(1000), Kind::Frequency, ends)
        }));
    }
    rows
}

/// A size only sets the dots per inch, so it may be off by 2 %, and by the millimetre that files
/// count in.
pub(super) fn size(model: &Model, panel: &FoundPanel) -> Vec<Row> {
    const MILLIMETRE: i64 = 1_000_000;
    let Some(wanted) = model.image_size() else { return Vec::new() };
    let sides = ["width", "height"].into_iter().zip(&panel.size).zip(wanted);
    let judge = |((key, reading), nm): ((&str, &Option<Reading<i64>>), i64)| {
        let slack = (nm / 50).max(MILLIMETRE);
        let ends = [nm - slack + MILLIMETRE - 1, nm + slack]
            .map(|end| Some(end / MILLIMETRE * MILLIMETRE));
        Some(Row::of(key, reading.as_ref()?, |mm| {
            Row::number(key, mm.saturating_mul(MILLIMETRE), Kind::Length, ends)
        }))
    };
    sides.filter_map(judge).collect()
}

/// A row for each of a driver's delays that the power table needs.
fn delays(model: &Model, known: &[Delay], given: &[(&'static str, Reading<i64>)]) -> Vec<Row> {
    let judge = |(name, reading): &(&'static str, Reading<i64>)| {
        let &(_, from, to) = known.iter().find(|(delay, ..)| delay == name)?;
        // These span other delays, which keep what follows from a chain of rows.
        let spans_others = *name == "prepare_to_enable"
            || linux::EDP_DIRECT.iter().any(|(direct, ..)| direct == name);
        if spans_others && !has_row(&model.power, from, to) {
            return None;
        }
        let Some(needed) = wait_ms(&model.power, from, to) else {
            let reason = "the power table gives no time for it";
            if has_row(&model.power, from, to) {
                return Some(Row::not_checked(Some(reading.place), name, reason));
            }
            return None;
        };
        if needed <= 0 {
            return None;
        }
        let row = Row::of(name, reading, |ms| {
            Row::number(
                name,
                ms.saturating_mul(1_000_000),
                Kind::Time,
                [Some(needed * 1_000_000), None],
            )
        });
        let waits_for_hpd = *name == "hpd_absent" && reading.known() == Some(0) && row.has_failed();
        Some(if waits_for_hpd {
            row.undecided("that is enough only if the driver can read HPD")
        } else {
            row
        })
    };
    given.iter().filter_map(judge).collect()
}

fn backlight(model: &Model, found: &FoundBacklight, place: Place) -> Vec<Row> {
    let rate = |period: Seconds| {
        Hertz::from_raw((1_000_000_000_000 + period.raw() / 2) / period.raw().max(1))
    };
    let mut rows: Vec<Row> = found
        .period
        .iter()
        .map(|reading| Row::of("pwm_frequency", reading, |period| pwm(model, rate(period))))
        .collect();
    let [least, most] = model.enforced(Block::Backlight, "pwm_duty").unwrap_or_default();
    rows.extend(found.lowest_duty.iter().map(|reading| {
        let row = Row::of("pwm_duty", reading, |ppm| {
            Row::number("pwm_duty", ppm, Kind::Fraction, [least, None])
        });
        row.failing_because("that is the dimmest level; raise the start of `brightness-levels`")
    }));
    if most.is_some_and(|ppm| ppm < 1_000_000) {
        rows.push(Row::not_checked(
            Some(place),
            "pwm_duty",
            "the brightest level is always 100 %, which is above the limit",
        ));
    }
    rows.extend(
        found
            .supply
            .iter()
            .map(|reading| Row::of("vled", reading, |range| supply(model, "vled", range))),
    );
    let timed = delays(model, &dts::BACKLIGHT, &found.delays).into_iter();
    rows.extend(timed.map(|row| {
        if found.has_enable {
            row
        } else {
            row.undecided("without `enable-gpios`, the delay times nothing")
        }
    }));
    if found.supply.is_some() && has_row(&model.power, ("vled", Edge::On), ("pwm", Edge::On)) {
        let reason = "pwm-backlight starts the PWM before its supply, so this holds only if that \
                      is on already";
        rows.push(Row::not_checked(Some(place), "vled -> pwm", reason));
    }
    rows
}

pub(super) fn rows(model: &Model, panel: &FoundPanel) -> Vec<Row> {
    let mut rows = interface(model, panel);
    rows.extend(size(model, panel));
    rows.extend(
        panel
            .supply
            .iter()
            .map(|reading| Row::of("vdd", reading, |range| supply(model, "vdd", range))),
    );
    if let Some(reading) = &panel.backlight {
        match &reading.value {
            Ok(found) => rows.extend(backlight(model, found, reading.place)),
            Err(why) => rows.push(Row::not_checked(Some(reading.place), "backlight", why)),
        }
    }
    rows.extend(delays(
        model,
        &linux::driver_delays(model.kind == Some(InterfaceKind::Edp)),
        &panel.delays,
    ));
    rows
}
