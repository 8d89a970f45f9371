//! The flags that say how drawings are read, and the printing of what was found in them.

use super::output;
use super::values::{self, Length};
use crate::files::{ImportOptions, Warning};
use crate::job::{Attribute, ReadingRules, Role, RoleRule, Units};
use std::mem::discriminant;

#[derive(clap::Args)]
#[command(next_help_heading = "Reading drawings")]
pub(super) struct ImportChoices {
    /// The unit of the numbers in the drawings, whatever they declare
    #[arg(long, value_name = "mm|in", value_parser = values::units)]
    file_units: Option<Units>,
    /// Join loose ends that are this close; a bare number is mm [default: 0.1]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true, value_parser = join_tolerance)]
    join: Option<f64>,
    /// What becomes of a layer's lines: cut, etch, show or ignore; repeat it for several
    #[arg(long, value_name = "NAME=ROLE", value_parser = named_role)]
    layer: Vec<(String, Role)>,
    /// The same for a colour: red, 30 or '#ff8000'; it overrules --layer
    #[arg(long, alias = "color", value_name = "NAME=ROLE", value_parser = named_role)]
    colour: Vec<(String, Role)>,
    /// The same for a line type; it overrules --layer and --colour
    #[arg(long, value_name = "NAME=ROLE", value_parser = named_role)]
    line_type: Vec<(String, Role)>,
    /// Cut every closed contour, even one that looks like a frame or a countersink
    #[arg(long)]
    as_drawn: bool,
    /// Take a drawing's first red polyline as the stock
    #[arg(long)]
    red_stock: bool,
}

impl ImportChoices {
    pub(super) fn options(&self) -> ImportOptions {
        let given = Attribute::ALL.into_iter().zip([&self.layer, &self.colour, &self.line_type]);
        let roles = given.flat_map(|(attribute, roles)| {
            roles.iter().map(move |(name, role)| RoleRule { attribute, name: name.clone(), role: *role })
        });
        let rules = ReadingRules {
            units: self.file_units,
            join_tolerance: self.join.unwrap_or(ReadingRules::default().join_tolerance),
            roles: roles.collect(),
            as_drawn: self.as_drawn,
            red_stock: self.red_stock,
        };
        ImportOptions { rules }
    }
}

fn join_tolerance(text: &str) -> Result<f64, String> {
    let tolerance = text.parse::<Length>()?.millimetres(Units::Millimetres);
    let most = ReadingRules::WIDEST_JOIN;
    if tolerance <= most { Ok(tolerance) } else { Err(format!("it must be at most {most} mm")) }
}

fn named_role(text: &str) -> Result<(String, Role), String> {
    let (name, role) = text.rsplit_once('=').ok_or("expected a name and a role, such as BEND=show")?;
    let role = Role::ALL.into_iter().find(|known| known.name().eq_ignore_ascii_case(role.trim()));
    Ok((name.trim().to_owned(), role.ok_or("the role must be cut, etch, show or ignore")?))
}

/// Prints the first few of each kind for each file, and counts the rest.
pub(super) fn print_warnings(warnings: &[Warning]) {
    for of_file in warnings.chunk_by(|a, b| a.path == b.path) {
        let (mut shown, mut passed_over): (Vec<&Warning>, usize) = Default::default();
        for warning in of_file {
            let most = if warning.needs_attention() { 5 } else { 2 };
            if shown.iter().filter(|other| discriminant(&other.kind) == discriminant(&warning.kind)).count() < most {
                shown.push(warning);
            } else {
                passed_over += 1;
            }
        }
        for warning in shown {
            if warning.needs_attention() { output::warn(warning) } else { output::note(warning) }
        }
        if passed_over > 0 {
            let path = of_file[0].path.display();
            output::note(format!("{path}: {passed_over} more like these; `nestwright inspect` lists them all"));
        }
    }
}
