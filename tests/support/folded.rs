//! Writes STEP files of bent strips whose flat patterns are known. The tests and the benchmark share it.

use std::collections::BTreeMap;

type Place = [f64; 3];

/// A strip along X, with flanges from one end to the other and a bend between each two.
#[derive(Clone, Debug)]
pub struct Strip {
    pub thickness: f64,
    pub width: f64,
    /// Each has a hole of this radius in its middle.
    pub hole: f64,
    pub flanges: Vec<f64>,
    /// The angle in radians, up if positive, and the inner radius.
    pub bends: Vec<(f64, f64)>,
}

impl Strip {
    /// The length of the flat, and where along it each hole lies.
    pub fn flat(&self, k_factor: f64) -> (f64, Vec<f64>) {
        let (mut length, mut holes) = (0.0, Vec::new());
        for (index, flange) in self.flanges.iter().enumerate() {
            holes.push(length + flange / 2.0);
            length += flange
                + self
                    .bends
                    .get(index)
                    .map_or(0.0, |(angle, radius)| angle.abs() * (radius + k_factor * self.thickness));
        }
        (length, holes)
    }
}

/// An assembly of so many of each strip. All is tilted by `tilt` radians, and drawn in units of `unit` millimetres.
pub fn step_file(parts: &[(&str, u32, Strip)], unit: f64, tilt: f64) -> String {
    let mut file = Writer { lines: Vec::new(), unit, tilt, known: BTreeMap::new() };
    let millimetre = file.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))".to_owned());
    let measure = file.add(format!("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({unit:?}),{millimetre})"));
    let own_unit = file.add(format!("(CONVERSION_BASED_UNIT('own',{measure}) LENGTH_UNIT() NAMED_UNIT(*))"));
    let context = file.add(format!("(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT(({own_unit})))"));
    let assembly = file.product("assembly");
    for (name, count, strip) in parts {
        file.known.clear();
        let (product, faces) = (file.product(name), file.faces(strip).join(","));
        let shell = file.add(format!("CLOSED_SHELL('',({faces}))"));
        let solid = file.add(format!("MANIFOLD_SOLID_BREP('',{shell})"));
        let representation = file.add(format!("ADVANCED_BREP_SHAPE_REPRESENTATION('',({solid}),{context})"));
        let shape = file.add(format!("PRODUCT_DEFINITION_SHAPE('','',{product})"));
        file.add(format!("SHAPE_DEFINITION_REPRESENTATION({shape},{representation})"));
        for _ in 0..*count {
            file.add(format!("NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',{assembly},{product},$)"));
        }
    }
    format!(
        "ISO-10303-21;\nHEADER; /* a; comment */\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        file.lines.concat()
    )
}

struct Writer {
    lines: Vec<String>,
    unit: f64,
    tilt: f64,
    /// Each edge by its two ends, with the end that it starts at.
    known: BTreeMap<[String; 2], (String, String)>,
}

/// A place on the strip's middle layer, seen along its width: X, Z and its heading.
#[derive(Clone, Copy)]
struct Station([f64; 3]);

impl Station {
    fn at(self, ahead: f64, across: f64, up: f64) -> Place {
        let Self([x, z, heading]) = self;
        [x + ahead * heading.cos() - up * heading.sin(), across, z + ahead * heading.sin() + up * heading.cos()]
    }

    fn way(self, ahead: f64, across: f64, up: f64) -> Place {
        Self([0.0, 0.0, self.0[2]]).at(ahead, across, up)
    }
}

impl Writer {
    fn add(&mut self, record: String) -> String {
        let id = format!("#{}", self.lines.len() + 1);
        self.lines.push(format!("{id} = {record};\n"));
        id
    }

    fn product(&mut self, name: &str) -> String {
        let product = self.add(format!("PRODUCT('{name}','{name}','',())"));
        let formation = self.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
        self.add(format!("PRODUCT_DEFINITION('','',{formation},$)"))
    }

    fn triple(&mut self, kind: &str, [x, y, z]: Place, unit: f64) -> String {
        let (sine, cosine) = self.tilt.sin_cos();
        let (y, z) = (y * cosine - z * sine, y * sine + z * cosine);
        let [x, y, z] = [x * cosine - y * sine, x * sine + y * cosine, z].map(|value| value / unit);
        self.add(format!("{kind}('',({x:.12},{y:.12},{z:.12}))"))
    }

    fn frame(&mut self, origin: Place, axis: Place) -> String {
        let (origin, axis) = (self.triple("CARTESIAN_POINT", origin, self.unit), self.triple("DIRECTION", axis, 1.0));
        self.add(format!("AXIS2_PLACEMENT_3D('',{origin},{axis},$)"))
    }

    /// Straight, or counter-clockwise round an axis through a centre.
    fn edge(&mut self, from: Place, to: Place, round: Option<(Place, Place)>) -> String {
        let name = |place: Place| format!("{:?}", place.map(|value| (value * 1e5).round() as i64));
        let mut key = [name(from), name(to)];
        key.sort();
        if !self.known.contains_key(&key) {
            let [start, end] = [from, to].map(|place| {
                let point = self.triple("CARTESIAN_POINT", place, self.unit);
                self.add(format!("VERTEX_POINT('',{point})"))
            });
            let curve = match round {
                Some((centre, axis)) => {
                    let radius = (0..3).map(|at| (from[at] - centre[at]).powi(2)).sum::<f64>().sqrt() / self.unit;
                    format!("CIRCLE('',{},{radius:.12})", self.frame(centre, axis))
                }
                None => "LINE('',$,$)".to_owned(),
            };
            let curve = self.add(curve);
            let edge = self.add(format!("EDGE_CURVE('',{start},{end},{curve},.T.)"));
            self.known.insert(key.clone(), (edge, name(from)));
        } else if from == to {
            return self.add(format!("ORIENTED_EDGE('',*,*,{},.F.)", self.known[&key].0));
        }
        let (edge, start) = self.known[&key].clone();
        self.add(format!("ORIENTED_EDGE('',*,*,{edge},.{}.)", if start == name(from) { 'T' } else { 'F' }))
    }

    fn face(&mut self, surface: String, is_forward: bool, loops: Vec<Vec<String>>) -> String {
        let (surface, mut bounds) = (self.add(surface), Vec::new());
        for edges in loops {
            let edge_loop = self.add(format!("EDGE_LOOP('',({}))", edges.join(",")));
            bounds.push(self.add(format!("FACE_BOUND('',{edge_loop},.T.)")));
        }
        self.add(format!("ADVANCED_FACE('',({}),{surface},.{}.)", bounds.join(","), if is_forward { 'T' } else { 'F' }))
    }

    fn faces(&mut self, strip: &Strip) -> Vec<String> {
        let (mut from, mut faces) = (Station([0.0; 3]), Vec::new());
        faces.push(self.end(strip, from, -1.0));
        for (index, &length) in strip.flanges.iter().enumerate() {
            let [x, _, z] = from.at(length, 0.0, 0.0);
            let to = Station([x, z, from.0[2]]);
            faces.extend(self.stretch(strip, [from, to], None));
            from = to;
            if let Some(&(angle, radius)) = strip.bends.get(index) {
                let reach = (radius + strip.thickness / 2.0).copysign(angle);
                let [x, _, z] = from.at(reach * angle.sin(), 0.0, reach * (1.0 - angle.cos()));
                let to = Station([x, z, from.0[2] + angle]);
                faces.extend(self.stretch(strip, [from, to], Some(reach)));
                from = to;
            }
        }
        faces.push(self.end(strip, from, 1.0));
        faces
    }

    fn end(&mut self, strip: &Strip, at: Station, outwards: f64) -> String {
        let half = outwards * strip.thickness / 2.0;
        let corners = [(0.0, -half), (strip.width, -half), (strip.width, half), (0.0, half)]
            .map(|(across, up)| at.at(0.0, across, up));
        let edges = (0..4).map(|index| self.edge(corners[index], corners[(index + 1) % 4], None)).collect();
        let plane = format!("PLANE('',{})", self.frame(corners[0], at.way(outwards, 0.0, 0.0)));
        self.face(plane, true, vec![edges])
    }

    /// The four faces round a flange, or round a bend whose axis lies `reach` above the middle layer.
    fn stretch(&mut self, strip: &Strip, [from, to]: [Station; 2], reach: Option<f64>) -> Vec<String> {
        let (half, width, mut faces) = (strip.thickness / 2.0, strip.width, Vec::new());
        let section = [(0.0, half), (width, half), (width, -half), (0.0, -half)];
        let middle = Station([0, 1, 2].map(|at| f64::midpoint(from.0[at], to.0[at])));
        let rim = |file: &mut Self, up: f64| {
            let start = middle.at(strip.hole, width / 2.0, up);
            file.edge(start, start, Some((middle.at(0.0, width / 2.0, up), middle.way(0.0, 0.0, -up.signum()))))
        };
        for (side, normal) in [(0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0)].into_iter().enumerate() {
            let (near, far) = (section[side], section[(side + 1) % 4]);
            let round = |across: f64, sense: f64| {
                reach.map(|reach| (from.at(0.0, across, reach), [0.0, -sense * reach.signum(), 0.0]))
            };
            let [a, b, c, d] = [(from, near), (to, near), (to, far), (from, far)]
                .map(|(station, (across, up))| station.at(0.0, across, up));
            let mut loops = vec![vec![
                self.edge(a, b, round(near.0, 1.0)),
                self.edge(b, c, None),
                self.edge(c, d, round(far.0, -1.0)),
                self.edge(d, a, None),
            ]];
            faces.push(match reach {
                Some(reach) if side % 2 == 0 => {
                    let frame = self.frame(from.at(0.0, 0.0, reach), [0.0, 1.0, 0.0]);
                    self.face(
                        format!("CYLINDRICAL_SURFACE('',{frame},{:.12})", (reach - near.1).abs() / self.unit),
                        reach * near.1 < 0.0,
                        loops,
                    )
                }
                _ => {
                    if reach.is_none() && side % 2 == 0 {
                        loops.push(vec![rim(self, near.1)]);
                    }
                    let plane = format!("PLANE('',{})", self.frame(a, from.way(0.0, normal.0, normal.1)));
                    self.face(plane, true, loops)
                }
            });
        }
        if reach.is_none() {
            let frame = self.frame(middle.at(0.0, width / 2.0, 0.0), middle.way(0.0, 0.0, 1.0));
            let loops = vec![vec![rim(self, half)], vec![rim(self, -half)]];
            faces.push(self.face(
                format!("CYLINDRICAL_SURFACE('',{frame},{:.12})", strip.hole / self.unit),
                false,
                loops,
            ));
        }
        faces
    }
}

/// A channel of 2 mm, with flanges of 30, 60 and 30.
pub fn channel() -> Strip {
    Strip {
        thickness: 2.0,
        width: 50.0,
        hole: 4.0,
        flanges: vec![30.0, 60.0, 30.0],
        bends: vec![(std::f64::consts::FRAC_PI_2, 2.0); 2],
    }
}
