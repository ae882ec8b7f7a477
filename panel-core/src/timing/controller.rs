//! What a display controller can generate.

use crate::units::Hertz;

/// A controller's largest values in one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reach {
    pub(super) front: u16,
    pub(super) sync: u16,
    pub(super) back: u16,
    pub(super) total: u16,
}

/// A display controller's pixel clock and limits, for [`Timing::fit_to`](super::Timing::fit_to).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Controller {
    pub(super) clock: Hertz,
    pub(super) refresh: Option<Hertz>,
    pub(super) multiple: u16,
    pub(super) horizontal: Reach,
    pub(super) vertical: Reach,
}

macro_rules! largest {
    ($($name:ident $axis:ident $part:ident $doc:literal)*) => {$(
        #[doc = $doc]
        #[must_use]
        pub const fn $name(mut self, largest: u16) -> Self {
            self.$axis.$part = largest;
            self
        }
    )*};
}

impl Controller {
    /// A controller that can generate any frame at this clock, counted over all links.
    pub const fn new(clock: Hertz) -> Self {
        let any = Reach { front: u16::MAX, sync: u16::MAX, back: u16::MAX, total: u16::MAX };
        Self { clock, refresh: None, multiple: 1, horizontal: any, vertical: any }
    }

    /// The refresh rate to come closest to. Without it, the panel's typical one.
    #[must_use]
    pub const fn refresh(mut self, wanted: Hertz) -> Self {
        self.refresh = Some(wanted);
        self
    }

    /// Every horizontal figure must be a multiple of this. Pass 2 for even values only.
    #[must_use]
    pub const fn h_multiple(mut self, multiple: u16) -> Self {
        self.multiple = multiple;
        self
    }

    largest! {
        max_h_front horizontal front "The longest horizontal front porch."
        max_h_sync horizontal sync "The longest horizontal sync pulse."
        max_h_back horizontal back "The longest horizontal back porch."
        max_h_total horizontal total "The longest line."
        max_v_front vertical front "The longest vertical front porch."
        max_v_sync vertical sync "The longest vertical sync pulse."
        max_v_back vertical back "The longest vertical back porch."
        max_v_total vertical total "The longest frame."
    }
}
