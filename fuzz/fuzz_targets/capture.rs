//! The capture readers and the judge end on any bytes.
#![no_main]

use std::{io::Cursor, sync::LazyLock};

use panel_compiler::Spec;
use panel_verify::trace::{Settings, judge, read};

static SPEC: LazyLock<Spec> = LazyLock::new(|| {
    Spec::compile("b140xw03", include_bytes!("../../specs/b140xw03.panel")).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(recording) = read(Cursor::new(bytes), SPEC.model(), &Settings::default()) {
        assert!(!judge(SPEC.model(), &recording).is_empty());
    }
});
