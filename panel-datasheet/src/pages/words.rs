//! Letters to words, and words to lines.

use std::collections::HashSet;

use super::letters::plain;
use super::page::{Rule, Word};

/// The narrowest space, as a share of the letters' height.
const NARROWEST_SPACE: f32 = 0.14;
/// The most by which two letters of a word overlap, as a share of their height.
const WIDEST_OVERLAP: f32 = 0.5;
/// The steps in a letter's height by which places are compared. They keep narrow letters apart.
const STEPS: f32 = 16.0;
/// How many points a rule between two letters may reach into them.
const RULE_OVERLAP: f32 = 1.0;

fn touches(first: &Word, second: &Word) -> bool {
    let size = first.area.height().max(second.area.height());
    let gap = second.area.left - first.area.right;
    first.area.is_level_with(&second.area)
        && gap < NARROWEST_SPACE * size
        && gap > -WIDEST_OVERLAP * size
}

/// The words that letters make in the order in which they are drawn.
/// A letter drawn twice, to look bold, counts once.
#[allow(clippy::cast_possible_truncation, reason = "the cast saturates, far beyond any page")]
#[cfg_attr(not(feature = "pdf"), allow(dead_code))]
pub(crate) fn from_letters(letters: Vec<Word>, down: &[Rule]) -> Vec<Word> {
    let mut drawn: HashSet<(String, i32, i32)> = HashSet::new();
    let mut words: Vec<Word> = Vec::new();
    let mut is_open = false;
    for Word { text, area } in letters {
        let letter = Word { text: plain(&text), area };
        let [x, y] = [area.left, area.top].map(|at| (at * STEPS / area.height()) as i32);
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
            let from = down.partition_point(|rule| rule.at < last.area.right - RULE_OVERLAP);
            down[from..]
                .iter()
                .take_while(|rule| rule.at < area.left + RULE_OVERLAP)
                .any(|rule| rule.from < area.top && area.bottom < rule.to)
        };
        let is_space = letter.text.trim().is_empty();
        match words.last_mut() {
            _ if is_space => {}
            Some(last) if is_open && touches(last, &letter) && !is_ruled_off(last) => {
                last.text += &letter.text;
                last.area = last.area.union(&area);
            }
            _ => words.push(letter),
        }
        is_open = !is_space;
    }
    words
}

/// The words of each line, from the top, and each from the left.
pub(crate) fn lines(mut words: Vec<&Word>) -> Vec<Vec<&Word>> {
    words.sort_by(|a, b| a.area.middle_y().total_cmp(&b.area.middle_y()));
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
pub(crate) fn phrase(words: &[&Word]) -> Word {
    let mut all =
        Word { text: String::new(), area: words.first().map(|word| word.area).unwrap_or_default() };
    for (i, word) in words.iter().enumerate() {
        if i > 0 && !touches(words[i - 1], word) {
            all.text.push(' ');
        }
        all.text += &word.text;
        all.area = all.area.union(&word.area);
    }
    all
}
