//! Generated comparisons: whatever is added to a spec or changed in it, the report says so.

use std::fmt::Write;

use panel_compiler::__internal::model::RowKind;
use panel_compiler::Spec;
use panel_core::__internal::key::Change;
use panel_core::tables::{SCHEMA, Shape};

use super::{Comparison, Risk, compare};

const GOOD: &str = r#"format 2
model "A"
general {
    resolution 320 x 240
    active_area 70 x 52.5 mm
    subpixels rgb
    display_mode "normally black"
}
mechanical {
    width 76 / 77 / 78 mm
}
optical {
    contrast 400 / 500 / -
}
absolute_maximum {
    vdd -0.3 / - / 5 V
    logic -0.3 / - / vdd + 0.3 V
}
electrical {
    vdd 3.0 / 3.3 / 3.6 V
    rail avdd 9.0 / 9.5 / 10.0 V
    other skew - / - / 4 ns
}
backlight {
    pwm_frequency 200 / 1000 / 2000 Hz
}
interface rgb {
    clock_edge falling
}
timing {
    clock 5 / - / 8 MHz
    h_period 380 / - / 450
    v_period 250 / - / 280
    h_polarity negative
}
mode native {
    clock 6.4 MHz
    horizontal 320 front 20 sync 30 back 38 negative
    vertical 240 front 4 sync 3 back 15 negative
}
connector {
    part "J 1"
    mate "P 1"
    pins 3
    pin 1 vdd
    pin 2 gnd
    pin 3 other "IM0"
}
power {
    T1 vdd.on -> video.rising 1 / 10 / 50 ms
    T2 video.off -> vdd.falling 1 / - / 50 ms
    T3 vdd.on -> avdd.rising 1 / - / - ms
    T4 avdd.off -> vdd.falling 1 / - / - ms
}
"#;

/// `None` if the checks refuse the new spec.
fn try_compare(old: &str, new: &str) -> Option<Comparison> {
    let old = Spec::compile("old", old.as_bytes()).unwrap();
    let new = Spec::compile("new", new.as_bytes()).ok()?;
    Some(compare(old.model(), new.model()))
}

fn compared(old: &str, new: &str) -> Comparison {
    Spec::compile("new", new.as_bytes()).unwrap();
    try_compare(old, new).unwrap()
}

fn lines(comparison: &Comparison) -> Vec<String> {
    let all = comparison.differences.iter();
    all.map(|found| format!("{:?} {}: {}", found.risk, found.topic, found.detail)).collect()
}

fn is_left_out(comparison: &Comparison, id: &str) -> bool {
    comparison.not_compared.iter().any(|row| row.id.to_string() == id)
}

fn with_row(block: &str, row: &str) -> String {
    match GOOD.lines().find(|line| line.starts_with(block) && line.ends_with('{')) {
        Some(head) => GOOD.replacen(head, &format!("{head}\n{row}"), 1),
        None => format!("{GOOD}{block} {{\n{row}\n}}\n"),
    }
}

#[test]
fn a_spec_replaces_itself_and_what_only_describes_it_is_left_over() {
    let same = compared(GOOD, GOOD);
    assert_eq!(lines(&same), [""; 0]);
    let left: Vec<_> = same.not_compared.iter().map(|row| row.id.to_string()).collect();
    assert_eq!(left, ["general.display_mode", "optical.contrast"]);
}

#[test]
fn each_key_that_is_added_or_dropped_is_a_difference_or_is_named() {
    let mut tried = 0;
    for schema in SCHEMA {
        for key in schema.keys {
            let range = &key.facts.range;
            let value = match key.shape {
                Shape::Limits(kind) => {
                    let value =
                        if *range.end() == i64::MAX { *range.start() } else { *range.end() };
                    kind.show(value.max(1)).to_string()
                }
                Shape::Size(_) => "0.219 x 0.219 mm".into(),
                Shape::Text => "\"text\"".into(),
            };
            let new = with_row(schema.block.name(), &format!("{} {value}", key.name));
            let Some(added) = try_compare(GOOD, &new) else { continue };
            let id = format!("{}.{}", schema.block, key.name);
            for report in [added, compared(&new, GOOD)] {
                let is_reported = !report.differences.is_empty();
                assert!(is_reported || is_left_out(&report, &id), "{id}");
                assert_eq!(report.is_drop_in(), key.facts.change == Change::Ignored, "{id}");
            }
            tried += 1;
        }
    }
    assert!(tried > 60, "{tried}");
}

#[test]
fn a_note_or_an_other_row_in_any_block_is_unknown_or_is_named() {
    let blocks = SCHEMA.iter().map(|schema| schema.block.name());
    for block in blocks.chain(["interface", "timing", "mode", "connector", "power"]) {
        for (row, key) in [("note \"Mind the gap.\"", "note 1"), ("other gap 1 ms", "gap")] {
            let Some(report) = try_compare(GOOD, &with_row(block, row)) else {
                assert_eq!(key, "gap", "{block}");
                continue;
            };
            let describes = matches!(block, "optical" | "reliability");
            assert_eq!(is_left_out(&report, &format!("{block}.{key}")), describes, "{block}");
            assert_eq!(report.is_drop_in(), describes, "{block}: {row}");
        }
    }
    let top = compared(GOOD, &format!("{GOOD}note \"Mind the gap.\""));
    assert_eq!(lines(&top), ["Unknown new note: Mind the gap."]);
}

#[test]
fn each_value_that_is_changed_is_a_difference_or_is_named() {
    let rows: Vec<&str> = GOOD.lines().collect();
    let mut tried = 0;
    for (index, row) in rows.iter().enumerate().filter(|(_, row)| row.starts_with(' ')) {
        let words: Vec<&str> = row.split_whitespace().collect();
        for at in 1..words.len() {
            let other = match (words[at], words[at].parse::<f64>()) {
                (word, Ok(number)) if word.contains('.') => format!("{:.1}", number + 0.1),
                (_, Ok(number)) => (number + 1.0).to_string(),
                ("rgb", _) => "bgr".into(),
                ("falling", _) => "rising".into(),
                ("negative", _) => "positive".into(),
                ("gnd", _) => "nc".into(),
                (word, _) if word.ends_with('"') => format!("{}2\"", word.trim_end_matches('"')),
                _ => continue,
            };
            let changed = [&words[..at], &[other.as_str()], &words[at + 1..]].concat().join(" ");
            let new = [&rows[..index], &[changed.as_str()], &rows[index + 1..]].concat().join("\n");
            let Some(report) = try_compare(GOOD, &new) else { continue };
            let is_named = report.not_compared.iter().any(|row| row.id.key == words[0]);
            assert!(is_named || !report.differences.is_empty(), "{changed}");
            tried += 1;
        }
    }
    assert!(tried > 40, "{tried}");
}

#[test]
fn a_row_without_a_rule_of_its_own_is_compared_by_its_text() {
    let report = compared(GOOD, &GOOD.replace("subpixels rgb", "subpixels bgr"));
    assert_eq!(lines(&report), ["NeedsChange subpixels: rgb -> bgr"]);
    let report = compared(GOOD, &GOOD.replace("subpixels rgb", ""));
    assert_eq!(lines(&report), ["Unknown subpixels: rgb -> not given"]);
}

#[test]
fn another_mode_is_harmless_only_if_the_new_limits_hold_the_old_one() {
    let other = |spec: &str| spec.replace("front 20 sync 30", "front 30 sync 20");
    assert!(compared(GOOD, &other(GOOD)).is_drop_in());
    let open = GOOD.replace("h_period 380 / - / 450", "");
    assert!(!compared(&open, &other(&open)).is_drop_in());
    assert!(!compared(GOOD, &GOOD.replace("15 negative", "15 positive")).is_drop_in());
}

#[test]
fn a_limit_that_no_datasheet_prints_is_marked() {
    let with = |row: &str| lines(&compared(GOOD, &GOOD.replace("9.0 / 9.5 / 10.0 V", row)));
    assert_eq!(
        with("9.0 / 9.5 / 9.8 V assumed"),
        ["MayDamage AVDD: 9 V to 10 V -> 9 V to 9.8 V (new: assumed)"]
    );
    assert_eq!(
        with("9.0 / 9.5 / - V"),
        ["Harmless AVDD: 9 V to 10 V -> 9 V to 10.45 V (new: max inferred)"]
    );
}

#[test]
fn many_notes_are_matched_by_their_text() {
    let with_notes = |first: u32| {
        let mut text = GOOD.to_owned();
        for number in first..first + 30_000 {
            writeln!(text, "note \"{number}\"").unwrap();
        }
        Spec::compile("notes", text.as_bytes()).unwrap()
    };
    let report = compare(with_notes(0).model(), with_notes(1).model());
    assert_eq!(lines(&report), ["Unknown new note: 30000", "Harmless dropped note: 0"]);
    assert!(report.not_compared.iter().all(|row| row.kind != RowKind::Note));
    assert_eq!(report.differences[0].risk, Risk::Unknown);
}
