//! The price list and a quote's terms as they are stored.

use super::drawing::DrawingId;
use super::form::{Keys, choice, left_out, record};
use super::stock::Material;
use crate::geometry::Point;
use crate::job;
use std::collections::BTreeMap;
use std::path::PathBuf;

record! {
    Prices for job::Prices, writes Keys::All,
    may_have {
        currency: String = String::new(),
        per_kilogram: Option<f64> = None,
        per_machine_hour: Option<f64> = None,
        density: Option<f64> = None,
        metals: Vec<MetalPrice> = Vec::new(),
        gas: BTreeMap<String, f64> = BTreeMap::new(),
        per_plate: Option<f64> = None,
        per_job: Option<f64> = None,
        per_drawing: Option<f64> = None,
        scrap_per_kilogram: Option<f64> = None,
        operations: BTreeMap<String, f64> = BTreeMap::new(),
        markup_percent: Option<f64> = None,
        least_charge: Option<f64> = None,
        letterhead: Letterhead = left_out::<Letterhead>(),
        timed_plates: Vec<TimedPlate> = Vec::new(),
    }
}

record! {
    MetalPrice for job::MetalPrice, writes Keys::Unusual,
    needs { material: Material, price: f64 }
    may_have { sheet: Option<Point> = None }
}

record! {
    Letterhead for job::Letterhead, writes Keys::Unusual,
    may_have {
        name: String = String::new(),
        contact: String = String::new(),
        logo: Option<PathBuf> = None,
        terms: String = String::new(),
    }
}

record! {
    TimedPlate for job::TimedPlate, writes Keys::All,
    needs {
        name: String,
        machine: String,
        real_secs: f64,
        cutting_secs: f64,
        travel_secs: f64,
        piercing_secs: f64,
        pierces: usize,
    }
}

record! {
    QuoteTerms for job::QuoteTerms, writes Keys::Unusual,
    may_have {
        customer: String = String::new(),
        number: String = String::new(),
        date: String = String::new(),
        breaks: Vec<u32> = vec![1, 10, 100],
        sets_ordered: u32 = 1,
        metal: MetalCharge = job::MetalCharge::Used,
        hand_prices: Vec<HandPrice> = Vec::new(),
        sent_prices: Vec<HandPrice> = Vec::new(),
        sent_for: u32 = 0,
    }
}

choice! { MetalCharge for job::MetalCharge { Used, WholeSheets, Rectangle, NetWeight } }

record! { HandPrice for job::HandPrice, writes Keys::All, needs { drawing: DrawingId, sets: u32, price: f64 } }
