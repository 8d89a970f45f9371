//! The commands that line the selected parts up.

use super::Command;
use super::Item::{Line, Run};
use crate::app::actions::arrange::{align, can_align};
use crate::app::workbench::Workbench;
use crate::job::Alignment::{EvenGaps, Least, Middle, Most};
use crate::job::Axis::{X, Y};

static LEFT: Command = lining_up("Align left", |bench| align(bench, X, Least));
static CENTRES: Command = lining_up("Centre on an upright line", |bench| align(bench, X, Middle));
static RIGHT: Command = lining_up("Align right", |bench| align(bench, X, Most));
static TOP: Command = lining_up("Align top", |bench| align(bench, Y, Most));
static MIDDLES: Command = lining_up("Centre on a level line", |bench| align(bench, Y, Middle));
static BOTTOM: Command = lining_up("Align bottom", |bench| align(bench, Y, Least));
static ALONG_X: Command = spreading("Distribute along X", |bench| align(bench, X, EvenGaps));
static ALONG_Y: Command = spreading("Distribute along Y", |bench| align(bench, Y, EvenGaps));

const fn lining_up(label: &'static str, run: fn(&mut Workbench)) -> Command {
    Command::new(label, run).when(|bench| can_align(bench, Middle))
}

const fn spreading(label: &'static str, run: fn(&mut Workbench)) -> Command {
    Command::new(label, run).when(|bench| can_align(bench, EvenGaps))
}

#[rustfmt::skip]
pub(crate) fn menu(ui: &mut egui::Ui, bench: &mut Workbench) {
    super::items(ui, bench, &[
        Run(&LEFT), Run(&CENTRES), Run(&RIGHT), Line,
        Run(&TOP), Run(&MIDDLES), Run(&BOTTOM), Line,
        Run(&ALONG_X), Run(&ALONG_Y),
    ]);
}
