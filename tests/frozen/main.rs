//! The five specs and a program, as first released. A change that needs an edit here breaks users.

use core::convert::Infallible;

use embedded_hal::{delay::DelayNs, digital, pwm};
use panel_compiler::{Builder, EdidChoice, Format, Options, Spec};
use panel_spec::edid::{Base, Descriptor};
use panel_spec::power::{Action, Goal, Machine, Now};
use panel_spec::sequencer::{ActiveHigh, ActiveLow, AlwaysOn, Brightness, Hook, Pwm, Sequencer};
use panel_spec::{
    Axis, Celsius, CheckedMode, Controller, Hertz, Known, Mapping, Mode, Panel, Percent, Polarity,
    Seconds, Volts, panel,
};

panel!("tests/frozen/b140xw03.panel");
panel!("tests/frozen/b133xw01.panel");
panel!("tests/frozen/b101evn07.panel");
panel!(pub Dual = "tests/frozen/b140rw03.panel");
panel!("tests/frozen/b140xtn06.panel");

#[test]
fn the_specs_give_their_printed_checksums_in_every_format() {
    let edids = [B140xw03::EDID, B133xw01::EDID, B101evn07::EDID, Dual::EDID, B140xtn06::EDID];
    assert_eq!(edids.map(|edid| edid[127]), [0x01, 0x26, 0x40, 0xC4, 0x39]);
    let mut options = Options::default();
    (options.edid, options.pad) = (EdidChoice::Conformant, Some(256));
    let spec = Spec::open("tests/frozen/b140xw03.panel").unwrap();
    assert_eq!((spec.name(), spec.edid()), (B140xw03::MODEL, B140xw03::EDID_BYTES));
    assert_eq!(spec.render(Format::Bin, &options).unwrap()[..128], B140xw03::CONFORMANT_EDID);

    let formats = ["bin", "hex", "ihex", "rust", "c", "dts", "zephyr", "linux", "modeline", "json"];
    let builder =
        Builder::new().options(options).out_dir(concat!(env!("CARGO_TARGET_TMPDIR"), "/frozen"));
    let builder =
        formats.iter().fold(builder, |builder, name| builder.format(name.parse().unwrap()));
    assert_eq!(builder.compile("tests/frozen").unwrap().len(), 51);
}

#[test]
fn a_board_states_its_figures() {
    const OWN: Mode = Mode::new(
        Hertz::khz(69_300),
        Axis::new(1366, 38, 22, 10, Polarity::Negative),
        Axis::new(768, 3, 6, 26, Polarity::Negative),
    );
    const CHECKED: CheckedMode<B140xw03> = CheckedMode::require(OWN);
    const FITTED: Mode = Dual::TIMING.fit_to(
        &Controller::new(Hertz::mhz(112)).refresh(Hertz::hz(60)).h_multiple(2).max_h_sync(128),
    );
    const _: Hertz = B140xw03::BACKLIGHT.pwm.require(Hertz::khz(1));
    const _: Volts = B140xw03::ELECTRICAL.vdd.require_tolerance(Volts::mv(3300), Percent::new(5));
    const _: () = B140xw03::GENERAL
        .operating_temperature
        .require_range(Celsius::degrees(0), Celsius::degrees(50));
    const _: () = Dual::INTERFACE.require_lvds(2, Mapping::Jeida18);
    fn width<P: Panel>() -> u16 {
        P::MODES[0].horizontal.active
    }

    assert_eq!((CHECKED.get(), width::<Dual>()), (B140xw03::MODE_NATIVE, 1600));
    assert_eq!(
        (Dual::TIMING.per_link(FITTED).clock.as_mhz(), FITTED.refresh()),
        (56, Hertz::hz(60))
    );
    assert_eq!((OWN.ltdc().map(|ltdc| ltdc.totalw), OWN.esp_dpi().hsync_width), (Some(1435), 22));
    assert_eq!(
        B101evn07::BACKLIGHT.vled.check(Volts::v(19)).map_err(|violation| violation.limit()),
        Err("vled")
    );
    assert_eq!(
        Known::identify(&[Known::of::<Dual>(), Known::of::<B133xw01>()], &B133xw01::EDID),
        Some(1)
    );
    let base = Base::decode(&B140xw03::EDID).unwrap();
    assert!(
        matches!(base.descriptors[0], Descriptor::Timing(timing) if timing.mode() == Some(OWN))
    );
}

struct Part(u64);

impl digital::ErrorType for Part {
    type Error = Infallible;
}

impl digital::OutputPin for Part {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0 += 1;
        Ok(())
    }
}

impl pwm::ErrorType for Part {
    type Error = Infallible;
}

impl pwm::SetDutyCycle for Part {
    fn max_duty_cycle(&self) -> u16 {
        100
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        self.0 = self.0.max(duty.into());
        Ok(())
    }
}

impl DelayNs for Part {
    fn delay_ns(&mut self, ns: u32) {
        self.0 += u64::from(ns);
    }
}

#[test]
fn firmware_sequences_the_panel() {
    static PLAN: B140xw03Plan = B140xw03Plan::new(
        &B140xw03::POWER
            .tune()
            .rise("vdd", Seconds::ms(1), Seconds::ms(2))
            .lengthen("T7", Seconds::s(1)),
    );
    let video = Hook(|_on: bool| Ok::<(), ()>(()));
    let wiring = B140xw03Wiring {
        vdd: ActiveLow(Part(0)),
        video,
        vled: AlwaysOn,
        pwm: Pwm(Part(0)),
        backlight: ActiveHigh(Part(0)),
    };
    let mut on =
        Sequencer::new(&PLAN, wiring, Part(0)).cold_start().power_on(Brightness::MIN).unwrap();
    on.set_brightness(Brightness::MAX).unwrap();
    let (wiring, delay, _) = on.power_off().unwrap().release();
    assert_eq!((wiring.pwm.0.0, wiring.backlight.0.0, delay.0), (100, 1, 402_000_000));

    let mut machine = Machine::new(&B140xw03::PLAN, 0);
    machine.request(Goal::On);
    assert_eq!(machine.poll(Now { us: 0, tick_us: 0 }), Action::Wait(510_000));
}
