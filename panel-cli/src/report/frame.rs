//! A frame with its porches, and each mode between its limits.

use panel_compiler::__internal::model::{Figure, Model};
use panel_compiler::__internal::text::put;
use panel_core::__internal::quantity::Kind;
use panel_core::{Axis, Mode};

use super::html::{escape, table};

const PARTS: [(&str, &str); 4] = [
    ("Active", "var(--tint)"),
    ("Front porch", "var(--green)"),
    ("Sync", "var(--red)"),
    ("Back porch", "var(--blue)"),
];

/// Where each part ends on a side of `length` pixels. A part that exists is drawn at least 5 wide.
fn ends(axis: &Axis, length: u32) -> [u32; 4] {
    let mut end = 0;
    [axis.active, axis.front, axis.sync, axis.back].map(|part| {
        end += (u32::from(part) * length / axis.total().max(1)).max(5 * u32::from(part > 0));
        end
    })
}

pub(super) fn frame(model: &Model) -> String {
    let Some((spec, mode)) = model.usable_modes().next() else { return String::new() };
    let h = mode.horizontal;
    let v = mode.vertical;
    let longer = h.total().max(v.total()).max(1);
    let across = ends(&h, (340 * h.total() / longer).max(140));
    let down = ends(&v, (340 * v.total() / longer).max(60));
    let mut out = format!(
        "<div class=\"beside\">\
         <svg viewBox=\"0 0 360 {}\" role=\"img\" aria-label=\"A frame with its porches\">\n",
        down[3] + 2
    );
    for (i, (_, color)) in PARTS.iter().enumerate().rev() {
        put!(
            out,
            "<rect x=\"1\" y=\"1\" width=\"{}\" height=\"{}\" fill=\"{color}\" \
             stroke=\"var(--paper)\"/>",
            across[i],
            down[i]
        );
    }
    put!(
        out,
        "<text x=\"{}\" y=\"{}\" text-anchor=\"middle\">{} x {}</text></svg>",
        across[0].max(110) / 2,
        down[0] / 2 + 5,
        h.active,
        v.active
    );
    let values = [[h.active, v.active], [h.front, v.front], [h.sync, v.sync], [h.back, v.back]];
    let rows = PARTS.iter().zip(values).map(|((name, color), [h, v])| {
        vec![
            format!("<span class=\"key\" style=\"background:{color}\"></span>{name}"),
            h.to_string(),
            v.to_string(),
        ]
    });
    let total = vec!["Total".into(), h.total().to_string(), v.total().to_string()];
    out + &table(&[&format!("Mode {}", spec.name), "Pixels", "Lines"], rows.chain([total]))
        + "</div>\n"
}

fn figures(mode: &Mode) -> [(&'static str, Kind, i64); 15] {
    let h = mode.horizontal;
    let v = mode.vertical;
    let n = Kind::Integer;
    [
        ("clock", Kind::Frequency, mode.clock.raw()),
        ("refresh", Kind::Frequency, mode.refresh().raw()),
        ("h_period", n, h.total().into()),
        ("h_blanking", n, h.blanking().into()),
        ("h_front", n, h.front.into()),
        ("h_sync", n, h.sync.into()),
        ("h_back", n, h.back.into()),
        ("v_period", n, v.total().into()),
        ("v_blanking", n, v.blanking().into()),
        ("v_front", n, v.front.into()),
        ("v_sync", n, v.sync.into()),
        ("v_back", n, v.back.into()),
        ("h_start", n, i64::from(h.sync) + i64::from(h.back)),
        ("v_start", n, i64::from(v.sync) + i64::from(v.back)),
        ("frame_pixels", n, i64::from(h.total()) * i64::from(v.total())),
    ]
}

pub(super) fn modes_within_limits(model: &Model) -> String {
    let mut out = String::new();
    for (spec, mode) in model
        .usable_modes()
        .filter(|(_, mode)| mode.horizontal.active == model.timing.horizontal.active)
    {
        let rows = figures(&mode).into_iter().filter_map(|(key, kind, figure)| {
            let [min, max] = model.enforced_timing(key).filter(|ends| *ends != [None, None])?;
            let pulse = [("h_back", mode.horizontal.sync), ("v_back", mode.vertical.sync)]
                .into_iter()
                .find(|(back, _)| *back == key && model.timing.sync_in_back_porch);
            let value = figure + pulse.map_or(0, |(_, sync)| sync.into());
            let low = min.unwrap_or(0);
            let high = max.unwrap_or(2 * value);
            let place =
                (i128::from(value - low) * 100 / i128::from((high - low).max(1))).clamp(0, 100);
            let is_inside = value >= low && max.is_none_or(|max| value <= max);
            let shown = if is_inside {
                kind.show(value).to_string()
            } else {
                format!("<span class=\"failed\">{} (outside)</span>", kind.show(value))
            };
            let limits = Figure::new([min, None, max], kind);
            let printed = model
                .timing_table
                .get(key)
                .is_some_and(|row| row.min.is_some() && row.max.is_some());
            let mark = if kind == Kind::Frequency && !printed { " *" } else { "" };
            Some(vec![
                key.into(),
                shown,
                format!("<div class=\"bar\"><i style=\"left:{place}%\"></i></div>"),
                escape(&format!("{limits}{mark}")),
            ])
        });
        out += &table(&[&format!("Mode {}", spec.name), "Value", "", "Allowed"], rows);
    }
    if out.contains(" *<") {
        out += "<p class=\"hint\">* Where the datasheet gives no limit, 5 % around the values it \
         uses.</p>\n";
    }
    out
}
