//! The values that style sheets and `style` attributes give an element's properties.

use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, StyleSheet};
use usvg::roxmltree::{Document, Node};

/// The rules of a file that bear on transforms.
pub(super) struct TransformStyles<'a>(StyleSheet<'a>);

impl<'a> TransformStyles<'a> {
    pub(super) fn of(xml: &'a Document) -> Self {
        let mut sheet = StyleSheet::new();
        for style in xml.descendants().filter(|node| node.has_tag_name("style")) {
            for text in style.children().filter_map(|child| child.text()) {
                sheet.parse_more(text);
            }
        }
        sheet.rules.retain(|rule| rule.declarations.iter().any(is_of_transform));
        Self(sheet)
    }

    /// The declarations that reach the element, the strongest last.
    pub(super) fn declarations(&self, element: Node<'a, '_>) -> Vec<Declaration<'a>> {
        let rules = self.0.rules.iter().filter(|rule| rule.selector.matches(&Element(element)));
        let own = DeclarationTokenizer::from(element.attribute("style").unwrap_or_default());
        let mut all: Vec<_> =
            rules.flat_map(|rule| rule.declarations.clone()).chain(own).filter(is_of_transform).collect();
        all.sort_by_key(|declaration| declaration.important);
        all
    }
}

fn is_of_transform(declaration: &Declaration) -> bool {
    declaration.name.starts_with("transform") || ["translate", "rotate", "scale"].contains(&declaration.name)
}

/// An element as selectors see it.
struct Element<'a, 'input>(Node<'a, 'input>);

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.0.prev_sibling_element().map(Self)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.has_tag_name(name)
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.0.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.0.prev_sibling_element().is_none()
    }
}
