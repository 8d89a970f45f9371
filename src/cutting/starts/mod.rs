//! The fifth stage: where each operation starts, for the least time under the order that is given.

mod last_side;
mod search;
mod waiting;
mod way_out;

use super::findings::finding::{Finding, Severity};
use super::findings::kinds::{FindingKind, Stroke};
use super::operations::operation::Visit;
use super::operations::start::FittedLeads;
use super::order::Order;
use super::shape::reserved::LeadRoom;
use super::shape::site::Site;

/// What is cut when and from where.
pub(super) struct Course<'a> {
    pub parts: Vec<usize>,
    pub visits: Vec<Visit<'a>>,
    pub findings: Vec<Finding>,
}

/// For a head that cannot lift, it also changes the order as far as it must. `None` when it was cancelled.
pub(super) fn choose<'a>(site: &Site, order: &'a Order, is_cancelled: &dyn Fn() -> bool) -> Option<Course<'a>> {
    let room = LeadRoom { site, reserved: &order.reserved };
    let (mut parts, mut visits) = (order.parts.clone(), search::choose(room, order, is_cancelled)?);
    let mut findings = Vec::new();
    if !site.machine.can_lift() {
        let found = way_out::find(room, order, &visits, is_cancelled)?;
        let moved = found.visits.iter().zip(&visits).find(|(new, old)| !std::ptr::eq(new.0, old.0));
        findings.extend(
            moved.map(|((_, start), _)| {
                Finding::new(Severity::Note, None, start.pierce, FindingKind::OrderChangedForWay)
            }),
        );
        (parts, visits) = (found.parts, found.visits);
    }
    for (operation, start) in &visits {
        let Some((work, FittedLeads { lead_in, lead_out })) = operation.contour().zip(start.leads) else { continue };
        findings.extend(work.circuit.on_lead(site, Stroke::LeadIn, lead_in.fit, lead_in.along));
        findings.extend(work.circuit.on_lead(site, Stroke::LeadOut, lead_out.fit, lead_out.along));
        findings.extend(work.circuit.on_hand_work(site, [lead_in.fit, lead_out.fit], lead_in.along));
        if work.lacks_lead_out {
            findings.push(Finding::new(Severity::Note, None, start.exit, FindingKind::LeadOutOverSlug));
        }
    }
    Some(Course { parts, visits, findings })
}
