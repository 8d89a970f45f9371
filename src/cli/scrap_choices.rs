//! The flags for skeleton and slug cuts.

use super::values::{Length, set_length};
use crate::job::{ScrapCuts, Units};

#[derive(clap::Args)]
pub(super) struct ScrapChoices {
    /// Cut the skeleton up after the parts, along lines at most this far apart; 0 leaves it whole
    #[arg(long, value_name = "PITCH")]
    skeleton: Option<Length>,
    /// Cut each larger slug into pieces of at most this size before its hole; 0 leaves slugs whole
    #[arg(long, value_name = "SIZE")]
    slug_cuts: Option<Length>,
}

impl ScrapChoices {
    pub(super) fn apply(&self, cuts: &mut ScrapCuts, units: Units) {
        set_length(&mut cuts.skeleton_pitch, &self.skeleton, units);
        set_length(&mut cuts.slug_piece, &self.slug_cuts, units);
    }
}
