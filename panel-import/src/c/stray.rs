//! Words in a declaration that are neither its type nor its name. They are macros of a missing
//! header, such as `EXT_RAM_ATTR`, and the grammar would take one of them for the type.

use std::ops::Range;

/// The most words that may stand before a variable's `=`.
const MOST_WORDS: usize = 24;

#[rustfmt::skip]
const QUALIFIERS: &[&[u8]] = &[
    b"static", b"const", b"constexpr", b"constinit", b"extern", b"volatile", b"inline",
    b"register", b"mutable",
];

/// The type is the word after one of these.
const TAGS: &[&[u8]] = &[b"struct", b"union", b"enum", b"class"];

#[rustfmt::skip]
const BUILT_IN: &[&[u8]] = &[
    b"unsigned", b"signed", b"char", b"short", b"int", b"long", b"float", b"double", b"bool",
    b"void", b"auto",
];

/// With one of these, the words declare no variable.
#[rustfmt::skip]
const OTHER_KEYWORDS: &[&[u8]] = &[
    b"return", b"else", b"do", b"case", b"goto", b"new", b"delete", b"sizeof", b"throw",
    b"typedef", b"using", b"namespace", b"operator",
];

pub(super) fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The words from `at` on, if they end as the name of a variable with a value does.
fn words(code: &[u8], mut at: usize) -> Option<Vec<Range<usize>>> {
    let (mut words, mut before_star) = (Vec::new(), None);
    while words.len() <= MOST_WORDS {
        match *code.get(at)? {
            b'=' | b'[' => return Some(words),
            // Stars in two places are a product.
            b'*' if *before_star.get_or_insert(words.len()) == words.len() => at += 1,
            byte if byte.is_ascii_whitespace() => at += 1,
            byte if is_in_word(byte) && !byte.is_ascii_digit() => {
                let start = at;
                at += code[at..].iter().take_while(|byte| is_in_word(**byte)).count();
                words.push(start..at);
            }
            _ => break,
        }
    }
    None
}

/// Whether a word is spelt as no macro is.
fn is_ordinary(word: &[u8]) -> bool {
    word.iter().any(u8::is_ascii_lowercase) && !word.starts_with(b"__")
}

/// The position of the type among the words before the name.
fn type_among(words: &[&[u8]]) -> Option<usize> {
    let (name, before) = words.split_last()?;
    let last = |is_type: &dyn Fn(&[u8]) -> bool| before.iter().rposition(|word| is_type(word));
    let ordinary = last(&is_ordinary).map(|at| {
        // A macro may follow the name, too.
        let earlier = before[..at].iter().rposition(|word| is_ordinary(word));
        earlier.filter(|_| !is_ordinary(name)).unwrap_or(at)
    });
    (last(&|word| TAGS.contains(&word)).map(|at| at + 1))
        .or_else(|| last(&|word| BUILT_IN.contains(&word) || word.ends_with(b"_t")))
        .or(ordinary)
        .or(before.len().checked_sub(1))
}

/// The most bytes of a line of prose.
const LONGEST_PROSE: usize = 400;

/// The line from `start` on, if it is a remark in a script that C is not written in.
pub(super) fn prose(code: &[u8], start: usize) -> Option<Range<usize>> {
    let ends_it = |byte: &u8| b"\n;{}()=,\"'".contains(byte);
    let end = start + code[start..].iter().take(LONGEST_PROSE).position(ends_it)?;
    (code[end] == b'\n' && !code[start..end].is_ascii()).then_some(start..end)
}

/// The stray words of the declaration that starts at `start`, if one does.
pub(super) fn in_declaration(code: &[u8], start: usize) -> Option<Vec<Range<usize>>> {
    let mut ranges = words(code, start)?;
    ranges.retain(|range| !QUALIFIERS.contains(&&code[range.clone()]));
    let words: Vec<&[u8]> = ranges.iter().map(|range| &code[range.clone()]).collect();
    if words.iter().any(|word| OTHER_KEYWORDS.contains(word)) {
        return None;
    }
    let kind = type_among(&words)?;
    let mut after = kind + 1..words.len();
    let name = after.clone().rfind(|at| is_ordinary(words[*at])).or(after.next_back())?;
    let is_stray = |at: &usize| {
        ![kind, name].contains(at) && !TAGS.contains(&words[*at]) && !BUILT_IN.contains(&words[*at])
    };
    Some((0..words.len()).filter(is_stray).map(|at| ranges[at].clone()).collect())
}
