//! The flags of `nest` that split parts which are larger than the plate.

use crate::cli::values::{self, Length};
use crate::cli::{Failure, output};
use crate::job::{Job, Seam, Split};

#[derive(clap::Args)]
#[command(next_help_heading = "Splitting")]
pub(super) struct SplitArguments {
    /// Split the parts that are larger than the plate, by straight seams that keep clear of holes and bend lines
    #[arg(long)]
    split: bool,
    /// Split a part here, from the lower left corner of its box, such as beam:x=1200; may be repeated
    #[arg(long, value_name = "PART:x=LENGTH", value_parser = seam)]
    seam: Vec<SeamText>,
    /// The gap to leave at each seam [default: 0]
    #[arg(long, value_name = "LENGTH")]
    weld_gap: Option<Length>,
    /// Give each seam a tongue of this depth, and a notch that it fits
    #[arg(long, value_name = "LENGTH")]
    notches: Option<Length>,
}

#[derive(Clone)]
struct SeamText {
    part: String,
    is_at_x: bool,
    at: Length,
}

impl SplitArguments {
    pub(super) fn apply(&self, job: &mut Job) -> Result<(), Failure> {
        let length = |given: &Option<Length>| given.as_ref().map_or(0.0, |own| own.millimetres(job.units));
        let (weld_gap, notch) = (length(&self.weld_gap), length(&self.notches));
        if !self.split && self.seam.is_empty() && (self.weld_gap.is_some() || self.notches.is_some()) {
            return Err(Failure::usage("--weld-gap and --notches need --split or --seam"));
        }
        let mut by_hand = vec![Vec::new(); job.drawings.len()];
        for SeamText { part, is_at_x, at } in &self.seam {
            for index in values::drawings_named(job, part)? {
                let (corner, at) = (job.drawings[index].region.bounds().min, at.millimetres(job.units));
                by_hand[index].push(if *is_at_x { Seam::AtX(corner.x + at) } else { Seam::AtY(corner.y + at) });
            }
        }
        // From the last, as the drawings after a split one move up.
        for (index, mut seams) in by_hand.into_iter().enumerate().rev() {
            if seams.is_empty() && self.split && job.is_too_large(index) {
                seams = job.seams_for(index, notch);
            }
            if !seams.is_empty() {
                let name = job.drawings[index].name.clone();
                let count = job.split(index, &Split { seams, weld_gap, notch }).map_err(Failure::usage)?;
                output::note(format!("\"{name}\" is split into {count} pieces"));
            }
        }
        Ok(())
    }
}

fn seam(text: &str) -> Result<SeamText, String> {
    const EXPECTED: &str = "expected PART:x=LENGTH or PART:y=LENGTH";
    let (part, place) = text.rsplit_once(':').ok_or(EXPECTED)?;
    match place.split_once('=') {
        Some((axis @ ("x" | "X" | "y" | "Y"), at)) => {
            Ok(SeamText { part: part.to_owned(), is_at_x: axis.eq_ignore_ascii_case("x"), at: at.parse()? })
        }
        _ => Err(EXPECTED.to_owned()),
    }
}
