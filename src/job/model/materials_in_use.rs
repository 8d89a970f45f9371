//! The materials that a job's drawings, stock and plates are made of.

use crate::job::{Job, Material, Plate};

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
        distinct(self.drawings.iter().filter(|each| each.quantity > 0).map(|each| &each.material))
    }

    /// Each material that a drawing or the stock names.
    pub(crate) fn named_materials(&self) -> Vec<Material> {
        let all = self.drawings.iter().map(|each| &each.material).chain(self.stock.iter().map(|each| &each.material));
        distinct(all.filter(|material| !material.is_unnamed()))
    }

    /// What parts of this material are made of on each stock that serves them; without such stock, just that material.
    pub(crate) fn materials_on_hand_for(&self, wanted: &Material) -> Vec<Material> {
        let serving = self.stock.iter().filter(|stock| stock.material.serves(wanted));
        let found = distinct(serving.map(|stock| wanted.completed_by(&stock.material)));
        if found.is_empty() { vec![wanted.clone()] } else { found }
    }

    /// Wherever the job holds one.
    pub(crate) fn materials_mut(&mut self) -> impl Iterator<Item = &mut Material> {
        let of_drawings = self.drawings.iter_mut().map(|drawing| &mut drawing.material);
        let of_stock = self.stock.iter_mut().map(|stock| &mut stock.material);
        let of_plates = self.plates.iter_mut().map(|plate| &mut plate.material);
        let of_processes = self.processes.iter_mut().map(|process| &mut process.material);
        of_drawings.chain(of_stock).chain(of_plates).chain(of_processes)
    }
}

/// The first of each that are the same.
pub(in crate::job) fn distinct(materials: impl Iterator<Item = impl std::borrow::Borrow<Material>>) -> Vec<Material> {
    let mut found: Vec<Material> = Vec::new();
    for material in materials {
        if !found.iter().any(|known| known.is_same(material.borrow())) {
            found.push(material.borrow().clone());
        }
    }
    found
}
