//! A kit as solid pieces, and which of them would meet.

use itertools::Itertools;

use super::kit::Kit;
use super::needs::Needs;
use super::post::{Post, PostKind};
use super::sweep::Shape;
use crate::geometry::Pose;

use crate::part::stack::{BACK, Extent, FRONT, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Plate(usize),
    Post(usize),
    /// The pair on a post that hold a block to its guide.
    Washers(usize),
}

pub(crate) struct Pieces {
    pub roles: Vec<Role>,
    pub shapes: Vec<Shape>,
    pub problem: Problem,
}

impl Pieces {
    pub fn new(kit: &Kit, needs: &Needs) -> Self {
        let plates = kit.plates.iter().enumerate().map(|(index, plate)| {
            let extent = Extent { sheets: vec![plate.sheet], is_plate: true, proud: [false; 2], weight: 1 };
            (Role::Plate(index), kit.shape(index), extent)
        });
        let posts = kit.posts.iter().enumerate().flat_map(|(index, post)| {
            on_post(kit, index, post, needs.pin_weights.get(index).copied().unwrap_or(1))
        });
        let (roles, shapes, pieces): (Vec<_>, Vec<_>, Vec<_>) = plates.chain(posts).multiunzip();
        let clearance = kit.sizes.hole / 10.0;
        let swept = shapes.iter().map(|shape| needs.sweep.extent(shape, Pose::IDENTITY)).collect_vec();
        let meet = |&[a, b]: &[usize; 2]| {
            may_meet(kit, needs, roles[a], roles[b])
                && swept[a].inflate(clearance, clearance).overlaps(swept[b])
                && needs.sweep.meet(&shapes[a], &shapes[b], clearance)
        };
        let pairs = (0..roles.len()).array_combinations().filter(meet).collect();
        let sheets = kit.plates.iter().map(|plate| plate.sheet).fold(FRONT, usize::max) + 1;
        let exposed = needs.carried.map(|carried| kit.plates[carried.0].sheet);
        let order = placing_order(kit, kit.plates[needs.linkage.input.body()].sheet);
        Self { roles, shapes, problem: Problem { order, sheets, pieces, pairs, exposed } }
    }
}

fn on_post(kit: &Kit, index: usize, post: &Post, weight: u64) -> Vec<(Role, Shape, Extent)> {
    let round = |diameter: f64| Shape::round(kit.plates[post.plates[0]].body, post.at, diameter);
    let extent = |plates: &[usize], proud: [bool; 2]| Extent {
        sheets: plates.iter().map(|&plate| kit.plates[plate].sheet).collect(),
        is_plate: false,
        proud,
        weight,
    };
    // A shaft that passes only the frame and the driven link ends flush with that link.
    let is_flush = post.kind == PostKind::Pillar || (post.kind == PostKind::Shaft && post.plates.len() == 2);
    let own = extent(&post.plates, [post.kind == PostKind::Shaft, !is_flush]);
    let washers = post
        .washers
        .iter()
        .map(|&(plate, diameter)| (Role::Washers(index), round(diameter), extent(&[plate], [true; 2])));
    [(Role::Post(index), round(post.girth(&kit.sizes)), own)].into_iter().chain(washers).collect()
}

/// Leaves out the pairs that fit together by design, and those that can never be at one height.
fn may_meet(kit: &Kit, needs: &Needs, first: Role, second: Role) -> bool {
    match (first, second) {
        (Role::Plate(a), Role::Plate(b)) => match [a, b].map(|plate| kit.plates[plate].sheet) {
            [own, other] if own == other => {
                !kit.plates[a].part.is_bought() && needs.linkage.slider_of(kit.plates[a].body).is_some()
            }
            sheets => sheets.iter().all(|&sheet| sheet > FRONT),
        },
        (Role::Plate(plate), Role::Post(post)) => {
            let sheet = kit.plates[plate].sheet;
            sheet > FRONT && kit.posts[post].plates.iter().all(|&own| kit.plates[own].sheet != sheet)
        }
        (Role::Post(a) | Role::Washers(a), Role::Post(b) | Role::Washers(b)) => a != b,
        _ => false,
    }
}

/// The driven link first, then always the sheet with most pins to those before, so that clashes show early.
fn placing_order(kit: &Kit, input: usize) -> Vec<usize> {
    let joined = |post: &Post| post.plates.iter().map(|&plate| kit.plates[plate].sheet).collect_vec();
    let posts = kit.posts.iter().map(joined).collect_vec();
    let mut reached =
        posts.iter().map(|sheets| sheets.contains(&BACK) || sheets.contains(&FRONT)).collect_vec();
    let sheets = kit.plates.iter().map(|plate| plate.sheet).filter(|&sheet| sheet > FRONT).unique();
    let mut left = sheets
        .map(|sheet| (sheet, posts.iter().positions(|on| on.contains(&sheet)).collect_vec()))
        .collect_vec();
    let mut order = Vec::new();
    while let Some(next) = left.iter().position_min_by_key(|(sheet, posts)| {
        (*sheet != input, std::cmp::Reverse(posts.iter().filter(|&&post| reached[post]).count()))
    }) {
        let (sheet, posts) = left.remove(next);
        posts.into_iter().for_each(|post| reached[post] = true);
        order.push(sheet);
    }
    order
}
