use super::Tool;
use crate::app::canvas::Canvas;
use crate::app::workbench::Workbench;

#[derive(Default)]
pub(super) struct CutOffTool {}

impl Tool for CutOffTool {
    fn hint(&self, _: &Workbench) -> &'static str {
        ""
    }

    fn interact(&mut self, _: &Canvas, _: &mut Workbench) {}

    fn paint(&self, _: &Canvas, _: &Workbench) {}
}
