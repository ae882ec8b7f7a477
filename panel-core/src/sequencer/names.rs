//! Names for a sequencer's type that do not depend on the order of a spec's rows.

use super::{NoClock, Sequencer, Wired, Wiring};
use crate::power::Plan;

/// The wiring of panel `P`. `Fields` is a tuple of its fields' types, in the alphabetical order of their names.
pub type WiringOf<P, Fields> = <P as Wired<Fields>>::Wiring;

/// The [`Sequencer`] of panel `P` in state `S`, with the [`Fields`](WiringOf) of its wiring, its delay and its clock.
pub type SequencerOf<P, S, Fields, D, C = NoClock> =
    <<P as Wired<Fields>>::Plan as Counted>::Blocking<S, WiringOf<P, Fields>, D, C>;

/// The [`AsyncSequencer`](super::AsyncSequencer) of panel `P`, with the [`Fields`](WiringOf) of its wiring, its delay and its clock.
#[cfg(feature = "async")]
pub type AsyncSequencerOf<P, Fields, D, C = NoClock> =
    <<P as Wired<Fields>>::Plan as Counted>::Async<WiringOf<P, Fields>, D, C>;

/// Hands a plan's number of signals to the sequencers' types.
pub trait Counted {
    type Blocking<S, W: Wiring, D, C>;
    #[cfg(feature = "async")]
    type Async<W: Wiring, D, C>;
}

impl<P, const N: usize> Counted for Plan<P, N> {
    type Blocking<S, W: Wiring, D, C> = Sequencer<S, W, D, C, N>;
    #[cfg(feature = "async")]
    type Async<W: Wiring, D, C> = super::AsyncSequencer<W, D, C, N>;
}
