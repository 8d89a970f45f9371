//! A job as it is stored. Its lengths are millimetres, whatever units it is shown in.

use super::drawing::Drawing;
use super::form::{Form, Keys, Shared, choice, left_out, record};
use super::machine::Machine;
use super::manual_edits::ManualEdits;
use super::parameters::CuttingParameters;
use super::posting::{Loss, Posting, ToolPath};
use super::prices::{Prices, QuoteTerms};
use super::stock::{Material, Stock};
use crate::geometry::{Bounds, Contour, Pose, Region};
use crate::job::{self, Units};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

record! {
    Job for job::Job, writes Keys::All,
    may_have {
        name: String = String::new(),
        units: Units = Units::Millimetres,
        drawings: Vec<Drawing> = Vec::new(),
        inputs: Vec<PathBuf> = Vec::new(),
        stock: Vec<Stock> = vec![job::Stock::rectangle(3000.0, 1500.0)],
        margins: Margins = job::Margins::uniform(10.0),
        plates: Vec<Plate> = Vec::new(),
        cutting: CuttingParameters = left_out::<CuttingParameters>(),
        processes: Vec<Process> = Vec::new(),
        machine: Machine = left_out::<Machine>(),
        prices: Prices = left_out::<Prices>(),
        quote: QuoteTerms = left_out::<QuoteTerms>(),
        least_remnant: f64 = 300.0,
        needs_materials: bool = false,
        code: Option<u32> = None,
        revisions: BTreeMap<u32, u32> = BTreeMap::new(),
        tool_paths: BTreeMap<u64, Shared<ToolPath>> = BTreeMap::new(),
    }
    formerly { colours_given_up: u8 } upgraded_by keep_colours
}

/// A drawing with no id had the colour of its place in the list, past those of the drawings that were removed.
fn keep_colours(mut job: job::Job, colours_given_up: u8, _: Units) -> job::Job {
    for (drawing, number) in job.drawings.iter_mut().zip(u32::from(colours_given_up) + 1..) {
        if drawing.id == job::DrawingId::default() && colours_given_up > 0 {
            drawing.id = job::DrawingId(number);
        }
    }
    job
}

record! {
    Margins for job::Margins, writes Keys::All,
    needs { left: f64, right: f64, bottom: f64, top: f64 }
}

record! {
    Process for job::Process, writes Keys::All,
    needs { material: Material, cutting: CuttingParameters }
}

record! {
    Plate for job::Plate, writes Keys::Unusual,
    may_have {
        id: PlateId = job::PlateId::default(),
        stock: Option<usize> = None,
        shape: Arc<Region> = Arc::default(),
        clamps: Vec<Bounds> = Vec::new(),
        material: Material = left_out::<Material>(),
        spacing: Option<f64> = None,
        parts: Vec<Part> = Vec::new(),
        cut_offs: Vec<Contour> = Vec::new(),
        posting: Option<Shared<Posting>> = None,
        cut: Option<u64> = None,
        struck_off: Option<u64> = None,
        first_number: Option<u32> = None,
    }
}

record! {
    Part for job::Part, writes Keys::Unusual,
    needs { drawing: usize, pose: Pose }
    may_have {
        locked: bool = false,
        edits: ManualEdits = job::ManualEdits::default(),
        group: Option<u32> = None,
        loss: Option<Loss> = None,
        pin: Option<Pin> = None,
    }
}

record! { Pin for job::Pin, writes Keys::All, needs { chain: Chain, rank: u32 } }

choice! { Chain for job::Chain { First, Within(number: u32), Last } }

#[derive(serde::Serialize, serde::Deserialize)]
#[serde(transparent)]
struct PlateId(u32);

impl Form for PlateId {
    type Working = job::PlateId;

    fn read(self, _: Units) -> job::PlateId {
        job::PlateId(self.0)
    }

    fn write(id: &job::PlateId, _: Units) -> Self {
        Self(id.0)
    }
}
