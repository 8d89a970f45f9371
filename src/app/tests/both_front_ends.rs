use super::cutting_panels::choose;
use super::groups::block;
use super::part_lists::drop_list;
use super::rig::Rig;
use crate::job::Metal;

#[test]
fn the_same_edits_in_the_window_and_on_the_command_line_give_the_same_job() {
    let mut start = block(2, 2);
    start.name = "order".into();
    let mut rig = Rig::with_job(start.clone());
    crate::files::save_job(&start, &rig.path("start.nest")).unwrap();

    rig.click("Machine");
    choose(&mut rig, "Machine", "cl-980");
    drop_list(&mut rig, "file,qty,material,thickness\nlid,2,Zorbite,16 ga\nrib,5,A36,1/4 in");
    rig.click(Metal::Stainless.name());
    rig.click("A36, 6.35 mm");

    let [start_path, list] = ["start.nest", "list.csv"].map(|name| rig.path(name).display().to_string());
    let flags = "--machine cl-980 --metal Zorbite=stainless --material A36 --thickness 1/4in -o unused.nest".split(' ');
    let by_flags =
        crate::cli::job_before_nesting([start_path.as_str(), &list].into_iter().chain(flags), &Default::default());

    assert_ne!(by_flags.plates, start.plates, "the group is re-spaced for the kerf");
    assert_eq!(*rig.job(), by_flags);
}
