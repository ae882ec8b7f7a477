//! An SPI device on the bench, which records each transfer with the D/C pin's level.

use std::cell::{Cell, RefCell};
use std::convert::Infallible;

use embedded_hal::{digital, spi};

#[derive(Default)]
pub struct Recorder {
    pub dc: Cell<bool>,
    pub transfers: RefCell<Vec<(bool, Vec<u8>)>>,
}

impl spi::ErrorType for &Recorder {
    type Error = Infallible;
}

impl spi::SpiDevice for &Recorder {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            let spi::Operation::Write(bytes) = operation else { panic!("the bus only writes") };
            self.transfers.borrow_mut().push((self.dc.get(), bytes.to_vec()));
        }
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiDevice for &Recorder {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Infallible> {
        spi::SpiDevice::transaction(self, operations)
    }
}

impl digital::ErrorType for &Recorder {
    type Error = Infallible;
}

impl digital::OutputPin for &Recorder {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.dc.set(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.dc.set(true);
        Ok(())
    }
}

impl Recorder {
    /// The transfers as a logic analyser's samples: a line of `cs,clk,mosi,dc` for each half of a clock.
    pub fn waveform(&self) -> String {
        let mut out = String::from("cs,clk,mosi,dc\n1,0,0,0\n");
        for (dc, bytes) in self.transfers.borrow().iter() {
            let dc = u8::from(*dc);
            for bit in bytes.iter().flat_map(|byte| (0..8).rev().map(move |at| (byte >> at) & 1)) {
                out.extend([format!("0,0,{bit},{dc}\n0,1,{bit},{dc}\n")]);
            }
            out.extend([format!("0,0,0,{dc}\n1,0,0,{dc}\n")]);
        }
        out
    }
}
