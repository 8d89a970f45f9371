//! Adding plates and parts outside of a nesting run: which stock and which plate, and what becomes of the quantities.

use super::grouping::GroupNumbers;
use crate::job::{Job, Part, Plate, StockShape};

impl Job {
    /// Whether a plate of the stock with this index is left.
    pub(crate) fn has_stock_left(&self, stock: usize) -> bool {
        let used = self.plates.iter().filter(|plate| plate.stock == Some(stock)).count();
        self.stock[stock].count.is_none_or(|count| used < count as usize)
    }

    /// An empty plate to lay out by hand. A coil gives a piece twice as long as it is wide.
    pub(crate) fn empty_plate(&self, stock: usize) -> Plate {
        let coil_length = if let StockShape::Coil { height } = self.stock[stock].shape { 2.0 * height } else { 0.0 };
        Plate::from_stock(stock, &self.stock[stock], coil_length)
    }

    /// The stock to take a new plate for a drawing from: the first of its material that is left, and that is large
    /// enough if any is.
    pub(crate) fn stock_for(&self, drawing: usize) -> Option<usize> {
        let (wanted, size) = (&self.drawings[drawing].material, self.part_bounds(&self.new_part(drawing)));
        let is_on_hand = |&stock: &usize| self.stock[stock].material.serves(wanted) && self.has_stock_left(stock);
        let is_too_small = |&stock: &usize| {
            let room = self.margins.inside(self.empty_plate(stock).shape.bounds());
            room.width() < size.width() || room.height() < size.height()
        };
        (0..self.stock.len()).filter(is_on_hand).min_by_key(is_too_small)
    }

    /// The stock for a plate that is added with no part in mind: of the material of `drawing` if there is such stock.
    pub(crate) fn next_stock(&self, drawing: Option<usize>) -> Option<usize> {
        match drawing.or_else(|| (!self.drawings.is_empty()).then_some(0)) {
            Some(drawing) if self.stock.iter().any(|stock| stock.material.serves(&self.drawings[drawing].material)) => {
                self.stock_for(drawing)
            }
            _ => (0..self.stock.len()).find(|&stock| self.has_stock_left(stock)),
        }
    }

    /// The index of each material's last plate with parts, which is where its remnant is.
    pub(crate) fn last_plates(&self) -> Vec<usize> {
        self.plates_by_material().into_iter().filter_map(|(_, plates)| plates.last().copied()).collect()
    }

    /// The last plate that may take parts of a drawing.
    pub(crate) fn last_plate_for(&self, drawing: usize) -> Option<usize> {
        self.plates.iter().rposition(|plate| !plate.is_fixed() && self.may_share(plate, drawing))
    }

    /// A plate as it would be with parts of a drawing: an empty one takes on their material, and so its distances.
    pub(crate) fn plate_taking(&self, plate: &Plate, drawing: usize) -> Plate {
        let mut plate = plate.clone();
        if plate.parts.is_empty() {
            (plate.material, plate.spacing) = (self.drawings[drawing].material.completed_by(&plate.material), None);
        }
        plate
    }

    /// A quantity is raised to cover the parts that its extras do not, or the next nesting run would take them off
    /// again.
    pub(crate) fn add_parts(&mut self, plate: usize, mut parts: Vec<Part>) {
        GroupNumbers::free_on(&self.plates[plate]).renumber(&mut parts);
        let (mut placed, current) = (self.placed_counts(), self.current_revisions());
        for index in parts.iter().map(|part| current[part.drawing]) {
            placed[index] += 1;
            let drawing = &mut self.drawings[index];
            drawing.quantity = placed[index].saturating_sub(drawing.extras).max(drawing.quantity);
        }
        if let Some(first) = parts.first() {
            self.plates[plate] = self.plate_taking(&self.plates[plate], first.drawing);
        }
        // A pin means something only on the plate that it was set on.
        self.plates[plate].parts.extend(parts.into_iter().map(|part| Part { pin: None, ..part }));
    }

    /// Adds the parts of a fill, which knows nothing of the plate's cut-off. If they are in its way, it goes.
    pub(crate) fn add_fill(&mut self, index: usize, parts: Vec<Part>) {
        self.add_parts(index, parts);
        let plate = &self.plates[index];
        if self.check_cut_off(plate, &plate.cut_offs).is_err() {
            self.plates[index].cut_offs.clear();
        }
    }
}
