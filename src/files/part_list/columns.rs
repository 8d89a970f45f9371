//! Finds a list's header, and what its columns mean.

use super::paths::drawing_stem;
use super::table::Line;
use crate::files::{Cause, WarningKind};
use crate::job::Units;
use std::path::PathBuf;

/// A title may take this many rows above the header.
const HEADER_SEARCH: usize = 50;
/// This many rows tell which column holds the files.
const SAMPLE: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    File,
    Quantity,
    Rotation,
    Mirror,
    Priority,
    Material,
    Thickness,
    Sharing,
    Extras,
    PartsInHoles,
    Gauge,
    Order,
    Tabs,
}

const FIELDS: usize = Field::Tabs as usize + 1;

/// In the order of `Field`, and the surest spelling first. Only a header's letters count.
const SPELLINGS: [&str; FIELDS] = [
    "file filename filepath files path dxf dxffile dxffilename dxfpath dxfname svg drawingfile partfile cadfile datei dateiname \
     pfad fichier archivo bestand plik soubor файл drawing drawingname zeichnung part partname name partnumber partno item teil",
    "quantity qty qnty quant quan quantities qtyrequired qtyreq qtyreqd quantityrequired requiredqty requiredquantity \
     orderqty qtyordered totalqty totalquantity count pcs pieces copies demand amount required anzahl menge stück stk stückzahl \
     quantité qté cantidad quantità aantal antal ilość počet количество колво noof nooff",
    "rotation rotations rotate rot rotationrule rotationstep allowrotation allowedrotation allowedrotations canrotate angles \
     angle orientation orientations drehung drehen",
    "mirror mirroring mirrored allowmirror allowmirroring mirrorallowed maymirror canmirror flip allowflip spiegeln",
    "priority prio pri priorität priorité prioridad",
    "material materials materialname materialtype mat matl grade werkstoff matériau matière materiale materiaal",
    "thickness thick thk thickn materialthickness sheetthickness platethickness dicke stärke blechdicke épaisseur espesor \
     spessore dikte t",
    "commonline commonlines commoncut commoncuts commonlinecut commonlinecutting commonedge clc sharing share sharecuts sharedcuts gemeinsamerschnitt",
    "extras extraqty extraquantity fillers filler fillerqty fillerquantity optionalqty optionalquantity füllteile",
    "partsinholes partinhole partinpart partsinparts nestinholes useholes fillholes",
    "gauge gage ga sheetgauge",
    "order ordernumber orderno ordernr orderid workorder salesorder purchaseorder po ponumber job jobnumber jobno auftrag \
     auftragsnummer auftragsnr commande pedido ordine customer customername client kunde cliente klant",
    "tabs tab microjoints microjoint microtabs stege",
];
/// Any other header with one of these in it will do, such as `Sheet Metal Thickness`.
const KEY_WORDS: [(Field, &[&str]); 2] = [
    (
        Field::Thickness,
        &["thickness", "dicke", "stärke", "épaisseur", "espesor", "spessore", "dikte", "grubość", "толщина"],
    ),
    (Field::Gauge, &["gauge", "gage"]),
];
/// Words that may follow a header, and what they say of lengths.
const UNIT_WORDS: [(&str, Option<Units>); 9] = [
    ("mm", Some(Units::Millimetres)),
    ("in", Some(Units::Inches)),
    ("inch", Some(Units::Inches)),
    ("inches", Some(Units::Inches)),
    ("pcs", None),
    ("ea", None),
    ("deg", None),
    ("degrees", None),
    ("stk", None),
];

#[derive(Default)]
pub(super) struct Columns {
    /// In the order of `Field`.
    places: [Option<usize>; FIELDS],
    /// Empty for a list without a header.
    titles: Vec<String>,
    pub(super) thickness_units: Units,
}

/// Of the tables that a file could be, the one that reads best: its columns and the rows below its header.
pub(super) fn best_table(
    tables: Vec<Vec<Line>>,
    find: &mut impl FnMut(&str) -> Option<PathBuf>,
) -> Result<(Columns, Vec<Line>), Cause> {
    let mut best = None;
    for mut lines in tables {
        let Some((columns, first)) = with_header(&lines, find).or_else(|| without_header(&lines)) else { continue };
        let finds_files = columns.place(Field::File).is_some_and(|place| drawings_in(&lines[first..], place, find) > 0);
        let merit = (columns.has(Field::Quantity), finds_files, columns.places.iter().flatten().count());
        if best.as_ref().is_none_or(|(most, _)| merit > *most) {
            best = Some((merit, (columns, lines.split_off(first))));
        }
    }
    let missing = || Cause::Unusable("no header with the columns \"file\" and \"quantity\" was found".to_owned());
    let (columns, lines) = best.ok_or_else(missing)?.1;
    columns.require_quantities(&lines)?;
    Ok((columns, lines))
}

fn with_header(lines: &[Line], find: &mut impl FnMut(&str) -> Option<PathBuf>) -> Option<(Columns, usize)> {
    let headers = lines.iter().take(HEADER_SEARCH).enumerate().map(|(index, line)| (Columns::titled(line), index + 1));
    let merit = |columns: &Columns| columns.places.iter().flatten().count();
    let usable = headers.filter(|(columns, _)| columns.has(Field::File) || columns.has(Field::Quantity));
    let (mut columns, first) = usable.min_by_key(|(columns, _)| std::cmp::Reverse(merit(columns)))?;
    // "Part" may hold descriptions while a column of some other name holds the files.
    let mut holds_files = |place: &usize| drawings_in(&lines[first..], *place, find) > 0;
    let free = (0..columns.titles.len()).filter(|place| !columns.places.contains(&Some(*place)));
    let titled = columns.place(Field::File);
    columns.places[Field::File as usize] = titled.into_iter().chain(free).find(&mut holds_files).or(titled);
    columns.has(Field::File).then_some((columns, first))
}

/// Files, or files and quantities. With more columns it would be a guess which is the quantity.
fn without_header(lines: &[Line]) -> Option<(Columns, usize)> {
    let first =
        lines.iter().take(HEADER_SEARCH).position(|line| line.cells.iter().any(|cell| is_drawing_name(cell)))?;
    let file = lines[first].cells.iter().position(|cell| is_drawing_name(cell));
    let mut columns = Columns::default();
    columns.places[Field::File as usize] = file;
    match lines[first..].iter().map(|line| line.cells.len()).max()? {
        1 => {}
        2 => columns.places[Field::Quantity as usize] = file.map(|place| 1 - place),
        _ => return None,
    }
    Some((columns, first))
}

pub(super) fn is_sum(line: &Line) -> bool {
    const SUMS: [&str; 8] = ["total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt", "totalparts"];
    line.cells.iter().any(|cell| SUMS.contains(&spelling(cell).0.as_str()))
}

fn is_drawing_name(cell: &str) -> bool {
    drawing_stem(cell).is_some()
}

fn drawings_in(lines: &[Line], place: usize, find: &mut impl FnMut(&str) -> Option<PathBuf>) -> usize {
    lines.iter().take(SAMPLE).filter_map(|line| line.cells.get(place)).filter(|cell| find(cell).is_some()).count()
}

/// A header's letters without its unit, and that unit.
fn spelling(title: &str) -> (String, Option<Units>) {
    let title = title.to_lowercase().replace('"', " in");
    let mut words: Vec<&str> =
        title.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let unit = UNIT_WORDS.iter().find(|(word, _)| words.len() > 1 && words.last() == Some(word));
    words.truncate(words.len() - usize::from(unit.is_some()));
    (words.concat(), unit.and_then(|(_, units)| *units))
}

impl Columns {
    pub(super) fn titled(header: &Line) -> Self {
        let spelled: Vec<_> = header.cells.iter().map(|title| spelling(title)).collect();
        let place = |known: &str| known.split(' ').find_map(|wanted| spelled.iter().position(|(own, _)| own == wanted));
        let mut places = SPELLINGS.map(place);
        for (field, words) in KEY_WORDS {
            let says = |place: &usize| {
                let has_any = |words: &[&str]| words.iter().any(|word| spelled[*place].0.contains(word));
                !places.contains(&Some(*place)) && has_any(words) && !has_any(&["coat", "paint", "film", "toler"])
            };
            places[field as usize] = places[field as usize].or((0..spelled.len()).find(says));
        }
        let thickness_units = places[Field::Thickness as usize].and_then(|place| spelled[place].1).unwrap_or_default();
        Self { places, titles: header.cells.clone(), thickness_units }
    }

    pub(super) fn has(&self, field: Field) -> bool {
        self.place(field).is_some()
    }

    pub(super) fn place(&self, field: Field) -> Option<usize> {
        self.places[field as usize]
    }

    pub(super) fn cell<'a>(&self, line: &'a Line, field: Field) -> &'a str {
        self.place(field).and_then(|place| line.cells.get(place)).map_or("", String::as_str)
    }

    /// A number beyond the last column, which a decimal comma in a list with commas leaves there.
    pub(super) fn overflow<'a>(&self, line: &'a Line) -> Option<&'a String> {
        line.cells.get(self.titles.len()).filter(|cell| !self.titles.is_empty() && cell.parse::<u32>().is_ok())
    }

    /// Whether a row is a sum, a comment, a note or the header again.
    pub(super) fn is_aside(&self, line: &Line) -> bool {
        let (name, quantity) = (self.cell(line, Field::File), self.cell(line, Field::Quantity));
        line.cells == self.titles
            || line.cells[0].starts_with('#')
            || is_sum(line)
            || line.cells.iter().all(|cell| !cell.contains(char::is_alphanumeric))
            || (self.has(Field::Quantity)
                && quantity.is_empty()
                && (name.is_empty() || name.contains(' '))
                && !is_drawing_name(name))
    }

    fn unused(&self) -> impl Iterator<Item = (usize, &String)> {
        self.titles
            .iter()
            .enumerate()
            .filter(|(place, title)| !title.is_empty() && !self.places.contains(&Some(*place)))
    }

    /// Taking one of each would be a silent mistake if the quantities stand under a header that we do not know.
    fn require_quantities(&self, lines: &[Line]) -> Result<(), Cause> {
        let is_count = |place: usize| {
            lines.iter().any(|line| line.cells.get(place).is_some_and(|cell| cell.parse::<u32>().is_ok()))
        };
        // "Order" may as well be how many are ordered.
        let order = self.place(Field::Order).map(|place| (place, &self.titles[place]));
        match self.unused().chain(order).find(|(place, _)| is_count(*place)) {
            Some((_, title)) if !self.has(Field::Quantity) => {
                Err(Cause::Unusable(format!("there is no column \"quantity\"; if \"{title}\" is that, rename it")))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn notes(&self) -> Vec<WarningKind> {
        let unused = self.unused().map(|(_, title)| WarningKind::UnusedColumn(title.clone()));
        unused.chain((!self.has(Field::Quantity)).then_some(WarningKind::NoQuantities)).collect()
    }
}
