//! The import readers end on any bytes, with specs or with a reason.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ =
        panel_import::import(bytes, &panel_import::Settings { repair: true, ..Default::default() });
});
