//! Where the lowered head may stand, as polygons. Slower than trying waypoints, but it misses no way.

use super::hazards::{ESCAPE_IN_CLEARANCES, Hazards, Leaving};
use crate::geometry::polygon::{Polygon, Ring};
use crate::geometry::{Bounds, Point, Segment, SortByNumber, polygon};

/// The first window reaches this many clearances and millimetres beyond the ends of a rapid.
const MARGIN_IN_CLEARANCES: f64 = 6.0;
const LEAST_MARGIN: f64 = 20.0;
/// A door stands this far inside its room, so that it is on no wall.
const DOORSTEP: f64 = 0.005;
/// Walls stand up to this much further off than the clearance asks.
const WALL_SLACK: f64 = 0.2;
/// Doors are tried along each wall at these distances from its nearest point, in clearances.
const DOOR_SHIFTS: [f64; 5] = [0.0, -1.0, 1.0, -2.0, 2.0];
const MOST_DOORS: usize = 48;

/// The ways to one pierce at one step. It looks at no more of the plate than it must, and keeps what it has seen.
pub(in crate::cutting) struct Floor {
    to: Point,
    step: usize,
    window: Bounds,
    rooms: Vec<Room>,
}

/// A connected piece of the floor, within the window.
struct Room {
    walls: Polygon,
    bounds: Bounds,
    /// It goes on beyond the window.
    is_open: bool,
    /// From where in it the head can go straight to the pierce.
    last_door: Option<Point>,
}

impl Floor {
    pub fn new(to: Point, step: usize) -> Self {
        Self { to, step, window: Bounds::EMPTY, rooms: Vec::new() }
    }

    /// The waypoints from the end of a cut to the pierce, both included.
    pub fn way_from(&mut self, hazards: &Hazards, from: Point) -> Option<Vec<Point>> {
        let (to, step) = (self.to, self.step);
        let margin = LEAST_MARGIN + MARGIN_IN_CLEARANCES * hazards.clearance;
        if !self.window.covers(&Bounds::of([from]).grown(margin / 2.0)) {
            if self.is_shut_in() {
                return None;
            }
            self.survey(hazards, self.window.union(Bounds::of([from, to]).grown(margin)));
        }
        loop {
            let mut leads_outside = false;
            for room in &self.rooms {
                let is_clear = |door| hazards.across(from, door, step, Leaving::Cut).is_none();
                let Some(door) = room.door(from, hazards.clearance, is_clear) else { continue };
                leads_outside |= room.is_open;
                if let Some(last_door) = room.last_door {
                    let way = [vec![from], room.way(door, last_door), vec![to]].concat();
                    if let Some(way) = self.tightened(hazards, &way) {
                        return Some(way);
                    }
                }
            }
            if !leads_outside || self.is_shut_in() {
                return None;
            }
            self.survey(hazards, self.window.grown(self.window.shorter_side()));
        }
    }

    /// Whether every room that leads to the pierce is known to lie within the window.
    fn is_shut_in(&self) -> bool {
        !self.window.is_empty() && !self.rooms.iter().any(|room| room.is_open && room.last_door.is_some())
    }

    fn survey(&mut self, hazards: &Hazards, window: Bounds) {
        let inside = window.grown(-DOORSTEP);
        self.window = window;
        self.rooms.clear();
        for walls in hazards.free_area(window, self.step) {
            let bounds = Bounds::of(walls[0].iter().copied());
            let mut room = Room { walls, bounds, is_open: !inside.covers(&bounds), last_door: None };
            let is_clear = |door| hazards.across(door, self.to, self.step, Leaving::Waypoint).is_none();
            room.last_door = room.door(self.to, hazards.clearance, is_clear);
            self.rooms.push(room);
        }
    }

    /// The way with as few stops as it needs. Each leg of it has passed the exact test.
    fn tightened(&self, hazards: &Hazards, way: &[Point]) -> Option<Vec<Point>> {
        let is_clear =
            |from: Point, to: Point| hazards.across(from, to, self.step, Leaving::of_leg(from == way[0])).is_none();
        let mut way = way.to_vec();
        way.dedup();
        loop {
            let count = way.len();
            way = with_corners_joined(without_needless_stops(&way, is_clear), is_clear);
            if way.len() == count {
                return way.windows(2).all(|leg| is_clear(leg[0], leg[1])).then_some(way);
            }
        }
    }
}

fn without_needless_stops(way: &[Point], is_clear: impl Fn(Point, Point) -> bool) -> Vec<Point> {
    let mut kept = vec![way[0]];
    for index in 1..way.len() {
        if !way.get(index + 1).is_some_and(|&next| is_clear(kept[kept.len() - 1], next)) {
            kept.push(way[index]);
        }
    }
    kept
}

/// The head stops at each waypoint, so one sharp corner is quicker than two blunt ones.
fn with_corners_joined(mut way: Vec<Point>, is_clear: impl Fn(Point, Point) -> bool) -> Vec<Point> {
    let mut index = 0;
    while let Some(&[before, first, second, after]) = way.get(index..index + 4) {
        let (coming, going) = (first - before, after - second);
        let corner = first + coming * ((second - first).cross(going) / coming.cross(going));
        let is_near = corner.distance(first) + corner.distance(second) < 2.0 * first.distance(second);
        if is_near && is_clear(before, corner) && is_clear(corner, after) {
            way.splice(index + 1..index + 3, [corner]);
        } else {
            index += 1;
        }
    }
    way
}

/// Where a straight line passes through a wall.
#[derive(Clone, Copy)]
struct Crossing {
    fraction: f64,
    ring: usize,
    edge: usize,
}

impl Room {
    fn contains(&self, point: Point) -> bool {
        polygon::covers(&self.walls, point)
    }

    /// The nearest place in the room that `is_clear` from a point in or beside it.
    fn door(&self, point: Point, clearance: f64, is_clear: impl Fn(Point) -> bool) -> Option<Point> {
        let reach = ESCAPE_IN_CLEARANCES * clearance + WALL_SLACK;
        if self.bounds.distance_to(point) > reach {
            return None;
        }
        if self.contains(point) {
            return Some(point);
        }
        let mut doors = Vec::new();
        for (start, end) in self.walls.iter().flat_map(|ring| polygon::edges(ring)) {
            let wall = Segment::line(start, end);
            if wall.distance_to(point) > reach {
                continue;
            }
            let (length, along) = (wall.length(), (end - start).unit());
            let jamb = (length / 2.0).min(WALL_SLACK);
            for shift in DOOR_SHIFTS {
                let distance = ((point - start).dot(along) + shift * clearance).clamp(jamb, length - jamb);
                doors.push(start + along * distance + along.left() * DOORSTEP);
            }
        }
        doors.sort_by_number(|door| door.distance(point));
        doors.dedup();
        doors.into_iter().take(MOST_DOORS).find(|&door| is_clear(door) && self.contains(door))
    }

    /// Between two points in the room: straight, and along each wall that is in the way by its shorter side.
    fn way(&self, from: Point, to: Point) -> Vec<Point> {
        let crossings = self.crossings(from, to);
        let mut way = vec![from];
        let mut rest = crossings.as_slice();
        while let Some(&first) = rest.first() {
            let position = rest.iter().rposition(|each| each.ring == first.ring).unwrap_or(0);
            let last = rest[position];
            way.push(from.lerp(to, first.fraction));
            way.extend(shorter_side(&self.walls[first.ring], first.edge, last.edge));
            way.push(from.lerp(to, last.fraction));
            rest = &rest[position + 1..];
        }
        way.push(to);
        way
    }

    /// In order along the line.
    fn crossings(&self, from: Point, to: Point) -> Vec<Crossing> {
        let line = to - from;
        let mut crossings = Vec::new();
        for (ring, points) in self.walls.iter().enumerate() {
            for (edge, (start, end)) in polygon::edges(points).enumerate() {
                if (line.cross(start - from) > 0.0) != (line.cross(end - from) > 0.0) {
                    let fraction = (start - from).cross(end - start) / line.cross(end - start);
                    crossings.extend((0.0..=1.0).contains(&fraction).then_some(Crossing { fraction, ring, edge }));
                }
            }
        }
        crossings.sort_by_number(|crossing| crossing.fraction);
        crossings
    }
}

/// The corners that lie between two edges of a ring.
fn shorter_side(ring: &Ring, from_edge: usize, to_edge: usize) -> Vec<Point> {
    let between = |first: usize, last: usize| -> Vec<Point> {
        ring.iter().copied().cycle().skip(first + 1).take((last + ring.len() - first) % ring.len()).collect()
    };
    let length = |points: &[Point]| points.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>();
    let (forwards, mut backwards) = (between(from_edge, to_edge), between(to_edge, from_edge));
    backwards.reverse();
    if length(&forwards) <= length(&backwards) { forwards } else { backwards }
}
