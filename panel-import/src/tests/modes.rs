use insta::assert_snapshot;

use super::summary::summary;

#[test]
fn modeline() {
    assert_snapshot!(summary(
        r#"Modeline "800x480" 30.00 800 840 860 928 480 493 496 525 -hsync +vsync
        Modeline "short" 30.00 800 840 860
        Modeline "doubled" 30.00 800 840 860 928 480 493 496 525 doublescan
        Modeline "in kHz" 30000 800 840 860 928 480 493 496 525"#
    ));
}

#[test]
fn drm_state() {
    assert_snapshot!(summary(
        r#"crtc[31]: crtc-0
        mode: "800x480": 62 30000 800 840 860 928 480 493 496 525 0x48 0x6"#
    ));
}

#[test]
fn fbset() {
    assert_snapshot!(summary(
        r#"mode "800x480"
            geometry 800 480 800 480 32
            timings 33333 68 40 29 13 20 3
            vsync high
        endmode"#
    ));
}

#[test]
fn u_boot() {
    assert_snapshot!(summary(
        "CONFIG_VIDEO_LCD_MODE=\"x:800,y:480,depth:18,pclk_khz:30000,le:68,ri:40,up:29,lo:13,\
         hs:20,vs:3,sync:2,vmode:0\""
    ));
}

#[test]
fn dpi_timings() {
    assert_snapshot!(summary(
        "dpi_output_format=0x205
        dpi_timings=800 0 40 20 68 480 1 13 3 29 0 0 0 60 0 30000000 6"
    ));
}

#[test]
fn hdmi_timings() {
    assert_snapshot!(summary(
        "hdmi_timings=800 0 40 20 68 480 1 13 3 29 0 0 0 60 0 30000000 6
        hdmi_timings:1=800 0 40 20 68"
    ));
}

#[test]
fn vc4_overlay() {
    assert_snapshot!(summary(
        "dtoverlay=vc4-kms-dpi-generic,clock-frequency=30000000,rgb888
        dtparam=hactive=800,hfp=40,hsync=20,hbp=68,hsync-invert
        dtparam=vactive=480,vfp=13,vsync=3,vbp=29"
    ));
}

#[test]
fn esp_idf() {
    assert_snapshot!(summary(
        "#define WIDTH 800
        esp_lcd_rgb_timing_t timing = {
            .pclk_hz = 30 * 1000 * 1000,
            .h_res = WIDTH, .v_res = 480,
            .hsync_front_porch = 40, .hsync_pulse_width = 20, .hsync_back_porch = 68,
            .vsync_front_porch = 13, .vsync_pulse_width = 3, .vsync_back_porch = FROM_A_HEADER,
            .flags.pclk_active_neg = true,
        };"
    ));
}
