//! RON files that say what they hold, and in which version of its format.

use super::{Cause, FileError, limits, write_atomically};
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};
use std::path::Path;

/// A value with a file format of its own.
pub(crate) trait Stored: Sized {
    /// What the file holds, in the user's words: "nest", "machine".
    const KIND: &'static str;
    /// Raise it when an older program would misread the file.
    const VERSION: u32;
    /// What lies deeper than this is written on one line.
    const OPEN_DEPTH: usize = 6;

    /// The type of the file's content.
    type Content: Serialize + DeserializeOwned;

    /// Brings the content of any version up to date, and refuses values that parse but make no sense.
    fn from_content(content: Self::Content, version: u32) -> Result<Self, Cause>;

    fn to_content(&self) -> Self::Content;
}

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    nestwright: String,
    version: u32,
    content: T,
}

impl<T> Envelope<T> {
    fn check<Wanted: Stored>(&self) -> Result<(), Cause> {
        if self.nestwright != Wanted::KIND {
            return Err(Cause::Unusable(format!("this is a {} file, not a {} file", self.nestwright, Wanted::KIND)));
        }
        match self.version {
            0 => Err(Cause::Damaged("there is no format 0".to_owned())),
            found if found > Wanted::VERSION => Err(Cause::Newer { found, supported: Wanted::VERSION }),
            _ => Ok(()),
        }
    }
}

pub(crate) fn load<T: Stored>(path: &Path) -> Result<T, FileError> {
    limits::load_text(path, parse)
}

/// Writes atomically.
pub(crate) fn save<T: Stored>(value: &T, path: &Path) -> Result<(), FileError> {
    write_atomically(path, to_text(value).map_err(|cause| FileError::new(path, cause))?)
}

pub(crate) fn parse<T: Stored>(text: &str) -> Result<T, Cause> {
    let envelope = ron::from_str::<Envelope<T::Content>>(text).or_else(|error| {
        if !text.contains("nestwright") {
            return Err(Cause::Unusable(format!("this is not a {} file", T::KIND)));
        }
        // Content that we cannot read may be of another kind or a newer version, which is the better reason.
        if let Ok(envelope) = ron::from_str::<Envelope<IgnoredAny>>(text) {
            envelope.check::<T>()?;
        }
        Err(Cause::Damaged(format!("line {}: {}", error.span.start.line, error.code)))
    })?;
    envelope.check::<T>()?;
    T::from_content(envelope.content, envelope.version)
}

pub(crate) fn to_text<T: Stored>(value: &T) -> Result<String, Cause> {
    let envelope = Envelope { nestwright: T::KIND.to_owned(), version: T::VERSION, content: value.to_content() };
    let style = ron::ser::PrettyConfig::new().depth_limit(T::OPEN_DEPTH).indentor("  ").new_line("\n");
    let text = ron::ser::to_string_pretty(&envelope, style).map_err(|error| Cause::Unusable(error.to_string()))?;
    Ok(text + "\n")
}
