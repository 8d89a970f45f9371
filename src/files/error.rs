use crate::job::{JobError, counted};
use std::io;
use std::path::PathBuf;

/// A file that could not be read or written, and why.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
#[non_exhaustive]
pub struct FileError {
    pub path: PathBuf,
    pub cause: Cause,
}

impl FileError {
    pub(crate) fn new(path: impl Into<PathBuf>, cause: impl Into<Cause>) -> Self {
        Self { path: path.into(), cause: cause.into() }
    }
}

/// What is wrong with a file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    #[error("{}", describe(.0))]
    Io(#[from] io::Error),
    #[error("the file is empty")]
    Empty,
    /// Cut short, or not what its format allows.
    #[error("the file is damaged: {0}")]
    Damaged(String),
    #[error("a newer Nestwright wrote this file (format {found}; this version reads up to {supported})")]
    Newer { found: u32, supported: u32 },
    #[error("more than {limit} {what}, which is the limit")]
    OverLimit { what: &'static str, limit: usize },
    /// Sound as a file, but of no use for what was asked. The text is a whole reason.
    #[error("{0}")]
    Unusable(String),
    #[error(transparent)]
    Invalid(#[from] JobError),
    /// The rows of a part list that cannot be used, each with its number and the reason.
    #[error("{}", list_rows(.0))]
    BadRows(Vec<(usize, String)>),
    #[error("reading was cancelled")]
    Cancelled,
}

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct Denial(&'static str);

/// A denied permission, with a better reason than the system gives.
pub(super) fn denied(why: &'static str) -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, Denial(why))
}

fn describe(error: &io::Error) -> String {
    match error.kind() {
        _ if error.get_ref().is_some_and(|inner| inner.is::<Denial>()) => error.to_string(),
        _ if super::busy::is_held(error) => "another program has it open; close it there and try again".to_owned(),
        io::ErrorKind::InvalidFilename => "the system does not allow this name, or it is too long".to_owned(),
        io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
        io::ErrorKind::PermissionDenied => "permission was denied".to_owned(),
        io::ErrorKind::StorageFull => "the disk is full".to_owned(),
        _ => error.to_string(),
    }
}

fn list_rows(rows: &[(usize, String)]) -> String {
    const MOST_SHOWN: usize = 20;
    let mut lines: Vec<_> = rows.iter().take(MOST_SHOWN).map(|(row, why)| format!("row {row}: {why}")).collect();
    if rows.len() > MOST_SHOWN {
        lines.push(format!("and {}", counted(rows.len() - MOST_SHOWN, "more row")));
    }
    lines.join("\n  ")
}
