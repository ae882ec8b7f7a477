//! A model name in the EDID is this panel's.

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Model};
use crate::text::quoted;

fn letters_and_digits(text: &[u8]) -> String {
    text.iter()
        .filter(|byte| byte.is_ascii_alphanumeric())
        .map(|byte| char::from(byte.to_ascii_uppercase()))
        .collect()
}

/// Whether `text` is a part number: six letters and digits or more, with some of each. "AUO" is not.
pub fn looks_like_a_model(text: &[u8]) -> bool {
    letters_and_digits(text).len() >= 6
        && text.iter().any(u8::is_ascii_digit)
        && text.iter().any(u8::is_ascii_alphabetic)
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let Some(rows) = &model.edid_rows else { return };
    if !model.is_whole(Block::Edid) || model.name.is_empty() {
        return;
    }
    let model_name = letters_and_digits(model.name.as_bytes());
    let texts = rows.texts.iter().map(|(text, span)| (letters_and_digits(text), text, span));
    let named: Vec<_> = texts
        .filter(|(plain, ..)| looks_like_a_model(plain.as_bytes()) || *plain == model_name)
        .collect();
    if let Some((_, text, span)) = named.last()
        && !named
            .iter()
            .any(|(plain, ..)| plain.contains(&model_name) || model_name.contains(plain))
    {
        let text = quoted(text.trim_ascii());
        let error = Diagnostic::new(
            Check::EdidModel,
            **span,
            format!("the EDID names the model {text}, and the spec \"{}\"", model.name),
        );
        found.push(error.label(model.name_span, "").finding("text", text));
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn only_a_different_part_number_is_found() {
        let with = |text: &str| {
            findings(&format!("edid 1.4 {{ descriptor text \"AUO\"; descriptor text \"{text}\" }}"))
        };
        for same in ["TEST-123 ", "test12", "xx Test123 V2", "Display Co", "1234567", "AB123"] {
            assert_eq!(with(same), NONE, "{same}");
        }
        assert_eq!(with("Test 124 "), ["edid-model text = \"Test 124\""]);
        assert_eq!(with("AB1234"), ["edid-model text = \"AB1234\""]);
    }

    #[test]
    fn a_text_that_could_not_be_read_may_be_the_right_one() {
        let found = findings("edid 1.4 { descriptor text \"AB1234\"; descriptor text Test123 }");
        assert_eq!(found, ["syntax: expected text in double quotes, found `Test123`"]);
    }
}
