//! Reads a panel's EDID over I²C (VESA E-DDC).
//!
//! [`Known::identify`](crate::Known::identify) then tells which compiled-in panel it is.

use core::fmt;

use embedded_hal::i2c::{self, ErrorKind, I2c};

use crate::edid::{self, BLOCK};

const EDID_ADDRESS: u8 = 0x50;
const SEGMENT_ADDRESS: u8 = 0x30;

/// Why no EDID was read. `E` is the bus's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// Nothing answers at address 0x50.
    Absent,
    /// Every byte reads 0xFF, or every byte 0x00: an erased EEPROM or a stuck bus.
    Blank,
    /// The bytes are not a valid EDID.
    Corrupt(edid::Error),
    /// The EDID is longer than the buffer.
    BufferTooSmall {
        /// The EDID's length.
        needed: usize,
    },
    /// Only the first 256 bytes could be read. They are in the buffer, and their checksums hold.
    Partial {
        /// The EDID's whole length.
        declared: usize,
    },
    /// The bus failed.
    Bus(E),
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Absent => f.write_str("nothing answers at I²C address 0x50"),
            Self::Blank => f.write_str("the EDID EEPROM is blank"),
            Self::Corrupt(error) => error.fmt(f),
            Self::BufferTooSmall { needed } => {
                write!(f, "the EDID needs a buffer of {needed} bytes")
            }
            Self::Partial { declared } => {
                write!(f, "only 256 of the EDID's {declared} bytes can be read over this bus")
            }
            Self::Bus(error) => write!(f, "the I²C bus failed: {error:?}"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// Walks through an EDID block by block, leaving the I/O to its caller.
struct Reader<'a> {
    buffer: &'a mut [u8],
    len: usize,
}

/// A block's segment, its offset in the segment, and where it goes.
type Wanted<'a> = (u8, u8, &'a mut [u8]);

impl<'a> Reader<'a> {
    fn next<E>(&mut self) -> Result<Option<Wanted<'_>>, Error<E>> {
        let read = self.buffer.get(..self.len).unwrap_or_default();
        if let Ok(base) = <&[u8; BLOCK]>::try_from(read) {
            if *base == [0xFF; BLOCK] || *base == [0; BLOCK] {
                return Err(Error::Blank);
            }
            // The block count means nothing until the block that holds it is known to be sound.
            edid::Base::decode(base).map_err(Error::Corrupt)?;
        }
        let at = self.len;
        let needed = edid::declared_len(read);
        if at > 2 * BLOCK && read.get(at - BLOCK..).is_some_and(edid::has_header) {
            return Err(self.partial());
        }
        if at >= needed {
            return Ok(None);
        }
        let [offset, segment, ..] = at.to_le_bytes();
        let block = self.buffer.get_mut(at..at + BLOCK).ok_or(Error::BufferTooSmall { needed })?;
        self.len += BLOCK;
        Ok(Some((segment, offset, block)))
    }

    /// The outcome when only the first segment can be reached.
    fn partial<E>(&self) -> Error<E> {
        let first = self.buffer.get(..2 * BLOCK).unwrap_or_default();
        match first.last_chunk().map(|block| edid::verify_block(block, 1)) {
            Some(Err(error)) => Error::Corrupt(error),
            _ => Error::Partial { declared: edid::declared_len(first) },
        }
    }

    /// Whether a later segment has been asked for.
    fn has_left_first_segment(&self) -> bool {
        self.len > 2 * BLOCK
    }

    fn fail<E: i2c::Error>(&self, error: E) -> Error<E> {
        match error.kind() {
            ErrorKind::NoAcknowledge(_) if self.len == BLOCK => Error::Absent,
            ErrorKind::NoAcknowledge(_) if self.len == 3 * BLOCK => self.partial(),
            _ => Error::Bus(error),
        }
    }

    fn finish<E>(self) -> Result<&'a [u8], Error<E>> {
        edid::verify(self.buffer.get(..self.len).unwrap_or_default()).map_err(Error::Corrupt)
    }
}

/// Reads and verifies the whole EDID, and returns the part of `buffer` that holds it.
///
/// Beyond 256 bytes it first writes the segment to address 0x30. embedded-hal cannot join two
/// addresses in one transaction, so a stop condition follows, at which a display that keeps to E-DDC
/// forgets the segment. That gives [`Error::Partial`]. A display that remembers is set back to segment 0.
pub fn read<'a, B: I2c>(bus: &mut B, buffer: &'a mut [u8]) -> Result<&'a [u8], Error<B::Error>> {
    let mut reader = Reader { buffer, len: 0 };
    let mut blocks = || {
        while let Some((segment, offset, block)) = reader.next()? {
            let result = if segment > 0 { bus.write(SEGMENT_ADDRESS, &[segment]) } else { Ok(()) }
                .and_then(|()| bus.write_read(EDID_ADDRESS, &[offset], block));
            result.map_err(|error| reader.fail(error))?;
        }
        Ok(())
    };
    let outcome = blocks();
    let reset =
        if reader.has_left_first_segment() { bus.write(SEGMENT_ADDRESS, &[0]) } else { Ok(()) };
    outcome.and(reset.map_err(Error::Bus))?;
    reader.finish()
}

/// [`read`] for an async bus.
#[cfg(feature = "async")]
pub async fn read_async<'a, B: embedded_hal_async::i2c::I2c>(
    bus: &mut B,
    buffer: &'a mut [u8],
) -> Result<&'a [u8], Error<B::Error>> {
    let mut reader = Reader { buffer, len: 0 };
    let blocks = async {
        while let Some((segment, offset, block)) = reader.next()? {
            let mut result =
                if segment > 0 { bus.write(SEGMENT_ADDRESS, &[segment]).await } else { Ok(()) };
            if result.is_ok() {
                result = bus.write_read(EDID_ADDRESS, &[offset], block).await;
            }
            result.map_err(|error| reader.fail(error))?;
        }
        Ok(())
    };
    let outcome = blocks.await;
    let reset = if reader.has_left_first_segment() {
        bus.write(SEGMENT_ADDRESS, &[0]).await
    } else {
        Ok(())
    };
    outcome.and(reset.map_err(Error::Bus))?;
    reader.finish()
}
