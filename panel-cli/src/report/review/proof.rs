//! The review of a spec that a person has edited.

use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::source::Source;
use panel_datasheet::page::Page;
use panel_datasheet::{PrintedRow, Sheet};
use panel_verify::proofread::{Mark, Outcome, Proof};

use super::highlight::{Highlight, Shade};
use super::sheet;
use crate::report::html::{escape, page};
use crate::report::waveform::power_diagram;

const SHADES: [(Shade, &str); 5] = [
    (Shade::Wrong, "differ from the spec"),
    (Shade::Done, "agree with it"),
    (Shade::Pictured, "agree with it, as read from a picture"),
    (Shade::Open, "to compare by eye: in doubt, not read, or not in the spec"),
    (Shade::Unread, "unread, outside the tables that a board depends on"),
];

fn of_mark(mark: &Mark, source: &Source) -> Highlight {
    let line = source.text.get(mark.span.start..mark.span.end).unwrap_or_default();
    let (shade, text) = match mark.outcome {
        Outcome::Agrees => (Shade::done(mark.origin), line.into()),
        Outcome::Accepted => {
            (Shade::done(mark.origin), format!("{line} # accepted: {}", mark.remark))
        }
        Outcome::Differs => (Shade::Wrong, format!("{line} # {}", mark.remark)),
        Outcome::InDoubt => (Shade::Open, format!("{line} # {}", mark.remark)),
        Outcome::Lacking => (Shade::Open, format!("# the spec lacks {}", mark.remark)),
    };
    Highlight { origin: mark.origin, shade, text }
}

fn not_compared(row: &PrintedRow) -> Highlight {
    let (shade, text) = if row.matters() {
        (Shade::Open, "# not compared: check it by eye")
    } else {
        (Shade::Unread, "# not compared")
    };
    Highlight { origin: row.origin, shade, text: text.into() }
}

/// The page. `images` gives a PNG in base64 for each page number.
pub(crate) fn proof_page<E>(
    source: &Source,
    proof: &Proof,
    (datasheet, pages): (&Sheet, &[Page]),
    images: impl FnOnce(&[usize]) -> Result<Vec<String>, E>,
) -> Result<String, E> {
    let mut highlights: Vec<Highlight> =
        proof.marks.iter().map(|mark| of_mark(mark, source)).collect();
    // The pins of a range have one row on both sides.
    highlights.dedup_by(|a, b| a.origin == b.origin && a.text == b.text);
    let rest = datasheet.rows_but(proof.marks.iter().map(|mark| mark.origin));
    highlights.extend(rest.into_iter().map(not_compared));
    let left = format!("<p>{}</p>\n", escape(&proof.not_compared.join(", ")));
    let mut sections = vec![
        ("Rows".to_owned(), sheet::key(&highlights, &SHADES)),
        ("Rows of the spec that were not compared".to_owned(), left),
    ];
    sections.extend(sheet::sections(pages, &highlights, images)?);
    if let Some(model) = analyse(source).0.filter(|model| !model.power.rows.is_empty()) {
        let ours = format!("<div class=\"scroll\">{}</div>", power_diagram(&model.power));
        sections.extend(sheet::diagrams(pages, datasheet.power_diagram(), &ours));
    }
    Ok(page("Spec for review", &source.name, &sections))
}
