//! The optical table's gamut beside the EDID's and sRGB.

use panel_compiler::__internal::edid::{base_block, names};
use panel_compiler::__internal::model::{Block, Model};
use panel_compiler::__internal::text::{decimal, put};

use super::html::table;

/// The CIE 1931 spectral locus in thousandths, from 380 nm to 700 nm.
const LOCUS: [[i64; 2]; 22] = [
    [174, 5],
    [157, 18],
    [144, 30],
    [124, 58],
    [91, 133],
    [69, 201],
    [45, 295],
    [23, 413],
    [8, 538],
    [4, 655],
    [14, 750],
    [39, 812],
    [74, 834],
    [114, 826],
    [155, 806],
    [230, 754],
    [302, 692],
    [373, 625],
    [444, 555],
    [512, 487],
    [627, 372],
    [735, 265],
];

fn point([x, y]: [i64; 2]) -> [i64; 2] {
    [36 + x.clamp(0, 800_000) / 2_600, 356 - y.clamp(0, 900_000) / 2_600]
}

fn points(colors: &[[i64; 2]]) -> String {
    colors
        .iter()
        .map(|&color| point(color))
        .map(|[x, y]| format!("{x},{y}"))
        .collect::<Vec<_>>()
        .join(" ")
}

pub(super) fn gamut(model: &Model) -> String {
    let printed: Option<Vec<_>> = names::COLORS
        .iter()
        .map(|color| {
            Some([
                model.figure(Block::Optical, &format!("{color}_x"))?.nominal()?,
                model.figure(Block::Optical, &format!("{color}_y"))?.nominal()?,
            ])
        })
        .collect();
    let in_edid = base_block(&model.edid.bytes).map(|base| {
        base.colors
            .map(|color| [color.x, color.y].map(|code| i64::from(code) * 1_000_000 / 1024))
            .to_vec()
    });
    let all = [
        ("sRGB", "var(--soft)", "2 3", Some(names::SRGB.to_vec())),
        ("Optical table", "var(--blue)", "none", printed),
        ("EDID", "var(--red)", "7 4", in_edid),
    ];

    let mut out = String::from(
        "<div class=\"beside\">\
         <svg viewBox=\"0 0 360 380\" role=\"img\" aria-label=\"Gamuts in CIE 1931 x and y\">\n",
    );
    put!(
        out,
        "<polygon points=\"{}\" fill=\"var(--tint)\" stroke=\"var(--rule)\"/>",
        points(&LOCUS.map(|xy| xy.map(|n| n * 1000)))
    );
    put!(out, "<path d=\"M36 10V356H344\" fill=\"none\" stroke=\"var(--soft)\"/>");
    for tenths in [2, 4, 6, 8] {
        let [x, y] = point([tenths * 100_000; 2]);
        put!(
            out,
            "<text x=\"{x}\" y=\"373\" text-anchor=\"middle\">0.{tenths}</text>\
             <text x=\"31\" y=\"{}\" text-anchor=\"end\">0.{tenths}</text>",
            y + 4
        );
    }
    let mut rows = Vec::new();
    for (name, color, dashes, colors) in all {
        let Some(colors) = colors else { continue };
        let [x, y] = point(colors[3]);
        put!(
            out,
            "<g fill=\"none\" stroke=\"{color}\" stroke-width=\"2\">\
             <polygon points=\"{}\" stroke-dasharray=\"{dashes}\"/>\
             <circle cx=\"{x}\" cy=\"{y}\" r=\"3\"/></g>",
            points(&colors[..3])
        );
        let cells =
            colors.iter().map(|xy| xy.map(|n| decimal(n.into(), 1_000_000, 3)).join("<br>"));
        rows.push(
            [format!("<span class=\"key\" style=\"background:{color}\"></span>{name}")]
                .into_iter()
                .chain(cells)
                .collect(),
        );
    }
    out + "</svg>\n" + &table(&["x, y", "Red", "Green", "Blue", "White"], rows) + "</div>\n"
}
