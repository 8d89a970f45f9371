//! Weighs what entities and `<use>` would expand to, so that a file past the limits is refused before the work is done.

use crate::files::{Cause, limits};
use std::collections::HashMap;
use usvg::roxmltree::{Document, Node, NodeId};

/// The parser keeps several copies of a file's elements.
const MEGABYTES: limits::Limit = limits::Limit { what: "MB in an SVG file once its copies are expanded", most: 64 };
pub(super) const DEPTH: limits::Limit = limits::Limit { what: "levels of groups and copies", most: 128 };

struct Census<'a, 'input> {
    by_id: HashMap<&'a str, Node<'a, 'input>>,
    weights: HashMap<NodeId, usize>,
}

pub(super) fn check_text(text: &str) -> Result<(), Cause> {
    // Each reference may stand for all of the declarations, and so may each within them.
    let declarations =
        text.rfind("<!ENTITY").map_or("", |last| &text[..text[last..].find("]>").map_or(text.len(), |end| last + end)]);
    let references = |text: &str| text.matches('&').count();
    let expanded = declarations.len().saturating_mul(references(text)).saturating_mul(references(declarations) + 1);
    MEGABYTES.check(expanded.saturating_add(text.len()) >> 20)
}

pub(super) fn check_copies(xml: &Document) -> Result<(), Cause> {
    let by_id = xml.descendants().filter_map(|node| Some((node.attribute("id")?, node))).collect();
    Census { by_id, weights: HashMap::new() }.weigh(xml.root_element(), 0).map(|_| ())
}

impl<'a, 'input> Census<'a, 'input> {
    /// In bytes.
    fn weigh(&mut self, element: Node<'a, 'input>, depth: usize) -> Result<usize, Cause> {
        const BARE_ELEMENT: usize = 64;
        if let Some(&known) = self.weights.get(&element.id()) {
            return Ok(known);
        }
        DEPTH.check(depth)?;
        let link = if element.tag_name().name() == "use" {
            element.attributes().find(|each| each.name() == "href")
        } else {
            None
        };
        let copied = link.and_then(|link| self.by_id.get(link.value().trim().trim_start_matches('#')).copied());
        let mut weight = BARE_ELEMENT + element.attributes().map(|each| each.value().len()).sum::<usize>();
        for inner in element.children().filter(Node::is_element).chain(copied) {
            weight += self.weigh(inner, depth + 1)?;
            MEGABYTES.check(weight >> 20)?;
        }
        self.weights.insert(element.id(), weight);
        Ok(weight)
    }
}
