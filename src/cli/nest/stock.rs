//! The flags of `nest` that say what the parts are cut from.

use crate::cli::offers::StockOffers;
use crate::cli::values::{Length, Zone};
use crate::cli::{Failure, output};
use crate::files::ImportOptions;
use crate::job::Job;

#[derive(clap::Args)]
#[command(next_help_heading = "Stock (by default the job's, or 3000x1500 mm)")]
pub(super) struct StockArguments {
    #[command(flatten)]
    offers: StockOffers,
    /// Draw on the stock library for the job's materials, remnants first
    #[arg(long)]
    library: bool,
    /// Add this entry of the stock library to the job's stock; repeat it for several
    #[arg(long, value_name = "N")]
    library_entry: Vec<u32>,
    /// A zone that parts keep out of, on all stock, such as 120x60@400,0; repeat it for several
    #[arg(long, value_name = "XxY@X,Y")]
    clamp: Vec<Zone>,
    /// The least distance between parts, of every material [default: that of each one's parameter set]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    spacing: Option<Length>,
    /// The margin on all four sides [default: the job's, or 10 mm]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    edge: Option<Length>,
    /// The margin at the left, in place of --edge
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    edge_left: Option<Length>,
    /// The margin at the right
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    edge_right: Option<Length>,
    /// The margin at the bottom
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    edge_bottom: Option<Length>,
    /// The margin at the top
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    edge_top: Option<Length>,
}

impl StockArguments {
    pub(super) fn apply(&self, job: &mut Job, reading: &ImportOptions) -> Result<(), Failure> {
        let units = job.units;
        let offered = self.offers.stock(units, reading)?;
        if !offered.is_empty() {
            job.replace_stock(offered);
        }
        for path in self.offers.remnant_files() {
            job.note_input(path);
        }
        self.draw_on_library(job)?;
        if !self.clamp.is_empty() {
            let zones: Vec<_> = self.clamp.iter().map(|zone| zone.millimetres(units)).collect();
            let on_plates = job.plates.iter_mut().map(|plate| &mut plate.clamps);
            for clamps in job.stock.iter_mut().map(|stock| &mut stock.clamps).chain(on_plates) {
                clamps.clone_from(&zones);
            }
        }
        for (given, value) in [
            (self.edge_left.as_ref().or(self.edge.as_ref()), &mut job.margins.left),
            (self.edge_right.as_ref().or(self.edge.as_ref()), &mut job.margins.right),
            (self.edge_bottom.as_ref().or(self.edge.as_ref()), &mut job.margins.bottom),
            (self.edge_top.as_ref().or(self.edge.as_ref()), &mut job.margins.top),
        ] {
            *value = given.map_or(*value, |length| length.millimetres(units));
        }
        Ok(())
    }

    /// Once each material has its set, as it holds for all of them.
    pub(super) fn apply_spacing(&self, job: &mut Job) {
        if let Some(spacing) = &self.spacing {
            job.set_spacing(spacing.millimetres(job.units));
        }
    }

    fn draw_on_library(&self, job: &mut Job) -> Result<(), Failure> {
        let is_asked = self.library || !self.library_entry.is_empty();
        if !is_asked && !job.draws_on_library() {
            return Ok(());
        }
        let mut library = match crate::cli::stock::file().and_then(|file| file.read()) {
            Ok(library) => library,
            Err(error) if is_asked => return Err(error.into()),
            Err(error) => {
                output::warn(format!("the job's stock could not be held against the library: {error}"));
                return Ok(());
            }
        };
        for &number in &self.library_entry {
            let entry = &library.entry_mut(number).map_err(Failure::usage)?.clone();
            if entry.count.is_some_and(|count| count <= library.reserved(number, job.code)) {
                return Err(Failure::new(format!(
                    "none of {} is left that is not reserved",
                    entry.describe_entry(job.units)
                )));
            }
            job.draw_entry(&library, entry);
        }
        if self.library
            && let Some(lack) = job.draw_on(&library, !self.offers.is_empty())
        {
            output::warn(lack);
        }
        if let Some(doubt) = job.library_doubt(&library) {
            output::warn(format!("{doubt}; --library brings the job up to date"));
        }
        Ok(())
    }
}
