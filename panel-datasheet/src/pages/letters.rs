//! The many forms of a letter to its plain one.

/// The first of the private characters that stand for letters which a PDF does not explain.
const UNKNOWN: u32 = 0x10_0000;

/// The character for such a letter. Two of them are equal if their codes are.
#[cfg(feature = "pdf")]
pub(crate) fn unknown(code: u32) -> char {
    char::from_u32(UNKNOWN + code % 0xFFF0).unwrap_or('?')
}

pub(crate) fn is_unknown(letter: char) -> bool {
    u32::from(letter) >= UNKNOWN || letter == char::REPLACEMENT_CHARACTER
}

/// Whether `letter` is unknown, or one of a font's private characters.
pub(crate) fn is_unexplained(letter: char) -> bool {
    is_unknown(letter) || ('\u{E000}'..='\u{F8FF}').contains(&plain_letter(letter))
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
        '˂' | '﹤' => '<',
        '˃' | '﹥' => '>',
        'º' | '˚' | '⁰' | 'ᵒ' | '\u{F0B0}' => '°',
        '\u{F0B1}' => '±',
        '\u{F071}' | '\u{F051}' => 'θ',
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

/// `text` in plain letters, and with ligatures and the signs of units spelled out.
pub(crate) fn plain(text: &str) -> String {
    let text: String = text.chars().map(plain_letter).collect();
    if text.is_ascii() {
        return text;
    }
    [
        ("℃", "°C"),
        ("㎜", "mm"),
        ("㎝", "cm"),
        ("㎛", "um"),
        ("㎳", "ms"),
        ("㎲", "us"),
        ("㎱", "ns"),
        ("㎐", "Hz"),
        ("㎑", "kHz"),
        ("㎒", "MHz"),
        ("㎃", "mA"),
        ("㎂", "uA"),
        ("㎷", "mV"),
        ("㎽", "mW"),
        ("㏅", "cd"),
        ("㎡", "m2"),
        ("²", "2"),
        ("ﬀ", "ff"),
        ("ﬁ", "fi"),
        ("ﬂ", "fl"),
    ]
    .iter()
    .fold(text, |text, (from, to)| text.replace(from, to))
}
