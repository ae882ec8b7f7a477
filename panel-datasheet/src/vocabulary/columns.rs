//! The titles of the columns in tables of limits, and what their cells look like.

use crate::pattern::{Pattern, clues, pattern};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The minimum, the typical value or the maximum, by position.
    Limit(usize),
    /// One column for a value or a range.
    Value,
    Unit,
    Symbol,
    Note,
    Label,
}

pub(crate) const MINIMUM: Role = Role::Limit(0);
const TYPICAL: Role = Role::Limit(1);
const MAXIMUM: Role = Role::Limit(2);

/// A title in Chinese.
enum Chinese {
    None,
    /// It counts only in a cell without Latin letters.
    Alone(&'static str),
    Anywhere(&'static str),
}

struct Title {
    role: Role,
    /// Matches the title's Latin letters, without anything between them.
    letters: Pattern,
    chinese: Chinese,
    #[cfg_attr(not(test), expect(dead_code, reason = "they are for people and for the test"))]
    examples: &'static [&'static str],
}

static TITLES: &[Title] = &[
    Title {
        role: MINIMUM,
        letters: pattern!("^(min|minimum|mini)(value|time)?$"),
        chinese: Chinese::Alone("最小"),
        examples: &["Min.", "Min (ms)", "Min. value", "最小值"],
    },
    Title {
        role: TYPICAL,
        letters: pattern!("^(typ|type|typical|tye|nom|nominal|standard|std)(value)?$"),
        chinese: Chinese::Alone("典型"),
        examples: &["Typ.", "Nom", "典型值"],
    },
    Title {
        role: MAXIMUM,
        letters: pattern!("^(max|maximum|maxi)(value|time)?$"),
        chinese: Chinese::Alone("最大"),
        examples: &["MAX", "最大值"],
    },
    Title {
        role: Role::Value,
        letters: pattern!("^(values?|ratedvalues?|ratings?|range|spec|specifications?|limits?)$"),
        chinese: Chinese::None,
        examples: &["Values", "Rated value"],
    },
    Title {
        role: Role::Unit,
        letters: pattern!("^unit|^uint$"),
        chinese: Chinese::Anywhere("单位"),
        examples: &["Units", "单位"],
    },
    Title {
        role: Role::Symbol,
        letters: pattern!("^sym"),
        chinese: Chinese::Anywhere("符号"),
        examples: &["Symbol", "符号"],
    },
    Title {
        role: Role::Note,
        letters: pattern!("notes?$|^remar|^comment"),
        chinese: Chinese::None,
        examples: &["Remarks", "Note 1"],
    },
];

/// The role of the column under `title`. A title that is not known stands over labels.
pub(crate) fn role(title: &str) -> Role {
    let lower = title.to_lowercase();
    // A unit or the number of a note may follow in brackets.
    let lower = match lower.split_once(['(', '[']) {
        Some((start, _)) if start.contains(|c: char| c.is_ascii_alphabetic()) => start,
        _ => &lower,
    };
    let letters: String = lower.chars().filter(char::is_ascii_alphabetic).collect();
    // Only a note has a number in its title.
    if lower.contains(|c: char| c.is_ascii_digit()) && !letters.ends_with("note") {
        return Role::Label;
    }
    let fits = |entry: &&Title| {
        entry.letters.is_match(&letters)
            || match entry.chinese {
                Chinese::None => false,
                Chinese::Alone(word) => letters.is_empty() && lower.contains(word),
                Chinese::Anywhere(word) => lower.contains(word),
            }
    };
    TITLES.iter().find(fits).map_or(Role::Label, |entry| entry.role)
}

clues! {
    /// A text without this has no table of limits.
    LIMITS_HEADER { pattern: r"(?i)\bmin\b.{0,80}\bmax\b", examples: ["Min. Typ. Max."] }
    /// The title of a column in any other table.
    COLUMN_TITLE {
        pattern: r"(?i)^(items?|parameters?|symbols?|units?|notes?|remarks?|specifications?"
            r"|contents?|descriptions?|functions?|(pin ?)?(no\.?|name)|pin|i/o|conditions?)$",
        examples: ["Item", "Pin No.", "I/O"],
    }
    /// What a column of values holds: a number, a dash, a level or a formula.
    VALUE {
        pattern: r"(?i)^[(\[]?[+±<>≤≥/-]? ?\.?\d|^[-_/]+$|^\(?tb[a-z]\)?$"
            r"|^(gnd|vss|(io)?v(dd|cc|ci)\w*)\b|^\w+ ?[+-] ?\w+$",
        examples: ["(3.3)", "--", "TBD", "VDD", "th - thd"],
    }
    /// A cell that leaves its value open. It is matched without its spaces.
    OPEN_VALUE { pattern: r"^(\(?t\.?b\.?[a-z]\.?\)?|n/?a|)$", examples: ["t.b.d.", "n/a", ""] }
    /// One level that a narrow cell prints on two lines. They are not two values.
    WRAPPED_LEVEL {
        pattern: r"(?i)^0?\.\d+ ?[x*]? [x*]? ?[a-z]{0,2}v\w+$|^[a-z]{0,2}v\w+ ?[+x*-] ?[\d.]+$",
        examples: ["0.3 VCC", "IOVCC +0.3", "VDD x 0.7"],
    }
    /// A cell that leaves its value to a note.
    NOTE { pattern: r"(?i)^[(\[]?(see )?note", examples: ["Note 1", "(see note)"] }
    /// A cell that says that there is no limit. It is matched without its spaces.
    NO_LIMIT {
        pattern: r"^([-_/]+|∞|nolimit|unlimited|infinit[ey])$",
        examples: ["--", "nolimit"],
    }
    /// A level in a diagram, or a part in a circuit, which stand apart like the cells of a table.
    DIAGRAM_LABEL {
        pattern: r"^(?:(?:[159]0 ?%|0 ?V|0\.[19] ?V(?i:dd|cc)) ?)+$|^[\d.]+ ?(K|[unp]F)$",
        examples: ["90%", "0V 10%", "0.9 VDD", "47K", "1uF"],
    }
    /// A cell of the block that names a drawing and its authors.
    TITLE_BLOCK {
        pattern: r"(?i)^((drawn|approved?|checked|designed)( by)?|dwg\W*no)\W*$|^(审核|批准|制图|设计)$",
        examples: ["Drawn by:", "Dwg.No", "审核"],
    }
    /// What may follow a value without changing it.
    VALUE_REMARK {
        pattern: r"(?i)[(\[]?(note ?[\d-]*|\*\d)[)\]]?$|\(max.*\)$|\*+$",
        examples: ["3.3 (Note 1)", "20 *2"],
    }
    /// A cell among the labels that gives the condition of a measurement.
    CONDITION { pattern: "[=<>≤≥]", examples: ["θ=0°", "CR > 10"] }
    /// What may be a symbol.
    SYMBOL { pattern: r"^(\d/ ?)?[A-Za-z][\w()+-]{0,8}$", examples: ["VDD", "1/Tc"] }
    /// A plain word, which is no symbol although it is as short as one.
    CAPITALISED_WORD { pattern: r"^[A-Z][a-z]{3,}$", examples: ["Period"] }
    /// A description, where a symbol was expected.
    PROSE { pattern: "[a-z]{5}", examples: ["Front porch"] }
}

#[test]
fn each_example_reaches_its_entry() {
    for entry in TITLES {
        assert!(!entry.examples.is_empty());
        for example in entry.examples {
            assert_eq!(role(example), entry.role, "{example}");
        }
    }
}
