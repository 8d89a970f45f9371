//! Changing the order of cutting from one plate. The method belongs to a parameter set, which may cut several.

use crate::job::{CuttingParameters, Job, Part, Plate, SequenceMethod};

impl Job {
    /// The set that the plate with this index is planned with.
    pub(crate) fn parameters_of_mut(&mut self, plate: usize) -> &mut CuttingParameters {
        match self.process_of(plate) {
            Some(index) => &mut self.processes[index].cutting,
            None => &mut self.cutting,
        }
    }

    /// Whether the plate's parts are cut in the order in which it lists them.
    pub(crate) fn is_ordered_by_hand(&self, plate: &Plate) -> bool {
        self.parameters_of(plate).sequence.method == SequenceMethod::Manual
    }

    /// Makes the sequence of one plate's set Manual. Each plate of that set takes its order from `orders`.
    pub(crate) fn order_by_hand(&mut self, plate: usize, orders: &[Vec<usize>]) {
        let process = self.process_of(plate);
        for (index, order) in orders.iter().enumerate() {
            if self.process_of(index) == process {
                self.plates[index].reorder(order);
            }
        }
        self.parameters_of_mut(plate).sequence.method = SequenceMethod::Manual;
    }

    fn process_of(&self, plate: usize) -> Option<usize> {
        self.process_index(&self.material_of(&self.plates[plate]))
    }
}

impl Plate {
    /// Lists the parts with these indices first, in this order, for the manual sequence.
    fn reorder(&mut self, order: &[usize]) {
        let mut rest: Vec<Option<Part>> = self.parts.drain(..).map(Some).collect();
        self.parts.extend(order.iter().filter_map(|&index| rest.get_mut(index)?.take()));
        self.parts.extend(rest.into_iter().flatten());
    }
}
