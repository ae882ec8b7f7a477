//! The power table and its schedule.

use serde::Serialize;

use super::figures::{Limits, word};
use crate::model::PowerTable;

#[derive(Serialize)]
struct Signal<'a> {
    name: &'a str,
    kind: String,
}

#[derive(Serialize)]
struct Row<'a> {
    label: &'a str,
    from: String,
    to: String,
    time_us: Limits,
    frames: Option<Limits>,
}

#[derive(Serialize)]
struct Step<'a> {
    signal: &'a str,
    at_us: i64,
}

#[derive(Serialize)]
pub(super) struct Power<'a> {
    signals: Vec<Signal<'a>>,
    rows: Vec<Row<'a>>,
    up: Option<Vec<Step<'a>>>,
    down: Option<Vec<Step<'a>>>,
    off_time_us: Option<i64>,
}

impl<'a> Power<'a> {
    pub(super) fn new(table: &'a PowerTable) -> Self {
        let rows = table.rows.iter().map(|row| Row {
            label: &row.label,
            from: table.event(row.from),
            to: table.event(row.to),
            time_us: Limits::new(&row.time, None),
            frames: row.frames.as_ref().map(|frames| Limits::new(frames, None)),
        });
        let steps = |steps: &[panel_core::power::Step]| {
            steps
                .iter()
                .map(|step| Step { signal: table.name(step.signal), at_us: step.at.as_us() })
                .collect()
        };
        let schedule = table.schedule();
        Self {
            signals: table
                .signals
                .iter()
                .map(|(name, kind)| Signal {
                    name,
                    kind: word(kind).replace("begin", "_begin").replace("end", "_end"),
                })
                .collect(),
            rows: rows.collect(),
            up: schedule.map(|schedule| steps(schedule.up())),
            down: schedule.map(|schedule| steps(schedule.down())),
            off_time_us: schedule.map(|schedule| schedule.off_time().as_us()),
        }
    }
}
