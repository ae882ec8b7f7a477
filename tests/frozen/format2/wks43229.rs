/// The display panel WKS43229 by WKS.
///
/// | Figure | Value |
/// |---|---|
/// | Resolution | 800 x 480 |
/// | Active area | 95\.04 x 53\.86 mm |
/// | Interface | parallel RGB, 24 bits |
/// | Mode typical | 800x480 at 61\.576 Hz, clock 30 MHz |
/// | VDD | 2\.7 V to 3\.6 V, typically 3\.3 V |
/// | TOUCH\_VDD | 3\.3 V |
/// | LED voltage | 14\.5 V to 16\.5 V, typically 15\.5 V |
/// | LED current | 40 mA |
/// | Logic high | 0\.7 vdd to vdd |
/// | Logic low | 0 V to 0\.3 vdd |
///
/// Assumed, not printed in the datasheet\: power\.vdd\.on \-\> video\.rising, power\.video\.on \-\> disp\.on, power\.backlight\.off \-\> disp\.off, power\.disp\.off \-\> video\.falling, power\.video\.off \-\> vdd\.falling\.
///
/// The rise of vdd is taken as instant\. State its ramp with the row \`vdd\.rising \-\> vdd\.on \- / \- / TIME assumed\`, or with \`tune\(\)\.rise\` in firmware\.
///
/// # Errata
///
/// - `refresh-rate` timing\.typ \= 61\.58 Hz\: The clock is rounded up\. 29\.23 MHz gives 60 Hz\.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct Wks43229;
/// What each signal in the power table of `Wks43229` is connected to.
#[allow(missing_debug_implementations)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct Wks43229Wiring<Line0, Line1, Line2, Line3> {
    /// The signal `disp`.
    pub r#disp: Line0,
    /// The signal `vdd`.
    pub r#vdd: Line1,
    /// The signal `backlight`.
    pub r#backlight: Line2,
    /// The signal `video`.
    pub r#video: Line3,
}
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl<Line0, Line1, Line2, Line3> ::panel_core::sequencer::Wiring
for Wks43229Wiring<Line0, Line1, Line2, Line3> {
    type Panel = Wks43229;
    type Lines = (
        ::panel_core::sequencer::Field<Line0, false>,
        (
            ::panel_core::sequencer::Field<Line1, false>,
            (
                ::panel_core::sequencer::Field<Line2, false>,
                (::panel_core::sequencer::Field<Line3, false>, ()),
            ),
        ),
    );
    fn into_lines(self) -> Self::Lines {
        let Self { r#disp: line0, r#vdd: line1, r#backlight: line2, r#video: line3 } = self;
        (
            ::panel_core::sequencer::Field(line0),
            (
                ::panel_core::sequencer::Field(line1),
                (
                    ::panel_core::sequencer::Field(line2),
                    (::panel_core::sequencer::Field(line3), ()),
                ),
            ),
        )
    }
    fn from_lines(
        (
            ::panel_core::sequencer::Field(line0),
            (
                ::panel_core::sequencer::Field(line1),
                (
                    ::panel_core::sequencer::Field(line2),
                    (::panel_core::sequencer::Field(line3), ()),
                ),
            ),
        ): Self::Lines,
    ) -> Self {
        Self {
            r#disp: line0,
            r#vdd: line1,
            r#backlight: line2,
            r#video: line3,
        }
    }
}
/// A sequencer's plan for `Wks43229`.
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub type Wks43229Plan = ::panel_core::power::Plan<Wks43229, 4>;
#[allow(unused_imports)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
const _: () = {
    use ::panel_core as rt;
    use ::core::option::Option::{None, Some};
    impl Wks43229 {
        /// The model name.
        pub const MODEL: &'static str = "WKS43229";
        /// The maker's name.
        pub const VENDOR: ::core::option::Option<&'static str> = Some("WKS");
        /// The document that the spec was copied from.
        pub const DATASHEET: ::core::option::Option<&'static str> = Some(
            "Revision 0.0, 2020-10-23",
        );
        /// Every block of the EDID.
        pub const EDID: [u8; 128] = [
            0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00, 0x55, 0xCB, 0x00, 0x00, 0x00,
            0x00, 0x00, 0x00, 0x00, 0x10, 0x01, 0x04, 0xA0, 0x0A, 0x05, 0x78, 0x06, 0xEE,
            0x91, 0xA3, 0x54, 0x4C, 0x99, 0x26, 0x0F, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01,
            0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
            0x01, 0x01, 0xB8, 0x0B, 0x20, 0x80, 0x30, 0xE0, 0x2D, 0x10, 0x28, 0x30, 0xD3,
            0x00, 0x5F, 0x36, 0x00, 0x00, 0x00, 0x18, 0x00, 0x00, 0x00, 0xFD, 0x00, 0x3D,
            0x3E, 0x20, 0x21, 0x04, 0x01, 0x0A, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00,
            0x00, 0x00, 0xFC, 0x00, 0x57, 0x4B, 0x53, 0x34, 0x33, 0x32, 0x32, 0x39, 0x0A,
            0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00,
            0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xC1,
        ];
        /// `EDID` as a slice.
        pub const EDID_BYTES: &'static [u8] = &Self::EDID;
        /// An EDID 1.4 made from the spec's figures, which keeps to the standard.
        pub const CONFORMANT_EDID: [u8; 128] = Self::EDID;
        /// The mode `typical`: 800x480 at 61.576 Hz, clock 30 MHz.
        pub const MODE_TYPICAL: rt::Mode = rt::Mode::new(
            rt::Hertz::from_raw(30000000000),
            rt::Axis::new(800, 40, 48, 40, rt::Polarity::Negative),
            rt::Axis::new(480, 13, 3, 29, rt::Polarity::Negative),
        );
        /// The preferred mode.
        pub const MODE: rt::Mode = Self::MODE_TYPICAL;
        /// The modes, preferred first.
        pub const MODES: &'static [rt::Mode] = &[Self::MODE_TYPICAL];
        /// The timing table, in figures for the whole panel.
        pub const TIMING: rt::Timing = {
            let mut timing = rt::Timing::unknown(Self::MODEL, 800, 480, 1);
            timing.refresh.set(None, Some(60000), None, false);
            timing.clock.set(None, Some(30000000000), Some(50000000000), false);
            timing.horizontal.period.set(Some(889), Some(928), Some(1143), false);
            timing.horizontal.back.set(None, Some(88), None, false);
            timing.horizontal.front.set(Some(1), Some(40), Some(255), false);
            timing.horizontal.sync.set(Some(1), Some(48), Some(255), false);
            timing.vertical.period.set(Some(513), Some(525), Some(767), false);
            timing.vertical.back.set(None, Some(32), None, false);
            timing.vertical.front.set(Some(1), Some(13), Some(255), false);
            timing.vertical.sync.set(Some(3), Some(3), Some(255), false);
            timing.sync_in_back_porch = true;
            timing.note_modes(Self::MODES);
            timing.note_sync(rt::SyncMode::Both);
            timing
        };
        /// The video input.
        pub const INTERFACE: rt::Interface = {
            let mut interface = rt::Interface::unknown(Self::MODEL);
            interface.links = 1;
            interface.kind = Some("rgb");
            interface.bits = Some(24);
            interface.clock_edge = Some(rt::ClockEdge::Rising);
            interface.sync = Some(rt::SyncMode::Both);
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
        /// The row `output_high` of `electrical`: vdd - 400 mV to vdd.
        pub const ELECTRICAL_OUTPUT_HIGH: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "output_high");
            limits.set(Some(2900000), None, Some(3300000), false);
            limits
                .follow(
                    (2700000i64, 3600000i64),
                    [
                        Some(rt::__internal::window::Level {
                            share: 1000000i64,
                            offset: -400000i64,
                        }),
                        None,
                        Some(rt::__internal::window::Level {
                            share: 1000000i64,
                            offset: 0i64,
                        }),
                        None,
                        None,
                    ],
                );
            limits
        };
        /// The row `output_low` of `electrical`: 0 V to 400 mV.
        pub const ELECTRICAL_OUTPUT_LOW: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "output_low");
            limits.set(Some(0), None, Some(400000), false);
            limits
        };
        /// The row `touch_vdd` of `electrical`: 3.3 V.
        pub const ELECTRICAL_TOUCH_VDD: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "touch_vdd");
            limits.set(None, Some(3300000), None, false);
            limits.close(rt::__internal::window::Role::Drive, None);
            limits
        };
        /// The row `avdd_ready` of `power`: at least 40 ms.
        pub const POWER_AVDD_READY: rt::Limits<rt::Quantity<rt::units::Time>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "avdd_ready");
            limits.set(Some(40000000), None, None, false);
            limits
        };
        /// The row `vgl_ready` of `power`: at least 50 ms.
        pub const POWER_VGL_READY: rt::Limits<rt::Quantity<rt::units::Time>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "vgl_ready");
            limits.set(Some(50000000), None, None, false);
            limits
        };
        /// The row `avcl_ready` of `power`: at least 70 ms.
        pub const POWER_AVCL_READY: rt::Limits<rt::Quantity<rt::units::Time>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "avcl_ready");
            limits.set(Some(70000000), None, None, false);
            limits
        };
        /// The row `source_ready` of `power`: at least 100 ms.
        pub const POWER_SOURCE_READY: rt::Limits<rt::Quantity<rt::units::Time>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "source_ready");
            limits.set(Some(100000000), None, None, false);
            limits
        };
        /// The row `gate_ready` of `power`: at least 110 ms.
        pub const POWER_GATE_READY: rt::Limits<rt::Quantity<rt::units::Time>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "gate_ready");
            limits.set(Some(110000000), None, None, false);
            limits
        };
        /// The power sequence table.
        pub const POWER: rt::power::Power<'static> = rt::power::Power::new(
            Self::MODEL,
            &[
                rt::power::Signal::new("disp", rt::power::SignalKind::Line),
                rt::power::Signal::new("vdd", rt::power::SignalKind::Rail),
                rt::power::Signal::new("backlight", rt::power::SignalKind::Line),
                rt::power::Signal::new("video", rt::power::SignalKind::Line),
            ],
            &[
                rt::power::Row::new(
                    "vdd.on -> disp.on",
                    (1, rt::power::Edge::On),
                    (0, rt::power::Edge::On),
                    [None, None, None],
                    false,
                ),
                rt::power::Row::new(
                    "T5",
                    (0, rt::power::Edge::On),
                    (2, rt::power::Edge::On),
                    [Some(130000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "vdd.on -> video.rising",
                    (1, rt::power::Edge::On),
                    (3, rt::power::Edge::Rising),
                    [None, None, None],
                    true,
                ),
                rt::power::Row::new(
                    "video.on -> disp.on",
                    (3, rt::power::Edge::On),
                    (0, rt::power::Edge::On),
                    [None, None, None],
                    true,
                ),
                rt::power::Row::new(
                    "backlight.off -> disp.off",
                    (2, rt::power::Edge::Off),
                    (0, rt::power::Edge::Off),
                    [None, None, None],
                    true,
                ),
                rt::power::Row::new(
                    "disp.off -> video.falling",
                    (0, rt::power::Edge::Off),
                    (3, rt::power::Edge::Falling),
                    [None, None, None],
                    true,
                ),
                rt::power::Row::new(
                    "video.off -> vdd.falling",
                    (3, rt::power::Edge::Off),
                    (1, rt::power::Edge::Falling),
                    [None, None, None],
                    true,
                ),
            ],
        );
        /// The fastest legal way to switch on.
        pub const POWER_UP: &'static [rt::power::Step] = &rt::power::Step::list([
            (1, 0),
            (3, 0),
            (0, 0),
            (2, 130000000),
        ]);
        /// The fastest legal way to switch off.
        pub const POWER_DOWN: &'static [rt::power::Step] = &rt::power::Step::list([
            (2, 0),
            (0, 0),
            (3, 0),
            (1, 0),
        ]);
        /// The sequencer's plan for the slowest ramps that the datasheet allows.
        pub const PLAN: Wks43229Plan = rt::power::Plan::new(&Self::POWER.tune());
        /// The connector and its pins.
        pub const CONNECTOR: rt::Connector = rt::Connector::new(
            None,
            None,
            "1 11:led_cathode 0:;2 9:led_anode 0:;3 3:gnd 0:;4 3:vdd 0:;5 4:red0 0:;6 4:red1 0:;7 4:red2 0:;8 4:red3 0:;9 4:red4 0:;10 4:red5 0:;11 4:red6 0:;12 4:red7 0:;13 6:green0 0:;14 6:green1 0:;15 6:green2 0:;16 6:green3 0:;17 6:green4 0:;18 6:green5 0:;19 6:green6 0:;20 6:green7 0:;21 5:blue0 0:;22 5:blue1 0:;23 5:blue2 0:;24 5:blue3 0:;25 5:blue4 0:;26 5:blue5 0:;27 5:blue6 0:;28 5:blue7 0:;29 3:gnd 0:;30 4:pclk 4:DCLK;31 4:disp 0:;32 5:hsync 0:;33 5:vsync 0:;34 2:de 3:DEN;35 2:nc 0:;36 3:gnd 0:;37 5:other 2:XR;38 5:other 2:YD;39 5:other 2:XL;40 5:other 2:YU;",
        );
        /// The connector for touch and its pins.
        pub const CONNECTOR_TOUCH: rt::Connector = rt::Connector::new(
            None,
            None,
            "1 5:other 3:INT;2 3:sda 0:;3 3:scl 0:;4 5:other 5:RESET;5 3:gnd 0:;6 9:touch_vdd 3:VDD;",
        );
        /// The datasheet's notes.
        pub const NOTES: &'static [rt::Note] = &[
            rt::Note::new(
                "absolute_maximum",
                "The panel bears these for 120 hours at most.",
            ),
        ];
        /// The rows that the datasheet does not print.
        pub const ASSUMED: &'static [&'static str] = &[
            "power.vdd.on -> video.rising",
            "power.video.on -> disp.on",
            "power.backlight.off -> disp.off",
            "power.disp.off -> video.falling",
            "power.video.off -> vdd.falling",
        ];
        /// The datasheet's contradictions that the spec accepts.
        pub const ERRATA: &'static [rt::Erratum] = &[
            rt::Erratum::new(
                "refresh-rate",
                "timing.typ",
                "61.58 Hz",
                "The clock is rounded up. 29.23 MHz gives 60 Hz.",
            ),
        ];
    }
    impl rt::Panel for Wks43229 {
        const __PARTS: rt::__internal::Parts = rt::__internal::Parts {
            model: Self::MODEL,
            vendor: Self::VENDOR,
            datasheet: Self::DATASHEET,
            edid_bytes: Self::EDID_BYTES,
            modes: Self::MODES,
            timing: Self::TIMING,
            interface: Self::INTERFACE,
            general: "resolution 800/480/;diagonal /109220000/;active_area 95040000/53860000/;pixel_pitch 118800/112200/;subpixels 3:rgb;display_mode 14:normally black;",
            mechanical: "width /105500000/;height /67200000/;thickness /4630000/;",
            optical: "",
            absolute_maximum: "vdd -500000//5000000;operating_temperature -20000//70000;storage_temperature -30000//80000;operating_humidity //900000;",
            electrical: "vdd 2700000/3300000/3600000;!-500000/5000000/;logic_high 2310000//3300000;~2700000/3600000/700000/0///1000000/0////;logic_low 0//990000;~2700000/3600000/////300000/0////;",
            backlight: "led_voltage 14500000/15500000/16500000;led_current /40000/;led_life /36000000000000000/;",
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
        rt::edid::is_whole(& Wks43229::EDID),
        "EDID has a wrong header, length or checksum"
    );
    ::core::assert!(
        rt::edid::holds_mode(& Wks43229::EDID, 54, 0, Wks43229::MODE_TYPICAL),
        "EDID does not hold mode `typical`"
    );
    ::core::assert!(
        Wks43229::TIMING.check(Wks43229::MODE_TYPICAL).is_ok(),
        "mode `typical` is outside the timing table"
    );
    ::core::assert!(
        Wks43229::POWER.is_kept_by(true, Wks43229::POWER_UP),
        "POWER_UP breaks a row of the power table"
    );
    ::core::assert!(
        Wks43229::POWER.is_kept_by(false, Wks43229::POWER_DOWN),
        "POWER_DOWN breaks a row of the power table"
    );
};
