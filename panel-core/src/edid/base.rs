//! The base block (E-EDID 1.4, sections 3.3 to 3.11).

use super::descriptor::Descriptor;
use super::field::{FieldError, chunk, low, put, steps, up_to};
use super::{BLOCK, Error, HEADER, checksum, has_header};
use crate::number::{attempt, each};

/// The video input byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// A digital input.
    Digital {
        /// In version 1.4, 0 for unstated and 1 to 6 for 6 to 16 bits a colour.
        depth: u8,
        /// In version 1.4 the kind of port, 0 to 15. In version 1.3, 1 for DFP 1.x.
        port: u8,
    },
    /// An analog input.
    Analog {
        /// The code of the video and sync levels, 0 to 3.
        levels: u8,
        /// Setup, separate sync, composite sync, sync on green and serration, in bits 4 to 0.
        flags: u8,
    },
}

/// A colour in CIE 1931 coordinates, each in 1024ths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Chromaticity {
    /// x, 0 to 1023.
    pub x: u16,
    /// y, 0 to 1023.
    pub y: u16,
}

/// A standard timing. An unused place holds [`UNUSED`](Self::UNUSED).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StandardTiming {
    /// Pixels across, a multiple of 8.
    pub width: u16,
    /// 0 for 16:10 (1:1 before version 1.3), 1 for 4:3, 2 for 5:4 and 3 for 16:9.
    pub aspect: u8,
    /// The refresh rate in Hz, 60 to 123.
    pub refresh_hz: u8,
}

impl StandardTiming {
    /// The bytes `01 01`.
    pub const UNUSED: Self = Self::decode([1, 1]);

    /// Reads a standard timing.
    pub const fn decode([width, rest]: [u8; 2]) -> Self {
        Self { width: (width as u16 + 31) * 8, aspect: rest >> 6, refresh_hz: (rest & 63) + 60 }
    }

    /// Writes the standard timing.
    #[inline]
    pub const fn encode(&self) -> Result<[u8; 2], FieldError> {
        let width = attempt!(steps("standard timing width", self.width as u32, 248, 2288, 8));
        let aspect = attempt!(up_to("standard timing aspect", self.aspect as u32, 3));
        let refresh =
            attempt!(steps("standard timing refresh in Hz", self.refresh_hz as u32, 60, 123, 1));
        Ok([low(width), low(aspect * 64 + refresh)])
    }
}

/// Every field of a base block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Base {
    /// The maker's three letters, five bits each. See [`letters`](Self::letters).
    pub manufacturer: u16,
    /// The maker's product code.
    pub product: u16,
    /// The serial number, or 0.
    pub serial: u32,
    /// The week of manufacture, 0 for unstated, or 255 if `year` is the model year.
    pub week: u8,
    /// 1990 to 2245.
    pub year: u16,
    /// The version and revision, such as `[1, 4]`.
    pub version: [u8; 2],
    /// The video input.
    pub input: Input,
    /// The width and height in centimetres. With one of them 0, the other codes an aspect ratio.
    pub size_cm: [u8; 2],
    /// Gamma in hundredths, 100 to 354, or `None` if an extension states it.
    pub gamma: Option<u16>,
    /// The feature bits.
    pub features: u8,
    /// Red, green, blue and white.
    pub colors: [Chromaticity; 4],
    /// The bits of the established timings.
    pub established: [u8; 3],
    /// The standard timings.
    pub standard: [StandardTiming; 8],
    /// The descriptors.
    pub descriptors: [Descriptor; 4],
    /// The number of extension blocks.
    pub extensions: u8,
}

impl Base {
    /// A version 1.4 block for a digital input that states nothing else.
    pub const EMPTY: Self = Self {
        manufacturer: 0,
        product: 0,
        serial: 0,
        week: 0,
        year: 1990,
        version: [1, 4],
        input: Input::Digital { depth: 0, port: 0 },
        size_cm: [0, 0],
        gamma: None,
        features: 0,
        colors: [Chromaticity { x: 0, y: 0 }; 4],
        established: [0; 3],
        standard: [StandardTiming::UNUSED; 8],
        descriptors: [Descriptor::DUMMY; 4],
        extensions: 0,
    };

    /// The manufacturer code of three capital letters, or `None` for other bytes.
    pub const fn manufacturer_code(letters: [u8; 3]) -> Option<u16> {
        let mut code = 0;
        each!(i in 0, 3 => {
            if !letters[i].is_ascii_uppercase() {
                return None;
            }
            code = code * 32 + (letters[i] - b'@') as u16;
        });
        Some(code)
    }

    /// The maker's three capital letters, or `None` if the code does not spell any.
    pub const fn letters(&self) -> Option<[u8; 3]> {
        let code = self.manufacturer as u32;
        let letters = [b'@' + low(code >> 10), b'@' + low((code >> 5) & 31), b'@' + low(code & 31)];
        if Self::manufacturer_code(letters).is_some() { Some(letters) } else { None }
    }

    /// Reads a base block, after checking its header and checksum.
    pub const fn decode(b: &[u8; BLOCK]) -> Result<Self, Error> {
        if !has_header(b) {
            return Err(Error::Header);
        }
        attempt!(super::verify_block(b, 0));
        let mut colors = Self::EMPTY.colors;
        each!(i in 0, 4 => {
            let fine = (b[25 + i / 2] >> (4 - i % 2 * 4)) as u16;
            colors[i] = Chromaticity {
                x: b[27 + 2 * i] as u16 * 4 + ((fine >> 2) & 3),
                y: b[28 + 2 * i] as u16 * 4 + (fine & 3),
            };
        });
        let mut standard = Self::EMPTY.standard;
        each!(i in 0, 8 => {
            standard[i] = StandardTiming::decode([b[38 + 2 * i], b[39 + 2 * i]]);
        });
        Ok(Self {
            manufacturer: u16::from_be_bytes([b[8], b[9]]),
            product: u16::from_le_bytes([b[10], b[11]]),
            serial: u32::from_le_bytes(chunk(b, 12)),
            week: b[16],
            year: b[17] as u16 + 1990,
            version: [b[18], b[19]],
            input: match b[20] {
                0x80.. => Input::Digital { depth: (b[20] >> 4) & 7, port: b[20] & 15 },
                _ => Input::Analog { levels: b[20] >> 5, flags: b[20] & 31 },
            },
            size_cm: [b[21], b[22]],
            gamma: if b[23] == 0xFF { None } else { Some(b[23] as u16 + 100) },
            features: b[24],
            colors,
            established: chunk(b, 35),
            standard,
            descriptors: [
                Descriptor::decode(&chunk(b, 54)),
                Descriptor::decode(&chunk(b, 72)),
                Descriptor::decode(&chunk(b, 90)),
                Descriptor::decode(&chunk(b, 108)),
            ],
            extensions: b[126],
        })
    }

    /// Writes the block, with its header and checksum.
    pub const fn encode(&self) -> Result<[u8; BLOCK], FieldError> {
        let input = match self.input {
            Input::Digital { depth, port } => {
                0x80 + attempt!(up_to("depth", depth as u32, 7)) * 16
                    + attempt!(up_to("port", port as u32, 15))
            }
            Input::Analog { levels, flags } => {
                attempt!(up_to("levels", levels as u32, 3)) * 32
                    + attempt!(up_to("input", flags as u32, 31))
            }
        };
        let gamma = match self.gamma {
            Some(gamma) => attempt!(steps("gamma in hundredths", gamma as u32, 100, 354, 1)),
            None => 0xFF,
        };
        let year = attempt!(steps("year", self.year as u32, 1990, 2245, 1));
        let mut out = [0; BLOCK];
        put(&mut out, 0, &HEADER);
        put(&mut out, 8, &self.manufacturer.to_be_bytes());
        put(&mut out, 10, &self.product.to_le_bytes());
        put(&mut out, 12, &self.serial.to_le_bytes());
        put(&mut out, 16, &[self.week, low(year), self.version[0], self.version[1], low(input)]);
        put(&mut out, 21, &[self.size_cm[0], self.size_cm[1], low(gamma), self.features]);
        each!(i in 0, 4 => {
            let x = attempt!(up_to("a colour's x in 1024ths", self.colors[i].x as u32, 1023));
            let y = attempt!(up_to("a colour's y in 1024ths", self.colors[i].y as u32, 1023));
            out[25 + i / 2] += low((x & 3) * 4 + (y & 3)) << (4 - i % 2 * 4);
            out[27 + 2 * i] = low(x >> 2);
            out[28 + 2 * i] = low(y >> 2);
        });
        put(&mut out, 35, &self.established);
        each!(i in 0, 8 => { put(&mut out, 38 + 2 * i, &attempt!(self.standard[i].encode())); });
        each!(i in 0, 4 => {
            put(&mut out, 54 + 18 * i, &attempt!(self.descriptors[i].encode()));
        });
        out[126] = self.extensions;
        out[127] = checksum(&out);
        Ok(out)
    }
}
