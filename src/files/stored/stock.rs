//! Materials, stock and the stock library as they are stored.

use super::form::{Keys, choice, left_out, record};
use crate::geometry::{Bounds, Region};
use crate::job;
use std::sync::Arc;

record! {
    Material for job::Material, writes Keys::All,
    may_have { name: String = String::new(), thickness: Option<f64> = None }
}

record! {
    Stock for job::Stock, writes Keys::Unusual,
    needs { shape: StockShape }
    may_have {
        name: String = String::new(),
        count: Option<u32> = None,
        cost: Option<f64> = None,
        clamps: Vec<Bounds> = Vec::new(),
        material: Material = left_out::<Material>(),
        library_number: Option<u32> = None,
    }
}

choice! {
    StockShape for job::StockShape {
        Rectangle { width: f64, height: f64 },
        Coil { height: f64 },
        Outline(region: Arc<Region>),
    }
}

record! {
    StockLibrary for job::StockLibrary, writes Keys::All,
    may_have { last_number: u32 = 0, stock: Vec<Stock> = Vec::new(), cuts: Vec<CutRecord> = Vec::new() }
}

record! {
    CutRecord for job::CutRecord, writes Keys::All,
    needs { id: u64, plate: String, remnants: Vec<u32> }
    may_have { struck: Option<u32> = None }
}
