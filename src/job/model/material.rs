use super::metal::{Metal, gauge_in};
use crate::job::{Job, Plate};

/// Thicknesses that differ by less than this are the same.
const SAME_THICKNESS: f64 = 0.005;

/// What a part or a plate is made of. The default is unnamed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Material {
    pub name: String,
    pub thickness: Option<f64>,
}

impl Material {
    /// Names are compared without case.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        let said = |material: &Self| (material.name.trim().is_empty(), material.known_thickness().is_none());
        said(self) == said(other) && self.serves(other)
    }

    /// Whether stock of this material will do for `wanted`. What either leaves unnamed matches anything.
    pub(crate) fn serves(&self, wanted: &Self) -> bool {
        let [own, theirs] = [self, wanted].map(|material| material.name.trim().to_lowercase());
        (own.is_empty() || theirs.is_empty() || own == theirs)
            && self
                .known_thickness()
                .zip(wanted.known_thickness())
                .is_none_or(|(own, theirs)| (own - theirs).abs() < SAME_THICKNESS)
    }

    /// Whether it has the name and the thickness of `asked`, as far as that gives them.
    pub(crate) fn answers_to(&self, asked: &Self) -> bool {
        self.is_same(&asked.completed_by(self))
    }

    /// Whether it has neither a name nor a thickness.
    pub(crate) fn is_unnamed(&self) -> bool {
        self.name.trim().is_empty() && self.thickness.is_none()
    }

    /// With the name or thickness that it lacks taken from `other`.
    pub(crate) fn completed_by(&self, other: &Self) -> Self {
        let name = if self.name.trim().is_empty() { &other.name } else { &self.name };
        Self { name: name.clone(), thickness: self.known_thickness().or(other.thickness) }
    }

    /// Its thickness, or else that of a gauge in its name, as in `CRS 16 ga`.
    pub(crate) fn known_thickness(&self) -> Option<f64> {
        self.thickness.or_else(|| Metal::gauge_thickness(&self.name, gauge_in(&self.name)?))
    }
}

impl Job {
    /// What a plate is made of, as far as it, its parts and its stock say.
    pub fn material_of(&self, plate: &Plate) -> Material {
        let of_part = plate.parts.first().map(|part| &self.drawings[part.drawing].material);
        let of_stock = plate.stock.and_then(|index| self.stock.get(index)).map(|stock| &stock.material);
        of_part.into_iter().chain(of_stock).fold(plate.material.clone(), |known, other| known.completed_by(other))
    }

    /// Each material that lies on a plate, or that a wanted drawing may be cut from, in the order of first use.
    pub fn materials(&self) -> Vec<Material> {
        let laid_out = self.plates.iter().filter(|plate| !plate.parts.is_empty()).map(|plate| self.material_of(plate));
        let wanted = self.wanted_materials();
        distinct(laid_out.chain(wanted.iter().flat_map(|material| self.materials_on_hand_for(material))))
    }

    /// What the wanted drawings say that they are made of, in the order of first use.
    pub(crate) fn wanted_materials(&self) -> Vec<Material> {
        distinct(self.drawings.iter().filter(|each| each.quantity > 0).map(|each| each.material.clone()))
    }

    /// Each material that a drawing or the stock names.
    pub(crate) fn named_materials(&self) -> Vec<Material> {
        let all = self.drawings.iter().map(|each| &each.material).chain(self.stock.iter().map(|each| &each.material));
        distinct(all.filter(|material| !material.is_unnamed()).cloned())
    }

    /// What parts of this material are made of on each stock that serves them; without such stock, just that material.
    pub(crate) fn materials_on_hand_for(&self, wanted: &Material) -> Vec<Material> {
        let serving = self.stock.iter().filter(|stock| stock.material.serves(wanted));
        let found = distinct(serving.map(|stock| wanted.completed_by(&stock.material)));
        if found.is_empty() { vec![wanted.clone()] } else { found }
    }
}

fn distinct(materials: impl Iterator<Item = Material>) -> Vec<Material> {
    let mut found: Vec<Material> = Vec::new();
    for material in materials {
        if !found.iter().any(|known| known.is_same(&material)) {
            found.push(material);
        }
    }
    found
}
