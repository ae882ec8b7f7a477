//! Pixels times pitch, the active area, the diagonal and the outline describe one panel.

use crate::diagnostic::{Check, Diagnostic, Scope};
use crate::model::{Block, Model, Size};
use crate::text::decimal;

const MM: i128 = 1_000_000;
const SIDES: [&str; 2] = ["width", "height"];

fn mm(nm: i128) -> String {
    format!("{} mm", decimal(nm, MM, 2))
}

/// Whether two lengths differ by more than 1 mm, and by more than half the worth of their last digits.
fn differ(a: i128, b: i128, precision: i128) -> bool {
    (a - b).abs() > MM.max(precision / 2)
}

/// The pitch of pixels whose three dots lie side by side along their shorter side.
fn three_dots(dots: &Size) -> Size {
    let mut pixel = Size { precision: dots.precision * 3, ..*dots };
    pixel.both[usize::from(dots.both[1] < dots.both[0])] *= 3;
    pixel
}

fn compare_pitches(of_dots: &Size, pitch: &Size, found: &mut Vec<Diagnostic>) {
    let slack = i64::midpoint(of_dots.precision, pitch.precision);
    if (0..2).any(|i| (of_dots.both[i] - pitch.both[i]).abs() > slack) {
        let message = format!("three dots make a pixel of {of_dots}, and `pixel_pitch` is {pitch}");
        let error = Diagnostic::new(Check::Geometry, of_dots.span, message).label(pitch.span, "");
        found.push(error.finding("dot_pitch", format!("{of_dots} vs {pitch}")));
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let pixels = [model.timing.horizontal.active, model.timing.vertical.active].map(i128::from);
    let area = model.size("active_area");
    let of_dots = model.size("dot_pitch").map(three_dots);
    if let (Some(of_dots), Some(pitch)) = (&of_dots, model.size("pixel_pitch")) {
        compare_pitches(of_dots, pitch, found);
    }
    let pitch = model.size("pixel_pitch").or(of_dots.as_ref()).filter(|_| !pixels.contains(&0));
    let from_pitch =
        pitch.map(|pitch| ([0, 1].map(|i| pixels[i] * i128::from(pitch.both[i])), pitch.span));
    let mut report = |span, other, subject: String, message: String, [a, b]: [i128; 2], scope| {
        found.push(
            Diagnostic::new(Check::Geometry, span, message)
                .label(other, "")
                .finding(subject, format!("{} vs {}", mm(a), mm(b)))
                .scope(scope),
        );
    };
    if let (Some(area), Some(pitch), Some((product, _))) = (area, pitch, from_pitch) {
        for (i, side) in SIDES.iter().enumerate() {
            let stated = area.both[i].into();
            if differ(
                stated,
                product[i],
                i128::from(area.precision) + i128::from(pitch.precision) * pixels[i],
            ) {
                let message = format!(
                    "the active {side} is {}, and {} pixels at this pitch make {}",
                    mm(stated),
                    pixels[i],
                    mm(product[i])
                );
                report(
                    area.span,
                    pitch.span,
                    format!("active_area.{side}"),
                    message,
                    [stated, product[i]],
                    Scope::Always,
                );
            }
        }
    }
    let Some((sides, span)) =
        area.map(|area| (area.both.map(i128::from), area.span)).or(from_pitch)
    else {
        return;
    };
    if let Some((row, printed)) = model
        .figure(Block::General, "diagonal")
        .and_then(|row| Some((row, i128::from(row.nominal()?))))
    {
        let computed = (sides[0].pow(2) + sides[1].pow(2)).isqrt();
        if differ(printed, computed, row.precision.into()) {
            let message = format!(
                "the diagonal is {}, and that of the active area is {}",
                mm(printed),
                mm(computed)
            );
            // A diagonal in inches is a trade size.
            let is_in_inches = row.precision % 127 == 0;
            let scope = if is_in_inches && (printed - computed).abs() * 50 <= printed.max(computed)
            {
                Scope::Never
            } else {
                Scope::Always
            };
            report(row.span, span, "diagonal".into(), message, [printed, computed], scope);
        }
    }
    for (side, active) in SIDES.into_iter().zip(sides) {
        if let Some((row, outline)) = model
            .figure(Block::Mechanical, side)
            .and_then(|row| Some((row, i128::from(row.smallest()?))))
            && differ(outline.min(active), active, row.precision.into())
        {
            let message = format!(
                "the outline's {side}, {}, is less than the active area's, {}",
                mm(outline),
                mm(active)
            );
            report(
                row.span,
                span,
                format!("outline.{side}"),
                message,
                [outline, active],
                Scope::Always,
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn pitch_agrees_within_a_millimetre_or_its_last_digit() {
        let with = |area: &str, pitch: &str| {
            findings(&format!("general {{ active_area {area} mm; pixel_pitch {pitch} mm }}"))
        };
        assert_eq!(with("161.00 x 95.00", "0.2000 x 0.2000"), NONE);
        assert_eq!(
            with("161.01 x 96.00", "0.2000 x 0.2000"),
            ["geometry active_area.width = 161.01 mm vs 160.00 mm"]
        );
        // Half of 0.01 mm over 480 pixels is 2.4 mm, and half of the area's last digit 0.05 mm.
        assert_eq!(with("160.0 x 98.4", "0.20 x 0.20"), NONE);
        assert_eq!(
            with("160.0 x 98.5", "0.20 x 0.20"),
            ["geometry active_area.height = 98.50 mm vs 96.00 mm"]
        );
    }

    #[test]
    fn three_dots_make_a_pixel() {
        let with = |rows: &str| findings(&format!("general {{ active_area 144 x 96 mm; {rows} }}"));
        assert_eq!(with("dot_pitch 0.0600 x 0.2000 mm; pixel_pitch 0.18 x 0.2 mm"), NONE);
        assert_eq!(with("dot_pitch 0.1800 x 0.0667 mm"), NONE);
        assert_eq!(
            with("dot_pitch 0.1800 x 0.2000 mm"),
            ["geometry active_area.width = 144.00 mm vs 432.00 mm"]
        );
        assert_eq!(with("dot_pitch 0.0610 x 0.2000 mm; pixel_pitch 0.1800 x 0.2000 mm").len(), 1);
    }

    #[test]
    fn the_diagonal_follows_from_the_sides() {
        let with = |diagonal: &str| {
            findings(&format!("general {{ active_area 160 x 120 mm; diagonal {diagonal} }}"))
        };
        assert_eq!(with("8 in"), NONE);
        assert_eq!(with("7.9 in"), NONE);
        assert_eq!(with("8.03 in"), NONE);
        assert_eq!(with("8.04 in"), ["geometry diagonal = 204.22 mm vs 200.00 mm"]);
        assert_eq!(with("203.2 mm"), ["geometry diagonal = 203.20 mm vs 200.00 mm"]);
        let stored = "general { active_area 160 x 120 mm; diagonal 8.0 in }; errata { geometry \
            diagonal = 203.20 mm vs 200.00 mm \"why\" }";
        assert_eq!(findings(stored), NONE);
    }

    #[test]
    fn the_outline_holds_the_picture() {
        let with = |width| {
            findings(&format!(
                "general {{ pixel_pitch 0.2 x 0.2 mm }}; mechanical {{ width {width} mm }}"
            ))
        };
        assert_eq!(with(159), NONE);
        assert_eq!(with(170), NONE);
        assert_eq!(with(158), ["geometry outline.width = 158.00 mm vs 160.00 mm"]);
    }
}
