//! Any bytes compile or are refused, every output of a spec is written, and `fmt` changes no meaning.
#![no_main]

use panel_compiler::__internal::source::Source;
use panel_compiler::__internal::syntax::format;
use panel_compiler::{Format, Options, Spec};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let spec = Spec::compile("fuzz.panel", bytes)
        .inspect_err(|error| assert!(!error.to_string().is_empty()))
        .ok();
    if let Some(spec) = &spec {
        assert_eq!(panel_core::edid::verify(spec.edid()), Ok(spec.edid()));
        for &format in Format::ALL {
            let _ = spec.render(format, &Options::default());
        }
        let _ = panel_cli::report::edid_fields(spec.model());
        let _ = panel_cli::report::power_diagram(&spec.model().power);
    }
    let lay_out = |bytes: &[u8]| format(&Source::new("fuzz.panel", bytes).ok()?).ok();
    if let Some(once) = lay_out(bytes) {
        assert!(lay_out(once.as_bytes()).is_none_or(|twice| twice == once), "{once}");
        let after = Spec::compile("fuzz.panel", once.as_bytes()).ok();
        assert_eq!(spec.as_ref().map(Spec::edid), after.as_ref().map(Spec::edid));
    }
});
