//! Sets a kit's plates at their heights, and cuts its pins and spacers to length.

use itertools::Itertools;

use super::kit::Kit;
use super::pieces::spacer_diameter;
use super::post::{Post, PostKind};
use crate::base::Units;
use crate::machine::Machine;
use crate::part::model::{Assembly, Hardware, HardwareKind, Mounted};
use crate::part::sizes::{grain, round_up};

/// `layers` is by sheet.
pub(super) fn mount(kit: &Kit, layers: &[usize], linkage: &Machine, units: Units) -> Assembly {
    let heights = Heights { kit, layers, gap: kit.sizes.gap(units) };
    let mut assembly = Assembly { grade: kit.sizes.grade, ..Assembly::default() };
    for plate in &kit.plates {
        assembly.parts.push(Mounted {
            part: plate.part.placed(plate.axes.inverse()),
            body: plate.body,
            pose: plate.axes,
            z: heights.of(layers[plate.sheet]),
        });
    }
    for post in &kit.posts {
        assembly.hardware.extend(heights.hardware(post, linkage.input.body().0, units));
    }
    assembly
}

struct Heights<'a> {
    kit: &'a Kit,
    layers: &'a [usize],
    gap: f64,
}

impl Heights<'_> {
    /// Of a layer's back face.
    fn of(&self, layer: usize) -> f64 {
        let thickness = self.kit.sizes.thickness;
        let beyond = |below: usize| {
            let plates = self.kit.plates.iter().filter(|plate| self.layers[plate.sheet] == below);
            plates.map(|plate| plate.part.thickness - thickness).fold(0.0, f64::max)
        };
        // A cylinder may be thicker than the sheet.
        layer as f64 * (thickness + self.gap) + (0..layer).map(beyond).sum::<f64>()
    }

    /// A pin is fixed in its rearmost plate, and a ring on its front end keeps the others on. The shaft is
    /// fixed in the driven link, and has its ring behind the frame.
    fn hardware(&self, post: &Post, input: usize, units: Units) -> Vec<Hardware> {
        let (gap, layer) = (self.gap, |plate: usize| self.layers[self.kit.plates[plate].sheet]);
        let front = |at: usize| {
            let plates = post.plates.iter().filter(|&&plate| layer(plate) == at);
            self.of(at) + plates.map(|&plate| self.kit.plates[plate].part.thickness).fold(0.0, f64::max)
        };
        let passed = post.plates.iter().map(|&plate| layer(plate)).sorted().dedup().collect_vec();
        let (rear, fore) = (passed[0], passed[passed.len() - 1]);
        let washer =
            |at: usize| post.washers.iter().find(|washer| layer(washer.0) == at).map(|washer| washer.1);
        let plain = spacer_diameter(post.diameter);
        let (behind, before) = match post.kind {
            PostKind::Pin => (None, Some(plain)),
            PostKind::Shaft => (Some(plain), (fore != layer(input)).then_some(plain)),
            PostKind::Pillar => (None, None),
        };
        // Each ring's outside diameter, height and length.
        let mut rings = Vec::from_iter(washer(rear).or(behind).map(|size| (size, self.of(rear) - gap, gap)));
        for (&below, &above) in passed.iter().tuple_windows() {
            let (mut from, mut to) = (front(below), self.of(above));
            if let Some(size) = washer(below) {
                rings.push((size, from, gap));
                from += gap;
            }
            if let Some(size) = washer(above).filter(|_| to - from > gap / 2.0) {
                to -= gap;
                rings.push((size, to, gap));
            }
            rings.extend((to - from > gap / 2.0).then_some((plain, from, to - from)));
        }
        rings.extend(washer(fore).or(before).map(|size| (size, front(fore), gap)));
        let start = rings.iter().map(|ring| ring.1).fold(self.of(rear), f64::min);
        let end = rings.iter().map(|ring| ring.1 + ring.2).fold(front(fore), f64::max);
        let piece = |kind, diameter, inner_diameter, z, length| Hardware {
            kind,
            joint: post.name.clone(),
            body: self.kit.plates[post.plates[0]].body,
            at: post.at,
            diameter,
            inner_diameter,
            z,
            length,
        };
        let rod = match post.kind {
            PostKind::Pin => Some((HardwareKind::Pin, end - start)),
            // It stands out behind, for a coupling or a handle.
            PostKind::Shaft => {
                let length = end - start + 1.5 * post.diameter;
                Some((HardwareKind::Shaft, round_up(length, grain(length, units).min(post.diameter))))
            }
            PostKind::Pillar => None,
        };
        let rod = rod.map(|(kind, length)| piece(kind, post.diameter, 0.0, end - length, length));
        let rings = rings
            .into_iter()
            .map(|(size, z, length)| piece(HardwareKind::Spacer, size, post.diameter, z, length));
        rod.into_iter().chain(rings).collect()
    }
}
