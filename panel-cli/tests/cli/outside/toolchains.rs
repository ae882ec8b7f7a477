//! Each export in the toolchain that it is for.

use crate::support::{Desk, FIXTURES, SPECS, from_hex};

fn with_interface() -> impl Iterator<Item = &'static str> {
    SPECS.into_iter().chain(FIXTURES).filter(|name| *name != "minimal")
}

#[test]
#[ignore = "needs gcc and g++"]
fn c_headers_compile_together_and_hold_the_figures() {
    let desk = Desk::new();
    let includes: Vec<_> = SPECS
        .into_iter()
        .chain(FIXTURES)
        .flat_map(|name| ["#include \"", name, ".h\"\n"])
        .collect();
    let body = r#"#include <stdio.h>
int main(void) {
    printf("%s\n%d %d %d %d %d %d\n", HOSTILE_MODEL, B140RW03_CLOCK_HZ, B140RW03_H_TOTAL, B140RW03_POWER_ON_BACKLIGHT_AT_US,
        B140XW03_BACKLIGHT_PWM_FREQUENCY_MIN_HZ, B101EVN07_GENERAL_OPERATING_TEMPERATURE_MIN_MILLICELSIUS, RGB_ELECTRICAL_VGL_TYP_UV);
    for (unsigned i = 0; i < sizeof b140xw03_edid; i++) printf("%02x", b140xw03_edid[i]);
    return 0;
}
"#;
    desk.write("main.c", includes.concat().repeat(2) + body);
    desk.panel("build specs --format c -o .").ok();
    for compiler in ["gcc -std=c11", "g++ -std=c++11 -x c++"] {
        let out = desk
            .shell(&format!("{compiler} -Wall -Wextra -Werror -pedantic main.c -o main; ./main"))
            .ok()
            .out;
        let lines: Vec<_> = out.lines().collect();
        assert_eq!(
            lines[..2],
            ["Q\"uo\\te */ /* ??/ é 液晶 {0} %s\\", "114400000 2062 260000 700 0 -7000000"]
        );
        assert_eq!(from_hex(lines[2]), desk.edid("b140xw03"));
    }
    desk.shell("sed -i 's/H_BACK 10$/H_BACK 11/' b140xw03.h; gcc -std=c11 -c main.c")
        .expect(1, &["the parts must add up"]);
}

/// The headers, and the private structs of a driver of Linux 6.12.
fn driver(name: &str) -> String {
    let source = std::fs::read_to_string(
        super::linux::source().join(format!("drivers/gpu/drm/panel/panel-{name}.c")),
    )
    .unwrap();
    let structs =
        ["\nstruct panel_delay {", "\nstruct panel_desc {"].into_iter().filter_map(|start| {
            let rest = &source[source.find(start)?..];
            Some(&rest[..rest.find("\n};")? + 4])
        });
    let headers = "#include <linux/kernel.h>\n#include <linux/media-bus-format.h>\n#include <drm/drm_modes.h>\n#include <video/display_timing.h>\n";
    [headers].into_iter().chain(structs).collect()
}

#[test]
#[ignore = "needs gcc, make, the Linux headers and the source of Linux 6.12"]
fn linux_entries_compile_against_the_kernels_headers() {
    let desk = Desk::new();
    let mut objects = Vec::new();
    for name in with_interface() {
        let entry = desk.panel(&format!("build specs/{name}.panel --format linux")).ok().out;
        desk.write(
            &format!("{name}.c"),
            format!(
                "{}{entry}const void *used[] = {{ &{name}_panel{} }};\n",
                driver(if name == "edp" { "edp" } else { "simple" }),
                if name == "edp" { ", &edp_delay" } else { "" }
            ),
        );
        objects.push(format!("{name}.o"));
    }
    desk.write("Makefile", format!("ccflags-y := -Werror\nobj-m := {}\n", objects.join(" ")));
    // The kernel's build system cannot work in a path with a space.
    let script = "plain=$(mktemp -d); trap 'rm -r $plain' EXIT; cp *.c Makefile $plain; headers=(/usr/src/linux-headers-*[0-9]-amd64); make -s -C $headers M=$plain";
    desk.shell(&format!("{script} {}; ls $plain", objects.join(" ")))
        .expect(0, &["hostile.o", "edp.o", "b140rw03.o"]);
}

const BOARD: &str = r#"/dts-v1/;
/ {
    compatible = "example,board"; model = "Board"; #address-cells = <1>; #size-cells = <1>;
    lcd_3v3: regulator-a { compatible = "regulator-fixed"; regulator-name = "a"; };
    panel_vled: regulator-b { compatible = "regulator-fixed"; regulator-name = "b"; };
    pwm3: pwm { #pwm-cells = <3>; };
    gpio1: gpio { gpio-controller; #gpio-cells = <2>; };
    lcdif: display { edp_aux_bus: aux-bus {}; a { lvds_out: endpoint {}; }; b { display_out2: endpoint {}; }; };
};
/include/ "part.dtsi"
"#;

/// Copies the bindings of Linux 6.12, and adds our panel to those that list theirs.
const BINDINGS: &str = r"
from=$LINUX_SOURCE/Documentation/devicetree/bindings
for name in display/lvds{,-data-mapping} display/panel/{panel-{lvds,dpi,edp,common,timing,simple,simple-lvds-dual-ports},display-timings} leds/backlight/{common,pwm-backlight}; do
    mkdir -p bindings/$(dirname $name); cp $from/$name.yaml bindings/$name.yaml
done
sed -i 's/^\( *\)- auo,b101ew05/&\n\1- example,lcd/' bindings/display/panel/panel-lvds.yaml
sed -i 's/^\( *\)- auo,b101aw03/&\n\1- example,simple/' bindings/display/panel/panel-simple.yaml
sed -i 's/^\( *\)- auo,g133han01/&\n\1- example,dual/' bindings/display/panel/panel-simple-lvds-dual-ports.yaml
dt-mk-schema -j bindings > schema.json
";

#[test]
#[ignore = "needs dtc, dtschema and the source of Linux 6.12"]
fn device_trees_compile_and_keep_to_their_bindings() {
    let desk = Desk::new();
    desk.write("board.dts", BOARD);
    desk.shell(BINDINGS).ok();
    let validate = "dtc -q -o board.dtb board.dts; dt-validate -s schema.json board.dtb 2>&1 | grep -E ': (panel|backlight)' || true";
    let generic = with_interface()
        .map(|name| (name, if name == "edp" { "" } else { "--compatible example,lcd" }));
    let simple = [
        ("b140rw03", "--panel-simple --compatible example,dual"),
        ("b140xw03", "--panel-simple --compatible example,simple"),
    ];
    for (name, form) in simple.into_iter().chain(generic.filter(|(name, _)| *name != "b140rw03")) {
        let flags = format!(
            "--supply lcd_3v3 --pwm 'pwm3 1' --backlight-gpio 'gpio1 5 0' --endpoint lvds_out {form}"
        );
        assert_eq!(
            desk.shell(&format!(
                "panel build specs/{name}.panel --format dts {flags} -o part.dtsi; {validate}"
            ))
            .ok()
            .out,
            "",
            "{name}"
        );
    }
    let generic = "panel build specs/b140xw03.panel --format dts --supply lcd_3v3 --pwm 'pwm3 1' --endpoint lvds_out --compatible example,lcd";
    desk.shell(&format!("{generic} | sed /data-mapping/d >part.dtsi; {validate}"))
        .expect(0, &["'data-mapping' is a required property"]);
    let odd = r#"panel build specs/b140xw03.panel --format dts --supply lcd_3v3 --pwm 'pwm3 1' --endpoint lvds_out --compatible 'a"b\c*/é' -o part.dtsi"#;
    let read = "dtc -q -o board.dtb board.dts; fdtget board.dtb /panel/panel-timing clock-frequency /panel/panel-timing hfront-porch /panel width-mm; fdtget -t s board.dtb /panel compatible";
    assert_eq!(
        desk.shell(&format!("{odd}; {read}")).ok().out,
        "69300000\n38\n309\na\"b\\c*/é panel-lvds\n"
    );
}

#[test]
#[ignore = "needs dtc"]
fn zephyr_overlays_compile_and_have_every_required_property() {
    let desk = Desk::new();
    desk.write("board.dts", BOARD);
    let required = "hsync-len vsync-len hback-porch vback-porch hfront-porch vfront-porch hsync-active vsync-active de-active pixelclk-active";
    for name in with_interface() {
        let build = format!(
            "panel build specs/{name}.panel --format zephyr -o part.dtsi; dtc -q -o board.dtb board.dts"
        );
        let out = desk.shell(&format!("{build}; for p in {required}; do fdtget board.dtb /display/display-timings $p; done | xargs")).ok().out;
        assert!(name != "rgb" || out == "20 10 26 13 210 22 0 0 1 0\n", "{out}");
    }
}

#[test]
#[ignore = "needs srec_cat, xxd, hexdump, cvt and edid-decode"]
fn images_and_dumps_go_through_other_tools_unchanged() {
    let desk = Desk::new();
    let image = desk.shell("panel build specs/b140xw03.panel --format ihex --pad 256 | srec_cat - -intel -o - -binary").ok().bytes;
    assert_eq!(image, [desk.edid("b140xw03"), vec![0xFF; 128]].concat());
    // Its second block has lines of zeros, which hexdump and od shorten to `*`.
    desk.shell("echo 700 3840 3888 3920 4000 2160 2163 2168 2222 | panel import - | panel build - --format bin -o e.bin").ok();
    for tool in [
        "xxd",
        "xxd -g1",
        "xxd -p",
        "xxd -i",
        "xxd -a -u",
        "hexdump -C",
        "hexdump",
        "od -Ax -tx1z",
        "base64",
        "edid-decode",
    ] {
        assert_eq!(
            desk.shell(&format!(
                "{tool} e.bin | panel import - | panel build - --format bin | cmp - e.bin"
            ))
            .ok()
            .err,
            "",
            "{tool}"
        );
    }
    desk.shell("srec_cat e.bin -binary -offset 0x10000 -o - -intel | panel import - | panel build - --format bin | cmp - e.bin").ok();
    desk.shell("cvt 1024 600 | panel import - | panel build - --format bin | edid-decode --check")
        .expect(0, &["1024x600 59.85"]);
}

#[test]
#[ignore = "needs Python's jsonschema"]
fn json_keeps_to_its_documented_schema() {
    let script = "import json, sys, glob, jsonschema
schema = json.load(open(sys.argv[1]))
files = glob.glob('*.json')
for name in files: jsonschema.validate(json.load(open(name)), schema)
wrong = json.load(open('b140xw03.json')); wrong['electrical']['vdd_uv']['min'] = '3'
print(len(files), jsonschema.Draft202012Validator(schema).is_valid(wrong))";
    let desk = Desk::new();
    desk.write("validate.py", script);
    desk.shell("panel build specs --format json -o .; python3 validate.py \"$ROOT/docs/panel.schema.json\"").expect(0, &["9 False"]);
}

#[test]
#[ignore = "needs gcc, g++ and dtc"]
fn tables_and_nodes_of_commands_compile() {
    let desk = Desk::new();
    desk.write("main.c", r#"#include <stdio.h>
#ifndef __cplusplus
typedef struct { int cmd; const void *data; size_t data_bytes; unsigned int delay_ms; } row_t;
#define SPI_ESP_LCD_ROW row_t
#endif
#include "spi.h"
#include "dsi.h"
int main(void) {
    for (int i = 0; i < DSI_EXIT_COUNT; i++) printf("%02x/%u ", dsi_exit_commands[i].command, (unsigned)dsi_exit_commands[i].wait_us);
    printf("%02x %d\n", (uint8_t)spi_init_commands[3].data[3], SPI_OFFSET_X);
}
"#);
    desk.panel("build spi.panel dsi.panel --format c -o .").ok();
    for compiler in ["gcc -std=c11", "g++ -std=c++11 -x c++"] {
        desk.shell(&format!("{compiler} -Wall -Wextra -Werror -pedantic main.c -o main; ./main"))
            .expect(0, &["28/0 10/120000 cc 35"]);
    }
    let board = "/dts-v1/; / { panel_vdd: r {}; gpio0: g { #gpio-cells = <2>; }; display_out: e {}; spi0: spi {}; dsi0: dsi {}; };";
    desk.write("board.dts", format!("{board}\n/include/ \"spi.dtsi\"\n/include/ \"dsi.dtsi\"\n"));
    let read = "fdtget board.dtb /spi/panel@0/panel-timing hback-porch; fdtget -t bx board.dtb /dsi/panel@0 panel-exit-sequence";
    desk.shell(&format!(
        "panel build spi.panel dsi.panel --format dts -o .; dtc -q -o board.dtb board.dts; {read}"
    ))
    .expect(0, &["35\n5 0 1 28 5 78 1 10"]);
    desk.shell("dtc -q -O dts board.dtb | panel import - --panel /dsi/panel@0")
        .expect(0, &["write E0 00 1E 2B", "commands exit"]);
}
