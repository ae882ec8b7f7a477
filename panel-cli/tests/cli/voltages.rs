//! `panel trace` on analog captures, with each limit and each row of the B140XW03 broken in turn.

use serde_json::Value;

use crate::support::Desk;
use crate::support::waves::Board;

/// A board on a scope, with 40 mV of noise.
struct Scope {
    board: Board,
    /// The level of each signal, and the milliseconds that each supply takes to rise and to fall.
    volts: [f64; 5],
    ramps: [[f64; 2]; 2],
    /// What is added to `vdd` between two times.
    glitch: ([f64; 2], f64),
}

impl Scope {
    fn legal() -> Self {
        Self {
            board: Board { pwm: (1.0, 0.6), end: 1710.0, ..Board::legal() },
            volts: [3.3, 1.2, 12.0, 3.3, 3.3],
            ramps: [[2.0; 2]; 2],
            glitch: ([0.0; 2], 0.0),
        }
    }

    fn csv(&self, head: &str, scale: f64) -> String {
        let mut seed = 7_u32;
        let rows = self.board.samples(10).map(|(ms, levels)| {
            let mut volts: [f64; 5] = std::array::from_fn(|i| f64::from(levels[i]) * self.volts[i]);
            for (i, [rise, fall]) in [0, 2].into_iter().zip(self.ramps) {
                let share = |&[on, off]: &[f64; 2]| {
                    ((ms - on) / rise).min(1.0 - (ms - off) / fall).clamp(0.0, 1.0)
                };
                volts[i] = self.volts[i] * self.board.on[i].iter().map(share).sum::<f64>();
            }
            volts[0] += if (self.glitch.0[0]..self.glitch.0[1]).contains(&ms) {
                self.glitch.1
            } else {
                0.0
            };
            let cells = volts.map(|volts| {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                format!(
                    "{:.4}",
                    scale * (volts + (f64::from(seed >> 8) / f64::from(1 << 24) - 0.5) * 0.08)
                )
            });
            format!("{ms},{}\n", cells.join(","))
        });
        format!("time (ms),{head}\n{}", rows.collect::<String>())
    }
}

const HEAD: &str = "vdd,video,vled,pwm,backlight";

fn report(flags: &str, csv: String) -> Value {
    serde_json::from_str(
        &Desk::new()
            .piped(&format!("trace specs/b140xw03.panel - --message-format json{flags}"), csv)
            .out,
    )
    .unwrap()
}

fn labels(report: &Value, result: &str) -> Vec<String> {
    let rows = report["cycles"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|cycle| cycle["rows"].as_array().unwrap());
    let all: std::collections::BTreeSet<_> = rows
        .filter(|row| row["result"] == result)
        .map(|row| row["label"].as_str().unwrap().to_owned())
        .collect();
    all.into_iter().collect()
}

#[test]
fn every_electrical_row_is_judged_or_named_as_not_checked() {
    let legal = report("", Scope::legal().csv(HEAD, 1.0));
    assert_eq!(labels(&legal, "failed"), [""; 0]);
    let judged = [labels(&legal, "passed"), labels(&legal, "not_measured")].concat();
    let spec = Desk::new().text("specs/b140xw03.panel");
    for block in ["absolute_maximum", "electrical", "backlight"] {
        let rows =
            spec.split(&format!("\n{block} {{\n")).nth(1).unwrap().split('}').next().unwrap();
        for key in rows
            .lines()
            .filter(|row| row.ends_with(['V', 'A', 'W', 'z']))
            .map(|row| row.split_whitespace().next().unwrap())
        {
            let label =
                if block == "absolute_maximum" { format!("{key} peak") } else { key.into() };
            assert_ne!(
                judged.contains(&label),
                legal["not_checked"].as_array().unwrap().contains(&format!("{block}.{key}").into()),
                "{label}"
            );
        }
    }
    Desk::new()
        .piped("trace specs/b140xw03.panel -", Board::legal().vcd())
        .expect(0, &["its level is not checked", "electrical vdd,"]);
}

#[test]
fn each_level_fails_its_row() {
    type Fault = fn(&mut Scope);
    let faults: [(Fault, &[&str]); 10] = [
        (|scope| scope.volts[0] = 3.56, &[]),
        (|scope| scope.volts[0] = 3.64, &["vdd"]),
        (|scope| scope.volts[0] = 2.96, &["vdd"]),
        (|scope| scope.volts[0] = 5.0, &["vdd", "vdd peak"]),
        (|scope| scope.glitch = ([1300.0, 1300.15], 0.9), &["vdd", "vdd peak"]),
        (|scope| scope.glitch = ([1300.0, 1300.15], -0.6), &["vdd"]),
        (|scope| scope.glitch = ([1300.0, 1305.0], 0.4), &["vdd"]),
        (|scope| scope.volts[2] = 21.1, &["vled"]),
        (|scope| scope.volts[3] = 2.4, &["pwm_high"]),
        (|scope| scope.volts[4] = 5.6, &["enable_high"]),
    ];
    for (fault, expected) in faults {
        let mut scope = Scope::legal();
        fault(&mut scope);
        assert_eq!(labels(&report("", scope.csv(HEAD, 1.0)), "failed"), expected);
    }
}

#[test]
fn each_power_row_fails_when_it_is_broken() {
    type Fault = fn(&mut Scope);
    let faults: [Fault; 12] = [
        |scope| scope.ramps[0][0] = 14.0,
        |scope| scope.board.on[0][1][0] = 1087.0,
        |scope| scope.board.on[4][1][0] = 1339.0,
        |scope| scope.board.on[1][1][1] = 1629.0,
        |scope| scope.board.on[0][0][1] = 591.0,
        |scope| scope.ramps[0][1] = 14.0,
        |scope| scope.board.on[0][1][0] = 1060.0,
        |scope| scope.board.on[2][1][0] = 1300.0,
        |scope| scope.board.on[3][1][0] = 1341.0,
        |scope| scope.board.on[3][1][1] = 1438.6,
        |scope| scope.board.on[2][1][1] = 1458.0,
        |scope| scope.ramps[1][0] = 0.3,
    ];
    for (number, fault) in (1..).zip(faults) {
        let mut scope = Scope::legal();
        fault(&mut scope);
        assert!(
            labels(&report("", scope.csv(HEAD, 1.0)), "failed").contains(&format!("T{number}")),
            "T{number}"
        );
    }
}

#[test]
fn units_and_probes_scale_a_channel() {
    let level = |report: &Value| {
        report["cycles"][0]["rows"]
            .as_array()
            .unwrap()
            .iter()
            .find(|row| row["label"] == "vdd")
            .map(|row| (row["measured_uv"].as_f64().unwrap() / 1e5).round())
    };
    let scope = Scope::legal();
    assert_eq!(level(&report("", scope.csv("vdd (mV),a,b,c,d", 1000.0))), Some(33.0));
    assert_eq!(level(&report(" --attenuation vdd=10", scope.csv(HEAD, 0.1))), Some(33.0));
    assert_eq!(level(&report("", scope.csv("VDD_EN,a,b,c,d", 1.0))), None);
    assert_eq!(
        labels(&report("", scope.csv("vdd,video (mV),b,c,backlight", 1.0)), "failed"),
        ["T3"]
    );
}
