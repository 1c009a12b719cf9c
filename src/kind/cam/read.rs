//! Turns a cam's fields into a request, finding every fault of the file at once.

use std::sync::Arc;

use super::motion::read_segments;
use super::reader::Reader;
use super::table::read_table;
use super::wording::Wording;
use crate::base::{FOLLOWER_DAMPING, Given};
use crate::cam::{
    Eccentric, Elasticity, Follower, Groove, Layout, Load, Material, Mount, Spec, StressRule, Tip,
};
use crate::input::{Field, Fields};
use crate::law::{Program, Source};
use crate::part::{HARDENED_STEEL, Match, STEEL, Stock, sheet_material};

impl Reader<'_> {
    pub fn spec(&mut self, fields: &Fields) -> Option<Spec> {
        let follower = self.follower(fields.required("follower"));
        let groove = self.groove(fields, follower.value);
        let load = fields.get("load").map(|field| field.given(self.load(field.fields(), follower.value)));
        let is_conjugate = self.is_conjugate(fields, follower.value);
        self.swings = self.tool_swings.unwrap_or(self.swings);
        let mover =
            if self.tool_swings.is_some() { follower.value.moving_as(self.swings) } else { follower.value };
        let (program, disc) = self.program(fields, mover)?;
        self.check_drops(fields, follower.value);
        let of_disc = disc.map(|disc| Given { value: disc.layout.base, place: program.place });
        Some(Spec {
            follower,
            program,
            disc,
            base_radius: of_disc.or(fields.number("base_radius")),
            round_to: fields.number("round_to"),
            max_pressure_angle: fields.radians("max_pressure_angle"),
            min_curvature_radius: fields.number("min_curvature_radius"),
            groove,
            is_conjugate,
            asked: None,
            magnification: 1.0,
            cutter_radius: fields.number("cutter_radius"),
            load,
            burdens: Vec::new(),
        })
    }

    pub fn follower(&mut self, field: &Field) -> Given<Follower> {
        let fields = field.fields();
        let number = |key: &str| fields.number(key).map(|given| given.value);
        let tip = match fields.required("type").text() {
            "roller" => Tip::Roller(number("radius").unwrap_or_else(|| {
                let remedy = "write `{type: roller, radius: 10}`, say";
                self.refuse(field.place, "a roller needs a `radius`", remedy);
                0.0
            })),
            other => {
                self.forbid(fields, &["radius"], "is for a roller", "leave it out, or use `type: roller`");
                if other == "flat" { Tip::Flat } else { Tip::Knife }
            }
        };
        let Some(pivot) = number("pivot_distance") else {
            let remedy = "add `pivot_distance`, or leave it out for a translating follower";
            self.forbid(fields, &["arm", "face_offset"], "is for an oscillating follower", remedy);
            self.swings = fields.get("arm").is_some();
            return field.given(Follower {
                tip,
                mount: Mount::Slide { offset: number("offset").unwrap_or(0.0) },
                is_return: false,
            });
        };
        self.swings = true;
        let remedy = "leave out either it or `pivot_distance`";
        self.forbid(fields, &["offset"], "is for a translating follower", remedy);
        if tip == Tip::Flat {
            let remedy = "leave it out: the face is made as long as the contact needs";
            self.forbid(fields, &["arm"], "is for a roller or a knife edge", remedy);
        } else {
            self.forbid(fields, &["face_offset"], "is for a flat face", "leave it out, or use `type: flat`");
            if number("arm").is_none() {
                let remedy = "give the distance from the pivot to the roller's centre or the knife's tip";
                self.refuse(field.place, "an oscillating follower needs an `arm`", remedy);
            }
        }
        let (length, face_offset) = (number("arm").unwrap_or(pivot), number("face_offset").unwrap_or(0.0));
        field.given(Follower { tip, mount: Mount::Arm { pivot, length, face_offset }, is_return: false })
    }

    pub fn groove(&mut self, fields: &Fields, follower: Follower) -> Option<Groove> {
        let field = fields.get("groove").filter(|field| field.flag() || field.is_map())?;
        if !matches!(follower.tip, Tip::Roller(_)) {
            let message =
                format!("a {} cannot run in a groove", Wording { settings: self.settings, follower }.tip());
            self.refuse(field.place, message, "use a follower of `type: roller`");
        }
        let usual = self.settings.units.pick(0.05, 0.002);
        let clearance = field.fields().number("clearance").map_or(usual, |given| given.value);
        Some(Groove { clearance, depth: field.fields().number("depth") })
    }

    fn is_conjugate(&mut self, fields: &Fields, follower: Follower) -> bool {
        let Some(field) = fields.get("conjugate").filter(|field| field.flag()) else { return false };
        if !matches!(follower.tip, Tip::Roller(_)) {
            self.refuse(field.place, "a conjugate pair needs rollers", "use a follower of `type: roller`");
        }
        if fields.get("groove").is_some_and(|groove| groove.flag() || groove.is_map()) {
            self.refuse(
                field.place,
                "a groove and a conjugate cam both return the follower",
                "keep one of them",
            );
        }
        true
    }

    fn check_drops(&mut self, fields: &Fields, follower: Follower) {
        let Some(drop) = fields.items("motion").iter().find_map(|item| item.fields().get("drop")) else {
            return;
        };
        let remedy = "use a follower of `type: knife-edge`, or a short `fall`";
        match follower.tip {
            Tip::Roller(_) => {
                self.refuse(drop.place, "a roller cannot drop: it would roll round the step's edge", remedy)
            }
            Tip::Flat if follower.swings() => {
                self.refuse(drop.place, "the flat face of an arm cannot drop off a step", remedy)
            }
            _ => {}
        }
        if let Some(load) = fields.get("load") {
            self.forbid(
                load.fields(),
                &["stiffness"],
                "does not go with a `drop`, where the follower leaves the cam",
                "leave it out",
            );
        }
    }

    pub fn load(&mut self, fields: &Fields, follower: Follower) -> Load {
        if !self.swings {
            self.forbid(fields, &["radius"], "is for the load on an arm", "leave it out");
        }
        let or = |key: &str, usual: f64| fields.number(key).map_or(usual, |given| given.value);
        let units = self.settings.units;
        let material = |stock: &Stock| Material {
            modulus: stock.modulus * 1e3 * units.megapascal(),
            poisson: stock.poisson,
        };
        let found = Match::of(sheet_material(self.settings));
        let stock = found.as_ref().map_or(&STEEL, |found| found.stock);
        let (steel, cam) = (material(&STEEL), material(stock));
        let is_sure = found.as_ref().is_some_and(|found| found.is_sure());
        // A stated modulus that is far from the material's belongs to some other.
        let is_known = found.is_some() && (or("modulus", cam.modulus) / cam.modulus).ln().abs() < 0.5;
        let bearer = if is_known { stock } else { &HARDENED_STEEL };
        // A roller is bought; a face is cut from the same stock as the cam.
        let tip = if matches!(follower.tip, Tip::Roller(_)) { steel } else { cam };
        Load {
            mass: or("mass", 0.0),
            spring_rate: or("spring_rate", 0.0),
            preload: or("preload", 0.0),
            has_stated_spring: ["spring_rate", "preload"].iter().any(|key| fields.get(key).is_some()),
            force: or("force", 0.0),
            radius: or("radius", follower.lever()),
            materials: [
                Material { modulus: or("modulus", cam.modulus), poisson: or("poisson", cam.poisson) },
                Material {
                    modulus: or("follower_modulus", tip.modulus),
                    poisson: or("follower_poisson", tip.poisson),
                },
            ],
            stand_in: (!is_sure && fields.get("modulus").is_none()).then_some(stock.name),
            rule: StressRule {
                stress: bearer.contact_stress * units.megapascal(),
                material: is_known.then_some(stock.name),
            },
            max_stress: fields.number("max_contact_stress"),
            train: self.elasticity(fields),
        }
    }

    fn elasticity(&mut self, fields: &Fields) -> Option<Given<Elasticity>> {
        let Some(stiffness) = fields.number("stiffness") else {
            self.forbid(
                fields,
                &["damping_ratio"],
                "is that of the follower train",
                "give its `stiffness` too",
            );
            return None;
        };
        if fields.number("mass").is_none_or(|mass| mass.value == 0.0) {
            let remedy =
                "give the `mass` that it moves; the spring that holds the follower has a `spring_rate`";
            self.refuse(stiffness.place, "the follower train's `stiffness` needs a mass to vibrate", remedy);
        }
        let damping_ratio = fields.number("damping_ratio").map_or(FOLLOWER_DAMPING, |given| given.value);
        Some(stiffness.map(|stiffness| Elasticity { stiffness, damping_ratio }))
    }

    fn program(
        &mut self,
        fields: &Fields,
        follower: Follower,
    ) -> Option<(Given<Arc<Program>>, Option<Eccentric>)> {
        const SOURCES: [&str; 3] = ["motion", "table", "eccentric"];
        let mut given = fields.entries.iter().filter(|(key, _)| SOURCES.contains(&key.value.as_str()));
        let Some((key, field)) = given.next() else {
            let remedy = "add `motion`, with segments such as `{rise: 20, over: 120}` and `{dwell: 60}`";
            self.refuse(self.settings.place, "a cam needs a `motion`, a `table` or an `eccentric`", remedy);
            return None;
        };
        for (other, _) in given {
            let message = format!("`{}` and `{}` both give the follower's motion", key.value, other.value);
            self.refuse(other.place, message, "keep one of them");
        }
        if fields.get("table").is_none() {
            self.forbid(fields, &["table_angles", "smoothing"], "is for a `table`", "leave it out");
        }
        let (program, disc) = match key.value.as_str() {
            "motion" => (read_segments(self, field.items(), key.place)?, None),
            "table" => {
                (Program::new(Source::Table(read_table(self, fields, key.place, follower)?)).ok()?, None)
            }
            _ => {
                self.forbid(
                    fields,
                    &["motion_of"],
                    "needs a `motion` or a `table`",
                    "for an eccentric, give the linkage `driven_by`",
                );
                let reason = "does not go with `eccentric`, whose base radius is its radius less its offset";
                self.forbid(fields, &["base_radius", "round_to"], reason, "leave it out");
                let [radius, offset] = ["radius", "offset"].map(|key| field.fields().required(key).number());
                let layout = Layout::new(follower, radius - offset, self.settings.direction.sign());
                let disc = Eccentric { radius, offset, layout };
                (Program::new(disc.source()).ok()?, Some(disc))
            }
        };
        Some((Given { value: Arc::new(program), place: key.place }, disc))
    }
}
