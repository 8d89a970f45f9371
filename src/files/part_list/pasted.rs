//! Quantities that were copied from a spreadsheet: one column, or names with their quantities.

use super::cells::{self, is_blank};
use super::columns::{Columns, is_sum};
use super::headings::Field;
use super::paths::drawing_stem;
use super::table::{self, TableLine};
use crate::job::{Job, counted};
use std::collections::{BTreeMap, HashMap};

/// The drawings that a column without names is for, from the top.
#[derive(Clone, Copy)]
pub(crate) enum Rows<'a> {
    /// The user has said where it begins.
    AsFarAsItGoes(&'a [usize]),
    /// A column of another length would put quantities on the wrong parts.
    All(&'a [usize]),
    /// The rows that are chosen. A single value is for each of them.
    Chosen(&'a [usize]),
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Pasted {
    /// By the drawing's index. A blank cell gives none.
    pub quantities: BTreeMap<usize, u32>,
    /// Names that no drawing has.
    pub unknown: Vec<String>,
    /// Names whose several rows were added up.
    pub summed: Vec<String>,
}

/// An error is the reason why none of it can be used.
pub(crate) fn read(text: &str, job: &Job, rows: Rows) -> Result<Pasted, String> {
    let text = table::with_plain_line_ends(text);
    let column: Vec<String> = text.lines().map(table::tidied).collect();
    let is_title = |cell: &String| Columns::titled(vec![cell.clone()], &[], None).has(Field::Quantity);
    let has_number = |cell: &String| cell.contains(|letter: char| letter.is_ascii_digit());
    let above = column.iter().take_while(|cell| !has_number(cell)).count();
    let first = column[..above].iter().rposition(is_title).map_or(0, |title| title + 1);
    let has_cells = text.lines().any(|line| line.trim().contains(['\t', ';', '|']));
    let is_one_column =
        !has_cells && column[first..].iter().all(|cell| is_blank(cell) || cells::quantity(cell).is_ok());
    if !is_one_column {
        let names = Names::of(job);
        let tables = b"\t;|, ".iter().filter_map(|&separator| match separator {
            b' ' if has_cells => None,
            b' ' => Some(split_at_last_space(&column)),
            _ => table::separated(&text, separator).ok(),
        });
        for lines in tables.filter(|lines| lines.iter().any(|line| line.cells.len() > 1)) {
            if let Some(pasted) = by_name(&lines, &names, job) {
                return pasted;
            }
        }
        if has_cells {
            return Err("no row names a drawing of this job; copy names and quantities, or one column".to_owned());
        }
    }
    by_place(&column, first, rows)
}

fn quantity(cell: &str, row: usize) -> Result<Option<u32>, String> {
    (!is_blank(cell)).then(|| cells::quantity(cell).map_err(|why| format!("row {row}: {why}"))).transpose()
}

fn by_place(column: &[String], first: usize, rows: Rows) -> Result<Pasted, String> {
    let values = column.iter().zip(1..).skip(first).map(|(cell, row)| quantity(cell, row));
    let mut values = values.collect::<Result<Vec<_>, _>>()?;
    let filled = values.iter().rposition(Option::is_some).ok_or("the text holds no quantity")? + 1;
    let (Rows::AsFarAsItGoes(drawings) | Rows::All(drawings) | Rows::Chosen(drawings)) = rows;
    let fits = filled <= drawings.len();
    match rows {
        Rows::Chosen(_) if filled == 1 && values.len() < drawings.len() => values = vec![values[0]; drawings.len()],
        Rows::AsFarAsItGoes(_) if fits => {}
        _ if fits && values.len() >= drawings.len() => {}
        _ => {
            return Err(format!(
                "the column has {} for {}; click the row where it begins, or copy the names too",
                counted(filled, "row"),
                counted(drawings.len(), "drawing")
            ));
        }
    }
    let quantities = drawings.iter().zip(values).filter_map(|(&drawing, value)| Some((drawing, value?))).collect();
    Ok(Pasted { quantities, ..Pasted::default() })
}

/// As a mail has it: `side panel 12`.
fn split_at_last_space(lines: &[String]) -> Vec<TableLine> {
    let split = |(line, number): (&String, usize)| {
        let (name, count) = line.rsplit_once(' ').unwrap_or((line, ""));
        TableLine::new(number, [name.trim_end_matches([' ', ':']), count])
    };
    lines.iter().zip(1..).filter(|(line, _)| !line.is_empty()).map(split).collect()
}

/// `None` if no cell names a drawing.
fn by_name(lines: &[TableLine], names: &Names, job: &Job) -> Option<Result<Pasted, String>> {
    let is_named = |line: &TableLine| line.cells.iter().any(|cell| names.find(cell).is_some());
    let mut headers = lines
        .iter()
        .take_while(|line| !is_named(line))
        .map(|line| Columns::titled(line.cells.clone(), &[], None))
        .zip(1..);
    let (header, first) = headers.find(|(header, _)| header.has(Field::Quantity)).unwrap_or_default();
    let (lines, titled) = (&lines[first..], header.place(Field::Quantity));
    let places = 0..lines.iter().map(|line| line.cells.len()).max()?;
    let found_in = |place: usize| lines.iter().filter(|line| names.find(line.cell(place)).is_some()).count();
    // Part numbers may look like positions or quantities, so a title counts before the most matches.
    let name = places.clone().rev().filter(|&place| Some(place) != titled && found_in(place) > 0);
    let name = name.max_by_key(|&place| (header.place(Field::File) == Some(place), found_in(place)))?;
    let named = || lines.iter().filter(|line| names.find(line.cell(name)).is_some());
    let others = |holds: fn(&str) -> bool| -> Vec<usize> {
        places.clone().filter(|&place| place != name && named().any(|line| holds(line.cell(place)))).collect()
    };
    let (filled, numeric) = (others(|cell| !cell.is_empty()), others(|cell| cells::quantity(cell).is_ok()));
    Some(match (titled, &filled[..], &numeric[..]) {
        (Some(place), ..) | (None, &[place], _) | (None, _, &[place]) => {
            gather(lines.iter().filter(|line| !is_sum(line) || is_named(line)), [name, place], names, job)
        }
        (None, _, []) => Err("the text holds no quantity".to_owned()),
        _ => Err("several columns hold numbers; copy the headings too, or only names and quantities".to_owned()),
    })
}

fn gather<'a>(
    lines: impl Iterator<Item = &'a TableLine>,
    [name, count]: [usize; 2],
    names: &Names,
    job: &Job,
) -> Result<Pasted, String> {
    let (mut pasted, mut given) = (Pasted::default(), BTreeMap::<&[usize], Vec<Option<u32>>>::new());
    for line in lines {
        let (name, count) = (line.cell(name), line.cell(count));
        match names.find(name) {
            Some(drawings) => given.entry(drawings).or_default().push(quantity(count, line.number)?),
            None if name.is_empty() || !count.contains(|letter: char| letter.is_ascii_digit()) => {}
            None => pasted.unknown.push(name.to_owned()),
        }
    }
    for (drawings, values) in given {
        let name = &job.drawings[drawings[0]].name;
        if drawings.len() == values.len() {
            pasted.quantities.extend(drawings.iter().zip(values).filter_map(|(&drawing, own)| Some((drawing, own?))));
        } else if let [drawing] = *drawings {
            pasted
                .quantities
                .extend(values.into_iter().flatten().reduce(u32::saturating_add).map(|sum| (drawing, sum)));
            pasted.summed.push(name.clone());
        } else {
            let rows = counted(values.len(), "row");
            return Err(format!("{} drawings are named \"{name}\", and the text has {rows} for them", drawings.len()));
        }
    }
    if pasted.quantities.is_empty() { Err("the text holds no quantity".to_owned()) } else { Ok(pasted) }
}

/// The drawings of each name.
struct Names(HashMap<String, Vec<usize>>);

impl Names {
    fn of(job: &Job) -> Self {
        let mut names = HashMap::<_, Vec<_>>::new();
        for (index, drawing) in job.drawings.iter().enumerate().filter(|(_, each)| !each.name.trim().is_empty()) {
            names.entry(Self::plain(&drawing.name)).or_default().push(index);
        }
        Self(names)
    }

    fn plain(name: &str) -> String {
        name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
    }

    /// The cell may hold the drawing's file, with its folder.
    fn find(&self, cell: &str) -> Option<&[usize]> {
        let whole = Self::plain(cell);
        let file = whole.rsplit(['/', '\\']).next()?;
        self.0.get(&whole).or_else(|| self.0.get(drawing_stem(file)?)).map(Vec::as_slice)
    }
}

#[cfg(test)]
mod tests {
    use super::{Pasted, Rows, read};
    use crate::job::{Drawing, Job};

    const ALL: Rows = Rows::All(&[0, 1, 2]);

    fn paste(names: &[&str], text: &str, rows: Rows) -> Result<Pasted, String> {
        let drawings = names.iter().map(|&name| Drawing { name: name.into(), ..Drawing::default() }).collect();
        read(text, &Job { drawings, ..Job::default() }, rows)
    }

    fn quantities(text: &str, rows: Rows) -> Result<[Option<u32>; 3], String> {
        let pasted = paste(&["lid", "side panel", "1001"], text, rows)?;
        Ok([0, 1, 2].map(|index| pasted.quantities.get(&index).copied()))
    }

    #[test]
    fn the_ways_in_which_people_copy_quantities_give_the_same() {
        for text in [
            "4\n1200\n7",
            "\u{feff}4\r\n1200\r\n7\r\n\r\n",
            "4\r1200\r7\r",
            "Week 3 order\tx\nName\tQty\nlid\t4\nside panel\t1200\n1001\t7",
            "Our order\n\nQty\n4,00\n1.200\n7 pcs\n",
            " 4.0\t\n1\u{a0}200\t\n\"7\"\t\n",
            "1001\t7\r\nLID\t4,0\r\n\r\nside  panel\t1,200\r\n",
            "4\tlid.dxf\n1200\tC:\\parts\\Side Panel.DXF\n7\t1001\n",
            "Pos\tTeil\tDicke\tMenge\n1\tlid\t2,5\t4\n2\tside panel\t3\t1200\n3\t1001\t3\t7\n\tSumme\t\t1211",
            "part;wanted\nlid;4\nside panel;1200\n1001;7\nTotal;1211",
            "lid,4\n\"side panel\",\"1,200\"\n1001,7",
            "lid\tsteel\t4\nside panel\tsteel\t1200\n1001\tbrass\t7",
            "lid: 4\nside panel 1200\n1001 7x",
        ] {
            assert_eq!(quantities(text, ALL), Ok([Some(4), Some(1200), Some(7)]), "{text:?}");
        }
    }

    #[test]
    fn a_column_follows_the_rows_and_a_blank_keeps_its_place() {
        assert_eq!(quantities("\n5\n-\n", ALL), Ok([None, Some(5), None]));
        assert_eq!(quantities("5\n0", Rows::AsFarAsItGoes(&[2, 0, 1])), Ok([Some(0), None, Some(5)]));
        assert_eq!(quantities("5\r\n", Rows::Chosen(&[0, 2])), Ok([Some(5), None, Some(5)]));
        assert_eq!(quantities("lid\t\n1001\t3", ALL), Ok([None, None, Some(3)]));
    }

    #[test]
    fn what_could_be_misread_is_refused() {
        for (text, reason) in [
            ("", "no quantity"),
            ("4\n5", "2 rows for 3 drawings"),
            ("4\n5\n6\n7", "4 rows for 3 drawings"),
            ("4\n2,5\n6", "row 2: the quantity \"2,5\""),
            ("some\n4\n5\n6", "row 1"),
            ("lid\t4\n1001\t-1", "row 2"),
            ("lid\t1.000", "could be 1 or 1000"),
            ("lid\t3\t4", "several columns"),
            ("4\t5\t6", "no row names a drawing"),
        ] {
            assert!(quantities(text, ALL).is_err_and(|why| why.contains(reason)), "{text:?}");
        }
        assert!(paste(&["lid", "lid"], "lid\t3", ALL).is_err_and(|why| why.contains("2 drawings are named")));
    }

    #[test]
    fn unknown_and_repeated_names_are_told() {
        let pasted = paste(&["lid", "rib", "rib"], "lid\t3\nhinge\t2\nrib\t8\nlid\t4\nrib\t9\nTotal\t26", ALL).unwrap();
        assert_eq!(pasted.quantities, [(0, 7), (1, 8), (2, 9)].into());
        assert_eq!((pasted.unknown, pasted.summed), (vec!["hinge".to_owned()], vec!["lid".to_owned()]));
    }
}
