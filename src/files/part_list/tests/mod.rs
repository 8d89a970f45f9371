mod cad;
mod workbooks;

use super::*;
use crate::files::testing::{dxf, rectangle};
use crate::files::{ImportOptions, import};
use crate::job::{Job, Rotation, TabRule};
use std::ops::ControlFlow;
use std::path::PathBuf;

pub(crate) fn rows_found_by(bytes: &[u8], find: FindDrawing) -> Result<Vec<Row>, Cause> {
    let list = PartList::parse(Path::new("list.csv"), bytes, &ListChoices::default(), Units::Millimetres, find)?;
    list.into_rows().map(|(rows, _)| rows)
}

/// Beside the list lie the drawings of these names.
fn find(name: &str) -> Option<PathBuf> {
    let stem = name.trim_end_matches(".dxf");
    ["a", "b, left", "lid", "rib", "00420", "310.1", "310.10"].contains(&stem).then(|| format!("{stem}.dxf").into())
}

fn rows(bytes: impl AsRef<[u8]>) -> Result<Vec<Row>, Cause> {
    rows_found_by(bytes.as_ref(), &mut find)
}

fn list_with(bytes: impl AsRef<[u8]>, choices: &ListChoices, units: Units) -> PartList {
    PartList::parse(Path::new("list.csv"), bytes.as_ref(), choices, units, &mut find).unwrap()
}

fn list(bytes: impl AsRef<[u8]>) -> PartList {
    list_with(bytes, &ListChoices::default(), Units::Millimetres)
}

/// Each row as `2 lid.dxf S235, 3 mm`, or else why the list is refused.
fn told(list: &PartList) -> Vec<String> {
    let tell = |row: &Row| format!("{} {} {}", row.quantity, row.name(), row.material.describe(Units::Millimetres));
    match &list.refusal {
        Some(why) => vec![why.to_string()],
        None => list.rows.iter().map(|row| tell(row).trim().to_owned()).collect(),
    }
}

/// The notes that need attention.
fn doubts(list: &PartList) -> Vec<ListNote> {
    let note =
        |warning: &Warning| if let WarningKind::List { note, .. } = &warning.kind { Some(note.clone()) } else { None };
    list.warnings.iter().filter_map(note).filter(ListNote::needs_attention).collect()
}

#[test]
fn a_list_reads_the_same_however_it_was_typed() {
    let forms = [
        "file,quantity\na.dxf,4\n\"b, left.dxf\",1200",
        "\u{feff}File Name;Qty.\r\na.dxf;4,0\r\n;\r\nb, left.dxf;1.200\r\n",
        "sep=\t\rQTY (pcs)\tNote\tDXF\r4 pcs\t\ta.dxf\r1 200\trush\tb, left.dxf\r",
        "Order 17, for Friday\n\n,Pos,Part,Drawing file,Anzahl\n,1,Foot,a.dxf,4\n,2,Arm,\"b, left.dxf\",\"1,200\"\n,,,Total,1204",
        "| file | quantity |\n|---|---|\n| a.dxf | 4 |\n# a comment\n| b, left.dxf | 1200 |",
        "a.dxf;4\nb, left.dxf;1200",
    ];
    for text in forms {
        let read: Vec<_> = rows(text).unwrap().into_iter().map(|row| (row.name(), row.quantity)).collect();
        assert_eq!(read, [("a.dxf".into(), 4), ("b, left.dxf".into(), 1200)], "{text}");
    }
}

#[test]
fn rules_and_materials_are_read() {
    let text = "file;qty;Rotation;Mirroring;Priority;Material;Thickness (in)\n\
        a.dxf;1;180°;Yes;2;S235;1/8\na.dxf;1;22,5;;;;3 mm\na.dxf;1;0,90;no;-1;;";
    let read = rows(text)
        .unwrap()
        .into_iter()
        .map(|row| (row.rotation, row.may_mirror, row.priority, row.material.thickness()));
    let expected = [
        (Rotation::HalfTurns, true, 2, Some(3.175)),
        (Rotation::Step(22.5), false, 0, Some(3.0)),
        (Rotation::Angles(vec![0.0, 90.0]), false, -1, None),
    ];
    assert_eq!(read.collect::<Vec<_>>(), expected);
}

#[test]
fn extras_and_the_rule_for_holes_are_read() {
    let read = rows("file,qty,Extras,Parts in holes\na.dxf,0,25,no\na.dxf,3,,\na.dxf,1,-,yes").unwrap();
    let read: Vec<_> = read.iter().map(|row| (row.quantity, row.extras, row.keeps_holes_empty)).collect();
    assert_eq!(read, [(0, 25, true), (3, 0, false), (1, 0, false)]);
    let error = rows("file,qty,fillers,part in part\na.dxf,1,-2,\na.dxf,1,,maybe").unwrap_err().to_string();
    assert!(error.contains("extras \"-2\"") && error.contains("holes is \"maybe\""), "{error}");
}

#[test]
fn orders_and_the_rule_for_tabs_are_read() {
    let read = rows("file,Order qty,Customer,Tabs\na.dxf,1,Acme  Ltd,yes\na.dxf,2,,\na.dxf,3,17,never").unwrap();
    let read: Vec<_> = read.iter().map(|row| (row.quantity, row.order.as_str(), row.tabs)).collect();
    assert_eq!(read, [(1, "Acme Ltd", TabRule::Always), (2, "", TabRule::AsSet), (3, "17", TabRule::Never)]);
    assert!(rows("file,order\na.dxf,4").unwrap_err().to_string().contains("if \"order\" is that"));
    assert!(rows("file,qty,tabs\na.dxf,4,often").unwrap_err().to_string().contains("tabs are \"often\""));
}

#[test]
fn every_bad_row_is_named_by_its_number() {
    let text = "file,qty,thickness\n\na.dxf,-1\na.dxf,2\n\n\nc.dxf,1\na.dxf,2.5\na.dxf,1,1,5\na.dxf,1.000\n,3\na.dxf,\na.dxf,1,thin";
    let Err(Cause::BadRows(bad)) = rows(text) else { panic!() };
    assert_eq!(bad.iter().map(|(number, _)| *number).collect::<Vec<_>>(), [3, 7, 8, 9, 10, 11, 12, 13]);
    assert!(rows("file,wanted\na.dxf,4").unwrap_err().to_string().contains("if \"wanted\" is that"));
}

#[test]
fn a_workbook_reads_like_a_list() {
    let read = rows(include_bytes!("../../../../tests/frozen/list.xlsx")).unwrap();
    let read: Vec<_> = read.iter().map(|row| (row.number, row.quantity, row.material.thickness())).collect();
    assert_eq!(read, [(4, 4, Some(1.5)), (6, 1200, Some(3.0))]);
}

#[test]
fn a_small_workbook_that_unpacks_to_too_much_is_refused() {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let quickly = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    archive.start_file("xl/sharedStrings.xml", quickly).unwrap();
    for _ in 0..130 {
        std::io::Write::write_all(&mut archive, &vec![b' '; 1 << 20]).unwrap();
    }
    let error = rows(archive.finish().unwrap().into_inner()).unwrap_err().to_string();
    assert!(error.contains("once it is unpacked"), "{error}");
}

#[test]
fn drawings_are_found_by_windows_paths_in_any_case_and_by_their_models() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("Parts")).unwrap();
    let pair = rectangle(0.0, 0.0, 40.0, 30.0) + &rectangle(50.0, 0.0, 40.0, 30.0);
    std::fs::write(folder.path().join("Parts").join("Кронштейн.DXF"), dxf(&pair)).unwrap();
    let text = "file,quantity,material\n.\\parts\\кронштейн.dxf,1,steel\nZ:\\Jobs\\17\\Parts\\Кронштейн.DXF,2,brass\nParts/Кронштейн.SLDPRT,3,";
    let list = folder.path().join("list.CSV");
    std::fs::write(&list, encoding_rs::WINDOWS_1251.encode(text).0).unwrap();
    let mut job = Job::default();
    import(&mut job, &[list], &ImportOptions::default(), |_| ControlFlow::Continue(())).unwrap();
    let read: Vec<_> = job.drawings.iter().map(|each| (each.quantity, each.material.name())).collect();
    assert_eq!(read, [(2, "steel"), (4, "brass"), (6, "")]);
}

#[test]
fn a_thickness_is_found_under_a_longer_header_or_as_a_gauge() {
    let thickness = |text: &str| rows(text).map(|rows| rows[0].material.thickness());
    assert_eq!(thickness("file,qty,Sheet Metal Thickness (in)\na.dxf,1,0.5").unwrap(), Some(12.7));
    assert_eq!(thickness("file,qty,Material,Gauge\na.dxf,1,304,16").unwrap(), Some(1.588));
    assert_eq!(thickness("file,qty,Gauge,Thickness\na.dxf,1,16,1.5").unwrap(), Some(1.5));
    assert_eq!(thickness("file,qty,Steel Gage\na.dxf,1,1/4").unwrap(), Some(6.35));
    assert!(thickness("file,qty,Gauge\na.dxf,1,1.5").is_err());
}

#[test]
fn a_full_path_without_its_extension_means_its_own_folder_before_that_of_the_list() {
    let [beside_list, elsewhere] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    for folder in [&beside_list, &elsewhere] {
        std::fs::write(folder.path().join("lid.dxf"), "").unwrap();
    }
    let found = paths::Finder::new(beside_list.path()).find(elsewhere.path().join("lid").to_str().unwrap());
    assert_eq!(found, Some(elsewhere.path().join("lid.dxf")));
}

#[test]
fn the_material_is_gathered_from_the_title_the_headings_and_all_its_columns() {
    let told_of = |text: &str| told(&list_with(text, &ListChoices::default(), Units::Inches));
    assert_eq!(told_of("Material: 304 SS 16GA\npart,qty\nlid,2"), ["2 lid.dxf 304 SS, 16 ga"]);
    assert_eq!(told_of("Material,A36,Thickness,.25\npart,qty\nlid,2"), ["2 lid.dxf A36, 6.35 mm"]);
    assert_eq!(
        told_of("part,qty\n1/4 A36,\nlid,2\n.125 5052,\nrib,3\nHardox 450,\na,1"),
        ["2 lid.dxf A36, 6.35 mm", "3 rib.dxf 5052, 3.175 mm", "1 a.dxf Hardox 450"]
    );
    assert_eq!(
        told_of("part,qty,material,grade,finish\nlid,1,SS,316,2B\nrib,1,A572,50,Powder coat"),
        ["1 lid.dxf SS 316 2B", "1 rib.dxf A572 50"]
    );
    assert_eq!(
        doubts(&list("part,qty,material,finish\nlid,1,Steel,Galvanized")),
        [ListNote::FinishDecides("Galvanized".into())]
    );
    assert_eq!(
        told_of("part,qty,material,thk\nlid,1,HRS 7GA,.1875\nrib,1,Steel 11 GA (.120),\na,1,A572 GR50,#10"),
        ["1 lid.dxf HRS, 4.762 mm", "1 rib.dxf Steel, 11 ga", "1 a.dxf A572 GR50, 10 ga"]
    );
}

#[test]
fn blanks_are_read_as_a_structural_shop_lists_them() {
    let sizes = |text: &str| {
        let size = |row: Row| match row.part {
            RowPart::Blank(drawing) => (Units::Inches.format_size(drawing.region.bounds()), drawing.region.holes.len()),
            RowPart::File(_) => panic!("{text}"),
        };
        Vec::from_iter(list_with(text, &ListChoices::default(), Units::Inches).rows.into_iter().map(size))
    };
    let plain = |size: &str| vec![(size.to_owned(), 0)];
    assert_eq!(sizes("mark,qty,size\np1,2,PL 1/2 x 6 x 12"), plain("6 × 12 in"));
    assert_eq!(sizes("name,qty,length (ft),width\nx,2,4,3"), plain("48 × 3 in"));
    assert_eq!(sizes("name,qty,length,width\nx,2,2'-6\",3\nTUBE 2x2x1/4,1,36,2"), plain("30 × 3 in"));
    assert_eq!(sizes("name,qty,l,w,make/buy\nAngle bracket 2x4,2,4,3,Make\ny,2,5,3,Buy"), plain("4 × 3 in"));
    assert_eq!(sizes("id,qty,dia\n1,2,10"), plain("10 × 10 in"));
    assert_eq!(sizes("name,qty,od,id\nx,2,10,6"), [("10 × 10 in".to_owned(), 1)]);
    let mixed = list_with("name,qty,length,width,thk (mm)\nx,2,48,24,6", &ListChoices::default(), Units::Inches);
    assert!(matches!(doubts(&mixed)[..], [ListNote::UnitInDoubt { .. }]));
    assert!(told(&list("part,qty,,part,qty\nlid,1,,rib,2"))[0].contains("a second table begins in column 4"));
}
