use super::Metal::*;
use super::*;

fn gauge(name: &str, gauge: u32) -> Material {
    Material::named(name).with_thickness(Some(Thickness::Gauge(gauge)))
}

#[test]
#[rustfmt::skip]
fn the_trades_names_are_understood() {
    for (metal, names) in [
        (MildSteel, &[
            "S235JR+N", "S 275 JR", "A36", "ASTM A36 Steel", "CRS 16ga", "Mild steel 3048x1524", "CRS 1.45 mm", "HR P&O",
            "Hot-rolled steel plate", "SS400", "SS 400", "A1011 SS Grade 36", "A1008 CS Type B", "1.0038", "St37-2",
            "Plain Carbon Steel", "AISI 1020 Steel, Cold Rolled", "Steel, Mild", "DC01", "A516-70", "MS", "Q235B",
        ][..]),
        (Galvanised, &["Galvanized steel", "DX51D+Z275", "Aluzinc", "G90 galv", "Stahl verzinkt", "S350GD", "A653 CS"]),
        (Weathering, &["Corten", "COR-TEN A", "S355J2W", "A606 Type 4", "A588 weathering steel"]),
        (HighStrength, &["S420MC", "A572", "A572-50", "A572 Gr. 50", "High strength low alloy steel", "Strenx 700 MC"]),
        (Stainless, &[
            "304", "1.4301", "Stainless Steel", "AISI 316L 2B", "SS304", "304 SS #4", "304/304L", "Нержавейка",
            "nichtrostender Stahl", "X5CrNi18-10", "T304", "430 BA", "AISI 316 Stainless Steel Sheet (SS)",
        ]),
        (Aluminium, &[
            "Aluminum 5052-H32", "EN AW-5754", "AlMg3", "alu 3mm", "Aluminium 3048x1524", "6061 Alloy", "6061-T6 (SS)",
            "1050A", "Aluminium 1050", "1050 H14",
        ]),
        (Brass, &["Brass", "Ms 63", "CuZn37", "C260 brass"]),
        (Copper, &["Copper", "C110", "Cu-ETP"]),
    ] {
        for name in names {
            assert_eq!(Material::named(name).metal(), Some(metal), "{name}");
        }
    }
    for metal in Metal::ALL {
        assert_eq!(Material::named(metal.name()).metal(), Some(metal));
    }
}

#[test]
#[rustfmt::skip]
fn a_name_that_is_not_wholly_understood_has_no_metal_until_it_is_answered() {
    for name in [
        "Tool steel", "Aluminized steel", "steel 4140", "Hardox 450", "acrylic", "AISI 1050", "1050", "Steel 1050",
        "Alloy Steel", "MS/SS", "brass steel", "Steel 3", "H13", "High carbon steel", "1.0503", "S235 3mm 5mm",
        "Inox mystery", "Steel 3x1500", "sheet",
    ] {
        let material = Material::named(name);
        assert!(material.has_unknown_name(), "{name}");
        assert_eq!(material.answered(Brass).metal(), Some(Brass));
    }
    assert_eq!(Material::named("304").answered(Brass).metal(), Some(Stainless));
    assert!(["", " n/a", "-", "Material <not specified>"].iter().all(|name| Material::named(name).is_unnamed()));
}

#[test]
fn a_thickness_in_the_name_is_the_thickness() {
    for (text, name, millimetres) in [
        ("S235 10mm", "S235", 10.0),
        ("S235 t10", "S235", 10.0),
        ("S355, t=12,5", "S355", 12.5),
        ("1/4 A36", "A36", 6.35),
        ("304 1/4\" plate", "304 plate", 6.35),
        ("A36 1-1/2 in", "A36", 38.1),
        ("CRS (16 ga) 48 x 96", "CRS", 1.519),
        ("3000x1500x3 S235", "S235", 3.0),
        ("A36 .25x48x96", "A36", 6.35),
        ("6061-T6 .125in", "6061-T6", 3.175),
        ("Hardox 450 8 mm", "Hardox 450", 8.0),
    ] {
        let material = Material::named(text);
        assert_eq!(material.name(), name, "{text}");
        assert!((material.thickness().unwrap() - millimetres).abs() < 1e-9, "{text}");
    }
    for text in ["6061 T6", "304/316", "Steel 4x8", "T304", "A572 50"] {
        assert_eq!(Material::named(text).thickness(), None, "{text}");
    }
    let with =
        |millimetres| Material::from_input("CRS 1.45 mm", Some(Thickness::Millimetres(millimetres)), Units::Inches);
    assert!(with(1.5).unwrap().thickness() == Some(1.5) && with(3.0).is_err());
}

#[test]
fn spellings_of_one_material_share_a_plate_and_other_grades_do_not() {
    let inches = |name, inches: f64| Material::new(name, inches * 25.4);
    let same = [
        vec![gauge("A36", 10), inches("a36", 0.1345), inches("ASTM A36 steel", 0.135), Material::new("A 36", 3.42)],
        vec![inches("A36", 0.125), Material::named("A36 1/8")],
        vec![gauge("A36", 11), inches("A36", 0.12)],
        vec![Material::new("A36", 3.0)],
        vec![Material::new("Mild steel", 3.0), Material::new("STEEL", 3.0), Material::named("Stahl 3 mm")],
        vec![Material::new("S355", 3.0)],
        vec![Material::new("304", 3.0), Material::new("1.4301", 3.0), Material::new("Stainless AISI 304", 3.0)],
        vec![Material::new("304 brushed", 3.0)],
        vec![Material::new("316", 3.0)],
        vec![inches("5052-H32", 0.1875), inches("Aluminum 5052 H32", 0.188)],
        vec![Material::new("Hardox 450", 3.0), Material::new("HARDOX450", 3.0).answered(HighStrength)],
    ];
    for (group, ones) in same.iter().enumerate() {
        for (other_group, others) in same.iter().enumerate() {
            for (one, other) in ones.iter().flat_map(|one| others.iter().map(move |other| (one, other))) {
                assert_eq!(one.is_same(other), group == other_group, "{one:?} and {other:?}");
            }
        }
    }
}

#[test]
fn a_gauge_goes_by_its_metals_table() {
    assert_eq!(
        ["", "304", "alu", "galv"].map(|name| gauge(name, 16).thickness()),
        [1.519, 1.588, 1.291, 1.613].map(Some)
    );
    assert_eq!(gauge("Mystery", 16).thickness(), None);
    assert_eq!(gauge("Mystery", 16).answered(Stainless).thickness(), Some(1.588));
    assert!(gauge("steel", 99).check_gauge().is_err() && gauge("copper", 16).check_gauge().is_err());
    for text in ["16GA.", "16 ga", "gauge 16", "16-gage"] {
        assert_eq!(Thickness::read(text, Units::Inches), Ok(Thickness::Gauge(16)));
    }
}

#[test]
fn any_name_reads_the_same_once_it_has_been_stored() {
    let pieces =
        ["S235", "steel", "t", "3", "1/4", "x", "mm", "ga", "48", "\"", "(", ")", ".", ",", "ß", "½", "-", " ", " "];
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..20_000 {
        let text: String = (0..rng.usize(..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let material = Material::named(&text);
        let again = Material::named(material.name()).with_thickness(material.given_thickness());
        assert_eq!(again, material, "{text}");
    }
}
