//! esp-hal: the DSI host of an ESP32-P4.

use esp_hal::mipi_dsi::{self, DataLanes, dbi, dpi};
use panel_spec::commands::Bus;
use panel_spec::sequencer::Host;
use panel_spec::{Mode, units::BitsPerSecond};

use crate::Dsi;

/// A rate that the panel does not allow, or that cannot carry the mode, fails the build.
const LANE_RATE: BitsPerSecond =
    Dsi::INTERFACE.require_dsi(2, BitsPerSecond::mbps(500), Some(Dsi::MODE));

/// The argument of `MipiDsi::new`.
pub fn link() -> mipi_dsi::Config {
    mipi_dsi::Config::default()
        .with_num_data_lanes(DataLanes::_2)
        .with_lane_bit_rate_mbps(LANE_RATE.as_mbps() as f32)
}

/// The `timing` of `DpiConfig`. Its `pixel_clock_mhz` is `mode.clock`.
pub fn dsi_timing(Mode { horizontal, vertical, .. }: Mode) -> dpi::FrameTiming {
    dpi::FrameTiming {
        h_active: horizontal.active.into(),
        hfp: horizontal.front.into(),
        hsw: horizontal.sync.into(),
        hbp: horizontal.back.into(),
        v_active: vertical.active.into(),
        vfp: vertical.front.into(),
        vsw: vertical.sync.into(),
        vbp: vertical.back.into(),
    }
}

/// The `commands` of a wiring.
pub fn commands(bus: &mut dbi::DsiDbi<'_, '_>) -> Host<impl Bus<Error = dbi::Error>> {
    Host(|command: u8, data: &[u8]| bus.write_cmd(command, data))
}
