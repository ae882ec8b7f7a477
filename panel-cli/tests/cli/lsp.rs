//! `panel lsp`, spoken to directly.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use crate::support::{Desk, root};

const URI: &str = "file:///a%20b/lcd.panel";
const SPEC: &str = "format 3\nmodel \"EX\"\nmode native {\n    clock 30 MHz\n    horizontal 800 front 100 sync 20 back 80\n    vertical 480 front 10 sync 3 back 7\n}\n";

fn frame(message: &Value) -> String {
    format!("Content-Length: {}\r\n\r\n{message}", message.to_string().len())
}

fn open(text: &str) -> String {
    let document = json!({"uri": URI, "languageId": "panel", "version": 1, "text": text});
    frame(&json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}))
}

fn ask(method: &str, (line, character): (usize, usize)) -> String {
    let at = json!({"line": line, "character": character});
    let params = json!({"textDocument": {"uri": URI}, "position": at, "range": {"start": at, "end": at}, "context": {"diagnostics": []}});
    frame(&json!({"id": 1, "method": format!("textDocument/{method}"), "params": params}))
}

/// The server's messages after `input`, and before a clean end.
fn session(input: &str) -> Vec<Value> {
    let start = frame(&json!({"id": 0, "method": "initialize", "params": {"capabilities": {}}}));
    let end = frame(&json!({"id": 2, "method": "shutdown"})) + &frame(&json!({"method": "exit"}));
    let out = Desk::new().piped("lsp", format!("{start}{input}{end}")).ok().out;
    let bodies = out
        .split("Content-Length: ")
        .skip(2)
        .map(|part| serde_json::from_str(part.split_once("\r\n\r\n").unwrap().1).unwrap());
    let mut all: Vec<Value> = bodies.collect();
    assert_eq!(all.pop().unwrap()["id"], 2);
    all
}

/// The answer to `method` at the `|` in `text`.
fn at_mark(method: &str, text: &str) -> Value {
    let before = text.split('|').next().unwrap();
    let at =
        (before.matches('\n').count(), before.rsplit('\n').next().unwrap().encode_utf16().count());
    session(&(open(&text.replace('|', "")) + &ask(method, at)))[1]["result"].take()
}

fn applied(text: &str, edit: &Value) -> String {
    let offset = |at: &Value| {
        let number = |key: &str| usize::try_from(at[key].as_u64().unwrap()).unwrap();
        text.split_inclusive('\n')
            .take(number("line"))
            .map(|line| line.encode_utf16().count())
            .sum::<usize>()
            + number("character")
    };
    let mut units: Vec<u16> = text.encode_utf16().collect();
    units.splice(
        offset(&edit["range"]["start"])..offset(&edit["range"]["end"]),
        edit["newText"].as_str().unwrap().encode_utf16(),
    );
    String::from_utf16(&units).unwrap()
}

#[test]
fn findings_have_their_places_after_wide_characters_and_crlf() {
    let text = format!("{SPEC}general {{\n  operating_temperature 0 to 50 °C wrong\n}}\nnote \"😀µ\" 5\nmodel \"B\"\n").replace('\n', "\r\n");
    let found = &session(&open(&text))[0]["params"]["diagnostics"];
    let start = |own: &Value| {
        [own["range"]["start"]["line"].clone(), own["range"]["start"]["character"].clone()]
    };
    assert_eq!(
        [start(&found[0]), start(&found[1]), start(&found[2])],
        [[8, 35], [10, 11], [11, 0]].map(|at| at.map(Value::from))
    );
    assert_eq!(start(&found[2]["relatedInformation"][0]["location"]), [1, 0].map(Value::from));
    assert_eq!(found[2]["code"], "schema");
}

#[test]
fn completion_follows_the_place_in_a_half_typed_spec() {
    let cases = [
        ("ele|", "electrical", "vdd"),
        ("electrical {\n  vd|", "vdd_current", "electrical"),
        ("general {\n  diagonal 7 in\nbacklight {\n  |\n}", "pwm_duty", "diagonal"),
        ("electrical {\n  vdd 3.0 / 3.3 / 3.6 |\n}", "mV", "MHz"),
        ("timing { clock 30M| }", "MHz", "V"),
        ("interface |", "edp", "links"),
        ("interface lvds {\n  mapping je|", "jeida-18", "links"),
        ("interface dsi {\n  pixels |", "rgb666-packed", "links"),
        ("power {\n  pulse reset\n  T1 vdd.on -> re|", "reset.begin", "line"),
        ("power {\n  T3 ?| -> ? 200 / - / - ms", "video.on", "ms"),
        ("power {\n  vdd.on -> video.| 1 ms", "video.rising", "ms"),
        ("power {\n  video.on -> backlight.on 2 / - / - |", "frames", "V"),
        ("connector {\n  pin 8 da|", "data2_p", "pins"),
        ("commands init {\n  sl|", "sleep_out", "vdd"),
        ("edid 1.4 {\n  extension cta 3 {\n    hdr |", "st2084", "video"),
        ("errata {\n  |", "refresh-rate", "vdd"),
    ];
    for (text, wanted, unwanted) in cases {
        let items = at_mark("completion", &format!("{SPEC}{text}"));
        let labels: Vec<_> =
            items.as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap()).collect();
        assert!(labels.contains(&wanted) && !labels.contains(&unwanted), "{text}: {labels:?}");
    }
    assert_eq!(at_mark("completion", "# ele|"), json!([]));
    assert_eq!(at_mark("completion", "model \"ele|\""), json!([]));
}

#[test]
fn each_quick_fix_makes_the_spec_compile() {
    let cases = [
        ("electrical {\n    v|dd_curent 1 A\n}\n", "Change to `vdd_current`"),
        ("timing {\n    clock 30 mHz|\n}\n", "Change to `MHz`"),
        ("backlight {\n    pwm_frequency 1 kHx|\n}\n", "Change to `kHz`"),
        ("electrical {\n    vdd 3.3|\n}\n", "Add `V`"),
        (
            "power {\n    vdd.on -> vidoe.rising|\n    video.off -> vdd.falling\n}\n",
            "Change to `video.rising`",
        ),
        ("general {\n    diagonal 9 in|\n    active_area 154 x 86 mm\n}", "Add the erratum"),
        (
            "general {\n    diagonal 9 in|\n    active_area 154 x 86 mm\n}\nerrata {\n}\n",
            "Add the erratum",
        ),
    ];
    let old = (SPEC.replace("format 3\n", "|"), "Upgrade to format 3");
    for (text, title) in
        cases.map(|(rows, title)| (format!("{SPEC}{rows}"), title)).into_iter().chain([old])
    {
        let text = text.replace('\n', "\r\n");
        let actions = at_mark("codeAction", &text);
        let action = actions
            .as_array()
            .unwrap()
            .iter()
            .find(|own| own["title"].as_str().unwrap().starts_with(title));
        let mended = applied(
            &text.replace('|', ""),
            &action.unwrap_or_else(|| panic!("{title}: {actions}"))["edit"]["changes"][URI][0],
        );
        assert!(mended.starts_with("format 3\r\n") && !mended.replace("\r\n", "").contains('\n'));
        Desk::new().piped("check -", mended).ok();
    }
    for row in ["electrical { vdd_current 5 nA| }", "electrical { vdd 5 mA| }"] {
        assert_eq!(
            at_mark("codeAction", &format!("{SPEC}{row}")),
            json!([]),
            "another unit would change the figure"
        );
    }
}

#[test]
fn hover_gives_meanings_limits_rates_and_times() {
    let spec = std::fs::read_to_string(root().join("specs/b140xw03.panel")).unwrap();
    let cases = [
        ("pwm_frequency", "Enforced: 700 Hz to 2 kHz"),
        ("mode native", "60.098 Hz"),
        ("T3  ", "Scheduled: 200 ms"),
        ("T7  ", "off for 510 ms"),
        ("h_period", "The whole period, of a line"),
    ];
    for (place, wanted) in cases {
        let text = spec.replacen(place, &format!("|{place}"), 1);
        for text in [text.replacen('}', "", 1), text] {
            let shown = at_mark("hover", &text)["contents"]["value"].to_string();
            assert!(shown.contains(wanted), "{place}: {shown}");
        }
    }
}

#[test]
fn formatting_the_outline_and_colours_follow_the_grammar() {
    let formatted = applied(SPEC, &at_mark("formatting", SPEC)[0]);
    assert_eq!(formatted, Desk::new().piped("fmt -", SPEC).ok().out);
    assert_eq!(at_mark("formatting", "general {"), Value::Null);
    let outline = at_mark("documentSymbol", &format!("general {{\n{SPEC}"));
    assert_eq!([&outline[1]["name"], &outline[1]["children"][0]["name"]], ["mode native", "clock"]);
    // Each token is its line and column from the one before, its length, its kind in the legend, and no modifier.
    let colors = at_mark("semanticTokens/full", "a {\r\n b 5 µs # 😀");
    assert_eq!(
        colors["data"],
        json!([
            0, 0, 1, 0, 0, 0, 2, 1, 8, 0, 1, 1, 1, 1, 0, 0, 2, 1, 5, 0, 0, 2, 2, 3, 0, 0, 3, 4, 7,
            0
        ])
    );
}

#[test]
fn no_bad_message_ends_the_server() {
    let bad = [
        "Content-Length: 5\r\n\r\n{\"a\":".into(),
        "Content-Length: 99999999999999\r\n\r\n{}".into(),
        "no header\r\n\r\n".into(),
        frame(&json!([1])),
        frame(&json!({"method": "textDocument/didOpen", "params": 5})),
        frame(&json!({"id": 7, "method": "textDocument/hover", "params": {}})),
        frame(&json!({"id": 8, "method": "unknown"})),
        ask("hover", (0, 0)),
        open(&"{".repeat(600_000)),
        ask("completion", (999, 999)),
        open(SPEC),
    ];
    let all = session(&bad.concat());
    assert_eq!([&all[0]["error"]["code"], &all[1]["error"]["code"]], [-32602, -32601]);
    assert_eq!(all.last().unwrap()["params"]["diagnostics"], json!([]));
    Desk::new().piped("lsp", frame(&json!({"method": "exit"}))).expect(1, &[]);
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_request_is_answered_in_any_text(parts in prop::collection::vec(r##"[{}"#?\n\r 😀µ.>-]{1,3}|power|mode a|vdd.on|3 V|errata|commands a"##, 0..30)) {
        let methods = ["completion", "hover", "codeAction", "formatting", "documentSymbol", "semanticTokens/full"];
        let asked: String = (0..30).flat_map(|at| methods.map(|method| ask(method, (at % 3, at / 2)))).collect();
        let all = session(&(open(&parts.join(" ")) + &asked));
        prop_assert_eq!(all.iter().filter(|own| own["id"] == 1 && own.get("result").is_some()).count(), 180);
    }
}
