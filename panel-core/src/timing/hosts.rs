//! The limits of common display controllers, each from its driver's source.

use super::controller::Controller;
use crate::units::Hertz;

impl Controller {
    /// None of these controllers has a pulse of zero, and few have a driver that uses interlace.
    const fn named(name: &'static str) -> Self {
        Self { name, can_interlace: false, ..Self::ANY }.min_h_sync(1).min_v_sync(1)
    }

    /// The LTDC of STM32 chips.
    ///
    /// Linux's `drivers/gpu/drm/stm/ltdc.c` has `TWCR_TOTALW` of 12 bits and `TWCR_TOTALH` of 11, each a total less one.
    /// Its `pad_max_freq_hz` is 150 MHz for the fastest version, and 65 or 90 MHz for the others.
    pub const STM32_LTDC: Self =
        Self { fastest: Some(Hertz::mhz(150)), ..Self::named("stm32-ltdc") }
            .max_h_total(4096)
            .max_v_total(2048);

    /// The `LCD_CAM` of the ESP32-S3, with the maximums of esp-hal's `lcd_cam::lcd::dpi::FrameTiming`.
    pub const ESP32_S3: Self = {
        let mut host = Self::named("esp32-s3")
            .max_h_sync(128)
            .max_v_sync(128)
            .max_h_total(4096)
            .max_v_total(1024);
        host.horizontal.start = 2048;
        host.vertical.start = 256;
        host
    };

    /// The eLCDIF of NXP's i.MX RT chips.
    ///
    /// `elcdif_rgb_mode_config_t` in the SDK's `fsl_elcdif.h`, which Zephyr fills in too, holds each porch and pulse in a byte.
    pub const NXP_ELCDIF: Self = Self::named("nxp-elcdif")
        .max_h_front(255)
        .max_h_sync(255)
        .max_h_back(255)
        .max_v_front(255)
        .max_v_sync(255)
        .max_v_back(255);

    /// The DPI output of the Raspberry Pi, up to the Pi 4.
    ///
    /// In Linux's `drivers/gpu/drm/vc4`, `vc4_regs.h` gives each porch and pulse 16 bits, and `vc4_dpi.c` refuses
    /// interlace. `vc4_kms.c` allows 2048 pixels each way on every model. The driver does not refuse a
    /// porch of zero, but the output stalls with one (<https://github.com/raspberrypi/linux/issues/5167>).
    pub const RASPBERRYPI_DPI: Self = {
        let mut host = Self::named("raspberrypi-dpi")
            .min_h_front(1)
            .min_h_back(1)
            .min_v_front(1)
            .min_v_back(1);
        host.horizontal.active = 2048;
        host.vertical.active = 2048;
        host
    };

    /// The HDMI outputs of the Raspberry Pi 4, which send two pixels with each clock.
    ///
    /// Linux's `vc4_hdmi.c` refuses a mode with an odd horizontal figure there, or a clock above
    /// 600 MHz. The longest porches and pulses are those that its `VC5_HDMI_HORZ*` and `VERTA`
    /// fields hold, and `vc4_kms.c` allows 7680 pixels each way.
    pub const RASPBERRYPI4_HDMI: Self = {
        let fastest = Some(Hertz::mhz(600));
        let mut host = Self { fastest, can_interlace: true, ..Self::named("raspberrypi4-hdmi") }
            .h_multiple(2)
            .max_h_front(8191)
            .max_h_sync(2047)
            .max_h_back(2047)
            .max_v_front(127)
            .max_v_sync(31);
        host.horizontal.active = 7680;
        host.vertical.active = 7680;
        host
    };
}
