//! The pages that each section covers, and the pictures on them.

use super::body::BodyRow;
use crate::pages::page::{Area, Page};
use crate::rows::origin::{Medium, Origin, Place, RowNumber};
use crate::vocabulary::headings::Topic;

/// A picture that may hold figures has more than this share of the page's width. A logo has not.
const PICTURE_WIDTH: f32 = 0.3;
/// The pictures of a section on one page, which may be strips of one, are together higher.
const PICTURE_HEIGHT: f32 = 25.0;
/// A picture that stands in one place on more pages is their header or their background.
const MOST_REPEATS: usize = 3;
/// A page with fewer rows of text is a picture, even if it is drawn with lines.
const FEWEST_ROWS: usize = 3;

/// A run of rows about one topic.
#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub(crate) topic: Topic,
    /// Its first row, which is its heading.
    pub(crate) start: Origin,
    /// Its last row.
    pub(crate) end: Origin,
    /// Where its pictures are, one area for each page.
    pub(crate) pictures: Vec<Origin>,
}

impl Section {
    pub(crate) fn holds(&self, origin: &Origin) -> bool {
        (self.start.number.row..=self.end.number.row).contains(&origin.number.row)
    }
}

/// The pictures of `page` whose middle is between two heights, as one area.
fn picture(page: &Page, [from, to]: [f32; 2], all: &[Page]) -> Option<Area> {
    let is_repeated = |area: &Area| {
        let has_it = |page: &&Page| page.pictures.iter().take(8).any(|other| other == area);
        all.iter().filter(has_it).count() > MOST_REPEATS
    };
    let wide = page.pictures.iter().filter(|area| area.width() > PICTURE_WIDTH * page.area.width());
    let inside = wide.filter(|area| (from..to).contains(&area.middle_y())).take(1000);
    let whole = inside.filter(|area| !is_repeated(area)).copied().reduce(|a, b| a.union(&b))?;
    (whole.height() > PICTURE_HEIGHT).then_some(whole)
}

/// The sections of a datasheet. `pages` is empty for a text.
pub(super) fn sections(rows: &[BodyRow], pages: &[Page]) -> Vec<Section> {
    let runs: Vec<&[BodyRow]> = rows.chunk_by(|a, b| a.topic == b.topic).collect();
    let mut sections = Vec::new();
    for (at, run) in runs.iter().enumerate() {
        let (start, end) = (run[0].row.origin(), run[run.len() - 1].row.origin());
        let next = runs.get(at + 1).map(|next| next[0].row.origin());
        let first = start.place.number();
        let last = next.map_or(pages.len(), |next| next.place.number());
        let mut pictures = Vec::new();
        for (number, page) in (1..=last).zip(pages).skip(first - 1) {
            let from = if number == first { start.area.top } else { f32::MIN };
            let to = next.filter(|_| number == last).map_or(f32::MAX, |next| next.area.top);
            let place = Place::Page(number);
            let is_bare = (number > first && number < last)
                && run.iter().filter(|row| row.row.place == place).count() < FEWEST_ROWS;
            if let Some(area) = picture(page, [from, to], pages).or(is_bare.then_some(page.area)) {
                pictures.push(Origin {
                    place,
                    area,
                    medium: Medium::Picture,
                    number: RowNumber::NONE,
                });
            }
        }
        sections.push(Section { topic: run[0].topic, start, end, pictures });
    }
    sections
}
