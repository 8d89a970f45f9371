//! Why a rapid lifts the head, in words.

use crate::cutting::result::{CutKind, Obstacle, PlateResult, RapidPath};
use crate::job::{Job, Plate, RapidPlanner};

impl PlateResult {
    /// Why the rapid at this position among the cuts goes head up.
    pub(crate) fn reason_for_lift(&self, job: &Job, plate: &Plate, position: usize, rapid: &RapidPath) -> String {
        let name = |part: usize| &job.drawings[plate.parts[part].drawing].name;
        let rapids = &job.parameters_of(plate).rapids;
        if position > 0 && !job.machine.can_lift() {
            return "There is no safe way down, and this machine cannot lift its head.".to_owned();
        }
        match rapid.blocked_by {
            Some(Obstacle::Piece { part, contour: 0 }) => {
                format!("Head up over \"{}\", which is loose by then.", name(part))
            }
            Some(Obstacle::Piece { part, .. }) => format!("Head up over a loose slug of \"{}\".", name(part)),
            Some(Obstacle::Scrap) => "Head up over loose scrap.".to_owned(),
            Some(Obstacle::Clamp(_)) => "Head up over a clamp.".to_owned(),
            Some(Obstacle::PlateEdge) => "Head up, as the way leaves the plate.".to_owned(),
            None if !job.machine.can_lift() => {
                "The head comes to the first cut as it is, as it cannot lift.".to_owned()
            }
            None if position == 0 => "The head comes to the first cut raised.".to_owned(),
            None if self.cuts().skip(position - 1).take(2).any(|(_, cut)| cut.kind == CutKind::Skeleton) => {
                "Head up for a skeleton cut, as loose pieces lie all round.".to_owned()
            }
            None if rapids.planner == RapidPlanner::SafeHeight => {
                "Safe height lifts the head for every rapid.".to_owned()
            }
            None if job.machine.dialect().lifts_by_itself => {
                "Head up, as this control lifts for every rapid.".to_owned()
            }
            None if job.machine.head_down_limit(rapids).is_some_and(|limit| rapid.length() > limit) => {
                "Head up, as the rapid is longer than the limit for head down.".to_owned()
            }
            None => "Head up, as there is no safe way down.".to_owned(),
        }
    }
}
