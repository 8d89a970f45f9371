//! The polylines and circles of CypCut's drawing, as cuts in the order of the file.

use super::outcome::{Beam, ReadError, ReadMove, ReadProgram, Stroke};
use crate::geometry::{Contour, Point, Segment};
use crate::job::Units;
use roxmltree::{Document, Node, ParsingOptions};

const MOST_NODES: u32 = 8_000_000;
/// The parser goes a call deeper for each level.
const DEEPEST: usize = 64;

pub(super) fn read(text: &str, etch_channel: u8) -> Result<ReadProgram, ReadError> {
    check_depth(text)?;
    let options = ParsingOptions { nodes_limit: MOST_NODES, ..ParsingOptions::default() };
    let document =
        Document::parse_with_options(text, options).map_err(|error| ReadError::NoProgram(error.to_string()))?;
    let entities = document.root_element().children().find(|node| node.has_tag_name("Entities"));
    let entities = entities.ok_or_else(|| ReadError::NoProgram("it has no entities".to_owned()))?;
    let line_ends = Vec::from_iter(text.match_indices('\n').map(|(at, _)| at));
    let line_of = |node: Node| line_ends.partition_point(|&end| end < node.range().start) as u32 + 1;
    let (mut program, mut head) =
        (ReadProgram { units: Some(Units::Millimetres), ..ReadProgram::default() }, Point::ZERO);
    for entity in entities.children().filter(Node::is_element) {
        // Leads, joints and compensation that CypCut adds by itself are not followed.
        for node in
            entity.children().filter(|node| node.is_element() && !matches!(node.tag_name().name(), "Point" | "Center"))
        {
            if node.attributes().len() > 0 || node.has_children() {
                program.unknown.add(node.tag_name().name(), line_of(node))?;
            }
        }
        let segments = segments(entity);
        let is_credible = segments.iter().all(|(each, _)| each.length() < 1e7);
        let (Some(&(first, _)), true) = (segments.first(), is_credible) else {
            program.unknown.add(entity.tag_name().name(), line_of(entity))?;
            continue;
        };
        let (line, is_mark) = (line_of(entity), number(entity, "ChannelPort") == f64::from(etch_channel));
        program.add(ReadMove {
            segment: Segment::line(head, first.start()),
            line,
            is_rapid: true,
            head_up: true,
            beam: Beam::Off,
        })?;
        let moves = program.moves.len()..program.moves.len() + segments.len();
        program.strokes.push(Stroke { moves, line, has_pierced: !is_mark, is_mark, ..Stroke::default() });
        for (segment, node) in segments {
            program.add(ReadMove {
                segment,
                line: line_of(node),
                is_rapid: false,
                head_up: false,
                beam: Beam::Cutting,
            })?;
            head = segment.end();
        }
    }
    Ok(program)
}

fn check_depth(text: &str) -> Result<(), ReadError> {
    let mut depth = 0_usize;
    for tag in text.split('<').skip(1).map(|rest| rest.split('>').next().unwrap_or_default()) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['?', '!']) && !tag.ends_with('/') {
            depth += 1;
        }
        if depth > DEEPEST {
            return Err(ReadError::OverLimit { what: "levels of XML", limit: DEEPEST });
        }
    }
    Ok(())
}

/// Each with the element that ends it.
fn segments<'a, 'input>(entity: Node<'a, 'input>) -> Vec<(Segment, Node<'a, 'input>)> {
    let place = |node: Node| Point::new(number(node, "X"), number(node, "Y"));
    let mut points =
        Vec::from_iter(entity.children().filter(|node| matches!(node.tag_name().name(), "Point" | "Center")));
    match (entity.tag_name().name(), points.first().copied()) {
        ("Circle", Some(centre)) => Contour::circle(place(centre), number(entity, "Radius"))
            .segments
            .into_iter()
            .map(|each| (each, entity))
            .collect(),
        ("LwPolyline", Some(first)) => {
            if number(entity, "PolyFlag") as u32 & 1 == 1 {
                points.push(first);
            }
            points
                .windows(2)
                .map(|pair| (Segment::from_bulge(place(pair[0]), place(pair[1]), number(pair[0], "Bulge")), pair[1]))
                .collect()
        }
        _ => Vec::new(),
    }
}

/// One that is left out is 0.
fn number(node: Node, name: &str) -> f64 {
    node.attribute(name).map_or(0.0, |text| text.parse().unwrap_or(f64::NAN))
}
