//! Letters to words, and words to lines, in plain characters.

use std::collections::HashSet;

use super::page::{Rule, Word};

/// The first of the private characters that stand for a font's letters whose meaning the PDF does not say.
const UNKNOWN: u32 = 0x10_0000;

/// The character for such a letter. Two of them are equal if their codes are.
#[cfg(feature = "pdf")]
pub(super) fn unknown(code: u32) -> char {
    char::from_u32(UNKNOWN + code % 0xFFF0).unwrap_or('?')
}

pub(super) fn is_unknown(letter: char) -> bool {
    u32::from(letter) >= UNKNOWN || letter == char::REPLACEMENT_CHARACTER
}

/// The plain form of a full-width letter, a kind of dash, or a letter of the Symbol font.
fn plain_letter(letter: char) -> char {
    match letter {
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(letter) - 0xFEE0).unwrap_or(letter),
        '‐'..='―' | '−' | '\u{AD}' | '─' | 'ー' | '﹣' | '\u{F02D}' => '-',
        '〜' | '∼' | '˜' | '\u{F07E}' => '~',
        '≦' | '⩽' | '\u{F0A3}' => '≤',
        '≧' | '⩾' | '\u{F0B3}' => '≥',
        '×' | '✕' | '╳' | '\u{F0B4}' | 'х' => 'x',
        'μ' | 'µ' | '\u{F06D}' => 'u',
        'º' | '˚' | '\u{F0B0}' => '°',
        '\u{F0B1}' => '±',
        // Cyrillic letters that a text recogniser takes for Latin ones.
        'Т' => 'T',
        'у' => 'y',
        'р' => 'p',
        'В' => 'B',

        'С' => 'C',
        'Н' => 'H',
        'М' => 'M',
        'а' => 'a',
        'о' => 'o',
        'е' => 'e',
        '【' => '[',
        '】' => ']',
        '、' => ',',
        '”' | '“' | '″' => '"',
        '\u{F020}'..='\u{F03E}' => char::from_u32(u32::from(letter) - 0xF000).unwrap_or(letter),
        _ if letter.is_whitespace() || letter.is_control() => ' ',
        _ => letter,
    }
}

pub(super) fn plain(text: &str) -> String {
    let text: String = text.chars().map(plain_letter).collect();
    if text.is_ascii() {
        return text;
    }
    [
        ("℃", "°C"),
        ("㎜", "mm"),
        ("㎳", "ms"),
        ("㎒", "MHz"),
        ("㎃", "mA"),
        ("㎡", "m2"),
        ("²", "2"),
        ("ﬁ", "fi"),
        ("ﬂ", "fl"),
    ]
    .iter()
    .fold(text, |text, (from, to)| text.replace(from, to))
}

fn touches(first: &Word, second: &Word) -> bool {
    let size = first.area.height().max(second.area.height());
    let gap = second.area.left - first.area.right;
    first.area.is_level_with(&second.area) && gap < 0.14 * size && gap > -0.5 * size
}

/// The words that letters make in the order in which they are drawn. A letter drawn twice, to look bold, counts once.
#[allow(clippy::cast_possible_truncation, reason = "the cast saturates, far beyond any page")]
#[cfg_attr(not(feature = "pdf"), allow(dead_code))]
pub(super) fn from_letters(letters: Vec<Word>, down: &[Rule]) -> Vec<Word> {
    let mut drawn: HashSet<(String, i32, i32)> = HashSet::new();
    let mut words: Vec<Word> = Vec::new();
    let mut is_open = false;
    for Word { text, area } in letters {
        let letter = Word { text: plain(&text), area };
        // Steps of a sixteenth of the size keep two narrow letters apart.
        let [x, y] = [area.left, area.top].map(|at| (at * 16.0 / area.height()) as i32);
        let mut near = (-1..=1)
            .flat_map(|dx| (-1..=1).map(move |dy| (x.saturating_add(dx), y.saturating_add(dy))));
        let mut key = (letter.text.clone(), x, y);
        if near.any(|place| {
            (key.1, key.2) = place;
            drawn.contains(&key)
        }) {
            continue;
        }
        drawn.insert((key.0, x, y));
        let is_ruled_off = |last: &Word| {
            let from = down.partition_point(|rule| rule.at < last.area.right - 1.0);
            down[from..]
                .iter()
                .take_while(|rule| rule.at < area.left + 1.0)
                .any(|rule| rule.from < area.top && area.bottom < rule.to)
        };
        let is_space = letter.text.trim().is_empty();
        match words.last_mut() {
            _ if is_space => {}
            Some(last) if is_open && touches(last, &letter) && !is_ruled_off(last) => {
                last.text += &letter.text;
                last.area = last.area.with(&area);
            }
            _ => words.push(letter),
        }
        is_open = !is_space;
    }
    words
}

/// The words of each line, from the top, and each from the left.
pub(super) fn lines(mut words: Vec<&Word>) -> Vec<Vec<&Word>> {
    words.sort_by(|a, b| a.area.y().total_cmp(&b.area.y()));
    let mut lines: Vec<Vec<&Word>> = Vec::new();
    for word in words {
        match lines.last_mut().filter(|line| line[0].area.is_level_with(&word.area)) {
            Some(line) => line.push(word),
            None => lines.push(vec![word]),
        }
    }
    for line in &mut lines {
        line.sort_by(|a, b| a.area.left.total_cmp(&b.area.left));
    }
    lines
}

/// The words of a line as one, with a space where there is a gap.
pub(super) fn phrase(words: &[&Word]) -> Word {
    let mut all =
        Word { text: String::new(), area: words.first().map(|word| word.area).unwrap_or_default() };
    for (i, word) in words.iter().enumerate() {
        if i > 0 && !touches(words[i - 1], word) {
            all.text.push(' ');
        }
        all.text += &word.text;
        all.area = all.area.with(&word.area);
    }
    all
}
