//! A crank dyad that rocks link A0–A of a kind that guides a body.

use super::Regions;
use super::crank_figures::DriverFigures;
use crate::base::{Diagnostic, Findings, Measure, Place, Settings, Units, trimmed};
use crate::geometry::{angle_between, wrap};
use crate::input::Fields;
use crate::kind::shared::coupler_ratio::{self, Whose};
use crate::kind::shared::dyad::DyadWords;
use crate::kind::shared::linkage::Proposal;
use crate::kind::shared::search::limit_key;
use crate::linkage::FourBar;
use crate::machine::{Input, JointId, Machine};
use crate::synthesis::quick_return::driver::{Driver, Rocked};
use crate::synthesis::quick_return::{
    DyadLimits, DyadTask, Site, choose_driver, driver_transmission, imbalance_of, time_ratio_of,
};

#[derive(Clone, Debug)]
pub(crate) struct CrankRequest {
    time_ratio: f64,
    limits: DyadLimits,
    max_link: f64,
    regions: Regions,
    place: Place,
}

impl CrankRequest {
    /// Takes the mechanism's fields, and the driver's own.
    pub(super) fn read(fields: &Fields, own: &Fields, place: Place, faults: &mut Vec<Diagnostic>) -> Self {
        let transmission = fields.radians("min_transmission_angle").map(|least| least.value);
        let limits = DyadLimits { transmission, ..coupler_ratio::read(own, faults) };
        let time_ratio = own.number("time_ratio").map_or(1.0, |ratio| ratio.value);
        let max_link = fields.number("max_link").map_or(f64::INFINITY, |length| length.value);
        Self { time_ratio, limits, max_link, regions: Regions::read(own, faults), place }
    }

    /// A site, with the driver's own regions in place of the mechanism's.
    pub fn site<'a>(&'a self, site: Site<'a>) -> Site<'a> {
        Site {
            region: self.regions.fixed.as_ref().or(site.region),
            pin_region: self.regions.moving.as_ref(),
            ..site
        }
    }

    /// The least transmission angle that a driver can keep over a swing; `None` where there is no driver.
    pub fn best_transmission(&self, swing: f64) -> Option<f64> {
        driver_transmission(self.words(swing).task)
    }

    fn words(&self, swing: f64) -> DyadWords {
        let task = DyadTask { imbalance: imbalance_of(self.time_ratio), swing, limits: self.limits };
        DyadWords { name: "driver", task }
    }

    /// The driver that rocks a linkage's input link through the signed `travel`.
    pub fn synthesise(
        &self,
        linkage: &Machine,
        travel: f64,
        site: Site,
        settings: &Settings,
    ) -> Result<Driver, Diagnostic> {
        let words = self.words(travel.abs());
        let driver =
            choose_driver(&rocked(linkage, travel, self.max_link, settings), self.site(site), words.task)
                .map_err(|impasse| words.impasse(impasse, self.place))?;
        let FourBar { a0: motor, b: pin, .. } = driver.four_bar();
        self.regions
            .breach([motor, pin], settings.units)
            .map_or(Ok(driver), |error| Err(error.at(self.place)))
    }

    /// Turns a proposal whose input link rocks into one that a motor drives.
    ///
    /// Its stations, which are angles of the rocked link, become the motor's angles at the same positions.
    pub fn drive(
        &self,
        mut proposal: Proposal,
        driver: Driver,
        settings: &Settings,
        findings: &mut Findings,
    ) -> Proposal {
        let first = proposal.linkage.first_input();
        let turns: Vec<f64> = match &proposal.stations[..] {
            [] => vec![0.0, driver.rocked.travel],
            stations => stations.iter().map(|station| wrap(station - first)).collect(),
        };
        proposal.stations =
            turns.iter().map(|&turned| driver.motor_angle(turned, settings.direction.sign())).collect();
        proposal.travel = None;
        proposal.driver_pin = Some(attach(&driver, &mut proposal.linkage));
        record(&driver, settings.units, findings);
        coupler_ratio::check(&driver.dyad.construction, self.limits, Whose::Driver, self.place, findings);
        let (words, selection) = (self.words(driver.rocked.travel.abs()), driver.dyad.selection);
        findings.choices.extend(words.reason(selection));
        let advice = words.advice(selection, None);
        if !advice.is_empty() {
            proposal.transmission_hint = format!("at C, {advice}");
        }
        let six_bar = proposal.four_bar.is_some();
        let (units, direction) = (settings.units, settings.direction);
        proposal.figures =
            Box::new(DriverFigures { guided: proposal.figures, driver, six_bar, units, direction });
        proposal
    }
}

fn rocked(linkage: &Machine, travel: f64, max_link: f64, settings: &Settings) -> Rocked {
    let at = |joint: JointId| linkage[joint].at;
    let joints = &linkage[linkage.input.body()].joints;
    let others = linkage[linkage.frame].joints.iter().filter(|&&joint| joint != joints[0]);

    Rocked {
        pivot: at(joints[0]),
        pin: at(joints[1]),
        travel,
        other_pivots: others.map(|&joint| at(joint)).collect(),
        hole_spacing: settings.parts.pin_spacing(),
        max_link,
    }
}

/// Gives the pin C.
fn attach(driver: &Driver, linkage: &mut Machine) -> JointId {
    let FourBar { a0, a, b, .. } = driver.four_bar();
    let [d0, d, c] = [("D0", a0), ("D", a), ("C", b)].map(|(name, at)| linkage.add_joint(name, at));
    linkage.attach(linkage.frame, d0);
    linkage.attach(linkage.input.body(), c);
    linkage.input = Input::Crank(linkage.add_body("driver-crank", &[d0, d]));
    linkage.add_body("driver-coupler", &[d, c]);
    c
}

fn record(driver: &Driver, units: Units, findings: &mut Findings) {
    let bar = driver.four_bar();
    let [frame, crank, coupler, arm] = bar.lengths();
    findings.length("driver_crank", "Driver crank, D0–D", crank);
    findings.length("driver_coupler", "Driver coupler, D–C", coupler);
    findings.length("driver_arm", "Driven arm, A0–C", arm);
    findings.length("driver_frame", "Motor distance, A0–D0", frame);
    let dyad = &driver.dyad.construction;
    let imbalance = angle_between(dyad.folded - dyad.pivot, dyad.extended - dyad.pivot).abs();
    findings.number("driver_time_ratio", "Driver's time ratio", time_ratio_of(imbalance), Measure::Plain);

    let why = match driver.moved_for {
        Some(limit) => {
            format!("That puts the motor at {}, to suit {}", units.point(bar.a0), limit_key(limit))
        }
        None => format!(
            "That leaves {} room between the holes and round the motor's crank",
            if driver.room() >= 1.0 { "enough" } else { "the most" }
        ),
    };
    findings.chose(format!(
        "The driver's pin C was put {}, {} from A0 ({} of A0–A), and the first position made its {} dead centre. \
         {why}.",
        driver.bearing("the line A0–A").unwrap_or("on the line A0–A".into()),
        units.length(arm),
        trimmed(driver.placing.share, 2),
        if driver.placing.starts_extended { "extended" } else { "folded" },
    ));
}
