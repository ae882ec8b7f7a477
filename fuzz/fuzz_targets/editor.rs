//! An editor's questions have answers at any place in any text.
#![no_main]

use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::editor::{colors, complete, hover};
use panel_compiler::__internal::source::Source;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let text = text.replace('\r', "");
    let (text, offset) =
        text.split_once('|').map_or((text.clone(), text.len()), |(before, after)| {
            ([before, after].concat(), before.len())
        });
    assert!(text.get(complete(&text, offset).0.start..).is_some());
    let model = analyse(&Source { name: String::new(), text: text.clone() }).0;
    hover(&text, model.as_ref(), offset);
    assert!(colors(&text).iter().all(|(span, _)| !text[span.start..span.end].contains('\n')));
});
