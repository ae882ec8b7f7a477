//! Finds where an EDID starts among other bytes.

use panel_core::edid::HEADER;

pub(super) fn find_header(bytes: &[u8]) -> Option<usize> {
    bytes.windows(HEADER.len()).position(|window| window == HEADER)
}
