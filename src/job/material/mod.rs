//! What parts and plates are made of. A name is read once, as its [`Material`] is made.

mod metal;
mod name;
mod sizes;
#[cfg(test)]
mod tests;
mod thickness;
mod vocabulary;

pub use metal::Metal;
pub(crate) use name::metal_words;
pub use thickness::Thickness;

use crate::job::Units;

/// Thicknesses that differ by less than this are the same.
const SAME_THICKNESS: f64 = 0.005;
/// A thickness within this share of another is a rounding of it, and is cut alike: 3 mm and 11 gauge, but not 6 mm
/// and 1/4 in.
pub(in crate::job) const ALIKE_THICKNESS: f64 = 0.04;

/// Mills roll a gauge up to this share thinner or thicker than its table says. The next gauge is a tenth off.
const GAUGE_SPREAD: f64 = 0.055;

/// What a part or a plate is made of. It may lack a name, a thickness or both; the default lacks both.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Material {
    /// As the shop wrote it, without the sizes that it held.
    name: String,
    meaning: name::Meaning,
    /// The metal that the user said a name means, which was not understood.
    answer: Option<Metal>,
    thickness: Option<Thickness>,
}

/// Why a name and a thickness make no material.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum MaterialError {
    #[error("the material \"{name}\" names another thickness than {given}")]
    TwoThicknesses { name: String, given: String },
    #[error("the thickness of {gauge} ga is not known for \"{name}\"; give it as a length")]
    NoSuchGauge { name: String, gauge: u32 },
}

impl Material {
    /// By a name as a shop writes it, which may hold the thickness: `304`, `S235 10mm`, `CRS 16 ga 48x96`.
    pub fn named(name: &str) -> Self {
        let (name, thickness) = sizes::split(&name.split_whitespace().collect::<Vec<_>>().join(" "));
        let meaning = name::read(&name);
        let name = if meaning.identity.is_empty() { String::new() } else { name };
        Self { name, meaning, answer: None, thickness }
    }

    /// By its name and its thickness in millimetres.
    pub fn new(name: &str, millimetres: f64) -> Self {
        Self::named(name).with_thickness(Some(Thickness::Millimetres(millimetres)))
    }

    /// From what a user gave. The thickness overrules one in the name that it is a rounding of, and contradicts any
    /// other.
    pub(crate) fn from_input(name: &str, thickness: Option<Thickness>, units: Units) -> Result<Self, MaterialError> {
        let by_name = Self::named(name);
        let material = by_name.with_thickness(thickness.or(by_name.thickness));
        let has_gauge = [by_name.thickness, thickness].iter().any(|each| matches!(each, Some(Thickness::Gauge(_))));
        let spread = if has_gauge { GAUGE_SPREAD } else { ALIKE_THICKNESS };
        if let Some((in_name, given)) = by_name.thickness().zip(material.thickness())
            && (in_name - given).abs() > spread * in_name.max(given)
        {
            let given = Thickness::Millimetres(given).describe(units);
            return Err(MaterialError::TwoThicknesses { name: name.trim().to_owned(), given });
        }
        material.check_gauge().map(|()| material)
    }

    /// Refuses a gauge that the metal's table lacks. A name that is still a question may have any of steel's.
    pub(crate) fn check_gauge(&self) -> Result<(), MaterialError> {
        match self.thickness {
            Some(Thickness::Gauge(gauge))
                if self.metal().unwrap_or(Metal::MildSteel).gauge_thickness(gauge).is_none() =>
            {
                Err(MaterialError::NoSuchGauge { name: self.name.clone(), gauge })
            }
            _ => Ok(()),
        }
    }

    pub fn with_thickness(&self, thickness: Option<Thickness>) -> Self {
        Self { thickness, ..self.clone() }
    }

    /// What it becomes when `offer` is picked from the list of metals and sizes. A grade of that metal keeps its name.
    pub(crate) fn resized_to(&self, offer: &Self) -> Self {
        let is_its_metal = self.metal().is_some_and(|own| Some(own.cuts_like()) == offer.metal());
        let is_plain = offer.metal().is_some_and(|metal| offer.has_name_of(&Self::named(metal.name())));
        if is_its_metal && is_plain { self.with_thickness(offer.thickness) } else { offer.clone() }
    }

    /// With another name. It keeps its thickness, unless the name holds one.
    pub(crate) fn renamed(&self, name: &str) -> Self {
        let new = Self::named(name);
        let answer = if new.has_name_of(self) { self.answer } else { None };
        Self { thickness: new.thickness.or(self.thickness), answer, ..new }
    }

    /// With the user's word on which metal its name means. A name that is understood needs none, and takes none.
    pub fn answered(&self, metal: Metal) -> Self {
        let is_understood = !self.has_name() || self.meaning.metal.is_some();
        Self { answer: if is_understood { None } else { Some(metal) }, ..self.clone() }
    }

    /// Empty if it has none.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// `None` if it has no name, or one that is neither understood nor answered for.
    pub fn metal(&self) -> Option<Metal> {
        self.meaning.metal.or(self.answer)
    }

    /// What [`Self::answered`] was told.
    pub(crate) fn answer(&self) -> Option<Metal> {
        self.answer
    }

    /// In millimetres. A gauge with no name is one of steel.
    pub fn thickness(&self) -> Option<f64> {
        self.thickness?.millimetres(if self.has_name() { self.metal() } else { Some(Metal::MildSteel) })
    }

    /// The thickness as it was given.
    pub(crate) fn given_thickness(&self) -> Option<Thickness> {
        self.thickness
    }

    pub(crate) fn has_name(&self) -> bool {
        !self.name.is_empty()
    }

    /// Whether it has neither a name nor a thickness.
    pub(crate) fn is_unnamed(&self) -> bool {
        !self.has_name() && self.thickness.is_none()
    }

    /// Whether its name leaves open which metal it is.
    pub(crate) fn has_unknown_name(&self) -> bool {
        self.has_name() && self.metal().is_none()
    }

    /// Whether the two names are spellings of one metal, grade and finish, or both are missing.
    pub(crate) fn has_name_of(&self, other: &Self) -> bool {
        self.meaning.identity == other.meaning.identity
    }

    /// Whether parts of the two may share a plate.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.has_name_of(other) && self.thickness.is_some() == other.thickness.is_some() && self.serves(other)
    }

    /// Whether stock of this material will do for `wanted`. What either leaves out matches anything.
    pub(crate) fn serves(&self, wanted: &Self) -> bool {
        if self.has_name() && wanted.has_name() && !self.has_name_of(wanted) {
            return false;
        }
        let Some((own, theirs)) = self.thickness.zip(wanted.thickness).filter(|(own, theirs)| own != theirs) else {
            return true;
        };
        let metal = self.metal().or(wanted.metal()).unwrap_or(Metal::MildSteel);
        let nominal = |thickness: Thickness| Some(metal.nominal_thickness(thickness.millimetres(Some(metal))?));
        nominal(own).zip(nominal(theirs)).is_some_and(|(own, theirs)| (own - theirs).abs() < SAME_THICKNESS)
    }

    /// Whether it has the name and the thickness of `asked`, as far as that gives them.
    pub(crate) fn answers_to(&self, asked: &Self) -> bool {
        self.is_same(&asked.completed_by(self))
    }

    /// With the name or thickness that it lacks taken from `other`.
    pub(crate) fn completed_by(&self, other: &Self) -> Self {
        let named = if self.has_name() { self } else { other };
        let answer = if other.has_name_of(named) { named.answer.or(other.answer) } else { named.answer };
        Self { thickness: self.thickness.or(other.thickness), answer, ..named.clone() }
    }

    /// `Steel, 3 mm` or `A36, 10 ga`; empty when nothing is known.
    pub(crate) fn describe(&self, units: Units) -> String {
        match self.thickness {
            Some(thickness) if self.has_name() => format!("{}, {}", self.name, thickness.describe(units)),
            Some(thickness) => thickness.describe(units),
            None => self.name.clone(),
        }
    }
}
