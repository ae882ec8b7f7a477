//! `verify` ends on any files, and has something to say of them.
#![no_main]

use std::sync::LazyLock;

use panel_compiler::Spec;
use panel_verify::board::{Input, Stated, judge};

/// What stands between two files of one input, such as a tree and its overlay.
const BREAK: &[u8] = b"\n====\n";

/// A panel of each interface.
static SPECS: LazyLock<[Spec; 4]> = LazyLock::new(|| {
    let texts: [&[u8]; 4] = [
        include_bytes!("../../specs/b140xw03.panel"),
        include_bytes!("../../tests/fixtures/rgb.panel"),
        include_bytes!("../../tests/fixtures/dsi.panel"),
        include_bytes!("../../examples/spi.panel"),
    ];
    texts.map(|text| Spec::compile("fuzz.panel", text).unwrap())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files = match bytes.windows(BREAK.len()).position(|window| window == BREAK) {
        Some(at) => vec![&bytes[..at], &bytes[at + BREAK.len()..]],
        None => vec![bytes],
    };
    let input = |bytes: &[u8]| Input { name: "file".into(), bytes: bytes.into(), path: None };
    let inputs: Vec<Input> = files.into_iter().map(input).collect();
    let spec = &SPECS[bytes.len() % SPECS.len()];
    if let Ok(sections) = judge(spec, &inputs, &Stated::default()) {
        let mut of_files = sections.iter().filter(|section| section.file.is_some());
        assert!(of_files.any(|section| !section.rows.is_empty()));
    }
});
