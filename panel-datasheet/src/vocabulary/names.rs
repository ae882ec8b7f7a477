//! What running text calls makers, models and interfaces.

use panel_compiler::__internal::model::InterfaceKind;

use crate::pattern::{Pattern, clues, pattern};

/// The words by which a text mentions something.
pub(crate) struct Mention<T> {
    pub(crate) of: T,
    pub(crate) words: Pattern,
    #[cfg_attr(not(test), expect(dead_code, reason = "they are for people and for the test"))]
    examples: &'static [&'static str],
}

pub(crate) const AU_OPTRONICS: &str = "AU Optronics";

/// The makers, by the names that a draft gives them. The one that a text mentions first counts.
pub(crate) static MAKERS: &[Mention<&str>] = &[
    Mention {
        of: AU_OPTRONICS,
        words: pattern!(r"au optronics"),
        examples: &["au optronics corporation"],
    },
    Mention {
        of: "Innolux",
        words: pattern!(r"innolux|chi ?mei"),
        examples: &["innolux", "chi mei"],
    },
    Mention { of: "BOE", words: pattern!(r"\bboe\b"), examples: &["boe technology"] },
    Mention {
        of: "LG Display",
        words: pattern!(r"lg[ .](display|philips)"),
        examples: &["lg display", "lg.philips"],
    },
    Mention {
        of: "Samsung",
        words: pattern!(r"samsung (elec|disp|tft)"),
        examples: &["samsung electronics"],
    },
    Mention {
        of: "Sharp",
        words: pattern!(r"sharp corp|\bsharp\b.*(recommend|sales|product)"),
        examples: &["sharp corporation"],
    },
    Mention {
        of: "Panasonic",
        words: pattern!(r"panasonic liquid"),
        examples: &["panasonic liquid crystal display"],
    },
    Mention { of: "Tianma", words: pattern!(r"tianma"), examples: &["tianma microelectronics"] },
    Mention { of: "HannStar", words: pattern!(r"hannstar"), examples: &["hannstar display"] },
];

pub(crate) static INTERFACES: &[Mention<InterfaceKind>] = &[
    Mention {
        of: InterfaceKind::Edp,
        words: pattern!(r"\bedp\b|display ?port"),
        examples: &["edp 1.2", "displayport"],
    },
    Mention { of: InterfaceKind::Lvds, words: pattern!(r"lvds"), examples: &["2 channel lvds"] },
    Mention {
        of: InterfaceKind::Dsi,
        words: pattern!(r"mipi|\bdsi\b"),
        examples: &["mipi, 4 lanes", "dsi"],
    },
    Mention {
        of: InterfaceKind::Rgb,
        words: pattern!(r"rgb.{0,12}(interface|bit)|bits? rgb|^rgb|\bttl\b"),
        examples: &["24-bit rgb", "ttl"],
    },
    Mention {
        of: InterfaceKind::Dbi,
        words: pattern!(r"\b(mcu|mpu|cpu)\b|8080|\bi80\b|spi\b|串口|并口"),
        examples: &["8080 parallel", "4-wire spi"],
    },
];

clues! {
    /// The name of any other maker, at the start of a line.
    COMPANY {
        pattern: r"^[A-Z](?i)[a-z ()]{8,60}?(co\.?,? ?ltd|limited|corporation)\b",
        examples: ["Example Displays Co., Ltd"],
    }
    /// The end of a model's name, where it has a line of its own. Captures it.
    SUFFIX { pattern: r"^(?i:suffix)\W+([A-Z\d]{2,6})(?:$| \(?(?i:rev|ver))", examples: ["SUFFIX: L01", "SUFFIX: EA1 Rev. C1"] }
    /// What the first pages of a driver IC's datasheet call it.
    CHIP_TITLE {
        pattern: r"single[ -]?chip|(driver|controller) with .{0,40}(ram|memory)",
        examples: ["a-si tft lcd single chip driver", "controller/driver with frame memory"],
    }
    /// What only such a datasheet describes.
    CHIP_DETAIL {
        pattern: r"\bbump|pad (arrangement|location|coordinate|center)|chip (size|thickness)",
        examples: ["bump height", "pad arrangement"],
    }
    /// What may be the name of a driver IC.
    CHIP_NAME {
        pattern: r"\b[a-z]{2,3}\d[\da-z]\d\d[\da-z]{0,4}\b",
        examples: ["st7789v", "gc9a01"],
    }
    /// A description of a bus with four wires.
    SPI_4 {
        pattern: r"\b4[ -]?(line|wire|w\b|线)|\b4[ -]?spi",
        examples: ["4-line spi", "4 wire serial"],
    }
    /// One with three.
    SPI_3 { pattern: r"\b3[ -]?(line|wire|w\b|线)|\b3[ -]?spi", examples: ["3-wire spi"] }
    /// One of a parallel bus.
    PARALLEL { pattern: r"parallel|8080|\bi80|mcu|mpu|cpu|并口|bits?\b", examples: ["8080 8-bit"] }
    /// The width of a bus. Captures it.
    BUS_WIDTH { pattern: r"\b(8|9|16|18|24)[ -]?bits?\b", examples: ["24-bit rgb"] }
    /// A part number in running text.
    PART_NUMBER {
        pattern: r"\b[A-Z]{1,4}\d{2,4}[A-Z][A-Z\d]{3,}(-[A-Z\d]+)*\b",
        examples: ["EX070WV01-A"],
    }
    /// A part number beside its label, where less is needed to know it.
    LABELLED_PART_NUMBER {
        pattern: r"\b[A-Z][A-Z\d]*\d[A-Za-z\d._-]*( V\.?\d+\b)?",
        examples: ["EX7001 V.2"],
    }
}

#[test]
fn each_example_reaches_its_entry() {
    fn check<T: PartialEq + std::fmt::Debug>(table: &[Mention<T>]) {
        for entry in table {
            assert!(!entry.examples.is_empty());
            for example in entry.examples {
                let found = table.iter().find(|other| other.words.is_match(example));
                assert_eq!(found.map(|found| &found.of), Some(&entry.of), "{example}");
            }
        }
    }
    check(MAKERS);
    check(INTERFACES);
}
