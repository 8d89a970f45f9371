use crate::job::JobError;
use serde::{Deserialize, Serialize};

/// How the skeleton and large slugs are cut up.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ScrapCuts {}

impl ScrapCuts {
    pub(crate) fn validate(&self) -> Result<(), JobError> {
        Ok(())
    }
}
