//! The things that only the async sequencer can be wired to.

use super::lines::{Connected, Hook, Lines, Reply, Request};
use super::{Cause, Field};

/// A [`Hook`] that is an async function.
#[derive(Debug)]
pub struct AsyncHook<F>(pub F);

/// [`Lines`] for the async sequencer. It is implemented here only.
#[allow(async_fn_in_trait, reason = "the futures are `Send` whenever the pins and hooks are")]
#[diagnostic::on_unimplemented(
    message = "a signal of the panel is wired to something that cannot carry it"
)]
pub trait AsyncLines<E> {
    #[doc(hidden)]
    async fn ask(&mut self, signal: u8, request: Request) -> Reply<E>;
}

impl<E> AsyncLines<E> for () {
    async fn ask(&mut self, _: u8, _: Request) -> Reply<E> {
        Ok(None)
    }
}

impl<E, H: AsyncLines<E>, T: AsyncLines<E>> AsyncLines<E> for (H, T) {
    async fn ask(&mut self, signal: u8, request: Request) -> Reply<E> {
        match signal.checked_sub(1) {
            None => self.0.ask(0, request).await,
            Some(rest) => self.1.ask(rest, request).await,
        }
    }
}

impl<E, F: FnMut(bool) -> Result<(), E>> AsyncLines<E> for Field<Hook<F>, false> {
    async fn ask(&mut self, signal: u8, request: Request) -> Reply<E> {
        Lines::ask(self, signal, request)
    }
}

impl<E, F: AsyncFnMut(bool) -> Result<(), E>> Connected for Field<AsyncHook<F>, false> {
    type Error<Otherwise> = E;
}

impl<E, F: AsyncFnMut(bool) -> Result<(), E>> AsyncLines<E> for Field<AsyncHook<F>, false> {
    async fn ask(&mut self, _: u8, request: Request) -> Reply<E> {
        if let Some(on) = request.state() {
            (self.0.0)(on).await.map_err(Cause::Hook)?;
        }
        Ok(None)
    }
}
