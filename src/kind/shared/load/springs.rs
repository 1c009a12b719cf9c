//! Reads springs, gas springs and dampers.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::resolve::Resolver;
use crate::base::{GAS_PROGRESSION, SAME_POINT_EPS};
use crate::geometry::wrap;
use crate::input::words::listed;
use crate::input::{Dimension, Field, Fields};
use crate::load::{Load, Spot, Spring, Torsion};
use crate::machine::{BodyId, JointId, Travel};

impl Resolver<'_> {
    pub(super) fn spring(&mut self, entry: &Fields, load: &mut Load) -> Option<()> {
        let (which, field) = self.one_of(entry, ["between", "about"], "a spring")?;
        let (own, dimensions): (&[&str], _) = match which {
            1 => {
                (&["about", "links", "rate", "preload"], [Dimension::TorsionRate, Dimension::TorsionDamping])
            }
            _ if entry.get("force").is_some() => {
                (&["between", "force", "progression"], [Dimension::SpringRate, Dimension::Damping])
            }
            _ => (&["between", "rate", "free_length"], [Dimension::SpringRate, Dimension::Damping]),
        };
        if let Some((key, _)) =
            entry.entries.iter().find(|(key, _)| key.value != "damping" && !own.contains(&key.value.as_str()))
        {
            let error = error!(
                "`{}` does not belong to this sort of spring, which takes {} and `damping`",
                key.value,
                listed(own)
            );
            return self.refuse(key.place, error.hint("leave it out"));
        }
        for (key, wanted) in ["rate", "damping"].into_iter().zip(dimensions) {
            if let Some(field) =
                entry.get(key).filter(|field| field.written_as().is_some_and(|written| written != wanted))
            {
                let error = error!("`{key}` must be {} for a spring that has `{}`", wanted.noun(), own[0]);
                return self.refuse(field.place, error.hint("check its unit"));
            }
        }
        if !["rate", "force", "preload", "damping"].iter().any(|key| entry.get(key).is_some()) {
            return self.refuse(
                entry.place,
                error!("this spring does nothing").hint("give it a `rate`, or `damping`"),
            );
        }
        match which {
            0 => load.springs.push(self.line_spring(field, entry)?),
            _ => load.torsions.push(self.torsion(field, entry)?),
        }
        Some(())
    }

    /// The gas springs that a driver placed.
    pub(super) fn driving_springs(&self) -> Vec<Spring> {
        let springs = self.linkage.cylinders.iter().filter_map(|cylinder| {
            let (count, force) = cylinder.spec.gas?;
            let (thrust, rate) = gas(count as f64 * force, GAS_PROGRESSION, cylinder.spec.lengths([0.0; 2]));
            Some(Spring {
                ends: cylinder.ends.map(|end| self.anchor(end)),
                thrust,
                rate,
                damping: 0.0,
                inside: Some(cylinder.body),
            })
        });
        springs.collect()
    }

    /// At a pin it is taken to be hooked to the frame, or else to the first body there.
    fn anchor(&self, joint: JointId) -> Spot {
        let first = self.linkage.bodies_at(joint).next().filter(|_| !self.linkage.is_fixed(joint));
        Spot { body: first.unwrap_or(self.linkage.frame), at: self.linkage[joint].at }
    }

    fn line_spring(&mut self, between: &Field, entry: &Fields) -> Option<Spring> {
        let found = between.items().iter().map(|name| self.joint(name)).collect_vec();
        let ([Some(from), Some(to)], linkage) = (<[_; 2]>::try_from(found).ok()?, self.linkage) else {
            return None;
        };
        let shared = linkage.links_at(from).find(|&link| linkage[link].joints.contains(&to));
        if let Some(link) = shared.or((from == to).then_some(linkage.frame)) {
            let error = error!("both ends of this spring are on `{}`, so it never moves", linkage[link].name);
            return self.refuse(between.place, error.hint("name joints of two links"));
        }
        let figure = |key: &str, usual: f64| entry.number(key).map_or(usual, |given| given.value);
        let (thrust, rate) = match (entry.number("force"), entry.get("rate"), entry.get("free_length")) {
            (Some(force), ..) => {
                let lengths =
                    self.driven.map_or([1.0, 2.0], |(motion, run)| motion.distances([from, to], run));
                gas(force.value, figure("progression", GAS_PROGRESSION), lengths)
            }
            (_, Some(rate), Some(free)) => (rate.number() * free.number(), rate.number()),
            (_, None, None) => (0.0, 0.0),
            (_, Some(lone), None) | (_, None, Some(lone)) => {
                let error = error!("a spring needs both `rate` and `free_length`");
                return self.refuse(
                    lone.place,
                    error.hint("add the other; it exerts `rate` × (length − `free_length`)"),
                );
            }
        };
        let around = linkage
            .cylinders
            .iter()
            .find(|each| [[from, to], [to, from]].contains(&each.ends) && each.body != linkage.input.body());
        let ends = [from, to].map(|joint| self.anchor(joint));
        Some(Spring {
            ends,
            thrust,
            rate,
            damping: figure("damping", 0.0),
            inside: around.map(|cylinder| cylinder.body),
        })
    }

    fn torsion(&mut self, about: &Field, entry: &Fields) -> Option<Torsion> {
        let (joint, linkage) = (self.joint(about)?, self.linkage);
        let there = linkage.bodies_at(joint).sorted_by_key(|&body| body != linkage.frame).collect_vec();
        let named = |name: &Field| linkage.body_named(name.text()).filter(|body| there.contains(body));
        let bodies =
            entry.get("links").map_or(Some(there.clone()), |links| links.items().iter().map(named).collect());
        let Some(bodies) = bodies
            .and_then(|bodies| <[BodyId; 2]>::try_from(bodies).ok())
            .filter(|[one, other]| one != other)
        else {
            let names = listed(&there.iter().map(|&body| linkage[body].name.as_str()).collect_vec());
            let error =
                error!("a spring about {} must join two of the links there, which are {names}", about.text());
            let hint = if there.len() < 2 { "name a pin" } else { "name two of them as `links`" };
            return self.refuse(entry.get("links").unwrap_or(about).place, error.hint(hint));
        };
        let figure = |key: &str| {
            entry.number(key).map_or(0.0, |given| given.value) * self.settings.units.torque_unit()
        };
        let (preload, rate, damping) = (figure("preload"), figure("rate").to_degrees(), figure("damping"));
        let [least, greatest] = self.twist_range(bodies);
        if rate > 0.0 && greatest - least > TAU - SAME_POINT_EPS {
            let error = error!(
                "the links at {} turn right round each other, which would wind this spring without end",
                about.text()
            );
            return self.refuse(about.place, error.hint("put it on a pin that only rocks"));
        }
        Some(Torsion { joint, bodies, preload, rate, damping, middle: least.midpoint(greatest) })
    }

    /// How far the second body turns on the first, each way from the first position.
    fn twist_range(&self, [first, second]: [BodyId; 2]) -> [f64; 2] {
        let Some((motion, run)) = self.driven else { return [0.0; 2] };
        let (mut cursor, linkage, start) = (motion.cursor(), self.linkage, motion.first_input());
        let mut angle = |input: f64| {
            cursor
                .at(input)
                .map(|jets| linkage.angle(second, jets).position - linkage.angle(first, jets).position)
        };
        let (mut range, home) = ([0.0_f64; 2], angle(start).unwrap_or(0.0));
        for to in [run.from, run.to] {
            let mut twist = 0.0;
            for now in motion.steps(Travel { from: start, to }, 180).into_iter().filter_map(&mut angle) {
                twist += wrap(now - home - twist);
                range = [range[0].min(twist), range[1].max(twist)];
            }
        }
        range
    }
}

/// The thrust at no length and the rate of a gas spring, whose force rises in a straight line as it shortens.
fn gas(force: f64, progression: f64, [shortest, longest]: [f64; 2]) -> (f64, f64) {
    let rate = if longest > shortest * (1.0 + SAME_POINT_EPS) {
        force * (progression - 1.0) / (longest - shortest)
    } else {
        0.0
    };
    (force + rate * longest, rate)
}
