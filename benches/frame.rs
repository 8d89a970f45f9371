//! The time that one frame of the window takes, from its input to its triangles, on a crowded plate.
//!
//! `cargo bench --bench frame`

use egui::{Context, Event, Key, Modifiers, PointerButton, Pos2, RawInput, Rect, ViewportId, vec2};
use nestwright::app::Window;
use nestwright::geometry::{Contour, Point, Pose, Region, Segment};
use nestwright::job::{Drawing, Job, Part, Plate, RapidPlanner, SequenceMethod, Stock};
use std::f64::consts::FRAC_PI_2;
use std::time::{Duration, Instant};

const BUDGET_MS: f64 = 4.0;
const FRAMES: usize = 200;
const COLUMNS: u32 = 50;
const ROWS: u32 = 40;
const PITCH: Point = Point::new(72.0, 52.0);

fn main() {
    println!("2,000 parts and 20,000 contours in view. The budget is {BUDGET_MS} ms.\n");
    println!("| Window | View | Gesture | Median ms | 95th percentile ms | Median over budget |");
    println!("|---|---|---|---|---|---|");
    for size in [[1366.0, 768.0], [1920.0, 1080.0]] {
        let mut driver = Driver::new(size);
        for view in ["layout", "cutting plan"] {
            let mut gestures = vec![("panning", driver.pan()), ("dragging", driver.drag())];
            if view == "cutting plan" {
                gestures.push(("simulating", driver.simulate()));
            }
            for (gesture, mut times) in gestures {
                times.sort_by(f64::total_cmp);
                let (median, slow) = (times[FRAMES / 2], times[FRAMES * 95 / 100]);
                println!(
                    "| {} × {} | {view} | {gesture} | {median:.2} | {slow:.2} | {:.2} |",
                    size[0],
                    size[1],
                    median / BUDGET_MS
                );
            }
            driver.press(Key::P);
        }
        assert!(driver.falls_asleep(), "an idle window must not repaint");
    }
    println!("\nThe idle window asked for no repaint.");
    parts_table();
}

/// The list and the table of a job with very many drawings.
fn parts_table() {
    const DRAWINGS: u32 = 5000;
    let mut job = Job::default();
    for index in 0..DRAWINGS {
        let mut drawing = Drawing::new(format!("cover {index}"), cover(2.0 + f64::from(index % 20) / 10.0));
        drawing.material = nestwright::job::Material::new("Mild steel", f64::from(1 + index % 4));
        job.drawings.push(drawing);
    }
    let context = Context::default();
    let mut driver =
        Driver { window: Window::with_job(&context, job), context, size: [1920.0, 1080.0], is_asleep: false };
    driver.settle();
    println!("\n| Scrolling through {DRAWINGS} drawings | Median ms | 95th percentile ms |\n|---|---|---|");
    let scroll = |driver: &mut Driver, view: &str| {
        driver.frame(Some(Event::PointerMoved(Pos2::new(120.0, 400.0))));
        let (unit, phase, source) =
            (egui::MouseWheelUnit::Point, egui::TouchPhase::Move, egui::MouseWheelSource::Trackpad);
        let wheel = Event::MouseWheel { unit, delta: vec2(0.0, -60.0), phase, source, modifiers: Modifiers::NONE };
        let mut times: Vec<f64> = (0..FRAMES).map(|_| driver.frame(Some(wheel.clone()))).collect();
        times.sort_by(f64::total_cmp);
        println!("| {view} | {:.2} | {:.2} |", times[FRAMES / 2], times[FRAMES * 95 / 100]);
    };
    scroll(&mut driver, "list");
    driver.press(Key::F8);
    scroll(&mut driver, "table");
    driver.frame(Some(Event::Key {
        key: Key::A,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::COMMAND,
    }));
    scroll(&mut driver, "table, all rows chosen");
}

/// Twenty drawings, each a plate with round corners and nine holes.
fn crowded_job() -> Job {
    let mut job = Job::default();
    // Quick to plan, and with many dashed rapids to draw.
    (job.cutting.sequence.method, job.cutting.rapids.planner) = (SequenceMethod::RightSide, RapidPlanner::Direct);
    job.stock = vec![Stock::rectangle(PITCH.x * f64::from(COLUMNS) + 30.0, PITCH.y * f64::from(ROWS) + 30.0)];
    job.drawings =
        (0..20).map(|index| Drawing::new(format!("cover {index}"), cover(2.0 + f64::from(index) / 10.0))).collect();
    job.drawings.iter_mut().for_each(|drawing| drawing.quantity = COLUMNS * ROWS / 20);
    let mut plate = Plate::from_stock(0, &job.stock[0], 0.0);
    plate.parts = (0..COLUMNS * ROWS)
        .map(|index| Part::new(index as usize % 20, Pose::at(place(index % COLUMNS, index / COLUMNS))))
        .collect();
    job.plates.push(plate);
    job
}

fn place(column: u32, row: u32) -> Point {
    Point::new(50.0 + PITCH.x * f64::from(column), 40.0 + PITCH.y * f64::from(row))
}

/// 60 × 40 about the origin.
fn cover(hole_radius: f64) -> Region {
    let corners = [
        ([24.0, 14.0], [6.0, 0.0]),
        ([-24.0, 14.0], [0.0, 6.0]),
        ([-24.0, -14.0], [-6.0, 0.0]),
        ([24.0, -14.0], [0.0, -6.0]),
    ];
    let arcs =
        corners.map(|(centre, to_start)| Segment::arc(Point::from(centre) + to_start.into(), centre.into(), FRAC_PI_2));
    let outline = (0..4).flat_map(|side| [arcs[side], Segment::line(arcs[side].end(), arcs[(side + 1) % 4].start())]);
    let centres = [-20.0, 0.0, 20.0].into_iter().flat_map(|x| [-12.0, 0.0, 12.0].map(|y| Point::new(x, y)));
    Region::new(Contour::new(outline.collect()), centres.map(|centre| Contour::circle(centre, hole_radius)).collect())
}

struct Driver {
    context: Context,
    window: Window,
    size: [f32; 2],
    is_asleep: bool,
}

impl Driver {
    fn new(size: [f32; 2]) -> Self {
        let context = Context::default();
        let mut driver = Self { window: Window::with_job(&context, crowded_job()), context, size, is_asleep: false };
        driver.settle();
        driver
    }

    /// Returns the milliseconds that it took.
    fn frame(&mut self, event: Option<Event>) -> f64 {
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, self.size.into()));
        let input = RawInput { screen_rect, events: event.into_iter().collect(), ..RawInput::default() };
        let started = Instant::now();
        let mut output = self.context.run_ui(input, |ui| self.window.show(ui));
        output.textures_delta.clear();
        drop(std::hint::black_box(self.context.tessellate(output.shapes, output.pixels_per_point)));
        self.is_asleep = output.viewport_output[&ViewportId::ROOT].repaint_delay == Duration::MAX;
        started.elapsed().as_secs_f64() * 1000.0
    }

    /// Waits for the plan, so that no other thread is at work.
    fn settle(&mut self) {
        while self.window.is_busy() {
            self.frame(None);
            std::thread::sleep(Duration::from_millis(50));
        }
        self.frame(None);
    }

    fn falls_asleep(&mut self) -> bool {
        (0..FRAMES).any(|_| self.frame(None) > 0.0 && self.is_asleep)
    }

    fn press(&mut self, key: Key) {
        for pressed in [true, false] {
            self.frame(Some(Event::Key {
                key,
                physical_key: None,
                pressed,
                repeat: false,
                modifiers: Modifiers::NONE,
            }));
        }
        self.settle();
    }

    fn pan(&mut self) -> Vec<f64> {
        let times = self.circle_with(PointerButton::Middle, place(25, 20));
        self.press(Key::F);
        times
    }

    /// Plays the end of the plan, where most has been cut.
    fn simulate(&mut self) -> Vec<f64> {
        self.press(Key::Escape);
        self.window.play_from(0.9);
        self.settle();
        let times = (0..FRAMES).map(|_| self.frame(None)).collect();
        self.press(Key::S);
        times
    }

    /// The part keeps running into its neighbours, and sliding along them.
    fn drag(&mut self) -> Vec<f64> {
        let before = self.window.job().clone();
        let times =
            self.circle_with(PointerButton::Primary, before.plates[0].parts[1025].pose.apply(Point::new(10.0, 6.0)));
        assert!(*self.window.job() != before, "the drag must have moved a part");
        times
    }

    /// Holds a button down at a point of the plate, and goes round it.
    fn circle_with(&mut self, button: PointerButton, start: Point) -> Vec<f64> {
        let pos = self.window.screen_position(start).expect("the canvas has been drawn");
        self.frame(Some(Event::PointerMoved(pos)));
        self.frame(Some(Event::PointerButton { pos, button, pressed: true, modifiers: Modifiers::NONE }));
        let way = |frame: usize| pos + vec2((frame as f32 / 9.0).cos(), (frame as f32 / 9.0).sin()) * 20.0;
        let times = (0..FRAMES).map(|frame| self.frame(Some(Event::PointerMoved(way(frame))))).collect();
        self.frame(Some(Event::PointerButton { pos: way(FRAMES), button, pressed: false, modifiers: Modifiers::NONE }));
        self.settle();
        times
    }
}
