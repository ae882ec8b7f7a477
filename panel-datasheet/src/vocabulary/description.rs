//! The labels of the general description, whose rows are a label and a value in words.

use crate::pattern::{Pattern, clues, pattern};

/// What such a row tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fact {
    Model,
    Resolution,
    ActiveArea,
    PixelPitch,
    Outline,
    Diagonal,
    Weight,
    OperatingTemperature,
    StorageTemperature,
    DisplayMode,
    Interface,
}

struct Label {
    fact: Fact,
    words: Pattern,
    #[cfg_attr(not(test), expect(dead_code, reason = "they are for people and for the test"))]
    examples: &'static [&'static str],
}

static LABELS: &[Label] = &[
    Label {
        fact: Fact::Model,
        words: pattern!(r"^\*?(model|module|product|part) ?(name|no\b|number|:|\(|$)|产品型号"),
        examples: &["model name", "part no."],
    },
    Label {
        fact: Fact::Resolution,
        words: pattern!(
            r"resolution|(number|no\.?) ?of ?(pixel|dot)|(pixel|dot)s? (number",
            r"|format|matrix|count)|pixels h|(display|screen) (format|dots|pixels|content)",
            r"|^(dots|pixels)$|分辨率|点阵|像素数"
        ),
        examples: &["resolution", "number of pixels"],
    },
    Label {
        fact: Fact::ActiveArea,
        words: pattern!(
            r"(active|effective|display) ?v?(display |screen )?area|active size",
            r"|\ba\.?a\b|display size|显示区|有效区|显示尺寸"
        ),
        examples: &["active area", "a.a"],
    },
    Label {
        fact: Fact::PixelPitch,
        words: pattern!(r"(pixel|dot) (pitch|size)|像素点?(尺寸|间距)"),
        examples: &["pixel pitch"],
    },
    Label {
        fact: Fact::Outline,
        words: pattern!(
            r"(module|lcm|outline|outside|external|overall|physical).*(size|dimension",
            r"|outline)|dimensional outline|^outline|^lcm ?\(|外形尺寸"
        ),
        examples: &["module size", "outline"],
    },
    Label {
        fact: Fact::Diagonal,
        words: pattern!(r"diagonal|^(lcd |screen |display |panel )?size$|screen size"),
        examples: &["screen diagonal", "lcd size"],
    },
    Label { fact: Fact::Weight, words: pattern!(r"weight|^mass"), examples: &["weight"] },
    Label {
        fact: Fact::OperatingTemperature,
        words: pattern!(
            r"(opera|work)\w* (ambient )?temp|temp.*opera|^operati(ng|on)$|(工作|使用|操作)温度"
        ),
        examples: &["operating temperature", "operating"],
    },
    Label {
        fact: Fact::StorageTemperature,
        words: pattern!(r"storage temp|temp.*storage|^storage( \(.*)?$|[储存]{2}温度"),
        examples: &["storage temperature"],
    },
    Label {
        fact: Fact::DisplayMode,
        words: pattern!(r"mode|lcd type"),
        examples: &["display mode", "lcd type"],
    },
    Label {
        fact: Fact::Interface,
        words: pattern!(r"interface|input (signal|data)|接口"),
        examples: &["interface", "input signal"],
    },
];

/// Each fact that `label` may name, the likeliest first.
pub(crate) fn facts(label: &str) -> impl Iterator<Item = Fact> {
    LABELS.iter().filter(|entry| entry.words.is_match(label)).map(|entry| entry.fact)
}

clues! {
    /// A label of something other than the panel itself.
    OTHER_SUBJECT {
        pattern: r"\bc?tp\b|touch|lens|cover|\+|test",
        examples: ["ctp active area", "lcm + lens size"],
    }
    /// What tells that a row is about a temperature, where its label only says when.
    TEMPERATURE { pattern: "temp|°c|温度", examples: ["operating [°c] -20 to +60"] }
    /// The diagonal, where it follows the two sides in one cell.
    DIAGONAL {
        pattern: r#"(?i)[\d.]+ ?-?(inch(es)?|"|'')"#,
        examples: ["154.1 x 85.9 mm, 7.0 inch"],
    }
    /// A label of the operating temperature that gives the storage temperature too.
    ALSO_STORAGE { pattern: "storage", examples: ["temperature, operating and storage"] }
    /// A value that is the diameter of round glass.
    ROUND { pattern: r"[øφ∅⌀ϕф]|\bdia\b|diameter|round|circ", examples: ["ø32.4", "32.4 (dia.)"] }
    /// A value that is only the width.
    ONLY_WIDTH { pattern: "horizontal", examples: ["154.1 (horizontal)"] }
    /// A value that is only the height.
    ONLY_HEIGHT { pattern: "vertical", examples: ["85.9 (vertical)"] }
    /// An outline whose thickness is not a typical one.
    MAXIMUM_OUTLINE { pattern: "max", examples: ["165 x 100 x 5.8 (max.)"] }
    /// The value of `display_mode`.
    DISPLAY_MODE { pattern: "normally (white|black)", examples: ["ips, normally black"] }
}

#[test]
fn each_example_reaches_its_entry() {
    for entry in LABELS {
        assert!(!entry.examples.is_empty());
        for example in entry.examples {
            assert_eq!(facts(example).next(), Some(entry.fact), "{example}");
        }
    }
}
