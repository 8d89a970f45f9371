//! The flags that say how drawings are read, and the printing of what was found in them.

use super::list_choices::ListArguments;
use super::mend_choices::MendChoices;
use super::values::named_role;
use super::values::{self, Length};
use super::{Failure, output};
use crate::files::part_list::PartList;
use crate::files::preset_library::PresetLibrary;
use crate::files::{self, Cause, ImportOptions, InputKind, Warning};
use crate::job::{Allowance, Unfolding};
use crate::job::{Attribute, FileUnit, Job, ReadingRules, Role, RoleRule, Units};
use std::ops::ControlFlow;

use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "Reading drawings")]
pub(super) struct ImportChoices {
    /// The unit of the numbers in the drawings, whatever they declare: mm, cm, m, in, ft, mil, pt, px or px90
    #[arg(long, value_name = "UNIT", value_parser = file_unit)]
    file_units: Option<FileUnit>,
    /// The unit of the drawings that name none; a job in inches asks for it
    #[arg(long, value_name = "mm|in", value_parser = values::units)]
    unitless: Option<Units>,
    /// Multiply the size of the drawings by this
    #[arg(long, value_name = "FACTOR", allow_negative_numbers = true, value_parser = scale)]
    scale: Option<f64>,
    /// Join loose ends that are this close; a bare number is mm [default: 0.1]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true, value_parser = join_tolerance)]
    join: Option<f64>,
    /// What becomes of a layer's lines: cut, slit, etch, show or ignore; repeat it for several
    #[arg(long, value_name = "NAME=ROLE", value_parser = named_role)]
    layer: Vec<(String, Role)>,
    /// The role of a colour: red, 30 or '#ff8000'; it overrules --layer
    #[arg(long, alias = "color", value_name = "NAME=ROLE", value_parser = named_role)]
    colour: Vec<(String, Role)>,
    /// The role of a line type; it overrules --layer and --colour
    #[arg(long, value_name = "NAME=ROLE", value_parser = named_role)]
    line_type: Vec<(String, Role)>,
    /// Start from these saved role rules; the three flags above overrule them
    #[arg(long, value_name = "NAME|FILE")]
    roles: Option<PathBuf>,
    /// Keep the role rules of this command under a name, or in a .ron file
    #[arg(long, value_name = "NAME|FILE")]
    save_roles: Option<PathBuf>,
    /// Take quantity, material and thickness from file names, such as bracket_S235_3mm_x12.dxf
    #[arg(long)]
    from_names: bool,
    /// Cut every closed contour, even one that looks like a frame or a countersink
    #[arg(long)]
    as_drawn: bool,
    /// Take a drawing's first red polyline as the stock
    #[arg(long)]
    red_stock: bool,
    /// Unfold a model's bends with this K-factor [default: your bend table's deduction, or else 0.44]
    #[arg(long, value_name = "K", value_parser = values::number)]
    k_factor: Option<f64>,
    /// Etch the two ends of each bend line of a model
    #[arg(long)]
    bend_ticks: bool,
    /// The page of a PDF file [default: 1]
    #[arg(long, value_name = "N", value_parser = values::count_from_one)]
    page: Option<u32>,
    /// Only the view within this box of a PDF page; bare numbers are mm of paper, from its lower left corner
    #[arg(long, value_name = "WxH@X,Y")]
    view: Option<values::Zone>,
    #[command(flatten)]
    mends: MendChoices,
    #[command(flatten)]
    list: ListArguments,
}

impl ImportChoices {
    /// The options of the import. It also saves the role rules, if that is asked for.
    pub(super) fn options(&self) -> Result<ImportOptions, Failure> {
        let given = Attribute::ALL.into_iter().zip([&self.layer, &self.colour, &self.line_type]);
        let roles = given.flat_map(|(attribute, roles)| {
            roles.iter().map(move |(name, role)| RoleRule { attribute, name: name.clone(), role: *role })
        });
        let library = PresetLibrary::of_user()?;
        let mut rules = ReadingRules {
            scale: self.scale.unwrap_or(1.0),
            join_tolerance: self.join.unwrap_or(ReadingRules::default().join_tolerance),
            roles: self.roles.as_ref().map(|name| library.role_set(name)).transpose()?.unwrap_or_default(),
            file_unit: self.file_units,
            as_drawn: self.as_drawn,
            keeps_drawn_size: self.scale == Some(1.0),
            red_stock: self.red_stock,
            mends: self.mends.mends(),
            unfolding: Unfolding {
                allowance: self.k_factor.map_or(Allowance::Usual, Allowance::KFactor),
                has_ticks: self.bend_ticks,
            },
            page: self.page,
            view: self.view.as_ref().map(|view| view.millimetres(Units::Millimetres)),
            ..ReadingRules::default()
        };

        for rule in roles {
            rules.set_role(rule);
        }
        if let Some(name) = &self.save_roles {
            if rules.roles.is_empty() {
                return Err(Failure::usage("--save-roles needs --layer, --colour, --line-type or --roles"));
            }
            output::note(format!(
                "the role rules are saved in {}",
                library.keep_role_set(name, &rules.roles)?.display()
            ));
        }
        Ok(ImportOptions { rules, from_names: self.from_names, unitless: self.unitless, list: self.list.choices() })
    }
}

fn file_unit(text: &str) -> Result<FileUnit, String> {
    FileUnit::named(text).ok_or_else(|| format!("expected one of {}", FileUnit::ALL.map(FileUnit::symbol).join(", ")))
}

fn scale(text: &str) -> Result<f64, String> {
    let scale = Some(values::number(text)?).filter(|scale| ReadingRules::SCALES.contains(scale));
    scale.ok_or_else(|| "it must be from a millionth to a million".into())
}

fn join_tolerance(text: &str) -> Result<f64, String> {
    let tolerance = text.parse::<Length>()?.millimetres(Units::Millimetres);
    let most = ReadingRules::WIDEST_JOIN;
    if tolerance <= most { Ok(tolerance) } else { Err(format!("it must be at most {most} mm")) }
}

pub(super) fn print_warnings(warnings: &[Warning]) {
    for warning in warnings {
        if warning.needs_attention() { output::warn(warning) } else { output::note(warning) }
    }
}

/// Adds the inputs to the job. The error of a part list names the flag that may settle it.
pub(super) fn import(job: &mut Job, paths: &[PathBuf], options: &ImportOptions) -> Result<Vec<Warning>, Failure> {
    files::import(job, paths, options, |_| ControlFlow::Continue(())).map_err(|error| {
        let is_list = InputKind::of(&error.path) == InputKind::PartList;
        match is_list.then(|| PartList::read(&error.path, &options.list, job.units)) {
            Some(Ok(PartList { refusal: Some(Cause::Unusable(_)), .. })) => {
                Failure::new(format!("{error} (--column TITLE=WHAT says what a column holds)"))
            }
            Some(Ok(list)) if list.missing > 0 && !options.list.skips_missing => {
                Failure::new(format!("{error} (--skip-missing leaves out the rows with no drawing)"))
            }
            _ => error.into(),
        }
    })
}
