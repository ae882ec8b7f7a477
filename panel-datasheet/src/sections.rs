//! What each part of a datasheet is about, from its headings.

use super::grid::Row;

/// The subject of a heading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Topic {
    #[default]
    General,
    Ratings,
    Electrical,
    Backlight,
    Optical,
    Timing,
    Power,
    Pins,
    Touch,
    Other,
}

/// The first that matches a heading counts.
const HEADINGS: &[(Topic, &str)] = &[
    (Topic::Ratings, r"absolute|maximum rating|limiting value|极限|最大额定"),
    (Topic::Touch, r"touch|\b[cr]?tp\b|触摸"),
    (
        Topic::Other,
        r"reset|\bspi\b|serial|i2c|reliab|packi|inspect|precaution|\bedid|revision|quality|mipi.*(dc|ac|timing|charac)|(lvds|edp).*\b(ac|dc|receiver)\b",
    ),
    (
        Topic::Power,
        r"power.{0,16}(sequen|timing)|power ?(on|up) ?/ ?(off|down)|sequence of power|上电时序",
    ),
    (Topic::Optical, r"optical|光学|光电"),
    (Topic::Backlight, r"back.?light|\bled|\bblu?\b|converter|背光"),
    (Topic::Timing, r"timing|\bac charac|时序"),
    (
        Topic::Pins,
        r"\bpins?\b|terminal|interface (conn|desc|sig|def|func)|connect(or|ion)|引脚|接口定义",
    ),
    (
        Topic::Electrical,
        r"electri|\bdc\b|operati\w+ (cond|spec|range)|power (spec|charac)|电气|电性",
    ),
    (
        Topic::General,
        r"general|mechanical|physical|feature|overview|summary|module param|基本|概述",
    ),
];

/// Follows the headings.
#[derive(Default)]
pub(super) struct Sections {
    pub(super) topic: Topic,
    /// The number of the heading that began the ratings, whose subsections are ratings too.
    ratings_number: Vec<String>,
    /// The topic of the last numbered heading, to which a timing table under a power heading still belongs.
    is_in_power: bool,
}

fn topic(title: &str) -> Option<Topic> {
    static PATTERNS: std::sync::LazyLock<Vec<regex::Regex>> = std::sync::LazyLock::new(|| {
        HEADINGS.iter().map(|(_, text)| super::compile(text)).collect()
    });
    PATTERNS.iter().position(|pattern| pattern.is_match(title)).map(|i| HEADINGS[i].0)
}

/// The parts of a heading's number, and its title, if `text` looks like a heading.
fn heading(text: &str) -> Option<(Vec<String>, String)> {
    let lower = text.to_lowercase();
    let parts = pattern!(
        r"^<? ?(table ?[\d.-]*|\d{1,2}(?:[.,-] ?\d{1,2}\b)*)?[.,:)]? *([a-zà-ÿ一-龥][^(]*)"
    )
    .captures(&lower)?;
    let title = parts[2].trim();
    let words = title.split_whitespace().filter(|word| word.is_ascii()).count();
    let is_sentence = pattern!(r"\b(is|are|be|must|should|shall|please|if|may|refer|note ?\d*|see|when)\b|=|\d ?(v|ma|ms)\b").is_match(title);
    let digits = parts.get(1).map_or("", |number| number.as_str());
    let most_words = if digits.is_empty() { 5 } else { 9 };
    let is_named = !digits.is_empty()
        || pattern!(
            r"(charac|specif|rating|sequen|condit|assign|timing|descrip|inform|unit|configur)"
        )
        .is_match(title);
    let number = digits
        .split(['.', ',', '-', ' '])
        .filter(|part| !matches!(*part, "" | "0") && !digits.starts_with('t'))
        .map(String::from);
    // A diagram's `6pin` counts pins, not sections.
    let is_a_count = pattern!(r"^\d+ ?pins?\b[^ ]|^\d+pin").is_match(&lower);
    (words <= most_words && !is_sentence && !is_a_count && is_named)
        .then(|| (number.collect(), title.into()))
}

impl Sections {
    /// Takes `text` as a heading if it is one, and returns its topic.
    fn follow_line(&mut self, text: &str) -> Option<Topic> {
        let (number, title) = heading(text)?;
        // Whatever follows the ratings, its limits are no ratings.
        let ends_the_ratings = self.topic == Topic::Ratings
            && number > self.ratings_number
            && !number.starts_with(&self.ratings_number)
            && title.contains("charac");
        let own = topic(&title).or(ends_the_ratings.then_some(Topic::Electrical))?;
        let is_under_ratings = self.topic == Topic::Ratings
            && match (&self.ratings_number[..], &number[..]) {
                ([], _) | (_, []) => {
                    own == Topic::Backlight
                        && !title.contains("charac")
                        && !title.contains("driving")
                }
                (outer, inner) => {
                    inner.len() > outer.len()
                        && inner.starts_with(outer)
                        && !pattern!("charac|condition|typical").is_match(&title)
                }
            };
        if own == Topic::Ratings && (self.topic != own || self.ratings_number.is_empty()) {
            self.ratings_number.clone_from(&number);
        }
        // "Timing specifications", without a number, heads the table of the power sequence above it.
        let stays = is_under_ratings
            || (number.is_empty()
                && (self.is_in_power || matches!(own, Topic::Touch | Topic::Other)));
        if !stays {
            self.topic = own;
            self.is_in_power = own == Topic::Power && !number.is_empty();
        }
        Some(self.topic)
    }

    /// The topic from this row on, if it is a heading. A frame around the page can put one in a cell.
    pub(super) fn follow(&mut self, row: &Row) -> Option<Topic> {
        if !row.is_ruled {
            return (row.cells.len() <= 3).then(|| self.follow_line(&row.text())).flatten();
        }
        let is_numbered = |text: &str| pattern!(r"^\d{1,2}[.-]").is_match(text);
        let lines = row
            .cells
            .iter()
            .filter(|_| row.cells.len() <= 3)
            .flat_map(|cell| &cell.lines)
            .map(|line| line.text.as_str());
        let is_heading = |text: &&str| {
            is_numbered(text)
                || (row.cells.len() == 1 || text.to_uppercase() == *text) && text.len() > 12
        };
        lines.filter(is_heading).filter_map(|text| self.follow_line(text)).last()
    }
}
