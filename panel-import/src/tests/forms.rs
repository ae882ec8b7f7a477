//! The text forms of boards: what is in force, what is left unread, and what a refusal says.

use panel_compiler::Host;
use panel_core::{Axis, BusKind, ClockEdge, Hertz, Mode, Pixels, Polarity, SyncMode};

use crate::findings::{Found, FoundPanel, Item, Reading, Remark};
use crate::options::Options;
use crate::read::find;
use crate::write::mode_in_place_of;
use crate::{Settings, import};

const DPI: &str = "dtoverlay=vc4-kms-v3d
dtoverlay=vc4-kms-dpi-generic,clock-frequency=30000000,rgb888,pixclk-invert
dtparam=hactive=800,hfp=40,hsync=20,hbp=68
dtparam=vactive=480,vfp=13,vsync=3,vbp=29
";
const DSI: &str = "dtoverlay=vc4-kms-v3d
dtoverlay=vc4-kms-dsi-generic,clock-frequency=30000000,two-lane,rgb666p
dtparam=hactive=800,hfp=40,hsync=20,hbp=68
dtparam=vactive=480,vfp=13,vsync=3,vbp=29
";
const LEGACY: &str = "enable_dpi_lcd=1\ndpi_group=2\ndpi_mode=87\ndpi_output_format=0x217
dpi_timings=800 0 40 20 68 480 1 13 3 29 0 0 0 62 0 30000000 6
";
const HDMI: &str = "hdmi_group=2\nhdmi_mode=87
hdmi_timings=800 0 40 20 68 480 1 13 3 29 0 0 0 62 0 30000000 6
";
const FEX: &str = "[lcd0_para]\nlcd_used = 1\nlcd_if = 0\nlcd_x = 800\nlcd_y = 480
lcd_dclk_freq = 30\nlcd_hbp = 88\nlcd_ht = 928\nlcd_hspw = 20\nlcd_vbp = 32\nlcd_vt = 525
lcd_vspw = 3\nlcd_hv_sync_polarity = 1
";
const ESPHOME: &str = "substitutions: { across: '800' }
display:
  - platform: rpi_dpi_rgb
    dimensions:
      width: ${across}
      height: 480
    pclk_frequency: 30MHz
    hsync_front_porch: 40
    hsync_pulse_width: 20
    hsync_back_porch: 68
    vsync_front_porch: 13
    vsync_pulse_width: 3
    vsync_back_porch: 29
";
const STATE: &str = "crtc[31]: crtc-0\n\tactive=1
\tmode: \"\": 62 30000 800 840 860 928 480 493 496 525 0x48 0x6
connector[40]: DPI-1\n\tcrtc=crtc-0
";
const FBSET: &str = "mode \"lcd\"\ngeometry 800 480 800 480 32\ntimings 33333 68 40 29 13 20 3
rgba 8/16,8/8,8/0,0/0\n";
const U_BOOT: &str =
    "x:800,y:480,xv:800,pclk_khz:30000,le:68,ri:40,up:29,lo:13,hs:20,vs:3,sync:2,vmode:0";

/// A good file of each form, and a setting that nobody knows to put at its end.
const GOOD: [(&str, &str); 9] = [
    (DPI, "dtparam=frob=1"),
    (DSI, "dtparam=frob"),
    (LEGACY, "dpi_frob=1"),
    (HDMI, "hdmi_frob=1"),
    (FEX, "lcd_frob = 1"),
    (ESPHOME, "    frob: 1"),
    (STATE, "\tfrob=1"),
    (FBSET, "frob true"),
    (U_BOOT, ",frob:1"),
];

fn panels(text: &str) -> Vec<FoundPanel> {
    match find(text.as_bytes(), Options::default()).unwrap() {
        Found::Panels(found, _) => found.panels,
        other => panic!("{other:?}"),
    }
}

fn only(text: &str) -> FoundPanel {
    let [panel] = panels(text).try_into().unwrap();
    panel
}

fn mode(panel: &FoundPanel) -> Mode {
    panel.modes[0].known().unwrap().mode().unwrap()
}

fn known<T: Clone>(reading: Option<&Reading<T>>) -> T {
    reading.unwrap().known().unwrap()
}

fn said(remarks: &[Remark]) -> String {
    let one = |remark: &Remark| {
        let why = remark.why.as_ref().map(ToString::to_string).unwrap_or_default();
        format!("{}: {why}\n", remark.name)
    };
    remarks.iter().map(one).collect()
}

fn refusal(text: &str) -> String {
    find(text.as_bytes(), Options::default()).unwrap_err().to_string()
}

#[test]
fn each_form_gives_the_same_mode_and_names_a_setting_that_nobody_knows() {
    for (text, unknown) in GOOD {
        let panel = only(text);
        let Mode { clock, horizontal, vertical, .. } = mode(&panel);
        let parts = [horizontal, vertical].map(|it| [it.active, it.front, it.sync, it.back]);
        assert_eq!((clock, parts), (Hertz::mhz(30), [[800, 40, 20, 68], [480, 13, 3, 29]]));
        assert_eq!(said(&panel.unread) + &said(&panel.faults), "", "{text}");
        assert!(said(&only(&format!("{text}{unknown}")).unread).contains("frob"), "{text}");
    }
}

#[test]
fn a_change_of_any_number_changes_the_findings() {
    let mut unnoticed = Vec::new();
    for (text, _) in GOOD {
        let findings = |text: &str| format!("{:?}", find(text.as_bytes(), Options::default()));
        let is_part = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | '[' | '/');
        for word in text.split(|c| !is_part(c)).filter(|word| word.parse::<u32>().is_ok()) {
            let at = word.as_ptr().addr() - text.as_ptr().addr();
            let other = 2 * word.parse::<u32>().unwrap() + 2;
            let changed = format!("{}{other}{}", &text[..at], &text[at + word.len()..]);
            if findings(&changed) == findings(text) {
                unnoticed.push(word);
            }
        }
    }
    // Twice a level that stays high and an aspect ratio; then `lcd_used`, DRM's rounded rate and
    // the size of a frame buffer.
    assert_eq!(unnoticed, ["1", "6", "1", "6", "1", "62", "800", "480", "32"]);
}

#[test]
fn a_mode_in_the_place_of_another_reads_back_with_the_other_settings() {
    let across = Axis::new(640, 16, 10, 34, Polarity::Negative);
    let new = Mode::new(Hertz::mhz(25), across, Axis::new(400, 9, 2, 19, Polarity::Negative));
    for (text, _) in GOOD {
        let old = only(text);
        let found = old.modes[0].known().unwrap();
        let mut lines = mode_in_place_of(&found, &new);
        if text == ESPHOME {
            lines = format!("platform: rpi_dpi_rgb\n{lines}");
        }
        let back = only(&lines);
        let settings = |panel: &FoundPanel| {
            let mode = panel.modes[0].known().unwrap();
            let numbers = [&panel.bits, &panel.lanes].map(|it| it.as_ref()?.known());
            (numbers, mode.clock_edge.and_then(|edge| edge.known()), mode.kept)
        };
        assert_eq!((mode(&back), settings(&back)), (new, settings(&old)), "{lines}");
        assert_eq!(said(&back.faults), "");
    }
}

#[test]
fn the_firmware_cuts_a_line_after_98_characters() {
    let line = |length: usize| {
        let start = "dtoverlay=vc4-kms-dpi-generic,backlight-gpio=";
        format!("{start}{},hfp=123 # note", "1".repeat(length - start.len() - ",hfp=123".len()))
    };
    let [whole, cut] = [98, 99].map(|length| only(&line(length)));
    assert_eq!([&whole, &cut].map(|panel| mode(panel).horizontal.front), [123, 12]);
    assert_eq!(said(&whole.faults), "");
    assert!(said(&cut.faults).contains("ignores all past 98: `3`"));
}

#[test]
fn each_section_and_output_that_differs_is_a_panel() {
    let text = format!(
        "{DPI}[pi4]\ndtparam=hfp=44\n[cm4]\ndtparam=hbp=70\n[pi5]\ndtparam=audio=on\n\
         [none]\n[pi3]\ndtparam=hfp=1\n[all]\n{HDMI}"
    );
    let found = panels(&text);
    let porches = |name: &str| {
        let called = found.iter().filter(|panel| panel.is_called(name));
        called.map(|it| (mode(it).horizontal.front, mode(it).horizontal.back)).collect::<Vec<_>>()
    };
    let names: Vec<&str> = found.iter().map(FoundPanel::name).collect();
    assert_eq!(names, ["dpi", "hdmi", "pi4:dpi", "cm4:dpi"]);
    assert_eq!([porches("pi4:dpi"), porches("cm4:dpi")], [[(44, 68)], [(44, 70)]]);
    assert_eq!(porches("pi5:dpi"), [(40, 68)]);
    assert!(refusal(&format!("[none]\n{DPI}")).contains("under `[none]`"));
}

#[test]
fn an_include_is_read_in_its_place_and_a_missing_one_is_named() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("lcd.txt"), "dtparam=hfp=46\ninclude lcd.txt").unwrap();
    let text = format!("{DPI}include lcd.txt\ninclude gone.txt\n");
    let options = Options::default().for_file(Some(&folder.path().join("config.txt")));
    let Ok(Found::Panels(found, _)) = find(text.as_bytes(), &options) else { panic!() };
    assert_eq!(mode(&found.panels[0]).horizontal.front, 46);
    assert!(found.unread.last().unwrap().value.contains("gone.txt"));
}

#[test]
fn what_the_firmware_would_not_use_is_named() {
    for (text, fault) in [
        (LEGACY.replace("=87", "=82"), "only with `dpi_mode=87`"),
        (LEGACY.replace("lcd=1", "lcd=0"), "only with `enable_dpi_lcd=1`"),
        (DPI.replace("hfp=40", "hfp=\"40\""), "quotes"),
        (format!("{DPI}dtparam=hsync_invert"), "calls it `hsync-invert`"),
        (format!("{LEGACY}dtoverlay=vc4-kms-v3d"), "`vc4-kms-v3d` replaces"),
    ] {
        assert!(said(&only(&text).faults).contains(fault), "{text}");
    }
    for (text, unread) in [
        (LEGACY.replace("dpi_mode=87", ""), "which this file lacks"),
        (format!("{DPI}dtoverlay=other\ndtparam=hfp=2"), "does not reach"),
        (format!("dtparam=spi=on\n{DPI}"), "takes pins"),
        (HDMI.replace(" 40 ", " 41 "), "odd horizontal"),
    ] {
        assert!(said(&only(&text).unread).contains(unread), "{text}");
    }
    assert!(
        mode(&only(&format!("{DPI}dtparam=interlaced").replace("13,vsync=3", "12,vsync=4")))
            .interlaced
    );
    assert_eq!(mode(&only(&DPI.replace("hfp=40", "hfp=040"))).horizontal.front, 32);
}

#[test]
fn the_parameters_of_fbtft_make_its_node() {
    let text = "dtparam=spi=on\ndtoverlay=fbtft,spi0-0,st7789v,width=172,dc_pin=25\n\
        dtparam=speed=40000000,bgr,zork\n";
    let panel = only(text);
    assert_eq!(panel.resolution.as_ref().unwrap().known(), Some([172, 320]));
    assert_eq!(panel.bus_clock.as_ref().unwrap().known(), Some(40_000_000));
    assert_eq!(panel.is_bgr.as_ref().unwrap().known(), Some(true));
    let names: Vec<_> = panel.unread.iter().map(|it| (&it.name[..], it.place.number())).collect();
    assert_eq!((names, panel.faults.len()), (vec![("zork", 3)], 0));
    assert!(said(&only(&text.replace(",dc_pin=25", "")).faults).contains("dc-gpios"));
}

#[test]
fn a_pi_takes_no_zero_porch_on_dpi_and_no_odd_figure_on_the_hdmi_of_a_pi_4() {
    let passes = |text: &str| {
        let panel = only(text);
        panel.host.map(|host| Host::controller(host).check(mode(&panel)).is_ok())
    };
    assert_eq!(
        [1, 0].map(|it| passes(&DPI.replace("vfp=13", &format!("vfp={it}")))),
        [Some(true), Some(false)]
    );
    let on =
        |board: &str, porch: &str| passes(&format!("[{board}]\n{}", HDMI.replace(" 40 ", porch)));
    assert_eq!(
        [on("cm4", " 42 "), on("pi4", " 41 "), on("pi3", " 41 ")],
        [Some(true), Some(false), None]
    );
}

#[test]
fn a_disabled_signal_counts_unless_all_three_are() {
    let sync = |format| only(&LEGACY.replace("0x217", format)).sync.and_then(|it| it.known());
    let found = ["0x217", "0x4217", "0x1217", "0x7217"].map(sync);
    assert_eq!(found, [None, Some(SyncMode::Hv), Some(SyncMode::De), None]);
}

#[test]
fn dpi_takes_the_timings_of_hdmi_if_it_has_none() {
    assert_eq!(only(&LEGACY.replace("dpi_timings", "hdmi_timings")).name(), "dpi");
    let dsi = only(DSI);
    assert_eq!((known(dsi.lanes.as_ref()), known(dsi.pixels.as_ref())), (2, Pixels::Rgb666Packed));
}

#[test]
fn a_connector_has_the_mode_of_its_crtc() {
    let other = "crtc[9]: crtc-1\n\tmode: \"\": 60 25175 640 656 752 800 480 490 492 525 0x40 0xa\n\
        connector[8]: HDMI-A-1\n\tcrtc=crtc-1\nconnector[7]: VGA-1\n\tcrtc=(null)\n";
    let [dpi, hdmi, vga] = panels(&format!("{STATE}{other}")).try_into().unwrap();
    assert_eq!([&dpi, &hdmi].map(|it| mode(it).horizontal.active), [800, 640]);
    assert!(hdmi.is_called("hdmi-a-1") && vga.is_disabled);
}

#[test]
fn the_older_allwinner_chips_count_each_line_twice() {
    let older =
        FEX.replace("525", "1050").replace("lcd_vspw = 3", "lcd_hv_vspw = 0\nlcd_io_cfg0 = 0");
    let Axis { front, sync, back, .. } = mode(&only(&older)).vertical;
    assert_eq!([front, sync, back], [13, 1, 31]);
    assert_eq!(mode(&only(FEX)).vertical.polarity, Polarity::Positive);
}

#[test]
fn a_command_line_gives_a_size_and_no_timings() {
    let panel = only("console=tty1 video=HDMI-A-2:d video=DPI-1:800x480M-24@60e,rotate=90 quiet");
    assert_eq!((panel.name(), known(panel.resolution.as_ref())), ("DPI-1", [800, 480]));
    assert!(panel.modes.is_empty() && panel.unread.len() == 1);
    let log = format!("Command line: video=800x480@50\n{U_BOOT}");
    assert!(said(&only(&log).unread).contains("800x480@50"));
}

#[test]
fn esphome_gives_a_bus_its_colours_and_its_list() {
    let text = "wifi: { password: !secret wifi }
.shared: &shared { data_rate: 40MHz, invert_colors: yes }
display:
  - <<: *shared
    platform: mipi_spi
    model: CUSTOM
    dimensions: { width: 320, height: 170, offset_height: 35 }
    transform: { swap_xy: true, mirror_x: false, mirror_y: false }
    init_sequence:
      - [0xB2, 0x0C, 51]
      - 0x11
      - delay 120ms
      - delay 256ms
      - !include more.yaml
    lambda: |-
      it.fill(Color(0, 0, 0));
";
    let Ok(Found::Panels(found, Some(lists))) = find(text.as_bytes(), Options::default()) else {
        panic!()
    };
    let panel = &found.panels[0];
    assert_eq!(
        [&panel.resolution, &panel.offset].map(|it| known(it.as_ref())),
        [[170, 320], [35, 0]]
    );
    assert_eq!(
        (known(panel.bus.as_ref()), known(panel.bus_clock.as_ref())),
        (BusKind::Spi4, 40_000_000)
    );
    assert!(
        known(panel.inverts.as_ref()) && known(panel.is_bgr.as_ref()) && panel.unread.is_empty()
    );
    let items: Vec<&Item> = lists.lists[0].items.iter().map(|item| &item.value).collect();
    assert_eq!(
        items[..3],
        [&Item::Write(vec![0xB2, 0x0C, 51]), &Item::Write(vec![0x11]), &Item::Wait(120_000)]
    );
    assert!(matches!(items[3..], [Item::Todo(_), Item::Todo(_)]));
    assert_eq!(lists.lists[0].items[2].place.number(), 12);

    let spec = import(text.as_bytes(), &Settings::default()).unwrap().remove(0).unwrap().text;
    let spec = spec.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in ["resolution 170 x 320", "offset 35, 0", "invert on", "color_order bgr", "bus spi-4"]
    {
        assert!(spec.contains(row), "{spec}");
    }
}

#[test]
fn a_default_of_esphome_counts_only_where_no_model_has_its_own() {
    let edge =
        |text: &str| only(text).modes[0].known().unwrap().clock_edge.and_then(|it| it.known());
    assert_eq!(edge(ESPHOME), Some(ClockEdge::Rising));
    assert_eq!(edge(&ESPHOME.replace("rpi_dpi_rgb", "mipi_rgb\n    model: SOME-BOARD")), None);
}

#[test]
fn an_import_states_no_polarity_that_its_source_lacks() {
    let line = "30 800 840 860 928 480 493 496 525 +vsync";
    let spec = import(line.as_bytes(), &Settings::default()).unwrap().remove(0).unwrap().text;
    assert!(spec.contains("back 68\n") && spec.contains("back 29 positive\n"), "{spec}");
}

#[test]
fn yaml_may_come_from_a_web_page_and_leave_its_timings_to_a_model() {
    assert_eq!(mode(&only(&ESPHOME.replace(' ', "\u{A0}"))).horizontal.back, 68);
    let panel = only("display:\n- platform: mipi_rgb\n  model: A-BOARD\n  dimensions: 800x480");
    assert_eq!((known(panel.resolution.as_ref()), panel.modes.len()), ([800, 480], 0));
}

#[test]
fn an_edid_names_the_modes_that_it_offers_by_a_code() {
    let mut edid = [0; 256];
    edid[1..7].fill(0xFF);
    edid[18..20].copy_from_slice(&[1, 4]);
    // 800 x 600 at 60 Hz as an established timing, and 1280 across at 16:9 as a standard one.
    edid[35] = 0x01;
    edid[38..54].fill(1);
    edid[38..40].copy_from_slice(&[0x81, 0xC0]);
    edid[126] = 1;
    // A CTA extension with the video codes 16, which is native, and 4.
    edid[128..135].copy_from_slice(&[2, 3, 7, 0, 0x42, 0x90, 4]);
    for block in edid.chunks_mut(128) {
        block[127] = block.iter().fold(0_u8, |sum, byte| sum.wrapping_sub(*byte));
    }
    let panel = crate::write::edid_panel(&edid, crate::findings::Place::Byte(0)).unwrap();
    let offers = "800x600 at 60 Hz, 1280x720 at 60 Hz, the CTA video codes 16 4";
    assert_eq!(said(&panel.unread), format!("other modes: the EDID also offers {offers}\n"));
}

#[test]
fn yaml_that_grows_without_end_is_refused() {
    let deep = format!("display:\n  {}", "- ".repeat(100));
    assert!(refusal(&deep).contains("nested more than"));
    let keys: Vec<String> = (0..400).map(|key| format!("k{key}: 1")).collect();
    let wide = format!(
        "display:\n  a: &a {{ {} }}\n  b:\n{}",
        keys.join(", "),
        "  - <<: *a\n".repeat(400)
    );
    assert!(refusal(&wide).contains("has copied more than"));
}

#[test]
fn a_refusal_says_what_the_file_looked_like() {
    for (text, part) in [
        ("dtoverlay=vc4-kms-dsi-7inch", "the overlay `vc4-kms-dsi-7inch`"),
        ("hdmi_group=2\nhdmi_mode=16", "`hdmi_mode=16` selects a standard mode"),
        ("dtparam=audio=on", "config.txt"),
        ("display:\n  - platform: ssd1306_i2c", "the platform `ssd1306_i2c`"),
        ("display:\n  - platform: [", "not valid YAML"),
        ("esphome:\n  name: a", "no `display`"),
        ("root=/dev/sda1 quiet", "command line"),
        ("format 3\nmodel \"A\"", "a .panel spec"),
        // Nine numbers in a source file are no modeline.
        ("#include <stdio.h>\n/*\n30 800 840 860 928 480 493 496 525\n*/", "C or C++"),
        ("15 01 00 00 32 00 02 29 00", "no EDID or modeline"),
    ] {
        assert!(refusal(text).contains(part), "{text}: {}", refusal(text));
    }
}
