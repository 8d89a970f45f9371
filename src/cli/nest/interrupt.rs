//! Ctrl+C ends the search, and the best layout is still saved. A second one ends the program.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

/// What a shell reports for a program that Ctrl+C ended.
const INTERRUPTED: i32 = 130;

/// Ctrl+C is caught from the first call on.
pub(super) fn was_pressed() -> bool {
    static WAS_PRESSED: AtomicBool = AtomicBool::new(false);
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        // Without the handler, Ctrl+C just ends the program.
        let _ = ctrlc::set_handler(|| {
            if WAS_PRESSED.swap(true, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED);
            }
        });
    });
    WAS_PRESSED.load(Ordering::Relaxed)
}
