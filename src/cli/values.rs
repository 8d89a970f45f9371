//! The kinds of value that flags take. Lengths keep their text until the job's units are known.

use super::Failure;
use crate::geometry::{Bounds, Point};
use crate::job::Role;
use crate::job::{Job, Material, Thickness, Units, counted, typed};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use std::str::FromStr;
use std::time::Duration;

/// A length of 0 or more, such as `5`, `2,5`, `3mm` or `1/8in`.
#[derive(Clone, Debug)]
pub(super) struct Length(String);

impl Length {
    /// A bare number is in `units`.
    pub(super) fn millimetres(&self, units: Units) -> f64 {
        typed::length(&self.0, units).unwrap_or(f64::INFINITY)
    }
}

impl FromStr for Length {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match typed::length(text, Units::Millimetres).map_err(|error| error.to_string())? {
            length if length < 0.0 => Err("a length must not be negative".into()),
            length if length > Job::LONGEST => Err("a length must be at most 1 km".into()),
            _ => Ok(Self(text.to_owned())),
        }
    }
}

/// Changes a setting, if its flag was given.
pub(super) fn set_length(setting: &mut f64, given: &Option<Length>, units: Units) {
    if let Some(length) = given {
        *setting = length.millimetres(units);
    }
}

/// A length, or a gauge such as `16ga`.
#[derive(Clone, Debug)]
pub(super) enum ThicknessText {
    Length(Length),
    Gauge(u32),
}

impl ThicknessText {
    /// A bare number is in `units`.
    pub(super) fn thickness(&self, units: Units) -> Thickness {
        match self {
            Self::Length(length) => Thickness::Millimetres(length.millimetres(units)),
            Self::Gauge(gauge) => Thickness::Gauge(*gauge),
        }
    }
}

/// From the flags for a name and a thickness, either of which may be left out.
pub(super) fn material(
    name: Option<&str>,
    thickness: Option<&ThicknessText>,
    units: Units,
) -> Result<Material, Failure> {
    Material::from_input(name.unwrap_or_default(), thickness.map(|text| text.thickness(units)), units)
        .map_err(Failure::usage)
}

impl FromStr for ThicknessText {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match Thickness::read(text, Units::Millimetres) {
            Ok(Thickness::Gauge(gauge)) => Ok(Self::Gauge(gauge)),
            _ => text.parse().map(Self::Length),
        }
    }
}

/// `brass:2`. The name or the thickness may be left out, and then means any.
#[derive(Clone, Debug)]
pub(super) struct MaterialText {
    name: String,
    thickness: Option<ThicknessText>,
}

impl MaterialText {
    pub(super) fn material(&self, units: Units) -> Result<Material, Failure> {
        material(Some(&self.name), self.thickness.as_ref(), units)
    }
}

impl FromStr for MaterialText {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Ok(match text.rsplit_once(':') {
            Some((name, thickness)) => Self { name: name.to_owned(), thickness: Some(thickness.parse()?) },
            None => Self { name: text.to_owned(), thickness: None },
        })
    }
}

/// `3000x1500`: along X by along Y.
#[derive(Clone, Debug)]
pub(super) struct Size(Length, Length);

impl Size {
    pub(super) fn millimetres(&self, units: Units) -> Point {
        Point::new(self.0.millimetres(units), self.1.millimetres(units))
    }
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (x, y) = text.split_once(['x', 'X', '×', '*']).ok_or("expected X by Y, such as 3000x1500")?;
        // In `96x48in` the unit stands for both.
        let unit = &y[y.trim_end_matches(|letter: char| !letter.is_ascii_digit()).len()..];
        let is_bare = x.trim_end().ends_with(|letter: char| letter.is_ascii_digit());
        let y = y.parse()?;
        Ok(Self(if is_bare { format!("{x}{unit}").parse()? } else { x.parse()? }, y))
    }
}

/// `X,Y`, from the plate's lower left corner.
#[derive(Clone, Debug)]
pub(super) struct Place(Length, Length);

impl Place {
    pub(super) fn millimetres(&self, units: Units) -> Point {
        Point::new(self.0.millimetres(units), self.1.millimetres(units))
    }
}

impl FromStr for Place {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split(',').collect::<Vec<_>>()[..] {
            [x, y] => Ok(Self(x.parse()?, y.parse()?)),
            _ => Err("expected X,Y with decimal points, such as 200,37.5".into()),
        }
    }
}

/// `120x60@400,0`: a size, at the place of its lower left corner.
#[derive(Clone, Debug)]
pub(super) struct Zone(Size, Place);

impl Zone {
    pub(super) fn millimetres(&self, units: Units) -> Bounds {
        let min = self.1.millimetres(units);
        Bounds { min, max: min + self.0.millimetres(units) }
    }
}

impl FromStr for Zone {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (size, place) = text.split_once('@').ok_or("expected a size at a corner, such as 120x60@400,0")?;
        Ok(Self(size.parse()?, place.parse()?))
    }
}

/// Parses one of `all` by its name, and lists the names in the help.
pub(super) fn one_of<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    name: fn(T) -> PossibleValue,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&each| name(each)))
        .try_map(move |text| all.iter().copied().find(|&each| name(each).matches(&text, true)).ok_or("it is not known"))
}

pub(super) fn units(text: &str) -> Result<Units, String> {
    Units::named(text).ok_or_else(|| "expected mm or in".into())
}

pub(super) fn number(text: &str) -> Result<f64, String> {
    typed::number(text).map_err(|error| error.to_string())
}

/// A whole number of 0 or more.
pub(super) fn count(text: &str) -> Result<u32, String> {
    typed::count(text).map_err(|error| error.to_string())
}

/// A whole number of 1 or more.
pub(super) fn count_from_one(text: &str) -> Result<u32, String> {
    match count(text)? {
        0 => Err("it must be 1 or more".into()),
        count => Ok(count),
    }
}

/// A number of 0 or more.
pub(super) fn amount(text: &str) -> Result<f64, String> {
    Some(typed::price(text).map_err(|error| error.to_string())?)
        .filter(|amount| *amount >= 0.0)
        .ok_or_else(|| "it must not be negative".into())
}

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    const A_WEEK: f64 = 7.0 * 24.0 * 3600.0;
    match number(text.trim_end_matches('s'))? {
        seconds if seconds > 0.0 && seconds <= A_WEEK => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("the time must be more than 0 seconds, and at most a week".into()),
    }
}

/// The indices of the drawings that have this name. There is at least one.
pub(super) fn drawings_named(job: &Job, name: &str) -> Result<Vec<usize>, Failure> {
    let present = || job.drawings.iter().enumerate().filter(|(_, drawing)| drawing.replaced_by.is_none());
    let named = Vec::from_iter(present().filter(|(_, drawing)| drawing.name == name).map(|(index, _)| index));
    if named.is_empty() {
        let names = Vec::from_iter(present().map(|(_, drawing)| drawing.name.as_str()));
        return Err(Failure::usage(format!("\"{name}\" is none of the job's parts: {}", names.join(", "))));
    }
    Ok(named)
}

/// The index of the plate with this number, or of the last plate.
pub(super) fn plate_index(job: &Job, number: Option<usize>) -> Result<usize, Failure> {
    let count = job.plates.len();
    match number.unwrap_or(count) {
        _ if count == 0 => Err(Failure::new("the job has no plates; nest it first")),
        number if (1..=count).contains(&number) => Ok(number - 1),
        number => Err(Failure::usage(format!("there is no plate {number}: the job has {}", counted(count, "plate")))),
    }
}

pub(super) fn named_role(text: &str) -> Result<(String, Role), String> {
    let (name, role) = text.rsplit_once('=').ok_or("expected = and a role at the end, as in BEND=show")?;
    let role = Role::ALL.into_iter().find(|known| known.name().eq_ignore_ascii_case(role.trim()));
    Ok((name.trim().to_owned(), role.ok_or("the role must be cut, slit, etch, show or ignore")?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_after_a_size_stands_for_both_sides() {
        let read = |text: &str| text.parse::<Size>().unwrap().millimetres(Units::Millimetres);
        assert_eq!(read("3000x1500"), Point::new(3000.0, 1500.0));
        assert_eq!(read("10x5in"), Point::new(254.0, 127.0));
        assert_eq!(read("3m X 1500mm"), Point::new(3000.0, 1500.0));
    }

    #[test]
    fn nonsense_is_refused() {
        for text in ["", "3000", "x", "-1x5", "5xnan", "5x5x5"] {
            assert!(text.parse::<Size>().is_err(), "{text}");
        }
        for text in ["0", "-1", "1e30", "nan", "soon"] {
            assert!(seconds(text).is_err(), "{text}");
        }
    }
}
