//! Each library's form reads back to the spec's writes, with waits at least as long.

use std::fmt::Write;

use panel_compiler::{Format, Options, Spec};
use panel_import::findings::{Found, Item};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::support::Desk;

/// Writes, each with the microseconds that follow it.
type List = Vec<(Vec<u8>, u64)>;

/// A maker's writes, with bytes and waits that are often the forms' marks and limits.
fn list() -> impl Strategy<Value = List> {
    let byte = prop_oneof![Just(0x00), Just(0x80), Just(0xFF), any::<u8>()];
    let parameters = prop_oneof![8 => vec(byte.clone(), 0..5), 1 => vec(byte, 120..=127)];
    let command = prop_oneof![1 => Just(0xFF), 9 => 0xB0..=0xFE_u8];
    let whole_ms = prop_oneof![0..=500_u64, 253..=257_u64, 499..=502_u64];
    let wait = prop_oneof![3 => Just(0), 1 => 1..3000_u64, 2 => whole_ms.prop_map(|ms| ms * 1000)];
    let write = (command, parameters, wait)
        .prop_map(|(command, parameters, wait)| ([vec![command], parameters].concat(), wait));
    vec(write, 1..7)
}

fn spec(lists: [(&str, &List); 2]) -> Spec {
    let mut text = String::from("format 2\nmodel \"EX1\"\n");
    for (name, list) in lists {
        writeln!(text, "commands {name} {{").unwrap();
        for (bytes, us) in list {
            let hex: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
            writeln!(text, "write {}", hex.join(" ")).unwrap();
            if *us > 0 {
                writeln!(text, "wait {us} us").unwrap();
            }
        }
        text += "}\n";
    }
    Spec::compile("lcd.panel", text.as_bytes()).unwrap()
}

/// The list `name` of a file, which must be read whole.
fn read(file: &[u8], name: &str) -> List {
    let text = String::from_utf8_lossy(file);
    let found = panel_import::find(file, panel_import::Options::default());
    let Ok(Found::Commands(found) | Found::Panels(_, Some(found))) = found else {
        panic!("no lists in\n{text}");
    };
    let mut writes = List::new();
    for item in found.lists.iter().filter(|list| list.name == name).flat_map(|list| &list.items) {
        match &item.value {
            Item::Write(bytes) => writes.push((bytes.clone(), 0)),
            Item::Wait(us) => writes.last_mut().unwrap().1 += us,
            Item::Todo(why) => panic!("{why}\n{text}"),
        }
    }
    writes
}

fn reads_back(format: Format) {
    let has_exit = !matches!(format, Format::TftEspi | Format::Esphome);
    let config =
        Config { cases: 40, max_shrink_iters: 50, failure_persistence: None, ..Config::default() };
    let rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outcome = TestRunner::new_with_rng(config, rng).run(&(list(), list()), |(init, exit)| {
        let lists = [("init", &init), ("exit", &exit)];
        let held = &lists[..=usize::from(has_exit)];
        let Ok(file) = spec(lists).render(format, &Options::default()) else {
            let is_beyond_a_flat_table = |(bytes, us): &(Vec<u8>, u64)| {
                *us > 500_000 || (bytes[0], bytes.len(), *us > 0) == (0xFF, 128, true)
            };
            prop_assert!(held.iter().flat_map(|(_, list)| *list).any(is_beyond_a_flat_table));
            return Ok(());
        };
        for (name, written) in held {
            let back = read(&file, name);
            let bytes = |list: &List| list.iter().map(|write| write.0.clone()).collect::<Vec<_>>();
            prop_assert_eq!(bytes(&back), bytes(written));
            prop_assert!(back.iter().zip(*written).all(|(back, written)| back.1 >= written.1));
        }
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{format}: {error}"));
}

#[test]
fn adafruit_reads_back() {
    reads_back(Format::Adafruit);
}

#[test]
fn arduino_gfx_reads_back() {
    reads_back(Format::ArduinoGfx);
}

#[test]
fn lovyangfx_reads_back() {
    reads_back(Format::LovyanGfx);
}

#[test]
fn tft_espi_reads_back() {
    reads_back(Format::TftEspi);
}

#[test]
fn circuitpython_reads_back() {
    reads_back(Format::CircuitPython);
}

#[test]
fn esphome_reads_back() {
    reads_back(Format::Esphome);
}

#[test]
fn verify_judges_the_pixel_format_of_esphome_by_its_key() {
    let desk = Desk::new();
    let display = desk.panel("build spi.panel --format esphome").ok().out;
    let verify = |text: String| desk.piped("verify spi.panel -", text);
    verify(display.clone()).ok();
    verify(display.replace("16bit", "18bit")).expect(1, &["rgb666"]);
    verify(display.replace("[0x53, 0x24]", "[0x53, 0x2C]")).expect(1, &["it writes 53 2C"]);
}
