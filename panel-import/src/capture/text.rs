//! A capture's bytes as lines of bounded length, whatever its encoding and line ends.

use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

const MAX_LINE_BYTES: usize = 64 * 1024;

/// Reads a UTF-16 code unit in one byte order.
type Unit = fn([u8; 2]) -> u16;

/// Turns UTF-16 into UTF-8 and lone carriage returns into line feeds, drops a byte order mark, and
/// fails on an endless line.
pub(super) struct Text<R> {
    inner: BufReader<Chain<Cursor<Vec<u8>>, R>>,
    utf16: Option<Unit>,
    /// Whether lines end with a carriage return alone.
    bare_returns: bool,
    /// UTF-8 that is decoded but not yet read.
    decoded: Cursor<Vec<u8>>,
    line_bytes: usize,
}

impl<R: Read> Text<R> {
    pub(super) fn new(mut inner: R) -> io::Result<Self> {
        let mut head = Vec::new();
        inner.by_ref().take(4096).read_to_end(&mut head)?;
        let (mark, utf16): (_, Option<Unit>) = match head.as_slice() {
            [0xEF, 0xBB, 0xBF, ..] => (3, None),
            [0xFF, 0xFE, ..] => (2, Some(u16::from_le_bytes)),
            [0xFE, 0xFF, ..] => (2, Some(u16::from_be_bytes)),
            [1..=0x7F, 0, 1..=0x7F, 0, ..] => (0, Some(u16::from_le_bytes)),
            [0, 1..=0x7F, 0, 1..=0x7F, ..] => (0, Some(u16::from_be_bytes)),
            _ => (0, None),
        };
        head.drain(..mark);
        let bare_returns = !head.contains(&b'\n');
        Ok(Self {
            inner: BufReader::new(Cursor::new(head).chain(inner)),
            utf16,
            bare_returns,
            decoded: Cursor::default(),
            line_bytes: 0,
        })
    }

    fn read_utf16(&mut self, unit: Unit, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.fill_buf()?.is_empty() {
            let mut raw = Vec::new();
            self.inner.by_ref().take(256 * 1024).read_to_end(&mut raw)?;
            let text: String = char::decode_utf16(raw.as_chunks().0.iter().copied().map(unit))
                .map(|c| c.unwrap_or('?'))
                .collect();
            self.decoded = Cursor::new(text.into_bytes());
        }
        self.decoded.read(buffer)
    }
}

impl<R: Read> Read for Text<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let buffer_len = buffer.len().min(MAX_LINE_BYTES);
        let len = match self.utf16 {
            Some(unit) => self.read_utf16(unit, &mut buffer[..buffer_len])?,
            None => self.inner.read(&mut buffer[..buffer_len])?,
        };
        let bytes = &mut buffer[..len];
        if self.bare_returns {
            bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
        if self.line_bytes + bytes.iter().position(|&byte| byte == b'\n').unwrap_or(len)
            > MAX_LINE_BYTES
        {
            return Err(io::Error::new(
                io::ErrorKind::InvalidData,
                "a line is longer than 64 KiB, so this is not a VCD or CSV capture",
            ));
        }
        self.line_bytes = bytes
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(self.line_bytes + len, |last| len - last - 1);
        Ok(len)
    }
}
