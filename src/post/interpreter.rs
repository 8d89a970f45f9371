//! Reads a program back as a strict control would, for the tests.

use crate::geometry::{Arc, Point, Segment};
use crate::job::Controller::{self, Cincinnati, CincinnatiCi, Grbl, LinuxCnc, LinuxCncLaser, Other, QtPlasmaC};
use std::collections::BTreeMap;

/// What the head does from one beam-off to the next, in millimetres.
#[derive(Clone, Debug, Default)]
pub(super) struct Stroke {
    pub waypoints: Vec<Point>,
    pub head_up: bool,
    pub has_pierced: bool,
    /// By QtPlasmaC's scribe. Other controls etch with the beam.
    pub is_scribed: bool,
    /// 41 or 42.
    pub compensation: Option<u32>,
    pub moves: Vec<Segment>,
    /// For each move.
    pub feeds: Vec<Feed>,
    /// For each move: `S`, or the analogue output.
    pub powers: Vec<f64>,
    /// Where the move after `G40` leaves the beam.
    pub exit: Option<Point>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Feed {
    PerMinute(f64),
    /// Of the feed that the control has for the material.
    Share(f64),
}

#[derive(Default)]
struct Control {
    strokes: Vec<Stroke>,
    stroke: Stroke,
    at: Point,
    scale: f64,
    is_up: bool,
    is_lit: bool,
    is_compensating: bool,
    is_incremental: bool,
    has_absolute_centres: bool,
    has_scribe: bool,
    feed: Option<Feed>,
    /// QtPlasmaC's.
    velocity_share: Option<f64>,
    power: f64,
    /// LinuxCNC's laser scales its power by this.
    most_power: f64,
    has_ended: bool,
}

/// Panics at anything that the control would refuse or misread. [`Controller::Other`] stands for Mach3.
pub(super) fn run(program: &str, controller: Controller) -> Vec<Stroke> {
    assert!(program.is_ascii() && program.ends_with('\n'));
    let mut control = Control::default();
    for line in program.lines() {
        assert!(line.len() <= 79, "{line}");
        if let Some(text) =
            line.strip_prefix("; ").or(line.strip_prefix('(').map(|open| open.strip_suffix(')').unwrap()))
        {
            assert!(
                text.chars().all(|letter| matches!(letter, 'A'..='Z' | '0'..='9' | ' ' | '.' | '_' | '-')),
                "{line}"
            );
        } else if !control.takes_whole_line(line, controller) {
            control.block(line, controller);
        }
    }
    assert!(control.has_ended && !control.is_lit && !control.has_scribe);
    assert!(control.is_up || controller == LinuxCncLaser);
    control.strokes
}

impl Control {
    fn takes_whole_line(&mut self, line: &str, controller: Controller) -> bool {
        let value = |start: &str| line.strip_prefix(start).map(|rest| rest.parse::<f64>().unwrap());
        match (controller, line) {
            (Cincinnati, _) => return ["G89 P", "G92 ", ":"].iter().any(|start| line.starts_with(start)),
            (CincinnatiCi, "V.E.UNIT = 1") => self.scale = 25.4,
            (CincinnatiCi, "V.E.UNIT = 0") => self.scale = 1.0,
            (CincinnatiCi, "/L \"L0\"") => self.is_up = true,
            (CincinnatiCi, "/L \"L2\"" | "/L \"L4\"") => {
                self.light(true);
                self.feed = Some(Feed::Share(1.0));
            }
            (CincinnatiCi, "/L \"L6\"") => assert!(self.is_lit),
            (CincinnatiCi, "/L \"ZHSOFF\"") => {
                self.is_compensating = false;
                self.put_out();
            }
            (CincinnatiCi, _) => {
                return line.ends_with(':')
                    || ["V.E.", "L PROGRAM", "P3=", "%"].iter().any(|start| line.starts_with(start));
            }
            (QtPlasmaC, "T1 M6" | "T0 M6") => self.has_scribe = line == "T1 M6",
            (QtPlasmaC, "M3 $0 S1" | "M3 $1 S1") => {
                assert!(!self.stroke.waypoints.is_empty() && self.has_scribe == line.contains("$1"));
                self.light(!self.has_scribe);
                self.stroke.is_scribed = self.has_scribe;
            }
            (QtPlasmaC, "M5 $0" | "M5 $1") => {
                assert_eq!(self.has_scribe, line.contains("$1"));
                self.put_out();
                self.is_up = true;
            }
            (QtPlasmaC, "G43 H0" | "M52 P1" | "M5 $-1") => {}
            (QtPlasmaC, "M68 E3 Q0") => (self.velocity_share, self.is_up) = (None, true),
            (QtPlasmaC, _) if line.starts_with("M67") => self.velocity_share = Some(value("M67 E3 Q").unwrap() / 100.0),
            (LinuxCncLaser, "M68 E0 Q0") => {}
            (LinuxCncLaser, "M68 E1 Q100") => self.most_power = 100.0,
            (LinuxCncLaser, "M68 E2 Q0") => self.put_out(),
            (LinuxCncLaser, _) if line.starts_with("M68") => {
                (self.power, self.is_lit) = (value("M68 E2 Q").unwrap() * self.most_power / 100.0, true);
            }
            _ => return false,
        }
        true
    }

    fn light(&mut self, pierces: bool) {
        (self.is_lit, self.is_up, self.stroke.has_pierced) = (true, false, pierces);
    }

    fn put_out(&mut self) {
        assert!(!self.is_compensating);
        if std::mem::take(&mut self.is_lit) {
            self.strokes.push(std::mem::take(&mut self.stroke));
        }
    }

    fn block(&mut self, line: &str, controller: Controller) {
        assert!(!self.has_ended, "{line} follows the end");
        assert!(controller != CincinnatiCi || !line.contains([' ', 'F']), "{line}");
        let spaced: String =
            line.chars().flat_map(|each| each.is_ascii_uppercase().then_some(' ').into_iter().chain([each])).collect();
        let mut values = BTreeMap::new();
        let mut motion = None;
        for word in spaced.split_whitespace() {
            let (letter, number) = word.split_at(1);
            match letter {
                "F" => self.feed = Some(self.read_feed(number, controller)),
                "S" => self.power = number.parse().unwrap(),
                "G" if ["0", "1", "2", "3"].contains(&number) => motion = Some(number),
                "G" | "M" => self.code(word, controller),
                _ => {
                    assert!(number.chars().all(|each| matches!(each, '0'..='9' | '.' | '-')), "{line}");
                    let value: f64 = number.parse().unwrap();
                    assert!(value != 0.0 || !number.starts_with('-'), "{line}");
                    values.insert(letter, value * self.scale);
                }
            }
        }
        if let Some(z) = values.get("Z") {
            assert!(matches!(controller, Grbl | LinuxCnc | Other), "{line}");
            self.is_up = *z > 0.0;
        }
        match values.get("X") {
            Some(x) if self.is_incremental => assert!(x.abs() < 1e-4 && self.feed.is_some(), "{line}"),
            Some(x) => {
                let (motion, end) = (motion.unwrap(), Point::new(*x, values["Y"]));
                let origin = if self.has_absolute_centres { Point::ZERO } else { self.at };
                let by_radius = values.get("R").map(|radius| centre_by_radius(self.at, end, *radius, motion == "2"));
                self.go(motion, end, by_radius.or(values.get("I").map(|i| origin + Point::new(*i, values["J"]))));
            }
            None => {}
        }
    }

    fn read_feed(&self, text: &str, controller: Controller) -> Feed {
        match (controller, text) {
            (Cincinnati, "#148") | (QtPlasmaC, "#<_hal[plasmac.cut-feed-rate]>") => Feed::Share(1.0),
            (Cincinnati, _) => Feed::Share(text.strip_prefix("[#148*").unwrap().trim_end_matches(']').parse().unwrap()),
            (QtPlasmaC, _) => panic!("F{text} overrides the material's feed"),
            _ => Feed::PerMinute(text.parse::<f64>().unwrap() * self.scale),
        }
    }

    fn code(&mut self, word: &str, controller: Controller) {
        let is_linuxcnc = matches!(controller, LinuxCnc | LinuxCncLaser | QtPlasmaC);
        match (word, controller) {
            ("G20" | "G21" | "G40", CincinnatiCi) => panic!("its programs have no {word}"),
            ("G20", _) => self.scale = 25.4,
            ("G21", _) => self.scale = 1.0,
            ("G40", _) => self.is_compensating = false,
            ("G41" | "G42", Cincinnati | CincinnatiCi) | ("G41.1" | "G42.1", LinuxCnc) => {
                (self.is_compensating, self.stroke.compensation) = (true, word[1..3].parse().ok());
            }
            ("M3" | "M4", Grbl) | ("M3", LinuxCnc | Other) => self.is_lit = true,
            ("G4", Grbl | LinuxCnc | Other) => self.stroke.has_pierced = self.is_lit,
            ("G84" | "G85", Cincinnati) => self.light(word == "G84"),
            ("M5", Grbl | LinuxCnc | Other) | ("M35", Cincinnati) => self.put_out(),
            ("M47", Cincinnati) => self.is_up = true,
            ("M2", Grbl) | ("M99", Cincinnati) | ("M30", CincinnatiCi | Other) => self.has_ended = true,
            ("M2", _) if is_linuxcnc => self.has_ended = true,
            ("G90", _) | ("G91", QtPlasmaC) => self.is_incremental = word == "G91",
            ("G90.1" | "G91.1", _) if is_linuxcnc || controller == Other => self.has_absolute_centres = word == "G90.1",
            ("G17" | "G94", Grbl | Other)
            | ("G92.1" | "G97" | "M62" | "M63" | "M65", QtPlasmaC)
            | ("M50", CincinnatiCi) => {}
            ("G17" | "G94" | "G49" | "G64" | "G80", _) if is_linuxcnc => {}
            ("M30" | "M42" | "M50" | "M98" | "M130" | "M131", Cincinnati) => {}
            _ => panic!("{controller:?} does not know {word}"),
        }
    }

    fn go(&mut self, motion: &str, end: Point, centre: Option<Point>) {
        let start = std::mem::replace(&mut self.at, end);
        assert_eq!(self.is_lit, motion != "0", "the beam is on for cuts, and for them alone");
        if motion == "0" {
            self.stroke.waypoints.push(end);
            self.stroke.head_up = self.is_up;
            return;
        }
        if self.stroke.compensation.is_some() && !self.is_compensating {
            assert!(motion == "1" && self.stroke.exit.replace(end).is_none());
            return;
        }
        assert!(!self.is_up && start != end);
        self.stroke.feeds.push(self.velocity_share.map_or(self.feed.unwrap(), Feed::Share));
        self.stroke.powers.push(self.power);
        self.stroke.moves.push(centre.map_or(Segment::line(start, end), |centre| {
            assert!((centre.distance(start) - centre.distance(end)).abs() <= 0.005, "the radii differ");
            assert!(centre.distance(start) > 0.00127, "the arc has no radius");
            let sense = if motion == "2" { -1.0 } else { 1.0 };
            let arc = Arc { start, end, centre, sweep: sense };
            Segment::Arc(Arc { sweep: sense * arc.turn_to(end), ..arc })
        }));
    }
}

fn centre_by_radius(start: Point, end: Point, radius: f64, is_clockwise: bool) -> Point {
    let half = (end - start) / 2.0;
    assert!(radius >= half.length(), "the radius is too small to reach the end");
    let height = (radius * radius - half.dot(half)).sqrt();
    start + half + half.unit().left() * if is_clockwise { -height } else { height }
}
