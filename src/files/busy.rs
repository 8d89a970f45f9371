//! Waits for a file that another program holds. On Windows, virus scanners, indexers and sync clients open each new
//! file for a moment, and it can then be neither renamed nor replaced.

use super::error::denied;
use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

/// A program that holds a file for longer is showing it to the user.
const PATIENCE: Duration = Duration::from_secs(2);
const PAUSE: Duration = Duration::from_millis(20);

const ERROR_ACCESS_DENIED: i32 = 5;
const ERROR_SHARING_VIOLATION: i32 = 32;
const ERROR_LOCK_VIOLATION: i32 = 33;

pub(super) fn open(path: &Path, options: &OpenOptions) -> io::Result<File> {
    patiently(PATIENCE, is_held, || options.open(path))
}

/// In the place of any file at `to`.
pub(super) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    // Windows refuses to replace an open file in the same words as a protected one.
    let is_denied = |error: &io::Error| windows_code(error) == Some(ERROR_ACCESS_DENIED);
    match patiently(PATIENCE, |error| is_held(error) || is_denied(error), || fs::rename(from, to)) {
        Err(error) if is_denied(&error) => {
            Err(denied("another program has it open, or permission to replace it was denied"))
        }
        outcome => outcome,
    }
}

pub(super) fn is_held(error: &io::Error) -> bool {
    matches!(windows_code(error), Some(ERROR_SHARING_VIOLATION | ERROR_LOCK_VIOLATION))
}

fn windows_code(error: &io::Error) -> Option<i32> {
    if cfg!(windows) { error.raw_os_error() } else { None }
}

fn patiently<T>(
    patience: Duration,
    may_pass: impl Fn(&io::Error) -> bool,
    mut attempt: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    let started = Instant::now();
    loop {
        match attempt() {
            Err(error) if may_pass(&error) && started.elapsed() < patience => std::thread::sleep(PAUSE),
            outcome => return outcome,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::ErrorKind;

    #[test]
    fn only_what_may_pass_is_tried_again_and_not_for_ever() {
        let third_time_lucky = |patience, refusal: ErrorKind| {
            let mut attempts = 0;
            let outcome = patiently(
                patience,
                |error| error.kind() == ErrorKind::ResourceBusy,
                || {
                    attempts += 1;
                    if attempts < 3 { Err(refusal.into()) } else { Ok(()) }
                },
            );
            (outcome.is_ok(), attempts)
        };
        assert_eq!(third_time_lucky(Duration::MAX, ErrorKind::ResourceBusy), (true, 3));
        assert_eq!(third_time_lucky(Duration::MAX, ErrorKind::NotFound), (false, 1));
        assert_eq!(third_time_lucky(Duration::ZERO, ErrorKind::ResourceBusy), (false, 1));
    }

    #[cfg(windows)]
    #[test]
    fn a_file_that_is_held_for_a_moment_is_waited_for_and_one_that_stays_open_is_left_whole() {
        use std::os::windows::fs::OpenOptionsExt;
        let folder = tempfile::tempdir().unwrap();
        let [old, new] = ["old", "new"].map(|name| folder.path().join(name));
        fs::write(&old, "old").unwrap();
        fs::write(&new, "new").unwrap();
        let hold = || File::options().read(true).share_mode(0).open(&old).unwrap();
        let let_go_soon = |file: File| {
            std::thread::spawn(move || {
                std::thread::sleep(2 * PAUSE);
                drop(file);
            })
        };

        let held = hold();
        let error = rename(&new, &old).unwrap_err();
        assert!(is_held(&error) || error.to_string().contains("another program has it open"), "{error}");
        let_go_soon(held);
        assert_eq!(io::read_to_string(open(&old, File::options().read(true)).unwrap()).unwrap(), "old");
        let_go_soon(hold());
        rename(&new, &old).unwrap();
        assert_eq!(fs::read_to_string(&old).unwrap(), "new");
    }
}
