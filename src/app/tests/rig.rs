//! Drives a window as a user would.

use crate::app::Window;
use crate::app::storage::Storage;
use crate::app::workbench::Workbench;
use crate::files::UserFolders;
use crate::geometry::{Contour, Point, Pose, Region};
use crate::job::{Drawing, Job, Part, Stock};
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Role};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};
use tempfile::TempDir;

/// Only there so that a test fails and does not hang.
const PATIENCE: Duration = Duration::from_secs(90);

pub(crate) struct Rig {
    pub harness: Harness<'static, Window>,
    /// Holds the window's settings, and the test's own files.
    folder: Rc<TempDir>,
}

/// A 1000 × 600 plate with three plates of 100 × 60, at X 100, 300 and 500 and Y 200. Each has a hole of
/// radius 12 at its centre. Four are wanted.
pub(crate) fn three_brackets() -> Job {
    let region =
        Region::new(Region::rectangle(100.0, 60.0).outline, vec![Contour::circle(Point::new(50.0, 30.0), 12.0)]);
    let drawings = vec![Drawing { quantity: 4, ..Drawing::new("bracket", region) }];
    let mut job = Job { drawings, stock: vec![Stock::rectangle(1000.0, 600.0)], ..Job::default() };
    job.plates.push(job.empty_plate(0));
    job.plates[0].parts = [100.0, 300.0, 500.0].map(|x| Part::new(0, Pose::at(Point::new(x, 200.0)))).into();
    job.give_ids();
    job
}

impl Rig {
    /// An empty window of 1366 × 768.
    pub(crate) fn new() -> Self {
        Self::in_folder(Rc::new(tempfile::tempdir().unwrap()))
    }

    pub(crate) fn with_job(job: Job) -> Self {
        let mut rig = Self::new();
        rig.bench_mut().replace_job(job, None);
        rig.bench_mut().settings.nesting.seconds = 0.2;
        rig.settle();
        rig
    }

    /// Another window of the same user.
    pub(crate) fn second_window(&self) -> Self {
        Self::in_folder(Rc::clone(&self.folder))
    }

    /// Ends this window without a question, and starts the next.
    pub(crate) fn restarted(self) -> Self {
        let folder = Rc::clone(&self.folder);
        drop(self);
        Self::in_folder(folder)
    }

    fn in_folder(folder: Rc<TempDir>) -> Self {
        let folders =
            UserFolders { settings: folder.path().join("settings"), recovery: folder.path().join("recovery") };
        let builder = Harness::builder().with_size([1366.0, 768.0]).with_step_dt(1.0 / 60.0);
        let harness =
            builder.build_eframe(|creation| Window::with_storage(&creation.egui_ctx, Storage::open(Some(folders))));
        let mut rig = Self { harness, folder };
        rig.settle();
        rig
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn bench(&self) -> &Workbench {
        &self.harness.state().bench
    }

    pub(crate) fn bench_mut(&mut self) -> &mut Workbench {
        &mut self.harness.state_mut().bench
    }

    pub(crate) fn job(&self) -> &Job {
        self.bench().job()
    }

    /// Runs frames until `is_done`.
    #[track_caller]
    pub(crate) fn wait_until(&mut self, is_done: impl Fn(&Self) -> bool) {
        let started = Instant::now();
        self.harness.step();
        while !is_done(self) {
            assert!(started.elapsed() < PATIENCE, "the window never got there; it says {:?}", self.bench().messages);
            // Frames must not take the cores from the work that is waited for.
            std::thread::sleep(Duration::from_millis(2) + started.elapsed() / 16);
            self.harness.step();
        }
        self.harness.run_steps(2);
    }

    /// Runs frames until no thread is working on the job.
    #[track_caller]
    pub(crate) fn settle(&mut self) {
        self.wait_until(|rig| !rig.bench().is_busy());
    }

    /// A minute on the window's clock, for autosave and messages.
    pub(crate) fn let_time_pass(&mut self) {
        self.harness.input_mut().time = Some(self.harness.ctx.time() + 60.0);
        self.harness.step();
    }

    /// Whether some widget's text contains `text`.
    pub(crate) fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    #[track_caller]
    pub(crate) fn wait_for(&mut self, text: &str) {
        self.wait_until(|rig| rig.shows(text));
    }

    /// The control with this name, scrolled into view. Of several, the one drawn last: that of a menu or a dialog.
    #[track_caller]
    pub(crate) fn control(&mut self, name: &str) -> Node<'_> {
        self.find(name).scroll_to_me();
        self.harness.run_steps(3);
        self.find(name)
    }

    #[track_caller]
    pub(crate) fn find(&self, name: &str) -> Node<'_> {
        let is_meant = |node: &Node<'_>| {
            let node = node.accesskit_node();
            node.role() != Role::Label && node.label().is_some_and(|label| label.trim() == name)
        };
        let found = self.harness.root().children_recursive().filter(is_meant).last();
        found.unwrap_or_else(|| panic!("there is no control {name:?} in {:#?}", self.harness.root()))
    }

    /// Clicks a control, and does not wait for the work that this starts.
    #[track_caller]
    pub(crate) fn tap(&mut self, name: &str) {
        self.control(name).click();
        self.harness.run_steps(3);
    }

    #[track_caller]
    pub(crate) fn click(&mut self, name: &str) {
        self.tap(name);
        self.settle();
    }

    /// Replaces a field's text, and presses Enter.
    #[track_caller]
    pub(crate) fn type_into(&mut self, field: &str, text: &str) {
        self.tap(field);
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Text(text.to_owned()));
        self.press(Key::Enter);
    }

    /// Answers the file chooser that is open.
    #[track_caller]
    pub(crate) fn choose_path(&mut self, path: &Path) {
        self.type_into("Path", path.to_str().unwrap());
    }

    pub(crate) fn drop_files(&mut self, paths: &[&Path]) {
        #[derive(Debug)]
        struct Dropped(PathBuf);
        impl egui::DroppedFile for Dropped {
            fn path(&self) -> &Path {
                &self.0
            }
            fn bytes(&self) -> Result<Vec<u8>, String> {
                std::fs::read(&self.0).map_err(|error| error.to_string())
            }
        }
        for path in paths {
            self.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path.to_path_buf())));
        }
        self.settle();
    }

    pub(crate) fn press(&mut self, key: Key) {
        self.press_with(Modifiers::NONE, key);
    }

    pub(crate) fn press_with(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    /// Holds these keys until the next call.
    pub(crate) fn hold(&mut self, modifiers: Modifiers) {
        self.harness.event(Event::ModifiersChanged(modifiers));
        self.harness.step();
    }

    /// Where a point of the plate is on the screen.
    pub(crate) fn screen(&self, point: impl Into<Point>) -> Pos2 {
        self.harness.state().screen_position(point.into()).unwrap()
    }

    pub(crate) fn move_pointer(&mut self, to: Pos2) {
        self.harness.hover_at(to);
        self.harness.run_steps(2);
    }

    /// Presses or releases a button where the pointer is.
    pub(crate) fn button(&mut self, button: PointerButton, pressed: bool) {
        let (pos, modifiers) = self.harness.ctx.input(|input| (input.pointer.latest_pos().unwrap(), input.modifiers));
        self.harness.event(Event::PointerButton { pos, button, pressed, modifiers });
        self.harness.step();
    }

    pub(crate) fn hover(&mut self, point: impl Into<Point>) {
        self.move_pointer(self.screen(point));
    }

    /// Clicks a point of the plate.
    pub(crate) fn click_at(&mut self, point: impl Into<Point>) {
        self.tap_at(point);
        self.settle();
    }

    /// Clicks a point of the plate, without waiting for the work that this starts.
    pub(crate) fn tap_at(&mut self, point: impl Into<Point>) {
        self.hover(point);
        for pressed in [true, false] {
            self.button(PointerButton::Primary, pressed);
        }
    }

    /// Presses at the first position and moves through the others, a few steps to each.
    pub(crate) fn drag_through(&mut self, positions: &[Pos2]) {
        const STEPS: u8 = 5;
        self.move_pointer(positions[0]);
        self.button(PointerButton::Primary, true);
        for pair in positions.windows(2) {
            for step in 1..=STEPS {
                self.move_pointer(pair[0].lerp(pair[1], f32::from(step) / f32::from(STEPS)));
            }
        }
    }

    pub(crate) fn release(&mut self) {
        self.button(PointerButton::Primary, false);
        self.settle();
    }

    /// From one point of the plate to another.
    pub(crate) fn drag(&mut self, from: impl Into<Point>, to: impl Into<Point>) {
        self.drag_through(&[self.screen(from), self.screen(to)]);
        self.release();
    }
}
