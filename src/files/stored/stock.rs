//! Materials, stock and the stock library as they are stored.

use super::form::{Form, Keys, choice, left_out, record};
use crate::geometry::{Bounds, Region};
use crate::job::{self, Thickness, Units};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A material as it is stored. It is read anew from its name, so that a later version may understand more of it.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Material {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    thickness: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gauge: Option<u32>,
    /// What the user said that the name means.
    #[serde(skip_serializing_if = "Option::is_none")]
    metal: Option<Metal>,
}

impl Form for Material {
    type Working = job::Material;

    fn read(self, units: Units) -> job::Material {
        let named = job::Material::named(&self.name);
        let given = self.gauge.map(Thickness::Gauge).or(self.thickness.map(Thickness::Millimetres));
        let material = named.with_thickness(given.or(named.given_thickness()));
        self.metal.map_or(material.clone(), |metal| material.answered(metal.read(units)))
    }

    fn write(material: &job::Material, units: Units) -> Self {
        let (thickness, gauge) = match material.given_thickness() {
            Some(Thickness::Millimetres(millimetres)) => (Some(millimetres), None),
            Some(Thickness::Gauge(gauge)) => (None, Some(gauge)),
            None => (None, None),
        };
        Self { name: material.name().to_owned(), thickness, gauge, metal: Form::write(&material.answer(), units) }
    }
}

choice! {
    Metal for job::Metal {
        MildSteel, Galvanised, Weathering, HighStrength, Stainless, Aluminium, Brass, Bronze, Copper, Titanium,
    }
}

record! {
    MetalNames for job::MetalNames, writes Keys::All,
    needs { answered: Vec<Material> }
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
    may_have {
        last_number: u32 = 0,
        stock: Vec<Stock> = Vec::new(),
        cuts: Vec<CutRecord> = Vec::new(),
        reservations: Vec<Reservation> = Vec::new(),
    }
}

record! {
    CutRecord for job::CutRecord, writes Keys::All,
    needs { id: u64, plate: String, remnants: Vec<u32> }
    may_have { struck: Option<u32> = None }
}

record! {
    Reservation for job::Reservation, writes Keys::All,
    needs { job: u32, job_name: String, entry: u32, count: u32 }
}
