//! Jobs in the JSON of the ESICUP benchmarks. Items are taken exactly as given.

use super::{Cause, encoding, limits};
use crate::geometry::{Bounds, Contour, Point, Region};
use crate::job::{Drawing, Job, Margins, Rotation, Stock, StockShape, Units};
use serde::Deserialize;

#[derive(Deserialize)]
struct JsonJob {
    name: Option<String>,
    units: Option<String>,
    spacing: Option<f64>,
    edge: Option<f64>,
    items: Vec<Item>,
    strip_height: Option<f64>,
    #[serde(default)]
    bins: Vec<Bin>,
}

#[derive(Deserialize)]
struct Item {
    id: Option<serde_json::Value>,
    name: Option<String>,
    demand: f64,
    allowed_orientations: Option<Vec<f64>>,
    shape: Shape,
}

#[derive(Deserialize)]
struct Bin {
    stock: Option<f64>,
    cost: Option<f64>,
    shape: Shape,
    /// Flawed areas, which are kept free.
    #[serde(default)]
    zones: Vec<Zone>,
}

#[derive(Deserialize)]
struct Zone {
    shape: Shape,
}

#[derive(Deserialize)]
#[serde(tag = "type", content = "data", rename_all = "snake_case")]
enum Shape {
    Rectangle {
        #[serde(default)]
        x_min: f64,
        #[serde(default)]
        y_min: f64,
        width: f64,
        height: f64,
    },
    SimplePolygon(Vec<Point>),
    Polygon {
        outer: Vec<Point>,
        #[serde(default)]
        inner: Vec<Vec<Point>>,
    },
}

pub(super) fn read(bytes: &[u8]) -> Result<Job, Cause> {
    let given: JsonJob = serde_json::from_str(&encoding::decode(bytes, None)).map_err(|error| {
        if error.is_data() {
            Cause::Unusable(format!("this is not a job in ESICUP's JSON: {error}"))
        } else {
            Cause::Damaged(error.to_string())
        }
    })?;
    let units = match &given.units {
        None => Units::Millimetres,
        Some(name) => Units::named(name).ok_or_else(|| Cause::Unusable(format!("\"{name}\" is neither mm nor in")))?,
    };
    let scale = units.millimetres();
    let drawings = given.items.iter().enumerate().map(|(index, item)| item.drawing(index, scale));
    let mut job = Job {
        units,
        drawings: drawings.collect::<Result<_, _>>()?,
        stock: given.stock(scale)?,
        margins: Margins::uniform(given.edge.unwrap_or(0.0) * scale),
        name: given.name.unwrap_or_default(),
        ..Job::default()
    };
    job.cutting.part_spacing = given.spacing.unwrap_or(0.0) * scale;
    if job.drawings.is_empty() {
        return Err(Cause::Unusable("the job has no items".to_owned()));
    }
    let contours = job.drawings.iter().flat_map(|drawing| drawing.region.contours());
    limits::VERTICES.check(contours.map(|contour| contour.segments.len()).sum())?;
    job.validate()?;
    Ok(job)
}

fn count(what: &str, value: f64) -> Result<u32, Cause> {
    if value >= 0.0 && value.fract() == 0.0 {
        Ok(value as u32)
    } else {
        Err(Cause::Unusable(format!("{what} is {value}, not a whole number of 0 or more")))
    }
}

impl JsonJob {
    fn stock(&self, scale: f64) -> Result<Vec<Stock>, Cause> {
        match self.strip_height {
            Some(height) => Ok(vec![Stock::new(StockShape::Coil { height: height * scale })]),
            None if self.bins.is_empty() => Err(Cause::Unusable("the job has no strip_height and no bins".to_owned())),
            None => self.bins.iter().map(|bin| bin.stock(scale)).collect(),
        }
    }
}

impl Item {
    fn drawing(&self, index: usize, scale: f64) -> Result<Drawing, Cause> {
        let name = match (&self.name, &self.id) {
            (Some(name), _) | (None, Some(serde_json::Value::String(name))) => name.clone(),
            (None, Some(id)) => format!("item {id}"),
            (None, None) => format!("item {index}"),
        };
        let rotation = match &self.allowed_orientations {
            None => Rotation::Any,
            Some(angles) if angles.is_empty() => Rotation::Fixed,
            Some(angles) => [Rotation::Fixed, Rotation::HalfTurns, Rotation::QuarterTurns]
                .into_iter()
                .find(|named| named.angles().as_ref() == Some(angles))
                .unwrap_or_else(|| Rotation::Angles(angles.clone())),
        };
        let quantity = count(&format!("the demand of {name}"), self.demand)?;
        Ok(Drawing { quantity, rotation, ..Drawing::new(name, self.shape.region(scale)?) })
    }
}

impl Bin {
    fn stock(&self, scale: f64) -> Result<Stock, Cause> {
        let clamps = self.zones.iter().map(|zone| Ok(zone.shape.region(scale)?.bounds()));
        Ok(Stock {
            count: self.stock.map(|stock| count("the stock of a bin", stock)).transpose()?,
            cost: self.cost,
            clamps: clamps.collect::<Result<_, Cause>>()?,
            ..Stock::new(StockShape::of(self.shape.region(scale)?))
        })
    }
}

impl Shape {
    fn region(&self, scale: f64) -> Result<Region, Cause> {
        let ring = |points: &[Point]| {
            points.iter().try_for_each(|&point| limits::check_point(point * scale))?;
            Ok::<_, Cause>(Contour::polygon(points.iter().map(|&point| point * scale)))
        };
        match self {
            Self::Rectangle { width, height, .. } if *width <= 0.0 || *height <= 0.0 => {
                Err(Cause::Unusable(format!("a rectangle cannot measure {width} by {height}")))
            }
            Self::Rectangle { x_min, y_min, width, height } => {
                let min = Point::new(*x_min, *y_min);
                Ok(Region::solid(ring(&Bounds { min, max: min + Point::new(*width, *height) }.corners())?))
            }
            Self::SimplePolygon(points) => Ok(Region::solid(ring(points)?)),
            Self::Polygon { outer, inner } => {
                Ok(Region::new(ring(outer)?, inner.iter().map(|hole| ring(hole)).collect::<Result<_, _>>()?))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ITEMS: &str = r#""items": [
        {"id": 0, "demand": 2, "allowed_orientations": [0, 180],
         "shape": {"type": "simple_polygon", "data": [[0, 0], [0, 3], [4, 0], [0, 0]]}},
        {"id": 1, "demand": 1, "shape": {"type": "polygon",
         "data": {"outer": [[0, 0], [4, 0], [4, 4], [0, 4]], "inner": [[[1, 1], [2, 1], [2, 2], [1, 2]]]}}}]"#;

    #[test]
    fn a_strip_is_a_coil_without_spacing() {
        let job = read(format!(r#"{{{ITEMS}, "strip_height": 10}}"#).as_bytes()).unwrap();
        assert_eq!(job.stock[0].shape, StockShape::Coil { height: 10.0 });
        assert_eq!((job.spacing(), job.margins.left), (0.0, 0.0));
        let read: Vec<_> =
            job.drawings.iter().map(|each| (each.quantity, each.region.area(), &each.rotation)).collect();
        assert_eq!(read, [(2, 6.0, &Rotation::HalfTurns), (1, 15.0, &Rotation::Any)]);
    }

    #[test]
    fn bins_bring_their_count_cost_and_units() {
        let bin = r#"{"stock": 3, "cost": 7, "shape": {"type": "rectangle", "data": {"width": 10, "height": 5}}}"#;
        let job = read(format!(r#"{{{ITEMS}, "units": "in", "spacing": 1, "bins": [{bin}]}}"#).as_bytes()).unwrap();
        assert_eq!(job.stock, [Stock { count: Some(3), cost: Some(7.0), ..Stock::rectangle(254.0, 127.0) }]);
        assert_eq!((job.units, job.spacing()), (Units::Inches, 25.4));
    }

    #[test]
    fn nonsense_is_refused_with_the_reason() {
        for (text, reason) in [
            (format!("{{{ITEMS}}}"), "no strip_height"),
            (format!(r#"{{{ITEMS}, "strip_height": -1}}"#), "negative"),
            (format!(r#"{{{}, "strip_height": 9}}"#, ITEMS.replace(": 2,", ": -2,")), "demand of item 0"),
            (format!("{{{ITEMS}"), "damaged"),
        ] {
            assert!(read(text.as_bytes()).unwrap_err().to_string().contains(reason), "{reason}");
        }
    }
}
