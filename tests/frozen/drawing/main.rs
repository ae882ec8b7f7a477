//! A spec with a chip, its Rust output and a program that draws, as released. A change that needs an edit here breaks users.

use mipidsi::_mock::{MockDelay, MockOutputPin, MockSpi};
use mipidsi::interface::SpiInterface;
use mipidsi::options::Orientation;
use panel_spec::commands::Spi4;
use panel_spec::draw;
use panel_spec::sequencer::{AlwaysOn, Asleep, Brightness, Sequencer, SequencerOf};

mod stored {
    include!("module.rs");
}

mod fresh {
    panel_spec::panel!(pub "tests/frozen/drawing/module.panel");
}

macro_rules! programs {
    ($($name:ident in $module:ident,)*) => {$(
        #[test]
        fn $name() {
            use $module::{Module, ModuleWiring};
            type Fields = (AlwaysOn, Spi4<MockSpi, MockOutputPin>, AlwaysOn, AlwaysOn);

            let mut buffer = [0; 8];
            let interface = SpiInterface::new(MockSpi, MockOutputPin, &mut buffer);
            assert!(!draw::mipidsi(Module, interface).init(&mut MockDelay).unwrap().is_sleeping());

            let commands = Spi4 { spi: MockSpi, dc: MockOutputPin };
            let wiring = ModuleWiring { vdd: AlwaysOn, reset: AlwaysOn, backlight: AlwaysOn, commands };
            let mut on = Sequencer::new(&Module::PLAN, wiring, MockDelay).power_on(Brightness::MAX).unwrap();
            let Spi4 { spi, dc } = on.bus_mut();
            draw::mipidsi_lit(Module, SpiInterface::new(spi, dc, &mut buffer), Orientation::new()).unwrap();
            let asleep: SequencerOf<Module, Asleep, Fields, MockDelay> = on.sleep().unwrap();
            asleep.wake(Brightness::MAX).unwrap().send(Module::COMMANDS_WAKE).unwrap();
            assert_eq!(Module::MEMORY, (240, 320));
        }
    )*};
}

programs! {
    the_stored_output_draws_and_sleeps in stored,
    the_spec_draws_and_sleeps in fresh,
}
