//! The fixed fields of the base block.

use panel_core::__internal::quantity::Kind;
use panel_core::edid::{Base, Chromaticity, Input, StandardTiming};

use crate::diagnostic::{Check, Diagnostic};
use crate::edid::misfit::misfit;
use crate::edid::names;
use crate::lower::cursor::{Cursor, Parsed};
use crate::lower::walk::{Seen, repeated};
use crate::model::EdidRows;
use crate::source::Span;
use crate::syntax::TokenKind;
use crate::text::suggest;

pub(super) const KEYS: &[&str] = &[
    "manufacturer",
    "product",
    "serial",
    "week",
    "year",
    "model_year",
    "input",
    "size",
    "aspect",
    "gamma",
    "features",
    "color_type",
    "red",
    "green",
    "blue",
    "white",
    "manufacturer_timings",
    "extension_count",
    "checksum",
];

/// What cannot be settled until every row is read.
#[derive(Default)]
pub(super) struct Fields {
    color_type: Option<(String, Span)>,
    standard: usize,
}

fn low_byte(bits: u16) -> u8 {
    bits.to_le_bytes()[0]
}

fn manufacturer(row: &mut Cursor<'_>) -> Parsed<u16> {
    if row.peek() == Some(TokenKind::Number) {
        return row.field("the manufacturer code", 0xFFFF);
    }
    let word = row.take(TokenKind::Word, "three letters")?.to_ascii_uppercase();
    let code = word.as_bytes().try_into().ok().and_then(Base::manufacturer_code);
    code.ok_or_else(|| {
        row.error(
            Check::EdidField,
            format!("the manufacturer is `{word}`, and must be three letters from A to Z"),
        )
    })
}

fn input(row: &mut Cursor<'_>) -> Parsed<Input> {
    if row.choice("a kind of input", &["digital", "analog"])? == 1 {
        let levels = row.pick("a pair of analog levels", names::LEVELS)?;
        return Ok(Input::Analog {
            levels,
            flags: low_byte(row.flags("a flag of an analog input", names::ANALOG, &[])?),
        });
    }
    let mut depth = 0;
    if row.eat("depth") {
        let bits: u8 = if row.eat("reserved") {
            18
        } else {
            row.integer(Check::EdidField, "the depth", 6, 16)?
        };
        if bits % 2 == 1 {
            return Err(
                row.error(Check::EdidField, format!("the depth is {bits}, and must be even"))
            );
        }
        depth = bits / 2 - 2;
    }
    Ok(Input::Digital {
        depth,
        port: if row.eat("port") { row.code("a port", names::PORTS, 15)? } else { 0 },
    })
}

/// A number with at most two decimals, in hundredths.
fn hundredths(row: &mut Cursor<'_>, what: &str) -> Parsed<u16> {
    let millionths = row.plain(Kind::Number, 1_000_000)?;
    let exact = u16::try_from(millionths / 10_000)
        .ok()
        .filter(|value| millionths % 10_000 == 0 && (100..=354).contains(value));
    exact.ok_or_else(|| {
        row.error(Check::EdidField, format!("{what} must be 1.00 to 3.54, in steps of 0.01"))
    })
}

fn size(row: &mut Cursor<'_>) -> Parsed<[u8; 2]> {
    let [width, height] = row.rounded_size(10_000_000)?;
    let too_large = |_| {
        Diagnostic::new(
            Check::EdidField,
            row.span,
            format!("the size is {width} x {height} cm, and the field holds up to 255 cm"),
        )
    };
    Ok([width.try_into().map_err(too_large)?, height.try_into().map_err(too_large)?])
}

fn established(row: &mut Cursor<'_>, bits: &mut [u8; 3]) -> Parsed<()> {
    loop {
        let width: u16 = row.field("the width", 0xFFFF)?;
        let height = row.mark('x').and_then(|()| row.field("the height", 0xFFFF))?;
        let timing =
            [width, height, row.mark('@').and_then(|()| row.field("the refresh rate", 0xFFFF))?];
        let Some(bit) = names::ESTABLISHED.iter().position(|known| *known == timing) else {
            let known = names::ESTABLISHED
                .map(|[width, height, refresh]| format!("{width}x{height}@{refresh}"));
            return Err(row
                .error(Check::EdidField, "this is not an established timing")
                .help(format!("they are {}", known.join(", "))));
        };
        bits[bit / 8] |= 0x80 >> (bit % 8);
        if !row.eat_mark(',') {
            return Ok(());
        }
    }
}

/// `WIDTH W:H @ REFRESH`, `unused` or `zeros`.
fn standard(row: &mut Cursor<'_>, version: [u8; 2]) -> Parsed<StandardTiming> {
    if row.peek() == Some(TokenKind::Word) {
        return row.pick(
            "a standard timing",
            &[("unused", StandardTiming::UNUSED), ("zeros", StandardTiming::decode([0, 0]))],
        );
    }
    let width = row.field("the width", 0xFFFF)?;
    let ratio: [u16; 2] = [
        row.field("the aspect ratio", 16)?,
        row.mark(':').and_then(|()| row.field("the aspect ratio", 16))?,
    ];
    let known = names::standard_aspects(version);
    let Some((aspect, _)) = (0..).zip(known).find(|(_, known)| *known == ratio) else {
        return Err(row.error(
            Check::EdidField,
            format!(
                "the aspect ratio must be one of {}",
                known.map(|[w, h]| format!("{w}:{h}")).join(", ")
            ),
        ));
    };
    let timing = StandardTiming {
        width,
        aspect,
        refresh_hz: row.mark('@').and_then(|()| row.field("the refresh rate", 255))?,
    };
    timing.encode().map(|_| timing).map_err(|error| misfit(row.span, error))
}

fn color(row: &mut Cursor<'_>) -> Parsed<([i64; 2], Chromaticity)> {
    let coordinate = |row: &mut Cursor<'_>| {
        let value = row.plain(Kind::Number, 1_000_000)?;
        let code = names::color_code(value);
        if code > 1023 {
            Err(row.error(Check::EdidField, "a colour coordinate must be 0 to 0.999"))
        } else {
            Ok((value, code))
        }
    };
    let x = coordinate(row)?;
    let y = row.mark(',').and_then(|()| coordinate(row))?;
    Ok(([x.0, y.0], Chromaticity { x: x.1, y: y.1 }))
}

impl Fields {
    pub(super) fn read(
        &mut self,
        key: &str,
        row: &mut Cursor<'_>,
        rows: &mut EdidRows,
    ) -> Parsed<()> {
        let base = &mut rows.base;
        match key {
            "manufacturer" => base.manufacturer = manufacturer(row)?,
            "product" => base.product = row.field("the product code", 0xFFFF)?,
            "serial" => base.serial = row.field("the serial number", 0xFFFF_FFFF)?,
            "week" => base.week = row.field("the week", 254)?,
            "year" => base.year = row.integer(Check::EdidField, "the year", 1990, 2245)?,
            "model_year" => {
                base.week = 255;
                base.year = row.integer(Check::EdidField, "the year", 1990, 2245)?;
            }
            "input" => base.input = input(row)?,
            "size" => (base.size_cm, rows.size) = (size(row)?, row.span),
            "aspect" => {
                let side = row.choice("an orientation", &["landscape", "portrait"])?;
                base.size_cm = [0; 2];
                base.size_cm[side] =
                    low_byte(hundredths(row, "the long side over the short")? - 99);
            }
            "gamma" => {
                base.gamma = if row.eat("none") { None } else { Some(hundredths(row, "gamma")?) }
            }
            "features" => {
                base.features = (base.features & 0x18)
                    | low_byte(row.flags("a feature", names::FEATURES, &[])?);
            }
            "color_type" => {
                self.color_type = Some((
                    row.take(TokenKind::Word, "a colour type")?.to_ascii_lowercase(),
                    row.last,
                ));
            }
            "established" => established(row, &mut base.established)?,
            "manufacturer_timings" => {
                base.established[2] |= row.field::<u8>("the manufacturer's timing bits", 127)?;
            }
            "standard" => {
                let full = || {
                    Diagnostic::new(
                        Check::EdidField,
                        row.span,
                        "the base block holds 8 standard timings",
                    )
                };
                let slot = base.standard.get_mut(self.standard).ok_or_else(full)?;
                *slot = standard(row, base.version)?;
                self.standard += 1;
            }
            _ => {
                let index =
                    names::COLORS.iter().position(|known| *known == key).unwrap_or_default();
                let (written, code) = color(row)?;
                rows.colors[index] = Some((written, row.span));
                base.colors[index] = code;
            }
        }
        Ok(())
    }

    pub(super) fn finish(self, seen: &Seen, base: &mut Base) -> Parsed<()> {
        let place = |key| seen.iter().find(|(known, _)| *known == key).map(|(_, span)| *span);
        for (what, one, other) in [
            ("the date", "model_year", "year"),
            ("the date", "model_year", "week"),
            ("the size", "aspect", "size"),
        ] {
            if let (Some(one), Some(other)) = (place(one), place(other)) {
                return Err(repeated(what, one.max(other), one.min(other)));
            }
        }
        if let Some((word, span)) = self.color_type {
            let table = names::color_types(base);
            let Some((_, bits)) = table.iter().find(|(known, _)| *known == word) else {
                let error = Diagnostic::new(
                    Check::Schema,
                    span,
                    format!("`{word}` is not a colour type of this version and input"),
                );
                return Err(error.help(suggest(
                    &word,
                    &table.iter().map(|(known, _)| *known).collect::<Vec<_>>(),
                )));
            };
            base.features = (base.features & !0x18) | bits;
        }
        Ok(())
    }
}
