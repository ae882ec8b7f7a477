//! The check `edid-field`: every value fits its field. The codec in `panel-core` decides; this words its refusals.

use panel_core::edid::FieldError;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::ModeSpec;
use crate::source::Span;

pub(crate) fn misfit(span: Span, error: FieldError) -> Diagnostic {
    Diagnostic::new(Check::EdidField, span, error.to_string())
}

pub(crate) fn misfit_in_mode(mode: &ModeSpec, error: FieldError) -> Diagnostic {
    Diagnostic::new(
        Check::EdidField,
        mode.span_of(error.field),
        format!("in mode `{}`, {error}", mode.name),
    )
}

pub(crate) fn overfull(span: Span, size: usize, room: usize) -> Diagnostic {
    Diagnostic::new(
        Check::EdidField,
        span,
        format!("this takes {size} bytes, and there is room for {room}"),
    )
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, bare, findings};

    fn in_descriptor(clock: &str, vertical: &str) -> Vec<String> {
        bare(&format!(
            "mode m {{ clock {clock}; horizontal 3840 front 48 sync 32 back 80; vertical 2160 \
             {vertical} }}; edid 1.4 {{ descriptor mode m }}"
        ))
    }

    #[test]
    fn a_timing_never_wraps() {
        assert_eq!(in_descriptor("655.35 MHz", "front 63 sync 5 back 54"), NONE);
        assert_eq!(
            in_descriptor("700 MHz", "front 3 sync 5 back 54"),
            ["edid-field: in mode `m`, clock in kHz is 700000, and the EDID field holds 10 to \
                655350 in steps of 10"]
        );
        assert_eq!(
            in_descriptor("600 MHz", "front 64 sync 5 back 54"),
            ["edid-field: in mode `m`, vertical front is 64, and the EDID field holds 0 to 63"]
        );
    }

    #[test]
    fn text_and_standard_timings_are_never_cut() {
        assert_eq!(
            findings("edid 1.4 { descriptor serial \"1234567890123\"; standard 2288 16:9 @ 60 }"),
            NONE
        );
        assert_eq!(
            findings("edid 1.4 { descriptor serial \"12345678901234\" }"),
            ["edid-field: the text's length is 14, and the EDID field holds 0 to 13"]
        );
        assert_eq!(
            findings("edid 1.4 { standard 2304 16:9 @ 60 }"),
            ["edid-field: standard timing width is 2304, and the EDID field holds 248 to 2288 in \
                steps of 8"]
        );
    }

    #[test]
    fn an_extension_never_overflows() {
        let with = |count| {
            findings(&format!(
                "edid 1.4 {{ extension cta 3 {{ {} }} }}",
                "descriptor mode native;".repeat(count)
            ))
        };
        assert_eq!(with(6), NONE);
        assert_eq!(with(7), ["edid-field: this takes 130 bytes, and there is room for 127"]);
    }
}
