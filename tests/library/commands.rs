//! Pulses, steps and commands, judged from the bytes and the edges that a board sees.

use std::cell::RefCell;

use crate::support::bench::{Bench, Broken, Wire, poll_at_most};
use crate::support::spi::Recorder;
use panel_spec::commands::{Spi3, Spi4};
use panel_spec::sequencer::{
    ActiveHigh, AlwaysOn, AsyncHost, AsyncSequencer, Brightness, ByCommand, Cause, Host, Sequencer,
};
use panel_spec::units::BitsPerSecond;
use panel_spec::{BusKind, Hertz, panel};

panel!(Spi = "examples/spi.panel");
panel!(Dsi = "tests/fixtures/dsi.panel");

const SPI_INIT: [&[u8]; 7] = [
    &[0x11],
    &[0x3A, 0x55],
    &[0x36, 0],
    &[0x2A, 0, 35, 0, 204],
    &[0x2B, 0, 0, 1, 63],
    &[0x53, 0x24],
    &[0x29],
];

/// A DSI host that records each write's time and bytes. A write counts as a switch of the bench, so it can fail.
#[derive(Default)]
struct Link(RefCell<Vec<(u64, Vec<u8>)>>);

impl Link {
    fn send(&self, bench: &Bench, command: u8, data: &[u8]) -> Result<(), Broken> {
        assert!(
            bench.is_on("vdd") && bench.is_on("reset"),
            "{command:02X} went to a panel that is off"
        );
        self.0.borrow_mut().push((bench.now.get(), [&[command], data].concat()));
        bench.switch("bus", false)
    }

    fn time(&self, command: u8) -> Option<u64> {
        self.0.borrow().iter().rfind(|write| write.1[0] == command).map(|write| write.0)
    }

    /// DCS's gap between the sleep commands, and the spec's wait before the reset.
    fn assert_safe(&self, bench: &Bench) {
        assert!(bench.is_all_off());
        if let Some(awake) = self.time(0x11) {
            let asleep = self.time(0x10).expect("a panel that may be awake is put to sleep");
            assert!(asleep >= awake + 120_000, "{:?}", self.0);
            assert!(
                bench.edges.borrow().iter().rfind(|edge| edge.1 == "reset").unwrap().0
                    >= asleep + 120_000
            );
        }
    }
}

macro_rules! dsi_wiring {
    ($bench:expr, $commands:expr) => {{
        let pin = |name| ActiveHigh(Wire($bench, name));
        DsiWiring {
            vdd: pin("vdd"),
            reset: pin("reset"),
            link: pin("link"),
            video: pin("video"),
            backlight: ByCommand,
            commands: $commands,
        }
    }};
}

#[test]
fn a_cycle_has_the_specs_edges_bytes_and_waits() {
    let (bench, link) = (Bench::default(), Link::default());
    let wiring =
        dsi_wiring!(&bench, Host(|command: u8, data: &[u8]| link.send(&bench, command, data)));
    let mut on =
        Sequencer::new(&Dsi::PLAN, wiring, &bench).cold_start().power_on(Brightness::MAX).unwrap();
    on.set_brightness(Brightness::MIN).unwrap();
    on.backlight_off().unwrap().backlight_on(Brightness::MAX).unwrap().power_off().unwrap();
    assert_eq!(
        bench.edges.borrow()[..7],
        [
            (0, "vdd", true),
            (3000, "reset", true),
            (4000, "reset", false),
            (4010, "reset", true),
            (4010, "link", true),
            (7010, "link", false),
            (19_010, "video", true)
        ]
    );
    let writes = link.0.borrow().clone();
    let expected: [(u64, &[u8]); 6] = [
        (12_010, &[0xFF, 0x98, 0x81, 3]),
        (12_010, &[0xE0, 0, 0x1E, 0x2B]),
        (14_010, &[0x3A, 0x77]),
        (14_010, &[0x11]),
        (19_010, &[0x29]),
        (39_010, &[0x51, 0x0F, 0xFF]),
    ];
    assert_eq!(writes[..6], expected.map(|(time, bytes)| (time, bytes.to_vec())));
    let later: Vec<_> = writes[6..].iter().map(|write| &write.1[..]).collect();
    assert_eq!(
        later,
        [&[0x51, 0, 1][..], &[0x51, 0, 0], &[0x51, 0x0F, 0xFF], &[0x51, 0, 0], &[0x28], &[0x10]]
    );
    link.assert_safe(&bench);
}

#[test]
fn a_failure_at_any_write_ends_with_the_panel_asleep_and_off() {
    // Seven edges and six writes on the way on; three edges and three writes on the way off.
    for fail_at in 1..=19 {
        let (bench, link) = (Bench::default(), Link::default());
        bench.fail_at.set(fail_at);
        let wiring =
            dsi_wiring!(&bench, Host(|command: u8, data: &[u8]| link.send(&bench, command, data)));
        let failure = Sequencer::new(&Dsi::PLAN, wiring, &bench)
            .power_on(Brightness::MAX)
            .and_then(Sequencer::power_off)
            .unwrap_err();
        assert!(matches!(failure.error.cause, Cause::Pin(_) | Cause::Hook(Broken)));
        let off = failure.sequencer.power_off().unwrap();
        link.assert_safe(&bench);
        assert_eq!(link.0.borrow().is_empty(), fail_at <= 6, "{fail_at}");
        off.power_on(Brightness::MAX).unwrap().power_off().unwrap();
        link.assert_safe(&bench);
    }
}

#[test]
fn a_future_dropped_anywhere_still_ends_that_way() {
    for (on_polls, off_polls) in (1..30).flat_map(|on| (1..12).map(move |off| (on, off))) {
        let (bench, link) = (Bench::default(), Link::default());
        let host = AsyncHost(async |command: u8, data: &[u8]| {
            let sent = link.send(&bench, command, data);
            crate::support::bench::pause().await;
            sent
        });
        let mut sequencer = AsyncSequencer::new(&Dsi::PLAN, dsi_wiring!(&bench, host), &bench);
        poll_at_most(on_polls, sequencer.power_on(Brightness::MAX));
        poll_at_most(off_polls, sequencer.power_off());
        poll_at_most(999, sequencer.power_off()).unwrap().unwrap();
        link.assert_safe(&bench);
    }
}

#[test]
fn four_wire_spi_has_dc_low_for_commands_alone() {
    let (bench, blocking, awaited) = (Bench::default(), Recorder::default(), Recorder::default());
    let wiring = |bus| SpiWiring {
        vdd: AlwaysOn,
        reset: ActiveHigh(Wire(&bench, "reset")),
        backlight: ByCommand,
        commands: Spi4 { spi: bus, dc: bus },
    };
    Sequencer::new(&Spi::PLAN, wiring(&blocking), &bench).power_on(Brightness::MAX).unwrap();
    poll_at_most(
        99,
        AsyncSequencer::new(&Spi::PLAN, wiring(&awaited), &bench).power_on(Brightness::MAX),
    )
    .unwrap()
    .unwrap();
    let writes = SPI_INIT.into_iter().chain([&[0x51, 0xFF][..]]);
    let expected: Vec<_> = writes
        .flat_map(|bytes| [(false, bytes[..1].to_vec()), (true, bytes[1..].to_vec())])
        .filter(|part| !part.1.is_empty())
        .collect();
    assert_eq!(*blocking.transfers.borrow(), expected);
    assert_eq!(*awaited.transfers.borrow(), expected);
}

#[test]
fn nine_bit_words_are_packed_from_the_top() {
    let bus = Recorder::default();
    panel_spec::commands::Bus::send(&mut Spi3(&bus), 0x81, &[0xFF, 0, 0, 0, 0, 0, 1, 0xAA])
        .unwrap();
    let bits =
        |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:08b}")).collect::<Vec<_>>().concat();
    let sent: Vec<_> = bus.transfers.borrow().iter().map(|transfer| bits(&transfer.1)).collect();
    assert_eq!(
        sent,
        [
            format!("010000001111111111{}100000001", "100000000".repeat(5)),
            "1101010100000000".into()
        ]
    );
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_decodes_both_kinds_of_spi() {
    let (bench, four, three) = (Bench::default(), Recorder::default(), Recorder::default());
    Spi::COMMANDS_INIT.send(&mut Spi4 { spi: &four, dc: &four }, &mut &bench).unwrap();
    Spi::COMMANDS_INIT.send(&mut Spi3(&three), &mut &bench).unwrap();
    let decode = |bus: &Recorder, decoder: &str| {
        let path = format!("{}/spi.csv", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, bus.waveform()).unwrap();
        let arguments = [
            "-I",
            "csv:samplerate=1000000",
            "-i",
            &path,
            "-P",
            &format!("spi:cs=cs:clk=clk:{decoder}"),
            "-A",
            "spi=mosi-data",
        ];
        let out = String::from_utf8(
            std::process::Command::new("sigrok-cli").args(arguments).output().unwrap().stdout,
        )
        .unwrap();
        out.lines()
            .map(|line| u16::from_str_radix(line.rsplit(' ').next().unwrap(), 16).unwrap())
            .collect::<Vec<_>>()
    };
    let words = |word: fn(bool, u8) -> u16| {
        SPI_INIT
            .iter()
            .flat_map(|bytes| bytes.iter().enumerate().map(|(i, byte)| word(i > 0, *byte)))
            .collect::<Vec<_>>()
    };
    assert_eq!(decode(&four, "mosi=mosi"), words(|_, byte| byte.into()));
    assert_eq!(decode(&four, "mosi=dc"), words(|is_data, _| 0xFF * u16::from(is_data)));
    assert_eq!(
        decode(&three, "mosi=mosi:wordsize=9"),
        words(|is_data, byte| u16::from(byte) + 0x100 * u16::from(is_data))
    );
}

#[test]
fn a_board_is_held_to_the_lanes_and_the_bus() {
    let dsi = |lanes, bps| {
        Dsi::INTERFACE.check_dsi(lanes, BitsPerSecond::bps(bps), Some(Dsi::MODE)).is_ok()
    };
    // 30 MHz x 24 bits / 2 lanes is 360 Mbps.
    assert_eq!(
        [
            dsi(2, 359_999_999),
            dsi(2, 360_000_000),
            dsi(2, 850_000_000),
            dsi(2, 850_000_001),
            dsi(4, 500_000_000)
        ],
        [false, true, true, false, false]
    );
    assert!(Dsi::INTERFACE.check_dsi(2, BitsPerSecond::mbps(500), None).is_err());
    let bus = |kind, hz| Spi::INTERFACE.check_bus(kind, Hertz::hz(hz)).is_ok();
    assert_eq!(
        [
            bus(BusKind::Spi4, 1),
            bus(BusKind::Spi4, 62_500_000),
            bus(BusKind::Spi4, 62_500_001),
            bus(BusKind::Spi3, 1)
        ],
        [true, true, false, false]
    );
    assert!(Spi::INTERFACE.check_dsi(1, BitsPerSecond::mbps(100), None).is_err());
}
