//! What a drawing keeps of the model that it was unfolded from.

use crate::geometry::{Point, Pose};
use crate::job::checks::error::within;
use crate::job::{JobError, Material, Rotation, Units};
use std::f64::consts::FRAC_PI_2;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Folding {
    /// Of the model.
    pub thickness: f64,
    pub bends: Vec<Bend>,
    pub allowance: Allowance,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bend {
    /// Of its middle line.
    pub ends: [Point; 2],
    /// By which the sheet turns: 180 for a hem.
    pub angle_degrees: f64,
    /// Towards someone who looks at the drawing.
    pub is_up: bool,
    /// On the inside.
    pub radius: f64,
}

/// How a model is laid flat.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Unfolding {
    pub allowance: Allowance,
    /// Each bend line is etched at its two ends.
    pub has_ticks: bool,
}

/// How much metal a bend takes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Allowance {
    /// Nobody has said, and the shop's table has no row for it.
    #[default]
    Usual,
    /// The share of the thickness, from the inside, at which the metal keeps its length.
    KFactor(f64),
    /// From the shop's table: by how much the flat is shorter than the outer sizes of a right angle.
    Deduction(f64),
}

impl Allowance {
    pub(crate) const USUAL_K_FACTOR: f64 = 0.44;

    pub(crate) fn validate(self) -> Result<(), JobError> {
        match self {
            Self::Usual => Ok(()),
            Self::KFactor(factor) => within("the K-factor", factor, 0.05..=1.0, ""),
            Self::Deduction(length) => within("the bend deduction", length, 0.001..=500.0, "mm"),
        }
    }

    /// Of the layer that keeps its length.
    pub(crate) fn neutral_radius(self, inner_radius: f64, thickness: f64) -> f64 {
        // A table is for the press brake's usual tools, and says nothing of a rolled part.
        let is_tight = inner_radius <= 4.0 * thickness;
        match self {
            Self::KFactor(factor) => inner_radius + factor * thickness,
            Self::Deduction(length) if is_tight => {
                ((2.0 * (inner_radius + thickness) - length) / FRAC_PI_2).max(0.01 * thickness)
            }
            Self::Usual if is_tight => inner_radius + Self::USUAL_K_FACTOR * thickness,
            _ => inner_radius + thickness / 2.0,
        }
    }

    pub(crate) fn describe(self, units: Units) -> String {
        match self {
            Self::Usual => format!("the usual K-factor of {}", Self::USUAL_K_FACTOR),
            Self::KFactor(factor) => format!("a K-factor of {factor}"),
            Self::Deduction(length) => format!("your deduction of {} {}", units.format_length(length), units.symbol()),
        }
    }
}

impl Bend {
    pub(crate) fn placed(&self, pose: &Pose) -> Self {
        Self { ends: self.ends.map(|end| pose.apply(end)), is_up: self.is_up != pose.mirrored, ..*self }
    }

    /// Such as `up 90° R1.5`.
    pub(crate) fn describe(&self, units: Units) -> String {
        format!(
            "{} {}° R{}",
            if self.is_up { "up" } else { "down" },
            self.angle_degrees,
            units.format_length(self.radius)
        )
    }
}

impl Folding {
    pub(crate) fn placed(&self, pose: &Pose) -> Self {
        Self { bends: self.bends.iter().map(|bend| bend.placed(pose)).collect(), ..self.clone() }
    }

    /// The half turns at which the bends lie most squarely across a grain along X. `None` if there are no bends.
    pub(crate) fn across_the_grain(&self) -> Option<Rotation> {
        let mut headings = Vec::from_iter(
            self.bends.iter().map(|bend| (bend.ends[1] - bend.ends[0]).angle().to_degrees().rem_euclid(180.0)),
        );
        headings.sort_by(f64::total_cmp);
        headings.push(headings.first()? + 180.0);
        // The grain runs through the middle of the widest gap between the bends' headings.
        let widest = headings.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
        let angle = (-f64::midpoint(widest[0], widest[1]) * 100.0).round().rem_euclid(18_000.0) / 100.0;
        Some(Rotation::Angles(vec![angle, angle + 180.0]))
    }

    /// Why the flat may not suit this material.
    pub(crate) fn thickness_doubt(&self, material: &Material, units: Units) -> Option<String> {
        let given = material.thickness().filter(|given| (given / self.thickness - 1.0).abs() > 0.04)?;
        let [model, given] =
            [self.thickness, given].map(|thickness| format!("{} {}", units.format_length(thickness), units.symbol()));
        Some(format!("its model is {model} thick, and it is cut from {given}"))
    }
}

/// The shop's bend deductions at a right angle.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct BendTable {
    pub rows: Vec<BendRow>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BendRow {
    pub material: Material,
    pub deduction: f64,
}

impl BendTable {
    pub fn deduction(&self, material: &Material) -> Option<f64> {
        self.rows.iter().find(|row| row.material.is_same(material)).map(|row| row.deduction)
    }

    /// `None` takes the material's row out.
    pub fn set(&mut self, material: &Material, deduction: Option<f64>) -> Result<(), JobError> {
        let (Some(thickness), true) = (material.thickness(), material.has_name()) else {
            return Err(JobError {
                what: "a bend deduction".to_owned(),
                why: "needs a material and a thickness".to_owned(),
            });
        };
        if deduction.is_some_and(|deduction| !(0.3..=5.0).contains(&(deduction / thickness))) {
            return Err(JobError {
                what: "a bend deduction".to_owned(),
                why: "must be from 0.3 to 5 times the thickness".to_owned(),
            });
        }
        self.rows.retain(|row| !row.material.is_same(material));
        self.rows.extend(deduction.map(|deduction| BendRow { material: material.clone(), deduction }));
        Ok(())
    }

    /// The allowance that a part of this material should have in the place of its own. One set by hand stays.
    pub fn better_allowance(&self, folding: &Folding, material: &Material) -> Option<Allowance> {
        let listed = match (self.deduction(material), folding.allowance) {
            (Some(length), _) => Allowance::Deduction(length),
            // A deduction that is another material's must go. One that this table never had came with the job.
            (None, Allowance::Deduction(own)) if self.rows.iter().any(|row| row.deduction == own) => Allowance::Usual,
            (None, _) => return None,
        };
        let follows_table = !folding.bends.is_empty() && !matches!(folding.allowance, Allowance::KFactor(_));
        (follows_table && listed != folding.allowance).then_some(listed)
    }
}
