//! Real datasheets, from the directory that `PANEL_DATA` names.

use crate::support::{Desk, SPECS};

#[test]
#[ignore = "needs python3 and the PDFs in PANEL_DATA"]
fn real_datasheets_are_drafted_with_few_misses_and_fewer_mistakes() {
    for folder in ["sheets", "sheets/more"] {
        let command = format!("\"$PANEL_DATA/sheets/score\" panel \"$PANEL_DATA/{folder}\"");
        let score = Desk::new().shell(&command).ok().out;
        println!("{folder}: {score}");
        let counts: Vec<u32> =
            score.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse).collect();
        let [right, all, wrong, _, wrong_events, .., silent, parsed, sheets] = counts[..] else {
            panic!()
        };
        assert!(all > 140 && right * 100 >= all * 96 && wrong.max(silent) * 100 <= all);
        assert_eq!((wrong_events, parsed), (0, sheets));
    }
}

#[test]
#[ignore = "needs the datasheets in PANEL_DATA"]
fn each_spec_agrees_with_its_datasheets_text_and_a_typo_does_not() {
    for name in SPECS {
        let (desk, sheet) = (Desk::new(), format!("\"$PANEL_DATA/datasheets/{name}.txt\""));
        desk.shell(&format!("panel check specs/{name}.panel --datasheet {sheet}")).ok();
        desk.shell(&format!(
            "sed 's/3.6 V/3.7 V/' specs/{name}.panel | panel check - --datasheet {sheet}"
        ))
        .expect(1, &["is 3.7 V, and the datasheet has 3.6 V"]);
        desk.shell(&format!("panel import {sheet}"))
            .expect(0, &["vdd 3.0 / 3.3 / 3.6 V", "checksum 0x"]);
    }
}
