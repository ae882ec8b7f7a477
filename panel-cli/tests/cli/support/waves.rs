//! Captures of a board that drives a B140XW03, made from the times of its edges.

use std::fmt::Write;

pub const SIGNALS: [&str; 5] = ["vdd", "video", "vled", "pwm", "backlight"];

#[derive(Clone)]
pub struct Board {
    /// For each of `SIGNALS`, the milliseconds between which it is on.
    pub on: [Vec<[f64; 2]>; 5],
    /// The PWM's period in milliseconds, and its duty.
    pub pwm: (f64, f64),
    pub end: f64,
}

impl Board {
    /// Two cycles that keep every row: T2 20 ms, T3 210, T4 220, T5 20, T7 560, T8 190, T9 40, T10 20.5, T11 39.5.
    pub fn legal() -> Self {
        let first = [[10.0, 560.0], [30.0, 540.0], [10.0, 380.0], [200.0, 340.6], [240.0, 320.0]];
        Self {
            on: first.map(|[on, off]| vec![[on, off], [on + 1110.0, off + 1110.0]]),
            pwm: (1.0, 0.5),
            end: 1700.0,
        }
    }

    pub fn levels(&self, ms: f64) -> [u8; 5] {
        // A hair later, so that a sample on an edge is not left to rounding.
        let ms = ms + 1e-6;
        std::array::from_fn(|i| {
            let is_high = |&[on, off]: &[f64; 2]| {
                (on..off).contains(&ms) && (i != 3 || ((ms - on) / self.pwm.0).fract() < self.pwm.1)
            };
            self.on[i].iter().any(is_high).into()
        })
    }

    /// The time and the levels of each sample.
    pub fn samples(&self, per_ms: u32) -> impl Iterator<Item = (f64, [u8; 5])> {
        (0..)
            .map(move |i| f64::from(i) / f64::from(per_ms))
            .take_while(|ms| *ms <= self.end)
            .map(|ms| (ms, self.levels(ms)))
    }

    /// The first sample, each one that differs from the one before, and the last.
    pub fn changes(&self) -> Vec<(f64, [u8; 5])> {
        let mut all: Vec<_> = self.samples(100).collect();
        let last = all[all.len() - 1];
        all.dedup_by_key(|sample| sample.1);
        all.push(last);
        all
    }

    pub fn vcd(&self) -> String {
        let mut out = String::from("$timescale 1 us $end\n$scope module top $end\n");
        for (code, name) in ('a'..).zip(SIGNALS) {
            writeln!(out, "$var wire 1 {code} {name} $end").unwrap();
        }
        out += "$upscope $end\n$enddefinitions $end\n";
        for (ms, levels) in self.changes() {
            let values: Vec<_> =
                ('a'..).zip(levels).map(|(code, level)| format!("{level}{code}")).collect();
            writeln!(out, "#{:.0}\n{}", ms * 1000.0, values.join("\n")).unwrap();
        }
        out
    }
}

/// A line for each sample: what `lead` makes of its time, then its levels.
pub fn csv(
    head: &str,
    samples: impl IntoIterator<Item = (f64, [u8; 5])>,
    delimiter: &str,
    lead: impl Fn(f64) -> String,
) -> String {
    let rows = samples.into_iter().flat_map(|(ms, levels)| {
        [lead(ms), levels.map(|level| level.to_string()).join(delimiter), "\n".into()]
    });
    format!("{head}\n{}", rows.collect::<String>())
}
