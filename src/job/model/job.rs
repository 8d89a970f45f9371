use crate::geometry::Point;
use crate::job::{
    CuttingParameters, Drawing, Machine, Margins, Plate, Prices, Process, QuoteTerms, Stock, ToolPath, Units,
};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

/// An order with its stock, its layout and its settings. A clone is cheap, as drawings share their geometry.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Job {
    pub name: String,
    /// What the user types and reads. The numbers in here are millimetres either way.
    pub units: Units,
    pub drawings: Vec<Drawing>,
    /// The part lists, JSON jobs and drawings of remnants that it was made from. No output may replace one.
    pub inputs: Vec<PathBuf>,
    /// What new plates may be taken from.
    pub stock: Vec<Stock>,
    pub margins: Margins,
    pub plates: Vec<Plate>,
    /// For parts that name no material, and for a material that it suits and that has no process.
    pub cutting: CuttingParameters,
    pub processes: Vec<Process>,
    pub machine: Machine,
    pub prices: Prices,
    pub(crate) quote: QuoteTerms,
    /// Cut-offs are offered for remnants of at least this width and height.
    pub least_remnant: f64,
    /// The shop cuts several materials, so a part that names none is a question.
    pub(crate) needs_materials: bool,
    /// Tells its programs and its reserved stock from other jobs'. It gets one as it is first posted.
    pub(crate) code: Option<u32>,
    /// By a plate's number in the names of programs: the last revision that was written.
    pub(crate) revisions: BTreeMap<u32, u32>,
    /// Of the posted plates.
    pub(crate) tool_paths: BTreeMap<u64, Arc<ToolPath>>,
}

impl Default for Job {
    fn default() -> Self {
        Self {
            name: String::new(),
            units: Units::Millimetres,
            drawings: Vec::new(),
            inputs: Vec::new(),
            stock: vec![Stock::rectangle(3000.0, 1500.0)],
            margins: Margins::uniform(10.0),
            plates: Vec::new(),
            cutting: CuttingParameters::default(),
            processes: Vec::new(),
            machine: Machine::default(),
            prices: Prices::default(),
            quote: QuoteTerms::default(),
            least_remnant: 300.0,
            needs_materials: false,
            code: None,
            revisions: BTreeMap::new(),
            tool_paths: BTreeMap::new(),
        }
    }
}

impl Job {
    /// No length in a job may be larger: one kilometre.
    pub(crate) const LONGEST: f64 = 1e6;
    /// The most parts in one job.
    pub(crate) const MOST_PARTS: u32 = 1_000_000;

    /// The least distance between two parts that name no material. [`Self::spacing_of`] gives that of any plate.
    pub fn spacing(&self) -> f64 {
        self.cutting.part_spacing
    }

    /// Where the machine's zero lies in a plate's frame. G-code and exports subtract it from every point.
    pub fn origin(&self, plate: &Plate) -> Point {
        self.machine.quadrant.origin(plate.shape.bounds())
    }

    /// How many of each drawing lie on plates, without those that were scrapped or left uncut.
    pub fn placed_counts(&self) -> Vec<u32> {
        self.tallies().iter().map(|tally| tally.nested).collect()
    }

    /// How many wanted parts lie on no plate.
    pub(crate) fn missing_parts(&self) -> usize {
        let counts = self.drawings.iter().zip(self.placed_counts());
        counts.map(|(drawing, placed)| drawing.quantity.saturating_sub(placed) as usize).sum()
    }

    /// All but the plates.
    pub(crate) fn without_layout(&self) -> Self {
        Self {
            name: self.name.clone(),
            drawings: self.drawings.clone(),
            inputs: self.inputs.clone(),
            stock: self.stock.clone(),
            plates: Vec::new(),
            cutting: self.cutting.clone(),
            processes: self.processes.clone(),
            machine: self.machine.clone(),
            prices: self.prices.clone(),
            quote: self.quote.clone(),
            revisions: self.revisions.clone(),
            tool_paths: self.tool_paths.clone(),
            ..*self
        }
    }

    pub(crate) fn has_layout(&self) -> bool {
        self.plates.iter().any(|plate| !plate.parts.is_empty())
    }
}
