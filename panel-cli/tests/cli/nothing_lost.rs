//! No command replaces a spec without `--force`, or an input at all.

use crate::support::{Desk, assert_holds};

const CAPTURE: &str = "$timescale 1 ms $end\n$var wire 1 ! vdd $end\n$enddefinitions $end\n\
    #0\n0!\n#5\n1!\n#900\n0!\n";

#[test]
fn a_spec_is_replaced_only_with_force() {
    let desk = Desk::new();
    desk.write("boot.vcd", CAPTURE);
    for command in [
        "build specs/rgb.panel --format dts -o",
        "show specs/rgb.panel --html -o",
        "trace specs/b140xw03.panel boot.vcd --html -o",
    ] {
        for name in ["mine.panel", "specs/../MINE.PANEL"] {
            desk.write(name, "mine");
            desk.panel(&format!("{command} {name}")).expect(2, &["pass --force"]);
            assert_eq!(desk.text(name), "mine");
            desk.panel(&format!("{command} {name} --force"));
            assert_ne!(desk.text(name), "mine");
        }
        desk.write("result.txt", "old");
        desk.panel(&format!("{command} result.txt"));
        assert_ne!(desk.text("result.txt"), "old");
    }
}

#[test]
fn no_input_is_replaced() {
    let desk = Desk::new();
    let spec = desk.text("specs/b140xw03.panel");
    desk.write("boot.vcd", CAPTURE);
    desk.write("out/a.h", &spec);
    desk.write("a.spec", &spec);
    for command in [
        "trace a.spec boot.vcd -o ./a.spec --force",
        "trace a.spec boot.vcd -o out/../boot.vcd",
        "build a.spec out/a.h --format c -o out/",
    ] {
        desk.panel(command).expect(2, &["it is the input"]);
    }
    assert_eq!([desk.text("a.spec"), desk.text("out/a.h")], [spec.as_str(); 2]);
    assert_eq!(desk.text("boot.vcd"), CAPTURE);
}

#[cfg(target_os = "linux")]
#[test]
fn a_link_or_a_redirection_hides_nothing() {
    let desk = Desk::new();
    let spec = desk.text("spi.panel");
    desk.write("a.spec", &spec);
    desk.shell("ln -s spi.panel page.html; panel show dsi.panel -o page.html")
        .expect(2, &["pass --force"]);
    desk.shell("panel show - -o a.spec <a.spec").expect(2, &["it is the input"]);
    assert_eq!([desk.text("spi.panel"), desk.text("a.spec")], [spec.as_str(); 2]);
}

#[cfg(feature = "pdf")]
#[test]
fn a_review_never_takes_the_place_of_a_spec() {
    use crate::support::sheets::{SHEET, pdf};

    let desk = Desk::new();
    let spec = desk.text("spi.panel");
    desk.write("lcd.pdf", pdf(SHEET, true));
    desk.panel("import lcd.pdf --review spi.panel").expect(2, &["pass --force"]);
    desk.panel("import lcd.pdf --into spi.panel --review ./spi.panel --force")
        .expect(2, &["it is the input"]);
    desk.panel("import lcd.pdf -o spi.panel --review lcd.html").expect(2, &["pass --force"]);
    assert_eq!(desk.text("spi.panel"), spec);
    assert!(!desk.path("lcd.html").exists());
    desk.panel("import lcd.pdf -o new/ --review new/lcd.panel --force").expect(2, &[]);
    assert!(desk.text("new/lcd.panel").contains("EX070WV01\""));
}

#[test]
fn text_in_a_guessed_encoding_is_not_rewritten() {
    let desk = Desk::new();
    // A Cyrillic word in Windows-1251, which Windows-1252 reads as accented letters.
    let bytes = b"model  \"A\"\n# \xF2\xEE\xEA\n";
    desk.write("a.panel", bytes);
    desk.write("mode.txt", "49.00 1024 1072 1168 1312 600 603 613 624");
    for command in ["fmt a.panel", "fmt --upgrade a.panel", "import mode.txt --into a.panel"] {
        desk.panel(command).expect(1, &[]);
        assert_eq!(desk.read("a.panel"), bytes);
    }
    desk.panel("fmt a.panel").expect(1, &["a.panel:2: this is not UTF-8"]);
    desk.panel("fmt a.panel --force").ok();
    assert_eq!(desk.text("a.panel"), "model \"A\"\n# òîê\n");
}

/// A spec that a person wrote, with limits, comments and a note.
const WRITTEN: &str = "\
format 2
model  \"Bench\"

general {
    resolution  1024 x 600
    active_area 154.21 x 85.92 mm # p. 3
    note        \"Keep it dry.\"
}

interface lvds {
    links   1
    mapping jeida-24 # p. 8
}

timing {
    clock 45 / 51.2 / 57 MHz # p. 9
}

mode native {
    # From the maker's board.
    clock      51.2 MHz
    horizontal 1024 front 160 sync 20 back 140
    vertical   600 front 12 sync 3 back 20
}
";

fn tree(mapping: &str, clock: &str) -> String {
    format!(
        "/ {{ panel {{ compatible = \"panel-lvds\"; data-mapping = \"{mapping}\";
        width-mm = <154>; height-mm = <86>;
        panel-timing {{ clock-frequency = <{clock}>;
            hactive = <1024>; hfront-porch = <160>; hsync-len = <20>; hback-porch = <140>;
            vactive = <600>; vfront-porch = <12>; vsync-len = <3>; vback-porch = <20>; }};
        port {{ endpoint {{ }}; }}; }}; }};"
    )
}

#[test]
fn into_needs_force_only_to_replace_a_row_and_names_it() {
    let desk = Desk::new();
    desk.write("a.panel", WRITTEN);
    desk.piped("import - --into a.panel", tree("jeida-24", "51200000")).ok();
    let before = desk.text("a.panel");
    assert!(WRITTEN.lines().all(|line| before.contains(line.trim())), "{before}");

    let other = tree("vesa-24", "50000000");
    let named = ["`mapping jeida-24`", "`mapping vesa-24`", "`clock 51.2 MHz`", "`clock 50 MHz`"];
    desk.piped("import - --into a.panel", other.clone()).expect(1, &named);
    assert_eq!(desk.text("a.panel"), before);
    desk.piped("import - --into a.panel --force", other).expect(0, &named);
    let kept = ["Keep it dry", "85.92 mm # p. 3", "# p. 8", "# p. 9", "# From the maker's board."];
    assert_holds(&desk.text("a.panel"), &kept);
    assert_holds(&desk.text("a.panel"), &["mapping vesa-24", "clock 50 MHz\n"]);
    desk.panel("check a.panel").ok();
    desk.panel("fmt --check a.panel").ok();
}

#[test]
fn into_narrows_a_limit_with_force_and_never_widens_it() {
    let desk = Desk::new();
    desk.write("a.panel", WRITTEN);
    for clocks in ["44999999 51200000 57000000", "45000000 51200000 57000001"] {
        desk.piped("import - --into a.panel --force", tree("jeida-24", clocks))
            .expect(0, &["kept `clock 45 / 51.2 / 57 MHz`"]);
        assert_holds(&desk.text("a.panel"), &["clock 45 / 51.2 / 57 MHz # p. 9"]);
    }
    let narrower = tree("jeida-24", "45000000 51200000 56000000");
    desk.piped("import - --into a.panel", narrower.clone()).expect(1, &["--force"]);
    desk.piped("import - --into a.panel --force", narrower).ok();
    assert_holds(&desk.text("a.panel"), &["clock 45 / 51.2 / 56 MHz"]);
}

#[test]
fn into_leaves_a_broken_limit_to_a_person() {
    let desk = Desk::new();
    desk.write("fast.txt", "58 1024 1184 1204 1344 600 612 615 635");
    // In format 1, a mode that strays from a lone typical value is only a warning.
    let lenient = WRITTEN.replace("format 2", "format 1").replace("45 / 51.2 / 57", "51.2");
    for spec in [WRITTEN, &lenient] {
        desk.write("a.panel", spec);
        desk.panel("import fast.txt --into a.panel --force").expect(0, &["left a `todo`"]);
        assert!(!desk.text("a.panel").contains("errata"));
        desk.panel("verify a.panel fast.txt").expect(1, &["error[todo]"]);
    }
}

#[test]
fn into_keeps_the_comments_of_a_list_and_any_layout() {
    let desk = Desk::new();
    let spec = "model \"A\"\r\ninterface dbi { bus spi-4 }\r\ngeneral { resolution 8 x 8 }\r\n\
        commands init {\r\n  write B0 01 # gamma\r\n  note \"From the maker.\"\r\n  \
        sleep_out # wake\r\n  wait 5 ms }\r\n";
    desk.write("a.panel", spec);
    let list = "command 0xB0 0x02\ncommand 0x11\ndelay 120\n";
    desk.piped("import - --into a.panel --force", list).expect(0, &["`write B0 01`, `wait 5 ms`"]);
    let kept = ["# gamma\r\n", "From the maker.", "sleep_out # wake\r\n", "{ bus spi-4 }"];
    assert_holds(&desk.text("a.panel"), &kept);
    desk.panel("show a.panel").expect(0, &["2 writes, with 120 ms"]);
}

#[test]
fn into_leaves_out_waits_that_contradict_the_power_table() {
    let desk = Desk::new();
    let node = desk.panel("build dsi.panel --format dts").ok().out;
    let power = "power {\n    line reset\n    vdd.on -> reset.on\n    reset.on -> init.begin\n}\n";
    desk.write("a.panel", format!("model \"A\"\ncommands init {{\n    nop\n}}\n{power}"));
    desk.piped("import - --into a.panel --force", node).expect(0, &["left out the file's waits"]);
    assert!(!desk.text("a.panel").contains("reset.begin"));
}
