//! The fields add up to the checksum that the datasheet prints.

use panel_core::edid::BLOCK;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::Model;

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    for &(block, printed, span) in model.edid_rows.iter().flat_map(|rows| &rows.checksums) {
        if let Some(&sum) = model.edid.bytes.get(block * BLOCK + BLOCK - 1)
            && sum != printed
        {
            let message = format!(
                "the fields of block {block} give checksum {sum:#04X}, and this row says \
                 {printed:#04X}"
            );
            found.push(
                Diagnostic::new(Check::EdidChecksum, span, message)
                    .help(
                        "if you are copying a datasheet, a field or a mode differs from it; \
                         compare them with `panel build --format hex`",
                    )
                    .help(format!(
                        "if you changed a field on purpose, write `checksum {sum:#04X}` or \
                         remove the row"
                    )),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn judges_each_block_by_its_own_sum() {
        // 0x02 + 0x03 + 0x04 + 0xF7 = 0x100.
        assert_eq!(findings("edid 1.4 { extension cta 3 { checksum 0xF7 } }"), NONE);
        assert_eq!(
            findings("edid 1.4 { extension cta 3 { checksum 0xF8 } }"),
            ["edid-checksum: the fields of block 1 give checksum 0xF7, and this row says 0xF8"]
        );
    }
}
