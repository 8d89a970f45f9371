//! Makes the graph of a group from the beam's ways round its members, which run together along the shared spans.

use super::graph::{Edge, Face, Graph, PLATE, Role};
use crate::geometry::{BoxIndex, Contour, DisjointSets, Point, Segment, SortByNumber};
use crate::job::{KERF_TOLERANCE, StraightEdge};

/// Ends of spans that are this near along an outline are one node.
const SAME_NODE: f64 = 2.5 * KERF_TOLERANCE;
/// Outlines that run together for less than this only graze each other, as the tips of two parts do.
const SHORTEST_SPAN: f64 = 4.0 * SAME_NODE;
/// A ring of less area is a crumb, whichever way round it seems to run.
const LEAST_RIM_AREA: f64 = 0.01;

/// Where two outlines run together. Its two ends have the numbers `2 * index` and the next.
struct Span {
    /// The members on its left and right.
    members: [usize; 2],
    line: Segment,
    /// The stretch of each of their outlines.
    stretches: [[f64; 2]; 2],
}

/// The face of the member with the index `n` is `n + 1`. `None` if one of them shares nothing.
pub(in crate::cutting) fn graph(parts: &[usize], outlines: Vec<Contour>) -> Option<Graph> {
    let spans = spans(&outlines);
    let mut stretches: Vec<Vec<([f64; 2], [usize; 2])>> = vec![Vec::new(); outlines.len()];
    for (index, span) in spans.iter().enumerate() {
        stretches[span.members[0]].push((span.stretches[0], [2 * index, 2 * index + 1]));
        stretches[span.members[1]].push((span.stretches[1], [2 * index + 1, 2 * index]));
    }
    if stretches.iter().any(Vec::is_empty) {
        return None;
    }

    let shared = |(index, span): (usize, &Span)| Edge {
        path: Contour::new(vec![span.line]),
        ends: [2 * index, 2 * index + 1],
        sides: span.members.map(|member| member + 1),
        role: Role::Shared,
    };
    let (mut edges, mut ends): (Vec<Edge>, _) =
        (spans.iter().enumerate().map(shared).collect(), DisjointSets::new(2 * spans.len()));
    for (member, (outline, stretches)) in outlines.iter().zip(&mut stretches).enumerate() {
        stretches.sort_by_number(|each| each.0[0]);
        let length = outline.length();
        for (index, &([_, from], [_, first_end])) in stretches.iter().enumerate() {
            let ([next, _], [second_end, _]) = stretches[(index + 1) % stretches.len()];
            let to = if index + 1 == stretches.len() { next + length } else { next };
            if to - from <= SAME_NODE {
                ends.join(first_end, second_end);
            } else {
                let path = Contour::new([outline.stretch(from, to), outline.stretch(0.0, to - length)].concat());
                edges.push(Edge { path, ends: [first_end, second_end], sides: [member + 1, PLATE], role: Role::Own });
            }
        }
    }

    let (mut nodes, mut node_of_end) = (Vec::new(), vec![0; 2 * spans.len()]);
    for set in ends.sets() {
        for &end in set.iter() {
            node_of_end[end] = nodes.len();
        }
        nodes.push(spans[set[0] / 2].line.point_at((set[0] % 2) as f64));
    }
    for edge in edges.iter_mut() {
        edge.ends = edge.ends.map(|end| node_of_end[end]);
    }
    let of_parts = parts.iter().zip(outlines).map(|(&part, outline)| Face::new(Some(part), outline));
    let mut graph =
        Graph { nodes, edges, faces: [Face::new(None, Contour::default())].into_iter().chain(of_parts).collect() };
    add_scrap_faces(&mut graph);
    Some(graph)
}

fn spans(outlines: &[Contour]) -> Vec<Span> {
    let mut lines: Vec<(usize, f64, StraightEdge)> = Vec::new();
    for (member, outline) in outlines.iter().enumerate() {
        let mut along = 0.0;
        for segment in &outline.segments {
            if let Segment::Line(line) = segment {
                lines.push((member, along, StraightEdge { start: line.start, end: line.end }));
            }
            along += segment.length();
        }
    }
    let index = BoxIndex::new(lines.iter().map(|(.., line)| line.bounds()));
    let mut spans = Vec::new();
    for &(left, left_along, own) in &lines {
        for other in index.meeting_in_order(own.bounds().grown(SAME_NODE)) {
            let (right, right_along, theirs) = lines[other];
            let Some(line) = (right > left)
                .then(|| own.span_with(&theirs, 0.0))
                .flatten()
                .filter(|line| line.length() > SHORTEST_SPAN)
            else {
                continue;
            };
            let on = |edge: StraightEdge, along: f64, point: Point| along + (point - edge.start).dot(edge.direction());
            let on_left = [line.start(), line.end()].map(|end| on(own, left_along, end));
            let on_right = [line.end(), line.start()].map(|end| on(theirs, right_along, end));
            spans.push(Span { members: [left, right], line, stretches: [on_left, on_right] });
        }
    }
    spans
}

/// Edges that are not shared follow each other round the group, counter-clockwise, or round a piece of scrap,
/// clockwise.
fn add_scrap_faces(graph: &mut Graph) {
    let mut leaving: Vec<Vec<usize>> = vec![Vec::new(); graph.nodes.len()];
    for (index, edge) in graph.edges.iter().enumerate().filter(|(_, edge)| edge.role == Role::Own) {
        leaving[edge.ends[0]].push(index);
    }
    for first in 0..leaving.len() {
        let (mut ring, mut node) = (Vec::new(), first);
        while let Some(index) = leaving[node].pop() {
            ring.push(index);
            node = graph.edges[index].ends[1];
        }
        let outline = closed(ring.iter().flat_map(|&index| &graph.edges[index].path.segments));
        if !ring.is_empty() && outline.signed_area() < LEAST_RIM_AREA {
            for &index in ring.iter() {
                graph.edges[index].sides[1] = graph.faces.len();
            }
            graph.faces.push(Face::new(None, outline.reversed()));
        }
    }
}

/// With a line across each hair's breadth between the segments.
fn closed<'a>(segments: impl Iterator<Item = &'a Segment> + Clone) -> Contour {
    let mut ring = Vec::new();
    for (segment, next) in segments.clone().zip(segments.cycle().skip(1)) {
        ring.push(*segment);
        ring.extend((segment.end() != next.start()).then(|| Segment::line(segment.end(), next.start())));
    }
    Contour::new(ring)
}
