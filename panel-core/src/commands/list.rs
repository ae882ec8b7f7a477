//! A list of writes as bytes: for each, its length, its wait, its command and its parameters.

use crate::units::Seconds;

/// In a stored wait, the bit that makes it milliseconds, not microseconds.
const IN_MILLISECONDS: u16 = 0x8000;

/// A list of writes. It takes their own bytes, and three more for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Commands<'a>(&'a [u8]);

/// One command with its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Write<'a> {
    /// The command.
    pub command: u8,
    /// Its parameters.
    pub data: &'a [u8],
    /// The microseconds to wait after it.
    pub wait_us: u32,
}

/// The writes of a list, in order.
#[derive(Clone, Debug)]
pub struct Writes<'a>(Commands<'a>);

impl<'a> Commands<'a> {
    #[doc(hidden)]
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// The three bytes that precede a write, or `None` if they cannot hold its length or its wait exactly.
    #[doc(hidden)]
    pub fn header(parameters: usize, wait_us: u32) -> Option<[u8; 3]> {
        let fitting =
            |count: u32| u16::try_from(count).ok().filter(|count| *count < IN_MILLISECONDS);
        let whole_ms = fitting(wait_us / 1000).filter(|_| wait_us.is_multiple_of(1000));
        let [low, high] =
            fitting(wait_us).or(whole_ms.map(|ms| ms | IN_MILLISECONDS))?.to_le_bytes();
        Some([parameters.try_into().ok()?, low, high])
    }

    /// The first write and the rest of the list.
    pub(crate) const fn split_first(self) -> Option<(Write<'a>, Self)> {
        let [len, low, high, command, rest @ ..] = self.0 else { return None };
        let Some((data, rest)) = rest.split_at_checked(*len as usize) else { return None };
        let wait = u16::from_le_bytes([*low, *high]);
        let unit_us = if wait & IN_MILLISECONDS == 0 { 1 } else { 1000 };
        let wait_us = (wait & !IN_MILLISECONDS) as u32 * unit_us;
        Some((Write { command: *command, data, wait_us }, Self(rest)))
    }

    /// The writes, in order.
    pub const fn iter(&self) -> Writes<'a> {
        Writes(*self)
    }

    /// Whether there is no write.
    pub const fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// All the waits together. The bus adds its own time.
    pub const fn duration(&self) -> Seconds {
        let mut total_us = 0;
        let mut rest = *self;
        while let Some((write, after)) = rest.split_first() {
            total_us += write.wait_us as i64;
            rest = after;
        }
        Seconds::from_raw(total_us * 1000)
    }
}

impl<'a> Iterator for Writes<'a> {
    type Item = Write<'a>;

    fn next(&mut self) -> Option<Write<'a>> {
        let (write, rest) = self.0.split_first()?;
        self.0 = rest;
        Some(write)
    }
}

impl<'a> IntoIterator for Commands<'a> {
    type Item = Write<'a>;
    type IntoIter = Writes<'a>;

    fn into_iter(self) -> Writes<'a> {
        self.iter()
    }
}

impl<'a> IntoIterator for &Commands<'a> {
    type Item = Write<'a>;
    type IntoIter = Writes<'a>;

    fn into_iter(self) -> Writes<'a> {
        self.iter()
    }
}
