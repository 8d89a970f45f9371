//! Ctrl+C ends the search, and the best layout is still saved. A second one ends the program.

use signal_hook::consts::SIGINT;
use signal_hook::flag;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

/// What a shell reports for a program that Ctrl+C ended.
const INTERRUPTED: i32 = 130;

static WAS_PRESSED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let was_pressed = Arc::default();
    // In this order, the first press finds the flag unset. Without the handlers, Ctrl+C just ends the program.
    let _ = flag::register_conditional_shutdown(SIGINT, INTERRUPTED, Arc::clone(&was_pressed))
        .and_then(|_| flag::register(SIGINT, Arc::clone(&was_pressed)));
    was_pressed
});

/// Ctrl+C is caught from the first call on.
pub(super) fn was_pressed() -> bool {
    WAS_PRESSED.load(Ordering::Relaxed)
}
