//! Reading an EDID from a model of an EEPROM.

use std::task::{Context, Poll, Waker};

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};
use panel_spec::ddc::{self, Error};
use panel_spec::{Known, edid, panel};

panel!("specs/b140xw03.panel");
panel!("specs/b133xw01.panel");

#[derive(Clone, Default)]
struct Eeprom {
    bytes: Vec<u8>,
    segment: usize,
    forgets_segment: bool,
    keeps_segment: bool,
}

impl ErrorType for Eeprom {
    type Error = ErrorKind;
}

impl I2c for Eeprom {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        match (address, operations) {
            (0x30, [Operation::Write([segment])]) if self.bytes.len() > 256 => {
                self.segment = if self.forgets_segment { 0 } else { (*segment).into() }
            }
            (0x50, [Operation::Write([offset]), Operation::Read(buffer)])
                if !self.bytes.is_empty() =>
            {
                let start = self.segment * 256 + usize::from(*offset);
                self.segment *= usize::from(self.keeps_segment);
                buffer.copy_from_slice(
                    self.bytes.get(start..start + buffer.len()).ok_or(ErrorKind::Bus)?,
                );
            }
            _ => return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)),
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for Eeprom {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        I2c::transaction(self, address, operations)
    }
}

/// What both readers return.
fn read(mut eeprom: Eeprom, room: usize) -> Result<Vec<u8>, Error<ErrorKind>> {
    let (mut one, mut two, mut twin) = (vec![0; room], vec![0; room], eeprom.clone());
    let result = ddc::read(&mut eeprom, &mut one);
    assert_eq!(
        std::pin::pin!(ddc::read_async(&mut twin, &mut two))
            .poll(&mut Context::from_waker(Waker::noop())),
        Poll::Ready(result)
    );
    result.map(<[u8]>::to_vec)
}

fn holding(bytes: &[u8]) -> Eeprom {
    Eeprom { bytes: bytes.to_vec(), ..Eeprom::default() }
}

/// The B140XW03's block, whose checksum is 1, with three extensions.
fn four_blocks() -> Vec<u8> {
    let mut bytes = B140xw03::EDID.to_vec();
    (bytes[126], bytes[127]) = (3, 0xFE);
    for tag in [1_u8, 2, 3] {
        bytes.extend([tag].into_iter().chain([0; 126]).chain([tag.wrapping_neg()]));
    }
    bytes
}

#[test]
fn reads_and_identifies_a_panel() {
    let edid = read(holding(&[B133xw01::EDID, [0xFF; 128]].concat()), 256).unwrap();
    assert_eq!(
        Known::identify(&[Known::of::<B140xw03>(), Known::of::<B133xw01>()], &edid),
        Some(1)
    );
    assert_eq!(read(holding(&four_blocks()), 512), Ok(four_blocks()));
}

#[test]
fn each_fault_has_its_own_error() {
    assert_eq!(read(holding(&[]), 128), Err(Error::Absent));
    assert_eq!(
        [0xFF, 0].map(|byte| read(holding(&[byte; 256]), 128)),
        [Err(Error::Blank), Err(Error::Blank)]
    );
    assert_eq!(read(holding(&[7; 256]), 128), Err(Error::Corrupt(edid::Error::Header)));
    assert_eq!(read(holding(&four_blocks()), 256), Err(Error::BufferTooSmall { needed: 512 }));
    assert_eq!(read(holding(&four_blocks()[..128]), 512), Err(Error::Bus(ErrorKind::Bus)));
    let forgetful = Eeprom { forgets_segment: true, ..holding(&four_blocks()) };
    assert_eq!(read(forgetful, 512), Err(Error::Partial { declared: 512 }));
    for (at, block, found) in [(126, 0, 0xFE), (300, 2, 0xFE)] {
        let mut bytes = four_blocks();
        bytes[at] += 1;
        assert_eq!(
            read(holding(&bytes), 512),
            Err(Error::Corrupt(edid::Error::Checksum { block, found, expected: found - 1 }))
        );
    }
}

#[test]
fn the_first_segment_is_kept_and_chosen_again() {
    let mut buffer = [0; 512];
    let mut forgetful = Eeprom { forgets_segment: true, ..holding(&four_blocks()) };
    ddc::read(&mut forgetful, &mut buffer).unwrap_err();
    assert_eq!(buffer[..256], four_blocks()[..256]);
    let mut sticky = Eeprom { keeps_segment: true, ..holding(&four_blocks()) };
    assert_eq!(ddc::read(&mut sticky, &mut buffer).unwrap(), four_blocks());
    assert_eq!(sticky.segment, 0);
}
