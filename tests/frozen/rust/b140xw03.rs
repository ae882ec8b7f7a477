/// The display panel B140XW03 V2 by AU Optronics.
///
/// | Figure | Value |
/// |---|---|
/// | Resolution | 1366 x 768 |
/// | Active area | 309\.399 x 173\.952 mm |
/// | Interface | LVDS, 1 link, jeida\-18 |
/// | Mode native | 1366x768 at 60\.098 Hz, clock 69\.3 MHz |
/// | VDD | 3 V to 3\.6 V, typically 3\.3 V |
/// | VLED | 7 V to 21 V, typically 12 V |
/// | PWM | 700 Hz to 2 kHz, typically 1 kHz |
/// | PWM duty | 5 % to 100 % |
/// | Luminance | at least 170 cd/m², typically 200 cd/m² |
/// | Temperature | 0 °C to 50 °C |
///
/// # Errata
///
/// - `refresh-rate` timing\.typ \= 55\.49 Hz\: The typical clock is too slow for the typical periods\. The EDID\'s mode gives 60 Hz\.
/// - `edid-color` red\.x \= 0\.620\: The EDID\'s red lies just outside the optical table\.
/// - `edid-color` blue\.y \= 0\.600\: The EDID\'s blue is no blue\; 0\.060 may be meant\. The conformant EDID uses the optical table\.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct B140xw03;
/// What each signal in the power table of `B140xw03` is connected to.
#[allow(missing_debug_implementations)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct B140xw03Wiring<Line0, Line1, Line2, Line3, Line4> {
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
/// A sequencer's plan for `B140xw03`.
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub type B140xw03Plan = ::panel_core::power::Plan<B140xw03, 5>;
#[allow(unused_imports)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
const _: () = {
    use ::panel_core as rt;
    use ::core::option::Option::{None, Some};
    impl B140xw03 {
        /// The model name.
        pub const MODEL: &'static str = "B140XW03 V2";
        /// The maker's name.
        pub const VENDOR: ::core::option::Option<&'static str> = Some("AU Optronics");
        /// The document that the spec was copied from.
        pub const DATASHEET: ::core::option::Option<&'static str> = Some("Product specification 1.0, 2010-10-06");
        /// Every block of the EDID.
        pub const EDID: [u8; 128] = *b"\
            \x00\xFF\xFF\xFF\xFF\xFF\xFF\x00\x06\xAF\x3C\x32\x00\x00\x00\x00\
            \x00\x14\x01\x03\x80\x1F\x11\x78\x0A\xC8\xA5\x9E\x57\x54\x92\x26\
            \x99\x50\x54\x00\x00\x00\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\
            \x01\x01\x01\x01\x01\x01\x12\x1B\x56\x46\x50\x00\x23\x30\x26\x16\
            \x36\x00\x35\xAD\x10\x00\x00\x18\x00\x00\x00\x0F\x00\x00\x00\x00\
            \x00\x00\x00\x00\x00\x00\x00\x00\x00\x20\x00\x00\x00\xFE\x00\x41\
            \x55\x4F\x0A\x20\x20\x20\x20\x20\x20\x20\x20\x20\x00\x00\x00\xFE\
            \x00\x42\x31\x34\x30\x58\x57\x30\x33\x20\x56\x32\x20\x0A\x00\x01";
        /// `EDID` as a slice.
        pub const EDID_BYTES: &'static [u8] = &Self::EDID;
        /// An EDID 1.4 made from the spec's figures, which keeps to the standard.
        pub const CONFORMANT_EDID: [u8; 128] = *b"\
            \x00\xFF\xFF\xFF\xFF\xFF\xFF\x00\x06\xAF\x3C\x32\x00\x00\x00\x00\
            \x00\x14\x01\x04\x90\x1F\x11\x78\x02\x9F\xE5\x96\x58\x53\x8A\x26\
            \x24\x50\x54\x00\x00\x00\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\
            \x01\x01\x01\x01\x01\x01\x12\x1B\x56\x46\x50\x00\x23\x30\x26\x16\
            \x36\x00\x35\xAE\x10\x00\x00\x18\x00\x00\x00\xFD\x00\x3C\x3D\x30\
            \x31\x07\x01\x0A\x20\x20\x20\x20\x20\x20\x00\x00\x00\xFC\x00\x42\
            \x31\x34\x30\x58\x57\x30\x33\x20\x56\x32\x0A\x20\x00\x00\x00\x10\
            \x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\xEA";
        /// The mode `native`: 1366x768 at 60.098 Hz, clock 69.3 MHz.
        pub const MODE_NATIVE: rt::Mode = rt::Mode::new(rt::Hertz::from_raw(69300000000), rt::Axis::new(1366, 38, 22, 10, rt::Polarity::Negative), rt::Axis::new(768, 3, 6, 26, rt::Polarity::Negative));
        /// The preferred mode.
        pub const MODE: rt::Mode = Self::MODE_NATIVE;
        /// The modes, preferred first.
        pub const MODES: &'static [rt::Mode] = &[
            Self::MODE_NATIVE,
        ];
        /// The timing table, in figures for the whole panel.
        pub const TIMING: rt::Timing = {
            let mut t = rt::Timing::unknown(Self::MODEL, 1366, 768, 1);
            t.refresh.set(None, Some(60000), None, false);
            t.clock.set(None, Some(72000000000), None, false);
            t.vertical.period.set(Some(776), Some(808), Some(1023), false);
            t.vertical.blanking.set(Some(8), Some(40), Some(255), false);
            t.horizontal.period.set(Some(1396), Some(1606), Some(2047), false);
            t.horizontal.blanking.set(Some(30), Some(240), Some(681), false);
            t.note_modes(Self::MODES);
            t
        };
        /// The video input.
        pub const INTERFACE: rt::Interface = {
            let mut t = rt::Interface::unknown(Self::MODEL);
            t.kind = Some("lvds");
            t.mapping = Some(rt::Mapping::Jeida18);
            t.lanes = Some(3);
            t.clock_edge = Some(rt::ClockEdge::Falling);
            t.sync = Some(rt::SyncMode::De);
            t
        };
        /// The general description.
        pub const GENERAL: rt::tables::General = rt::tables::General::of::<Self>();
        /// The outline and weight.
        pub const MECHANICAL: rt::tables::Mechanical = rt::tables::Mechanical::of::<Self>();
        /// The optical characteristics.
        pub const OPTICAL: rt::tables::Optical = rt::tables::Optical::of::<Self>();
        /// The ratings beyond which the panel may be damaged.
        pub const ABSOLUTE_MAXIMUM: rt::tables::AbsoluteMaximum = rt::tables::AbsoluteMaximum::of::<Self>();
        /// The logic supply and signal levels.
        pub const ELECTRICAL: rt::tables::Electrical = rt::tables::Electrical::of::<Self>();
        /// The backlight's supply and controls.
        pub const BACKLIGHT: rt::tables::Backlight = rt::tables::Backlight::of::<Self>();
        /// The conditions the panel is tested under.
        pub const RELIABILITY: rt::tables::Reliability = rt::tables::Reliability::of::<Self>();
        /// The row `diagonal_inches` of `general`: 354.838 mm.
        pub const GENERAL_DIAGONAL_INCHES: rt::Limits::<rt::Quantity<rt::units::Length>> = {
            let mut t = rt::Limits::<rt::Quantity<rt::units::Length>>::unknown(Self::MODEL, "diagonal_inches");
            t.set(None, Some(354838000), None, false);
            t
        };
        /// The power sequence table.
        pub const POWER: rt::power::Power<'static> = rt::power::Power::new(Self::MODEL, &[
            rt::power::Signal::new("vdd", rt::power::SignalKind::Rail),
            rt::power::Signal::new("video", rt::power::SignalKind::Line),
            rt::power::Signal::new("backlight", rt::power::SignalKind::Line),
            rt::power::Signal::new("vled", rt::power::SignalKind::Rail),
            rt::power::Signal::new("pwm", rt::power::SignalKind::Line),
        ], &rt::power::Row::list([
            ("T1", 0, rt::power::Edge::Rising, 0, rt::power::Edge::On, 500000, rt::power::OPEN, 10000000, false),
            ("T2", 0, rt::power::Edge::On, 1, rt::power::Edge::Rising, 0, rt::power::OPEN, 50000000, false),
            ("T3", 1, rt::power::Edge::On, 2, rt::power::Edge::On, 200000000, rt::power::OPEN, rt::power::OPEN, false),
            ("T4", 2, rt::power::Edge::Off, 1, rt::power::Edge::Falling, 200000000, rt::power::OPEN, rt::power::OPEN, false),
            ("T5", 1, rt::power::Edge::Off, 0, rt::power::Edge::Falling, 0, rt::power::OPEN, 50000000, false),
            ("T6", 0, rt::power::Edge::Falling, 0, rt::power::Edge::Off, 0, rt::power::OPEN, 10000000, false),
            ("T7", 0, rt::power::Edge::Off, 0, rt::power::Edge::Rising, 500000000, rt::power::OPEN, rt::power::OPEN, false),
            ("T8", 3, rt::power::Edge::On, 4, rt::power::Edge::On, 10000000, rt::power::OPEN, rt::power::OPEN, false),
            ("T9", 4, rt::power::Edge::On, 2, rt::power::Edge::On, 10000000, rt::power::OPEN, 180000000, false),
            ("T10", 2, rt::power::Edge::Off, 4, rt::power::Edge::Off, 10000000, rt::power::OPEN, 180000000, false),
            ("T11", 4, rt::power::Edge::Off, 3, rt::power::Edge::Falling, 10000000, rt::power::OPEN, rt::power::OPEN, false),
            ("T12", 3, rt::power::Edge::Rising, 3, rt::power::Edge::On, 500000, rt::power::OPEN, 10000000, false),
        ]));
        /// The fastest legal way to switch on.
        pub const POWER_UP: &'static [rt::power::Step] = &rt::power::Step::list([
            (0, 0),
            (3, 0),
            (1, 10000000),
            (4, 200000000),
            (2, 210000000),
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
        pub const PLAN: B140xw03Plan = { let t = Self::POWER; rt::power::Plan::new(&t.tune()) };
        /// The connector and its pins.
        pub const CONNECTOR: rt::Connector = rt::Connector::new(Some("STM MSAK24025P40"), Some("PK24025P40"), "\
            1 2:nc 0:;\
            2 3:vdd 3:VDD;\
            3 3:vdd 3:VDD;\
            4 7:ddc_vdd 4:DVDD;\
            5 2:nc 0:;\
            6 3:scl 0:;\
            7 3:sda 0:;\
            8 7:data0_n 5:Rin0-;\
            9 7:data0_p 5:Rin0+;\
            10 3:gnd 0:;\
            11 7:data1_n 5:Rin1-;\
            12 7:data1_p 5:Rin1+;\
            13 3:gnd 0:;\
            14 7:data2_n 5:Rin2-;\
            15 7:data2_p 5:Rin2+;\
            16 3:gnd 0:;\
            17 7:clock_n 6:ClkIN-;\
            18 7:clock_p 6:ClkIN+;\
            19 5:other 5:CE_EN;\
            20 2:nc 0:;\
            21 2:nc 0:;\
            22 3:gnd 0:;\
            23 2:nc 0:;\
            24 2:nc 0:;\
            25 3:gnd 0:;\
            26 2:nc 0:;\
            27 2:nc 0:;\
            28 3:gnd 0:;\
            29 2:nc 0:;\
            30 2:nc 0:;\
            31 8:vled_gnd 0:;\
            32 8:vled_gnd 0:;\
            33 8:vled_gnd 0:;\
            34 2:nc 0:;\
            35 3:pwm 3:PWM;\
            36 9:backlight 6:LED_EN;\
            37 5:other 6:ECR_EN;\
            38 4:vled 0:;\
            39 4:vled 0:;\
            40 4:vled 0:;");
        /// The datasheet's notes.
        pub const NOTES: &'static [rt::Note] = &[
            rt::Note::new("reliability", "Vibration is random and shock a half sine, both with the panel off. The running tests are dry."),
            rt::Note::new("reliability", "ESD is tested to EN 61000-4-2, class B. The MTBF has 90 % confidence and leaves out the LEDs."),
            rt::Note::new("power", "Signals are low or high-impedance while VDD is off."),
            rt::Note::new("power", "Where T3, T5 and T6 cannot be met, their sum should exceed 300 ms."),
            rt::Note::new("connector", "CE_EN controls the colour engine. ECR_EN, when high, enables dynamic backlight control."),
        ];
        /// The rows that the datasheet does not print.
        pub const ASSUMED: &'static [&'static str] = &[];
        /// The datasheet's contradictions that the spec accepts.
        pub const ERRATA: &'static [rt::Erratum] = &[
            rt::Erratum::new("refresh-rate", "timing.typ", "55.49 Hz", "The typical clock is too slow for the typical periods. The EDID's mode gives 60 Hz."),
            rt::Erratum::new("edid-color", "red.x", "0.620", "The EDID's red lies just outside the optical table."),
            rt::Erratum::new("edid-color", "blue.y", "0.600", "The EDID's blue is no blue; 0.060 may be meant. The conformant EDID uses the optical table."),
        ];
    }
    impl rt::Panel for B140xw03 {
        const __PARTS: rt::__internal::Parts = rt::__internal::Parts {
            model: Self::MODEL,
            vendor: Self::VENDOR,
            datasheet: Self::DATASHEET,
            edid_bytes: Self::EDID_BYTES,
            modes: Self::MODES,
            timing: Self::TIMING,
            interface: Self::INTERFACE,
            general: "\
            resolution 1366/768/;\
            diagonal /354000000/;\
            active_area 309399000/173952000/;\
            pixel_pitch 226500/226500/;\
            subpixels 3:bgr;\
            color_depth /6/;\
            colors /262144/;\
            display_mode 14:normally white;\
            surface 18:glare, hardness 3H;\
            compliance 4:RoHS;\
            power //3000000;\
            operating_temperature 0//50000;\
            storage_temperature -20000//60000;",
            mechanical: "\
            width 319900000/320400000/320900000;\
            height 204600000/205100000/205600000;\
            thickness //3800000;\
            glass_thickness /500000/;\
            weight //340000;",
            optical: "\
            luminance 170000/200000/;\
            view_left 65000/70000/;\
            view_right 65000/70000/;\
            view_up 55000/60000/;\
            view_down 55000/60000/;\
            uniformity_5 //1250000;\
            uniformity_13 //1600000;\
            contrast 400000000/500000000/;\
            crosstalk //40000;\
            rise_time /2000000/;\
            fall_time /6000000/;\
            response_time /8000000/16000000;\
            red_x 558000/588000/618000;\
            red_y 315000/345000/375000;\
            green_x 297000/327000/357000;\
            green_y 512000/542000/572000;\
            blue_x 121000/151000/181000;\
            blue_y 113000/143000/173000;\
            white_x 263000/313000/363000;\
            white_y 279000/329000/379000;\
            ntsc 420000/450000/;",
            absolute_maximum: "\
            vdd -300000//4000000;\
            operating_temperature 0//50000;\
            storage_temperature -20000//60000;\
            operating_humidity 50000//950000;\
            storage_humidity 50000//950000;",
            electrical: "\
            vdd 3000000/3300000/3600000;\
            vdd_current //333000;\
            vdd_power //900000;\
            vdd_ripple //100000;\
            inrush_current //2000000;\
            lvds_high_threshold //100000;\
            lvds_low_threshold -100000//;\
            lvds_differential 100000//600000;\
            lvds_common_mode 1125000//1375000;",
            backlight: "\
            vled 7000000/12000000/21000000;\
            vled_power //2100000;\
            led_current /20000/;\
            led_life 43200000000000000//;\
            enable_high 2500000//5500000;\
            enable_low //800000;\
            pwm_high 2500000//5000000;\
            pwm_low //800000;\
            pwm_frequency 700000/1000000/2000000;\
            pwm_duty 50000//1000000;",
            reliability: "\
            mtbf /108000000000000000/;\
            esd_contact -8000000000//8000000000;\
            esd_air -15000000000//15000000000;\
            vibration /1500/;\
            vibration_frequency 10000//500000;\
            vibration_time /1800000000000/;\
            shock /220000/;\
            shock_time /2000000/;\
            damp_heat /40000/;\
            damp_heat_humidity /900000/;\
            damp_heat_time /1080000000000000/;\
            hot_operation /50000/;\
            hot_operation_time /1080000000000000/;\
            cold_operation /0/;\
            cold_operation_time /1080000000000000/;\
            hot_storage /60000/;\
            hot_storage_humidity /350000/;\
            hot_storage_time /1080000000000000/;\
            cold_storage /-20000/;\
            cold_storage_humidity /500000/;\
            cold_storage_time /900000000000000/;\
            thermal_shock -20000//60000;\
            thermal_shock_time /1800000000000/;\
            thermal_shock_cycles /100/;",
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
    impl<Line0, Line1, Line2, Line3, Line4> rt::sequencer::Wiring for B140xw03Wiring<Line0, Line1, Line2, Line3, Line4> {
        type Panel = B140xw03;
        type Lines = (rt::sequencer::Field<Line0, false>, (rt::sequencer::Field<Line1, false>, (rt::sequencer::Field<Line2, false>, (rt::sequencer::Field<Line3, false>, (rt::sequencer::Field<Line4, false>, ())))));
        fn into_lines(self) -> Self::Lines {
            let Self { r#vdd: line0, r#video: line1, r#backlight: line2, r#vled: line3, r#pwm: line4, } = self;
            (rt::sequencer::Field(line0), (rt::sequencer::Field(line1), (rt::sequencer::Field(line2), (rt::sequencer::Field(line3), (rt::sequencer::Field(line4), ())))))
        }
        fn from_lines((rt::sequencer::Field(line0), (rt::sequencer::Field(line1), (rt::sequencer::Field(line2), (rt::sequencer::Field(line3), (rt::sequencer::Field(line4), ()))))): Self::Lines) -> Self {
            Self { r#vdd: line0, r#video: line1, r#backlight: line2, r#vled: line3, r#pwm: line4, }
        }
    }
    let __edid = B140xw03::EDID;
    ::core::assert!(rt::edid::is_whole(&__edid), "EDID has a wrong header, length or checksum");
    ::core::assert!(rt::edid::holds_mode(&__edid, 54, 0, B140xw03::MODE_NATIVE), "EDID does not hold mode `native`");
    let __edid = B140xw03::CONFORMANT_EDID;
    ::core::assert!(rt::edid::is_whole(&__edid), "CONFORMANT_EDID has a wrong header, length or checksum");
    ::core::assert!(rt::edid::holds_mode(&__edid, 54, 0, B140xw03::MODE_NATIVE), "CONFORMANT_EDID does not hold mode `native`");
    let (__timing, __power) = (B140xw03::TIMING, B140xw03::POWER);
    ::core::assert!(__timing.check(B140xw03::MODE_NATIVE).is_ok(), "mode `native` is outside the timing table");
    ::core::assert!(__power.is_kept_by(true, B140xw03::POWER_UP), "POWER_UP breaks a row of the power table");
    ::core::assert!(__power.is_kept_by(false, B140xw03::POWER_DOWN), "POWER_DOWN breaks a row of the power table");
};
