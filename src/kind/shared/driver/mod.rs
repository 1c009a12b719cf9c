//! The `driver` key of the kinds that guide a body: a crank dyad that rocks their link A0–A.

mod figures;

use self::figures::DriverFigures;
use super::coupler_ratio::{self, Whose};
use super::dyad::DyadWords;
use super::keys::TIME_RATIO;
use super::linkage::Proposal;
use super::search::limit_key;
use crate::base::{Diagnostic, Findings, Measure, Place, Settings, Units, trimmed};
use crate::geometry::{angle_between, wrap};
use crate::input::{Fields, Key, Shape};
use crate::linkage::FourBar;
use crate::machine::{Input, JointId, Machine};
use crate::synthesis::quick_return::driver::{Driver, Rocked};
use crate::synthesis::quick_return::{
    DyadLimits, DyadTask, Site, choose_driver, driver_transmission, imbalance_of, time_ratio_of,
};

pub(crate) const DRIVER_KEY: Key = Key::optional(
    "driver",
    Shape::Either(&[Shape::Map(&[TIME_RATIO, coupler_ratio::MIN, coupler_ratio::MAX]), Shape::Flag]),
    "Adds a crank and a coupler, so that a motor rocks link A0–A between the first and the last position.",
)
.like("{time_ratio: 1.1}");

#[derive(Clone, Copy, Debug)]
pub(crate) struct DriverRequest {
    time_ratio: f64,
    limits: DyadLimits,
    max_link: f64,
    place: Place,
}

impl DriverRequest {
    /// Takes the mechanism's fields, and gives `None` where they ask for no driver.
    pub fn read(fields: &Fields, faults: &mut Vec<Diagnostic>) -> Option<Self> {
        let field = fields.get(DRIVER_KEY.name).filter(|field| field.flag() || field.is_map())?;
        let transmission = fields.radians("min_transmission_angle").map(|least| least.value);
        let limits = DyadLimits { transmission, ..coupler_ratio::read(field.fields(), faults) };
        let time_ratio = field.fields().number("time_ratio").map_or(1.0, |ratio| ratio.value);
        let max_link = fields.number("max_link").map_or(f64::INFINITY, |length| length.value);
        Some(Self { time_ratio, limits, max_link, place: fields.key_place(DRIVER_KEY.name)? })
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
        choose_driver(&rocked(linkage, travel, self.max_link, settings), site, words.task)
            .map_err(|impasse| words.impasse(impasse, self.place))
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
