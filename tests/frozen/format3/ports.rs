/// The display panel EX089\-DSI.
///
/// | Figure | Value |
/// |---|---|
/// | Resolution | 1600 x 2560 |
/// | Interface | MIPI DSI, 2 ports of 4 lanes, rgb888 |
/// | Lane rate | 80 Mbps to 900 Mbps |
/// | Commands init | 7 writes, with 120 ms of waits |
/// | Mode native | 1600x2560 at 60\.014 Hz, clock 280 MHz |
/// | Each link | clock 140 MHz, 800 front 50 sync 10 back 40 |
/// | Line rate | 147\.058 kHz to 166\.667 kHz |
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct Ports;
#[allow(unused_imports)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
const _: () = {
    use ::panel_core as rt;
    use ::core::option::Option::{None, Some};
    impl Ports {
        /// The model name.
        pub const MODEL: &'static str = "EX089-DSI";
        /// The maker's name.
        pub const VENDOR: ::core::option::Option<&'static str> = None;
        /// The document that the spec was copied from.
        pub const DATASHEET: ::core::option::Option<&'static str> = None;
        /// Every block of the EDID.
        pub const EDID: [u8; 128] = [
            0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00, 0x55, 0xCB, 0x00, 0x00, 0x00,
            0x00, 0x00, 0x00, 0x00, 0x10, 0x01, 0x04, 0xA0, 0x00, 0x00, 0x78, 0x06, 0xEE,
            0x91, 0xA3, 0x54, 0x4C, 0x99, 0x26, 0x0F, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01,
            0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
            0x01, 0x01, 0x60, 0x6D, 0x40, 0xC8, 0x60, 0x00, 0x20, 0xA0, 0x64, 0x14, 0x04,
            0x04, 0x00, 0x00, 0x00, 0x00, 0x00, 0x18, 0x00, 0x00, 0x00, 0xFD, 0x00, 0x3C,
            0x3D, 0x9B, 0x9C, 0x1D, 0x01, 0x0A, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00,
            0x00, 0x00, 0xFC, 0x00, 0x45, 0x58, 0x30, 0x38, 0x39, 0x2D, 0x44, 0x53, 0x49,
            0x0A, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00,
            0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x8C,
        ];
        /// `EDID` as a slice.
        pub const EDID_BYTES: &'static [u8] = &Self::EDID;
        /// An EDID 1.4 made from the spec's figures, which keeps to the standard.
        pub const CONFORMANT_EDID: [u8; 128] = Self::EDID;
        /// The mode `native`: 1600x2560 at 60.014 Hz, clock 280 MHz.
        pub const MODE_NATIVE: rt::Mode = rt::Mode::new(
            rt::Hertz::from_raw(280000000000),
            rt::Axis::new(1600, 100, 20, 80, rt::Polarity::Negative),
            rt::Axis::new(2560, 16, 4, 12, rt::Polarity::Negative),
        );
        /// The preferred mode.
        pub const MODE: rt::Mode = Self::MODE_NATIVE;
        /// The modes, preferred first.
        pub const MODES: &'static [rt::Mode] = &[Self::MODE_NATIVE];
        /// The timing table, in figures for the whole panel.
        pub const TIMING: rt::Timing = {
            let mut timing = rt::Timing::unknown(Self::MODEL, 1600, 2560, 2);
            timing.line_rate.set(Some(147058000), None, Some(166667000), false);
            timing.note_modes(Self::MODES);
            timing.context.capacity = Some(300000000000);
            timing
        };
        /// The video input.
        pub const INTERFACE: rt::Interface = {
            let mut interface = rt::Interface::unknown(Self::MODEL);
            interface.links = 2;
            interface.kind = Some("dsi");
            interface.lanes = Some(4);
            interface.pixels = Some(rt::Pixels::Rgb888);
            interface.traffic = Some(rt::Traffic::Burst);
            interface.invert = Some(true);
            interface.color_order = Some(rt::ColorOrder::Bgr);
            interface.lane_rate.set(Some(80000000), None, Some(900000000), false);
            interface
        };
        /// The general description.
        pub const GENERAL: rt::tables::General = rt::tables::General::of::<Self>();
        /// The outline and weight.
        pub const MECHANICAL: rt::tables::Mechanical = rt::tables::Mechanical::of::<
            Self,
        >();
        /// The optical characteristics.
        pub const OPTICAL: rt::tables::Optical = rt::tables::Optical::of::<Self>();
        /// The ratings beyond which the panel may be damaged.
        pub const ABSOLUTE_MAXIMUM: rt::tables::AbsoluteMaximum = rt::tables::AbsoluteMaximum::of::<
            Self,
        >();
        /// The logic supply and signal levels.
        pub const ELECTRICAL: rt::tables::Electrical = rt::tables::Electrical::of::<
            Self,
        >();
        /// The backlight's supply and controls.
        pub const BACKLIGHT: rt::tables::Backlight = rt::tables::Backlight::of::<Self>();
        /// The conditions the panel is tested under.
        pub const RELIABILITY: rt::tables::Reliability = rt::tables::Reliability::of::<
            Self,
        >();
        /// The row `line_period` of `timing`: 6 µs to 6.8 µs.
        pub const TIMING_LINE_PERIOD: rt::Limits<rt::Quantity<rt::units::ShortTime>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "line_period");
            limits.set(Some(6000000), None, Some(6800000), false);
            limits
        };
        /// The writes of `commands init`.
        pub const COMMANDS_INIT: rt::commands::Commands<'static> = rt::commands::Commands::new(
            &[
                0x03, 0x00, 0x00, 0xFF, 0x98, 0x81, 0x02, 0x01, 0x00, 0x00, 0x11, 0x4C,
                0x03, 0x00, 0x00, 0xFF, 0x98, 0x81, 0x00, 0x01, 0x00, 0x00, 0x36, 0x08,
                0x00, 0x00, 0x00, 0x21, 0x00, 0x78, 0x80, 0x11, 0x00, 0x00, 0x00, 0x29,
            ],
        );
        /// The power sequence table.
        pub const POWER: rt::power::Power<'static> = rt::power::Power::new(
            Self::MODEL,
            &[],
            &[],
        );
        /// The fastest legal way to switch on.
        pub const POWER_UP: &'static [rt::power::Step] = &rt::power::Step::list([]);
        /// The fastest legal way to switch off.
        pub const POWER_DOWN: &'static [rt::power::Step] = &rt::power::Step::list([]);
        /// The connector and its pins.
        pub const CONNECTOR: rt::Connector = rt::Connector::new(None, None, "");
        /// The datasheet's notes.
        pub const NOTES: &'static [rt::Note] = &[];
        /// The rows that the datasheet does not print.
        pub const ASSUMED: &'static [&'static str] = &[];
        /// The datasheet's contradictions that the spec accepts.
        pub const ERRATA: &'static [rt::Erratum] = &[];
    }
    impl rt::Panel for Ports {
        const __PARTS: rt::__internal::Parts = rt::__internal::Parts {
            model: Self::MODEL,
            vendor: Self::VENDOR,
            datasheet: Self::DATASHEET,
            edid_bytes: Self::EDID_BYTES,
            modes: Self::MODES,
            timing: Self::TIMING,
            interface: Self::INTERFACE,
            general: "",
            mechanical: "",
            optical: "",
            absolute_maximum: "",
            electrical: "",
            backlight: "",
            reliability: "",
            power: Self::POWER,
            power_up: Self::POWER_UP,
            power_down: Self::POWER_DOWN,
            connector: Self::CONNECTOR,
            notes: Self::NOTES,
            assumed: Self::ASSUMED,
            errata: Self::ERRATA,
            ..rt::__internal::Parts::EMPTY
        };
    }
    ::core::assert!(
        rt::edid::is_whole(& Ports::EDID), "EDID has a wrong header, length or checksum"
    );
    ::core::assert!(
        rt::edid::holds_mode(& Ports::EDID, 54, 0, Ports::MODE_NATIVE),
        "EDID does not hold mode `native`"
    );
    ::core::assert!(
        Ports::TIMING.check(Ports::MODE_NATIVE).is_ok(),
        "mode `native` is outside the timing table"
    );
};
