//! What leaves a job for the shop floor and for other programs: drawings, the report, the part table and remnants.

mod dxf;
mod figures;
mod frame;
mod json;
mod labels;
mod part_table;
pub(crate) mod quote;
mod report;
mod svg;
#[cfg(test)]
mod tests;

use crate::costing;
use crate::files::outputs::check_is_no_input;
use crate::geometry::{Pose, Region};
use crate::job::{Drawing, Part, Question};
pub(crate) use json::DrawingJson;
pub(crate) use report::test_sheet::test_sheet;

use super::atomic::write_all_atomically;
use super::paths::is_same_name;
use super::{Cause, FileError, REMNANT_EXTENSION, file_stem, is_same_file, versioned, write_atomically};
use crate::cutting::PlateProcessor;
use crate::geometry::Contour;
use crate::job::{Job, Plate, ScrapCuts};
use crate::post::plan_plates;
use figures::Figures;
use labels::Labels;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// A kind of export.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The report, or other [`Paper`].
    Pdf,
    /// A drawing of each plate, for other CAM programs.
    Dxf,
    /// A picture of each plate, at true size.
    Svg,
    /// The table of parts, with their costs.
    Csv,
    /// The layout, for other programs.
    Json,
    /// Each piece that a cut-off frees, as stock for a later job.
    Remnant,
}

impl Format {
    pub(crate) const ALL: [Self; 6] = [Self::Pdf, Self::Dxf, Self::Svg, Self::Csv, Self::Json, Self::Remnant];

    /// The format that the path's extension names.
    pub fn of(path: &Path) -> Option<Self> {
        Self::ALL.into_iter().find(|format| super::has_extension(path, format.extension()))
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Dxf => "dxf",
            Self::Svg => "svg",
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Remnant => REMNANT_EXTENSION,
        }
    }

    /// Whether each plate gets files of its own.
    pub(crate) fn is_per_plate(self) -> bool {
        matches!(self, Self::Dxf | Self::Svg | Self::Remnant)
    }
}

/// What a PDF holds. Only the report shows money.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Paper {
    #[default]
    Report,
    /// For the machine: the plates with their programs, and the numbers that a restart takes.
    Operator,
    /// Which parts belong to which order.
    Sorting,
    /// For stacks of parts, and for remnants.
    Tags,
}

impl Paper {
    pub(crate) const ALL: [Self; 4] = [Self::Report, Self::Operator, Self::Sorting, Self::Tags];

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Report => "report",
            Self::Operator => "operator",
            Self::Sorting => "sorting",
            Self::Tags => "tags",
        }
    }
}

/// The choices for one export.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExportOptions {
    /// An SVG shows the leads, pierces and rapids.
    pub tool_paths: bool,
    /// A DXF has the edges of each group as the beam's centre follows them, and so each shared span once.
    pub shared_once: bool,
    /// A DXF has only what is cut and etched, in the order of the plan, for a control that takes drawings.
    pub cut_order: bool,
    pub paper: Paper,
    /// Only the plate with this index, in a format that has a file for each.
    pub plate: Option<usize>,
}

/// The files of an export, all made before the first is written.
#[derive(Clone, Debug)]
pub struct Export {
    files: Vec<(PathBuf, Vec<u8>)>,
    /// The name that was asked for, when the files are the whole set of that name.
    set_name: Option<PathBuf>,
    /// What the files leave out, or may have wrong.
    doubts: Vec<String>,
}

impl Export {
    /// One file is named `path`. Several get their numbers added to that name.
    pub fn new(job: &Job, format: Format, path: &Path, options: &ExportOptions) -> Result<Self, FileError> {
        let files = contents(job, format, options).map_err(|cause| FileError::new(path, cause))?;
        let (count, highest) = (files.len(), files.last().map_or(0, |(number, _)| *number));
        let name = |number: usize| if count == 1 { path.to_owned() } else { numbered(path, number, highest) };
        let files: Vec<_> = files.into_iter().map(|(number, bytes)| (name(number), bytes)).collect();
        for (target, _) in &files {
            check_is_no_input(job, target)?;
        }
        let doubts = match format {
            Format::Pdf if options.paper != Paper::Report => Vec::new(),
            Format::Pdf | Format::Csv => costing::unpriced(job),
            // Another program will cut from these.
            Format::Dxf | Format::Svg => {
                let placed = job.placed_counts().into_iter().enumerate().filter(|(_, count)| *count > 0);
                let of_imports = job.doubts_of(placed.map(|(drawing, _)| drawing)).into_keys().map(str::to_owned);
                job.questions().iter().map(Question::text).chain(of_imports).chain(super::change_warning(job)).collect()
            }
            Format::Json | Format::Remnant => Vec::new(),
        };
        Ok(Self {
            files,
            doubts,
            set_name: (format.is_per_plate() && options.plate.is_none()).then(|| path.to_owned()),
        })
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|(path, _)| path.as_path())
    }

    /// What the user should know once the files are written.
    pub fn warnings(&self) -> Vec<String> {
        self.doubts.iter().cloned().chain(self.leftovers()).collect()
    }

    /// A warning when numbered files of an earlier, longer export lie beside these, and might be cut in error.
    fn leftovers(&self) -> Option<String> {
        let path = self.set_name.as_ref()?;
        // Windows lists `Out-3.DXF` among the files of `out.dxf`.
        let start = format!("{}-", file_stem(path).to_lowercase());
        let is_of_set = |name: &Path| {
            file_stem(name).to_lowercase().strip_prefix(&start).is_some_and(|number| number.parse::<u16>().is_ok())
                && name.extension().unwrap_or_default().eq_ignore_ascii_case(path.extension().unwrap_or_default())
        };
        let beside = std::fs::read_dir(path.with_file_name(".")).ok()?.flatten().map(|entry| entry.file_name());
        let is_new = |name: &OsString| {
            self.paths().any(|own| own.file_name() == Some(name))
                || self.paths().any(|own| {
                    is_same_name(&file_stem(own), &file_stem(name.as_ref()))
                        && is_same_file(own, &own.with_file_name(name))
                })
        };
        let first = beside.filter(|name| is_of_set(name.as_ref()) && !is_new(name)).min()?;
        Some(format!("the folder still holds files of an earlier export, such as {}", first.display()))
    }

    /// Each file replaces an older one whole, or not at all.
    pub fn write(&self) -> Result<(), FileError> {
        write_all_atomically(self.files.iter().map(|(path, bytes)| (path.clone(), bytes)))
    }
}

/// An SVG of one piece of stock. A coil is drawn one metre long.
pub(crate) fn save_stock_picture(
    stock: &crate::job::Stock,
    units: crate::job::Units,
    path: &Path,
) -> Result<(), FileError> {
    let job = Job { name: stock.describe_entry(units), units, ..Job::default() };
    let plate = Plate { shape: stock.region(1000.0), ..Plate::default() };
    write_atomically(path, svg::plate(&job, &plate, &Labels::new(&job), None))
}

/// An SVG of one part.
pub(crate) fn save_part_picture(drawing: &Drawing, units: crate::job::Units, path: &Path) -> Result<(), FileError> {
    let job = Job { name: drawing.name.clone(), units, drawings: vec![drawing.clone()], ..Job::default() };
    let shape = Region::solid(Contour::rectangle(drawing.region.bounds().grown(2.0))).into();
    let plate = Plate { shape, parts: vec![Part::new(0, Pose::default())], ..Plate::default() };
    write_atomically(path, svg::plate(&job, &plate, &Labels::new(&job), None))
}

/// `out-2.dxf`, or `out-02.dxf` among ten or more, so that the names sort.
fn numbered(path: &Path, number: usize, highest: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number:0digits$}.", digits = highest.to_string().len()));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

/// Each file's number and bytes.
fn contents(job: &Job, format: Format, options: &ExportOptions) -> Result<Vec<(usize, Vec<u8>)>, Cause> {
    job.validate()?;
    job.parameter_sets().try_for_each(|set| set.label.validate())?;
    let is_wanted =
        |&(index, plate): &(usize, &Plate)| !plate.parts.is_empty() && options.plate.is_none_or(|only| only == index);
    let plates: Vec<(usize, &Plate)> = job.plates.iter().enumerate().filter(is_wanted).collect();
    if plates.is_empty() && format != Format::Json {
        return Err(unusable("there is nothing to export, as no part lies on a plate"));
    }
    let figures = || plan_plates(job).map(|plans| Figures::new(job, &plans));
    match format {
        Format::Json => Ok(vec![(1, json::layout(job).map_err(unusable)?)]),
        Format::Csv => Ok(vec![(1, part_table::csv(job, &figures()?)?)]),
        Format::Pdf => Ok(vec![(1, report::pdf(job, &figures()?, options.paper).map_err(unusable)?)]),
        Format::Dxf if options.cut_order => dxf::cut_order::plates(job, plates.iter().map(|&(index, _)| index)),
        Format::Dxf => {
            let (labels, scrap) = (Labels::new(job), scrap_lines(job, &plates)?);
            let draw = |((index, plate), scrap): (_, Vec<_>)| {
                (index + 1, dxf::plate(job, plate, &labels, &scrap, options).into_bytes())
            };
            Ok(plates.into_iter().zip(scrap).map(draw).collect())
        }
        Format::Svg => {
            let (labels, plans) = (Labels::new(job), if options.tool_paths { plan_plates(job)? } else { Vec::new() });
            let draw = |(index, plate)| (index + 1, svg::plate(job, plate, &labels, plans.get(index)).into_bytes());
            Ok(plates.into_iter().map(draw).collect())
        }
        Format::Remnant => {
            let remnants: Vec<_> = plates.iter().flat_map(|&(index, _)| job.remnant_stock(index)).collect();
            if remnants.is_empty() {
                return Err(unusable("there is no remnant to save, as no cut-off frees one"));
            }
            remnants
                .iter()
                .zip(1..)
                .map(|(stock, number)| Ok((number, versioned::to_text(stock)?.into_bytes())))
                .collect()
        }
    }
}

/// The skeleton and slug cuts of each plate. One whose set asks for none is not planned.
fn scrap_lines(job: &Job, plates: &[(usize, &Plate)]) -> Result<Vec<Vec<Contour>>, Cause> {
    let lines = |&(_, plate): &(usize, &Plate)| match job.parameters_of(plate).scrap_cuts == ScrapCuts::default() {
        true => Ok(Vec::new()),
        false => Ok(PlateProcessor::new(job)?.process_pattern(plate, &|| false).unwrap_or_default().scrap_lines()),
    };
    plates.iter().map(lines).collect()
}

fn unusable(reason: impl ToString) -> Cause {
    Cause::Unusable(reason.to_string())
}

/// A user's text with spaces for the control characters, which no format here can hold.
pub(super) fn one_line(text: &str) -> String {
    text.replace(
        |letter: char| letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}
