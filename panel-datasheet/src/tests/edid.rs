//! EDID tables.

use panel_core::edid::{BLOCK, HEADER};

use super::draft;
use crate::{Sheet, edid_table};

/// A header, version 1.4, and the checksum of those.
fn edid() -> [u8; BLOCK] {
    let mut edid = [0; BLOCK];
    edid[..HEADER.len()].copy_from_slice(&HEADER);
    (edid[18], edid[19]) = (1, 4);
    // 6 x 255 + 1 + 4 + 1 is 6 x 256.
    edid[BLOCK - 1] = 1;
    edid
}

/// A row for each byte: its address, its value, and that in binary.
fn table() -> String {
    let row = |(address, byte)| format!("{address:02X}\t{byte:02X}\t{byte:08b}");
    edid().into_iter().enumerate().map(row).collect::<Vec<_>>().join("\n")
}

fn error(table: &str) -> String {
    edid_table::read(table).unwrap_err().to_string()
}

#[test]
fn a_table_gives_its_bytes_to_the_draft() {
    assert_eq!(edid_table::read(&table()).unwrap().unwrap().bytes, edid());
    let sheet = Sheet::from_text(&format!("{}{}", include_str!("lvds.txt"), table())).unwrap();
    assert!(draft(&sheet).text().ends_with("Its checksum holds.\n# 128 bytes\n"));
}

#[test]
fn a_missing_row_is_named() {
    assert_eq!(
        error(&table().replace("2A\t00\t00000000\n", "")),
        "the EDID table has no readable row for these addresses: 2A"
    );
}

#[test]
fn a_misprinted_byte_is_found_by_its_binary_column() {
    let message = error(&table().replace("2A\t00\t", "2A\t08\t"));
    assert!(message.ends_with("the hex and binary columns disagree at 2A"), "{message}");
}

#[test]
fn pages_with_two_halves_may_end_with_a_short_one() {
    let (bytes, mut text) = (edid(), String::new());
    for (start, half) in [(0, 28), (56, 28), (112, 8)] {
        for left in start..start + half {
            let sides = [left, left + half].map(|at| format!("{at:02X}\tField\t{:02X}", bytes[at]));
            text += &(sides.join("\t") + "\n");
        }
    }
    assert_eq!(edid_table::read(&text).unwrap().unwrap().bytes, bytes);
}
