use insta::assert_snapshot;

use super::summary::summary;

#[test]
fn panel_simple_entry() {
    assert_snapshot!(summary(
        r#"static const struct display_timing acme_a070_timing = {
            .pixelclock = { 27000000, 30000000, 33000000 },
            .hactive = { 800, 800, 800 }, .hfront_porch = { 16, 40, 200 },
            .hsync_len = { 20, 20, 20 }, .hback_porch = { 68, 68, 68 },
            .vactive = { 480, 480, 480 }, .vfront_porch = { 13, 13, 13 },
            .vsync_len = { 3, 3, 3 }, .vback_porch = { 29, 29, 29 },
            .flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_DE_HIGH,
        };
        static const struct panel_desc acme_a070 = {
            .timings = &acme_a070_timing, .num_timings = 1,
            .bpc = 8,
            .size = { .width = 154, .height = 86 },
            .delay = { .prepare = 25, .unprepare = 400 },
            .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
            .connector_type = DRM_MODE_CONNECTOR_LVDS,
        };
        static const struct of_device_id matches[] = {
            { .compatible = "acme,a070", .data = &acme_a070 },
        };"#
    ));
}

#[test]
fn panel_edp_entry() {
    assert_snapshot!(summary(
        r#"static const struct panel_delay acme_delays = { .hpd_absent = 180, .enable = 70 };
        static const struct edp_panel_entry panels[] = {
            EDP_PANEL_ENTRY('Z', 'Z', 'Z', 0x0a70, &acme_delays, "A070"),
        };"#
    ));
}

#[test]
fn mode_of_another_driver() {
    assert_snapshot!(summary(
        "static const struct drm_display_mode acme_mode = {
            .clock = 30000,
            .hdisplay = 800, .hsync_start = 800 + 40, .hsync_end = 860, .htotal = 928,
            .vdisplay = 480, .vsync_start = 480 + 13, .vsync_end = 496, .vtotal = 525,
            .flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC,
        };"
    ));
}
