//! How running text gives a figure.

use panel_compiler::__internal::model::Block;
use panel_core::__internal::quantity::Kind;

use super::headings::Topic;
use crate::pattern::{Pattern, pattern};

pub(crate) struct Phrase {
    pub(crate) block: Block,
    pub(crate) key: &'static str,
    pub(crate) kind: Kind,
    /// The sections in which it counts.
    pub(crate) topics: &'static [Topic],
    /// Captures the value.
    pub(crate) words: Pattern,
    #[cfg_attr(not(test), expect(dead_code, reason = "they are for people and for the test"))]
    examples: &'static [&'static str],
}

const OF_LEDS: &[Topic] = &[Topic::General, Topic::Backlight, Topic::Electrical, Topic::Pins];

pub(crate) static PHRASES: &[Phrase] = &[
    Phrase {
        block: Block::General,
        key: "resolution",
        kind: Kind::Integer,
        topics: &[Topic::General],
        words: pattern!(
            r"\b(\d{2,4} ?[x*] ?\d{2,4}) ?(?:pixels|dots|resolution|ips|tft)",
            r"|\b(\d{2,4} ?[x*]? ?\(?rgb\)? ?[x*] ?\d{2,4})"
        ),
        examples: &["240x320 pixels", "with 800(rgb)x480 resolution"],
    },
    Phrase {
        block: Block::Timing,
        key: "refresh",
        kind: Kind::Frequency,
        topics: &[Topic::General, Topic::Timing, Topic::Bus],
        words: pattern!(r"^\W*(?:frame|refresh) (?:rate|frequency)[ :=]*([\d.]+ ?hz)\W*$"),
        examples: &["refresh rate 60hz", "frame frequency: 60.3 hz"],
    },
    Phrase {
        block: Block::Backlight,
        key: "led_voltage",
        kind: Kind::Voltage,
        topics: OF_LEDS,
        words: pattern!(r"\bvf ?[=:] ?([\d.]+ ?v? ?[~±-] ?[\d.]+ ?v|[\d.]+ ?v)(?:$|[^*x/~±-])"),
        examples: &["vf=3.2v", "vf = 14.0v~16.0v;"],
    },
    Phrase {
        block: Block::Backlight,
        key: "led_current",
        kind: Kind::Current,
        topics: OF_LEDS,
        words: pattern!(r"\bif ?[=:] ?([\d.]+ ?ma)(?:$|[,;)]| v)"),
        examples: &["if=80ma vf=3.2v"],
    },
    Phrase {
        block: Block::Backlight,
        key: "pwm_frequency",
        kind: Kind::Frequency,
        topics: OF_LEDS,
        words: pattern!(
            r"\b(?:pwm|dimming|adj)\b.{0,40}frequency[ :=]*([\d.]+ ?(?:k?hz)? ?~ ?[\d.]+ ?k?hz)"
        ),
        examples: &["pwm input, frequency: 200~500hz"],
    },
    Phrase {
        block: Block::Backlight,
        key: "led_series",
        kind: Kind::Integer,
        topics: OF_LEDS,
        words: pattern!(
            r"(\d{1,2}) ?(?:串|(?:leds? )?(?:in )?seri(?:es|al))[ ,x*]{0,3}",
            r"\d{1,2} ?(?:并|(?:in )?paral)|\b(\d{1,2})s ?\d{1,2}p\b"
        ),
        examples: &["5串2并", "3 series x 9 parallel", "4s1p"],
    },
    Phrase {
        block: Block::Backlight,
        key: "led_strings",
        kind: Kind::Integer,
        topics: OF_LEDS,
        words: pattern!(
            r"\d ?(?:串|(?:leds? )?(?:in )?seri(?:es|al))[ ,x*]{0,3}(\d{1,2}) ?(?:并|(?:in )?paral)",
            r"|\b\d{1,2}s ?(\d{1,2})p\b"
        ),
        examples: &["5串2并", "3 series, 9 parallel", "4s1p"],
    },
];

#[test]
fn each_phrase_matches_its_examples() {
    for phrase in PHRASES {
        for example in phrase.examples {
            assert!(phrase.words.is_match(example), "{example}");
        }
    }
}
