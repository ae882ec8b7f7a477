/// The display panel Example DSI.
///
/// | Figure | Value |
/// |---|---|
/// | Resolution | 480 x 800 |
/// | Active area | 51\.84 x 86\.4 mm |
/// | Interface | MIPI DSI, 2 lanes, rgb888 |
/// | Lane rate | 80 Mbps to 850 Mbps |
/// | Commands init | 5 writes, with 7 ms of waits |
/// | Commands exit | 2 writes, with 120 ms of waits |
/// | Mode native | 480x800 at 60\.024 Hz, clock 30 MHz |
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct Dsi;
/// What each signal in the power table of `Dsi` is connected to.
#[allow(missing_debug_implementations)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct DsiWiring<Line0, Line1, Line2, Line3, Line4, Line5> {
    /// The signal `reset`.
    pub r#reset: Line0,
    /// The step `link`, which is on from its begin to its end.
    pub r#link: Line1,
    /// The signal `vdd`.
    pub r#vdd: Line2,
    /// The bus for commands.
    pub r#commands: Line3,
    /// The signal `video`.
    pub r#video: Line4,
    /// The signal `backlight`.
    pub r#backlight: Line5,
}
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl<Line0, Line1, Line2, Line3, Line4, Line5> ::panel_core::sequencer::Wiring
for DsiWiring<Line0, Line1, Line2, Line3, Line4, Line5> {
    type Panel = Dsi;
    type Lines = (
        ::panel_core::sequencer::Field<Line0, false>,
        (
            (),
            (
                (),
                (
                    ::panel_core::sequencer::Field<Line1, false>,
                    (
                        (),
                        (
                            ::panel_core::sequencer::Field<Line2, false>,
                            (
                                ::panel_core::sequencer::BusField<Line3, 12u8>,
                                (
                                    (),
                                    (
                                        ::panel_core::sequencer::Field<Line4, false>,
                                        (
                                            ::panel_core::sequencer::Field<Line5, false>,
                                            ((), ((), ())),
                                        ),
                                    ),
                                ),
                            ),
                        ),
                    ),
                ),
            ),
        ),
    );
    fn into_lines(self) -> Self::Lines {
        let Self {
            r#reset: line0,
            r#link: line1,
            r#vdd: line2,
            r#commands: line3,
            r#video: line4,
            r#backlight: line5,
        } = self;
        (
            ::panel_core::sequencer::Field(line0),
            (
                (),
                (
                    (),
                    (
                        ::panel_core::sequencer::Field(line1),
                        (
                            (),
                            (
                                ::panel_core::sequencer::Field(line2),
                                (
                                    ::panel_core::sequencer::BusField(line3),
                                    (
                                        (),
                                        (
                                            ::panel_core::sequencer::Field(line4),
                                            (::panel_core::sequencer::Field(line5), ((), ((), ()))),
                                        ),
                                    ),
                                ),
                            ),
                        ),
                    ),
                ),
            ),
        )
    }
    fn from_lines(
        (
            ::panel_core::sequencer::Field(line0),
            (
                (),
                (
                    (),
                    (
                        ::panel_core::sequencer::Field(line1),
                        (
                            (),
                            (
                                ::panel_core::sequencer::Field(line2),
                                (
                                    ::panel_core::sequencer::BusField(line3),
                                    (
                                        (),
                                        (
                                            ::panel_core::sequencer::Field(line4),
                                            (::panel_core::sequencer::Field(line5), ((), ((), ()))),
                                        ),
                                    ),
                                ),
                            ),
                        ),
                    ),
                ),
            ),
        ): Self::Lines,
    ) -> Self {
        Self {
            r#reset: line0,
            r#link: line1,
            r#vdd: line2,
            r#commands: line3,
            r#video: line4,
            r#backlight: line5,
        }
    }
}
/// A sequencer's plan for `Dsi`.
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub type DsiPlan = ::panel_core::power::Plan<Dsi, 12>;
#[allow(unused_imports)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
const _: () = {
    use ::panel_core as rt;
    use ::core::option::Option::{None, Some};
    impl Dsi {
        /// The model name.
        pub const MODEL: &'static str = "Example DSI";
        /// The maker's name.
        pub const VENDOR: ::core::option::Option<&'static str> = None;
        /// The document that the spec was copied from.
        pub const DATASHEET: ::core::option::Option<&'static str> = None;
        /// Every block of the EDID.
        pub const EDID: [u8; 128] = [
            0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00, 0x55, 0xCB, 0x00, 0x00, 0x00,
            0x00, 0x00, 0x00, 0x00, 0x10, 0x01, 0x04, 0xA0, 0x05, 0x09, 0x78, 0x06, 0xEE,
            0x91, 0xA3, 0x54, 0x4C, 0x99, 0x26, 0x0F, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01,
            0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
            0x01, 0x01, 0xB8, 0x0B, 0xE0, 0x78, 0x10, 0x20, 0x21, 0x30, 0x3C, 0x0A, 0x04,
            0x04, 0x34, 0x56, 0x00, 0x00, 0x00, 0x18, 0x00, 0x00, 0x00, 0xFD, 0x00, 0x3C,
            0x3D, 0x31, 0x33, 0x04, 0x01, 0x0A, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00,
            0x00, 0x00, 0xFC, 0x00, 0x45, 0x78, 0x61, 0x6D, 0x70, 0x6C, 0x65, 0x20, 0x44,
            0x53, 0x49, 0x0A, 0x20, 0x00, 0x00, 0x00, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00,
            0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x2A,
        ];
        /// `EDID` as a slice.
        pub const EDID_BYTES: &'static [u8] = &Self::EDID;
        /// An EDID 1.4 made from the spec's figures, which keeps to the standard.
        pub const CONFORMANT_EDID: [u8; 128] = Self::EDID;
        /// The mode `native`: 480x800 at 60.024 Hz, clock 30 MHz.
        pub const MODE_NATIVE: rt::Mode = rt::Mode::new(
            rt::Hertz::from_raw(30000000000),
            rt::Axis::new(480, 60, 10, 50, rt::Polarity::Negative),
            rt::Axis::new(800, 16, 4, 13, rt::Polarity::Negative),
        );
        /// The preferred mode.
        pub const MODE: rt::Mode = Self::MODE_NATIVE;
        /// The modes, preferred first.
        pub const MODES: &'static [rt::Mode] = &[Self::MODE_NATIVE];
        /// The timing table, in figures for the whole panel.
        pub const TIMING: rt::Timing = {
            let mut timing = rt::Timing::unknown(Self::MODEL, 480, 800, 1);
            timing.note_modes(Self::MODES);
            timing
        };
        /// The video input.
        pub const INTERFACE: rt::Interface = {
            let mut interface = rt::Interface::unknown(Self::MODEL);
            interface.links = 1;
            interface.kind = Some("dsi");
            interface.lanes = Some(2);
            interface.pixels = Some(rt::Pixels::Rgb888);
            interface.traffic = Some(rt::Traffic::Burst);
            interface.brightness_bits = Some(12);
            interface.lane_rate.set(Some(80000000), None, Some(850000000), false);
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
        /// The writes of `commands init`.
        pub const COMMANDS_INIT: rt::commands::Commands<'static> = rt::commands::Commands::new(
            &[
                0x03, 0x00, 0x00, 0xFF, 0x98, 0x81, 0x03, 0x03, 0xD0, 0x07, 0xE0, 0x00,
                0x1E, 0x2B, 0x01, 0x00, 0x00, 0x3A, 0x77, 0x00, 0x88, 0x13, 0x11, 0x00,
                0x00, 0x00, 0x29,
            ],
        );
        /// The writes of `commands exit`.
        pub const COMMANDS_EXIT: rt::commands::Commands<'static> = rt::commands::Commands::new(
            &[0x00, 0x00, 0x00, 0x28, 0x00, 0x78, 0x80, 0x10],
        );
        /// The power sequence table.
        pub const POWER: rt::power::Power<'static> = rt::power::Power::new(
            Self::MODEL,
            &[
                rt::power::Signal::new("reset", rt::power::SignalKind::Line),
                rt::power::Signal::new("reset.begin", rt::power::SignalKind::PulseBegin)
                    .moment(0, true, rt::commands::Commands::new(&[]), 0),
                rt::power::Signal::new("reset.end", rt::power::SignalKind::PulseEnd)
                    .moment(0, true, rt::commands::Commands::new(&[]), 0),
                rt::power::Signal::new("link.begin", rt::power::SignalKind::StepBegin)
                    .moment(3, true, rt::commands::Commands::new(&[]), 0),
                rt::power::Signal::new("link.end", rt::power::SignalKind::StepEnd)
                    .moment(3, true, rt::commands::Commands::new(&[]), 0),
                rt::power::Signal::new("vdd", rt::power::SignalKind::Rail),
                rt::power::Signal::new("init.begin", rt::power::SignalKind::StepBegin)
                    .moment(6, true, Self::COMMANDS_INIT, 0),
                rt::power::Signal::new("init.end", rt::power::SignalKind::StepEnd)
                    .moment(6, true, rt::commands::Commands::new(&[]), 115000),
                rt::power::Signal::new("video", rt::power::SignalKind::Line),
                rt::power::Signal::new("backlight", rt::power::SignalKind::Line),
                rt::power::Signal::new("exit.begin", rt::power::SignalKind::StepBegin)
                    .moment(10, false, Self::COMMANDS_EXIT, 0),
                rt::power::Signal::new("exit.end", rt::power::SignalKind::StepEnd)
                    .moment(10, false, rt::commands::Commands::new(&[]), 0),
            ],
            &[
                rt::power::Row::new(
                    "vdd.rising -> vdd.on",
                    (5, rt::power::Edge::Rising),
                    (5, rt::power::Edge::On),
                    [Some(0), None, Some(2000000)],
                    false,
                ),
                rt::power::Row::new(
                    "vdd.on -> reset.on",
                    (5, rt::power::Edge::On),
                    (0, rt::power::Edge::On),
                    [Some(1000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "reset.on -> reset.begin",
                    (0, rt::power::Edge::On),
                    (1, rt::power::Edge::On),
                    [Some(1000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "reset.begin -> reset.end",
                    (1, rt::power::Edge::On),
                    (2, rt::power::Edge::On),
                    [Some(10000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "reset.end -> link.begin",
                    (2, rt::power::Edge::On),
                    (3, rt::power::Edge::On),
                    [None, None, None],
                    false,
                ),
                rt::power::Row::new(
                    "link.begin -> link.end",
                    (3, rt::power::Edge::On),
                    (4, rt::power::Edge::On),
                    [Some(3000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "link.end -> init.begin",
                    (4, rt::power::Edge::On),
                    (6, rt::power::Edge::On),
                    [Some(5000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "init.end -> video.rising",
                    (7, rt::power::Edge::On),
                    (8, rt::power::Edge::Rising),
                    [None, None, None],
                    false,
                ),
                rt::power::Row::new(
                    "video.on -> backlight.on",
                    (8, rt::power::Edge::On),
                    (9, rt::power::Edge::On),
                    [Some(20000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "backlight.off -> video.falling",
                    (9, rt::power::Edge::Off),
                    (8, rt::power::Edge::Falling),
                    [None, None, None],
                    false,
                ),
                rt::power::Row::new(
                    "video.off -> exit.begin",
                    (8, rt::power::Edge::Off),
                    (10, rt::power::Edge::Off),
                    [None, None, None],
                    false,
                ),
                rt::power::Row::new(
                    "exit.end -> reset.off",
                    (11, rt::power::Edge::Off),
                    (0, rt::power::Edge::Off),
                    [None, None, None],
                    false,
                ),
                rt::power::Row::new(
                    "reset.off -> vdd.falling",
                    (0, rt::power::Edge::Off),
                    (5, rt::power::Edge::Falling),
                    [Some(1000000), None, None],
                    false,
                ),
            ],
        );
        /// The fastest legal way to switch on.
        pub const POWER_UP: &'static [rt::power::Step] = &rt::power::Step::list([
            (5, 0),
            (0, 3000000),
            (1, 4000000),
            (2, 4010000),
            (3, 4010000),
            (4, 7010000),
            (6, 12010000),
            (7, 19010000),
            (8, 19010000),
            (9, 39010000),
        ]);
        /// The fastest legal way to switch off.
        pub const POWER_DOWN: &'static [rt::power::Step] = &rt::power::Step::list([
            (9, 0),
            (8, 0),
            (10, 0),
            (11, 120000000),
            (0, 120000000),
            (5, 121000000),
        ]);
        /// The sequencer's plan for the slowest ramps that the datasheet allows.
        pub const PLAN: DsiPlan = rt::power::Plan::new(&Self::POWER.tune());
        /// The connector and its pins.
        pub const CONNECTOR: rt::Connector = rt::Connector::new(None, None, "");
        /// The datasheet's notes.
        pub const NOTES: &'static [rt::Note] = &[];
        /// The rows that the datasheet does not print.
        pub const ASSUMED: &'static [&'static str] = &[];
        /// The datasheet's contradictions that the spec accepts.
        pub const ERRATA: &'static [rt::Erratum] = &[];
    }
    impl rt::Panel for Dsi {
        const __PARTS: rt::__internal::Parts = rt::__internal::Parts {
            model: Self::MODEL,
            vendor: Self::VENDOR,
            datasheet: Self::DATASHEET,
            edid_bytes: Self::EDID_BYTES,
            modes: Self::MODES,
            timing: Self::TIMING,
            interface: Self::INTERFACE,
            general: "active_area 51840000/86400000/;",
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
        rt::edid::is_whole(& Dsi::EDID), "EDID has a wrong header, length or checksum"
    );
    ::core::assert!(
        rt::edid::holds_mode(& Dsi::EDID, 54, 0, Dsi::MODE_NATIVE),
        "EDID does not hold mode `native`"
    );
    ::core::assert!(
        Dsi::TIMING.check(Dsi::MODE_NATIVE).is_ok(),
        "mode `native` is outside the timing table"
    );
    ::core::assert!(
        Dsi::POWER.is_kept_by(true, Dsi::POWER_UP),
        "POWER_UP breaks a row of the power table"
    );
    ::core::assert!(
        Dsi::POWER.is_kept_by(false, Dsi::POWER_DOWN),
        "POWER_DOWN breaks a row of the power table"
    );
};
