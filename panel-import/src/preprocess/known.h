/*
 * What the headers that device trees include define, for a tree that comes without them. A header
 * that is found replaces these.
 */

/* The builds of Linux and of Zephyr both pass -D__DTS__. */
#define __DTS__ 1

/* Linux's dt-bindings/gpio/gpio.h. */
#define GPIO_ACTIVE_HIGH 0
#define GPIO_ACTIVE_LOW  1
#define GPIO_PUSH_PULL   0
#define GPIO_OPEN_SOURCE 2
#define GPIO_OPEN_DRAIN  6
#define GPIO_PULL_UP     16
#define GPIO_PULL_DOWN   32

/* Zephyr's dt-bindings/pwm/pwm.h. Linux's has the same PWM_POLARITY_INVERTED. */
#define PWM_POLARITY_NORMAL   0
#define PWM_POLARITY_INVERTED 1
#define PWM_NSEC(n) (n)
#define PWM_USEC(n) ((n) * 1000)
#define PWM_MSEC(n) ((n) * 1000000)

/* Zephyr's dts/common/freq.h. */
#define DT_FREQ_K(n) ((n) * 1000)
#define DT_FREQ_M(n) ((n) * 1000000)

/* Rockchip's dt-bindings/display/drm_mipi_dsi.h. Later kernels rename bit 9. */
#define MIPI_DSI_MODE_VIDEO            0x001
#define MIPI_DSI_MODE_VIDEO_BURST      0x002
#define MIPI_DSI_MODE_VIDEO_SYNC_PULSE 0x004
#define MIPI_DSI_MODE_VIDEO_AUTO_VERT  0x008
#define MIPI_DSI_MODE_VIDEO_HSE        0x010
#define MIPI_DSI_MODE_VIDEO_HFP        0x020
#define MIPI_DSI_MODE_VIDEO_HBP        0x040
#define MIPI_DSI_MODE_VIDEO_HSA        0x080
#define MIPI_DSI_MODE_VSYNC_FLUSH      0x100
#define MIPI_DSI_MODE_EOT_PACKET       0x200
#define MIPI_DSI_MODE_NO_EOT_PACKET    0x200
#define MIPI_DSI_CLOCK_NON_CONTINUOUS  0x400
#define MIPI_DSI_MODE_LPM              0x800
#define MIPI_DSI_FMT_RGB888        0
#define MIPI_DSI_FMT_RGB666        1
#define MIPI_DSI_FMT_RGB666_PACKED 2
#define MIPI_DSI_FMT_RGB565        3

/* Linux's uapi/linux/media-bus-format.h, which Rockchip's trees include a copy of. */
#define MEDIA_BUS_FMT_RGB666_1X18        0x1009
#define MEDIA_BUS_FMT_RGB888_1X24        0x100a
#define MEDIA_BUS_FMT_RGB666_1X7X3_SPWG  0x1010
#define MEDIA_BUS_FMT_RGB888_1X7X4_SPWG  0x1011
#define MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA 0x1012
#define MEDIA_BUS_FMT_RGB666_1X24_CPADHI 0x1015
#define MEDIA_BUS_FMT_RGB565_1X16        0x1017
#define MEDIA_BUS_FMT_RGB565_1X24_CPADHI 0x1022

/* Zephyr's dt-bindings/mipi_dsi/mipi_dsi.h. */
#define MIPI_DSI_PIXFMT_RGB888        0
#define MIPI_DSI_PIXFMT_RGB666        1
#define MIPI_DSI_PIXFMT_RGB666_PACKED 2
#define MIPI_DSI_PIXFMT_RGB565        3

/* Zephyr's dt-bindings/mipi_dbi/mipi_dbi.h. */
#define MIPI_DBI_MODE_SPI_3WIRE       1
#define MIPI_DBI_MODE_SPI_4WIRE       2
#define MIPI_DBI_MODE_8080_BUS_16_BIT 6
#define MIPI_DBI_MODE_8080_BUS_9_BIT  7
#define MIPI_DBI_MODE_8080_BUS_8_BIT  8

/* Zephyr's dt-bindings/display/panel.h and ili9xxx.h. */
#define PANEL_PIXEL_FORMAT_RGB_888   0x01
#define PANEL_PIXEL_FORMAT_ARGB_8888 0x08
#define PANEL_PIXEL_FORMAT_RGB_565   0x10
#define PANEL_PIXEL_FORMAT_RGB_565X  0x20
#define ILI9XXX_PIXEL_FORMAT_RGB565  0
#define ILI9XXX_PIXEL_FORMAT_RGB888  1
