//! A close view of one set of leads, planned on a sample part by the same code as any plate.

use super::strategy::ContourCuttingStrategy;
use crate::cutting::result::{Cut, MoveKind};
use crate::geometry::{Bounds, Contour, Point, Pose, Region};
use crate::job::{ContourType, CuttingParameters, Drawing, Job, Part, Plate, Stock};

/// What a picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Leads(ContourType),
    Tab,
}

#[derive(Clone, Debug)]
pub(crate) struct LeadPicture {
    /// The part's edge, which is convex.
    pub edge: Contour,
    /// Whether the metal lies outside the edge.
    pub is_hole: bool,
    pub cuts: Vec<Cut>,
    /// Holds the leads, with some of the contour round them.
    pub view: Bounds,
}

impl LeadPicture {
    /// `None` for parameters that make no sense.
    pub fn of(parameters: &CuttingParameters, subject: Subject) -> Option<Self> {
        // A first picture on a huge part tells how much room the leads need.
        const HUGE: f64 = 5000.0;
        let needed = Self::sized(parameters, subject, HUGE)?.view;
        Self::sized(parameters, subject, 1.2 * needed.longer_side())
    }

    /// The leads lie in the middle of an edge, with scrap above. A hole is `size` in radius.
    fn sized(parameters: &CuttingParameters, subject: Subject, size: f64) -> Option<Self> {
        let square = |half: f64| Contour::rectangle(Bounds::of([Point::ZERO]).grown(half));
        let (hole, y) = match subject {
            Subject::Leads(ContourType::ArcCircle) => (Some(Contour::circle(Point::ZERO, size)), -size),
            Subject::Leads(ContourType::Internal) => (Some(square(2.0 * size)), -2.0 * size),
            _ => (None, 4.0 * size),
        };
        let (number, focus) = (hole.iter().len(), Point::new(0.0, y));
        let region = Region::new(square(4.0 * size), hole.into_iter().collect());
        let edge = region.contour(number)?.clone();
        let mut part = Part::new(0, Pose::at(Point::new(8.0 * size, 8.0 * size)));
        let (edits, along) = (part.edits.contour_mut(number), edge.nearest_along(focus));
        (edits.start, edits.tabs) =
            if subject == Subject::Tab { (Some(0.0), Some(vec![along])) } else { (Some(along), Some(Vec::new())) };

        let (pose, mut plate) = (part.pose, Plate::from_stock(0, &Stock::rectangle(16.0 * size, 16.0 * size), 0.0));
        plate.parts.push(part);
        let cutting = CuttingParameters { tabs_enabled: false, label: Default::default(), ..parameters.clone() };
        let job = Job { cutting, drawings: vec![Drawing::new("", region)], plates: vec![plate], ..Job::default() };
        let mut cuts = ContourCuttingStrategy::new(&job, &job.plates[0]).ok()?.apply(0, Point::ZERO).cuts;
        cuts.retain(|cut| cut.contour.is_none_or(|contour| contour == number));
        let view = view_of(&cuts, pose.apply(focus), size);
        Some(Self { edge: edge.placed(&pose), is_hole: number > 0, cuts, view })
    }
}

fn view_of(cuts: &[Cut], focus: Point, size: f64) -> Bounds {
    const LEAST_REACH: f64 = 0.8;
    let leads = cuts.iter().flat_map(|cut| &cut.moves).filter(|each| each.kind != MoveKind::Path);
    let ends = cuts.iter().flat_map(|cut| [cut.pierce(), cut.end()]);
    let points =
        leads.flat_map(|each| each.segment.bounds().corners()).chain(ends).filter(|point| point.distance(focus) < size);
    let bounds = Bounds::of(points).union(Bounds::of([focus]).grown(LEAST_REACH));
    bounds.grown(0.15 * bounds.longer_side())
}
