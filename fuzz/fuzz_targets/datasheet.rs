//! The readers of tables and figures end on any text, with a draft or with none.
#![no_main]

use panel_datasheet::Sheet;

/// Enough of a datasheet that whatever follows is drafted too.
const START: &str = "Resolution\t800 x 480\nActive area\t154 x 86 mm\n\
                     Item\tSymbol\tMin\tTyp\tMax\tUnit\nSupply\tVDD\t3\t3.3\t3.6\tV\n";

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some(sheet) = Sheet::from_text(&format!("{START}{text}")) {
        assert!(panel_import::draft(&sheet).text().contains("todo"));
    }
});
