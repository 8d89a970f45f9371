//! The flags of `nest` that apply to every drawing.

use crate::cli::Failure;
use crate::cli::values::{self, Thickness};
use crate::job::{Job, Rotation, Sharing};

#[derive(clap::Args)]
#[command(next_help_heading = "Parts")]
pub(super) struct PartArguments {
    /// How many of each drawing; it multiplies the quantities that the inputs give
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = clap::value_parser!(u32).range(1..))]
    quantity: Option<u32>,
    /// How all parts may turn: fixed, half, quarter, any, or a step in degrees
    #[arg(long, value_name = "RULE", value_parser = rotation)]
    rotation: Option<Rotation>,
    /// Let all parts be mirrored
    #[arg(long)]
    mirror: bool,
    /// Let no part be mirrored
    #[arg(long, conflicts_with = "mirror")]
    no_mirror: bool,
    /// Let parts share straight cuts: with any part, with their own copies, or never
    #[arg(long, value_name = "any|copies|never", num_args = 0..=1, require_equals = true, default_missing_value = "any", value_parser = sharing)]
    common_line: Option<Sharing>,

    /// The material of the parts that name none
    #[arg(long, value_name = "NAME")]
    material: Option<String>,
    /// The thickness of the parts that have none, as a length or a gauge such as 16ga
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    thickness: Option<Thickness>,
}

impl PartArguments {
    pub(super) fn apply(&self, job: &mut Job) -> Result<(), Failure> {
        for drawing in &mut job.drawings {
            drawing.quantity = drawing.quantity.saturating_mul(self.quantity.unwrap_or(1));
            if let Some(rotation) = &self.rotation {
                drawing.rotation = rotation.clone();
            }
            drawing.may_mirror = (drawing.may_mirror || self.mirror) && !self.no_mirror;
            drawing.sharing = self.common_line.unwrap_or(drawing.sharing);
            if let Some(name) = self.material.as_ref().filter(|_| drawing.material.name.is_empty()) {
                drawing.material.name.clone_from(name);
            }
            if let Some(thickness) = self.thickness.as_ref().filter(|_| drawing.material.known_thickness().is_none()) {
                drawing.material.thickness = Some(thickness.millimetres(job.units, &drawing.material.name)?);
            }
        }
        Ok(())
    }
}

fn rotation(text: &str) -> Result<Rotation, String> {
    Ok(match text {
        "fixed" => Rotation::Fixed,
        "half" => Rotation::HalfTurns,
        "quarter" => Rotation::QuarterTurns,
        "any" => Rotation::Any,
        _ => Rotation::Step(values::number(text).map_err(|_| "expected fixed, half, quarter, any or degrees")?),
    })
}

fn sharing(text: &str) -> Result<Sharing, &'static str> {
    Sharing::ALL.into_iter().find(|rule| rule.name().eq_ignore_ascii_case(text)).ok_or("expected any, copies or never")
}
