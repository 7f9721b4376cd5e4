//! A minimal executor for tests. Every async operation on the wires yields once, and a serial transfer
//! yields before each byte.

use core::{
    future::poll_fn,
    pin::pin,
    task::{Context, Poll, Waker},
};

pub(super) async fn yield_now() {
    let mut yielded = false;
    poll_fn(|context| {
        if core::mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

/// Polls `future` up to `polls` times. If it has not finished by then, it is dropped and the result is
/// `None`.
pub fn poll_at_most<F: Future>(polls: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    (0..polls).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

/// Runs `future` to its end.
pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    loop {
        if let Some(output) = poll_at_most(usize::MAX, future.as_mut()) {
            return output;
        }
    }
}
