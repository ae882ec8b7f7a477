//! Which parts of a PDF are worth reading as pictures.

use super::sheet::Sheet;
use crate::error::SheetError;
use crate::pages::page::{Area, Page};
use crate::vocabulary::headings::Topic;

/// How much of a picture is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Only its ruled tables. It may as well be a drawing or a chart.
    Tables,
    /// Also the lines of text outside them.
    Lines,
}

/// A part of a page that may hold figures, and has no text for them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wanted {
    /// The page, counted from 1.
    pub page: usize,
    /// The part of it.
    pub area: Area,
    /// How much of it is read.
    pub depth: Depth,
}

fn depth(topic: Topic) -> Option<Depth> {
    match topic {
        Topic::Touch | Topic::Other => None,
        Topic::General | Topic::Optical => Some(Depth::Tables),
        _ => Some(Depth::Lines),
    }
}

/// The pages without usable text, and the pictures under headings that promise figures, in order.
pub fn wanted(pages: &[Page]) -> Vec<Wanted> {
    let sheet = Sheet::of(pages);
    let has_no_text = match sheet.refusal(pages) {
        Some(SheetError::DriverChip) => return Vec::new(),
        refusal => matches!(refusal, Some(SheetError::Scan | SheetError::UnknownLetters)),
    };
    let mut all = Vec::new();
    for (number, page) in (1..).zip(pages) {
        if has_no_text || page.has_unknown_letters() {
            all.push(Wanted { page: number, area: page.area, depth: Depth::Lines });
            continue;
        }
        for section in &sheet.sections {
            let Some(depth) = depth(section.topic) else { continue };
            let pictures = section.pictures.iter().filter(|it| it.place.number() == number);
            // A bare page in such a section is a cover or a drawing.
            let pictures = pictures.filter(|it| depth == Depth::Lines || it.area != page.area);
            all.extend(pictures.map(|it| Wanted { page: number, area: it.area, depth }));
        }
    }
    all
}
