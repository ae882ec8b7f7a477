//! The EDID codec, after VESA E-EDID 1.4 and DisplayID 2.0.
//!
//! Decoding loses nothing: encoding a decoded block gives back the same bytes. Encoding never
//! wraps or truncates; a value that does not fit its field is a [`FieldError`].

mod base;
mod descriptor;
mod detailed;
mod displayid;
mod field;

pub use base::{Base, Chromaticity, Input, StandardTiming};
pub use descriptor::{Descriptor, RangeLimits, Text};
pub use detailed::{Detailed, DetailedAxis, SyncType};
pub use displayid::DisplayIdTiming;
pub use field::FieldError;

use core::fmt;

use crate::number::{attempt, each};

/// Bytes in one block.
pub const BLOCK: usize = 128;

/// The bytes every EDID starts with.
pub const HEADER: [u8; 8] = [0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0];

/// Why bytes are not an EDID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// They do not start with [`HEADER`].
    Header,
    /// They end before the last block they announce.
    Truncated {
        /// The bytes announced.
        declared: usize,
        /// The bytes present.
        found: usize,
    },
    /// A block's bytes do not add up to zero.
    Checksum {
        /// The block, counted from 0.
        block: usize,
        /// Its last byte.
        found: u8,
        /// The last byte that would make it add up.
        expected: u8,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Header => f.write_str("the EDID does not start with 00 FF FF FF FF FF FF 00"),
            Self::Truncated { declared, found } => {
                write!(f, "the EDID is truncated: it declares {declared} bytes, and has {found}")
            }
            Self::Checksum { block, found, expected } => {
                write!(
                    f,
                    "block {block} of the EDID has checksum {found:#04X}, and its bytes need \
                     {expected:#04X}"
                )
            }
        }
    }
}

impl core::error::Error for Error {}

/// The byte that makes `bytes` and itself add up to zero, modulo 256.
pub const fn checksum(bytes: &[u8]) -> u8 {
    let mut sum: u8 = 0;
    each!(i in 0, bytes.len() => { sum = sum.wrapping_add(bytes[i]); });
    sum.wrapping_neg()
}

/// Whether `bytes` start with [`HEADER`].
pub const fn has_header(bytes: &[u8]) -> bool {
    let Some(start) = bytes.first_chunk() else { return false };
    u64::from_le_bytes(*start) == u64::from_le_bytes(HEADER)
}

/// The length that an EDID announces, judged from as much of its start as `bytes` holds.
///
/// That is the count in byte 126, unless HDMI's override block opens the first extension.
pub const fn declared_len(bytes: &[u8]) -> usize {
    if bytes.len() < BLOCK || bytes[126] == 0 {
        return BLOCK;
    }
    let extensions = match bytes.split_at(BLOCK).1 {
        [0x02, 3, 7..=0xFF, _, 0xE2..=0xFF, 0x78, count @ 1..=0xFF, ..] => *count,
        _ => bytes[126],
    };
    (extensions as usize + 1) * BLOCK
}

/// Checks the header, the length and each block's checksum. Returns the EDID without what follows it.
pub const fn verify(bytes: &[u8]) -> Result<&[u8], Error> {
    if !has_header(bytes) {
        return Err(Error::Header);
    }
    let declared = declared_len(bytes);
    if bytes.len() < declared {
        return Err(Error::Truncated { declared, found: bytes.len() });
    }
    let whole = bytes.split_at(declared).0;
    let (blocks, _) = whole.as_chunks::<BLOCK>();
    each!(block in 0, blocks.len() => { attempt!(verify_block(&blocks[block], block)); });
    Ok(whole)
}

/// Checks the checksum of the block numbered `block`.
pub(crate) const fn verify_block(bytes: &[u8; BLOCK], block: usize) -> Result<(), Error> {
    match (checksum(bytes), bytes[BLOCK - 1]) {
        (0, _) => Ok(()),
        (missing, found) => {
            Err(Error::Checksum { block, found, expected: found.wrapping_add(missing) })
        }
    }
}

/// Whether `edid` is exactly one valid EDID.
#[doc(hidden)]
pub const fn is_whole(edid: &[u8]) -> bool {
    matches!(verify(edid), Ok(whole) if whole.len() == edid.len())
}

/// Whether the timing at byte `at` is `mode`. `step_khz` is 0 for a detailed timing descriptor,
/// and otherwise the clock step of a DisplayID timing, whose lines are taken as one field's.
#[doc(hidden)]
pub const fn holds_mode(edid: &[u8], at: usize, step_khz: u32, mode: crate::Mode) -> bool {
    let Some((_, rest)) = edid.split_at_checked(at) else { return false };
    match (step_khz, rest.first_chunk(), rest.first_chunk()) {
        (0, Some(bytes), _) => is_mode(Detailed::decode(bytes).mode(), 10, &mode),
        (1.., _, Some(bytes)) => {
            is_mode(DisplayIdTiming::decode(bytes).as_written(step_khz), step_khz, &mode)
        }
        _ => false,
    }
}

/// Whether the DisplayID timing at byte `at`, whose lines are a whole frame's, is `mode`.
#[doc(hidden)]
pub const fn holds_frame(edid: &[u8], at: usize, step_khz: u32, mode: crate::Mode) -> bool {
    let Some((_, rest)) = edid.split_at_checked(at) else { return false };
    let Some(bytes) = rest.first_chunk() else { return false };
    is_mode(DisplayIdTiming::decode(bytes).mode(step_khz), step_khz, &mode)
}

const fn is_mode(found: Option<crate::Mode>, step_khz: u32, mode: &crate::Mode) -> bool {
    let Some(found) = found else { return false };
    found.clock.0.abs_diff(mode.clock.0) <= step_khz as u64 * 500_000
        && found.interlaced == mode.interlaced
        && same_axis(&found.horizontal, &mode.horizontal)
        && same_axis(&found.vertical, &mode.vertical)
}

const fn same_axis(a: &crate::Axis, b: &crate::Axis) -> bool {
    a.active == b.active
        && a.front == b.front
        && a.sync == b.sync
        && a.back == b.back
        && a.polarity as u8 == b.polarity as u8
}
