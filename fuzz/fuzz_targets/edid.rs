//! Any blocks decode and encode to themselves, and import as a spec that builds back to them.
#![no_main]

use panel_core::edid::{BLOCK, Base, HEADER, checksum, verify};
use panel_import::{Settings, import};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = verify(bytes);
    let mut edid = bytes.to_vec();
    edid.resize(bytes.len().next_multiple_of(BLOCK).max(BLOCK), 0);
    edid[..8].copy_from_slice(&HEADER);
    for block in edid.chunks_mut(BLOCK) {
        block[BLOCK - 1] = checksum(&block[..BLOCK - 1]);
    }
    let base = edid.first_chunk().unwrap();
    assert_eq!(Base::decode(base).unwrap().encode().as_ref(), Ok(base));
    // Import compares the bytes itself, and refuses a spec that differs.
    import(&edid, &Settings { repair: true, ..Settings::default() }).unwrap().remove(0).unwrap();
});
