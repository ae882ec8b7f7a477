//! A board's checks of a DSI link, and of a bus for commands.

use crate::interface::Interface;
use crate::kind::Kind;
use crate::limits::Limits;
use crate::mipi::{BusKind, Traffic};
use crate::mode::Mode;
use crate::number::{attempt, div_up, max};
use crate::quantity::{Dimension, Quantity};
use crate::units::{BitsPerSecond, Hertz};
use crate::violation::{Problem, Violation, required};
use crate::window::Level;

/// A rate above all that the datasheet prints is unknown, not allowed.
const fn check_rate<D: Dimension>(
    limits: &Limits<Quantity<D>>,
    rate: Quantity<D>,
) -> Result<Quantity<D>, Violation> {
    match (limits.max, limits.typ) {
        _ if rate.0 <= 0 => Err(limits.refuse(Problem::Stated("must be above zero"))),
        (Some(_), _) => limits.check(rate),
        (None, Some(typical)) if rate.0 <= typical.0 => limits.check(rate),
        (None, _) => Err(limits.refuse(Problem::Unknown { value: rate.0 })),
    }
}

impl Interface {
    /// The lowest rate of a DSI lane that carries `mode`, if the spec gives `lanes` and `pixels`.
    pub const fn lane_rate_for(&self, mode: Mode) -> Option<BitsPerSecond> {
        let (Some(lanes @ 1..), Some(pixels)) = (self.lanes, self.pixels) else { return None };
        let millibits = mode.clock.0.saturating_mul(pixels.bits() as i64);
        Some(BitsPerSecond::from_raw(div_up(
            millibits,
            1000 * lanes as i64 * max(1, self.links as i64),
        )))
    }

    /// Checks a DSI host's lanes on each port, and the rate of each. `mode` is its video, or `None` for a panel in command mode.
    pub const fn check_dsi(
        &self,
        lanes: u8,
        lane_rate: BitsPerSecond,
        mode: Option<Mode>,
    ) -> Result<BitsPerSecond, Violation> {
        attempt!(check_rate(&self.lane_rate, lane_rate));
        let lanes_problem = match self.lanes {
            None => Some(Problem::Unknown { value: lanes as i64 }),
            Some(stated) if stated == lanes => None,
            Some(stated) => Some(Problem::Outside {
                value: lanes as i64,
                min: Some(stated as i64),
                max: Some(stated as i64),
            }),
        };
        if let Some(problem) = lanes_problem {
            return Err(Violation::new(self.panel, "lanes", Kind::Integer, problem));
        }
        let problem = match (mode, self.traffic) {
            (None, Some(Traffic::Command)) => return Ok(lane_rate),
            (None, _) => {
                Problem::Stated("cannot be judged without the mode, because the panel takes video")
            }
            (Some(mode), _) => match self.lane_rate_for(mode) {
                None => Problem::Stated("cannot be judged without `pixels` in the spec"),
                Some(needed) if lane_rate.0 >= needed.0 => return Ok(lane_rate),
                Some(needed) => {
                    Problem::Outside { value: lane_rate.0, min: Some(needed.0), max: None }
                }
            },
        };
        Err(self.lane_rate.refuse(problem))
    }

    /// [`check_dsi`](Self::check_dsi) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require_dsi(
        &self,
        lanes: u8,
        lane_rate: BitsPerSecond,
        mode: Option<Mode>,
    ) -> BitsPerSecond {
        required(self.check_dsi(lanes, lane_rate, mode))
    }

    /// Raises the highest bus clock to `clock`, even above what the spec or its chip allows.
    ///
    /// Many boards run SPI faster than the datasheet does. The board takes responsibility for it, and
    /// `reason` is for whoever reads the code.
    #[must_use]
    pub const fn accept_bus_clock(mut self, clock: Hertz, reason: &'static str) -> Self {
        let _ = reason;
        if !matches!(self.bus_clock.max, Some(most) if most.0 >= clock.0) {
            self.bus_clock.max = Some(clock);
            self.bus_clock.window.high.printed = Some(Level::fixed(clock.0));
        }
        self
    }

    /// Checks the bus that a board sends commands on, and its clock.
    pub const fn check_bus(&self, bus: BusKind, clock: Hertz) -> Result<Hertz, Violation> {
        let problem = match self.bus {
            None => Problem::Stated("is not in the spec"),
            Some(stated) if stated as u8 == bus as u8 => return check_rate(&self.bus_clock, clock),
            Some(stated) => Problem::Differs { found: bus.name(), wanted: stated.name() },
        };
        Err(Violation::new(self.panel, "the bus", Kind::Integer, problem))
    }

    /// [`check_bus`](Self::check_bus) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require_bus(&self, bus: BusKind, clock: Hertz) -> Hertz {
        required(self.check_bus(bus, clock))
    }
}
