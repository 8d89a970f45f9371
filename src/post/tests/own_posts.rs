use super::dialects::marked_job;
use super::*;
use crate::files::presets::{self, Preset};
use crate::files::{load_job, save_job};

/// The manual's worked example.
fn mach3_text() -> &'static str {
    let (_, section) = include_str!("../../../docs/reference/post-files.md").split_once("```ron").unwrap();
    section.split_once("```").unwrap().0
}

fn with_post(mut job: Job, dialect: Dialect) -> Job {
    dialect.validate().unwrap();
    job.machine.choose_dialect(dialect);
    job
}

fn linuxcnc_copy() -> Dialect {
    Controller::LinuxCnc.shipped_dialect().renamed("copy")
}

#[test]
fn the_manuals_mach3_post_reads_back_and_stays_with_the_job() {
    let mut job = with_post(random_job(&mut Rng::with_seed(20)), presets::parse(mach3_text()).unwrap());
    assert!(plan(&job).has_errors(), "a plasma torch cannot etch");
    job.drawings[0].marks = Vec::new().into();
    assert_reads_back(&job);
    assert_eq!(program_name(&job, 0), "plate-01.tap");

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("job.nest");
    save_job(&job, &path).unwrap();
    assert_eq!(load_job(&path).unwrap().machine, job.machine);
    presets::save(&job.machine, Units::Inches, &path).unwrap();
    assert_eq!(presets::load::<crate::job::Machine>(&path).unwrap(), job.machine);
}

#[test]
fn each_style_of_arcs_numbers_and_comments_reads_back() {
    let mut rng = Rng::with_seed(21);
    for (arcs, zeros, comments, sign) in [
        (ArcStyle::AbsoluteCentre, Zeros::All, CommentStyle::Semicolon, "\nN10 G90.1\n"),
        (ArcStyle::Radius, Zeros::AfterPoint, CommentStyle::Off, " R"),
        (ArcStyle::Lines, Zeros::Trimmed, CommentStyle::SpacedParentheses, "( JOB )"),
    ] {
        let mut dialect = Dialect { arcs, comments, ..linuxcnc_copy() };
        (dialect.numbers.zeros, dialect.numbers.mm_decimals) = (zeros, 3);
        dialect.line_numbers = LineNumbers::Every { step: 10, highest: 30 };
        let job = with_post(random_job(&mut rng), dialect);
        assert_reads_back(&job);
        let program = text(&job).unwrap();
        assert!(program.contains(sign) && !program.contains("N40"), "{sign}");
        assert_eq!(program.contains("G2 "), arcs != ArcStyle::Lines);
        assert_eq!(program.contains("Z15.000"), zeros == Zeros::All);
        assert_eq!(program.contains("PART"), comments != CommentStyle::Off);
    }
}

#[test]
fn each_block_stands_in_its_place() {
    let mut dialect = linuxcnc_copy();
    let is_usual = |block: &Block| !matches!(block, Block::FeedChange | Block::PowerChange);
    dialect.blocks = Block::ALL
        .into_iter()
        .filter(is_usual)
        .map(|block| (block, format!("M{} ({block:?} {{part}}.{{cut}})", 100 + block as u32)))
        .collect();
    let mut job = with_post(marked_job(Controller::LinuxCnc), dialect);
    job.plates[0].parts.truncate(1);
    job.cutting.rapids.planner = RapidPlanner::SafeHeight;
    let program = text(&job).unwrap();
    let blocks: Vec<&str> =
        program.lines().filter_map(|line| line.strip_prefix("M1")?.split_once(" (")?.1.strip_suffix(')')).collect();
    let expected = "FileStart 0.0, Header 0.0, PartStart 1.0, \
        BeforeRapid 1.1, HeadUp 1.1, EtchTool 1.1, HeadDown 1.1, EtchOn 1.1, EtchOff 1.1, CutTool 1.1, \
        BeforeRapid 1.2, HeadUp 1.2, HeadDown 1.2, GasOn 1.2, BeamOnInHole 1.2, AfterLeadIn 1.2, BeamOff 1.2, \
        BeforeRapid 1.3, HeadUp 1.3, HeadDown 1.3, BeamOnInHole 1.3, AfterLeadIn 1.3, BeamOff 1.3, \
        BeforeRapid 1.4, HeadUp 1.4, HeadDown 1.4, BeamOn 1.4, AfterLeadIn 1.4, BeamOff 1.4, \
        PartEnd 1.4, GasOff 1.4, HeadUp 1.4, Footer 1.4";
    assert_eq!(blocks.join(", "), expected);
    assert!(program.lines().next().unwrap().contains("(FileStart"));
}

#[test]
fn a_faulty_post_is_refused_by_name() {
    for (from, to, reason) in [
        ("{pierce}", "{peirce}", "the block BeamOn has {peirce}, but knows only"),
        ("{pierce}", "{pierce", "no partner"),
        ("BeamOff: \"M5\",", "", "the block BeamOff is missing"),
        ("BeamOff: \"M5\",", "BeamOff: \"(M5)\",", "the block BeamOff must not be empty"),
        ("BeamOff:", "BeamOf:", "BeamOf"),
        ("F{feed}", "F{fead}", "the word \"feed\" has {fead}"),
        ("\"tap\"", "\"../x\"", "the extension"),
        ("mm_decimals: 3", "mm_decimals: 1", "mm_decimals"),
        ("step: 10", "step: 0", "the step"),
        ("version: ", "version: 9", "newer"),
    ] {
        assert!(mach3_text().contains(from), "{from}");
        let error = presets::parse::<Dialect>(&mach3_text().replace(from, to)).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
    let mut dialect = linuxcnc_copy();
    (dialect.file.longest_line, dialect.words.feed) = (40, "F{feed} (a rather long remark)".into());
    assert!(text(&with_post(job_of([bracket()]), dialect)).unwrap_err().to_string().contains("allows 40 characters"));
}

#[test]
fn the_frozen_post_of_version_1_reads_and_writes() {
    let dialect: Dialect = presets::parse(include_str!("../../../tests/frozen/post-v1.ron")).unwrap();
    assert_eq!(dialect.blocks.len(), 23);
    let mut job = with_post(job_of([Region::solid(Contour::circle(Point::new(100.0, 100.0), 25.4))]), dialect);
    job.machine.post_mut().kerf_in_control = true;
    let program = text(&job).unwrap();
    for words in
        ["%\r\nO1001\r\n; JOB\r\n", "N5 G20 G90 (MS 0.1181 39.3701 23.6220)", "G4 P300", " G41 D0.0079\r\n", "R1.0000"]
    {
        assert!(program.contains(words), "{words} in {program}");
    }
}
