//! The flags of `nest` that set the drawings' quantities and rules.

use crate::cli::Failure;
use crate::cli::values::{self, ThicknessText};
use crate::job::{Drawing, Job, Rotation, Sharing, TabRule};

#[derive(clap::Args)]
#[command(next_help_heading = "Parts")]
pub(super) struct PartArguments {
    /// How many of each drawing; it multiplies the quantities that the inputs give
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::count_from_one)]
    quantity: Option<u32>,
    /// Up to N more of every drawing, or of one, from room that would be scrap; may be repeated
    #[arg(long, value_name = "[PART=]N", value_parser = extras, allow_negative_numbers = true)]
    extras: Vec<Extras>,
    /// Cut this drawing only from room that would be scrap, up to N times; may be repeated
    #[arg(long, value_name = "PART=N", value_parser = filler)]
    filler: Vec<Extras>,
    /// How all parts may turn: fixed, half, either, quarter, any, or a step in degrees
    #[arg(long, value_name = "RULE", value_parser = rotation)]
    rotation: Option<Rotation>,
    /// Lay the parts from models with their bends across a grain that runs along X
    #[arg(long)]
    bends_across_grain: bool,
    /// Let all parts be mirrored
    #[arg(long)]
    mirror: bool,
    /// Let no part be mirrored
    #[arg(long, conflicts_with = "mirror")]
    no_mirror: bool,
    /// Keep other parts out of the holes of every drawing, or of one; may be repeated
    #[arg(long, value_name = "PART", num_args = 0..=1, require_equals = true, default_missing_value = "")]
    no_parts_in_holes: Vec<String>,
    /// Let parts lie in the holes of every drawing but those named by --no-parts-in-holes
    #[arg(long)]
    parts_in_holes: bool,
    /// Let parts share straight cuts: with any part, with their own copies, or never
    #[arg(long, value_name = "any|copies|never", num_args = 0..=1, require_equals = true, default_missing_value = "any", value_parser = sharing)]
    common_line: Option<Sharing>,

    /// Hold this drawing's parts with tabs, whatever the parameter set says; may be repeated
    #[arg(long, value_name = "PART")]
    always_tabs: Vec<String>,
    /// Give this drawing's parts no tabs, whatever the parameter set says; may be repeated
    #[arg(long, value_name = "PART")]
    never_tabs: Vec<String>,
    /// The order or customer of the parts that name none, for {order} in a label
    #[arg(long, value_name = "TEXT")]
    order: Option<String>,
    /// The material of the parts that name none
    #[arg(long, value_name = "NAME")]
    material: Option<String>,
    /// The thickness of the parts that have none, as a length or a gauge such as 16ga
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    thickness: Option<ThicknessText>,
}

#[derive(Clone)]
struct Extras {
    /// Empty for every drawing.
    name: String,
    count: u32,
}

impl PartArguments {
    pub(super) fn apply(&self, job: &mut Job) -> Result<(), Failure> {
        for drawing in &mut job.drawings {
            drawing.quantity = drawing.quantity.saturating_mul(self.quantity.unwrap_or(1));
            if let Some(rotation) = &self.rotation {
                drawing.rotation = rotation.clone();
            }
            if self.bends_across_grain
                && let Some(rotation) = drawing.folding.as_ref().and_then(|folding| folding.across_the_grain())
            {
                drawing.rotation = rotation;
            }
            drawing.may_mirror = (drawing.may_mirror || self.mirror) && !self.no_mirror;
            drawing.keeps_holes_empty &= !self.parts_in_holes;
            drawing.sharing = self.common_line.unwrap_or(drawing.sharing);
            if let Some(order) = self.order.as_ref()
                && drawing.order.is_empty()
            {
                drawing.order.clone_from(order);
            }
        }
        let (given, all) = (
            values::material(self.material.as_deref(), self.thickness.as_ref(), job.units)?,
            Vec::from_iter(0..job.drawings.len()),
        );
        job.complete_materials(&all, &given);

        for (names, rule) in [(&self.always_tabs, TabRule::Always), (&self.never_tabs, TabRule::Never)] {
            names.iter().try_for_each(|name| change(job, name, |drawing| drawing.tabs = rule))?;
        }
        for name in &self.no_parts_in_holes {
            change(job, name, |drawing| drawing.keeps_holes_empty = true)?;
        }
        for Extras { name, count } in &self.extras {
            change(job, name, |drawing| drawing.extras = *count)?;
        }
        for Extras { name, count } in &self.filler {
            change(job, name, |drawing| (drawing.quantity, drawing.extras) = (0, *count))?;
        }
        if !self.filler.is_empty() && job.drawings.iter().all(|drawing| drawing.quantity == 0) {
            return Err(Failure::usage("--filler leaves no part that is wanted; --fill fills an empty plate"));
        }
        Ok(())
    }
}

/// Changes the drawings of this name, or all if it is empty.
fn change(job: &mut Job, name: &str, edit: impl Fn(&mut Drawing)) -> Result<(), Failure> {
    let meant =
        if name.is_empty() { Vec::from_iter(0..job.drawings.len()) } else { values::drawings_named(job, name)? };
    for index in meant {
        edit(&mut job.drawings[index]);
    }
    Ok(())
}

fn extras(text: &str) -> Result<Extras, String> {
    let (name, count) = text.rsplit_once('=').unwrap_or(("", text));
    match values::count(count) {
        Ok(count) if count <= Job::MOST_PARTS => Ok(Extras { name: name.to_owned(), count }),
        _ => Err(format!("expected a whole number from 0 to {}", Job::MOST_PARTS)),
    }
}

fn filler(text: &str) -> Result<Extras, String> {
    match text.rsplit_once('=') {
        Some((name, _)) if !name.is_empty() => extras(text),
        _ => Err("expected PART=N, such as washer=200".into()),
    }
}

fn rotation(text: &str) -> Result<Rotation, String> {
    Ok(match text {
        "fixed" => Rotation::Fixed,
        "half" => Rotation::HalfTurns,
        "either" => Rotation::EitherGrain,
        "quarter" => Rotation::QuarterTurns,
        "any" => Rotation::Any,
        _ => Rotation::Step(values::number(text).map_err(|_| "expected fixed, half, either, quarter, any or degrees")?),
    })
}

fn sharing(text: &str) -> Result<Sharing, &'static str> {
    Sharing::ALL.into_iter().find(|rule| rule.name().eq_ignore_ascii_case(text)).ok_or("expected any, copies or never")
}
