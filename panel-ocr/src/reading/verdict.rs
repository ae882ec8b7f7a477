//! Reads each number twice, and puts it in doubt unless the readings and its ink agree.

use panel_datasheet::{Misreading, Recognised};

use super::columns::Column;
use super::views::{View, show};
use crate::error::PictureError;
use crate::layout::phrases::{Phrase, Setting};
use crate::models::engine::{Engine, Line};
use crate::raster::ink::Ink;

/// A digit that is less probable than this in either reading is in doubt.
const CERTAIN: f32 = 0.8;
/// A text with at most so many letters may be a number that was read as letters.
const LONGEST_DISGUISE: usize = 3;
/// What stands for ink that gave no text.
const NO_TEXT: &str = "?";

/// The text of a phrase, and why it may be wrong.
pub(crate) type Verdict = (String, Option<Misreading>);

/// One reading of a phrase of words, two of a figure, and three if those differ.
fn readings(phrase: &Phrase, ink: &Ink, engine: &Engine) -> Result<Vec<Line>, PictureError> {
    if phrase.is_dash() {
        return Ok(vec![Line { text: "-".into(), certainty: 1.0 }]);
    }
    let read = |view| -> Result<Line, PictureError> {
        let line = engine.recognise(&show(phrase, ink, view))?;
        Ok(Line { text: Recognised::plain(&line.text), ..line })
    };
    let mut lines = vec![read(View::Clean)?];
    let figures = Recognised::figures(&lines[0].text);
    if !figures.is_empty() || lines[0].text.chars().count() <= LONGEST_DISGUISE {
        lines.push(read(View::Printed)?);
        if Recognised::figures(&lines[1].text) != figures || lines[0].text.is_empty() {
            lines.push(read(View::Stark)?);
        }
    }
    Ok(lines)
}

fn judge(phrase: &Phrase, lines: &[Line], column: &Column) -> Verdict {
    let texts: Vec<String> = lines.iter().map(|line| column.corrected(&line.text)).collect();
    let agree = |a: &str, b: &str| Recognised::figures(a) == Recognised::figures(b);
    let votes = |text: &&String| texts.iter().filter(|other| agree(text, other)).count();
    let Some(best) = texts.iter().filter(|text| !text.is_empty()).rev().max_by_key(votes) else {
        return (NO_TEXT.into(), Some(Misreading::NoText));
    };
    let is_number = best.chars().all(|c| c.is_ascii_digit() || matches!(c, '.' | '-'));
    let is_unclear = lines.iter().any(|line| line.certainty < CERTAIN)
        || (is_number && phrase.marks > best.len() && !phrase.is_dash())
        || column.is_stranger(best);
    // A `V` is also read as a Chinese letter, which is no rival to a unit that two readings give.
    let is_unit = votes(&best) > 1 && best.chars().all(|c| c.is_ascii_alphabetic());
    let is_rival = |other: &&String| {
        !agree(best, other) && (!is_unit || other.contains(|c: char| c.is_ascii_alphanumeric()))
    };
    let doubt = match texts.iter().find(is_rival) {
        Some(other) if !other.is_empty() => Some(Misreading::Differs(best.clone(), other.clone())),
        None if !is_unclear => None,
        _ => Some(Misreading::Unclear(best.clone())),
    };
    (best.clone(), doubt)
}

/// Takes out the text of each stain: a doubtful letter or two, beside a sure phrase in its cell.
/// The doubt passes to that phrase.
fn without_stains(phrases: &[Phrase], verdicts: &[Verdict]) -> Vec<Option<Verdict>> {
    let is_stain = |(text, doubt): &Verdict| doubt.is_some() && text.chars().count() <= 2;
    let cleaned = |(phrase, verdict): (&Phrase, &Verdict)| {
        let is_beside = |other: &Phrase| {
            other.setting == Setting::Cell
                && other.room == phrase.room
                && other.rect.is_level_with(phrase.rect)
        };
        let mut cell = phrases.iter().zip(verdicts).filter(|it| is_beside(it.0)).map(|it| it.1);
        let (text, doubt) = verdict.clone();
        if is_stain(verdict) {
            let is_label = phrase.setting == Setting::Alone && text == NO_TEXT;
            (!is_label && cell.all(|(_, doubt)| doubt.is_some())).then_some((text, doubt))
        } else {
            let stained = cell.any(is_stain).then(|| Misreading::Unclear(text.clone()));
            Some((text, doubt.or(stained)))
        }
    };
    phrases.iter().zip(verdicts).map(cleaned).collect()
}

/// The verdict on each of `phrases`, which are those of one table, or those outside all tables.
/// A stain has none.
pub(crate) fn read(
    phrases: &[Phrase],
    ink: &Ink,
    engine: &Engine,
) -> Result<Vec<Option<Verdict>>, PictureError> {
    let all = engine.for_each(phrases, |phrase| readings(phrase, ink, engine))?;
    let verdict = |(phrase, lines): (&Phrase, &Vec<Line>)| {
        let in_column = phrases.iter().zip(&all).filter(|(other, _)| other.is_under(phrase));
        let column = Column::of(in_column.map(|(_, lines)| lines[0].text.as_str()));
        judge(phrase, lines, &column)
    };
    let verdicts: Vec<Verdict> = phrases.iter().zip(&all).map(verdict).collect();
    Ok(without_stains(phrases, &verdicts))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::raster::rect::Rect;

    /// The verdict on a phrase of so many `marks`, in a column of numbers.
    fn verdict(texts: &[&str], certainty: f32, marks: usize) -> Verdict {
        let rect = Rect::of_size((40, 20));
        let setting = Setting::Cell;
        let phrase = Phrase { rect, room: rect, letter: 20, marks, is_black: true, setting };
        let lines: Vec<Line> =
            texts.iter().map(|text| Line { text: (*text).into(), certainty }).collect();
        judge(&phrase, &lines, &Column::of(["Min.", "0.5", "-", "200"].into_iter()))
    }

    #[test]
    fn readings_must_agree_in_digits_points_signs_and_units() {
        for [first, second] in [["16", "165"], ["3.3", "33"], ["-7", "7"], ["5 ms", "5 us"]] {
            let doubt = Misreading::Differs(second.into(), first.into());
            assert_eq!(verdict(&[first, second, second], 1.0, 1), (second.into(), Some(doubt)));
        }
        assert_eq!(verdict(&["5 ms", "5mS"], 1.0, 3), ("5 ms".into(), None));
        assert_eq!(verdict(&["1O", "l0"], 1.0, 2), ("10".into(), None));
    }

    #[test]
    fn readings_that_agree_are_in_doubt_if_the_ink_or_the_column_says_otherwise() {
        for (text, certainty, marks) in [("33", 1.0, 3), ("33", 0.79, 2), ("S", 1.0, 1)] {
            let doubt = Misreading::Unclear(text.into());
            assert_eq!(verdict(&[text, text], certainty, marks).1, Some(doubt));
        }
        assert_eq!(verdict(&["33", "33"], 0.8, 2).1, None);
        assert_eq!(verdict(&["", "", ""], 1.0, 1).1, Some(Misreading::NoText));
    }
}
