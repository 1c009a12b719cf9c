//! STEP AP214: named products in the design's unit, alone or placed in an assembly.

mod brep;
mod exchange;

use std::collections::BTreeMap;

use exchange::{Exchange, Id, instance, list, real, string};
use kurbo::Vec2;

use super::model::Solid;
use crate::base::Units;
use crate::geometry::Pose;
use crate::part::{Assembly, Bill, Hardware, Part};

/// In mm: a reader takes points that are closer than this for one.
const DISTANCE_ACCURACY: f64 = 1e-6;

pub(crate) fn step_part(part: &Part, units: Units) -> Vec<u8> {
    let mut model = Model::new(units);
    model.solid(&Solid::of_part(part), &part.name, &part.material);
    model.file.finish(&part.name)
}

pub(crate) fn step_turned(piece: &Hardware, name: &str, units: Units) -> Vec<u8> {
    let mut model = Model::new(units);
    model.solid(&Solid::of_hardware(piece), name, "");
    model.file.finish(name)
}

pub(crate) fn step_assembly(assembly: &Assembly, name: &str, units: Units) -> Vec<u8> {
    let mut model = Model::new(units);
    let mut members = Vec::new();
    for mounted in &assembly.parts {
        let part = &mounted.part;
        let product = model.solid(&Solid::of_part(part), &part.name, &part.material);
        members.push((
            part.name.clone(),
            product,
            if part.is_crosswise() {
                model.crosswise(mounted.pose, mounted.z)
            } else {
                model.placement(mounted.pose, mounted.z)
            },
        ));
    }
    // Like pieces are one product, so that a CAD program counts them as the bill of materials does.
    let (mut stock, bill) = (BTreeMap::new(), Bill::new(assembly));
    for piece in &assembly.hardware {
        let item = bill.of_piece(piece);
        let product = *stock
            .entry(item.number)
            .or_insert_with(|| model.solid(&Solid::of_hardware(piece), &item.name, ""));
        let name = format!("{} {}", piece.kind.noun(), piece.site.joint).trim_end().to_owned();
        members.push((name, product, model.place_of(piece)));
    }
    let places: Vec<Id> = members.iter().map(|member| member.2).collect();
    let whole = model.product(name, "", "SHAPE_REPRESENTATION", &places);
    for (number, (name, product, place)) in (1..).zip(members) {
        model.occurrence(number, &name, product, place, whole);
    }
    model.file.finish(name)
}

#[derive(Clone, Copy)]
struct Product {
    definition: Id,
    shape: Id,
    origin: Id,
}

/// The file, and what all its products share.
struct Model {
    file: Exchange,
    discipline: Id,
    stage: Id,
    units: [Id; 3],
    uncertainty: Id,
}

impl Model {
    fn new(units: Units) -> Self {
        let mut file = Exchange::default();
        let application =
            instance!(file, "APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        instance!(
            file,
            "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"
        );
        let discipline = instance!(file, "PRODUCT_CONTEXT('',{application},'mechanical')");
        let stage = instance!(file, "PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')");
        let mut length = instance!(file, "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))");
        if units == Units::Inches {
            let inch = instance!(file, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),{length})");
            let exponents = instance!(file, "DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
            length = instance!(
                file,
                "(CONVERSION_BASED_UNIT('INCH',{inch}) LENGTH_UNIT() NAMED_UNIT({exponents}))"
            );
        }
        let angle = instance!(file, "(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))");
        let solid_angle = instance!(file, "(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())");
        let accuracy = real(units.mm(DISTANCE_ACCURACY));
        let uncertainty = instance!(
            file,
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({accuracy}),{length},'distance_accuracy_value','')"
        );
        Self { file, discipline, stage, units: [length, angle, solid_angle], uncertainty }
    }

    fn placement(&mut self, pose: Pose, z: f64) -> Id {
        let origin = self.file.point(pose.origin, z);
        let (up, along) = (self.file.direction(Vec2::ZERO, 1.0), self.file.direction(pose.axis, 0.0));
        self.file.axes(origin, up, along)
    }

    /// With its own z along the pose's y, and its own x towards the back.
    fn crosswise(&mut self, pose: Pose, z: f64) -> Id {
        let origin = self.file.point(pose.origin, z);
        let (along, back) =
            (self.file.direction(pose.axis.turn_90(), 0.0), self.file.direction(Vec2::ZERO, -1.0));
        self.file.axes(origin, along, back)
    }

    fn place_of(&mut self, piece: &Hardware) -> Id {
        let pose = piece.site.pose;
        if piece.is_crosswise() {
            return self.crosswise(pose, piece.z);
        }
        if !piece.is_reversed() {
            return self.placement(pose, piece.z);
        }
        let origin = self.file.point(pose.origin, piece.front());
        let (back, along) = (self.file.direction(Vec2::ZERO, -1.0), self.file.direction(pose.axis, 0.0));
        self.file.axes(origin, back, along)
    }

    fn solid(&mut self, solid: &Solid, name: &str, description: &str) -> Product {
        let body = brep::write(solid, name, &mut self.file);
        self.product(name, description, "ADVANCED_BREP_SHAPE_REPRESENTATION", &[body])
    }

    fn product(&mut self, name: &str, description: &str, representation: &str, items: &[Id]) -> Product {
        let origin = self.placement(Pose::IDENTITY, 0.0);
        let (name, description, items) =
            (string(name), string(description), list(&[&[origin], items].concat()));
        let Self { file, discipline, stage, units, uncertainty } = self;
        // Each product has a space of its own.
        let space = instance!(
            file,
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\n\
             GLOBAL_UNIT_ASSIGNED_CONTEXT({}) REPRESENTATION_CONTEXT({name},'3D'))",
            list(units)
        );
        let shape = instance!(file, "{representation}({name},{items},{space})");
        let product = instance!(file, "PRODUCT({name},{name},{description},({discipline}))");
        instance!(file, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))");
        let formation = instance!(file, "PRODUCT_DEFINITION_FORMATION('','',{product})");
        let definition = instance!(file, "PRODUCT_DEFINITION('design','',{formation},{stage})");
        let property = instance!(file, "PRODUCT_DEFINITION_SHAPE('','',{definition})");
        instance!(file, "SHAPE_DEFINITION_REPRESENTATION({property},{shape})");
        Product { definition, shape, origin }
    }

    fn occurrence(&mut self, number: usize, name: &str, member: Product, place: Id, whole: Product) {
        let (file, name) = (&mut self.file, string(name));
        let usage = instance!(
            file,
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{name},'',{},{},$)",
            whole.definition,
            member.definition
        );
        let property = instance!(file, "PRODUCT_DEFINITION_SHAPE('','',{usage})");
        let motion = instance!(file, "ITEM_DEFINED_TRANSFORMATION('','',{},{place})", member.origin);
        let relation = instance!(
            file,
            "(REPRESENTATION_RELATIONSHIP('','',{},{})\n\
             REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion}) SHAPE_REPRESENTATION_RELATIONSHIP())",
            member.shape,
            whole.shape
        );
        instance!(file, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{property})");
    }
}
