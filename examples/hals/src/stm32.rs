//! embassy-stm32: the LTDC makes the video, for a parallel panel and for the DSI host alike.

use embassy_stm32::dsihost::{self, DsiHost};
use embassy_stm32::ltdc::{LtdcConfiguration, PolarityActive, PolarityEdge};
use panel_spec::commands::Bus;
use panel_spec::sequencer::Host;
use panel_spec::{ClockEdge, Mode, Panel, Polarity};

const fn active(is_high: bool) -> PolarityActive {
    if is_high { PolarityActive::ActiveHigh } else { PolarityActive::ActiveLow }
}

/// The argument of `Ltdc::init`. Set the PLL to `mode.clock` yourself.
pub const fn ltdc<P: Panel>(mode: Mode) -> LtdcConfiguration {
    LtdcConfiguration {
        active_width: mode.horizontal.active,
        h_front_porch: mode.horizontal.front,
        h_sync: mode.horizontal.sync,
        h_back_porch: mode.horizontal.back,
        active_height: mode.vertical.active,
        v_front_porch: mode.vertical.front,
        v_sync: mode.vertical.sync,
        v_back_porch: mode.vertical.back,
        h_sync_polarity: active(matches!(mode.horizontal.polarity, Polarity::Positive)),
        v_sync_polarity: active(matches!(mode.vertical.polarity, Polarity::Positive)),
        data_enable_polarity: active(!P::INTERFACE.de_active_low),
        // The edge on which the LTDC drives data, which is not the one on which the panel samples it.
        pixel_clock_polarity: match P::INTERFACE.clock_edge {
            Some(ClockEdge::Falling) => PolarityEdge::RisingEdge,
            _ => PolarityEdge::FallingEdge,
        },
    }
}

/// A parallel panel's configuration, worked out at compile time.
pub const RGB: LtdcConfiguration = ltdc::<crate::Rgb>(crate::Rgb::MODE);

/// The `commands` of a wiring. The driver leaves the lanes and their rate to your own register writes.
pub fn commands<T: dsihost::Instance>(
    dsi: &mut DsiHost<'_, T>,
) -> Host<impl Bus<Error = dsihost::Error>> {
    Host(|command: u8, data: &[u8]| dsi.write_cmd(0, command, data))
}
