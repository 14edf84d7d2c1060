//! Ports, and the zones that a trip to one passes through.

use super::{Model, Record, Result};
use crate::{
    ledger::SITE,
    scenario::fields::{DISTANCE_KM, PORT, REGION, SITE_RADIUS_KM},
};
use std::sync::Arc;
use windtally_formula::{Expr, Label};

pub(crate) struct Port<'g> {
    pub distance_km: Expr<'g>,
    pub region: Arc<str>,
    /// One way: the km within the site radius, then any beyond it, each with its zone.
    pub leg: Vec<(Arc<str>, Expr<'g>)>,
}

impl<'g> Model<'g> {
    pub fn port(&mut self, user: &Record<'g>) -> Result<Port<'g>> {
        let id = user.get(&PORT).and_then(|id| id.as_str()).ok_or_else(|| user.missing(&PORT))?;
        let item = self.scenario.list("ports").iter().find(|port| port["id"] == id);
        let port = Record::item("ports", id, item.ok_or_else(|| user.missing(&PORT))?);
        let region: Arc<str> = port.text(&REGION).unwrap_or(id).into();
        let distance_km = self.input(&port, &DISTANCE_KM)?;
        let radius_km = self.input(&self.settings(), &SITE_RADIUS_KM)?;
        let leg = if distance_km.value() <= radius_km.value() {
            vec![(SITE.into(), distance_km)]
        } else {
            let within = distance_km.min(radius_km).named(const { &Label::new("Within the site radius", "km") });
            let beyond = (distance_km - within).named(const { &Label::new("Beyond the site radius", "km") });
            vec![(SITE.into(), within), (region.clone(), beyond)]
        };
        Ok(Port { distance_km, region, leg })
    }
}
