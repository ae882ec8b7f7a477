/// The display panel N156HGE\-EAL by Innolux.
///
/// | Figure | Value |
/// |---|---|
/// | Resolution | 1920 x 1080 |
/// | Active area | 344\.16 x 193\.59 mm |
/// | Interface | eDP, 2 lanes |
/// | Mode native | 1920x1080 at 60\.008 Hz, clock 152\.84 MHz |
/// | VDD | 3 V to 3\.6 V, typically 3\.3 V |
/// | VLED | 5 V to 21 V, typically 12 V |
/// | PWM | 190 Hz to 2 kHz |
/// | PWM duty | 5 % to 100 % |
///
/// The cable is plugged in and out only with the system off\.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct N156hgeEal;
/// What each signal in the power table of `N156hgeEal` is connected to.
#[allow(missing_debug_implementations)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct N156hgeEalWiring<Line0, Line1, Line2, Line3, Line4, Line5, Line6> {
    /// The step `training`, which is on from its begin to its end.
    pub r#training: Line0,
    /// The signal `vdd`.
    pub r#vdd: Line1,
    /// The signal `hpd`.
    pub r#hpd: Line2,
    /// The signal `video`.
    pub r#video: Line3,
    /// The signal `backlight`.
    pub r#backlight: Line4,
    /// The signal `vled`.
    pub r#vled: Line5,
    /// The signal `pwm`.
    pub r#pwm: Line6,
}
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl<Line0, Line1, Line2, Line3, Line4, Line5, Line6> ::panel_core::sequencer::Wiring
for N156hgeEalWiring<Line0, Line1, Line2, Line3, Line4, Line5, Line6> {
    type Panel = N156hgeEal;
    type Lines = (
        ::panel_core::sequencer::Field<Line0, false>,
        (
            (),
            (
                ::panel_core::sequencer::Field<Line1, false>,
                (
                    ::panel_core::sequencer::Field<Line2, true>,
                    (
                        ::panel_core::sequencer::Field<Line3, false>,
                        (
                            ::panel_core::sequencer::Field<Line4, false>,
                            (
                                ::panel_core::sequencer::Field<Line5, false>,
                                (::panel_core::sequencer::Field<Line6, false>, ()),
                            ),
                        ),
                    ),
                ),
            ),
        ),
    );
    fn into_lines(self) -> Self::Lines {
        let Self {
            r#training: line0,
            r#vdd: line1,
            r#hpd: line2,
            r#video: line3,
            r#backlight: line4,
            r#vled: line5,
            r#pwm: line6,
        } = self;
        (
            ::panel_core::sequencer::Field(line0),
            (
                (),
                (
                    ::panel_core::sequencer::Field(line1),
                    (
                        ::panel_core::sequencer::Field(line2),
                        (
                            ::panel_core::sequencer::Field(line3),
                            (
                                ::panel_core::sequencer::Field(line4),
                                (
                                    ::panel_core::sequencer::Field(line5),
                                    (::panel_core::sequencer::Field(line6), ()),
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
                    ::panel_core::sequencer::Field(line1),
                    (
                        ::panel_core::sequencer::Field(line2),
                        (
                            ::panel_core::sequencer::Field(line3),
                            (
                                ::panel_core::sequencer::Field(line4),
                                (
                                    ::panel_core::sequencer::Field(line5),
                                    (::panel_core::sequencer::Field(line6), ()),
                                ),
                            ),
                        ),
                    ),
                ),
            ),
        ): Self::Lines,
    ) -> Self {
        Self {
            r#training: line0,
            r#vdd: line1,
            r#hpd: line2,
            r#video: line3,
            r#backlight: line4,
            r#vled: line5,
            r#pwm: line6,
        }
    }
}
/// A sequencer's plan for `N156hgeEal`.
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub type N156hgeEalPlan = ::panel_core::power::Plan<N156hgeEal, 8>;
#[allow(unused_imports)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
const _: () = {
    use ::panel_core as rt;
    use ::core::option::Option::{None, Some};
    impl N156hgeEal {
        /// The model name.
        pub const MODEL: &'static str = "N156HGE-EAL";
        /// The maker's name.
        pub const VENDOR: ::core::option::Option<&'static str> = Some("Innolux");
        /// The document that the spec was copied from.
        pub const DATASHEET: ::core::option::Option<&'static str> = Some(
            "Preliminary specification 1.0, 2015-03-25",
        );
        /// Every block of the EDID.
        pub const EDID: [u8; 128] = [
            0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00, 0x0D, 0xAE, 0xD2, 0x15, 0x00,
            0x00, 0x00, 0x00, 0x04, 0x19, 0x01, 0x04, 0x95, 0x22, 0x13, 0x78, 0x02, 0xEF,
            0x05, 0x90, 0x54, 0x52, 0x93, 0x29, 0x25, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01,
            0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
            0x01, 0x01, 0xB4, 0x3B, 0x80, 0x4A, 0x71, 0x38, 0x34, 0x40, 0x64, 0x42, 0x6A,
            0x00, 0x58, 0xC1, 0x10, 0x00, 0x00, 0x18, 0x00, 0x00, 0x00, 0xFE, 0x00, 0x4E,
            0x31, 0x35, 0x36, 0x48, 0x47, 0x45, 0x2D, 0x45, 0x41, 0x4C, 0x0A, 0x20, 0x00,
            0x00, 0x00, 0xFE, 0x00, 0x43, 0x4D, 0x4E, 0x0A, 0x20, 0x20, 0x20, 0x20, 0x20,
            0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0xFE, 0x00, 0x4E, 0x31, 0x35, 0x36,
            0x48, 0x47, 0x45, 0x2D, 0x45, 0x41, 0x4C, 0x0A, 0x20, 0x00, 0x48,
        ];
        /// `EDID` as a slice.
        pub const EDID_BYTES: &'static [u8] = &Self::EDID;
        /// An EDID 1.4 made from the spec's figures, which keeps to the standard.
        pub const CONFORMANT_EDID: [u8; 128] = [
            0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00, 0x0D, 0xAE, 0xD2, 0x15, 0x00,
            0x00, 0x00, 0x00, 0x04, 0x19, 0x01, 0x04, 0x95, 0x22, 0x13, 0x78, 0x02, 0xEF,
            0x05, 0x90, 0x54, 0x52, 0x93, 0x29, 0x25, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01,
            0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
            0x01, 0x01, 0xB4, 0x3B, 0x80, 0x4A, 0x71, 0x38, 0x34, 0x40, 0x64, 0x42, 0x6A,
            0x00, 0x58, 0xC2, 0x10, 0x00, 0x00, 0x18, 0x00, 0x00, 0x00, 0xFD, 0x00, 0x3C,
            0x3D, 0x43, 0x44, 0x10, 0x01, 0x0A, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00,
            0x00, 0x00, 0xFC, 0x00, 0x4E, 0x31, 0x35, 0x36, 0x48, 0x47, 0x45, 0x2D, 0x45,
            0x41, 0x4C, 0x0A, 0x20, 0x00, 0x00, 0x00, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00,
            0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x4C,
        ];
        /// The mode `native`: 1920x1080 at 60.008 Hz, clock 152.84 MHz.
        pub const MODE_NATIVE: rt::Mode = rt::Mode::new(
            rt::Hertz::from_raw(152840000000),
            rt::Axis::new(1920, 100, 66, 164, rt::Polarity::Negative),
            rt::Axis::new(1080, 6, 10, 36, rt::Polarity::Negative),
        );
        /// The preferred mode.
        pub const MODE: rt::Mode = Self::MODE_NATIVE;
        /// The modes, preferred first.
        pub const MODES: &'static [rt::Mode] = &[Self::MODE_NATIVE];
        /// The timing table, in figures for the whole panel.
        pub const TIMING: rt::Timing = {
            let mut timing = rt::Timing::unknown(Self::MODEL, 1920, 1080, 1);
            timing.refresh.set(None, Some(60000), None, false);
            timing
                .clock
                .set(Some(151700000000), Some(152840000000), Some(153900000000), false);
            timing.vertical.period.set(Some(1129), Some(1132), Some(1135), false);
            timing.vertical.blanking.set(None, Some(52), None, false);
            timing.vertical.blanking.tighten(Some(49), Some(55));
            timing.horizontal.period.set(Some(2240), Some(2250), Some(2260), false);
            timing.horizontal.blanking.set(None, Some(330), None, false);
            timing.horizontal.blanking.tighten(Some(320), Some(340));
            timing.note_modes(Self::MODES);
            timing
        };
        /// The video input.
        pub const INTERFACE: rt::Interface = {
            let mut interface = rt::Interface::unknown(Self::MODEL);
            interface.links = 1;
            interface.kind = Some("edp");
            interface.lanes = Some(2);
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
        /// The row `black_current` of `electrical`: at most 250 mA, typically 230 mA.
        pub const ELECTRICAL_BLACK_CURRENT: rt::Limits<
            rt::Quantity<rt::units::Current>,
        > = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "black_current");
            limits.set(None, Some(230000), Some(250000), false);
            limits
        };
        /// The row `hpd_high` of `electrical`: 2.25 V to 2.75 V.
        pub const ELECTRICAL_HPD_HIGH: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "hpd_high");
            limits.set(Some(2250000), None, Some(2750000), false);
            limits
        };
        /// The row `hpd_low` of `electrical`: 0 V to 400 mV.
        pub const ELECTRICAL_HPD_LOW: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "hpd_low");
            limits.set(Some(0), None, Some(400000), false);
            limits
        };
        /// The row `hpd_impedance` of `electrical`: at least 30 kΩ.
        pub const ELECTRICAL_HPD_IMPEDANCE: rt::Limits<
            rt::Quantity<rt::units::Resistance>,
        > = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "hpd_impedance");
            limits.set(Some(30000000), None, None, false);
            limits
        };
        /// The row `common_mode` of `electrical`: 0 V to 2 V.
        pub const ELECTRICAL_COMMON_MODE: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "common_mode");
            limits.set(Some(0), None, Some(2000000), false);
            limits
        };
        /// The row `aux_coupling` of `electrical`: 75 nF to 200 nF.
        pub const ELECTRICAL_AUX_COUPLING: rt::Limits<
            rt::Quantity<rt::units::Capacitance>,
        > = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "aux_coupling");
            limits.set(Some(75000000), None, Some(200000000), false);
            limits
        };
        /// The row `link_coupling` of `electrical`: 75 nF to 200 nF.
        pub const ELECTRICAL_LINK_COUPLING: rt::Limits<
            rt::Quantity<rt::units::Capacitance>,
        > = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "link_coupling");
            limits.set(Some(75000000), None, Some(200000000), false);
            limits
        };
        /// The row `vled_inrush` of `backlight`: at most 1.5 A.
        pub const BACKLIGHT_VLED_INRUSH: rt::Limits<rt::Quantity<rt::units::Current>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "vled_inrush");
            limits.set(None, None, Some(1500000), false);
            limits
        };
        /// The row `enable_impedance` of `backlight`: at least 30 kΩ.
        pub const BACKLIGHT_ENABLE_IMPEDANCE: rt::Limits<
            rt::Quantity<rt::units::Resistance>,
        > = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "enable_impedance");
            limits.set(Some(30000000), None, None, false);
            limits
        };
        /// The row `pwm_impedance` of `backlight`: at least 30 kΩ.
        pub const BACKLIGHT_PWM_IMPEDANCE: rt::Limits<
            rt::Quantity<rt::units::Resistance>,
        > = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "pwm_impedance");
            limits.set(Some(30000000), None, None, false);
            limits
        };
        /// The row `pwm_ripple` of `backlight`: at most 100 mV.
        pub const BACKLIGHT_PWM_RIPPLE: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "pwm_ripple");
            limits.set(None, None, Some(100000), false);
            limits
        };
        /// The row `bar_voltage` of `backlight`: 26 V to 30 V, typically 29 V.
        pub const BACKLIGHT_BAR_VOLTAGE: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "bar_voltage");
            limits.set(Some(26000000), Some(29000000), Some(30000000), false);
            limits
        };
        /// The row `bar_current` of `backlight`: 110 mA.
        pub const BACKLIGHT_BAR_CURRENT: rt::Limits<rt::Quantity<rt::units::Current>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "bar_current");
            limits.set(None, Some(110000), None, false);
            limits
        };
        /// The row `bar_power` of `backlight`: at most 3.3 W, typically 3.19 W.
        pub const BACKLIGHT_BAR_POWER: rt::Limits<rt::Quantity<rt::units::Power>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "bar_power");
            limits.set(None, Some(3190000), Some(3300000), false);
            limits
        };
        /// The row `black_video` of `power`: 0 ms to 200 ms.
        pub const POWER_BLACK_VIDEO: rt::Limits<rt::Quantity<rt::units::Time>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "black_video");
            limits.set(Some(0), None, Some(200000000), false);
            limits
        };
        /// The row `first_picture` of `power`: 0 ms to 50 ms.
        pub const POWER_FIRST_PICTURE: rt::Limits<rt::Quantity<rt::units::Time>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "first_picture");
            limits.set(Some(0), None, Some(50000000), false);
            limits
        };
        /// The power sequence table.
        pub const POWER: rt::power::Power<'static> = rt::power::Power::new(
            Self::MODEL,
            &[
                rt::power::Signal::new(
                        "training.begin",
                        rt::power::SignalKind::StepBegin,
                    )
                    .moment(0, true, rt::commands::Commands::new(&[]), 0),
                rt::power::Signal::new("training.end", rt::power::SignalKind::StepEnd)
                    .moment(0, true, rt::commands::Commands::new(&[]), 0),
                rt::power::Signal::new("vdd", rt::power::SignalKind::Rail),
                rt::power::Signal::new("hpd", rt::power::SignalKind::Input),
                rt::power::Signal::new("video", rt::power::SignalKind::Line),
                rt::power::Signal::new("backlight", rt::power::SignalKind::Line),
                rt::power::Signal::new("vled", rt::power::SignalKind::Rail),
                rt::power::Signal::new("pwm", rt::power::SignalKind::Line),
            ],
            &[
                rt::power::Row::new(
                    "t1",
                    (2, rt::power::Edge::Rising),
                    (2, rt::power::Edge::On),
                    [Some(500000), None, Some(10000000)],
                    false,
                ),
                rt::power::Row::new(
                    "t3",
                    (2, rt::power::Edge::On),
                    (3, rt::power::Edge::On),
                    [Some(0), None, Some(200000000)],
                    false,
                ),
                rt::power::Row::new(
                    "t4",
                    (3, rt::power::Edge::On),
                    (0, rt::power::Edge::On),
                    [Some(0), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "t5",
                    (0, rt::power::Edge::On),
                    (1, rt::power::Edge::On),
                    [Some(0), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "t6",
                    (1, rt::power::Edge::On),
                    (4, rt::power::Edge::Rising),
                    [Some(0), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "t8",
                    (4, rt::power::Edge::On),
                    (5, rt::power::Edge::On),
                    [Some(80000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "t9",
                    (5, rt::power::Edge::Off),
                    (4, rt::power::Edge::Falling),
                    [Some(50000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "t10",
                    (4, rt::power::Edge::Off),
                    (2, rt::power::Edge::Falling),
                    [Some(0), None, Some(500000000)],
                    false,
                ),
                rt::power::Row::new(
                    "t11",
                    (2, rt::power::Edge::Falling),
                    (2, rt::power::Edge::Off),
                    [Some(500000), None, Some(10000000)],
                    false,
                ),
                rt::power::Row::new(
                    "t12",
                    (2, rt::power::Edge::Off),
                    (2, rt::power::Edge::Rising),
                    [Some(500000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "tA",
                    (6, rt::power::Edge::Rising),
                    (6, rt::power::Edge::On),
                    [Some(500000), None, Some(10000000)],
                    false,
                ),
                rt::power::Row::new(
                    "tB",
                    (6, rt::power::Edge::Falling),
                    (6, rt::power::Edge::Off),
                    [Some(0), None, Some(10000000)],
                    false,
                ),
                rt::power::Row::new(
                    "tC",
                    (6, rt::power::Edge::On),
                    (7, rt::power::Edge::On),
                    [Some(1000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "tD",
                    (7, rt::power::Edge::Off),
                    (6, rt::power::Edge::Falling),
                    [Some(1000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "tE",
                    (7, rt::power::Edge::On),
                    (5, rt::power::Edge::On),
                    [Some(0), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "tF",
                    (5, rt::power::Edge::Off),
                    (7, rt::power::Edge::Off),
                    [Some(0), None, None],
                    false,
                ),
            ],
        );
        /// The fastest legal way to switch on.
        pub const POWER_UP: &'static [rt::power::Step] = &rt::power::Step::list([
            (2, 0),
            (6, 0),
            (7, 11000000),
            (3, 210000000),
            (0, 210000000),
            (1, 210000000),
            (4, 210000000),
            (5, 290000000),
        ]);
        /// The fastest legal way to switch off.
        pub const POWER_DOWN: &'static [rt::power::Step] = &rt::power::Step::list([
            (5, 0),
            (7, 0),
            (3, 0),
            (6, 1000000),
            (4, 50000000),
            (2, 50000000),
        ]);
        /// The sequencer's plan for the slowest ramps that the datasheet allows.
        pub const PLAN: N156hgeEalPlan = rt::power::Plan::new(&Self::POWER.tune());
        /// The connector and its pins.
        pub const CONNECTOR: rt::Connector = rt::Connector::new(
            Some("I-PEX 20455-030E-12 or Tyco 5-2069716-2"),
            Some("I-PEX 20453-030T-01 or Tyco 5-2069715-2"),
            "1 2:nc 0:;2 3:gnd 0:;3 7:data1_n 4:ML1-;4 7:data1_p 4:ML1+;5 3:gnd 0:;6 7:data0_n 4:ML0-;7 7:data0_p 4:ML0+;8 3:gnd 0:;9 5:aux_p 0:;10 5:aux_n 0:;11 3:gnd 0:;12 3:vdd 4:VCCS;13 3:vdd 4:VCCS;14 2:nc 0:;15 3:gnd 0:;16 3:gnd 0:;17 3:hpd 0:;18 8:vled_gnd 6:BL_GND;19 8:vled_gnd 6:BL_GND;20 8:vled_gnd 6:BL_GND;21 8:vled_gnd 6:BL_GND;22 9:backlight 6:LED_EN;23 3:pwm 7:LED_PWM;24 2:nc 0:;25 2:nc 0:;26 4:vled 8:LED_VCCS;27 4:vled 8:LED_VCCS;28 4:vled 8:LED_VCCS;29 4:vled 8:LED_VCCS;30 2:nc 0:;",
        );
        /// The datasheet's notes.
        pub const NOTES: &'static [rt::Note] = &[
            rt::Note::new(
                "backlight",
                "Below 1 kHz, a PWM of N.33 to N.66 times the refresh rate avoids moving bands.",
            ),
            rt::Note::new(
                "power",
                "The cable is plugged in and out only with the system off.",
            ),
        ];
        /// The rows that the datasheet does not print.
        pub const ASSUMED: &'static [&'static str] = &[];
        /// The datasheet's contradictions that the spec accepts.
        pub const ERRATA: &'static [rt::Erratum] = &[];
    }
    impl rt::Panel for N156hgeEal {
        const __PARTS: rt::__internal::Parts = rt::__internal::Parts {
            model: Self::MODEL,
            vendor: Self::VENDOR,
            datasheet: Self::DATASHEET,
            edid_bytes: Self::EDID_BYTES,
            modes: Self::MODES,
            timing: Self::TIMING,
            interface: Self::INTERFACE,
            general: "resolution 1920/1080/;diagonal /396240000/;active_area 344160000/193590000/;pixel_pitch 179250/179250/;subpixels 3:rgb;colors /262144/;display_mode 14:normally white;power //4678000;",
            mechanical: "width 359000000/359500000/360000000;height 206000000/206500000/207000000;thickness /3020000/3200000;weight /350000/360000;",
            optical: "",
            absolute_maximum: "vdd -300000//4000000;vled -300000//24000000;logic -300000//4000000;enable -300000//5000000;pwm -300000//5000000;operating_temperature 0//50000;storage_temperature -20000//60000;",
            electrical: "vdd 3000000/3300000/3600000;!-300000/4000000/;vdd_current /240000/260000;vdd_power //858000;vdd_ripple /50000/;inrush_current //1500000;",
            backlight: "vled 5000000/12000000/21000000;!-300000/24000000/;vled_current 249000/325000/340000;vled_power //3820000;led_life 54000000000000000//;enable_high 2200000//5000000;!-300000/5000000/;enable_low 0//600000;!-300000/5000000/;pwm_high 2200000//5000000;!-300000/5000000/;pwm_low 0//600000;!-300000/5000000/;pwm_frequency 190000//2000000;pwm_duty 50000//1000000;",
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
        rt::edid::is_whole(& N156hgeEal::EDID),
        "EDID has a wrong header, length or checksum"
    );
    ::core::assert!(
        rt::edid::holds_mode(& N156hgeEal::EDID, 54, 0, N156hgeEal::MODE_NATIVE),
        "EDID does not hold mode `native`"
    );
    ::core::assert!(
        rt::edid::is_whole(& N156hgeEal::CONFORMANT_EDID),
        "CONFORMANT_EDID has a wrong header, length or checksum"
    );
    ::core::assert!(
        rt::edid::holds_mode(& N156hgeEal::CONFORMANT_EDID, 54, 0,
        N156hgeEal::MODE_NATIVE), "CONFORMANT_EDID does not hold mode `native`"
    );
    ::core::assert!(
        N156hgeEal::TIMING.check(N156hgeEal::MODE_NATIVE).is_ok(),
        "mode `native` is outside the timing table"
    );
    ::core::assert!(
        N156hgeEal::POWER.is_kept_by(true, N156hgeEal::POWER_UP),
        "POWER_UP breaks a row of the power table"
    );
    ::core::assert!(
        N156hgeEal::POWER.is_kept_by(false, N156hgeEal::POWER_DOWN),
        "POWER_DOWN breaks a row of the power table"
    );
};
