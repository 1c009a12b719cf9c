//! The `driver` key of the kinds that guide a body: a crank, a cylinder or gas springs.

mod crank;
mod crank_figures;
mod mount;
mod mount_figures;

use kurbo::Point;

use super::coupler_ratio;
use super::keys::TIME_RATIO;
use super::load::stand_in;
use super::positions::read_polygon;
use crate::base::{Diagnostic, ON_THE_LIMIT, Units};
use crate::geometry::Outline;
use crate::input::words::listed;
use crate::input::{Dimension, Fields, Key, Range, Shape};
use crate::machine::{BodyId, Input, Machine};

pub(crate) use crank::CrankRequest;
pub(crate) use mount::MountRequest;

pub(crate) const DRIVER_KEY: Key = Key::optional(
    "driver",
    Shape::Either(&[Shape::Map(KEYS), Shape::Flag]),
    "Adds what moves it between the first and the last position: a motor's crank, a cylinder or gas springs.",
)
.like("{time_ratio: 1.1}");

const KEYS: &[Key] = &[
    Key::optional(
        "type",
        Shape::Word(&["crank", "cylinder", "gas-spring"]),
        "What drives it; a crank if absent.",
    ),
    TIME_RATIO,
    coupler_ratio::MIN,
    coupler_ratio::MAX,
    Key::optional(
        "stroke",
        Shape::LENGTH,
        "How far the cylinder or the gas spring extends; chosen if absent.",
    ),
    Key::optional("closed", Shape::LENGTH, "Its least length between pins; chosen if absent.").like("140"),
    Key::optional(
        "link",
        Shape::Word(&["crank", "coupler", "rocker"]),
        "The link that it is pinned to; chosen if absent.",
    ),
    Key::optional("count", Shape::Count(1, 12), "How many gas springs there are; 2 if absent."),
    Key::optional(
        "force",
        Shape::Quantity(Dimension::Force, Range::Positive),
        "The force of each gas spring at its longest; chosen if absent.",
    ),
    Key::optional(
        "handle",
        Shape::POINT,
        "Where a hand pushes the body, in the first position; the point that moves most if absent.",
    )
    .like("[600, 0]"),
    Key::optional("fixed_region", Shape::POLYGON, "Where the driver's pin D0 may lie on the frame.")
        .like("[[-900, -900], [900, -900], [0, 900]]"),
    Key::optional("moving_region", Shape::POLYGON, "Where its pin C may lie, in the first position.")
        .like("[[-900, -900], [900, -900], [0, 900]]"),
];

#[derive(Clone, Debug)]
pub(crate) enum DriverRequest {
    Crank(CrankRequest),
    Mounted(MountRequest),
}

/// Those that the driver itself states, which are limits.
#[derive(Clone, Debug)]
struct Regions {
    fixed: Option<Outline>,
    moving: Option<Outline>,
}

impl DriverRequest {
    /// Takes the mechanism's fields, and gives `None` where they ask for no driver.
    pub fn read(fields: &Fields, faults: &mut Vec<Diagnostic>) -> Option<Self> {
        let own = fields.get(DRIVER_KEY.name).filter(|field| field.flag() || field.is_map())?.fields();
        let (place, kind) =
            (fields.key_place(DRIVER_KEY.name)?, own.text("type").map_or("crank", |word| word.value));
        let takes = |kind: &str, key: &str| match key {
            "time_ratio" | "min_coupler_ratio" | "max_coupler_ratio" => kind == "crank",
            "stroke" | "closed" | "link" => kind != "crank",
            "count" | "force" | "handle" => kind == "gas-spring",
            _ => true,
        };
        for (key, _) in own.entries.iter().filter(|(key, _)| !takes(kind, &key.value)) {
            let others: Vec<&str> = ["crank", "cylinder", "gas-spring"]
                .into_iter()
                .filter(|other| takes(other, &key.value))
                .collect();
            let error = error!("`{}` is not for a driver whose `type` is `{kind}`", key.value);
            faults.push(
                error
                    .at(key.place)
                    .hint(format!("leave it out, or give a `type` that takes it: {}", listed(&others))),
            );
        }
        Some(match kind {
            "crank" => Self::Crank(CrankRequest::read(fields, own, place, faults)),
            _ => Self::Mounted(MountRequest::read(fields, own, place, faults)),
        })
    }

    pub fn crank(&self) -> Option<&CrankRequest> {
        if let Self::Crank(crank) = self { Some(crank) } else { None }
    }

    pub fn mounted(&self) -> Option<&MountRequest> {
        if let Self::Mounted(mounted) = self { Some(mounted) } else { None }
    }

    pub fn is_cylinder(&self) -> bool {
        self.mounted().is_some_and(|mounted| mounted.springs.is_none())
    }

    pub fn has_fixed_region(&self) -> bool {
        self.crank().is_some_and(|crank| crank.site(Default::default()).region.is_some())
    }

    /// What stands in for a linkage of this anatomy once any driver is on its link `rocked`.
    ///
    /// A cylinder or a gas spring is placed to suit the load, which therefore cannot name its pins.
    pub fn names(driver: Option<&Self>, anatomy: &str, rocked: &str) -> Machine {
        let Some(Self::Mounted(mounted)) = driver else {
            let added = format!("; frame: D0; {rocked}: C; driver-crank: D0 D; driver-coupler: D C");
            return stand_in(&(anatomy.to_owned() + driver.map_or("", |_| &added)));
        };
        let names = stand_in(anatomy);
        match mounted.springs {
            Some(_) => Machine { handle: Some(Default::default()), ..names },
            None => Machine { input: Input::Cylinder(BodyId::default()), ..names },
        }
    }
}

impl Regions {
    fn read(own: &Fields, faults: &mut Vec<Diagnostic>) -> Self {
        let [fixed, moving] = ["fixed_region", "moving_region"].map(|key| {
            own.get(key).map(|field| Outline::new(read_polygon(field, &format!("`{key}`"), faults)))
        });
        Self { fixed, moving }
    }

    /// The error if D0 or C lies outside its own.
    fn breach(&self, pins: [Point; 2], units: Units) -> Option<Diagnostic> {
        let named = [("D0", "fixed_region", &self.fixed), ("C", "moving_region", &self.moving)];
        named.into_iter().zip(pins).find_map(|((pin, key, region), at)| {
            let outside = Some(-region.as_ref()?.depth(at))
                .filter(|&gap| gap > ON_THE_LIMIT * pins[0].distance(pins[1]))?;
            let (outside, at) = (units.length(outside), units.point(at));
            let error = error!(
                "the driver has no place within its `{key}`: at best {pin} lies {outside} outside it, at {at}"
            );
            Some(error.hint("enlarge its regions, or loosen its other limits"))
        })
    }
}
