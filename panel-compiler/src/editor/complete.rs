//! The words that may stand at a place. The compiler is given a word that it cannot know, and says what it wanted.

use super::chip;
use super::layout::Layout;
use super::meanings::meaning;
use crate::diagnostic::{Diagnostic, Mending};
use crate::lower::chip::is_chip_text;
use crate::source::{Source, Span};
use crate::spec::analyse;
use crate::syntax::TokenKind;
use crate::syntax::lexemes::{Lexeme, lexemes};
use crate::text::nearest;

const PROBE: &str = "zqzq";

/// A word to offer.
pub struct Completion {
    /// The word.
    pub word: String,
    /// What it means, if it is a key.
    pub meaning: Option<String>,
}

/// The word that ends at or surrounds `offset`, which may be empty. There is none inside a comment, a text or a number.
fn word_at(text: &str, offset: usize) -> Option<Span> {
    let mut word = Span { start: offset, end: offset };
    for (lexeme, span) in
        lexemes(text).into_iter().filter(|(_, span)| span.start < offset && offset <= span.end)
    {
        match lexeme {
            Lexeme::Token(TokenKind::Word) => word = span,
            Lexeme::Comment | Lexeme::Token(TokenKind::Unclosed) => return None,
            Lexeme::Token(TokenKind::Text | TokenKind::Number) if offset < span.end => return None,
            _ => {}
        }
    }
    Some(word)
}

/// What may be typed at `offset`, and the text that it replaces.
pub fn complete(text: &str, offset: usize) -> (Span, Vec<Completion>) {
    let Some(word) = word_at(text, offset) else { return (Span::default(), Vec::new()) };
    // The rest of the row is left out, since it may not parse yet. Its braces are kept.
    let line_end = text[word.end..].find('\n').map_or(text.len(), |len| word.end + len);
    let rest = &text[word.end..line_end];
    let braces: String = lexemes(rest)
        .iter()
        .filter(|(lexeme, _)| matches!(lexeme, Lexeme::Open | Lexeme::Close))
        .map(|(_, span)| &rest[span.start..span.end])
        .collect();
    let gap =
        if text[..word.start].ends_with(|c: char| c.is_ascii_alphanumeric()) { " " } else { "" };
    let probed = format!("{}{gap}{PROBE} {braces}{}", &text[..word.start], &text[line_end..]);
    let at = word.start + gap.len();

    let layout = Layout::new(&probed);
    let (source, start) = layout.mended(&probed, at);
    let is_at_probe =
        |found: &Diagnostic| found.labels.first().is_some_and(|(span, _)| span.start == start);
    let found = analyse(&source)
        .1
        .into_iter()
        .find(|found| is_at_probe(found) && !found.choices.is_empty());
    let block = layout
        .line_at(at)
        .filter(|line| line.whole.start == at)
        .map(|line| layout.block_of(line, &probed));
    let is_chip = is_chip_text(text);
    let explain =
        |word: &str| if is_chip { block.and(chip::meaning(word)) } else { meaning(block?, word) };
    let offer = |word: String| Completion { meaning: explain(&word), word };
    (word, found.into_iter().flat_map(|found| found.choices).map(offer).collect())
}

/// A way to mend a finding with one word.
pub struct Replacement {
    /// What to replace. It is empty if the word is added.
    pub span: Span,
    /// The word.
    pub word: String,
}

/// The words that the one at `found` may be a slip for. A number without a unit may have any.
pub fn replacements(source: &Source, found: &Diagnostic) -> Vec<Replacement> {
    let Some(&(span, _)) = found.labels.first() else { return Vec::new() };
    let choices: Vec<&str> = found.choices.iter().map(String::as_str).collect();
    let written = source.slice(span);
    if found.mending == Mending::Append {
        let span = Span { start: span.end, end: span.end };
        return choices
            .into_iter()
            .map(|unit| Replacement { span, word: format!(" {unit}") })
            .collect();
    }
    nearest(written, &choices)
        .into_iter()
        .map(|word| Replacement { span, word: word.into() })
        .collect()
}
