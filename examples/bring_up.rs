//! Prints what a board needs to light the AUO B140XW03. Every figure is worked out at compile time.

use panel_spec::{Hertz, Mapping, Mode, Percent, Volts, panel};

panel!("specs/b140xw03.panel");

// The board. Change 1 kHz to 20 kHz, or 12 V to 24 V, and the build fails.
const MODE: Mode = B140xw03::TIMING.fit(Hertz::mhz(70));
const PWM: Hertz = B140xw03::BACKLIGHT.pwm.require(Hertz::khz(1));
const VLED: Volts = B140xw03::BACKLIGHT.vled.require_tolerance(Volts::v(12), Percent::new(5));
const _: () = B140xw03::INTERFACE.require_lvds(1, Mapping::Jeida18);

fn main() {
    println!("{}: {MODE}", B140xw03::MODEL);
    println!("backlight: {VLED}, PWM at {PWM}\n");
    for step in B140xw03::POWER_UP {
        let signal = B140xw03::POWER.signals()[usize::from(step.signal)].name;
        println!("{:>7}  switch on {signal}", step.at);
    }
    println!("\nEDID");
    for line in B140xw03::EDID.chunks(16) {
        let bytes: Vec<_> = line.iter().map(|byte| format!("{byte:02x}")).collect();
        println!("{}", bytes.join(" "));
    }
}
