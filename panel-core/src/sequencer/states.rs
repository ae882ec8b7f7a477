//! The states of a panel, which a sequencer keeps in its type.

/// The state of a sequencer whose panel is off.
#[derive(Debug)]
pub enum Off {}

/// The state of a sequencer whose panel is on and lit.
#[derive(Debug)]
pub enum On {}

/// The state of a sequencer whose panel is on, with its backlight off.
#[derive(Debug)]
pub enum Dark {}

/// The state of a sequencer whose panel has its supplies, and has been sent `commands sleep`.
#[derive(Debug)]
pub enum Asleep {}

/// The states in which a panel shows what it is sent: [`On`] and [`Dark`].
pub trait Awake: sealed::Sealed {}

impl Awake for On {}
impl Awake for Dark {}

mod sealed {
    pub trait Sealed {}

    impl Sealed for super::On {}
    impl Sealed for super::Dark {}
}
