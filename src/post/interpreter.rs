//! Reads a program back as a strict control would, for the tests.

use crate::geometry::{Arc, Point, Segment};
use crate::job::Controller;
use std::collections::BTreeMap;

/// What the head does from one beam-off to the next, in millimetres.
#[derive(Clone, Debug, Default)]
pub(super) struct Stroke {
    pub waypoints: Vec<Point>,
    pub head_up: bool,
    pub has_pierced: bool,
    /// 41 or 42.
    pub compensation: Option<u32>,
    pub moves: Vec<Segment>,
    /// Where the move after `G40` leaves the beam.
    pub exit: Option<Point>,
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
    has_feed: bool,
    has_ended: bool,
}

/// Panics at anything that the control would refuse or misread.
pub(super) fn run(program: &str, controller: Controller) -> Vec<Stroke> {
    assert!(program.is_ascii() && program.ends_with('\n'));
    let mut control = Control::default();
    for line in program.lines() {
        assert!(line.len() <= 79, "{line}");
        if let Some(comment) = line.strip_prefix('(') {
            let text = comment.strip_suffix(')').unwrap();
            assert!(
                text.chars().all(|letter| matches!(letter, 'A'..='Z' | '0'..='9' | ' ' | '.' | '_' | '-')),
                "{line}"
            );
        } else if !(controller == Controller::Cincinnati
            && ["G89 P", "G92 ", ":"].iter().any(|start| line.starts_with(start)))
        {
            control.block(line, controller);
        }
    }
    assert!(control.has_ended && control.is_up && !control.is_lit);
    control.strokes
}

impl Control {
    fn block(&mut self, line: &str, controller: Controller) {
        assert!(!self.has_ended, "{line} follows the end");
        let mut values = BTreeMap::new();
        let mut motion = None;
        for word in line.split(' ') {
            let (letter, number) = word.split_at(1);
            match letter {
                "F" => self.has_feed = true,
                "G" if ["0", "1", "2", "3"].contains(&number) => motion = Some(number),
                "G" | "M" => self.code(word, controller),
                _ => {
                    assert!(
                        number != "-0" && number.chars().all(|each| matches!(each, '0'..='9' | '.' | '-')),
                        "{line}"
                    );
                    values.insert(letter, number.parse::<f64>().unwrap() * self.scale);
                }
            }
        }
        if let Some(z) = values.get("Z") {
            self.is_up = *z > 0.0;
        }
        if let Some(x) = values.get("X") {
            let centre = values.get("I").map(|i| self.at + Point::new(*i, values["J"]));
            self.go(motion.unwrap(), Point::new(*x, values["Y"]), centre);
        }
    }

    fn code(&mut self, word: &str, controller: Controller) {
        use Controller::{Cincinnati, Grbl, LinuxCnc};
        match (word, controller) {
            ("G20", _) => self.scale = 25.4,
            ("G21", _) => self.scale = 1.0,
            ("G40", _) => self.is_compensating = false,
            ("G41" | "G42", Cincinnati) | ("G41.1" | "G42.1", LinuxCnc) => {
                (self.is_compensating, self.stroke.compensation) = (true, word[1..3].parse().ok());
            }
            ("M3" | "M4", Grbl) | ("M3", LinuxCnc) => self.is_lit = true,
            ("G4", Grbl | LinuxCnc) => self.stroke.has_pierced = self.is_lit,
            ("G84" | "G85", Cincinnati) => {
                (self.is_lit, self.is_up, self.stroke.has_pierced) = (true, false, word == "G84")
            }
            ("M5", Grbl | LinuxCnc) | ("M35", Cincinnati) => {
                assert!(!self.is_compensating);
                if std::mem::take(&mut self.is_lit) {
                    self.strokes.push(std::mem::take(&mut self.stroke));
                }
            }
            ("M47", Cincinnati) => self.is_up = true,
            ("M2", Grbl | LinuxCnc) | ("M99", Cincinnati) => self.has_ended = true,
            ("G90", _) | ("G17" | "G94", Grbl | LinuxCnc) | ("G49" | "G64" | "G80" | "G91.1", LinuxCnc) => {}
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
        assert!(self.has_feed && !self.is_up && start != end);
        self.stroke.moves.push(centre.map_or(Segment::line(start, end), |centre| {
            assert!((centre.distance(start) - centre.distance(end)).abs() <= 0.005, "the radii differ");
            assert!(centre.distance(start) > 0.00127, "the arc has no radius");
            let sense = if motion == "2" { -1.0 } else { 1.0 };
            let arc = Arc { start, end, centre, sweep: sense };
            Segment::Arc(Arc { sweep: sense * arc.turn_to(end), ..arc })
        }));
    }
}
