//! Drafts from datasheets, and proofreading against them.

use std::fs;

use crate::support::sheets::{SHEET, of_streams, page, pdf};
use crate::support::{Desk, assert_holds, root};

const PLAIN_ROWS: [&str; 9] = [
    "model \"EX070WV01\"",
    "resolution 800 x 480",
    "active_area 154.08 x 85.92 mm",
    "vdd -0.3 / - / 4.0 V",
    "vdd 3.0 / 3.3 / 3.6 V",
    "vdd_current - / (120) / 180 mA",
    "led_voltage 8.4 / 9.6 / 10.2 V",
    "T1 vdd.rising -> vdd.on 0.5 / - / 10 ms",
    "pin 5 data0_p",
];

fn draft(sheet: &str) -> String {
    Desk::new().piped("import -", pdf(sheet, true)).ok().out
}

/// A desk with `lcd.pdf`, and its draft finished as `lcd.panel`.
fn finished() -> Desk {
    let desk = Desk::new();
    desk.write("lcd.pdf", pdf(SHEET, true));
    let words: Vec<_> =
        draft(SHEET).split(' ').filter(|word| !word.is_empty()).map(String::from).collect();
    let text = words
        .join(" ")
        .replace("todo \"Add `mapping`.\"", "mapping jeida-18")
        .replacen("? -> ?", "vdd.on -> video.rising", 1)
        .replacen("? -> ?", "video.on -> backlight.on", 1)
        .replacen(
            "power {",
            "power {\nbacklight.off -> video.falling assumed\nvideo.off -> vdd.falling assumed",
            1,
        );
    let rows: Vec<_> = text.lines().filter(|line| !line.starts_with("todo")).collect();
    desk.write("lcd.panel", rows.join("\n"));
    desk
}

#[test]
fn the_example_is_the_invented_sheet() {
    let path = root().join("examples/datasheet.pdf");
    if std::env::var_os("UPDATE_FILES").is_some() {
        fs::write(&path, pdf(SHEET, true)).unwrap();
    }
    assert!(fs::read(path).unwrap() == pdf(SHEET, true), "run with UPDATE_FILES=1");
}

#[test]
fn a_draft_has_each_figure_with_its_page_and_label_and_does_not_build() {
    let text = draft(SHEET);
    assert_holds(&text, &PLAIN_ROWS);
    assert_holds(
        &text,
        &[
            "led_current - / 140 / 160 mA # p. 1, \"Forward current\"",
            "interface lvds {\n links 1",
            "clock 26.4 / 33.3 / 46.8 MHz # p. 2",
            "h_period 862 / 1056 / 1200",
            "v_active - / 480 / -",
            "T2 ? -> ? 0 / - / 50 ms",
            "T3 ? -> ? 200 / - / - ms",
            "pins 13",
            "pin 1 to 2 vdd",
        ],
    );
    assert!(!text.contains("- / - / 200"), "a condition in a note is no limit:\n{text}");
    Desk::new()
        .piped("build - --format json", text)
        .expect(1, &["error[todo]", "Compare each row"]);
}

#[test]
fn tables_without_rules_and_tables_in_text_give_the_same_rows() {
    let desk = Desk::new();
    desk.piped("import -", pdf(SHEET, false)).expect(0, &PLAIN_ROWS);
    desk.piped("import -", SHEET.replace('|', "\t")).expect(0, &PLAIN_ROWS);
    let padded =
        |line: &str| line.split('|').map(|cell| format!("{cell:26}")).collect::<Vec<_>>().concat();
    let layout: Vec<_> = SHEET.lines().map(padded).collect();
    desk.piped("import -", layout.join("\r\n")).expect(0, &PLAIN_ROWS);
}

#[test]
fn a_figure_in_doubt_is_a_todo_with_its_page() {
    for (printed, doubtful, key, todo) in [
        ("9.6|10.2|V", "9.6|10.2|A", "led_voltage", "'Forward voltage' from p. 1: its unit"),
        ("3.0|3.3|3.6", "3.0|3,3|3.6", "3.6 V", "'Supply voltage' from p. 1: its columns"),
        ("862|1056|1200", "862|1056|<", "h_period", "from p. 2: its columns"),
        ("^|Active|thd", "H pulse width|Min.|thpw", "h_sync", "from p. 2: its columns"),
    ] {
        let text = draft(&SHEET.replace(printed, doubtful));
        assert_holds(&text, &[todo]);
        assert!(!text.contains(key), "{text}");
    }
}

#[test]
fn limits_under_an_unknown_heading_are_no_ratings() {
    let text = draft(&SHEET.replace("3. Electrical char", "3. Model char"));
    assert_holds(&text, &["electrical {\n vdd 3.0 / 3.3 / 3.6 V"]);
}

#[test]
fn a_pdf_that_cannot_be_drafted_says_why_and_stops_no_other() {
    let (desk, good) = (Desk::new(), pdf(SHEET, true));
    let at = good.windows(5).rposition(|word| word == b"/Root").unwrap();
    let key = "41".repeat(32);
    let lock = format!(
        "/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{key}> /U <{key}> >> /ID [<41> <41>] "
    );
    let scan = b"595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI".to_vec();
    desk.write("in/good.pdf", &good);
    desk.write("in/cut.pdf", &good[..good.len() / 2]);
    desk.write("in/junk.pdf", "%PDF-1.4\nnothing\n%%EOF");
    desk.write("in/locked.pdf", [&good[..at], lock.as_bytes(), &good[at..]].concat());
    desk.write("in/long.pdf", of_streams(&vec![Vec::new(); 501]));
    desk.write("in/scan.pdf", of_streams(&[scan]));
    desk.write("in/soup.pdf", pdf(&"Stir the soup until it boils.\n".repeat(12), true));
    desk.panel("import in -o out/").expect(
        1,
        &[
            "cut.pdf: this PDF is truncated",
            "junk.pdf: this PDF is damaged",
            "locked.pdf: this PDF is locked",
            "long.pdf: this PDF has more than 500 pages",
            "scan.pdf: this PDF is a scan",
            "soup.pdf: this PDF does not look like a display panel's datasheet",
            "imported 1 spec from 7 files",
        ],
    );
    assert_holds(&desk.text("out/good.panel"), &PLAIN_ROWS);
}

#[test]
fn proofreading_finds_a_typo_that_no_check_does() {
    let desk = finished();
    let spec = desk.text("lcd.panel");
    let check = |text: &str| desk.piped("check - --datasheet lcd.pdf", text);
    check(&spec).expect(0, &["agree with the datasheet, 0 differ"]);

    let typo = spec.replace("3.6 V", "3.8 V");
    desk.piped("check -", typo.clone()).ok();
    check(&typo).expect(1, &["`electrical.vdd` is 3.8 V, and the datasheet has 3.6 V (p. 1)"]);
    check(&spec.replace("3.6 V", "3.8 V assumed")).ok();
    let erratum =
        "\nerrata { datasheet electrical.vdd.max = 3.8 V vs 3.6 V \"The maker's letter.\" }\n";
    check(&(typo + erratum)).expect(0, &["1 accepted"]);
    check(&(spec.clone() + erratum)).expect(1, &["matches no finding"]);
    check(&spec.replace("electrical {", "electrical {\ninrush_current - / - / 2 A"))
        .expect(0, &["Not compared: electrical.inrush_current"]);
}

#[test]
fn the_review_page_holds_the_pages_and_keeps_text_as_text() {
    let desk = Desk::new();
    desk.write("lcd.pdf", pdf(&SHEET.replace("LEDA", "<b>A"), true));
    desk.panel("import lcd.pdf -o lcd.panel --review lcd.html").ok();
    let page = desk.text("lcd.html");
    assert_holds(&page, &["vdd 3.0 / 3.3 / 3.6 V", "&lt;b&gt;A", "Power diagrams", "href=\"#p2\""]);
    assert_eq!(page.matches("data:image/png;base64,iVBOR").count(), 2);
}

#[test]
fn the_review_of_a_spec_shades_what_differs() {
    let desk = finished();
    desk.write("lcd.panel", desk.text("lcd.panel").replace("3.6 V", "3.8 V"));
    desk.panel("check lcd.panel --datasheet lcd.pdf --review lcd.html").expect(1, &["1 differ"]);
    let page = desk.text("lcd.html");
    assert_holds(
        &page,
        &["<text class=\"wrong\"><title>vdd 3.0 / 3.3 / 3.8 V", "<g class=\"done\">"],
    );
    assert_holds(&page, &["Power diagrams", ">backlight</text>"]);
    desk.panel("check lcd.panel --datasheet lcd.pdf --review lcd.panel").expect(2, &["the input"]);
}

#[test]
fn a_note_is_not_counted_as_a_warning() {
    let spec = "model \"A\"\ngeneral { resolution 320 x 240 }\n";
    Desk::new().piped("check -", spec).expect(0, &["note[schema]", "0 failed\n"]);
}

#[test]
fn a_page_on_its_side_is_read_and_hidden_text_is_not() {
    let with = |before: &str, after: &str| {
        let stream = |text| [before.as_bytes(), &page(text, true), after.as_bytes()].concat();
        let streams: Vec<_> = SHEET.split("\n\n").map(stream).collect();
        Desk::new().piped("import -", of_streams(&streams)).ok().out
    };
    assert_holds(&with("0 0.7 -0.7 0 590 100 cm\n", ""), &PLAIN_ROWS);
    let weight = |state: &str| format!("\nq BT /F 9 Tf {state} 50 20 Td (Weight: 77 g) Tj ET Q\n");
    assert_holds(&with("", &weight("")), &["weight - / 77 / - g"]);
    let painted_over = weight("") + "1 g 40 10 200 30 re f";
    for hidden in [weight("3 Tr"), weight("/F 1.2 Tf"), painted_over] {
        assert!(!with("", &hidden).contains("77"), "{hidden}");
    }
}

#[test]
fn a_draft_from_text_names_the_flag_for_the_edid_alone() {
    Desk::new().piped("import -", SHEET.replace('|', "\t")).expect(0, &["--edid-only"]);
}

#[test]
fn a_printed_list_of_calls_becomes_commands() {
    let calls = "\nWriteCmd(0x11);\nDelay_ms(120);\nWriteCmd(0xB7);\nWriteData(0x35);\n\
                 WriteCmd(0xBB);\nWriteData(0x19);\nWriteCmd(0x29);";
    let text = SHEET.replace('|', "\t") + calls;
    Desk::new().piped("import -", text).expect(0, &["commands init {", "wait 120 ms"]);
}

#[test]
fn a_negative_rail_is_drawn_going_down() {
    let lane = |volts: &str| {
        let spec = format!(
            "model \"A\"\nmode m {{\nclock 9 MHz\nhorizontal 480 front 2 sync 41 back 2\n\
             vertical 272 front 2 sync 10 back 2\n}}\nelectrical {{\nrail vg {volts} V\n}}\n\
             power {{\nvdd.on -> vg.rising\nvg.off -> vdd.falling\n}}"
        );
        let page = Desk::new().piped("show - --html", spec).ok().out;
        let path = page.split_once(">vg</text><path class=\"l\" d=\"M110 ").unwrap().1;
        path.split_once('H').unwrap().0.parse::<u32>().unwrap()
    };
    // It starts higher on the page, where y is smaller.
    assert!(lane("-7") < lane("7"));
}

/// The readers of tables and figures, on the sheet with cells changed at random.
#[test]
fn any_changed_sheet_gives_a_draft_that_parses_or_a_reason() {
    let cells: Vec<&str> = SHEET.split_inclusive(['|', '\n']).collect();
    let odd =
        ["\t", "\n", "99999999999999999999\t", "0\t", "é≤\"\\\t", "1~200\t", "T9 > 1e9 s\n", "}\t"];
    let mut seed = 1_usize;
    let mut below = |end: usize| {
        seed = seed * 75 % 65_537;
        seed % end
    };
    let mut drafts = 0;
    for _ in 0..150 {
        let mut changed = cells.clone();
        for _ in 0..12 {
            let other =
                if below(2) == 0 { odd[below(odd.len())] } else { cells[below(cells.len())] };
            changed[below(cells.len())] = other;
        }
        let text = changed.concat().replace('|', "\t");
        let Ok(found) = panel_import::import(text.as_bytes(), &panel_import::Settings::default())
        else {
            continue;
        };
        for draft in found.into_iter().flatten() {
            let errors = panel_compiler::Spec::compile("draft", draft.text.as_bytes())
                .unwrap_err()
                .to_string();
            assert!(errors.contains("[todo]") && !errors.contains("[syntax]"), "{errors}");
            drafts += 1;
        }
    }
    assert!(drafts > 100, "{drafts}");
}
