//! The blocks that a spec is made of.

/// Where a row of a spec stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs, reason = "each is the block of the same name")]
pub enum Block {
    /// Outside every block, like a `note` there.
    Top,
    /// The rows `format`, `model`, `vendor` and `datasheet`, which stand outside every block too.
    Names,
    General,
    Mechanical,
    Optical,
    AbsoluteMaximum,
    Electrical,
    Backlight,
    Reliability,
    Interface,
    Timing,
    Mode,
    Power,
    Commands,
    Connector,
    Edid,
    Errata,
}

impl Block {
    /// Every block that has a name.
    pub const ALL: [Self; 15] = [
        Self::General,
        Self::Mechanical,
        Self::Optical,
        Self::AbsoluteMaximum,
        Self::Electrical,
        Self::Backlight,
        Self::Reliability,
        Self::Interface,
        Self::Timing,
        Self::Mode,
        Self::Power,
        Self::Commands,
        Self::Connector,
        Self::Edid,
        Self::Errata,
    ];

    /// The word that opens it in a spec. What stands outside every block has none.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Top | Self::Names => "",
            Self::General => "general",
            Self::Mechanical => "mechanical",
            Self::Optical => "optical",
            Self::AbsoluteMaximum => "absolute_maximum",
            Self::Electrical => "electrical",
            Self::Backlight => "backlight",
            Self::Reliability => "reliability",
            Self::Interface => "interface",
            Self::Timing => "timing",
            Self::Mode => "mode",
            Self::Power => "power",
            Self::Commands => "commands",
            Self::Connector => "connector",
            Self::Edid => "edid",
            Self::Errata => "errata",
        }
    }

    /// The block that `name` opens.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|block| block.name() == name)
    }
}

impl core::fmt::Display for Block {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.name())
    }
}
