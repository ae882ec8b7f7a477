//! The sign that a glyph draws, where the PDF does not say which letter it is.
//!
//! Fonts for symbols and for Japanese often lack that table. Their dashes, tildes and inequality
//! signs decide what a row means, and their outlines are plain enough to tell.

use hayro::kurbo::{BezPath, PathEl, Point, Rect, Shape};

/// A sign is at least this wide, in thousandths of the font's size.
const NARROWEST: f64 = 200.0;
/// The middle of a dash or a tilde is this far above the baseline. An underscore is lower.
const MIDDLE: std::ops::Range<f64> = 120.0..520.0;
/// The most strokes of a sign, which are those of `≦`.
const MOST_STROKES: usize = 3;

/// One closed outline.
struct Stroke {
    points: Vec<Point>,
    bounds: Rect,
    /// The share of its bounds that it fills.
    filled: f64,
}

impl Stroke {
    fn new(elements: &[PathEl]) -> Self {
        let mut path = BezPath::from_vec(elements.to_vec());
        path.close_path();
        let bounds = path.bounding_box();
        let points = elements.iter().filter_map(PathEl::end_point).collect();
        Self { points, bounds, filled: path.area().abs() / bounds.area() }
    }

    fn is_bar(&self) -> bool {
        self.bounds.height() < 0.35 * self.bounds.width() && self.filled > 0.8
    }

    /// How far across its highest point is, and its lowest, each from 0 to 1.
    fn top_and_bottom(&self) -> Option<[f64; 2]> {
        let by_height = |a: &&Point, b: &&Point| a.y.total_cmp(&b.y);
        let ends = [self.points.iter().max_by(by_height)?, self.points.iter().min_by(by_height)?];
        Some(ends.map(|point| (point.x - self.bounds.x0) / self.bounds.width()))
    }

    /// Whether it is flat, with its crest and its trough on opposite sides. An arrow has both at
    /// its head.
    fn is_wave(&self) -> bool {
        self.bounds.height() < 0.5 * self.bounds.width()
            && self.points.len() > 7
            && self.top_and_bottom().is_some_and(|[top, bottom]| (top - 0.5) * (bottom - 0.5) < 0.0)
    }

    /// `<` or `>`, if it is two thin arms that meet at half its height.
    fn angle(&self) -> Option<char> {
        let (width, height) = (self.bounds.width(), self.bounds.height());
        if self.points.len() > 10 || self.filled > 0.4 || !(0.4..1.5).contains(&(height / width)) {
            return None;
        }
        let (sign, tip) = match self.top_and_bottom()? {
            [top, bottom] if top.min(bottom) > 0.85 => ('<', self.bounds.x0),
            [top, bottom] if top.max(bottom) < 0.15 => ('>', self.bounds.x1),
            _ => return None,
        };
        let mut at_tip = self.points.iter().filter(|point| (point.x - tip).abs() < 0.1 * width);
        at_tip.all(|point| (point.y - self.bounds.center().y).abs() < 0.2 * height).then_some(sign)
    }
}

/// The sign that `outline` draws. Its lengths are thousandths of the font's size, with `y` upwards.
pub(super) fn of(outline: &BezPath) -> Option<char> {
    let parts = outline.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    if parts.clone().count() > MOST_STROKES
        || !matches!(outline.elements().first(), Some(PathEl::MoveTo(_)))
    {
        return None;
    }
    let mut strokes: Vec<Stroke> = parts.map(Stroke::new).collect();
    strokes.sort_by(|a, b| b.bounds.center().y.total_cmp(&a.bounds.center().y));
    let (top, below) = strokes.split_first()?;
    if top.bounds.width() < NARROWEST || !below.iter().all(Stroke::is_bar) {
        return None;
    }
    let is_in_the_middle = below.is_empty() && MIDDLE.contains(&top.bounds.center().y);
    match (top.angle(), below.is_empty()) {
        (Some(sign), true) => Some(sign),
        (Some('<'), false) => Some('≤'),
        (Some(_), false) => Some('≥'),
        (None, _) if is_in_the_middle && top.is_bar() => Some('-'),
        (None, _) if is_in_the_middle && top.is_wave() => Some('~'),
        (None, _) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sign_is_told_from_the_shapes_that_come_closest() {
        let less = "M50 330L520 560V510L130 310L520 110V60L50 290Z";
        let greater = "M520 330L50 560V510L440 310L50 110V60L520 290Z";
        let bar = |y: i32| format!("M50 {y}H520V{}H50Z", y + 45);
        let wave = "M50 250Q120 390 220 390Q300 390 380 320Q450 270 500 370L540 350\
                    Q480 220 390 230Q310 240 240 310Q150 360 90 230Z";
        let arrow = "M50 290H700L640 200L900 310L640 420L700 330H50Z";
        for (outline, sign) in [
            (bar(280), Some('-')),
            (wave.into(), Some('~')),
            (less.into(), Some('<')),
            (greater.into(), Some('>')),
            (format!("{}{less}", bar(0)), Some('≤')),
            (format!("{greater}{}{}", bar(0), bar(-80)), Some('≥')),
            (bar(-120), None),
            (format!("{}{}", bar(200), bar(380)), None),
            (arrow.into(), None),
            ("M50 310L520 560V60Z".into(), None),
            ("M50 560H110L285 110L460 560H520L310 60H260Z".into(), None),
            ("M50 50Z".into(), None),
            (String::new(), None),
        ] {
            assert_eq!(of(&BezPath::from_svg(&outline).unwrap()), sign, "{outline}");
        }
    }
}
