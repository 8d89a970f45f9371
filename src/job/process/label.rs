use crate::job::JobError;
use serde::{Deserialize, Serialize};

/// What is etched on each part to tell it from the others.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LabelRules {}

impl LabelRules {
    pub(crate) fn validate(&self) -> Result<(), JobError> {
        Ok(())
    }
}
