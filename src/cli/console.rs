//! What Windows does differently. The binary is a console program there, so that shells wait for the subcommands and
//! get their output and status.

use std::ffi::OsString;

/// Windows's shells leave it to the program to expand `*.dxf`.
pub(super) fn arguments() -> Vec<OsString> {
    let typed: Vec<_> = std::env::args_os().collect();
    // Brackets are letters to Windows, but `wild` would take `part[1].dxf` for `part1.dxf`.
    let has_brackets = typed.iter().skip(1).any(|argument| argument.as_encoded_bytes().contains(&b'['));
    if has_brackets { typed } else { wild::args_os().collect() }
}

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
