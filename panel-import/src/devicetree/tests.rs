use panel_core::{BusKind, Mapping, Pixels, Seconds, Traffic, Volts};

use crate::findings::{Found, FoundPanel, FoundPanels, Item, Place, Reading, Remark};
use crate::options::Options;
use crate::read::{find, find_all};

const TIMING: &str = "clock-frequency = <30000000>;
    hactive = <800>; hfront-porch = <40>; hsync-len = <20>; hback-porch = <68>;
    vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <29>;";

fn lvds() -> String {
    format!(
        r#"/dts-v1/; / {{
        main: main {{ compatible = "regulator-fixed"; }};
        rail: rail {{ compatible = "acme,ldo";
            regulator-min-microvolt = <3200000>; regulator-max-microvolt = <3400000>;
            vin-supply = <&main>; }};
        pwm: pwm {{ #pwm-cells = <3>; }};
        light: light {{ compatible = "pwm-backlight"; pwms = <&pwm 0 50000 0>; }};
        lcd: panel {{ compatible = "acme,a7", "panel-lvds"; data-mapping = "vesa-24";
            width-mm = <154>; height-mm = <86>; power-supply = <&rail>; backlight = <&light>;
            timing: panel-timing {{ {TIMING} }};
            port {{ endpoint {{ }}; }};
        }}; }};"#
    )
}

fn rockchip() -> String {
    format!(
        r#"&dsi1 {{ rockchip,lane-rate = <480>; lcd: panel@0 {{ compatible = "simple-panel-dsi";
            reg = <0>; reset-gpios = <&gpio1 RK_PA4 GPIO_ACTIVE_LOW>; dsi,lanes = <2>; dsi,format = <2>;
            dsi,flags = <(MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_SYNC_PULSE | MIPI_DSI_MODE_LPM)>;
            prepare-delay-ms = <4>; reset-delay-ms = <9>; init-delay-ms = <31>;
            panel-init-sequence = [15 07 02 C4 5A];
            display-timings {{ only {{ {TIMING} }}; }};
        }}; }};"#
    )
}

const MIPI_DBI: &str = r#"&spi1 { lcd: panel@1 { compatible = "acme,a2", "panel-mipi-dbi-spi";
    reg = <1>; spi-max-frequency = <24000000>; width-mm = <30>; height-mm = <40>;
    dc-gpios = <&gpio 4 0>; reset-gpios = <&gpio 5 0>;
    panel-timing { clock-frequency = <0>;
        hactive = <172>; hfront-porch = <0>; hsync-len = <0>; hback-porch = <34>;
        vactive = <300>; vfront-porch = <0>; vsync-len = <0>; vback-porch = <2>; };
}; };"#;

const QUALCOMM: &str = r#"&mdp { lcd: qcom,mdss_dsi_acme { qcom,mdss-dsi-bpp = <18>;
    qcom,mdss-dsi-lane-0-state; qcom,mdss-dsi-lane-1-state; qcom,mdss-dsi-lane-2-state;
    qcom,mdss-dsi-traffic-mode = "burst_mode"; qcom,mdss-dsi-reset-sequence = <0 3>, <1 25>;
    qcom,mdss-dsi-display-timings { timing@0 { qcom,mdss-dsi-panel-framerate = <50>;
        qcom,mdss-dsi-panel-width = <400>; qcom,mdss-dsi-h-front-porch = <60>;
        qcom,mdss-dsi-h-pulse-width = <10>; qcom,mdss-dsi-h-back-porch = <30>;
        qcom,mdss-dsi-panel-height = <986>;
        qcom,mdss-dsi-post-panel-on-command = [05 01 00 00 00 00 02 29 00];
        qcom,mdss-dsi-on-command = [05 01 00 00 00 00 02 11 00];
    }; };
}; };"#;

const FBTFT: &str = r#"/ { fragment@0 { target = <&spi0>; __overlay__ { lcd: tft@0 {
    compatible = "ilitek,ili9341"; reg = <0>; spi-max-frequency = <32000000>; buswidth = <8>;
    bgr; dc-gpios = <&gpio 24 0>; reset-gpios = <&gpio 23 1>;
    init = <0x1000011 0x2000078 0x10000c5 0x3e 0x28>;
}; }; }; };"#;

const ZEPHYR_DBI: &str = r#"/ { dbi { compatible = "zephyr,mipi-dbi-spi";
    dc-gpios = <&gpio0 2 GPIO_ACTIVE_HIGH>; reset-gpios = <&gpio0 3 GPIO_ACTIVE_LOW>;
    lcd: display@0 { compatible = "sitronix,st7735r"; mipi-max-frequency = <DT_FREQ_M(12)>;
        width = <80>; height = <160>; x-offset = <26>; y-offset = <1>; inversion-on;
        madctl = <0x08>; colmod = <0x55>; gamctrp1 = [01 02]; gamctrn1 = [03 04];
}; }; };"#;

const ALLWINNER: &str = "lcd: &lcd0 { lcd_if = <3>; lcd_dclk_freq = <52>; lcd_lvds_mode = <1>;
    lcd_x = <1024>; lcd_ht = <1344>; lcd_hbp = <160>; lcd_hspw = <20>;
    lcd_y = <600>; lcd_vt = <635>; lcd_vbp = <23>; lcd_vspw = <3>; };";

const ZEPHYR_DSI: &str = r#"&lcdif { width = <480>; height = <800>; display-timings {
    compatible = "zephyr,panel-timing"; clock-frequency = <27000000>;
    hfront-porch = <34>; hsync-len = <2>; hback-porch = <34>;
    vfront-porch = <16>; vsync-len = <1>; vback-porch = <15>; }; };
&mipi_dsi { phy-clock = <400000000>; dpi-video-mode = "burst";
    lcd: lcd@0 { compatible = "acme,a4"; data-lanes = <2>; pixel-format = <3>; }; };"#;

fn parts(found: Found) -> (FoundPanels, Vec<Item>) {
    let Found::Panels(panels, commands) = found else { panic!("no panel in {found:?}") };
    let items = commands.into_iter().flat_map(|found| found.lists).flat_map(|list| list.items);
    (panels, items.map(|item| item.value).filter(|item| *item != Item::Wait(0)).collect())
}

fn read(text: &str) -> (FoundPanel, Vec<Item>) {
    let (mut found, items) = parts(find(text.as_bytes(), Options::default()).unwrap());
    assert_eq!(found.panels.len(), 1);
    (found.panels.remove(0), items)
}

fn known<T: Clone>(reading: Option<&Reading<T>>) -> Option<T> {
    reading.and_then(Reading::known)
}

fn names(remarks: &[Remark]) -> Vec<&str> {
    remarks.iter().map(|remark| remark.name.as_str()).collect()
}

fn clock(panel: &FoundPanel) -> Option<i64> {
    Some(panel.modes[0].known()?.clock.known()?.raw() / 1000)
}

fn forms() -> Vec<String> {
    let fixed = [MIPI_DBI, QUALCOMM, FBTFT, ALLWINNER, ZEPHYR_DBI, ZEPHYR_DSI].map(String::from);
    [lvds(), rockchip()].into_iter().chain(fixed).collect()
}

#[test]
fn a_property_or_a_child_that_nobody_knows_is_named_in_each_node_of_a_panel() {
    for form in forms() {
        let (good, _) = read(&form);
        assert_eq!((names(&good.unread), names(&good.faults)), (vec![], vec![]), "{form}");
        for (at, _) in form.match_indices('{') {
            let outside = ["/ ", "main ", "&mdp ", "fragment@0 "];
            if outside.iter().any(|name| form[..at].ends_with(name)) {
                continue;
            }
            let text = format!("{} acme,novel = <1>; {}", &form[..=at], &form[at + 1..]);
            assert_eq!(names(&read(&text).0.unread), ["acme,novel"], "{text}");
        }
        let text = format!("{form} &lcd {{ novel {{ }}; }};");
        assert_eq!(names(&read(&text).0.unread), ["novel"], "{text}");
    }
}

#[test]
fn each_number_changes_the_findings() {
    // An address, and the clock that panel-mipi-dbi does not use.
    let harmless = ["reg = ", "panel-timing { clock-frequency = "];
    for form in forms() {
        let before = format!("{:?}", read(&form));
        for (at, _) in form.match_indices('<') {
            let end = at + form[at..].find('>').unwrap();
            let Ok(number) = form[at + 1..end].parse::<u32>() else { continue };
            if !harmless.iter().any(|name| form[..at].ends_with(name)) {
                let text = format!("{}<{}{}", &form[..at], number + 1, &form[end..]);
                assert_ne!(format!("{:?}", read(&text)), before, "{text}");
            }
        }
    }
}

#[test]
fn a_disabled_supplier_is_a_fault() {
    for (label, name) in [
        ("rail", "power-supply"),
        ("main", "power-supply"),
        ("light", "backlight"),
        ("pwm", "pwms"),
    ] {
        let (panel, _) = read(&format!("{} &{label} {{ status = \"disabled\"; }};", lvds()));
        assert_eq!(names(&panel.faults), [name]);
    }
}

/// The names of the faults, and of what is unread, in `base` with `more` after it.
fn remarks(base: &str, more: &str) -> [String; 2] {
    let (panel, _) = read(&format!("{base} {more}"));
    [panel.faults, panel.unread].map(|remarks| names(&remarks).join(" "))
}

#[test]
fn a_supply_that_the_driver_never_asks_for_is_named() {
    let renamed = lvds().replace("power-supply", "vcc-supply");
    assert_eq!(remarks(&renamed, ""), ["vcc-supply", ""]);
    for more in ["&rail { regulator-always-on; };", "/ { touch { vdd-supply = <&rail>; }; };"] {
        assert_eq!(remarks(&renamed, more), ["", "vcc-supply"], "{more}");
    }
    assert_eq!(remarks(MIPI_DBI, "&lcd { vdd-supply = <&other>; };"), ["", "vdd-supply"]);
    assert_eq!(remarks(MIPI_DBI, "&lcd { io-supply = <&other>; };"), ["", ""]);
}

#[test]
fn a_regulator_that_linux_refuses_or_inverts_is_a_fault() {
    let range = "regulator-min-microvolt = <5000000>; regulator-max-microvolt";
    for (properties, fault) in [
        (format!("{range} = <5000000>;").as_str(), ""),
        (&format!("{range} = <5000001>;"), "regulator-max-microvolt"),
        ("regulator-min-microvolt = <5000000>;", "regulator-min-microvolt"),
        ("compatible = \"regulator-fixd\";", "compatible"),
        ("compatible = \"fixed-regulator\";", "compatible"),
        ("compatible = \"regulator,fixed\";", "compatible"),
        ("/delete-property/ compatible;", "compatible"),
        ("compatible = \"regulator-fixed-clock\";", ""),
        ("gpio = <&pins 1 GPIO_ACTIVE_HIGH>;", "gpio"),
        ("gpio = <&pins 1 GPIO_ACTIVE_HIGH>; enable-active-high;", ""),
        ("gpios = <&pins 1 GPIO_ACTIVE_LOW>;", ""),
    ] {
        let more = format!("&main {{ {properties} }};");
        assert_eq!(remarks(&lvds(), &more), [fault, ""], "{properties}");
    }
    let overruled = "&main { gpios = <&pins 1 GPIO_ACTIVE_LOW>; enable-active-high; };";
    assert_eq!(remarks(&lvds(), overruled), ["", "gpios"]);
}

#[test]
fn the_source_of_video_has_the_last_word_on_the_mapping_and_the_links() {
    let with = |source: &str| {
        let link = "&lcd { port { endpoint { remote-endpoint = <&out>; }; }; };";
        let source = source.replace("PORT", "port { out: endpoint { }; };");
        let (panel, _) = read(&format!("{} {link} {source}", lvds()));
        (known(panel.mapping.as_ref()), known(panel.links.as_ref()), names(&panel.unread).join(" "))
    };
    let channel =
        "&ldb { lvds-channel@0 { fsl,data-mapping = \"jeida\"; fsl,data-width = <24>; PORT }; };";
    assert_eq!(with(channel), (Some(Mapping::Jeida24), Some(1), String::new()));
    assert_eq!(with(&format!("{channel} &ldb {{ fsl,dual-channel; }};")).1, Some(2));
    let host = "&lvds { rockchip,output = \"duallvds\"; acme,novel; PORT };";
    assert_eq!(with(host), (Some(Mapping::Vesa24), Some(2), "acme,novel".into()));
}

#[test]
fn a_host_that_no_video_port_feeds_is_a_fault() {
    let with = |status: &str| {
        let first = "&dsi1_in_vp0 { status = \"disabled\"; };";
        remarks(&rockchip(), &format!("{first} &dsi1_in_vp1 {{ status = \"{status}\"; }};"))
    };
    assert_eq!([with("disabled"), with("okay")], [["status", ""], ["", ""]]);
}

#[test]
fn zephyrs_chip_select_and_rotation_are_accounted_for() {
    let high = ZEPHYR_DBI.replace("dc-gpios", "cs-gpios = <&gpio0 1 0>; dc-gpios");
    assert_eq!(remarks(&high, ""), ["", "cs-gpios"]);
    let size = |more: &str| known(read(&format!("{ZEPHYR_DBI} {more}")).0.resolution.as_ref());
    assert_eq!(size("&lcd { width = <320>; };"), Some([320, 160]));
    assert_eq!(size("&lcd { width = <320>; rotation = <90>; };"), None);
}

#[test]
fn panel_dpi_may_do_without_a_timing_only_beside_a_model() {
    let tree = |names: &str| format!("/dts-v1/; / {{ panel {{ compatible = {names}; }}; }};");
    assert_eq!(remarks(&tree("\"panel-dpi\""), ""), ["panel-timing", ""]);
    assert_eq!(remarks(&tree("\"acme,a7\", \"panel-dpi\""), ""), ["", "panel-timing"]);
}

#[test]
fn panel_dpi_reads_no_mapping() {
    let (panel, _) = read(&lvds().replace("panel-lvds", "panel-dpi"));
    assert!(panel.mapping.is_none());
    assert_eq!(names(&panel.faults), ["data-mapping"]);
}

#[test]
fn what_keeps_a_dsi_panel_from_its_driver_is_a_fault() {
    for (more, expected) in [
        ("&lcd { /delete-property/ reg; };", ["reg", ""]),
        ("&lcd { reg = <4>; };", ["reg", ""]),
        ("&lcd { reg = <3>; };", ["", ""]),
        ("&lcd { compatible = \"simple-panel\"; };", ["compatible", ""]),
        ("&lcd { compatible = \"acme,a5\", \"simple-panel\"; };", ["", "compatible"]),
        ("&lcd { /delete-property/ dsi,lanes; };", ["dsi,lanes", ""]),
        ("&lcd { dsi,flags = <MIPI_DSI_MODE_VIDEO>; };", ["", "dsi,flags"]),
        ("&dsi1 { status = \"disabled\"; };", ["status", ""]),
    ] {
        assert_eq!(remarks(&rockchip(), more), expected, "{more}");
    }
    let (panel, _) = read(&(rockchip() + "&lcd { /delete-property/ dsi,flags; };"));
    assert_eq!(known(panel.traffic.as_ref()), Some(Traffic::Command));
}

#[test]
fn a_delay_times_nothing_without_the_supply_or_the_pin_that_it_follows() {
    let idle = |more: &str| -> Vec<String> {
        let waits = read(&(rockchip() + more)).0.waits.into_iter();
        waits
            .filter(|wait| wait.idle.is_some())
            .map(|it| it.name.replace("-delay-ms", ""))
            .collect()
    };
    assert_eq!(idle(""), ["prepare", "enable", "disable", "unprepare"]);
    let wired = "&lcd { backlight = <&light>; power-supply = <&rail>; };
        / { rail: rail { compatible = \"regulator-fixed\"; }; };";
    assert_eq!(idle(wired), ["prepare", "unprepare"]);
    assert_eq!(idle(&format!("{wired} &rail {{ gpio = <&pins 1 1>; }};")), [""; 0]);
    assert_eq!(idle(&format!("{wired} &lcd {{ enable-gpios = <&pins 1 0>; }};")), ["unprepare"]);
    let without_pin = "&lcd { /delete-property/ reset-gpios; };";
    assert_eq!(remarks(&rockchip(), without_pin), ["", "reset-delay-ms"]);
}

#[test]
fn one_cell_of_a_pwm_is_the_period_only_where_its_driver_says_so() {
    let period = |compatible: &str| {
        let pwm = format!("&pwm {{ compatible = \"{compatible}\"; #pwm-cells = <1>; }};");
        let (panel, _) = read(&(lvds().replace("0 50000 0", "50000") + &pwm));
        known(known(panel.backlight.as_ref()).unwrap().period.as_ref())
    };
    assert_eq!(period("marvell,pxa270-pwm"), Some(Seconds::us(50)));
    assert_eq!(period("google,cros-ec-pwm"), None);
}

#[test]
fn the_mode_is_that_of_the_node_which_the_driver_reads() {
    let other = format!("display-timings {{ old {{ {} }}; }};", TIMING.replace("<300", "<990"));
    let both = lvds().replace("timing: panel", &format!("{other} timing: panel"));
    assert_eq!(clock(&read(&both).0), Some(30_000_000));
    let (vendor, _) = read(&both.replace("panel-lvds", "simple-panel"));
    assert_eq!(clock(&vendor), Some(99_000_000));
    let (without, _) = read(&format!("{both} /delete-node/ &timing;"));
    assert_eq!(names(&without.faults), ["panel-timing"]);
    assert!(read(&lvds().replace(", \"panel-lvds\"", "")).0.doubts_modes);
}

#[test]
fn what_may_replace_the_mode_is_named() {
    let with = |arguments: &str| {
        let more = format!("/ {{ chosen {{ bootargs = \"quiet {arguments}\"; }}; }};");
        read(&(lvds() + &more)).0.unread.len()
    };
    assert_eq!([with("video=LVDS-1:640x480"), with("video=HDMI-A-1:640x480")], [1, 0]);
    let (panel, _) = read(&(lvds() + "&ldb { assigned-clock-rates = <1>; };"));
    assert_eq!(names(&panel.unread), ["assigned-clock-rates"]);
}

#[test]
fn a_value_under_an_undecided_if_is_not_known_until_the_build_decides() {
    for change in [
        "&timing {\n#ifdef FAST\nclock-frequency = <50000000>;\n#endif\n};",
        "&timing { clock-frequency =\n#if FAST\n<50000000>\n#else\n<30000000>\n#endif\n; };",
    ] {
        let text = format!("{}\n{change}", lvds());
        let with = |options: Options| parts(find(text.as_bytes(), options).unwrap()).0.panels;
        let defined = with(Options { defines: vec!["FAST".into()], ..Options::default() });
        assert_eq!(clock(&defined[0]), Some(50_000_000), "{change}");
        let undefined = with(Options { undefines: vec!["FAST".into()], ..Options::default() });
        assert_eq!(clock(&undefined[0]), Some(30_000_000), "{change}");
        assert_eq!(clock(&read(&text).0), None, "{change}");
    }
}

#[test]
fn branches_that_open_different_nodes_are_reported() {
    let text = lvds() + "\n#ifdef A\n&timing {\n#else\n&light {\n#endif\nhactive = <1>; };";
    let (found, _) = parts(find(text.as_bytes(), Options::default()).unwrap());
    assert!(found.unread[0].value.contains("which node"));
}

#[test]
fn overlays_are_applied_to_their_base_in_order() {
    let by_path = r#"/plugin/; / { fragment@0 { target-path = "/panel/panel-timing";
        __overlay__ { clock-frequency = <31000000>; hactive = <810>; }; }; };"#;
    let by_label = "&timing { clock-frequency = <32000000>; };\n\
                    &rail { regulator-max-microvolt = <5000000>; };";
    let base = lvds();
    let files = [by_path, &base, by_label].map(|text| (text.as_bytes(), Options::default()));
    let [first, base, last] = <[_; 3]>::try_from(find_all(&files)).unwrap().map(Result::unwrap);
    assert!(first.is_none() && last.is_none());
    let panel = &parts(base.unwrap()).0.panels[0];
    assert_eq!(clock(panel), Some(32_000_000));
    assert_eq!(panel.modes[0].known().unwrap().horizontal.active.known(), Some(810));
    assert_eq!(known(panel.supply.as_ref()), Some([Volts::mv(3200), Volts::mv(5000)]));
    assert_eq!(panel.supply.as_ref().unwrap().place, Place::Included { file: 1, line: 2 });
}

#[test]
fn an_overlay_with_another_panel_is_judged_by_itself() {
    let (base, overlay) = (lvds(), format!("/plugin/; {ZEPHYR_DBI}"));
    let files = [&base, &overlay].map(|text| (text.as_bytes(), Options::default()));
    assert!(find_all(&files).into_iter().all(|found| found.unwrap().is_some()));
}

#[test]
fn rockchips_link_waits_and_last_list() {
    let (panel, items) = read(&(rockchip() + "&lcd { panel-init-sequence = <0x05020129>; };"));
    assert_eq!(items, [Item::Write(vec![0x29]), Item::Wait(2000)]);
    assert_eq!(known(panel.pixels.as_ref()), Some(Pixels::Rgb666Packed));
    assert_eq!(known(panel.traffic.as_ref()), Some(Traffic::SyncPulse));
    assert_eq!(known(panel.lane_rate.as_ref()).map(|rate| rate.raw()), Some(480_000_000));
    assert_eq!(known(panel.resets_low.as_ref()), Some(true));
    let times = |panel: &FoundPanel| -> Vec<i64> {
        panel.waits.iter().map(|wait| wait.time.known().unwrap().raw() / 1_000_000).collect()
    };
    assert_eq!(times(&panel), [4, 9, 31, 0, 0, 0]);
    let (without_pin, _) = read(&(rockchip() + "&lcd { /delete-property/ reset-gpios; };"));
    assert_eq!(times(&without_pin), [44, 0, 0, 0]);
}

#[test]
fn panel_mipi_dbi_and_what_it_refuses() {
    let (panel, _) = read(MIPI_DBI);
    assert_eq!(
        (known(panel.resolution.as_ref()), known(panel.offset.as_ref())),
        (Some([172, 300]), Some([34, 2]))
    );
    assert_eq!(
        (known(panel.bus.as_ref()), known(panel.resets_low.as_ref())),
        (Some(BusKind::Spi4), Some(true))
    );
    for (old, new, name) in [
        ("vsync-len = <0>;", "vsync-len = <1>;", "vsync-len"),
        ("vsync-len = <0>;", "vsync-len = <0>; vsync-active = <0>;", "vsync-active"),
        ("reg = <1>;", "format = \"r8g8b8\";", "format"),
        ("4 0>", "4 1>", "dc-gpios"),
        (r#""acme,a2", "panel-mipi-dbi-spi""#, r#""panel-mipi-dbi-spi", "acme,a2""#, "compatible"),
    ] {
        assert_eq!(names(&read(&MIPI_DBI.replace(old, new)).0.faults), [name]);
    }
}

#[test]
fn qualcomms_clock_follows_from_its_totals() {
    let (panel, items) = read(QUALCOMM);
    assert_eq!(clock(&panel), Some(500 * (986 + 6 + 2 + 6) * 50));
    assert_eq!(
        (known(panel.lanes.as_ref()), known(panel.pixels.as_ref())),
        (Some(3), Some(Pixels::Rgb666Packed))
    );
    assert_eq!(items, [Item::Write(vec![0x11]), Item::Write(vec![0x29])]);

    let mode = panel.modes[0].known().unwrap().mode().unwrap();
    let (again, _) = read(&format!("panel {{ {} }};", super::write_qualcomm(&mode)));
    assert_eq!(again.modes[0].known().unwrap().mode(), Some(mode));
}

#[test]
fn fbtfts_init_is_its_list() {
    let (panel, items) = read(FBTFT);
    let writes = [vec![0x11], vec![0xC5, 0x3E, 0x28]].map(Item::Write);
    assert_eq!(items, [writes[0].clone(), Item::Wait(120_000), writes[1].clone()]);
    assert_eq!(
        (known(panel.resolution.as_ref()), known(panel.is_bgr.as_ref())),
        (Some([240, 320]), Some(true))
    );
    assert_eq!(known(panel.resets_low.as_ref()), Some(true));
}

#[test]
fn zephyrs_properties_stand_for_commands_and_settings() {
    let (panel, items) = read(ZEPHYR_DBI);
    for write in [&[0x21][..], &[0x36, 0x08], &[0xE1, 0x03, 0x04], &[0xB4, 0x07]] {
        assert!(items.contains(&Item::Write(write.into())), "{write:02X?}");
    }
    assert_eq!(
        (known(panel.offset.as_ref()), known(panel.bus_clock.as_ref())),
        (Some([26, 1]), Some(12_000_000))
    );
    assert_eq!(
        (known(panel.pixels.as_ref()), known(panel.is_bgr.as_ref())),
        (Some(Pixels::Rgb565), Some(true))
    );
    let (turned, _) = read(&ZEPHYR_DBI.replace("<0x08>", "<0x68>"));
    assert_eq!(
        (known(turned.resolution.as_ref()), known(turned.offset.as_ref())),
        (Some([160, 80]), None)
    );

    let (dsi, _) = read(ZEPHYR_DSI);
    assert_eq!((clock(&dsi), known(dsi.lanes.as_ref())), (Some(27_000_000), Some(2)));
    assert_eq!(known(dsi.lane_rate.as_ref()).map(|rate| rate.raw()), Some(400_000_000));
}

#[test]
fn a_light_that_starts_off_is_named() {
    let names_it = |level: u8| {
        let tree =
            lvds().replace("pwms =", &format!("default-brightness-level = <{level}>; pwms ="));
        format!("{:?}", find(tree.as_bytes(), Options::default())).contains("StartsDark")
    };
    assert_eq!([names_it(0), names_it(1)], [true, false]);
}
