//! Lists as CAD programs and shops lay them out.

use super::{doubts, list, list_with, told};
use crate::files::part_list::choices::{ColumnChoice, ListChoices};
use crate::files::part_list::{Field, ListNote, RowPart};
use crate::job::Units;

fn choosing(columns: &[(&str, Option<Field>)]) -> ListChoices {
    let columns = columns.iter().map(|&(column, field)| ColumnChoice { column: column.into(), field }).collect();
    ListChoices { columns, ..ListChoices::default() }
}

#[test]
fn the_headings_of_cad_programs_are_known() {
    for header in [
        "ITEM NO.,PART NUMBER,DESCRIPTION,SW-Material,Sheet Metal Thickness,Left hand/QTY.",
        "Item,SW-File Name(File Name),Material Cost,Material Name,Material Thickness,Item QTY",
        "Pos,Zeichnungs-Nr.,Materialnummer,Werkstoff,Materialstärke [mm],Gesamtmenge",
        "INDEX,ASM.MBR.NAME,Qty on hand,PTC_MATERIAL_NAME,SMT_THICKNESS,RPT.QTY",
    ] {
        let read = list(format!("{header}\n1,lid,77,AISI 304,2,6\n2,rib,78,6061 Alloy,3,4"));
        assert_eq!(told(&read), ["6 lid.dxf AISI 304, 2 mm", "4 rib.dxf 6061 Alloy, 3 mm"], "{header}");
        assert_eq!(doubts(&read), [], "{header}");
    }
}

#[test]
fn a_total_goes_before_a_quantity_and_a_competitor_is_a_doubt() {
    let total = list("Part,Qty,Total Qty\nlid,2,10");
    assert_eq!((told(&total), doubts(&total)), (vec!["10 lid.dxf".to_owned()], vec![]));
    for competitor in ["Total", "Large/QTY."] {
        let read = list(format!("Part,Qty,{competitor}\nlid,2,10\nrib,3,15"));
        assert!(
            matches!(doubts(&read)[..], [ListNote::CompetingColumns { field: Field::Quantity, .. }]),
            "{competitor}"
        );
    }
    assert_eq!(doubts(&list("Part,Qty,Total\nlid,2,10.50\nrib,3,7")), []);
}

#[test]
fn a_column_that_decides_the_metal_is_never_dropped_in_silence() {
    let misspelt = list("file,qty,Thikness\nlid,2,5");
    assert_eq!(told(&misspelt), ["2 lid.dxf 5 mm"]);
    assert!(matches!(doubts(&misspelt)[..], [ListNote::Misspelt { field: Field::Thickness, .. }]));
    for cell in ["10 ga", "S355"] {
        assert!(matches!(doubts(&list(format!("file,qty,Spec\nlid,2,{cell}")))[..], [ListNote::MayMatter { .. }]));
    }
}

#[test]
fn quantities_within_assemblies_are_multiplied_however_the_list_is_indented() {
    for text in [
        "Item,Part,Qty\n1,Frame,3\n1.1,lid,2\n1.2,Leg set,4\n1.2.1,rib,5\n2,a,1",
        "Level,Part,Qty\n1,Frame,3\n.2,lid,2\n.2,Leg set,4\n..3,rib,5\n1,a,1",
        "Part,Qty\nFrame,3\n  lid,2\n  Leg set,4\n    rib,5\na,1",
    ] {
        let read = list(text);
        assert_eq!(told(&read), ["6 lid.dxf", "60 rib.dxf", "1 a.dxf"], "{text}");
        assert_eq!(doubts(&read), [ListNote::Multiplied]);
        let as_totals = list_with(text, &ListChoices { are_totals: true, ..ListChoices::default() }, Units::Inches);
        assert_eq!(told(&as_totals), ["2 lid.dxf", "5 rib.dxf", "1 a.dxf"]);
    }
    assert_eq!(told(&list("Pos,Part,Qty\n1.1,lid,2\n1.2,rib,5\n1.10,a,3")), ["2 lid.dxf", "5 rib.dxf", "3 a.dxf"]);
    assert_eq!(told(&list("Part,Qty\n  lid,2\n    a,5")), ["2 lid.dxf", "5 a.dxf"]);
}

#[test]
fn a_row_with_no_drawing_is_refused_until_the_user_leaves_it_out() {
    let text = "Part,Qty,Bounding Box Length,Bounding Box Width\nlid,2,80,40\nM8 nut,9,13,13";
    assert_eq!(told(&list(text)), ["row 3: there is no drawing \"M8 nut\""]);
    let read = list_with(text, &ListChoices { skips_missing: true, ..ListChoices::default() }, Units::Millimetres);
    assert_eq!(
        (told(&read), doubts(&read)),
        (vec!["2 lid.dxf".into()], vec![ListNote::Missing(vec!["M8 nut".into()])])
    );
    assert_eq!(told(&list("file,qty\nlid,2\n#N/A,40")), ["row 3: the file is the error #N/A"]);
    assert!(told(&list("file,qty,length,width\nplate,2,80,40"))[0].contains("no drawing"));
}

#[test]
fn a_cut_list_needs_no_drawings() {
    let sizes = |text: &str, units| {
        let read = list_with(text, &ListChoices::default(), units);
        assert!(read.refusal.is_none() && doubts(&read).is_empty(), "{text}: {:?}", told(&read));
        let size = |part: &RowPart| match part {
            RowPart::Blank(drawing) => Units::Millimetres.format_size(drawing.region.bounds()),
            RowPart::File(_) => "file".to_owned(),
        };
        Vec::from_iter(read.rows.iter().map(|row| format!("{} of {}", row.quantity, size(&row.part))))
    };
    let expected = ["4 of 304.8 × 38.1 mm", "1 of 254 × 254 mm"];
    assert_eq!(sizes("Qty,Length,Width\n4,12,1 1/2\n1,10,10\n5,,", Units::Inches), expected);
    assert_eq!(sizes("Name;Stk;Länge (mm);Breite\nSteg;4;304,8;38,1\nFuß;1;254;254", Units::Inches), expected);
    assert_eq!(sizes("Label,Size,Dia,Pcs\nweb,12 x 1.5 in,,4\ndisc,,254,1", Units::Millimetres), expected);
    assert_eq!(sizes("file,qty,L,W\nlid,2,9,9\n,3,50,20", Units::Millimetres), ["2 of file", "3 of 50 × 20 mm"]);
    assert_eq!(told(&list("Name,Qty,Size\nweb,2,3x100x200")), ["2 web 3 mm"]);
    assert!(told(&list("Qty;Length;Width\n2;1.250;600"))[0].contains("could be 1.25 or 1250"));
    assert_eq!(doubts(&list("Part No,Qty,Length,Width\nP-17,2,90,60")), [ListNote::Blanks { is_sure: false }]);
}

#[test]
fn a_bare_thickness_is_in_the_jobs_unit_unless_it_cannot_be() {
    for (cell, units, millimetres, is_doubt) in [
        ("1/2", Units::Inches, 12.7, false),
        (".500", Units::Inches, 12.7, false),
        ("3 mm", Units::Inches, 3.0, false),
        ("10", Units::Inches, 254.0, true),
        ("1,500", Units::Millimetres, 1.5, false),
        ("0.5", Units::Millimetres, 0.5, false),
        (".500", Units::Millimetres, 0.5, true),
        ("1/2", Units::Millimetres, 12.7, true),
        ("0.25", Units::Millimetres, 6.35, true),
    ] {
        let read = list_with(format!("file;qty;thickness\nlid;1;{cell}"), &ListChoices::default(), units);
        assert_eq!(
            (read.rows[0].material.thickness(), !doubts(&read).is_empty()),
            (Some(millimetres), is_doubt),
            "{cell}"
        );
    }
    let said = ListChoices { units: Some(Units::Inches), ..ListChoices::default() };
    let read = list_with("file,qty,thickness\nlid,1,.500", &said, Units::Millimetres);
    assert_eq!((told(&read), doubts(&read)), (vec!["1 lid.dxf 12.7 mm".to_owned()], vec![]));
}

#[test]
fn a_line_that_names_a_material_holds_for_the_rows_below() {
    let read = list("Part,Qty\nS235 3 mm\nlid,2\n304 1.5mm,\nrib,4");
    assert_eq!(told(&read), ["2 lid.dxf S235, 3 mm", "4 rib.dxf 304, 1.5 mm"]);
}

#[test]
fn the_user_says_what_a_column_holds_by_its_title_or_number() {
    let read = |text: &str, columns: &[_]| told(&list_with(text, &choosing(columns), Units::Millimetres));
    let text = "Kód,Darab,Vastagság\nlid,6,2";
    assert!(read(text, &[])[0].contains("if \"Darab\" is that"));
    assert_eq!(read(text, &[("darab", Some(Field::Quantity)), ("3", Some(Field::Thickness))]), ["6 lid.dxf 2 mm"]);
    assert_eq!(read("3,lid,6\n4,rib,7", &[("3", Some(Field::Quantity))]), ["6 lid.dxf", "7 rib.dxf"]);
    assert_eq!(read("Part,Qty,Total Qty\nlid,2,10", &[("Total Qty", None)]), ["2 lid.dxf"]);
    assert_eq!(read(text, &[("Menge", Some(Field::Quantity))]), ["there is no column \"Menge\""]);
}
