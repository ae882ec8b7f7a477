//! The values of flags, from their text.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use panel_compiler::__internal::checks::Check;
use panel_compiler::__internal::output::linux::LVDS_FORMATS;
use panel_compiler::__internal::syntax::{QuantityError, parse_quantity};
use panel_compiler::{Format, Host};
use panel_core::__internal::quantity::Kind;
use panel_core::{Hertz, Mapping, Volts};

/// Why a flag's value is refused.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ValueError {
    #[error("{0}")]
    Quantity(#[from] QuantityError),
    #[error("it cannot be zero")]
    Zero,
    #[error("expected a size such as 309x174mm")]
    NoSize,
    #[error("a side cannot be zero")]
    ZeroSide,
    #[error("expected CHANNEL=SIGNAL, such as D0=vdd")]
    NoMapping,
    #[error("expected NAME=VOLTS, such as vddio=1.8V")]
    NoRail,
    #[error("expected a factor above zero, such as CH1=10")]
    NoFactor,
    #[error("expected s, ms, us, ns or ps")]
    NoTimeUnit,
}

pub(crate) fn check_name() -> PossibleValuesParser {
    PossibleValuesParser::new(Check::ALL.iter().map(|check| check.name()))
}

pub(crate) fn format() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()))
        .try_map(|name| name.parse::<Format>())
}

pub(crate) fn host() -> impl TypedValueParser<Value = Host> {
    PossibleValuesParser::new(Host::ALL.iter().map(|host| host.name()))
        .try_map(|name| name.parse::<Host>())
}

pub(crate) fn mapping_name() -> impl TypedValueParser<Value = Mapping> {
    let all = LVDS_FORMATS.map(|(mapping, _)| mapping);
    PossibleValuesParser::new(all.map(Mapping::name)).try_map(move |name| {
        all.into_iter().find(|mapping| mapping.name() == name).ok_or("no such mapping")
    })
}

pub(crate) fn voltage(text: &str) -> Result<Volts, ValueError> {
    Ok(Volts::from_raw(parse_quantity(text, Kind::Voltage)?))
}

pub(crate) fn rail(text: &str) -> Result<(String, Volts), ValueError> {
    let (name, volts) = text.split_once('=').ok_or(ValueError::NoRail)?;
    Ok((name.trim().to_ascii_lowercase(), voltage(volts)?))
}

pub(crate) fn frequency(text: &str) -> Result<Hertz, ValueError> {
    match parse_quantity(text, Kind::Frequency)? {
        0 => Err(ValueError::Zero),
        millihertz => Ok(Hertz::from_raw(millihertz)),
    }
}

pub(crate) fn size(text: &str) -> Result<[i64; 2], ValueError> {
    let (width, height) = text.split_once(['x', 'X', '×']).ok_or(ValueError::NoSize)?;
    let unit = height.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ' ');
    match [
        parse_quantity(&format!("{width} {unit}"), Kind::Length)?,
        parse_quantity(height, Kind::Length)?,
    ] {
        [0, _] | [_, 0] => Err(ValueError::ZeroSide),
        size => Ok(size),
    }
}

pub(crate) fn mapping(text: &str) -> Result<(String, String), ValueError> {
    let (channel, signal) = text.rsplit_once('=').ok_or(ValueError::NoMapping)?;
    Ok((channel.trim().into(), signal.trim().to_ascii_lowercase()))
}

pub(crate) fn attenuation(text: &str) -> Result<(String, f64), ValueError> {
    let (channel, factor) = text.rsplit_once('=').unwrap_or(("", text));
    let factor = factor
        .trim()
        .trim_matches(['x', 'X'])
        .parse()
        .ok()
        .filter(|factor| (1e-6..=1e6).contains(factor));
    Ok((channel.trim().into(), factor.ok_or(ValueError::NoFactor)?))
}

/// The nanoseconds in a unit such as `ms`.
pub(crate) fn time_unit(text: &str) -> Result<f64, ValueError> {
    panel_import::capture::time_unit(text).ok_or(ValueError::NoTimeUnit)
}

/// Parts per million, from a text such as `15%`.
pub(crate) fn share(text: &str) -> Result<i64, ValueError> {
    Ok(parse_quantity(text, Kind::Fraction)?)
}
