use crate::job::JobError;
use crate::job::checks::error::within;

/// How the skeleton and large slugs are cut up. By default neither is.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ScrapCuts {
    /// The lines that part the skeleton lie at most this far apart. 0 leaves it whole.
    pub skeleton_pitch: f64,
    /// A slug that measures more than this along X or Y is cut into pieces that do not. 0 leaves it whole.
    pub slug_piece: f64,
}

impl ScrapCuts {
    pub(crate) fn validate(&self) -> Result<(), JobError> {
        let unless_off = |what, length, least| match length {
            0.0 => Ok(()),
            _ => within(what, length, least..=1e6, " mm, or 0 for none"),
        };
        unless_off("the pitch of skeleton cuts", self.skeleton_pitch, 50.0)?;
        unless_off("the size of a slug's pieces", self.slug_piece, 10.0)
    }
}
