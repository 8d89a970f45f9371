use super::rig::{Rig, three_brackets};
use crate::app::settings::Theme;
use crate::app::workbench::ToolKind;
use crate::job::Units;
use egui::{Event, Key, Modifiers, PointerButton, ViewportId, vec2};
use std::time::Duration;

#[test]
fn the_view_zooms_about_the_cursor_pans_and_fits() {
    let mut rig = Rig::with_job(three_brackets());
    let (anchor, corner) = (rig.screen([300.0, 200.0]), rig.screen([0.0, 0.0]));
    rig.move_pointer(anchor);
    rig.harness.event(Event::MouseWheel {
        unit: egui::MouseWheelUnit::Line,
        delta: vec2(0.0, 3.0),
        phase: egui::TouchPhase::Move,
        source: egui::MouseWheelSource::Wheel,
        modifiers: Modifiers::NONE,
    });
    rig.harness.run_steps(60);
    assert!(rig.screen([300.0, 200.0]).distance(anchor) < 0.01);
    assert!(rig.screen([0.0, 0.0]).distance(anchor) > 1.3 * corner.distance(anchor));
    rig.button(PointerButton::Middle, true);
    rig.move_pointer(anchor + vec2(40.0, 30.0));
    rig.button(PointerButton::Middle, false);
    assert!(rig.screen([300.0, 200.0]).distance(anchor + vec2(40.0, 30.0)) < 0.01);
    rig.harness.key_down(Key::Space);
    let on_part = rig.screen([315.0, 215.0]);
    rig.drag_through(&[on_part, on_part + vec2(-80.0, 0.0)]);
    rig.release();
    rig.harness.key_up(Key::Space);
    assert!(rig.screen([315.0, 215.0]).distance(on_part + vec2(-80.0, 0.0)) < 0.01);
    rig.press(Key::F);
    assert_eq!((rig.screen([0.0, 0.0]), rig.job()), (corner, &three_brackets()));
}

#[test]
fn the_pointer_and_the_measuring_tool_read_in_the_jobs_units() {
    let mut rig = Rig::with_job(three_brackets());
    rig.hover([315.0, 215.0]);
    assert!(rig.shows("bracket      X 315.0   Y 215.0 mm") && rig.paints("bracket"));
    rig.press(Key::D);
    rig.click_at([202.0, 202.0]);
    rig.click_at([298.0, 199.0]);
    assert!(rig.shows("100 mm   (X 100, Y 0"));
    rig.click("mm");
    rig.click("Inches");
    assert!(rig.job().units == Units::Inches && rig.shows("3.937 in"));
}

#[test]
fn an_idle_window_does_not_repaint() {
    let mut rig = Rig::with_job(three_brackets());
    rig.press(Key::P);
    rig.click_at([115.0, 215.0]);
    rig.let_time_pass();
    // The settings are written a moment after they change, and that wakes the window once more.
    let stays_asleep = (0..100).any(|_| {
        rig.settle();
        (0..30).all(|_| {
            rig.harness.step();
            rig.harness.output().viewport_output[&ViewportId::ROOT].repaint_delay == Duration::MAX
        })
    });
    assert!(stays_asleep, "{:?}", rig.harness.ctx.repaint_causes());
    assert!(rig.bench().shows_plan && rig.bench().selection.len() == 1);
}

#[test]
fn the_theme_and_the_units_are_remembered() {
    let mut rig = Rig::with_job(three_brackets());
    for name in ["View", "Theme", "Light", "mm", "Inches"] {
        rig.click(name);
    }
    rig.bench_mut().may_close = true;
    let rig = rig.restarted();
    assert_eq!((rig.bench().settings.theme, rig.job().units), (Theme::Light, Units::Inches));
    assert!(!rig.harness.ctx.global_style().visuals.dark_mode && rig.job().drawings.is_empty());
}

#[test]
fn the_page_of_keys_opens_and_no_key_has_two_meanings() {
    let mut rig = Rig::new();
    rig.press(Key::F1);
    assert!(rig.shows("Push to contact") && rig.shows("Ctrl+Shift+S"));
    rig.press(Key::Escape);
    assert!(rig.bench().dialogs.is_empty());
    let of_commands = crate::app::commands::MENUS.iter().flat_map(|menu| menu.commands());
    let mut keys: Vec<String> = of_commands.filter_map(|command| command.keys(&rig.harness.ctx)).collect();
    keys.extend(ToolKind::ALL.map(|tool| tool.look().key.name().to_owned()));
    assert_eq!(keys.iter().collect::<std::collections::BTreeSet<_>>().len(), keys.len());
}
