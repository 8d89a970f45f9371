//! The spans that some parts share, the groups that those make, and the rules within a group.

use super::edges::{KERF_TOLERANCE, StraightEdge};
use crate::geometry::{BoxIndex, DisjointSets, Point, Segment};
use crate::job::{Job, LayoutChecker, LayoutFaultKind, Part, Plate, PlateRules};
use std::collections::BTreeMap;

/// A straight cut that serves two parts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SharedSpan {
    /// Indices into the plate's parts. The first lies on the left of the line.
    pub parts: [usize; 2],
    /// Midway between their edges.
    pub line: Segment,
}

impl Job {
    /// The cuts that the parts of each group on a plate share.
    pub fn shared_spans(&self, plate: &Plate) -> Vec<SharedSpan> {
        if !plate.has_groups() {
            return Vec::new();
        }
        Contacts::stored(&LayoutChecker::new(self), &plate.parts, PlateRules::of(self, plate)).spans
    }

    /// For a point on a part's edge, where no cut can then start. The end of one of the plate's `spans` does not
    /// count where the group's rim meets it.
    pub(crate) fn is_on_shared_cut<'a>(
        &self,
        plate: &Plate,
        spans: impl Iterator<Item = &'a SharedSpan>,
        point: Point,
    ) -> bool {
        let reach = self.parameters_of(plate).kerf / 2.0 + 2.0 * KERF_TOLERANCE;
        let near = spans.map(|span| span.line).filter(|line| line.distance_to(point) <= reach);
        match near.collect::<Vec<_>>()[..] {
            [] => false,
            [line] => line.start().distance(point).min(line.end().distance(point)) > reach,
            _ => true,
        }
    }

    /// By how much the groups of a plate shorten its cut.
    pub(crate) fn shared_length(&self, plate: &Plate) -> f64 {
        self.shared_spans(plate).iter().map(|span| span.line.length()).sum()
    }

    /// The indices of the parts that are cut together: each set is of one stored group, and joined by shared spans.
    pub(crate) fn groups(&self, plate: &Plate) -> Vec<Vec<usize>> {
        if !plate.has_groups() {
            return Vec::new();
        }
        Contacts::stored(&LayoutChecker::new(self), &plate.parts, PlateRules::of(self, plate)).groups()
    }
}

impl PlateRules {
    /// With the least gap between two parts of one group in the place of the spacing.
    pub(super) fn within_a_group(self) -> Self {
        Self { spacing: self.kerf.min(self.spacing), slack: 1.01 * KERF_TOLERANCE, ..self }
    }
}

impl Plate {
    pub(crate) fn has_groups(&self) -> bool {
        self.parts.iter().any(|part| part.group.is_some())
    }
}

impl Part {
    pub(crate) fn is_grouped_with(&self, other: &Self) -> bool {
        self.group.is_some() && self.group == other.group
    }
}

/// How some parts touch each other. A part is known by its index among them.
pub(crate) struct Contacts<'a> {
    pub(super) checker: &'a LayoutChecker,
    pub(super) parts: &'a [Part],
    pub(super) rules: PlateRules,
    pub spans: Vec<SharedSpan>,
    /// For each part, its spans.
    spans_of: Vec<Vec<usize>>,
    /// For each part, the lowest of those that it is joined to.
    leaders: Vec<usize>,
}

impl<'a> Contacts<'a> {
    /// Between the parts of each stored group.
    pub(crate) fn stored(checker: &'a LayoutChecker, parts: &'a [Part], rules: PlateRules) -> Self {
        Self::new(checker, parts, rules, |a, b| parts[a].is_grouped_with(&parts[b]))
    }

    /// Between the pairs of parts that are `meant`.
    pub(crate) fn new(
        checker: &'a LayoutChecker,
        parts: &'a [Part],
        rules: PlateRules,
        meant: impl Fn(usize, usize) -> bool,
    ) -> Self {
        let (mut spans, mut short) = (Vec::new(), Vec::new());
        for (a, b) in checker.neighbours(parts, rules.kerf + 2.0 * KERF_TOLERANCE) {
            if !meant(a, b) {
                continue;
            }
            for (own, theirs) in checker.edge_pairs(&parts[a], &parts[b], rules.kerf + 2.0 * KERF_TOLERANCE) {
                if let Some(line) = own.span_with(&theirs, rules.kerf) {
                    let is_long = line.length() >= rules.common_line.shortest_span - KERF_TOLERANCE;
                    if is_long { &mut spans } else { &mut short }.push(SharedSpan { parts: [a, b], line });
                }
            }
        }
        let (mut sets, mut spans_of) = (DisjointSets::new(parts.len()), vec![Vec::new(); parts.len()]);
        for (index, span) in spans.iter().enumerate() {
            sets.join(span.parts[0], span.parts[1]);
            for &part in span.parts.iter() {
                spans_of[part].push(index);
            }
        }
        // Where rows are a little out of step, a long span runs on for a bit along the next part.
        let (long, joint) = (spans.len(), 2.0 * rules.kerf + 0.1);
        for span in short {
            let mut known = span.parts.iter().flat_map(|&part| &spans_of[part]).filter(|&&index| index < long);
            let meets = |other: &SharedSpan| {
                ends(&span).iter().any(|&end| ends(other).iter().any(|own| own.distance(end) <= joint))
            };
            if known.any(|&index| meets(&spans[index])) {
                for &part in span.parts.iter() {
                    spans_of[part].push(spans.len());
                }
                spans.push(span);
            }
        }
        let leaders = (0..parts.len()).map(|part| sets.leader(part)).collect();
        Self { checker, parts, rules, spans, spans_of, leaders }
    }

    pub(crate) fn are_joined(&self, a: usize, b: usize) -> bool {
        self.leaders[a] == self.leaders[b]
    }

    pub(super) fn spans_of(&self, part: usize) -> impl Iterator<Item = &SharedSpan> {
        self.spans_of[part].iter().map(|&index| &self.spans[index])
    }

    /// Each set of two or more parts that spans join.
    pub(crate) fn groups(&self) -> Vec<Vec<usize>> {
        let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (part, &leader) in self.leaders.iter().enumerate() {
            groups.entry(leader).or_default().push(part);
        }
        groups.into_values().filter(|members| members.len() > 1).collect()
    }

    /// What is wrong between two parts of one group that lie nearer than the spacing, and where.
    pub(crate) fn fault(&self, a: usize, b: usize) -> Option<(LayoutFaultKind, Point)> {
        let (own, theirs) = (&self.parts[a], &self.parts[b]);
        let shared: Vec<Segment> = self.spans_of[a]
            .iter()
            .map(|&index| self.spans[index])
            .filter(|span| span.parts.contains(&b))
            .map(|span| span.line)
            .collect();
        if let Some(line) = shared.first()
            && !self.checker.job.may_share_cuts(own.drawing, theirs.drawing)
        {
            return Some((LayoutFaultKind::MayNotShare(b), line.point_at(0.5)));
        }
        if let Some(at) = self.checker.clash(own, theirs, &self.rules.within_a_group()) {
            return Some((LayoutFaultKind::TooClose(b), at));
        }
        let sliver =
            [(a, b), (b, a)].into_iter().find_map(|(a, b)| self.sliver(a, b, &shared).or_else(|| self.pinch(a, b)));
        sliver.map(|at| (LayoutFaultKind::Sliver(b), at))
    }
}

impl LayoutChecker {
    /// The pairs of indices, the lower first, of parts whose boxes are within `reach` of each other.
    pub(crate) fn neighbours(&self, parts: &[Part], reach: f64) -> Vec<(usize, usize)> {
        let boxes: Vec<_> = parts.iter().map(|part| self.job.part_bounds(part)).collect();
        let index = BoxIndex::new(boxes.iter().copied());
        let later = |a: usize| {
            index.meeting_in_order(boxes[a].grown(reach)).into_iter().filter(move |&b| b > a).map(move |b| (a, b))
        };
        (0..parts.len()).flat_map(later).collect()
    }

    /// The straight edges of two parts, on the plate, whose boxes are within `reach` of each other.
    pub(crate) fn edge_pairs(&self, a: &Part, b: &Part, reach: f64) -> Vec<(StraightEdge, StraightEdge)> {
        let theirs: Vec<StraightEdge> = self.edges(b).collect();
        let mut pairs = Vec::new();
        for own in self.edges(a) {
            let near = own.bounds().grown(reach);
            pairs.extend(theirs.iter().filter(|other| near.meets(&other.bounds())).map(|other| (own, *other)));
        }
        pairs
    }

    /// The gap between two parts along the long edges that face each other most closely, if that is under the spacing.
    pub(crate) fn facing_gap(&self, a: &Part, b: &Part, rules: &PlateRules) -> Option<f64> {
        let facings = self.edge_pairs(a, b, rules.spacing).into_iter().filter_map(|(own, theirs)| own.facing(&theirs));
        let long = facings
            .filter(|facing| facing.length() >= rules.common_line.shortest_span && facing.is_apart_by(facing.gap()));
        let under_spacing = -KERF_TOLERANCE..rules.spacing - KERF_TOLERANCE;
        long.map(|facing| facing.gap()).filter(|gap| under_spacing.contains(gap)).reduce(f64::min)
    }
}

pub(super) fn ends(span: &SharedSpan) -> [Point; 2] {
    [span.line.start(), span.line.end()]
}
