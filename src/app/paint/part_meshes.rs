use super::{Ink, PartMesh, Viewport};
use crate::geometry::{Contour, IndexedRegion, Point, Region};
use crate::job::{Drawing, Job, Part};
use egui::epaint::Mesh;
use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

/// A mesh serves zooms within this share of an octave.
const LEVELS_PER_OCTAVE: f64 = 2.0;
/// Each shape keeps enough for the canvas, the list, the strip and a little zooming.
const MOST_LEVELS: usize = 12;
/// Stands in the place of a contour number.
const SILHOUETTE: usize = usize::MAX;

/// The meshes of all shapes that are in use, found by the address of their geometry.
#[derive(Default)]
pub(crate) struct PartMeshes(RefCell<HashMap<[usize; 4], Rc<Artwork>>>);

/// One shape and what has been worked out from it. Holding the geometry keeps its address from being used again.
pub(crate) struct Artwork {
    region: Arc<Region>,
    lines: Option<[Arc<Vec<Contour>>; 3]>,
    /// By level of zoom, and the number of a hole for its slug or 0 for the shape itself.
    meshes: RefCell<HashMap<(i32, usize), Rc<PartMesh>>>,
    roomiest: OnceCell<(Point, f64)>,
    metal: OnceCell<IndexedRegion>,
}

impl PartMeshes {
    pub(crate) fn of_drawing(&self, drawing: &Drawing) -> Rc<Artwork> {
        self.find(&drawing.region, Some([&drawing.marks, &drawing.slits, &drawing.guides]))
    }

    pub(crate) fn of_region(&self, region: &Arc<Region>) -> Rc<Artwork> {
        self.find(region, None)
    }

    /// Drops the shapes that nothing else holds any more.
    pub(crate) fn sweep(&self) {
        self.0.borrow_mut().retain(|_, artwork| Arc::strong_count(&artwork.region) > 1);
    }

    /// One mesh of all these parts.
    pub(crate) fn print_parts<'a>(
        &self,
        job: &Job,
        viewport: Viewport,
        parts: impl Iterator<Item = (&'a Part, Ink)>,
    ) -> Mesh {
        let parts: Vec<_> = parts.collect();
        let meshes: Vec<[OnceCell<Rc<PartMesh>>; 2]> = vec![Default::default(); job.drawings.len()];
        let part_mesh = |part: &Part| -> &PartMesh {
            let drawing = &job.drawings[part.drawing];
            let artwork =
                || self.find(&drawing.region, Some([drawing.marks_at(&part.pose), &drawing.slits, &drawing.guides]));
            meshes[part.drawing][usize::from(part.pose.mirrored)].get_or_init(|| artwork().mesh(viewport.scale))
        };
        let mut mesh = Mesh::default();
        PartMesh::reserve(&mut mesh, parts.iter().map(|(part, _)| part_mesh(part)));
        for (part, ink) in parts {
            part_mesh(part).print(&mut mesh, viewport, &part.pose, ink);
        }
        mesh
    }

    fn find(&self, region: &Arc<Region>, lines: Option<[&Arc<Vec<Contour>>; 3]>) -> Rc<Artwork> {
        let [marks, slits, guides] = lines.map_or([0; 3], |lines| lines.map(|each| Arc::as_ptr(each).addr()));
        let new = || {
            let (region, lines) = (Arc::clone(region), lines.map(|lines| lines.map(Arc::clone)));
            Rc::new(Artwork {
                region,
                lines,
                meshes: RefCell::default(),
                roomiest: OnceCell::new(),
                metal: OnceCell::new(),
            })
        };
        Rc::clone(self.0.borrow_mut().entry([Arc::as_ptr(region).addr(), marks, slits, guides]).or_insert_with(new))
    }
}

impl Artwork {
    pub(crate) fn mesh(&self, scale: f64) -> Rc<PartMesh> {
        self.piece(0, scale)
    }

    /// Its outline, filled.
    pub(crate) fn silhouette(&self, scale: f64) -> Rc<PartMesh> {
        self.piece(SILHOUETTE, scale)
    }

    /// What the contour with this number cuts loose: the shape itself, or the slug of a hole.
    pub(crate) fn piece(&self, contour: usize, scale: f64) -> Rc<PartMesh> {
        let level = (scale.log2() * LEVELS_PER_OCTAVE).ceil();
        let key = (level as i32, contour);
        let mut meshes = self.meshes.borrow_mut();
        if let Some(part_mesh) = meshes.get(&key) {
            return Rc::clone(part_mesh);
        }
        if meshes.keys().filter(|(_, contour)| *contour == 0).count() >= MOST_LEVELS {
            meshes.clear();
        }
        let scale = (level / LEVELS_PER_OCTAVE).exp2();
        let part_mesh = match (self.region.contour(contour), &self.lines) {
            _ if contour == SILHOUETTE => PartMesh::new(&Region::solid(self.region.outline.clone()), scale),
            (Some(hole), _) if contour > 0 => PartMesh::new(&Region::solid(hole.clone()), scale),
            (_, Some([marks, slits, guides])) => PartMesh::with_lines(&self.region, [marks, slits, guides], scale),
            (_, None) => PartMesh::new(&self.region, scale),
        };
        Rc::clone(meshes.entry(key).or_insert(Rc::new(part_mesh)))
    }

    pub(crate) fn metal(&self) -> &IndexedRegion {
        self.metal.get_or_init(|| IndexedRegion::new(&self.region))
    }

    /// The centre and the radius of the largest circle on the metal.
    pub(crate) fn roomiest(&self) -> (Point, f64) {
        *self.roomiest.get_or_init(|| self.region.roomiest_point())
    }
}
