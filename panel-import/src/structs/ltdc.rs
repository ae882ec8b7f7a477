//! The LTDC's timing in STM32's HAL: running sums from the start of the sync pulse, less one.

use panel_compiler::__internal::text::put;
use panel_compiler::Host;
use panel_core::{ClockEdge, Mode};

use super::object::{Harmless, Object, Struct};
use super::reason::Reason;
use crate::findings::{Form, FoundMode, FoundPanel, Located, Names, Reading};
use crate::modes::parts::is_high;

/// In the order of the sums: sync, back porch, active part, front porch.
const SUMS: Names = Names {
    clock: "",
    horizontal: ["HorizontalSync", "AccumulatedHBP", "AccumulatedActiveW", "TotalWidth"],
    vertical: ["VerticalSync", "AccumulatedVBP", "AccumulatedActiveH", "TotalHeigh"],
};

/// Each polarity's field, and the names of its bit when clear and when set. The HAL calls a set
/// `DEPOL` active high, but Linux's `ltdc.c` sets it for `DE_LOW`, and `PCPOL` for
/// `PIXDATA_DRIVE_NEGEDGE`.
const POLARITIES: [(&str, [&str; 2]); 4] = [
    ("HSPolarity", ["LTDC_HSPOLARITY_AL", "LTDC_HSPOLARITY_AH"]),
    ("VSPolarity", ["LTDC_VSPOLARITY_AL", "LTDC_VSPOLARITY_AH"]),
    ("DEPolarity", ["LTDC_DEPOLARITY_AL", "LTDC_DEPOLARITY_AH"]),
    ("PCPolarity", ["LTDC_PCPOLARITY_IPC", "LTDC_PCPOLARITY_IIPC"]),
];

const HARMLESS: [Harmless; 1] = [Harmless(
    &["Backcolor.Red", "Backcolor.Green", "Backcolor.Blue"],
    &[],
    "the colour behind the layers",
)];

fn mode(init: &Struct<'_>) -> FoundMode {
    let place = init.place();
    let sum = |name: &str| Some(init.number(name)?.map(|sum| sum.saturating_add(1)));
    let mut mode = FoundMode::from_fields(Form::Ltdc, place, &SUMS, sum);
    mode.clock = Located { value: Err(Reason::ClockInRcc.into()), place };
    for axis in [&mut mode.horizontal, &mut mode.vertical] {
        axis.subtract_sums();
        [axis.sync, axis.back, axis.active, axis.front] = axis.parts().map(Clone::clone);
    }
    let [horizontal, vertical, de, clock] = POLARITIES.map(|(name, [clear, set])| {
        let given = init.get(name).map(|field| field.choice(&[(clear, false), (set, true)]));
        given.or_else(|| init.by_default(false))
    });
    mode.horizontal.positive = horizontal;
    mode.vertical.positive = vertical;
    mode.de_active_low = de;
    let edge = |is_set| if is_set { ClockEdge::Rising } else { ClockEdge::Falling };
    mode.clock_edge = clock.map(|is_set| is_set.map(edge));
    mode.kept = vec![init.object.name.clone()];
    mode
}

/// Adds each timing of an LTDC, and tells whether there is one.
pub(super) fn read(objects: &[Object], panel: &mut FoundPanel) -> bool {
    let before = panel.modes.len();
    for init in objects.iter().flat_map(|it| it.find("LTDC_InitTypeDef", &SUMS.horizontal[1..2])) {
        panel.modes.push(Reading::at(init.place(), mode(&init)));
        panel.unread.extend(init.unread(&HARMLESS));
        panel.host = Some(Host::Stm32Ltdc);
    }
    panel.modes.len() > before
}

/// The assignments for `mode`, with the handle, the data enable and the edge of `found`.
pub(crate) fn write(mode: &Mode, found: Option<&FoundMode>) -> String {
    let handle = found.and_then(|found| found.kept.first()).map_or("hltdc", String::as_str);
    let mut out = format!("/* for a pixel clock of {} */\n", mode.clock);
    let bits = [
        Some(is_high(&mode.horizontal)),
        Some(is_high(&mode.vertical)),
        found.and_then(|found| found.de_active_low.as_ref()?.known()),
        found.and_then(|found| Some(found.clock_edge.as_ref()?.known()? == ClockEdge::Rising)),
    ];
    for ((name, values), is_set) in POLARITIES.into_iter().zip(bits) {
        if let Some(is_set) = is_set {
            put!(out, "{handle}.Init.{name} = {};", values[usize::from(is_set)]);
        }
    }
    for (names, axis) in [(SUMS.horizontal, mode.horizontal), (SUMS.vertical, mode.vertical)] {
        let mut sum = -1;
        for (name, part) in names.into_iter().zip([axis.sync, axis.back, axis.active, axis.front]) {
            sum += i64::from(part);
            put!(out, "{handle}.Init.{name} = {sum};");
        }
    }
    out.trim_end().into()
}
