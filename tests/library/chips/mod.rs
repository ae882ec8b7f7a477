//! A spec that names its chip, through the macro.

use panel_spec::{BusKind, Hertz};

panel_spec::panel!("tests/library/chips/tiny.panel");

#[test]
fn a_chip_beside_the_spec_gives_the_memory_and_the_list() {
    assert_eq!((Tiny::CHIP, Tiny::MEMORY), ("TINY1", (96, 64)));
    let commands: Vec<u8> = Tiny::COMMANDS_INIT.iter().map(|write| write.command).collect();
    assert_eq!(commands, [0x11, 0x29]);
}

#[test]
fn a_board_can_accept_a_clock_above_the_chips() {
    let allows = |interface: panel_spec::Interface, khz: u32| {
        interface.check_bus(BusKind::Spi4, Hertz::khz(khz)).is_ok()
    };
    // A write cycle of 125 ns.
    assert_eq!([8_000, 8_001].map(|khz| allows(Tiny::INTERFACE, khz)), [true, false]);
    let faster = Tiny::INTERFACE.accept_bus_clock(Hertz::mhz(20), "tested");
    assert_eq!([20_000, 20_001].map(|khz| allows(faster, khz)), [true, false]);
    assert!(allows(Tiny::INTERFACE.accept_bus_clock(Hertz::mhz(1), "slower"), 8_000));
}
