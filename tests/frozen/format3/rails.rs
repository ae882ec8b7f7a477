/// The display panel EX056\-RGB.
///
/// | Figure | Value |
/// |---|---|
/// | Resolution | 640 x 480 |
/// | Active area | 115\.2 x 86\.4 mm |
/// | Interface | parallel RGB, 18 bits |
/// | Mode typical | 640x480 at 59\.524 Hz, clock 25 MHz |
/// | Line rate | 30 kHz to 32 kHz |
/// | VDD | 3 V to 3\.6 V, typically 3\.3 V |
/// | VDDIO | 1\.65 V to vdd, typically 1\.8 V |
/// | VGH | 14 V to 16 V, typically 15 V |
/// | VGL | \-11 V to \-9 V, typically \-10 V |
/// | LED voltage | 8\.4 V to 10\.2 V, typically 9\.3 V |
/// | LED current | 100 mA |
/// | PWM | at most 2 kHz |
///
/// Made up to fit the timing table, not printed in the datasheet\: h\_back 114, v\_back 32\. To choose them, write a \`mode\` block\.
///
/// The rise of vdd is taken as instant\. State its ramp with the row \`vdd\.rising \-\> vdd\.on \- / \- / TIME assumed\`, or with \`tune\(\)\.rise\` in firmware\.
///
/// The rise of vgl is taken as instant\. State its ramp with the row \`vgl\.rising \-\> vgl\.on \- / \- / TIME assumed\`, or with \`tune\(\)\.rise\` in firmware\.
///
/// The fall of vgl is taken as instant\. State its ramp with the row \`vgl\.falling \-\> vgl\.off \- / \- / TIME assumed\`, or with \`tune\(\)\.fall\` in firmware\.
///
/// The fall of vgh is taken as instant\. State its ramp with the row \`vgh\.falling \-\> vgh\.off \- / \- / TIME assumed\`, or with \`tune\(\)\.fall\` in firmware\.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct Rails;
/// What each signal in the power table of `Rails` is connected to.
#[allow(missing_debug_implementations)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct RailsWiring<Line0, Line1, Line2> {
    /// The signal `vdd`.
    pub r#vdd: Line0,
    /// The signal `vgl`.
    pub r#vgl: Line1,
    /// The signal `vgh`.
    pub r#vgh: Line2,
}
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl<Line0, Line1, Line2> ::panel_core::sequencer::Wiring
for RailsWiring<Line0, Line1, Line2> {
    type Panel = Rails;
    type Lines = (
        ::panel_core::sequencer::Field<Line0, false>,
        (
            ::panel_core::sequencer::Field<Line1, false>,
            (::panel_core::sequencer::Field<Line2, false>, ()),
        ),
    );
    fn into_lines(self) -> Self::Lines {
        let Self { r#vdd: line0, r#vgl: line1, r#vgh: line2 } = self;
        (
            ::panel_core::sequencer::Field(line0),
            (
                ::panel_core::sequencer::Field(line1),
                (::panel_core::sequencer::Field(line2), ()),
            ),
        )
    }
    fn from_lines(
        (
            ::panel_core::sequencer::Field(line0),
            (
                ::panel_core::sequencer::Field(line1),
                (::panel_core::sequencer::Field(line2), ()),
            ),
        ): Self::Lines,
    ) -> Self {
        Self {
            r#vdd: line0,
            r#vgl: line1,
            r#vgh: line2,
        }
    }
}
/// A sequencer's plan for `Rails`.
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub type RailsPlan = ::panel_core::power::Plan<Rails, 3>;
#[allow(unused_imports)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
const _: () = {
    use ::panel_core as rt;
    use ::core::option::Option::{None, Some};
    impl Rails {
        /// The model name.
        pub const MODEL: &'static str = "EX056-RGB";
        /// The maker's name.
        pub const VENDOR: ::core::option::Option<&'static str> = None;
        /// The document that the spec was copied from.
        pub const DATASHEET: ::core::option::Option<&'static str> = None;
        /// Every block of the EDID.
        pub const EDID: [u8; 128] = [
            0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00, 0x55, 0xCB, 0x00, 0x00, 0x00,
            0x00, 0x00, 0x00, 0x00, 0x10, 0x01, 0x04, 0x90, 0x0C, 0x09, 0x78, 0x06, 0xEE,
            0x91, 0xA3, 0x54, 0x4C, 0x99, 0x26, 0x0F, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01,
            0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
            0x01, 0x01, 0xC4, 0x09, 0x80, 0xA0, 0x20, 0xE0, 0x2D, 0x10, 0x10, 0x1E, 0xA3,
            0x00, 0x73, 0x56, 0x00, 0x00, 0x00, 0x18, 0x00, 0x00, 0x00, 0xFD, 0x00, 0x3B,
            0x3C, 0x1F, 0x20, 0x03, 0x01, 0x0A, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00,
            0x00, 0x00, 0xFC, 0x00, 0x45, 0x58, 0x30, 0x35, 0x36, 0x2D, 0x52, 0x47, 0x42,
            0x0A, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00,
            0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x57,
        ];
        /// `EDID` as a slice.
        pub const EDID_BYTES: &'static [u8] = &Self::EDID;
        /// An EDID 1.4 made from the spec's figures, which keeps to the standard.
        pub const CONFORMANT_EDID: [u8; 128] = Self::EDID;
        /// The mode `typical`: 640x480 at 59.524 Hz, clock 25 MHz.
        pub const MODE_TYPICAL: rt::Mode = rt::Mode::new(
            rt::Hertz::from_raw(25000000000),
            rt::Axis::new(640, 16, 30, 114, rt::Polarity::Negative),
            rt::Axis::new(480, 10, 3, 32, rt::Polarity::Negative),
        );
        /// The preferred mode.
        pub const MODE: rt::Mode = Self::MODE_TYPICAL;
        /// The modes, preferred first.
        pub const MODES: &'static [rt::Mode] = &[Self::MODE_TYPICAL];
        /// The timing table, in figures for the whole panel.
        pub const TIMING: rt::Timing = {
            let mut timing = rt::Timing::unknown(Self::MODEL, 640, 480, 1);
            timing.horizontal.start.set(None, Some(144), None, false);
            timing.horizontal.sync.set(None, Some(30), None, false);
            timing.horizontal.front.set(None, Some(16), None, false);
            timing.vertical.start.set(None, Some(35), None, false);
            timing.vertical.sync.set(None, Some(3), None, false);
            timing.vertical.front.set(None, Some(10), None, false);
            timing
                .clock
                .set(Some(20000000000), Some(25000000000), Some(40000000000), false);
            timing.refresh.set(Some(40000), None, Some(80000), false);
            timing.line_rate.set(Some(30000000), None, Some(32000000), false);
            timing.note_modes(Self::MODES);
            timing.note_sync(rt::SyncMode::Hv);
            timing.context.is_polarity_unstated = [false, true];
            timing
        };
        /// The video input.
        pub const INTERFACE: rt::Interface = {
            let mut interface = rt::Interface::unknown(Self::MODEL);
            interface.links = 1;
            interface.kind = Some("rgb");
            interface.bits = Some(18);
            interface.sync = Some(rt::SyncMode::Hv);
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
        /// The row `vgh_to_vgl` of `absolute_maximum`: at most 30 V.
        pub const ABSOLUTE_MAXIMUM_VGH_TO_VGL: rt::Limits<
            rt::Quantity<rt::units::Voltage>,
        > = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "vgh_to_vgl");
            limits.set(None, None, Some(30000000), false);
            limits
        };
        /// The row `each_led_current` of `absolute_maximum`: at most 25 mA.
        pub const ABSOLUTE_MAXIMUM_EACH_LED_CURRENT: rt::Limits<
            rt::Quantity<rt::units::Current>,
        > = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "each_led_current");
            limits.set(None, None, Some(25000), false);
            limits.close(rt::__internal::window::Role::Floor, None);
            limits
        };
        /// The row `vddio` of `electrical`: 1.65 V to vdd, typically 1.8 V.
        pub const ELECTRICAL_VDDIO: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "vddio");
            limits.set(Some(1650000), Some(1800000), Some(3300000), false);
            limits.close(rt::__internal::window::Role::Drive, None);
            limits
                .follow(
                    (3000000i64, 3600000i64),
                    [
                        None,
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
        /// The row `vgh` of `electrical`: 14 V to 16 V, typically 15 V.
        pub const ELECTRICAL_VGH: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "vgh");
            limits.set(Some(14000000), Some(15000000), Some(16000000), false);
            limits.close(rt::__internal::window::Role::Drive, None);
            limits
        };
        /// The row `vgl` of `electrical`: -11 V to -9 V, typically -10 V.
        pub const ELECTRICAL_VGL: rt::Limits<rt::Quantity<rt::units::Voltage>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "vgl");
            limits.set(Some(-11000000), Some(-10000000), Some(-9000000), false);
            limits.close(rt::__internal::window::Role::Drive, None);
            limits
        };
        /// The row `vgh_current` of `electrical`: at most 0.5 mA, typically 0.2 mA.
        pub const ELECTRICAL_VGH_CURRENT: rt::Limits<rt::Quantity<rt::units::Current>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "vgh_current");
            limits.set(None, Some(200), Some(500), false);
            limits
        };
        /// The row `each_led_voltage` of `backlight`: 2.8 V to 3.4 V, typically 3.1 V.
        pub const BACKLIGHT_EACH_LED_VOLTAGE: rt::Limits<
            rt::Quantity<rt::units::Voltage>,
        > = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "each_led_voltage");
            limits.set(Some(2800000), Some(3100000), Some(3400000), false);
            limits
        };
        /// The row `each_led_current` of `backlight`: 20 mA.
        pub const BACKLIGHT_EACH_LED_CURRENT: rt::Limits<
            rt::Quantity<rt::units::Current>,
        > = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "each_led_current");
            limits.set(None, Some(20000), None, false);
            limits.close(rt::__internal::window::Role::Drive, None);
            limits.tighten(None, Some(25000));
            limits
        };
        /// The row `clock_period` of `timing`: 25 ns to 50 ns, typically 40 ns.
        pub const TIMING_CLOCK_PERIOD: rt::Limits<rt::Quantity<rt::units::ShortTime>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "clock_period");
            limits.set(Some(25000), Some(40000), Some(50000), false);
            limits
        };
        /// The row `frame_period` of `timing`: 12.5 ms to 25 ms.
        pub const TIMING_FRAME_PERIOD: rt::Limits<rt::Quantity<rt::units::Time>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "frame_period");
            limits.set(Some(12500000), None, Some(25000000), false);
            limits
        };
        /// The row `line_rate` of `timing`: 30 kHz to 32 kHz.
        pub const TIMING_LINE_RATE: rt::Limits<rt::Quantity<rt::units::Frequency>> = {
            let mut limits = rt::Limits::unknown(Self::MODEL, "line_rate");
            limits.set(Some(30000000), None, Some(32000000), false);
            limits
        };
        /// The power sequence table.
        pub const POWER: rt::power::Power<'static> = rt::power::Power::new(
            Self::MODEL,
            &[
                rt::power::Signal::new("vdd", rt::power::SignalKind::Rail),
                rt::power::Signal::new("vgl", rt::power::SignalKind::Rail),
                rt::power::Signal::new("vgh", rt::power::SignalKind::Rail),
            ],
            &[
                rt::power::Row::new(
                    "T1",
                    (0, rt::power::Edge::On),
                    (1, rt::power::Edge::Rising),
                    [Some(5000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "T2",
                    (1, rt::power::Edge::On),
                    (2, rt::power::Edge::Rising),
                    [Some(10000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "T1_off",
                    (2, rt::power::Edge::Off),
                    (1, rt::power::Edge::Falling),
                    [Some(2000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "T2_off",
                    (1, rt::power::Edge::Off),
                    (0, rt::power::Edge::Falling),
                    [Some(3000000), None, None],
                    false,
                ),
            ],
        );
        /// The fastest legal way to switch on.
        pub const POWER_UP: &'static [rt::power::Step] = &rt::power::Step::list([
            (0, 0),
            (1, 5000000),
            (2, 15000000),
        ]);
        /// The fastest legal way to switch off.
        pub const POWER_DOWN: &'static [rt::power::Step] = &rt::power::Step::list([
            (2, 0),
            (1, 2000000),
            (0, 5000000),
        ]);
        /// The sequencer's plan for the slowest ramps that the datasheet allows.
        pub const PLAN: RailsPlan = rt::power::Plan::new(&Self::POWER.tune());
        /// The connector and its pins.
        pub const CONNECTOR: rt::Connector = rt::Connector::new(None, None, "");
        /// The datasheet's notes.
        pub const NOTES: &'static [rt::Note] = &[];
        /// The rows that the datasheet does not print.
        pub const ASSUMED: &'static [&'static str] = &[];
        /// The datasheet's contradictions that the spec accepts.
        pub const ERRATA: &'static [rt::Erratum] = &[];
    }
    impl rt::Panel for Rails {
        const __PARTS: rt::__internal::Parts = rt::__internal::Parts {
            model: Self::MODEL,
            vendor: Self::VENDOR,
            datasheet: Self::DATASHEET,
            edid_bytes: Self::EDID_BYTES,
            modes: Self::MODES,
            timing: Self::TIMING,
            interface: Self::INTERFACE,
            general: "resolution 640/480/;active_area 115200000/86400000/;dot_pitch 60000/180000/;",
            mechanical: "",
            optical: "",
            absolute_maximum: "led_current //125000;",
            electrical: "vdd 3000000/3300000/3600000;",
            backlight: "led_voltage 8400000/9300000/10200000;led_current /100000/;!/125000/;led_series /3/;led_strings /5/;pwm_frequency //2000000;",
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
        rt::edid::is_whole(& Rails::EDID), "EDID has a wrong header, length or checksum"
    );
    ::core::assert!(
        rt::edid::holds_mode(& Rails::EDID, 54, 0, Rails::MODE_TYPICAL),
        "EDID does not hold mode `typical`"
    );
    ::core::assert!(
        Rails::TIMING.check(Rails::MODE_TYPICAL).is_ok(),
        "mode `typical` is outside the timing table"
    );
    ::core::assert!(
        Rails::POWER.is_kept_by(true, Rails::POWER_UP),
        "POWER_UP breaks a row of the power table"
    );
    ::core::assert!(
        Rails::POWER.is_kept_by(false, Rails::POWER_DOWN),
        "POWER_DOWN breaks a row of the power table"
    );
};
