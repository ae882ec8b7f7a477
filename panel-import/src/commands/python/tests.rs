//! Invented drivers, and what an interpreter would send for them.

use crate::Options;
use crate::findings::{FoundCommands, Item};

/// A driver whose helpers have names that tell nothing.
const DRIVER: &str = "\
from time import sleep as rest
WAKE = const(0x11)
class Glass:
    def __init__(self, spi, dc, rst):
        self.spi, self.dc, self.rst = spi, dc, rst
        self.rst(0)
        self.nap(2)
        self.rst(1)
        self.nap(130)
        self.go()
    def nap(self, time):
        rest(time / 1000)
    def tell(self, first, *more):
        self.dc.value(0)
        self.spi.write(bytes([first]))
        if more:
            self.dc.on()
            self.spi.write(bytearray(more))
    def go(self):
        self.tell(0xB3, 1, 2)
        STEP
        self.tell(WAKE)
    def power_off(self):
        self.tell(0x28)
";

#[track_caller]
fn found(text: &str) -> FoundCommands {
    crate::commands::read(text, &Options::default()).unwrap().expect(text)
}

/// Each list, with its writes in hex, its waits in microseconds and the lines of its `todo`s.
#[track_caller]
fn lists(text: &str) -> String {
    let mut out = String::new();
    for list in found(text).lists {
        out.extend([&list.name, ":"]);
        for item in list.items {
            let shown = match item.value {
                Item::Write(bytes) => format!(" {bytes:02X?}"),
                Item::Wait(0) => String::new(),
                Item::Wait(us) => format!(" {us}"),
                Item::Todo(_) => format!(" todo@{}", item.place.number()),
            };
            out += &shown;
        }
        out += "; ";
    }
    out
}

#[test]
fn helpers_give_the_bytes_the_unit_and_the_reset() {
    let text = DRIVER.replace("STEP", "self.nap(7)");
    assert_eq!(lists(&text), "init: [B3, 01, 02] 7000 [11]; exit: [28]; ");
    let found = found(&text);
    let reset = found.reset.unwrap();
    assert_eq!((reset.width_us, reset.after_us), (2000, 130_000));
    assert_eq!(found.warnings, [""; 0]);
}

#[test]
fn each_statement_is_followed_or_is_a_todo_at_its_line() {
    for (step, sent) in [
        ("for it in (4, 5): self.tell(0xC0 + it, it << 4)", "[C4, 40] [C5, 50]"),
        ("self.tell(0x2A, *struct.pack('>HH', 0, 319))", "[2A, 00, 00, 01, 3F]"),
        ("self.tell(0x44, *int.to_bytes(319, 2, 'big'))", "[44, 01, 3F]"),
        ("self.tell(0x26, max(2, min(4, abs(-8))), *{7: 0}.keys())", "[26, 04, 07]"),
        ("self.tell(0x21 if WAKE > 16 else 0x20)", "[21]"),
        ("if self.turned: self.tell(0x21)", "todo@21"),
        ("if self.turned: return", "todo@21"),
        ("for it in self.extra: self.tell(0x21)", "todo@21"),
        ("while self.busy(): pass", "todo@21"),
        ("self.tell(0x36, self.turn)", "todo@21"),
        ("self.tell(0x36, 256)", "todo@21"),
        ("self.nap(self.long)", "todo@21"),
        ("self.zork()", "todo@21"),
        ("[self.tell(it) for it in (1, 2)]", "todo@21"),
        ("self.rst(0)", "todo@21"),
    ] {
        let expected = format!("init: [B3, 01, 02] {sent} [11]; exit: [28]; ");
        assert_eq!(lists(&DRIVER.replace("STEP", step)), expected, "{step}");
    }
}

#[test]
fn a_byte_string_is_played_as_displayio_does() {
    let text = "INIT_SEQUENCE = (\n b'\\xb3\\x02\\x10A'  # a\n b\"\\x11\\x80\\xff\"\n)\n\
                EXIT_SEQUENCE = b'\\x28\\x80\\n'\n";
    let expected = "init: [B3, 10, 41] 10000 [11] 500000; exit: [28] 10000; ";
    assert_eq!(lists(text), expected);
    let class = "class A(BusDisplay):\n def __init__(self, bus, **rest):\n  \
                 super().__init__(bus, INIT_SEQUENCE + b'\\x29\\x00', **rest)\n";
    assert_eq!(lists(&format!("{text}{class}")), expected.replace("500000", "500000 [29] 10000"));
}

#[test]
fn a_table_means_what_its_own_loop_does_with_it() {
    let table = "INIT = (\n (0x11, None, 3),\n (0x3A, b'\\x55', 0),\n)\n";
    assert_eq!(lists(table), "init: [11] 3000 [3A, 55]; ");
    assert!(found(table).warnings[0].contains("milliseconds"));
    let player = "def begin(self):\n for command, data, time in INIT:\n  \
                  self.write(command, data)\n  utime.sleep_us(time)\n";
    let played = format!("{table}{player}");
    assert_eq!(lists(&played), "init: [11] 3 [3A, 55]; ");
    assert_eq!(found(&played).lists[0].items[0].place.number(), 2);
}

#[test]
fn a_function_that_builds_a_row_sends_nothing() {
    let text = "def cmd(first, *more):\n return [first, len(more), *more]\n\
                A_INIT = cmd(0xB1, 7) + [20, 0xFF] + cmd(0x29)\n";
    assert_eq!(lists(text), "init: [B1, 07] 20000 [29]; ");
}

#[test]
fn a_list_ends_with_its_method_and_can_be_chosen_by_name() {
    let text = "class A:\n def init_a(self):\n  self.write_cmd(0xB1)\n  self.write_data(1)\n \
                def init_b(self):\n  self.write_cmd(0xB2)\n";
    assert_eq!(lists(text), "init: [B1, 01]; init_b: todo@6 [B2]; ");
    let options = Options { list: Some("init_b".into()), ..Options::default() };
    let chosen = crate::commands::read(text, &options).unwrap().unwrap();
    assert_eq!(chosen.lists[0].items[0].value, Item::Write(vec![0xB2]));
}

#[test]
fn a_program_without_end_is_cut_short() {
    for step in ["self.go()", "while True: self.tell(0)"] {
        let result = crate::commands::read(&DRIVER.replace("STEP", step), &Options::default());
        let has_todo = |found: FoundCommands| {
            found.lists[0].items.iter().any(|item| matches!(item.value, Item::Todo(_)))
        };
        assert!(result.map_or(true, |it| it.is_some_and(has_todo)), "{step}");
    }
}

#[test]
fn pins_that_are_passed_by_name_are_wired() {
    let text = DRIVER
        .replace("STEP", "pass")
        .replace("dc, rst):\n", "dc=None, rst=None):\n        if dc is None: raise ValueError()\n");
    assert_eq!(lists(&text), "init: [B3, 01, 02] [11]; exit: [28]; ");
}

#[test]
fn a_command_may_be_a_byte_string() {
    let text = "DISPLAY_OFF = b'\\x28'\nINIT = ((b'\\x11', b'', 5), (b'\\x3A', b'\\x55', 0))\n";
    assert_eq!(lists(text), "init: [11] 5000 [3A, 55]; ");
}

#[test]
fn a_picture_of_any_size_is_left_out() {
    for size in ["self.lines", "30000"] {
        let show = format!(
            "    def show(self):
        if self.fits: self.tell(0x2A, 0, 0, 0, 9)
        self.tell(0x2C)
        self.dc.on()
        for line in range({size}):
            for pixel in range(200): pass
            self.spi.write(self.pixels)
"
        );
        let text = DRIVER.replace("STEP", "self.show()") + &show;
        assert_eq!(lists(&text), "init: [B3, 01, 02] [11]; exit: [28]; ", "{size}");
    }
}

#[test]
fn a_class_inherits_its_pins_and_extends_its_start() {
    let text = "class A:\n def __init__(self, reset): self.reset = reset\n def init(self):\n  \
                if self.reset: self.reset.on()\n  self.write_cmd(0x11)\n\
                class B(A):\n def init(self):\n  super().init()\n  self.write_cmd(0x29)\n";
    assert_eq!(lists(text), "init: [11] [29]; ");
}

#[test]
fn branches_that_split_the_same_bytes_agree() {
    let step = "self.write_data(3, 4) if self.fast else (self.write_data(3), self.write_data(4))";
    let text = DRIVER.replace("STEP", step);
    assert_eq!(lists(&text), "init: [B3, 01, 02, 03, 04] [11]; exit: [28]; ");
    assert!(lists(&text.replace("data(4)", "data(5)")).contains("todo@21"));
}
