//! Each library's form, compiled or run, and played by that library's rules.

use std::fmt::Write;

use crate::support::Desk;

/// Writes at the edges of the forms, each with its wait in microseconds.
fn writes() -> Vec<(Vec<u8>, u32)> {
    let longest: Vec<u8> = (0x70..=0xEF).rev().collect();
    vec![
        (vec![0xB0], 0),
        (vec![0x00], 1),
        (vec![0xB1, 0x80], 1_001),
        (vec![0xFF, 0xFF, 0xFF], 254_000),
        (vec![0xFF], 255_000),
        (vec![0xB2, 0x00, 0x22, 0x5C], 256_000),
        (longest, 500_000),
        (vec![0xB3, 0x00], 0),
    ]
}

/// A desk with the spec of [`writes`], whose name and note try to end every kind of comment.
fn desk() -> Desk {
    let mut spec = String::from("format 2\nmodel \"coding: hex */ \\\\\"\nnote \"a\\nb */ ??/\"\n");
    spec += "commands init {\n";
    for (bytes, us) in writes() {
        let hex: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        writeln!(spec, "write {}", hex.join(" ")).unwrap();
        if us > 0 {
            writeln!(spec, "wait {us} us").unwrap();
        }
    }
    let desk = Desk::new();
    desk.write("lcd.panel", spec + "}\n");
    desk
}

/// Holds what a player printed against [`writes`]. Its words are `c` and a command, `d` and a
/// parameter, and `w` and milliseconds.
#[track_caller]
fn assert_played(printed: &str, waits_ms: [u32; 8]) {
    let mut played: Vec<(Vec<u8>, u32)> = Vec::new();
    for word in printed.split_whitespace() {
        match word.split_at(1) {
            ("c", command) => played.push((vec![command.parse().unwrap()], 0)),
            ("d", byte) => played.last_mut().unwrap().0.push(byte.parse().unwrap()),
            (_, ms) => played.last_mut().unwrap().1 += ms.parse::<u32>().unwrap(),
        }
    }
    let expected: Vec<_> = writes().into_iter().map(|(bytes, _)| bytes).zip(waits_ms).collect();
    assert_eq!(played, expected);
}

const ROUNDED_UP: [u32; 8] = [0, 1, 2, 254, 255, 256, 500, 0];
const WITH_500_FOR_255: [u32; 8] = [0, 1, 2, 254, 500, 500, 500, 0];

const BUS: &str = r#"#include <stdint.h>
#include <stdio.h>
void writecommand(uint8_t byte) { printf("c%d ", byte); }
void writedata(uint8_t byte) { printf("d%d ", byte); }
void delay(uint32_t ms) { printf("w%u ", (unsigned)ms); }
const uint8_t *flat_row(const uint8_t *at) {
    int count = at[1] % 128, has_wait = at[1] / 128;
    writecommand(at[0]);
    for (int i = 0; i < count; i++) writedata(at[2 + i]);
    if (has_wait) delay(at[2 + count] == 255 ? 500 : at[2 + count]);
    return at + 2 + count + has_wait;
}
"#;

/// The first byte counts the rows.
const ADAFRUIT: &str = r#"#include "out.h"
int main() {
    const uint8_t *at = lcd_init_cmds + 1;
    for (int row = 0; row < lcd_init_cmds[0]; row++) at = flat_row(at);
    return at != lcd_init_cmds + sizeof lcd_init_cmds;
}
"#;

/// FF FF ends the table.
const LOVYAN: &str = r#"#include "out.h"
int main() {
    const uint8_t *at = lcd_panel::lcd_init_cmds;
    while (at[0] != 0xFF || at[1] != 0xFF) at = flat_row(at);
    return at + 2 != lcd_panel::lcd_init_cmds + sizeof lcd_panel::lcd_init_cmds;
}
"#;

/// Each opcode says what follows it, and bytes go out only between the two marks.
const ARDUINO_GFX: &str = r#"enum { BEGIN_WRITE, WRITE_COMMAND_8, WRITE_COMMAND_16, WRITE_DATA_8,
    WRITE_DATA_16, WRITE_BYTES, WRITE_C8_D8, WRITE_C8_D16, WRITE_C16_D16, END_WRITE, DELAY };
#include "out.h"
int main() {
    const uint8_t *at = lcd_init_operations, *end = at + sizeof lcd_init_operations;
    int is_open = 0;
    while (at < end) {
        int opcode = *at++, count = opcode == WRITE_C8_D8 ? 1 : opcode == WRITE_C8_D16 ? 2 : 0;
        if (is_open == (opcode == BEGIN_WRITE || opcode == DELAY)) return 1;
        if (opcode == BEGIN_WRITE || opcode == END_WRITE) is_open = !is_open;
        else if (opcode == DELAY) delay(*at++);
        else if (opcode == WRITE_BYTES) count = *at++;
        else if (count || opcode == WRITE_COMMAND_8) writecommand(*at++);
        else return 1;
        while (count--) writedata(*at++);
    }
    return is_open || at != end;
}
"#;

/// The file is included in the body of a function.
const TFT_ESPI: &str = "int main() {\n#include \"out.h\"\n}\n";

#[test]
#[ignore = "needs g++"]
fn the_c_forms_compile_and_send_the_list() {
    let desk = desk();
    for (format, player, waits) in [
        ("adafruit", ADAFRUIT, WITH_500_FOR_255),
        ("lovyangfx", LOVYAN, WITH_500_FOR_255),
        ("arduino-gfx", ARDUINO_GFX, ROUNDED_UP),
        ("tft-espi", TFT_ESPI, ROUNDED_UP),
    ] {
        desk.write("main.cpp", format!("{BUS}{player}"));
        let build = format!("panel build lcd.panel --format {format} >out.h");
        let play = "g++ -std=c++11 -Wall -Wextra -Werror -pedantic main.cpp -o main; ./main";
        assert_played(&desk.shell(&format!("{build}; {play}")).ok().out, waits);
    }
}

/// A row without the flag is followed by 10 ms, and the table ends with its bytes.
const CIRCUITPYTHON: &str = "from lcd import INIT_SEQUENCE as rest
while rest:
    has_wait, count = divmod(rest[1], 128)
    wait = rest[2 + count] if has_wait else 10
    print(f'c{rest[0]}', *(f'd{byte}' for byte in rest[2:2 + count]))
    print(f'w{500 if wait == 255 else wait}')
    rest = rest[2 + count + has_wait:]
";

/// An entry is a list of bytes, or a delay of 1 to 255 ms.
const ESPHOME: &str = "import re, yaml
for entry in yaml.safe_load(open('lcd.yaml'))['init_sequence']:
    if isinstance(entry, str):
        wait = int(re.fullmatch(r'delay (\\d+)ms', entry)[1])
        assert 1 <= wait <= 255
        print(f'w{wait}')
    else:
        assert 1 <= len(entry) <= 128
        print(f'c{entry[0]}', *(f'd{byte}' for byte in entry[1:]))
";

#[test]
#[ignore = "needs Python and its yaml"]
fn the_python_and_the_yaml_send_the_list() {
    let desk = desk();
    for (format, player, waits) in [
        ("circuitpython", CIRCUITPYTHON, [10, 1, 2, 254, 500, 500, 500, 10]),
        ("esphome", ESPHOME, ROUNDED_UP),
    ] {
        desk.write("play.py", player);
        let script = format!("panel build lcd.panel --format {format} -o .; python3 play.py");
        assert_played(&desk.shell(&script).ok().out, waits);
    }
}

#[test]
#[ignore = "needs dtc"]
fn zephyrs_node_on_spi_compiles_and_has_every_required_property() {
    let desk = Desk::new();
    let spec = "format 3; model \"A\"; chip st7789v; general { resolution 240 x 280 }
        interface dbi { bus spi-4; pixels rgb565; offset 0, 20 }";
    desk.write("lcd.panel", spec.replace(';', "\n"));
    let board = "/dts-v1/; / { gpio0: g { #gpio-cells = <2>; }; spi0: spi {}; };";
    desk.write("board.dts", format!("{board}\n/include/ \"lcd.overlay\"\n"));
    let required = "width height x-offset y-offset vcom gctrl mdac lcm colmod gamma porch-param \
        cmd2en-param pwctrl1-param pvgam-param nvgam-param ram-param rgb-param mipi-mode";
    desk.shell(&format!(
        "panel build lcd.panel --format zephyr -o .; dtc -q -o board.dtb board.dts
        for p in {required}; do fdtget board.dtb /mipi-dbi/display@0 $p; done | xargs"
    ))
    .expect(0, &["240 280 0 20 32 53 0 44 85 1 12 12 0 51 51", "MIPI_DBI_MODE_SPI_4WIRE"]);
}
