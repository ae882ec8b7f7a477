//! Specs in format 2, their Rust output and a program, as released. A change that needs an edit here breaks users.

use core::cell::RefCell;
use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use panel_compiler::{Format, Options, Spec};
use panel_spec::sequencer::{AlwaysOn, Brightness, ByCommand, Hook, Host, Sequencer};
use panel_spec::{Amps, BusKind, Controller, Hertz, Mode, Panel, Volts, panel};

mod stored {
    include!("b140rw03.rs");
    include!("dsi.rs");
    include!("n156hge-eal.rs");
    include!("spi.rs");
    include!("wks43229.rs");
}

panel!("tests/frozen/format2/b140rw03.panel");
panel!("tests/frozen/format2/dsi.panel");
panel!("tests/frozen/format2/n156hge-eal.panel");
panel!("tests/frozen/format2/spi.panel");
panel!("tests/frozen/format2/wks43229.panel");

const _: Hertz = Spi::INTERFACE.require_bus(BusKind::Spi4, Hertz::mhz(40));
const _: () = Wks43229::BACKLIGHT.require_led_driver(Amps::ma(40), Volts::v(6), Volts::v(24));
const _: Volts =
    Wks43229::ELECTRICAL.logic_high.at_supply(Volts::mv(3300)).require(Volts::mv(3300));
const MODE: Mode =
    B140rw03::TIMING.fit_to(&Controller::STM32_LTDC.refresh(Hertz::hz(60)).min_h_front(100));

fn assert_alike<Stored: Panel, Fresh: Panel>() {
    assert_eq!(
        (Stored::EDID_BYTES, Stored::MODES, Stored::TIMING),
        (Fresh::EDID_BYTES, Fresh::MODES, Fresh::TIMING)
    );
    assert_eq!(
        (Stored::INTERFACE, Stored::ELECTRICAL, Stored::BACKLIGHT),
        (Fresh::INTERFACE, Fresh::ELECTRICAL, Fresh::BACKLIGHT)
    );
    assert_eq!((Stored::POWER_UP, Stored::POWER_DOWN), (Fresh::POWER_UP, Fresh::POWER_DOWN));
}

#[test]
fn stored_code_means_what_the_macro_gives() {
    assert_alike::<stored::B140rw03, B140rw03>();
    assert_alike::<stored::Dsi, Dsi>();
    assert_alike::<stored::N156hgeEal, N156hgeEal>();
    assert_alike::<stored::Spi, Spi>();
    assert_alike::<stored::Wks43229, Wks43229>();
    assert_eq!(stored::Dsi::COMMANDS_INIT, Dsi::COMMANDS_INIT);
}

struct Timer<'a>(&'a RefCell<u64>);

impl DelayNs for Timer<'_> {
    fn delay_ns(&mut self, ns: u32) {
        *self.0.borrow_mut() += u64::from(ns);
    }
}

#[test]
fn a_program_pulses_reset_and_sends_the_commands() {
    let now = RefCell::new(0);
    let writes = RefCell::new(Vec::new());
    let resets = RefCell::new(Vec::new());
    let wiring = stored::SpiWiring {
        vdd: AlwaysOn,
        reset: Hook(|is_on| {
            resets.borrow_mut().push(is_on);
            Ok::<(), Infallible>(())
        }),
        backlight: ByCommand,
        commands: Host(|command: u8, data: &[u8]| {
            writes.borrow_mut().push((*now.borrow(), [&[command], data].concat()));
            Ok::<(), Infallible>(())
        }),
    };
    let on = Sequencer::new(&stored::Spi::PLAN, wiring, Timer(&now)).power_on(Brightness::MAX);
    assert!(on.is_ok_and(|on| on.power_off().is_ok()));

    assert_eq!(*resets.borrow(), [true, false, true, false]);
    let (times, bytes): (Vec<u64>, Vec<Vec<u8>>) = writes.take().into_iter().unzip();
    assert_eq!(bytes[..2], [&[0x11][..], &[0x3A, 0x55]]);
    assert_eq!(bytes[bytes.len() - 2..], [[0x28], [0x10]]);
    assert!(times[1] - times[0] >= 120_000_000);
}

#[test]
fn a_host_limits_a_mode_and_an_output() {
    assert!(Controller::STM32_LTDC.check(MODE).is_ok_and(|mode| mode.horizontal.front >= 100));
    let spec = Spec::open("tests/frozen/format2/b140rw03.panel").unwrap();
    let mut options = Options::default();
    options.host = Some(panel_compiler::Host::Stm32Ltdc);
    assert!(spec.render(Format::Zephyr, &options).is_ok());
    options.host = "nxp-elcdif".parse().ok();
    assert!(spec.render(Format::Zephyr, &options).is_err());
}
