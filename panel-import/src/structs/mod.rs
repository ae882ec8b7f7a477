//! The modes and settings that C and C++ keep in structs and constructors. `collect` finds the
//! fields that are in force, and each library is a dialect over those.

pub(crate) mod arduino;
mod arduino_st7789;
mod collect;
pub(crate) mod esp_idf;
pub(crate) mod fb_videomode;
pub(crate) mod linux;
pub(crate) mod ltdc;
mod object;
mod pasted;
mod reason;
#[cfg(test)]
mod tests;
mod values;

use crate::Options;
use crate::c::tree::StatementKind;
use crate::c::{CError, Source, walk};
use crate::findings::{FoundPanel, FoundPanels, MAX_MODES, Remark};
use collect::Collector;
use object::Object;
use reason::Reason;
use values::Values;

/// A file without any of these words is not parsed.
#[rustfmt::skip]
const TELLING: [&str; 17] = [
    "drm_display_mode", ".hsync_start", "display_timing", ".hfront_porch", "edp_panel_entry",
    "fb_videomode", ".left_margin", "hsync_pulse_width", "pclk_hz", "lane_bit_rate_mbps",
    "esp_lcd_rgb_", "esp_lcd_new_", "esp_lcd_panel_set_gap", "esp_lcd_panel_invert_color",
    "RGBPanel", "AccumulatedHBP", arduino_st7789::CLASS,
];

/// The most branches and unreadable statements that are named.
const MOST_NAMED: usize = 16;

fn is_telling(code: &str) -> bool {
    TELLING.iter().any(|word| code.contains(word))
}

/// The code that was not read, and may be about one of `objects`.
fn not_read<'o>(values: &Values<'_>, objects: impl Iterator<Item = &'o Object>) -> Vec<Remark> {
    let source = values.source;
    let objects: Vec<_> = objects.take(MAX_MODES).collect();
    let telling = values.hidden.iter().filter(|it| is_telling(source.text(it.range.clone())));
    let mut unread: Vec<Remark> = Vec::new();
    for hidden in objects.iter().flat_map(|object| &object.hidden).chain(telling) {
        if unread.len() < MOST_NAMED && unread.iter().all(|named| named.place != hidden.place) {
            unread.push(Remark::because(&hidden.condition, hidden.place, Reason::HiddenBranch));
        }
    }
    let bodies = source.unit.functions.iter().map(|function| &function.body);
    for body in bodies.chain([&source.unit.loose]) {
        walk::statements(body, &mut |statement| {
            let span = statement.span;
            let code = source.text(span.start..span.end);
            let is_named = |object: &&Object| code.contains(&format!("{}.", object.name));
            if matches!(statement.kind, StatementKind::Unreadable)
                && unread.len() < MOST_NAMED
                && (is_telling(code) || objects.iter().any(is_named))
            {
                unread.push(Remark::because(&source.quote(span), span.place, Reason::Unreadable));
            }
        });
    }
    unread
}

/// The one panel of a microcontroller's file.
fn firmware(objects: &[Object], calls: &Object, text: &str) -> Option<FoundPanel> {
    let mut panel = FoundPanel::default();
    let found = [
        esp_idf::read(objects, &calls.whole(), text, &mut panel),
        arduino::read(&calls.whole(), &mut panel)
            || arduino_st7789::read(&calls.whole(), text, &mut panel),
        ltdc::read(objects, &mut panel),
    ];
    found.contains(&true).then_some(panel)
}

/// The panels that `text` describes, if it is C.
pub(crate) fn read(text: &str, options: &Options) -> Result<Option<FoundPanels>, CError> {
    if !is_telling(text) || !text.contains(['=', '(']) {
        return Ok(None);
    }
    let Some(source) = Source::read(&pasted::completed(text), options)? else { return Ok(None) };
    let values = Values::new(&source);
    let (mut objects, calls) = Collector::run(&values);
    let unused = source.preprocessed.definitions.iter().filter(|it| !it.is_used);
    let macros = pasted::declarations(unused.filter(|it| is_telling(it.body.as_str())));
    if !macros.is_empty()
        && let Some(macros) = Source::read(&macros, &Options::default())?
    {
        objects.extend(Collector::run(&Values::new(&macros)).0);
    }
    let mut panels = linux::read(&objects, &source.unit);
    panels.extend(fb_videomode::read(&objects));
    objects.retain(|object| !object.is_copied);
    panels.extend(firmware(&objects, &calls, text));
    let was_read = |object: &&Object| object.fields.values().any(|field| field.is_read.get());
    let unread = not_read(&values, objects.iter().filter(was_read));
    for panel in &mut panels {
        panel.unread.extend(unread.iter().cloned());
    }
    let included = source.preprocessed.files.clone();
    Ok((!panels.is_empty()).then(|| FoundPanels { included, ..panels.into() }))
}
