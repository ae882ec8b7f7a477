//! The ruling lines of a picture.

use crate::raster::blobs;
use crate::raster::ink::{FAINT, Ink, at};
use crate::raster::rect::Rect;

/// The shortest horizontal line. Letters that run together make shorter ones.
const SHORTEST_ACROSS: u32 = 56;
/// The shortest vertical line, which is as long as the lowest row.
const SHORTEST_DOWN: u32 = 22;
/// A longer vertical line is no part of a letter.
const LONGEST_STEM: u32 = 70;
/// Lines that are no further apart are one, as the two of a double line are.
const DOUBLE_LINE: u32 = 8;
/// The widest break in a line.
const WIDEST_BREAK: u32 = 4;
/// How far a line may stop short of the middle of one that it meets.
const CORNER_GAP: u32 = 5;
/// How far lines stand out of a table that has no border there, at the least.
const NARROWEST_OPEN_CELL: u32 = 22;
/// A picture with more lines in one direction is a drawing.
const MOST_RULES: usize = 1500;

/// A line: where it stands, and from where to where it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rule {
    pub(crate) at: u32,
    pub(crate) from: u32,
    pub(crate) to: u32,
}

impl Rule {
    fn reaches(self, place: u32) -> bool {
        self.from <= place + CORNER_GAP && place <= self.to + CORNER_GAP
    }

    /// Whether it meets a line of the other direction.
    pub(crate) fn meets(self, other: Self) -> bool {
        self.reaches(other.at) && other.reaches(self.at)
    }
}

/// The lines of a picture, each kind in order.
#[derive(Default)]
pub(crate) struct Rules {
    pub(crate) across: Vec<Rule>,
    pub(crate) down: Vec<Rule>,
}

/// The lines along the first axis of `ink`, which has this `size`.
fn along(size: (u32, u32), shortest: u32, ink: impl Fn(u32, u32) -> u8) -> Vec<Rule> {
    // Only the crest of a stroke counts, so that blurred letters do not run together.
    let is_crest = |x: u32, y: u32| {
        let own = ink(x, y);
        let beside = || ink(x, y.saturating_sub(2)).max(ink(x, (y + 2).min(size.1 - 1)));
        own >= FAINT && 3 * u16::from(own) >= 2 * u16::from(beside())
    };
    let pieces = blobs::of_runs(Rect::of_size(size), shortest, is_crest);
    let mut pieces: Vec<Rule> = pieces
        .iter()
        .map(|blob| Rule { at: blob.middle_row(), from: blob.rect.left, to: blob.rect.right })
        .collect();
    // The longest piece of a line says where it stands.
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.to - piece.from));
    pieces.truncate(4 * MOST_RULES);
    let mut rules: Vec<Rule> = Vec::new();
    for mut piece in pieces {
        let touches = |piece: Rule, other: &Rule| {
            piece.at.abs_diff(other.at) <= DOUBLE_LINE
                && piece.from <= other.to + WIDEST_BREAK
                && other.from <= piece.to + WIDEST_BREAK
        };
        while let Some(position) = rules.iter().position(|other| touches(piece, other)) {
            let other = rules.remove(position);
            let longer = if other.to - other.from >= piece.to - piece.from { other } else { piece };
            piece = Rule { from: piece.from.min(other.from), to: piece.to.max(other.to), ..longer };
        }
        rules.push(piece);
    }
    rules
}

/// The borders that a table lacks where the `ends` of several lines stand out of it together.
fn missing_borders(own: &[Rule], crossing: &[Rule]) -> Vec<Rule> {
    let mut borders: Vec<Rule> = Vec::new();
    for rule in own {
        let met: Vec<Rule> = crossing.iter().copied().filter(|it| it.meets(*rule)).collect();
        let ends: [fn(&Rule) -> u32; 2] = [|it| it.from, |it| it.to];
        for end in ends {
            for at in met.iter().map(end).filter(|at| at.abs_diff(rule.at) > NARROWEST_OPEN_CELL) {
                let together = || met.iter().filter(|it| end(it).abs_diff(at) <= CORNER_GAP);
                let places = || together().map(|it| it.at);
                let (Some(from), Some(to)) = (places().min(), places().max()) else { continue };
                let is_there = |other: &Rule| {
                    other.at.abs_diff(at) <= NARROWEST_OPEN_CELL
                        && other.reaches(from)
                        && other.reaches(to)
                };
                if together().count() >= 3 && !own.iter().chain(&borders).any(is_there) {
                    borders.push(Rule { at, from, to });
                }
            }
        }
    }
    borders
}

/// The darkest of the pixels around column `x`, in row `y`.
fn darkest(ink: &Ink, x: u32, y: u32) -> u8 {
    let columns = x.saturating_sub(1)..(x + 2).min(ink.any.width());
    columns.map(|x| at(&ink.any, x, y)).max().unwrap_or(0)
}

/// A vertical line with the pale pieces by which it goes on to further lines `across`.
fn continued(mut rule: Rule, across: &[Rule], ink: &Ink) -> Rule {
    let x = rule.at;
    let is_drawn = |from: u32, to: u32| (from..to).all(|y| darkest(ink, x, y) >= FAINT / 3);
    let places = || across.iter().filter(|it| it.reaches(x)).map(|it| it.at);
    while let Some(to) = places().filter(|y| *y > rule.to).min().filter(|y| is_drawn(rule.to, *y)) {
        rule.to = to;
    }
    while let Some(from) =
        places().filter(|y| *y < rule.from).max().filter(|y| is_drawn(*y, rule.from))
    {
        rule.from = from;
    }
    rule
}

/// Whether a vertical line is long, or ends at lines `across` and goes on in another row. A stroke
/// of a watermark does neither.
fn is_supported(rule: Rule, down: &[Rule], across: &[Rule]) -> bool {
    const FARTHEST: u32 = 400;
    let is_in_line = |other: &Rule| {
        *other != rule
            && other.at.abs_diff(rule.at) <= DOUBLE_LINE
            && other.from <= rule.to + FARTHEST
            && rule.from <= other.to + FARTHEST
    };
    let met = || across.iter().filter(|it| it.meets(rule));
    let ends_at = |end: u32| met().any(|it| it.at.abs_diff(end) <= DOUBLE_LINE);
    let is_closed = ends_at(rule.from) && ends_at(rule.to);
    rule.to - rule.from > 2 * LONGEST_STEM
        || (is_closed && (met().count() > 2 || down.iter().any(is_in_line)))
        || (met().count() > 2 && down.iter().any(is_in_line))
}

/// Whether a vertical line is as dark all along as a ruling line is. The stem of a letter, blurred
/// into the lines above and below it, is not.
fn is_even(rule: Rule, ink: &Ink) -> bool {
    let mut shades: Vec<u8> =
        (rule.from + 3..rule.to - 3).map(|y| darkest(ink, rule.at, y)).collect();
    shades.sort_unstable();
    rule.to - rule.from > LONGEST_STEM
        || 5 * u16::from(shades[0]) >= 3 * u16::from(shades[shades.len() / 2])
}

/// The lines that may be those of tables: each meets two of the other direction.
pub(crate) fn find(ink: &Ink) -> Rules {
    let (width, height) = ink.any.dimensions();
    let mut across = along((width, height), SHORTEST_ACROSS, |x, y| at(&ink.any, x, y));
    let mut down = along((height, width), SHORTEST_DOWN, |y, x| at(&ink.any, x, y));
    let meets = |rule: &Rule, others: &[Rule]| others.iter().filter(|it| it.meets(*rule)).count();
    down.retain(|rule| meets(rule, &across) >= 2 && is_even(*rule, ink));
    let candidates = down.clone();
    down.retain(|rule| is_supported(*rule, &candidates, &across));
    across.retain(|rule| meets(rule, &down) >= 1);
    if across.len().max(down.len()) > MOST_RULES {
        return Rules::default();
    }
    let mut down: Vec<Rule> = down.into_iter().map(|rule| continued(rule, &across, ink)).collect();
    down.extend(missing_borders(&down, &across));
    across.extend(missing_borders(&across, &down));
    across.sort_by_key(|rule| (rule.at, rule.from));
    down.sort_by_key(|rule| (rule.at, rule.from));
    Rules { across, down }
}
