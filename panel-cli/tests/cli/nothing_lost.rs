//! No command replaces a spec without `--force`, or an input at all.

use crate::support::Desk;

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
