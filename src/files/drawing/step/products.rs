//! The bodies of a model: what each is called, how many the assembly has, and in which unit it is drawn.

use super::exchange::{Exchange, damaged};
use crate::files::Cause;
use crate::job::Job;
use std::collections::{BTreeMap, BTreeSet};

const DEEPEST: usize = 64;

pub(super) struct Body {
    /// Of its product. It is empty if it belongs to none.
    pub name: String,
    /// Bodies of one product have the same.
    pub product: u64,
    pub quantity: u32,
    /// The record of its closed shell. `None` for one that is only a surface, a mesh, or hollow.
    pub shell: Option<u64>,
    /// Millimetres to the file's unit, if it names one.
    pub unit: Option<f64>,
}

pub(super) fn bodies(file: &Exchange) -> Result<Vec<Body>, Cause> {
    let (owners, mut counts) = (owners(file)?, Counts::of(file)?);
    let (mut bodies, mut seen) = (Vec::new(), BTreeSet::new());
    let mut representations = file.all_ending("SHAPE_REPRESENTATION")?;
    representations.sort_by_key(|each| !owners.contains_key(&each.id));
    for representation in representations {
        let owner = owners.get(&representation.id).copied();
        for item in representation.references(1) {
            let shells = shells(file, item)?;
            if shells.is_empty() || !seen.insert(item) {
                continue;
            }
            let (name, quantity) = match owner {
                Some(definition) => (product_name(file, definition)?, counts.of_product(definition, 0)?),
                None => (String::new(), 1),
            };
            let (unit, product) =
                (length_unit(file, representation.reference(2)?)?, owner.unwrap_or(representation.id));
            bodies.extend(shells.into_iter().map(|shell| Body { name: name.clone(), product, quantity, shell, unit }));
        }
    }
    Ok(bodies)
}

fn shells(file: &Exchange, item: u64) -> Result<Vec<Option<u64>>, Cause> {
    let entity = file.entity(item)?;
    Ok(match entity.name {
        "MANIFOLD_SOLID_BREP" => vec![Some(entity.reference(1)?)],
        "SHELL_BASED_SURFACE_MODEL" => {
            let closed = |shell: u64| Ok((file.entity(shell)?.name == "CLOSED_SHELL").then_some(shell));
            entity.references(1).into_iter().map(closed).collect::<Result<_, Cause>>()?
        }
        "BREP_WITH_VOIDS" | "FACETED_BREP" | "TESSELLATED_SOLID" | "TESSELLATED_SHELL" => vec![None],
        _ => Vec::new(),
    })
}

/// The product definition of each shape representation that has one.
fn owners(file: &Exchange) -> Result<BTreeMap<u64, u64>, Cause> {
    let mut owners = BTreeMap::new();
    for link in file.all("SHAPE_DEFINITION_REPRESENTATION")? {
        let definition = file.entity(link.reference(0)?)?.reference(2)?;
        if matches!(
            file.entity(definition)?.name,
            "PRODUCT_DEFINITION" | "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"
        ) {
            owners.insert(link.reference(1)?, definition);
        }
    }
    let mut links = BTreeMap::<u64, Vec<u64>>::new();
    for link in file.all("SHAPE_REPRESENTATION_RELATIONSHIP")? {
        let (one, other) = (link.reference(2)?, link.reference(3)?);
        links.entry(one).or_default().push(other);
        links.entry(other).or_default().push(one);
    }
    let mut waiting = Vec::from_iter(owners.clone());
    while let Some((representation, owner)) = waiting.pop() {
        for linked in links.remove(&representation).unwrap_or_default() {
            waiting.push((linked, *owners.entry(linked).or_insert(owner)));
        }
    }
    Ok(owners)
}

fn product_name(file: &Exchange, definition: u64) -> Result<String, Cause> {
    let formation = file.entity(file.entity(definition)?.reference(2)?)?;
    let product = file.entity(formation.reference(2)?)?;
    // Programs that are built on Open CASCADE give its name to a product that has none.
    let is_name = |name: &String| !name.is_empty() && !name.starts_with("Open CASCADE STEP translator");
    Ok([1, 0].map(|index| product.text(index)).into_iter().find(is_name).unwrap_or_default())
}

/// How many of each product the whole model has.
struct Counts {
    /// The assembly round each use of a product.
    parents: BTreeMap<u64, Vec<u64>>,
    known: BTreeMap<u64, u32>,
}

impl Counts {
    fn of(file: &Exchange) -> Result<Self, Cause> {
        let mut parents = BTreeMap::<u64, Vec<u64>>::new();
        for usage in file.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE")? {
            parents.entry(usage.reference(4)?).or_default().push(usage.reference(3)?);
        }
        Ok(Self { parents, known: BTreeMap::new() })
    }

    fn of_product(&mut self, product: u64, depth: usize) -> Result<u32, Cause> {
        if let Some(&count) = self.known.get(&product) {
            return Ok(count);
        }
        if depth > DEEPEST {
            return Err(damaged(product, "is an assembly that holds itself"));
        }
        let Some(parents) = self.parents.get(&product).cloned() else { return Ok(1) };
        let mut count = 0_u32;
        for parent in parents {
            count = count.saturating_add(self.of_product(parent, depth + 1)?);
        }
        if count > Job::MOST_PARTS {
            return Err(crate::files::limits::PARTS.exceeded());
        }
        self.known.insert(product, count);
        Ok(count)
    }
}

fn length_unit(file: &Exchange, context: u64) -> Result<Option<f64>, Cause> {
    for assigned in file.entities(context)?.iter().filter(|each| each.name == "GLOBAL_UNIT_ASSIGNED_CONTEXT") {
        for unit in assigned.references(assigned.values.len().saturating_sub(1)) {
            if file.entities(unit)?.iter().any(|each| each.name == "LENGTH_UNIT") {
                return millimetres(file, unit, 0).map(Some);
            }
        }
    }
    Ok(None)
}

fn millimetres(file: &Exchange, unit: u64, depth: usize) -> Result<f64, Cause> {
    const PREFIXES: [(&str, f64); 6] =
        [("", 1e3), ("DECI", 1e2), ("CENTI", 10.0), ("MILLI", 1.0), ("MICRO", 1e-3), ("KILO", 1e6)];
    for entity in file.entities(unit)? {
        if entity.name == "SI_UNIT"
            && let Some((_, size)) = PREFIXES.iter().find(|(prefix, _)| *prefix == entity.word(0))
        {
            return Ok(*size);
        }
        if entity.name == "CONVERSION_BASED_UNIT" && depth < DEEPEST {
            let measure = file.entities(entity.reference(1)?)?.into_iter().find(|each| each.values.len() == 2);
            let Some(measure) = measure else { break };
            return Ok(measure.number(0)? * millimetres(file, measure.reference(1)?, depth + 1)?);
        }
    }
    Err(damaged(unit, "is no unit of length that is known"))
}
