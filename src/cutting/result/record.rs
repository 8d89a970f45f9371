//! A plan's cuts as text, to keep with the job once they are posted. This is a stored format: keys may only be added.
//!
//! It has all that a post and the time estimate read, and no index of a part, so identical plates have the same.

use super::{Compensation, Cut, CutKind, Move, MoveKind, PartResult, PlateResult, RapidPath, Side};
use crate::geometry::{Arc, Point, Segment};
use crate::job::{ContourType, Pace};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Record {
    parts: Vec<Vec<CutRecord>>,
    after: Vec<CutRecord>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct CutRecord {
    /// An index into [`CUT_KINDS`].
    k: usize,
    #[serde(skip_serializing_if = "is_usual")]
    contour: Option<usize>,
    #[serde(skip_serializing_if = "is_usual")]
    up: bool,
    #[serde(skip_serializing_if = "is_usual")]
    after_tab: bool,
    #[serde(skip_serializing_if = "is_usual")]
    in_kerf: bool,
    #[serde(skip_serializing_if = "is_usual")]
    pierced: bool,
    rapid: Vec<[f64; 2]>,
    moves: Vec<MoveRecord>,
    /// Whether it is to the left, the move that takes up the kerf, and the moves.
    #[serde(skip_serializing_if = "Option::is_none")]
    compensated: Option<(bool, usize, Vec<MoveRecord>)>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct MoveRecord {
    /// An index into [`MOVE_KINDS`].
    #[serde(skip_serializing_if = "is_usual")]
    k: usize,
    #[serde(skip_serializing_if = "is_usual")]
    tab: Option<u32>,
    /// Only where the move before has not ended there.
    #[serde(skip_serializing_if = "is_usual")]
    from: Option<[f64; 2]>,
    to: [f64; 2],
    /// The centre and the sweep.
    #[serde(skip_serializing_if = "is_usual")]
    arc: Option<[f64; 3]>,
    /// The feed and the power in percent.
    #[serde(skip_serializing_if = "is_usual")]
    pace: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "is_usual")]
    held: bool,
}

const CUT_KINDS: [CutKind; 12] = [
    CutKind::Contour(ContourType::External),
    CutKind::Contour(ContourType::ArcCircle),
    CutKind::Contour(ContourType::Internal),
    CutKind::Mark,
    CutKind::Score,
    CutKind::CutOff,
    CutKind::Group,
    CutKind::Slit,
    CutKind::Pierce,
    CutKind::Skeleton,
    CutKind::SlugCut,
    CutKind::Film,
];
const MOVE_KINDS: [MoveKind; 7] = [
    MoveKind::Path,
    MoveKind::LeadIn,
    MoveKind::Overcut,
    MoveKind::LeadOut,
    MoveKind::Shared,
    MoveKind::CornerLoop,
    MoveKind::Repeat,
];

fn is_usual<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl PlateResult {
    pub(crate) fn to_record(&self) -> String {
        let all = |cuts: &[Cut]| cuts.iter().map(CutRecord::of).collect();
        let record =
            Record { parts: self.parts.iter().map(|part| all(&part.cuts)).collect(), after: all(&self.cut_offs) };
        ron::to_string(&record).expect("numbers and lists can be written")
    }

    /// `parts` are the indices of the plate's parts in the order of cutting. `None` for a record that is damaged.
    pub(crate) fn from_record(text: &str, parts: &[usize]) -> Option<Self> {
        let record: Record = ron::from_str(text).ok()?;
        if record.parts.len() != parts.len() {
            return None;
        }
        let all = |cuts: &[CutRecord]| cuts.iter().map(CutRecord::cut).collect::<Option<Vec<Cut>>>();
        let part = |(&part, cuts): (&usize, &Vec<CutRecord>)| Some(PartResult { part, cuts: all(cuts)? });
        let parts = parts.iter().zip(&record.parts).map(part).collect::<Option<_>>()?;
        Some(Self { parts, cut_offs: all(&record.after)?, ..Self::default() })
    }
}

impl CutRecord {
    fn of(cut: &Cut) -> Self {
        let pierce = cut.rapid.waypoints.last().copied().unwrap_or_default();
        Self {
            k: CUT_KINDS.iter().position(|&kind| kind == cut.kind).expect("every kind is listed"),
            contour: cut.contour,
            up: cut.rapid.head_up,
            after_tab: cut.follows_tab,
            in_kerf: cut.starts_in_kerf,
            pierced: cut.is_pre_pierced,
            rapid: cut.rapid.waypoints.iter().map(|&point| point.into()).collect(),
            moves: MoveRecord::all_of(pierce, &cut.moves),
            compensated: cut
                .compensation
                .as_ref()
                .map(|own| (own.side == Side::Left, own.entry, MoveRecord::all_of(pierce, &own.moves))),
        }
    }

    fn cut(&self) -> Option<Cut> {
        let waypoints = Vec::from_iter(self.rapid.iter().map(|&point| Point::from(point)));
        let [_, .., pierce] = waypoints[..] else { return None };
        let compensation = match &self.compensated {
            Some((_, entry, moves)) if *entry >= moves.len() => return None,
            Some((is_left, entry, moves)) => {
                let side = if *is_left { Side::Left } else { Side::Right };
                Some(Compensation { side, moves: MoveRecord::moves(pierce, moves)?, entry: *entry })
            }
            None => None,
        };
        Some(Cut {
            rapid: RapidPath { head_up: self.up, waypoints, blocked_by: None },
            contour: self.contour,
            moves: MoveRecord::moves(pierce, &self.moves)?,
            follows_tab: self.after_tab,
            compensation,
            starts_in_kerf: self.in_kerf,
            is_pre_pierced: self.pierced,
            ..Cut::new(*CUT_KINDS.get(self.k)?)
        })
    }
}

impl MoveRecord {
    fn all_of(mut head: Point, moves: &[Move]) -> Vec<Self> {
        let mut records = Vec::new();
        for Move { kind, segment, pace, holds_height } in moves {
            records.push(Self {
                k: MOVE_KINDS.iter().position(|own| own == kind).unwrap_or(0),
                tab: if let MoveKind::MachineTab(id) = kind { Some(*id) } else { None },
                from: (segment.start() != head).then(|| segment.start().into()),
                to: segment.end().into(),
                arc: if let Segment::Arc(arc) = segment { Some([arc.centre.x, arc.centre.y, arc.sweep]) } else { None },
                pace: (*pace != Pace::FULL).then_some([pace.feed_percent, pace.power_percent]),
                held: *holds_height,
            });
            head = segment.end();
        }
        records
    }

    fn moves(mut head: Point, records: &[Self]) -> Option<Vec<Move>> {
        let mut moves = Vec::new();
        for record in records {
            let (start, end) = (record.from.map_or(head, Point::from), Point::from(record.to));
            let segment = match record.arc {
                Some([x, y, sweep]) => Segment::Arc(Arc { start, end, centre: Point::new(x, y), sweep }),
                None => Segment::line(start, end),
            };
            let kind = record.tab.map_or(*MOVE_KINDS.get(record.k)?, MoveKind::MachineTab);
            let pace = record.pace.map_or(Pace::FULL, |[feed, power]| Pace::new(feed, power));
            moves.push(Move { kind, segment, pace, holds_height: record.held });
            head = end;
        }
        (!moves.is_empty()).then_some(moves)
    }
}
