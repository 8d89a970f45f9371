//! Which of the groups round a shape is its layer.

use super::page::INKSCAPE;
use crate::files::drawing::layer_names;
use crate::job::Role;
use std::collections::HashMap;
use usvg::roxmltree::Document;

/// What a file says of its groups, by their ids: the name that its program shows, and whether it is a layer there.
pub(super) struct GroupNames<'a>(HashMap<&'a str, (Option<&'a str>, bool)>);

/// Where in the groups a shape lies.
#[derive(Clone, Default)]
pub(super) struct Ancestry {
    /// The innermost group that names a role or is a layer, or else the outermost with a name.
    layer: Option<String>,
    /// What the name of that layer says.
    pub(super) role: Option<Role>,
    /// Outermost first.
    pub(super) groups: Vec<String>,
}

impl<'a> GroupNames<'a> {
    pub(super) fn of(xml: &'a Document) -> Self {
        let entries = xml.descendants().filter_map(|node| {
            let label = node.attribute((INKSCAPE, "label")).or(node.attribute("data-name"));
            Some((node.attribute("id")?, (label, node.attribute((INKSCAPE, "groupmode")) == Some("layer"))))
        });
        Self(entries.collect())
    }

    /// Within the group of this id.
    pub(super) fn enter(&self, outer: &Ancestry, id: &str) -> Ancestry {
        let (label, is_layer) = self.0.get(id).copied().unwrap_or_default();
        let name = label.map_or_else(|| id.replace("_x5F_", "_"), str::to_owned).replace(char::is_control, " ");
        let mut inner = outer.clone();
        if inner.groups.is_empty() && !id.is_empty() {
            inner.groups.push(id.to_owned());
        }
        if name.is_empty() || (label.is_none() && !is_layer && is_automatic(id)) {
            return inner;
        }
        let role = layer_names::role(&name);
        if outer.layer.is_none() || role.is_some() || (is_layer && outer.role.is_none()) {
            (inner.layer, inner.role) = (Some(name.clone()), role);
        }
        inner.groups.push(name);
        inner
    }
}

impl Ancestry {
    pub(super) fn layer(&self) -> &str {
        self.layer.as_deref().unwrap_or("0")
    }
}

/// Such as `text815` or `g12-3`, which an editor made up.
fn is_automatic(id: &str) -> bool {
    const KINDS: [&str; 8] = ["g", "text", "flowRoot", "tspan", "path", "rect", "use", "svg"];
    let kind = id.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '-');
    kind.len() < id.len() && KINDS.contains(&kind)
}
