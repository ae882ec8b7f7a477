//! The lengths, offsets and checksums around the contents of extension blocks.

use panel_core::edid::{BLOCK, checksum};

use crate::model::{Edid, Placed};

/// Bytes between the header of a DisplayID section and its checksum, when it fills its block.
pub(crate) const FULL_SECTION: u8 = 121;

/// An extension block under construction, without its checksum.
#[derive(Default)]
pub(crate) struct Extension {
    pub(crate) bytes: Vec<u8>,
    /// With offsets from the start of `bytes`.
    pub(crate) placed: Vec<Placed>,
}

impl Extension {
    pub(crate) fn new(bytes: &[u8]) -> Self {
        Self { bytes: bytes.to_vec(), placed: Vec::new() }
    }

    pub(crate) fn push_timing(&mut self, bytes: &[u8], step_khz: u32, mode: usize, is_frame: bool) {
        self.placed.push(Placed { offset: self.bytes.len(), step_khz, mode, is_frame });
        self.bytes.extend(bytes);
    }

    pub(crate) fn append(&mut self, other: Self) {
        let start = self.bytes.len();
        self.placed.extend(
            other
                .placed
                .into_iter()
                .map(|placed| Placed { offset: start + placed.offset, ..placed }),
        );
        self.bytes.extend(other.bytes);
    }

    /// Adds a DisplayID data block. Fails with its size if the payload is too long for any section.
    pub(crate) fn push_block(&mut self, tag: u8, revision: u8, payload: Self) -> Result<(), usize> {
        let len = u8::try_from(payload.bytes.len()).map_err(|_| payload.bytes.len())?;
        self.bytes.extend([tag, revision, len]);
        self.append(payload);
        Ok(())
    }

    /// Wraps DisplayID data blocks in a section of `len` bytes. Fails with their size if they are longer.
    pub(crate) fn into_section(
        self,
        version: u8,
        len: u8,
        product_type: u8,
        further: u8,
    ) -> Result<Self, usize> {
        if self.bytes.len() > len.into() {
            return Err(self.bytes.len());
        }
        let mut section = Self::new(&[0x70, version, len, product_type, further]);
        section.append(self);
        section.bytes.resize(5 + usize::from(len), 0);
        section.bytes.push(checksum(&section.bytes[1..]));
        Ok(section)
    }

    /// Pads the block, gives it a checksum and adds it to `edid`. Fails with its size if it is too long.
    pub(crate) fn add_to(mut self, edid: &mut Edid) -> Result<(), usize> {
        if self.bytes.len() >= BLOCK {
            return Err(self.bytes.len());
        }
        self.bytes.resize(BLOCK - 1, 0);
        self.bytes.push(checksum(&self.bytes));
        let mut whole = Self {
            bytes: std::mem::take(&mut edid.bytes),
            placed: std::mem::take(&mut edid.placed),
        };
        whole.append(self);
        edid.bytes = whole.bytes;
        edid.placed = whole.placed;
        Ok(())
    }
}
