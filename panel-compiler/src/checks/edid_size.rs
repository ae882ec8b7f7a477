//! The sizes in the EDID are the panel's, to within the step of their fields.

use crate::diagnostic::{Check, Diagnostic};
use crate::model::Model;

const MM: i64 = 1_000_000;

/// Makers both round and truncate, so a field is right if it is less than one step away.
fn agrees(size_mm: [u32; 2], actual: [i64; 2], step: i64) -> bool {
    size_mm.contains(&0)
        || size_mm.into_iter().zip(actual).all(|(mm, nm)| (i64::from(mm) * MM - nm).abs() < step)
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let (Some(actual), Some([width, height])) = (model.image_size(), model.image_size_mm()) else {
        return;
    };
    let area = model.size("active_area").map(|area| area.span);
    let origin = area.or_else(|| {
        Some(model.modes.iter().find(|mode| mode.size_mm == Some([width, height]))?.span_of("size"))
    });
    let mut report = |span, subject: String, size: String| {
        let error = Diagnostic::new(
            Check::EdidSize,
            span,
            format!("the EDID gives a size of {size}, and the picture is {width} x {height} mm"),
        );
        found.push(
            error
                .label(origin.unwrap_or_default(), "the picture")
                .finding(subject, format!("{size} vs {width} x {height} mm")),
        );
    };
    if let Some(rows) = &model.edid_rows
        && !agrees(rows.base.size_cm.map(|cm| u32::from(cm) * 10), actual, 10 * MM)
    {
        report(
            rows.size,
            "size".into(),
            format!("{} x {} cm", rows.base.size_cm[0], rows.base.size_cm[1]),
        );
    }
    if area.is_none() {
        return;
    }
    for mode in &model.modes {
        if let Some([across, down]) = mode.size_mm.filter(|size| !agrees(*size, actual, MM)) {
            report(
                mode.span_of("size"),
                format!("{}.size", mode.name),
                format!("{across} x {down} mm"),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{MODE, NONE, bare, findings, underlined};

    #[test]
    fn the_base_size_is_within_a_centimetre() {
        let with = |size: &str| {
            findings(&format!(
                "general {{ active_area 150 x 85.9 mm }}; edid 1.4 {{ size {size} cm }}"
            ))
        };
        assert_eq!(with("15 x 8"), NONE);
        assert_eq!(with("0 x 0"), NONE);
        assert_eq!(with("16 x 9"), ["edid-size size = 16 x 9 cm vs 150 x 86 mm"]);
        assert_eq!(with("80 x 45"), ["edid-size size = 80 x 45 cm vs 150 x 86 mm"]);
    }

    #[test]
    fn a_modes_size_is_within_a_millimetre() {
        let with = |size: &str, rest: &str| {
            bare(&format!("{}{rest}", MODE.replace('}', &format!("size {size} mm }}"))))
        };
        assert_eq!(with("154 x 85", "general { active_area 154.08 x 85.92 mm }"), NONE);
        assert_eq!(
            with("153 x 86", "general { active_area 154.08 x 85.92 mm }"),
            ["edid-size native.size = 153 x 86 mm vs 154 x 86 mm"]
        );
        assert_eq!(
            with("154 x 86", "edid 1.4 { size 80 x 45 cm }"),
            ["edid-size size = 80 x 45 cm vs 154 x 86 mm"]
        );
    }

    #[test]
    fn underlines_the_size_that_stands_for_the_picture() {
        let sized = MODE.replace("native", "sized").replace('}', "size 154 x 86 mm }");
        let found = underlined(&format!("{sized}edid 1.4 {{ size 80 x 45 cm }}"));
        assert!(found[0].ends_with(" | size 80 x 45 cm | size 154 x 86 mm"), "{found:?}");
    }
}
