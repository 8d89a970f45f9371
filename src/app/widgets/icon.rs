use egui::{Atom, Color32, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, vec2};

/// Icons are drawn on a square of this many units, which is also their usual size in points.
const GRID: f32 = 16.0;

/// A picture painted from strokes, so that it needs no font and is sharp at any scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Icon {
    Align,
    Array,
    Back,
    Chart,
    Check,
    Close,
    Collapsed,
    CutOff,
    Dissolve,
    Down,
    Duplicate,
    Error,
    Expanded,
    Export,
    File,
    Fill,
    Fit,
    Folder,
    Forward,
    Import,
    Info,
    Label,
    Layers,
    Lead,
    Lock,
    Measure,
    Mirror,
    Nest,
    Order,
    Overview,
    Pause,
    Play,
    Plus,
    Redo,
    Refresh,
    Save,
    Select,
    SkipBack,
    SkipForward,
    Sort,
    Stop,
    Tab,
    Table,
    Trash,
    TurnLeft,
    TurnRight,
    Undo,
    Up,
    Warning,
}

impl Icon {
    /// Figures split by `;`: a `line`, a `loop` or a convex `fill` through points, a `dot` (x, y, radius),
    /// or an `arc` (x, y, radius, and from and to in degrees, clockwise).
    fn figures(self) -> &'static str {
        match self {
            Self::Align => {
                "line 2 1.5 2 14.5; loop 4.5 3.5 14 3.5 14 6.5 4.5 6.5; loop 4.5 9.5 10 9.5 10 12.5 4.5 12.5"
            }
            Self::Array => "loop 2 2 7 2 7 7 2 7; loop 10 2 14 2 14 7 10 7; loop 2 10 7 10 7 14 2 14; dot 12 12 1.6",
            Self::Back => "line 10 3.5 5.5 8 10 12.5",
            Self::Chart => "line 2.5 2 2.5 14; line 5 4 14 4; line 5 8 9 8; line 5 12 11.5 12",
            Self::Check => "line 3 8.5 6.5 12 13 4.5",
            Self::Close => "line 4 4 12 12; line 12 4 4 12",
            Self::Collapsed => "line 6.5 4.5 10 8 6.5 11.5",
            Self::CutOff => "line 8 4 1.5 4 1.5 12 8 12; line 13 4 14.5 4 14.5 12 13 12; line 10.5 1 10.5 15",
            Self::Dissolve => {
                "loop 1.5 2 6 2 6 9 1.5 9; loop 10 2 14.5 2 14.5 9 10 9; line 2 13 14 13; line 4 11 2 13 4 15; line 12 11 14 13 12 15"
            }
            Self::Down => "line 8 2.5 8 13; line 4 9 8 13 12 9",
            Self::Duplicate => "loop 6 6 14 6 14 14 6 14; line 3.5 10 2 10 2 2 10 2 10 3.5",
            Self::Error => "arc 8 8 6.5 0 360; line 5.7 5.7 10.3 10.3; line 10.3 5.7 5.7 10.3",
            Self::Expanded => "line 4.5 6.5 8 10 11.5 6.5",
            Self::Export => "line 2.5 10 2.5 13.5 13.5 13.5 13.5 10; line 8 10.5 8 2.5; line 5 5.5 8 2.5 11 5.5",
            Self::File => "loop 3.5 1.5 9 1.5 12.5 5 12.5 14.5 3.5 14.5; line 9 1.5 9 5 12.5 5",
            Self::Fill => {
                "loop 1.5 3 14.5 3 14.5 13 1.5 13; dot 5 6.3 1.2; dot 8 6.3 1.2; dot 11 6.3 1.2; dot 5 9.7 1.2; dot 8 9.7 1.2"
            }
            Self::Fit => "line 2 6 2 2 6 2; line 10 2 14 2 14 6; line 14 10 14 14 10 14; line 6 14 2 14 2 10",
            Self::Folder => "loop 1.5 3 6 3 7.5 5 14.5 5 14.5 13 1.5 13",
            Self::Forward => "line 6 3.5 10.5 8 6 12.5",
            Self::Import => "line 2.5 10 2.5 13.5 13.5 13.5 13.5 10; line 8 2 8 10; line 5 7 8 10 11 7",
            Self::Info => "arc 8 8 6.5 0 360; line 8 7.2 8 11.5; dot 8 4.9 0.95",
            Self::Label => {
                "loop 1 8 5 3.5 15 3.5 15 12.5 5 12.5; dot 5.2 8 1.1; line 8.5 6.5 12.5 6.5; line 8.5 9.5 12.5 9.5"
            }
            Self::Layers => "loop 8 2 14.5 6 8 10 1.5 6; line 1.5 10 8 14 14.5 10",
            Self::Lead => "line 1 13 15 13; arc 10 8 5 90 180; line 5 8 5 4; dot 5 3.5 2.2",
            Self::Lock => {
                "loop 3.5 7.5 12.5 7.5 12.5 14 3.5 14; arc 8 5 2.7 180 360; line 5.3 5 5.3 7.5; line 10.7 5 10.7 7.5"
            }
            Self::Measure => "loop 1 11 11 1 15 5 5 15; line 4 8 5.7 9.7; line 6.3 5.7 8 7.4; line 8.6 3.4 10.3 5.1",
            Self::Mirror => "line 8 1 8 15; loop 5.5 4.5 5.5 12 1.5 12; fill 10 3 15.3 12.6 10 12.6",
            Self::Nest => "loop 2 2 6 2 6 10 10 10 10 14 2 14; loop 8.5 2 14 2 14 14 12.5 14 12.5 7.5 8.5 7.5",
            Self::Order => {
                "line 2 3.5 3.5 2.3 3.5 7; line 1.8 10 4.8 10 4.8 11.5 2 13.7 5.3 13.7; line 8 4.5 14.5 4.5; line 8 11.5 14.5 11.5"
            }
            Self::Overview => {
                "loop 1.5 2.5 6.8 2.5 6.8 6.8 1.5 6.8; loop 9.2 2.5 14.5 2.5 14.5 6.8 9.2 6.8; loop 1.5 9.2 6.8 9.2 6.8 13.5 1.5 13.5; loop 9.2 9.2 14.5 9.2 14.5 13.5 9.2 13.5"
            }
            Self::Pause => "fill 4 3 7 3 7 13 4 13; fill 9 3 12 3 12 13 9 13",
            Self::Play => "fill 4.5 2.5 13.5 8 4.5 13.5",
            Self::Plus => "line 8 3 8 13; line 3 8 13 8",
            Self::Redo => {
                "line 10.5 2.5 13.5 5.5 10.5 8.5; line 13.5 5.5 6.5 5.5; arc 6.5 9.3 3.8 90 270; line 6.5 13.1 10 13.1"
            }
            Self::Refresh => "arc 8 8 5.5 25 325; line 13 1.8 13 5.5 9.3 5.5",
            Self::Save => {
                "loop 2.5 2.5 11 2.5 13.5 5 13.5 13.5 2.5 13.5; line 5 13.5 5 9 11 9 11 13.5; line 5 5.5 9 5.5"
            }
            Self::Select => "loop 3.5 2 13 8.3 8.3 9.3 5.5 13.5",
            Self::SkipBack => "line 3.5 3.5 3.5 12.5; fill 12.5 3.5 12.5 12.5 5.5 8",
            Self::SkipForward => "line 12.5 3.5 12.5 12.5; fill 3.5 3.5 10.5 8 3.5 12.5",
            Self::Sort => "line 2.5 4 13.5 4; line 2.5 8 10 8; line 2.5 12 6.5 12",
            Self::Stop => "fill 3.5 3.5 12.5 3.5 12.5 12.5 3.5 12.5",
            Self::Tab => "line 1 8 5.5 8; line 10.5 8 15 8; line 5.5 4 5.5 12; line 10.5 4 10.5 12",
            Self::Table => {
                "loop 1.5 2.5 14.5 2.5 14.5 13.5 1.5 13.5; line 1.5 6.2 14.5 6.2; line 1.5 9.8 14.5 9.8; line 6 2.5 6 13.5"
            }
            Self::Trash => "line 2.5 4.5 13.5 4.5; line 4 4.5 4.7 14 11.3 14 12 4.5; line 6 4.5 6 2 10 2 10 4.5",
            Self::TurnLeft => "arc 8 8.5 5.2 -145 140; line 3 2 3 6 7 6",
            Self::TurnRight => "arc 8 8.5 5.2 40 325; line 13 2 13 6 9 6",
            Self::Undo => {
                "line 5.5 2.5 2.5 5.5 5.5 8.5; line 2.5 5.5 9.5 5.5; arc 9.5 9.3 3.8 -90 90; line 9.5 13.1 6 13.1"
            }
            Self::Up => "line 8 13.5 8 3; line 4 7 8 3 12 7",
            Self::Warning => "loop 8 2 14.7 13.7 1.3 13.7; line 8 6.2 8 9.8; dot 8 11.7 0.9",
        }
    }

    /// Fills the square `rect`.
    pub(crate) fn paint(self, painter: &Painter, rect: Rect, colour: Color32) {
        let scale = rect.width() / GRID;
        let place = |x: f32, y: f32| rect.min + vec2(x, y) * scale;
        let stroke = Stroke::new(1.35 * scale.sqrt(), colour);
        for figure in self.figures().split(';') {
            let mut words = figure.split_whitespace();
            let kind = words.next();
            let numbers: Vec<f32> = words.filter_map(|word| word.parse().ok()).collect();
            let points = || numbers.chunks_exact(2).map(|pair| place(pair[0], pair[1])).collect();
            painter.add(match (kind, &numbers[..]) {
                (Some("dot"), &[x, y, radius]) => Shape::circle_filled(place(x, y), radius * scale, colour),
                (Some("arc"), &[x, y, radius, from, to]) => {
                    Shape::line(arc(place(x, y), radius * scale, from, to), stroke)
                }
                (Some("fill"), _) => Shape::convex_polygon(points(), colour, Stroke::NONE),
                (Some("loop"), _) => Shape::closed_line(points(), stroke),
                _ => Shape::line(points(), stroke),
            });
        }
    }

    pub(crate) fn paint_at(self, painter: &Painter, centre: Pos2, colour: Color32) {
        self.paint(painter, Rect::from_center_size(centre, Vec2::splat(GRID)), colour);
    }

    pub(crate) fn show(self, ui: &mut Ui, colour: Color32) {
        let (rect, _) = ui.allocate_exact_size(Vec2::splat(GRID), Sense::hover());
        self.paint(ui.painter(), rect, colour);
    }

    /// For a button or a menu item. Without a colour it takes that of the text.
    pub(crate) fn atom(self, colour: Option<Color32>) -> Atom<'static> {
        Atom::paint(Vec2::splat(GRID), move |ui, place| {
            self.paint_at(ui.painter(), place.rect.center(), colour.unwrap_or(place.fallback_text_color));
        })
    }
}

fn arc(centre: Pos2, radius: f32, from_degrees: f32, to_degrees: f32) -> Vec<Pos2> {
    const CHORDS: u8 = 24;
    let angle = |step: u8| egui::lerp(from_degrees..=to_degrees, f32::from(step) / f32::from(CHORDS)).to_radians();
    (0..=CHORDS).map(|step| centre + Vec2::angled(angle(step)) * radius).collect()
}
