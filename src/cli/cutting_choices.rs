//! The flags that say how a job is cut. `nest` stores them in the job; the others apply them for one run.

use super::colon_list::ColonList;

use super::process_choice::ProcessChoice;
use super::setting_flags::SettingFlags;
use super::technology_choices::TechnologyChoices;
use super::values::{Length, one_of, set_length};
use super::{Failure, lead_text, output};
use crate::cli::table_choices::TableChoices;
use crate::cli::{edits, questions};
use crate::files::FileError;
use crate::files::preset_library::PresetLibrary;
use crate::job::{
    CuttingParameters, EditNote, HoleLeads, Job, Leads, Machine, Material, Metal, Quadrant, Shop, TabKind,
    TabPlacement, Units, machine_settings, set_settings,
};
use clap::builder::PossibleValue;
use std::mem::discriminant;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "Cutting")]
pub(super) struct CuttingChoices {
    /// A parameter set by name or as a .ron file; `nestwright presets` lists them
    ///
    /// In a job of several materials it cuts those that it is for, and the parts that name none.
    #[arg(long, value_name = "NAME|FILE")]
    parameters: Option<PathBuf>,
    /// The parameter set for one material, such as brass:2=my-brass; repeat it for several [default: found by material and thickness]
    #[arg(long, value_name = "MATERIAL[:THICKNESS]=NAME|FILE")]
    process: Vec<ProcessChoice>,
    /// Which metal a material's name means, such as 'Hardox 450=high-strength'; repeat it for several
    #[arg(long, value_name = "NAME=METAL", value_parser = questions::metal_answer)]
    metal: Vec<(Material, Metal)>,
    /// Keep the answers of --metal in the settings folder, so that no later job asks
    #[arg(long, requires = "metal")]
    remember: bool,
    /// A machine by name or as a .ron file
    #[arg(long, value_name = "NAME|FILE")]
    machine: Option<PathBuf>,
    /// The post: cincinnati, cincinnati-ci, cypcut, grbl, hypertherm, linuxcnc, linuxcnc-laser, mitsubishi, qtplasmac, or your own by name or as a .ron file [default: the machine's]
    #[arg(long, value_name = "NAME|FILE")]
    post: Option<PathBuf>,
    /// Where the plate lies from the machine's zero; 1 is +X +Y
    #[arg(long, value_name = "1-4", value_parser = clap::value_parser!(u8).range(1..=4))]
    quadrant: Option<u8>,

    /// For all contours: none, line:LENGTH:ANGLE, arc:RADIUS:SWEEP, line-arc:LENGTH:ANGLE:RADIUS,
    /// line-line:LENGTH:ANGLE:LENGTH:TURN or clean-hole:LENGTH:RADIUS:KERF. Values may be left off
    #[arg(long, value_name = "LEAD")]
    lead_in: Option<String>,
    /// For all contours: none, line:LENGTH:ANGLE, arc:RADIUS or microtab:GAP
    #[arg(long, value_name = "LEAD")]
    lead_out: Option<String>,
    /// The lead-in of round holes up to a diameter, such as 6:arc:1; may be repeated
    #[arg(long, value_name = "DIAMETER:LEAD")]
    hole_lead_in: Vec<String>,
    /// How far each cut runs on past its start
    #[arg(long, value_name = "LENGTH")]
    overcut: Option<Length>,
    /// Hold all parts with tabs. The flags for their kind, count and size turn them on too
    #[arg(long, conflicts_with_all = ["tab-small", "tab-slenderness"])]
    tabs: bool,
    /// Hold only the parts that would drop, tip or bow: the small ones, and the long, thin ones at both ends
    #[arg(long, conflicts_with_all = ["tabs", "no_tabs"])]
    tabs_by_size: bool,
    /// Hold only the parts and slugs that may tip on the slats; see --bed
    #[arg(long, conflicts_with_all = ["tabs", "no_tabs"])]
    tabs_by_bed: bool,
    /// Cut no tabs but those that were placed by hand, or that a drawing asks for
    #[arg(long, conflicts_with_all = ["tabs", "tab_kind", "tab_count", "tab_every", "tab-width", "tab-small", "tab-slenderness"])]
    no_tabs: bool,
    /// How tabs are made
    #[arg(long, value_name = "KIND", value_parser = one_of(&TabKind::KINDS, tab_name), ignore_case = true)]
    tab_kind: Option<TabKind>,
    /// Tabs on each contour
    #[arg(long, value_name = "N")]
    tab_count: Option<u32>,
    /// One tab for each such length of contour
    #[arg(long, value_name = "LENGTH", conflicts_with = "tab_count")]
    tab_every: Option<Length>,

    /// Leave the kerf to the control (G41, G42)
    #[arg(long)]
    kerf_in_control: bool,
    /// Write lines in the place of arcs
    #[arg(long)]
    lines_only: bool,
    /// Etch neither the drawings' marks nor labels
    #[arg(long)]
    no_marks: bool,
    /// Etch no labels
    #[arg(long, conflicts_with = "label")]
    no_label: bool,
    #[command(flatten)]
    technology: TechnologyChoices,

    #[command(flatten)]
    table: TableChoices,
    #[command(flatten)]
    values: SettingFlags,
}

impl CuttingChoices {
    /// Chooses the machine and its post. The job's sets give way to those that are meant for them.
    pub(super) fn set_machine(&self, job: &mut Job, library: &PresetLibrary, shop: &Shop) -> Result<(), Failure> {
        if self.machine.is_some() || self.post.is_some() {
            let notes = edits::edit(job, shop, |job| self.choose_machine(job, library, shop))?;
            edits::print_notes(job, if self.parameters.is_some() { &[] } else { &notes });
        }
        Ok(())
    }

    /// Gives each material its parameter set, and then changes what the flags name in all of them, and nothing else.
    ///
    /// Plates that are laid out keep their spacing.
    pub(super) fn set_processes(&self, job: &mut Job, library: &PresetLibrary, shop: &Shop) -> Result<(), Failure> {
        let notes = edits::edit(job, shop, |job| {
            self.choose_sets(job, library)?;
            let notes = shop.equip(job);
            let (units, machine_before) = (job.units, job.machine.clone());
            self.apply_to_machine(&mut job.machine)?;
            self.values.apply(machine_settings::ALL, &mut job.machine, units);
            self.table.apply(&mut job.machine, units).map_err(Failure::usage)?;
            if job.machine != machine_before {
                job.machine.validate().map_err(Failure::usage)?;
            }
            for set in job.parameter_sets_mut() {
                self.apply_to_set(set, units).map_err(Failure::usage)?;
            }
            Ok(notes)
        })?;
        edits::print_notes(job, &notes);
        Ok(())
    }

    /// The job with these settings, for one command only.
    pub(super) fn applied_to(&self, job: &Job) -> Result<Job, Failure> {
        let library = PresetLibrary::of_user()?;
        let shop = library.shop();
        job.with_settings(|job| {
            self.set_machine(job, &library, &shop)?;
            self.set_processes(job, &library, &shop)
        })
    }

    fn choose_machine(&self, job: &mut Job, library: &PresetLibrary, shop: &Shop) -> Result<Vec<EditNote>, Failure> {
        let mut swaps = Vec::new();
        if let Some(name) = &self.machine {
            swaps = shop.change_machine(job, library.find(name)?);
        }
        if let Some(name) = &self.post {
            // A name that is not known is wrong usage, as with any other choice.
            let failure = |error: FileError| if error.path.exists() { error.into() } else { Failure::usage(error) };
            job.machine.choose_dialect(library.find(name).map_err(failure)?);
        }
        Ok(swaps)
    }

    fn choose_sets(&self, job: &mut Job, library: &PresetLibrary) -> Result<(), Failure> {
        for (name, metal) in &self.metal {
            job.answer_metal(name, *metal);
            if self.remember {
                library.remember_metal(&name.answered(*metal))?;
            }
        }
        if let Some(name) = &self.parameters {
            let set: CuttingParameters = library.find(name)?;
            job.choose_parameters_where_meant(&set);
            let materials = job.materials();
            if !materials.is_empty() && materials.iter().all(|material| job.parameters_for(material) != Some(&set)) {
                output::warn(format!(
                    "the parameter set \"{}\" is for none of the job's materials, and is not used; --process names one for a material",
                    set.id
                ));
            }
        }
        self.process.iter().try_for_each(|choice| choice.apply(job, library))
    }

    fn apply_to_set(&self, set: &mut CuttingParameters, units: Units) -> Result<(), String> {
        self.apply_to_leads(set, units)?;
        self.apply_to_tabs(set, units);
        self.technology.apply(set, units)?;
        self.values.apply(set_settings::ALL, set, units);
        if self.no_label {
            set.label.template.clear();
        }

        set.validate().map_err(|error| error.to_string())
    }

    fn apply_to_machine(&self, machine: &mut Machine) -> Result<(), Failure> {
        machine.quadrant = self.quadrant.map_or(machine.quadrant, |number| Quadrant::ALL[usize::from(number) - 1]);
        if self.kerf_in_control && machine.dialect().kerf.is_none() {
            return Err(Failure::usage(format!("{} cannot compensate the kerf", machine.dialect().label())));
        }
        if self.kerf_in_control || self.lines_only || self.no_marks {
            machine.post_mut().leaves_out_marks |= self.no_marks;
            machine.post_mut().kerf_in_control |= self.kerf_in_control;
            machine.post_mut().lines_only |= self.lines_only;
        }
        Ok(())
    }

    fn apply_to_leads(&self, cutting: &mut CuttingParameters, units: Units) -> Result<(), String> {
        let lead_in = ColonList::read("--lead-in", &self.lead_in, units, lead_text::lead_in)?;
        let lead_out = ColonList::read("--lead-out", &self.lead_out, units, lead_text::lead_out)?;
        let by_size = cutting.hole_leads.iter_mut().map(|rule| &mut rule.leads);
        for leads in [&mut cutting.external, &mut cutting.arc_circle, &mut cutting.internal].into_iter().chain(by_size)
        {
            leads.lead_in = lead_in.unwrap_or(leads.lead_in);
            leads.lead_out = lead_out.unwrap_or(leads.lead_out);
            set_length(&mut leads.overcut, &self.overcut, units);
        }
        for text in &self.hole_lead_in {
            let read = |list: &mut ColonList| Ok((list.length(0.0)?, lead_text::lead_in(list)?));
            if let Some((diameter, lead_in)) = ColonList::read("--hole-lead-in", &Some(text.clone()), units, read)? {
                cutting.hole_leads.retain(|rule| rule.diameter != diameter);
                cutting.hole_leads.push(HoleLeads { diameter, leads: Leads { lead_in, ..cutting.arc_circle } });
            }
        }
        Ok(())
    }

    fn apply_to_tabs(&self, cutting: &mut CuttingParameters, units: Units) {
        let by_distance = self.tab_every.as_ref().map(|length| TabPlacement::Distance(length.millimetres(units)));
        let placement = self.tab_count.map(TabPlacement::Count).or(by_distance);
        let is_by_size = self.tabs_by_size
            || self.values.has(&set_settings::TAB_SMALL)
            || self.values.has(&set_settings::TAB_SLENDERNESS);
        let is_asked =
            self.tabs || placement.is_some() || self.tab_kind.is_some() || self.values.has(&set_settings::TAB_WIDTH);
        cutting.tabs_enabled = (cutting.tabs_enabled || is_asked || is_by_size || self.tabs_by_bed) && !self.no_tabs;
        let tab = &mut cutting.tab;
        tab.by_size.enabled = (tab.by_size.enabled || is_by_size) && !self.tabs;
        tab.by_bed = (tab.by_bed || self.tabs_by_bed) && !self.tabs;

        tab.placement = placement.unwrap_or(tab.placement);
        // The kind that the set has already keeps its own values.
        tab.kind = self.tab_kind.filter(|kind| discriminant(kind) != discriminant(&tab.kind)).unwrap_or(tab.kind);
    }
}

fn tab_name(kind: TabKind) -> PossibleValue {
    PossibleValue::new(match kind {
        TabKind::Normal => "normal",
        TabKind::Breaker { .. } => "breaker",
        TabKind::Machine { .. } => "machine",
    })
}
