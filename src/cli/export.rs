//! `nestwright export`: writes a job in the format that the output's extension names.

use super::cutting_choices::CuttingChoices;
use super::prices::PriceArguments;
use super::{Failure, Outcome, Status, output, summary, values};
use crate::files::export::{Export, ExportOptions, Format, Paper};
use crate::files::{self, load_job};
use crate::job::Units;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The nest file
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The file to write: a report (.pdf), drawings (.dxf, .svg), the part table (.csv), the layout (.json) or a .remnant
    ///
    /// Several plates give numbered drawings: out-1.dxf, out-2.dxf.
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Only this plate's drawing or remnant
    #[arg(long, value_name = "N")]
    plate: Option<usize>,
    /// Show the leads, pierces, rapids and hot places in an SVG
    #[arg(long)]
    tool_paths: bool,
    /// In a DXF, write the edges of each group once, along the beam's centre
    #[arg(long)]
    shared_once: bool,
    /// In a DXF, write only what is cut and etched, in cutting order, for a control that takes drawings
    #[arg(long)]
    cut_order: bool,
    /// What a PDF holds: the report with its costs, the operator's sheets, the sorting list, or tags to print
    #[arg(long, value_name = "WHAT", value_parser = values::one_of(&Paper::ALL, |paper| clap::builder::PossibleValue::new(paper.key())))]
    paper: Option<Paper>,
    /// The unit of the export [default: the job's]
    #[arg(long, value_name = "mm|in", value_parser = values::units)]
    units: Option<Units>,
    #[command(flatten)]
    prices: PriceArguments,
    #[command(flatten)]
    cutting: CuttingChoices,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let format = arguments.format()?;
    let mut job = load_job(&arguments.job)?;
    job.units = arguments.units.unwrap_or(job.units);
    arguments.prices.apply(&mut job)?;
    let job = arguments.cutting.applied_to(&job)?;
    let plate = arguments.plate.map(|number| values::plate_index(&job, Some(number))).transpose()?;
    let options = ExportOptions {
        tool_paths: arguments.tool_paths,
        shared_once: arguments.shared_once,
        cut_order: arguments.cut_order,
        paper: arguments.paper.unwrap_or_default(),
        plate,
    };
    let export = Export::new(&job, format, &arguments.output, &options)?;
    export.write()?;
    for path in export.paths() {
        output::say(format!("Wrote {}", path.display()));
    }
    for warning in export.warnings() {
        output::warn(warning);
    }
    // Another program will cut from a drawing, with none of our checks.
    let is_drawing = matches!(format, Format::Dxf | Format::Svg);
    Ok(if is_drawing { summary::print_layout_faults(&job) } else { Status::Done })
}

impl Arguments {
    fn format(&self) -> Result<Format, Failure> {
        match Format::of(&self.output) {
            None => {
                let extensions = Format::ALL.map(Format::extension).join(", .");
                Err(Failure::usage(format!("{}: the output must end in one of .{extensions}", self.output.display())))
            }
            Some(_) if files::is_same_file(&self.job, &self.output) => {
                Err(Failure::usage("the output is the job itself"))
            }
            Some(format) if self.tool_paths && format != Format::Svg => Err(Failure::usage("--tool-paths is for .svg")),
            Some(format) if self.shared_once && format != Format::Dxf => {
                Err(Failure::usage("--shared-once is for .dxf"))
            }
            Some(format) if self.paper.is_some() && format != Format::Pdf => Err(Failure::usage("--paper is for .pdf")),
            Some(format) if self.cut_order && format != Format::Dxf => Err(Failure::usage("--cut-order is for .dxf")),
            Some(format) if self.plate.is_some() && !format.is_per_plate() => {
                Err(Failure::usage("--plate is for .dxf, .svg and .remnant"))
            }
            Some(format) => Ok(format),
        }
    }
}
