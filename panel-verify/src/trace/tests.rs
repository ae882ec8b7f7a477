//! Generated captures whose true voltages and times are known.

use std::f64::consts::TAU;
use std::fmt::Write;
use std::io::Cursor;

use panel_compiler::Spec;

use super::{Cycle, Recording, Settings, judge, not_checked, read};
use crate::Verdict;

const SPEC: &str = r#"format 2
model "A"
general {
    resolution 320 x 240
}
absolute_maximum {
    vdd -0.3 / - / 4.6 V
    logic -0.3 / - / vdd + 0.3 V
}
electrical {
    vdd 3.0 / 3.3 / 3.6 V
    logic_high 0.7 vdd / - / vdd
    logic_low - / - / 0.3 vdd
}
backlight {
    enable_high 2.4 / - / 3.6 V
    enable_low 0 / - / 0.6 V
    pwm_frequency 100 / - / 5000 Hz
    pwm_duty 5 / - / 100 %
}
interface rgb {
    bits 24
}
mode native {
    clock 6.4 MHz
    horizontal 320 front 20 sync 30 back 38
    vertical 240 front 4 sync 3 back 15
}
power {
    line wake
    A vdd.on -> wake.on 5 / - / - ms
    B wake.on -> backlight.on 20 / - / - ms
    C backlight.off -> wake.off 5 / - / - ms
    D wake.off -> vdd.falling 5 / - / - ms
    E vdd.off -> vdd.rising 100 / - / - ms
    F vdd.on -> pwm.on 0 / - / - ms
    G pwm.off -> vdd.falling 0 / - / - ms
}
"#;

/// The volts on `vdd`, `wake` and `backlight` at a time in milliseconds.
type Volts = [f64; 3];

/// From 0 to 1 and back, with edges that last `edge`.
fn pulse(ms: f64, [on, off]: [f64; 2], edge: f64) -> f64 {
    ((ms - on) / edge).min(1.0 - (ms - off) / edge).clamp(0.0, 1.0)
}

fn during(ms: f64, from: f64, to: f64) -> f64 {
    f64::from(u8::from((from..to).contains(&ms)))
}

fn good(ms: f64) -> Volts {
    [
        3.3 * pulse(ms, [30.0, 220.0], 2.0),
        3.3 * pulse(ms, [50.0, 200.0], 0.25),
        3.3 * pulse(ms, [80.0, 180.0], 0.25),
    ]
}

/// 300 ms at 10 kHz, with noise that is close to normal and has this standard deviation.
fn scope(noise: f64, volts: impl Fn(f64) -> Volts) -> String {
    let mut seed = 3_u32;
    let mut uniform = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        f64::from(seed >> 8) / f64::from(1 << 24) - 0.5
    };
    let mut text = String::from("time (ms),vdd,wake,backlight\n");
    for ms in (0..3000).map(|sample| f64::from(sample) / 10.0) {
        let [a, b, c] = volts(ms).map(|v| v + noise * (0..12).map(|_| uniform()).sum::<f64>());
        writeln!(text, "{ms},{a:.4},{b:.4},{c:.4}").unwrap();
    }
    text
}

/// A VCD file in milliseconds. The signals are `v`, `w`, `b` and `p`.
fn analyser(changes: &str) -> String {
    let names = ["vdd", "wake", "backlight", "pwm", "spare"];
    let variables = names.map(|name| format!("$var wire 1 {} {name} $end\n", &name[..1]));
    format!("$timescale 1 ms $end\n{}$enddefinitions $end\n{changes}\n", variables.concat())
}

fn traced(spec: &str, capture: &str) -> (Spec, Recording, Vec<Cycle>) {
    let spec = Spec::compile("a", spec.as_bytes()).unwrap();
    let recording = read(Cursor::new(capture), spec.model(), &Settings::default()).unwrap();
    let cycles = judge(spec.model(), &recording);
    (spec, recording, cycles)
}

fn labels(spec: &str, capture: &str, verdict: Verdict) -> String {
    let (.., cycles) = traced(spec, capture);
    let findings = cycles.iter().flat_map(|cycle| &cycle.findings);
    let chosen = findings.filter(|finding| finding.verdict == verdict);
    chosen.map(|finding| finding.label.as_str()).collect::<Vec<_>>().join(", ")
}

fn failed(capture: &str) -> String {
    labels(SPEC, capture, Verdict::Failed)
}

/// `good` with `change` applied to one channel.
fn changed(noise: f64, channel: usize, change: impl Fn(f64, f64) -> f64) -> String {
    scope(noise, |ms| {
        let mut volts = good(ms);
        volts[channel] = change(ms, volts[channel]);
        volts
    })
}

type Change = fn(f64, f64) -> f64;

#[test]
fn a_true_signal_passes_each_level() {
    assert_eq!(
        labels(SPEC, &scope(0.0, good), Verdict::Passed),
        "A, B, C, D, logic_high, logic_low, wake peak, vdd, vdd peak, enable_high, enable_low"
    );
    let noisy = labels(SPEC, &scope(0.03, good), Verdict::Passed);
    assert!(
        noisy.contains("vdd, vdd peak") && noisy.ends_with("enable_high, enable_low"),
        "{noisy}"
    );
}

#[test]
fn noise_edges_and_overshoot_fail_nothing() {
    fn ringing(ms: f64, edge: f64, decay: f64) -> f64 {
        during(ms, edge, 300.0)
            * 0.6
            * (-(ms - edge).abs() / decay).exp()
            * (2.0 * (ms - edge) / decay).cos()
    }
    fn charge(ms: f64, [on, off]: [f64; 2], tau: f64) -> f64 {
        let step = |at: f64| 1.0 - (-(ms - at).max(0.0) / tau).exp();
        3.3 * (step(on) - step(off))
    }
    let working: [(usize, Change); 11] = [
        (0, |_, v| v * 3.59 / 3.3),
        (0, |ms, v| v + ringing(ms, 32.0, 1.0)),
        (0, |ms, v| v + 0.25 * (TAU * ms / 2.0).sin() * during(ms, 33.0, 219.0)),
        (0, |ms, _| charge(ms, [10.0, 220.0], 4.0)),
        // The capture ends while the supply drains.
        (0, |ms, v| if ms < 220.0 { v } else { 3.3 * (-(ms - 220.0) / 200.0).exp() }),
        (1, |ms, v| v + ringing(ms, 50.3, 0.2) - ringing(ms, 200.3, 0.2)),
        (1, |_, v| v * 1.01),
        (2, |ms, _| charge(ms, [80.0, 160.0], 8.0)),
        (2, |ms, v| v + ringing(ms, 80.3, 0.2)),
        (2, |_, v| v * 2.41 / 3.3),
        (2, |_, v| v.max(0.59)),
    ];
    for (case, (channel, change)) in working.into_iter().enumerate() {
        for noise in [0.0, 0.01, 0.05] {
            let capture = scope(noise, |ms| {
                let mut volts = good(ms);
                volts[channel] = change(ms, volts[channel]);
                if channel == 0 {
                    volts[1] *= volts[0] / 3.3;
                }
                volts
            });
            assert_eq!(failed(&capture), "", "case {case} with noise {noise}");
        }
    }
}

#[test]
fn each_sample_counts_and_not_only_the_usual_level() {
    let harmful: [(usize, Change, &str); 13] = [
        (0, |ms, v| v + 0.4 * during(ms, 40.0, 40.1), "vdd"),
        (0, |ms, v| v - 0.4 * during(ms, 40.0, 40.1), "vdd"),
        (0, |ms, v| v - 0.33 * during(ms, 205.0, 221.0), "vdd"),
        (0, |ms, v| v - 0.8 * during(ms, 31.5, 45.0), "vdd"),
        (0, |ms, v| v + 0.45 * (TAU * ms / 0.7).sin() * during(ms, 201.0, 219.0), "vdd"),
        (1, |ms, v| v + 3.3 * during(ms, 5.0, 10.0), "A, logic_high, wake peak"),
        (1, |ms, v| v + 0.45 * during(ms, 5.0, 10.0), "wake peak"),
        (1, |ms, v| v + 1.2 * during(ms, 40.0, 41.0), "logic_low"),
        (2, |ms, v| v + 1.7 * during(ms, 150.0, 179.0), "enable_high"),
        (2, |ms, v| v + 0.4 * during(ms, 150.0, 150.1), "enable_high"),
        (2, |ms, v| v - during(ms, 160.0, 180.1), "enable_high"),
        (2, |ms, v| v - during(ms, 80.2, 100.0), "enable_high"),
        (2, |_, v| v.max(0.63), "enable_low"),
    ];
    for (case, (channel, change, expected)) in harmful.into_iter().enumerate() {
        for noise in [0.0, 0.01] {
            let failed = failed(&changed(noise, channel, change));
            // A supply that sags also moves its edges.
            let failed = if channel == 0 {
                failed.trim_start_matches(['A', 'D', ',', ' '])
            } else {
                &failed
            };
            assert_eq!(failed, expected, "case {case} with noise {noise}");
        }
    }
}

#[test]
fn a_swing_that_looks_like_noise_never_passes() {
    for samples in [2.3, 3.0, 4.0, 7.0, 20.0] {
        let swing = |ms: f64, v: f64| v * (1.0 + 0.18 * (TAU * ms * 10.0 / samples).sin());
        let passed = labels(SPEC, &changed(0.01, 0, swing), Verdict::Passed);
        assert!(!passed.contains("vdd,"), "{samples}: {passed}");
    }
}

#[test]
fn ripple_is_a_swing_that_repeats() {
    let spec = SPEC.replace("    logic_high", "    vdd_ripple - / - / 100 mV\n    logic_high");
    let verdict = |noise: f64, change: Change| {
        let (.., cycles) = traced(&spec, &changed(noise, 0, change));
        cycles[0].findings.iter().find(|finding| finding.label == "vdd_ripple").unwrap().verdict
    };
    assert_eq!(verdict(0.0, |ms, v| v * (1.0 + 0.015 * (TAU * ms).sin())), Verdict::Passed);
    assert_eq!(verdict(0.0, |ms, v| v * (1.0 + 0.019 * (TAU * ms).sin())), Verdict::Failed);
    assert_eq!(verdict(0.005, |ms, v| v * (1.0 + 0.03 * (TAU * ms).sin())), Verdict::Failed);
    assert_eq!(verdict(0.0, |ms, v| v - 0.2 * during(ms, 80.0, 180.0)), Verdict::Passed);
    assert_eq!(verdict(0.0, |ms, v| v - 0.2 * during(ms, 84.0, 85.0)), Verdict::NotMeasured);
    assert_eq!(verdict(0.04, |_, v| v), Verdict::NotMeasured);
}

#[test]
fn a_second_start_at_another_voltage_is_a_cycle() {
    for (second, expected) in [(3.05, "E"), (2.8, "E, vdd"), (1.2, "E, vdd"), (4.4, "E, vdd")] {
        let capture = scope(0.01, |ms| {
            [
                3.3 * pulse(ms, [10.0, 150.0], 2.0) + second * pulse(ms, [200.0, 270.0], 2.0),
                0.0,
                0.0,
            ]
        });
        let (spec, _, cycles) = traced(SPEC, &capture);
        let vdd = usize::from(spec.model().power.signal("vdd").unwrap());
        assert_eq!((cycles.len(), failed(&capture).as_str()), (2, expected), "{second}");
        let rise = cycles[1].intervals[vdd][0].rise.unwrap();
        assert!((rise.end - rise.start - 1.6e6).abs() < 0.1e6, "{second}: {rise:?}");
    }
}

#[test]
fn a_simulators_value_holds_until_it_changes() {
    let capture = |level: f64| {
        format!(
            "$timescale 1 ms $end $var real 64 v vdd $end $var real 64 b backlight $end \
             $enddefinitions $end\n#0 r0 v r0 b #10 r3.3 v #50 r{level} b #90 r0 b #99 r0 v #120\n"
        )
    };
    assert_eq!(failed(&capture(3.6)), "");
    assert_eq!(failed(&capture(3.61)), "enable_high");
    assert_eq!(failed(&capture(2.39)), "enable_high");
}

#[test]
fn an_order_that_is_seen_to_be_wrong_fails_without_a_time() {
    for (changes, expected) in [
        ("#0 0v 0w 1b #30 1v #50 1w #200", "B"),
        ("#0 0v 0w 1b #30 1v #200", "B"),
        ("#0 0v 1w 0b #30 1v #200", "A, wake peak"),
        ("#0 1v 0w 1b #100 0b #200", "C"),
        // The capture starts late, or in the middle of switching off.
        ("#0 1v 1w 1b #100 0b #110 0w #120 0v #200", ""),
        ("#0 1v 1w 0b #110 0w #120 0v #300 1v #310 1w #340 1b #400", ""),
        // A simulator does not know the level yet.
        ("#0 0v 0w xb #30 1v #50 1w #90 1b #200", ""),
    ] {
        assert_eq!(failed(&analyser(changes)), expected, "{changes}");
    }
}

#[test]
fn a_slow_pwm_is_measured() {
    for (period, high) in [(50, 25), (50, 5), (50, 45), (11, 5), (1000, 500), (10, 5)] {
        let mut changes = String::from("#0 0v 0p #10 1v");
        for rise in (0..6).map(|count| 2000 + count * period) {
            write!(changes, " #{rise} 1p #{} 0p", rise + high).unwrap();
        }
        let (.., cycles) = traced(SPEC, &analyser(&format!("{changes} #9900 0v #9999")));
        let pwm = cycles[0].findings.iter().find(|finding| finding.label == "pwm_frequency");
        let (millihertz, _) = pwm.unwrap().measured.unwrap();
        assert_eq!(millihertz, 1_000_000 / period, "{period} {high}");
        assert_eq!(pwm.unwrap().verdict == Verdict::Passed, period == 10);
    }
    // At full brightness the line follows the power cycles, which are no PWM.
    let cycle = |at: u32| format!("#{at} 1v #{} 1p #{} 0p #{} 0v ", at + 5, at + 60, at + 70);
    let cycles = format!("#0 0v 0p {}#999", [10, 210, 410, 610].map(cycle).concat());
    assert_eq!(failed(&analyser(&cycles)), "");
}

/// Each finding's limits and verdict, and each row that is not checked with its text.
fn report(spec: &str, capture: &str) -> Vec<String> {
    let (spec, _, cycles) = traced(spec, capture);
    let findings = cycles.iter().flat_map(|cycle| &cycle.findings);
    let judged = findings.map(|found| format!("{} {}", found.row, found.limits_text()));
    let left = not_checked(spec.model(), &cycles);
    judged.chain(left.iter().map(|row| format!("{} {} not checked", row.id, row.text))).collect()
}

#[test]
fn each_row_that_is_added_is_judged_or_named() {
    let capture = scope(0.0, good);
    for (block, row, id) in [
        ("general", "subpixels bgr", "general.subpixels"),
        ("general", "note \"Keep it dry.\"", "general.note 1"),
        ("absolute_maximum", "enable - / - / 6 V", "absolute_maximum.enable"),
        ("absolute_maximum", "operating_humidity - / - / 90 %", "absolute_maximum.operating_hum"),
        ("electrical", "rail avdd 9 / - / 10 V", "electrical.avdd"),
        ("electrical", "other skew - / - / 1 ns", "electrical.skew"),
        ("electrical", "vdd_ripple - / - / 50 mV", "electrical.vdd_ripple"),
        ("backlight", "pwm_low - / - / 0.5 V", "backlight.pwm_low"),
        ("interface rgb", "clock_edge rising", "interface.clock_edge"),
        ("power", "note \"No signal before vdd.\"", "power.note 1"),
        ("power", "H vdd.on -> backlight.on 1 / - / - ms", "power.H"),
    ] {
        let head = format!("{block} {{\n");
        let lines = report(&SPEC.replacen(&head, &format!("{head}{row}\n"), 1), &capture);
        assert_eq!(lines.iter().filter(|line| line.starts_with(id)).count(), 1, "{id}: {lines:#?}");
    }
}

#[test]
fn each_limit_that_is_changed_changes_the_report() {
    let capture = scope(0.0, good);
    let before = report(SPEC, &capture);
    let mut tried = 0;
    for row in SPEC.lines().filter(|row| row.contains('/')) {
        let words: Vec<&str> = row.split_whitespace().collect();
        for at in 1..words.len() {
            let is_typical = words[at - 1] == "/" && words.get(at + 1) == Some(&"/");
            let Some(number) = words[at].parse::<f64>().ok().filter(|_| !is_typical) else {
                continue;
            };
            let other = format!("{:.2}", if number > 0.0 { number * 0.95 } else { number + 0.1 });
            let new = [&words[..at], &[other.as_str()], &words[at + 1..]].concat().join(" ");
            assert_ne!(report(&SPEC.replacen(row, &new, 1), &capture), before, "{new}");
            tried += 1;
        }
    }
    assert!(tried > 20, "{tried}");
}

#[test]
fn unused_channels_and_limits_that_are_not_printed_are_named() {
    let (_, recording, _) = traced(SPEC, &analyser("#0 0v #10 1v #20"));
    assert_eq!(recording.unused_channels, ["spare"]);
    let spec = SPEC.replace("2.4 / - / 3.6 V", "2.4 / - / - V").replace("0.6 V", "0.6 V assumed");
    let spec = spec.replace("logic -0.3 / - / vdd + 0.3 V", "");
    let lines = report(&spec, &scope(0.0, good));
    for line in [
        "backlight.enable_high 2.4 V to 3.6 V (max inferred)",
        "backlight.enable_low at most 600 mV (assumed)",
    ] {
        assert!(lines.iter().any(|known| known == line), "{lines:#?}");
    }
}

#[test]
fn a_list_lasts_at_least_as_long_as_its_waits() {
    let spec = "model \"A\"\ncommands init {\nsleep_out\nwait 120 ms\ndisplay_on\n}\n\
                power {\nvdd.on -> init.begin\n}";
    let spec = Spec::compile("a", spec.as_bytes()).unwrap();
    let lasting = |ms: u32| {
        let capture = format!(
            "$timescale 1ms $end $var wire 1 a vdd $end $var wire 1 b init $end \
             $enddefinitions $end\n#0\n0a\n0b\n#10\n1a\n#20\n1b\n#{}\n0b\n#500\n",
            20 + ms
        );
        let recording = read(Cursor::new(capture), spec.model(), &Settings::default()).unwrap();
        let findings = judge(spec.model(), &recording).remove(0).findings;
        findings.iter().find(|finding| finding.label == "waits of init").unwrap().verdict
    };
    assert_eq!([lasting(118), lasting(122)], [Verdict::Failed, Verdict::Passed]);
}

#[test]
fn two_supplies_are_held_to_the_distance_between_them() {
    let spec = SPEC
        .replace("    line wake\n", "    rail vgh\n    rail vgl\n")
        .replace("    A vdd.on -> wake.on", "    A vdd.on -> vgl.rising")
        .replace("B wake.on -> backlight.on", "B vgl.on -> vgh.rising")
        .replace("C backlight.off -> wake.off", "C vgh.off -> vgl.falling")
        .replace("D wake.off", "D vgl.off")
        .replace("    logic -0.3", "    between vgh vgl - / - / 32 V\n    logic -0.3")
        .replace(
            "    logic_high",
            "    rail vgh 15 / - / 22 V\n    rail vgl -12 / - / -5 V\n    \
             between vgh vgl 24 / - / 31 V\n    logic_high",
        );
    // Each rail is within its own range in every case.
    let capture = |vgh: f64, vgl: f64, spike: f64| {
        let volts = |ms: f64| {
            let high = vgh * pulse(ms, [80.0, 180.0], 2.0) + spike * during(ms, 82.0, 83.0);
            [good(ms)[0], vgl * pulse(ms, [50.0, 200.0], 2.0), high]
        };
        scope(0.0, volts).replace("wake,backlight", "vgl,vgh")
    };
    for (vgh, vgl, spike, expected) in [
        (20.0, -10.9, 1.0, ""),
        (16.0, -8.1, 0.0, ""),
        (20.0, -10.9, 1.2, "vgh_to_vgl peak"),
        (20.0, -11.1, 0.0, "vgh_to_vgl"),
        (16.0, -7.9, 0.0, "vgh_to_vgl"),
    ] {
        assert_eq!(labels(&spec, &capture(vgh, vgl, spike), Verdict::Failed), expected);
    }
    let passed = labels(&spec, &capture(20.0, -10.0, 0.0), Verdict::Passed);
    assert_eq!(passed.matches("vgh_to_vgl").count(), 2, "{passed}");

    let (spec, _, cycles) = traced(&spec, &capture(20.0, -12.0, 0.0).replace("vgl", "spare"));
    let left = not_checked(spec.model(), &cycles);
    assert_eq!(left.iter().filter(|row| row.id.key == "vgh_to_vgl").count(), 2);
}
