//! Settings that are legal for both of two panels.

use panel_compiler::__internal::model::{Block, Figure, Model, PowerRow, PowerTable, RowId};
use panel_compiler::__internal::output::modeline;
use panel_core::power::{MAX_ROWS, MAX_SIGNALS, SignalKind};
use panel_core::{Dimension, Hertz, Limits, Mode, Quantity};

use super::list::{ends, marks, range, row_caveat};
use super::power::key;

fn narrow<D: Dimension>(limits: &mut Limits<Quantity<D>>, other: &Limits<Quantity<D>>) {
    limits.tighten(other.lowest().map(|end| end.raw()), other.highest().map(|end| end.raw()));
}

fn mode(old: &Model, new: &Model) -> Option<Mode> {
    let mut both = old.timing;
    both.clock = both.allowed_clock();
    both.refresh = both.allowed_refresh();
    both.links = both.links.max(new.timing.links);
    narrow(&mut both.clock, &new.timing.allowed_clock());
    narrow(&mut both.refresh, &new.timing.allowed_refresh());
    narrow(&mut both.frame_pixels, &new.timing.frame_pixels);
    for (axis, other) in
        [(&mut both.horizontal, &new.timing.horizontal), (&mut both.vertical, &new.timing.vertical)]
    {
        narrow(&mut axis.period, &other.period);
        narrow(&mut axis.blanking, &other.blanking);
        narrow(&mut axis.front, &other.front);
        narrow(&mut axis.sync, &other.sync);
        narrow(&mut axis.back, &other.back);
        narrow(&mut axis.start, &other.start);
    }
    let low = both.clock.lowest()?.raw();
    let high = both.clock.highest()?.raw();
    let clocks = [4, 3, 5, 2, 6, 1, 7, 0, 8].map(|eighths| {
        Hertz::from_raw((low + (high - low) / 8 * eighths) / 10_000_000 * 10_000_000)
    });
    let listed = old.usable_modes().chain(new.usable_modes()).map(|(_, mode)| mode);
    listed
        .chain(clocks.into_iter().filter_map(|clock| both.try_fit(clock).ok()))
        .find(|mode| old.timing.check(*mode).is_ok() && new.timing.check(*mode).is_ok())
}

fn merged(old: &PowerTable, new: &PowerTable) -> Option<PowerTable> {
    let mut table = old.clone();
    table
        .signals
        .extend(new.signals.iter().filter(|(name, _)| old.signal(name).is_none()).cloned());
    for row in &new.rows {
        let from = table.signal(new.name(row.from.0))?;
        let to = table.signal(new.name(row.to.0))?;
        // Of two rows for a signal that the panel drives, the schedule must allow for the looser.
        let same = table.rows.iter_mut().zip(&old.rows).find(|(_, earlier)| {
            key(old, earlier) == key(new, row) && new.kind(row.to.0) == SignalKind::Input
        });
        match same {
            Some((kept, _)) => {
                kept.time.min = kept.time.min.min(row.time.min);
                kept.time.max = kept.time.max.max(row.time.max);
            }
            None => table.rows.push(PowerRow {
                from: (from, row.from.1),
                to: (to, row.to.1),
                ..row.clone()
            }),
        }
    }
    if table.signals.len() > MAX_SIGNALS || table.rows.len() > MAX_ROWS {
        return None;
    }
    Some(table)
}

/// A topic and what suits both panels there.
pub fn common_ground(old: &Model, new: &Model) -> Vec<(String, String)> {
    let mut rows = vec![(
        "Mode".into(),
        mode(old, new).map_or("none found".into(), |mode| modeline::line(&mode)),
    )];
    let supplies = old
        .supplies()
        .into_iter()
        .filter_map(|(name, _)| Some((name.to_ascii_uppercase(), old.supply_block(name)?, name)));
    let light =
        [("LED current", "led_current"), ("PWM", "pwm_frequency"), ("PWM duty", "pwm_duty")];
    for (topic, block, key) in
        supplies.chain(light.map(|(topic, key)| (topic.into(), Block::Backlight, key)))
    {
        if let (Some(a), Some(b)) =
            (old.enforced_figure(block, key), new.enforced_figure(block, key))
        {
            let min = ends(&a)[0].max(ends(&b)[0]);
            let max = ends(&a)[1].min(ends(&b)[1]);
            let both = Figure {
                min: Some(min).filter(|min| *min > i64::MIN),
                max: Some(max).filter(|max| *max < i64::MAX),
                ..a
            };
            let apart = || format!("none: {} and {} have no common value", range(&a), range(&b));
            let id = RowId::new(block, key);
            let marks = marks([old, new].map(|model| row_caveat(model, &id)));
            rows.push((topic, if min <= max { range(&both) } else { apart() } + &marks));
        }
    }
    if old.modes.is_empty() && new.modes.is_empty() {
        rows.remove(0);
    }
    // Two panels that take other pulses or commands have no sequence in common.
    if !old.power.rows.is_empty()
        && !new.power.rows.is_empty()
        && old.power.moments == new.power.moments
    {
        let found = merged(&old.power, &new.power)
            .map(|table| table.schedule_rows())
            .filter(|rows| !rows.is_empty());
        rows.extend(found.unwrap_or_else(|| vec![("Power sequence".into(), "none".into())]));
    }
    rows
}
