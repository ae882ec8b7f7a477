/// The display panel EX156\-OVERLAP.
///
/// | Figure | Value |
/// |---|---|
/// | Resolution | 1920 x 1080 |
/// | Interface | eDP, 2 lanes, 2\.7 Gbps |
/// | Mode native | 1920x1080 at 60\.049 Hz, clock 141 MHz |
///
/// Assumed, not printed in the datasheet\: power\.t8\.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct Overlap;
/// What each signal in the power table of `Overlap` is connected to.
#[allow(missing_debug_implementations)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct OverlapWiring<Line0, Line1, Line2, Line3, Line4> {
    /// The signal `vdd`.
    pub r#vdd: Line0,
    /// The signal `hpd`.
    pub r#hpd: Line1,
    /// The signal `video`.
    pub r#video: Line2,
    /// The signal `pwm`.
    pub r#pwm: Line3,
    /// The signal `backlight`.
    pub r#backlight: Line4,
}
/// A sequencer's plan for `Overlap`.
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub type OverlapPlan = ::panel_core::power::Plan<Overlap, 5>;
#[allow(unused_imports)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
const _: () = {
    use ::panel_core as rt;
    use ::core::option::Option::{None, Some};
    impl Overlap {
        /// The model name.
        pub const MODEL: &'static str = "EX156-OVERLAP";
        /// The maker's name.
        pub const VENDOR: ::core::option::Option<&'static str> = None;
        /// The document that the spec was copied from.
        pub const DATASHEET: ::core::option::Option<&'static str> = None;
        /// Every block of the EDID.
        pub const EDID: [u8; 128] = *b"\
            \x00\xFF\xFF\xFF\xFF\xFF\xFF\x00\x55\xCB\x00\x00\x00\x00\x00\x00\
            \x00\x10\x01\x04\x85\x00\x00\x78\x06\xEE\x91\xA3\x54\x4C\x99\x26\
            \x0F\x50\x54\x00\x00\x00\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\
            \x01\x01\x01\x01\x01\x01\x14\x37\x80\xB8\x70\x38\x24\x40\x30\x20\
            \x35\x00\x00\x00\x00\x00\x00\x1A\x00\x00\x00\xFD\x00\x3C\x3D\x43\
            \x44\x0F\x01\x0A\x20\x20\x20\x20\x20\x20\x00\x00\x00\xFC\x00\x45\
            \x58\x31\x35\x36\x2D\x4F\x56\x45\x52\x4C\x41\x50\x00\x00\x00\x10\
            \x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\xFA";
        /// `EDID` as a slice.
        pub const EDID_BYTES: &'static [u8] = &Self::EDID;
        /// An EDID 1.4 made from the spec's figures, which keeps to the standard.
        pub const CONFORMANT_EDID: [u8; 128] = Self::EDID;
        /// The mode `native`: 1920x1080 at 60.049 Hz, clock 141 MHz.
        pub const MODE_NATIVE: rt::Mode = rt::Mode::new(rt::Hertz::from_raw(141000000000), rt::Axis::new(1920, 48, 32, 104, rt::Polarity::Positive), rt::Axis::new(1080, 3, 5, 28, rt::Polarity::Negative));
        /// The preferred mode.
        pub const MODE: rt::Mode = Self::MODE_NATIVE;
        /// The modes, preferred first.
        pub const MODES: &'static [rt::Mode] = &[
            Self::MODE_NATIVE,
        ];
        /// The timing table, in figures for the whole panel.
        pub const TIMING: rt::Timing = {
            let mut t = rt::Timing::unknown(Self::MODEL, 1920, 1080, 1);
            t.clock.set(Some(130000000000), Some(141000000000), Some(150000000000), false);
            t.horizontal.back.set(Some(100), Some(136), Some(200), false);
            t.sync_in_back_porch = true;
            t.note_modes(Self::MODES);
            t
        };
        /// The video input.
        pub const INTERFACE: rt::Interface = {
            let mut t = rt::Interface::unknown(Self::MODEL);
            t.kind = Some("edp");
            t.lanes = Some(2);
            t.link_rate = Some(rt::Quantity::from_raw(2700000000));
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
        /// The power sequence table.
        pub const POWER: rt::power::Power<'static> = rt::power::Power::new(Self::MODEL, &[
            rt::power::Signal::new("vdd", rt::power::SignalKind::Rail),
            rt::power::Signal::new("hpd", rt::power::SignalKind::Input),
            rt::power::Signal::new("video", rt::power::SignalKind::Line),
            rt::power::Signal::new("pwm", rt::power::SignalKind::Line),
            rt::power::Signal::new("backlight", rt::power::SignalKind::Line),
        ], &rt::power::Row::list([
            ("t1", 0, rt::power::Edge::Rising, 0, rt::power::Edge::On, 500000, rt::power::OPEN, 10000000, false),
            ("t3", 0, rt::power::Edge::On, 1, rt::power::Edge::On, 0, rt::power::OPEN, 200000000, false),
            ("t4", 1, rt::power::Edge::On, 2, rt::power::Edge::Rising, rt::power::OPEN, rt::power::OPEN, rt::power::OPEN, false),
            ("t5", 2, rt::power::Edge::On, 3, rt::power::Edge::On, 50000000, rt::power::OPEN, rt::power::OPEN, false),
            ("t6", 3, rt::power::Edge::On, 4, rt::power::Edge::On, -5000500, rt::power::OPEN, -1000500, false),
            ("t7", 2, rt::power::Edge::On, 4, rt::power::Edge::On, 50000000, rt::power::OPEN, rt::power::OPEN, false),
            ("t8", 4, rt::power::Edge::Off, 2, rt::power::Edge::Falling, 30000000, rt::power::OPEN, rt::power::OPEN, true),
            ("t9", 2, rt::power::Edge::Off, 0, rt::power::Edge::Falling, 0, rt::power::OPEN, 500000000, false),
        ]));
        /// The fastest legal way to switch on.
        pub const POWER_UP: &'static [rt::power::Step] = &rt::power::Step::list([
            (0, 0),
            (1, 210000000),
            (2, 210000000),
            (4, 260000000),
            (3, 261001000),
        ]);
        /// The fastest legal way to switch off.
        pub const POWER_DOWN: &'static [rt::power::Step] = &rt::power::Step::list([
            (4, 0),
            (3, 0),
            (1, 0),
            (2, 30000000),
            (0, 30000000),
        ]);
        /// The sequencer's plan for the slowest ramps that the datasheet allows.
        pub const PLAN: OverlapPlan = { let t = Self::POWER; rt::power::Plan::new(&t.tune()) };
        /// The connector and its pins.
        pub const CONNECTOR: rt::Connector = rt::Connector::new(None, None, "");
        /// The datasheet's notes.
        pub const NOTES: &'static [rt::Note] = &[];
        /// The rows that the datasheet does not print.
        pub const ASSUMED: &'static [&'static str] = &["power.t8"];
        /// The datasheet's contradictions that the spec accepts.
        pub const ERRATA: &'static [rt::Erratum] = &[];
    }
    impl rt::Panel for Overlap {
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
    impl<Line0, Line1, Line2, Line3, Line4> rt::sequencer::Wiring for OverlapWiring<Line0, Line1, Line2, Line3, Line4> {
        type Panel = Overlap;
        type Lines = (rt::sequencer::Field<Line0, false>, (rt::sequencer::Field<Line1, true>, (rt::sequencer::Field<Line2, false>, (rt::sequencer::Field<Line3, false>, (rt::sequencer::Field<Line4, false>, ())))));
        fn into_lines(self) -> Self::Lines {
            let Self { r#vdd: line0, r#hpd: line1, r#video: line2, r#pwm: line3, r#backlight: line4, } = self;
            (rt::sequencer::Field(line0), (rt::sequencer::Field(line1), (rt::sequencer::Field(line2), (rt::sequencer::Field(line3), (rt::sequencer::Field(line4), ())))))
        }
        fn from_lines((rt::sequencer::Field(line0), (rt::sequencer::Field(line1), (rt::sequencer::Field(line2), (rt::sequencer::Field(line3), (rt::sequencer::Field(line4), ()))))): Self::Lines) -> Self {
            Self { r#vdd: line0, r#hpd: line1, r#video: line2, r#pwm: line3, r#backlight: line4, }
        }
    }
    let __edid = Overlap::EDID;
    ::core::assert!(rt::edid::is_whole(&__edid), "EDID has a wrong header, length or checksum");
    ::core::assert!(rt::edid::holds_mode(&__edid, 54, 0, Overlap::MODE_NATIVE), "EDID does not hold mode `native`");
    let (__timing, __power) = (Overlap::TIMING, Overlap::POWER);
    ::core::assert!(__timing.check(Overlap::MODE_NATIVE).is_ok(), "mode `native` is outside the timing table");
    ::core::assert!(__power.is_kept_by(true, Overlap::POWER_UP), "POWER_UP breaks a row of the power table");
    ::core::assert!(__power.is_kept_by(false, Overlap::POWER_DOWN), "POWER_DOWN breaks a row of the power table");
};
