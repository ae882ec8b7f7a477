use insta::assert_snapshot;

use super::summary::summary;
use crate::{ReadError, TreeError, find};

#[test]
fn linux_source() {
    assert_snapshot!(summary(
        r#"#include "soc.dtsi"
        / {
            rail: regulator {
                regulator-min-microvolt = <3200000>; regulator-max-microvolt = <3400000>;
            };
            light: backlight {
                compatible = "pwm-backlight";
                pwms = <&pwm0 0 50000 0>;
                brightness-levels = <0 10 200>;
                power-supply = <&elsewhere>;
                post-pwm-on-delay-ms = <15>;
            };
            lcd: panel {
                compatible = "acme,a070", "panel-lvds";
                data-mapping = "vesa-24";
                width-mm = <154>; height-mm = <86>;
                power-supply = <&rail>;
                backlight = <&light>;
                panel-timing {
                    clock-frequency = <27000000 30000000 33000000>;
                    hactive = <800>; hfront-porch = <40>; hsync-len = <20>; hback-porch = <68>;
                    vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <(30 - 1)>;
                    de-active = <1>;
                };
                port { };
            };
        };"#
    ));
}

#[test]
fn zephyr_overlay() {
    assert_snapshot!(summary(
        r#"&ltdc {
            width = <800>; height = <480>;
            display-timings {
                compatible = "zephyr,panel-timing";
                hfront-porch = <40>; hsync-len = <20>; hback-porch = <68>;
                vfront-porch = <13>; vsync-len = <3>; vback-porch = <29>;
                hsync-active = <0>; pixelclk-active = <1>;
            };
        };"#
    ));
}

/// A compiled tree that is being written (Devicetree Specification 0.4, chapter 5).
#[derive(Default)]
struct Blob {
    nodes: Vec<u8>,
    names: Vec<u8>,
}

fn cell(number: usize) -> [u8; 4] {
    u32::try_from(number).unwrap().to_be_bytes()
}

impl Blob {
    fn token(&mut self, words: &[usize], bytes: &[u8]) {
        self.nodes.extend(words.iter().copied().flat_map(cell));
        self.nodes.extend(bytes);
        self.nodes.resize(self.nodes.len().next_multiple_of(4), 0);
    }

    fn begin_node(&mut self, name: &str) {
        self.token(&[1], format!("{name}\0").as_bytes());
    }

    fn property(&mut self, name: &str, value: &[u8]) {
        self.token(&[3, value.len(), self.names.len()], value);
        self.names.extend(name.bytes().chain([0]));
    }

    fn end_node(&mut self) {
        self.token(&[2], &[]);
    }

    fn finish(mut self) -> Vec<u8> {
        self.token(&[9], &[]);
        let [nodes, names] = [self.nodes.len(), self.names.len()];
        // The header has 40 bytes, and an empty list of reserved memory has 16.
        let header = [0xD00D_FEED, 56 + nodes + names, 56, 56 + nodes, 40, 17, 16, 0, names, nodes];
        [header.map(cell).as_flattened(), &[0; 16], &self.nodes, &self.names].concat()
    }
}

fn blob() -> Vec<u8> {
    let mut blob = Blob::default();
    blob.begin_node("");
    blob.begin_node("panel");
    blob.property("compatible", b"acme,a070\0panel-dpi\0");
    blob.begin_node("panel-timing");
    for (name, number) in [
        ("clock-frequency", 30_000_000),
        ("hactive", 800),
        ("hfront-porch", 40),
        ("hsync-len", 20),
        ("hback-porch", 68),
        ("vactive", 480),
        ("vfront-porch", 13),
        ("vsync-len", 3),
        ("vback-porch", 29),
    ] {
        blob.property(name, &cell(number));
    }
    blob.end_node();
    blob.end_node();
    blob.end_node();
    blob.finish()
}

#[test]
fn compiled_tree() {
    assert_snapshot!(summary(blob()));
}

#[test]
fn a_compiled_tree_that_is_cut_short_is_refused() {
    assert!(matches!(find(&blob()[..100], None), Err(ReadError::Tree(TreeError::Truncated))));
}
