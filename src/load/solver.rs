//! Finds the forces that hold every body in equilibrium at one input.

use std::ops::Range;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::action::Action;
use super::model::{Loaded, Pace};
use super::plan::{Block, Plan, Unknown};
use super::reactions::Reactions;
use crate::linkage::Cursor;
use crate::machine::BodyId;
use crate::numeric::{Jet, lu, solve_sparse};

/// Links that multiply a load by more than this, as they do within 0.1° of lying in line, count as in line.
const MOST_GAIN: f64 = 500.0;

/// Why there are no forces to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stall {
    /// Links lie in line, and no finite force turns them.
    Toggle,
    /// Friction grows faster than the force that is to overcome it.
    Locked,
}

/// A term of the matrix.
#[derive(Clone, Copy)]
struct Term {
    row: usize,
    column: usize,
    value: f64,
}

/// Has room for one state, so that solving allocates only for redundant constraints.
pub(crate) struct Solver<'a> {
    cursor: Cursor<'a>,
    equations: Equations<'a>,
}

struct Equations<'a> {
    loaded: &'a Loaded,
    now: Reactions,
    /// In the order of their unknowns. Of a block, only those in the rows of later blocks.
    terms: Vec<Term>,
    /// The blocks' matrices, one after another.
    factors: Vec<f64>,
    swaps: Vec<usize>,
    /// For friction: what the applied loads leave unbalanced in each row; that with the friction so far; and
    /// with the latest.
    sides: [Vec<f64>; 3],
    /// The right-hand sides, which become the unknowns.
    unknowns: Vec<f64>,
    /// The effort that one unit of its unknown stands for.
    effort_scale: f64,
}

impl Loaded {
    pub fn solver(&self) -> Solver<'_> {
        let (count, blocks) = (self.plan.equations, &self.plan.blocks);
        let equations = Equations {
            loaded: self,
            now: Reactions::new(self),
            terms: Vec::new(),
            factors: vec![0.0; blocks.iter().map(Block::area).sum()],
            swaps: vec![0; count],
            sides: Default::default(),
            unknowns: vec![0.0; count],
            effort_scale: 1.0,
        };
        Solver { cursor: self.motion.cursor(), equations }
    }
}

impl Solver<'_> {
    pub fn at(&mut self, input: f64, pace: Pace) -> Result<&Reactions, Stall> {
        self.equations.solve(input, self.cursor.at(input).ok_or(Stall::Toggle)?, pace)
    }

    /// For a caller that has the joints already, with rates per unit of input.
    #[inline]
    pub fn with_joints(&mut self, input: f64, jets: &[Jet], pace: Pace) -> Result<&Reactions, Stall> {
        self.equations.solve(input, jets, pace)
    }
}

impl Equations<'_> {
    fn solve(&mut self, input: f64, jets: &[Jet], pace: Pace) -> Result<&Reactions, Stall> {
        (self.now.input, self.now.pace) = (input, pace);
        self.now.place(self.loaded, jets);
        self.assemble()?;
        self.apply();
        if self.loaded.load.friction.is_any() && pace.sense != 0.0 {
            self.rub()?;
        } else {
            self.substitute()?;
        }
        if self.now.effort.is_finite() { Ok(&self.now) } else { Err(Stall::Toggle) }
    }

    /// Writes the matrix, and factors each block.
    fn assemble(&mut self) -> Result<(), Stall> {
        let Self { loaded, now, terms, factors, swaps, effort_scale, .. } = self;
        let plan = &loaded.plan;
        terms.clear();
        factors.fill(0.0);
        let (mut blocks, mut block) = (plan.blocks.iter(), &Block { range: 0..0, is_read_off: false });
        let (mut offset, mut column) = (0, 0);
        for &unknown in &plan.unknowns {
            if column == block.range.end
                && let Some(next) = blocks.next()
            {
                (offset, block) = (offset + block.area(), next);
            }
            let Range { start, end } = block.range;
            let mut put = |row: usize, column: usize, value: f64| {
                if value != 0.0 && row >= end {
                    terms.push(Term { row, column, value });
                } else if value != 0.0 {
                    factors[offset + (row - start) * (end - start) + column - start] += value;
                }
            };
            match unknown {
                Unknown::Pin(index) => {
                    let seat = plan.seats[index];
                    let at = now.points[seat.joint];
                    plan.spread_pin(now, plan.seats[seat.holder].body, at, -1.0, |row, axis, value| {
                        put(row, column + axis, value)
                    });
                    if !block.is_read_off {
                        plan.spread_pin(now, seat.body, at, 1.0, |row, axis, value| {
                            put(row, column + axis, value)
                        });
                    }
                    if let Some((row, axis)) = loaded
                        .thrust_row(now, seat.body)
                        .filter(|_| loaded.linkage()[seat.body].joints[0] == seat.joint)
                    {
                        put(row, column, axis.x);
                        put(row, column + 1, axis.y);
                    }
                }
                Unknown::Normal(index) => {
                    let slider = plan.sliders[index];
                    let across = now.direction(slider.along).turn_90();
                    for (body, force) in [(slider.block, across), (slider.guide, -across)] {
                        plan.spread(now, body, now.points[slider.joint], force, 0.0, |row, value| {
                            put(row, column, value)
                        });
                    }
                }
                Unknown::Mesh(index) => {
                    let (mesh, scale) = (plan.meshes[index], plan.mesh_scales[index]);
                    let (at, force) = (now.points[mesh.centres[0]], now.tangential(mesh));
                    for (body, torque) in mesh.links.into_iter().zip([scale, -scale]) {
                        plan.spread(now, body, at, force * torque, torque, |row, value| {
                            put(row, column, value)
                        });
                    }
                }
                Unknown::Effort => {
                    let Some([unit, reaction]) = loaded.driving(now) else { continue };
                    let span = plan.rows[unit.body].map_or(1.0, |rows| rows.scale.recip());
                    let scale = if unit.couple == 0.0 { unit.force.hypot().recip() } else { span };
                    for Action { body, at, force, couple, .. } in [unit, reaction] {
                        plan.spread(now, body, at, force, couple, |row, value| {
                            put(row, column, value * scale)
                        });
                    }
                    *effort_scale = scale;
                }
            }
            column += unknown.width();
        }
        let mut rest = &mut factors[..];
        for block in plan.blocks.iter().filter(|block| !block.is_read_off) {
            let own;
            (own, rest) = rest.split_at_mut(block.area());
            if lu::factor(own, &mut swaps[block.range.clone()]) < MOST_GAIN.recip() {
                return Err(Stall::Toggle);
            }
        }
        Ok(())
    }

    /// Writes the right-hand sides.
    fn apply(&mut self) {
        let Self { loaded, now, unknowns, .. } = self;
        let (sides, mut force, mut moment) = (&mut unknowns[..], Vec2::ZERO, 0.0);
        sides.fill(0.0);
        for [weight, inertia] in loaded.of_masses(now) {
            loaded.plan.subtract(now, &Action { force: weight.force + inertia.force, ..inertia }, sides);
            loaded.shake(now, &inertia, &mut force, &mut moment);
        }
        loaded.of_loads(now, |action| loaded.plan.subtract(now, &action, sides));
        for spring in &loaded.load.springs {
            if let Some((row, _)) = spring.inside.and_then(|cylinder| loaded.thrust_row(now, cylinder)) {
                sides[row] += spring.push(now);
            }
        }
        (now.shaking_force, now.shaking_moment) = (force, moment);
    }

    /// Solves for the right-hand sides in `unknowns`, and reads off the forces.
    fn substitute(&mut self) -> Result<(), Stall> {
        let Self { loaded, now, terms, factors, swaps, unknowns, effort_scale, .. } = self;
        let (plan, mut rest, mut later) = (&loaded.plan, &factors[..], terms.iter().peekable());
        for block in &plan.blocks {
            if !block.is_read_off {
                let own;
                (own, rest) = rest.split_at(block.area());
                lu::substitute(own, &swaps[block.range.clone()], &mut unknowns[block.range.clone()]);
            }
            while let Some(term) = later.next_if(|term| term.column < block.range.end) {
                unknowns[term.row] -= term.value * unknowns[term.column];
            }
        }
        if loaded.is_redundant() {
            *unknowns = least_norm(terms, unknowns).ok_or(Stall::Toggle)?;
        }
        now.pins.fill(Vec2::ZERO);
        let mut column = 0;
        for &unknown in &plan.unknowns {
            match unknown {
                Unknown::Pin(seat) => {
                    let force = Vec2::new(unknowns[column], unknowns[column + 1]);
                    now.pins[seat] = force;
                    now.pins[plan.seats[seat].holder] -= force;
                }
                Unknown::Normal(slider) => now.normals[slider] = unknowns[column],
                Unknown::Mesh(index) => now.meshes[index] = unknowns[column] * plan.mesh_scales[index],
                Unknown::Effort => now.effort = unknowns[column] * *effort_scale,
            }
            column += unknown.width();
        }
        if !plan.meshes.is_empty() {
            loaded.separate_gears(now);
        }
        if let Some(cylinder) = loaded.linkage().input_cylinder() {
            let force = loaded.pin_force(now, cylinder.ends[0], cylinder.body).unwrap_or_default();
            now.effort = force.dot(now.direction(cylinder.ends));
        }
        Ok(())
    }

    /// Friction depends on the forces, so it is put in and they are found again, until they settle.
    fn rub(&mut self) -> Result<(), Stall> {
        const MOST_ROUNDS: usize = 1000;
        /// From this round on, only half of each change is taken: friction that eases its own cause can overshoot.
        const HALVED_FROM: usize = 12;
        const SETTLED: f64 = 1e-12;
        let size = |now: &Reactions| {
            now.normals.iter().fold(now.greatest_pin_force(), |most, each| most.max(each.abs()))
        };
        self.sides[..2].iter_mut().for_each(|sides| sides.clone_from(&self.unknowns));
        self.substitute()?;
        let (loaded, smooth) = (self.loaded, size(&self.now));
        for round in 0..MOST_ROUNDS {
            let [applied, sides, next] = &mut self.sides;
            next.clone_from(applied);
            loaded.friction(&self.now, |action| loaded.plan.subtract(&self.now, &action, next));
            let (share, mut change) = (if round < HALVED_FROM { 1.0 } else { 0.5 }, 0.0_f64);
            for (side, next) in sides.iter_mut().zip(&*next) {
                change = change.max((next - *side).abs());
                *side += share * (next - *side);
            }
            self.unknowns.clone_from(sides);
            self.substitute().map_err(|_| Stall::Locked)?;
            if change <= SETTLED * size(&self.now) {
                return Ok(());
            }
            if round > 2 * HALVED_FROM && size(&self.now) > MOST_GAIN * smooth {
                break;
            }
        }
        Err(Stall::Locked)
    }
}

/// Of all the forces that meet redundant equations, those with the least sum of squares: Aᵀ(A·Aᵀ)⁻¹b.
fn least_norm(terms: &[Term], sides: &[f64]) -> Option<Vec<f64>> {
    let columns = terms.iter().sorted_by_key(|term| term.column).collect_vec();
    let columns = columns.chunk_by(|a, b| a.column == b.column).collect_vec();
    let pairs = columns.iter().flat_map(|column| column.iter().cartesian_product(*column));
    let weights = solve_sparse(pairs.map(|(a, b)| (a.row, b.row, a.value * b.value)), sides.to_vec())?;
    let force = |column: &&[&Term]| column.iter().map(|term| term.value * weights[term.row]).sum::<f64>();
    let forces = columns.iter().map(force).collect_vec();
    let bound = MOST_GAIN * sides.iter().map(|side| side.abs()).sum::<f64>();
    forces.iter().all(|force| force.abs() <= bound).then_some(forces)
}

impl Plan {
    /// What a force and a couple on a body add to each of its rows.
    #[inline(always)]
    fn spread(
        &self,
        now: &Reactions,
        body: BodyId,
        at: Point,
        force: Vec2,
        couple: f64,
        mut put: impl FnMut(usize, f64),
    ) {
        let Some(rows) = &self.rows[body] else { return };
        put(rows.forces, force.x);
        put(rows.forces + 1, force.y);
        if let Some(turned) = rows.guide.map_or(Some(rows), |guide| self.rows[guide].as_ref()) {
            put(turned.moments, ((at - now.points[rows.pivot]).cross(force) + couple) * turned.scale);
        }
    }

    /// The same for a force along each axis in turn, whose size is `sign`.
    #[inline(always)]
    fn spread_pin(
        &self,
        now: &Reactions,
        body: BodyId,
        at: Point,
        sign: f64,
        mut put: impl FnMut(usize, usize, f64),
    ) {
        let Some(rows) = &self.rows[body] else { return };
        put(rows.forces, 0, sign);
        put(rows.forces + 1, 1, sign);
        // A block's only pin is its pivot.
        if rows.guide.is_none() {
            let moments = (at - now.points[rows.pivot]).turn_90() * (sign * rows.scale);
            put(rows.moments, 0, moments.x);
            put(rows.moments, 1, moments.y);
        }
    }

    #[inline(always)]
    fn subtract(&self, now: &Reactions, action: &Action, sides: &mut [f64]) {
        self.spread(now, action.body, action.at, action.force, action.couple, |row, value| {
            sides[row] -= value
        });
    }
}

impl Loaded {
    /// For a cylinder that follows freely: the row that sets its thrust, and its direction.
    #[inline(always)]
    fn thrust_row(&self, now: &Reactions, body: BodyId) -> Option<(usize, Vec2)> {
        let cylinder = self.linkage().free_cylinder(body)?;
        Some((self.plan.rows[body]?.moments + 1, now.direction(cylinder.ends)))
    }
}
