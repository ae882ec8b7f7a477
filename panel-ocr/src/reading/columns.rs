//! What the other cells of a column say about a letter that looks like a digit.

/// `text` with one `9` for each number, so that `0.5` is like `200`, and `T1` like `T12`.
fn shape(text: &str) -> String {
    let is_of_number = |c: char| c.is_ascii_digit() || matches!(c, '.' | ',' | '-' | '+');
    let letters = text.chars().filter(|c| !matches!(c, ' ' | '(' | ')'));
    let mut shape: Vec<char> = letters.map(|c| if is_of_number(c) { '9' } else { c }).collect();
    shape.dedup_by(|a, b| *a == '9' && *b == '9');
    shape.into_iter().collect()
}

fn as_digit(letter: char) -> char {
    match letter {
        'O' | 'o' | '〇' | '○' | '。' => '0',
        'l' | 'I' | '|' => '1',
        _ => letter,
    }
}

/// The texts of one column.
pub(super) struct Column {
    /// The shapes of those that have a digit.
    numbered: Vec<String>,
    /// How many there are, without the dashes.
    count: usize,
}

impl Column {
    pub(super) fn of<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let texts: Vec<&str> = texts.filter(|text| *text != "-").collect();
        let numbered = texts.iter().filter(|text| text.contains(|c: char| c.is_ascii_digit()));
        Self { numbered: numbered.map(|text| shape(text)).collect(), count: texts.len() }
    }

    fn is_usual(&self, shape: &str) -> bool {
        let count = self.numbered.iter().filter(|other| *other == shape).count();
        count > 0 && 3 * count >= self.count
    }

    /// `text` with 0 for O and 1 for l, if that makes it like the others.
    pub(super) fn corrected(&self, text: &str) -> String {
        let digits: String = text.chars().map(as_digit).collect();
        if self.is_usual(&shape(&digits)) { digits } else { text.into() }
    }

    /// Whether `text` is a letter or two among numbers, as a 5 that was read as S is, or `Tg`
    /// among `T1` and `T2`.
    pub(super) fn is_stranger(&self, text: &str) -> bool {
        let is_short = text.len() <= 2 || text.chars().count() == 1;
        let numbers = self.numbered.iter().filter(|shape| *shape == "9").count();
        let stem = text.strip_suffix(char::is_alphabetic).filter(|stem| stem.len() == 1);
        let is_like_a_label = stem.is_some_and(|stem| self.is_usual(&format!("{stem}9")));
        text.chars().all(char::is_alphabetic)
            && (is_like_a_label || (is_short && 4 * numbers >= self.count))
    }
}
