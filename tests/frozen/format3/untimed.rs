/// The display panel EX043\-BARE.
///
/// | Figure | Value |
/// |---|---|
/// | Resolution | 480 x 272 |
/// | Interface | parallel RGB, 24 bits |
/// | VDD | 3 V to 3\.6 V, typically 3\.3 V |
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
pub struct Untimed;
#[allow(unused_imports)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
const _: () = {
    use ::panel_core as rt;
    use ::core::option::Option::{None, Some};
    impl Untimed {
        /// The model name.
        pub const MODEL: &'static str = "EX043-BARE";
        /// The maker's name.
        pub const VENDOR: ::core::option::Option<&'static str> = None;
        /// The document that the spec was copied from.
        pub const DATASHEET: ::core::option::Option<&'static str> = None;
        /// The modes, preferred first.
        pub const MODES: &'static [rt::Mode] = &[];
        /// The timing table, in figures for the whole panel.
        pub const TIMING: rt::Timing = {
            let mut timing = rt::Timing::unknown(Self::MODEL, 480, 272, 1);
            timing.note_modes(Self::MODES);
            timing.note_sync(rt::SyncMode::Both);
            timing.context.is_polarity_unstated = [true, true];
            timing.context.is_missing = true;
            timing
        };
        /// The video input.
        pub const INTERFACE: rt::Interface = {
            let mut interface = rt::Interface::unknown(Self::MODEL);
            interface.links = 1;
            interface.kind = Some("rgb");
            interface.bits = Some(24);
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
    impl rt::Panel for Untimed {
        const __PARTS: rt::__internal::Parts = rt::__internal::Parts {
            model: Self::MODEL,
            vendor: Self::VENDOR,
            datasheet: Self::DATASHEET,
            modes: Self::MODES,
            timing: Self::TIMING,
            interface: Self::INTERFACE,
            general: "resolution 480/272/;",
            mechanical: "",
            optical: "",
            absolute_maximum: "",
            electrical: "vdd 3000000/3300000/3600000;",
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
};
