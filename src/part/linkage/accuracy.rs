//! What the tolerances and the clearances of a linkage's parts do to its output.

use std::f64::consts::PI;
use std::ops::Range;

use itertools::Itertools;
use kurbo::Vec2;

use super::kit::Kit;
use super::toothed::Toothed;
use crate::base::Settings;
use crate::linkage::Analysis;
use crate::load::{Sensitivity, Shift};
use crate::machine::{BodyId, Machine};
use crate::numeric::{Extremum, maximum_along};
use crate::part::model::{Assembly, Hole, Mounted};
use crate::part::spacing::{attainable, preferred_from};

/// A hole or a slot that is out of place, or loose; or the teeth of a mesh.
#[derive(Clone)]
pub(crate) struct Cause {
    pub part: String,
    /// Its joint; `None` for a slot.
    pub joint: Option<String>,
    pub is_mesh: bool,
    /// The ± on its place, or its greatest clearance.
    pub amount: f64,
    /// The output's change for a unit of that, where the whole is worst.
    pub sensitivity: f64,
    shifts: Range<usize>,
    /// The part's place in the assembly, and the hole's in the part.
    place: [usize; 2],
}

/// The holes of one sort of cause, with all their shifts.
#[derive(Clone, Default)]
struct Causes {
    each: Vec<Cause>,
    shifts: Vec<Shift>,
    /// A clearance is round, and a tolerance on two offsets is square.
    are_round: bool,
}

pub(crate) struct Accuracy {
    pub sensitivity: Sensitivity,
    /// Each peak is infinite where the travel has a toggle.
    pub worst: Extremum,
    pub statistical: Extremum,
    pub backlash: Extremum,
    /// The worst first.
    pub spacings: Vec<Cause>,
    pub clearances: Vec<Cause>,
    /// An input, and the three there.
    pub samples: Vec<(f64, [f64; 3])>,
    /// Where a limit is missed: the finest tolerance that the process holds, and the error that it gives.
    pub best: Option<[f64; 2]>,
    placed: Causes,
}

impl Causes {
    fn add(
        &mut self,
        mounted: &Mounted,
        place: [usize; 2],
        hole: &Hole,
        amount: f64,
        shifts: impl IntoIterator<Item = Shift>,
    ) {
        let first = self.shifts.len();
        self.shifts.extend(shifts);
        let (part, joint) = (mounted.part.name.clone(), (!hole.is_slot()).then(|| hole.joint.clone()));
        let shifts = first..self.shifts.len();
        self.each.extend((!shifts.is_empty()).then_some(Cause {
            part,
            joint,
            is_mesh: false,
            amount,
            sensitivity: 0.0,
            shifts,
            place,
        }));
    }

    /// Those of the spacings, as the sheets dimension them, and those of the clearances.
    fn of(assembly: &Assembly, kit: &Kit, linkage: &Machine) -> [Self; 2] {
        let [mut spacings, mut clearances] =
            [false, true].map(|are_round| Self { are_round, ..Self::default() });
        for (index, mounted) in assembly.parts.iter().enumerate() {
            let (part, body) = (&mounted.part, mounted.body);
            let body =
                if body.0 < linkage.bodies.len() { body } else { BodyId(body.0 - linkage.cylinders.len()) };
            let ways = [mounted.pose.axis, mounted.pose.axis.turn_90()];
            let is_first_plate =
                assembly.parts.iter().position(|other| other.body == mounted.body) == Some(index);
            let mut guided = linkage.sliders().positions(|slider| slider.guide == body).collect_vec();
            let has_slot = part.holes().any(Hole::is_slot);
            for (number, hole) in part.holes().enumerate() {
                let (at, joint) = (mounted.pose.place(hole.centre), linkage.joint_named(&hole.joint));
                let joints = linkage[body]
                    .joints
                    .iter()
                    .filter(|&&own| joint.is_some() && linkage[own].at.distance(at) <= 1e-6 * hole.diameter);
                let shifts = |count: usize| {
                    ways[..count]
                        .iter()
                        .cartesian_product(joints.clone())
                        .map(|(&way, &joint)| Shift::Hole { joint, body, way })
                        .collect_vec()
                };
                // A tie's error turns the gear, and counts at the pitch circle.
                let tied = kit
                    .gears
                    .iter()
                    .find(|toothed| toothed.tie.as_ref().is_some_and(|tie| tie.joint == hole.joint));
                let of_tie = tied.iter().flat_map(|Toothed { gear, .. }| {
                    let gain = gear.form.pitch_radius() / gear.centre.distance(at);
                    gear.meshes.iter().map(move |&index| Shift::Mesh { index, gain })
                });
                let [placed, loose] =
                    match (hole.is_slot(), linkage.sliders().position(|slider| slider.block == body)) {
                        _ if tied.is_some() => [(); 2].map(|()| of_tie.clone().collect_vec()),
                        // The first slot answers for all of its guide's.
                        (true, _) => {
                            [(); 2].map(|()| guided.iter().map(|&slider| Shift::Guide(slider)).collect_vec())
                        }
                        (false, Some(slider)) if joint.is_none() => [vec![Shift::Guide(slider)], Vec::new()],
                        // A link's first hole is its datum, and its second sets its axis.
                        _ if is_first_plate && number == 0 => [Vec::new(), shifts(2)],
                        _ if is_first_plate
                            && number == 1
                            && !has_slot
                            && hole.centre.y.abs() <= 1e-6 * hole.diameter =>
                        {
                            [shifts(1), shifts(2)]
                        }
                        _ => [shifts(2), shifts(2)],
                    };
                if hole.is_slot() {
                    guided.clear();
                }
                if let Some(tolerance) = hole.spacing.filter(|_| !part.is_bought()) {
                    spacings.add(mounted, [index, number], hole, tolerance, placed);
                }
                if hole.finish.play() > 0.0 {
                    clearances.add(mounted, [index, number], hole, hole.finish.play(), loose);
                }
            }
        }
        for (index, mesh) in linkage.meshes().enumerate() {
            let Some([_, amount]) = kit.mesh_backlash(index, mesh, assembly, linkage) else { continue };
            let first = clearances.shifts.len();
            clearances.shifts.push(Shift::Mesh { index, gain: 1.0 });
            clearances.each.push(Cause {
                part: mesh.name(linkage),
                joint: None,
                is_mesh: true,
                amount,
                sensitivity: 0.0,
                shifts: first..first + 1,
                place: [0; 2],
            });
        }
        [spacings, clearances]
    }

    /// Each cause's sensitivity along one direction of the output.
    fn sensitivities<'a>(&'a self, effects: &'a [Vec2], way: Vec2) -> impl Iterator<Item = f64> + 'a {
        self.each.iter().map(move |cause| {
            let along = effects[cause.shifts.clone()].iter().map(|effect| effect.dot(way).abs());
            if self.are_round && cause.joint.is_some() {
                along.map(|each| each * each).sum::<f64>().sqrt()
            } else {
                along.sum()
            }
        })
    }

    /// The worst-case sum, and the direction in which it is greatest.
    fn worst(&self, effects: &[Vec2], ways: &[Vec2]) -> (f64, Vec2) {
        let sum = |&way: &Vec2| {
            (
                self.sensitivities(effects, way)
                    .zip(&self.each)
                    .map(|(each, cause)| each * cause.amount)
                    .sum::<f64>(),
                way,
            )
        };
        ways.iter().map(sum).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
    }

    fn root_sum_square(&self, effects: &[Vec2], ways: &[Vec2]) -> f64 {
        let squares = |&way: &Vec2| {
            let each = self.each.iter().flat_map(|cause| {
                effects[cause.shifts.clone()]
                    .iter()
                    .map(move |effect| (effect.dot(way) * cause.amount).powi(2))
            });
            each.sum::<f64>()
        };
        ways.iter().map(squares).fold(0.0, f64::max).sqrt()
    }

    /// The loosest tolerances from `best` up that keep the error within a limit. Each goes up a step in turn,
    /// so that all are alike until the most sensitive must stop.
    fn loosen(&mut self, poses: &[Vec<Vec2>], ways: &[Vec2], limit: f64, best: f64, loosest: &[f64]) {
        let rows = poses
            .iter()
            .cartesian_product(ways)
            .map(|(effects, &way)| self.sensitivities(effects, way).collect_vec())
            .collect_vec();
        let mut errors = rows.iter().map(|row| row.iter().sum::<f64>() * best).collect_vec();
        let greatest = |cause: usize| rows.iter().map(|row| row[cause]).fold(0.0, f64::max);
        let order =
            (0..self.each.len()).sorted_by(|&a, &b| greatest(a).total_cmp(&greatest(b))).collect_vec();
        self.each.iter_mut().for_each(|cause| cause.amount = best);
        for next in preferred_from(best).take_while(|next| loosest.iter().any(|most| next <= most)) {
            for &index in order.iter().filter(|&&index| next <= loosest[index]) {
                let more = next - self.each[index].amount;
                if errors.iter().zip(&rows).all(|(error, row)| error + more * row[index] <= limit) {
                    errors.iter_mut().zip(&rows).for_each(|(error, row)| *error += more * row[index]);
                    self.each[index].amount = next;
                }
            }
        }
    }

    fn ranked(&self, effects: Option<Vec<Vec2>>, ways: &[Vec2]) -> Vec<Cause> {
        let Some(effects) = effects else { return Vec::new() };
        let found = self.sensitivities(&effects, self.worst(&effects, ways).1).zip(&self.each);
        let causes = found.map(|(sensitivity, cause)| Cause { sensitivity, ..cause.clone() });
        causes.sorted_by(|a, b| (b.sensitivity * b.amount).total_cmp(&(a.sensitivity * a.amount))).collect()
    }
}

impl Accuracy {
    /// With a `limit` and no stated tolerance, the assembly's holes get the loosest that meet it.
    pub fn new(
        analysis: &Analysis,
        assembly: &mut Assembly,
        kit: &Kit,
        limit: Option<f64>,
        settings: &Settings,
    ) -> Option<Self> {
        /// The peak may lie a little above the samples that tolerances are chosen on.
        const MARGIN: f64 = 0.995;
        let Analysis { ref motion, travel, output, .. } = *analysis;
        let sensitivity = Sensitivity::new(motion, travel, output, settings.units)?;
        let [mut placed, loose] = Causes::of(assembly, kit, motion.linkage());
        let count = if sensitivity.is_of_point() { 24 } else { 1 };
        let ways =
            (0..count).map(|step| Vec2::from_angle(PI * f64::from(step) / f64::from(count))).collect_vec();
        let (shifts, split) = ([&placed.shifts[..], &loose.shifts].concat(), placed.shifts.len());
        let (mut cursor, mut effects) = (motion.cursor(), sensitivity.effects(&shifts));
        let mut at = |input: f64| effects(input, cursor.at(input)?);
        let inputs = motion.steps(travel, motion.intervals(travel, 120));
        let is_free = analysis.change_points.iter().any(|point| !point.is_held);
        let poses: Option<Vec<Vec<Vec2>>> =
            inputs.iter().map(|&input| at(input).filter(|_| !is_free)).collect();
        let finest = attainable(assembly.longest_spacing(), settings)[1];
        if let Some((poses, limit)) =
            poses.as_ref().zip(limit).filter(|_| settings.parts.spacing_tolerance.is_none())
        {
            let hole = |[part, hole]: [usize; 2]| {
                assembly.parts[part].part.holes().nth(hole).map_or(0.0, |hole| hole.centre.to_vec2().length())
            };
            let loosest = placed.each.iter().map(|cause| {
                // The backlash allows for no more than the usual tolerance on a gear's centre.
                let is_centre = kit
                    .gears
                    .iter()
                    .any(|toothed| cause.joint.as_ref() == Some(&motion.linkage()[toothed.gear.joint].name));
                let general = settings.parts.general_tolerance.on(hole(cause.place), settings.units);
                if is_centre { cause.amount } else { general.max(cause.amount) }
            });
            placed.loosen(poses, &ways, MARGIN * limit, finest, &loosest.collect_vec());
            for &Cause { place: [part, hole], amount, .. } in &placed.each {
                let holes = assembly.parts[part].part.holes_mut().collect_vec();
                let is_slot = holes[hole].is_slot();
                let alike = holes
                    .into_iter()
                    .enumerate()
                    .filter(|(number, other)| *number == hole || (is_slot && other.is_slot()));
                alike.for_each(|(_, hole)| hole.spacing = Some(amount));
            }
        }
        let measure = |effects: &[Vec2], which: usize| match which {
            0 => placed.worst(effects, &ways).0,
            1 => placed.root_sum_square(effects, &ways),
            _ => loose.worst(&effects[split..], &ways).0,
        };
        let measured = poses.iter().flatten().map(|effects| [0, 1, 2].map(|which| measure(effects, which)));
        let samples = inputs.iter().copied().zip(measured).collect_vec();
        let [worst, statistical, backlash] = [0, 1, 2].map(|which| {
            let Some(index) = samples.iter().position_max_by(|a, b| a.1[which].total_cmp(&b.1[which])) else {
                return Extremum { at: travel.from, value: f64::INFINITY };
            };
            let near = &inputs[index.saturating_sub(1)..inputs.len().min(index + 2)];
            maximum_along(
                |input| at(input).map_or(0.0, |effects| measure(&effects, which)),
                near.iter().copied(),
            )
        });
        let mut ranked = |causes: &Causes, peak: Extremum, from: usize| {
            causes.ranked(
                at(peak.at).filter(|_| peak.value.is_finite()).map(|effects| effects[from..].to_vec()),
                &ways,
            )
        };
        let (spacings, clearances) = (ranked(&placed, worst, 0), ranked(&loose, backlash, split));
        let at_best = finest * spacings.iter().map(|cause| cause.sensitivity).sum::<f64>();
        let best =
            limit.filter(|&limit| worst.value > limit && worst.value.is_finite()).map(|_| [finest, at_best]);
        drop(effects);
        Some(Self { sensitivity, worst, statistical, backlash, spacings, clearances, samples, best, placed })
    }

    /// The first joint whose links the tolerances can bring into line, and the input at which they can.
    ///
    /// The square of a small transmission angle changes in step with the lengths, so half of the angle is its
    /// margin.
    pub fn toggle_within_tolerance(&self, analysis: &Analysis, settings: &Settings) -> Option<(String, f64)> {
        const NEAR: f64 = 20_f64.to_radians();
        let (motion, linkage) = (&analysis.motion, analysis.motion.linkage());
        let mut near = analysis.transmissions.iter().filter(|each| (2e-3..NEAR).contains(&each.worst.value));
        let found = near.find(|each| {
            linkage.bodies_at(each.dyad.joint).collect_vec().into_iter().array_combinations().any(|bodies| {
                let angle = Sensitivity::of_angle(motion, analysis.travel, bodies, settings.units);
                let effects = motion
                    .jets(each.worst.at)
                    .and_then(|jets| angle.effects(&self.placed.shifts)(each.worst.at, &jets));
                effects.is_some_and(|effects| {
                    self.placed.worst(&effects, &[Vec2::new(1.0, 0.0)]).0
                        >= each.worst.value.to_degrees() / 2.0
                })
            })
        })?;
        Some((linkage[found.dyad.joint].name.clone(), found.worst.at))
    }

    /// The loosest ± on the spacings of a part.
    pub fn tolerance_of(&self, part: &str) -> f64 {
        self.placed
            .each
            .iter()
            .filter(|cause| cause.part == part)
            .map(|cause| cause.amount)
            .fold(0.0, f64::max)
    }
}
