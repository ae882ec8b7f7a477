//! A list that is sent while the panel is on, without I/O. The blocking and async loops share it.

use super::error::Fault;
use super::lines::{Reply, Request};
use super::run::{Next, gap_us};
use super::{Clock, Wiring};
use crate::commands::{Commands, Paced};
use crate::panel::Panel;
use crate::power::Machine;

/// Sends one list up to its first failure. It begins and ends with no gap owed to a sleep command.
pub(super) struct OnDemand<E> {
    list: Paced<'static>,
    /// The field of the wiring that is the bus.
    bus: u8,
    pause_us: u32,
    command: u8,
    fault: Option<Fault<E>>,
}

impl<E> OnDemand<E> {
    pub(super) fn new<W: Wiring, const N: usize>(
        list: Commands<'static>,
        machine: &Machine<W::Panel, N>,
        clock: &mut impl Clock,
    ) -> Self {
        Self {
            list: Paced::new(list, gap_us::<W::Panel>()),
            bus: const { W::Panel::POWER.bus().expect("a wiring with a bus has a list") },
            pause_us: if list.changes_sleep() { machine.until_sleep(clock.read()) } else { 0 },
            command: 0,
            fault: None,
        }
    }

    pub(super) fn next(&mut self) -> Option<Next> {
        if self.pause_us > 0 {
            return Some(Next::Delay(core::mem::take(&mut self.pause_us)));
        }
        if self.fault.is_none()
            && let Some(write) = self.list.next_write()
        {
            (self.command, self.pause_us) = (write.command, write.wait_us);
            return Some(Next::Ask(self.bus, Request::Send(write.command, write.data)));
        }
        let owed_us = self.list.owed_us();
        self.list = Paced::new(Commands::new(&[]), 0);
        (owed_us > 0).then_some(Next::Delay(owed_us))
    }

    /// How long to leave the panel alone if the list is dropped during `step`, which [`next`](Self::next) has just given.
    #[cfg(feature = "async")]
    pub(super) fn rest_us(&self, step: &Next) -> u32 {
        let pause_us = if let Next::Delay(us) = step { *us } else { self.pause_us };
        pause_us.saturating_add(self.list.owed_us())
    }

    pub(super) fn answered(&mut self, reply: Reply<E>) {
        self.fault = reply.err().map(|cause| Fault::on_demand(self.command, cause));
    }

    pub(super) fn finish(self) -> Result<(), Fault<E>> {
        self.fault.map_or(Ok(()), Err)
    }
}
