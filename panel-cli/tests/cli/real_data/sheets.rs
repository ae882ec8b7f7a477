//! Real datasheets, from the directory that `PANEL_DATA` names.

use crate::support::{Desk, SPECS, root};

#[test]
#[ignore = "needs python3 and the PDFs in PANEL_DATA"]
fn real_datasheets_are_drafted_with_few_misses_and_fewer_mistakes() {
    let score = Desk::new().shell("\"$PANEL_DATA/sheets/score\" panel").ok().out;
    println!("{score}");
    let counts: Vec<u32> =
        score.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse).collect();
    let [right, all, wrong, _, wrong_events, .., parsed, sheets] = counts[..] else { panic!() };
    assert!(all > 500 && right * 100 >= all * 92 && wrong * 100 <= all);
    assert_eq!((wrong_events, parsed), (0, sheets));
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

#[test]
#[ignore = "needs the PDFs in PANEL_DATA"]
fn each_spec_of_the_catalogue_passes_against_its_own_pdf() {
    let sheets = std::path::Path::new(&std::env::var_os("PANEL_DATA").unwrap()).join("sheets");
    let mut count = 0;
    for entry in std::fs::read_dir(root().join("specs")).unwrap() {
        let spec = entry.unwrap().path();
        let pdf = sheets.join(spec.file_name().unwrap()).with_extension("pdf");
        // The others were copied from a datasheet's text.
        if pdf.exists() {
            let command =
                format!("panel check '{}' --datasheet '{}'", spec.display(), pdf.display());
            Desk::new().shell(&command).expect(0, &[" 0 differ"]);
            count += 1;
        }
    }
    assert!(count >= 10, "{count}");
}
