/// The display panel B140RW03 V1 by AU Optronics.
///
/// | Figure | Value |
/// |---|---|
/// | Resolution | 1600 x 900 |
/// | Active area | 309\.6 x 174\.15 mm |
/// | Interface | LVDS, 2 links, jeida\-18 |
/// | Mode native | 1600x900 at 60\.043 Hz, clock 114\.4 MHz |
/// | Each link | clock 57\.2 MHz, 800 front 32 sync 21 back 178 |
/// | Mode low\_refresh | 1600x900 at 40\.031 Hz, clock 76\.27 MHz |
/// | Each link | clock 38\.135 MHz, 800 front 32 sync 21 back 178 |
/// | VDD | 3 V to 3\.6 V, typically 3\.3 V |
/// | VLED | 6 V to 21 V, typically 12 V |
/// | PWM | 200 Hz to 20 kHz |
/// | PWM duty | 5 % to 100 % |
/// | Luminance | at least 250 cd/m², typically 300 cd/m² |
/// | Temperature | 0 °C to 50 °C |
///
/// Signals are low or high\-impedance while VDD is off\.
///
/// # Errata
///
/// - `mode-range` low\_refresh\.clock \= 76\.27 MHz\: The EDID lists this 40 Hz mode, and the table has no lower limit\.
/// - `mode-range` low\_refresh\.refresh \= 40\.031 Hz\: The EDID lists this 40 Hz mode, and the table has no lower limit\.
/// - `power-budget` vdd\_power\.max \= 1\.3 W vs 1\.548 mW\: The current is printed in mA, and 0\.43 A fits the power\. Size the supply for the power\.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct B140rw03;
/// What each signal in the power table of `B140rw03` is connected to.
#[allow(missing_debug_implementations)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct B140rw03Wiring<Line0, Line1, Line2, Line3, Line4> {
    /// The signal `vdd`.
    pub r#vdd: Line0,
    /// The signal `video`.
    pub r#video: Line1,
    /// The signal `backlight`.
    pub r#backlight: Line2,
    /// The signal `vled`.
    pub r#vled: Line3,
    /// The signal `pwm`.
    pub r#pwm: Line4,
}
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl<Line0, Line1, Line2, Line3, Line4> ::panel_core::sequencer::Wiring
for B140rw03Wiring<Line0, Line1, Line2, Line3, Line4> {
    type Panel = B140rw03;
    type Lines = (
        ::panel_core::sequencer::Field<Line0, false>,
        (
            ::panel_core::sequencer::Field<Line1, false>,
            (
                ::panel_core::sequencer::Field<Line2, false>,
                (
                    ::panel_core::sequencer::Field<Line3, false>,
                    (::panel_core::sequencer::Field<Line4, false>, ()),
                ),
            ),
        ),
    );
    fn into_lines(self) -> Self::Lines {
        let Self {
            r#vdd: line0,
            r#video: line1,
            r#backlight: line2,
            r#vled: line3,
            r#pwm: line4,
        } = self;
        (
            ::panel_core::sequencer::Field(line0),
            (
                ::panel_core::sequencer::Field(line1),
                (
                    ::panel_core::sequencer::Field(line2),
                    (
                        ::panel_core::sequencer::Field(line3),
                        (::panel_core::sequencer::Field(line4), ()),
                    ),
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
                    (
                        ::panel_core::sequencer::Field(line3),
                        (::panel_core::sequencer::Field(line4), ()),
                    ),
                ),
            ),
        ): Self::Lines,
    ) -> Self {
        Self {
            r#vdd: line0,
            r#video: line1,
            r#backlight: line2,
            r#vled: line3,
            r#pwm: line4,
        }
    }
}
/// A sequencer's plan for `B140rw03`.
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub type B140rw03Plan = ::panel_core::power::Plan<B140rw03, 5>;
#[allow(unused_imports)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
const _: () = {
    use ::panel_core as rt;
    use ::core::option::Option::{None, Some};
    impl B140rw03 {
        /// The model name.
        pub const MODEL: &'static str = "B140RW03 V1";
        /// The maker's name.
        pub const VENDOR: ::core::option::Option<&'static str> = Some("AU Optronics");
        /// The document that the spec was copied from.
        pub const DATASHEET: ::core::option::Option<&'static str> = Some(
            "Product specification 1.0, 2011-01-10",
        );
        /// Every block of the EDID.
        pub const EDID: [u8; 128] = [
            0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00, 0x06, 0xAF, 0x3E, 0x31, 0x00,
            0x00, 0x00, 0x00, 0x21, 0x14, 0x01, 0x04, 0x90, 0x1F, 0x11, 0x78, 0x02, 0xCC,
            0xCE, 0x99, 0x58, 0x50, 0x8E, 0x26, 0x24, 0x4B, 0x53, 0x00, 0x00, 0x00, 0x01,
            0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
            0x01, 0x01, 0xB0, 0x2C, 0x40, 0xCE, 0x61, 0x84, 0x18, 0x30, 0x40, 0x2A, 0x33,
            0x00, 0x35, 0xAE, 0x10, 0x00, 0x00, 0x18, 0xCB, 0x1D, 0x40, 0xCE, 0x61, 0x84,
            0x18, 0x30, 0x40, 0x2A, 0x33, 0x00, 0x35, 0xAE, 0x10, 0x00, 0x00, 0x18, 0x00,
            0x00, 0x00, 0xFE, 0x00, 0x41, 0x55, 0x4F, 0x0A, 0x20, 0x20, 0x20, 0x20, 0x20,
            0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0xFE, 0x00, 0x42, 0x31, 0x34, 0x30,
            0x52, 0x57, 0x30, 0x33, 0x20, 0x56, 0x31, 0x20, 0x0A, 0x00, 0xC4,
        ];
        /// `EDID` as a slice.
        pub const EDID_BYTES: &'static [u8] = &Self::EDID;
        /// An EDID 1.4 made from the spec's figures, which keeps to the standard.
        pub const CONFORMANT_EDID: [u8; 128] = [
            0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00, 0x06, 0xAF, 0x3E, 0x31, 0x00,
            0x00, 0x00, 0x00, 0x21, 0x14, 0x01, 0x04, 0x90, 0x1F, 0x11, 0x78, 0x02, 0x61,
            0x95, 0x9C, 0x59, 0x52, 0x8F, 0x26, 0x21, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01,
            0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
            0x01, 0x01, 0xB0, 0x2C, 0x40, 0xCE, 0x61, 0x84, 0x18, 0x30, 0x40, 0x2A, 0x33,
            0x00, 0x36, 0xAE, 0x10, 0x00, 0x00, 0x18, 0xCB, 0x1D, 0x40, 0xCE, 0x61, 0x84,
            0x18, 0x30, 0x40, 0x2A, 0x33, 0x00, 0x36, 0xAE, 0x10, 0x00, 0x00, 0x18, 0x00,
            0x00, 0x00, 0xFD, 0x00, 0x28, 0x3D, 0x24, 0x38, 0x0C, 0x01, 0x0A, 0x20, 0x20,
            0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0xFC, 0x00, 0x42, 0x31, 0x34, 0x30,
            0x52, 0x57, 0x30, 0x33, 0x20, 0x56, 0x31, 0x0A, 0x20, 0x00, 0xD6,
        ];
        /// The mode `native`: 1600x900 at 60.043 Hz, clock 114.4 MHz.
        pub const MODE_NATIVE: rt::Mode = rt::Mode::new(
            rt::Hertz::from_raw(114400000000),
            rt::Axis::new(1600, 64, 42, 356, rt::Polarity::Negative),
            rt::Axis::new(900, 3, 3, 18, rt::Polarity::Negative),
        );
        /// The mode `low_refresh`: 1600x900 at 40.031 Hz, clock 76.27 MHz.
        pub const MODE_LOW_REFRESH: rt::Mode = rt::Mode::new(
            rt::Hertz::from_raw(76270000000),
            rt::Axis::new(1600, 64, 42, 356, rt::Polarity::Negative),
            rt::Axis::new(900, 3, 3, 18, rt::Polarity::Negative),
        );
        /// The preferred mode.
        pub const MODE: rt::Mode = Self::MODE_NATIVE;
        /// The modes, preferred first.
        pub const MODES: &'static [rt::Mode] = &[
            Self::MODE_NATIVE,
            Self::MODE_LOW_REFRESH,
        ];
        /// The timing table, in figures for the whole panel.
        pub const TIMING: rt::Timing = {
            let mut timing = rt::Timing::unknown(Self::MODEL, 1600, 900, 2);
            timing.refresh.set(None, Some(60000), None, false);
            timing.clock.set(None, Some(110000000000), None, false);
            timing.vertical.period.set(Some(908), Some(912), Some(2047), false);
            timing.vertical.blanking.set(Some(8), Some(12), None, false);
            timing.vertical.blanking.tighten(Some(8), Some(1147));
            timing.horizontal.period.set(Some(1680), Some(2012), Some(4094), false);
            timing.horizontal.blanking.set(Some(80), Some(412), None, false);
            timing.horizontal.blanking.tighten(Some(80), Some(2494));
            timing.note_modes(Self::MODES);
            timing
        };
        /// The video input.
        pub const INTERFACE: rt::Interface = {
            let mut interface = rt::Interface::unknown(Self::MODEL);
            interface.links = 2;
            interface.kind = Some("lvds");
            interface.mapping = Some(rt::Mapping::Jeida18);
            interface.lanes = Some(3);
            interface.clock_edge = Some(rt::ClockEdge::Falling);
            interface.sync = Some(rt::SyncMode::De);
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
        /// The power sequence table.
        pub const POWER: rt::power::Power<'static> = rt::power::Power::new(
            Self::MODEL,
            &[
                rt::power::Signal::new("vdd", rt::power::SignalKind::Rail),
                rt::power::Signal::new("video", rt::power::SignalKind::Line),
                rt::power::Signal::new("backlight", rt::power::SignalKind::Line),
                rt::power::Signal::new("vled", rt::power::SignalKind::Rail),
                rt::power::Signal::new("pwm", rt::power::SignalKind::Line),
            ],
            &[
                rt::power::Row::new(
                    "T1",
                    (0, rt::power::Edge::Rising),
                    (0, rt::power::Edge::On),
                    [Some(500000), None, Some(10000000)],
                    false,
                ),
                rt::power::Row::new(
                    "T2",
                    (0, rt::power::Edge::On),
                    (1, rt::power::Edge::Rising),
                    [Some(0), None, Some(50000000)],
                    false,
                ),
                rt::power::Row::new(
                    "T3",
                    (1, rt::power::Edge::On),
                    (2, rt::power::Edge::On),
                    [Some(250000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "T4",
                    (2, rt::power::Edge::Off),
                    (1, rt::power::Edge::Falling),
                    [Some(200000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "T5",
                    (1, rt::power::Edge::Off),
                    (0, rt::power::Edge::Falling),
                    [Some(0), None, Some(50000000)],
                    false,
                ),
                rt::power::Row::new(
                    "T6",
                    (0, rt::power::Edge::Falling),
                    (0, rt::power::Edge::Off),
                    [Some(0), None, Some(10000000)],
                    false,
                ),
                rt::power::Row::new(
                    "T7",
                    (0, rt::power::Edge::Off),
                    (0, rt::power::Edge::Rising),
                    [Some(500000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "T8",
                    (3, rt::power::Edge::On),
                    (4, rt::power::Edge::On),
                    [Some(10000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "T9",
                    (4, rt::power::Edge::On),
                    (2, rt::power::Edge::On),
                    [Some(10000000), None, Some(180000000)],
                    false,
                ),
                rt::power::Row::new(
                    "T10",
                    (2, rt::power::Edge::Off),
                    (4, rt::power::Edge::Off),
                    [Some(10000000), None, Some(180000000)],
                    false,
                ),
                rt::power::Row::new(
                    "T11",
                    (4, rt::power::Edge::Off),
                    (3, rt::power::Edge::Falling),
                    [Some(10000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "T12",
                    (3, rt::power::Edge::Rising),
                    (3, rt::power::Edge::On),
                    [Some(500000), None, Some(10000000)],
                    false,
                ),
            ],
        );
        /// The fastest legal way to switch on.
        pub const POWER_UP: &'static [rt::power::Step] = &rt::power::Step::list([
            (0, 0),
            (3, 0),
            (1, 10000000),
            (4, 250000000),
            (2, 260000000),
        ]);
        /// The fastest legal way to switch off.
        pub const POWER_DOWN: &'static [rt::power::Step] = &rt::power::Step::list([
            (2, 0),
            (4, 10000000),
            (3, 20000000),
            (1, 200000000),
            (0, 200000000),
        ]);
        /// The sequencer's plan for the slowest ramps that the datasheet allows.
        pub const PLAN: B140rw03Plan = rt::power::Plan::new(&Self::POWER.tune());
        /// The connector and its pins.
        pub const CONNECTOR: rt::Connector = rt::Connector::new(
            Some("JAE HD1S040HA1"),
            Some("I-PEX 20453-040T-12"),
            "1 2:nc 0:;2 3:vdd 3:VDD;3 3:vdd 3:VDD;4 7:ddc_vdd 5:VEDID;5 2:nc 0:;6 3:scl 7:CLKEDID;7 3:sda 8:DATAEDID;8 7:data0_n 9:Odd_Rin0-;9 7:data0_p 9:Odd_Rin0+;10 3:gnd 3:VSS;11 7:data1_n 9:Odd_Rin1-;12 7:data1_p 9:Odd_Rin1+;13 3:gnd 3:VSS;14 7:data2_n 9:Odd_Rin2-;15 7:data2_p 9:Odd_Rin2+;16 3:gnd 3:VSS;17 7:clock_n 10:Odd_ClkIN-;18 7:clock_p 10:Odd_ClkIN+;19 3:gnd 3:VSS;20 13:link2_data0_n 10:Even_Rin0-;21 13:link2_data0_p 10:Even_Rin0+;22 3:gnd 3:VSS;23 13:link2_data1_n 10:Even_Rin1-;24 13:link2_data1_p 10:Even_Rin1+;25 3:gnd 3:VSS;26 13:link2_data2_n 10:Even_Rin2-;27 13:link2_data2_p 10:Even_Rin2+;28 3:gnd 3:VSS;29 13:link2_clock_n 11:Even_ClkIN-;30 13:link2_clock_p 11:Even_ClkIN+;31 8:vled_gnd 0:;32 8:vled_gnd 0:;33 8:vled_gnd 0:;34 2:nc 0:;35 3:pwm 5:S-PWM;36 9:backlight 6:LED_EN;37 2:nc 0:;38 4:vled 0:;39 4:vled 0:;40 4:vled 0:;",
        );
        /// The datasheet's notes.
        pub const NOTES: &'static [rt::Note] = &[
            rt::Note::new(
                "reliability",
                "Vibration is random and shock a half sine, both with the panel off. The hot running test is dry.",
            ),
            rt::Note::new(
                "reliability",
                "ESD is tested to EN 61000-4-2, class B. The MTBF has 90 % confidence and leaves out the LEDs.",
            ),
            rt::Note::new(
                "power",
                "Signals are low or high-impedance while VDD is off.",
            ),
            rt::Note::new("connector", "Compatible parts may replace either connector."),
        ];
        /// The rows that the datasheet does not print.
        pub const ASSUMED: &'static [&'static str] = &[];
        /// The datasheet's contradictions that the spec accepts.
        pub const ERRATA: &'static [rt::Erratum] = &[
            rt::Erratum::new(
                "mode-range",
                "low_refresh.clock",
                "76.27 MHz",
                "The EDID lists this 40 Hz mode, and the table has no lower limit.",
            ),
            rt::Erratum::new(
                "mode-range",
                "low_refresh.refresh",
                "40.031 Hz",
                "The EDID lists this 40 Hz mode, and the table has no lower limit.",
            ),
            rt::Erratum::new(
                "power-budget",
                "vdd_power.max",
                "1.3 W vs 1.548 mW",
                "The current is printed in mA, and 0.43 A fits the power. Size the supply for the power.",
            ),
        ];
    }
    impl rt::Panel for B140rw03 {
        const __PARTS: rt::__internal::Parts = rt::__internal::Parts {
            model: Self::MODEL,
            vendor: Self::VENDOR,
            datasheet: Self::DATASHEET,
            edid_bytes: Self::EDID_BYTES,
            modes: Self::MODES,
            timing: Self::TIMING,
            interface: Self::INTERFACE,
            general: "resolution 1600/900/;diagonal /354950000/;active_area 309600000/174150000/;pixel_pitch 193500/193500/;subpixels 3:rgb;color_depth /6/;colors /262144/;display_mode 14:normally white;surface 23:anti-glare, hardness 3H;compliance 4:RoHS;power //5800000;operating_temperature 0//50000;!0/50000/;storage_temperature -20000//60000;!-20000/60000/;",
            mechanical: "width //324000000;height //193000000;thickness //5200000;glass_thickness /500000/;weight //350000;",
            optical: "luminance 250000/300000/;view_left 40000/45000/;view_right 40000/45000/;view_up 10000/15000/;view_down 30000/35000/;uniformity_5 //1250000;uniformity_13 //1500000;contrast 300000000/400000000/;crosstalk //40000;response_time /8000000/16000000;red_x 580000/610000/640000;red_y 320000/350000/380000;green_x 290000/320000/350000;green_y 530000/560000/590000;blue_x 120000/150000/180000;blue_y 100000/130000/160000;white_x 283000/313000/343000;white_y 299000/329000/359000;",
            absolute_maximum: "vdd -300000//4000000;operating_temperature 0//50000;storage_temperature -20000//60000;operating_humidity 50000//950000;storage_humidity 50000//950000;",
            electrical: "vdd 3000000/3300000/3600000;!-300000/4000000/;vdd_current //430;vdd_power //1300000;vdd_ripple //100000;inrush_current //2000000;lvds_high_threshold //100000;lvds_low_threshold -100000//;lvds_common_mode 1125000//1375000;",
            backlight: "vled 6000000/12000000/21000000;vled_power //4500000;led_current /20000/;led_life 36000000000000000//;enable_high 2500000//5500000;enable_low //800000;pwm_high 2500000//5500000;pwm_low //800000;pwm_frequency 200000//20000000;pwm_duty 50000//1000000;",
            reliability: "mtbf /108000000000000000/;esd_contact -8000000000//8000000000;esd_air -15000000000//15000000000;vibration /1500/;vibration_frequency 10000//500000;vibration_time /1800000000000/;shock /220000/;shock_time /2000000/;damp_heat /40000/;damp_heat_humidity /900000/;damp_heat_time /1080000000000000/;hot_operation /50000/;hot_operation_time /1080000000000000/;cold_operation /0/;cold_operation_time /1080000000000000/;hot_storage /60000/;hot_storage_humidity /350000/;hot_storage_time /1080000000000000/;cold_storage /-20000/;cold_storage_humidity /500000/;cold_storage_time /900000000000000/;thermal_shock -20000//60000;thermal_shock_time /1800000000000/;thermal_shock_cycles /100/;",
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
        rt::edid::is_whole(& B140rw03::EDID),
        "EDID has a wrong header, length or checksum"
    );
    ::core::assert!(
        rt::edid::holds_mode(& B140rw03::EDID, 54, 0, B140rw03::MODE_NATIVE),
        "EDID does not hold mode `native`"
    );
    ::core::assert!(
        rt::edid::holds_mode(& B140rw03::EDID, 72, 0, B140rw03::MODE_LOW_REFRESH),
        "EDID does not hold mode `low_refresh`"
    );
    ::core::assert!(
        rt::edid::is_whole(& B140rw03::CONFORMANT_EDID),
        "CONFORMANT_EDID has a wrong header, length or checksum"
    );
    ::core::assert!(
        rt::edid::holds_mode(& B140rw03::CONFORMANT_EDID, 54, 0, B140rw03::MODE_NATIVE),
        "CONFORMANT_EDID does not hold mode `native`"
    );
    ::core::assert!(
        rt::edid::holds_mode(& B140rw03::CONFORMANT_EDID, 72, 0,
        B140rw03::MODE_LOW_REFRESH), "CONFORMANT_EDID does not hold mode `low_refresh`"
    );
    ::core::assert!(
        B140rw03::TIMING.check(B140rw03::MODE_NATIVE).is_ok(),
        "mode `native` is outside the timing table"
    );
    ::core::assert!(
        B140rw03::TIMING.check(B140rw03::MODE_LOW_REFRESH).is_ok(),
        "mode `low_refresh` is outside the timing table"
    );
    ::core::assert!(
        B140rw03::POWER.is_kept_by(true, B140rw03::POWER_UP),
        "POWER_UP breaks a row of the power table"
    );
    ::core::assert!(
        B140rw03::POWER.is_kept_by(false, B140rw03::POWER_DOWN),
        "POWER_DOWN breaks a row of the power table"
    );
};
