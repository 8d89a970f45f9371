use serde::{Deserialize, Serialize};

/// What the user set by hand on one part, in the drawing's own frame.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ManualEdits {}
