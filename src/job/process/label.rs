use crate::job::JobError;
use crate::job::checks::error::{refuse, within};
use crate::job::labels::template::Template;

/// What is etched on each part to tell it from the others.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LabelRules {
    /// Text with `{name}`, `{order}` and `{n}`, the running number. With none, no label is etched.
    pub template: String,
    /// Of a capital letter.
    pub height: f64,
    /// Letters shrink down to this, where the part has no room for more.
    pub least_height: f64,
    /// From edges, holes, marks, slits and bend lines.
    pub clearance: f64,
}

impl Default for LabelRules {
    fn default() -> Self {
        Self { template: String::new(), height: 6.0, least_height: 3.0, clearance: 3.0 }
    }
}

impl LabelRules {
    pub(crate) fn is_on(&self) -> bool {
        !self.template.trim().is_empty()
    }

    /// The heights to try, the largest first.
    pub(crate) fn heights(&self) -> Vec<f64> {
        const STEP: f64 = 0.85;
        /// A step that is nearer to the least height than this is not worth a search.
        const LEAST_RATIO: f64 = 1.05;
        let least = self.least_height.min(self.height);
        let steps = std::iter::successors(Some(self.height * STEP), |height| Some(height * STEP));
        let mut heights = vec![self.height];
        heights.extend(steps.take_while(|&height| height > LEAST_RATIO * least));
        heights.extend((least < self.height).then_some(least));
        heights
    }

    pub(crate) fn validate(&self) -> Result<(), JobError> {
        if let Err(why) = Template::parse(&self.template) {
            return refuse("the label", why);
        }
        within("the label's height", self.height, 1.0..=500.0, " mm")?;
        within("the label's least height", self.least_height, 1.0..=500.0, " mm")?;
        within("the label's clearance", self.clearance, 0.5..=500.0, " mm")
    }
}
