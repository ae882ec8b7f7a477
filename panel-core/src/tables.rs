//! The datasheet's tables of plain figures. Each field is the spec row of the same name.

use crate::kind::Kind;
use crate::limits::Limits;
use crate::packed::Packed;
use crate::quantity::Quantity;
pub use crate::size::Size;
use crate::units;
use crate::window::Role;

#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Limits(Kind),
    Size(Kind),
    Text,
}

#[doc(hidden)]
#[derive(Debug)]
pub struct Key {
    pub name: &'static str,
    pub field: &'static str,
    pub shape: Shape,
    pub role: Role,
    pub doc: &'static str,
}

#[doc(hidden)]
#[derive(Debug)]
pub struct Schema {
    pub block: &'static str,
    pub type_name: &'static str,
    pub doc: &'static str,
    pub keys: &'static [Key],
}

macro_rules! row {
    (key $field:ident) => { stringify!($field) };
    (key $field:ident $key:literal) => { $key };
    (role) => { Role::Property };
    (role $role:ident) => { Role::$role };
    (type Limits $kind:ident) => { Limits<Quantity<units::$kind>> };
    (type Size $kind:ident) => { Option<Size<Quantity<units::$kind>>> };
    (type Text) => { Option<&'static str> };
    (read Limits $rows:ident $panel:ident $key:expr, $role:expr) => { $rows.limits($panel, $key, $role) };
    (read Size $rows:ident $panel:ident $key:expr, $role:expr) => { $rows.size($key) };
    (read Text $rows:ident $panel:ident $key:expr, $role:expr) => { $rows.text($key) };
}

/// Defines each table once, as a struct for generated code and as a schema for the compiler.
macro_rules! tables {
    ($($table:ident $block:ident $doc:literal {
        $($field:ident $(as $key:literal)?: $shape:ident $(($kind:ident $(, $role:ident)?))? $about:literal,)*
    })*) => {
        $(
            #[doc = $doc]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            #[non_exhaustive]
            pub struct $table {
                $(#[doc = $about] pub $field: row!(type $shape $($kind)?),)*
            }

            impl $table {
                pub(crate) const fn unpack(panel: &'static str, rows: &'static str) -> Self {
                    let mut rows = Packed(rows.as_bytes());
                    Self { $($field: row!(read $shape rows panel row!(key $field $($key)?), row!(role $($($role)?)?)),)* }
                }
            }
        )*

        #[doc(hidden)]
        pub const SCHEMA: &[Schema] = &[$(Schema {
            block: stringify!($block),
            type_name: stringify!($table),
            doc: $doc,
            keys: &[$(Key {
                name: row!(key $field $($key)?),
                field: stringify!($field),
                shape: Shape::$shape $((Kind::$kind))?,
                role: row!(role $($($role)?)?),
                doc: $about,
            }),*],
        }),*];
    };
}

tables! {
    General general "The general description." {
        resolution: Size(Integer) "Pixels across and down.",
        diagonal: Limits(Length) "The diagonal of the active area.",
        active_area: Size(Length) "The lit area.",
        pixel_pitch: Size(Length) "The distance between pixels.",
        subpixels: Text "The order of subpixels, such as `rgb` or `bgr`.",
        color_depth: Limits(Integer) "Bits in each colour.",
        colors: Limits(Integer) "Colours the panel can show.",
        display_mode: Text "The cell type, such as normally white.",
        surface: Text "The surface treatment.",
        compliance: Text "Regulations the panel meets.",
        power: Limits(Power) "Logic and backlight power together.",
        operating_temperature: Limits(Temperature, Climate) "The temperature in use.",
        storage_temperature: Limits(Temperature, Climate) "The temperature in storage.",
    }
    Mechanical mechanical "The outline and weight." {
        width: Limits(Length) "The outline along a line.",
        height: Limits(Length) "The outline down the frame.",
        thickness: Limits(Length) "The outline front to back.",
        thickness_at_board: Limits(Length) "The thickness at the circuit board.",
        glass_thickness: Limits(Length) "The thickness of the glass.",
        weight: Limits(Mass) "The weight.",
    }
    Optical optical "The optical characteristics." {
        luminance: Limits(Luminance) "The luminance of white.",
        view_left: Limits(Angle) "The viewing angle from the left.",
        view_right: Limits(Angle) "The viewing angle from the right.",
        view_up: Limits(Angle) "The viewing angle from above.",
        view_down: Limits(Angle) "The viewing angle from below.",
        uniformity_5: Limits(Number) "Brightest over darkest of 5 points.",
        uniformity_9: Limits(Number) "Brightest over darkest of 9 points.",
        uniformity_13: Limits(Number) "Brightest over darkest of 13 points.",
        uniformity_5_share: Limits(Fraction) "Darkest over brightest of 5 points: `uniformity_5` written in per cent.",
        uniformity_9_share: Limits(Fraction) "Darkest over brightest of 9 points: `uniformity_9` written in per cent.",
        uniformity_13_share: Limits(Fraction) "Darkest over brightest of 13 points: `uniformity_13` written in per cent.",
        contrast: Limits(Number) "The contrast ratio.",
        crosstalk: Limits(Fraction) "The crosstalk.",
        reflectance: Limits(Fraction) "The share of light the surface reflects.",
        rise_time: Limits(Time) "The rising part of the response time.",
        fall_time: Limits(Time) "The falling part of the response time.",
        response_time: Limits(Time) "Rise and fall together.",
        red_x: Limits(Number) "CIE 1931 x of red.",
        red_y: Limits(Number) "CIE 1931 y of red.",
        green_x: Limits(Number) "CIE 1931 x of green.",
        green_y: Limits(Number) "CIE 1931 y of green.",
        blue_x: Limits(Number) "CIE 1931 x of blue.",
        blue_y: Limits(Number) "CIE 1931 y of blue.",
        white_x: Limits(Number) "CIE 1931 x of white.",
        white_y: Limits(Number) "CIE 1931 y of white.",
        gamma: Limits(Number) "The exponent of the transfer curve.",
        ntsc: Limits(Fraction) "The gamut as a share of NTSC's.",
    }
    AbsoluteMaximum absolute_maximum "The ratings beyond which the panel may be damaged." {
        vdd: Limits(Voltage, Floor) "The logic supply.",
        vled: Limits(Voltage, Floor) "The backlight supply.",
        logic: Limits(Voltage, Floor) "Any logic input.",
        enable: Limits(Voltage, Floor) "The backlight's enable input.",
        pwm: Limits(Voltage, Floor) "The backlight's PWM input.",
        led_current: Limits(Current, Floor) "The current through the LEDs.",
        operating_temperature: Limits(Temperature, Climate) "The temperature in use.",
        storage_temperature: Limits(Temperature, Climate) "The temperature in storage.",
        operating_humidity: Limits(Fraction) "The relative humidity in use.",
        storage_humidity: Limits(Fraction) "The relative humidity in storage.",
    }
    Electrical electrical "The logic supply and signal levels." {
        vdd: Limits(Voltage, Drive) "The logic supply.",
        vdd_current: Limits(Current) "The current drawn from it.",
        vdd_power: Limits(Power) "The power drawn from it.",
        vdd_ripple: Limits(Voltage, Floor) "Its ripple, peak to peak.",
        inrush_current: Limits(Current) "The current while it rises.",
        logic_high: Limits(Voltage, Drive) "A high level on a logic input.",
        logic_low: Limits(Voltage, Floor) "A low level on a logic input.",
        lvds_high_threshold: Limits(Voltage) "The differential level that reads as high.",
        lvds_low_threshold: Limits(Voltage) "The differential level that reads as low.",
        lvds_differential: Limits(Voltage, Drive) "The differential swing.",
        lvds_common_mode: Limits(Voltage, Drive) "The common-mode voltage.",
    }
    Backlight backlight "The backlight's supply and controls." {
        vled: Limits(Voltage, Drive) "The backlight supply.",
        vled_current: Limits(Current) "The current drawn from it.",
        vled_power: Limits(Power) "The power drawn from it.",
        led_voltage: Limits(Voltage) "The forward voltage of a bare LED string, which needs a constant current.",
        led_current: Limits(Current, Drive) "The current through a bare LED string. With `vled`, that of each LED behind the panel's driver.",
        led_life: Limits(Time) "The time to half brightness.",
        enable_high: Limits(Voltage, Drive) "A high level on the enable input.",
        enable_low: Limits(Voltage, Floor) "A low level on the enable input.",
        pwm_high: Limits(Voltage, Drive) "A high level on the PWM input.",
        pwm_low: Limits(Voltage, Floor) "A low level on the PWM input.",
        pwm as "pwm_frequency": Limits(Frequency, Drive) "The PWM frequency.",
        pwm_duty: Limits(Fraction, Drive) "The PWM duty cycle.",
    }
    Reliability reliability "The conditions the panel is tested under." {
        mtbf: Limits(Time) "The mean time between failures.",
        esd_contact: Limits(Voltage) "Contact discharge.",
        esd_air: Limits(Voltage) "Air discharge.",
        vibration: Limits(Acceleration) "The vibration's strength.",
        vibration_frequency: Limits(Frequency) "The vibration's band.",
        vibration_time: Limits(Time) "The vibration's length on each axis.",
        shock: Limits(Acceleration) "The shock's strength.",
        shock_time: Limits(Time) "The shock's length.",
        damp_heat: Limits(Temperature) "The temperature of the humidity test.",
        damp_heat_humidity: Limits(Fraction) "Its relative humidity.",
        damp_heat_time: Limits(Time) "Its length.",
        hot_operation: Limits(Temperature) "The temperature of the hot running test.",
        hot_operation_time: Limits(Time) "Its length.",
        cold_operation: Limits(Temperature) "The temperature of the cold running test.",
        cold_operation_time: Limits(Time) "Its length.",
        hot_storage: Limits(Temperature) "The temperature of the hot storage test.",
        hot_storage_humidity: Limits(Fraction) "Its relative humidity.",
        hot_storage_time: Limits(Time) "Its length.",
        cold_storage: Limits(Temperature) "The temperature of the cold storage test.",
        cold_storage_humidity: Limits(Fraction) "Its relative humidity.",
        cold_storage_time: Limits(Time) "Its length.",
        thermal_shock: Limits(Temperature) "The two ends of the thermal shock test.",
        thermal_shock_time: Limits(Time) "The time at each end.",
        thermal_shock_cycles: Limits(Integer) "The number of cycles.",
    }
}
