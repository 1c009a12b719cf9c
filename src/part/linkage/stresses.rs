//! The stresses in a linkage's pins, shaft and plates, each where the travel makes it worst.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::LinkageParts;
use super::kit::Kit;
use super::needs::Needs;
use super::post::{Post, PostKind};
use super::toothed::Toothed;
use crate::geometry::{Pose, Span};
use crate::load::{Action, Cause, Reactions, Survey};
use crate::machine::{BodyId, Mesh, Slider};
use crate::numeric::spaced;
use crate::part::check::wall_round;
use crate::part::model::{Hole, Part, Purpose};
use crate::part::strength::{Cantilever, Mode, Section, Strengths, Stress, buckling_load};

/// One pose, with all that acts on each body.
struct Loading<'a> {
    now: &'a Reactions,
    bodies: Vec<Vec<Action>>,
}

/// Gives a demand for each mode, and last of all a shaft's bending alone.
type Reader<'a> = dyn Fn(&Loading) -> [f64; 4] + 'a;

/// Reads the demands on one pin or plate.
struct Gauge<'a> {
    subject: String,
    /// With the capacity of each, where it is not simply a strength.
    modes: Vec<(Mode, Option<f64>)>,
    read: Box<Reader<'a>>,
}

struct Gauges<'a> {
    parts: &'a LinkageParts,
    needs: &'a Needs<'a>,
    strengths: &'a Strengths,
}

/// The worst of each mode is located. The others are the greatest of the survey's samples.
pub(super) fn stresses(
    survey: &Survey,
    parts: &LinkageParts,
    needs: &Needs,
    strengths: &Strengths,
) -> Vec<Stress> {
    let gauges = Gauges { parts, needs, strengths }.all(survey);
    let load = |now| Loading { now, bodies: survey.loaded.free_bodies(now) };
    let read_all = |now| {
        let loading = load(now);
        gauges.iter().map(|gauge| (gauge.read)(&loading)).collect_vec()
    };
    let runs = survey
        .runs
        .iter()
        .map(|run| run.samples.iter().filter_map(|(_, now)| now.as_ref().ok()).map(read_all).collect_vec());
    let readings = runs.collect_vec();
    let sampled = |gauge: usize, slot: usize| {
        readings.iter().map(move |run| run.iter().map(move |all| all[gauge][slot]))
    };
    let mut found = Vec::new();
    for (index, gauge) in gauges.iter().enumerate() {
        for (slot, &(mode, capacity)) in gauge.modes.iter().enumerate() {
            let (sample, demand) = sampled(index, slot)
                .flat_map(Iterator::enumerate)
                .max_by(|a, b| a.1.total_cmp(&b.1))
                .unwrap_or_default();
            let capacity = capacity.unwrap_or_else(|| strengths.capacity(mode, &parts.kit.sizes));
            let overhung = match mode {
                Mode::PinBending => 1.0,
                Mode::Shaft => sampled(index, 3).flatten().fold(0.0, f64::max) / demand,
                _ => 0.0,
            };
            let input = survey.runs[0].samples[sample].0;
            found.push((
                index,
                slot,
                Stress { mode, subject: gauge.subject.clone(), demand, capacity, input, overhung },
            ));
        }
    }
    found.retain(|(.., stress)| stress.demand > 0.0);
    found.sort_by(|a, b| a.2.factor().total_cmp(&b.2.factor()));
    let mut located = Vec::new();
    for (index, slot, stress) in &mut found {
        if !located.contains(&stress.mode) {
            let read = |now: &Reactions| {
                (gauges[*index].read)(&Loading { now, bodies: survey.loaded.free_bodies(now) })[*slot]
            };
            let peak = survey.peak_from(sampled(*index, *slot).map(Iterator::collect).collect(), read);
            (stress.demand, stress.input) = (peak.value, peak.input);
            located.push(stress.mode);
        }
    }
    found.into_iter().map(|(.., stress)| stress).collect()
}

impl<'a> Gauges<'a> {
    fn all(&self, survey: &Survey) -> Vec<Gauge<'a>> {
        let (kit, linkage) = (&self.parts.kit, self.needs.linkage);
        let posts = kit
            .posts
            .iter()
            .enumerate()
            .filter(|(_, post)| post.kind != PostKind::Pillar && post.plates.len() > 1);
        let links = linkage.moving_links().filter_map(|link| self.link(link, survey));
        let rails = linkage.sliders().enumerate().filter_map(|(index, slider)| self.rail(index, slider));
        let ratings = posts.clone().filter_map(|(index, post)| self.rating(index, post));
        let teeth = kit.gears.iter().map(|toothed| self.teeth(toothed));
        posts
            .map(|(index, post)| self.post(index, post))
            .chain(ratings)
            .chain(links)
            .chain(rails)
            .chain(teeth)
            .collect()
    }

    /// The heights of a plate's back and front.
    fn faces(&self, plate: usize) -> [f64; 2] {
        let mounted = &self.parts.assembly.parts[plate];
        [mounted.z, mounted.z + mounted.part.thickness]
    }

    fn middle(&self, plate: usize) -> f64 {
        let [back, front] = self.faces(plate);
        back.midpoint(front)
    }

    /// The plate that a post stands out of. The shaft stands out of the frame, in which it turns.
    fn seat(&self, index: usize) -> usize {
        let is_shaft = self.parts.kit.posts[index].kind == PostKind::Shaft;
        if is_shaft { self.needs.linkage.frame.0 } else { self.parts.seats[index] }
    }

    /// The height at which a plate's load acts. One that holds a pin passes on the overhang of that pin.
    fn load_height(&self, plate: usize) -> f64 {
        let held = self.parts.kit.posts.iter().enumerate().filter(|&(index, _)| self.seat(index) == plate);
        held.flat_map(|(_, post)| &post.plates)
            .map(|&other| self.middle(other))
            .fold(self.middle(plate), f64::max)
    }

    /// Each other plate bends the post about the nearer face of its seat.
    fn post(&self, index: usize, post: &'a Post) -> Gauge<'a> {
        let (kit, needs, seat) = (&self.parts.kit, self.needs, self.seat(index));
        let ([back, face], is_on_frame) = (self.faces(seat), kit.plates[seat].body == needs.linkage.frame);
        let rod = Cantilever { diameter: post.diameter, seat: face - back };
        let body = |plate: usize| {
            let of_rod = needs
                .linkage
                .cylinders
                .iter()
                .find(|&&each| needs.linkage.rod_of(each) == kit.plates[plate].body);
            of_rod.map_or(kit.plates[plate].body, |cylinder| cylinder.body)
        };
        let lever = |plate: usize| {
            let height = if is_on_frame { self.load_height(plate) } else { self.middle(plate) };
            (height - face).max(back - height)
        };
        let loads = post
            .plates
            .iter()
            .filter(|&&plate| plate != seat)
            .map(|&plate| (plate, body(plate), lever(plate)))
            .collect_vec();
        // A carriage's two pins are far enough apart that neither bears more than its joint does.
        let carriage = post.is_runner.then(|| body(post.plates[0]));
        let force_on = move |body: BodyId, loading: &Loading| {
            let actions = loading.bodies[carriage.unwrap_or(body)].iter();
            let is_here = |action: &&Action| match action.cause {
                Cause::Pin(joint) => carriage.is_some() || needs.hinge_at[joint] == Some(index),
                _ => false,
            };
            actions.filter(is_here).fold(Vec2::ZERO, |sum, action| sum + action.force)
        };
        let is_shaft = post.kind == PostKind::Shaft;
        let read = move |loading: &Loading| {
            let (mut force, mut moment, mut single) = (Vec2::ZERO, Vec2::ZERO, 0.0_f64);
            for &(plate, body, lever) in &loads {
                let own = on_plate(kit, post, plate, force_on(body, loading), loading);
                (force, moment, single) = (force + own, moment + own * lever, single.max(own.hypot()));
            }
            let (force, moment, torque) =
                (force.hypot().max(single), moment.hypot(), loading.now.effort.abs());
            match is_shaft {
                true => [
                    rod.bending(moment, torque),
                    rod.bearing(force, moment),
                    torque,
                    rod.bending(moment, 0.0),
                ],
                false => [rod.bending(moment, 0.0), rod.shear(force), rod.bearing(force, moment), 0.0],
            }
        };
        let modes = match is_shaft {
            true => [Mode::Shaft, Mode::ShaftBearing, Mode::Hub],
            false => [Mode::PinBending, Mode::PinShear, Mode::PinBearing],
        };
        Gauge {
            subject: post.name.clone(),
            modes: modes.map(|mode| (mode, None)).into(),
            read: Box::new(read),
        }
    }

    /// The most loaded of a post's bushes or bearings. One on the frame's pin also takes its link's overhang.
    fn rating(&self, index: usize, post: &'a Post) -> Option<Gauge<'a>> {
        let (kit, needs) = (&self.parts.kit, self.needs);
        let is_lined = |&plate: &usize| {
            kit.plates[plate]
                .part
                .holes()
                .any(|hole| hole.joint == post.name && hole.finish.insert().is_some())
        };
        let is_shaft = post.kind == PostKind::Shaft;
        let loading = |plate: usize| match kit.plates[plate].body == needs.linkage.frame {
            true => {
                (needs.linkage.input.body(), self.load_height(self.parts.seats[index]) - self.middle(plate))
            }
            false if self.seat(index) == needs.linkage.frame.0 => {
                (kit.plates[plate].body, self.load_height(plate) - self.middle(plate))
            }
            false => (kit.plates[plate].body, 0.0),
        };
        let lined = post.plates.iter().copied().filter(is_lined).map(loading).collect_vec();
        let insert =
            kit.sizes.fitting.insert(post.diameter, kit.sizes.thickness).filter(|_| !lined.is_empty())?;
        let read = move |loading: &Loading| {
            let load = |&(body, lever): &(BodyId, f64)| {
                let is_here = |action: &&Action| matches!(action.cause, Cause::Pin(joint) if needs.hinge_at[joint] == Some(index));
                let force =
                    loading.bodies[body].iter().filter(is_here).map(|action| action.force.hypot()).sum();
                insert.equivalent_load(force, force * lever)
            };
            [lined.iter().map(load).fold(0.0, f64::max), 0.0, 0.0, 0.0]
        };
        let mode = if is_shaft { Mode::ShaftRating } else { Mode::PinRating };
        Some(Gauge {
            subject: post.name.clone(),
            modes: vec![(mode, Some(insert.rating()))],
            read: Box::new(read),
        })
    }

    /// A link is a beam between its two farthest holes. What acts beyond one of them acts through it.
    fn link(&self, link: BodyId, survey: &Survey) -> Option<Gauge<'a>> {
        const STATIONS: usize = 8;
        let (kit, linkage) = (&self.parts.kit, self.needs.linkage);
        // A cut across the link may pass through teeth, which bear none of its bending.
        let core =
            kit.gear_on(link.0).map(|toothed| Part { outline: toothed.core(), ..toothed.blank.clone() });
        let part = core.as_ref().unwrap_or(&kit.plates[link].part);
        let meshes = linkage.meshes().collect_vec();
        let centres = part.holes().flat_map(Hole::centres).collect_vec();
        let apart = |[a, b]: &[Point; 2]| a.distance(*b);
        let ends = centres
            .iter()
            .copied()
            .array_combinations()
            .max_by(|a, b| apart(a).total_cmp(&apart(b)))
            .filter(|ends| apart(ends) > 0.0)?;
        let (axes, length) = (Pose::through(ends[0], ends[1]), apart(&ends));
        let loaded = &survey.loaded;
        let masses = loaded.lumps.iter().filter(|lump| lump.body == link).map(|lump| lump.mass.centre);
        let pushed =
            loaded.load.processes.iter().filter(|each| each.spot.body == link).map(|each| each.spot.at);
        let stations =
            centres.iter().copied().chain(masses).chain(pushed).map(|at| axes.local(at).x.clamp(0.0, length));
        let stations =
            stations.chain(spaced(0.0, length, STATIONS)).sorted_by(f64::total_cmp).dedup().collect_vec();
        let sections = Section::along(part, axes, &stations);
        let eyes = eyes(part);
        let read = move |loading: &Loading| {
            let (now, actions) = (loading.now.moved(link).carry(axes), &loading.bodies[link]);
            let local = |action: &Action| {
                // A gear passes its load to the link at its hub.
                let hub = |mesh: Mesh| loading.now.points[mesh.centres[usize::from(mesh.links[1] == link)]];
                let at = if let Cause::Mesh(index) = action.cause { hub(meshes[index]) } else { action.at };
                Action {
                    at: now.local(at),
                    force: now.local(now.origin + action.force).to_vec2(),
                    couple: action.moment_about(at),
                    ..*action
                }
            };
            let [bending, thrust] =
                worst_section(&sections, &actions.iter().map(local).collect_vec(), length);
            let tension = |action: &Action| {
                let Cause::Pin(joint) = action.cause else { return None };
                Some(action.force.hypot() / eyes.iter().find(|(at, _)| *at == linkage[joint].at)?.1)
            };
            [actions.iter().filter_map(tension).fold(0.0, f64::max), bending, thrust, 0.0]
        };
        let plain_area = part.area() - part.counterweight().map_or(0.0, |lobe| lobe.amount);
        let width = plain_area / (length + self.parts.kit.sizes.width);
        let buckling =
            buckling_load([width, part.thickness], length, self.strengths.modulus, self.strengths.plate);
        let modes = vec![(Mode::HoleTension, None), (Mode::Bending, None), (Mode::Buckling, Some(buckling))];
        Some(Gauge { subject: part.name.clone(), modes, read: Box::new(read) })
    }

    /// Only an idler has two meshes, and no tooth is in both.
    fn teeth(&self, toothed: &'a Toothed) -> Gauge<'a> {
        let (gear, part) = (&toothed.gear, &toothed.blank);
        let read = move |loading: &Loading| {
            let centre = loading.now.points[gear.joint];
            let torque = tooth_actions(toothed, loading)
                .map(|action| action.moment_about(centre).abs())
                .fold(0.0, f64::max);
            [torque / gear.form.pitch_radius() * gear.form.lewis() / part.thickness, 0.0, 0.0, 0.0]
        };
        Gauge { subject: part.name.clone(), modes: vec![(Mode::Tooth, None)], read: Box::new(read) }
    }

    /// The strip beside a slot is a beam that is built in at both ends, with the block at its middle.
    fn rail(&self, index: usize, slider: Slider) -> Option<Gauge<'a>> {
        let part = &self.parts.kit.plates[slider.guide].part;
        let slots = part.holes().filter_map(|hole| Some((hole, hole.slot_ends()?)));
        let (slot, [from, to]) = slots.min_by(|a, b| {
            let pin = self.needs.linkage[slider.joint].at;
            let away = |[from, to]: [Point; 2]| Span::line(from, to).distance(pin);
            away(a.1).total_cmp(&away(b.1))
        })?;
        let modulus = part.thickness * wall_round(part, slot).powi(2) / 6.0;
        let read = move |loading: &Loading| {
            [loading.now.normals[index].abs() * from.distance(to) / 8.0 / modulus, 0.0, 0.0, 0.0]
        };
        (modulus > 0.0).then(|| Gauge {
            subject: part.name.clone(),
            modes: vec![(Mode::Rail, None)],
            read: Box::new(read),
        })
    }
}

fn tooth_actions<'a>(toothed: &'a Toothed, loading: &'a Loading) -> impl Iterator<Item = &'a Action> {
    let is_own =
        |action: &&Action| matches!(action.cause, Cause::Mesh(mesh) if toothed.gear.meshes.contains(&mesh));
    loading.bodies[toothed.gear.link].iter().filter(is_own)
}

/// The share of a post's force on a body that one plate takes. A gear that is a plate of its own is held by its centre
/// and its tie, and its link has the rest.
fn on_plate(kit: &Kit, post: &Post, plate: usize, on_body: Vec2, loading: &Loading) -> Vec2 {
    let on_gear = |toothed: &Toothed| {
        let (gear, tie) =
            (&toothed.gear, toothed.tie.as_ref().filter(|_| post.plates.contains(&toothed.plate))?);
        let centre = loading.now.points[gear.joint];
        let (force, torque) = tooth_actions(toothed, loading)
            .fold((Vec2::ZERO, 0.0), |(force, torque), action| {
                (force + action.force, torque + action.moment_about(centre))
            });
        let arm = loading.now.moved(gear.link).place(tie.centre) - centre;
        let at_tie = arm.turn_90() * (-torque / arm.hypot2());
        Some(if post.name == tie.joint { at_tie } else { -force - at_tie })
    };
    let gears = kit.gears.iter().filter(|toothed| toothed.gear.link.0 == plate);
    kit.gear_on(plate)
        .and_then(on_gear)
        .unwrap_or_else(|| gears.filter_map(on_gear).fold(on_body, |left, each| left - each))
}

/// Each pin's hole, and the area that is left on its two sides.
fn eyes(part: &Part) -> Vec<(Point, f64)> {
    let holes = part.holes().filter(|hole| matches!(hole.purpose, Purpose::Pin | Purpose::Bore));
    holes
        .map(|hole| (hole.centre, 2.0 * wall_round(part, hole) * part.thickness))
        .filter(|(_, area)| *area > 0.0)
        .collect()
}

/// The greatest stress and the greatest thrust, on either side of each section. The actions are in the beam's axes.
fn worst_section(sections: &[Section], actions: &[Action], length: f64) -> [f64; 2] {
    let cuts = sections.iter().cartesian_product([-1e-9 * length, 1e-9 * length]);
    cuts.fold([0.0, 0.0], |[stress, thrust], (section, aside)| {
        let behind = actions.iter().filter(|action| action.at.x < section.centre.x + aside);
        let (force, moment) = behind.fold((Vec2::ZERO, 0.0), |(force, moment), action| {
            (force + action.force, moment + action.moment_about(section.centre))
        });
        [section.stress(force, moment).max(stress), force.x.max(thrust)]
    })
}
