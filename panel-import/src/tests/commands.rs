use insta::assert_snapshot;

use super::summary::summary;

#[test]
fn esp_idf_table() {
    assert_snapshot!(summary(
        "static const acme_lcd_init_cmd_t start[] = {
            {0xB1, (uint8_t[]){0x12, 0x34}, 2, 0},
            {0xB2, (uint8_t[]){0x56, 0x78}, 1, 5},
            {0xB3, (uint8_t[]){0x9A}, 2, 0},
            {LCD_CMD_SLPOUT, NULL, 0, 120},
        };"
    ));
}

#[test]
fn loose_calls() {
    assert_snapshot!(summary(
        "WriteComm(0xB1);
        WriteData(0x12);
        WriteData(0x34);
        WriteComm(0x11);
        Delay(120);
        Calibrate(3);"
    ));
}

#[test]
fn functions_of_a_driver() {
    assert_snapshot!(summary(
        "static int acme_prepare(struct drm_panel *panel) {
            gpiod_set_value(acme->reset, 0);
            mipi_dsi_dcs_write_seq(dsi, 0xB1, 0x12, 0x34);
            mipi_dsi_dcs_exit_sleep_mode(dsi);
            msleep(120);
            return 0;
        }
        static int acme_enable(struct drm_panel *panel) {
            return mipi_dsi_dcs_set_display_on(dsi);
        }
        static int acme_disable(struct drm_panel *panel) {
            return mipi_dsi_dcs_set_display_off(dsi);
        }"
    ));
}

#[test]
fn rockchip_property() {
    assert_snapshot!(summary(
        "panel-init-sequence = [
            29 00 03 B1 12 34
            05 78 01 11
        ];
        panel-exit-sequence = [ 05 14 01 28 ];"
    ));
}

#[test]
fn qualcomm_property() {
    assert_snapshot!(summary(
        "qcom,mdss-dsi-on-command = [
            39 01 00 00 00 00 03 B1 12 34
            05 01 00 00 8C 00 02 11 00
            39 01 00 00 00 00 09 B2
        ];"
    ));
}

#[test]
fn mipi_dbi_text() {
    assert_snapshot!(summary(
        "command 0xB1 0x12 0x34 # the maker's
        command 0x11
        delay 120"
    ));
}

#[test]
fn mipi_dbi_firmware() {
    let commands = [0xB1, 2, 0x12, 0x34, 0x11, 0, 0, 1, 120];
    assert_snapshot!(summary([&b"MIPI DBI\0\0\0\0\0\0\0\x01"[..], &commands].concat()));
}
