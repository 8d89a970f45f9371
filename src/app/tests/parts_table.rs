use super::import::written;
use super::rig::{Rig, three_brackets};
use crate::files::testing::circle;
use crate::geometry::Region;
use crate::job::{Drawing, Job, Material, Rotation};
use egui::{Event, Key, Modifiers, Role};
use egui_kittest::kittest::NodeT;

/// `p0`, `p1` and so on, each narrower than the one before.
fn order_of(count: usize) -> Job {
    let drawing =
        |index: usize| Drawing::new(format!("p{index}"), Region::rectangle(200.0 - index as f64 / 50.0, 20.0));
    let mut job = Job { drawings: (0..count).map(drawing).collect(), ..Job::default() };
    job.give_ids();
    job
}

fn table_of(count: usize) -> Rig {
    let mut rig = Rig::with_job(order_of(count));
    rig.click("Parts as a table");
    rig
}

fn click_row(rig: &mut Rig, index: usize, modifiers: Modifiers) {
    let name = format!("p{index}, 0 of 1 nested");
    let at = rig.control(&name).rect().left_center() + egui::vec2(60.0, 0.0);
    rig.hold(modifiers);
    rig.move_pointer(at);
    for pressed in [true, false] {
        rig.button(egui::PointerButton::Primary, pressed);
    }
    rig.hold(Modifiers::NONE);
    rig.settle();
}

/// The names in the rows that are laid out, from the top.
fn rows(rig: &Rig) -> Vec<String> {
    let nodes = rig.harness.root().children_recursive().filter(|node| node.accesskit_node().role() != Role::Label);
    nodes.filter_map(|node| Some(node.accesskit_node().label()?.strip_prefix("Quantity of ")?.to_owned())).collect()
}

fn each<T>(rig: &Rig, count: usize, read: impl Fn(&Drawing) -> T) -> Vec<T> {
    rig.job().drawings.iter().take(count).map(read).collect()
}

fn quantities(rig: &Rig, count: usize) -> Vec<u32> {
    each(rig, count, |drawing| drawing.quantity)
}

fn paste(rig: &mut Rig, text: &str) {
    rig.harness.event(Event::Paste(text.to_owned()));
    rig.settle();
}

fn undo(rig: &mut Rig) {
    rig.press_with(Modifiers::COMMAND, Key::Z);
}

/// All within one frame, as a quick typist's keys are on a busy machine. `\t` is Tab, and `<` Shift+Tab.
fn type_quickly(rig: &mut Rig, keys: &str) {
    for letter in keys.chars() {
        let modifiers = if letter == '<' { Modifiers::SHIFT } else { Modifiers::NONE };
        let key = |key, pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
        rig.harness.input_mut().events.extend(match letter {
            '\t' | '<' => vec![key(Key::Tab, true), key(Key::Tab, false)],
            '\n' => vec![key(Key::Enter, true), key(Key::Enter, false)],
            _ => vec![Event::Text(letter.to_string())],
        });
    }
    rig.harness.run_steps(3 * keys.len());
    rig.settle();
}

#[test]
fn tab_goes_from_quantity_to_quantity_and_beyond_the_rows_in_view() {
    let mut rig = Rig::with_job(order_of(20));
    rig.tap("Quantity of p0");
    type_quickly(&mut rig, &((11..28).map(|count| format!("{count}\t")).collect::<String>() + "5<99\n"));
    assert_eq!(quantities(&rig, 19), (11..27).chain([99, 5, 1]).collect::<Vec<_>>());
    assert!(rows(&rig).contains(&"p17".to_owned()) && !rows(&rig).contains(&"p0".to_owned()));
}

#[test]
fn rows_that_are_sorted_by_quantity_hold_still_while_it_is_typed() {
    let mut rig = table_of(14);
    rig.click("Sort by quantity");
    rig.tap("Quantity of p0");
    type_quickly(&mut rig, "33\t22\t11\n");
    assert_eq!(quantities(&rig, 4), [33, 22, 11, 1]);
    assert_eq!(rows(&rig)[11..], ["p2", "p1", "p0"]);
}

#[test]
fn many_rows_take_a_material_from_the_list_in_one_step() {
    let mut rig = Rig::with_job(order_of(14));
    click_row(&mut rig, 1, Modifiers::NONE);
    click_row(&mut rig, 3, Modifiers::SHIFT);
    click_row(&mut rig, 2, Modifiers::COMMAND);
    click_row(&mut rig, 0, Modifiers::COMMAND);
    rig.click("Choose a material");
    rig.harness.check_accessibility();
    rig.click("Stainless steel, 2 mm");
    let thicknesses = |rig: &Rig| each(rig, 5, |drawing| drawing.material.thickness());
    assert_eq!(thicknesses(&rig), [Some(2.0), Some(2.0), None, Some(2.0), None]);
    assert!(rig.job().parameters_for(&rig.job().drawings[0].material).is_some());
    undo(&mut rig);
    assert_eq!(*rig.job(), order_of(14));
}

#[test]
fn a_field_changes_only_its_own_rule_in_the_chosen_rows() {
    let mut job = order_of(3);
    (job.drawings[0].rotation, job.drawings[1].priority) = (Rotation::Fixed, 7);
    let mut rig = Rig::with_job(job);
    click_row(&mut rig, 0, Modifiers::NONE);
    rig.press_with(Modifiers::SHIFT, Key::ArrowDown);
    rig.type_into("For order", "Acme 17");
    rig.type_into("Quantity", "6");
    // It comes too late for the field, and is not meant for the rows.
    rig.press(Key::Backspace);
    assert_eq!(each(&rig, 3, |drawing| drawing.order.clone()), ["Acme 17", "Acme 17", ""]);
    assert_eq!((quantities(&rig, 3), each(&rig, 3, |drawing| drawing.priority)), (vec![6, 6, 1], vec![0, 7, 0]));
    for name in ["Rotation", "Fixed"] {
        rig.click(name);
    }
    assert_eq!(each(&rig, 3, |drawing| drawing.rotation == Rotation::Fixed), [true, true, false]);
}

#[test]
fn the_table_sorts_filters_and_groups_without_changing_the_job() {
    let mut rig = table_of(13);
    rig.harness.check_accessibility();
    rig.click("Sort by name");
    rig.click("Sort by name");
    assert_eq!(rows(&rig)[..4], ["p12", "p11", "p10", "p9"]);
    click_row(&mut rig, 9, Modifiers::NONE);
    rig.type_into("Find a drawing", "P1");
    assert!(rows(&rig) == ["p12", "p11", "p10", "p1"] && rig.bench().drawing.is_none());
    assert_eq!(*rig.job(), order_of(13));
    rig.press_with(Modifiers::COMMAND, Key::A);
    for name in ["Material of p11", "Aluminium, 3 mm"] {
        rig.click(name);
    }
    rig.type_into("Find a drawing", " ");
    ["Sort and group", "Group by material", "No named material: 9 drawings"]
        .into_iter()
        .for_each(|name| rig.click(name));
    assert_eq!(rig.bench().chosen_drawings(), [0, 2, 3, 4, 5, 6, 7, 8, 9]);
    rig.type_into("Find a drawing", "alu 3");
    assert!(rows(&rig).len() == 4 && rig.shows("Aluminium, 3 mm: 4 drawings"));
}

#[test]
fn rows_are_removed_together_and_colours_stay_through_saving() {
    let mut rig = Rig::with_job(order_of(5));
    click_row(&mut rig, 0, Modifiers::NONE);
    click_row(&mut rig, 2, Modifiers::COMMAND);
    rig.press(Key::Delete);
    crate::files::save_job(rig.job(), &rig.path("job.nest")).unwrap();
    let opened = crate::files::load_job(&rig.path("job.nest")).unwrap();
    assert!(rows(&rig) == ["p1", "p3", "p4"] && [0, 1, 2].map(|index| opened.colour_of(index)) == [1, 3, 4]);
    undo(&mut rig);
    assert_eq!(*rig.job(), order_of(5));
}

#[test]
fn a_click_lights_a_drawing_and_leads_to_its_plates_and_the_plate_takes_the_keys_back() {
    let mut job = three_brackets();
    job.plates.extend([job.empty_plate(0), job.plates[0].clone()]);
    job.drawings[0].quantity = 6;
    let mut rig = Rig::with_job(job);
    rig.click("bracket, 6 of 6 nested");
    assert!(rig.bench().is_lit(0) && rig.shows("Show plate 1") && !rig.shows("Show plate 2"));
    rig.click("Show plate 3");
    assert_eq!(rig.bench().plate_index(), 2);
    rig.click("Only plate 3");
    rig.click_at([110.0, 210.0]);
    rig.press(Key::Delete);
    rig.press(Key::Delete);
    assert!(!rig.bench().is_lit(0) && rig.job().placed_counts() == [5]);
}

#[test]
fn quantities_are_pasted_by_name_or_down_from_a_row() {
    let mut rig = Rig::with_job(order_of(4));
    paste(&mut rig, "Part\tQty\r\np2.dxf\t5\r\nP0\t8,0\r\nhinge\t2\r\n");
    assert!(quantities(&rig, 4) == [8, 1, 5, 1] && rig.shows("No drawing is named \"hinge\""));
    undo(&mut rig);
    paste(&mut rig, "2\n3\n");
    assert!(quantities(&rig, 4) == [1; 4] && rig.shows("2 rows for 4 drawings"));
    rig.tap("Quantity of p1");
    paste(&mut rig, "2\r\n\r\n3\r\n");
    assert_eq!(quantities(&rig, 4), [1, 2, 1, 3]);
    undo(&mut rig);
    click_row(&mut rig, 0, Modifiers::NONE);
    click_row(&mut rig, 2, Modifiers::COMMAND);
    paste(&mut rig, "6\n7");
    assert_eq!(quantities(&rig, 4), [6, 1, 7, 1]);
}

#[test]
fn use_for_all_copies_the_material() {
    let mut job = order_of(3);
    job.drawings[1].material = Material::new("Brass", 2.0);
    let mut rig = Rig::with_job(job.clone());
    click_row(&mut rig, 1, Modifiers::NONE);
    for name in ["Use for all", "Its material and thickness"] {
        rig.click(name);
    }
    assert!(rig.job().drawings.iter().all(|drawing| drawing.material == job.drawings[1].material));
}

#[test]
fn of_thousands_of_drawings_only_the_rows_in_view_are_laid_out() {
    let mut rig = table_of(5000);
    rig.press_with(Modifiers::COMMAND, Key::A);
    assert!(rows(&rig).len() < 30 && rig.bench().chosen_drawings().len() == 5000);
}

#[test]
fn the_menus_ask_for_a_folder_and_for_the_clipboard() {
    let mut rig = Rig::new();
    std::fs::create_dir(rig.path("order")).unwrap();
    written(&rig, "order/disc.dxf", &circle(0.0, 0.0, 20.0));
    for name in ["File", "Import a folder…"] {
        rig.tap(name);
    }
    rig.choose_path(&rig.path("order"));
    assert_eq!(rows(&rig), ["disc"]);
    rig.tap("Edit");
    let item = rig.control("Paste quantities").rect().center();
    rig.move_pointer(item);
    for pressed in [true, false] {
        rig.button(egui::PointerButton::Primary, pressed);
    }
    let commands = &rig.harness.output().viewport_output[&egui::ViewportId::ROOT].commands;
    assert!(commands.contains(&egui::ViewportCommand::RequestPaste));
}

#[test]
fn a_dropped_folder_brings_its_drawings_and_names_the_job() {
    let mut rig = Rig::new();
    std::fs::create_dir_all(rig.path("order 7/old")).unwrap();
    for name in ["p10", "p2", "old/p2"] {
        written(&rig, &format!("order 7/{name}.dxf"), &circle(0.0, 0.0, 20.0));
    }
    rig.drop_files(&[&rig.path("order 7")]);
    assert!(rows(&rig) == ["p2", "p10"] && rig.job().name == "order 7" && rig.shows("passed over old"));
}

#[test]
fn a_paste_that_brings_no_text_says_so() {
    let mut rig = Rig::with_job(order_of(2));
    let is_told = |rig: &mut Rig| {
        rig.harness.run_steps(8);
        std::mem::take(&mut rig.bench_mut().messages).iter().any(|message| message.text.contains("holds no text"))
    };
    let release =
        Event::Key { key: Key::V, physical_key: None, pressed: false, repeat: false, modifiers: Modifiers::COMMAND };
    rig.harness.event(release.clone());
    assert!(is_told(&mut rig));
    paste(&mut rig, "5\n6");
    rig.harness.event(release);
    assert!(!is_told(&mut rig));

    for name in ["Edit", "Paste quantities"] {
        rig.tap(name);
    }
    assert!(is_told(&mut rig));
    rig.bench_mut().ask_for_paste();
    paste(&mut rig, "7\n8");
    assert!(!is_told(&mut rig) && quantities(&rig, 2) == [7, 8]);
}
