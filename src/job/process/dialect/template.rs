//! Text with placeholders in braces.

use crate::job::JobError;

/// A value that a block can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placeholder {
    Units,
    Feed,
    FeedPercent,
    FeedShare,
    Power,
    PowerPercent,
    Pierce,
    PierceMilliseconds,
    Library,
    CutZ,
    LiftZ,
    Blend,
    Gap,
    Kerf,
    Material,
    Thickness,
    PlateX,
    PlateY,
    Part,
    Cut,
}

impl Placeholder {
    const NAMES: [(Self, &str); 20] = [
        (Self::Units, "units"),
        (Self::Feed, "feed"),
        (Self::FeedPercent, "feed_percent"),
        (Self::FeedShare, "feed_share"),
        (Self::Power, "power"),
        (Self::PowerPercent, "power_percent"),
        (Self::Pierce, "pierce"),
        (Self::PierceMilliseconds, "pierce_ms"),
        (Self::Library, "library"),
        (Self::CutZ, "cut_z"),
        (Self::LiftZ, "lift_z"),
        (Self::Blend, "blend"),
        (Self::Gap, "gap"),
        (Self::Kerf, "kerf"),
        (Self::Material, "material"),
        (Self::Thickness, "thickness"),
        (Self::PlateX, "plate_x"),
        (Self::PlateY, "plate_y"),
        (Self::Part, "part"),
        (Self::Cut, "cut"),
    ];

    /// All of them in their braces, for the user.
    pub fn list() -> String {
        Self::NAMES.map(|(_, name)| format!("{{{name}}}")).join(", ")
    }

    fn named(name: &str) -> Option<Self> {
        Self::NAMES.into_iter().find(|(_, each)| *each == name).map(|(placeholder, _)| placeholder)
    }
}

/// The lines of `text` that are not blank, with each placeholder filled in. `owner` names the text in an error.
pub(crate) fn filled_lines(
    owner: impl Fn() -> String,
    text: &str,
    value: impl Fn(Placeholder) -> Result<String, JobError>,
) -> Result<Vec<String>, JobError> {
    let refusal = |why: String| JobError { what: owner(), why };
    let text = text.trim_start_matches('\u{feff}').replace('\t', " ");
    let mut lines = Vec::new();
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if !line.chars().all(|letter| matches!(letter, ' '..='~')) {
            return Err(refusal(format!("has \"{line}\", which is not plain ASCII")));
        }
        let (mut filled, mut rest) = (String::new(), line);
        while let Some(start) = rest.find(['{', '}']) {
            let Some((name, after)) = rest[start..].strip_prefix('{').and_then(|open| open.split_once('}')) else {
                return Err(refusal(format!("has \"{line}\", with a brace that has no partner")));
            };
            let placeholder = Placeholder::named(name)
                .ok_or_else(|| refusal(format!("has {{{name}}}, but knows only {}", Placeholder::list())))?;
            filled.extend([&rest[..start], &value(placeholder)?]);
            rest = after;
        }
        lines.push(filled + rest);
    }
    Ok(lines)
}
