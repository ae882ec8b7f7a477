//! What a display controller can generate.

use crate::kind::Kind;
use crate::mode::{Axis, Mode};
use crate::number::{attempt, each};
use crate::units::Hertz;
use crate::violation::{Problem, Violation, required};

/// The least and the most of a porch or a pulse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Ends {
    pub(super) least: u16,
    pub(super) most: u16,
}

/// A controller's limits in one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reach {
    pub(super) front: Ends,
    pub(super) sync: Ends,
    pub(super) back: Ends,
    /// The most of sync and back porch together.
    pub(super) start: u32,
    pub(super) active: u16,
    pub(super) total: u16,
}

/// A display controller's pixel clock and limits, for [`Timing::fit_to`](super::Timing::fit_to).
///
/// The constants have no clock. Give yours with [`clock`](Self::clock), or let `fit_to` choose one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Controller {
    pub(super) name: &'static str,
    pub(super) clock: Option<Hertz>,
    pub(super) fastest: Option<Hertz>,
    pub(super) refresh: Option<Hertz>,
    pub(super) multiple: u16,
    pub(super) can_interlace: bool,
    pub(super) horizontal: Reach,
    pub(super) vertical: Reach,
}

macro_rules! setters {
    ($($name:ident $($field:ident).+ $doc:literal)*) => {$(
        #[doc = $doc]
        #[must_use]
        pub const fn $name(mut self, limit: u16) -> Self {
            self.$($field).+ = limit;
            self
        }
    )*};
}

impl Controller {
    /// A controller that can generate any frame at any clock.
    pub const ANY: Self = {
        let part = Ends { least: 0, most: u16::MAX };
        let any = Reach {
            front: part,
            sync: part,
            back: part,
            start: u32::MAX,
            active: u16::MAX,
            total: u16::MAX,
        };
        Self {
            name: "the controller",
            clock: None,
            fastest: None,
            refresh: None,
            multiple: 1,
            can_interlace: true,
            horizontal: any,
            vertical: any,
        }
    };

    /// A controller that can generate any frame at this clock, counted over all links.
    pub const fn new(clock: Hertz) -> Self {
        Self::ANY.clock(clock)
    }

    /// The pixel clock, counted over all links.
    #[must_use]
    pub const fn clock(mut self, clock: Hertz) -> Self {
        self.clock = Some(clock);
        self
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

    setters! {
        min_h_front horizontal.front.least "The shortest horizontal front porch."
        min_h_sync horizontal.sync.least "The shortest horizontal sync pulse."
        min_h_back horizontal.back.least "The shortest horizontal back porch."
        min_v_front vertical.front.least "The shortest vertical front porch."
        min_v_sync vertical.sync.least "The shortest vertical sync pulse."
        min_v_back vertical.back.least "The shortest vertical back porch."
        max_h_front horizontal.front.most "The longest horizontal front porch."
        max_h_sync horizontal.sync.most "The longest horizontal sync pulse."
        max_h_back horizontal.back.most "The longest horizontal back porch."
        max_h_total horizontal.total "The longest line."
        max_v_front vertical.front.most "The longest vertical front porch."
        max_v_sync vertical.sync.most "The longest vertical sync pulse."
        max_v_back vertical.back.most "The longest vertical back porch."
        max_v_total vertical.total "The longest frame."
    }

    const fn refuse(&self, limit: &'static str, problem: Problem) -> Violation {
        Violation::new(self.name, limit, Kind::Integer, problem)
    }

    const fn check_axis(
        &self,
        axis: &Axis,
        reach: Reach,
        names: [&'static str; 6],
        of: i64,
    ) -> Result<(), Violation> {
        let start = axis.sync as i64 + axis.back as i64;
        let rows = [
            (axis.active as i64, 0, reach.active as i64),
            (axis.front as i64, reach.front.least, reach.front.most as i64),
            (axis.sync as i64, reach.sync.least, reach.sync.most as i64),
            (axis.back as i64, reach.back.least, reach.back.most as i64),
            (start, 0, reach.start as i64),
            (axis.total() as i64, 0, reach.total as i64),
        ];
        each!(i in 0, rows.len() => {
            let (value, least, most) = rows[i];
            if value < least as i64 {
                let problem = Problem::Outside { value, min: Some(least as i64), max: None };
                return Err(self.refuse(names[i], problem));
            }
            if value > most {
                let problem = Problem::Outside { value, min: None, max: Some(most) };
                return Err(self.refuse(names[i], problem));
            }
            if of > 1 && value % of != 0 {
                return Err(self.refuse(names[i], Problem::NotMultiple { value, of }));
            }
        });
        Ok(())
    }

    /// Returns `mode` if it is within the controller's limits. Whether its PLL can make that clock is not checked.
    pub const fn check(&self, mode: Mode) -> Result<Mode, Violation> {
        let across = ["h_active", "h_front", "h_sync", "h_back", "h_start", "h_period"];
        let down = ["v_active", "v_front", "v_sync", "v_back", "v_start", "v_period"];
        attempt!(self.check_axis(&mode.horizontal, self.horizontal, across, self.multiple as i64));
        attempt!(self.check_axis(&mode.vertical, self.vertical, down, 1));
        if mode.interlaced && !self.can_interlace {
            return Err(self
                .refuse("scan", Problem::Differs { found: "interlaced", wanted: "progressive" }));
        }
        match self.fastest {
            Some(fastest) if mode.clock.0 > fastest.0 => {
                let problem =
                    Problem::Outside { value: mode.clock.0, min: None, max: Some(fastest.0) };
                Err(Violation::new(self.name, "clock", Kind::Frequency, problem))
            }
            _ => Ok(mode),
        }
    }

    /// [`check`](Self::check) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require(&self, mode: Mode) -> Mode {
        required(self.check(mode))
    }
}
