//! The properties and children that cannot keep a panel from showing its picture as its spec
//! says, by their exact names. Anything else that a reader does not ask for is unread.

/// What a node is to the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Panel,
    /// A timing, or the list of them.
    Timing,
    /// A port or an endpoint.
    Graph,
    Backlight,
    Regulator,
    /// The bus that the panel is on, or a PWM. Its children are other devices.
    Controller,
}

/// The nodes in which some names are harmless, or `None` for all.
type Group = (Option<Role>, &'static [&'static str]);

#[rustfmt::skip]
const HARMLESS: &[Group] = &[
    // They name the node, choose its driver and switch it on, which is read by itself.
    (None, &["compatible", "status", "name", "label", "model", "phandle", "linux,phandle"]),
    // They give addresses.
    (None, &["reg", "reg-names", "ranges", "#address-cells", "#size-cells"]),
    // They say how the chip's own pins, clocks and interrupts are wired, which no spec knows.
    (None, &[
        "pinctrl-names", "pinctrl-0", "pinctrl-1", "pinctrl-2", "clocks", "clock-names",
        "#clock-cells", "resets", "reset-names", "interrupts", "interrupt-names",
        "interrupt-parent", "interrupts-extended", "power-domains", "dmas", "dma-names", "phys",
        "phy-names", "iommus", "assigned-clocks", "assigned-clock-parents",
    ]),
    // They tell a boot loader to keep the node.
    (None, &["bootph-all", "bootph-pre-ram", "u-boot,dm-pre-reloc"]),
    // The host only gives up reading, logs more, or learns how the panel is mounted.
    (None, &["write-only"]),
    (Some(Role::Panel), &["debug", "rotation", "ddc-i2c-bus", "hpd-gpios"]),
    // fbtft: how often, and in what pieces, the picture is sent.
    (Some(Role::Panel), &["fps", "txbuflen"]),
    // Zephyr: where the frame buffer is.
    (Some(Role::Panel), &["ext-sdram"]),
    // Qualcomm: names, which host it is on, the colours of a fault, and the range of brightness.
    (Some(Role::Panel), &[
        "qcom,mdss-dsi-panel-name", "qcom,mdss-dsi-panel-controller",
        "qcom,mdss-dsi-panel-destination", "qcom,mdss-dsi-underflow-color",
        "qcom,mdss-dsi-border-color", "qcom,mdss-dsi-bl-min-level", "qcom,mdss-dsi-bl-max-level",
        "qcom,mdss-brightness-max-level", "qcom,mdss-dsi-dma-trigger", "qcom,mdss-dsi-mdp-trigger",
    ]),
    // The level at boot is one of the levels that are judged.
    (Some(Role::Backlight), &["default-brightness-level", "pwm-names"]),
    // They switch the regulator, or lengthen a wait. Its voltage is judged by itself.
    (Some(Role::Regulator), &[
        "regulator-name", "regulator-always-on", "regulator-boot-on", "gpio", "gpios",
        "enable-active-high", "enable-active-low", "gpio-open-drain", "startup-delay-us",
        "off-on-delay-us", "regulator-ramp-delay", "regulator-enable-ramp-delay",
        "regulator-state-mem", "regulator-compatible",
    ]),
    // They select a device on the bus, or name another controller.
    (Some(Role::Controller), &["cs-gpios", "num-cs", "spi-dev", "nxp,lcdif", "rockchip,grf"]),
];

pub(super) fn is_harmless(role: Role, name: &str) -> bool {
    HARMLESS.iter().any(|(only, names)| only.is_none_or(|it| it == role) && names.contains(&name))
}
