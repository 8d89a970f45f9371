//! The sizes that a material could be bought in, and settling on one of them.

use crate::geometry::{Bounds, Point};
use crate::job::model::stock::SAME_SIZE;
use crate::job::{Job, Material, Stock, StockShape, Units};

impl Units {
    /// The sizes that most suppliers keep.
    pub(crate) fn usual_plates(self) -> [Stock; 4] {
        let sizes = match self {
            Self::Millimetres => [(2000.0, 1000.0), (2500.0, 1250.0), (3000.0, 1500.0), (4000.0, 2000.0)],
            Self::Inches => [(96.0, 48.0), (120.0, 48.0), (120.0, 60.0), (144.0, 72.0)],
        };
        sizes.map(|(width, height)| Stock::rectangle(width * self.millimetres(), height * self.millimetres()))
    }
}

impl Stock {
    /// `3000 × 1500 mm`, or `Coil, 1250 mm`.
    pub(crate) fn describe_size(&self, units: Units) -> String {
        match self.shape {
            StockShape::Coil { height } => format!("Coil, {} {}", units.format_length(height), units.symbol()),
            _ => units.format_size(self.region(1.0).bounds()),
        }
    }

    /// A remnant cannot be bought.
    fn is_for_sale(&self) -> bool {
        !self.is_remnant()
    }

    fn has_size_of(&self, other: &Self) -> bool {
        let [own, theirs] = [self, other].map(|stock| stock.region(0.5).bounds().max);
        self.is_for_sale() && other.is_for_sale() && own.distance(theirs) < SAME_SIZE
    }

    /// Its clamps on a plate of another size. Those at the right or the top edge move with that edge.
    pub(in crate::job) fn clamps_on(&self, other: &Self) -> Vec<Bounds> {
        let [own, theirs] = [self, other].map(|stock| stock.region(Job::LONGEST).bounds());
        let follow =
            |reach: f64, edge: f64, new_edge: f64| if reach >= edge - SAME_SIZE { new_edge - edge } else { 0.0 };
        let moved = |zone: &Bounds| {
            let x = follow(zone.max.x, own.max.x, theirs.max.x);
            zone.moved(Point::new(x, follow(zone.max.y, own.max.y, theirs.max.y)))
        };
        self.clamps.iter().map(moved).filter(|zone| zone.meets(&theirs)).collect()
    }

    /// A copy named for each of these materials that it serves, with a share of its count.
    pub(in crate::job) fn shared_among<'a>(&self, materials: impl Iterator<Item = &'a Material>) -> Vec<Self> {
        let users: Vec<&Material> = materials.filter(|material| self.material.serves(material)).collect();
        let share = |count: u32, place: u32| (count + users.len() as u32 - 1 - place) / users.len() as u32;
        let copy = |(user, place): (&&Material, u32)| {
            let count = self.count.map(|count| share(count.min(Job::MOST_PARTS), place));
            Self { material: self.material.completed_by(user), count, ..self.clone() }
        };
        users.iter().zip(0..).map(copy).collect()
    }
}

impl Job {
    /// The job's plates and coils for a material, and then the `further` ones, with as many of each as are needed.
    ///
    /// A further size that the job has only gives it a new cost. Any other takes the material and the clamps of the
    /// job's first stock for the material, as it will lie on the same machine.
    pub(crate) fn sizes_for(&self, material: &Material, further: &[Stock]) -> Vec<Stock> {
        let is_apt = |stock: &&Stock| stock.is_for_sale() && stock.material.serves(material);
        let mut sizes: Vec<Stock> = Vec::new();
        for own in
            self.stock.iter().filter(is_apt).map(|own| Stock { count: None, library_number: None, ..own.clone() })
        {
            if !sizes.contains(&own) {
                sizes.push(own);
            }
        }
        let pattern = self.stock.iter().find(is_apt).or(self.stock.iter().find(|own| own.material.serves(material)));
        for size in further.iter().filter(is_apt) {
            let is_same = |known: &&mut Stock| known.has_size_of(size) && known.material.serves(&size.material);
            if let Some(known) = sizes.iter_mut().find(is_same) {
                known.cost = size.cost.or(known.cost);
                continue;
            }
            let mut size = Stock { count: None, ..size.clone() };
            if let Some(pattern) = pattern {
                size.material = size.material.completed_by(&pattern.material);
                if size.clamps.is_empty() {
                    size.clamps = pattern.clamps_on(&size);
                }
            }
            sizes.push(size);
        }
        sizes
    }

    /// Makes `stock` the only plate or coil for the drawings of a material. Remnants stay, and so does the layout.
    ///
    /// Stock that other materials use too is named for them from now on, and its count is shared among them.
    pub fn take_stock(&mut self, material: &Material, mut stock: Stock) {
        let mut others = self.wanted_materials();
        others.retain(|other| !other.is_same(material));
        let mut list = Vec::new();
        for old in &self.stock {
            if !old.is_for_sale() || !old.material.serves(material) {
                list.push(old.clone());
                continue;
            }
            list.extend(old.shared_among(others.iter()));
        }
        if !others.is_empty() {
            stock.material = stock.material.completed_by(material);
        }
        list.retain(|kept| *kept != stock);
        list.push(stock);
        self.replace_stock(list);
    }

    /// Whether `stock` is the only plate or coil for a material.
    pub(crate) fn has_taken(&self, material: &Material, stock: &Stock) -> bool {
        let mut apt = self.stock.iter().filter(|own| own.is_for_sale() && own.material.serves(material)).peekable();
        let is_it = |own: &Stock| own.has_size_of(stock) && (own.cost, own.count) == (stock.cost, None);
        apt.peek().is_some() && apt.all(is_it)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Region;
    use crate::job::Drawing;

    fn named(name: &str) -> Material {
        Material::new(name, 3.0)
    }

    #[test]
    fn a_further_size_keeps_the_clamps_at_its_own_edges_and_a_known_one_takes_the_new_cost() {
        let zone = |x: f64, y: f64| Bounds::of([Point::new(x, y), Point::new(x + 100.0, y + 40.0)]);
        let mut job = Job::default();
        job.stock[0].clamps = vec![zone(500.0, 0.0), zone(2500.0, 0.0), zone(500.0, 1460.0)];
        (job.stock[0].count, job.stock[0].material) = (Some(2), named("Steel"));
        let quoted = Stock { cost: Some(90.0), ..Stock::rectangle(3000.0, 1500.0) };
        let foreign = Stock { material: named("Brass"), ..Stock::rectangle(1000.0, 500.0) };
        let sizes = job.sizes_for(&named("Steel"), &[Stock::rectangle(2000.0, 1000.0), quoted, foreign]);
        let [own, further] = &sizes[..] else { panic!("{sizes:?}") };
        assert_eq!((own.count, own.cost), (None, Some(90.0)));
        assert_eq!(
            (&further.clamps[..], &further.material),
            (&[zone(500.0, 0.0), zone(500.0, 960.0)][..], &named("Steel"))
        );
    }

    #[test]
    fn taking_a_size_for_one_material_leaves_the_others_their_stock() {
        let materials = ["Steel", "Brass", "Copper"].map(named);
        let drawing = |material| Drawing { material, ..Drawing::new("tile", Region::rectangle(10.0, 10.0)) };
        let mut job = Job { drawings: materials.clone().map(drawing).into(), ..Job::default() };
        job.stock[0].count = Some(5);
        job.stock.push(Stock::new(StockShape::Outline(Region::rectangle(500.0, 400.0).into())));
        let small = Stock::rectangle(2000.0, 1000.0);
        job.take_stock(&materials[0], small.clone());
        let listed = Vec::from_iter(job.stock.iter().map(|stock| (stock.material.name(), stock.count)));
        assert_eq!(listed, [("Brass", Some(3)), ("Copper", Some(2)), ("", None), ("Steel", None)]);
        assert_eq!(materials.map(|material| job.has_taken(&material, &small)), [true, false, false]);
    }
}
