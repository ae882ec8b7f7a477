//! A board on a virtual clock, which records its edges and can fail any one switch.

use std::cell::{Cell, RefCell};
use std::future::{Future, poll_fn};
use std::task::{Context, Poll, Waker};

use embedded_hal::{delay, digital, pwm};
use panel_spec::power::{Edge, Event, Power, SignalKind};
use panel_spec::sequencer::Clock;

#[derive(Default)]
pub struct Bench {
    pub now: Cell<u64>,
    /// The time in microseconds, the signal and its new state.
    pub edges: RefCell<Vec<(u64, &'static str, bool)>>,
    /// The switch that fails, counted from 1.
    pub fail_at: Cell<usize>,
    /// Whether that switch leaves its signal as it was.
    pub sticks: Cell<bool>,
    /// The edges that are not judged, and from which no maximum counts.
    pub earlier: Cell<usize>,
    pub ignores_maximums: Cell<bool>,
    pub switches: Cell<usize>,
    /// How much longer than asked each delay runs.
    pub overrun: Cell<u64>,
    pub duty: Cell<u16>,
    /// How long after `vdd` the panel raises `hpd`.
    pub hpd_after: Cell<u64>,
}

impl Bench {
    pub fn pass(&self, us: u64) {
        self.now.set(self.now.get() + us);
    }

    pub fn is_on(&self, signal: &str) -> bool {
        self.edges.borrow().iter().rfind(|edge| edge.1 == signal).is_some_and(|edge| edge.2)
    }

    pub fn is_all_off(&self) -> bool {
        self.edges.borrow().iter().all(|edge| !self.is_on(edge.1))
    }

    /// The milliseconds at which `signal` switched.
    pub fn times(&self, signal: &str) -> Vec<u64> {
        self.edges
            .borrow()
            .iter()
            .filter(|edge| edge.1 == signal)
            .map(|edge| edge.0 / 1000)
            .collect()
    }

    pub fn switch(&self, signal: &'static str, on: bool) -> Result<(), Broken> {
        self.switches.set(self.switches.get() + 1);
        let fails = self.switches.get() == self.fail_at.get();
        if on != self.is_on(signal) && !(fails && self.sticks.get()) {
            self.edges.borrow_mut().push((self.now.get(), signal, on));
        }
        if fails { Err(Broken) } else { Ok(()) }
    }

    /// The labels of the rows that the edges break for some ramp. It knows the table, not the schedule.
    pub fn broken_rows(&self, table: &Power<'static>) -> Vec<&'static str> {
        let edges = self.edges.borrow();
        let name = |event: Event| table.signals()[usize::from(event.signal)].name;
        let ramp = |event: Event| {
            let own = table.rows().iter().find(|row| {
                row.from.signal == event.signal
                    && row.to == event
                    && row.from.edge.is_up() == event.edge.is_up()
            });
            own.filter(|_| matches!(event.edge, Edge::On | Edge::Off)).map_or([0, 0], |row| {
                [row.min, row.max].map(|end| end.map_or(0, panel_spec::Quantity::as_us))
            })
        };
        let is_input =
            |event: Event| table.signals()[usize::from(event.signal)].kind == SignalKind::Input;
        let mut broken = Vec::new();
        for row in table
            .rows()
            .iter()
            .filter(|row| !row.is_ramp() && !is_input(row.from) && !is_input(row.to))
        {
            for (i, &(at, _, up)) in edges
                .iter()
                .enumerate()
                .skip(self.earlier.get())
                .filter(|(_, edge)| (edge.1, edge.2) == (name(row.to), row.to.edge.is_up()))
            {
                let before = edges[..i].iter().rposition(|edge| edge.1 == name(row.from));
                let is_kept = match before.map(|j| (j, edges[j])) {
                    None => !row.from.edge.is_up() || !row.within_phase(),
                    Some((_, (_, _, state))) if state != row.from.edge.is_up() => {
                        !row.within_phase()
                    }
                    Some((j, (then, ..))) => {
                        let (gap, from, to) =
                            (i64::try_from(at - then).unwrap(), ramp(row.from), ramp(row.to));
                        // A maximum binds two edges of one run, with no turn of direction between them.
                        let has_max = !self.ignores_maximums.get()
                            && j >= self.earlier.get()
                            && edges[j..i].iter().all(|edge| edge.2 == up);
                        gap + to[0] - from[1] >= row.min.map_or(0, panel_spec::Quantity::as_us)
                            && row
                                .max
                                .is_none_or(|max| !has_max || gap + to[1] - from[0] <= max.as_us())
                    }
                };
                broken.extend((!is_kept).then_some(row.label));
            }
        }
        broken
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Broken;

impl digital::Error for Broken {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl pwm::Error for Broken {
    fn kind(&self) -> pwm::ErrorKind {
        pwm::ErrorKind::Other
    }
}

/// A pin or a PWM channel. A name that starts with `/` is an active-low pin.
pub struct Wire<'a>(pub &'a Bench, pub &'static str);

impl digital::ErrorType for Wire<'_> {
    type Error = Broken;
}

impl digital::OutputPin for Wire<'_> {
    fn set_low(&mut self) -> Result<(), Broken> {
        self.0.switch(self.1.trim_start_matches('/'), self.1.starts_with('/'))
    }

    fn set_high(&mut self) -> Result<(), Broken> {
        self.0.switch(self.1.trim_start_matches('/'), !self.1.starts_with('/'))
    }
}

impl digital::InputPin for Wire<'_> {
    fn is_high(&mut self) -> Result<bool, Broken> {
        let supply = self.0.edges.borrow().iter().rfind(|edge| edge.1 == "vdd").copied();
        Ok(supply
            .is_some_and(|(since, _, on)| on && self.0.now.get() >= since + self.0.hpd_after.get()))
    }

    fn is_low(&mut self) -> Result<bool, Broken> {
        self.is_high().map(|high| !high)
    }
}

impl pwm::ErrorType for Wire<'_> {
    type Error = Broken;
}

impl pwm::SetDutyCycle for Wire<'_> {
    fn max_duty_cycle(&self) -> u16 {
        255
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Broken> {
        self.0.duty.set(duty);
        self.0.switch(self.1, duty > 0)
    }
}

impl delay::DelayNs for &Bench {
    fn delay_ns(&mut self, ns: u32) {
        self.pass(u64::from(ns).div_ceil(1000) + self.overrun.get());
    }
}

/// Gives the caller a chance to drop the future.
pub async fn pause() {
    let mut polled = false;
    poll_fn(|_| if std::mem::replace(&mut polled, true) { Poll::Ready(()) } else { Poll::Pending })
        .await;
}

impl embedded_hal_async::delay::DelayNs for &Bench {
    async fn delay_ns(&mut self, ns: u32) {
        pause().await;
        delay::DelayNs::delay_ns(self, ns);
    }
}

impl Clock for &Bench {
    const TICK_US: u32 = 1;

    /// It wraps a tenth of a second after the start.
    fn now_us(&mut self) -> u32 {
        u32::try_from(self.now.get() % (1 << 32)).unwrap().wrapping_sub(100_000)
    }
}

/// The future's result, or `None` if it was dropped after `polls` polls.
pub fn poll_at_most<T>(polls: usize, future: impl Future<Output = T>) -> Option<T> {
    let mut future = std::pin::pin!(future);
    (0..polls).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => Some(value),
        Poll::Pending => None,
    })
}
