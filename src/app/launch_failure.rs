//! Why the window did not open, and what the user can do about it.

use std::fmt;

const LINUX_LIBRARIES: &str = "It needs OpenGL 2.0 or later, xkbcommon, and X11 or Wayland. On Debian or Ubuntu:
  apt-get install libgl1 libegl1 libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0 libwayland-client0 libwayland-egl1";
const WINDOWS_DRIVERS: &str = "A remote desktop or a virtual machine often has none. Any of these gives it one:

• Install the driver from the maker of the graphics card.
• Start Nestwright at the computer itself, and connect afterwards.
• Put Mesa's software OpenGL (opengl32.dll and the files that come with it) beside nestwright.exe.";

pub(super) enum LaunchFailure {
    NoDisplay,
    MissingLibrary,
    /// There is none, or it is too old.
    OpenGl,
    Other(String),
}

impl From<eframe::Error> for LaunchFailure {
    fn from(error: eframe::Error) -> Self {
        use eframe::Error;
        match error {
            // The windowing library tells these two apart in words alone.
            Error::WinitEventLoop(error) if error.to_string().contains("librar") => Self::MissingLibrary,
            Error::WinitEventLoop(_) => Self::NoDisplay,
            Error::NoGlutinConfigs(..) | Error::Glutin(_) | Error::OpenGL(_) => Self::OpenGl,
            other => Self::Other(other.to_string()),
        }
    }
}

impl LaunchFailure {
    pub(super) fn of_panic(reason: String) -> Self {
        // A driver that offers no pixel format ends in a panic, which names the OpenGL loader.
        if reason.contains("glutin") { Self::OpenGl } else { Self::Other(reason) }
    }
}

impl fmt::Display for LaunchFailure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self {
            Self::NoDisplay => return formatter.write_str("there is no display to open the window on"),
            Self::MissingLibrary => "a system library is missing",
            Self::OpenGl => "there is no graphics driver with OpenGL 2.0 or later",
            Self::Other(cause) => cause.trim_end_matches('.'),
        };
        write!(formatter, "the window could not be opened: {cause}.")?;
        match self {
            Self::OpenGl if cfg!(windows) => write!(formatter, "\n\n{WINDOWS_DRIVERS}"),
            _ if cfg!(target_os = "linux") => write!(formatter, " {LINUX_LIBRARIES}"),
            _ => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_old_driver_is_named_in_plain_words_with_what_to_install() {
        let old = eframe::Error::OpenGL("egui_glow requires opengl 2.0+. ".to_owned().into());
        let message = LaunchFailure::from(old).to_string();
        assert!(message.contains("no graphics driver with OpenGL 2.0") && !message.contains("egui"), "{message}");
        assert_eq!(message.contains("remote desktop"), cfg!(windows));
        assert_eq!(message.contains("apt-get"), cfg!(target_os = "linux"));
    }
}
