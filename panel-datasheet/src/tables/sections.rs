//! What each part of a datasheet is about, from its headings.

use crate::pattern::pattern;
use crate::rows::origin::Place;
use crate::rows::row::Row;
use crate::vocabulary::columns::LIMITS_HEADER;
use crate::vocabulary::headings::{
    self, CONTENTS_LINE, CONTENTS_TITLE, ENDS_RATINGS, HEADING_WORD, OF_THE_DISPLAY,
    OPERATING_BACKLIGHT, OPERATING_SUBSECTION, PIN_COUNT, SENTENCE, Topic,
};

/// The most words in a heading with a number.
const MOST_WORDS_NUMBERED: usize = 9;
/// The most in one without.
const MOST_WORDS_UNNUMBERED: usize = 5;
/// A row with more cells belongs to a table.
const MOST_CELLS: usize = 3;
/// In a box, a line of at most this length is a label, unless it has a number.
const LONGEST_LABEL: usize = 12;

/// The fewest topics that a table of contents names.
const FEWEST_TOPICS_OF_CONTENTS: usize = 5;

/// Follows the headings.
#[derive(Default)]
pub(super) struct Sections {
    pub(super) topic: Topic,
    /// The number of the heading that began the ratings, whose subsections are ratings too.
    ratings_number: Vec<String>,
    /// Whether a numbered heading began the power sequence. Only another number ends it.
    is_in_power: bool,
    /// The first part of that heading's number.
    power_chapter: Option<u8>,
    /// The number of the heading that began a part about something other than the display.
    aside_number: Vec<String>,
    /// Whether a heading has had a number.
    has_numbers: bool,
}

/// The parts of a heading's number, and its title, if `text` looks like a heading.
fn heading(text: &str) -> Option<(Vec<String>, String)> {
    let lower = text.to_lowercase();
    // A section's number may stand in brackets. One number alone in them counts an item.
    let lower =
        pattern!(r"^\((\d+[.-][\d.-]+)\)|^\(\w\)|^[^\w\s(一-龥-]{1,2}").replace(&lower, "$1");
    let parts =
        pattern!(r"^ ?(table ?[\d.-]*|\d{1,2}(?:[.,-] ?\d{1,2})*)?[.,:)]? *([a-zà-ÿ一-龥][^(]*)")
            .captures(&lower)?;
    let title = parts[2].trim();
    let digits = parts.get(1).map_or("", |number| number.as_str());
    let words = title.split_whitespace().filter(|word| word.is_ascii()).count();
    let has_the_form = if digits.is_empty() {
        words <= MOST_WORDS_UNNUMBERED && HEADING_WORD.is_match(title)
    } else {
        words <= MOST_WORDS_NUMBERED
    };
    let is_other_text =
        SENTENCE.is_match(title) || PIN_COUNT.is_match(&lower) || CONTENTS_LINE.is_match(&lower);
    if !has_the_form || is_other_text {
        return None;
    }
    // A table's number is not that of a section.
    let digits = if digits.starts_with("table") { "" } else { digits };
    let number = digits.split(['.', ',', '-', ' ']).filter(|part| !matches!(*part, "" | "0"));
    Some((number.map(String::from).collect(), title.into()))
}

/// Whether `page` only lists the sections. It names many topics, and either most of its rows are
/// headings, or it calls itself the contents and has no table of limits.
fn is_contents(page: &[Row]) -> bool {
    let has_many_topics = |titles: &[String]| {
        let mut topics: Vec<_> = titles.iter().filter_map(|title| headings::topic(title)).collect();
        topics.sort_by_key(|topic| *topic as u8);
        topics.dedup();
        topics.len() >= FEWEST_TOPICS_OF_CONTENTS
    };
    let texts: Vec<String> = page.iter().map(|row| row.text().to_lowercase()).collect();
    if texts.iter().any(|text| CONTENTS_TITLE.is_match(text))
        && !texts.iter().any(|text| LIMITS_HEADER.is_match(text))
        && has_many_topics(&texts)
    {
        return true;
    }
    let titles: Vec<String> = texts.iter().filter_map(|text| Some(heading(text)?.1)).collect();
    2 * titles.len() > page.len() && has_many_topics(&titles)
}

/// The pages of the table of contents.
pub(super) fn pages_of_contents(rows: &[Row]) -> Vec<Place> {
    let pages = rows.chunk_by(|a, b| a.place == b.place);
    pages.filter(|page| is_contents(page)).map(|page| page[0].place).collect()
}

impl Sections {
    /// Whether a heading is that of a part of the ratings.
    fn is_under_ratings(&self, number: &[String], title: &str, topic: Topic) -> bool {
        if self.topic != Topic::Ratings {
            return false;
        }
        if self.ratings_number.is_empty() || number.is_empty() {
            return topic == Topic::Backlight && !OPERATING_BACKLIGHT.is_match(title);
        }
        number.len() > self.ratings_number.len()
            && number.starts_with(&self.ratings_number)
            && !OPERATING_SUBSECTION.is_match(title)
    }

    /// Takes `text` as a heading if it is one, and returns its topic.
    fn follow_line(&mut self, text: &str) -> Option<Topic> {
        let (number, title) = heading(text)?;
        // Whatever follows the ratings, its limits are no ratings.
        let ends_the_ratings = self.topic == Topic::Ratings
            && number > self.ratings_number
            && !number.starts_with(&self.ratings_number)
            && ENDS_RATINGS.is_match(&title);
        // So is the chapter after the power sequence no part of that.
        let chapter = number.first().and_then(|first| first.parse::<u8>().ok());
        let is_next_chapter = self.topic == Topic::Power
            && number.len() == 1
            && self.power_chapter.is_some_and(|power| power > 3 && chapter == Some(power + 1));
        let topic = match headings::topic(&title) {
            Some(topic) => topic,
            None if ends_the_ratings || is_next_chapter => Topic::Electrical,
            None => return None,
        };
        let is_under_ratings = self.is_under_ratings(&number, &title, topic);
        if topic == Topic::Ratings && (self.topic != topic || self.ratings_number.is_empty()) {
            self.ratings_number.clone_from(&number);
        }
        // "Timing specifications", without a number, heads the table of a power sequence above it.
        // Other such titles only count in a datasheet that numbers none of its sections.
        let is_unnumbered_sheet = !self.has_numbers && self.topic != Topic::General;
        let is_caption = topic == Topic::Bus
            || (matches!(topic, Topic::Touch | Topic::Other) && !is_unnumbered_sheet);
        let is_of_the_display = OF_THE_DISPLAY.is_match(&title);
        let is_under_an_aside = !self.aside_number.is_empty()
            && number.len() > self.aside_number.len()
            && number.starts_with(&self.aside_number)
            && !(self.topic == Topic::Touch && is_of_the_display);
        let stays = is_under_ratings
            || is_under_an_aside
            || (number.is_empty() && (self.is_in_power || is_caption));
        if !stays {
            self.has_numbers |= !number.is_empty() && topic != Topic::General;
            let is_aside = topic == Topic::Other || (topic == Topic::Touch && !is_of_the_display);
            self.aside_number = if is_aside { number.clone() } else { Vec::new() };
            self.topic = topic;
            self.is_in_power = topic == Topic::Power && !number.is_empty();
            self.power_chapter = chapter;
        }
        Some(self.topic)
    }

    /// The topic from this row on, if it is a heading.
    pub(super) fn follow(&mut self, row: &Row) -> Option<Topic> {
        // A pin's number, symbol and purpose look like a heading too.
        let is_a_pin = self.topic == Topic::Pins
            && !row.is_ruled
            && row.cells.len() == MOST_CELLS
            && row.cells[0].text().parse::<u16>().is_ok();
        if row.cells.len() > MOST_CELLS || is_a_pin {
            return None;
        }
        if !row.is_ruled {
            return self.follow_line(&row.text());
        }
        // A table of tests or of revisions numbers its own items, and quotes headings.
        if self.topic == Topic::Other && row.cells.len() > 1 {
            return None;
        }
        // A frame around the page can put a heading in a cell.
        let mut last = None;
        for line in row.cells.iter().flat_map(|cell| &cell.lines) {
            let text = &line.text;
            let is_numbered = pattern!(r"^\d{1,2}[.-]").is_match(text);
            let stands_out = row.cells.len() == 1 || text.to_uppercase() == *text;
            if is_numbered || (stands_out && text.len() > LONGEST_LABEL) {
                last = self.follow_line(text).or(last);
            }
        }
        last
    }
}
