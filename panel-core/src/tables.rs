//! The datasheet's tables of plain figures. Each field is the spec row of the same name.

use crate::block::Block;
#[allow(clippy::wildcard_imports, reason = "the ranges below use every unit")]
use crate::key::steps::*;
use crate::key::{Change, Duty, Facts};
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
    pub facts: Facts,
    pub doc: &'static str,
}

#[doc(hidden)]
#[derive(Debug)]
pub struct Schema {
    pub block: Block,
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
    (read Limits $rows:ident $panel:ident $key:expr, $role:expr) => {
        $rows.limits($panel, $key, $role)
    };
    (read Size $rows:ident $panel:ident $key:expr, $role:expr) => { $rows.size($key) };
    (read Text $rows:ident $panel:ident $key:expr, $role:expr) => { $rows.text($key) };
}

/// Defines each table once, as a struct for generated code and as a schema for the compiler.
macro_rules! tables {
    ($($table:ident $doc:literal {
        $(
            #[doc = $about:literal]
            $field:ident $(as $key:literal)?: $shape:ident $(($kind:ident $(, $role:ident)?))?,
            $range:expr, format $format:literal, $duty:ident, $change:ident;
        )*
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
                    Self {
                        $($field: row!(
                            read $shape rows panel row!(key $field $($key)?),
                            row!(role $($($role)?)?)
                        ),)*
                    }
                }
            }
        )*

        #[doc(hidden)]
        pub const SCHEMA: &[Schema] = &[$(Schema {
            block: Block::$table,
            type_name: stringify!($table),
            doc: $doc,
            keys: &[$(Key {
                name: row!(key $field $($key)?),
                field: stringify!($field),
                shape: Shape::$shape $((Kind::$kind))?,
                role: row!(role $($($role)?)?),
                facts: Facts {
                    range: $range,
                    format: $format,
                    duty: Duty::$duty,
                    change: Change::$change,
                },
                doc: $about.trim_ascii_start(),
            }),*],
        }),*];
    };
}

// Each key has its shape and role, its physical range, the format that it came with, what a board
// owes to it, and what a difference means for a replacement. See `Facts`.
tables! {
    General "The general description." {
        /// Pixels across and down.
        resolution: Size(Integer), ANY, format 1, Gives, Exact;
        /// The diagonal of the active area.
        diagonal: Limits(Length), LENGTH, format 1, Nothing, Ignored;
        /// The lit area.
        active_area: Size(Length), LENGTH, format 1, Gives, Exact;
        /// The distance between pixels.
        pixel_pitch: Size(Length), UM..=20 * MM, format 1, Nothing, Ignored;
        /// The distance between subpixels, three of which make a pixel.
        dot_pitch: Size(Length), UM..=20 * MM, format 3, Nothing, Ignored;
        /// The order of subpixels, such as `rgb` or `bgr`.
        subpixels: Text, ANY, format 1, Gives, Exact;
        /// Bits in each colour.
        color_depth: Limits(Integer), 1..=16, format 1, Gives, Exact;
        /// Colours the panel can show.
        colors: Limits(Integer), 2..=1 << 40, format 1, Nothing, Ignored;
        /// The cell type, such as normally white.
        display_mode: Text, ANY, format 1, Nothing, Ignored;
        /// The surface treatment.
        surface: Text, ANY, format 1, Nothing, Ignored;
        /// Regulations the panel meets.
        compliance: Text, ANY, format 1, Nothing, Ignored;
        /// Logic and backlight power together.
        power: Limits(Power), 0..=2_000 * W, format 1, Delivers, Taken;
        /// The temperature in use.
        operating_temperature: Limits(Temperature, Climate), CLIMATE, format 1, Keeps, Limit;
        /// The temperature in storage.
        storage_temperature: Limits(Temperature, Climate), CLIMATE, format 1, Keeps, Limit;
    }
    Mechanical "The outline and weight." {
        /// The outline along a line.
        width: Limits(Length), LENGTH, format 1, Nothing, Taken;
        /// The outline down the frame.
        height: Limits(Length), LENGTH, format 1, Nothing, Taken;
        /// The outline front to back.
        thickness: Limits(Length), LENGTH, format 1, Nothing, Taken;
        /// The thickness at the circuit board.
        thickness_at_board: Limits(Length), LENGTH, format 1, Nothing, Taken;
        /// The thickness of the glass.
        glass_thickness: Limits(Length), LENGTH, format 1, Nothing, Ignored;
        /// The weight.
        weight: Limits(Mass), GRAM / 100..=500_000 * GRAM, format 1, Nothing, Ignored;
    }
    Optical "The optical characteristics." {
        /// The luminance of white.
        luminance: Limits(Luminance), 0..=1_000_000 * NIT, format 1, Nothing, Ignored;
        /// The viewing angle from the left.
        view_left: Limits(Angle), ANGLE, format 1, Nothing, Ignored;
        /// The viewing angle from the right.
        view_right: Limits(Angle), ANGLE, format 1, Nothing, Ignored;
        /// The viewing angle from above.
        view_up: Limits(Angle), ANGLE, format 1, Nothing, Ignored;
        /// The viewing angle from below.
        view_down: Limits(Angle), ANGLE, format 1, Nothing, Ignored;
        /// Brightest over darkest of 5 points.
        uniformity_5: Limits(Number), ONE..=10 * ONE, format 1, Nothing, Ignored;
        /// Brightest over darkest of 9 points.
        uniformity_9: Limits(Number), ONE..=10 * ONE, format 2, Nothing, Ignored;
        /// Brightest over darkest of 13 points.
        uniformity_13: Limits(Number), ONE..=10 * ONE, format 1, Nothing, Ignored;
        /// Darkest over brightest of 5 points: `uniformity_5` written in per cent.
        uniformity_5_share: Limits(Fraction), SHARE, format 2, Nothing, Ignored;
        /// Darkest over brightest of 9 points: `uniformity_9` written in per cent.
        uniformity_9_share: Limits(Fraction), SHARE, format 2, Nothing, Ignored;
        /// Darkest over brightest of 13 points: `uniformity_13` written in per cent.
        uniformity_13_share: Limits(Fraction), SHARE, format 2, Nothing, Ignored;
        /// The contrast ratio.
        contrast: Limits(Number), ONE..=100_000_000 * ONE, format 1, Nothing, Ignored;
        /// The crosstalk.
        crosstalk: Limits(Fraction), SHARE, format 1, Nothing, Ignored;
        /// The share of light the surface reflects.
        reflectance: Limits(Fraction), SHARE, format 1, Nothing, Ignored;
        /// The rising part of the response time.
        rise_time: Limits(Time), 0..=10 * S, format 1, Nothing, Ignored;
        /// The falling part of the response time.
        fall_time: Limits(Time), 0..=10 * S, format 1, Nothing, Ignored;
        /// Rise and fall together.
        response_time: Limits(Time), 0..=10 * S, format 1, Nothing, Ignored;
        /// CIE 1931 x of red.
        red_x: Limits(Number), 0..=ONE, format 1, Nothing, Ignored;
        /// CIE 1931 y of red.
        red_y: Limits(Number), 0..=ONE, format 1, Nothing, Ignored;
        /// CIE 1931 x of green.
        green_x: Limits(Number), 0..=ONE, format 1, Nothing, Ignored;
        /// CIE 1931 y of green.
        green_y: Limits(Number), 0..=ONE, format 1, Nothing, Ignored;
        /// CIE 1931 x of blue.
        blue_x: Limits(Number), 0..=ONE, format 1, Nothing, Ignored;
        /// CIE 1931 y of blue.
        blue_y: Limits(Number), 0..=ONE, format 1, Nothing, Ignored;
        /// CIE 1931 x of white.
        white_x: Limits(Number), 0..=ONE, format 1, Nothing, Ignored;
        /// CIE 1931 y of white.
        white_y: Limits(Number), 0..=ONE, format 1, Nothing, Ignored;
        /// The exponent of the transfer curve.
        gamma: Limits(Number), ONE..=4 * ONE, format 1, Nothing, Ignored;
        /// The gamut as a share of NTSC's.
        ntsc: Limits(Fraction), 0..=200 * PERCENT, format 1, Nothing, Ignored;
    }
    AbsoluteMaximum "The ratings beyond which the panel may be damaged." {
        /// The logic supply.
        vdd: Limits(Voltage, Floor), PIN, format 1, Keeps, Burns;
        /// The backlight supply.
        vled: Limits(Voltage, Floor), -400 * V..=400 * V, format 1, Keeps, Burns;
        /// Any logic input.
        logic: Limits(Voltage, Floor), PIN, format 1, Keeps, Burns;
        /// The backlight's enable input.
        enable: Limits(Voltage, Floor), PIN, format 2, Keeps, Burns;
        /// The backlight's PWM input.
        pwm: Limits(Voltage, Floor), PIN, format 2, Keeps, Burns;
        /// The current through the LEDs.
        led_current: Limits(Current, Floor), 0..=50 * A, format 2, Keeps, Burns;
        /// The temperature in use.
        operating_temperature: Limits(Temperature, Climate), CLIMATE, format 1, Keeps, Limit;
        /// The temperature in storage.
        storage_temperature: Limits(Temperature, Climate), CLIMATE, format 1, Keeps, Limit;
        /// The relative humidity in use.
        operating_humidity: Limits(Fraction), SHARE, format 1, Keeps, Limit;
        /// The relative humidity in storage.
        storage_humidity: Limits(Fraction), SHARE, format 1, Keeps, Limit;
    }
    Electrical "The logic supply and signal levels." {
        /// The logic supply.
        vdd: Limits(Voltage, Drive), V / 2..=50 * V, format 1, Gives, Burns;
        /// The current drawn from it.
        vdd_current: Limits(Current), 0..=50 * A, format 1, Delivers, Taken;
        /// The power drawn from it.
        vdd_power: Limits(Power), 0..=2_000 * W, format 1, Delivers, Taken;
        /// Its ripple, peak to peak.
        vdd_ripple: Limits(Voltage, Quiet), 0..=5 * V, format 1, Keeps, Limit;
        /// The current while it rises.
        inrush_current: Limits(Current), 0..=50 * A, format 1, Delivers, Taken;
        /// A high level on a logic input.
        logic_high: Limits(Voltage, Drive), PIN, format 1, Gives, Burns;
        /// A low level on a logic input.
        logic_low: Limits(Voltage, Quiet), PIN, format 1, Gives, Limit;
        /// The differential level that reads as high.
        lvds_high_threshold: Limits(Voltage), -2 * V..=2 * V, format 1, Gives, Taken;
        /// The differential level that reads as low.
        lvds_low_threshold: Limits(Voltage), -2 * V..=2 * V, format 1, Gives, Taken;
        /// The differential swing.
        lvds_differential: Limits(Voltage, Setting), -2 * V..=2 * V, format 1, Gives, Limit;
        /// The common-mode voltage.
        lvds_common_mode: Limits(Voltage, Setting), 0..=5 * V, format 1, Gives, Limit;
    }
    Backlight "The backlight's supply and controls." {
        /// The backlight supply.
        vled: Limits(Voltage, Drive), 0..=400 * V, format 1, Gives, Burns;
        /// The current drawn from it.
        vled_current: Limits(Current), 0..=50 * A, format 1, Delivers, Taken;
        /// The power drawn from it.
        vled_power: Limits(Power), 0..=2_000 * W, format 1, Delivers, Taken;
        /// The forward voltage of a bare LED string, which needs a constant current.
        led_voltage: Limits(Voltage), 0..=400 * V, format 2, Delivers, Covered;
        /// The current through a bare LED string. With `vled`, that of each LED behind the panel's driver.
        led_current: Limits(Current, Drive), 0..=50 * A, format 1, Gives, Burns;
        /// The LEDs in series in each string.
        led_series: Limits(Integer), 1..=1_000, format 3, Nothing, Ignored;
        /// The strings of LEDs in parallel.
        led_strings: Limits(Integer), 1..=1_000, format 3, Nothing, Ignored;
        /// The time to half brightness.
        led_life: Limits(Time), 100 * HOUR..=i64::MAX, format 1, Nothing, Ignored;
        /// A high level on the enable input.
        enable_high: Limits(Voltage, Drive), PIN, format 1, Gives, Burns;
        /// A low level on the enable input.
        enable_low: Limits(Voltage, Quiet), PIN, format 1, Gives, Limit;
        /// A high level on the PWM input.
        pwm_high: Limits(Voltage, Drive), PIN, format 1, Gives, Burns;
        /// A low level on the PWM input.
        pwm_low: Limits(Voltage, Quiet), PIN, format 1, Gives, Limit;
        /// The PWM frequency.
        pwm as "pwm_frequency": Limits(Frequency, Setting),
            10 * HZ..=10 * MHZ, format 1, Gives, Limit;
        /// The PWM duty cycle.
        pwm_duty: Limits(Fraction, Setting), SHARE, format 1, Gives, Limit;
    }
    Reliability "The conditions the panel is tested under." {
        /// The mean time between failures.
        mtbf: Limits(Time), 100 * HOUR..=i64::MAX, format 1, Nothing, Ignored;
        /// Contact discharge.
        esd_contact: Limits(Voltage), -50_000 * V..=50_000 * V, format 1, Nothing, Ignored;
        /// Air discharge.
        esd_air: Limits(Voltage), -50_000 * V..=50_000 * V, format 1, Nothing, Ignored;
        /// The vibration's strength.
        vibration: Limits(Acceleration), 0..=10_000 * G, format 1, Nothing, Ignored;
        /// The vibration's band.
        vibration_frequency: Limits(Frequency), 0..=100 * KHZ, format 1, Nothing, Ignored;
        /// The vibration's length on each axis.
        vibration_time: Limits(Time), ANY, format 1, Nothing, Ignored;
        /// The shock's strength.
        shock: Limits(Acceleration), 0..=10_000 * G, format 1, Nothing, Ignored;
        /// The shock's length.
        shock_time: Limits(Time), ANY, format 1, Nothing, Ignored;
        /// The temperature of the humidity test.
        damp_heat: Limits(Temperature), CLIMATE, format 1, Nothing, Ignored;
        /// Its relative humidity.
        damp_heat_humidity: Limits(Fraction), SHARE, format 1, Nothing, Ignored;
        /// Its length.
        damp_heat_time: Limits(Time), ANY, format 1, Nothing, Ignored;
        /// The temperature of the hot running test.
        hot_operation: Limits(Temperature), CLIMATE, format 1, Nothing, Ignored;
        /// Its length.
        hot_operation_time: Limits(Time), ANY, format 1, Nothing, Ignored;
        /// The temperature of the cold running test.
        cold_operation: Limits(Temperature), CLIMATE, format 1, Nothing, Ignored;
        /// Its length.
        cold_operation_time: Limits(Time), ANY, format 1, Nothing, Ignored;
        /// The temperature of the hot storage test.
        hot_storage: Limits(Temperature), CLIMATE, format 1, Nothing, Ignored;
        /// Its relative humidity.
        hot_storage_humidity: Limits(Fraction), SHARE, format 1, Nothing, Ignored;
        /// Its length.
        hot_storage_time: Limits(Time), ANY, format 1, Nothing, Ignored;
        /// The temperature of the cold storage test.
        cold_storage: Limits(Temperature), CLIMATE, format 1, Nothing, Ignored;
        /// Its relative humidity.
        cold_storage_humidity: Limits(Fraction), SHARE, format 1, Nothing, Ignored;
        /// Its length.
        cold_storage_time: Limits(Time), ANY, format 1, Nothing, Ignored;
        /// The two ends of the thermal shock test.
        thermal_shock: Limits(Temperature), CLIMATE, format 1, Nothing, Ignored;
        /// The time at each end.
        thermal_shock_time: Limits(Time), ANY, format 1, Nothing, Ignored;
        /// The number of cycles.
        thermal_shock_cycles: Limits(Integer), ANY, format 1, Nothing, Ignored;
    }
}
