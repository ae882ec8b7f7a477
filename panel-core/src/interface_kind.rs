//! The kinds of video input.

/// What follows `interface` in a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum InterfaceKind {
    /// LVDS, on one link or several.
    Lvds,
    /// Embedded DisplayPort.
    Edp,
    /// Parallel RGB, which Linux calls DPI.
    Rgb,
    /// MIPI DSI.
    Dsi,
    /// MIPI DBI: an SPI or 8080 bus to a chip that has its own memory.
    Dbi,
}

impl InterfaceKind {
    /// Every kind.
    pub const ALL: [Self; 5] = [Self::Lvds, Self::Edp, Self::Rgb, Self::Dsi, Self::Dbi];

    /// Its word in a spec.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Lvds => "lvds",
            Self::Edp => "edp",
            Self::Rgb => "rgb",
            Self::Dsi => "dsi",
            Self::Dbi => "dbi",
        }
    }

    /// The kind that a spec calls `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }
}

impl core::fmt::Display for InterfaceKind {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.name())
    }
}
