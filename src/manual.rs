//! Holds the manual against the code. `UPDATE_MANUAL=1 cargo test --lib manual` writes its tables anew.

use crate::cutting::{FindingKind, LeadChange, Misplacement, Piece, Stroke};
use crate::job::{
    CuttingParameters, HoleTreatment, Machine, RapidPlanner, Setting, Units, Value, machine_settings, set_settings,
};
use std::fmt::Write;
use std::path::{Path, PathBuf};

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn text_of(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap().replace('\r', "")
}

fn pages() -> Vec<PathBuf> {
    let mut pages = vec![in_project("README.md"), in_project("CHANGELOG.md")];
    for folder in ["docs", "docs/reference", "docs/internals"] {
        let paths = std::fs::read_dir(in_project(folder)).unwrap().map(|entry| entry.unwrap().path());
        pages.extend(paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")));
    }
    pages
}

/// The table's first line finds it in the page.
fn assert_page_has(page: &str, table: &str) {
    let (path, heading) = (in_project(page), table.lines().next().unwrap());
    let text = text_of(&path);
    let start = text.find(heading).unwrap();
    let end = text[start..].find("\n\n").map_or(text.len(), |length| start + length + 1);
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::write(path, [&text[..start], table, &text[end..]].concat()).unwrap();
    } else {
        assert_eq!(&text[start..end], table, "{page} is out of date");
    }
}

fn rows<T: Default>(settings: &[Setting<T>]) -> String {
    let (mut rows, owner) = (String::new(), &mut T::default());
    for Setting { label, flag, key, about, value } in settings {
        let default = match value {
            Value::Length(place) => format!("{} mm", place(owner)),
            Value::Rate(place, time) => format!("{} mm/{time}", place(owner)),
            Value::Number(place, unit, _) => format!("{} {unit}", place(owner)),
            Value::Count(place, _) => place(owner).to_string(),
            Value::Switch(place) => if *place(owner) { "On" } else { "Off" }.to_owned(),
            Value::Limit(place) if *place(owner) == 0.0 => "None".to_owned(),
            Value::Limit(place) => format!("{} mm", place(owner)),
            Value::Choice(place) => format!("`{}`", place(owner).names()[place(owner).chosen()].word),
            Value::Text(place, _) => place(owner).clone(),
        };
        writeln!(rows, "| {label} | `--{flag}` | `{key}` | {default} | {about} |").unwrap();
    }
    rows
}

#[test]
fn the_table_of_settings_is_that_of_the_code() {
    let heading = "| Label | Flag | Key | Default | Meaning |\n|---|---|---|---|---|\n";
    let table = [heading, &rows(set_settings::ALL), &rows(machine_settings::ALL)].concat();
    assert_page_has("docs/reference/settings.md", &table);
}

#[test]
fn each_setting_is_stored_under_its_key() {
    fn assert_stored<T: crate::files::presets::Preset + Default>(settings: &[Setting<T>]) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("preset.ron");
        crate::files::presets::save(&T::default(), Units::Millimetres, &path).unwrap();
        let text = text_of(&path);
        for setting in settings {
            let within = |rest: &'_ str, key: &str| rest.find(&format!("{key}:")).map(|at| rest[at..].to_owned());
            let found = setting.key.split('.').try_fold(text.clone(), |rest, key| within(&rest, key));
            assert!(found.is_some(), "{}", setting.key);
        }
    }
    assert_stored::<CuttingParameters>(set_settings::ALL);
    assert_stored::<Machine>(machine_settings::ALL);
}

/// One of each kind, but for those that only pass on the words of another part of the program.
fn findings() -> Vec<FindingKind> {
    use FindingKind::*;
    let other = || "other".to_owned();
    let kinds = vec![
        WrongMaterial { wanted: "steel".into(), plate: "brass".into() },
        TooClose(other()),
        NotAKerfApart { other: other(), kerf: 0.2 },
        Sliver(other()),
        MayNotShare(other()),
        InHole(other()),
        GroupTooLarge,
        AgainstRule,
        OffPlate,
        UnderClamp,
        BrokenCut,
        Strays(Stroke::LeadIn, Misplacement::IntoPart(Some(other()))),
        CompensationUnsupported,
        CompensationOffPath,
        CompensationOnSharedSpan,
        NotCompensated { has_kerf: false },
        SharedLineWithoutKerf,
        ScrapCutsWithoutKerf,
        ContourUncut,
        StretchUncut,
        HoleTooSmall,
        SlotTooNarrow,
        NeckTooNarrow,
        MarkMissed,
        SlitMissed,
        SlitStrays,
        SlitsDivide,
        LabelMissed,
        LabelOffPart,
        TinyHoleMissed(HoleTreatment::Mark),
        PierceMissing,
        KerfNotOpen,
        SkeletonCutInRemnant,
        SlugCutOutsideHole,
        CutInLoosePiece(Piece::Scrap),
        CutOffInLooseMetal,
        TabsCutAway,
        LandsBeside(Piece::Scrap),
        RapidNotJoined,
        NoSecondCutOff,
        NoWayDown,
        FirstRapidDown,
        DownAfterCutOff,
        DownAfterSkeletonCut,
        DownTooLong,
        DownOver(Piece::Scrap),
        DownBeside(Piece::Scrap),
        DownAtClamp,
        DownOffPlate,
        LeadChanged(Stroke::LeadIn, LeadChange::LeftOut),
        LeadChanged(Stroke::LeadIn, LeadChange::KeptByHand(Misplacement::IntoPart(None))),
        NoRoomForTab,
        WeakTabs,
        NoMachineTab(1),
        HandTabTooLong,
        NoEdgeForTab,
        GroupTabsArePlain,
        HandLeadsInGroup,
        HandStartPassedOver,
        HangsOnLoosePiece,
        NoBed,
        MustStartAtZero,
        PlannerCannotLift(RapidPlanner::Direct),
        OrderChangedForWay,
        HandWorkFitted,
        BlockedByLoosePieces,
        LeadOutOverSlug,
        NoRoomForLoop,
        LoopNeedsLift,
        PrePierceUnsupported,
        FilmUnsupported,
        StopsToChangePower,
        TextTurnedOver,
        SlugOverHole,
        CutsTooNear,
        TinyHoles { count: 2, treatment: HoleTreatment::Skip },
        SkeletonNeedsLift,
        SkeletonFreesCutOff,
        SkeletonTooNarrow { spacing_needed: 4.2 },
        SkeletonAtTabs,
        SkeletonAtClamps,
        SkeletonPieceTooLarge,
        SkeletonLooseScrap,
        SkeletonSparesRemnant,
        SlugsWhole { can_lift: true },
    ];
    let listed = format!("{kinds:?} Unanswered ImportDoubt Set CutOff Unwritable Label");
    let (_, declared) = include_str!("cutting/findings/kinds.rs").split_once("pub enum FindingKind").unwrap();
    let is_no_letter = |letter: char| !letter.is_alphabetic();
    for line in declared.lines().skip(1).take_while(|line| *line != "}") {
        let name = line.trim().split(is_no_letter).next().unwrap();
        assert!(!name.starts_with(char::is_uppercase) || listed.split(is_no_letter).any(|word| word == name), "{name}");
    }
    kinds
}

#[test]
fn the_list_of_findings_is_that_of_the_code() {
    let (mut remedied, mut others) =
        (Vec::<(String, Vec<String>)>::new(), "| Finding, with no remedy |\n|---|\n".to_owned());
    for kind in findings() {
        let text = kind.text(Units::Millimetres);
        match kind.remedy(Units::Millimetres) {
            None => writeln!(others, "|{text}|").unwrap(),
            Some(remedy) => match remedied.iter_mut().find(|(known, _)| *known == remedy) {
                Some((_, texts)) => texts.push(text),
                None => remedied.push((remedy, vec![text])),
            },
        }
    }
    let mut table = "| Finding | Remedy |\n|---|---|\n".to_owned();
    for (remedy, texts) in remedied {
        writeln!(table, "| {} | {remedy} |", texts.join("<br>")).unwrap();
    }
    assert_page_has("docs/reference/findings.md", &table);
    assert_page_has("docs/reference/findings.md", &others);
}

#[test]
fn each_flag_of_the_manual_exists() {
    fn collect(command: &clap::Command, flags: &mut Vec<String>) {
        for flag in command.get_arguments() {
            flags.extend(flag.get_long_and_visible_aliases().into_iter().flatten().map(str::to_owned));
        }
        for subcommand in command.get_subcommands() {
            collect(subcommand, flags);
        }
    }
    let mut known = ["help", "locked", "path", "no-default-features"].map(str::to_owned).to_vec();
    collect(&crate::cli::command(), &mut known);
    for page in
        pages().iter().filter(|page| page.parent().is_some_and(|it| it.ends_with("docs") || it.ends_with("reference")))
    {
        for rest in text_of(page).split([' ', '`']).filter_map(|word| word.strip_prefix("--")) {
            let flag = rest.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-').next().unwrap();
            assert!(known.iter().any(|each| each == flag), "{}: --{flag}", page.display());
        }
    }
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let kept =
            heading.trim_start_matches(['#', ' ']).chars().filter(|it| it.is_alphanumeric() || " -".contains(*it));
        String::from_iter(kept).to_lowercase().replace(' ', "-")
    };
    for page in pages() {
        let text = text_of(&page);
        for link in
            text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()).filter(|it| !it.contains("://"))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", page.display());
            let has_heading = || text_of(&target).lines().any(|line| line.starts_with('#') && anchor(line) == heading);
            assert!(heading.is_empty() || has_heading(), "{}: {link}", page.display());
        }
    }
}
