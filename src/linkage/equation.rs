//! A linkage's constraints, as equations in the coordinates of its joints.

use itertools::Itertools;
use kurbo::Vec2;

use super::gearing::Gearing;
use crate::geometry::turn;
use crate::machine::{Input, JointId, Machine, Slider};
use crate::numeric::{Jet, Scalar, orthonormalise};

/// Each is zero where it holds, and is measured as a length.
#[derive(Clone, Copy, Debug)]
pub(super) enum Equation {
    /// Two joints of a link keep their distance.
    Length { ends: [JointId; 2], length: f64 },
    /// A further joint of that link keeps its place, along one axis.
    Carried { joint: JointId, base: [JointId; 2], shape: Vec2, axis: Vec2 },
    /// A block's pin stays on the line through two joints that are `length` apart.
    Guided { joint: JointId, along: [JointId; 2], length: f64 },
    /// A cylinder's pins are as far apart as the input.
    Extended { ends: [JointId; 2] },
    /// A block's pin is as far along a guide that moves as the input.
    Advanced { joint: JointId, along: [JointId; 2], length: f64 },
    /// Two links turn on their carrier in a fixed ratio.
    Geared(Gearing),
}

/// The length of an input that places no joint by itself.
pub(super) fn input_length(jets: &[Jet]) -> Scalar {
    let jet = jets[jets.len() - 1];
    Scalar::new(jet.position.x, jet.velocity.x, jet.acceleration.x)
}

impl Equation {
    /// The constraints among the joints that `among` admits, but for those that hold the frame still.
    pub fn all(linkage: &Machine, among: impl Fn(JointId) -> bool) -> Vec<Self> {
        let apart = |[a, b]: [JointId; 2]| linkage.distance(a, b);
        let mut equations = Vec::new();
        for link in linkage.moving_links() {
            let joints: Vec<JointId> =
                linkage[link].joints.iter().copied().filter(|&joint| among(joint)).collect();
            let Some(base) = linkage.farthest_pair(&joints) else { continue };
            equations.push(Self::Length { ends: base, length: apart(base) });
            for joint in joints.into_iter().filter(|joint| !base.contains(joint)) {
                let shape = linkage.shape(base, joint);
                let axes = [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)];
                equations.extend(axes.map(|axis| Self::Carried { joint, base, shape, axis }));
            }
        }
        for Slider { joint, along, .. } in linkage.sliders() {
            if among(joint) && along.into_iter().all(&among) {
                equations.push(Self::Guided { joint, along, length: apart(along) });
            }
        }
        equations.extend(Gearing::all(linkage, among).into_iter().map(Self::Geared));
        equations
    }

    /// That of an input which places no joint by itself.
    pub fn of_input(linkage: &Machine) -> Option<Self> {
        match linkage.input {
            Input::Cylinder(body) => Some(Self::Extended { ends: linkage.cylinder_of(body)?.ends }),
            Input::Slider(Slider { joint, guide, along: along @ [a, b], .. }) if guide != linkage.frame => {
                Some(Self::Advanced { joint, along, length: linkage.distance(a, b) })
            }
            _ => None,
        }
    }

    /// The joints that it ties together.
    pub fn joints(&self) -> Vec<JointId> {
        match *self {
            Self::Length { ends, .. } | Self::Extended { ends } => ends.into(),
            Self::Carried { joint, base: [a, b], .. }
            | Self::Guided { joint, along: [a, b], .. }
            | Self::Advanced { joint, along: [a, b], .. } => vec![joint, a, b],
            Self::Geared(gearing) => gearing.joints(),
        }
    }

    /// How far it is from holding, and the rates of that. `windings` is by mesh, or empty if they are not known.
    pub fn miss(&self, jets: &[Jet], windings: &[f64]) -> Scalar {
        match *self {
            Self::Geared(gearing) => gearing.miss(jets, windings.get(gearing.index).copied()),
            Self::Length { ends: [a, b], length } => {
                let square = (jets[b] - jets[a]).dot(jets[b] - jets[a]);
                Scalar { position: square.position - length * length, ..square } * (0.5 / length)
            }
            Self::Carried { joint, base: [a, b], shape, axis } => {
                (jets[joint] - jets[a] - (jets[b] - jets[a]).times(shape)).dot(Jet::still(axis.to_point()))
            }
            Self::Guided { joint, along: [a, b], length } => {
                (jets[b] - jets[a]).cross(jets[joint] - jets[a]) * length.recip()
            }
            Self::Extended { ends: [a, b] } => (jets[b] - jets[a]).polar()[0] - input_length(jets),
            Self::Advanced { joint, along: [a, b], length } => {
                (jets[b] - jets[a]).dot(jets[joint] - jets[a]) * length.recip() - input_length(jets)
            }
        }
    }

    /// Adds the gradient to a row of a Jacobian, in which `columns` gives each unknown joint's first column.
    pub fn differentiate(&self, jets: &[Jet], columns: &[Option<usize>], row: &mut [f64]) {
        let from = |a: JointId, b: JointId| jets[b].position - jets[a].position;
        let add = |(joint, gradient): (JointId, Vec2)| {
            if let Some(column) = columns[joint] {
                row[column] += gradient.x;
                row[column + 1] += gradient.y;
            }
        };
        let terms = match *self {
            Self::Geared(gearing) => return gearing.gradient(jets).into_iter().for_each(add),
            Self::Length { ends: [a, b], length } => {
                [(b, from(a, b) / length), (a, from(b, a) / length), (a, Vec2::ZERO)]
            }
            Self::Carried { joint, base: [a, b], shape, axis } => {
                let lever = turn(axis, Vec2::new(shape.x, -shape.y));
                [(joint, axis), (b, -lever), (a, lever - axis)]
            }
            Self::Guided { joint, along: [a, b], length } => {
                let across = |a: JointId, b: JointId| from(a, b).turn_90() / length;
                [(joint, across(a, b)), (b, across(joint, a)), (a, across(b, joint))]
            }
            Self::Extended { ends: [a, b] } => {
                [(b, from(a, b).normalize()), (a, from(b, a).normalize()), (a, Vec2::ZERO)]
            }
            Self::Advanced { joint, along: [a, b], length } => {
                let [axis, arm] = [from(a, b), from(a, joint)].map(|vector| vector / length);
                [(joint, axis), (b, arm), (a, -axis - arm)]
            }
        };
        terms.into_iter().for_each(add);
    }
}

/// For each of a linkage's joints, its first column in a Jacobian with these unknowns.
pub(super) fn columns(linkage: &Machine, unknown: &[JointId]) -> Vec<Option<usize>> {
    let mut columns = vec![None; linkage.joints.len()];
    for (index, &joint) in unknown.iter().enumerate() {
        columns[joint] = Some(2 * index);
    }
    columns
}

/// As many of the equations as are independent in the first position, for these unknown joints.
pub(super) fn independent(linkage: &Machine, equations: &[Equation], unknown: &[JointId]) -> Vec<Equation> {
    /// Loose enough for special proportions whose coordinates were rounded to six or seven figures.
    const DEPENDENT: f64 = 2e-6;
    let jets: Vec<Jet> = linkage.joints.iter().map(|joint| Jet::still(joint.at)).collect();
    let columns = columns(linkage, unknown);
    let gradient = |equation: &Equation| {
        let mut row = vec![0.0; 2 * unknown.len()];
        equation.differentiate(&jets, &columns, &mut row);
        row
    };
    let basis = orthonormalise(equations.iter().map(gradient), DEPENDENT);
    basis.into_iter().map(|(row, _)| row).sorted().map(|row| equations[row]).collect()
}

/// The most by which any of the equations misses.
pub(super) fn worst_miss(equations: &[Equation], jets: &[Jet], windings: &[f64]) -> f64 {
    let misses = equations.iter().map(|equation| equation.miss(jets, windings).position.abs());
    misses.max_by(f64::total_cmp).unwrap_or(0.0)
}
