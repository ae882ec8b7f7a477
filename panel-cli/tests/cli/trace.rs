//! `panel trace`, on captures whose true times are known.

use serde_json::Value;

use crate::support::waves::{Board, csv};
use crate::support::{Desk, Ran};

fn trace(flags: &str, capture: impl Into<Vec<u8>>) -> Ran {
    Desk::new().piped(format!("trace specs/b140xw03.panel - {flags}").trim_end(), capture)
}

/// The rows of the last cycle.
fn rows(flags: &str, capture: impl Into<Vec<u8>>) -> Vec<Value> {
    let ran = trace(&format!("--message-format json {flags}"), capture);
    let report: Value = serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{}", ran.err));
    report["cycles"].as_array().unwrap().last().unwrap()["rows"].as_array().unwrap().clone()
}

fn with_result(rows: &[Value], result: &str) -> String {
    rows.iter()
        .filter(|row| row["result"] == result)
        .map(|row| row["label"].as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
fn assert_near(row: &Value, ms: f64, within: f64) {
    assert!(
        (row["measured_us"].as_f64().unwrap_or(f64::NAN) / 1000.0 - ms).abs() <= within,
        "{row}, not {ms} ms"
    );
}

#[test]
fn every_dialect_measures_the_same() {
    let board = Board::legal();
    let (names, sampled) = ("vdd,video,vled,pwm,backlight", || board.samples(10));
    let saleae = csv("Time [s],LCD_VDD,LVDS,VLED,BL_PWM,BL_EN", board.changes(), ",", |ms| {
        format!("{:.9},", ms / 1000.0 - 0.5)
    });
    let captures = [
        ("", board.vcd().into_bytes()),
        ("", saleae.replace('\n', "\r").into()),
        (
            "",
            format!("\u{FEFF}{saleae}")
                .replace('\n', "\r\n")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect(),
        ),
        (
            "",
            csv(
                &format!("Model;Scope 1\n\nTime (ms);{}", names.replace(',', ";")),
                sampled(),
                ";",
                |ms| format!("{:.1};", ms - 100.0).replace('.', ","),
            )
            .into(),
        ),
        (
            "--map 1=vdd,2=video,3=vled --map 4=pwm,5=backlight",
            csv("x-axis,1,2,3,4,5\nsecond,Volt,Volt,Volt,Volt,Volt", sampled(), ",", |ms| {
                format!("{:+E},", ms / 1000.0)
            })
            .into(),
        ),
        (
            "",
            csv(
                &format!(
                    "X,{names},Start,Increment,\nSequence,Volt,Volt,Volt,Volt,Volt,-1e-1,1e-4"
                ),
                sampled(),
                ",",
                |ms| format!("{:.0},", ms * 10.0),
            )
            .into(),
        ),
        (
            "",
            csv(&format!("; Samplerate: 10 kHz\n{names}"), sampled(), ",", |_| String::new())
                .into(),
        ),
        ("--rate 10kHz", csv(&names.replace(',', "\t"), sampled(), "\t", |_| String::new()).into()),
    ];
    for (i, (flags, capture)) in captures.into_iter().enumerate() {
        let rows = rows(flags, capture);
        assert_eq!(
            (i, with_result(&rows, "not_measured"), with_result(&rows, "failed")),
            (i, "T1 T6 T12".into(), String::new())
        );
        for (row, ms) in [
            (1, 20.0),
            (2, 210.0),
            (3, 220.0),
            (4, 20.0),
            (6, 560.0),
            (7, 190.0),
            (8, 40.0),
            (9, 20.5),
            (10, 39.5),
        ] {
            assert_near(&rows[row], ms, 0.001);
        }
        assert_eq!(
            [&rows[12]["measured_hz"], &rows[13]["measured_percent"]]
                .map(|value| format!("{:.0}", value.as_f64().unwrap())),
            ["1000", "50"]
        );
    }
}

#[test]
fn each_fault_fails_its_row() {
    type Fault = fn(&mut Board);
    let faults: [(Fault, &str); 9] = [
        (|board| board.on[1][1][0] = 1360.0, "T2 T3"),
        (|board| board.on[1][1][1] = 1450.0, "T4 T5"),
        (|board| board.on[0][0][1] = 1020.0, "T7"),
        (|board| board.on[3][1][0] = 1150.0, "T9"),
        (|board| board.pwm.0 = 4.0, "pwm_frequency"),
        (|board| board.pwm.1 = 0.02, "pwm_duty"),
        // Video never starts, and then video drops out while the backlight is on.
        (|board| board.on[1].truncate(1), "T3"),
        (|board| board.on[1] = vec![[1140.0, 1360.0], [1420.0, 1650.0]], "T3 T4"),
        (|board| board.on[4][1][1] = 9999.0, "T4 T10"),
    ];
    for (fault, expected) in faults {
        let mut board = Board { end: 1800.0, ..Board::legal() };
        fault(&mut board);
        assert_eq!(with_result(&rows("", board.vcd()), "failed"), expected);
    }
    let mut board = Board::legal();
    trace("", board.vcd()).expect(
        0,
        &[
            "T3 video.on -> backlight.on 210.000 ms at least 200 ms 10.000 ms passed",
            "2 cycles: 21 passed, 0 failed, 7 not measured",
        ],
    );
    board.on[4][0][0] = 225.0;
    trace("", board.vcd()).expect(1, &["195.000 ms at least 200 ms -5.000 ms FAILED"]);
    trace("", board.vcd()).expect(
        1,
        &["V2\n\nFailed\n T3 video.on -> backlight.on cycle 1 at 225.000 ms 195.000 ms, must be"],
    );
    trace("--html", board.vcd()).expect(1, &["<g class=\"failed\">", "T3 FAILED: 195.000 ms"]);
}

#[test]
fn a_ramp_is_measured_from_10_to_90_percent_through_noise_and_overshoot() {
    for (ramp, result) in [(5.0, "passed"), (0.5, "failed"), (15.0, "failed")] {
        let mut seed = 1_u32;
        let samples = (0..30_000).map(|i| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let (ms, noise) =
                (f64::from(i) / 200.0, (f64::from(seed >> 8) / f64::from(1 << 24) - 0.5) * 0.2);
            let since = (ms - 10.0 - ramp).max(0.0);
            let share = ((ms - 10.0) / ramp).clamp(0.0, 1.0).min(((105.0 - ms) / 5.0).max(0.0))
                + 0.2 * (-since).exp() * (since * 9.0).sin();
            format!(
                "{:.6},{:.3},{}\n",
                ms / 1000.0,
                3.3 * share + noise,
                if (40.0..90.0).contains(&ms) { "0.1" } else { "1.8" }
            )
        });
        let rows = rows(
            "--map CH1=vdd,CH2=!video",
            format!("TIME,CH1,CH2\n{}", samples.collect::<String>()),
        );
        assert_eq!(rows[0]["result"], result);
        for (row, ms) in [(0, 0.8 * ramp), (1, 30.0 - 0.9 * ramp), (4, 10.5), (5, 4.0)] {
            assert_near(&rows[row], ms, 0.1);
        }
    }
}

#[test]
fn a_clock_is_on_while_it_toggles_wherever_it_stops() {
    let board = Board::legal();
    let samples = board.samples(10).map(|(ms, mut levels)| {
        levels[1] = u8::from(levels[1] == 0 || (ms + 0.01) % 2.0 > 1.0);
        (ms, levels)
    });
    let rows =
        rows("", csv("ms,vdd,video,vled,pwm,backlight", samples, ",", |ms| format!("{ms},")));
    assert_near(&rows[2], 210.0, 0.001);
    assert_near(&rows[3], 219.0, 0.001);
}

#[test]
fn what_a_capture_cannot_show_is_not_measured() {
    let coarse = Board::legal().samples(1).step_by(30).collect::<Vec<_>>();
    trace("", csv("ms,vdd,video,a,b,backlight", coarse, ",", |ms| format!("{ms},")))
        .expect(0, &["too coarse", "no channel for pwm", "a ramp needs an analog channel"]);
    trace("", "time,vdd\n0,1\n1.5,1\n").expect(1, &["0 passed, 0 failed"]);
    trace("", "time,D0\n0,1\n").expect(1, &["the channels are `D0`", "--map"]);
    trace("--map D1=vdd", "time,D0\n0,1\n").expect(2, &["no channel `D1`"]);
    trace("--map D0=vdx", "time,D0\n0,1\n").expect(2, &["did you mean `vdd`?"]);
    trace("", "vdd\n0\n1\n").expect(2, &["--rate"]);
    trace("", "# title\ntime,vdd\n0,1\n1,high\n").expect(1, &["line 4: `high` is not a number"]);
    trace("", "time,vdd\n1,1\n0,0\n").expect(1, &["line 3: time runs backwards"]);
    trace("", "$timescale 1 ns $end\n$var wire").expect(1, &["stdin"]);
    trace("", "time (fortnights),vdd\n0,1\n").expect(1, &["the unit of `time (fortnights)`"]);
    trace("", "time,vdd,video\nNaN,0,0\n").expect(1, &["line 2: `NaN` is not a number"]);
    trace("", "time,vdd\n0,1\n\"1,5\",1").expect(1, &["line 3: a quoted number has a comma"]);
    let annotated =
        "```\ntime （ms）,vdd,video,remark\n-,-,-,-\n0,0,0,idle\n10,1,0,on\n30,1,1,\n```";
    trace("", annotated).expect(0, &["video.rising 20.000 ms"]);
    trace("", "hello").expect(1, &["no row of numbers"]);
}

#[test]
fn a_damaged_row_is_neither_a_comment_nor_the_heading() {
    for cell in ["#DIV/0!", "#N/A", "#WERT!", "#¡VALOR!", "#####", "NaN", "n/a"] {
        for (line, text) in [
            (2, format!("time,vdd\n{cell},0\n1,1\n")),
            (2, format!("time,vdd\n0,{cell}\n1,{cell}\n2,1\n")),
            (2, format!("time;vdd;video\n{cell};0;0\n1,5;1;0\n")),
            (3, format!("time,vdd\ns,V\n{cell},0\n1,1\n")),
            (3, format!("time,vdd\n0,0\n{cell},1\n2,0\n")),
            (3, format!("time,vdd\n0,0\n{cell},{cell}\n2,0\n")),
        ] {
            trace("", text).expect(1, &[&format!("line {line}: `{cell}` is not a number")]);
        }
    }
    trace("--rate 1kHz", "vdd\n0\n#N/A\n1\n").expect(1, &["line 3: `#N/A` is not a number"]);
    trace("", "time;vdd;video\n;0;0\n1;1;0\n").expect(1, &["line 2: column 1 is empty"]);
    for comment in ["# probe moved", "#####", "#5,1,1", "# a, b, c"] {
        let text = format!("time (ms),vdd,video\n0,0,0\n{comment}\n10,1,0\n30,1,1\n");
        trace("", text).expect(0, &["video.rising 20.000 ms"]);
    }
    for head in ["time (ms),vdd,video\n# armed\n#-5,0,0", "Time,12:00,UTC\nPoints,3,\nms,vdd,video"]
    {
        let text = format!("{head}\n0,0,0\n10,1,0\n30,1,1\n");
        trace("", text).expect(0, &["video.rising 20.000 ms"]);
    }
}

#[test]
fn a_time_without_a_unit_is_never_guessed_in_silence() {
    let whole = "time,video,backlight\n0,0,0\n20,1,0\n90,1,1\n";
    trace("", whole).expect(2, &["ambiguous", "--time-unit"]);
    trace("--time-unit ms", whole).expect(1, &["70.000 ms at least 200 ms -130.000 ms FAILED"]);
    trace("", whole.replace("90", "20.3")).expect(0, &["seconds are assumed", "300.000 ms"]);
}

#[test]
fn a_name_that_fits_two_channels_is_refused_and_bits_and_columns_can_be_chosen() {
    let twins = "t (ms),In,In,backlight\n0,0,0,0\n10,1,0,0\n30,1,1,0\n240,1,1,1\n";
    trace("--map In=video", twins).expect(2, &["ambiguous", "columns 2 and 3"]);
    assert_near(&rows("--map 3=video", twins)[2], 210.0, 0.001);
    let head = "$timescale 1 ms $end\n$var wire 1 l backlight $end\n";
    let bits = format!(
        "{head}$var wire 1 a io [0] $end\n$var wire 1 b io [1] $end\n$enddefinitions $end\n#0 0a 0b 0l #10 1a #30 1b #240 1l\n"
    );
    trace("--map io=video", bits.clone()).expect(2, &["`io[0]` or `io[1]`"]);
    let vector = |name: &str| {
        format!(
            "{head}$var wire 4 v {name} $end\n$enddefinitions $end\n#0 b0 v 0l #10 b1 v #30 b11 v #240 1l\n"
        )
    };
    for (bit, capture) in
        [(1, bits), (1, vector("io [3:0]")), (5, vector("io[7:4]")), (2, vector("io [0:3]"))]
    {
        assert_near(&rows(&format!("--map io[{bit}]=video"), capture)[2], 210.0, 0.001);
    }
}
