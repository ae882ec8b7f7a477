/// The display panel 1\.69 inch 240 x 280.
///
/// | Figure | Value |
/// |---|---|
/// | Resolution | 240 x 280 |
/// | Interface | MIPI DBI, spi\-4, rgb565 |
/// | Bus clock | at most 15\.151 MHz |
/// | Commands init | 6 writes, with 120 ms of waits |
/// | Commands exit | 2 writes, with 120 ms of waits |
/// | Commands sleep | 2 writes, with 120 ms of waits |
/// | Commands wake | 2 writes, with 120 ms of waits |
///
/// The rise of vdd is taken as instant\. State its ramp with the row \`vdd\.rising \-\> vdd\.on \- / \- / TIME assumed\`, or with \`tune\(\)\.rise\` in firmware\.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct Module;
/// What each signal in the power table of `Module` is connected to.
#[allow(missing_debug_implementations)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct ModuleWiring<Line0, Line1, Line2, Line3> {
    /// The signal `reset`.
    pub r#reset: Line0,
    /// The signal `vdd`.
    pub r#vdd: Line1,
    /// The bus for commands.
    pub r#commands: Line2,
    /// The signal `backlight`.
    pub r#backlight: Line3,
}
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl<Line0, Line1, Line2, Line3> ::panel_core::sequencer::Wiring
for ModuleWiring<Line0, Line1, Line2, Line3> {
    type Panel = Module;
    type Lines = (
        ::panel_core::sequencer::Field<Line0, false>,
        (
            (),
            (
                (),
                (
                    ::panel_core::sequencer::Field<Line1, false>,
                    (
                        ::panel_core::sequencer::BusField<Line2, 8u8, true, false>,
                        (
                            (),
                            (
                                ::panel_core::sequencer::Field<Line3, false>,
                                ((), ((), ())),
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
            r#vdd: line1,
            r#commands: line2,
            r#backlight: line3,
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
                            ::panel_core::sequencer::BusField(line2),
                            ((), (::panel_core::sequencer::Field(line3), ((), ((), ())))),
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
                            ::panel_core::sequencer::BusField(line2),
                            ((), (::panel_core::sequencer::Field(line3), ((), ((), ())))),
                        ),
                    ),
                ),
            ),
        ): Self::Lines,
    ) -> Self {
        Self {
            r#reset: line0,
            r#vdd: line1,
            r#commands: line2,
            r#backlight: line3,
        }
    }
}
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl<Line0, Line1, Line2, Line3> ::panel_core::sequencer::WiredBus
for ModuleWiring<Line0, Line1, Line2, Line3> {
    type Bus = Line2;
    fn bus((_, (_, (_, (_, (bus, _))))): &mut Self::Lines) -> &mut Line2 {
        &mut bus.0
    }
}
impl ::panel_core::sequencer::Sleeps for Module {}
#[allow(dead_code, clippy::all, clippy::pedantic)]
impl<
    Line0,
    Line1,
    Line2,
    Line3,
> ::panel_core::sequencer::Wired<(Line3, Line2, Line0, Line1)> for Module {
    type Wiring = ModuleWiring<Line0, Line1, Line2, Line3>;
    type Plan = ModulePlan;
}
/// A sequencer's plan for `Module`.
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub type ModulePlan = ::panel_core::power::Plan<Module, 9>;
#[allow(unused_imports)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
const _: () = {
    use ::panel_core as rt;
    use ::core::option::Option::{None, Some};
    impl Module {
        /// The model name.
        pub const MODEL: &'static str = "1.69 inch 240 x 280";
        /// The maker's name.
        pub const VENDOR: ::core::option::Option<&'static str> = None;
        /// The document that the spec was copied from.
        pub const DATASHEET: ::core::option::Option<&'static str> = None;
        /// The driver IC's name.
        pub const CHIP: &'static str = "ST7789V";
        /// The columns and rows of the controller's memory, before any rotation.
        pub const MEMORY: (u16, u16) = (240u16, 320u16);
        /// The modes, preferred first.
        pub const MODES: &'static [rt::Mode] = &[];
        /// The timing table, in figures for the whole panel.
        pub const TIMING: rt::Timing = {
            let mut timing = rt::Timing::unknown(Self::MODEL, 240, 280, 1);
            timing.note_modes(Self::MODES);
            timing
        };
        /// The video input.
        pub const INTERFACE: rt::Interface = {
            let mut interface = rt::Interface::unknown(Self::MODEL);
            interface.links = 1;
            interface.kind = Some("dbi");
            interface.pixels = Some(rt::Pixels::Rgb565);
            interface.bus = Some(rt::BusKind::Spi4);
            interface.offset = (0u16, 20u16);
            interface.invert = Some(true);
            interface.color_order = Some(rt::ColorOrder::Rgb);
            interface.bus_clock.set(None, None, Some(15151000000), false);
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
                0x00, 0x78, 0x80, 0x11, 0x01, 0x00, 0x00, 0x3A, 0x55, 0x01, 0x00, 0x00,
                0x36, 0x00, 0x00, 0x00, 0x00, 0x21, 0x00, 0x00, 0x00, 0x13, 0x00, 0x00,
                0x00, 0x29,
            ],
        );
        /// The writes of `commands exit`.
        pub const COMMANDS_EXIT: rt::commands::Commands<'static> = rt::commands::Commands::new(
            &[0x00, 0x00, 0x00, 0x28, 0x00, 0x78, 0x80, 0x10],
        );
        /// The writes of `commands sleep`.
        pub const COMMANDS_SLEEP: rt::commands::Commands<'static> = rt::commands::Commands::new(
            &[0x00, 0x00, 0x00, 0x28, 0x00, 0x78, 0x80, 0x10],
        );
        /// The writes of `commands wake`.
        pub const COMMANDS_WAKE: rt::commands::Commands<'static> = rt::commands::Commands::new(
            &[0x00, 0x78, 0x80, 0x11, 0x00, 0x00, 0x00, 0x29],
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
                rt::power::Signal::new("vdd", rt::power::SignalKind::Rail),
                rt::power::Signal::new("init.begin", rt::power::SignalKind::StepBegin)
                    .moment(4, true, Self::COMMANDS_INIT, 0),
                rt::power::Signal::new("init.end", rt::power::SignalKind::StepEnd)
                    .moment(4, true, rt::commands::Commands::new(&[]), 0),
                rt::power::Signal::new("backlight", rt::power::SignalKind::Line),
                rt::power::Signal::new("exit.begin", rt::power::SignalKind::StepBegin)
                    .moment(7, false, Self::COMMANDS_EXIT, 0),
                rt::power::Signal::new("exit.end", rt::power::SignalKind::StepEnd)
                    .moment(7, false, rt::commands::Commands::new(&[]), 0),
            ],
            &[
                rt::power::Row::new(
                    "vdd.on -> reset.on",
                    (3, rt::power::Edge::On),
                    (0, rt::power::Edge::On),
                    [None, None, None],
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
                    "reset.end -> init.begin",
                    (2, rt::power::Edge::On),
                    (4, rt::power::Edge::On),
                    [Some(120000000), None, None],
                    false,
                ),
                rt::power::Row::new(
                    "init.end -> backlight.rising",
                    (5, rt::power::Edge::On),
                    (6, rt::power::Edge::Rising),
                    [None, None, None],
                    false,
                ),
                rt::power::Row::new(
                    "backlight.off -> exit.begin",
                    (6, rt::power::Edge::Off),
                    (7, rt::power::Edge::Off),
                    [None, None, None],
                    false,
                ),
                rt::power::Row::new(
                    "exit.end -> reset.off",
                    (8, rt::power::Edge::Off),
                    (0, rt::power::Edge::Off),
                    [None, None, None],
                    false,
                ),
                rt::power::Row::new(
                    "reset.off -> vdd.falling",
                    (0, rt::power::Edge::Off),
                    (3, rt::power::Edge::Falling),
                    [None, None, None],
                    false,
                ),
            ],
        );
        /// The fastest legal way to switch on.
        pub const POWER_UP: &'static [rt::power::Step] = &rt::power::Step::list([
            (3, 0),
            (0, 0),
            (1, 0),
            (2, 10000),
            (4, 120010000),
            (5, 240010000),
            (6, 240010000),
        ]);
        /// The fastest legal way to switch off.
        pub const POWER_DOWN: &'static [rt::power::Step] = &rt::power::Step::list([
            (6, 0),
            (7, 0),
            (8, 120000000),
            (0, 120000000),
            (3, 120000000),
        ]);
        /// The sequencer's plan for the slowest ramps that the datasheet allows.
        pub const PLAN: ModulePlan = rt::power::Plan::new(&Self::POWER.tune());
        /// The connector and its pins.
        pub const CONNECTOR: rt::Connector = rt::Connector::new(None, None, "");
        /// The datasheet's notes.
        pub const NOTES: &'static [rt::Note] = &[];
        /// The rows that the datasheet does not print.
        pub const ASSUMED: &'static [&'static str] = &[];
        /// The datasheet's contradictions that the spec accepts.
        pub const ERRATA: &'static [rt::Erratum] = &[];
    }
    impl rt::Panel for Module {
        const __PARTS: rt::__internal::Parts = rt::__internal::Parts {
            model: Self::MODEL,
            vendor: Self::VENDOR,
            datasheet: Self::DATASHEET,
            modes: Self::MODES,
            timing: Self::TIMING,
            interface: Self::INTERFACE,
            general: "resolution 240/280/;",
            mechanical: "",
            optical: "",
            absolute_maximum: "",
            electrical: "",
            backlight: "",
            reliability: "",
            sleep: Self::COMMANDS_SLEEP,
            wake: Self::COMMANDS_WAKE,
            sleep_gap_us: 120000,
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
    impl rt::draw::Drawable for Module {
        type Depth = rt::draw::Depth<16u8>;
        const __LAYOUT: rt::draw::Layout = rt::draw::Layout::new(
            (240u16, 320u16),
            0u8,
            false,
            true,
            0u32,
        );
    }
    impl rt::draw::StartsAlone for Module {
        const __START: rt::draw::Start = rt::draw::Start::new(
            10u32,
            120010u32,
            &[(Self::COMMANDS_INIT, 0u32)],
        );
    }
    ::core::assert!(
        Module::POWER.is_kept_by(true, Module::POWER_UP),
        "POWER_UP breaks a row of the power table"
    );
    ::core::assert!(
        Module::POWER.is_kept_by(false, Module::POWER_DOWN),
        "POWER_DOWN breaks a row of the power table"
    );
};
