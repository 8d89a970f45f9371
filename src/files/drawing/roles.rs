//! Which lines are cut, etched, shown or ignored.

use super::findings::Findings;
use super::layer_names;
use super::sketch::{Ink, Sketch, Style};
use crate::files::WarningKind;
use crate::job::{Attribute, Role, RoleRule};

/// How freely lines are taken as cuts where no rule decides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Guess {
    ByLook,
    WithHatches,
    /// Every line, unless it cannot be seen.
    AllCut,
}

/// The role of each style.
pub(super) fn assign(styles: &[Style], rules: &[RoleRule], guess: Guess) -> Vec<Role> {
    let named: Vec<_> = styles.iter().map(|style| layer_names::role(&style.layer)).collect();
    let has_cut_layer = named.contains(&Some(Role::Cut));
    let is_flat_pattern =
        styles.iter().any(|style| style.ink == Ink::Line && layer_names::is_flat_pattern(&style.layer));
    let role = |(style, named): (&Style, Option<Role>)| {
        let guessed = match named {
            _ if style.is_hidden => Role::Ignore,
            _ if guess == Guess::AllCut => Role::Cut,
            _ if style.ink == Ink::Unpainted => Role::Ignore,
            _ if style.ink == Ink::Rim => Role::Show,
            _ if style.ink == Ink::BendEdge => Role::Cut,
            None if style.is_unplotted || (has_cut_layer && layer_names::is_sheet(&style.layer)) => Role::Ignore,
            None | Some(Role::Cut) if style.is_dashed => Role::Show,
            None if is_flat_pattern && layer_names::is_uncut_in_flat_pattern(&style.layer) => Role::Show,
            None if style.ink == Ink::Fill => Role::Etch,
            named => named.unwrap_or(Role::Cut),
        };
        let rule = rules.iter().rfind(|rule| style.matches(rule));
        let is_singled_out = style.set_role.is_some() || rule.is_some_and(|rule| rule.attribute == Attribute::LineType);
        match (style.ink, style.set_role.or(rule.map(|rule| rule.role)).unwrap_or(guessed)) {
            (Ink::Annotation, _) if !is_singled_out => Role::Ignore,
            (_, Role::Etch) => Role::Etch,
            (Ink::Lettering, _) => Role::Ignore,
            (Ink::Hatch { .. }, Role::Cut) if guess == Guess::WithHatches => Role::Cut,
            // A hatch mostly repeats lines that are drawn anyway.
            (Ink::Hatch { .. }, _) if !is_singled_out => Role::Ignore,
            (_, role) => role,
        }
    };
    styles.iter().zip(named).map(role).collect()
}

impl Style {
    fn matches(&self, rule: &RoleRule) -> bool {
        let is_named = |name: &str| name.to_lowercase() == rule.name.to_lowercase();
        let is_in_group = rule.attribute == Attribute::Layer && self.groups.iter().any(|group| is_named(group));
        is_in_group || is_named(self.value(rule.attribute))
    }

    /// Whether the user has said nothing of these lines.
    pub(super) fn is_guessed(&self, rules: &[RoleRule]) -> bool {
        self.set_role.is_none() && !rules.iter().any(|rule| self.matches(rule))
    }

    /// Whether the user, or the name of the layer, says that these lines are cut. Ask only of lines that are.
    pub(super) fn is_told_to_cut(&self, rules: &[RoleRule]) -> bool {
        !self.is_guessed(rules) || layer_names::is_cut(&self.layer)
    }

    pub(super) fn description(&self) -> String {
        let Self { layer, colour, line_type, .. } = self;
        match self {
            Self { set_role: Some(_), .. } => format!("what was set by hand on layer \"{layer}\""),
            Self { is_hidden: true, .. } => format!("layer \"{layer}\" (off or frozen)"),
            Self { is_unplotted: true, .. } => format!("layer \"{layer}\" (not plotted)"),
            Self { ink: Ink::Hatch { .. }, .. } => format!("hatching on layer \"{layer}\""),
            Self { ink: Ink::Unpainted, .. } => format!("what has no fill and no stroke on layer \"{layer}\""),
            Self { ink: Ink::Annotation, .. } => format!("annotation in colour {colour} on layer \"{layer}\""),
            Self { ink: Ink::Rim, .. } => format!("the rim of each countersink on layer \"{layer}\""),
            Self { is_dashed: true, .. } => format!("line type \"{line_type}\" on layer \"{layer}\""),
            _ => format!("layer \"{layer}\" in colour {colour}"),
        }
    }
}

/// Tells of the lines that are neither cut nor etched, of fills that are etched, and of rules that match nothing.
pub(super) fn report(sketch: &Sketch, roles: &[Role], rules: &[RoleRule], findings: &mut Findings) {
    let mut uses = vec![(0, None); roles.len()];
    for stroke in &sketch.strokes {
        let (count, first) = &mut uses[stroke.style];
        *count += 1;
        first.get_or_insert(stroke.contour.segments[0].start());
    }
    for ((style, &role), (count, first)) in sketch.styles.iter().zip(roles).zip(uses) {
        if style.ink == Ink::Lettering {
            continue;
        }
        let Some(first) = first else { continue };
        match role {
            Role::Show | Role::Ignore => {
                findings.at(first, WarningKind::NotCut { lines: style.description(), role, count })
            }
            Role::Etch
                if style.ink == Ink::Fill && style.is_guessed(rules) && layer_names::role(&style.layer).is_none() =>
            {
                findings.at(first, WarningKind::FillsEtched);
            }
            _ => {}
        }
    }
    for rule in rules.iter().filter(|rule| !sketch.styles.iter().any(|style| style.matches(rule))) {
        findings.of_file(WarningKind::UnusedRule(format!("{} \"{}\"", rule.attribute.name(), rule.name)));
    }
}
