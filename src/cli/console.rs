//! The binary is a console program, so that shells wait for the subcommands and get their output and status.

/// Closes the console that Windows opens for a double click. A terminal that the user typed in is kept.
#[cfg(windows)]
#[allow(unsafe_code)]
pub(super) fn close_if_unshared() {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetConsoleProcessList(list: *mut u32, capacity: u32) -> u32;
        fn FreeConsole() -> i32;
    }
    let mut processes = [0; 2];
    // SAFETY: the list has room for the two ids that it is said to have, and `FreeConsole` takes nothing.
    unsafe {
        if GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1 {
            FreeConsole();
        }
    }
}

/// Other systems open no console of their own accord.
#[cfg(not(windows))]
pub(super) fn close_if_unshared() {}
