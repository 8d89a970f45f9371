//! What the heading of a column says that it holds.

use crate::job::Units;

/// What a column of a part list may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Field {
    /// The drawing, or in a cut list the part's name.
    File,
    Quantity,
    Material,
    /// Completes the material.
    Grade,
    /// Completes the material, if it is a finish that sheet is sold in.
    Finish,
    Thickness,
    Gauge,
    Length,
    Width,
    Diameter,
    /// The inner diameter of a ring.
    Bore,
    /// Length and width in one cell.
    Size,
    /// Where the row stands among assemblies: an item number such as `1.2`, or a depth.
    Level,
    /// Whether the part is made or bought.
    Supply,
    Order,
    Rotation,
    Mirror,
    Priority,
    Sharing,
    Extras,
    PartsInHoles,
    Tabs,
}

/// How sure it is that a heading means a field, the surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// It is the spelling at this place in the field's list.
    Spelt(usize),
    /// It holds the field's word among others, as `Default/QTY.` does.
    Worded,
    Misspelt,
}

/// Headings of drawing files, which no cut list would have. Only letters count, here and below.
const FILES: &str = "file filename filepath files path dxf dxffile dxffilename dxfpath dxfname svg drawingfile partfile \
    cadfile datei dateiname pfad fichier archivo bestand plik soubor файл drawing drawingname zeichnung";
/// Headings that stand for a drawing in most lists.
const PART_NUMBERS: &str = "partnumber partno drawingnumber drawingno documentnumber teilenummer zeichnungsnummer";
const NAMES: &str = "part partname name teil description label bezeichnung benennung mark item";
/// Quantities for the whole order, which go before those for one assembly.
const TOTALS: &str = "totalqty totalquantity qtytotal quantitytotal totalpcs totalcount totalrequired extqty extendedqty \
    extendedquantity gesamtmenge gesamtanzahl gesamtstückzahl";
const QUANTITIES: &str = "quantity qty qnty quant quan quantities qtyrequired qtyreq qtyreqd quantityrequired requiredqty \
    requiredquantity orderqty qtyordered itemqty count pcs pieces copies demand amount required anzahl menge stück stk \
    stückzahl quantité qté cantidad quantità aantal antal ilość počet количество колво noof nooff";
const DEPTHS: &str = "level lvl bomlevel indentlevel ebene stufe";
const ITEM_NUMBERS: &str = "itemno itemnumber item pos position posnr no nr";

/// A heading with one of these is about something else than the field's word in it.
const ASIDES: &str = "coating paint film tolerance cost price weight mass area number no nr id code supplier density stock \
    on done scrap unit units preis gewicht nummer";

impl Field {
    pub(crate) const ALL: [Self; 22] = [
        Self::File,
        Self::Quantity,
        Self::Material,
        Self::Grade,
        Self::Finish,
        Self::Thickness,
        Self::Gauge,
        Self::Length,
        Self::Width,
        Self::Diameter,
        Self::Bore,
        Self::Size,
        Self::Level,
        Self::Supply,
        Self::Order,
        Self::Rotation,
        Self::Mirror,
        Self::Priority,
        Self::Sharing,
        Self::Extras,
        Self::PartsInHoles,
        Self::Tabs,
    ];

    /// The heading that the manual gives it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::File => "file",
            Self::Quantity => "quantity",
            Self::Material => "material",
            Self::Grade => "grade",
            Self::Finish => "finish",
            Self::Bore => "bore",
            Self::Supply => "make or buy",
            Self::Thickness => "thickness",
            Self::Gauge => "gauge",
            Self::Length => "length",
            Self::Width => "width",
            Self::Diameter => "diameter",
            Self::Size => "size",
            Self::Level => "level",
            Self::Order => "order",
            Self::Rotation => "rotation",
            Self::Mirror => "mirror",
            Self::Priority => "priority",
            Self::Sharing => "common line",
            Self::Extras => "extras",
            Self::PartsInHoles => "parts in holes",
            Self::Tabs => "tabs",
        }
    }

    /// The field that has this name, or this other spelling.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let heading = Heading::read(name);
        Self::ALL.into_iter().find(|&field| matches!(heading.likeness(field), Some(Likeness::Spelt(_))))
    }

    /// The surest first.
    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::File => &[FILES, PART_NUMBERS, NAMES],
            Self::Quantity => &[TOTALS, QUANTITIES],
            Self::Material => {
                &["material materials materialname materialtype mat matl werkstoff matériau matière materiale \
                   materiaal metal"]
            }
            Self::Thickness => {
                &["thickness thick thk thickn materialthickness sheetthickness platethickness dicke stärke blechdicke \
                   épaisseur espesor spessore dikte t"]
            }
            Self::Gauge => &["gauge gage ga sheetgauge"],
            Self::Length => &["length cutlength blanklength flatlength flatpatternlength boundingboxlength \
 len lg l länge longueur largo lengte height höhe h x"],
            Self::Width => &["width cutwidth blankwidth flatwidth flatpatternwidth boundingboxwidth \
 wid w breite b largeur ancho breedte height höhe h y"],
            Self::Diameter => &["diameter dia diam durchmesser diamètre diámetro ø od outerdiameter outsidediameter"],
            Self::Size => &["size cutsize blanksize dimensions dims abmessung abmessungen maße"],
            Self::Grade => &["grade alloy materialgrade güte legierung nuance"],
            Self::Finish => &["finish temper surface surfacefinish materialfinish oberfläche"],
            Self::Bore => &["bore id innerdiameter insidediameter innendurchmesser"],
            Self::Supply => &["makeorbuy makebuy buymake procurement procurementtype beschaffung"],
            Self::Level => &[DEPTHS, ITEM_NUMBERS],
            Self::Order => {
                &["order ordernumber orderno ordernr orderid workorder salesorder purchaseorder po ponumber job \
                   jobnumber jobno auftrag auftragsnummer auftragsnr commande pedido ordine customer customername \
                   client kunde cliente klant"]
            }
            Self::Rotation => {
                &["rotation rotations rotate rot rotationrule rotationstep allowrotation allowedrotation \
                   allowedrotations canrotate angles angle orientation orientations drehung drehen"]
            }
            Self::Mirror => {
                &["mirror mirroring mirrored allowmirror allowmirroring mirrorallowed maymirror canmirror flip \
                   allowflip spiegeln"]
            }
            Self::Priority => &["priority prio pri priorität priorité prioridad"],
            Self::Sharing => {
                &["commonline commonlines commoncut commoncuts commonlinecut commonlinecutting commonedge clc sharing \
                   share sharecuts sharedcuts gemeinsamerschnitt"]
            }
            Self::Extras => {
                &["extras extraqty extraquantity fillers filler fillerqty fillerquantity optionalqty optionalquantity \
                   füllteile"]
            }
            Self::PartsInHoles => &["partsinholes partinhole partinpart partsinparts nestinholes useholes fillholes"],
            Self::Tabs => &["tabs tab microjoints microjoint microtabs stege"],
        }
    }

    /// Words that give the field away among others. Only the fields that decide the metal have any.
    fn key_words(self) -> &'static str {
        match self {
            Self::Quantity => "quantity qty anzahl menge stückzahl quantité cantidad",
            Self::Material => "material matl werkstoff matériau matière",
            Self::Thickness => "thickness thk dicke stärke épaisseur espesor spessore dikte grubość толщина",
            Self::Gauge => "gauge gage",
            _ => "",
        }
    }
}

/// The title of a column.
#[derive(Default)]
pub(super) struct Heading {
    /// In lower case, without its unit.
    words: Vec<String>,
    letters: String,
    pub units: Option<Units>,
    /// A unit that no job is in, such as `ft`.
    pub other_unit: Option<String>,
}

impl Heading {
    pub(super) fn read(title: &str) -> Self {
        const LONGEST: usize = 80;
        let title = String::from_iter(title.chars().take(LONGEST)).to_lowercase().replace('"', " in");
        let all = title.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty());
        let (mut words, mut units) = (Vec::from_iter(all.map(str::to_owned)), None);
        let mut other_unit = None;
        while let [_, .., last] = words.as_slice() {
            match last.as_str() {
                "mm" => units = units.or(Some(Units::Millimetres)),
                "in" | "inch" | "inches" => units = units.or(Some(Units::Inches)),
                "ft" | "cm" | "m" => other_unit = Some(last.clone()),
                "feet" => other_unit = Some("ft".to_owned()),
                "pcs" if words[0] != "total" => {}
                "ea" | "deg" | "degrees" | "stk" => {}
                _ => break,
            }
            words.pop();
        }
        Self { letters: words.concat(), words, units, other_unit }
    }

    pub(super) fn likeness(&self, field: Field) -> Option<Likeness> {
        let mut spellings = field.spellings().iter().flat_map(|list| list.split_whitespace());
        if let Some(place) = spellings.position(|spelling| spelling == self.letters) {
            return Some(Likeness::Spelt(place));
        }
        // `Material Thickness` is no material.
        let is_thickness =
            field == Field::Material && [Field::Thickness, Field::Gauge].iter().any(|&it| self.names(it));
        if field.key_words().is_empty() || is_thickness || self.has_word_of(ASIDES) {
            return None;
        }
        if self.names(field) {
            return Some(Likeness::Worded);
        }
        let slips = field.name().len() / 4;
        let is_near = |word: &String| word != "quality" && strsim::damerau_levenshtein(word, field.name()) <= slips;
        self.words.iter().any(is_near).then_some(Likeness::Misspelt)
    }

    /// Long words count within others too, as in `Materialstärke`.
    fn names(&self, field: Field) -> bool {
        let is_within = |key: &str| key.len() > 4 && self.letters.ends_with(key);
        self.has_word_of(field.key_words()) || field.key_words().split_whitespace().any(is_within)
    }

    pub(super) fn has_word_of(&self, list: &str) -> bool {
        list.split_whitespace().any(|wanted| self.words.iter().any(|word| word == wanted))
    }

    fn is_among(&self, list: &str) -> bool {
        list.split_whitespace().any(|spelling| spelling == self.letters)
    }

    pub(super) fn is_of_files(&self) -> bool {
        self.is_among(FILES) || self.has_word_of("file filename dxf")
    }

    pub(super) fn is_of_part_numbers(&self) -> bool {
        self.is_among(PART_NUMBERS)
    }

    /// Whether its numbers only count the rows, unless they have points in them.
    pub(super) fn is_of_item_numbers(&self) -> bool {
        self.is_among(ITEM_NUMBERS)
    }

    pub(super) fn is_of_totals(&self) -> bool {
        self.is_among(TOTALS) || self.has_word_of("total gesamt")
    }

    /// Whether it is the word that stands beside a sum.
    pub(super) fn is_of_a_sum(&self) -> bool {
        self.is_among("total totals subtotal grandtotal sum summe gesamt totalparts")
    }
}
