//! Colours, type sizes and spacing, for the light and the dark theme.

use egui::style::{HandleShape, ScrollStyle, WidgetVisuals};
use egui::{Color32, Context, CornerRadius, FontId, Margin, Shadow, Stroke, Style, TextStyle, Theme, Ui, vec2};

/// The height of a button or a field.
pub(crate) const CONTROL_HEIGHT: f32 = 24.0;
pub(crate) const CORNER: u8 = 5;
pub(crate) const BODY_SIZE: f32 = 13.0;
pub(crate) const SMALL_SIZE: f32 = 11.5;

/// Every colour of the window, by its role.
#[derive(Debug, PartialEq)]
pub(crate) struct Palette {
    pub panel: Color32,
    /// Cards and dialogs, which stand out from a panel.
    pub raised: Color32,
    pub field: Color32,
    pub button: Color32,
    pub hover: Color32,
    pub border: Color32,
    pub text: Color32,
    pub weak_text: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub error: Color32,
    /// The canvas round the plate.
    pub backdrop: Color32,
    pub plate: Color32,
    pub plate_edge: Color32,
    pub lead: Color32,
    /// Whatever the user set by hand.
    pub hand_set: Color32,
    pub head_down: Color32,
    pub head_up: Color32,
    /// A cut that two parts share.
    pub shared: Color32,
    pub etch: Color32,
    /// A piece that has been cut free.
    pub loose: Color32,
    /// A loose piece that lies stable on the slats.
    pub stable: Color32,
    /// How much of a drawing's own colour its parts are filled with.
    part_tint: f32,
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

const DARK: Palette = Palette {
    panel: rgb(0x1d2129),
    raised: rgb(0x262b35),
    field: rgb(0x15181e),
    button: rgb(0x2f3541),
    hover: rgb(0x3a4251),
    border: rgb(0x363d4a),
    text: rgb(0xe4e8ef),
    weak_text: rgb(0x9aa4b5),
    accent: rgb(0x5a9dff),
    on_accent: rgb(0x0a1424),
    good: rgb(0x4cc38a),
    warning: rgb(0xf2b544),
    error: rgb(0xff6369),
    backdrop: rgb(0x111318),
    plate: rgb(0x232832),
    plate_edge: rgb(0x5b6577),
    lead: rgb(0xffd84d),
    hand_set: rgb(0xff7ae0),
    head_down: rgb(0x58d6a5),
    head_up: rgb(0xff9447),
    shared: rgb(0x1fe5ff),
    etch: rgb(0xe9edf5),
    loose: rgb(0x8a6a3f),
    stable: rgb(0x4c7058),
    part_tint: 0.42,
};

const LIGHT: Palette = Palette {
    panel: rgb(0xf5f6f8),
    raised: rgb(0xffffff),
    field: rgb(0xffffff),
    button: rgb(0xe6e9ee),
    hover: rgb(0xd9dee6),
    border: rgb(0xd0d5de),
    text: rgb(0x1a202b),
    weak_text: rgb(0x5a6474),
    accent: rgb(0x1f66d9),
    on_accent: rgb(0xffffff),
    good: rgb(0x18794e),
    warning: rgb(0xa86400),
    error: rgb(0xd02a35),
    backdrop: rgb(0xdde1e8),
    plate: rgb(0xfcfcfd),
    plate_edge: rgb(0x8791a1),
    lead: rgb(0x8f5b00),
    hand_set: rgb(0xc0179b),
    head_down: rgb(0x0b8059),
    head_up: rgb(0xe2590b),
    shared: rgb(0x7a1fe0),
    etch: rgb(0x2a3140),
    loose: rgb(0xf0c98a),
    stable: rgb(0xb5d9bd),
    part_tint: 0.5,
};

/// Red and the colours of leads and rapids are left out, as they have a meaning on the canvas.
const DRAWING_COLOURS: [u32; 8] = [0x6fa8ec, 0x62c4c9, 0xa99bf0, 0xd6b982, 0x94c47d, 0xa3b3c9, 0xcf9cc0, 0x7f93e8];

impl Palette {
    pub(crate) fn of(ui: &Ui) -> &'static Self {
        Self::of_mode(ui.visuals().dark_mode)
    }

    pub(crate) fn of_mode(is_dark: bool) -> &'static Self {
        if is_dark { &DARK } else { &LIGHT }
    }

    /// The fill and the edge of the parts of a drawing whose colour has this number.
    pub(crate) fn part(&self, colour: usize) -> (Color32, Color32) {
        let own = rgb(DRAWING_COLOURS[colour % DRAWING_COLOURS.len()]);
        (self.plate.lerp_to_gamma(own, self.part_tint), own.lerp_to_gamma(self.text, 0.75 - self.part_tint))
    }

    /// A panel's colour with a little of `colour` in it, to lie behind text.
    pub(crate) fn tinted(&self, colour: Color32) -> Color32 {
        self.panel.lerp_to_gamma(colour, 0.17)
    }
}

pub(crate) fn install(context: &Context) {
    context.style_mut_of(Theme::Dark, |style| apply(style, &DARK));
    context.style_mut_of(Theme::Light, |style| apply(style, &LIGHT));
    // The canvas leaves out what is off screen itself, and these would each read all its triangles again.
    context.tessellation_options_mut(|options| {
        (options.validate_meshes, options.coarse_tessellation_culling) = (false, false)
    });
    // A field must hand in its value before the button that is being clicked acts.
    context.options_mut(|options| options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses);
}

fn apply(style: &mut Style, palette: &Palette) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(SMALL_SIZE)),
        (TextStyle::Body, FontId::proportional(BODY_SIZE)),
        (TextStyle::Button, FontId::proportional(BODY_SIZE)),
        (TextStyle::Heading, FontId::proportional(17.0)),
        (TextStyle::Monospace, FontId::monospace(12.0)),
    ]
    .into();
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.35;
    #[cfg(debug_assertions)]
    {
        style.debug.show_unaligned = false;
        style.debug.warn_if_rect_changes_id = false;
    }
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(6.0, 6.0);
    spacing.button_padding = vec2(9.0, 3.0);
    spacing.interact_size = vec2(CONTROL_HEIGHT, CONTROL_HEIGHT);
    spacing.menu_margin = Margin::same(6);
    spacing.icon_width = 15.0;
    spacing.icon_spacing = 7.0;
    spacing.slider_rail_height = 4.0;
    spacing.tooltip_width = 340.0;
    spacing.combo_height = 340.0;
    spacing.scroll = ScrollStyle {
        dormant_handle_opacity: 0.25,
        bar_width: 8.0,
        floating_allocated_width: 6.0,
        ..ScrollStyle::floating()
    };
    colour(&mut style.visuals, palette);
}

fn colour(visuals: &mut egui::Visuals, palette: &Palette) {
    let widget = |fill: Color32, border: Color32| WidgetVisuals {
        bg_fill: fill,
        weak_bg_fill: fill,
        bg_stroke: Stroke::new(1.0, border),
        corner_radius: CornerRadius::same(CORNER),
        fg_stroke: Stroke::new(1.3, palette.text),
        expansion: 0.0,
    };
    visuals.widgets.noninteractive = widget(palette.panel, palette.border);
    visuals.widgets.inactive = widget(palette.button, palette.border);
    visuals.widgets.hovered = widget(palette.hover, palette.plate_edge);
    visuals.widgets.active = widget(palette.hover, palette.accent);
    visuals.widgets.open = widget(palette.hover, palette.border);
    visuals.selection.bg_fill = palette.panel.lerp_to_gamma(palette.accent, 0.3);
    visuals.selection.stroke = Stroke::new(1.0, palette.accent.lerp_to_gamma(palette.text, 0.35));
    visuals.weak_text_color = Some(palette.weak_text);
    visuals.hyperlink_color = palette.accent;
    visuals.warn_fg_color = palette.warning;
    visuals.error_fg_color = palette.error;
    visuals.panel_fill = palette.panel;
    visuals.faint_bg_color = palette.raised;
    visuals.extreme_bg_color = palette.field;
    visuals.window_fill = palette.raised;
    visuals.window_stroke = Stroke::new(1.0, palette.border);
    visuals.menu_corner_radius = CornerRadius::same(8);
    let darkness = if visuals.dark_mode { 110 } else { 36 };
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 16, spread: 0, color: Color32::from_black_alpha(darkness) };
    visuals.window_shadow = Shadow { offset: [0, 10], blur: 36, ..visuals.popup_shadow };
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = HandleShape::Circle;
    visuals.indent_has_left_vline = false;
    visuals.text_cursor.stroke.color = palette.accent;
}
