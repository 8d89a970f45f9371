//! `nestwright check`: plans each plate and says what the checks find.

use super::cutting_choices::CuttingChoices;
use super::{Failure, Outcome, Status, output};
use crate::cli::questions;
use crate::cutting::{FindingGroup, FindingKind, PlateResult, Severity};
use crate::job::{Job, StockUse, counted, name_plates, percent};
use crate::{files, post};
use std::path::{Path, PathBuf};

/// Of one plate and severity, unless all are asked for.
const MOST_FINDINGS_SHOWN: usize = 20;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// List every finding, however many there are
    #[arg(long)]
    all: bool,
    /// List so many of the places where the lowered head passes nearest to a loose piece
    #[arg(long, value_name = "N", default_value_t = 0)]
    closest: usize,
    #[command(flatten)]
    cutting: CuttingChoices,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let job = arguments.cutting.applied_to(&files::load_job(&arguments.job)?)?;
    let plans = plans(&job, &arguments.job)?;
    let shown = if arguments.all { Shown::All } else { Shown::AtMost(MOST_FINDINGS_SHOWN) };
    let uses = job.stock_uses();
    for plates in job.identical_plates() {
        let (index, plan, used) = (plates[0], &plans[plates[0]], StockUse::of(&uses, &plates));
        output::say(format!("Plate {}: {}", index + 1, figures(&job, plan)));
        if plates.len() > 1 {
            output::say(format!("  {} are identical", name_plates(&plates)));
        }
        let whole = used.of_whole_plates().map(|share| format!(" ({} with the clean end)", percent(share)));
        output::say(format!("  utilisation {}{}", percent(used.utilisation()), whole.unwrap_or_default()));
        if !plan.material.is_unnamed()
            && let Some(set) = job.parameters_for(&plan.material)
        {
            output::say(format!("  {}, cut by {}", plan.material.describe(job.units), set.id));
        }
        output::say(format!("  {}", times(&job, plan)));
        let (hottest, _) = plan.heat_map(&job, &job.plates[index]).hottest();
        output::say(format!("  the hottest place gets {hottest:.1} times the heat of one cut"));
        if let Some(saved) = plan.savings(&job).describe(&job) {
            output::say(format!("  common lines save {saved}"));
        }
        if arguments.closest > 0 {
            let plate = &job.plates[index];
            for pass in plan.closest_passes(&job, arguments.closest) {
                let [x, y] = <[f64; 2]>::from(pass.at - job.origin(plate)).map(|own| job.units.format_length(own));
                output::say(format!("  at X{x} Y{y}: the head passes {}", pass.describe(&job, plate)));
            }
        }
        for severity in [Severity::Error, Severity::Warning, Severity::Note] {
            for line in finding_lines(&job, index, plan, severity, shown) {
                output::say(format!("  {}: {line}", severity.label()));
            }
        }
    }
    let count =
        |severity| plans.iter().flat_map(|plan| &plan.findings).filter(|each| each.severity == severity).count();
    let (errors, unplaced) = (count(Severity::Error), post::shortfall(&job));
    for warning in unplaced.iter().chain(&files::change_warning(&job)) {
        output::warn(warning);
    }
    output::say(format!("{}, {}", counted(errors, "error"), counted(count(Severity::Warning), "warning")));
    Ok(if errors == 0 && unplaced.is_none() { Status::Done } else { Status::Incomplete })
}

/// Of all plates of the job that came from this file.
pub(super) fn plans(job: &Job, path: &Path) -> Result<Vec<PlateResult>, Failure> {
    Ok(post::plan_plates(job).map_err(|error| files::FileError::new(path, error))?)
}

pub(super) fn figures(job: &Job, plan: &PlateResult) -> String {
    let estimate = plan.estimate(job);
    format!(
        "{}, {}, {} cut, {} of rapids, {}, {:.0} s",
        counted(plan.parts.len(), "part"),
        counted(estimate.pierces, "pierce"),
        job.units.format_path_length(estimate.cut_length),
        job.units.format_path_length(estimate.rapid_length),
        counted(estimate.lifts, "lift"),
        estimate.total_secs(),
    )
}

fn times(job: &Job, plan: &PlateResult) -> String {
    let estimate = plan.estimate(job);
    format!(
        "cutting {:.1} s, piercing {:.1} s, rapids {:.1} s, lifts {:.1} s",
        estimate.cutting_secs, estimate.piercing_secs, estimate.rapid_secs, estimate.lift_secs
    )
}

/// How many of a plate's findings of one severity are listed.
#[derive(Clone, Copy)]
pub(super) enum Shown {
    All,
    /// So many lines, with like findings on one.
    AtMost(usize),
}

/// The findings of one severity on the plate with this index, each with its place.
pub(super) fn finding_lines(
    job: &Job,
    index: usize,
    plan: &PlateResult,
    severity: Severity,
    shown: Shown,
) -> Vec<String> {
    let findings = plan.findings.iter().filter(|finding| finding.severity == severity);
    let (groups, most): (Vec<FindingGroup>, usize) = match shown {
        Shown::All => (findings.map(|finding| FindingGroup { places: vec![finding] }).collect(), usize::MAX),
        Shown::AtMost(most) => (FindingGroup::of(findings), most),
    };
    let line = |group: &FindingGroup| match &group.first().kind {
        FindingKind::Unanswered(question) => questions::with_flag(question),
        FindingKind::ImportDoubt(doubt) => {
            format!("{doubt}; if the part is right, `nest --keep --accept-doubts` says so")
        }
        _ => format!("at {}: {}", group.first().place(job, &job.plates[index]), group.text(job.units)),
    };
    let mut lines: Vec<String> = groups.iter().take(most).map(line).collect();
    if groups.len() > most {
        lines.push(format!("and {} more; `check --all` lists them", groups.len() - most));
    }
    lines
}
