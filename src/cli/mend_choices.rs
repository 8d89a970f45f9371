//! The flags that mend a drawing. Places are in its own coordinates, as `inspect` prints them.

use super::values;
use super::values::named_role;
use crate::files::drawing::Change;
use crate::geometry::{Bounds, Point};
use crate::job::{Mend, MendAction, Pick, Units};

#[derive(clap::Args)]
#[command(next_help_heading = "Mending drawings (places are X,Y in mm; each flag may be repeated)")]
pub(super) struct MendChoices {
    /// Draw a line between two loose ends
    #[arg(long, value_name = "X,Y,X,Y", allow_hyphen_values = true, value_parser = join)]
    join_ends: Vec<MendAction>,
    /// Give a role to all lines within this box; ignore deletes them
    #[arg(long, value_name = "X,Y,X,Y=ROLE", allow_hyphen_values = true, value_parser = lines_in)]
    lines_in: Vec<MendAction>,
    /// Give a role to the contour through this place
    #[arg(long, value_name = "X,Y=ROLE", allow_hyphen_values = true, value_parser = |text: &str| picked(text, Pick::Contour))]
    contour: Vec<MendAction>,
    /// Give a role to one line or arc
    #[arg(long, value_name = "X,Y=ROLE", allow_hyphen_values = true, value_parser = |text: &str| picked(text, Pick::Line))]
    line: Vec<MendAction>,
    /// The contour through this place is an outline, and what goes round it is not
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = |text: &str| points(text).map(|[at]| MendAction::Outline(at)))]
    outline: Vec<MendAction>,
    /// The contour through this place is a frame
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = |text: &str| points(text).map(|[at]| MendAction::Frame(at)))]
    frame: Vec<MendAction>,
}

impl MendChoices {
    pub(super) fn mends(&self) -> Vec<Mend> {
        let all = [&self.join_ends, &self.lines_in, &self.contour, &self.line, &self.outline, &self.frame];
        all.into_iter().flatten().copied().map(Mend::new).collect()
    }
}

fn points<const COUNT: usize>(text: &str) -> Result<[Point; COUNT], String> {
    let numbers = text.split(',').map(values::number).collect::<Result<Vec<_>, _>>()?;
    let (pairs, rest) = numbers.as_chunks::<2>();
    let points: Vec<Point> = pairs.iter().copied().map(Point::from).collect();
    let wrong = || format!("expected {} numbers with decimal points, such as 20,37.5", 2 * COUNT);
    if !rest.is_empty() {
        return Err(wrong());
    }
    points.try_into().map_err(|_| wrong())
}

fn join(text: &str) -> Result<MendAction, String> {
    points(text).map(|[from, to]| MendAction::Join(from, to))
}

fn lines_in(text: &str) -> Result<MendAction, String> {
    let (corners, role) = named_role(text)?;
    Ok(MendAction::Role(Pick::Within(Bounds::of(points::<2>(&corners)?)), role))
}

fn picked(text: &str, pick: fn(Point) -> Pick) -> Result<MendAction, String> {
    let (place, role) = named_role(text)?;
    points(&place).map(|[at]| MendAction::Role(pick(at), role))
}

/// The flag that makes this change.
pub(super) fn flag(change: &Change) -> String {
    let number = |value| Units::Millimetres.format_length(value);
    let place = |at: &Point| format!("{},{}", number(at.x), number(at.y));
    match change {
        Change::Unit(unit) => format!("--file-units {}", unit.symbol()),
        Change::Scale(factor) => format!("--scale {factor}"),
        Change::JoinTolerance(width) => format!("--join {}", number(*width)),
        Change::AsDrawn => "--as-drawn".to_owned(),
        Change::Role(rule) => {
            let value = quoted(&format!("{}={}", rule.name, rule.role.name()));
            format!("--{} {value}", rule.attribute.name().replace(' ', "-"))
        }
        Change::Mend(MendAction::Role(Pick::Contour(at), role)) => format!("--contour {}={}", place(at), role.name()),
        Change::Mend(MendAction::Role(Pick::Line(at), role)) => format!("--line {}={}", place(at), role.name()),
        Change::Mend(MendAction::Role(Pick::Within(area), role)) => {
            format!("--lines-in {},{}={}", place(&area.min), place(&area.max), role.name())
        }
        Change::Mend(MendAction::Join(from, to)) => format!("--join-ends {},{}", place(from), place(to)),
        Change::Mend(MendAction::Outline(at)) => format!("--outline {}", place(at)),
        Change::Mend(MendAction::Frame(at)) => format!("--frame {}", place(at)),
    }
}

/// As one word for the shell. Windows' command prompt knows only double quotes.
pub(super) fn quoted(text: &str) -> String {
    if cfg!(windows) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        format!("'{}'", text.replace('\'', "'\\''"))
    }
}
