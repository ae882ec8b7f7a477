//! The five specs against what their datasheets print.

use std::fs;

use panel_compiler::{Format, Options, Spec};

fn text(name: &str) -> String {
    fs::read_to_string(format!("../specs/{name}.panel")).unwrap()
}

const CONTRADICTIONS: [(&str, &[&str]); 5] = [
    ("b140xw03", &["refresh-rate timing.typ", "edid-color red.x", "edid-color blue.y"]),
    (
        "b133xw01",
        &[
            "power-budget power.max",
            "power-budget vdd_power.max",
            "period-sum v_period.min",
            "period-sum v_period.typ",
            "edid-color red.x",
            "edid-color blue.y",
        ],
    ),
    (
        "b101evn07",
        &[
            "absolute-maximum operating_temperature.min",
            "period-sum h_period.min",
            "period-sum h_period.typ",
            "edid-model text",
        ],
    ),
    (
        "b140rw03",
        &[
            "power-budget vdd_power.max",
            "mode-range low_refresh.clock",
            "mode-range low_refresh.refresh",
        ],
    ),
    (
        "b140xtn06",
        &[
            "absolute-maximum operating_temperature.min",
            "absolute-maximum operating_temperature.max",
            "absolute-maximum storage_temperature.min",
            "absolute-maximum storage_temperature.max",
            "edid-model text",
        ],
    ),
];

#[test]
fn without_its_errata_each_spec_reports_exactly_its_contradictions() {
    for (name, expected) in CONTRADICTIONS {
        let text = text(name);
        let bare = text.split("\nerrata {").next().unwrap();
        let error = Spec::compile(name, bare.as_bytes()).unwrap_err();
        let rows: Vec<_> = error.diagnostics().map(|(_, found)| found.erratum().unwrap()).collect();
        assert_eq!(
            rows.iter().map(|row| row.split(" = ").next().unwrap()).collect::<Vec<_>>(),
            expected
        );
        // The rows that the errors print are the ones that accept them.
        Spec::compile(
            name,
            format!("{bare}\nerrata {{\n{} \"why\"\n}}", rows.join(" \"why\"\n")).as_bytes(),
        )
        .unwrap();
    }
}

#[test]
fn a_slip_in_any_number_of_the_edid_or_its_modes_fails_unless_the_bytes_stay_the_same() {
    let mut refused = 0;
    for (name, _) in CONTRADICTIONS {
        let text = text(name);
        let edid = Spec::compile(name, text.as_bytes()).unwrap().edid().to_vec();
        let starts = ["\nmode ", "\nedid "]
            .into_iter()
            .flat_map(|block| text.match_indices(block))
            .map(|(at, _)| at);
        for block in starts.map(|start| start..start + text[start..].find("\n}").unwrap()) {
            // The last digit of each number, where a slip is hardest to see.
            for at in block.filter(|&at| {
                text.as_bytes()[at].is_ascii_digit() && !text.as_bytes()[at + 1].is_ascii_digit()
            }) {
                let mut slipped = text.clone().into_bytes();
                slipped[at] ^= 1;
                match Spec::compile(name, &slipped) {
                    Ok(spec) => assert_eq!(spec.edid(), edid, "{name}, byte {at}"),
                    Err(_) => refused += 1,
                }
            }
        }
    }
    assert!(refused > 250, "{refused}");
}

#[test]
fn the_expansion_is_as_reviewed() {
    let code = Spec::open("../specs/b140xw03.panel")
        .unwrap()
        .render(Format::Rust, &Options::default())
        .unwrap();
    insta::assert_snapshot!(String::from_utf8(code).unwrap());
}

#[test]
fn the_json_names_the_panel_as_its_edid_does() {
    let spec = Spec::open("../specs/b140xw03.panel").unwrap();
    let json = spec.render(Format::Json, &Options::default()).unwrap();
    let edid = &serde_json::from_slice::<serde_json::Value>(&json).unwrap()["edid"];
    assert_eq!([&edid["version"], &edid["manufacturer"]], ["1.3", "AUO"]);
    assert_eq!([&edid["product"], &edid["year"]], [0x323C, 2010]);
}

#[test]
fn every_number_in_a_table_changes_the_rust_and_the_json() {
    let text = text("b140xw03");
    let outputs = |text: &[u8]| {
        Spec::compile("lcd", text).map(|spec| {
            [Format::Rust, Format::Json]
                .map(|format| spec.render(format, &Options::default()).unwrap())
        })
    };
    let original = outputs(text.as_bytes()).unwrap();
    let (mut at, mut changed) = (0, 0);
    for line in text.split("\nedid ").next().unwrap().split_inclusive('\n') {
        let last_digit = line
            .trim_end()
            .trim_end_matches("cd/m2")
            .rfind(|c: char| c.is_ascii_digit())
            .filter(|_| !line.starts_with('#') && !line.starts_with("format"));
        if let Some(digit) = last_digit {
            let mut edited = text.clone().into_bytes();
            edited[at + digit] ^= 1;
            // A change that a check refuses has been noticed too.
            if let Ok([rust, json]) = outputs(&edited) {
                assert!(rust != original[0] && json != original[1], "{line}");
                changed += 1;
            }
        }
        at += line.len();
    }
    assert!(changed > 100, "{changed}");
}
