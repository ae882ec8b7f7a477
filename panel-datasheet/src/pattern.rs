//! Regular expressions that are compiled when they are first used.

use std::sync::LazyLock;

use regex::Regex;

/// What `pattern!` gives.
pub(crate) type Pattern = &'static LazyLock<Regex>;

/// Numbers and words are ASCII, which also keeps the patterns small.
pub(crate) fn compile(text: &str) -> Regex {
    let ascii =
        text.replace(r"\d", "[0-9]").replace(r"\w", "[0-9A-Za-z_]").replace(r"\b", r"(?-u:\b)");
    Regex::new(&ascii).expect("a pattern of ours is valid")
}

/// A [`Pattern`]. A long one is written in several pieces, which are joined.
macro_rules! pattern {
    ($($piece:literal),+ $(,)?) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| $crate::pattern::compile(concat!($($piece),+)));
        &PATTERN
    }};
}

/// Named patterns, each with texts that it must match, and a test that it does.
macro_rules! clues {
    ($(
        $(#[$doc:meta])+
        $name:ident { pattern: $($piece:literal)+, examples: $examples:expr $(,)? }
    )+) => {
        $($(#[$doc])+ pub(crate) static $name: $crate::pattern::Pattern =
            $crate::pattern::pattern!($($piece),+);)+

        #[test]
        fn each_clue_matches_its_examples() {
            $(for example in $examples {
                assert!($name.is_match(example), "{}: {example}", stringify!($name));
            })+
        }
    };
}

pub(crate) use {clues, pattern};
