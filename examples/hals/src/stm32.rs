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
        // `ActiveHigh` sets DEPOL, which the reference manual calls the polarity of "not data enable".
        // So it is for a data enable that is active low, as in Linux's `ltdc.c`.
        data_enable_polarity: active(P::INTERFACE.de_active_low),
        // The edge on which the LTDC drives data, which is not the one on which the panel samples it.
        // `FallingEdge` sets PCPOL, as Linux does for `DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE`.
        pixel_clock_polarity: match P::INTERFACE.clock_edge {
            Some(ClockEdge::Falling) => PolarityEdge::RisingEdge,
            _ => PolarityEdge::FallingEdge,
        },
    }
}

/// A parallel panel's configuration, worked out at compile time.
pub const RGB: LtdcConfiguration = ltdc::<crate::Rgb>(crate::Rgb::MODE);

// This panel has low syncs and a high data enable, and samples on the rising edge. Linux sets only PCPOL for that.
const _: () = assert!(matches!(
    RGB,
    LtdcConfiguration {
        h_sync_polarity: PolarityActive::ActiveLow,
        v_sync_polarity: PolarityActive::ActiveLow,
        data_enable_polarity: PolarityActive::ActiveLow,
        pixel_clock_polarity: PolarityEdge::FallingEdge,
        ..
    }
));

/// The `commands` of a wiring. The driver leaves the lanes, their rate and the host's polarities to your own register writes.
pub fn commands<T: dsihost::Instance>(
    dsi: &mut DsiHost<'_, T>,
) -> Host<impl Bus<Error = dsihost::Error>> {
    Host(|command: u8, data: &[u8]| dsi.write_cmd(0, command, data))
}
